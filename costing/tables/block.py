"""The rows kept from one region, by the names of their columns."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

import numpy as np

from costing.arrays import Flags, Floats, Ints
from costing.problems import Origin, Problems
from costing.tables.cells.dates import read_dates
from costing.tables.checks import check_figures
from costing.tables.columns.row_currencies import RowCurrencies
from costing.tables.findings import for_rows
from costing.tables.regions.region import Column, Region
from costing.tables.settings import naming_settings
from costing.tables.table import ColumnReading, Numbers, Reading

T = TypeVar("T")


@dataclass(eq=False)
class Block:
    """The rows that are kept from one region.

    `texts` and `values` take the place of a column's own, and have an entry for each row of the region.
    """

    region: Region
    columns: Mapping[str, Column]
    meanings: Sequence[str]
    kept: Flags
    reasons: Mapping[int, str]
    problems: Problems
    texts: dict[str, Sequence[str]] = field(default_factory=dict)
    values: dict[str, Floats] = field(default_factory=dict)

    @cached_property
    def rows(self) -> Ints:
        return np.flatnonzero(self.kept)

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys([*self.columns, *self.texts, *self.values]))

    def reading(self) -> Reading:
        region = self.region
        meaning_of = {column: name for name, column in self.columns.items() if name in self.meanings}
        shown = [column for column in region.columns if column.header.text or column in meaning_of]
        columns = [
            ColumnReading(column.letter, column.header.text, meaning_of.get(column)) for column in shown
        ]
        left_out = [(region.row_number(row), why) for row, why in sorted(self.reasons.items())]
        return Reading(region.source.label, region.grid.name, region.header_row + 1, columns, left_out)

    def origin(self, row: int | None, name: str | None) -> Origin:
        column = self.columns.get(name or "")
        return self.region.origin(
            None if row is None else int(self.rows[row]), column.index if column else None
        )

    def text(self, name: str) -> Sequence[str]:
        if name in self.texts:
            return self._taken(self.texts[name])
        if name in self.columns:
            return self._taken(self.columns[name].texts)
        values = self.values[name][self.rows].tolist() if name in self.values else [np.nan] * len(self.rows)
        return [f"{value:g}" if value == value else "" for value in values]

    def dates(self, name: str) -> Sequence[datetime.date | None]:
        texts = self.text(name)
        dates = read_dates(filter(None, texts))
        unread = [row for row, text in enumerate(texts) if text and not dates.by_text[text]]
        undecided = [row for row, text in enumerate(texts) if text in dates.undecided][:1]

        def message(row: int) -> str:
            taken = f"is taken as {dates.by_text[texts[row]]}" if row in undecided else "is not a date"
            return f'"{texts[row]}" {taken}. Write dates as year-month-day to leave no doubt.'

        self.problems.extend(
            for_rows("unclear-date", undecided + unread, message, lambda r: self.origin(r, name))
        )
        return [dates.by_text.get(text) for text in texts]

    def numbers(self, name: str) -> Numbers:
        column = self.columns.get(name)
        if column is None or (name == "level" and name in self.values):
            return Numbers(self.values.get(name, np.full(self.region.size, np.nan))[self.rows])
        with naming_settings(self.region.source):
            check_figures(column, name, self.kept, self.problems)
        figures, unit = column.figures, column.header.unit
        values = self.values.get(name, figures.values)
        if unit == "%":
            values, unit = np.where(column.percentages, values, values / 100), ""
        units = {row: each.unit for row, each in figures.typed.items() if each.unit not in ("", "%")}
        return Numbers(
            values[self.rows],
            unit,
            self._renumbered(units),
            self._renumbered(figures.texts),
            self._currencies.of(name),
        )

    @cached_property
    def _currencies(self) -> RowCurrencies:
        return RowCurrencies(self.region, self.columns, self.kept, self.problems)

    def _taken(self, entries: Sequence[T]) -> Sequence[T]:
        return (
            entries if len(self.rows) == len(entries) else list(map(entries.__getitem__, self.rows.tolist()))
        )

    def _renumbered(self, by_row: Mapping[int, T]) -> dict[int, T]:
        places = (np.cumsum(self.kept) - 1).tolist() if by_row else []
        return {places[row]: entry for row, entry in by_row.items() if self.kept[row]}
