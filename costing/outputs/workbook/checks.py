"""The sheet Checks: what must still hold, after any edit, for the figures to be those of the engine."""

from collections.abc import Callable
from typing import Literal

from costing.outputs.workbook.cells import PRICE, WHOLE, Book, Cell, Column, Table

OK, FAILED = "ok", "FAILED"
ALARM = "DO NOT RELY ON THESE FIGURES"
_NOTE = (
    "The Summary warns as soon as one of these fails. If a value behind a frozen result has changed, "
    "make that change in the project and export again."
)
_UNNUMBERED = ("Summary", "Checks", "Subtotals", "Cash flow", "Workings", "NPV profile")


class Checks:
    """The rows of the sheet Checks.

    Checks on frozen results wait until all live formulas are written. A value that is first needed after that
    feeds no live formula, so it is shown as frozen and not as an input.
    """

    def __init__(self, book: Book) -> None:
        self._book = book
        self._table = book.table(
            "Checks",
            [
                Column("check", "Check"),
                Column("result", "Result"),
                Column("now", "Now", PRICE),
                Column("then", "As exported", PRICE),
                Column("feeds", "What rests on it"),
            ],
            _NOTE,
        )
        self._waiting: list[Callable[[], object]] = []
        self._seen: set[str] = set()
        self.given: Literal["input", "frozen"] = "input"  # how a value that is placed now should look

    def later(self, task: Callable[[], object]) -> None:
        self._waiting.append(task)

    def require(self, rule: str, condition: str, feeds: str = "") -> None:
        """A condition that the engine has found to hold."""
        if condition not in self._seen:
            self._seen.add(condition)
            self._table.add(check=rule, result=_result(condition), feeds=feeds)

    def watch(self, label: str, formula: str, value: float, feeds: str) -> None:
        if formula not in self._seen:
            self._seen.add(formula)
            now, then = (self._table.at(key, self._table.size) for key in ("now", "then"))
            self._table.add(
                check=f"{label} is as exported",
                result=_result(f"ABS({now}-{then})<=1E-9*ABS({then})+1E-12"),
                now=Cell(value, formula),
                then=value,
                feeds=feeds,
            )

    def close(self) -> str:
        """Add the checks that wait. Gives a formula for the first check that fails; it is #N/A if none does."""
        self.given = "frozen"
        for task in self._waiting:  # a task may add more
            task()
        self._require_numbers()
        others = self._table.size
        for table in self._book.tables:
            if table.size and table.sheet not in _UNNUMBERED:
                self._require_order(table)
        # A sort makes other checks fail too, so it stands first, to be named as the cause.
        shown = [*range(others, self._table.size), *range(others)]
        self._table.order = {row: ("", at) for at, row in enumerate(shown)}
        return f'INDEX({self._table.span("check")},MATCH("{FAILED}",{self._table.span("result")},0))'

    def _require_order(self, table: Table) -> None:
        """Formulas point at places, not names: after a sort, a line would take another part's price."""
        rows, labels = table.rows, table.cells[table.shown[0].key]
        table.columns.append(Column("row_number", "Row", WHOLE))
        for number, row in enumerate(rows, 1):
            is_total = row in labels and labels[row].kind == "total"
            table.put("row_number", row, Cell(number, kind="total" if is_total else "plain"))
        numbers, top = table.span("row_number", 0, len(rows) - 1), table.at("row_number", rows[0])
        self.require(
            f"No row on {table.sheet} is sorted, added or deleted",
            f"SUMPRODUCT(--({numbers}=ROW({numbers})-ROW({top})+1))={len(rows)}",
        )

    def _require_numbers(self) -> None:
        """A sum would take an emptied cell, or a word, for zero."""
        for table in self._book.tables:
            for column in table.shown:
                cells = table.cells[column.key].values()
                if any(cell.kind == "input" for cell in cells):
                    count = sum(isinstance(cell.value, float | int) for cell in cells)
                    self.require(
                        f'No number is missing under "{column.header}" on {table.sheet}',
                        f"COUNT({table.span(column.key)})>={count}",
                    )


def _result(condition: str) -> Cell:
    return Cell(OK, f'IFERROR(IF({condition},"{OK}","{FAILED}"),"{FAILED}")')
