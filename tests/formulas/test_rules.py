import random

import numpy as np
import pytest

from costing.formulas.excel import Term
from costing.formulas.formula import Formula
from costing.formulas.rules import Calculation, Rule
from costing.formulas.units import Quantity


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("price * (1 - none) * (1 + none) + none", "price"),
        ("-(units * (cost - none) + none) * whole", "-units * cost"),
        ("none - cost - fee", "-cost - fee"),
        ("cash / (1 + none)^(period / 12)", "cash"),
        ("whole / cost", "1 / cost"),
        ("cash - (cost - fee) * whole", "cash - (cost - fee)"),
        ("cash / (cost * fee + none)", "cash / (cost * fee)"),
        ("if(none, cash, cost + fee) * 2%", "(cost + fee) * 2 %"),
        ("cash * (1 - whole)", "0"),
    ],
)
def test_what_is_left_out_leaves_no_trace(text, left):
    assert Rule("x", text).formula({"none": 0, "whole": 1}.get).text == left


def random_formula(pick, depth):
    if not depth:
        return pick.choice(["one", "two", "none", "whole", "3"])
    a, b, c = (random_formula(pick, pick.randrange(depth)) for _ in range(3))
    forms = [
        "{} + {}",
        "{} - {} - {}",
        "{} * {}",
        "{} / two * {}",
        "({})",
        "-({})",
        "({})^2",
        "if({}, {}, {})",
    ]
    return pick.choice(forms).format(a, b, c)


def test_a_simplified_rule_and_its_text_keep_the_value():
    pick, values = random.Random(1), {"one": 1.7, "two": -2.3, "none": 0.0, "whole": 1.0}
    for text in (random_formula(pick, 5) for _ in range(400)):
        short = Rule("x", text).formula({"none": 0, "whole": 1}.get)
        whole, *others = (
            float(each.evaluate(lambda leaf: Quantity(values[leaf.name])).value)
            for each in (Formula.read(text), short, Formula.read(short.text))
        )
        assert others == pytest.approx([whole, whole]), text


def test_rows_and_draws_broadcast_and_only_what_is_needed_is_worked_out():
    rules = [Rule("duty", "duty_rate * customs_value"), Rule("cost", "quantity * (price + duty)")]
    given = {
        "quantity": np.array([[1.0], [2.0]]),
        "price": np.array([3.0, 5.0]),
        "customs_value": pytest.fail,
    }
    assert Calculation(rules, given, {"duty_rate": 0})["cost"].tolist() == [[3, 5], [6, 10]]


@pytest.mark.parametrize(("text", "cell"), [("-a1 * b1 + none", "-A1*B1"), ("-a1^2 * b1", "-(A1^2*B1)")])
def test_a_leading_minus_is_exported_safely(text, cell):
    assert Rule("x", text).term(lambda name: Term("0" if name == "none" else name.upper())).text == cell


def test_one_of_a_unit_is_not_left_out():
    cells = {"volume": Term("1", 1e-3), "density": Term("B2")}
    assert Rule("mass", "volume * density").term(cells.get).to(1.0).text == "B2/1000"
