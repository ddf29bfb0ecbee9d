"""Which files `export` and `report` replace, keep or refuse."""

import unicodedata

import openpyxl
import pytest

from tests.builders import cli, new_project, write_project, write_workbook
from tests.exports import export

BUSINESS = "business: {period: year, horizon: 2, price: 150, sales: 10, investments: {Launch: 600}}"
PRICES = "Part,Price\nBody,90"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def refusal(folder, *arguments):
    """The error of a command that must leave every file as it was."""
    before, run = contents(folder), cli(*arguments)
    assert (run.status, contents(folder)) == (2, before)
    return run.err


@pytest.mark.parametrize(
    "scenario",
    [
        "{catalogues: [supplier.xlsx]}",
        "{bom: {file: ./none/../SUPPLIER.xlsx}}",
        r"{rates: '.\supplier.xlsx'}",
        "{catalogues: [missing.xlsx, supplier.xlsx], batch: [1, 2]}",
        "{catalogs: supplier.xlsx}",
    ],
)
def test_another_scenarios_file_needs_force_even_if_we_wrote_it(tmp_path, scenario):
    supplier = export(write_project(tmp_path), tmp_path / "supplier.xlsx")
    write_project(tmp_path, f"scenarios: {{other: {scenario}}}")
    assert "own files" in refusal(tmp_path, "export", tmp_path, "-o", supplier)
    assert cli("export", tmp_path, "-o", supplier, "--force").status == 0


def test_accents_match_however_they_are_encoded(tmp_path):
    write_project(tmp_path, f"scenarios: {{other: {{bom: {unicodedata.normalize('NFD', 'pièces.csv')}}}}}")
    assert "own files" in refusal(tmp_path, "export", tmp_path, "-o", tmp_path / "pièces.csv")


def test_a_file_that_is_only_cited_is_no_input(tmp_path):
    assert export(write_project(tmp_path, "source: x.csv"), tmp_path / "x.csv").exists()


def test_force_never_replaces_what_the_run_reads(tmp_path):
    write_project(tmp_path)
    (tmp_path / "new.csv").write_text("Part,Qty,Unit price\nLid,1,5\n")
    (tmp_path / "link.csv").hardlink_to(tmp_path / "project.yaml")
    command = ("export", tmp_path, "--set", "bom=new.csv", "-o")
    for name in ("new.csv", "link.csv"):
        assert "is read now" in refusal(tmp_path, *command, tmp_path / name, "--force")
    assert "does not read it" in refusal(tmp_path, *command, tmp_path / "bom.csv")


def test_a_report_guards_the_files_of_every_scenario_and_project(tmp_path):
    write_project(tmp_path / "a", BUSINESS)
    second = write_project(tmp_path / "b", f"{BUSINESS}\nscenarios: {{other: {{catalogues: [list.html]}}}}")
    (page := second / "list.html").write_text(PRICES)
    assert "does not read it" in refusal(tmp_path, "report", tmp_path, "-o", page)
    assert "is read now" in refusal(tmp_path, "report", second, "-o", page, "--force")


@pytest.mark.parametrize(
    ("command", "output", "foreign"),
    [
        ("export", "x.xlsx", "x.xlsx"),
        ("export", "x.csv", "x.csv"),
        ("export", "x.csv", "x-summary.csv"),
        ("report", "x.html", "x.html"),
    ],
)
def test_a_strangers_file_needs_force_and_our_own_does_not(tmp_path, command, output, foreign):
    (tmp_path / foreign).write_text(PRICES)
    arguments = (command, write_project(tmp_path / "p", BUSINESS), "-o", tmp_path / output)
    assert f"{foreign}: this file is there already" in refusal(tmp_path, *arguments)
    assert cli(*arguments, "--force").status == 0
    written = contents(tmp_path).keys()
    assert (cli(*arguments).status, contents(tmp_path).keys()) == (0, written)


def test_workbooks_that_people_edit_are_not_outputs(tmp_path):
    project, starter = write_project(tmp_path / "p"), new_project(tmp_path / "starter")
    (damaged := tmp_path / "damaged.xlsx").write_bytes(b"PK and no more")
    for path in (*starter.glob("*.xlsx"), write_workbook(tmp_path / "own.xlsx", summary=PRICES), damaged):
        assert "not an output" in refusal(tmp_path, "export", project, "-o", path)


def test_an_empty_file_is_replaced(tmp_path):
    (tmp_path / "x.xlsx").touch()
    assert export(write_project(tmp_path), tmp_path / "x.xlsx").stat().st_size


def test_an_edited_export_is_kept_beside_the_new_one(tmp_path):
    path = export(write_project(tmp_path), tmp_path / "x.xlsx")
    for number in (1, 2):
        book = openpyxl.load_workbook(path)
        book["Summary"]["H1"] = f"note {number}"
        book.save(path)
        assert f"kept as x-edited-{number}.xlsx" in cli("export", tmp_path, "-o", path).out
    notes = [openpyxl.load_workbook(each)["Summary"]["H1"].value for each in sorted(tmp_path.glob("x*"))]
    assert notes == ["note 1", "note 2", None]


def test_a_folder_in_the_way_of_one_table_stops_them_all(tmp_path):
    export(write_project(tmp_path), tmp_path / "x.csv")
    (tmp_path / "x-cashflow.csv").mkdir()
    write_project(tmp_path, BUSINESS, "Part,Qty,Unit price\nLid,1,5")
    assert "x-cashflow.csv: this is a folder" in refusal(
        tmp_path, "export", tmp_path, "-o", tmp_path / "x.csv"
    )


def test_control_characters_do_not_reach_the_tables(tmp_path):
    bom = "Part,Qty,Unit price\nBody,1,100\nA\x1b[2J\x07\x9b\u202eB,1,"
    export(write_project(tmp_path, 'name: "Press\\e]0;x\\a"', bom), tmp_path / "x.csv")
    for name in ("x.csv", "x-summary.csv"):
        text = (tmp_path / name).read_text("utf-8-sig")
        assert text.replace("\n", "").isprintable()
        assert r"A\x1b[2J" in text
