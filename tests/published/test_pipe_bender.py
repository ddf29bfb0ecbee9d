"""K. Mofokeng, Detail Design: Pipe bending machine, 2023. See docs/validation/pipe-bender.md."""

from functools import cache

import numpy as np
import pytest
from pytest import approx

import costing
from tests.builders import PROJECTS, cli

BENDER = PROJECTS / "pipe-bender"


@cache
def project(scenario=None):
    return costing.load(BENDER, scenario)


@pytest.fixture(scope="module")
def published():
    return costing.evaluate(project("published"))


@pytest.fixture(scope="module")
def default():
    return costing.evaluate(project())


def printed(text):
    """A figure to its last digit."""
    return approx(float(text), abs=0.5001 * 10 ** -len(text.partition(".")[2]))


def failed_steps(result):
    return set(result.checks.step[~result.checks.passed])


def untooled(result):
    return set(result.lines.part[result.lines.process.isin(["3D printing", "Cut sheet"])])


@pytest.mark.parametrize(
    ("formula", "figure"),
    [
        ("prototype.line.base", "38.238"),
        ("prototype.line.battery_holder", "90.90"),
        ("prototype.line.clamp_platform", "450.60"),
        ("prototype.category.plastic_parts", "978.656"),
        ("prototype.category.sheet_parts", "178.241"),
        ("prototype.category.machined_parts", "975.765"),
        ("category.bought_parts + unit_costs.bought_parts_missing_from_the_sum", "694.10"),
        ("unit_costs.assembly", "162.00"),
        ("prototype.unit_cost", "2988.76"),
        ("mass / 1 kg", "1.447"),
        ("business.investments.development", "139955"),
        ("tooling_cost", "424032.50"),
        ("tooling_cost + business.investments.alpha_units + business.investments.beta_units", "446448"),
        ("category.plastic_parts + unit_costs.moulded_pairs_doubled_again", "19.38"),
        ("category.machined_parts", "2.09"),
        ("category.sheet_parts + unit_costs.stamped_pairs_doubled_again", "14.96"),
        ("unit_cost", "892.53"),
        ("payback_months", "13.96"),
        ("payback_period", "14.00"),
        ("peak_funding / 1000", "834.9"),
        # What the lines come to without their adjustments.
        ("category.bought_parts", "1085.10"),
        ("category.plastic_parts", "18.78"),
        ("category.sheet_parts", "12.79"),
    ],
)
def test_published_money(published, formula, figure):
    assert published.value(formula) == printed(figure)


def test_published_cash_for_twenty_months(published):
    thousands = [-70, -140, -634, -642.97, -656.42, -701.05, -834.93, -786.98, -655.04, -523.10]
    thousands += [-391.16, -259.23, -127.27, 4.67, 136.61, 268.55, 400.50, 532.44, 664.38, 796.32]
    cumulative = published.cash_flow.cumulative
    # The study rounds development to 70,000 a month and tooling to 424,000.
    assert list(cumulative.loc[1:20] / 1000) == approx(thousands, abs=0.1)
    assert cumulative.idxmin() == 7


def test_published_has_nine_tools_and_meets_its_requirements(published):
    assert (published.lines.tooling > 0).sum() == 9
    assert not [warning for warning in published.warnings if "requirement" in warning.message]


def test_the_slips_mended_one_at_a_time():
    mended = {}

    def mend(name, value):
        mended[name] = value
        return costing.evaluate(project("published"), mended)

    result = mend("unit_costs.bought_parts_missing_from_the_sum", 0)
    assert result.value("prototype.unit_cost") == printed("3379.76")
    assert result.unit_cost == printed("1283.53")
    assert mend("business.investments.third_month_of_development", 0).payback_period == 38
    result = mend("stamping_tool_factor", 1.5)
    assert (result.tooling_cost, result.payback_period) == (printed("611483.75"), 44)
    # Seven small and three medium moulds, on diagonals that add up to 995 mm.
    result = mend("moulds_budgeted", 1)
    assert result.tooling_cost == approx(611_483.75 + 7 * 25_000 + 3 * 35_000 + 250 * 995)
    assert result.payback_months is None
    assert mend("business.horizon", 72).payback_period == 62  # 43.95 + 528,750 / (260 x 116.47)


