import pytest
from pytest import approx

from tests.builders import cli
from tests.what_if import pin_shop, shop


def solved(folder, vary, target):
    return cli("solve", folder, "--vary", vary, "--target", target, "--json").json


def fed_back(folder, solution):
    return cli(
        "payback", folder, "--json", *(word for each in solution["set"] for word in ("--set", each))
    ).json


@pytest.mark.parametrize(
    ("vary", "value"),
    [
        ("price", 100 + 600 / 23),
        ("price=110:400", 100 + 600 / 23),
        ("sales", 120 / 23),
        ("unit_cost", 150 - 600 / 23),
        ("prices.Body", 150 - 600 / 23),
        ("price_factors.Body", 150 - 600 / 23),  # in %, of 100
        ("investments.tools", 500 * 23),
    ],
)
def test_the_value_has_its_closed_form_and_meets_the_target_as_printed(tmp_path, vary, value):
    solution = solved(shop(tmp_path), vary, "payback_months=23")
    assert solution["value"] == approx(value, rel=1e-5)
    assert solution["exact"]
    assert 22.99 < fed_back(tmp_path, solution)["payback_months"] <= 23


def test_a_round_answer_is_printed_round(tmp_path):
    ended = cli("solve", shop(tmp_path), "--vary", "price", "--target", "payback=2 years")
    assert '--set "business.price=125"' in ended.out
    assert "With price at 125 or more, the payback is at most 24.00 months." in ended.words


def test_npv_and_irr_are_met_from_above(tmp_path):
    shop(tmp_path, business="discount_rate: 10%")
    annuity = (1 - 1.1**-5) / (1.1 ** (1 / 12) - 1)
    for target in ("npv=0", "irr=10%"):
        solution = solved(tmp_path, "price", target)
        assert solution["value"] == approx(100 + 600 / annuity, rel=1e-5)
        assert fed_back(tmp_path, solution)["npv"] >= 0


def test_volume_scales_every_step_of_sales_and_production(tmp_path):
    shop(tmp_path, sales="{1: 10, 7: 240 / year}", business="production: {1: 10, 7: 20}")
    solution = solved(tmp_path, "volume", "payback_months=12")
    assert solution["value"] == approx(
        100 * 120 / 180, rel=1e-5
    )  # 120 units repay it, of 180 in the first year
    assert 11.99 < fed_back(tmp_path, solution)["payback_months"] <= 12


def test_sales_that_are_a_rate_are_solved_by_the_year(tmp_path):
    shop(tmp_path, "n: 120 / year", sales="n")
    assert solved(tmp_path, "sales", "payback_months=24")["set"] == ["business.sales=60/year"]


def test_a_target_inside_a_step_gives_the_last_load_before_it(tmp_path):
    pin_shop(tmp_path)
    solution = solved(tmp_path, "load", "unit_cost=150")
    assert (solution["set"], solution["value_si"], solution["exact"]) == (["load=20 kN"], 20_000, False)
    assert (
        "pin goes from P2 to P3"
        in cli("solve", tmp_path, "--vary", "load", "--target", "unit_cost=150").words
    )


def test_a_design_that_fails_is_no_answer(tmp_path):
    assert solved(pin_shop(tmp_path), "load", "unit_cost=500")["set"] == ["load=30 kN"]


def test_it_says_when_no_value_or_every_value_meets_the_goal(tmp_path):
    shop(tmp_path, "p: {value: 150, low: 140, high: 160}", price="p")
    none = solved(tmp_path, "p", "payback_months=6")
    assert (none["outcome"], none["value"], none["value_outside_range"]) == ("none", None, 200)
    assert none["nearest"]["figures"]["payback_months"] == approx(10)
    assert solved(tmp_path, "p=140:160", "payback_months=30")["outcome"] == "all"
    assert (
        "No value of p from 140 to 160"
        in cli("solve", tmp_path, "--vary", "p", "--target", "payback=6").words
    )


def test_a_goal_that_is_met_only_just_short_of_overselling_is_found(tmp_path):
    # The NPV is 60 (150 sales - 1,100) - 6,000, and sales over 11 are invalid.
    shop(tmp_path, business="production: 11")
    assert solved(tmp_path, "sales", "npv=26910")["value"] == approx(10.99)


def test_a_value_that_sets_timing_is_solved_in_whole_numbers(tmp_path):
    assert solved(shop(tmp_path, business="horizon: 60"), "horizon", "npv=1200")["value"] == 15


def test_the_crossing_nearest_to_today_is_given_and_the_other_named(tmp_path):
    # The NPV is 60 (p - 100) (40 - p / 5) - 6,000, which is 18,000 at 150 -+ sqrt(500).
    shop(tmp_path, "p: 160", price="p", sales="40 - p / 5")
    solution = solved(tmp_path, "p=100:200", "npv=18000")
    assert [solution["value"], *solution["other_values"]] == approx(
        [150 + 500**0.5, 150 - 500**0.5], rel=1e-5
    )


@pytest.mark.parametrize(
    ("vary", "target", "message"),
    [
        ("laod", "npv=0", 'Did you mean "load"?'),
        ("load", "payback_month=3", 'Did you mean "payback_months"'),
        ("load=1:2", "npv=0", "load must be a value in N"),
        ("load=1 kN", "npv=0", "write NAME or NAME=FROM:TO"),
        ("load", "npv", "write FIGURE=VALUE"),
        ("price", "irr=20", "Write it with %"),
    ],
)
def test_bad_options_are_explained(tmp_path, vary, target, message):
    ended = cli("solve", pin_shop(tmp_path), "--vary", vary, "--target", target)
    assert ended.status == 2
    assert message in ended.err


def test_a_set_unit_cost_is_a_line_of_the_cost(tmp_path):
    cost = cli("cost", shop(tmp_path), "--set", "unit_cost=80", "--json").json
    assert cost["categories"] == {"Bought parts": 100, "To the set unit cost": -20}
