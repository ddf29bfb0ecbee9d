"""Columns and sheets that nothing reads."""

import pytest

from tests.builders import codes, error_of, evaluated

CARD = {"materials": "Material,Price\nSteel,2", "processes": "Process,Cost\nCut,3\nWeld,4"}
RAM = (
    "sizing: {ram: {element: hydraulic_cylinder, force: 9 kN, pressure: 100 bar, stroke: 0.1 m, select: Ram}}"
)


def named(result):
    return [(warning.code, warning.where.column) for warning in result.warnings]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(("Processes", "Cut"), ("Finish", "Cut + Weld"), ("", "Cut"), ("Made of", "Steel"), ("", "0.05")),
        *(("Scarp", "0.05"), ("Loss [%]", "5"), ("Zork", "5%"), ("Pack sise", "50")),
        *(("Money", "USD"), ("Weight [kg]", "2")),
    ],
)
def test_a_bom_column_that_looks_as_if_it_should_be_read(tmp_path, header, cell):
    bom = f"Part,Qty,{header},Unit price\nArm,1,{cell},5\nLeg,2,,5"
    assert named(evaluated(tmp_path, "", bom, **CARD)) == [("unread-column", "C")]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Min qtty", "25"),
        ("Qty min.", "25"),
        ("Pack sise", "50"),
        ("Zork", "50"),
        ("Units", "kg"),
    ],
)
def test_a_catalogue_column_that_looks_as_if_it_should_be_read(tmp_path, header, cell):
    result = evaluated(tmp_path, "", "Part,Qty\nArm,1", f"Part,Price,{header}\nArm,5,{cell}\nLeg,5,")
    assert ("unread-column", "C") in named(result)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(
            ("Notes", "Weld"),
            ("Link", "https://example.com/a_b"),
            ("Drawing no", "100"),
            ("Material no", "4711"),
        ),
        *(("Lead time", "10"), ("Colour", "red"), ("", "ask about this"), ("Teeth", "20"), ("Processes", "")),
    ],
)
def test_columns_for_people_stay_quiet(tmp_path, header, cell):
    bom, parts = (f"Part,{figure},{header}\nArm,1,{cell}\nLeg,2," for figure in ("Qty", "Price"))
    assert codes(evaluated(tmp_path, "", bom, parts, **CARD)) == []


def test_a_column_that_a_process_uses_is_read_whatever_it_is_like(tmp_path):
    result = evaluated(
        tmp_path, "", "Part,Qty,Process,Loss\nArm,1,Cut,0.25", processes="Process,Cost\nCut,8 * loss"
    )
    assert (result.unit_cost, codes(result)) == (2, [])


@pytest.mark.parametrize("header", ["Set-upp", "Changeover"])
def test_any_other_figures_on_one_of_our_sheets_are_named(tmp_path, header):
    result = evaluated(tmp_path, processes=f"Process,Cost,{header},Notes\nCut,3,10 min * wage,12")
    assert named(result) == [("unread-column", "C")]


@pytest.mark.parametrize(
    "headers",
    ["Bore [mm],Rated presure [bar]", "Bore [mm],Max working [bar]", "Piston [mm],Rated pressure [bar]"],
)
def test_a_property_that_a_step_goes_without_is_named(tmp_path, headers):
    parts = f"Part,Category,Price,Rated stroke [mm],{headers}\nA,Ram,1,200,40,200\nB,Ram,2,200,50,200"
    assert "unread-column" in codes(evaluated(tmp_path, RAM, "Part,Qty,Sized by\nRam,1,ram", parts))


@pytest.mark.parametrize(
    ("sheet", "table", "found"),
    [
        ("rates_2027", "Name,Value\nwage,35", ["unread-sheet"]),
        ("labour", "Name,Value\nwage,35", ["unread-sheet"]),
        ("material", "Material,Price\nBrass,9", ["unread-sheet"]),
        ("rates_old", "Name,Value\nwage,25", []),
        ("contacts", "Name,Phone\nFoundry,123", []),
    ],
)
def test_a_sheet_of_a_rate_card_that_is_not_read(tmp_path, sheet, table, found):
    assert codes(evaluated(tmp_path, rates="Name,Value\nwage,30", **{sheet: table})) == found


def test_an_error_that_follows_from_an_unread_sheet_names_the_sheet_first(tmp_path):
    text = error_of(tmp_path, "unit_costs: {Work: wage}", rates_2027="Name,Value\nwage,35", **CARD)
    assert text.startswith("rates.xlsx, sheet Rates 2027: this sheet is not read.")


def test_a_column_of_operations_that_names_machines(tmp_path):
    (tmp_path / "ops.csv").write_text("Part,Operation,Where,Price\nBody,Fitting,Bench,30\n", "utf-8")
    result = evaluated(tmp_path, "operations: ops.csv", machines="Machine,Rate [/h]\nBench,60")
    assert named(result) == [("unread-column", "C")]
