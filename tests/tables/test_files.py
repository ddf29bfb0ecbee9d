"""File formats, encodings, faults and limits."""

import os
import re
import subprocess
import sys
import zipfile

import pytest
import xlsxwriter

from costing.tables.formats import files
from tests.tables.sheets import (
    PLAIN,
    WRITERS,
    Styled,
    read,
    refusal,
    rewrite_sheet,
    write_csv,
    write_ods,
    write_xlsx,
)

each_format = pytest.mark.parametrize("write", WRITERS)


@each_format
def test_plain_table(tmp_path, write):
    bom = read(write(tmp_path, PLAIN))
    assert (bom.total, bom.text("part"), list(bom.problems)) == (82, ["Bolt", "Motor"], [])
    assert str(bom.table.origin(1, "unit_price")).endswith("sheet Sheet1, cell C3")


@pytest.mark.parametrize("name", ["bom.xlsm", "bom.xls", "BOM.CSV"])
def test_content_decides_the_format(tmp_path, name):
    assert read(write_xlsx(tmp_path, PLAIN).rename(tmp_path / name)).total == 82


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(("delimiter", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r")])
def test_text_files(tmp_path, encoding, delimiter, end):
    text = "Part|Qty|Unit price\nKühler|2|€3.50\n".replace("|", delimiter).replace("\n", end)
    bom = read(write_csv(tmp_path, text, encoding))
    assert (bom.total, bom.text("part"), bom.codes) == (7, ["Kühler"], [])


@pytest.mark.parametrize(
    ("encoding", "header", "part"),
    [
        ("cp1250", "Název;Množství;Cena za kus", "Ložisko řady 62"),
        ("cp1250", "Nazwa;Ilość;Cena jednostkowa", "Łożysko"),
        ("cp932", "品名;数量;単価", "モーター"),
        ("gb18030", "名称;数量;单价", "电机"),
    ],
)
def test_headers_settle_the_code_page(tmp_path, encoding, header, part):
    bom = read(write_csv(tmp_path, f"{header}\n{part};2;3\n", encoding))
    assert (bom.total, bom.text("part"), bom.codes) == (6, [part], [])


def test_encoding_can_be_given(tmp_path):
    path = write_csv(tmp_path, "Part,Qty,Price\nВал,2,3\n", "cp1251")
    assert any("--encoding" in problem.message for problem in read(path).problems)
    assert read(path, encoding="cp1251").text("part") == ["Вал"]
    assert refusal(path, encoding="utf-8").where.line == 2
    assert refusal(path, encoding="klingon").code == "wrong-encoding"


def test_quotes_and_declared_delimiter(tmp_path):
    text = 'sep=;\nPart;Qty;Price\n"Rod; long\nblack";1;2\n1/4" nut;1;3\n="0042";1;4\n'
    assert read(write_csv(tmp_path, text)).text("part") == ["Rod; long\nblack", '1/4" nut', "0042"]


def test_unclosed_quote_does_not_swallow_lines(tmp_path):
    problem = refusal(write_csv(tmp_path, 'Part,Qty,Price\n"Rod,1,2\nNut,1,3\n'))
    assert (problem.code, problem.where.row) == ("unclosed-quote", 2)


def test_unquoted_comma_is_pointed_out(tmp_path):
    bom = read(write_csv(tmp_path, "Part,Qty,Price\nMotor,1,1,250.00\nNut,1,3\n"))
    assert [(problem.code, problem.where.row) for problem in bom.warnings] == [("ragged-row", 2)]


@each_format
def test_error_cell_is_named(tmp_path, write):
    problem = refusal(write(tmp_path, PLAIN.replace("80", "#REF!")))
    assert (problem.code, problem.where.column, problem.where.row) == ("error-cell", "C", 3)
    assert "#REF!" in problem.message


@pytest.mark.parametrize("error", ["#N/A", "#DIV/0!", "#WERT!", "#NAME?", "Err:502", "#####"])
def test_error_saved_as_text(tmp_path, error):
    assert refusal(write_csv(tmp_path, f"Part,Qty,Price\nA,1,2\nB,1,{error}\n")).code == "error-cell"


def test_error_in_an_unused_column_does_no_harm(tmp_path):
    assert read(write_xlsx(tmp_path, "Part | Qty | Price | Notes\nA | 2 | 3 | #REF!")).total == 6


def test_formula_never_calculated(tmp_path):
    problem = refusal(write_xlsx(tmp_path, PLAIN.replace("80", "=40*2")))
    assert (problem.code, problem.where.row) == ("uncalculated-formula", 3)


@pytest.mark.parametrize(("result", "total"), [(0, None), (80, 80)])
def test_placeholder_zeros_are_not_results(tmp_path, result, total):
    with xlsxwriter.Workbook(tmp_path / "bom.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Part", "Qty", "Unit price"])
        sheet.write_row(1, 0, ["Motor", 1])
        sheet.write_formula(1, 2, "=40*2", None, result)
    if total:
        assert read(tmp_path / "bom.xlsx").total == total
    else:
        assert refusal(tmp_path / "bom.xlsx").code == "uncalculated-formula"


def test_uncalculated_product_is_worked_out(tmp_path):
    rows = "Part | Qty | Price | Total\nA | 2 | 3 | =B2*C2\nB | 1 | 4 | =C3*B3\nTotal | | | =SUM(D2:D3)"
    bom = read(write_xlsx(tmp_path, rows))
    assert (bom.total, bom.table.size) == (10, 2)
    assert "uncalculated-formula" in bom.codes


def test_other_uncalculated_total_offers_a_way_out(tmp_path):
    path = write_xlsx(tmp_path, "Part | Qty | Price | Total\nA | 2 | 3 | =B2*C2*1.2")
    assert "--column total=none" in refusal(path).message
    assert read(path, columns={"total": "none"}).total == 6


@each_format
def test_hidden_and_struck_rows_count_with_a_warning(tmp_path, write):
    rows = [["Part", "Qty", "Price"], ["A", 1, 2], ["B", 1, 3], [Styled("C", struck=True), 1, 4]]
    bom = read(write(tmp_path, rows, hidden=[3]))
    assert bom.total == 9
    assert [(each.code, each.where.row) for each in bom.warnings] == [("hidden-row", 3), ("struck-row", 4)]


@each_format
def test_currency_of_the_format(tmp_path, write):
    rows = [["Part", "Qty", "Price"], ["A", 1, Styled(2, "#,##0.00 [$€-407]")], ["B", 1, 3]]
    assert read(write(tmp_path, rows)).table.numbers("unit_price").currencies == ["EUR", ""]


def test_sheet_in_an_unusual_spelling(tmp_path):
    def respell(xml):
        xml = re.sub(r' r="\w+"', "", xml).replace('xmlns="', 'xmlns:x="')
        return re.sub(r"<(/?)(?=[a-zA-Z])", r"<\1x:", xml)

    assert read(rewrite_sheet(write_xlsx(tmp_path, PLAIN, hidden=[2]), respell)).codes == ["hidden-row"]
    path = rewrite_sheet(write_xlsx(tmp_path, PLAIN.replace("80", "#REF!")), respell)
    assert str(refusal(path).where).endswith("C3")


def test_wrong_dimension_tag_drops_no_rows(tmp_path):
    path = rewrite_sheet(write_xlsx(tmp_path, PLAIN), lambda xml: xml.replace("A1:C3", "A1:A1"))
    assert read(path).total == 82


@pytest.mark.parametrize("address", ["XFD1048576", "BZ1048576", "Z499999", "XFD9"])
def test_far_stray_cell_is_refused_by_name(tmp_path, address):
    stray = f'<row r="{address.lstrip("BDFXZ")}"><c r="{address}"><v>1</v></c></row></sheetData>'
    problem = refusal(rewrite_sheet(write_xlsx(tmp_path, PLAIN), lambda x: x.replace("</sheetData>", stray)))
    assert problem.code == "too-large"
    assert str(problem.where).endswith(address)


def test_far_cell_with_only_a_format_is_no_matter(tmp_path):
    empty = '<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    assert (
        read(rewrite_sheet(write_xlsx(tmp_path, PLAIN), lambda x: x.replace("</sheetData>", empty))).total
        == 82
    )


