"""Workbooks whose parts have other names, or whose values are not of their kind."""

import datetime
import re
import zipfile

import pytest
import xlsxwriter

from costing.tables.formats import xlsx_spelling
from costing.tables.grid import Fault
from tests.tables.sheets import (
    Styled,
    cells_of,
    grid_of,
    read,
    refusal,
    rewrite_parts,
    rewrite_sheet,
    rows_in_style,
    write_ods,
    write_xlsx,
)

ROWS = [["Part", "Qty", "Unit price"], ["Bolt", 2, 10], ["Motor", 4, 250]]
DAY = datetime.date(2024, 3, 25)


def written(folder, **options):
    """With shared texts, a bold header and a date."""
    with xlsxwriter.Workbook(folder / "bom.xlsx", options) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(ROWS):
            sheet.write_row(number, 0, row, book.add_format({"bold": not number}))
        sheet.write(2, 3, DAY, book.add_format({"num_format": "yyyy-mm-dd"}))
    return folder / "bom.xlsx"


def moved(text):
    for usual, other in {"xl/": "book/", "workbook.xml": "main.xml", "styles.xml": "looks.xml"}.items():
        text = text.replace(usual, other)
    return text.replace("sharedStrings.xml", "words.xml").replace("worksheets/sheet1", "a b/one")


@pytest.mark.parametrize(
    ("name", "link"),
    [
        (str.upper, str),
        (lambda name: name.replace("/", "\\"), str),
        (str, lambda target: target.replace("/", "\\")),
        (lambda name: "/" + name, lambda target: "/xl/" + target.removeprefix("xl/")),
        (moved, lambda target: moved(target).replace(" ", "%20")),
    ],
)
def test_parts_are_found_through_relationships(tmp_path, name, link):
    def renamed(parts):
        return {
            name(part): re.sub('(?<=Target=")[^"]*', lambda t: link(t[0]), xml) for part, xml in parts.items()
        }

    grid = grid_of(rewrite_parts(written(tmp_path), renamed))
    assert (cells_of(grid), rows_in_style(grid, 0, "bold")) == ([*ROWS[:2], [*ROWS[2], DAY]], [0])


def test_dates_counted_from_1904(tmp_path):
    assert grid_of(written(tmp_path, date_1904=True)).row(2)[3] == DAY


def test_other_office_document(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "bom.docx", "w") as archive:
        archive.writestr("_rels/.rels", '<R><Relationship Type="a/officeDocument" Target="word/d.xml"/></R>')
        archive.writestr("word/d.xml", "<document/>")
    assert refusal(path).code == "unsupported-file"


@pytest.mark.parametrize(
    ("code", "kind", "stored", "value"),
    [
        ("[h]:mm:ss", "n", "4006381333931", 4006381333931),
        ("[h]:mm:ss", "n", "1e300", 1e300),
        ("yyyy-mm-dd", "n", "-4006381333931", -4006381333931),
        ("hh:mm", "n", "-4E+12", -4e12),
        ("0", "n", "1,5", "1,5"),
        ("0", "b", "yes", "yes"),
        ("0", "text", "a", "a"),
    ],
)
def test_value_that_is_not_of_its_kind(tmp_path, capfd, code, kind, stored, value):
    path = write_xlsx(tmp_path, [*ROWS[:2], [*ROWS[2], Styled(777, code), Styled(DAY, "yyyy-mm-dd")]])
    rewrite_sheet(path, lambda xml: xml.replace('t="n"><v>777', f't="{kind}"><v>{stored}'))
    assert grid_of(path).row(2) == ["Motor", 4, 250, value, DAY]
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    ("given", "shown", "value"),
    [
        ('o:value-type="float" o:value="0" t:formula="of:=NA()"', "#N/A", Fault("#N/A")),
        ('o:value-type="currency" o:value="0" t:formula="of:=1/0"', "#DIV/0!", Fault("#DIV/0!")),
        ('o:value-type="error"', "#REF!", Fault("#REF!")),
        ('o:value-type="float" o:value="12"', "###", 12),
        ('o:value-type="float" o:value="12"', "#12", 12),
        ('o:value-type="date" o:date-value="32767-12-31"', "31.12.32767", "31.12.32767"),
    ],
)
def test_odd_values_of_an_ods_file(tmp_path, given, shown, value):
    tail = f"<t:table-row><t:table-cell {given}><x:p>{shown}</x:p></t:table-cell></t:table-row>"
    assert grid_of(write_ods(tmp_path, ROWS, tail=tail)).row(3)[0] == value


@pytest.mark.parametrize("size", [1, 70, 200])
def test_sheet_read_in_pieces(tmp_path, monkeypatch, size):
    monkeypatch.setattr(xlsx_spelling, "PIECE_BYTES", size)
    rows = [[], ["", "a", size], [], ["b", "", "", "c"], ["", 2], [3, "d", 4]]
    assert cells_of(grid_of(write_xlsx(tmp_path, rows))) == rows


def test_cells_with_and_without_addresses(tmp_path):
    rows = (
        "<row><c/><c ><v>1</v></c><c s='0'></c><c t='str'>\n<v>a</v></c></row><row/>"
        "<row hidden='1'><c t='n' r='c3'><v>2</v></c><c><v>3</v></c></row><row r='5'><c><v>4</v></c></row>"
    )
    path = write_xlsx(tmp_path, ROWS, merged=["A5:B5"])
    grid = grid_of(rewrite_sheet(path, lambda xml: re.sub("<row.*</row>", rows, xml)))
    assert cells_of(grid) == [["", 1, "", "a"], [], ["", "", 2, 3], [], [4]]
    assert (grid.hidden_rows, grid.merged) == ({2}, [(4, 0, 4, 1)])


def test_claimed_number_of_texts_is_not_believed(tmp_path):
    def claim(parts):
        return {name: re.sub(r'ount="\d+"', 'ount="99999999999"', xml) for name, xml in parts.items()}

    assert read(rewrite_parts(written(tmp_path), claim)).total == 1020