@pytest.mark.parametrize(
    ("formula", "unit", "figure"),
    [
        ("pipe.section_modulus", "mm^3", "19.88"),
        ("pipe.yield_moment", "N m", "12.922"),
        ("pipe.plastic_moment", "N m", "20.475"),
        ("motor.cells", "", "4.0"),
        ("motor.voltage", "V", "12.8"),
        ("motor.stall_current", "A", "5.628"),
        ("train.efficiency", "", "0.767"),
        ("train.torque_gain", "", "13.808"),
        ("motor.motor_torque", "N m", "0.936"),
        ("motor.current", "A", "2.324"),
        ("motor.motor_speed", "rad/s", "13.48"),
        ("motor.trip_time", "s", "7.07"),
        ("motor.output_speed", "rad/s", "0.749"),
        ("motor.travel_time", "s", "2.10"),
        ("gear_9.torque", "N m", "12.922"),
        ("stiffness_1.tangential_deflection_1", "mm", "0.047"),
        ("stiffness_2.tangential_deflection_1", "mm", "0.537"),
        ("stiffness_2.tangential_deflection_2", "mm", "0.446"),
        ("stiffness_3.tangential_deflection_1", "mm", "0.282"),
        ("stiffness_3.tangential_deflection_2", "mm", "0.519"),
        ("stiffness_6.tangential_deflection_1", "mm", "0.415"),
        ("shaft_1.shear_stress", "MPa", "141"),
        ("shaft_2.shear_stress", "MPa", "393"),
        ("shaft_4.shear_stress", "MPa", "1038"),
        ("shaft_5.shear_stress", "MPa", "1984"),
        ("doubler_6.required_thickness", "mm", "5.1"),
        ("doubler_7.required_thickness", "mm", "17.4"),
        ("doubler_8.required_thickness", "mm", "33.3"),
        ("doubler_9.required_thickness", "mm", "32.4"),
        ("die.stress", "MPa", "17.138"),
    ],
)
def test_published_sizing(published, formula, unit, figure):
    assert published.value(formula, unit) == printed(figure)


def test_published_figures_that_rest_on_rounded_ones(published):
    # The study divides by a torque rounded to 1.211 N m, and the catalogue rounds the module to 1.0583 mm.
    assert published.value("motor.required_gain") == approx(10.671, rel=5e-4)
    names = [f"gear_{n}.{kind}_force" for n in (1, 9) for kind in ("tangential", "radial")]
    assert [published.value(name, "N") for name in names] == approx([147.37, 53.64, 508.74, 185.17], rel=1e-4)


@pytest.mark.parametrize(
    ("part", "figures"),
    [
        ("393-100", ["2.936", "1.211", "11.367", "3.091"]),
        ("393-160", ["2.961", "0.772", "18.045", "3.001"]),
        ("393-240", ["2.976", "0.533", "26.94", "2.948"]),
    ],
)
def test_each_motor_at_half_its_stall_torque(part, figures):
    result = costing.evaluate(costing.load(BENDER, "published", {"sizing.motor.part": part}))
    units = {"current": "A", "torque": "N m", "speed": "rad/s", "trip_time": "s"}
    assert [result.value(f"motor.limit_{name}", unit) for name, unit in units.items()] == [
        printed(figure) for figure in figures
    ]


def test_the_published_design_fails_where_it_is_unsafe(published):
    assert failed_steps(published) == {
        "permanent_bend",
        *(f"{kind}_{n}" for kind in ("gear", "doubler") for n in (6, 7, 8, 9)),
        *(f"shaft_{n}" for n in range(1, 7)),
        *(f"stiffness_{n}" for n in range(2, 7)),
    }


