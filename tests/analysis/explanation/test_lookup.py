"""Words that name no figure get their text, or one clear message."""

import pytest

import costing
from costing.formulas.formula import Formula
from tests.builders import cli, write_project

PARTS = """
    Part,Category,Price,Supplier,Finish,Bore [mm]
    608-2,Bush,3,Acme Ltd,zinc plated,8
    GM-12,Bush,4,Bolt & Co,black,12
"""
YAML = """
    inputs: {ratio: 38 / 19}
    sizing: {bush: {select: Bush, require: {Fits: part.bore >= 6 mm}}}
    business: {price: 200, sales: 1}
"""


@pytest.fixture
def folder(tmp_path):
    return write_project(tmp_path, YAML, parts=PARTS)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("bush.part", "608-2"),
        ("bush.supplier", "Acme Ltd"),
        ("bush.part.finish", "zinc plated"),
        ("bush.category", "Bush"),
    ],
)
def test_a_text_is_shown_by_explain_and_is_no_value(folder, name, text):
    assert f"is {text}." in cli("explain", folder, name).words
    with pytest.raises(costing.InputError) as caught:
        costing.evaluate(costing.load(folder)).value(name)
    assert [(each.code, str(each.where)) for each in caught.value.problems] == [("not-a-figure", "value")]


def test_a_formula_that_uses_a_text_is_the_one_blamed(tmp_path):
    run = cli("cost", write_project(tmp_path, YAML + "    unit_costs: {Extra: 2 * bush.part}", parts=PARTS))
    assert run.err.count("error:") == 1
    assert "project.yaml, line 4: the column Part holds text" in run.err


def test_a_slip_among_figures_is_still_blamed_on_its_cell(tmp_path):
    parts = PARTS + "    GM-14,Bush,5,,,tbd\n"
    assert "parts.csv, cell F4" in cli("cost", write_project(tmp_path, YAML, parts=parts)).err


@pytest.mark.parametrize(
    ("start", "whole"),
    [
        ("category", "category.bought_parts"),
        ("line.", "line.body"),
        ("business.growth", "business.growth.price"),
    ],
)
def test_the_start_of_a_name_gives_the_names_that_go_on_from_it(folder, start, whole):
    run = cli("explain", folder, start)
    assert (run.status, run.err.count("error:")) == (2, 1)
    assert whole in run.err
    with pytest.raises(costing.InputError, match=whole):
        costing.evaluate(costing.load(folder)).value(start.rstrip("."))


def test_a_quotient_is_shown_as_its_value_and_its_formula(folder):
    assert "ratio = 2 [project.yaml line 1] = 38 / 19" in cli("explain", folder, "ratio").words


@pytest.mark.parametrize(
    "text", ["38 / 19", "5 * 10", "6 m / 12", "10 / 1 h", "1/16 in", "20 kg * 12", "3 * 1"]
)
def test_a_second_number_is_never_part_of_a_unit(text):
    assert Formula.read(text).unit is None


@pytest.mark.parametrize(("text", "unit"), [("7850 kg/m3", "kg/m3"), ("2 m^2", "m^2"), ("2 s^-1", "s^-1")])
def test_the_power_of_a_unit_is(text, unit):
    assert Formula.read(text).unit == unit
