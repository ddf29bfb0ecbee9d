"""Headings, totals, charges and other rows that are not parts."""

import pytest

from costing.problems.causes import by_cause
from tests.tables.sheets import WRITERS, Styled, read, write_xlsx

HEADER = "Part | Qty | Price | Total\n"
DRIVE = "Motor | 1 | 80 | 80\nBelt | 2 | 6 | 12\n"  # 92
FRAME = "Tube | 3 | 10 | 30\nBolt | 4 | 0.5 | 2\n"  # 32


@pytest.fixture
def bom(tmp_path):
    return lambda rows, **looks: read(write_xlsx(tmp_path, rows, **looks))


@pytest.mark.parametrize(
    "rows",
    [
        f"{DRIVE}{FRAME}Total | | | 124",
        f"{DRIVE}{FRAME}TOTAL | 10 | 96.5 | 124",
        f"{DRIVE}{FRAME}\n| | | 124",
        f"{DRIVE}{FRAME}| 10 | | 124",
        f"{DRIVE}{FRAME}| | Gesamtsumme: | 124",
        f"{DRIVE}{FRAME}| | | Total | 124",
        f"{DRIVE}{FRAME}Cost of one press | | | 124\nTotal | | | 124",
        f"{DRIVE}{FRAME}合计 | | | 124\nTotal weight | | | 17",
        f"Total | | | 124\n{DRIVE}{FRAME}",
        f"Drive\n{DRIVE}Subtotal | | | 92\nFrame\n{FRAME}Subtotal | | | 32\nTotal | | | 124",
        f"{DRIVE}Total drive | | | 92\n{FRAME}Frame total | | | 32\nGrand total | | | 124",
        f"{DRIVE}Total | | | 92\n\n{FRAME}Total | | | 32\n\nTotal | | | 124",
        f"{DRIVE}| | | 92\n{FRAME}| | | 32\n| | | 124",
        f"Drive | | | 92\n{DRIVE}Frame | | | 32\n{FRAME}Total | | | 124",
        f"{DRIVE}Drive | | | 92\n{FRAME}Frame | | | 32\nTotal | | | 124",
        f"{DRIVE}{HEADER}{FRAME}| | | 0\n| | | 0\nTotal | | | 124\n\nPrices of May\n* without tax",
    ],
)
def test_totals_are_never_parts(bom, rows):
    read = bom(HEADER + rows)
    assert (read.total, read.table.size, read.codes) == (124, 4, [])
    assert read.table.file_total.value == 124


@pytest.mark.parametrize(
    "rows",
    [
        f"Total cost: | 124\n\n{HEADER}{DRIVE}{FRAME}",
        f"{HEADER}Motor | 1 | 80 | 80 | | Total | 124\nBelt | 2 | 6 | 12\n{FRAME}",
    ],
)
def test_total_above_or_beside(bom, rows):
    read = bom(rows)
    assert (read.total, read.table.file_total.value, read.codes) == (124, 124, [])


@pytest.mark.parametrize("name", ["TOTAL ABS", "Total station", "Sum amplifier", "Shipping crate", "Totem"])
def test_parts_that_sound_like_totals(bom, name):
    read = bom(f"{HEADER}{DRIVE}{name} | 2 | 46 | 92")
    assert (read.total, read.codes) == (184, [])


def test_supplier_named_total(bom):
    assert bom("Part | Supplier | Qty | Price\nPump | Acme | 1 | 9\nOil | Total | 1 | 9").total == 18


def test_wrong_grand_total_is_passed_on(bom):
    read = bom(f"{HEADER}{DRIVE}{FRAME}Total | | | 122")
    assert (read.total, read.table.file_total.value, read.table.file_total.where.row) == (124, 122, 6)


def test_total_that_adds_unit_prices(bom):
    read = bom("Part | Qty | Unit cost\nMotor | 1 | 80\nBelt | 2 | 6\n\n| Cost | 86")
    assert (read.total, read.table.file_total.value) == (92, 86)


def test_wrong_subtotal(bom):
    read = bom(f"{HEADER}{DRIVE}Subtotal | | | 90\n{FRAME}Subtotal | | | 32")
    assert (read.total, read.codes) == (124, ["wrong-subtotal"])
    assert "90.00" in read.warnings[0].message and "92.00" in read.warnings[0].message


def test_two_totals_and_no_grand_total(bom):
    read = bom(f"{HEADER}{DRIVE}Total | | | 92\n{FRAME}Total | | | 32")
    assert (read.total, read.codes, read.table.file_total) == (124, ["no-grand-total"], None)


def test_lines_after_a_subtotal_count(bom):
    assert bom(f"{HEADER}{DRIVE}Subtotal | | | 92\n{FRAME}").total == 124


def test_lines_below_the_total_are_left_out(bom):
    read = bom(f"{HEADER}{DRIVE}Total | | | 92\n\nSPARES\n{FRAME}")
    assert (read.total, read.codes, read.left_out) == (92, ["row-left-out"], [4, 6, 7, 8])


def test_extras_with_a_total_of_their_own(bom):
    read = bom(f"{HEADER}{DRIVE}Grand total | | | 92\n{FRAME}Total | | | 32")
    assert (read.total, read.codes) == (92, ["row-left-out"])


def test_row_that_the_total_does_not_count(bom):
    other = "Other motor | 1 | 70 |\n"
    read = bom(f"{HEADER}{DRIVE}{other}Total | | | 92")
    assert (read.total, read.codes, read.left_out) == (92, ["row-left-out"], [4, 5])
    assert bom(f"{HEADER}{DRIVE}{other}Total | | | 162").total == 162
    assert bom(f"{HEADER}{DRIVE}{other}").total == 162
    assert bom(f"{HEADER}{DRIVE}Motor (alternative) | 1 | 70 |").total == 92


