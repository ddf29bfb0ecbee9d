"""A. Navarro Bueno, Mechanical Engineering Project, 2010."""

import numpy as np
import pytest

import costing
from tests.builders import PROJECTS, cli
from tests.published.readings import failures, parts

LIFT = PROJECTS / "scissor-lift"


@pytest.fixture(scope="module")
def project():
    return costing.load(LIFT)


@pytest.fixture(scope="module")
def default(project):
    return costing.evaluate(project)


@pytest.fixture(scope="module")
def published():
    return costing.evaluate(costing.load(LIFT, "published"))


def published_with(**settings):
    dotted = {f"sizing.{key.replace('__', '.')}": value for key, value in settings.items()}
    return costing.evaluate(costing.load(LIFT, "published", dotted))


# The study rounds on the way, hence 0.5 %.
@pytest.mark.parametrize(
    ("figure", "unit", "printed"),
    [
        ("table.closed_length", "mm", 658),
        ("table.open_length", "mm", 1006),
        ("table.stroke", "mm", 348),
        ("table.cylinder_angle_closed", "deg", 8.75),
        ("table.cylinder_force", "N", 64500),
        ("table.base_pin_force", "N", 32000),
        ("table.bar_compression", "N", 31900),
        ("table.bar_moment", "N m", 1590),
        ("ram.bore", "mm", 125),
        ("ram.working_pressure", "bar", 52.5),
        ("ram.flow", "l/min", 29.5),
        ("pump.delivered_flow", "l/min", 28.9),
        ("pivot_pin.shear_diameter", "mm", 21.5),
        ("pivot_pin.required_thickness", "mm", 7.3),
        ("bar_stress.required_height", "mm", 83.7),
        ("bar.buckling_load", "N", 36200),
        ("bar.buckling_factor", "", 1.13),
        ("bracket_pin.shear_diameter", "mm", 21.7),
        ("bracket.stress", "MPa", 147),
        ("deck.bending_moment", "N m", 394),
        ("deck.required_height", "mm", 3),
        ("stiffener.required_height", "mm", 26.5),
        ("channel.bending_moment", "N m", 677),
        ("channel.required_section_modulus", "cm3", 3.87),
    ],
)
def test_printed_figures(published, figure, unit, printed):
    assert published.value(figure, unit) == pytest.approx(printed, rel=0.005)


# Worked by hand from the study's rounded 64,500 N, 52.5 bar and 696 mm; the model does not round them.
@pytest.mark.parametrize(
    ("figure", "unit", "right"),
    [
        ("ram.required_wall", "mm", 5.25 * 125 / (2 * 175)),  # printed 1.864
        ("ram.euler_rod", "mm", (64 * 3 * 64500 * 696**2 / (np.pi**3 * 210e3)) ** 0.25),  # printed 30
        (
            "ram.buckling_load",
            "N",
            962.1 * (350 - (350 * 79.54 / (2 * np.pi)) ** 2 / 210e3),
        ),  # printed 252 kN
        ("pump.power", "kW", 52.5 * 28.9 / 600 / 0.9),  # printed 2.75
        ("bracket_weld.required_throat", "mm", (2 * 733**2 + 3 * 145**2) ** 0.5 / 175),  # printed 6
    ],
)
def test_figures_that_the_study_has_wrong(published, figure, unit, right):
    assert published.value(figure, unit) == pytest.approx(right, rel=0.002)


def test_the_cylinder_force_over_the_stroke_is_that_of_appendix_4(project):
    # The appendix has bars of 1,310 mm.
    appendix = {300: 43570.41, 500: 26980.26, 700: 19680.18, 1000: 12891.83}
    heights = (np.array([*appendix]), "mm")
    result = costing.evaluate(
        project, {"sizing.table.bar_length": "1310 mm", "sizing.table.open_height": heights}
    )
    assert result.value("table.cylinder_force_open", "N") == pytest.approx([*appendix.values()], rel=0.005)


def test_the_published_bars_buckle_and_its_pump_and_welds_fall_just_short(published):
    assert failures(published) == {("bar", "Buckling"), ("pump", "Flow"), ("bracket_weld", "Throat stress")}
    assert any("70 %" in warning.message for warning in published.warnings)


def test_size_shows_the_failure():
    assert "Buckling 64 kN 36.23 kN 177 % FAILS" in cli("size", LIFT, "--scenario", "published").words


