"""What people try first on a new project works, or says what would."""

import openpyxl
import pytest

from tests.builders import cli


@pytest.fixture
def press(tmp_path):
    cli("init", tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("right", "wrong", "hint"),
    [
        ("assembly_time * wage", "2 * wage", "A rate needs a time"),
        ("payback_months <= 36", "payback_months <= 36 months", "Give both a unit, or neither."),
        ("business: {price: 1050}", "press_force: 30 kN", "write inputs: {press_force: VALUE}"),
    ],
)
def test_an_error_says_how_to_mend_it(press, right, wrong, hint):
    file = press / "project.yaml"
    file.write_text(file.read_text("utf-8").replace(right, wrong), "utf-8")
    assert hint in cli("payback", press, "--scenario", "cautious").err


def test_the_starter_has_all_that_a_routed_part_needs(press):
    book = openpyxl.load_workbook(press / "bom.xlsx")
    line = {"Level": 1, "Part": "Pin", "Qty": 1, "Material": "Steel S355", "Shape": "round bar"}
    line |= {"Length [mm]": 100, "Diameter [mm]": 40}
    book["BOM"].append([line.get(header.value) for header in book["BOM"][1]])
    for row in (
        ["Pin", "Sawing"],
        [None, "Turning", None, 35, 80],
        [None, "Drilling", None, 8, None, None, 20],
        [None, "Keyway milling", None, None, 40, 10, 5],
    ):
        book["Operations"].append(row)
    book.save(press / "bom.xlsx")
    run = cli("machining", press, "--json")
    assert [each["machine"] for each in run.json["parts"][0]["operations"]] == [
        "Band saw",
        "Lathe",
        "Lathe",
        "Mill",
    ]
    assert run.err == ""


@pytest.mark.parametrize("command", ["cost", "check", "explain", "report", "export", "compare bom.csv"])
def test_the_option_that_an_error_suggests_is_one_that_the_command_takes(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bom.csv").write_text("Part,Qty,Cost\nLeg,4,10\nSeat,2,30\n", "utf-8")
    assert "--column total=C" in cli(*command.split(), "bom.csv").err
    assert cli(*command.split(), "bom.csv", "--column", "total=C").status == 0


def test_set_removes_a_whole_section_with_null(press):
    run = cli("payback", press, "--set", "business.investments.development=null", "--json")
    assert run.json["investment"] == 2400  # the pattern alone
