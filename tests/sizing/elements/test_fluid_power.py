import pytest
from hypothesis import given
from hypothesis.strategies import floats
from pytest import approx

from costing.sizing.elements.cylinders import air_cylinder, hydraulic_cylinder
from costing.sizing.elements.pumps_and_valves import air_valve, hydraulic_pump, hydraulic_valve
from tests.sizing.trials import BAR, RPM, assert_draws_match_a_loop, assert_results, blamed, cheapest, failed

LITRE, LITRES_A_MINUTE = 1e-3, 1e-3 / 60
INCH, PSI = 0.0254, 6894.757

PRESS = {"force": 20e3, "pressure": 160 * BAR, "stroke": 0.2}
# Navarro Bueno 2010, section 2.2.
RAM = {"force": 64500.0, "pressure": 60 * BAR, "stroke": 0.348, "buckling_safety_factor": 3.0}
SCISSOR = RAM | {"yield_strength": 350e6, "speed": 0.04}
PUMP = {"flow": 29.5 * LITRES_A_MINUTE, "pressure": 52.5 * BAR, "efficiency": 0.9}
# Abebe et al., Design of Tire Changer, section xxvi.
TIRE = {"force": 1000.0, "pressure": 10 * BAR, "stroke": 0.3, "load_ratio": 1.0}
VALVE = {"bore": 0.036, "stroke": 0.3, "stroke_time": 2.0, "pressure": 120 * PSI}


def test_force_pressure_and_stroke_are_enough():
    # Bore sqrt(4 x 20 kN / (pi x 16 MPa)). Rod by Johnson for 70 kN over 400 mm; wall 16 x 40 / (2 x 177.5).
    outcome = hydraulic_cylinder(**PRESS)
    assert_results(outcome, required_bore=0.03989, bore=0.04, required_rod=0.01899, rod=0.02)
    assert_results(outcome, required_wall=0.001803, wall=0.002)
    assert not failed(outcome)
    assert not blamed(outcome)
    assert_results(hydraulic_cylinder(**PRESS, efficiency=0.9), bore=0.05, working_pressure=113.2 * BAR)


def test_scissor_lift_cylinder():
    outcome = hydraulic_cylinder(**SCISSOR, wall_pressure="working")
    # The study rounds 52.56 bar down to 52.5.
    assert_results(outcome, rel=2e-3, working_pressure=52.5 * BAR, required_wall=0.001875)
    assert_results(outcome, bore=0.125, wall=0.002, euler_rod=0.031, rod=0.036, flow=29.45 * LITRES_A_MINUTE)
    assert not failed(outcome)


def test_scissor_lift_barrel_is_too_thin_for_its_supply():
    outcome = hydraulic_cylinder(**SCISSOR, wall=0.002)
    assert_results(outcome, required_wall=6 * 0.125 / (2 * 175))
    assert failed(outcome) == ["Barrel wall"]


def test_scissor_lift_rod_is_a_johnson_column():
    assert_results(hydraulic_cylinder(**SCISSOR, rod=0.035), buckling_load=246.8e3, slenderness=696 / 8.75)
    thinner = hydraulic_cylinder(**SCISSOR, rod=0.032)
    assert thinner.results["buckling_factor"] == approx(2.97, abs=0.005)
    assert failed(thinner) == ["Rod buckling"]


def test_a_pull_acts_on_the_annulus():
    # sqrt(4 x 30 kN / (pi x 16 MPa) + (20 mm)^2), and 30 kN on pi (63^2 - 20^2) / 4 mm^2.
    outcome = hydraulic_cylinder(**PRESS, pull_force=30e3)
    assert_results(outcome, rod=0.02, required_bore=0.0528, bore=0.063, working_pressure=107 * BAR)
    assert failed(hydraulic_cylinder(**PRESS, pull_force=60e3, rod=0.02)) == ["Rod stress"]


def test_a_long_stroke_sets_the_bore_through_the_rod():
    # Euler asks for 41.1 mm to hold 70 kN over 2.04 m.
    long = PRESS | {"stroke": 1.02}
    assert_results(hydraulic_cylinder(**long), rod=0.045, bore=0.063)
    pinned = hydraulic_cylinder(**long, bore=0.04)
    assert failed(pinned) == ["Rod fits the bore"]
    assert not blamed(pinned)


def test_impossible_cylinders_name_their_input():
    assert blamed(hydraulic_cylinder(**PRESS, bore=0.04, rod=0.04)) == ["rod"]
    assert blamed(air_cylinder(**TIRE, bore=0.04, rod=0.05)) == ["rod"]
    assert blamed(hydraulic_cylinder(**PRESS | {"pressure": 1000 * BAR})) == ["pressure"]


def test_a_load_beyond_the_largest_size_fails():
    assert "Push" in failed(hydraulic_cylinder(**PRESS | {"force": 5e6}))
    assert "Push" in failed(air_cylinder(**TIRE | {"force": 1e5}))


@pytest.mark.parametrize(("element", "inputs"), [(hydraulic_cylinder, PRESS), (air_cylinder, TIRE)])
@given(share=floats(0.05, 5), factor=floats(1, 4), stroke=floats(0.05, 1))
def test_more_load_never_gives_a_smaller_cylinder(element, inputs, share, factor, stroke):
    light, heavy = (
        element(**inputs | {"force": inputs["force"] * times, "stroke": stroke})
        for times in (share, share * factor)
    )
    assert all(heavy.results[size] >= light.results[size] for size in ("bore", "rod"))
    assert not failed(heavy)


