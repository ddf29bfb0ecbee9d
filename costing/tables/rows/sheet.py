"""The tables of one sheet under one reading, as one list of rows. Rows are counted as in the grid."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from costing.arrays import Flags, Ints
from costing.problems import Origin, Problems
from costing.tables.columns.meanings import Meanings
from costing.tables.columns.roles import Roles
from costing.tables.grid import cell_text
from costing.tables.rows.amounts import sort_amount_rows
from costing.tables.rows.assemblies import settle_assemblies
from costing.tables.rows.doubts import marked_lines, parts_of_modules
from costing.tables.rows.headings import sort_worded_rows
from costing.tables.rows.levels import read_levels
from costing.tables.rows.lines import Kind, Lines

_LONGEST_TITLE = 12  # words


class SortedTable:
    """One table, with every row sorted as far as the table alone can tell."""

    def __init__(self, meanings: Meanings, roles: Roles) -> None:
        self.problems, self.region = Problems(meanings.problems), meanings.region
        self.lines = lines = Lines(meanings, roles)
        self.tree, grouping = read_levels(lines, "level" not in meanings.chosen, self.problems)
        lines.kinds[self._placed() & lines.of_kind(Kind.WORDS, Kind.AMOUNT)] = Kind.LINE
        sort_worded_rows(lines, grouping, self.problems)
        # What each row adds to the machine.
        self.amounts = settle_assemblies(lines, self.tree, self.problems) if self.tree else lines.amounts
        once = np.where(parts_of_modules(lines), np.nan, self.amounts)
        self.doubts = [*sort_amount_rows(lines, once, self.problems), *marked_lines(lines, self.amounts)]
        self.rows = slice(self.region.start, self.region.stop)

    def _placed(self) -> Flags:
        """A row with parts under it, or with a place in the tree, is neither a heading nor a sum."""
        lines, tree = self.lines, self.tree
        if tree:
            return tree.is_assembly | (lines.filled("level") & ~np.isnan(tree.levels) & lines.named)
        if "parent" in lines.columns and "part" in lines.columns:
            parents = set(map(str.casefold, lines.columns["parent"].texts)) - {""}
            return np.array([part.casefold() in parents for part in lines.columns["part"].texts], dtype=bool)
        return lines.region.flags(())


class SheetRows:
    """The rows of all the tables of a sheet, with the kind and the amount of each."""

    def __init__(self, tables: Sequence[SortedTable], main: SortedTable) -> None:
        self.tables, self.main = tables, main
        self.grid, self.source = main.region.grid, main.region.source
        self.kinds = np.full(self.grid.height + 1, Kind.BLANK, dtype=np.int8)
        self.amounts = np.full(self.grid.height + 1, np.nan)
        for table in tables:
            self.kinds[table.rows], self.amounts[table.rows] = table.lines.kinds, table.amounts
        self.listed: Flags = self.kinds == Kind.LINE

    def flags(self, rows: Ints | slice) -> Flags:
        flags = np.zeros_like(self.listed)
        flags[rows] = True
        return flags

    def sum_of(self, rows: Flags) -> float:
        return float(np.nansum(self.amounts[rows]))

    def table_of(self, row: int) -> SortedTable:
        """The table that a row is in, or under; the first one for a row above them all."""
        return next((each for each in reversed(self.tables) if each.region.header_row <= row), self.tables[0])

    def name(self, row: int) -> str:
        table = self.table_of(row)
        return table.lines.name(row - table.region.start)

    def origin(self, row: int, column: int | None = None) -> Origin:
        return self.main.region.origin(row - self.main.region.start, column)

    @cached_property
    def headers(self) -> list[int]:
        """The rows in which a table starts, or its header is repeated."""
        repeats = (t.region.start + row for t in self.tables for row in t.lines.repeated_headers)
        records = (row for table in self.tables for row in table.region.records[1:])
        return sorted([*records, *(max(table.region.header_row, 0) for table in self.tables), *repeats])

    @cached_property
    def titles(self) -> dict[int, str]:
        """The few words that stand over a section or a table, by their row."""
        found = {
            row: text.removeprefix("# ") for row, text in self.grid.prose.items() if text.startswith("# ")
        }
        found |= {t.region.start + row: name for t in self.tables for row, name in t.lines.headings.items()}
        for row in (header - gap for header in self.headers for gap in (1, 2) if header >= gap):
            texts = [
                text
                for cell in (*self.grid.row(row), self.grid.prose.get(row, ""))
                if (text := cell_text(cell))
            ]
            if len(texts) == 1 and self.kinds[row] not in (Kind.LINE, Kind.TOTAL):
                found.setdefault(row, texts[0])
        return {row: found[row] for row in sorted(found) if len(found[row].split()) <= _LONGEST_TITLE}

    def rows_option(self, wanted: Flags) -> str:
        """The option that counts these lines and no others."""
        return "--rows " + self.spans(wanted, ",")

    def spans(self, wanted: Flags, between: str = ", ") -> str:
        """Lines as ranges of row numbers, which pass over the rows that are no lines."""
        lines = np.flatnonzero(self.listed)
        runs = np.split(lines, np.flatnonzero(np.diff(wanted[lines])) + 1)
        ends = [dict.fromkeys((run[0] + 1, run[-1] + 1)) for run in runs if len(run) and wanted[run[0]]]
        return between.join("-".join(map(str, pair)) for pair in ends)
