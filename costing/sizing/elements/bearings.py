"""Rolling bearings, thrust bearings and plain bushes. Internal."""

import math

import numpy as np

from costing.arrays import Real
from costing.sizing.element import (
    Check,
    Choice,
    Condition,
    Input,
    MissingInputError,
    Outcome,
    Output,
    element,
    next_size,
)
from costing.sizing.elements.shared.ratings import missing_ratings, rated
from costing.sizing.formulas import bearing_ratings

_DUTY: dict[str, Input | Choice] = {
    "speed": Input("rpm", "speed of the turning ring"),
    "life": Input("h", "running time that it must last"),
    "service_factor": Input("", "multiplies the loads, for shocks", low=1, closed=True),
    "static_safety_factor": Input("", "on the static rating; 1 suits ordinary running", low=0.5, closed=True),
    "reliability": Input("%", "share of bearings that reach the life", low=0.9, high=0.9995, closed=True),
    "rolling_element": Choice(tuple(bearing_ratings.LIFE_EXPONENTS), "sets the life exponent, 3 or 10/3"),
    "dynamic_rating": Input("kN", "the bearing's basic dynamic load rating, C"),
    "static_rating": Input("kN", "the bearing's basic static load rating, C0"),
    "limiting_speed": Input("rpm", "the bearing's highest speed"),
}
_LIFE = {
    "equivalent_load": Output("N", "equivalent dynamic load, with the service factor"),
    "static_load": Output("N", "equivalent static load, with the service factor"),
    "revolutions": Output("", "revolutions in the life asked for"),
    "required_dynamic_rating": Output("kN", "dynamic rating needed"),
    "required_static_rating": Output("kN", "static rating needed"),
    "life_revolutions": Output("", "revolutions that the bearing lasts, at the reliability asked for"),
    "life_time": Output("h", "running time that the bearing lasts"),
}


@element(
    inputs={
        "radial_load": Input("N", "load across the shaft, on this one bearing"),
        "axial_load": Input("N", "load along the shaft", closed=True),
        "radial_factor": Input("", "the maker's X, for a bearing other than a deep-groove one", high=1),
        "axial_factor": Input("", "the maker's Y, likewise"),
        "static_axial_factor": Input("", "the maker's Y0; 0.5 for a deep-groove bearing"),
        "axial_share": Input("%", "axial load allowed, as a share of C0; 25 % suits light series", high=1),
        **_DUTY,
    },
    results=_LIFE,
)
def rolling_bearing(
    radial_load: Real,
    speed: Real,
    life: Real,
    axial_load: Real = 0.0,
    service_factor: Real = 1.0,
    static_safety_factor: Real = 1.0,
    reliability: Real = 0.9,
    rolling_element: str = "ball",
    radial_factor: Real | None = None,
    axial_factor: Real | None = None,
    static_axial_factor: Real = 0.5,
    axial_share: Real = 0.25,
    dynamic_rating: Real | None = None,
    static_rating: Real | None = None,
    limiting_speed: Real | None = None,
) -> Outcome:
    """A radial ball or roller bearing, checked for fatigue life and against denting at rest.

    Life follows ISO 281 and the static load ISO 76. An axial load counts by the factors of a deep-groove ball
    bearing unless the maker's are given; while the static rating is unknown, by the most cautious of them.
    The load is steady and the bearing clean, aligned and lubricated. At low speed the static check governs.
    """
    if (radial_factor is None) != (axial_factor is None):
        raise MissingInputError("Give radial_factor and axial_factor together, or neither.")
    radial, axial = service_factor * radial_load, service_factor * axial_load
    conditions, axial_checks = [], []
    if radial_factor is None or axial_factor is None:
        radial_factor = bearing_ratings.DEEP_GROOVE_RADIAL_FACTOR
        axial_factor = bearing_ratings.deep_groove_axial_factor(
            axial, math.inf if static_rating is None else static_rating
        )
        message = "A roller bearing under axial load needs its maker's radial_factor and axial_factor."
        conditions = [Condition((axial_load == 0) | (rolling_element == "ball"), message, "axial_load")]
        if static_rating is not None:
            # Past this load the balls ride over the edge of the groove.
            axial_checks = [Check("Axial load", axial, axial_share * static_rating, "kN")]
    found = _life(
        bearing_ratings.bearing_equivalent_load(radial, axial, radial_factor, axial_factor),
        bearing_ratings.bearing_static_load(radial, axial, axial_factor=static_axial_factor),
        speed,
        life,
        static_safety_factor,
        reliability,
        rolling_element,
        dynamic_rating,
        static_rating,
        limiting_speed,
    )
    return Outcome(found.results, [*found.checks, *axial_checks], [*conditions, *found.conditions])


