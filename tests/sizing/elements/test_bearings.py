import pytest
from hypothesis import given
from hypothesis.strategies import floats
from pytest import approx

from costing.sizing.element import MissingInputError
from costing.sizing.elements.bearings import plain_bush, rolling_bearing, thrust_bearing
from tests.sizing.trials import (
    HOUR,
    RPM,
    assert_draws_match_a_loop,
    assert_results,
    blamed,
    cheapest,
    failed,
    parts,
)

# Izquierdo Conde 2020, section 3.9: the tooth force, and T / (2 d) from the coupling.
BED = {"life": 8000 * HOUR, "service_factor": 1.3}
BED_INPUT = BED | {"radial_load": 2383.5 + 300 / 0.1, "speed": 1.5 * RPM}
BED_OUTPUT = BED | {"radial_load": 2410.05 + 462 / 0.11, "speed": 0.95 * RPM}
TURNTABLE = {"speed": 20 * RPM, "life": 8000 * HOUR}
FAST = {"radial_load": 2000.0, "speed": 1000 * RPM, "life": 1000 * HOUR}


@pytest.mark.parametrize(
    ("shaft", "needed", "dynamic", "static"),
    [(BED_INPUT, 6270, 14600, 11800), (BED_OUTPUT, 6610, 16500, 14000)],
)
def test_bed_lift_bearings_pass_with_the_life_in_revolutions(shaft, needed, dynamic, static):
    outcome = rolling_bearing(**shaft, dynamic_rating=dynamic, static_rating=static)
    assert_results(outcome, required_dynamic_rating=needed)
    assert len(outcome.checks) == 3
    assert not failed(outcome)


def test_at_low_speed_the_static_rating_governs():
    # A 61810 lasts long enough, but 1.3 x 5,383.5 N dents it.
    assert failed(rolling_bearing(**BED_INPUT, dynamic_rating=6760.0, static_rating=6800.0)) == [
        "Static rating"
    ]


@pytest.mark.parametrize(("load", "rating", "life"), [(2792.42 / 1.5, 7800, 21.79e6), (465.35, 4000, 188e6)])
def test_tire_changer_bearing_lives(load, rating, life):
    outcome = rolling_bearing(radial_load=load, **TURNTABLE, service_factor=1.5, dynamic_rating=rating)
    assert_results(outcome, rel=2e-3, life_revolutions=life, life_time=life / 20 * 60)


def test_tire_changer_thrust_bearing_has_balls():
    assert_results(
        thrust_bearing(axial_load=2471.5, **TURNTABLE, dynamic_rating=28035.0), life_revolutions=1460e6
    )


def test_rollers_have_the_exponent_ten_thirds():
    outcome = thrust_bearing(axial_load=1000.0, **TURNTABLE, rolling_element="roller", dynamic_rating=8000.0)
    assert_results(outcome, life_revolutions=2**10 * 1e6)


@given(floats(100, 1e5), floats(0.9, 0.999))
def test_the_rating_needed_gives_just_the_life_asked_for(load, reliability):
    duty = FAST | {"radial_load": load, "reliability": reliability}
    rating = rolling_bearing(**duty).results["required_dynamic_rating"]
    assert_results(rolling_bearing(**duty, dynamic_rating=rating), life_time=FAST["life"])


@pytest.mark.parametrize(
    ("given_inputs", "load"),
    [
        ({"axial_load": 280.0, "static_rating": 1e4}, 2000),
        ({"axial_load": 1700.0, "static_rating": 1e4}, 0.56 * 2000 + 1.31 * 1700),
        ({"axial_load": 1700.0}, 0.56 * 2000 + 2.3 * 1700),
        ({"axial_load": 4000.0, "radial_factor": 0.35, "axial_factor": 0.57}, 0.35 * 2000 + 0.57 * 4000),
    ],
)
def test_axial_load_counts_by_the_factors(given_inputs, load):
    assert_results(rolling_bearing(**FAST, **given_inputs), equivalent_load=load)


