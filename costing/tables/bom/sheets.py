"""Chooses the sheets of a workbook that hold the BOM."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from costing.formulas.display import counted, fixed
from costing.problems import InputError, Origin, Problems
from costing.tables.bom.questions import Question, answers_given, open_question
from costing.tables.bom.readings import SheetReadings
from costing.tables.cells.headers import COUNTS, MONEY
from costing.tables.formats.files import open_book
from costing.tables.grid import letter
from costing.tables.regions.layout import completeness, list_score
from costing.tables.regions.region import Region
from costing.tables.regions.sheets import has_kind, list_regions, sheet_option
from costing.tables.rows.labels import names_a_bom
from costing.tables.table import FileTotal, OtherReading, TableSource
from costing.tables.totals.formulas import sheets_named
from costing.tables.totals.sums import rounding
from costing.tables.vocabulary import key

_ROWS_SEARCHED = 300


def bom_sheets(source: TableSource, wanted: Mapping[str, str], problems: Problems) -> list[SheetReadings]:
    """The sheets to read: the likeliest one, or several if the workbook adds them up."""
    regions = list_regions(source, wanted, problems, _looks_like_a_bom)
    sheets = [SheetReadings(region, wanted) for region in regions]
    if source.sheets or len(sheets) == 1:
        return sheets
    drawn_on = {sheet.name: _sheets_drawn_on(sheet.whole) for sheet in sheets}
    ranks = [_rank(sheet, any(sheet.name in names for names in drawn_on.values())) for sheet in sheets]
    rivals = [sheet for sheet, rank in zip(sheets, ranks, strict=True) if rank == max(ranks)]
    rivals = [sheet for sheet in rivals if len(rivals) == 1 or _total(sheet) != 0] or rivals
    if len(rivals) > 1 and not workbook_total(source, rivals):
        others = [sheet for sheet in sheets if sheet not in rivals and _is_priced(sheet.whole)]
        answers = [answer for sheet in (*rivals, *others) for answer in _answers(sheet)]
        if all(total := [_total(sheet) for sheet in rivals]):
            together = " ".join(sheet_option(sheet.whole) for sheet in rivals)
            answers.append(OtherReading(together, "these as one", sum(filter(None, total))))
        text = f"{len(rivals)} sheets could be the BOM."
        raise Question("ambiguous-sheet", text, answers, Origin(source.label)).as_error()
    for other in sheets:
        if other not in rivals and _is_priced(other.whole) and other.name not in drawn_on[rivals[0].name]:
            _report_unread(other, rivals, problems)
    return rivals


def _looks_like_a_bom(region: Region, is_only: bool) -> bool:
    """Whether a sheet with no known header has line totals, or quantities and prices with a currency.

    Where the file has no other table, figures with cents that add up to a total will do.
    """
    if region.size > 10 * _ROWS_SEARCHED:
        return False
    sheet = SheetReadings(region, {})
    roles = sheet.ways[0]
    if roles.quantity and roles.money and (roles.multiplies or roles.money.is_signed):
        return roles.money.number_count > 2 and bool((roles.quantity.values > 1).any())
    return (
        is_only
        and sheet.best.tally.agrees
        and sheet.best.tally.sums.lines > 2
        and bool(sheet.best.tally.total % 1)
    )


def _is_unknown(region: Region) -> bool:
    """Whether a table was found by its arithmetic alone."""
    return not list_score(region.headers)


def _is_priced(region: Region) -> bool:
    """A lone "Total" of whole numbers may as well add up pieces."""
    money = [
        c for c in region.columns if c.header.kind in MONEY | {"amount"} and (np.abs(c.values) > 0).any()
    ]
    counts = [
        c for c in money if c.header.kind in ("total", "amount") and not c.header.classes & {"price", "cost"}
    ]
    counts = [c for c in counts if not (c.is_signed or (c.values % 1 > 0).any())]
    return len(money) > len(counts) or _is_unknown(region)


def _rank(sheet: SheetReadings, is_drawn_on: bool) -> tuple[bool, ...]:
    region = sheet.whole
    name, priced = region.grid.name or "", _is_priced(region)
    has_counts = has_kind(region, COUNTS) or (priced and _has_quantities(sheet))
    is_the_bom = key(name) == "bom" and (priced or region.source.in_project)
    named = names_a_bom(name)
    return (
        is_the_bom,
        region.size > 0,
        has_counts and priced,
        priced,
        not is_drawn_on,
        named,
        completeness(region.headers) > 1,
    )


def _has_quantities(sheet: SheetReadings) -> bool:
    """Whether the arithmetic finds a column of quantities, under a header that is not known."""
    with suppress(InputError):
        return not sheet.whole.source.in_project and sheet.ways[0].quantity is not None
    return False


def _sheets_drawn_on(region: Region) -> set[str]:
    """The other sheets whose figures a sheet's prices and totals take, so that it includes them."""
    columns = [column for column in region.columns if column.header.kind and column.number_count]
    cells = (
        (row, c.index) for c in columns for row in np.flatnonzero(c.values > 0)[:_ROWS_SEARCHED].tolist()
    )
    names = {name for row, index in cells for name in sheets_named(region.grid, region.start + row, index)}
    return names - {region.grid.name}


def _total(sheet: SheetReadings) -> float | None:
    """None if the sheet cannot be read without a further answer."""
    with suppress(InputError):
        return None if open_question(sheet) else sheet.best.tally.total
    return None


def _answers(sheet: SheetReadings) -> list[OtherReading]:
    with suppress(InputError):  # such as a column that the user named, and that this sheet lacks
        lines = counted(int(sheet.best.tally.counted.sum()), "line")
        return answers_given(sheet, sheet_option(sheet.whole), lines)
    return []


def workbook_total(source: TableSource, sheets: Sequence[SheetReadings]) -> FileTotal | None:
    """The cell, on any sheet and in no line, that is the sum of these sheets."""
    book, totals = open_book(source), [_total(sheet) for sheet in sheets]
    if len(book.sheets) < 2 or source.in_project or not all(totals):
        return None
    whole, count = sum(filter(None, totals)), sum(sheet.best.tally.sums.lines for sheet in sheets)
    slack, lines = float(rounding(whole, count)), {sheet.name: sheet.best.tally.counted for sheet in sheets}
    for name in (name for name in book.sheets if count > 1 and name not in book.hidden):
        for index, column in enumerate(book.grid(name).columns):
            for row, cell in enumerate(column[: 10 * _ROWS_SEARCHED]):
                is_line = name in lines and lines[name][row]
                if isinstance(cell, float) and abs(cell - whole) <= slack and not is_line:
                    return FileTotal(cell, Origin(source.label, name, letter(index), row + 1), slack)
    return None


def _report_unread(other: SheetReadings, read: Sequence[SheetReadings], problems: Problems) -> None:
    region, option = other.whole, sheet_option(other.whole)
    total = None if region.source.in_project else _total(other)
    if total == 0:
        return
    both = " ".join(sheet_option(sheet.whole) for sheet in (*read, other))
    message = (
        f"this sheet has prices too{f', which come to {fixed(total)}' if total else ''}, but is not read. "
        f"Use {option} for it, or {both} for both."
    )
    # In a project, a price list beside the BOM is usual; a second list of quantities may be part of it.
    may_belong = has_kind(region, COUNTS) or not region.source.in_project or not _is_priced(read[0].whole)
    report = problems.warn if may_belong else problems.note
    report("unread-sheet", message, Origin(region.source.label, other.name))
