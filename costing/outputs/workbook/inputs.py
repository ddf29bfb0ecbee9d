"""The sheet Inputs: a named cell for each value of the project that the workbook uses, and for no other."""

import math
from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial

from costing.arrays import first
from costing.formulas.display import usual_unit
from costing.formulas.excel import ONE, Term, constant, numeral, translated
from costing.formulas.formula import Formula
from costing.formulas.scope import CONSTANTS, Figure, Scope
from costing.formulas.tree import Currency, Name
from costing.formulas.units import PLAIN, YEAR, Dimension, UnitError, parse_unit
from costing.model.model import Model
from costing.outputs.places import cell_address, without_folders
from costing.outputs.workbook.cells import MONEY, NUMBER, SHARE, WHOLE, Book, Cell, Column, Kind, Table
from costing.outputs.workbook.checks import Checks
from costing.problems import Origin
from costing.project.spec import PERIODS_PER_YEAR

NEVER = 1e99  # later than any limit
_COLUMNS = (
    Column("name", "Name"),
    Column("value", "Value", NUMBER),
    Column("unit", "Unit"),
    Column("note", "Note"),
    Column("where", "From"),
)
_NOTE = "Change the yellow cells. Grey cells are frozen: change those in the project, and export again."
_NO_TERMS: Mapping[str, Term] = {}
_FRACTIONS = ("_rate", ".rate", ".markup")


