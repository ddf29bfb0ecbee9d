import pytest

import costing
from costing.model.model import run
from tests.builders import write_project


@pytest.mark.parametrize(
    ("entry", "agrees"),
    [
        ("unit_cost: 100.46", True),
        ("unit_cost: 100.45", False),
        ("unit_cost: 100", True),
        ("unit_cost: 100.0", False),
        ("unit_cost: {value: 101, tolerance: 1%}", True),
        ("unit_cost: {value: 101, tolerance: 0.5}", False),
        ("mass: 1.23 kg", True),
        ("mass: 1230 g", False),
        ("2 * category.frame: 200.91", True),
    ],
)
def test_a_stated_figure_holds_to_its_last_digit_or_its_tolerance(tmp_path, entry, agrees):
    bom = "Part,Qty,Unit price,Mass [g],Category\nBody,1,100.456,1234,Frame"
    (stated,) = run(costing.load(write_project(tmp_path, f"stated:\n  {entry}", bom))).stated
    assert bool(stated.agrees) is agrees
