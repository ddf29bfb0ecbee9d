"""The inputs that the structural elements and the joints share."""

from costing.sizing.element import Input

DEFAULT_SAFETY_FACTOR = 2.0

YIELD_STRENGTH = Input("MPa", "Yield strength of the material")
MODULUS = Input("GPa", "Young's modulus of the material")
SAFETY_FACTOR = Input(
    "", "Factor on the load; 2 is usual for ductile metal under a known, steady load", low=1, closed=True
)
