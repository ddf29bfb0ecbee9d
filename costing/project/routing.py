"""Reads the Operations sheet: for each part, the rows that make it, in order."""

from costing.problems import Problems, bad_input, did_you_mean
from costing.problems.failures import FAILED, attempt
from costing.project.bom import Bom
from costing.project.shop import OPERATION, Row, headers, kind_of, rows_of, unknown_kind
from costing.project.unread_columns import warn_of_unread_columns
from costing.tables.formats.files import open_book
from costing.tables.reader import read_sheet
from costing.tables.regions.sheets import find_sheet
from costing.tables.table import TableSource

MACHINING = "Machining"  # what a Process cell calls a part's routing
Routings = dict[str, list[Row]]  # by the part's name in lower case
SHEET = "Operations"
COLUMNS = headers(OPERATION, "part", "operation", "machine", "tool", "material")
KEY = ("part", "operation")


def has_operations(source: TableSource) -> bool:
    """Whether a BOM's workbook has the sheet beside the BOM."""
    book = open_book(source)
    return len(book.sheets) > 1 and find_sheet(book, [SHEET]) is not None


def read_routings(source: TableSource, sheets: tuple[str, ...], bom: Bom, problems: Problems) -> Routings:
    """A row with a blank Part belongs to the part above it."""
    table = read_sheet(source, sheets or [SHEET], COLUMNS, KEY, problems)
    if table is None and not sheets and has_operations(source):
        return {}
    if table is None or not set(KEY) <= set(table.names):
        message = f"{source.label} needs a sheet of operations with the columns Part and Operation."
        raise bad_input("missing-column", message, table.header("part") if table else source.where)
    warn_of_unread_columns(table, COLUMNS, problems)
    routings: Routings = {}
    part, failed = "", set()
    for row in rows_of(table, OPERATION):
        part = row.text("part") or part
        routings.setdefault(part.casefold(), []).append(row)
        if attempt(problems, _check, row, part) is FAILED:
            failed.add(part.casefold())
    for name in [name for name in routings if not len(bom.lines_named(name))]:
        row = routings.pop(name)[0]
        message = f'no BOM line is called "{row.text("part")}", so its operations add no cost.'
        problems.warn("unused-operations", message + did_you_mean(name, bom.names), row.origin("part"))
    # Each operation works on what the one before it has left, so one that fails takes the others with it.
    return {name: [FAILED] if name in failed else rows for name, rows in routings.items()}


def _check(row: Row, part: str) -> None:
    operation = row.text("operation")
    if not part or not operation:
        column = "operation" if part else "part"
        raise bad_input("missing-value", f"this row needs its {column.capitalize()}.", row.origin(column))
    if kind_of(operation) is None and not (row.text("time") or row.text("price")):
        message = f"{unknown_kind(operation)} Any other operation needs a Time or a Price."
        raise bad_input("unknown-operation", message, row.origin("operation"))
