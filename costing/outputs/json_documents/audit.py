"""The JSON of `costing check`."""

from collections.abc import Sequence
from dataclasses import asdict

from costing.analysis.audit.findings import Finding
from costing.outputs.json_documents.frame import Document, heading
from costing.project.project import Project


def audit_document(project: Project, findings: Sequence[Finding]) -> Document:
    return {
        **heading(project),
        "passed": not any(each.severity == "failure" for each in findings),
        "findings": [
            {
                "severity": each.severity,
                "code": each.code,
                "message": each.message,
                "where": each.where and str(each.where),
                "effect": each.effect and asdict(each.effect),
                "instances": [
                    {"message": one.message, "where": one.where and str(one.where)} for one in each.instances
                ],
            }
            for each in findings
        ],
    }
