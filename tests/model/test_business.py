import pytest

import costing
from tests.builders import codes, error_of, evaluated, write_project


def business(*lines):
    return "business:\n" + "".join(f"  {line}\n" for line in lines)


SOLD = ("period: year", "horizon: 3", "price: 150", "sales: 10")


def test_a_small_case_by_hand(tmp_path):
    # A margin of 50 on 10 units, less 100 of rent: 400 a year repays 1,000 in two and a half.
    terms = (
        "investments: {Tools: {amount: 1000, depreciation: 4 years}}",
        "fixed_costs: {Rent: 100}",
        "discount_rate: 10%",
    )
    result = evaluated(tmp_path, business(*SOLD, *terms))
    assert (result.payback_months, result.payback_period, result.peak_funding) == (30, 3, 1000)
    assert result.break_even_units == (100 + 250) / 50
    assert result.npv == pytest.approx(-1000 + 400 / 1.1 + 400 / 1.21 + 400 / 1.331)
    assert (result.discounted_payback_months, codes(result)) == (None, [])


def test_rates_become_amounts_a_period(tmp_path):
    terms = (
        "period: 2 weeks",
        "horizon: 1 year",
        "price: 150",
        "sales: 52 / year",
        "fixed_costs: {Rent: 130 / month}",
    )
    flow = evaluated(tmp_path, business(*terms)).cash_flow
    assert (len(flow), *flow.loc[26, ["units_sold", "fixed_costs"]]) == pytest.approx((27, 2, -60))


def test_timing_of_investments_stock_and_fixed_costs(tmp_path):
    terms = (
        *("horizon: 4", "price: 150", "sales: {3: 5}", "production: {2: 10, 3: 0}", "working_capital: 7"),
        "investments: {Design: {amount: 600, from: 1, until: 2}, Licence: 50}",
        "fixed_costs: {Hire: {amount: 20, from: 2, until: 3}}",
    )
    assert evaluated(tmp_path, business(*terms)).cash_flow["net"].tolist() == [-57, -300, -1320, 730, 757]


def test_growth_and_mark_up(tmp_path):
    terms = (
        "period: year",
        "horizon: 2",
        "markup: 50%",
        "sales: 10",
        "growth: {price: 10%, costs: 5%, volume: 100%}",
    )
    assert evaluated(tmp_path, business(*terms)).cash_flow["net"].tolist() == pytest.approx(
        [0, 500, 20 * (165 - 105)]
    )


def test_only_labour_learns(tmp_path):
    # Two units at 80 % average 0.8 of the first one's labour.
    terms = (
        "horizon: 1",
        "price: 500",
        "sales: 2",
        "learning_curve: {rate: 80%, labour: unit_costs.assembly}",
    )
    flow = evaluated(tmp_path, business(*terms) + "unit_costs: {Assembly: 50}").cash_flow
    assert flow["production_cost"][1] == pytest.approx(-2 * (100 + 40))


def test_a_machine_repaid_by_savings(tmp_path):
    terms = (
        "period: week",
        "investments: {Machines: 12 * unit_cost}",
        "savings: {Labour: 2 h / week * 25 / h}",
    )
    result = evaluated(tmp_path, business(*terms))
    assert (result.payback_period, result.price, result.break_even_units, codes(result)) == (
        24,
        None,
        None,
        [],
    )


@pytest.mark.parametrize(
    ("terms", "code"),
    [
        (("savings: {Labour: 5}", "investments: {Training: 9}"), "machine-not-paid-for"),
        (("price: 90", "sales: 1"), "no-margin"),
        (("price: 150", "horizon: 3", "sales: {1: 1, 9: 5}"), "after-horizon"),
        (("price: 150", "sales: 1", "investments: {A: {amount: 9, depreciation: 5}}"), "unit-unclear"),
    ],
)
def test_misleading_plans_are_warned_of(tmp_path, terms, code):
    assert codes(evaluated(tmp_path, business(*terms))) == [code]


def test_tooling_left_out_of_the_investments_is_warned_of(tmp_path):
    bom = "Part,Qty,Unit price,Tool cost\nBody,1,100,5000"
    assert codes(evaluated(tmp_path, business(*SOLD), bom)) == ["tooling-not-budgeted"]
    assert codes(evaluated(tmp_path, business(*SOLD, "investments: {Tools: tooling_cost}"), bom)) == []


def test_several_rates_of_return_are_all_listed(tmp_path):
    # -2,000, 10,000, -10,000 has the roots (3 +- sqrt 5) / 2.
    terms = ("period: year", "horizon: 2", "savings: {Once: {amount: 10000, until: 1}}")
    result = evaluated(
        tmp_path, business(*terms, "investments: {A: 20 * unit_cost, B: {amount: 10000, period: 2}}")
    )
    assert result.irr == pytest.approx(0.381966)
    assert "(38.2 %, 261.8 %)" in result.warnings[0].message


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ((*SOLD, "production: 8"), "line 5: by the end of period 1, 10 units are sold but only 8 are made."),
        (
            (*SOLD, "discount_rate: 10"),
            "line 6: business.discount_rate is 10, which means 1,000 %. Write it with %",
        ),
        ((*SOLD, "tax_rate: 120%"), "line 6: business.tax_rate must be from 0 % to 100 %."),
        ((*SOLD, "markup: 5%"), "a price or a markup, not both"),
        ((*SOLD, "investments: {A: {amount: 1, period: 4}}"), "is 4 periods, not a whole number from 0 to 3"),
        ((*SOLD, "fixed_costs: {A: 3 h}"), "line 6: business.fixed_costs.a must be so much a period"),
        (("sales: 3",), "line 2: there are sales, so business needs a price"),
        (("period: year", "horizon: 18 months"), "line 3: business.horizon is 1.5 periods"),
        (("horizon: 1e9",), "from 1 to 5200"),
        (("price: npv", "sales: 1"), "in a loop"),
    ],
)
def test_impossible_plans_name_their_line(tmp_path, terms, message):
    assert message in error_of(tmp_path, business(*terms))


def test_a_business_case_refuses_lines_with_no_price_unless_allowed(tmp_path):
    project = costing.load(
        write_project(tmp_path, business(*SOLD), "Part,Qty,Unit price\nBody,1,100\nLid,1,")
    )
    with pytest.raises(costing.InputError, match=r'cell C3: "Lid" has no price'):
        _ = costing.evaluate(project).npv
    with pytest.raises(costing.InputError, match="no price"):
        costing.evaluate(project).value("npv")
    allowed = costing.evaluate(project, allow_unpriced=True)
    assert (allowed.npv, codes(allowed)) == (1500, ["unpriced-line"])


def test_requirements_are_judged_and_never_is_later_than_any_limit(tmp_path):
    yaml = (
        business(*SOLD, "investments: {A: 9000}")
        + "requirements: {Soon: payback_months <= 24, Cheap: unit_cost <= 100}"
    )
    (warning,) = evaluated(tmp_path, yaml).warnings
    assert (
        warning.message
        == 'the requirement "Soon" is not met: payback_months is never reached, and must be at most 24.'
    )


def test_unit_costs_build_on_the_subtotal(tmp_path):
    result = evaluated(
        tmp_path, "unit_costs: {Labour: 20, Overhead: 50% * subtotal, Freight: 10% * bom_cost}"
    )
    assert result.categories.values.tolist() == [
        ["Bought parts", 100],
        ["Overhead", 60],
        ["Labour", 20],
        ["Freight", 10],
    ]
