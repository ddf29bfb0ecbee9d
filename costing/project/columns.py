"""Works out a workbook column whose cells are numbers, numbers with units, or formulas."""

import re
from collections.abc import Mapping

import numpy as np

from costing.arrays import Ints, Real, assign_rows, factorised, looked_up
from costing.formulas.formula import Formula
from costing.formulas.names import label_of
from costing.formulas.parser import FormulaError, parse
from costing.formulas.scope import Scope
from costing.formulas.tree import Name, walk
from costing.formulas.units import (
    PLAIN,
    Dimension,
    Quantity,
    Unit,
    UnitError,
    describe,
    parse_unit,
    read_unit,
    why_unknown,
)
from costing.problems import Problems, bad_input
from costing.project.remarks import why_no_number
from costing.project.typed_numbers import counted_numbers, measured_numbers
from costing.tables.table import Numbers, Table


def is_remark(text: str, scope: Scope, in_project: bool = True) -> bool:
    """Whether the text in a number's cell is for people, like "on request" or "60-200", and no formula."""
    try:
        nodes = list(walk(parse(text)))
    except FormulaError:
        return True
    names = [node.name for node in nodes if isinstance(node, Name)]
    if not names:
        return bool(why_no_number(text))
    return not (in_project and (any(map(scope.knows, names)) or re.search(r"[*+^_]|\w\.\w", text)))


class Column:
    """A column's numbers as typed, and its other cells as `texts`, each of which is worked out once."""

    def __init__(self, table: Table, name: str, numbers: Numbers, with_units: bool) -> None:
        self.table = table
        self.name = name
        self.numbers = numbers
        typed = self.numbers.units.items() if with_units else ()
        cells = {row: f"{float(self.numbers.values[row])!r} {unit}" for row, unit in typed}
        cells |= self.numbers.texts
        self.texts, places = factorised(list(cells.values()))
        self.places = np.full(table.size, -1, np.intp)
        self.places[list(cells)] = places
        self.filled = ~np.isnan(self.numbers.values) | (self.places >= 0)
        self.currencies, self.currency_places = factorised(self.numbers.currencies or ())

    def text(self, row: int) -> str | None:
        return self.texts[self.places[row]] if self.places[row] >= 0 else None

    def formula(self, row: int, unit: str = "", currency: str = "") -> Formula | None:
        """One cell as a formula; None if it is blank. `unit` and `currency` are what its row says of it."""
        if not self.filled[row]:
            return None
        where, unit = self.table.origin(row, self.name), unit or self.numbers.unit
        currency = self.currency(row) or currency
        if row in self.numbers.units:
            self._require_unit(row)
            text = f"{self.numbers.values[row]:.15g} {currency} {self.numbers.units[row]}"
        elif (typed := self.text(row)) is None:
            if unit == self.numbers.unit:
                self.header_unit()
            percent_by_row = unit == "%" and self.numbers.unit != "%"
            in_percent = percent_by_row and self.table.text(self.name)[row].endswith("%")
            number = self.numbers.values[row] * (100 if in_percent else 1)
            text = f"{number:.15g} {currency}{'' if unit.startswith('/') else ' '}{unit}"
        else:
            formula = self._read(row)
            own_currency = formula.names or formula.currencies
            suffix = f"{'' if own_currency else currency} {unit if _is_bare(formula) else ''}"
            text = f"({typed}) {suffix}" if suffix.strip() else typed
        return Formula.read(" ".join(text.split()), where)

    def currency(self, row: int) -> str:
        return self.numbers.currencies[row] if self.numbers.currencies else ""

    def evaluate_texts(self, rows: Ints, scope: Scope) -> Mapping[int, tuple[int, Quantity]]:
        """For each distinct text among the rows, by its place: the first row that has it, and its value."""
        found, problems = {}, Problems()
        special = rows[self.places[rows] >= 0]
        places, firsts = np.unique(self.places[special], return_index=True)
        for place, row in zip(places.tolist(), special[firsts].tolist(), strict=True):
            with problems.collecting():
                found[place] = row, scope.evaluate(self._read(row))
        problems.raise_errors()
        return found

    def _read(self, row: int) -> Formula:
        """The text of a cell that must be a formula."""
        text, where = self.texts[self.places[row]], self.table.origin(row, self.name)
        if row in self.numbers.units:
            self._require_unit(row)
        if why := why_no_number(text):
            raise bad_input("bad-number", f'"{text}" {why}', where)
        return Formula.read(text, where)

    def _require_unit(self, row: int) -> None:
        try:
            parse_unit(self.numbers.units[row])
        except UnitError as error:
            message = f'in "{self.table.text(self.name)[row]}": {error}'
            raise bad_input("bad-formula", message, self.table.origin(row, self.name)) from None

    def measure(self, rows: Ints, scope: Scope, unit: str | None = None) -> Quantity:
        """The rows in SI and the project's currency, shaped (rows, 1 or draws), with NaN for a blank.

        A plain number is in the header's unit. With `unit`, the values must be ones that it can measure.
        """
        wanted = None if unit is None else parse_unit(unit).dimension
        if not self.filled[rows].any():
            return Quantity(np.full((len(rows), 1), np.nan), wanted or PLAIN)
        header = self.header_unit()
        values = self.numbers.values[rows, None] * header.factor
        places = self.places[rows]
        bare = rows[(places < 0) & self.filled[rows]]
        dimensions = {header.dimension: int(bare[0])} if len(bare) else {}  # each with a row that has it
        worked: list[Real] = [np.nan] * len(self.texts)
        for place, (row, quantity) in self.evaluate_texts(rows, scope).items():
            in_header_unit = quantity.dimension == PLAIN and header.dimension != PLAIN
            worked[place] = quantity.value * header.factor if in_header_unit else quantity.value
            dimensions.setdefault(header.dimension if in_header_unit else quantity.dimension, row)
        if len(special := np.flatnonzero(places >= 0)):
            values = assign_rows(values, special, looked_up(worked, places[special, None]))
        dimension = next(iter(dimensions)) if wanted is None else wanted
        self._require(dimensions, dimension, unit)
        return Quantity(values * self.exchange_rates(rows, scope), dimension)

    def exchange_rates(self, rows: Ints, scope: Scope, in_project: bool = True) -> Real:
        """What each row's currency is worth, or 1 where the cell is a formula that gives its own."""
        if not any(self.currencies):
            return 1.0
        converts = ~np.isnan(self.numbers.values[rows])
        for at in np.flatnonzero(~converts & self.filled[rows]).tolist():
            converts[at] = self._takes_currency(int(rows[at]), scope, in_project)
        places = np.where(converts, self.currency_places[rows], len(self.currencies))  # the last rate stays 1
        rates: list[Real] = [1.0] * (len(self.currencies) + 1)
        used, firsts = np.unique(places[converts], return_index=True)
        for place, row in zip(used.tolist(), rows[converts][firsts].tolist(), strict=True):
            rates[place] = scope.exchange_rate(self.currencies[place], self.table.origin(row, self.name))
        return looked_up(rates, places[:, None])

    def _takes_currency(self, row: int, scope: Scope, in_project: bool) -> bool:
        text, currency = self.numbers.texts[row], self.currency(row)
        if currency in ("", scope.currency) or is_remark(text, scope, in_project):
            return False
        formula = Formula.read(text, self.table.origin(row, self.name))
        require_clear_currency(formula, currency, scope.currency)
        return not formula.currencies

    def header_unit(self) -> Unit:
        unit, where = self.numbers.unit, self.table.header(self.name)
        if unit == "MN" and header_text(self.table, self.name).isupper():
            raise bad_input("wrong-unit", f"in a header in capitals, {why_unknown(unit)}", where)
        return read_unit("" if unit == "-" else unit, where)

    def _require(self, found: Mapping[Dimension, int], wanted: Dimension, unit: str | None) -> None:
        for dimension, row in found.items():
            if dimension != wanted:
                label = label_of(self.name)
                message = (
                    f"{label} must be {describe(wanted)} or the like, but this is {describe(dimension)}."
                )
                if dimension == PLAIN:
                    message += (
                        f' Give the unit in the header, as in "{label} [{unit or wanted}]", or in the cell.'
                    )
                raise bad_input("wrong-unit", message, self.table.origin(row, self.name))