def test_scissor_lift_pump_is_2_percent_short():
    outcome = hydraulic_pump(**PUMP, displacement=20.1e-6, volumetric_efficiency=28.9 / (20.1 * 1.45))
    assert_results(outcome, delivered_flow=28.9 * LITRES_A_MINUTE, power=2810, torque=2810 / (1450 * RPM))
    assert failed(outcome) == ["Flow"]
    assert outcome.checks[0].utilisation == approx(1.02, abs=0.002)


def test_a_free_pump_is_the_next_preferred_size():
    # 29.5 l/min / (1,450 rpm x 0.95) = 21.4 cm^3.
    assert_results(hydraulic_pump(**PUMP), required_displacement=21.42e-6, displacement=25e-6)
    assert failed(hydraulic_pump(**PUMP, rated_pressure=50 * BAR, limiting_speed=100.0)) == [
        "Pressure",
        "Speed",
    ]
    assert blamed(hydraulic_pump(**PUMP, volumetric_efficiency=0.8)) == ["efficiency"]


def test_tire_changer_air_cylinder():
    # The study cuts 35.68 mm to 35.6, and takes the hoop stress on 40 mm.
    assert_results(air_cylinder(**TIRE, wall=0.003), required_bore=0.03568, bore=0.04, hoop_stress=20e6 / 3)
    outcome = air_cylinder(**TIRE, bore=0.036, rod=0.02, cycle_time=60.0)
    assert_results(
        outcome, rel=3e-3, air_out=3.36 * LITRE, air_back=2.33 * LITRE, air_flow=5.69 * LITRES_A_MINUTE
    )
    assert not failed(outcome)


def test_an_air_cylinder_keeps_force_in_reserve():
    # 70 % of 10 bar on 40 mm is 880 N.
    assert_results(air_cylinder(force=1000.0, pressure=10 * BAR, stroke=0.3), bore=0.05, rod=0.02)
    assert failed(air_cylinder(force=1000.0, pressure=10 * BAR, stroke=0.3, bore=0.04)) == ["Push"]


def test_tire_changer_valve():
    assert air_valve(**VALVE).results["required_cv"] == approx(0.116, abs=0.0005)
    assert failed(air_valve(**VALVE, rated_cv=0.1, rated_pressure=8 * BAR)) == [
        "Flow coefficient",
        "Pressure",
    ]


@pytest.mark.parametrize("drop", [5 * BAR, 20 * BAR])
def test_a_choked_air_valve_is_refused(drop):
    assert blamed(air_valve(**VALVE, pressure_drop=drop)) == ["pressure_drop"]


def test_hydraulic_valve():
    # Kv = 3.6 m^3/h x sqrt(0.87 / 5 bar) = 1.502, and Cv = Kv / 0.865.
    outcome = hydraulic_valve(60 * LITRES_A_MINUTE, 160 * BAR, rated_flow=50 * LITRES_A_MINUTE, rated_cv=2.0)
    assert_results(outcome, required_cv=1.502 / 0.865)
    assert failed(outcome) == ["Flow"]


def test_draws_match_a_loop():
    varied = {
        "force": [200.0, 5e3, 9e5],
        "stroke": [0.05, 2.0],
        "pull_force": [0.0, 4e4],
        "bore": [0.02, 0.1],
    }
    assert_draws_match_a_loop(hydraulic_cylinder, SCISSOR, **varied)
    assert_draws_match_a_loop(air_cylinder, TIRE | {"wall": 0.002, "cycle_time": 9.0}, **varied)
    assert_draws_match_a_loop(hydraulic_pump, PUMP, flow=[1e-5, 1e-3, 1.0], speed=[100.0, 300.0])
    assert_draws_match_a_loop(air_valve, VALVE, bore=[0.02, 0.1], pressure=[0.2 * BAR, 6 * BAR, 9 * BAR])


@pytest.mark.parametrize(
    ("element", "category", "inputs", "load", "part"),
    [
        (hydraulic_cylinder, "Hydraulic cylinder", RAM, "force", "HC-125-35-350"),
        (hydraulic_cylinder, "Hydraulic cylinder", PRESS, "force", "HC-40-28-200"),
        (hydraulic_pump, "Hydraulic pump", PUMP, "flow", "GP-25"),
        (hydraulic_valve, "Hydraulic valve", {"flow": PUMP["flow"], "pressure": 60 * BAR}, "flow", "DV-6"),
        (air_cylinder, "Air cylinder", TIRE, "force", "PC-40-300"),
        (air_valve, "Air valve", VALVE, "stroke", "AV-0.2"),
    ],
)
def test_the_catalogue_has_a_dearer_part_for_more_load(element, category, inputs, load, part):
    own, *heavier = (
        cheapest(element, "fluid-power", category, **inputs | {load: factor * inputs[load]})
        for factor in (1, 2, 3)
    )
    assert own["part"] == part
    assert own["price"] < heavier[0]["price"] <= heavier[1]["price"]
