"""Tables that stand one under another on a sheet, with different columns; and the rows above the first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from costing.problems import Problems
from costing.tables.cells.headers import FIGURES, MONEY, read_header
from costing.tables.cells.numerals import read_numeral
from costing.tables.findings import for_rows
from costing.tables.grid import cell_text
from costing.tables.regions.layout import (
    Headers,
    completeness,
    find_region,
    headers_in,
    list_score,
    region_under,
    without_side_blocks,
)
from costing.tables.regions.region import Column, Region


def tables_around(region: Region) -> tuple[Region, list[Region]]:
    """A table cut off where the next one starts, and the other tables of its sheet."""
    main, *below = _cut(region)
    return main, [*_tables_above(region), *below]


def catalogue_tables(region: Region, problems: Problems) -> list[Region]:
    """A price list and those under it. A lesser table ends the reading."""
    tables = _cut(region)
    for number, table in enumerate(tables[1:], 1):
        if completeness(table.headers) < completeness(tables[number - 1].headers) or region.source.columns:
            row = table.header_row + 1
            message = f"another table starts here, and is not read. For that one, use --header-row {row}."
            problems.warn("unread-table", message, table.origin())
            return tables[:number]
        message = "another table starts here, with other columns. Its lines are counted as well."
        problems.warn("second-table", message, table.origin())
    return tables


def _cut(region: Region) -> list[Region]:
    """The region, cut where a document starts a table, and at each header that sets the columns anew."""
    source, grid, tables = region.source, region.grid, []
    while True:
        marked = min(
            (row for row in grid.table_starts if region.start <= row < region.stop), default=region.stop
        )
        table = region if marked == region.stop else replace(region, stop=marked)
        row, headers = next(_new_headers(table), None) or (marked, headers_in(grid, marked))
        tables.append(table if row == marked else replace(region, stop=row))
        if row >= region.stop:
            return tables
        following = replace(region_under(source, grid, row, row + 1, headers), stop=region.stop)
        region = without_side_blocks(following, ())


def _tables_above(region: Region) -> list[Region]:
    """The first table of a sheet may have fewer of the usual headers than a later one."""
    source, grid, stop = region.source, region.grid, region.header_row
    if source.header_row or source.in_project or stop < 2:
        return []
    if (top := min(grid.table_starts, default=stop)) < stop:
        return _cut(replace(region_under(source, grid, top, top + 1, headers_in(grid, top)), stop=stop))
    above = replace(grid, columns=[column[:stop] for column in grid.columns])
    first = find_region(source, above, _any_price_list, (1,), {})
    return _cut(replace(first, grid=grid, stop=stop)) if first else []


def _any_price_list(headers: Headers) -> tuple[int, ...]:
    priced = any(header.kind in MONEY for header in headers.values())
    return (1,) if priced and completeness(headers) > 1 and list_score(headers) else ()


def _new_headers(region: Region) -> Iterator[tuple[int, Headers]]:
    figures = [column for column in region.columns if column.header.kind in FIGURES]
    worded = {
        row
        for column in figures
        for row, text in column.figures.texts.items()
        if not any(map(str.isdigit, text)) and read_header(text).is_sure
    }
    for row in sorted(worded):
        headers = headers_in(region.grid, region.start + row)
        headers = {index: header for index, header in headers.items() if index <= max(region.headers)}
        if any(read_numeral(header.text) for header in headers.values()):
            continue
        sure = [header for header in headers.values() if header.is_sure]
        summing = all(header.kind == "total" for header in sure)
        if len(sure) > 1 and not summing and _differ(headers, region.headers):
            yield region.start + row, headers


def _differ(new: Headers, old: Headers) -> bool:
    def kinds(headers: Headers) -> dict[int, str]:
        return {index: header.kind for index, header in headers.items() if header.kind in FIGURES}

    return not kinds(new).items() <= kinds(old).items()


def rows_above(region: Region, figures: Sequence[Column], problems: Problems) -> dict[int, str]:
    """The reason for each row above the header, with a warning if it has a number in all the columns of `figures`."""
    reasons, line_like = {}, []
    for row in range(max(region.header_row, 0)):
        texts = [cell_text(cell) for cell in region.grid.row(row)]
        if any(texts):
            reasons[row - region.start] = "above the header"
        if figures and all(read_numeral(texts[column.index]) for column in figures):
            line_like.append(row - region.start)
    # One figure alone above a table is its total, or a rate of exchange.
    if region.source.header_row is None and (len(figures) > 1 or len(line_like) > 2):
        message = f"this row looks like a line, but is above the header in row {region.header_row + 1} and is not read."
        problems.extend(for_rows("row-left-out", line_like, lambda _: message, region.origin))
    return reasons
