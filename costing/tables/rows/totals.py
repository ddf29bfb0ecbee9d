"""Holds a BOM's lines against its own totals, which show what the file itself counts."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

import numpy as np

from costing.arrays import Flags, Floats
from costing.formulas.display import fixed
from costing.problems import Problems
from costing.tables.cells.numerals import read_numeral
from costing.tables.findings import for_rows
from costing.tables.grid import cell_text
from costing.tables.regions.region import Region
from costing.tables.rows.labels import Says, is_alternative, is_charge, says
from costing.tables.rows.lines import Kind, Lines, Stated
from costing.tables.rows.sums import Run, Sums
from costing.tables.table import FileTotal

_FINAL = (Says.TOTAL, Says.GRAND_TOTAL, Says.NOTHING)  # labels that may end the list


class Verdict(NamedTuple):
    file_total: FileTotal | None
    confirmed: bool  # it is the sum of the lines kept


class Totals:
    def __init__(self, lines: Lines, amounts: Floats, charges: Flags, problems: Problems) -> None:
        self._lines, self._amounts, self._charges, self._problems = lines, amounts, charges, problems
        self._stated = [
            stated
            for row, stated in sorted(lines.stated.items())
            if lines.kinds[row] == Kind.TOTAL and stated.column and stated.says is not Says.OTHER_TOTAL
        ]
        self._outside = list(_totals_outside(lines.region)) if lines.amount_column else []

    def settle(self, echoes: Flags, marked: Mapping[str, Flags]) -> Verdict:
        """The totals decide for `echoes`, which may be sums or lines, and for rows `marked` as if not to count."""
        lines = self._lines
        self._leave_out_uncounted(echoes, marked)
        grand = self._grand_total()
        if grand and lines.of_kind(Kind.LINE)[: grand.row].any():
            self._leave_out_below(grand)
        self._warn_of_wrong_subtotals(grand)
        verdict = self._verdict(grand)
        if not verdict.confirmed:
            self._warn_of_echoes(echoes)
        return verdict

    def _sums(self, counted: Flags) -> Sums:
        return Sums(self._amounts, counted, ~self._lines.of_kind(Kind.LINE))

    def _runs(self, counted: Flags, charged: bool = True) -> dict[int, Run]:
        """For each total that adds up, with the charges or without them, the lines that it sums."""
        runs: dict[int, Run] = {}
        for flags in (counted | self._charges, counted) if charged and self._charges.any() else (counted,):
            sums = self._sums(flags)
            runs |= {each.row: run for each in self._stated if (run := sums.find(each.row, each.amount))}
        return runs

    def _outside_agreeing(self, counted: Flags) -> list[FileTotal]:
        sums = Sums(self._amounts, counted, self._lines.region.flags(()))
        return [total for total in self._outside if sums.find(self._lines.region.size, total.value)]

    def _leave_out_uncounted(self, echoes: Flags, marked: Mapping[str, Flags]) -> None:
        lines = self._lines
        counted = lines.of_kind(Kind.LINE)
        priced = counted & ~np.isnan(self._amounts) & (self._amounts != 0)
        untotalled = priced & np.isnan(lines.total) & (priced & ~np.isnan(lines.total)).any()
        if column := lines.columns.get("total"):
            untotalled &= ~lines.region.flags(column.figures.faults)
        doubts = {
            "has no line total": untotalled,
            **{why: priced & rows for why, rows in marked.items()},
            "is a charge": lines.region.flags(
                row for row in lines.stated if priced[row] and is_charge(lines.name(row))
            ),
            "is the sum of other lines": echoes,
        }
        turned = self._best_turn(counted, {why: rows for why, rows in doubts.items() if rows.any()})
        for why, rows in turned.items():
            self._leave_out(rows & counted, f"{why}, and the file's own total does not count it")
            for row in np.flatnonzero(rows & ~counted).tolist():
                lines.kinds[row] = Kind.LINE
                lines.headings.pop(row, None)
        if not self._stated:
            offers = np.flatnonzero(untotalled & lines.of_kind(Kind.LINE)).tolist()
            extras = (row for row in offers if any(map(is_alternative, lines.words(row).values())))
            self._leave_out(lines.region.flags(extras), "has no line total and is marked as an alternative")

    def _best_turn(self, counted: Flags, doubts: Mapping[str, Flags]) -> dict[str, Flags]:
        """The fewest kinds of doubtful row that, counted the other way, make the most totals add up."""

        def agreeing(turn: tuple[str, ...]) -> int:
            flags = counted ^ self._lines.region.in_any(doubts[why] for why in turn)
            return len(self._runs(flags)) + len(self._outside_agreeing(flags))

        turns = [turn for size in range(len(doubts) + 1) for turn in combinations(doubts, size)]
        return {why: doubts[why] for why in max(turns, key=agreeing)} if doubts else {}

    def _leave_out(self, flags: Flags, why: str) -> None:
        lines = self._lines
        rows = np.flatnonzero(flags & lines.of_kind(Kind.LINE)).tolist()

        def what(row: int) -> str:
            amount = "" if np.isnan(self._amounts[row]) else f" ({fixed(self._amounts[row])})"
            return f'"{lines.name(row)}"{amount} {why}'

        for row in rows:
            lines.leave_out(row, what(row))
        found = for_rows(
            "row-left-out", rows, lambda row: f"{what(row)}. It is left out.", lines.region.origin
        )
        self._problems.extend(found)

    def _grand_total(self) -> Stated | None:
        """The total that closes the list, whether or not it adds up."""
        counted = self._lines.of_kind(Kind.LINE)
        runs, sums, end = self._runs(counted), self._sums(counted), self._lines.region.size
        closed = max((row for row, run in runs.items() if run.whole and run.above), default=end)
        firm = [
            each
            for each in self._stated
            if each.row in runs or (self._is_firm(each) and not self._restates(each, closed, sums))
        ]
        for each in reversed(firm):
            run, lines_above = runs.get(each.row), sums.lines_between(0, each.row)
            if not lines_above:
                if (run and run.whole) or (not run and each.says in _FINAL and len(firm) == 1):
                    return each
            elif (run.whole and run.above) if run else self._is_meant_for_all(each, sums, firm):
                closes = not sums.lines_between(each.row, end)
                return each if closes or self._ends_list(each, firm, sums) else None
        return None

    def _restates(self, total: Stated, closed: int, sums: Sums) -> bool:
        """Whether a total that does not add up merely trails one that does, in the row `closed`."""
        return total.row > closed and (
            total.says is Says.NOTHING or not sums.lines_between(closed, total.row)
        )

    def _is_firm(self, stated: Stated) -> bool:
        """A sum of unit prices beside a column of line totals is no total of the lines."""
        columns = self._lines.columns
        return "total" not in columns or stated.column is not columns.get("unit_price")

    def _is_meant_for_all(self, total: Stated, sums: Sums, firm: list[Stated]) -> bool:
        if total.says is Says.GRAND_TOTAL:
            return True
        whole, section = sums.above(total.row), sums.section_above(total.row)
        nearer = abs(total.amount - whole) < abs(total.amount - section)
        previous = [each.row for each in firm if each.row < total.row]
        alone = not previous or not sums.lines_between(previous[-1], total.row)
        last = not sums.lines_between(total.row, self._lines.region.size)
        return (total.says in _FINAL or (last and not previous)) and (alone or nearer)

    def _ends_list(self, total: Stated, firm: list[Stated], sums: Sums) -> bool:
        """Whether the lines below a total are extras, or further sections of the list."""
        later = any(each.row > total.row and sums.lines_between(total.row, each.row) for each in firm)
        earlier = any(sums.lines_between(0, e.row) and sums.lines_between(e.row, total.row) > 0 for e in firm)
        return total.says is Says.GRAND_TOTAL or (total.says in _FINAL and (earlier or not later))

    def _leave_out_below(self, grand: Stated) -> None:
        below = np.arange(self._lines.region.size) > grand.row
        self._leave_out(below, f"is below the total in row {self._lines.region.row_number(grand.row)}")
        self._stated = [each for each in self._stated if each.row <= grand.row]

    def _warn_of_wrong_subtotals(self, grand: Stated | None) -> None:
        counted = self._lines.of_kind(Kind.LINE)
        runs, sums = self._runs(counted), self._sums(counted)
        wrong = {e.row: e for e in self._stated if e.row not in runs and e is not grand and self._is_firm(e)}

        def message(row: int) -> str:
            return (
                f"this total is {fixed(wrong[row].amount)}, but the lines above it come to "
                f"{fixed(sums.section_above(row))}. The lines are counted."
            )

        self._problems.extend(
            for_rows("wrong-subtotal", list(wrong), message, lambda r: _total(wrong[r]).where)
        )
        finals = [each for each in self._stated if each.says is Says.TOTAL]
        if not grand and finals and len(self._stated) > 1:
            rows = ", ".join(str(self._lines.region.row_number(each.row)) for each in self._stated[:10])
            text = (
                f"the file has totals in rows {rows} but no grand total. The lines of them all are counted."
            )
            self._problems.warn("no-grand-total", text, _total(finals[-1]).where)

    def _verdict(self, grand: Stated | None) -> Verdict:
        counted = self._lines.of_kind(Kind.LINE)
        sums, end = self._sums(counted), self._lines.region.size
        everything = sums.lines_between(0, end)
        runs = self._runs(counted, charged=False)
        exact = [each for each in self._stated if each.row in runs and runs[each.row].lines == everything]
        if grand and grand.row not in self._runs(counted):
            return Verdict(_total(grand), confirmed=False)
        if agreeing := [*map(_total, exact[::-1]), *self._outside_agreeing(counted)]:
            return Verdict(agreeing[0], confirmed=True)
        return Verdict(self._outside[0] if len(self._outside) == 1 and not grand else None, confirmed=False)

    def _warn_of_echoes(self, echoes: Flags) -> None:
        lines = self._lines

        def message(row: int) -> str:
            fact = f'"{lines.name(row)}" ({fixed(self._amounts[row])}) equals the sum of the lines beside it'
            if lines.kinds[row] == Kind.LINE:
                return f'{fact}, but is counted. If it is their sum, call it "Subtotal".'
            return f"{fact}, and is not counted. If it is a part, give it a quantity."

        self._problems.extend(
            for_rows("doubtful-row", np.flatnonzero(echoes).tolist(), message, lines.region.origin)
        )


def _total(stated: Stated) -> FileTotal:
    assert stated.column is not None
    return FileTotal(stated.amount, stated.column.origin(stated.row))


def _totals_outside(region: Region) -> Iterator[FileTotal]:
    """Labelled totals above the header or beside the table, each with its amount to the right."""
    for index, column in enumerate(region.grid.columns):
        inside = index in region.headers and bool(region.headers[index].text)
        for row, cell in enumerate(column[: max(region.header_row, 0)] if inside else column[: region.stop]):
            labelled = cell and isinstance(cell, str) and says(cell) in (Says.TOTAL, Says.GRAND_TOTAL)
            if labelled and (total := _amount_beside(region, row, index)):
                yield total


def _amount_beside(region: Region, row: int, label: int) -> FileTotal | None:
    """The first cell to the right of a label in the grid, if it is an amount."""
    cells = region.grid.row(row)
    place = next((place for place in range(label + 1, len(cells)) if cell_text(cells[place])), None)
    if place is None or not (numeral := read_numeral(cell_text(cells[place]))) or numeral.unit:
        return None
    mark = (region.source.decimal or region.decimal_mark) if isinstance(cells[place], str) else "."
    return FileTotal(numeral.value(mark), region.origin(row - region.start, place))
