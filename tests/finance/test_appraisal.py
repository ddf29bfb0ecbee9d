from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from costing.finance.appraisal import Appraisal
from costing.finance.cash_flow_rules import PARTS
from costing.finance.plan import Investment
from tests.finance.plans import plan_of, plan_selling, series

FIGURES = [
    *("investment", "annual_fixed_costs", "break_even_units", "npv", "irr", "mirr"),
    *("payback_periods", "payback_period", "payback_months", "discounted_payback_months"),
    *("peak_funding", "peak_funding_period"),
]


def test_bed_lift():
    """Izquierdo Conde, Design of Automated System for Helping People with Reduced Mobility..., 2020."""
    each = series(0, *[1] * 130)
    costs = {"investments": [Investment("Start-up", 150_000)], "fixed_costs": 6162 * each}
    plan = plan_of(26, 130, price=13467.33, unit_cost=1612.78, sales=each, **costs)
    case = Appraisal(plan)
    assert case.flow["profit"][1] == approx(5692.55)
    assert case.break_even_units == approx(13.5, abs=0.05)
    assert case.payback_months == approx(12.16, abs=0.005)


def test_pipe_bender():
    """Mofokeng, Detail Design: Pipe bending machine, 2023, which rounds the payments as here."""
    investments = [
        Investment("Development", 3 * 70_000, 1, 3),
        Investment("Tooling", 424_000, 3, 3),
        Investment("Alpha units", 3 * 2988.76, 4, 4),
        Investment("Beta units", 6 * 0.75 * 2988.76, 5, 5),
    ]
    sales, production = series(*[0] * 8, 200, *[260] * 12), series(*[0] * 6, 50, 150, *[260] * 13)
    case = Appraisal(
        plan_of(
            12, 20, price=1400, unit_cost=892.53, sales=sales, production=production, investments=investments
        )
    )
    printed = [-70, -140, -634, -642.97, -656.42, -701.05, -834.93, -786.98, -655.04, -523.10]
    printed += [-391.16, -259.23, -127.27, 4.67, 136.61, 268.55, 400.50, 532.44, 664.38, 796.32]
    assert case.flow["cumulative"][1:, 0] / 1000 == approx(printed, abs=0.1)
    assert case.payback_months == approx(13.96, abs=0.005)
    assert (case.payback_period, case.peak_funding_period) == (14, 7)
    assert case.peak_funding == approx(834_900, abs=50)


def test_a_machine_repaid_by_savings():
    # Half-years at 10 %, which is 21 % a year: -100, 66, 72.6 are worth -100, 60, 60 today.
    plan = plan_selling(
        0, 0, 0, periods_per_year=2, investments=[Investment("Press", 100)], savings=series(0, 66, 72.6)
    )
    case = Appraisal(replace(plan, discount_rate=0.21, reinvestment_rate=0.21))
    assert case.npv == approx(20)
    assert case.payback_months == approx(6 * (1 + 34 / 72.6))
    assert case.discounted_payback_months == approx(6 * (1 + 40 / 60))
    assert case.mirr == approx((66 * 1.1 + 72.6) / 100 - 1)
    assert case.irr == approx(((66 + (66**2 + 400 * 72.6) ** 0.5) / 200) ** 2 - 1)
    assert np.isnan(case.break_even_units)


def test_break_even_takes_the_first_period_with_sales():
    tool = Investment("Tool", 120, 1, 1, life=4)
    plan = plan_selling(0, 0, 5, 5, periods_per_year=4, fixed_costs=series(0, 99, 10, 99), investments=[tool])
    assert Appraisal(plan).break_even_units == approx((10 + 30) * 4 / (10 - 6))


@pytest.mark.parametrize("price", [0.2, 0.1 + 0.2])
def test_no_margin_never_pays_back(price):
    case = Appraisal(plan_selling(0, 7, 7, price=price, unit_cost=0.3, investments=[Investment("Tool", 1)]))
    assert np.isnan(
        [case.payback_months, case.payback_period, case.break_even_units, case.irr, case.mirr]
    ).all()


