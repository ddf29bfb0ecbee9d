"""LibreOffice agrees with the engine on the example machines, before and after their workbooks are edited."""

import re
import zipfile

import openpyxl
import pytest

import costing
from tests.builders import PROJECTS
from tests.exports import Case, cell_of, edited, export, is_input, work_out
from tests.libreoffice import needs_libreoffice

pytestmark = needs_libreoffice

# The input that sets each machine's volume of sales or of work.
VOLUMES = {
    "bed-lift": "yearly_sales",
    "dental-chair": "yearly_chairs",
    "pipe-bender": "monthly_volume",
    "scissor-lift": "order_lines",
    "tire-changer": "tire_changes",
}
RUNS = [(machine, scenario) for machine in VOLUMES for scenario in (None, "published")]
each_run = pytest.mark.parametrize(("machine", "scenario"), RUNS)


def setting(book, name, factor):
    """The edit that scales an input, and the value for the engine that does the same."""
    value, unit = (cell_of(book, "Inputs", name, header).value for header in ("Value", "Unit"))
    return {("Inputs", name, "Value"): value * factor}, {name: f"{value * factor!r} {unit or ''}"}


def price_and_volume(case, book, volume):
    """The dearest part that has one price gets a tenth cheaper, and the volume a quarter larger."""
    headers, *rows = book["Prices"].iter_rows(min_row=4, values_only=True)
    parts, prices = [row[0] for row in rows], [row[headers.index("Price")] for row in rows]
    price, part = max(
        (price, part) for part, price in zip(parts, prices, strict=True) if parts.count(part) == 1
    )
    edits, settings = setting(book, volume, 1.25)
    path = edited(case.path, f"{case.path.stem}-edited", edits | {("Prices", part, "Price"): price * 0.9})
    return Case(path, case.project, case.scenario, settings | {f"price_factors.{part}": "0.9"})


def all_inputs(case, book):
    """Every input of the project that is shown as live, and not as feeding a frozen result, is changed."""
    names, edits, settings = costing.load(case.project, case.scenario).formulas, {}, {}
    for name, value, _, note, *_ in book["Inputs"].iter_rows():
        if name.value in names and is_input(value) and "frozen" not in (note.value or ""):
            edit, same = setting(book, name.value, 1.001)
            edits, settings = edits | edit, settings | same
    assert len(settings) > 8
    return Case(edited(case.path, f"{case.path.stem}-all", edits), case.project, case.scenario, settings)


def with_wrong_value(case):
    """The stored NPV is replaced, and its formula kept."""
    path = case.path.with_stem("planted")
    address = cell_of(
        openpyxl.load_workbook(case.path), "Summary", "Net present value (NPV)", "Now"
    ).coordinate
    with zipfile.ZipFile(case.path) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            data = source.read(name)
            if name == "xl/worksheets/sheet1.xml":
                data = re.sub(rf'(<c r="{address}".*?<v>)[^<]*'.encode(), rb"\g<1>12345", data, count=1)
            target.writestr(name, data)
    return Case(path, case.project)


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    folder, cases = tmp_path_factory.mktemp("machines"), {}
    for machine, scenario in RUNS:
        options = ["--scenario", scenario] if scenario else []
        path = export(PROJECTS / machine, folder / f"{machine}-{scenario}.xlsx", *options)
        book = openpyxl.load_workbook(path, data_only=True)
        cases[machine, scenario, "exported"] = case = Case(path, PROJECTS / machine, scenario)
        cases[machine, scenario, "edited"] = price_and_volume(case, book, VOLUMES[machine])
        if not scenario:
            cases[machine, "all"] = all_inputs(case, book)
    cases["planted"] = with_wrong_value(cases["bed-lift", None, "exported"])
    return work_out(cases, folder / "worked-out")


def test_libreoffice_does_recalculate(cases):
    stored = openpyxl.load_workbook(cases["planted"].path, data_only=True)
    assert cell_of(stored, "Summary", "Net present value (NPV)", "Now").value == 12345
    cases["planted"].assert_agrees()


@each_run
def test_the_workbook_agrees_with_the_engine_in_every_formula(cases, machine, scenario):
    cases[machine, scenario, "exported"].assert_agrees()
    cases[machine, scenario, "exported"].assert_stored_values_hold()


@each_run
def test_it_still_agrees_after_a_price_and_a_volume_are_changed(cases, machine, scenario):
    before, after = (cases[machine, scenario, state] for state in ("exported", "edited"))
    after.assert_agrees()
    assert after.figure("Unit cost") < before.figure("Unit cost") - 0.01
    assert abs(after.figure("Net present value (NPV)") - before.figure("Net present value (NPV)")) > 1


@pytest.mark.parametrize("machine", VOLUMES)
def test_every_input_that_looks_live_is(cases, machine):
    cases[machine, "all"].assert_agrees()


def test_a_load_that_only_sizing_uses_is_shown_as_frozen(cases):
    book = openpyxl.load_workbook(cases["bed-lift", None, "exported"].path)
    cell = cell_of(book, "Inputs", "user_mass", "Value")
    assert (cell.value, is_input(cell)) == (86.8, False)
    headings = [row[0].value for row in book["Inputs"].iter_rows(max_row=cell.row) if row[0].font.size == 12]
    assert headings[-1].startswith("Frozen")
