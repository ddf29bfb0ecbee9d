"""What `costing payback` and `breakeven` print."""

import math
from collections.abc import Sequence

from costing.arrays import Floats, first
from costing.formulas.display import fixed, percent
from costing.model.model import Model
from costing.outputs import cautions, wording
from costing.outputs.terminal.screen import paragraph, say, table


def show_payback(model: Model) -> None:
    business, currency = model.business, model.project.currency
    appraisal, plan = business.appraisal, business.appraisal.plan
    rows = [("Unit cost", fixed(first(plan.unit_cost)), currency)]
    if business.is_sold:
        rows.append(("Price", fixed(first(plan.price)), currency))
        units = first(appraisal.break_even_units)
        even = ("none", "") if math.isnan(units) else (wording.whole_units(units), "units a year")
        rows.append(("Break-even", *even))
    if saved := first(business.yearly_savings):
        rows.append(("Savings", fixed(saved), f"{currency} a year, at first"))
    rows.append(("Investment", fixed(first(appraisal.investment)), currency))
    peak = first(appraisal.peak_funding_period)
    when = "" if math.isnan(peak) else f", in {wording.period_word(model)} {peak:.0f}"
    rows.append(("Peak funding", fixed(first(appraisal.peak_funding)), currency + when))
    rows.append(("Payback", *_months(appraisal.payback_months, model)))
    if rate := first(plan.discount_rate):
        rows.append(("Discounted payback", *_months(appraisal.discounted_payback_months, model)))
    rows.append(("NPV", fixed(first(appraisal.npv)), f"{currency} {wording.npv_basis(model)}"))
    for label, value in (("IRR", appraisal.irr), ("MIRR", appraisal.mirr))[: 2 if rate else 1]:
        rows.append((label, fixed(100 * first(value), 1), "" if math.isnan(first(value)) else "% a year"))
    say(wording.payback_verdict(model), strong=True)
    table(None, rows, "lrl")
    paragraph(cautions.all_of(model))


def _months(value: Floats, model: Model) -> tuple[str, str]:
    if math.isnan(months := first(value)):
        return "none", f"within {wording.horizon_words(model)}"
    return fixed(months), "months"


def show_portfolio(models: Sequence[Model]) -> None:
    named = [(wording.title(model.project), model) for model in models]
    say(wording.portfolio_verdict(named, " within the horizon"), strong=True)
    rows = [*map(_portfolio_row, models)]
    table(("Project", "In", "Unit cost", "Investment", "Months", "NPV", "IRR"), rows, "lrrrrrr")
    flagged = any(map(cautions.faults, models))
    note = "* Fails a check or a requirement, or has lines with no price: see the warnings."
    paragraph([note if flagged else "", *cautions.assumed_in_portfolio(models)])


def _portfolio_row(model: Model) -> tuple[str, ...]:
    appraisal = model.business.appraisal
    return (
        model.project.name + (" *" if cautions.faults(model) else ""),
        model.project.currency,
        fixed(first(appraisal.plan.unit_cost)),
        fixed(first(appraisal.investment), 0),
        fixed(first(appraisal.payback_months)),
        fixed(first(appraisal.npv), 0),
        percent(first(appraisal.irr), 0),
    )


def show_break_even(model: Model) -> None:
    business, currency = model.business, model.project.currency
    appraisal, plan = business.appraisal, business.appraisal.plan
    say(wording.break_even_verdict(model), strong=True)
    if not business.is_sold:
        say(wording.payback_verdict(model))
        paragraph(cautions.all_of(model))
        return
    rows = [
        ("Price", fixed(first(plan.price)), currency),
        ("Unit cost", fixed(first(plan.unit_cost)), currency),
        ("Margin", fixed(first(business.unit_margin)), f"{currency} a unit"),
    ]
    if not math.isnan(units := first(appraisal.break_even_units)):
        planned, to_cover = first(business.yearly_sales), first(appraisal.annual_fixed_costs)
        rows += [
            ("Fixed costs and depreciation", fixed(to_cover), f"{currency} a year"),
            ("Break-even", fixed(units), "units a year"),
            ("Revenue at break-even", fixed(first(business.break_even_revenue)), f"{currency} a year"),
            ("Planned sales", fixed(planned), "units in the first year of sales"),
            ("Margin of safety", fixed(100 * first(business.margin_of_safety), 1), "% of planned sales"),
        ]
    table(None, rows, "lrl")
    paragraph(wording.left_out_of_break_even(model))
    paragraph(cautions.all_of(model))
