"""The sentences that state a result, shared by the terminal, the page and the workbook."""

import math

from costing.arrays import Real, first, round_up
from costing.formulas.display import counted, fixed, percent, significant
from costing.model.estimate import Estimate
from costing.model.model import Model
from costing.project.project import Project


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
    return (
        counted(plan.horizon * 2, "week")
        if plan.periods_per_year == 26
        else counted(plan.horizon, period_word(model))
    )


def months(value: Real, model: Model) -> str:
    return (
        f"not within {horizon_words(model)}" if math.isnan(first(value)) else f"{fixed(first(value))} months"
    )


def payback_verdict(model: Model, with_period: bool = True) -> str:
    appraisal, name, currency = model.business.appraisal, title(model.project), model.project.currency
    if math.isnan(time := first(appraisal.payback_months)):
        short = money(-appraisal.flow.cumulative[-1], currency, 0)
        return f"{name} does not pay back within {horizon_words(model)}: it is then {short} short."
    if time == 0:
        return f"{name} has nothing to pay back: its cash never falls below zero."
    period = f", in {period_word(model)} {first(appraisal.payback_period):.0f}" if with_period else ""
    return f"{name} pays back in {fixed(time)} months{period}."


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
    if not estimate.complete:
        missing = counted(int(estimate.lines.unpriced.sum()), "line")
        return f"{name} costs at least {amount}. The total is INCOMPLETE: {missing} could not be priced."
    each = "" if project.bom_alone or estimate.stage == "prototype" else " a unit"
    return f"{name} costs {amount}{each}{f', in batches of {significant(batch)}' if batch > 1 else ''}."


def cautions(model: Model) -> list[str]:
    """What should make the reader doubt or dislike the business case, each in a sentence."""
    found = []
    if model.unpriced:
        found.append("The cost is INCOMPLETE: lines with no price are counted as free.")
    if failed := [str(result.step.name) for result in model.steps if not result.passed.all()]:
        found.append(
            f"The design fails its checks in {counted(len(failed), 'sizing step')}: {', '.join(failed)}."
        )
    bom, routings = model.project.bom, model.estimate.lines.routings
    if beyond := list(dict.fromkeys(bom.names[each.line] for each in routings if not each.passed)):
        found.append(
            f"The machines cannot make {counted(len(beyond), 'part')} as routed: {', '.join(beyond)}."
        )
    if unmet := [each.name for each in model.requirements if first(each.truth) != 1]:
        found.append(f"Requirements not met: {'; '.join(unmet)}.")
    return found + assumed_caution(model.estimate)


def assumed_caution(estimate: Estimate) -> list[str]:
    share = first(estimate.assumed_share)
    shown = "Under 1 %" if share < 0.005 else percent(share, 0)
    return [f"{shown} of the unit cost rests on assumed prices or sizes."] if share > 0 else []


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def with_unit(what: str, unit: str) -> str:
    return f"{what} [{unit}]" if unit else what
