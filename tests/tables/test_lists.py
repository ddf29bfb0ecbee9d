"""Catalogues, and tables of our own kind."""

import pytest

from costing.problems import Origin, Problems
from costing.tables.reader import read_catalogue, read_sheet
from costing.tables.table import TableSource
from tests.tables.sheets import read, refusal, write_csv, write_xlsx


@pytest.fixture
def catalogue(tmp_path):
    return lambda rows, **options: read(write_xlsx(tmp_path, rows), read_catalogue, **options)


def rates(source, problems):
    return read_sheet(
        source, ["Rates"], {"name": ["Rate name"], "value": ["Rate"]}, ["name", "value"], problems
    )


def test_own_catalogue(catalogue):
    header = (
        "Part | Description | Category | Price | Unit | Pack size | Min qty | Currency | Supplier | Price date | "
        "Price low | Price high | Source | Rated speed [rpm] | Teeth | Min force | Number of starts | Rate [N/mm]"
    )
    found = catalogue(
        header + "\nTotal | x | x | 2 | m | 10 | 1 | EUR | x | 2024 | 1 | 3 | x | 900 | 20 | 5 | 2 | 9"
    )
    names = [cell.split(" [")[0].lower().replace(" ", "_") for cell in header.split(" | ")]
    assert (sorted(found.table.names), found.table.size, found.codes) == (sorted(names), 1, [])
    assert (found.values("price"), found.table.numbers("rated_speed").unit) == ([2], "rpm")


def test_suppliers_price_list(tmp_path):
    text = (
        "Preisliste 2025\nArt.-Nr.;Bezeichnung;VPE;Preis (EUR);Lager\n0042;Schraube;100;4,90;7\n"
        "Art.-Nr.;Bezeichnung;VPE;Preis (EUR);Lager\n6205;Lager;1;1.204,00;2\n"
    )
    found = read(write_csv(tmp_path, text), read_catalogue)
    assert (found.text("part"), found.values("price")) == (["0042", "6205"], [4.9, 1204])
    assert (found.values("pack_size"), found.codes) == ([100, 1], [])


@pytest.mark.parametrize(
    ("header", "unit", "pack"),
    [
        ("Price [EUR/kg]", "/kg", None),
        ("Price per m", "/m", None),
        ("Price/100 pcs", "", 100),
        ("€/kg", "/kg", None),
    ],
)
def test_what_a_price_is_for(catalogue, header, unit, pack):
    found = catalogue(f"Part | {header}\nA | 2")
    assert (found.values("price"), found.table.numbers("price").unit, found.values("pack_size")) == (
        [2],
        unit,
        [pack],
    )


def test_price_breaks_name_the_part_once(catalogue):
    assert catalogue("Part | Min qty | Price\nA | 1 | 5\n| 10 | 4\n| 1 | 9").text("part") == ["A", "A", ""]


def test_two_prices(catalogue, tmp_path):
    assert catalogue("Part | List price | Net price\nA | 5 | 4", columns={"price": "Net price"}).values(
        "price"
    ) == [4]
    assert "--column price=C" in refusal(tmp_path / "bom.xlsx", read_catalogue).message


def test_quantity_in_a_price_list_is_pointed_out(catalogue):
    assert catalogue("Part | Qty | Price\nA | 100 | 5").codes == ["unused-column"]


def test_sheets_of_different_parts_are_one_list(catalogue, tmp_path):
    book = {
        "Instructions": "Part | Price\nX | 1",
        "Belts": "Part | Price\nA | 1",
        "Nuts": "Price | Part\n2 | B",
    }
    assert catalogue(book).values("price") == [1, 2]
    path = write_xlsx(tmp_path, {"2024": "Part | Price\nA | 1", "2025": "Part | Price\nA | 2"})
    assert refusal(path, read_catalogue).code == "ambiguous-sheet"


def test_own_sheet(tmp_path):
    rows = "Shop rates\n\nRate name | Rate | Basis [h]\nTotal | 30 / h | 2\n\nlathe | 2 * wage\n* reviewed each year"
    found = read(write_xlsx(tmp_path, {"Materials": "Material\nSteel", "rates": rows}, hidden=[4]), rates)
    value = found.table.numbers("value")
    assert (found.text("name"), value.units, value.texts) == (["Total", "lathe"], {0: "/h"}, {1: "2 * wage"})
    assert (found.table.numbers("basis").unit, found.codes) == ("h", ["hidden-row"])


def test_own_sheet_that_is_not_there(tmp_path):
    assert read(write_xlsx(tmp_path, {"A": "Name | Value\nx | 1", "B": "x"}), rates).table is None
    assert read(write_csv(tmp_path, "Name,Price\nx,1\n"), rates).table is None
    assert read(write_csv(tmp_path, "Name;Value\nx;1,5\n"), rates).values("value") == [1.5]


def test_missing_column_reads_as_blank(catalogue):
    found = catalogue("Part | Price\nA | 1")
    assert (found.text("unit"), found.values("teeth"), found.table.dates("price_date")) == (
        [""],
        [None],
        [None],
    )
    assert (found.table.origin(0, "teeth").column, found.table.header("teeth").row) == (None, 1)


def test_file_of_a_project_is_told_its_setting(tmp_path):
    where = Origin("project.yaml", line=4)
    problem = refusal(write_csv(tmp_path, "Part,List price,Net price\nA,5,4\n"), read_catalogue, where=where)
    assert problem.message.endswith("line 4, write it as {file: bom.csv, columns: {price: B}}.")
    found = read(write_csv(tmp_path, "Part,Qty,Price\nA,100,5\n"), read_catalogue, where=where)
    assert "columns: {pack_size: B}" in found.warnings[0].message


def test_row_of_units_may_have_dashes_and_currency_signs(tmp_path):
    rows = "Part | Price | Pack size | Mass\n| $ | - | kg\nA | 3 | 10 | 0.4"
    table = read(write_xlsx(tmp_path, rows), read_catalogue).table
    assert (table.size, table.numbers("mass").unit, table.numbers("price").currencies) == (1, "kg", ["USD"])


def test_row_of_units_in_a_rate_card(tmp_path):
    path = write_xlsx(tmp_path, "Machine | Power | Rate\n| kW | EUR/h\nLathe | 7.5 | 40")
    table = read_sheet(TableSource(path, "rates"), ["Sheet1"], {"power": []}, ["machine"], Problems())
    assert (table.text("machine"), table.numbers("power").unit) == (["Lathe"], "kW")
