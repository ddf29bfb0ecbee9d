"""What a name or a step needs is worked out first, so a chain may have any length."""

import pytest

from costing.formulas.agenda import Agenda, Task
from tests.builders import error_of, evaluated

COLUMN = (
    "element: column, length: 1 m, section: round, diameter: 40 mm, modulus: 210 GPa, yield_strength: 235 MPa, "
    "safety_factor: 2"
)


@pytest.mark.parametrize("stage", ["production", "prototype"])
def test_a_long_chain_of_inputs(tmp_path, stage):
    chain = "\n".join(f"  x{n}: x{n + 1} + 1" for n in range(2000))
    text = f"unit_costs: {{Extra: x0}}\ninputs:\n{chain}\n  x2000: 0"
    assert evaluated(tmp_path, text, stage=stage).unit_cost == 100 + 2000


def test_a_long_chain_of_steps(tmp_path):
    chain = "\n".join(f"  s{n}: {{{COLUMN}, force: s{n + 1}.force + 1 N}}" for n in range(150))
    text = f"unit_costs: {{Extra: s0.force / N}}\nsizing:\n{chain}\n  s150: {{{COLUMN}, force: 10 N}}"
    assert evaluated(tmp_path, text).unit_cost == 100 + 160


def test_a_choice_that_reads_as_a_name_makes_no_loop(tmp_path):
    text = f"""
        inputs: {{first: post.force, pinned: 2 * post.force}}
        unit_costs: {{Extra: pinned / N}}
        sizing: {{post: {{{COLUMN}, force: 10 N, ends: pinned-pinned}}}}
    """
    assert evaluated(tmp_path, text).unit_cost == 100 + 20


def test_an_override_frees_a_name_from_its_loop(tmp_path):
    text = "business: {price: 2 * npv, sales: 1}"
    assert "in a loop" in error_of(tmp_path, text)
    assert evaluated(tmp_path, text, overrides={"business.price": "101"}).value("npv") == 60


def test_a_long_chain_of_unit_costs_is_refused_in_words(tmp_path):
    chain = "\n".join(f"  x{n}: unit_costs.x{n + 1}" for n in range(500))
    assert "too many names in a row" in error_of(tmp_path, f"unit_costs:\n{chain}\n  x500: 0")


def test_an_interrupted_task_can_be_done_again():
    def interrupted():
        raise KeyboardInterrupt

    agenda = Agenda()
    with pytest.raises(KeyboardInterrupt):
        agenda.result(Task("a", lambda: 1, [Task("b", interrupted)]))
    assert agenda.result(Task("a", lambda: 1)) == 1
