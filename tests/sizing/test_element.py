from typing import Annotated, NamedTuple

import pytest

from costing.sizing import element as declarations
from costing.sizing.element import Input, Outcome, Output, element


class Drum(NamedTuple):
    diameter: Annotated[float, Input("mm", "of the drum")]
    falls: Annotated[float, Input("", "ropes that share the load")] = 2.0


@pytest.fixture
def registry(monkeypatch):
    monkeypatch.setattr(declarations, "ELEMENTS", {})
    return declarations.ELEMENTS


def test_the_fields_of_a_group_are_inputs_like_any_other(registry):
    @element(torque=Output("N m", "on the drum"))
    def winch(load: Annotated[float, Input("N", "on the hook")], drum: Drum):
        return Outcome({"torque": load / drum.falls * drum.diameter / 2})

    declared = registry["winch"]
    units = [(name, each.unit) for name, each in declared.inputs.items()]
    assert units == [("load", "N"), ("diameter", "mm"), ("falls", "")]
    assert declared.defaults == {"falls": 2.0}
    assert declared.function(load=1000.0, diameter=0.5).results == {"torque": 125.0}


def test_an_argument_that_is_not_declared_is_refused(registry):
    def winch(load: float):
        return Outcome({})

    with pytest.raises(TypeError, match="winch: annotate load"):
        element()(winch)
    assert not registry
