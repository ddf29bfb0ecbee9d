"""Exports such as ERPNext's, where a row has the BOM's own fields and then those of a part: "Qty (Items)"."""

import re
from collections.abc import Iterator
from dataclasses import replace

from costing.problems import Problem
from costing.tables.cells.currencies import sign_in
from costing.tables.cells.headers import COUNTS, MONEY, Header, read_header
from costing.tables.cells.numerals import is_unit
from costing.tables.regions.layout import completeness, headers_in, region_under
from costing.tables.regions.region import Column, Region

_OF_A_TABLE = re.compile(r"(.+?) \(([^()]+)\)")


def parts_of_records(region: Region) -> Region:
    """The columns of the parts alone, under plain headers. Any other kind of table is left as it is."""
    tables = _inner_tables(region)
    parts = next((headers for headers in tables.values() if completeness(headers) == 3), None)
    own = [column for column in region.columns if column.header.text and column.index < min(parts or [0])]
    if not parts or not own or own[0].has_text.sum() * 2 > region.size + 1:
        return region
    currencies = {text for column in own if column.header.kind == "currency" for text in column.texts} - {""}
    sign = sign_in(currencies.pop()) if len(currencies) == 1 else ""
    parts = {
        index: replace(each, sign=sign) if each.kind in MONEY | {"amount"} else each
        for index, each in parts.items()
    }
    starts = [region.start + row for row, text in enumerate(own[0].texts) if text]
    return replace(region, headers=parts, records=starts)


def record_warnings(parts: Region) -> Iterator[Problem]:
    """Of the columns beside the parts that bear on the cost of one piece."""
    if not parts.records:
        return
    headers = headers_in(parts.grid, parts.header_row)
    for column in region_under(parts.source, parts.grid, parts.header_row, parts.start, headers).columns:
        if column.index not in parts.headers and (message := _unread(column, min(parts.headers))):
            yield Problem("unused-column", message, column.origin(), "warning")


def _unread(column: Column, first_of_parts: int) -> str:
    header, is_own = column.header, column.index < first_of_parts
    if is_own and header.kind in COUNTS and header.is_sure and (column.values > 1).any():
        return f"{column} says that the parts make several pieces. The total is for all of them."
    if "operati" in header.name and header.kind in MONEY and (column.values > 0).any():
        return f"{column} is not counted: the total is that of the parts alone."
    return ""


def _inner_tables(region: Region) -> dict[str, dict[int, Header]]:
    """The headers that end in the same words in brackets, by those words."""
    tables: dict[str, dict[int, Header]] = {}
    for index, header in region.headers.items():
        found = _OF_A_TABLE.fullmatch(header.text)
        if found and not sign_in(found[2]) and not is_unit(found[2]):
            tables.setdefault(found[2], {})[index] = replace(read_header(found[1]), text=header.text)
    return tables
