"""The commands that trace, audit and compare results, and ask what if. Each calls its public function."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

import typer

import costing
from costing.cli.options import FOUND_FAILURE, ProjectOrBom, ProjectPath, Shared, pairs, with_shared_options
from costing.outputs.terminal.progress import progress
from costing.problems import Origin, bad_input

DEFAULT = "default"


@with_shared_options(bom=True)
def explain(
    shared: Shared,
    project: ProjectOrBom,
    figure: Annotated[
        str,
        typer.Argument(
            metavar="[FIGURE]", help="Such as payback, a part, a category or a step. Default: the unit cost."
        ),
    ] = "unit_cost",
    stage: Annotated[
        Literal["production", "prototype"], typer.Option(help="Explain a production unit or a prototype.")
    ] = "production",
    depth: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=0, max=200, help="How many levels to show. By default, about a screenful."
        ),
    ] = None,
    in_full: Annotated[bool, typer.Option("--all", help="List every term of a long sum.")] = False,
) -> None:
    """Show how a figure comes about, down to the cells behind it."""
    loaded = shared.project(project)
    result = costing.explain(
        loaded, figure, stage=stage, depth=depth, all=in_full, allow_unpriced=shared.allow_unpriced
    )
    shared.print(result)


@with_shared_options(bom=True, without=["allow_unpriced", "all_warnings"])
def check(
    shared: Shared,
    project: ProjectOrBom,
    max_age: Annotated[
        int, typer.Option(metavar="DAYS", min=0, help="A price that is older than this is stale.")
    ] = 365,
    today: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help="Age the prices to this day."),
    ] = None,
    in_full: Annotated[bool, typer.Option("--all", help="List every place of each finding.")] = False,
) -> None:
    """List slips, gaps and doubtful prices, the worst first.

    The exit status is 1 if it finds a failure.
    """
    result = costing.check(shared.project(project), max_age=max_age, today=today, all=in_full)
    shared.print(result)
    if not result.passed:
        raise typer.Exit(FOUND_FAILURE)


@with_shared_options(bom=True, without=["scenario"])
def compare(
    shared: Shared,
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
    stage: Annotated[
        Literal["production", "prototype"] | None,
        typer.Option(help="Compare production units or prototypes."),
    ] = None,
    rate: Annotated[
        str | None,
        typer.Option(metavar="CODE=RATE", help="What one side's currency is worth in the other's: ZAR=0.05."),
    ] = None,
    in_full: Annotated[bool, typer.Option("--all", help="List every change.")] = False,
) -> None:
    """Show what differs between projects, scenarios or results.

    With one project, the second side has the scenario and what --set changes. A saved result is compared
    with today's.
    """
    from costing.analysis.comparison.saved import is_saved

    saved, projects = [*filter(is_saved, paths)], [path for path in paths if not is_saved(path)]
    sides: list[Path | costing.Project] = [*saved]
    for path, scenario, options in _sides(projects, len(saved), scenarios or [], shared):
        sides.append(replace(options, scenario=None if scenario == DEFAULT else scenario).project(path))
    rates = pairs("--rate", [rate] if rate else [], "CODE=RATE")
    result = costing.compare(
        *sides, stage=stage, rate=rates, all=in_full, allow_unpriced=shared.allow_unpriced
    )
    shared.print(result)


def _sides(
    projects: list[Path], saved: int, scenarios: list[str], shared: Shared
) -> list[tuple[Path, str, Shared]]:
    """The path, scenario and options of each side that is to be worked out."""
    if len(projects) + saved > 2:
        raise bad_input(
            "bad-option", "give one or two things to compare. `costing payback` lists any number."
        )
    if len(scenarios) > 2 - saved or (shared.changes and not projects):
        message = "there are two sides, each with one scenario, and a saved result cannot be changed."
        raise bad_input("bad-option", message, Origin("--scenario" if scenarios else "--set"))
    if len(projects) + saved == 2:
        names = (scenarios or [DEFAULT]) * 2
        return [(path, name, shared) for path, name in zip(projects, names, strict=False)]
    if saved or not (scenarios or shared.changes):
        message = "there is nothing to compare it with. Add a project, a saved result, --scenario or --set."
        raise bad_input("bad-option", message)
    old, new = [DEFAULT, DEFAULT, *scenarios][-2:]
    return [(projects[0], old, Shared(allow_unpriced=shared.allow_unpriced)), (projects[0], new, shared)]


@with_shared_options()
def sensitivity(
    shared: Shared,
    project: ProjectPath,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=FROM:TO[:STEPS]", help="Sweep this value instead. Give it twice for a grid."
        ),
    ] = None,
    figure: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="The figure to follow, such as npv or unit_cost. Default: the payback."
        ),
    ] = None,
    top: Annotated[int, typer.Option(min=0, metavar="N", help="How many values to list; 0 for all.")] = 15,
) -> None:
    """Rank inputs and prices by their effect, or sweep one or two."""
    loaded = shared.project(project)
    with progress("cases" if vary else "values") as shown:
        result = costing.sensitivity(
            loaded,
            vary=vary or None,
            figure=figure,
            top=top,
            allow_unpriced=shared.allow_unpriced,
            progress=shown,
        )
    shared.print(result)


@with_shared_options()
def risk(
    shared: Shared,
    project: ProjectPath,
    draws: Annotated[int, typer.Option(min=1, max=10_000_000, metavar="N", help="How many draws.")] = 10_000,
    seed: Annotated[int, typer.Option(min=0, metavar="S", help="The same seed gives the same result.")] = 0,
    by: Annotated[
        list[str] | None,
        typer.Option(metavar="TIME", help='Also give the chance of paying back by then: --by "24 months".'),
    ] = None,
) -> None:
    """Show how sure the figures are, over all the ranges."""
    loaded = shared.project(project)
    with progress("draws") as shown:
        result = costing.risk(
            loaded, draws=draws, seed=seed, by=by or (), allow_unpriced=shared.allow_unpriced, progress=shown
        )
    shared.print(result)


@with_shared_options()
def solve(
    shared: Shared,
    project: ProjectPath,
    vary: Annotated[
        str,
        typer.Option(
            metavar="NAME[=FROM:TO]", help="An input, or price, volume, unit_cost or any --set name."
        ),
    ],
    target: Annotated[
        str, typer.Option(metavar="FIGURE=VALUE", help='The goal: payback_months=24, npv=0, "mass<=20 kg".')
    ],
) -> None:
    """Find the price, volume, cost or load that meets a goal."""
    loaded = shared.project(project)
    with progress("cases") as shown:
        result = costing.solve(loaded, vary, target, allow_unpriced=shared.allow_unpriced, progress=shown)
    shared.print(result)
