"""Zeros, blanks and outliers among the prices and rates in use, and totals that are not quantity x price."""

import pytest

from tests.builders import cli, evaluated, write_project

MADE = "Part,Qty,Material,Mass [kg],Process,Cuts\nArm,1,Steel,{mass},Cut,{cuts}"
HOOK = "sizing: {hook: {select: Hook, require: {Holds: part.load >= 2 kN}}}"


def named(result):
    return [(each.code, f"{each.where.column}{each.where.row}") for each in result.warnings]


@pytest.mark.parametrize(
    ("edit", "found"),
    [
        ({}, []),
        ({"steel": 0}, [("zero-price", "B2")]),
        ({"steel": 0.02}, [("outside-range", "B2")]),
        ({"steel": 200}, [("outside-range", "B2")]),
        ({"steel": 3.5}, []),
        ({"fee": 0}, [("zero-rate", "B2")]),
        ({"fee": 300}, [("outside-range", "B2")]),
        ({"cost": ""}, [("zero-rate", "B2")]),
        ({"mass": 0}, [("zero-price", "D2")]),
        ({"cuts": 0}, [("zero-rate", "F2")]),
    ],
)
def test_what_a_made_part_rests_on(tmp_path, edit, found):
    cells = {"steel": 2, "fee": 3, "cost": "cuts * fee", "mass": 2, "cuts": 1} | edit
    card = {
        "materials": "Material,Price,Price low,Price high\nSteel,{steel},1,3\nUnused,0,1,3",
        "rates": "Name,Value,Low,High\nfee,{fee},2,4\nunused,0,1,2",
        "processes": "Process,Cost,Set-up\nCut,{cost},5",
    }
    tables = {name: table.format(**cells) for name, table in card.items()}
    assert named(evaluated(tmp_path, "", MADE.format(**cells), **tables)) == found


@pytest.mark.parametrize(
    ("first", "second", "found"),
    [("9", "", ("blank-price", "B3")), ("", "8", ("blank-price", "B2")), ("9", "0", ("zero-price", "B3"))],
)
def test_a_price_break_that_is_blank_or_zero(tmp_path, first, second, found):
    parts = f"Part,Price,Min qty\nPump,{first},\nPump,{second},25"
    assert named(evaluated(tmp_path, "", "Part,Qty\nPump,1", parts)) == [found]
    assert named(evaluated(tmp_path, "", "Part,Qty\nPump,1", parts, overrides={"prices.Pump": "7"})) == []


@pytest.mark.parametrize(
    ("row", "found"),
    [
        ("Hook,POA,,3,1", [("unpriced-candidate", "C3")]),
        ("Hook,,,3,1", [("unpriced-candidate", "C3")]),
        ("Hook,POA,,1,1", []),
        ("Hook,500,6,3,1", [("outside-range", "C3")]),
        ("Hook,5,,,1", [("unchecked-candidate", "E3")]),
        ("Hookk,5,,3,1", [("unchecked-candidate", "B3")]),
        ("Shackle,5,,3,1", []),
    ],
)
def test_a_part_that_is_passed_over_for_want_of_a_cell(tmp_path, row, found):
    parts = f"Part,Category,Price,Price high,Load [kN],Mass [kg]\nLarge,Hook,9,,5,2\nSmall,{row}\nHuge,Hook,20,,9,3"
    result = evaluated(tmp_path, HOOK, "Part,Qty,Sized by\nHook,1,hook", parts)
    assert (result.unit_cost, named(result)) == (9, found)


@pytest.mark.parametrize(
    ("rows", "bare"),
    [
        ("1,Arm,1,,Steel,2,", ["Arm"]),
        ("1,Arm,1,,Steel,2,Cut\n1,Ballast,5,kg,Steel,,", []),
        ("1,Frame,1,,,,Cut\n2,Arm,1,,Steel,2,", []),
    ],
)
def test_check_points_out_a_made_part_with_no_work(tmp_path, rows, bare):
    bom = f"Level,Part,Qty,Unit,Material,Mass [kg],Process\n{rows}"
    write_project(tmp_path, "", bom, materials="Material,Price\nSteel,2", processes="Process,Cost\nCut,3")
    findings = [
        each for each in cli("check", tmp_path, "--json").json["findings"] if each["code"] == "no-work"
    ]
    assert [one["message"].split(":")[0] for each in findings for one in each["instances"]] == bare


@pytest.mark.parametrize(
    ("rows", "messages"),
    [
        ("A,2,20,48\nB,3,8,28.8\nC,1,0.99,1.19", ["every total is 1.2 x quantity x price"]),
        ("A,2,20,36\nB,3,8,21.6\nC,1,10,9\nD,1,5,5", ["the totals of 3 lines, such as this, are 0.9 x"]),
        ("A,2,20,41\nB,3,8,30\nC,1,5,5", ["but 2 x 20.00 is 40.00"]),
        ("A,50,4,4\nB,3,8,24\nC,2,5,10", ["one pack that holds all 50"]),
    ],
)
def test_totals_that_differ_for_one_cause_give_one_warning(tmp_path, rows, messages):
    warnings = evaluated(tmp_path, bom=f"Part,Qty,Unit price,Total\n{rows}").warnings
    assert [warning.code for warning in warnings] == ["line-total"] * len(messages)
    assert all(message in warning.message for message, warning in zip(messages, warnings, strict=True))


def test_an_error_in_a_range_does_not_stop_a_costing(tmp_path):
    parts = "Part,Price,Price low\nPump,9,8\nValve,3,#REF!"
    assert evaluated(tmp_path, "", "Part,Qty\nPump,1", parts).unit_cost == 9
