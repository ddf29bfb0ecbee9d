"""J. Krčma, A study of the principles and design of the kinematic structure pantograph lifting dental chair, 2015."""

import numpy as np
import pytest

import costing
from tests.builders import PROJECTS, cli
from tests.published.readings import failures, parts

CHAIR = PROJECTS / "dental-chair"


@pytest.fixture(scope="module")
def project():
    return costing.load(CHAIR)


@pytest.fixture(scope="module")
def default(project):
    return costing.evaluate(project)


@pytest.fixture(scope="module")
def published():
    return costing.evaluate(costing.load(CHAIR, "published"))


# The study gives its geometry to 0.1 mm, which moves the forces by up to 0.02 %.
@pytest.mark.parametrize(
    ("figure", "unit", "printed"),
    [
        ("lift.degrees_of_freedom", "", 1),
        ("lift.load", "N", 2550.6),
        ("lift.actuator_angle_closed", "deg", 43.687),
        ("lift.actuator_angle_open", "deg", 21.79),
        ("lift.arm_angle_open", "deg", 56.46),
        ("lift.lift", "mm", 400),
        ("lift.actuator_force_closed", "N", 6330.28),
        ("lift.actuator_force_open", "N", 6506.29),
        ("lift.actuator_force", "N", 7022.15),
        ("load_at_pin.actuator_force", "N", 7022.15),
        ("lift.actuator_peak_position", "mm", 100),
        ("lift.arm_moment", "N m", 510.11),
        ("lift.lower_arm_force_closed", "N", 7286.89),
        ("lift.lower_arm_force_open", "N", 9216.93),
        ("load_at_pin.base_pin_force_closed", "N", 4926.79),
        ("load_outboard.carrier_pin_force_closed", "N", 7719.77),
        ("load_outboard.carrier_pin_force_open", "N", 7229.67),
    ],
)
def test_printed_figures(published, figure, unit, printed):
    assert published.value(figure, unit) == pytest.approx(printed, rel=5e-4)


def test_the_arms_start_level(published):
    assert published.value("lift.arm_angle_closed", "deg") == pytest.approx(0, abs=0.05)


# From a separate balance of the free bodies. The study has 6,309.99 N, 7,434.56 N and 7,719.77 N as the peaks.
@pytest.mark.parametrize(
    ("figure", "unit", "right"),
    [
        ("load_at_pin.base_pin_force", "N", 4981),
        ("load_at_pin.base_pin_peak_position", "mm", 46),
        ("load_at_pin.base_pin_force_open", "N", 4043),
        ("load_outboard.base_pin_force_open", "N", 13171),
        ("lift.base_pin_force", "N", 13171),
        ("lift.carrier_pin_force", "N", 11430),
    ],
)
def test_pin_forces_that_the_study_has_wrong(published, figure, unit, right):
    assert published.value(figure, unit) == pytest.approx(right, abs=1)


def test_the_published_actuator_is_strong_enough_but_too_slow(published):
    assert parts(published)["actuator"] == "LA27"
    assert published.value("actuator.travel_time", "s") == pytest.approx(150 / 13)
    assert failures(published) == {("actuator", "Travel time")}
    heaviest = published.checks.set_index("name").loc["Heaviest patient", "capacity"]
    assert heaviest == pytest.approx(8000 / 7022.15 * 260 - 100, abs=0.05)  # 196 kg


def test_size_shows_the_failure():
    assert "Travel time 11.54 s 10 s 115 % FAILS" in cli("size", CHAIR, "--scenario", "published").words


def test_the_default_takes_a_faster_actuator_and_meets_every_requirement(default):
    assert parts(default)["actuator"] == "ACT-8-150-16"
    assert (failures(default), default.warnings, default.complete) == (set(), [], True)


def test_the_lower_arm_is_checked_for_buckling(default):
    # Box 20x20x2 has 133.7 mm2 and 6,922 mm4, so a slenderness of 66.7 and Johnson's parabola.
    johnson = 133.7 * (355 - (355 * 66.71 / (2 * np.pi)) ** 2 / 210e3)
    assert parts(default)["lower_arm"] == "Box 20x20x2"
    assert default.value("lower_arm.buckling_load", "N") == pytest.approx(johnson, rel=1e-3)


def test_the_seat_weighs_no_more_than_the_study_allows_for(default):
    assert default.lines.set_index("part").loc["Seat", "mass_kg"] <= 20


def test_costs_by_hand(default):
    assert default.value("line.electrics") == pytest.approx(175 + 58 + 2 * 17 + 36)
    assert default.value("category.upholstery") == pytest.approx(165 + 105 + 88 + 2 * 34)
    bom_cost, wage = default.lines["total"].sum(), default.value("wage * 1 h")
    assert default.unit_cost == pytest.approx((1.03 * bom_cost + 9 * wage) * 1.03)


def test_the_first_quarter_of_production_by_hand(default):
    # 15 chairs in the second year, so after one step of growth, with fitting on a 92 % curve.
    chairs, fitting = 15 * 1.03, default.value("unit_costs.fitting_and_test")
    cost = chairs * (default.unit_cost - fitting) + fitting * chairs ** (1 + np.log2(0.92))
    quarter = default.cash_flow.loc[5]
    assert quarter["revenue"] == pytest.approx(chairs * 2600 * 1.02)
    assert quarter["production_cost"] == pytest.approx(-cost * 1.025)


def test_a_heavier_patient_takes_other_parts_and_pays_back_later(project, default):
    heavier = costing.evaluate(project, {"patient_mass": "200 kg"})  # 8,103 N, past the 8 kN actuator
    assert parts(heavier)["actuator"] == "ACT-10-150-16"
    assert heavier.unit_cost > default.unit_cost
    assert heavier.payback_months > default.payback_months


def test_parts_are_found_at_twice_the_load(project, default):
    doubled = costing.evaluate(project, {"patient_mass": "320 kg"})
    assert (failures(doubled), doubled.complete) == (set(), True)
    assert doubled.value("line.upper_bush") > default.value("line.upper_bush")


def test_every_patient_in_the_range_gets_a_chair_that_passes(project):
    result = costing.evaluate(project, {"patient_mass": (np.linspace(135, 200, 14), "kg")})
    assert result.warnings == []
    assert np.isfinite(result.payback_months).all()


def test_a_discount_from_the_supplier_makes_buying_the_better_choice(default):
    assert default.npv > 0 > costing.evaluate(costing.load(CHAIR, "supplier_discount")).npv
