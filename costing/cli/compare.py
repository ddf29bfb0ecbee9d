"""The command that shows what changed between two results."""

from pathlib import Path
from typing import Annotated, Literal

import typer

import costing
from costing.cli.options import AllowUnpriced, Json, Settings, open_project, pairs, print_result
from costing.problems import Origin, bad_input

DEFAULT = "default"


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
    from costing.analysis.comparison.saved import is_saved

    saved, projects = [*filter(is_saved, paths)], [path for path in paths if not is_saved(path)]
    sides: list[Path | costing.Project] = [*saved]
    for path, scenario, changes in _sides(projects, len(saved), scenarios or [], settings or []):
        sides.append(
            open_project(path, None if scenario == DEFAULT else scenario, changes, None, allow_unpriced)
        )
    rates = pairs("--rate", [rate] if rate else [], "CODE=RATE")
    result = costing.compare(*sides, stage=stage, rate=rates, all=in_full, allow_unpriced=allow_unpriced)
    print_result(result, as_json)


def _sides(
    projects: list[Path], saved: int, scenarios: list[str], settings: list[str]
) -> list[tuple[Path, str, list[str]]]:
    """The path, scenario and settings of each side that is to be worked out."""
    if len(projects) + saved > 2:
        raise bad_input(
            "bad-option", "give one or two things to compare. `costing payback` lists any number."
        )
    if len(scenarios) > 2 - saved or (settings and not projects):
        message = "there are two sides, each with one scenario, and a saved result cannot be changed."
        raise bad_input("bad-option", message, Origin("--scenario" if scenarios else "--set"))
    if len(projects) + saved == 2:
        names = (scenarios or [DEFAULT]) * 2
        return [(path, name, settings) for path, name in zip(projects, names, strict=False)]
    if saved or not (scenarios or settings):
        message = "there is nothing to compare it with. Add a project, a saved result, --scenario or --set."
        raise bad_input("bad-option", message)
    old, new = [DEFAULT, DEFAULT, *scenarios][-2:]
    return [(projects[0], old, []), (projects[0], new, settings)]