def header_text(table: Table, name: str) -> str:
    """A column's header as it is typed."""
    where = table.header(name)
    columns = (column for each in table.readings if each.sheet == where.sheet for column in each.columns)
    return next((column.header for column in columns if column.letter == where.column), "")


def require_clear_currency(formula: Formula, marked: str, project: str) -> None:
    """Names may stand for money that is converted already, so a foreign currency beside them can mean two things."""
    if formula.names and not formula.currencies and marked not in ("", project):
        message = (
            f"this formula is marked as {marked}, but money in its names is in {project}. "
            f"Write ({formula.text}) {marked} to convert it, or ({formula.text}) {project} to leave it."
        )
        raise bad_input("unclear-currency", message, formula.origin)


def _is_bare(formula: Formula) -> bool:
    """Whether a formula is arithmetic on numbers alone, which leaves its unit to the sheet."""
    return not re.search(r"[^\d\s.+\-*/^()]", formula.text)


class Columns:
    """A table's columns, each read as numbers when first needed. `currency` is the project's."""

    def __init__(self, table: Table, currency: str = "") -> None:
        self.table = table
        self.currency = currency
        self._read: dict[tuple[str, bool], Column] = {}

    def __contains__(self, name: str) -> bool:
        return name in self.table.names

    def __getitem__(self, name: str) -> Column:
        return self._column(name, True)

    def counted(self, name: str) -> Column:
        """A quantity or price, where a word after the number says what is counted and converts nothing."""
        return self._column(name, False)

    def _column(self, name: str, with_units: bool) -> Column:
        if (name, with_units) not in self._read:
            table = self.table
            numbers = (
                measured_numbers(table, name) if with_units else counted_numbers(table, name, self.currency)
            )
            self._read[name, with_units] = Column(table, name, numbers, with_units)
        return self._read[name, with_units]
