"""The commands that ask what if, how sure, and what it would take."""

from typing import Annotated

import typer

import costing
from costing.cli.options import (
    AllowUnpriced,
    Json,
    ProjectPath,
    Scenario,
    Settings,
    open_project,
    print_result,
)
from costing.outputs.terminal.progress import progress


def sensitivity(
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
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Rank inputs and prices by their effect, or sweep one or two."""
    loaded = open_project(project, scenario, settings, allow_unpriced=allow_unpriced)
    with progress("cases" if vary else "values") as shown:
        result = costing.sensitivity(
            loaded, vary=vary or None, figure=figure, top=top, allow_unpriced=allow_unpriced, progress=shown
        )
    print_result(result, as_json)


def risk(
    project: ProjectPath,
    draws: Annotated[int, typer.Option(min=1, max=10_000_000, metavar="N", help="How many draws.")] = 10_000,
    seed: Annotated[int, typer.Option(min=0, metavar="S", help="The same seed gives the same result.")] = 0,
    by: Annotated[
        list[str] | None,
        typer.Option(metavar="TIME", help='Also give the chance of paying back by then: --by "24 months".'),
    ] = None,
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Show how sure the figures are, over all the ranges."""
    loaded = open_project(project, scenario, settings, allow_unpriced=allow_unpriced)
    with progress("draws") as shown:
        result = costing.risk(
            loaded, draws=draws, seed=seed, by=by or (), allow_unpriced=allow_unpriced, progress=shown
        )
    print_result(result, as_json)


def solve(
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
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Find the price, volume, cost or load that meets a goal."""
    loaded = open_project(project, scenario, settings, allow_unpriced=allow_unpriced)
    with progress("cases") as shown:
        result = costing.solve(loaded, vary, target, allow_unpriced=allow_unpriced, progress=shown)
    print_result(result, as_json)
