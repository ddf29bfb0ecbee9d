"""What `compare`, `check` and `explain` print with `--json`. Add keys, but never rename or remove one."""

from collections.abc import Sequence
from dataclasses import asdict

from costing.analysis.audit.findings import Finding
from costing.analysis.comparison.compare import Comparison
from costing.analysis.comparison.snapshot import Snapshot, Value
from costing.analysis.explanation.explain import Branch, Explanation
from costing.model.listings import plain
from costing.outputs.documents import Document, heading
from costing.project.project import Project

_FIGURES = ("unit_cost", "tooling_cost", "price", "investment", "payback_months", "npv")


def comparison_document(found: Comparison, labels: Sequence[str]) -> Document:
    ends = {name: (getattr(found.old, name), getattr(found.new, name)) for name in _FIGURES}
    return {
        "currency": found.currency or None,
        "stage": found.new.stage,
        "old": _side(found.old, labels[0]),
        "new": _side(found.new, labels[1]),
        "change": {name: None if None in (old, new) else new - old for name, (old, new) in ends.items()},
        "causes": {cause: sum(each.amount for each in changes) for cause, changes in found.causes.items()},
        "bridge": [asdict(each) for each in found.changes],
        "values": [
            {"name": each.name, "group": each.group, "old": _value(each.old), "new": _value(each.new)}
            for each in found.values
        ],
    }


def _side(side: Snapshot, label: str) -> Document:
    names = ("name", "scenario", "complete", "design_passes", *_FIGURES, "payback_period")
    return {"label": label, **{name: getattr(side, name) for name in names}}


def _value(value: Value | None) -> Document | None:
    return {"value": value.value, "text": value.text} if value else None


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


def explanation_document(project: Project, found: Explanation) -> Document:
    return {
        **heading(project),
        "stage": found.stage,
        "figure": _branch(found.tree),
        "also_named": found.others,
    }


def _branch(branch: Branch) -> Document:
    node = branch.node
    return {
        "label": node.label,
        "value": plain(node.value) if node.quantity else None,
        "unit": str(node.quantity.dimension) if node.quantity else None,
        "text": branch.value,
        "is_sum": node.is_sum,
        "formula": node.formula.text if node.formula else None,
        "filled_in": branch.filled_in or None,
        "rule": node.rule or None,
        "where": node.where and str(node.where),
        "cut": branch.cut,
        "repeated": branch.repeated,
        "parts": [_branch(each) for each in branch.branches],
    }
