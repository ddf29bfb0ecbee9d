"""What changed between two results."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from costing.analysis.comparison import compare as comparing
from costing.analysis.comparison.saved import is_saved, read_saved
from costing.analysis.comparison.snapshot import Snapshot, Value, snapshot_of
from costing.api.arguments import exchange_rates, loaded, require_stage
from costing.api.results import Answer, Record, Table, columns_of
from costing.estimate.context import Stage
from costing.model.model import run
from costing.outputs.terminal.comparison import show_comparison
from costing.problems import Problem, instances_of
from costing.project.project import Project

_FIGURES = ("unit_cost", "tooling_cost", "price", "investment", "payback_months", "npv")


def compare(
    project: Project | str | os.PathLike[str],
    other: Project | str | os.PathLike[str],
    *,
    stage: Stage | None = None,
    rate: Mapping[str, float | str] | None = None,
    all: bool = False,
    allow_unpriced: bool = False,
) -> "CompareResult":
    """Show what changes from one project to the other, and why. Raises InputError.

    Either may be the path of a result saved with `--json`, which is then the old side and sets the stage.
    `rate` is what one side's currency is worth in the other's: `{"ZAR": 0.05}`. `all` displays every change.
    """
    paths = [
        each for each in (project, other) if isinstance(each, str | os.PathLike) and is_saved(Path(each))
    ]
    projects = [loaded(each) for each in (project, other) if each not in paths]
    sides = [read_saved(Path(path)) for path in paths]
    saved_labels = [_titled(str(path), side.scenario) for path, side in zip(paths, sides, strict=True)]
    stage = stage or (sides[0].stage if sides else "production")
    require_stage(stage)
    warnings = []
    for each in projects:
        model = run(each, allow_unpriced=allow_unpriced)
        sides.append(snapshot_of(model, stage))
        warnings.append(list(instances_of(model.warnings())))
    found, labels = comparing.compare(sides[0], sides[1], exchange_rates(rate)), _labels(projects)
    return CompareResult(found, [*saved_labels, *labels], all, _by_side(warnings, labels))


class CompareResult(Answer):
    """The `old` and `new` figures and their `change`. The amounts of the `bridge` add up to that in unit cost."""

    bridge, values = Table(), Table("old", "new")

    def __init__(
        self, found: comparing.Comparison, labels: Sequence[str], in_full: bool, warnings: Iterable[Problem]
    ) -> None:
        super().__init__(partial(show_comparison, found, labels, in_full), warnings)
        self.currency: str | None = found.currency or None
        self.stage: Stage = found.new.stage
        self.old: Record = _side(found.old, labels[0])
        self.new: Record = _side(found.new, labels[1])
        ends = [(name, self.old[name], self.new[name]) for name in _FIGURES]
        self.change = Record({name: None if None in (old, new) else new - old for name, old, new in ends})
        self.causes = Record({cause: sum(each.amount for each in of) for cause, of in found.causes.items()})
        self.bridge = columns_of(found.changes, "cause", "name", "old", "new", "amount", "where")
        self.values = columns_of(found.values, "name", "group") | {
            "old": [_value(each.old) for each in found.values],
            "new": [_value(each.new) for each in found.values],
        }


def _side(side: Snapshot, label: str) -> Record:
    names = ("name", "scenario", "complete", "design_passes", *_FIGURES, "payback_period")
    return Record(label=label, **{name: getattr(side, name) for name in names})


def _value(value: Value | None) -> Record | None:
    return Record(value=value.value, text=value.text) if value else None


def _labels(projects: list[Project]) -> list[str]:
    """The least that tells the sides apart: their scenarios, their names, or else their paths."""
    paths, names = [str(each.provenance.path) for each in projects], [each.name for each in projects]
    if len(projects) == 1:
        labels = [_titled("today", projects[0].scenario)]
    elif len(set(paths)) == 1:
        labels = [each.scenario or "default" for each in projects]
    else:
        names = names if len(set(names)) > 1 else paths
        labels = [_titled(name, each.scenario) for name, each in zip(names, projects, strict=True)]
    if labels[1:] == labels[:1] and any(each.provenance.bom is not None for each in projects):
        labels = ["the first BOM", "the second BOM"]
    return [
        f"{label} with --set" if each.provenance.settings else label
        for label, each in zip(labels, projects, strict=True)
    ]


def _titled(name: str, scenario: str | None) -> str:
    return name if scenario in (None, "default") else f"{name} ({scenario})"


def _by_side(warnings: list[list[Problem]], labels: list[str]) -> list[Problem]:
    """A warning that holds for just one side says which. Each side's are given place by place."""
    shared = set(warnings[0]).intersection(*warnings) if warnings else set()
    return [
        each if each in shared else replace(each, message=f"in {label}, {each.message}")
        for found, label in zip(warnings, labels, strict=True)
        for each in found
    ]
