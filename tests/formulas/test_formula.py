import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from costing.formulas.formula import Formula, written
from costing.formulas.parser import parse
from costing.formulas.scope import Scope
from costing.formulas.units import Quantity
from costing.problems import InputError, Origin

WHERE = Origin("project.yaml", line=7)


def worked_out(text, overrides=None, **names):
    formulas = {name: Formula.read(formula, WHERE, name) for name, formula in names.items()}
    return Scope("EUR", formulas, overrides or {}).evaluate(Formula.read(text, WHERE))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2 * 3", 7),
        ("(1 + 2) * 3", 9),
        ("8 / 4 / 2", 1),
        ("10 - 3 - 2", 5),
        ("2^3^2", 512),
        ("-2^2", -4),
        ("2^-1", 0.5),
        ("12 %", 0.12),
        ("200 * (1 + 20%)", 240),
        ("1.5 h * 108 / h", 162),
        ("30 h / 2 weeks * 1 week / h", 15),
        ("1 year / week", 52),
        ("1 year / month", 12),
        ("20 mm^2 / mm2", 20),
        ("1 t / kg", 1000),
        ("1500 rpm * 0.2 mm/rev / (mm/min)", 300),
        ("ceil(16 min, 15 min) * 300 / h", 150),
        ("ceil(0.1 * 3 * 10)", 3),
        ("floor(0.7 / 0.1)", 7),
        ("round(2.5) + round(-2.5) + round(2.4)", 2),
        ("mround(12 mm, 5 mm) / mm", 10),
        ("max(0, 3 mm - 5 mm) / mm", 0),
        ("sqrt(9 m2) / m", 3),
        ("sin(30 deg)", 0.5),
        ("atan(1) / deg", 45),
        ("if(1 t > 999 kg, 5, 6)", 5),
        ("if(0 > 0, 1 / 0, 4)", 4),
        ("0.1 + 0.2 == 0.3", 1),
        ("1 < 3 < 2", 0),
        ("1 < 2 and 2 < 1 or 3 >= 3", 1),
        ("010", 10),
        ("1 400", 1400),
        ("1,400.50", 1400.5),
        ("1,234,567", 1234567),
        ("max(1, 400)", 400),
        ("=2 × 3", 6),
        ("5 EUR", 5),
        ("pi", math.pi),
    ],
)
def test_plain_values(text, expected):
    result = worked_out(text)
    assert (result.value, str(result.dimension)) == (pytest.approx(expected), "")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 kg + 1 m", "cannot add a value in kg and a value in m"),
        ("1 kg + 1", "cannot add a value in kg and a plain number"),
        ("1 / 0", "divides by zero"),
        ("sqrt(-1)", "has no value"),
        ("10^10^10", "has no value"),
        ("sin(30)", "takes an angle"),
        ("ceil(16 min)", "give a step"),
        ("round(2.345, 2)", "takes 1 value"),
        ("1,400", "Write 1400 or 1.400"),
        ("1,5", "as in 1.5"),
        ("max(1,400)", "one number or two"),
        ("20 kgg", 'Did you mean "kg"?'),
        ("wagee * 2", 'Did you mean "wage"?'),
        ("(1 + 2", "closing bracket"),
        ("1 +", "value is missing"),
        ("1 h 30 min", '"30" is not expected'),
        ("€5", "100 USD"),
        ("5 USD", "exchange_rates"),
        ("__import__('os')", "has no meaning"),
        ("(" * 40 + "1" + ")" * 40, "nested at most"),
        ("1+" * 3000 + "1", "at most 4,000 characters"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, words):
    with pytest.raises(InputError) as caught:
        worked_out(text, wage="30 / h")
    assert str(caught.value).startswith("project.yaml, line 7: ")
    assert words in str(caught.value)


def test_a_long_sum_is_not_deep():
    assert worked_out("+".join(["1"] * 1500)).value == 1500


def test_a_plural_unit_can_be_a_name():
    assert worked_out("hours / 2 hours", hours="3 h").value == 1.5


def test_a_loop_of_names_is_spelt_out():
    with pytest.raises(InputError, match="a -> b -> c -> a"):
        worked_out("a", a="b + 1", b="c", c="2 * a")


def test_draws_pass_through_functions():
    result = worked_out("if(x > 2, ceil(x), 0)", {"x": Quantity(np.array([1.5, 2.5, 3.5]))}, x="1")
    assert result.value.tolist() == [0, 3, 4]


PIECES = [
    *"0123456789+-*/^(),.%<>= ",
    "kg",
    "mm",
    "h",
    "x",
    "min",
    "max(",
    "if(",
    "ceil(",
    "sqrt(",
    "e",
    " and ",
    "USD",
]


@settings(max_examples=600)
@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_gives_a_finite_value_or_a_located_error(text):
    try:
        value = worked_out(text, x="2 m").value
    except InputError as error:
        assert error.problems[0].where == WHERE
    else:
        assert np.isfinite(value)
        assert worked_out(written(parse(text)), x="2 m").value == value
