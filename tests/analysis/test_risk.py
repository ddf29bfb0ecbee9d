import math

import numpy as np
import pytest
from pytest import approx

import costing
from costing.analysis.price_ranges import uncertain_prices
from costing.analysis.risk import simulate
from costing.analysis.sampling import Sampler
from costing.analysis.variables import inputs_in_use
from tests.builders import cli, write_project
from tests.what_if import PIN_STEP, PINS, model_of, pin_shop, shop

DRAWS = 40_000
CHANCE = 0.01  # four standard errors of a chance of one half


def cost_spread(folder, entry):
    """Of a unit cost that is 100 + x."""
    write_project(folder, f"inputs: {{x: {entry}}}\nunit_costs: {{X: x}}")
    return simulate(model_of(folder), DRAWS).spreads["unit_cost"]


@pytest.mark.parametrize(
    ("entry", "mean", "sd", "p10"),
    [
        ("{value: 2, low: 0, high: 10, distribution: uniform}", 5, 10 / 12**0.5, 1),
        # Variance (a^2 + b^2 + c^2 - ab - ac - bc) / 18, and P10 = sqrt(0.1 * 10 * 2).
        ("{value: 2, low: 0, high: 10}", 4, (84 / 18) ** 0.5, 2**0.5),
        ("{value: 5, sd: 2, distribution: normal}", 5, 2, 5 - 1.28155 * 2),
        # Cutting a normal distribution at 3 sd leaves 0.98658 of its sd, and puts P10 at 1.2754 sd.
        ("{value: 6, low: 0, high: 12, distribution: normal}", 6, 2 * 0.98658, 6 - 1.2754 * 2),
        # Half a normal distribution.
        ("{value: 0, low: 0, sd: 2, distribution: normal}", 2 * 0.79788, 2 * 0.60281, 2 * 0.12566),
        # Beta(1, 5), whose distribution function is 1 - (1 - x)^5.
        ("{value: 0, low: 0, high: 12, distribution: pert}", 2, (20 / 7) ** 0.5, 12 * (1 - 0.9**0.2)),
    ],
)
def test_each_distribution_has_its_closed_form(tmp_path, entry, mean, sd, p10):
    spread = cost_spread(tmp_path, entry)
    assert (spread.mean, spread.values.std(), spread.percentile(10)) == approx(
        (100 + mean, sd, 100 + p10), abs=0.06
    )


def test_draws_that_never_pay_back_are_counted(tmp_path):
    # The margin is uniform from -10 to 40 and the payback is 600 / margin: never below a margin of 10.
    shop(tmp_path, "p: {value: 130, low: 90, high: 140, distribution: uniform}", price="p")
    found = cli("risk", tmp_path, "--draws", DRAWS, "--by", "2 years", "--json").json
    payback = found["payback_months"]
    assert payback["never"] / DRAWS == approx(0.4, abs=CHANCE)
    assert payback["p90"] is None
    assert (payback["p10"], payback["p50"]) == approx((600 / 35, 600 / 15), rel=0.03)
    assert payback["mean"] == approx(600 * math.log(4) / 30, rel=0.01)
    assert found["paid_back_by"] == [
        {"months": 24, "chance": approx(0.3, abs=CHANCE)},
        {"months": 60, "chance": approx(0.6, abs=CHANCE)},
    ]
    assert found["npv"]["mean"] == approx(600 * 15 - 6000, abs=180)
    assert found["drivers"][0]["correlations"]["npv"] == approx(1)
    assert "the mean payback is that of the others" in cli("risk", tmp_path).words


