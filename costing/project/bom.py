"""A bill of materials: its table, and its lines as a tree."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from costing.arrays import MANY_DRAWS, Flags, Floats, Ints, factorised, grouped, non_blank
from costing.problems import Origin, Problems, bad_input
from costing.project.columns import Columns
from costing.project.structure import Structure, read_structure
from costing.tables.table import Table

# Columns that belong to the place where a part is used. All others describe the part.
_OF_THE_USE = ("level", "parent", "part", "quantity", "unit", "scrap", "category", "total", "stated_total")


class Bom:
    """A bill of materials, with its lines in reading order. A sub-assembly used twice gives each row two lines."""

    def __init__(self, table: Table, problems: Problems, currency: str = "") -> None:
        if not table.size:
            raise bad_input("empty-bom", "the BOM has no lines.", table.header("part"))
        self.table = table
        self.columns = Columns(table, currency)
        self_priced = self.columns.counted("unit_price").filled | self.columns.counted("total").filled
        for name in {"material", "sized_by"} & set(table.names):
            self_priced = self_priced | non_blank(table.text(name))
        self._arrange(read_structure(table, self_priced, problems))

    def _arrange(self, structure: Structure) -> None:
        self._texts: dict[str, Sequence[str]] = {}
        self._groups: dict[str, dict[str, Ints]] = {}
        self.parents, self.depths = structure.parents, structure.depths
        self.size = len(self.parents)
        self._uses, self._definitions = structure.rows, structure.definitions
        self._plain = np.array_equal(self._uses, self._definitions)  # no row stands for another
        self._line_is_row = self._plain and np.array_equal(self._uses, np.arange(self.table.size))
        # Counted from 1, as the parent of a top line is -1.
        self.is_assembly: Flags = np.bincount(self.parents + 1, minlength=self.size + 1)[1:] > 0
        self._levels = [
            np.flatnonzero(self.depths == depth) for depth in range(1, int(self.depths.max()) + 1)
        ]

    def only(self, lines: Ints) -> "Bom":
        """A BOM of some of the lines, in order. Those whose parent is not among them are at its top."""
        part = Bom.__new__(Bom)  # the table has been read
        part.table, part.columns = self.table, self.columns
        parents = np.where(
            np.isin(self.parents[lines], lines), np.searchsorted(lines, self.parents[lines]), -1
        )
        depths = self.depths[lines] - self.depths[lines[0]]
        part._arrange(Structure(self._uses[lines], self._definitions[lines], parents, depths))
        return part

    def under(self, tops: Ints) -> Ints:
        """Some lines, with all that is under them."""
        marks = np.isin(np.arange(self.size), tops).astype(np.intp)
        return np.flatnonzero(self.inherited(marks, 0))

    def is_left_out(self, line: int) -> bool:
        """Whether a line's quantity is typed as zero."""
        return bool(self.columns.counted("quantity").numbers.values[self._uses[line]] == 0)

    def rows(self, name: str) -> Ints:
        """Each line's row of the table, for a column. A row that stands for an assembly may add to it."""
        if name in _OF_THE_USE or self._plain or name not in self.columns:
            return self._uses
        own = non_blank(self.table.text(name))
        return np.where(own[self._uses], self._uses, self._definitions)

    def text(self, name: str) -> Sequence[str]:
        """A column's text for each line."""
        if name not in self._texts:
            texts = self.table.text(name)
            self._texts[name] = (
                texts if self._line_is_row else [texts[row] for row in self.rows(name).tolist()]
            )
        return self._texts[name]

    def groups(self, name: str) -> dict[str, Ints]:
        """The lines that have each text of a column, blanks apart."""
        if name not in self._groups:
            self._groups[name] = grouped(self.text(name)) if name in self.columns else {}
        return self._groups[name]

    def origin(self, line: int, name: str | None = None) -> Origin:
        row = self._uses[line]
        if name and name not in _OF_THE_USE and not self._plain and not self.table.text(name)[row]:
            row = self._definitions[line]
        return self.table.origin(int(row), name)

    def name_origin(self, line: int) -> Origin:
        return self.origin(line, "part" if self.text("part")[line] else "description")

    @cached_property
    def names(self) -> list[str]:
        """What each line is called: its part, or else its description."""
        return [part or text for part, text in zip(self.text("part"), self.text("description"), strict=True)]

    def lines_named(self, name: str) -> Ints:
        """The lines of a part, by its name in any case."""
        keys, places = self._named
        return np.flatnonzero(places == keys[name.casefold()]) if name.casefold() in keys else places[:0]

    @cached_property
    def _named(self) -> tuple[dict[str, int], Ints]:
        names, places = factorised([name.casefold() for name in self.names])
        return dict(zip(names, range(len(names)), strict=True)), places

    @cached_property
    def part_numbers(self) -> Ints:
        """A number for each line, shared by the lines of one part."""
        keys, places = self._named
        return np.where(places == keys.get("", -1), len(keys) + self._uses, places)

    def first_of_part(self, among: Flags) -> Ints:
        """For each of some lines, the first of them that is the same part."""
        lines = np.flatnonzero(among)[::-1]
        firsts: Ints = np.zeros(self.part_numbers.max() + 1, np.intp)
        firsts[self.part_numbers[lines]] = lines
        return firsts[self.part_numbers]

    @cached_property
    def currencies(self) -> list[str]:
        """Those of the BOM's own prices, the commonest first; "" stands for prices that name none."""
        codes: Counter[str] = Counter()
        for column in map(self.columns.counted, ("total", "unit_price")):
            typed = np.flatnonzero(~np.isnan(column.numbers.values)).tolist()
            codes.update(map(column.currency, typed))
        return [code for code, _ in codes.most_common()]

    def multiplied_down(self, factors: Floats) -> Floats:
        """Each line's factor times those of all the lines above it."""
        products = factors.copy()
        for lines in self._levels:
            products[lines] *= products[self.parents[lines]]
        return products

    def added_up(
        self, amounts: Floats, weights: Floats | None = None, replaces: Flags | None = None
    ) -> Floats:
        """Each line's amount plus its children's, times their `weights`, but for lines whose own `replaces` them."""
        sums = amounts + np.zeros_like(weights) if weights is not None else amounts.copy()
        for lines in reversed(self._levels):
            lines = lines if replaces is None else lines[~replaces[self.parents[lines]]]
            parts = sums[lines] if weights is None else sums[lines] * weights[lines]
            if sums.shape[1] < MANY_DRAWS:
                np.add.at(sums, self.parents[lines], parts)
            else:
                for parent, part in zip(self.parents[lines].tolist(), parts, strict=True):
                    sums[parent] += part
        return sums

    def inherited(self, values: Ints, blank: int) -> Ints:
        """Each line's value, or its parent's where it has `blank`."""
        values = values.copy()
        for lines in self._levels:
            lines = lines[values[lines] == blank]
            values[lines] = values[self.parents[lines]]
        return values