@pytest.mark.parametrize("value", ["", 'o:value-type="float" o:value="1"'])
def test_repeated_rows_of_an_ods_file(tmp_path, value):
    cell = f'<t:table-cell t:number-columns-repeated="16384" {value}/>'
    path = write_ods(
        tmp_path, PLAIN, tail=f'<t:table-row t:number-rows-repeated="1048000">{cell}</t:table-row>'
    )
    assert refusal(path).code == "too-large" if value else read(path).total == 82


def test_size_limits(tmp_path, monkeypatch):
    assert refusal(write_csv(tmp_path, "Part,Qty\n" + "x," * 1001 + "\n")).code == "too-large"
    path = rewrite_sheet(write_xlsx(tmp_path, PLAIN), lambda xml: xml + " " * 2_000_000)
    monkeypatch.setattr(files, "MOST_UNPACKED_BYTES", 1_000_000)
    assert "unpacked" in refusal(path).message
    monkeypatch.setattr(files, "MOST_FILE_BYTES", 1_000)
    assert refusal(path).code == "too-large"


@each_format
@pytest.mark.parametrize("share", [0.1, 0.5])
def test_file_cut_short(tmp_path, write, share):
    path = write(tmp_path, PLAIN)
    path.write_bytes(path.read_bytes()[: int(path.stat().st_size * share * 0.4)])
    assert refusal(path).code == "damaged-file"