def test_the_next_sizes_that_still_fail():
    result = published_with(bar__part="Flat 90x12", bracket__height="100 mm")
    assert result.value("bar.buckling_factor") == pytest.approx(1.96, abs=0.005)
    assert result.value("bracket.stress", "MPa") == pytest.approx(177, abs=0.5)
    assert {("bar", "Buckling"), ("bracket", "Stress")} <= failures(result)


def test_a_15_mm_bar_holds_but_the_barrel_fails_at_the_supply_pressure():
    result = published_with(bar__part="Flat 90x15", ram__wall_pressure="supply")
    assert result.value("bar.buckling_factor") == pytest.approx(3.82, abs=0.005)
    assert result.value("ram.required_wall", "mm") == pytest.approx(6 * 125 / (2 * 175))
    assert failures(result) & {("bar", "Buckling"), ("ram", "Barrel wall")} == {("ram", "Barrel wall")}


def test_the_default_passes_with_stouter_bars_and_a_larger_pump(default):
    assert (failures(default), default.warnings, default.complete) == (set(), [], True)
    assert default.value("bar.buckling_factor") >= 2
    assert parts(default)["pump"] == "GP-25"


def test_costs_by_hand(default):
    sized = 398 + 766 + 382 + 95 + 44 + 240  # cylinder, pump, motor, two valves and tank
    oil = 3.1 * 75
    fittings = 78 + 62 + 145 + 34 + 6 * 11.5 + 8 * 7.5
    assert default.value("category.hydraulics") == pytest.approx(2 * (sized + oil + fittings), abs=0.01)
    assert default.value("category.conveyors") == pytest.approx(4 * 2150 + 5600 + 12 * 58)
    assert default.unit_cost == pytest.approx(1.03 * default.lines["total"].sum())


def test_the_first_month_of_use_by_hand(default):
    savings = 100 * 52 / 12 * (2 * 6 - 4) / 60 * 36
    running = 0.05 * default.unit_cost / 12 + 100 * 52 / 12 * 2 * 3.72 * 8.706 / 3600 * 0.25
    depreciation = 2 / 8 * default.unit_cost / 12
    tax = 0.22 * (savings - running - depreciation)
    assert default.cash_flow.loc[5, "net"] == pytest.approx(savings - running - tax, abs=0.01)


def test_a_heavier_load_takes_other_parts_and_pays_back_later(project, default):
    heavier = costing.evaluate(project, {"load": "1300 kg"})  # 83.9 kN; a 125 mm bore gives 69.9
    assert heavier.value("ram.bore", "mm") == pytest.approx(160)
    assert heavier.unit_cost > default.unit_cost
    assert heavier.payback_months > default.payback_months


def test_parts_are_found_at_twice_the_load(project, default):
    doubled = costing.evaluate(project, {"load": "2000 kg"})
    assert (failures(doubled), doubled.complete) == (set(), True)
    assert doubled.value("line.pivot_pin") > default.value("line.pivot_pin")


def test_every_load_in_the_range_gets_a_table_that_passes(project):
    result = costing.evaluate(project, {"load": (np.linspace(900, 1300, 17), "kg")})
    assert [warning.message for warning in result.warnings if "requirement" not in warning.message] == []
    assert np.isfinite(result.payback_months).all()


def test_a_higher_pressure_makes_the_station_cheaper(default):
    result = costing.evaluate(costing.load(LIFT, "high_pressure"))
    assert result.value("ram.bore", "mm") == pytest.approx(80)  # 64.5 kN at 95 % of 160 bar needs 73.5 mm
    assert failures(result) == set()
    assert result.unit_cost < default.unit_cost


def test_with_few_orders_it_is_not_worth_building(default):
    assert default.npv > 0 > costing.evaluate(costing.load(LIFT, "few_orders")).npv


def test_size_shows_the_cylinder_force_over_the_stroke():
    command = ("size", LIFT, "--scenario", "published", "--step", "table")
    (curve,) = cli(*command, "--json").json["steps"][0]["curves"]
    # The study's 2 P a / (b cos u + a sin u), with the pivot at (a, b). The cylinder's foot stays
    # 1.3 m along, which gives the study's lengths of 658 and 1,006 mm.
    b = np.array(curve["x"]["values"]) / 2
    a = np.sqrt(0.65**2 + 0.1**2 - b**2)
    u = np.arctan2(b, 1.3 - a)
    assert curve["y"]["values"] == pytest.approx(2 * 9810 * a / (b * np.cos(u) + a * np.sin(u)), rel=1e-3)
    assert "Height Cylinder force" in cli(*command).words
