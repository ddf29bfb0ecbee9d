"""Abebe, Akele, Solomon, Bancha and Megiso, Design of Tire Changer. See docs/validation/tire-changer.md."""

import numpy as np
import pytest

import costing
from tests.builders import PROJECTS, cli, codes
from tests.published.readings import parts

FOLDER = PROJECTS / "tire-changer"


@pytest.fixture(scope="module")
def project():
    return costing.load(FOLDER)


@pytest.fixture(scope="module")
def default(project):
    return costing.evaluate(project)


@pytest.fixture(scope="module")
def published():
    return costing.evaluate(costing.load(FOLDER, scenario="published"))


def failed(result):
    checks = result.checks
    return set(checks["step"][~checks["passed"]])


# To the last digit.
PRINTED = [
    ("table_load", "N", "2471.5"),
    ("motor.available_torque", "N m", "358.1"),
    ("pinion_1.tangential_force", "N", "120.57"),
    ("pinion_2.tangential_force", "N", "530.5"),
    ("stage_1.centre_distance", "mm", "132"),
    ("stage_2.centre_distance", "mm", "112.5"),
    ("teeth_1.required_face_width", "mm", "1.14"),
    ("teeth_2.required_face_width", "mm", "5"),
    ("shaft_1.required_diameter", "mm", "8.8"),
    ("shaft_2.required_diameter", "mm", "9.4"),
    ("shaft_3.required_diameter", "mm", "16.7"),
    ("small_bearing.life_revolutions / 1e6", "", "188"),
    ("key_1.shear_length", "mm", "9.8"),
    ("train.torque_4", "N m", "143.239"),
    ("bevel_draft.pinion_cone_angle", "deg", "21.8"),
    ("bevel_draft.wheel_cone_angle", "deg", "68.2"),
    ("cotter.rod_tension", "MPa", "1.70"),
    ("cotter.spigot_tension", "MPa", "1.725"),
    ("cotter.spigot_crushing", "MPa", "3.56"),
    ("cotter.cotter_shear", "MPa", "1.658"),
    ("cotter.socket_collar_crushing", "MPa", "3.623"),
    ("cotter.socket_end_shear", "MPa", "0.75"),
    ("cotter.spigot_end_shear", "MPa", "0.736"),
    ("cotter.spigot_collar_crushing", "MPa", "2.166"),
    ("cotter.spigot_collar_shear", "MPa", "0.781"),
    ("table_plate.bending_moment", "N m", "27.8"),
    ("support_plate.bending_moment", "N m", "667.3"),
    ("arm.stress", "MPa", "151.5"),
    ("fulcrum_pin.shear_stress", "MPa", "8.036"),
    ("press_as_drawn.air_out", "l", "3.36"),
]

# The study rounds on the way, or cuts digits off.
ROUNDED = [
    ("pinion_3.tangential_force", "N", 2122.24),
    ("teeth_3.required_face_width", "mm", 20.12),
    ("shaft_4.required_diameter", "mm", 25.41),
    ("shaft_5.required_diameter", "mm", 42.33),
    ("large_bearing.life_revolutions", "", 21.79e6),
    ("cotter.socket_tension", "MPa", 1.228),
    ("lever.load", "N", 1524.6),
    ("lever.fulcrum_force", "N", 2524.6),
    ("press.required_bore", "mm", 35.6),
]

# Where the study slips or gives no figure: worked by hand, in N and mm.
RIGHT = [
    ("motor.required_rated_power", "W", 2000 * 20 * np.pi / 30),
    ("thrust_bearing.life_revolutions", "", (28035 / 2471.5) ** 3 * 1e6),
    ("key_1.crushing_length", "mm", 8246.68 / 700),
    ("bevel.pinion_diameter", "mm", 5 * 25),
    ("bevel.cone_distance", "mm", 5 / 2 * np.hypot(25, 63)),
    ("bevel_teeth.root_stress", "MPa", 2471.5 / (3 / 3.3037 * 38.7 * np.pi * 5 * 0.1438 * 0.75)),
    ("cotter.cotter_bending", "MPa", 2471.5 * (103.2 + 52.03 / 2) / (2 * 13.33 * 55.9**2)),
    ("ring_weld.required_leg", "mm", np.hypot(180.54 / 2, 25.88) / 70),
    ("plate_weld.required_leg", "mm", np.hypot(296580 / 433.33 / 2, 1235.75 / 100) / 0.7071 / 124),
    ("table_plate.stress", "MPa", 27804 / (150 * 10**2 / 6)),
    ("support_plate.stress", "MPa", 667305 / (480 * 10**2 / 6)),
    ("support_plate.deflection", "mm", 2471.5 * 1080**3 / (48 * 200e3 * 40e3)),
    ("upright.least_second_moment", "mm^4", (200 * 80**3 - 190 * 60**3) / 12),
    ("upright.buckling_load", "N", np.pi**2 * 200e3 * 5.1133e6 / 3200**2),
    ("upright_bolts.stress_area", "mm^2", np.pi / 4 * (10 - 0.9382 * 1.5) ** 2),
    ("lever_bar.stress", "MPa", 1000 * 320 / (10 * 40**2 / 6)),
    ("press.hoop_stress", "MPa", 1 * 40 / (2 * 3)),
    ("press_as_drawn.air_back", "l", np.pi / 4 * (36**2 - 20**2) * 300 * 11.013 / 1e6),
    ("hook.neutral_radius", "mm", 2800 / ((60 * 95 - 20 * 25) / 70 * np.log(95 / 25) - 40)),
    ("hook.allowed_force", "N", 380 / 3 * 2800 / (1 + 54.167 * 22.32 / (6.847 * 25))),
]


