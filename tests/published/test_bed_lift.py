"""C. Izquierdo Conde, Design of Automated System for Helping People with Reduced Mobility to get up from
Bed, 2020."""

from math import pi

import numpy as np
import pytest

import costing
from costing.model.model import run
from tests.builders import PROJECTS, cli, copy_of_example, set_cell
from tests.published.readings import failures, parts

LIFT = PROJECTS / "bed-lift"
STEEL = 7850e-9  # kg/mm^3


@pytest.fixture(scope="module")
def project():
    return costing.load(LIFT)


@pytest.fixture(scope="module")
def default(project):
    return costing.evaluate(project)


@pytest.fixture(scope="module")
def study():
    return costing.load(LIFT, "published")


@pytest.fixture(scope="module")
def published(study):
    return costing.evaluate(study)


def shaft_times(project, overrides=None):
    """The seconds in the cut of each operation that is done."""
    (routing,) = run(project, overrides, False).estimates["production"].lines.routings
    return {each.name: np.ravel(each.time)[0] for each in routing.operations if np.all(each.count)}


def to_last_digit(figure):
    return pytest.approx(float(figure), abs=0.5 * 10 ** -len(figure.partition(".")[2]))


def months_to_repay(unit_cost):
    return 150_000 / (13_467.33 - unit_cost - 6162) * 12 / 26


@pytest.mark.parametrize(
    ("figure", "printed"),
    [
        ("category.catalogue_parts", "695.87"),
        ("unit_cost", "1612.78"),
        ("price / 1.2", "11222.78"),
        ("price", "13467.33"),
        ("annual_fixed_costs / 26", "6162.00"),
        ("break_even_units / 26", "0.52"),
        ("break_even_units", "13.5"),
        ("ceil(break_even_units)", "14"),
        ("26 * net_cash.1", "148006"),
        ("payback_months", "12.16"),
    ],
)
def test_the_printed_business_case(published, figure, printed):
    assert published.value(figure) == to_last_digit(printed)


def test_the_printed_supplies_and_profit(published):
    assert published.unit_cost - 700 == to_last_digit("912.78")
    # The study subtracts figures that it has rounded to the cent.
    assert published.value("net_cash.1") == pytest.approx(5692.55, abs=0.01)


def test_every_bought_line_has_the_price_of_tables_6_1_and_6_3(published):
    standard = [
        2.75,
        26.25,
        2.70,
        7.32,
        4.44,
        31.44,
        3.08,
        6.24,
        3.90,
        1.40,
        0.58,
        0.40,
        0.24,
        7.25,
        3.84,
        4.48,
    ]
    catalogue = [92.60, 7.21, 92.16, 131.81, 111.22, 12.28, 39.63, 72.22, 136.74]
    totals = published.lines.groupby("category")["total"].apply(sorted)
    assert totals["Standard parts"] == pytest.approx(sorted(standard))
    assert totals["Catalogue parts"] == pytest.approx(sorted(catalogue))


def test_without_the_wrong_line_sums(study):
    result = costing.evaluate(study, {"unit_costs.wrong_line_sums": 0})
    assert result.unit_cost == to_last_digit("1612.93")
    assert result.payback_months == to_last_digit("12.16")


def test_costs_charged_as_often_as_their_labels_say():
    result = costing.evaluate(costing.load(LIFT, "costs-by-label"))
    assert (result.unit_cost, result.price) == (to_last_digit("1612.78"), to_last_digit("13467.33"))
    assert result.value("annual_fixed_costs") == pytest.approx(862 + 26 * 200 + 12 * 2700 + 2400)
    assert result.break_even_units == to_last_digit("3.45")
    assert result.payback_months == to_last_digit("6.73")


def test_at_a_cost_plus_price_a_dearer_motor_pays_back_sooner(study, published):
    dearer = costing.evaluate(study, {"prices.Z82BLDPN24200": 200})
    assert dearer.payback_months < published.payback_months


