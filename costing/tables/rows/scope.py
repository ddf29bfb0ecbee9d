"""Which sections and tables of a sheet belong to the machine."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from costing.tables.cells.headers import NAMES
from costing.tables.rows.doubts import Doubt
from costing.tables.rows.labels import is_alternative, is_extra
from costing.tables.rows.sheet import SheetRows, SortedTable


def doubtful_sections(sheet: SheetRows) -> Iterator[Doubt]:
    """The tables that may only sum up the others, and the sections whose titles set them apart."""
    for table in sheet.tables:
        if table is not sheet.main and not table.lines.roles.quantity:
            rows = np.flatnonzero(sheet.listed & sheet.flags(table.rows))
            fact = "is in a table with no quantities, which may be a summary"
            is_summary = _may_be_summary(sheet, table)
            yield Doubt(rows, fact, not is_summary, "", "unread-table", by_rows=is_summary)
    for start, stop in pairwise([*sheet.titles, sheet.grid.height]):
        if is_extra(title := sheet.titles[start]):
            rows = start + np.flatnonzero(sheet.listed[start:stop])
            if len(rows) < sheet.listed.sum():
                counted = sheet.source.in_project or not is_alternative(title)
                yield Doubt(rows, f'stands under "{title}"', counted, by_rows=not sheet.source.in_project)


def _may_be_summary(sheet: SheetRows, table: SortedTable) -> bool:
    """It lists no parts, or lists the sheet's own titles, or comes to about as much as all the other tables."""
    own = sheet.listed & sheet.flags(table.rows)
    if not any(header.kind in NAMES for header in table.region.headers.values()):
        return True
    if sheet.source.in_project:
        return bool(sheet.main.lines.roles.quantity)
    titles = {title.casefold() for title in sheet.titles.values()}
    names = [sheet.name(row).casefold() for row in np.flatnonzero(own)[:100].tolist()]
    about_titles = sum(any(name in title for title in titles) for name in names) * 2 > len(names)
    others = sheet.sum_of(sheet.listed & ~own)
    return about_titles or (
        bool(sheet.main.lines.roles.quantity) and 0.8 * others < sheet.sum_of(own) < 1.25 * others
    )
