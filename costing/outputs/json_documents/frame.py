"""What every command's JSON has around its figures."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from costing.analysis.comparison.snapshot import FORMAT
from costing.problems import Problem
from costing.project.project import Project

Document = dict[str, Any]


def as_json(document: Mapping[str, Any], warnings: Iterable[Problem]) -> str:
    found = [{"code": w.code, "message": w.message, "where": w.where and str(w.where)} for w in warnings]
    whole = {"format": FORMAT, **document, "warnings": found}
    long = len(document.get("lines", ())) > 5000  # indenting takes Python's slow encoder
    return json.dumps(whole, indent=None if long else 2, allow_nan=False)


def heading(project: Project) -> Document:
    return {"name": project.name, "scenario": project.scenario, "currency": project.currency or None}
