"""Indented BOMs. The machine is a frame and two arms, each of three bolts at 1 and a rod at 4."""

import pytest

from tests.tables.sheets import WRITERS, read, write_csv, write_xlsx

PARTS = ["Frame,1,10", "Arm,2,", "Bolt,3,1", "Rod,1,4"]


@pytest.fixture
def bom(tmp_path):
    return lambda rows, **looks: read(write_xlsx(tmp_path, rows, **looks))


@pytest.mark.parametrize(
    ("header", "levels"),
    [
        ("Level", "1 1 2 2"),
        ("Lvl", ".1 .1 ..2 ..2"),
        ("Stufe", "L1 L1 L2 L2"),
        ("Level", "+ + ++ ++"),
        ("Level", "1 2 2.1 2.2"),
        ("Item", "1 2 2.1 2.2"),
        ("ITEM NO.", "1.0 2.0 2.1 2.2"),
        ("Pos.", "1. 2. 2.9 2.10"),
    ],
)
def test_levels_become_numbers(tmp_path, header, levels):
    rows = [f"{level},{part}\n" for level, part in zip(levels.split(), PARTS, strict=True)]
    found = read(write_csv(tmp_path, f"{header},Part,Qty,Price\n" + "".join(rows)))
    assert (found.values("level"), found.codes) == ([1, 1, 2, 2], [])


def test_item_ten_stored_as_a_number(bom):
    found = bom("Item | Part | Qty\n1 | A | 1\n1.9 | B | 1\n1.10 | C | 2\n1.10.1 | D | 1")
    assert found.values("level") == [1, 2, 2, 3]


@pytest.mark.parametrize("write", WRITERS)
def test_outline(tmp_path, write):
    rows = "Part | Qty | Price\n" + "\n".join(PARTS).replace(",", "|")
    path = write(tmp_path, rows, outline={4: 1, 5: 1})
    assert read(path).values("level") == [1, 1, 2, 2]
    assert "level" not in read(path, columns={"level": "none"}).table.names


def test_groups_for_looks_are_no_levels(bom):
    found = bom("Part | Qty | Price\nFrame | 2 | 10\nBolt | 3 | 1\nRod | 1 | 4", outline={3: 1, 4: 1})
    assert ("level" in found.table.names, found.total, found.codes) == (False, 27, ["guessed-levels"])


def test_numbered_sections_are_headings(bom):
    found = bom("No. | Part | Qty | Price\n1 | Arm\n1.1 | Bolt | 3 | 1\n2 | Base\n2.1 | Rod | 1 | 4")
    assert (found.text("category"), found.total, found.codes) == (["Arm", "Base"], 7, [])


def test_indents_alone_are_pointed_out(bom):
    assert bom([["Part", "Qty", "Price"], ["Arm", 2], ["    Bolt", 3, 1]]).codes == ["guessed-levels"]


def test_assembly_with_no_figures_is_kept(bom):
    found = bom("Level | Part | Qty | Price\n0 | PRESS\n1 | Total drive\n2 | Bolt | 3 | 1")
    assert found.values("level") == [0, 1, 2]


TREE = """Level | Part | Qty | Price | Total
1 | Frame | 1 | {}
1 | Arm | 2 | | {}
2 | Bolt | 3 | {}
2 | Rod | 1 | {}
"""


@pytest.mark.parametrize(
    "rows",
    [
        TREE.format("10 | 10", 14, "1 | 3", "4 | 4") + "| Total | | | 24",
        TREE.format("10 | 10", 14, "1 | 6", "4 | 8") + "| Total | | | 24",
        TREE.format("10 | 10", "", "1 | 6", "4 | 8"),
        TREE.format("| 10", "", "| 6", "| 8") + "| Total | | | 24",
        TREE.format("| 10", 14, "| 3", "| 4") + "| Total | | | 24",
    ],
)
def test_totals_are_for_one_parent(bom, rows):
    found = bom(rows)
    assert (found.values("total"), found.codes) == ([10, None, 3, 4], [])


def test_totals_that_could_be_either(bom):
    assert bom(TREE.format("| 10", "", "| 3", "| 4")).codes == ["extended-totals"]


def test_quantities_that_look_extended(bom):
    rows = "Level | Part | Qty | Price\n1 | Arm | 2\n2 | Bolt | 6 | 1\n2 | Rod | 2 | 4\n| Total | | 14"
    assert "extended-quantities" in bom(rows.replace("Price", "Unit price")).codes


def test_stale_total_of_an_assembly(bom):
    found = bom(TREE.format("10 | 10", 19, "1 | 3", "4 | 4"))
    assert (found.values("total")[1], found.codes) == (None, ["wrong-subtotal"])


def test_parent_is_kept(bom):
    assert bom("Part | Parent | Qty | Price\nARM\nBolt | Arm | 3 | 1").text("part") == ["ARM", "Bolt"]


def test_sheets_read_as_one_each_start_at_the_top(tmp_path):
    book = {"A": "Level | Part | Qty\n0 | Arm | 2\n1 | Bolt | 3", "B": "Part | Qty\nRod | 1"}
    assert read(write_xlsx(tmp_path, book), sheets=("A", "B")).values("level") == [1, 2, 1]