# Printed figures, or an independent calculation where docs/validation/bed-lift.md shows a slip.
# The study rounds on the way, hence 0.5 %.
@pytest.mark.parametrize(
    ("figure", "unit", "expected"),
    [
        ("body.upper_mass", "kg", 55.12),
        ("body.upper_weight", "N", 540.14),
        ("arm_load.bending_moment", "N m", 177.66),
        ("arm_load.torque", "N m", 316.83),
        ("solid_arm.bending_stress", "MPa", 14.48),
        ("solid_arm.shear_stress", "MPa", 12.91),
        ("solid_arm.peak_stress / 2.5", "MPa", 26.65),
        ("solid_arm.required_tensile_strength", "MPa", 337.8),
        ("arm_static.bending_stress", "MPa", 28.83),
        ("arm_static.shear_stress", "MPa", 25.71),
        ("arm_static.von_mises_stress", "MPa", 53.05),
        ("arm.goodman_safety", "", 1.13),
        ("rest.torque", "N m", 328.66),
        ("gears.centre_distance", "mm", 330),
        ("gears.contact_ratio", "", 1.82),
        ("gears.root_ratio_factor", "", 0.66),
        ("gears.contact_ratio_factor", "", 0.85),
        ("gears.zone_factor", "", 2.49),
        ("gears.power", "W", 47.1),
        ("gears.tangential_force", "N", 2307.7),
        ("gears.root_stress", "MPa", 43.4),
        ("input_shaft.notched_endurance_limit", "MPa", 118.68),
        ("input_shaft.required_diameter", "mm", 48.97),
        ("output_shaft.required_diameter", "mm", 54.05),
        ("input_bearing.required_dynamic_rating", "kN", 6.27),
        ("output_bearing.required_dynamic_rating", "kN", 6.61),
        ("legs.force", "N", 31.05),
        ("rack.torque", "N m", 0.186),
        ("rack.turns", "", 26.5),
        ("rack.speed", "rpm", 60 * 26.5 / 10),
        ("pusher_shaft.bending_stress", "MPa", 56.58),
        ("pusher_shaft.shear_stress", "MPa", 4.71),
        ("pusher_shaft.required_tensile_strength", "MPa", 785),
        ("rated_user.torque", "N m", 561),
        ("motor.available_torque", "N m", 461.5),
        ("rated_user.largest_load / body.upper_weight * user_mass", "kg", 128.7),
    ],
)
def test_the_published_sizing(published, figure, unit, expected):
    assert published.value(figure, unit) == pytest.approx(expected, rel=0.005)


def test_the_published_arm_and_rating_fail(published):
    assert failures(published) == {
        ("arm", "Fatigue"),
        ("rated_user", "Drive torque"),
        ("rated_user", "Heaviest user"),
    }


def test_size_shows_the_failures_and_the_heaviest_user():
    shown = cli("size", LIFT, "--scenario", "published")
    assert shown.status == 1
    assert "arm (shaft_fatigue): FAILS" in shown.words
    assert "Heaviest user 160 kg 128.7 kg 124 % FAILS" in shown.words


def test_the_bars_that_the_study_weighs_too_light(published):
    masses = published.lines.set_index("part")["mass_kg"]
    assert masses["Input shaft bar"] == to_last_digit("4.94")
    assert masses["Output shaft"] == to_last_digit("5.88")


def test_the_default_passes_without_a_warning(default):
    assert (failures(default), default.warnings) == (set(), [])


def test_the_default_cost_by_hand(default):
    catalogue = 695.87 + 2 * (39.40 - 46.30) + 2 * (55.90 - 55.61)  # bearings 61810 and 61812
    standard = 91.57 + 2 * (1.03 + 1.50 + 1.92 + 2.61 + 0.12) + 0.39  # fasteners, then keys and circlips
    shafts = STEEL * pi / 4 * ((55**2 + 65**2) * 265 * 2.20 + 10**2 * 60 * 1.20)
    arms = 2 * STEEL * (pi * 66 * 4 * 650 + 120**2 * 35) * 0.91
    supplies = catalogue + standard + shafts + arms + 24 * 0.94 + 6.66 * 0.24
    manufacturing = 0.6 * (30 + 80) + 50 + 500 + 40 + default.value("category.input_shaft_machining")
    assert default.unit_cost == pytest.approx(1.1 * supplies + manufacturing)
    assert default.payback_months == pytest.approx(months_to_repay(default.unit_cost))


def test_the_published_machining_times(study):
    times = list(shaft_times(study).values())
    assert times == pytest.approx([0.390, 9.923, 9.718, 1.120, 0.057, 9.24, 8.64, 0.923], abs=0.0005)
    assert sum(times) == to_last_digit("40.01")


def test_the_published_routing_is_beyond_its_lathe_in_three_ways(published):
    limits = (each for each in published.warnings if each.code == "machine-limit")
    power, shank, *keyways = (place.message for each in limits for place in each.instances)
    assert "needs 15.7 kW of power, but AX 200 lathe has 9.15 kW" in power
    assert "shank of 40 mm, but AX 200 lathe takes 25 mm" in shank
    assert ["needs a mill" in message for message in keyways] == [True, True]


