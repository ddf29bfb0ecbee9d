"""The inputs that the structural elements and the joints share."""

from typing import Annotated

from costing.arrays import Real
from costing.sizing.element import Input

DEFAULT_SAFETY_FACTOR = 2.0

YieldStrength = Annotated[Real, Input("MPa", "Yield strength of the material")]
Modulus = Annotated[Real, Input("GPa", "Young's modulus of the material")]
SafetyFactor = Annotated[
    Real,
    Input(
        "", "Factor on the load; 2 is usual for ductile metal under a known, steady load", low=1, closed=True
    ),
]
