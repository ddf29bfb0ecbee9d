"""The JSON of `costing payback`, `breakeven` and `cashflow`."""

import numpy as np

from costing.arrays import Real, round_up
from costing.model import listings
from costing.model.listings import plain, rows_of
from costing.model.model import Model
from costing.outputs.json_documents.frame import Document, heading

_FIGURES = ("investment", "payback_months", "discounted_payback_months", "peak_funding", "npv", "irr", "mirr")


def _heading(model: Model) -> Document:
    return {**heading(model.project), "complete": not model.unpriced}


def _unit_economics(model: Model) -> Document:
    appraisal = model.business.appraisal
    return {
        **_heading(model),
        "unit_cost": plain(appraisal.plan.unit_cost),
        "price": plain(appraisal.plan.price) if model.business.is_sold else None,
        "break_even_units": plain(appraisal.break_even_units),
        "break_even_whole_units": _whole(round_up(appraisal.break_even_units)),
    }


def _whole(value: Real) -> int | None:
    return None if (number := plain(value)) is None else int(number)


def payback_document(model: Model) -> Document:
    appraisal = model.business.appraisal
    return {
        **_unit_economics(model),
        **{name: plain(getattr(appraisal, name)) for name in _FIGURES},
        "payback_period": _whole(appraisal.payback_period),
        "peak_funding_period": _whole(appraisal.peak_funding_period),
        "period": model.business.spec.period,
        "horizon": appraisal.plan.horizon,
        "tooling_cost": plain(model.estimate.tooling_cost),
        "assumed_share": plain(model.estimate.assumed_share),
        "design_passes": all(result.passed.all() for result in model.steps),
        "requirements": [{"name": r.name, "met": bool(np.all(r.passed))} for r in model.requirements],
    }


def break_even_document(model: Model) -> Document:
    appraisal = model.business.appraisal
    return {
        **_unit_economics(model),
        "annual_fixed_costs": plain(appraisal.annual_fixed_costs),
        "break_even_revenue": plain(model.business.break_even_revenue),
        "planned_units": plain(model.business.yearly_sales),
    }


def cash_flow_document(model: Model) -> Document:
    periods = rows_of(listings.period_listing(model.business.appraisal))
    return {**_heading(model), "period": model.business.spec.period, "periods": periods}
