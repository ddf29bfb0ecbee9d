"""The command that prints a unit's cost."""

from typing import Annotated, Any

import typer

from costing.cli.options import (
    Json,
    ProjectOrBom,
    Scenario,
    Settings,
    StageName,
    Volume,
    answer,
    open_project,
)


def cost(
    project: ProjectOrBom,
    scenario: Scenario = None,
    settings: Settings = None,
    stage: StageName = "production",
    volume: Volume = None,
    lines: Annotated[bool, typer.Option("--lines", help="List every line.")] = False,
    purchases: Annotated[
        bool, typer.Option("--purchases", help="List what to order for a batch, by supplier.")
    ] = False,
    reading: Annotated[
        bool, typer.Option("--reading", help="Say how the project's workbooks were read.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Show what one unit costs, by category, assembly and line."""
    from costing.model.listings import purchase_listing, rows_of
    from costing.model.model import run
    from costing.outputs.json_documents.cost import choices_document, cost_document
    from costing.outputs.terminal.choices import show_choices
    from costing.outputs.terminal.cost import show_cost
    from costing.outputs.terminal.purchases import show_purchases
    from costing.outputs.terminal.reading import show_readings

    loaded = open_project(project, scenario, settings, volume)
    model = run(loaded)
    estimate = model.estimates[stage]
    _ = estimate.unit_cost

    def document() -> dict[str, Any]:
        return (
            cost_document(estimate)
            | choices_document(estimate)
            | ({"purchases": rows_of(purchase_listing(estimate))} if purchases else {})
        )

    def show() -> None:
        if purchases:
            show_purchases(estimate)
        else:
            show_cost(estimate, lines)
            show_choices(estimate)
        if reading or loaded.bom_alone:
            tables = [loaded.bom.table, *(columns.table for columns in loaded.catalogue.lists)]
            show_readings(each for table in tables for each in table.readings)

    answer(as_json, document, show, model.warnings(business=False, stage=stage))
