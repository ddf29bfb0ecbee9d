"""What the engine asks of a plan, as checks that must still hold after the workbook is edited."""

from costing.outputs.workbook.periods import Periods


def add_plan_checks(periods: Periods) -> None:
    _check_volumes(periods)
    _check_rates(periods)
    inputs, spec = periods.inputs, periods.spec
    entries = (*spec.investments.values(), *spec.fixed_costs.values(), *spec.savings.values())
    starts = (entry.period for entry in spec.investments.values())
    for formula in (spec.horizon, *starts, *(f for entry in entries for f in (entry.start, entry.until))):
        if formula:
            inputs.watch(formula.name, inputs.model.scope, "The timing of the cash flow")


def _check_volumes(periods: Periods) -> None:
    require = periods.inputs.checks.require
    if periods.spec.sales:
        require("No sales are below zero", f"MIN({periods.span('units_sold')})>=0")
        require("The price is not below zero", f"{periods.term('price', 0, periods.cash)}>=0")
    if periods.spec.production:
        made, stock = periods.span("units_made"), periods.span("stock")
        require("No production is below zero", f"MIN({made})>=0")
        require(
            "No more is sold than has been made",
            f"MIN({stock})>=-1E-9*SUM({made})",
            "Raise production, or sell later",
        )


def _check_rates(periods: Periods) -> None:
    spec, term, require = periods.spec, periods.inputs.term, periods.inputs.checks.require
    used = {*periods.used, spec.finance_rate.name, spec.reinvestment_rate.name, "business.markup"}
    for formula in (*periods.inputs.model.business.planner.rates.values(), spec.markup):
        if formula and formula.name in used:
            require(f"{formula.name} is above -100 %", f"{term(formula.name)}>-1")
    if spec.tax_rate.name in used:
        rate = term(spec.tax_rate.name)
        require("The tax rate is from 0 to 100 %", f"AND({rate}>=0,{rate}<=1)")
    if (curve := spec.learning_curve) and curve.rate.name in used:
        rate, labour, cost = term(curve.rate.name), term(curve.labour.name), term("unit_cost")
        require("The learning rate is above 50 % and at most 100 %", f"AND({rate}>0.5,{rate}<=1)")
        require(
            "The labour that learns is a part of the unit cost", f"AND({labour}>=0,{labour}<={cost}*(1+1E-9))"
        )
    for formula in (f for entry in spec.investments.values() for f in (entry.depreciation, entry.factor)):
        if formula and formula.name in used:
            require(f"{formula.name} is above zero", f"{term(formula.name)}>0")