class Inputs:
    """The named cells of a workbook. `rule` gives those of the engine's own names, such as `bom_cost`."""

    def __init__(self, model: Model, book: Book, checks: Checks, rule: Callable[[Figure], Term]) -> None:
        self.model = model
        self.book = book
        self.checks = checks
        self._rule = rule
        self._tables: dict[Kind, Table] = {
            "input": book.table("Inputs", _COLUMNS, _NOTE, "Live inputs"),
            "plain": book.table("Inputs", _COLUMNS, heading="Worked out from them"),
            "frozen": book.table("Inputs", _COLUMNS, heading="Frozen: sizing, machining times and timing"),
        }
        self._terms: dict[str, Term] = {}
        self._labelled: dict[tuple[str, str, Origin | None], tuple[Figure, Term]] = {}
        self._live_rows: dict[str, int] = {}
        self.shortened = lru_cache(without_folders(model.project.files))

    def place(self, origin: Origin | None) -> str:
        """As in rates.xlsx, Rates!B2."""
        if origin is None:
            return "default"
        if not (origin.column and origin.row):
            return self.shortened(str(origin))
        return f"{self.shortened(origin.file)}, {cell_address(origin)}"

    def term(self, name: str, scope: Scope | None = None) -> Term:
        return self._term_of((scope or self.model.scope).figure(name))

    def translate(self, formula: Formula, scope: Scope, local: Mapping[str, Term] = _NO_TERMS) -> Term:
        def lookup(leaf: Name | Currency) -> Term:
            if isinstance(leaf, Currency):
                return self.exchange_rate(leaf.code)
            return local.get(leaf.name) or self.term(leaf.name, scope)

        return translated(formula.tree, lookup)

    def exchange_rate(self, code: str) -> Term:
        if code in ("", self.model.project.currency):
            return ONE
        rate = self.term(f"exchange_rates.{code}")
        self.checks.require(f"The exchange rate of {code} is above zero", f"{rate}>0")
        return rate

    def varies(self, formula: Formula) -> bool:
        """Whether a formula follows other cells, and is not just a number."""
        return bool(formula.names or {*formula.currencies} - {self.model.project.currency})

    def is_staged(self, formula: Formula, scope: Scope) -> bool:
        """Whether a formula may give a prototype's scope another value than production's."""
        return self._is_staged(scope.figure_of(replace(formula, name="")))

    def labelled(self, label: str, formula: Formula, scope: Scope) -> Term:
        """A cell for a formula that has no name of its own, such as a process's set-up."""
        scope = scope if self.is_staged(formula, scope) else self.model.scope
        figure = scope.figure_of(replace(formula, name=""))
        figure = replace(figure, name=figure.scope.prefix + label)
        key = f"{figure.name} {formula.origin}"
        if key not in self._terms:
            self._terms[key] = self._written(figure, formula)
            self._labelled[label, figure.scope.prefix, formula.origin] = figure, self._terms[key]
        return self._terms[key]

    def worked_out(self, figure: Figure, formula: str) -> Term:
        """A cell for one of the engine's own figures, in SI."""
        value = first(figure.value)
        cell = Cell("#N/A" if math.isnan(value) else value, formula)
        return Term(self._add(figure, cell, str(figure.quantity.dimension), figure.rule))

    def frozen(self, figure: Figure) -> Term:
        """A cell for a result that the workbook cannot work out again."""
        key = f"{figure.name} {figure.origin}"
        if key not in self._terms:
            unit, scale = self._unit(figure)
            value = first(figure.value) / scale
            cell = Cell(min(value, NEVER), kind="frozen")
            self._terms[key] = term = Term(self._add(figure, cell, unit, figure.rule), scale)
            self.checks.watch(figure.name, term.text, min(value, NEVER), "It is frozen")
        return self._terms[key]

    def watch(self, name: str, scope: Scope, feeds: str) -> None:
        """Have the Summary warn if this name changes, as the frozen result that it `feeds` will not follow."""
        self.checks.later(partial(self._watch, name, scope, feeds))

    def watch_all(self, formula: Formula, scope: Scope, feeds: str, local: Container[str] = ()) -> None:
        rates = [f"exchange_rates.{code}" for code in formula.currencies]
        for name in (*formula.names, *rates):
            if name not in local and scope.knows(name):
                self.watch(name, scope, feeds)

    def watch_labelled(self, starts: Sequence[str], feeds: str) -> None:
        """The same for the cells placed so far whose labels start in one of these ways."""
        for (label, _, _), (figure, term) in self._labelled.items():
            if label.startswith(tuple(starts)):
                self._flag(figure, term, feeds)

    def _watch(self, name: str, scope: Scope, feeds: str) -> None:
        figure = scope.find(name)
        if figure is None or name in CONSTANTS or self._is_sized(figure):
            return
        self._flag(self._shared(figure), self._term_of(figure), feeds)

    def _flag(self, figure: Figure, term: Term, feeds: str) -> None:
        self.checks.watch(figure.name, term.text, min(first(figure.value) / term.scale, NEVER), feeds)
        live = self._tables["input"]
        for used in figure.reach():
            if (row := self._live_rows.pop(self._shared(used).name, None)) is not None:
                note = live.cells["note"][row].value or ""
                live.put("note", row, Cell(f"Also feeds a frozen result, so a change is flagged. {note}"))

    def _is_sized(self, figure: Figure) -> bool:
        head, dot, _ = figure.name.partition(".")
        return bool(dot) and head in self.model.project.steps

    def _is_staged(self, figure: Figure) -> bool:
        """Whether a figure of the prototype may differ from that of production."""
        return any(
            "batch" in used.uses or not (used.formula or used.name in CONSTANTS)
            for used in figure.reach()
            if used.scope.prefix
        )

    def _shared(self, figure: Figure) -> Figure:
        """Both stages use one cell wherever they can."""
        if not figure.scope.prefix or not figure.formula or self._is_staged(figure):
            return figure
        twin = self.model.scope.figure(figure.name.removeprefix(figure.scope.prefix))
        return twin if twin.formula else figure

    def _term_of(self, figure: Figure) -> Term:
        figure = self._shared(figure)
        if figure.name not in self._terms:
            if figure.name in CONSTANTS and not figure.formula:
                term = Term("PI()") if figure.name == "pi" else constant(first(figure.value))
            elif self._is_sized(figure):
                term = self.frozen(figure)
            else:
                term = self._written(figure, figure.formula) if figure.formula else self._rule(figure)
            self._terms[figure.name] = term
        return self._terms[figure.name]

    def _written(self, figure: Figure, formula: Formula) -> Term:
        unit, scale = self._unit(figure)
        value, given = first(figure.value) / scale, self.checks.given
        if formula.unit is not None:
            code = next(iter(formula.currencies), "")
            value = float(numeral(value / first(figure.scope.exchange_rate(code, None))))
            name = self._add(
                figure, Cell(value, kind=given), f"{code}{'' if unit.startswith('/') else ' '}{unit}".strip()
            )
            return Term(name, scale) * self.exchange_rate(code)
        local = {short: self.term(full, figure.scope) for short, full in figure.aliases.items()}
        text = self.translate(formula, figure.scope, local).to(scale).text
        kind: Kind = "plain" if given == "input" and self.varies(formula) else given
        stored = Cell(min(value, NEVER) if not math.isnan(value) else "none", text, kind)
        return Term(self._add(figure, stored, unit, formula.text), scale)

    def _unit(self, figure: Figure) -> tuple[str, float]:
        """The unit that the user wrote, or else the usual one, with its size in SI."""
        dimension, plan = figure.quantity.dimension, self.model.project.spec.business
        if dimension == PLAIN:
            return "", 1.0
        if plan and figure.name.startswith("business.") and not figure.unit:
            if dimension == Dimension(s=-1):
                return f"/ {plan.period}", PERIODS_PER_YEAR[plan.period] / YEAR
            if dimension == Dimension(s=1):
                return "years", YEAR
        unit = figure.unit or usual_unit(dimension)
        return unit, scale_of(unit)

    def _add(self, figure: Figure, cell: Cell, unit: str, note: str = "") -> str:
        table, origin = self._tables[cell.kind], figure.origin
        spec = self.model.project.inputs.get(figure.name)
        notes = (note, spec.description, spec.source and f"Source: {spec.source}") if spec else (note,)
        row = table.add(
            name=figure.name,
            value=cell._replace(format=_format(figure, cell)),
            unit=Cell(unit or None),
            note=Cell("; ".join(filter(None, notes)) or None),
            where=Cell(self.place(origin) if origin or figure.formula else None),
        )
        own = not origin or origin.line
        table.order[row] = (
            "" if own or not origin else f"{origin.file} {origin.sheet}",
            (origin.line or origin.row or 0) if origin else 10**9,
        )
        if cell.kind == "input":
            self._live_rows[figure.name] = row
        return self.book.name(figure.name, table.at("value", row))


def scale_of(unit: str) -> float:
    """Its size in SI. One with a fractional power is in SI already."""
    try:
        return parse_unit(unit).factor
    except UnitError:
        return 1.0


def _format(figure: Figure, cell: Cell) -> str:
    name = figure.name
    is_rate = name.startswith("business.") and (name.endswith(_FRACTIONS) or ".growth." in name)
    if figure.unit == "%" or (is_rate and abs(first(figure.value)) < 10):
        return SHARE
    if (
        not cell.formula
        and isinstance(cell.value, float)
        and cell.value >= 10_000
        and cell.value.is_integer()
    ):
        return WHOLE
    large = isinstance(cell.value, float) and abs(cell.value) >= (1 if cell.formula else 1000)
    return MONEY if large else NUMBER
