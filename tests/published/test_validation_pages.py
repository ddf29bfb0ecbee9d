"""The pages of docs/validation quote figures that the projects still give."""

import numpy as np
import pytest

import costing
from tests.builders import PROJECTS, ROOT

# Project, scenario, overrides, and the page's words with their formulas.
QUOTED = [
    (
        "bed-lift",
        None,
        {},
        {
            "the arms are {:.0f} x 4 tubes": "arm.diameter / 1 mm",
            "the output shaft is {:.0f} mm": "output_shaft.diameter / 1 mm",
        },
    ),
    (
        "bed-lift",
        "published",
        {},
        {"| 106.18 | {:.2f} |": "category.standard_parts", "| 27.75 | {:.2f} |": "category.stock"},
    ),
    (
        "pipe-bender",
        None,
        {},
        {
            "a unit costs {:,.2f}": "unit_cost",
            "the prototype costs {:,.0f}": "prototype.unit_cost",
            "the tool weighs {:.2f} kg": "mass / 1 kg",
            "each sale loses {:.0f}": "unit_cost - price",
            "square shafts of {:.0f} to": "shaft_1.diameter / 1 mm",
            "to {:.0f} mm. Every": "shaft_6.diameter / 1 mm",
        },
    ),
    ("pipe-bender", "repriced", {}, {"the payback from {:.2f} to": "payback_months"}),
    ("pipe-bender", "repriced", {"pipe_diameter": "8 mm"}, {"in {:.0f} for 8 mm": "payback_months"}),
    (
        "tire-changer",
        None,
        {},
        {
            "takes a {:.0f} kW motor": "motor.rated_power / 1 kW",
            "runs at {:.0f} rpm": "train.output_speed / 1 rpm",
            "with {:.1f} kN": "tool_drag / 1 kN",
        },
    ),
]


def page(name):
    return " ".join((ROOT / "docs" / "validation" / f"{name}.md").read_text("utf-8").split())


def unit_costs(name, load, values, unit):
    return costing.evaluate(costing.load(PROJECTS / name), {load: (np.asarray(values), unit)}).unit_cost


@pytest.mark.parametrize(("name", "scenario", "overrides", "quotes"), QUOTED)
def test_quoted_figures(name, scenario, overrides, quotes):
    result = costing.evaluate(costing.load(PROJECTS / name, scenario), overrides)
    for words, formula in quotes.items():
        assert words.format(result.value(formula)) in page(name)


def test_the_price_at_which_the_bender_meets_its_payback():
    prices = {"sales_price": np.array([2278.0, 2279.0])}
    too_low, enough = costing.evaluate(costing.load(PROJECTS / "pipe-bender"), prices).payback_months
    assert too_low > 29 >= enough
    assert "A price of 2,279" in page("pipe-bender")


def test_the_dip_in_the_tire_changers_cost():
    before, after = unit_costs("tire-changer", "tire_mass", [150.0, 152.0], "kg")
    assert f"costs {100 * (1 - after / before):.1f} % less" in page("tire-changer")


@pytest.mark.parametrize(
    ("name", "load", "default", "unit"),
    [
        ("bed-lift", "user_mass", 86.8, "kg"),
        ("dental-chair", "patient_mass", 160, "kg"),
        ("scissor-lift", "load", 1000, "kg"),
        ("pipe-bender", "pipe_diameter", 6, "mm"),
    ],
)
def test_cost_rises_with_the_load_but_for_small_dips(name, load, default, unit):
    costs = unit_costs(name, load, default * np.linspace(0.5, 2, 151), unit)
    assert costs[0] < costs[50] < costs[-1]
    assert np.all(costs >= (1 - 0.002) * np.maximum.accumulate(costs))