def test_the_default_passes_its_checks_and_costs_what_its_lines_add_up_to(default):
    assert not failed_steps(default)
    kept = 1085.10 - 315 - 75 - 37.60  # less the study's motor, gears and shafts
    gears = 4.50 + 20 * (2 * 4.10 + 2 * 3.30 + 1.80 + 2.90 + 2 * 5.60)
    shafts = 0.030 * 195 + 0.115 * 280 + 0.090 * 360
    # Six cuts through 453 mm2 at 10 mm2/s, each with 10 s of handling and 2 minutes of set-up a batch.
    shafts += (45.3 + 6 * 10 + 6 * 120 / 260) * 144 / 3600
    moulded = 378_348.44 * 1240e-9 * 20 * 2
    stamped = 42_389.37 * 8050e-9 * 25 * 1.5
    machined = (3055.02 * 3 + 122.48 * 1.9 + 242.83 * 2.1 + 437.75 * 1.5) * 7850e-9 * 25
    assert default.unit_cost == approx(
        kept + 410 + gears + shafts + moulded + stamped + machined + 162, abs=0.005
    )


def test_the_default_says_that_it_misses_its_requirements():
    run = cli("payback", BENDER)
    assert run.status == 0
    assert "does not pay back within 5 years" in run.words
    assert "Prototype within budget; Light enough for one hand; Pays back within two years" in run.words


def test_a_larger_pipe_takes_other_parts_costs_more_and_pays_back_later():
    small, large = (costing.evaluate(project("repriced"), {"pipe_diameter": d}) for d in ("6 mm", "8 mm"))
    assert "DCM-3.6" in set(small.lines.part) - set(large.lines.part)
    assert large.unit_cost > small.unit_cost
    assert large.payback_months > small.payback_months


def test_parts_are_found_for_twice_the_diameter():
    assert not failed_steps(costing.evaluate(project(), {"pipe_diameter": "12 mm"}))


def test_draws_of_the_load_give_what_single_runs_give(default):
    costs = costing.evaluate(project(), {"pipe_diameter": (np.linspace(5, 7, 21), "mm")}).unit_cost
    assert costs[10] == approx(default.unit_cost)
    assert np.all(np.diff(costs) >= 0)


def test_three_parts_are_not_worth_their_tools(default):
    best = costing.evaluate(project("best-process"))
    assert best.value("planned_volume") == 50 + 150 + 53 * 260
    assert (untooled(default), untooled(best)) == (set(), {"Motor lifter", "Angle lock", "Doubler 36T"})
    assert default.tooling_cost - best.tooling_cost == approx(36_250 + 30_000 + 48_750)
    # Printing: (3.485 g + 0.508 g) x (700 - 40) / kg, and two set-ups of 65 over 260. The plate: see below.
    assert best.unit_cost - default.unit_cost == approx(2.6354 + 0.5 + 3.2631, abs=1e-3)


def test_choosing_processes_well_brings_the_payback_forward():
    # Both have sold 200 and made 460 by month 8, and gain 260 margins a month from then on.
    def by_hand(investment, unit_cost):
        return 8 + (investment + 460 * unit_cost - 200 * 3000) / (260 * (3000 - unit_cost))

    best = costing.load(BENDER, "repriced", {"process_volume": "planned_volume"})
    other = 128_000 + 11.5 * costing.evaluate(best).value("prototype.unit_cost")
    assert costing.evaluate(project("repriced")).payback_months == approx(
        by_hand(other + 1_140_233.75, 1956.41), abs=0.001
    )
    assert costing.evaluate(best).payback_months == approx(by_hand(other + 1_025_233.75, 1962.81), abs=0.001)


@pytest.mark.parametrize(("volume", "is_cut"), [(14_939, True), (14_941, False)])
def test_the_crossover_of_a_stamping_tool(volume, is_cut):
    # 5.5476 g. Cut: 2.2 M + 114 x 0.12079 x 0.001^0.2 = 3.47109. Stamped: 1.5 x 25 M = 0.20803.
    # The tool costs 1.5 x (25,000 + 250 x 30) = 48,750, and pays from 48,750 / 3.26305 = 14,940 pieces.
    result = costing.evaluate(project("best-process"), {"process_volume": volume})
    assert ("Doubler 36T" in untooled(result)) == is_cut
