"""Columns that mark lines as not to be counted."""

import pytest

from tests.builders import cli
from tests.tables.sheets import read, write_csv, write_xlsx


def motors(header, first, second, more=""):
    """Both motors and the bolts cost 252; without motor B, 102."""
    return f"Part,Qty,Unit price,{header}\nMotor A,1,100,{first}\nMotor B,1,150,{second}\nBolt,4,0.5,{first}\n{more}"


SWITCHES = [
    ("Include?", "yes", "no"),
    ("Include?", "", "N"),
    ("Use", "x", ""),
    ("Active", "1", "0"),
    ("Berücksichtigen", "ja", "nein"),
    ("採用", "○", "×"),
    ("DNP", "", "DNP"),
    ("Optional", "no", "yes"),
    ("Exclude from BOM", "", "Excluded from BOM"),
]


@pytest.mark.parametrize("switch", SWITCHES)
def test_a_line_that_is_switched_off_is_counted_with_a_warning_at_its_mark(tmp_path, switch):
    bom = read(write_csv(tmp_path, motors(*switch)))
    assert bom.total == 252
    (warning,) = bom.warnings
    assert (warning.code, str(warning.where)) == ("switched-off-row", "bom.csv, cell D3")


@pytest.mark.parametrize("switch", SWITCHES)
@pytest.mark.parametrize(("total", "codes"), [(102, ["row-left-out"]), (252, [])])
def test_the_files_own_total_decides(tmp_path, switch, total, codes):
    bom = read(write_csv(tmp_path, motors(*switch, f"Total,,{total},")))
    assert (bom.total, bom.codes) == (total, codes)


def test_tick_boxes_are_read(tmp_path):
    rows = [["Part", "Qty", "Unit price", "Include"], ["A", 1, 100, True], ["B", 1, 150, False]]
    assert [each.where.row for each in read(write_xlsx(tmp_path, rows)).warnings] == [3]


def test_an_assembly_that_is_switched_off_is_pointed_out(tmp_path):
    text = "Level,Part,Qty,Unit price,Include\n1,Frame,1,20,yes\n1,Guard,1,,no\n2,Mesh,2,5,yes"
    assert [each.where.row for each in read(write_csv(tmp_path, text)).warnings] == [3]


@pytest.mark.parametrize(
    ("text", "total"),
    [
        (motors("Use", "drive", ""), 252),
        (motors("Include?", "", ""), 252),
        (motors("In stock", "yes", "no"), 252),
        ("Part,Qty,Unit price,Include\nA,1,100,yes\nB,0,150,no", 100),
    ],
)
def test_what_switches_no_cost_off_is_read_in_silence(tmp_path, text, total):
    bom = read(write_csv(tmp_path, text))
    assert (bom.total, bom.codes) == (total, [])


def fans(name, more=""):
    """The motor and the belts cost 100; with the fan, 130."""
    return f'Part,Qty,Unit price\nMotor,1,80\n"{name}",1,30\nBelt,2,10\n{more}'


@pytest.mark.parametrize("name", ["Fan (optional)", "Spare fan", "Option B: fan", "Lüfter - alternativ"])
def test_a_line_that_its_name_marks_as_an_extra_is_counted_with_a_warning(tmp_path, name):
    bom = read(write_csv(tmp_path, fans(name)))
    (warning,) = bom.warnings
    assert (bom.total, warning.where.row) == (130, 3)
    assert "marked as optional or as an alternative, but is counted" in warning.message


@pytest.mark.parametrize(("total", "warnings"), [(130, set()), (100, {"file-total", "doubtful-row"})])
def test_an_extra_is_counted_whatever_the_files_own_total(tmp_path, total, warnings):
    result = cli("cost", write_csv(tmp_path, fans("Fan (optional)", f"Total,,{total}")), "--json").json
    assert (result["unit_cost"], {each["code"] for each in result["warnings"]}) == (130, warnings)


@pytest.mark.parametrize("name", ["Fan 2222ALT3G", "Fan (take the option with a grille)", "Alternator"])
def test_such_a_word_within_a_name_marks_nothing(tmp_path, name):
    bom = read(write_csv(tmp_path, fans(name)))
    assert (bom.total, list(bom.warnings)) == (130, [])
