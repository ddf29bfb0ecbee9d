"""Finding the table, and telling its columns apart."""

import re

import pytest

from tests.tables.questions import answers
from tests.tables.sheets import read, refusal, write_csv, write_xlsx


@pytest.fixture
def sheet(tmp_path):
    return lambda rows, **looks: write_xlsx(tmp_path, rows, **looks)


def meanings(bom):
    return {column.meaning: column.letter for column in bom.table.readings[0].columns if column.meaning}


def suggested(problem):
    return [{meaning: letter} for meaning, letter in re.findall(r"--column (\w+)=(\w+)", problem.message)]


@pytest.mark.parametrize(
    "header",
    [
        "Item | QTY. | Price/Unit | Ext. Price",
        "Component | No. of units | Cost each ($) | Line total",
        "Name | Amount | UnitPrice | TotalCost",
        "Description | Quantity | Rate | Amount",
        "Part name | # needed | Price (each) | Price (total)",
        "Bezeichnung | Anz. | Einzelpreis | Gesamtpreis",
        "Bauteil | Stück | Preis/Stk. | Summe",
        "Descripción | Cant. | Precio unitario | Importe",
        "Désignation | Qté | P.U. HT | Montant HT",
        "Descrizione | Q.tà | Prezzo unitario | Totale",
        "Název | Počet ks | Cena za kus bez DPH | Cena celkem",
        "Nazwa | Ilość | Cena jedn. netto | Wartość netto",
        "名称 | 数量 | 单价(元) | 总价",
        "Descrição | Qtd | Valor unitário | Valor total",
        "Наименование | Кол-во | Цена за шт. | Сумма",
        "Parça | Adet | Birim fiyat | Toplam",
        "부품명 | 수량 | 단가 | 금액",
        "品名 | 個数 | 単価 | 金額",
    ],
)
def test_header_words(sheet, header):
    expected = {"quantity": "B", "unit_price": "C", "total": "D"}
    bom = read(sheet(f"{header}\nBolt | 4 | 0.5 | 2\nMotor | 1 | 80 | 80"))
    assert expected.items() <= meanings(bom).items()
    assert bom.codes == []
    # Without the totals no arithmetic can help.
    bom = read(sheet(f"{header.rpartition('|')[0]}\nBolt | 4 | 0.5\nMotor | 1 | 80"))
    assert (bom.total, bom.codes) == (82, [])


def test_titles_and_a_table_away_from_a1(sheet):
    bom = read(
        sheet("Press, price list\n| Date | 2024\n\n| | Part | Qty | Price\n\n| | A | 2 | 3\n| | - | - | -")
    )
    assert (bom.total, bom.table.size, bom.table.readings[0].header_row, bom.left_out) == (6, 1, 4, [1, 2])
    assert str(bom.table.origin(0, "quantity")).endswith("D6")


def test_header_on_two_rows(sheet):
    bom = read(sheet("Part | Qty | Cost |\n| | Unit | Total\nA | 2 | 3 | 6", merged=["C1:D1", "A1:A2"]))
    assert (bom.values("unit_price"), bom.values("total")) == ([3], [6])


def test_row_of_units(sheet):
    table = read(sheet("Part | Qty | Price | Mass\n| pcs | EUR | [g]\nA | 2 | 3 | 40")).table
    assert (table.size, table.numbers("mass").unit, table.numbers("unit_price").currencies) == (
        1,
        "g",
        ["EUR"],
    )


def test_merged_cells_belong_to_all_their_rows(sheet):
    rows = "Category | Part | Qty | Price\nDrive | A | 2 | 3\n| B | | 4\nFrame | C | 1 | 5\n| D | 1 |"
    bom = read(sheet(rows, merged=["A2:A3", "C2:C3", "A4:A5", "D4:D5"]))
    assert (bom.text("category"), bom.total) == (["Drive", "Drive", "Frame", "Frame"], 19)
    assert bom.codes == ["merged-price"]


def test_side_block(sheet):
    rows = """
        Part | Qty | Price | | Category | Total
        A | 2 | 3 | | Drive | 10
        B | 1 | 4 | | Frame | 11
        C | 1 | 5
        D | 1 | 6"""
    bom = read(sheet(rows))
    assert (bom.total, bom.codes, set(meanings(bom))) == (21, [], {"part", "quantity", "unit_price"})


def test_empty_column_inside_the_table(sheet):
    assert read(sheet("Part | Qty | | Price | | Scrap\nA | 2 | | 3\nB | 1 | | 4 | | 0.1")).values(
        "scrap"
    ) == [None, 0.1]


def test_two_tables_side_by_side(sheet):
    path = sheet("Part | Qty | Price | | Part | Qty | Price\nA | 2 | 3 | | B | 1 | 4")
    assert [read(path, columns=option).total for option in suggested(refusal(path))] == [6, 4]


def test_second_table_with_other_columns(sheet):
    bom = read(sheet("Part | Qty | Price\nA | 2 | 3\n\nPart | Supplier | Price | Qty\nB | Acme | 4 | 5"))
    assert (bom.total, bom.codes) == (26, ["second-table"])
    assert str(bom.table.origin(1, "quantity")).endswith("D5")


