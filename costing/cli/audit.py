"""The commands that audit a project and trace its figures."""

from datetime import datetime
from typing import Annotated, Literal

import typer

import costing
from costing.cli.options import (
    FOUND_FAILURE,
    AllowUnpriced,
    Json,
    ProjectOrBom,
    Scenario,
    Settings,
    open_project,
    print_result,
)


def check(
    project: ProjectOrBom,
    scenario: Scenario = None,
    settings: Settings = None,
    max_age: Annotated[
        int, typer.Option(metavar="DAYS", min=0, help="A price that is older than this is stale.")
    ] = 365,
    today: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help="Age the prices to this day."),
    ] = None,
    in_full: Annotated[bool, typer.Option("--all", help="List every place of each finding.")] = False,
    as_json: Json = False,
) -> None:
    """List slips, gaps and doubtful prices, the worst first.

    The exit status is 1 if it finds a failure.
    """
    result = costing.check(
        open_project(project, scenario, settings), max_age=max_age, today=today, all=in_full
    )
    print_result(result, as_json)
    if not result.passed:
        raise typer.Exit(FOUND_FAILURE)


def explain(
    project: ProjectOrBom,
    figure: Annotated[
        str,
        typer.Argument(
            metavar="[FIGURE]", help="Such as payback, a part, a category or a step. Default: the unit cost."
        ),
    ] = "unit_cost",
    scenario: Scenario = None,
    settings: Settings = None,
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
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Show how a figure comes about, down to the cells behind it."""
    loaded = open_project(project, scenario, settings, allow_unpriced=allow_unpriced)
    result = costing.explain(
        loaded, figure, stage=stage, depth=depth, all=in_full, allow_unpriced=allow_unpriced
    )
    print_result(result, as_json)
