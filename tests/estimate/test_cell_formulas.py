"""A formula in a cell is explained and exported with all that the engine gives it: sizes, unit and currency."""

import pytest
from pytest import approx

import costing
from costing.model.model import run
from tests.analysis.explanation.test_explain import hold_to_the_engine
from tests.builders import cli, write_project
from tests.exports import Case, edited, export, work_out
from tests.libreoffice import needs_libreoffice

SHOP = {
    "yaml": """
        operations: operations.csv
        exchange_rates: {USD: 0.8}
        inputs: {hourly: 30, fine: 0.1, diameter: 1 m}
    """,
    "bom": """
        Part,Qty,Unit price,Material,Shape,Diameter [mm],Length [mm],Tool cost [USD]
        Shaft,1,,Steel,round bar,40,200,
        Casting,1,9,,,,300,2 * 400
    """,
    "materials": "Material,Price,Density [kg/m3]\nSteel,2,8000",
    "machines": """
        Machine,Type,Rate [EUR/h]
        Lathe,lathe,hourly + diameter / (1 mm)
        Bench,bench,2 * hourly
    """,
    "cutting_data": """
        Material,Operation,Cutting speed [m/min],Feed [mm],Depth of cut [mm]
        Steel,turning,100,2 * fine * 1 mm/rev,0.05 * diameter
    """,
}
OPERATIONS = """Part,Operation,Machine,Diameter [mm],Length [mm],Time [min],Price
Shaft,turning,Lathe,30,50,,
Shaft,Deburring,Bench,,,6,
Shaft,Hardening,,,,,stock_length * 10 / m
Casting,Plating,,,,,stock_length * 20 / m
"""


@pytest.fixture
def shop(tmp_path):
    (write_project(tmp_path / "shop", **SHOP) / "operations.csv").write_text(OPERATIONS, "utf-8")
    return tmp_path / "shop"


def test_each_is_explained_by_a_formula_that_gives_it(shop):
    found = hold_to_the_engine(run(costing.load(shop)), "unit_cost + tooling_cost")
    # The lathe starts at the bar's 40 mm, and not at the project's own `diameter`.
    assert {branch.filled_in for branch in found} >= {
        "0.05 * 40 mm",
        "(30 + 40 mm / (1 mm)) * 1 / h",
        "(2 * 0.1 * 1 mm / rev) * 1 rev",
        "300 mm * 20 / m",
        "(2 * 400) USD",
    }


@needs_libreoffice
def test_each_rate_and_price_is_live_in_the_export(shop, tmp_path):
    path = export(shop, tmp_path / "shop.xlsx")
    dearer = edited(path, "dearer", {("Inputs", "hourly", "Value"): 50})
    cases = {"same": Case(path, shop), "dearer": Case(dearer, shop, settings={"hourly": "50"})}
    cases["longer"] = Case(edited(path, "longer", {("Sizes", "Casting", "Length [mm]"): 500}), shop)
    work_out(cases, tmp_path / "worked-out")
    cases["same"].assert_stored_values_hold()
    cases["dearer"].assert_agrees()
    assert cases["longer"].figure("Unit cost") - cases["same"].figure("Unit cost") == approx(0.2 * 20)


@pytest.mark.parametrize("text", ["2*x", "2-5", "as needed"])
def test_a_quantity_that_is_no_formula_is_said_to_be_none(tmp_path, text):
    (tmp_path / "bom.csv").write_text(f"Part,Qty,Unit price,Total\nGlue,{text},4,8\nBolt,2,3,6", "utf-8")
    hold_to_the_engine(run(costing.load(tmp_path / "bom.csv")), "unit_cost")
    assert (
        f'"{text}" gives no count, so it is taken as 1' in cli("explain", tmp_path / "bom.csv", "Glue").words
    )
