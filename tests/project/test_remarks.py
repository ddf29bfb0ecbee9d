"""Text in a number's cell is a formula, or is named at its own cell."""

import pytest

import costing
from tests.builders import cli, evaluated, write_project

REMARKS = ["30/35", "30 / 35", "30-35", "2O", "18.50 +10%", "POA", "1.2.3", "12 or 15", "2026-03-04", "4 May"]
MADE = "Part,Qty,Material,Mass [kg],Process\nArm,1,Steel,2,Cut"
CARD = {"materials": "Material,Price\nSteel,2", "processes": "Process,Cost\nCut,3"}
# Each puts the text in cell C2 of a file or sheet.
PLACES = {
    "bom.csv": [
        {"bom": "Part,Unit price,Qty\nArm,1,{}"},
        {"bom": "Part,Qty,Unit price\nArm,1,{}"},
        {"bom": "Part,Qty,Pack size,Unit price\nArm,1,{},5"},
        {"bom": "Part,Qty,Scrap,Unit price\nArm,1,{},5"},
        {"bom": "Part,Qty,Mass [kg],Material\nArm,1,{},Steel", **CARD},
    ],
    "parts.csv": [
        {"bom": "Part,Qty\nArm,1", "parts": f"Part,{columns}\nArm,5,{{}}"}
        for columns in (
            "Min qty,Price",
            "Price,Min qty",
            "Price,Pack size",
            "Price,Price low",
            "Price,Mass [kg]",
        )
    ],
    "sheet Materials": [{"bom": MADE, **CARD, "materials": "Material,Unit,Price\nSteel,kg,{}"}],
    "sheet Rates": [{"rates": "Name,Unit,Value\nwage,EUR/h,{}"}, {"rates": "Name,Value,High\nfee,3,{}"}],
    "sheet Processes": [{"bom": MADE, **CARD, "processes": "Process,Cost,Set-up\nCut,3,{}"}],
    "sheet Variables": [
        {
            "bom": MADE,
            **CARD,
            "processes": "Process,Cost\nCut,mass / kg",
            "variables": "Process,Variable,Max\nCut,mass,{}",
        }
    ],
}


@pytest.mark.parametrize("text", REMARKS)
@pytest.mark.parametrize(
    ("place", "tables"), [(place, each) for place, some in PLACES.items() for each in some]
)
def test_a_remark_is_named_at_its_own_cell(tmp_path, place, tables, text):
    try:
        problems = evaluated(
            tmp_path, **{name: table.format(text) for name, table in tables.items()}
        ).warnings
    except costing.InputError as error:
        problems = error.problems
    assert any(str(problem.where).endswith(f"{place}, cell C2") for problem in problems)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2 * arms", 6),
        ("120 / 4", 30),
        ("120/4", 30),
        ("1/4", 0.25),
        ("(30/40)", 0.75),
        ("20 * (1 + 10%)", 22),
    ],
)
def test_a_real_formula_is_worked_out(tmp_path, text, value):
    bom = f"Part,Qty,Unit price\nArm,{text},1\nLeg,1,{text}"
    result = evaluated(tmp_path, "inputs: {arms: 3}", bom, rates=f"Name,Value\nfee,{text}")
    assert (result.unit_cost, result.value("fee"), result.warnings) == (2 * value, value, [])


@pytest.mark.parametrize("text", ["20+20+35=75cm", "500mm*3=1500", "500mm*3", "1/0", "2 kg + 3 m", "2-3+0"])
def test_text_in_a_quantity_never_stops_a_bom_on_its_own(tmp_path, text):
    path = write_project(tmp_path, bom=f"Part,Qty,Price\nPanel,1,30\nBar,{text},4\nHinge,2,6") / "bom.csv"
    by_price, by_total = (
        cli("cost", path, "--column", f"{name}=C", "--json").json for name in ("unit_price", "total")
    )
    assert (by_price["complete"], by_total["unit_cost"]) == (False, 40)
    assert text in by_price["warnings"][0]["message"]
    assert text == "500mm*3" or text in by_total["warnings"][0]["message"]
