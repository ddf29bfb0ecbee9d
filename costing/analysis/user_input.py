"""Reads what a user asks to vary or to follow: names, and values in their units."""

from dataclasses import dataclass, replace

import numpy as np

from costing.analysis.variables import VOLUME, Variable, factor, input_variable, schedules, value_variable
from costing.arrays import first
from costing.formulas.display import usual_unit
from costing.formulas.formula import Formula
from costing.formulas.scope import measured
from costing.formulas.units import MONTH, PLAIN, Dimension, Quantity
from costing.model.model import Model, run
from costing.problems import Origin, bad_input
from costing.project.overrides import override_name
from costing.project.prices import PRICE_FACTORS, PRICES
from costing.project.set_cost import ADJUSTMENT, UNIT_COST, with_unit_cost


@dataclass(frozen=True)
class OutputFigure:
    """A figure that an analysis follows: any formula on the project's names."""

    formula: Formula
    dimension: Dimension
    unit: str

    @property
    def name(self) -> str:
        return self.formula.text


def output_figure(model: Model, text: str, where: Origin) -> OutputFigure:
    formula = Formula.read("payback_months" if text.strip() == "payback" else text, where)
    dimension = model.scope.evaluate(formula).dimension
    unit = model.scope.figure(formula.text).unit if formula.names == (formula.text,) else None
    return OutputFigure(formula, dimension, usual_unit(dimension) if unit is None else unit)


def value_of(model: Model, text: str, dimension: Dimension, name: str, where: Origin) -> float:
    """A typed value in SI. For a figure in months, such as payback_months, a time will do."""
    quantity = model.scope.evaluate(Formula.read(text, where))
    if name.endswith("payback_months") and quantity.dimension == Dimension(s=1):
        return round(first(quantity.value) / MONTH, 9)
    value = first(measured(quantity, str(dimension), name, where))
    if not np.isfinite(value):
        raise bad_input("no-value", f'"{text}" has no value.', where)
    return value


def span_of(model: Model, variable: Variable, start: str, end: str, where: Origin) -> tuple[float, float]:
    """FROM and TO, where `15:30 kN` gives its unit to both."""
    if Formula.read(start, where).unit == "" and (unit := Formula.read(end, where).unit):
        start = f"{start} {unit}"
    low, high = (value_of(model, text, variable.dimension, variable.name, where) for text in (start, end))
    if low == high:
        raise bad_input("bad-option", "FROM and TO must differ.", where)
    return low, high


def variable_named(model: Model, name: str, where: Origin) -> tuple[Model, Variable]:
    """The variable, and the model to vary it in: the unit cost needs one with an entry that adjusts it."""
    project = model.project
    if name == UNIT_COST:
        return _unit_cost(model, where)
    if name not in project.inputs and (known := schedules(model)):
        for short, schedule in (("sales", known[0]), (VOLUME, known[-1])):
            if name in (short, f"business.{short}"):
                return model, schedule
    full = override_name(project, name, where)
    if full.startswith((PRICES, PRICE_FACTORS)):
        return model, _price(model, name, full, where)
    return model, input_variable(model, full) if full in project.inputs else value_variable(model, full)


def _unit_cost(model: Model, where: Origin) -> tuple[Model, Variable]:
    cost = first(model.estimate.unit_cost)
    adjustable = run(with_unit_cost(model.project, repr(cost), where), {}, model.allow_unpriced)
    return adjustable, Variable(
        name=UNIT_COST,
        label=UNIT_COST,
        kind="value",
        value=cost,
        follows=True,
        targets={ADJUSTMENT: Quantity(1.0)},
        offset=cost - first(adjustable.scope.figure(ADJUSTMENT).value),
    )


def _price(model: Model, name: str, full: str, where: Origin) -> Variable:
    prices, part = model.estimate.prices, full.partition(".")[2]
    variable = factor(name, name, "price", {name: Quantity(1.0, PLAIN)})
    if full.startswith(PRICE_FACTORS):
        given = model.overrides.get(full)
        return replace(
            variable, value=first(model.scope.evaluate(given).value) if isinstance(given, Formula) else 1.0
        )
    buying, item = model.estimate.lines.buying, model.project.catalogue.find(part)
    paid = [
        *buying.own.price[model.project.bom.lines_named(part), 0],
        *(() if item is None else buying.item_price[buying.items[:, 0] == item, 0]),
        *(() if item is None else prices.at(np.array([[item]]), model.estimate.batch)[0]),
    ]
    price = next((float(each) for each in paid if np.isfinite(each)), 0.0)
    return replace(variable, value=price, unit="", where=where)
