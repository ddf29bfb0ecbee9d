"""A question offers every plausible reading, and each answer gives the total that it promises."""

import shlex

import pytest

from tests.builders import cli, error_of, evaluated
from tests.tables.questions import answers
from tests.tables.sheets import write_csv

RUSSIAN = (
    "Наименование,шт,Цена,\nРама,1,9000,9000\nКолесо,4,500,2000\n,,Итого,11000\n"
    "Спецификация: прицеп,,,\nДышло,1,3000,3000\nОсь,2,700,1400\n,,Итого,4400"
)
TWO_LISTS = (
    "## Parts used\n| Item | Qty | Unit Cost |\n|-|-|-|\n| Motor | 2 | $20 |\n| Screw | 10 | $0.10 |\n"
    "### Total\n**$41.00**\n## What to order\n| Item | Qty | Unit Cost |\n|-|-|-|\n"
    "| Motors | 1 | $40 |\n| Screws | 1 | $10 |"
)
TWO_ERP_BOMS = (
    "ID,Item,Item Code (Items),Qty (Items),Rate (Items)\n"
    "BOM-1,CART,FRAME,1,120\n,,CASTOR,4,15\nBOM-2,SHELF,BOARD,3,20\n,,SCREW,12,0.5"
)


@pytest.mark.parametrize(
    ("text", "totals"),
    [
        ("Part,Qty,Cost\nBoard,1,10\nMotor,4,80", {330, 90}),
        (
            "Part,Qty,Price (CAD),Price (USD)\nBoard,1,$13.60,$10\nMotor,4,$108.80,$80",
            {448.8, 330, 122.4, 90},
        ),
        ("Part,Qty small,Qty large,Unit price\nBoard,1,2,10\nMotor,4,6,80", {330, 500}),
        ("Part,Price,Qty small,Total small,Qty large,Total large\nBoard,3,1,3,4,12\nNut,1,2,2,3,3", {5, 15}),
        ("Part,Qty,Price,,Part,Qty,Price\nBoard,2,3,,Motor,1,4", {6, 4}),
        (
            "Part,Qty,Price\n" + "".join(f"Board {n},1,10\n" for n in range(6)) + "Nut,50,8\nBolt,20,9",
            {640, 77},
        ),
        (RUSSIAN, {11000, 4400, 15400}),
        (TWO_LISTS, {41, 50, 91}),
        (TWO_ERP_BOMS, {180, 66, 246}),
    ],
)
def test_each_answer_gives_its_total(tmp_path, text, totals):
    path = write_csv(tmp_path, text)
    run = cli("cost", path)
    assert (run.status, set(answers(run.err).values())) == (2, totals)
    for options, total in answers(run.err).items():
        assert cli("cost", path, "--json", *shlex.split(options)).json["unit_cost"] == pytest.approx(total)


def test_the_decimal_mark_is_asked_for_with_both_totals(tmp_path):
    run = cli("cost", write_csv(tmp_path, "Part;Qty;Unit price\nMotor;2;1,234"))
    assert "The first gives 2,468.00, and the second 2.47." in run.err


def test_a_project_names_its_rows_in_its_file(tmp_path):
    assert evaluated(tmp_path, "bom: {file: bom.csv, rows: 6-7}", bom=RUSSIAN).unit_cost == 4400
    assert evaluated(tmp_path, 'bom: {file: bom.csv, rows: "2,7"}', bom=RUSSIAN).unit_cost == 10400


@pytest.mark.parametrize("rows", ["7-6", "0-3", "first", "2-"])
def test_rows_that_are_no_rows(tmp_path, rows):
    assert "line 1: " in error_of(tmp_path, f"bom: {{file: bom.csv, rows: {rows}}}")


def test_rows_with_no_line_in_them(tmp_path):
    assert "no lines" in cli("cost", write_csv(tmp_path, RUSSIAN), "--rows", "40-50").err


def test_a_second_quantity_in_a_project_is_named(tmp_path):
    result = evaluated(tmp_path, bom="Part,Qty,Order qty,Unit price\nNut,30,1,5")
    assert (result.unit_cost, [each.code for each in result.warnings]) == (150, ["unused-column"])
