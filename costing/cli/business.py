"""The commands that print a business case."""

from typing import Annotated

import typer

from costing.cli.options import (
    AllowUnpriced,
    Json,
    ProjectPath,
    ProjectPaths,
    Scenario,
    Settings,
    answer,
    open_model,
    open_models,
)


def payback(
    projects: ProjectPaths,
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Show when the money comes back, with break-even, NPV and IRR.

    Several projects give one table, with a row for each.
    """
    from costing.outputs.json_documents.business import payback_document
    from costing.outputs.json_documents.cost import comparable
    from costing.outputs.terminal.business import show_payback
    from costing.outputs.terminal.portfolio import show_portfolio
    from costing.project.loading import projects_in

    paths = [path for given in projects for path in projects_in(given)]
    models = open_models(paths, scenario, settings, allow_unpriced, business=True)
    warnings = [warning for model in models for warning in model.warnings()]
    if len(models) == 1:
        answer(
            as_json,
            lambda: payback_document(models[0]) | comparable(models[0].estimate, with_business=True),
            lambda: show_payback(models[0]),
            warnings,
        )
    else:
        answer(
            as_json,
            lambda: {"projects": [*map(payback_document, models)]},
            lambda: show_portfolio(models),
            warnings,
        )


def breakeven(
    project: ProjectPath,
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Show how many units a year cover the fixed costs."""
    from costing.outputs.json_documents.business import break_even_document
    from costing.outputs.terminal.business import show_break_even

    model = open_model(project, scenario, settings, allow_unpriced)
    answer(as_json, lambda: break_even_document(model), lambda: show_break_even(model), model.warnings())


def cashflow(
    project: ProjectPath,
    scenario: Scenario = None,
    settings: Settings = None,
    yearly: Annotated[bool, typer.Option("--yearly", help="Sum the table by year.")] = False,
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Show the cash that comes in and goes out in each period."""
    from costing.outputs.json_documents.business import cash_flow_document
    from costing.outputs.terminal.cash_flow import show_cash_flow

    model = open_model(project, scenario, settings, allow_unpriced)
    answer(
        as_json, lambda: cash_flow_document(model), lambda: show_cash_flow(model, yearly), model.warnings()
    )