@pytest.mark.parametrize(("name", "unit", "printed"), PRINTED)
def test_printed_figures(published, name, unit, printed):
    decimals = len(printed.partition(".")[2])
    assert f"{published.value(name, unit):.{decimals}f}" == printed


@pytest.mark.parametrize(("name", "unit", "printed"), ROUNDED)
def test_figures_that_the_study_rounds(published, name, unit, printed):
    assert published.value(name, unit) == pytest.approx(printed, rel=0.005)


@pytest.mark.parametrize(("name", "unit", "right"), RIGHT)
def test_slips_are_shown_at_their_right_value(published, name, unit, right):
    assert published.value(name, unit) == pytest.approx(right, rel=0.001)


def test_the_valve_needs_what_the_studys_own_terms_give(published):
    # Its pressure-drop constant, 0.039, has two figures.
    by_hand = 1.5836 * 11.81 * 0.039 * 9.2 / (2 * 29)
    assert published.value("valve.required_cv") == pytest.approx(by_hand, abs=0.001)


def test_the_published_drive_fails_in_torque_and_its_soft_gears_pit(published):
    assert failed(published) == {"motor", "stage_2", "pinion_3", "wheel_3"}
    assert published.value("motor.utilisation") == pytest.approx(2000 / 358.1, rel=1e-4)


def test_size_reports_the_published_failure():
    run = cli("size", FOLDER, "--scenario", "published")
    assert run.status == 1
    assert "motor (ac_motor): FAILS" in run.out


def test_the_default_passes_with_a_larger_motor(default):
    assert not failed(default)
    assert not default.warnings
    power = 2000 * (1450 / 90.72 * np.pi / 30) / 0.98**4
    assert default.value("motor.required_rated_power", "W") == pytest.approx(power)
    assert parts(default)["motor"] == "AC50-4"


def test_the_gears_cost_their_catalogue_prices_in_birr(default):
    euros = 27.6 + 63 + 43.8 + 128 + 78.1 + 189.1 + 163.9 + 348.4  # hardened, in modules 2, 3, 5 and 5
    assert default.value("category.gears") == pytest.approx(euros * 180)


def test_a_made_part_is_costed_at_the_local_rates(default):
    steel = np.pi / 4 * 0.12**2 * 0.04 * 7850 * 1.9 * 180
    sawing, milling = (5 + 2) / 60 * (200 + 100), (30 + 45) / 60 * (1100 + 100)
    assert default.value("line.pressing_die") == pytest.approx(steel + sawing + milling)


def test_the_routed_shaft_costs_its_steel_and_more_than_its_set_ups(default):
    steel = np.pi / 4 * 0.1**2 * 0.62 * 7850 * 1.9 * 180
    set_ups = 5 / 60 * (200 + 100) + 30 / 60 * (900 + 100) + 30 / 60 * (1100 + 100)
    assert default.value("line.turntable_shaft") > steel + set_ups


def test_payback_by_hand(default):
    changes = 50 * 52 / 12
    labour, waiting, power = (2 * 0.75 - 0.25) * 100, 0.25 * 0.5 * 700, 4 / 60 * 4 * 5
    monthly = changes * (labour + waiting - power) - 0.04 * default.unit_cost / 12
    investment = default.unit_cost + 120 * 3 * 100 + 20000 + 40 * 100
    assert default.investment == pytest.approx(investment)
    assert default.payback_months == pytest.approx(3 + investment / monthly)


def test_a_heavier_tire_takes_other_parts_costs_more_and_pays_back_later(project, default):
    heavy = costing.evaluate(project, {"tire_mass": "200 kg"})
    assert parts(heavy)["motor"] == "AC50-5.5"  # 3.63 kW x 200 / 150 = 4.84 kW
    assert heavy.value("line.turntable_shaft") > default.value("line.turntable_shaft")
    assert heavy.unit_cost > default.unit_cost
    assert heavy.payback_months > default.payback_months


def test_parts_are_found_at_twice_the_load(project):
    double = costing.evaluate(project, {"tire_mass": "300 kg"})
    assert not failed(double)
    assert double.complete


def test_the_corners_of_the_load_ranges_find_parts(project):
    corners = np.array(np.meshgrid([120, 180], [2000, 3000], [1000, 1500], [6, 10])).reshape(4, -1)
    units = {"tire_mass": "kg", "bead_torque": "N m", "press_force": "N", "air_pressure": "bar"}
    result = costing.evaluate(
        project, {name: (values, unit) for (name, unit), values in zip(units.items(), corners, strict=True)}
    )
    assert np.isfinite(result.unit_cost).all()
    assert not {"no-part-passes", "failed-check"} & set(codes(result))


def test_the_machine_is_not_worth_building_for_a_small_depot(default):
    small = costing.evaluate(costing.load(FOLDER, scenario="small_depot"))
    assert small.unit_cost == default.unit_cost
    assert small.npv < 0 < default.npv


def test_labour_alone_pays_back_later(default):
    alone = costing.evaluate(costing.load(FOLDER, scenario="labour_only"))
    lost = 50 * 52 / 12 * 0.25 * 0.5 * 700
    assert alone.value("net_cash.4") == pytest.approx(default.value("net_cash.4") - lost)
    assert alone.payback_months > default.payback_months
