"""Rows and cells that look like something they are not."""

import pytest

from tests.tables.sheets import Styled, read, refusal, write_csv, write_xlsx

HEADER = "Part | Qty | Price | Total\n"
UNIT = "Part | Qty | Unit price\n"
LINES = "Tube | 2 | 5 | 10\nPlate | 1 | 4 | 4\nMotor | 3 | 10 | 30\n"  # 44
GROUPED = (
    "Part | Category | Qty | Unit price\nTube | Frame | 2 | 5\nMotor | Drive | 1 | 9\nPlate | Frame | 1 | 4\n"
)


@pytest.fixture
def bom(tmp_path):
    return lambda rows: read(write_xlsx(tmp_path, rows))


@pytest.mark.parametrize(
    ("rows", "total"),
    [
        (f"{HEADER}Total | 2 | 3 | 6\n{LINES}", 50),
        (f"{HEADER}Tube | 2 | 5 | 10\nTotal | 2 | 5 | 10", 10),
        (f"{HEADER}{LINES}| 6 | 19 | 44", 44),
        (f"{HEADER}{LINES}Subtotal | | | 44\nShipping bracket | 1 | 3 | 3\nNut | 1 | 1 | 1", 48),
        (f"{HEADER}Frame\n{LINES}| | | 44\nDrive\n{LINES}| | | 44", 88),
        (f"{HEADER}Tube | 2 | 5 | 10\nPlate | 1 | 4 | 14\nNut | 3 | 1 | 17", 17),
        (f"{GROUPED}\nFrame | | | 14\nDrive | | | 9", 23),
        (f"{GROUPED}\nFrame | | | 14\nDrive | | | 9\nTotal | | | 23", 23),
        ("品名 | 価格\nモーター | 500\nベルト | 300\n温度計 | 450\n時計 | 100", 1350),
        (f"{UNIT}Frame | 1 | 30\nTube | 1 | 20\nPlate | 1 | 10", 60),
        (f"{UNIT}Bolt | 2 packs | $3/pack\nNut | 2 | $1 each", 8),
        (f"{UNIT}PROFILES 20 x 20:\nTube | 2 | 5", 10),
    ],
)
def test_read_in_silence(bom, rows, total):
    found = bom(rows)
    assert (found.total, found.codes) == (total, [])


@pytest.mark.parametrize(
    ("rows", "total", "words"),
    [
        (f"{GROUPED}\nFrame | | | 12\nDrive | | | 9", 23, "summary"),
        (f"{GROUPED}\nMechanics | | | 14\nElectrics | | | 9", 23, "summary"),
        (f"{HEADER}{LINES}Goods | | | 44\nVAT | | | 4.4\nTotal | | | 48.4", 44, "VAT"),
        (f"{HEADER}{LINES}Robot | | | 14", 58, "Robot"),
        (f"{HEADER}{LINES}Selling price | | | 99", 143, "Selling price"),
        (f"{HEADER}Frame | | | 41\n{LINES}Drive | | | 9\nA | 1 | 5 | 5\nB | 1 | 4 | 4", 94, "Frame"),
        (f"{UNIT}Motor | 1 | 10\nCable (2 m total) | | 12\nBelt | 1 | 3", 25, "Cable"),
        (f"{UNIT}Motor | 1 | 100\nContingency | 1 | 10 %", 100, "percentage"),
        ([["Part", "Qty", "Price"], ["Motor", 1, 100], ["VAT", 1, Styled(0.2, "0%")]], 100, "percentage"),
        (f"{UNIT}Motor | 1 | 100\nDiscount | 1 | 20", 120, "minus sign"),
        (f"{UNIT}Nut | 10 | 5 ct", 50, "5 ct"),
        (f"{UNIT}Nut | 40 | $10 total", 400, "$10 total"),
        (f"{UNIT}Nut | 40 | $10/pack", 400, "$10/pack"),
        (f"{UNIT}Leg (x4):\nServo | 3 | 10", 30, "counted once"),
        (
            f"{UNIT}Drive | 1 | 16\nA | 1 | 10\nB | 2 | 3\nFrame | 1 | 9\nC | 1 | 5\nD | 1 | 4",
            50,
            "Level column",
        ),
        ([UNIT.strip().split(" | "), ["Drive", 1, 16], ["  A", 1, 10], ["  B", 2, 3]], 32, "Level column"),
        ("Part | Qty | Weight (kg) | Price per kg\nTube | 2 | 1.5 | 10", 20, "--column mass=C"),
        ("Part | Qty | Area (m2) | Price per m2\nSheet | 2 | 0.5 | 10", 20, "multiply the quantity"),
        ("Part | Weight (kg) | Price per kg\nTube | 1.5 | 10", 10, "--column quantity=B"),
        ("Part | Qty | Acme\nTube | 2 | $5", 10, "--column unit_price=C"),
    ],
)
def test_read_with_a_warning(bom, rows, total, words):
    found = bom(rows)
    assert found.total == total
    assert any(words in warning.message for warning in found.warnings)


def test_stale_total_named_only_as_a_cost(bom):
    found = bom(f"{HEADER}{LINES}Estimated cost | | | 45")
    assert (found.total, found.table.file_total.value) == (44, 45)


def test_total_typed_next_to_its_label(bom):
    found = bom("Item | Description | Qty | Unit price\nFan | quiet | 2 | 5\n\nTOTAL | $12.50")
    assert (found.table.size, found.table.file_total.value) == (1, 12.5)


def test_choosing_one_cost_does_not_hide_another(tmp_path):
    path = write_csv(tmp_path, "Part,Qty,Material cost,Labour cost\nTube,2,5,3")
    assert "Labour cost" in read(path, columns={"unit_price": "C"}).warnings[0].message


@pytest.mark.parametrize(("price", "value"), [("$12.990", 12990), ("1.234 €", 1234), ("Rp 150.000", 150000)])
def test_point_that_may_set_off_thousands(tmp_path, price, value):
    path = write_csv(tmp_path, f"Part,Qty,Unit price\nMotor,1,{price}")
    assert refusal(path).code == "ambiguous-decimal"
    assert read(path, decimal=",").total == value


def test_western_code_page_with_an_abbreviated_header(tmp_path):
    found = read(write_csv(tmp_path, "Descrizione;Q.tà;Prezzo cad.\nMotore;2;€ 10,50", "cp1252"))
    assert (found.total, found.codes) == (21, [])


def test_typed_percentage(bom):
    assert bom("Part | Qty | Scrap\nTube | 1 | 5 %").values("scrap") == [0.05]


@pytest.mark.parametrize(
    ("header", "codes"),
    [
        ("PartName | QtyReq | UnitPriceUSD", []),
        ("名称 | 数量 | 参考单价(元)", []),
        ("部品 | 必要数 | 概算単価", []),
        ("名称 | 数量 | 淘宝单价", ["guessed-column"]),
    ],
)
def test_headers_with_no_spaces(bom, header, codes):
    found = bom(f"{header}\nMotor | 2 | 45")
    assert (found.total, found.codes) == (90, codes)
