"""What is said directly under the total."""

import re
import shlex

import pytest

from tests.builders import cli, evaluated, write_project
from tests.tables.layouts import write_with_formulas
from tests.tables.sheets import rows_of, write_csv

HEADER = "Part,Qty,Unit price,Total\n"
LINES = "Base,1,60,60\nRail,2,35,70\nBelt,3,8,24\nFoot,4,1.5,6\n"  # 160


def test_agrees(tmp_path):
    run = cli("cost", write_csv(tmp_path, f"{HEADER}{LINES}Total,,,160"))
    assert run.out.splitlines()[:2] == [
        "bom costs 160.00.",
        "This agrees with the file's own total in cell D6.",
    ]


def test_agrees_but_for_rounding(tmp_path):
    run = cli("cost", write_csv(tmp_path, f"{HEADER}{LINES}Total,,,160.01"))
    assert "agrees with the file's own total in cell D6, but for 0.01 of rounding." in run.words


def test_no_total(tmp_path):
    path = write_csv(tmp_path, HEADER + LINES)
    assert cli("cost", path).out.splitlines()[1] == "The file has no total to check this against."
    assert cli("cost", path, "--json").json["own_total"] is None


def test_with_no_total_the_other_reading_of_a_bare_price_is_shown(tmp_path):
    run = cli("cost", write_csv(tmp_path, "Part,Qty,Price\nBase,1,60\nRail,2,35"))
    assert '--column total=C ("Price" for the whole line) gives 95.00' in run.words
    assert run.err == ""


def test_a_bare_price_that_looks_like_a_line_cost_is_a_warning(tmp_path):
    run = cli("cost", write_csv(tmp_path, "Part,Qty,Price\nMotor,3,41.97\nBearing,7,9.03"))
    assert "--column total=C" in run.err  # 3 x 13.99 and 7 x 1.29


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (f"{HEADER}{LINES}Total,,,130", (), "leave out rows 4-5"),
        (f"{HEADER}{LINES}Total,,,90", (), 'leave out row 3, "Rail" (70.00)'),
        ("Part,Qty,Unit price\nBase,1,60\nRail,2,35\nTotal,,95", (), "file's total is probably wrong"),
        ("Part,Qty,Price\nBase,1,60\nRail,2,35\nTotal,,95", ("--column", "unit_price=C"), "--column total=C"),
        (f"{HEADER}Base,1,60,60\nRail,2,35,35\nBelt,3,8,24\nFoot,4,1.5,6\nTotal,,,160", (), "total=none"),
    ],
)
def test_the_option_that_is_named_reconciles_the_totals(tmp_path, text, options, cause):
    path = write_csv(tmp_path, text)
    own = cli("cost", path, "--json", *options).json["own_total"]
    assert not own["agrees"] and cause in own["cause"]
    named = shlex.split(" ".join(re.findall(r"--\w+ [\w=,-]+", own["cause"])))
    assert cli("cost", path, "--json", *named).json["unit_cost"] == own["value"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Part,Qty,Unit price,Shipping\nBase,1,60,4\nRail,2,35,5\nTotal,,139", 'It includes "Shipping" (D)'),
        (f"{HEADER}{LINES}Subtotal,,,151\nLid,1,5,5\nSubtotal,,,5\nTotal,,,156", "the subtotal in row 6"),
        ("Part,Cost\nBase,60\nRail,35\nCell,2-5\nTotal,99", "the prices that are not numbers, in row 4."),
        (f"{HEADER}{LINES}Total,,,171.3", "may be out of date"),
    ],
)
def test_other_causes(tmp_path, text, cause):
    assert cause in cli("cost", write_csv(tmp_path, text)).words


@pytest.mark.parametrize(
    ("formula", "value", "said"),
    [
        ("=SUM(D2:D4)", 154, 'Its formula leaves out row 5, "Foot" (6.00), so the file\'s total is too low.'),
        ("=D2+D4+D5", 90, 'Its formula leaves out row 3, "Rail" (70.00)'),
        ("=SUM(D2:D5)+D2", 220, 'Its formula adds row 2, "Base" (60.00) twice'),
    ],
)
def test_the_files_own_formula_can_be_the_wrong_one(tmp_path, formula, value, said):
    rows = [*rows_of((HEADER + LINES).replace(",", "|")), ["Total", "", "", (formula, value)]]
    run = cli("cost", write_with_formulas(tmp_path, rows))
    assert (
        f"costs 160.00. This differs by {abs(160 - value):.2f} from the file's own total in cell D6"
        in run.words
    )
    assert said in run.words and said in run.err


def test_in_a_project_scrap_is_not_blamed_on_the_file(tmp_path):
    result = evaluated(tmp_path, bom="Part,Qty,Unit price,Scrap\nBase,1,60,10%\nRail,2,35,\nTotal,,130,")
    assert result.unit_cost == pytest.approx(136)
    assert "The lines as they are written do add up" in result.warnings[0].message


def test_a_projects_bom_needs_no_total(tmp_path):
    assert "total to check" not in cli("cost", write_project(tmp_path)).words