def test_parts_that_only_other_draws_select_have_their_price_ranges(tmp_path):
    pin_shop(tmp_path)
    with (tmp_path / "project.yaml").open("a") as file:
        file.write("requirements: {Cheap: unit_cost <= 150}\n")
    found = simulate(model_of(tmp_path), DRAWS)
    # The pins take 1/6, 1/3 and 1/2 of the draws, and the mean price factor is (0.9 + 1 + 1.2) / 3.
    assert found.spreads["unit_cost"].mean == approx(100 + (10 / 6 + 30 / 3 + 70 / 2) * 3.1 / 3, abs=0.5)
    assert found.spreads["unit_cost"].values.max() == approx(184, abs=0.5)
    assert found.design_fails == found.step_fails["pin"] == approx(1 / 6, abs=CHANCE)
    assert found.unmet == {"Cheap": approx(0.5, abs=CHANCE)}


@pytest.mark.parametrize(
    ("section", "correlation"),
    [("", 0.5), ("risk: {price_correlation: 0%}", 0), ("risk: {categories: {steel: 100%}}", 1)],
)
def test_prices_of_a_category_move_together(tmp_path, section, correlation):
    parts = "Part,Category,Price,Price low,Price high\nA,Steel,10,4,16\nB,Steel,10,4,16"
    write_project(tmp_path, section, bom="Part,Qty\nA,1\nB,1", parts=parts)
    values = simulate(model_of(tmp_path), DRAWS).spreads["unit_cost"].values
    assert values.var() == approx(2 * 6 * (1 + correlation), rel=0.03)  # each has a variance of 12^2 / 24


def test_a_range_scales_with_packs_currencies_and_a_later_price(tmp_path):
    parts = "Part,Price,Pack size,Currency,Price low,Price high\nA,50,100,USD,40,75"
    yaml = "exchange_rates: {USD: 0.8}\ncatalogues: [parts.csv, new.csv]"
    write_project(tmp_path, yaml, bom="Part,Qty\nA,1", parts=parts)
    (tmp_path / "new.csv").write_text("Part,Price,Pack size\nA,2,1\n")
    [price] = uncertain_prices(model_of(tmp_path), 10).prices
    assert price.variable.ends == approx((0.8, 1.5))


def test_inputs_follow_those_they_are_worked_out_from(tmp_path):
    yaml = """
        inputs:
          b: {value: twice, low: twice - 1, high: twice + 1}
          twice: 2 * a
          a: {value: 50, low: 0, high: 100}
        unit_costs: {X: b - 2 * a}
    """
    values = simulate(model_of(write_project(tmp_path, yaml)), 2000).spreads["unit_cost"].values
    assert (values.min(), values.max()) == approx((99, 101), abs=0.1)


def test_only_rates_in_use_are_drawn_and_none_that_is_set(tmp_path):
    rates = "Name,Value,Unit,Low,High\nwage,30,EUR/h,20,40\nidle,5,EUR/h,9,1"
    write_project(tmp_path, "unit_costs: {Work: 2 h * wage}", rates=rates)
    assert [each.name for each in simulate(model_of(tmp_path), 10).inputs] == ["wage"]
    found = cli("risk", tmp_path, "--set", "wage=35/h", "--json").json
    assert (found["unit_cost"]["p10"], found["unit_cost"]["p90"]) == approx((170, 170))
    assert found["npv"] is None
    assert [warning["code"] for warning in found["warnings"]] == ["no-ranges"]


@pytest.fixture
def workshop(tmp_path):
    """The load picks the pin, and the volume picks the process: casting from 5,000 / 15 = 333 units on."""
    inputs = """
        load: {value: 15 kN, low: 5 kN, high: 35 kN, distribution: pert},
        rate: {value: 6, low: 2, high: 10}, p: {value: 400, sd: 20, distribution: normal}
    """
    return shop(
        tmp_path,
        " ".join(inputs.split()),
        PIN_STEP + "process_volume: planned_volume\n",
        price="p",
        sales="rate",
        business="discount_rate: 8%, tax_rate: 20%",
        bom="Part,Qty,Unit price,Sized by,Process\nBody,1,100,,Milling or Casting\nPin,1,,pin,",
        parts=PINS,
        processes="Process,Cost,Tooling\nMilling,20,\nCasting,5,5000",
    )


