"""Rolling bearings, thrust bearings and plain bushes."""

import math
from typing import Annotated, NamedTuple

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
)
from costing.sizing.elements.shared.free_sizes import next_size
from costing.sizing.elements.shared.ratings import missing_ratings, rated
from costing.sizing.formulas import bearing_ratings

_LIFE = {
    "equivalent_load": Output("N", "equivalent dynamic load, with the service factor"),
    "static_load": Output("N", "equivalent static load, with the service factor"),
    "revolutions": Output("", "revolutions in the life asked for"),
    "required_dynamic_rating": Output("kN", "dynamic rating needed"),
    "required_static_rating": Output("kN", "static rating needed"),
    "life_revolutions": Output("", "revolutions that the bearing lasts, at the reliability asked for"),
    "life_time": Output("h", "running time that the bearing lasts"),
}


class _Bearing(NamedTuple):
    """The inputs of any rolling bearing: its duty and its ratings."""

    speed: Annotated[Real, Input("rpm", "speed of the turning ring")]
    life: Annotated[Real, Input("h", "running time that it must last")]
    service_factor: Annotated[Real, Input("", "multiplies the loads, for shocks", low=1, closed=True)] = 1.0
    static_safety_factor: Annotated[
        Real, Input("", "on the static rating; 1 suits ordinary running", low=0.5, closed=True)
    ] = 1.0
    reliability: Annotated[
        Real, Input("%", "share of bearings that reach the life", low=0.9, high=0.9995, closed=True)
    ] = 0.9
    rolling_element: Annotated[
        str, Choice(tuple(bearing_ratings.LIFE_EXPONENTS), "sets the life exponent, 3 or 10/3")
    ] = "ball"
    dynamic_rating: Annotated[Real | None, Input("kN", "the bearing's basic dynamic load rating, C")] = None
    static_rating: Annotated[Real | None, Input("kN", "the bearing's basic static load rating, C0")] = None
    limiting_speed: Annotated[Real | None, Input("rpm", "the bearing's highest speed")] = None

    def under(self, load: Real, static_load: Real) -> Outcome:
        """Its life and its checks, under equivalent loads that include the service factor."""
        exponent = bearing_ratings.LIFE_EXPONENTS[self.rolling_element]
        life_factor = bearing_ratings.bearing_reliability_factor(self.reliability)
        frequency = self.speed / math.tau
        results = {
            "equivalent_load": load,
            "static_load": static_load,
            "revolutions": self.life * frequency,
            "required_dynamic_rating": bearing_ratings.bearing_rating_needed(
                load, self.life * frequency / life_factor, exponent
            ),
            "required_static_rating": self.static_safety_factor * static_load,
        }
        if self.dynamic_rating is not None:
            lasts = life_factor * bearing_ratings.bearing_life(self.dynamic_rating, load, exponent)
            results |= {"life_revolutions": lasts, "life_time": lasts / frequency}
        checks = [
            *rated("Dynamic rating", results["required_dynamic_rating"], self.dynamic_rating, "kN"),
            *rated("Static rating", results["required_static_rating"], self.static_rating, "kN"),
            *rated("Speed", self.speed, self.limiting_speed, "rpm"),
        ]
        ratings = {
            "dynamic_rating": self.dynamic_rating,
            "static_rating": self.static_rating,
            "limiting_speed": self.limiting_speed,
        }
        return Outcome(results, checks, missing_ratings(ratings, limiting_speed=True))


@element(**_LIFE)
def rolling_bearing(
    *,
    radial_load: Annotated[Real, Input("N", "load across the shaft, on this one bearing")],
    axial_load: Annotated[Real, Input("N", "load along the shaft", closed=True)] = 0.0,
    radial_factor: Annotated[
        Real | None, Input("", "the maker's X, for a bearing other than a deep-groove one", high=1)
    ] = None,
    axial_factor: Annotated[Real | None, Input("", "the maker's Y, likewise")] = None,
    static_axial_factor: Annotated[Real, Input("", "the maker's Y0; 0.5 for a deep-groove bearing")] = 0.5,
    axial_share: Annotated[
        Real, Input("%", "axial load allowed, as a share of C0; 25 % suits light series", high=1)
    ] = 0.25,
    bearing: _Bearing,
) -> Outcome:
    """A radial ball or roller bearing, checked for fatigue life and against denting at rest.

    Life follows ISO 281 and the static load ISO 76. An axial load counts by the factors of a deep-groove ball
    bearing unless the maker's are given; while the static rating is unknown, by the most cautious of them.
    The load is steady and the bearing clean, aligned and lubricated. At low speed the static check governs.
    """
    if (radial_factor is None) != (axial_factor is None):
        raise MissingInputError("Give radial_factor and axial_factor together, or neither.")
    radial, axial = bearing.service_factor * radial_load, bearing.service_factor * axial_load
    conditions, axial_checks = [], []
    if radial_factor is None or axial_factor is None:
        radial_factor = bearing_ratings.DEEP_GROOVE_RADIAL_FACTOR
        rating = math.inf if bearing.static_rating is None else bearing.static_rating
        axial_factor = bearing_ratings.deep_groove_axial_factor(axial, rating)
        message = "A roller bearing under axial load needs its maker's radial_factor and axial_factor."
        conditions = [
            Condition((axial_load == 0) | (bearing.rolling_element == "ball"), message, "axial_load")
        ]
        if bearing.static_rating is not None:
            # Past this load the balls ride over the edge of the groove.
            axial_checks = [Check("Axial load", axial, axial_share * rating, "kN")]
    found = bearing.under(
        bearing_ratings.bearing_equivalent_load(radial, axial, radial_factor, axial_factor),
        bearing_ratings.bearing_static_load(radial, axial, axial_factor=static_axial_factor),
    )
    return Outcome(found.results, [*found.checks, *axial_checks], [*conditions, *found.conditions])


@element(**_LIFE)
def thrust_bearing(
    axial_load: Annotated[Real, Input("N", "load along the shaft")],
    bearing: _Bearing,
) -> Outcome:
    """A thrust bearing with a 90 degree contact angle, checked for fatigue life and against denting at rest.

    Life follows ISO 281, on a rating for one million revolutions. The load is steady and central. Such a
    bearing takes no radial load, so the shaft needs a radial bearing as well.
    """
    load = bearing.service_factor * axial_load
    return bearing.under(load, static_load=load)


@element(
    required_length=Output("mm", "length needed"),
    length=Output("mm", "length of the bush"),
    pressure=Output("MPa", "mean pressure on the projected area"),
    sliding_speed=Output("m/s", "speed of the shaft's surface"),
    pv=Output("MPa m/s", "pressure x sliding speed"),
)
def plain_bush(
    radial_load: Annotated[Real, Input("N", "load on this one bush")],
    bore: Annotated[Real, Input("mm", "diameter of the pin or shaft")],
    length: Annotated[Real | None, Input("mm", "length of the bush; found if not given")] = None,
    speed: Annotated[
        Real, Input("rpm", "speed of turning, or the mean speed of swinging", closed=True)
    ] = 0.0,
    safety_factor: Annotated[Real, Input("", "multiplies the load", low=1, closed=True)] = 1.0,
    allowable_pressure: Annotated[Real, Input("MPa", "the lining's limit on mean pressure")] = 14e6,
    allowable_pv: Annotated[
        Real, Input("MPa m/s", "the lining's limit on pressure x sliding speed")
    ] = 1.75e6,
    allowable_sliding_speed: Annotated[Real, Input("m/s", "the lining's limit on sliding speed")] = 6.0,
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
