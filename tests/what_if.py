"""Projects whose answers have closed forms, for the tests of sensitivity, risk and solve."""

import textwrap

import costing
from costing.model.model import run
from tests.builders import write_project

# A pin carries its load if its rating is no less. So the unit cost is 100 + 10, 30 or 70.
PINS = """
    Part,Category,Price,Price low,Price high,Rating [kN]
    P1,Pin,10,9,12,10
    P2,Pin,30,27,36,20
    P3,Pin,70,63,84,30
"""
PIN_BOM = "Part,Qty,Unit price,Sized by\nBody,1,100,\nPin,1,,pin"
PIN_STEP = "sizing: {pin: {select: Pin, require: {Carries: part.rating >= load}}}\n"


def shop(folder, inputs="", more="", price="150", sales="10", business="", **tables):
    """With a unit cost of 100, the payback is 6,000 / (sales (price - 100)) months: 12 as it stands.

    The NPV is 60 sales (price - 100) - 6,000.
    """
    plan = f"price: {price}, sales: {sales}, investments: {{Tools: 6000}}, {business}"
    text = f"inputs: {{{inputs}}}\nbusiness: {{{plan}}}\n{textwrap.dedent(more)}"
    return write_project(folder, text, **tables)


def pin_shop(folder, load="{value: 15 kN, low: 5 kN, high: 35 kN, distribution: uniform}", **more):
    return shop(folder, f"load: {load}", PIN_STEP, **{"price": 180, "bom": PIN_BOM, "parts": PINS, **more})


def model_of(folder, settings=None):
    return run(costing.load(folder, settings=settings))
