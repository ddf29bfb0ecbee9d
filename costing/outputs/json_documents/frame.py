"""What every command's JSON has around its figures."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from costing.analysis.comparison.snapshot import FORMAT
from costing.problems import Problem
from costing.project.project import Project

Document = dict[str, Any]


def as_json(document: Mapping[str, Any], warnings: Iterable[Problem]) -> str:
    whole = {"format": FORMAT, **document, "warnings": [*map(_warning, warnings)]}
    long = len(document.get("lines", ())) > 5000  # indenting takes Python's slow encoder
    return json.dumps(whole, indent=None if long else 2, allow_nan=False)


def _warning(warning: Problem) -> Document:
    def said(problem: Problem) -> Document:
        return {"message": problem.message, "where": problem.where and str(problem.where)}

    instances = [*map(said, warning.instances)]
    return {"code": warning.code, **said(warning), "count": warning.count, "instances": instances}


def heading(project: Project) -> Document:
    return {"name": project.name, "scenario": project.scenario, "currency": project.currency or None}
