"""The command that shows what changed between two results."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Literal

import typer

from costing.cli.options import AllowUnpriced, Json, Settings, answer, exchange_rates, open_model
from costing.problems import Origin, Problem, Problems, bad_input, instances_of

DEFAULT = "default"


@dataclass(frozen=True)
class _Side:
    path: Path
    scenario: str = DEFAULT
    settings: Sequence[str] = ()


def compare(
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="A [B]", help="Projects, BOMs, or results saved with --json.", readable=False),
    ],
    scenarios: Annotated[
        list[str] | None,
        typer.Option(
            "--scenario", metavar="NAME", help="Give it twice, once for each side. `default` is the base."
        ),
    ] = None,
    settings: Settings = None,
    stage: Annotated[
        Literal["production", "prototype"] | None,
        typer.Option(help="Compare production units or prototypes."),
    ] = None,
    rate: Annotated[
        str | None,
        typer.Option(metavar="CODE=RATE", help="What one side's currency is worth in the other's: ZAR=0.05."),
    ] = None,
    in_full: Annotated[bool, typer.Option("--all", help="List every change.")] = False,
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Show what differs between projects, scenarios or results.

    With one project, the second side has the scenario and what --set changes. A saved result is compared
    with today's.
    """
    from costing.analysis.comparison import compare as comparing
    from costing.analysis.comparison.saved import is_saved, read_saved
    from costing.analysis.comparison.snapshot import snapshot_of
    from costing.outputs.json_documents.comparison import comparison_document
    from costing.outputs.terminal.comparison import show_comparison

    paths = sorted(paths, key=lambda path: not is_saved(path))
    saved = [read_saved(path) for path in paths if is_saved(path)]
    sides = _sides(paths[len(saved) :], len(saved), scenarios or [], settings or [])
    stage = stage or (saved[0].stage if saved else "production")
    snapshots, warnings = list(saved), []
    for side in sides:
        scenario = None if side.scenario == DEFAULT else side.scenario
        model = open_model(side.path, scenario, side.settings, allow_unpriced)
        snapshots.append(snapshot_of(model, stage))
        warnings.append(list(instances_of(model.warnings())))
    found = comparing.compare(snapshots[0], snapshots[1], exchange_rates([rate] if rate else [], "CODE=RATE"))
    labels = [_titled(str(path), each.scenario) for path, each in zip(paths, saved, strict=False)]
    labels += _labels(sides, [each.name for each in snapshots[len(saved) :]])
    answer(
        as_json,
        lambda: comparison_document(found, labels),
        lambda: show_comparison(found, labels, in_full),
        _by_side(warnings, labels[len(saved) :]),
    )


def _sides(projects: list[Path], saved: int, scenarios: list[str], settings: list[str]) -> list[_Side]:
    """Those that are to be worked out."""
    if len(projects) + saved > 2:
        raise bad_input(
            "bad-option", "give one or two things to compare. `costing payback` lists any number."
        )
    if len(scenarios) > 2 - saved or (settings and not projects):
        message = "there are two sides, each with one scenario, and a saved result cannot be changed."
        raise bad_input("bad-option", message, Origin("--scenario" if scenarios else "--set"))
    if len(projects) + saved == 2:
        names = (scenarios or [DEFAULT]) * 2
        return [_Side(path, name, settings) for path, name in zip(projects, names, strict=False)]
    if saved or not (scenarios or settings):
        message = "there is nothing to compare it with. Add a project, a saved result, --scenario or --set."
        raise bad_input("bad-option", message)
    old, new = [DEFAULT, DEFAULT, *scenarios][-2:]
    return [_Side(projects[0], old), _Side(projects[0], new, settings)]


def _labels(sides: list[_Side], names: list[str]) -> list[str]:
    if len(sides) == 1:
        labels = [_titled("today", sides[0].scenario)]
    elif sides and sides[0].path == sides[1].path:
        labels = [side.scenario for side in sides]
    else:
        names = names if len(set(names)) > 1 else [str(side.path) for side in sides]
        labels = [_titled(name, side.scenario) for name, side in zip(names, sides, strict=True)]
    return [label + " with --set" * bool(side.settings) for label, side in zip(labels, sides, strict=True)]


def _by_side(warnings: list[list[Problem]], labels: list[str]) -> Problems:
    """A warning that holds for just one side says which. Each side's are given place by place."""
    shared = set(warnings[0]).intersection(*warnings) if warnings else set()
    return Problems(
        each if each in shared else replace(each, message=f"in {label}, {each.message}")
        for found, label in zip(warnings, labels, strict=True)
        for each in found
    )


def _titled(name: str, scenario: str | None) -> str:
    return name if scenario in (None, DEFAULT) else f"{name} ({scenario})"
