"""The options that say how a BOM is read, for every command that takes a BOM on its own."""

import inspect
import json
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from costing.cli.options import pairs


def _as_settings(
    *,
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
    rows: Annotated[
        str | None,
        typer.Option("--rows", metavar="ROWS", help="Count only the lines in these rows: 2-10,14."),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The encoding of a CSV, such as cp1250.")
    ] = None,
) -> list[str]:
    keys = {
        "sheet": sheet and json.dumps(sheet, ensure_ascii=False),
        "columns": column and json.dumps(pairs("--column", column, "MEANING=COLUMN"), ensure_ascii=False),
        "decimal": decimal,
        "header_row": header_row,
        "rows": rows,
        "encoding": encoding,
    }
    return [f"bom.{key}={value}" for key, value in keys.items() if value is not None]


def with_bom_options(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command these options. They reach it among its `settings`, as if given with --set."""
    own, added = inspect.signature(command), inspect.signature(_as_settings).parameters

    @wraps(command)
    def extended(*, settings: list[str] | None, **given: Any) -> None:
        reading = _as_settings(**{name: given.pop(name) for name in added})
        command(settings=[*(settings or ()), *reading], **given)

    vars(extended)["__signature__"] = own.replace(parameters=[*own.parameters.values(), *added.values()])
    return extended
