"""What makes the figures of a business case mislead. With draws, it goes by the first."""

from costing.arrays import first
from costing.formulas.display import fixed, percent
from costing.formulas.scope import Figure
from costing.model.business import Business


def report_business_warnings(business: Business) -> None:
    _report_uncounted_costs(business)
    _report_negative_costs(business)
    _report_idle_sales(business)
    if len(roots := business.appraisal.irr_roots()) > 1:
        rates = ", ".join(map(percent, roots))
        message = f"the NPV is zero at several yearly rates ({rates}). Judge by NPV or MIRR, not IRR."
        business.problems.warn("several-irr", message, business.where)


def _costs(business: Business) -> list[Figure]:
    entries = [*business.spec.investments.values(), *business.spec.fixed_costs.values()]
    return [business.estimate.scope.figure(entry.amount.name) for entry in entries]


def _report_uncounted_costs(business: Business) -> None:
    estimate = business.estimate
    behind_costs = [used.name for figure in _costs(business) for used in figure.reach()]
    others = [*business.spec.savings.values(), *estimate.project.spec.unit_costs.values()]
    behind_others = [used.name for each in others for used in estimate.scope.figure(each.amount.name).reach()]
    budgeted = {name.partition(".")[0] for name in behind_costs + behind_others} & {"tooling_cost", "tooling"}
    if (tooling := first(estimate.tooling_cost)) > 0 and not budgeted:
        message = f"the BOM needs tools for {fixed(tooling)}, but no investment uses tooling_cost."
        business.problems.warn("tooling-not-budgeted", message, business.where)
    at_either_stage = {name.removeprefix("prototype.").partition(".")[0] for name in behind_costs}
    paid_for = at_either_stage & {"unit_cost", "bom_cost", "category", "line"}
    if not business.appraisal.flow["units_made"].any() and not paid_for:
        message = (
            "no unit is made and no investment uses unit_cost, so the machine's own cost is not counted."
        )
        business.problems.warn("machine-not-paid-for", message, business.where)


def _report_negative_costs(business: Business) -> None:
    """Many people write money that goes out with a minus sign."""
    for figure in _costs(business):
        if first(figure.value) < 0:
            message = f"{figure.name} is below zero, so it counts as money that comes in."
            business.problems.warn("negative-cost", message, figure.origin)


def _report_idle_sales(business: Business) -> None:
    plan, earner = business.appraisal.plan, business.spec.price or business.spec.markup
    if earner and not business.appraisal.flow["units_sold"].any():
        message = "there is a price, but nothing is sold within the horizon."
        business.problems.warn("no-sales", message, business.where)
    elif earner and first(plan.price) <= (cost := first(plan.unit_cost)):
        message = f"the price is not above the unit cost of {fixed(cost)}, so sales earn nothing."
        business.problems.warn("no-margin", message, earner.origin)