def test_hidden_row_that_the_total_does_not_count(bom):
    read = bom(f"{HEADER}{DRIVE}{FRAME}Total | | | 112", hidden=[3])
    assert (read.total, read.codes) == (112, ["row-left-out"])


def test_charges_below_the_subtotal_are_left_out_with_their_amounts(bom):
    read = bom(f"{HEADER}{DRIVE}Subtotal | | | 92\n| | Shipping | 8\nVAT 20 % | | | 20\nTotal | | | 120")
    assert (read.total, read.table.file_total.value, read.codes) == (92, 92, ["charge-left-out"])
    assert "8.00" in read.warnings[0].message and "20.00" in read.warnings[1].message


def test_charges_among_the_parts_count(bom):
    read = bom(f"{HEADER}{DRIVE}Shipping | | | 8\nDiscount | | | (40.00)\nTotal | | | 60")
    assert (read.total, read.codes) == (60, [])
    assert [problem.code for problem in read.problems] == ["charge-counted"] * 2


def test_lump_sum_is_a_line(bom):
    assert bom(f"{HEADER}{DRIVE}Welding | | | 12\n{FRAME}").total == 136


def test_doubtful_sum_is_said(bom):
    read = bom(f"{HEADER}{DRIVE}Drive | | | 92\n{FRAME}")
    assert (read.total, read.codes) == (124, ["doubtful-row"])
    read = bom(f"{HEADER}{DRIVE}{FRAME}Whole press | | | 130")
    assert (read.total, read.codes) == (254, ["doubtful-row"])


def test_list_with_no_quantities(bom):
    read = bom("Item | Cost\nA | 10\nB | 20\nC | 30\nTotal | 60")
    assert (read.total, read.codes) == (60, [])
    read = bom("Item | Cost\nA | 10\nB | 20\nDrive | 30\n\nC | 5\nD | 6\nFrame | 11\nTotal | 41")
    assert read.total == 41


@pytest.mark.parametrize(
    "rows",
    [
        f"DRIVE\n{DRIVE}FRAME\n{FRAME}",
        f"Drive:\n{DRIVE}Frame:\n{FRAME}",
        f"Drive\n{DRIVE}\nFrame\n{FRAME}",
        f"Drive | | | 0\n{DRIVE}\nFrame | | | 0\n{FRAME}",
        f"Drive | Qty | Price | Total\n{DRIVE}Frame | Qty | Price | Total\n{FRAME}",
    ],
)
def test_headings_are_categories(bom, rows):
    read = bom(HEADER + rows)
    assert ([text.title() for text in read.text("category")], read.codes) == (
        ["Drive"] * 2 + ["Frame"] * 2,
        [],
    )


@pytest.mark.parametrize("write", WRITERS)
def test_bold_heading(tmp_path, write):
    rows = [["Part", "Qty", "Price"], ["Motor", 1, 80], [Styled("Frame", bold=True)], ["Tube", 3, 10]]
    assert read(write(tmp_path, rows)).text("category") == ["", "Frame"]


def test_own_category_wins_over_a_merged_heading(bom):
    read = bom("Part | Category | Qty | Price\nDrive\nA | | 1 | 2\nB | Bought | 1 | 2", merged=["A2:D2"])
    assert read.text("category") == ["Drive", "Bought"]


def test_row_that_may_be_an_unpriced_part_is_never_dropped_in_silence(bom):
    assert bom(f"{HEADER}{DRIVE}Guard\n{FRAME}Cover").text("part")[2::3] == ["Guard", "Cover"]
    assert bom(f"{HEADER}Guard\n{DRIVE}").codes == ["doubtful-row"]
    assert bom(f"{HEADER}{DRIVE}\nGuard").codes == ["doubtful-row"]
    assert bom("Part | Supplier | Qty | Price\nGUARD | Acme\nMotor | Acme | 1 | 80").table.size == 2


def test_lines_priced_elsewhere_are_lines(bom):
    read = bom("Part | Qty | Sized by\nFRAME\n6205-2RS | 2\n| 1 | motor\n\nM8 nut\nTotal station | 1")
    assert (read.table.size, read.codes) == (5, [])


def test_zero_total_of_an_unpriced_line_is_blank(bom):
    assert bom(f"{HEADER}{DRIVE}Guard | 1 | | 0\nGift | 1 | 0 | 0").values("total") == [80, 12, None, 0]


def test_many_findings_are_cut_short(bom):
    read = bom(HEADER + DRIVE * 20, hidden=range(2, 42))
    (warning,) = by_cause(read.warnings)
    assert "39 more" in warning.message


def test_section_sum_that_also_sums_quantities(bom):
    assert bom(f"{HEADER}Drive | 3 | | 92\n{DRIVE}Frame | 7 | | 32\n{FRAME}Total | | | 124").total == 124


def test_charge_that_the_total_does_not_count(bom):
    read = bom(f"{HEADER}{DRIVE}Shipping | | | 8\nTotal | | | 92")
    assert (read.total, read.codes) == (92, ["row-left-out"])


def test_figure_set_apart_below_the_list(bom):
    assert bom(f"{HEADER}{DRIVE}\nExchange rate | | | 1.1").codes == ["doubtful-row"]


def test_total_that_adds_up_is_the_files_total(bom):
    assert bom(f"{HEADER}{DRIVE}Total USD | | | 92\nTotal EUR | | | 85").table.file_total.value == 92


def test_sum_of_the_quantities_is_no_line(bom):
    assert bom(f"{HEADER}{DRIVE}| 3").table.size == 2


def test_cost_line_that_equals_its_neighbour_counts(bom):
    assert bom(f"{HEADER}Motor | 1 | 80 | 80\nAssembly cost | | | 80\n{FRAME}").total == 192
