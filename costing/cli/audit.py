"""The commands that audit a project and trace its figures."""

from datetime import date, datetime
from typing import Annotated, Literal

import typer

from costing.cli.options import (
    FOUND_FAILURE,
    AllowUnpriced,
    Json,
    ProjectOrBom,
    Scenario,
    Settings,
    answer,
    open_model,
    open_project,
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
    from costing.analysis.audit.audit import audit
    from costing.outputs.json_documents.audit import audit_document
    from costing.outputs.terminal.audit import show_audit

    loaded = open_project(project, scenario, settings)
    findings = audit(loaded, today.date() if today else date.today(), max_age)
    answer(
        as_json, lambda: audit_document(loaded, findings), lambda: show_audit(loaded, findings, in_full), ()
    )
    if any(finding.severity == "failure" for finding in findings):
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
    from costing.analysis.explanation.explain import explain as explained
    from costing.outputs.json_documents.explanation import explanation_document
    from costing.outputs.terminal.explanation import show_explanation

    model = open_model(project, scenario, settings, allow_unpriced)
    found = explained(model, figure, stage, depth, in_full)
    answer(
        as_json,
        lambda: explanation_document(model.project, found),
        lambda: show_explanation(model.project, found),
        model.warnings(),
    )