def test_summary_table_below_is_not_counted(sheet):
    bom = read(sheet("Part | Qty | Price\nA | 2 | 3\nB | 1 | 4\n\nCategory | Cost\nDrive | 6\nFrame | 4"))
    assert (bom.total, bom.table.size, bom.codes) == (10, 2, ["unread-table"])


def test_columns_with_no_header(sheet):
    bom = read(sheet("| Qty | Price |\nA | 2 | 3 | 6\nB | 1 | 4 | 4\n| | | 10"))
    assert (bom.text("description"), bom.total, bom.table.file_total.value) == (["A", "B"], 10, 10)
    assert read(sheet("Part | | Price | Total\nA | 2 | 3 | 6")).values("quantity") == [2]
    assert "--column unit_price=C" in read(sheet("Part | Qty |\nA | 2 | 3")).warnings[0].message


def test_unknown_headers_or_none(tmp_path):
    options = {"part": "A", "qty": "B", "price": "C"}
    path = write_csv(tmp_path, "Osa,Määrä,Hinta\nA,2,3\n")
    assert refusal(path).code == "no-header"
    assert read(path, columns=options).total == 6
    assert read(path, columns={"Quantity": "määrä", "unit price": "Hinta"}).total == 6
    assert read(write_csv(tmp_path, "A,2,3\nB,1,4\n"), columns=options).total == 10


def test_wrong_options(sheet):
    path = sheet("Part | Qty | Price\nA | 2 | 3")
    assert 'Did you mean "Price"' in refusal(path, columns={"price": "Prise"}).message
    assert 'Did you mean "quantity"' in refusal(path, columns={"quantty": "B"}).message
    assert refusal(path, header_row=9).code == "no-header"
    assert "Sheet1" in refusal(path, sheets=("Parts",)).message


def test_lone_cost_beside_a_quantity(sheet):
    path = sheet("Item | Qty | Cost\nA | 2 | 3\nB | 1 | 4")
    assert [read(path, columns=option).total for option in suggested(refusal(path))] == [10, 7]
    assert read(sheet("Item | Qty | Cost\nA | 1 | 3\nB | 1 | 4")).total == 7


@pytest.mark.parametrize("label", ["Total", ""])
@pytest.mark.parametrize(("total", "codes"), [(10, []), (7, ["guessed-column"])])
def test_own_total_settles_a_lone_cost(sheet, label, total, codes):
    bom = read(sheet(f"Item | Qty | Cost\nA | 2 | 3\nB | 1 | 4\n{label} | | {total}"))
    assert (bom.total, bom.codes) == (total, codes)


def test_arithmetic_tells_price_from_total(sheet):
    bom = read(sheet("Item | Cost | Qty | Price\nA | 6 | 2 | 3\nB | 4 | 1 | 4"))
    assert (meanings(bom)["total"], meanings(bom)["unit_price"]) == ("B", "D")


def test_total_that_is_a_quantity(sheet):
    bom = read(
        sheet("Item | Left | Right | Total | Price | Cost\nA | 1 | 2 | 3 | 5 | 15\nB | 2 | 0 | 2 | 4 | 8")
    )
    assert (bom.values("quantity"), bom.total) == ([3, 2], 23)


def test_build_variants(sheet):
    path = sheet("Part | Price | Qty small | Total small | Qty large | Total large\nA | 3 | 1 | 3 | 4 | 12")
    boms = [read(path, columns=option) for option in suggested(refusal(path))]
    assert [(bom.total, bom.values("quantity")) for bom in boms] == [(3, [1]), (12, [4])]


def test_net_and_gross_prices(sheet):
    assert refusal(
        sheet("Part | Qty | Unit price excl. VAT | Unit price incl. VAT\nA | 2 | 10 | 12")
    ).code == ("ambiguous-column")
    bom = read(sheet("Part | Qty | Price | Total | Total incl. VAT\nA | 2 | 10 | 20 | 24"))
    assert (bom.total, bom.codes) == (20, ["unused-column"])


@pytest.mark.parametrize(
    ("rows", "total", "codes"),
    [
        ("Part | Qty | Pack size | Price per pack\nA | 10 | 100 | 5", 0.5, []),
        ("Part | Qty | Pack size | Unit price\nA | 10 | 100 | 5", 0.5, []),
        ("Part | Qty | Pack qty | Price\nA | 10 | 100 | 5", 0.5, ["guessed-column"]),
        ("Part | Qty | Pack size | Pack price | Unit price\nA | 10 | 100 | 5 | 0.05", 0.5, []),
        ("Part | Qty | Pack size | Pack price | Total\nA | 10 | 100 | 5 | 5", 5, []),
        ("Part | Qty | Price per 100\nA | 10 | 5", 0.5, []),
        ("Part | Qty | Packs | Pack price\nA | 30 | 2 | 5", 10, []),
        ("Part | # of packs | Amount per pack | Pack price\nA | 2 | 100 | 5", 10, []),
        ("Part | Qty | Pack price\nA | 2 | 5", 10, ["guessed-column"]),
        ("Part | Qty | Order qty | Price\nA | 30 | 1 | 5", 150, ["unused-column"]),
        ("Part | Qty | Package | Price\nA | 10 | 0805 | 5\nB | 1 | SOT-23 | 1", 51, []),
    ],
)
def test_packs(sheet, rows, total, codes):
    bom = read(sheet(rows))
    assert (bom.total, bom.codes) == (total, codes)