@element(inputs={"axial_load": Input("N", "load along the shaft"), **_DUTY}, results=_LIFE)
def thrust_bearing(
    axial_load: Real,
    speed: Real,
    life: Real,
    service_factor: Real = 1.0,
    static_safety_factor: Real = 1.0,
    reliability: Real = 0.9,
    rolling_element: str = "ball",
    dynamic_rating: Real | None = None,
    static_rating: Real | None = None,
    limiting_speed: Real | None = None,
) -> Outcome:
    """A thrust bearing with a 90 degree contact angle, checked for fatigue life and against denting at rest.

    Life follows ISO 281, on a rating for one million revolutions. The load is steady and central. Such a
    bearing takes no radial load, so the shaft needs a radial bearing as well.
    """
    load = service_factor * axial_load
    return _life(
        load,
        load,
        speed,
        life,
        static_safety_factor,
        reliability,
        rolling_element,
        dynamic_rating,
        static_rating,
        limiting_speed,
    )


def _life(
    load: Real,
    static_load: Real,
    speed: Real,
    life: Real,
    static_safety_factor: Real,
    reliability: Real,
    rolling_element: str,
    dynamic_rating: Real | None,
    static_rating: Real | None,
    limiting_speed: Real | None,
) -> Outcome:
    exponent = bearing_ratings.LIFE_EXPONENTS[rolling_element]
    life_factor = bearing_ratings.bearing_reliability_factor(reliability)
    frequency = speed / math.tau
    results = {
        "equivalent_load": load,
        "static_load": static_load,
        "revolutions": life * frequency,
        "required_dynamic_rating": bearing_ratings.bearing_rating_needed(
            load, life * frequency / life_factor, exponent
        ),
        "required_static_rating": static_safety_factor * static_load,
    }
    if dynamic_rating is not None:
        lasts = life_factor * bearing_ratings.bearing_life(dynamic_rating, load, exponent)
        results |= {"life_revolutions": lasts, "life_time": lasts / frequency}
    checks = [
        *rated("Dynamic rating", results["required_dynamic_rating"], dynamic_rating, "kN"),
        *rated("Static rating", results["required_static_rating"], static_rating, "kN"),
        *rated("Speed", speed, limiting_speed, "rpm"),
    ]
    ratings = {
        "dynamic_rating": dynamic_rating,
        "static_rating": static_rating,
        "limiting_speed": limiting_speed,
    }
    return Outcome(results, checks, missing_ratings(ratings, limiting_speed=True))


@element(
    inputs={
        "radial_load": Input("N", "load on this one bush"),
        "bore": Input("mm", "diameter of the pin or shaft"),
        "length": Input("mm", "length of the bush; found if not given"),
        "speed": Input("rpm", "speed of turning, or the mean speed of swinging", closed=True),
        "safety_factor": Input("", "multiplies the load", low=1, closed=True),
        "allowable_pressure": Input("MPa", "the lining's limit on mean pressure"),
        "allowable_pv": Input("MPa m/s", "the lining's limit on pressure x sliding speed"),
        "allowable_sliding_speed": Input("m/s", "the lining's limit on sliding speed"),
    },
    results={
        "required_length": Output("mm", "length needed"),
        "length": Output("mm", "length of the bush"),
        "pressure": Output("MPa", "mean pressure on the projected area"),
        "sliding_speed": Output("m/s", "speed of the shaft's surface"),
        "pv": Output("MPa m/s", "pressure x sliding speed"),
    },
)
def plain_bush(
    radial_load: Real,
    bore: Real,
    length: Real | None = None,
    speed: Real = 0.0,
    safety_factor: Real = 1.0,
    allowable_pressure: Real = 14e6,
    allowable_pv: Real = 1.75e6,
    allowable_sliding_speed: Real = 6.0,
) -> Outcome:
    """A dry or boundary-lubricated plain bush, checked for pressure, sliding speed and their product pv.

    The pressure is the load over bore x length; pv measures the heat of friction (Shigley, chapter 12).
    The default limits are the usual ones for oil-filled sintered bronze. Wear life is not estimated, and a
    bush longer than twice its bore gets a warning, because the load gathers at its edges.
    """
    sliding_speed = bearing_ratings.bush_sliding_speed(bore, speed)
    needed = (
        safety_factor * radial_load / bore * np.maximum(1 / allowable_pressure, sliding_speed / allowable_pv)
    )
    if length is None:
        length = next_size(needed, bearing_ratings.BUSH_LENGTHS)
    pressure = bearing_ratings.bush_pressure(radial_load, bore, length)
    pv = pressure * sliding_speed
    too_long = "The bush is over twice as long as its bore, so its edges carry more than the mean pressure."
    return Outcome(
        {
            "required_length": needed,
            "length": length,
            "pressure": pressure,
            "sliding_speed": sliding_speed,
            "pv": pv,
        },
        [
            Check("Pressure", safety_factor * pressure, allowable_pressure, "MPa"),
            Check("Pressure x speed", safety_factor * pv, allowable_pv, "MPa m/s"),
            Check("Sliding speed", sliding_speed, allowable_sliding_speed, "m/s"),
        ],
        [Condition(length <= 2 * bore, too_long, "bore", fatal=False)],
    )