def test_facing_and_parting_travel_the_radius_in_the_default(project):
    times = shaft_times(project)
    assert times["Face"] == to_last_digit("2.68")  # 27.5 mm at 0.41 mm and 1,500 rpm
    assert times["Part off"] == to_last_digit("11.54")  # 25 mm at 0.13 mm and 1,000 rpm


def test_the_input_shafts_machining_by_hand(default):
    cuts = [  # passes, travel, feed, rpm, diameter, and the m/min at which an edge lasts 15 minutes
        (1, 27.5, 0.41, 1500, 55, 315),
        (1, 215, 0.41, 315_000 / (pi * 55), 55, 315),
        (1, 215, 0.59, 2250, 51, 380),
        (4, 1.5, 0.07, 1530, 50, 240),
        (1, 25, 0.13, 1000, 50, 160),
    ]
    lathe, edges = 30 + (60 + 5 * 5) / 60, 0  # minutes of set-up, handling and tool changes
    for passes, travel, feed, rpm, diameter, speed in cuts:
        lathe += passes * (travel + 2) / (feed * rpm)
        edges += passes * travel / (feed * rpm) / 15 * (pi * diameter * rpm / 1000 / speed) ** 4
    mill = 20 + (60 + 5 + 9.24 + 8.64) / 60
    cost = lathe * 30 / 60 + 3 * edges + mill * (40 + 30) / 60
    assert default.value("category.input_shaft_machining") == pytest.approx(cost)


def test_a_heavier_user_takes_a_thicker_bar_and_longer_turning(project, default):
    load = {"user_mass": "160 kg"}
    heavier = costing.evaluate(project, load)
    assert heavier.value("line.input_shaft_bar") == pytest.approx(STEEL * pi / 4 * 65**2 * 265 * 2.20)
    assert shaft_times(project, load)["Rough turn"] == pytest.approx(
        shaft_times(project)["Rough turn"] * 65 / 55
    )
    assert heavier.value("category.input_shaft_machining") > default.value("category.input_shaft_machining")


def test_a_price_edited_in_a_workbook_moves_the_payback(tmp_path, default):
    copy = copy_of_example("bed-lift", tmp_path)
    set_cell(tmp_path / "catalogues" / "drives.xlsx", "Z82BLDPN24200", "Price", 156.74)
    result = costing.evaluate(costing.load(copy))
    assert result.unit_cost - default.unit_cost == pytest.approx(22)  # 20 more, and 10 % for transport
    delay = months_to_repay(default.unit_cost + 22) - months_to_repay(default.unit_cost)
    assert result.payback_months - default.payback_months == pytest.approx(delay)
    assert delay == to_last_digit("0.05")


def test_a_heavier_user_takes_other_parts_and_pays_back_later(project, default):
    heavier = costing.evaluate(project, {"user_mass": "160 kg"})
    # (996 N x 511 mm + 75 N m of rest and arms) x 1.25 / (100 / 65 x 98 %) = 484 N m
    assert (parts(default)["motor"], parts(heavier)["motor"]) == ("Z82BLDPN24200", "GM-500-1.5")
    for step in ("input_bearing", "output_bearing", "input_key", "pusher_motor"):
        assert parts(heavier)[step] != parts(default)[step]
    assert heavier.unit_cost > default.unit_cost
    assert heavier.payback_months > default.payback_months
    assert heavier.warnings == []


def test_parts_are_found_at_twice_the_load(project):
    doubled = costing.evaluate(project, {"user_mass": "173.6 kg"})
    assert (failures(doubled), doubled.complete) == (set(), True)


def test_every_load_in_the_ranges_gets_a_lift_that_passes(project):
    masses, frictions = np.meshgrid(np.linspace(70, 160, 46), [0.08, 0.14, 0.2])
    result = costing.evaluate(
        project, {"user_mass": (masses.ravel(), "kg"), "sheet_friction": frictions.ravel()}
    )
    assert result.warnings == []
    assert np.isfinite(result.payback_months).all()


def test_the_command_leads_with_the_answer():
    shown = cli("payback", LIFT, "--scenario", "published")
    assert shown.status == 0
    assert shown.out.startswith("Bed lift (published) pays back in 12.16 months")
    assert "fails its checks" in shown.words
