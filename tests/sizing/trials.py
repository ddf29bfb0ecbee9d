"""Ways to try an element: on draws, and on the parts of a shipped catalogue."""

import math
from functools import cache
from pathlib import Path

import numpy as np
import openpyxl
from pytest import approx

from costing.formulas.units import parse_unit
from costing.sizing.element import ELEMENTS

RPM = math.tau / 60
HOUR = 3600.0
BAR = 1e5
CATALOGUES = Path(__file__).parents[2] / "catalogues"
# Krčma 2015, section 3.
CHAIR_LINKS = {
    "arm_length": 0.48,
    "actuator_radius": 0.28,
    "foot_reach": 0.0631,
    "foot_drop": 0.2072,
    "lower_pin_drop": 0.105,
    "lower_pin_reach": 0.03,
}


def failed(outcome):
    return [check.name for check in outcome.checks if not np.all(check.passed)]


def blamed(outcome):
    """The inputs that broken conditions point at. Broken or not, no result may be NaN or infinite."""
    assert all(np.isfinite(value).all() for value in outcome.results.values())
    return [condition.input for condition in outcome.conditions if not np.all(condition.holds)]


def assert_results(outcome, rel=1e-3, **expected):
    assert {name: float(outcome.results[name]) for name in expected} == approx(expected, rel=rel)


def assert_draws_match_a_loop(element, inputs, **draws):
    """Each varied input is tried alone, as draws, and then against the next one as candidates."""
    names = list(draws)
    for name, other in zip(names, [*names[1:], names[0]], strict=True):
        alone = element(**inputs | {name: np.array(draws[name])})
        for i, value in enumerate(draws[name]):
            _assert_same(alone, (len(draws[name]),), i, element(**inputs | {name: value}))
        grid = element(**inputs | {name: np.array(draws[name]), other: np.array(draws[other])[:, None]})
        shape = (len(draws[other]), len(draws[name]))
        for i, j in np.ndindex(shape):
            _assert_same(
                grid, shape, (i, j), element(**inputs | {name: draws[name][j], other: draws[other][i]})
            )
    assert set(grid.results) <= set(ELEMENTS[element.__name__].results)


def _assert_same(many, shape, index, one):
    for name, value in one.results.items():
        assert np.broadcast_to(many.results[name], shape)[index] == approx(value), name
    for check, single in zip(many.checks, one.checks, strict=True):
        assert np.broadcast_to(check.utilisation, shape)[index] == approx(single.utilisation), check.name
    for condition, single in zip(many.conditions, one.conditions, strict=True):
        assert np.broadcast_to(condition.holds, shape)[index] == single.holds, condition.message


@cache
def parts(catalogue):
    """The rows of a catalogue, with headers as input names and values in SI."""
    headers, *rows = openpyxl.load_workbook(CATALOGUES / f"{catalogue}.xlsx")["Parts"].values
    columns = [header.rstrip("]").partition(" [") for header in headers]
    return [
        {
            name.lower().replace(" ", "_"): value * parse_unit(unit).factor if unit else value
            for (name, _, unit), value in zip(columns, row, strict=True)
            if value is not None
        }
        for row in rows
    ]


def cheapest(element, catalogue, category, fits=lambda part: True, **inputs):
    """The cheapest part of a category that fits and passes every check."""
    declared = ELEMENTS[element.__name__].inputs

    def passes(part):
        outcome = element(**{name: part[name] for name in declared if name in part} | inputs)
        assert outcome.checks
        return fits(part) and not failed(outcome)

    offered = [part for part in parts(catalogue) if part["category"] == category]
    return min(filter(passes, offered), key=lambda part: part["price"])