def test_broken_sheet(tmp_path):
    path = rewrite_sheet(write_xlsx(tmp_path, PLAIN), lambda xml: xml[: xml.index('<row r="3"') + 20])
    assert refusal(path).code == "damaged-file"


def test_password(tmp_path):
    (path := tmp_path / "bom.xlsx").write_bytes(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"))
    assert refusal(path).code == "protected-file"
    with zipfile.ZipFile(path := write_ods(tmp_path, PLAIN), "a") as archive:
        archive.writestr("META-INF/manifest.xml", "<encryption-data/>")
    assert refusal(path).code == "protected-file"


@pytest.mark.parametrize(
    ("content", "code"),
    [("", "empty-table"), ("%PDF-1.7", "unsupported-file"), ("<html><table>", "unsupported-file")],
)
def test_files_with_no_table(tmp_path, content, code):
    assert refusal(write_csv(tmp_path, content)).code == code


def test_missing_file_suggests_a_neighbour(tmp_path):
    write_xlsx(tmp_path, PLAIN)
    assert '"bom.xlsx"' in refusal(tmp_path / "bom.xls").message
    assert refusal(tmp_path).code == "unreadable-file"


def test_workbook_open_in_excel(tmp_path):
    path = write_xlsx(tmp_path, PLAIN)
    (tmp_path / "~$bom.xlsx").write_bytes(b"\x05owner")
    with path.open("r+b"):
        assert read(path).total == 82


def test_change_is_seen_though_size_and_time_are_the_same(tmp_path):
    path = write_csv(tmp_path, "Part,Qty,Price\nA,1,2\n")
    before = path.stat()
    assert read(path).total == 2
    write_csv(tmp_path, "Part,Qty,Price\nA,1,3\n")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert read(path).total == 3


def test_slow_libraries_stay_unloaded(tmp_path):
    script = f"""
import pathlib, sys
from costing.problems import Problems
from costing.tables.reader import TableSource, read_bom
read_bom(TableSource(pathlib.Path({str(write_xlsx(tmp_path, PLAIN))!r}), "bom"), Problems())
print(sorted({{"openpyxl", "pandas", "xlrd", "charset_normalizer"}} & set(sys.modules)))"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_stray_byte_in_utf8(tmp_path):
    (path := tmp_path / "bom.csv").write_bytes("Part,Qty\nÖlkühler größer,1\n".encode() + b"Caf\xe9,1\n")
    assert (read(path).text("part")[0], read(path).codes) == ("Ölkühler größer", ["guessed-encoding"])
