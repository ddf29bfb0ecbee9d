"""The command that prints a unit's cost."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from costing.cli.options import Json, Scenario, Settings, StageName, Volume, answer, open_project, pairs


def cost(
    project: Annotated[
        Path,
        typer.Argument(
            metavar="PROJECT", help="A project.yaml, its folder, or a BOM on its own.", readable=False
        ),
    ],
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
    sheet: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="The BOM's sheet. Repeat to add up several.")
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="MEANING=COLUMN", help='What a BOM column is: --column total=G, --column "qty=Per unit".'
        ),
    ] = None,
    decimal: Annotated[
        str | None, typer.Option(metavar="MARK", help="The BOM's decimal mark: point or comma.")
    ] = None,
    header_row: Annotated[int | None, typer.Option(metavar="N", help="The row of the BOM's headers.")] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The encoding of a CSV, such as cp1250.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Show what one unit costs, by category, assembly and line."""
    from costing.model.listings import purchase_listing, rows_of
    from costing.model.model import run
    from costing.outputs.documents import cost_document
    from costing.outputs.making_documents import choices_document
    from costing.outputs.terminal.choices import show_choices
    from costing.outputs.terminal.cost import show_cost, show_purchases
    from costing.outputs.terminal.reading import show_readings

    more = {
        "process_volume": volume,
        "bom.sheet": sheet and json.dumps(sheet, ensure_ascii=False),
        "bom.columns": column and json.dumps(pairs("--column", column, "MEANING=COLUMN"), ensure_ascii=False),
        "bom.decimal": decimal,
        "bom.header_row": header_row,
        "bom.encoding": encoding,
    }
    loaded = open_project(
        project, scenario, settings, {name: str(v) for name, v in more.items() if v is not None}
    )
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
