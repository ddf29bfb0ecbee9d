"""The sheet Sizing, which is frozen, and the checks that say when it no longer holds."""

import math
from functools import partial

import numpy as np

from costing.arrays import Real, first
from costing.formulas.display import usual_unit
from costing.formulas.excel import constant
from costing.formulas.formula import Formula
from costing.outputs.workbook.cells import NUMBER, Cell, Column
from costing.outputs.workbook.checks import FAILED, OK
from costing.outputs.workbook.inputs import Inputs, scale_of
from costing.outputs.workbook.prices import PriceList
from costing.project.columns import is_remark
from costing.sizing.steps.step import StepResult

_NOTE = (
    "Frozen: the parts that were chosen, their checks and their results, as exported. Nothing here is live."
)
_FEEDS = "Sizing"
_WORDS = {"part", "description", "category", "supplier", "source", "unit", "currency", "price_date"}


def add_sizing(inputs: Inputs, prices: PriceList) -> None:
    start = [Column("step", "Step"), Column("name", "Check")]
    checks = inputs.book.table(
        "Sizing",
        [
            *start,
            Column("demand", "Demand", NUMBER),
            Column("unit", "Unit"),
            Column("capacity", "Capacity", NUMBER),
            Column("utilisation", "Utilisation", "0%"),
            Column("result", "Result"),
            Column("chosen", "Part and material"),
        ],
        _NOTE,
        "Checks",
    )
    columns = [start[0], Column("name", "Result"), Column("value", "Value", NUMBER), Column("unit", "Unit")]
    results = inputs.book.table("Sizing", columns, heading="Results")
    for result in inputs.model.steps:
        step, chosen = str(result.step.name), ", ".join(each.name() for each in result.sources.values())
        for check in result.trial.checks:
            checks.add(
                step=step,
                name=str(check.name),
                demand=_shown(check.demand, check.unit),
                unit=Cell(check.unit or None),
                capacity=_shown(check.capacity, check.unit),
                utilisation=_shown(check.utilisation, "")._replace(format=""),
                result=OK if np.all(check.passed) else FAILED,
                chosen=chosen,
            )
        for name, figure in result.trial.results.items():
            unit = usual_unit(figure.quantity.dimension) if figure.unit is None else figure.unit
            results.add(step=step, name=name.replace("_", " "), value=_shown(figure.value, unit), unit=unit)
        _watch_inputs(inputs, result)
        inputs.checks.later(partial(_watch_price, inputs, prices, result))
        inputs.checks.later(partial(_watch_choice, inputs, prices, result))


def _shown(value: Real, unit: str) -> Cell:
    """A frozen cell with an SI value in `unit`, formatted to show four significant figures."""
    number = first(value) / scale_of(unit)
    if not math.isfinite(number):
        return Cell(None, kind="frozen")
    decimals = 0 if number == round(number) else min(max(3 - math.floor(math.log10(abs(number))), 0), 9)
    shown = f"#,##0.{'0' * decimals}".rstrip(".") if abs(number) < 1e12 else "0.00E+00"
    return Cell(number, kind="frozen", format=shown)


def _watch_inputs(inputs: Inputs, result: StepResult) -> None:
    scope = inputs.model.scope
    for formula in result.formulas:
        inputs.watch_all(formula, scope, _FEEDS)
    for source in result.sources.values():
        for formula in _cell_formulas(inputs, source.items.tolist()):
            inputs.watch_all(formula, scope, _FEEDS)


def _cell_formulas(inputs: Inputs, items: list[int]) -> list[Formula]:
    """The formulas in the catalogue's rows of these items."""
    catalogue, scope, found = inputs.model.project.catalogue, inputs.model.scope, {}
    for offer in np.flatnonzero(np.isin(catalogue.item_of, items)).tolist():
        columns, row = catalogue.place(offer)
        for name in {*columns.table.names} - _WORDS:
            if (text := columns.table.text(name)[row]) and text not in found and not is_remark(text, scope):
                found[text] = Formula.read(text)
    return [found[text] for text in sorted(found)]


def _watch_price(inputs: Inputs, prices: PriceList, result: StepResult) -> None:
    """Watch the price of the step's part or material, if a formula uses it."""
    scope, step = inputs.model.scope, result.step
    asked = {*scope.asked, *(f"{step.name}.{name}" for formula in result.formulas for name in formula.names)}
    for kind, source in result.sources.items():
        if asked & {f"{step.name}.price", f"{step.name}.{kind}.price"}:
            mark = prices.first_price(int(source.chosen[0]))
            inputs.checks.watch(
                f"The price of {result.name_of(kind)}", mark, inputs.book.sum_of([mark]), _FEEDS
            )


def _watch_choice(inputs: Inputs, prices: PriceList, result: StepResult) -> None:
    """Require that the chosen part stays the cheapest of those that pass."""
    selection, model = result.selection, inputs.model
    if selection is None:
        return
    catalogue, item = model.project.catalogue, int(selection.items[selection.choice[0]])
    rivals = [at for at in selection.rivals.tolist() if not math.isnan(selection.prices[at])]
    if not rivals:
        return
    cheapest: dict[str, float] = {}
    for at in rivals:
        rival = int(selection.items[at])
        offer = prices.offers(rival)[0]
        code = catalogue.currency_of(offer) if offer >= 0 else ""
        rate = first(model.scope.exchange_rate(code, None))
        cost = selection.prices[at] * catalogue.unit_of(item).factor / rate
        cheapest[code] = min(cost, cheapest.get(code, math.inf))
        if prices.has_breaks(rival):
            inputs.watch("batch", model.scope, _FEEDS)
    limits = ",".join(str(constant(cost) * inputs.exchange_rate(code)) for code, cost in cheapest.items())
    inputs.checks.require(
        f"{catalogue.names[item]} is the cheapest that passes step {result.step.name}",
        f"{prices.price_at(item, str(inputs.term('batch')))}<=MIN({limits})*(1+1E-9)",
        _FEEDS,
    )