def test_no_funding_needed():
    case = Appraisal(plan_selling(0, 1))
    assert (case.payback_months, case.payback_period, case.peak_funding, case.investment) == (0, 0, 0, 0)
    assert np.isnan(case.peak_funding_period)


def test_rounding_does_not_delay_payback():
    plan = plan_selling(*[0] * 13, savings=series(0, *[0.1] * 12), investments=[Investment("Jig", 1)])
    assert Appraisal(plan).payback_period == 10


def test_all_roots_are_annual():
    # -100, 230, -132 has roots of 10 % and 20 % a half-year.
    plan = plan_selling(
        0, 0, 0, periods_per_year=2, savings=series(0, 230, 0), fixed_costs=series(100, 0, 132)
    )
    assert Appraisal(plan).irr_roots() == approx([0.21, 0.44])


RANGES = {
    "price": (8, 20),
    "unit_cost": (5, 9),
    "labour": (0, 5),
    "learning_rate": (0.8, 1),
    "working_capital": (0, 100),
    **dict.fromkeys(["discount_rate", "finance_rate", "reinvestment_rate", "tax_rate"], (0, 0.4)),
    **dict.fromkeys(["price_growth", "cost_growth", "savings_growth"], (-0.1, 0.1)),
    **dict.fromkeys(["sales", "fixed_costs", "savings", "tool_replacement"], (0, 20)),
    **dict.fromkeys(["amount", "salvage"], (0, 100)),
    "production": (20, 25),
}
SEEDS = st.integers(0, 2**32)
DRAWS = 250


def random_inputs(seed, varied):
    random = np.random.default_rng(seed)
    return {
        name: random.uniform(*limits, DRAWS if name in varied else None) for name, limits in RANGES.items()
    }


def full_plan(inputs, tax_losses="carry-forward"):
    inputs = dict(inputs)
    amount, salvage = inputs.pop("amount"), inputs.pop("salvage")
    investments = [
        Investment("Design", amount, 0, 1),
        Investment("Tool", amount, 1, 2, life=5.5, salvage=salvage),
        Investment("Press", amount, life=20, method="declining-balance"),
    ]
    for name in ("sales", "production", "fixed_costs", "savings"):
        inputs[name] = series(0, 0, *[1] * 11) * inputs[name]
    inputs["tool_replacement"] = series(0, *[0, 0, 0, 9] * 3) * inputs["tool_replacement"]
    return plan_of(4, 12, investments=investments, tax_losses=tax_losses, **inputs)


@pytest.mark.parametrize("varied", [*([name] for name in RANGES), list(RANGES)], ids="+".join)
@pytest.mark.parametrize("tax_losses", ["carry-forward", "offset"])
def test_arrays_give_what_a_loop_gives(varied, tax_losses):
    inputs = random_inputs(len(varied[0]), varied)
    batch = Appraisal(full_plan(inputs, tax_losses))
    for draw in (0, 1, DRAWS - 1):
        alone = Appraisal(full_plan(inputs | {name: inputs[name][draw] for name in varied}, tax_losses))
        for figure in FIGURES:
            assert getattr(alone, figure).shape == (1,)
            in_batch = np.broadcast_to(getattr(batch, figure), DRAWS)[draw]
            assert in_batch == approx(getattr(alone, figure)[0], rel=1e-10, nan_ok=True), figure


@settings(max_examples=20)
@given(SEEDS)
def test_the_books_balance(seed):
    flow = Appraisal(full_plan(random_inputs(seed, RANGES))).flow
    np.testing.assert_allclose(sum(flow[part.name] for part in PARTS), flow["net"], atol=1e-9)
    # Profit and cash differ only in timing.
    np.testing.assert_allclose(flow["profit"].sum(axis=0), (flow["net"] - flow["tax"]).sum(axis=0), atol=1e-9)


@given(SEEDS)
def test_npv_at_every_irr_is_zero(seed):
    plan = full_plan(random_inputs(seed, []) | {"sales": 20.0, "price": 16.0})
    roots = Appraisal(plan).irr_roots()
    assert roots
    for rate in roots:
        case = Appraisal(replace(plan, discount_rate=rate))
        assert case.npv == approx(0, abs=1e-7 * np.abs(case.flow["discounted"]).sum())