def test_pack_size_is_dropped_where_the_totals_ignore_it(sheet):
    assert (
        "pack_size"
        not in read(sheet("Part | Qty | Pack size | Price | Total\nA | 2 | 100 | 5 | 10")).table.names
    )


def test_own_columns_are_never_taken_for_roles(sheet):
    others = (
        "Material | Mass [g] | Volume | Shape | Diameter [mm] | Length | Width | Thickness | Wall | Process | "
        "Prototype process | Prototype material | Tool cost | Tool share | Stated total | Stated mass | "
        "Cut length [mm] | Machining time [min] | Bends | Paint cost | Number of holes | Total bends"
    )
    bom = read(sheet(f"Level | Part | Qty | {others}\n1 | A | 2" + " | 7" * 22))
    assert (meanings(bom), bom.codes) == ({"level": "A", "part": "B", "quantity": "C"}, [])
    assert {"tool_cost", "stated_total", "paint_cost", "total_bends", "length"} <= set(bom.table.names)
    assert bom.table.numbers("machining_time").unit == "min"


def test_names_and_numbers(sheet):
    rows = "Item | Name | Vendor part no | Description | Qty\n1 | Motor | M-1 | | 1\n2 | Belt | n/a | Toothed | 1"
    bom = read(sheet(rows))
    assert (bom.text("part"), bom.text("description")) == (["M-1", ""], ["Motor", "Toothed"])


def test_guessed_header_is_said(sheet):
    bom = read(sheet("Part | Qty | Zorbex price each\nA | 2 | 3"))
    assert (bom.total, bom.codes) == (6, ["guessed-column"])


PRICED = "Part | Qty | Price\nA | 2 | {}"


def test_the_one_priced_sheet_is_found(sheet):
    book = {
        "Read me": "Hello",
        "List": "Part | Qty\nA | 2",
        "Costs": PRICED.format(3),
        "Old": PRICED.format(9),
    }
    bom = read(sheet(book | {"Materials": PRICED.format(1)}, hidden_sheets=["Old"]))
    assert (bom.total, bom.codes) == (6, [])


def test_two_priced_sheets(sheet):
    path = sheet({"Frame": PRICED.format(3), "Drive unit": PRICED.format(4)})
    assert answers(refusal(path)) == {
        "--sheet Frame": 6,
        '--sheet "Drive unit"': 8,
        '--sheet Frame --sheet "Drive unit"': 14,
    }
    assert read(path, sheets=("frame",)).total == 6
    both = read(path, sheets=("Frame", "Drive unit"))
    assert (both.total, both.table.origin(1).sheet) == (14, "Drive unit")


def test_sheet_named_bom_wins_with_a_warning(sheet):
    bom = read(sheet({"Spares": PRICED.format(4), "BOM": PRICED.format(3)}))
    assert (bom.total, bom.codes) == (6, ["unread-sheet"])


def test_number_column_that_counts_pieces(sheet):
    bom = read(sheet("# | Item | No. | Price\n1 | Motor | 4 | 20\n2 | Belt | 2 | 6"))
    assert (bom.total, bom.codes) == (92, ["guessed-column"])
    assert "--column quantity=B" in read(sheet("Item | Per robot | Price\nBelt | 2 | 6")).warnings[0].message


def test_unit_column_of_prices(sheet):
    assert read(sheet("Item | Qty | Unit $\nBelt | 2 | 6")).total == 12
    assert read(sheet("Item | Qty | Unit\nGlue | 2 | 100 g")).text("unit") == ["100 g"]


def test_discount_column_is_pointed_out(sheet):
    assert read(sheet("Item | Qty | Price | Discount\nMotor | 1 | 100 | 20 %")).codes == ["unused-column"]


def test_totals_of_pack_prices(sheet):
    bom = read(sheet("Item | Qty | Price | Cost\nMotor | 1 | 80 | 80\nScrew | 20 | 6 | 6\nNut | 30 | 5 | 5"))
    assert (bom.total, bom.values("unit_price")) == (91, [80, 6, 5])


@pytest.mark.parametrize("sums", [("", 92, 30), (92, "", 30)])
def test_subtotals_beside_the_lines(sheet, sums):
    rows = "Item | Qty | Price | Subtotal\nMotor | 1 | 80 | {}\nBelt | 2 | 6 | {}\nTube | 3 | 10 | {}\nTotal | | | 122"
    bom = read(sheet(rows.format(*sums)))
    assert (bom.total, bom.table.file_total.value, bom.codes) == (122, 122, [])
