"""What every command's JSON has around its figures."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from costing.analysis.audit.findings import Instance
from costing.analysis.comparison.snapshot import FORMAT
from costing.problems import Problem
from costing.project.project import Project

Document = dict[str, Any]


def as_json(document: Mapping[str, Any], warnings: Iterable[Problem]) -> str:
    whole = {"format": FORMAT, **document, "warnings": [*map(_warning, warnings)]}
    long = len(document.get("lines", ())) > 5000  # indenting takes Python's slow encoder
    return json.dumps(whole, indent=None if long else 2, allow_nan=False)


def _warning(warning: Problem) -> Document:
    instances = [*map(message_and_place, warning.instances)]
    return {
        "code": warning.code,
        **message_and_place(warning),
        "count": warning.count,
        "instances": instances,
    }


def message_and_place(found: Problem | Instance) -> Document:
    return {"message": found.message, "where": found.where and str(found.where)}


def heading(project: Project) -> Document:
    return {"name": project.name, "scenario": project.scenario, "currency": project.currency or None}