def test_the_seed_alone_decides_the_result(workshop):
    model = model_of(workshop)
    whole, pieces, other = simulate(model, 60, 7), simulate(model, 60, 7, chunk=17), simulate(model, 60, 8)
    for name, spread in whole.spreads.items():
        assert np.array_equal(spread.values, pieces.spreads[name].values)
        assert not np.array_equal(spread.values, other.spreads[name].values)
    assert (whole.drivers, whole.design_fails) == (pieces.drivers, pieces.design_fails)


def test_a_draw_alone_gives_what_it_gave_in_the_batch(workshop):
    model = model_of(workshop)
    found = simulate(model, 30, 3)
    drawn = Sampler(model, inputs_in_use(model), found.prices.prices, 3).take(30)
    designs = set()
    for at in range(30):
        alone = costing.evaluate(
            model.project, {k: (q.value[at], str(q.dimension)) for k, q in drawn.items()}
        )
        designs.add((alone.value("pin.rating", "kN"), alone.tooling_cost))
        for name, spread in found.spreads.items():
            assert (getattr(alone, name) or math.inf) == approx(spread.values[at], rel=1e-12)
    assert len(designs) >= 4


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{value: 5 kg, low: 9 kg, high: 7 kg}", "the low of x, 9 kg, is above its high, 7 kg"),
        ("{value: 5 kg, low: 6 kg, high: 7 kg}", "the low of x, 6 kg, is above its value"),
        ("{value: 5 kg, low: 1 kg, high: 4 kg}", "the high of x, 4 kg, is below its value"),
        ("{value: 5 kg, low: 1, high: 7 kg}", "the low of x must be a value in kg"),
        ("{value: 5, distribution: normal}", "needs an sd, or low and high"),
        ("{value: 5, sd: 1}", "needs distribution: normal"),
        ("{value: 5, sd: -1, distribution: normal}", "cannot be below zero"),
    ],
)
def test_a_bad_range_is_named_with_its_line(tmp_path, entry, message):
    ended = cli("risk", shop(tmp_path, f"x: {entry}"))
    assert ended.status == 2
    assert "project.yaml, line 1: " in ended.err
    assert message in ended.err


def test_a_price_outside_its_range_is_named_with_its_cell(tmp_path):
    write_project(tmp_path, bom="Part,Qty\nA,1", parts="Part,Price,Price low,Price high\nA,20,8,12")
    assert 'cell D2: the high price of "A", 12.00, is below its price, 20.00' in cli("risk", tmp_path).err


def test_draws_that_make_the_project_invalid_stop_the_run_and_name_the_cause(tmp_path):
    ended = cli(
        "risk", shop(tmp_path, "n: {value: 10, low: 8, high: 14}", sales="n", business="production: 11")
    )
    assert (ended.status, ended.out) == (2, "")
    assert "units are sold but only" in ended.err
    assert "It is enough to have n at 14." in ended.err


def test_bad_options_and_risk_sections_are_refused(tmp_path):
    pin_shop(tmp_path)
    assert "within the horizon of 60 months" in cli("risk", tmp_path, "--by", "6 years").err
    assert "from 0% to 100%" in cli("risk", tmp_path, "--set", "risk.price_correlation=50").err
    assert 'Did you mean "Pin"?' in cli("risk", tmp_path, "--set", "risk.categories.Pins=1").err


def test_lines_with_no_price_are_refused_unless_allowed(tmp_path):
    write_project(tmp_path, bom="Part,Qty,Unit price\nBody,1,100\nLid,1,")
    assert cli("risk", tmp_path).status == 2
    assert cli("risk", tmp_path, "--allow-unpriced", "--json").json["complete"] is False


def test_progress_is_reported_but_shown_only_on_a_terminal(tmp_path):
    seen = []
    shop(tmp_path, "p: {value: 150, low: 140, high: 160}", price="p")
    simulate(model_of(tmp_path), 25, progress=lambda *counts: seen.append(counts), chunk=10)
    assert seen == [(10, 25), (20, 25), (25, 25)]
    assert cli("risk", tmp_path).err == ""