def test_limits_of_a_rolling_bearing():
    assert failed(rolling_bearing(**FAST, axial_load=3000.0, static_rating=1e4)) == ["Axial load"]
    assert failed(rolling_bearing(**FAST, limiting_speed=900 * RPM)) == ["Speed"]
    assert blamed(rolling_bearing(**FAST, axial_load=10.0, rolling_element="roller")) == ["axial_load"]
    with pytest.raises(MissingInputError, match="together"):
        rolling_bearing(**FAST, radial_factor=0.4)


def test_a_slow_bush_is_sized_by_pressure():
    # 6,500 N / (20 mm x 14 MPa) = 23.2 mm.
    outcome = plain_bush(6500.0, 0.02)
    assert_results(outcome, required_length=0.02321, length=0.025, pressure=13e6)
    assert not failed(outcome)
    assert failed(plain_bush(6500.0, 0.02, length=0.02)) == ["Pressure"]


def test_a_fast_bush_is_sized_by_pv():
    # 1 m/s allows 1.75 MPa, so 1,000 N on 20 mm needs 28.6 mm.
    assert_results(plain_bush(1000.0, 0.02, speed=100.0), required_length=0.02857, length=0.03, pv=1e6 / 0.6)
    assert failed(plain_bush(10.0, 0.02, speed=700.0)) == ["Sliding speed"]
    assert blamed(plain_bush(2000.0, 0.02, speed=100.0)) == ["bore"]


@given(floats(10, 1e5), floats(1, 5))
def test_more_load_never_gives_a_shorter_bush(load, factor):
    assert plain_bush(load * factor, 0.03).results["length"] >= plain_bush(load, 0.03).results["length"]


def test_draws_match_a_loop():
    assert_draws_match_a_loop(
        rolling_bearing,
        FAST | {"dynamic_rating": 14e3, "static_rating": 8e3},
        axial_load=[0.0, 900.0, 5e3],
        static_rating=[3e3, 2e4],
    )
    assert_draws_match_a_loop(
        thrust_bearing, TURNTABLE | {"axial_load": 1e3}, axial_load=[1e3, 9e3], dynamic_rating=[1e4, 2e4, 3e4]
    )
    assert_draws_match_a_loop(
        plain_bush, {"radial_load": 1e3, "bore": 0.02}, radial_load=[1e2, 1e4, 1e6], speed=[0.0, 50.0]
    )


def test_the_catalogue_gives_the_bed_lift_its_bearings():
    def choose(shaft, bore, factor=1):
        inputs = shaft | {"radial_load": factor * shaft["radial_load"]}
        return cheapest(
            rolling_bearing, "bearings", "Ball bearing", lambda p: p["bore"] == approx(bore), **inputs
        )["part"]

    # The study takes a 61911 for the output shaft, but the lighter 61811 just holds: 8.59 of 8.8 kN.
    assert [choose(BED_INPUT, 0.05), choose(BED_OUTPUT, 0.055)] == ["61910", "61811"]
    assert choose(BED_INPUT, 0.05, factor=3) == "6210"


def test_the_catalogue_has_thrust_bearings_and_bushes_for_three_times_the_load():
    thrust = cheapest(thrust_bearing, "bearings", "Thrust bearing", axial_load=3 * 2471.5, **TURNTABLE)
    bush = cheapest(plain_bush, "bearings", "Plain bush", radial_load=3 * 13171.0)
    assert thrust["dynamic_rating"] >= 3 * 2471.5 * 9.6 ** (1 / 3)
    assert bush["bore"] * bush["length"] * bush["allowable_pressure"] >= 3 * 13171


def test_a_designation_gives_the_bore():
    for part in parts("bearings"):
        if part["part"].isdigit() and len(part["part"]) > 3 and int(part["part"][-2:]) > 3:
            assert part["bore"] == approx(int(part["part"][-2:]) * 0.005), part["part"]
