"""Finds an operation's figures: in its own row, else in the cutting data, else in its machine's row."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from costing.arrays import Flags, Ints, Mask, Real, first
from costing.estimate.context import EstimateContext
from costing.estimate.machining.records import Cell
from costing.estimate.machining.workpiece import Workpiece
from costing.formulas.display import in_unit
from costing.formulas.formula import Formula
from costing.formulas.names import label_of
from costing.formulas.scope import measured
from costing.formulas.units import PLAIN, Quantity, parse_unit
from costing.problems import InputError, bad_input, nearest_or_all
from costing.project.columns import require_clear_currency
from costing.project.project import is_assumed
from costing.project.shop import ALLOWANCES, CUTTING, Machine, Row, kind_of
from costing.project.unit_of_measure import LENGTH

_MAY_BE_ZERO = {
    *ALLOWANCES,
    "count",
    "bore",
    "time",
    "price",
    "edge_cost",
    "rate",
    "labour_rate",
    "billing_step",
}
_WHOLE = ("passes", "teeth")
_FRACTIONS = ("efficiency", "taylor_exponent")
_FEED_A_REVOLUTION = parse_unit("mm/rev").dimension
TURN = parse_unit("rev").factor


class Cells:
    """The figures of one operation. `used` keeps those asked for. `done` is off in draws with a Count of zero."""

    def __init__(self, context: EstimateContext, row: Row, work: Workpiece) -> None:
        self.context = context
        self.row = row
        self.work = work
        self.kind = kind_of(row.text("operation"))
        self.machine: Machine | None = None
        self.used: dict[str, Cell] = {}
        self.assumed = is_assumed(row.text("source"))
        self.done: Flags = np.ones(1, bool)
        self.diameter: Real = np.nan  # what the cutting data's formulas call `diameter`
        self.count = self.get("count", 1.0)
        self.done = np.atleast_1d(self.count > 0)

    def in_row(self, name: str) -> bool:
        return self.row.formula(name) is not None

    def find(self, name: str) -> Real | None:
        if self.in_row(name):
            return self._read(self.row, name)
        if name in CUTTING:
            return self.listed(name)
        return self._read(self.machine.row, name) if self.machine and self.machine.row.formula(name) else None

    def get(self, name: str, default: Real) -> Real:
        return default if (value := self.find(name)) is None else value

    def need(self, name: str, default: Real = np.nan) -> Real:
        value = self.get(name, default)
        if (np.isnan(value) & self.done).any():
            raise self._missing(name)
        return value

    def listed(self, name: str, known_as: str = "") -> Real | None:
        """From the cutting data alone, for each draw's material."""
        value: Real = np.nan
        for item, row in self._data.items():
            if row is None or row.formula(name) is None:
                return None
            value = np.where(self.materials == item, self._read(row, name, known_as), value)
        self.used[known_as or name] = replace(self.used[known_as or name], value=value)
        return value

    def refuse(self, wrong: Mask, name: str, message: str, *sizes: Real) -> None:
        """Raise an error at the row's cell if any draw is `wrong`. The sizes fill the message's braces."""
        if (wrong := np.asarray(wrong & self.done)).any():
            shown = (in_unit(first(size, int(wrong.argmax())), "mm") for size in sizes)
            raise bad_input("impossible-operation", message.format(*shown), self.row.origin(name))

    @cached_property
    def materials(self) -> Ints:
        """The row's own, else the line's."""
        if not (name := self.row.text("material")):
            return self.work.materials
        catalogue = self.context.catalogue
        if (item := catalogue.find(name)) is None:
            raise bad_input("unknown-material", catalogue.unknown(name, True), self.row.origin("material"))
        return np.array([item])

    @cached_property
    def _data(self) -> dict[int, Row | None]:
        return {
            item: self._data_row(item) if item >= 0 else None for item in np.unique(self.materials).tolist()
        }

    def _data_row(self, item: int) -> Row | None:
        project, tool = self.context.project, self.row.text("tool")
        tools: dict[str, Row] = {}
        for name in (project.catalogue.names[item], project.catalogue.item_texts("category")[item]):
            listed = project.rate_card.cutting_data.get((name.casefold(), self.kind or ""), {})
            for key, row in listed.items():
                tools.setdefault(key, row)
        if tool and tools and tool.casefold() not in tools:
            known = [row.text("tool") for row in tools.values() if row.text("tool")]
            hint = nearest_or_all(tool, known)
            message = (
                f'the cutting data for {self.kind} {project.catalogue.names[item]} has no tool "{tool}".'
            )
            raise bad_input("no-cutting-data", message + hint, self.row.origin("tool"))
        return tools.get(tool.casefold()) if tool else next(iter(tools.values()), None)

    def _missing(self, name: str) -> InputError:
        label, where = label_of(name), self.row.origin(name)
        if name not in CUTTING:
            return bad_input("missing-value", f"{self.kind} needs a {label} here.", where)
        item, row = next((i, r) for i, r in self._data.items() if r is None or r.formula(name) is None)
        if row is not None:
            message = f"{self.kind} needs a {label}, here or in the cutting data ({row.origin(name)})."
            return bad_input("missing-value", message, where)
        if item < 0:
            message = f"the line has no Material of the rate card, so this row needs a Material, or its own {label}."
        else:
            message = (
                f"no rate card has cutting data for {self.kind} {self.context.catalogue.names[item]}. "
                f"Add a row to the sheet Cutting data, or give the {label} here."
            )
        return bad_input("no-cutting-data", message, where)

    def _read(self, row: Row, name: str, known_as: str = "") -> Real:
        formula = row.formula(name)
        assert formula is not None
        require_clear_currency(formula, row.currency(name), self.context.scope.currency)
        local = self._local_names(row)
        quantity = self.context.scope.evaluate(formula, local)
        column = row.columns[name]
        if quantity.dimension == PLAIN and row.units[name] and column.header_unit() != parse_unit(""):
            formula = _times_one(column.numbers.unit, formula)
            quantity = self.context.scope.evaluate(formula, local)
        if name == "feed" and quantity.dimension == _FEED_A_REVOLUTION:
            formula = formula if formula.unit else _times_one("rev", formula)
            quantity = Quantity(quantity.value * TURN, LENGTH)
        value = measured(quantity, row.units[name], label_of(name), formula.origin)
        self._check_range(name, value, formula)
        sizes = {used: local[used].value for used in formula.names if used in local}
        self.used[known_as or name] = Cell(formula, value, row.units[name], sizes)
        self.assumed |= is_assumed(row.text("source")) or self.context.rests_on_assumed(formula, local)
        return value

    def _local_names(self, row: Row) -> dict[str, Quantity]:
        sizes = {f"stock_{name}": size for name, size in self.work.sizes.items()}
        local = {
            name: Quantity(size, LENGTH) for name, size in sizes.items() if not self.context.scope.knows(name)
        }
        if row is not self.row and not np.isnan(self.diameter).all():
            local["diameter"] = Quantity(self.diameter, LENGTH)
        return local

    def _check_range(self, name: str, value: Real, formula: Formula) -> None:
        rules: list[tuple[Mask, str]] = [
            (value < 0, "cannot be below zero")
            if name in _MAY_BE_ZERO
            else (value <= 0, "must be above zero"),
            (name in _WHOLE and np.abs(value - np.round(value)) > 1e-6, "must be a whole number"),
            (name in _FRACTIONS and value > 1, "must be at most 1, or 100 %"),
        ]
        for wrong, rule in rules:
            if np.any(wrong & self.done):
                raise bad_input("out-of-range", f"{label_of(name)} {rule}.", formula.origin)


def _times_one(unit: str, formula: Formula) -> Formula:
    return Formula.read(f"({formula.text}) * 1 {unit}", formula.origin)
