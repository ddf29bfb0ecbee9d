"""A parallel key between a shaft and a hub."""

from typing import Annotated

import numpy as np

from costing.arrays import SLACK, Real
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
from costing.sizing.elements.shared.ratings import rated
from costing.sizing.elements.shared.strength import DEFAULT_SAFETY_FACTOR, SafetyFactor
from costing.sizing.formulas import key_strength


def _allowable(given: Real | None, strength: Real | None, share: Real) -> Real:
    if given is not None:
        return given
    if strength is None:
        raise MissingInputError(
            "Give a material, yield_strength, or both allowable_shear and allowable_pressure."
        )
    return strength * share


@element(
    width=Output("mm", "of the key"),
    height=Output("mm", "of the key"),
    length=Output("mm", "overall"),
    standard_width=Output("mm", "that DIN 6885 gives this shaft"),
    force=Output("N", "at the shaft's surface"),
    shear_length=Output("mm", "bearing length needed against shear"),
    crushing_length=Output("mm", "bearing length needed against crushing"),
    required_length=Output("mm", "the longer of the two, plus round ends"),
)
def parallel_key(
    torque: Annotated[Real, Input("N m", "that the key carries", closed=True)],
    shaft_diameter: Annotated[
        Real,
        Input(
            "mm", "at the key", low=key_strength.SMALLEST_SHAFT, high=key_strength.LARGEST_SHAFT, closed=True
        ),
    ],
    width: Annotated[Real | None, Input("mm", "of the key; that of DIN 6885, if left out")] = None,
    height: Annotated[Real | None, Input("mm", "of the key; that of DIN 6885, if left out")] = None,
    length: Annotated[
        Real | None, Input("mm", "overall; the shortest standard one that passes, if left out")
    ] = None,
    ends: Annotated[str, Choice(("round", "square"), "round ends, as in form A, carry nothing")] = "round",
    hub_length: Annotated[Real | None, Input("mm", "room for the key")] = None,
    yield_strength: Annotated[Real | None, Input("MPa", "of the weakest of key, shaft and hub")] = None,
    safety_factor: SafetyFactor = DEFAULT_SAFETY_FACTOR,
    allowable_shear: Annotated[Real | None, Input("MPa", "safety included, in place of 0.577 Sy / n")] = None,
    allowable_pressure: Annotated[Real | None, Input("MPa", "safety included, in place of Sy / n")] = None,
) -> Outcome:
    """One parallel key: its section from the shaft, and its length against shear and crushing.

    The force at the shaft's surface is spread evenly along the key, and crushes half its height (Shigley,
    section 7-7). That holds for a bearing length up to one and a half diameters. When selecting from a
    catalogue, require `part.width` to equal `standard_width`. The keyway's notch is for `shaft_fatigue`.
    """
    standard_width, standard_height = key_strength.key_section(shaft_diameter)
    width = standard_width if width is None else width
    height = standard_height if height is None else height
    shear_limit = _allowable(allowable_shear, yield_strength, 0.577 / safety_factor)
    pressure_limit = _allowable(allowable_pressure, yield_strength, 1 / safety_factor)
    shear = key_strength.key_shear_length(torque, shaft_diameter, width, shear_limit)
    crushing = key_strength.key_crushing_length(torque, shaft_diameter, height, pressure_limit)
    idle = width if ends == "round" else 0.0
    bearing = np.maximum(shear, crushing)
    if length is None:
        length = next_size(bearing + idle, key_strength.KEY_LENGTHS)
    results = {
        "width": width,
        "height": height,
        "length": length,
        "standard_width": standard_width,
        "force": 2 * torque / shaft_diameter,
        "shear_length": shear,
        "crushing_length": crushing,
        "required_length": bearing + idle,
    }
    checks = [
        Check("Length for shear", shear + idle, length, "mm"),
        Check("Length for crushing", crushing + idle, length, "mm"),
    ]
    checks += rated("Room in the hub", length, hub_length, "mm")
    long = "The key must bear over more than 1.5 diameters, and will not do so evenly. Use a thicker shaft."
    conditions = [
        Condition(
            np.maximum(width, height) < shaft_diameter, "The key is as large as the shaft.", "shaft_diameter"
        ),
        Condition(
            np.isclose(width, standard_width),
            "This is not the DIN 6885 key for the shaft.",
            "width",
            fatal=False,
        ),
        Condition(bearing <= 1.5 * shaft_diameter * (1 + SLACK), long, "shaft_diameter", fatal=False),
    ]
    return Outcome(results, checks, conditions)
