"""What `costing export` writes, where, and what it refuses. None of this needs LibreOffice."""

import csv
import re
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.builders import cli, write_project
from tests.exports import cell_of, export

BUSINESS = "business: {period: year, horizon: 2, price: 150, sales: 10, investments: {Launch: 600}}"
NAMES = ["=1+1", "+SUM(A1)", "-2+3", "@cmd", "https://example.org/a", "<r>x</r>", '"&A1&"', "{=A1}", "007"]


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def named_parts(folder, names, yaml=BUSINESS):
    write_project(folder, yaml)
    with (folder / "bom.csv").open("w", encoding="utf-8", newline="") as file:
        rows = [[f"P{n}", name, name, 1, 2] for n, name in enumerate(names)]
        csv.writer(file).writerows([["Part", "Description", "Category", "Qty", "Unit price"], *rows])
    return folder


def test_the_default_is_a_workbook_under_reports(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = cli("export", write_project(tmp_path / "press", BUSINESS))
    book = openpyxl.load_workbook(tmp_path / "reports" / "press.xlsx", data_only=True)
    # 600 is repaid by 10 x (150 - 100) a year.
    assert "pays back in 14.40 months" in run.words
    assert cell_of(book, "Summary", "Payback", "Now").value == pytest.approx(14.4)


def test_inputs_keep_their_units_and_places_and_formulas_their_names(tmp_path):
    yaml = "inputs: {time: 1.5 h, wage: 30 / h, unused: 4}\nunit_costs: {Assembly: time * wage}"
    book = openpyxl.load_workbook(export(write_project(tmp_path, yaml), tmp_path / "x.xlsx"))
    rows = {row[0]: row[1:] for row in book["Inputs"].iter_rows(values_only=True)}
    assert rows["time"] == (1.5, "h", None, "project.yaml, line 1", 1)
    assert rows["unit_costs.assembly"][0] == "=time*wage"
    assert "unused" not in rows


def test_names_that_look_like_addresses_are_changed(tmp_path):
    yaml = "inputs: {m8: 1, r: 2, c2_rate: 3, größe: 4, größ: 5}\nunit_costs: {Sum: m8 + r + c2_rate + größe + größ}"
    book = openpyxl.load_workbook(export(write_project(tmp_path, yaml), tmp_path / "x.xlsx"))
    assert cell_of(book, "Inputs", "unit_costs.sum", "Value").value == "=_m8+_r+_c2_rate+gre+gr"


def test_users_text_stays_text(tmp_path):
    folder = named_parts(tmp_path, [*NAMES, "bell\x07", "long " * 8000], f'name: "=2+2"\n{BUSINESS}')
    book = openpyxl.load_workbook(path := export(folder, tmp_path / "x.xlsx"))
    cells = [cell_of(book, "BOM", f"P{n}", "Description") for n in range(len(NAMES) + 2)]
    assert [cell.value for cell in cells[: len(NAMES)]] == NAMES
    assert {(cell.data_type, cell.hyperlink) for cell in [*cells, book["Summary"]["A1"]]} == {("s", None)}
    assert len(cells[-1].value) == 32_767
    with zipfile.ZipFile(path) as file:
        parts = {name: file.read(name) for name in file.namelist() if name.endswith(".xml")}
    for data in parts.values():
        ElementTree.fromstring(data)
    formulas = b" ".join(re.findall(rb"<f>(.*?)</f>", b"".join(parts.values())))
    assert not re.search(rb"example|cmd|2\+2|SUMIF", formulas)
    assert b"<c:v>=1+1</c:v>" in parts["xl/charts/chart2.xml"]


def test_csv_gives_three_tables_that_cannot_run(tmp_path):
    export(named_parts(tmp_path / "p", NAMES), tmp_path / "x.csv")
    assert (tmp_path / "x.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    assert [row["description"] for row in table(tmp_path / "x.csv")] == [
        *(f"'{n}" for n in NAMES[:4]),
        *NAMES[4:],
    ]
    assert {row["figure"]: row["value"] for row in table(tmp_path / "x-summary.csv")}["unit_cost"] == "18"
    assert [row["net"] for row in table(tmp_path / "x-cashflow.csv")] == ["-600", "1320", "1320"]


def test_a_bom_on_its_own_has_no_cash_flow(tmp_path):
    (tmp_path / "bom.csv").write_text("Part,Qty,Unit price\nA,2,3\n", "utf-8")
    export(tmp_path / "bom.csv", tmp_path / "out" / "x.csv")
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["x-summary.csv", "x.csv"]
    book = openpyxl.load_workbook(export(tmp_path / "bom.csv", tmp_path / "x.xlsx"))
    assert book.sheetnames == ["Summary", "Unit cost", "BOM", "Checks"]


def test_no_table_is_written_if_one_would_replace_an_input(tmp_path):
    write_project(tmp_path, "bom: x-summary.csv")
    bom = (tmp_path / "bom.csv").rename(tmp_path / "x-summary.csv")
    before, run = bom.read_bytes(), cli("export", tmp_path, "--output", tmp_path / "x.csv")
    assert (run.status, bom.read_bytes(), (tmp_path / "x.csv").exists()) == (2, before, False)
    assert "own files" in " ".join(run.err.split())


@pytest.mark.parametrize("name", ["x.xlsx", "x.csv"])
def test_a_business_case_with_an_unpriced_line_is_refused(tmp_path, name):
    write_project(tmp_path, BUSINESS, "Part,Qty,Unit price\nBody,1,100\nLid,1,")
    run = cli("export", tmp_path, "--output", tmp_path / name)
    assert (run.status, "--allow-unpriced" in run.err, (tmp_path / name).exists()) == (2, True, False)


def test_another_kind_of_file_is_refused(tmp_path):
    run = cli("export", write_project(tmp_path), "--output", tmp_path / "x.ods")
    assert (run.status, ".xlsx or .csv" in " ".join(run.err.split())) == (2, True)


def test_a_formula_too_long_for_excel_is_refused(tmp_path):
    yaml = f"inputs: {{a: 1}}\nunit_costs:\n  Sum: {'+'.join(['ceil(a)'] * 490)}"
    run = cli("export", write_project(tmp_path, yaml), "--output", tmp_path / "x.xlsx")
    assert (run.status, "too long for Excel" in " ".join(run.err.split())) == (2, True)
