"""Cases worked by hand. Unless a test says otherwise, a unit costs 6 and sells at 10."""

import pytest
from pytest import approx

from costing.finance.appraisal import Appraisal
from costing.finance.plan import Investment
from costing.model.listings import period_listing
from tests.finance.plans import plan_selling, series


def flow_selling(*units, **changes):
    return period_listing(Appraisal(plan_selling(*units, **changes)))


def test_units_are_paid_when_made_and_count_in_profit_when_sold():
    flow = flow_selling(0, 0, 10, production=series(0, 10, 0))
    assert flow["stock"] == [0, 10, 0]
    assert flow["net"] == [0, -60, 100]
    assert flow["profit"] == [0, 0, 40]


def test_stock_is_at_average_cost_and_written_off_at_the_horizon():
    # 10 made at 6 and 5 sold; 5 more at 9 make 10 worth 75, of which 4 are sold; 6 worth 45 are left.
    flow = flow_selling(0, 5, 4, 0, production=series(0, 10, 5, 0), cost_growth=0.5)
    assert flow["profit"] == approx([0, 50 - 30, 40 - 30, -45])
    assert flow["net"] == approx([0, 50 - 60, 40 - 45, 0])


def test_losses_are_carried_forward_and_never_back():
    # Profits of -100, 80, 80, -40, 80 leave 0, 0, 60, 0, 40 to be taxed.
    flow = flow_selling(
        *(0, 20, 20, 0, 20),
        investments=[Investment("Licence", 100)],
        tool_replacement=series(0, 0, 0, 40, 0),
        tax_rate=0.25,
    )
    assert flow["tax"] == [0, 0, -15, 0, -10]


def test_offset_losses_earn_a_credit_at_once():
    flow = flow_selling(0, 20, investments=[Investment("Licence", 100)], tax_rate=0.25, tax_losses="offset")
    assert flow["tax"] == [25, -20]
    assert flow["net"] == [-75, 60]


def test_depreciation_starts_after_the_last_payment():
    flow = flow_selling(*[0] * 7, investments=[Investment("Tool", 100, 1, 2, life=2.5)])
    assert flow["investment"] == [0, -50, -50, 0, 0, 0, 0]
    assert flow["depreciation"] == approx([0, 0, 0, 40, 40, 20, 0])
    assert flow["profit"] == approx([0, 0, 0, -40, -40, -20, 0])


@pytest.mark.parametrize(("salvage", "last_tax"), [(70, -25), (50, -15), (0, 10)])
def test_salvage_is_taxed_on_its_gain_over_book_value(salvage, last_tax):
    # Each year earns 40 + 15 and depreciates 25, which leaves a book value of 50.
    tool = Investment("Tool", 100, life=4, salvage=salvage)
    flow = flow_selling(
        0, 10, 10, investments=[tool], savings=series(0, 15, 15), tax_rate=0.5, tax_losses="offset"
    )
    assert flow["salvage"] == [0, 0, salvage]
    assert flow["tax"] == approx([0, -15, last_tax])


def test_declining_balance_steps_yearly_and_leaves_its_rest_to_the_horizon():
    # Half-years; over three years at factor 1.5, half the book value goes each year: 400, 200, 100.
    tool = Investment("Tool", 800, life=6, method="declining-balance", factor=1.5)
    flow = flow_selling(*[0] * 9, periods_per_year=2, investments=[tool])
    assert flow["depreciation"] == approx([0, 200, 200, 100, 100, 50, 50, 0, 0])
    assert flow["profit"][-1] == approx(-100)


def test_declining_balance_over_less_than_a_year():
    tool = Investment("Tool", 90, life=3, method="declining-balance")
    flow = flow_selling(*[0] * 5, periods_per_year=12, investments=[tool])
    assert flow["depreciation"] == approx([0, 30, 30, 30, 0])


def test_growth_steps_once_a_year():
    each = series(0, 1, 1, 1)
    rates = {"price_growth": 0.1, "cost_growth": 0.5, "savings_growth": -0.2}
    flow = flow_selling(
        0, 1, 1, 1, periods_per_year=2, fixed_costs=2 * each, savings=5 * each, tool_replacement=each, **rates
    )
    assert flow["revenue"] == approx([0, 10, 10, 11])
    assert flow["production_cost"] == approx([0, -6, -6, -9])
    assert flow["fixed_costs"] == approx([0, -2, -2, -3])
    assert flow["savings"] == approx([0, 5, 5, 4])
    assert flow["tool_replacement"] == [0, -1, -1, -1]


def test_only_labour_learns():
    # Labour of 100, 160, 256 and 409.6 in all after 1, 2, 4 and 8 units, beside 50 a unit of parts.
    flow = flow_selling(0, 1, 1, 2, 4, unit_cost=150, labour=100, learning_rate=0.8)
    assert flow["production_cost"] == approx([0, -150, -110, -196, -353.6])


def test_working_capital_comes_back_untaxed():
    flow = flow_selling(0, 0, 0, working_capital=121, tax_rate=0.3, tax_losses="offset", discount_rate=0.1)
    assert flow["net"] == [-121, 0, 121]
    assert flow["discounted_cumulative"] == approx([-121, -121, -21])


def test_nothing_is_minus_zero():
    assert "-0.0" not in str(flow_selling(0, 0, working_capital=5, investments=[Investment("Tool", 1)]))


def test_an_investment_beyond_the_horizon_is_refused():
    with pytest.raises(ValueError, match="periods 0 to 1"):
        plan_selling(0, 1, investments=[Investment("Tool", 1, 1, 2)])
