"""Tables that stand one under another on a sheet, with different columns; and the rows above the first."""

from collections.abc import Iterator
from dataclasses import replace

from costing.problems import Problems
from costing.tables.cells.headers import COUNTS, FIGURES, MONEY, read_header
from costing.tables.cells.numerals import read_numeral
from costing.tables.grid import cell_text
from costing.tables.regions.layout import Headers, completeness, headers_in, region_under
from costing.tables.regions.region import Region


def stacked_regions(region: Region, problems: Problems) -> list[Region]:
    """The region cut at each header that sets the columns anew. A lesser table ends the reading."""
    regions = []
    while found := next(_new_headers(region), None):
        row, headers = found
        regions.append(replace(region, stop=row))
        following = region_under(region.source, region.grid, row, row + 1, headers)
        if completeness(headers) < completeness(region.headers) or region.source.columns:
            message = f"another table starts here, and is not read. For that one, use --header-row {row + 1}."
            problems.warn("unread-table", message, following.origin())
            return regions
        message = "another table starts here, with other columns. Its lines are counted as well."
        problems.warn("second-table", message, following.origin())
        region = following
    return [*regions, region]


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


def rows_above(region: Region, problems: Problems) -> dict[int, str]:
    """The reason for each row above the header, with a warning if one has the figures of a line."""
    reasons = {}
    groups = [
        [i for i, header in region.headers.items() if header.kind in kinds] for kinds in (COUNTS, MONEY)
    ]
    line_like = []
    for row in range(max(region.header_row, 0)):
        texts = [cell_text(cell) for cell in region.grid.row(row)]
        if any(texts):
            reasons[row - region.start] = "above the header"
        if all(any(read_numeral(texts[index]) for index in group) for group in groups):
            line_like.append(row - region.start)
    if line_like and region.source.header_row is None:
        message = f"this row looks like a line, but is above the header in row {region.header_row + 1} and is not read."
        problems.warn("row-left-out", message, region.origin(line_like[0]))
    return reasons
