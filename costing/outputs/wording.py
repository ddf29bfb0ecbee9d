"""The sentences that state a result, shared by the terminal, the page and the workbook."""

import math
from collections.abc import Sequence
from dataclasses import replace

from costing.arrays import Real, first, round_up
from costing.estimate.cost_warnings import has_no_prices
from costing.estimate.estimate import Estimate
from costing.estimate.own_total import own_total
from costing.formulas.display import counted, fixed, significant
from costing.model.model import Model
from costing.project.project import Project

PRELIMINARY_SIZING = "This is preliminary sizing for an estimate, not a certified design."


def title(project: Project) -> str:
    return f"{project.name} ({project.scenario})" if project.scenario else project.name


def money(amount: Real, currency: str, decimals: int = 2) -> str:
    return f"{fixed(first(amount), decimals)} {currency}".strip()


def period_name(period: str) -> str:
    """What one period is called: "month", or just "period" for one of two weeks."""
    return period if period.isalpha() else "period"


def period_word(model: Model) -> str:
    return period_name(model.business.spec.period)


def horizon_words(model: Model) -> str:
    plan = model.business.appraisal.plan
    years, rest = divmod(plan.horizon, plan.periods_per_year)
    if not rest:
        return counted(years, "year")
    if plan.periods_per_year == 26:
        return counted(plan.horizon * 2, "week")
    return counted(plan.horizon, period_word(model))


def months(value: Real, model: Model) -> str:
    """A payback for a sentence. One that never comes is NaN or infinite."""
    time = first(value)
    return f"{fixed(time)} months" if math.isfinite(time) else f"not within {horizon_words(model)}"


def payback_verdict(model: Model, with_period: bool = True) -> str:
    appraisal, name, currency = model.business.appraisal, title(model.project), model.project.currency
    if math.isnan(time := first(appraisal.payback_months)):
        short = money(-appraisal.flow["cumulative"][-1], currency, 0)
        return f"{name} does not pay back within {horizon_words(model)}: it is then {short} short."
    if time == 0:
        return f"{name} has nothing to pay back: its cash never falls below zero."
    period = f", in {period_word(model)} {first(appraisal.payback_period):.0f}" if with_period else ""
    return f"{name} pays back in {fixed(time)} months{period}."


def portfolio_verdict(cases: Sequence[tuple[str, Model]], within: str = "") -> str:
    """Of business cases, each with its name."""
    times = [(first(model.business.appraisal.payback_months), name) for name, model in cases]
    paying = [(time, name) for time, name in times if not math.isnan(time)]
    if not paying:
        return f"None of {len(cases)} projects pays back{within}."
    time, name = min(paying, key=lambda pair: pair[0])
    verdict = f"{len(paying)} of {len(cases)} projects {'pay' if paying[1:] else 'pays'} back{within}."
    return f"{verdict} {name} is the soonest, at {fixed(time)} months."


def npv_basis(model: Model) -> str:
    rate = first(model.business.appraisal.plan.discount_rate)
    discounting = f"at {significant(100 * rate)} % a year" if rate else "not discounted"
    return f"over {horizon_words(model)}, {discounting}"


def left_out_of_break_even(model: Model) -> list[str]:
    expensed = first(model.business.undepreciated_investment)
    amount = money(expensed, model.project.currency, 0)
    return [f"This leaves out {amount} of investment that is not depreciated."] if expensed else []


def whole_units(units: Real) -> str:
    return fixed(first(round_up(first(units))), 0)


def break_even_verdict(model: Model) -> str:
    business, name = model.business, title(model.project)
    plan, units = business.appraisal.plan, first(business.appraisal.break_even_units)
    if not business.is_sold:
        return f"{name} is repaid by savings, not by sales, so it has no break-even volume."
    if first(plan.price) <= first(plan.unit_cost):
        return f"{name} never breaks even: its price is not above its unit cost."
    if math.isnan(units):
        return f"{name} has no break-even volume: nothing is sold within {horizon_words(model)}."
    if units <= 0:
        return f"{name} breaks even from the first unit: it has no fixed costs or depreciation to cover."
    return f"{name} breaks even at {whole_units(units)} unit{'s' * (whole_units(units) != '1')} a year."


def cost_verdict(estimate: Estimate) -> str:
    project, batch = estimate.project, first(estimate.batch)
    amount = money(estimate.unit_cost, project.currency)
    name = title(project) if estimate.stage == "production" else f"A prototype of {title(project)}"
    if has_no_prices(estimate.lines):
        return f"{name} has no prices, so it has no total. It lists {counted(project.bom.size, 'line')}."
    if not estimate.complete:
        missing = counted(int(estimate.lines.unpriced.sum()), "line")
        return f"{name} costs at least {amount}. The total is INCOMPLETE: {missing} could not be priced."
    each = "" if project.bom_alone or estimate.stage == "prototype" else " a unit"
    return f"{name} costs {amount}{each}{f', in batches of {significant(batch)}' if batch > 1 else ''}."


def against_own_total(estimate: Estimate) -> list[str]:
    """How the cost stands to the total that the BOM's file states. A project's BOM need not have one."""
    table, own = estimate.project.bom.table, own_total(estimate.lines)
    if own:
        only_sheet = len(table.readings) == 1 and own.where.sheet == table.readings[0].sheet
        place = replace(own.where, file="", sheet=None if only_sheet else own.where.sheet)
        theirs = f"the file's own total in {place}"
        subject = "This" if estimate.project.bom_alone else "The BOM's cost"
        gap = fixed(abs(own.lines - own.value))
        if not own.agrees:
            return [f"{subject} differs by {gap} from {theirs}, which is {fixed(own.value)}. {own.cause}"]
        return [f"{subject} agrees with {theirs}{f', but for {gap} of rounding' * (gap != fixed(0))}."]
    if not estimate.project.bom_alone or has_no_prices(estimate.lines) or table.file_total:
        return []
    others = [f"Read another way, {each}." for each in table.other_readings[:2]]
    return ["The file has no total to check this against.", *others]


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def with_unit(what: str, unit: str) -> str:
    return f"{what} [{unit}]" if unit else what
