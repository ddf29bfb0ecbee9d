"""Exported workbooks, edited as a user would and worked out again by LibreOffice."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import openpyxl
import pytest
from openpyxl.formula.translate import Translator
from python_calamine import CalamineWorkbook

import costing
from costing.outputs.workbook.checks import ALARM
from tests.builders import cli
from tests.libreoffice import recalculated

# Each key figure's label, its name in a result, and how closely it must agree: money to the cent.
FIGURES = {
    "Payback": ("payback_months", 1e-6),
    "Discounted payback": ("discounted_payback_months", 1e-6),
    "Net present value (NPV)": ("npv", 0.005),
    "Rate of return (IRR)": ("irr", 1e-6),
    "Modified rate of return (MIRR)": ("mirr", 1e-6),
    "Investment": ("investment", 0.005),
    "Peak funding": ("peak_funding", 0.005),
    "Price": ("price", 0.005),
    "Unit cost": ("unit_cost", 0.005),
    "First set of tools": ("tooling_cost", 0.005),
    "Break-even": ("break_even_units", 1e-6),
}


def export(project, path, *options):
    run = cli("export", project, "--output", path, *options)
    assert run.status == 0, run.err
    return path


def values_of(path):
    """Each sheet's rows, as they are stored."""
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}


def find(rows, key, header, occurrence=0):
    """Counted from 0: a row that has `key`, and the column of the nearest `header` above it."""
    column, found = None, []
    for number, values in enumerate(rows):
        if header in values and key not in values and sum(map(bool, values)) > 2:
            column = values.index(header)
        elif key in values and column is not None:
            found.append((number, column))
    return found[occurrence]


def cell_of(book, sheet, *place):
    row, column = find(book[sheet].values, *place)
    return book[sheet].cell(row + 1, column + 1)


def is_input(cell):
    return cell.fill.fgColor.rgb == "FFFFF8D6"


def edited(path, name, edits):
    """A copy in which yellow cells, each given as the arguments of `cell_of`, have new values."""
    book = openpyxl.load_workbook(path)
    for place, value in edits.items():
        cell = cell_of(book, *place)
        assert is_input(cell), f"{place} does not look like an input"
        cell.value = value
    book.save(copy := path.with_stem(name))
    return copy


def swapped(path, sheet, *keys):
    """A copy in which two rows have changed places, as in a sort: formulas that point at them stay."""
    book = openpyxl.load_workbook(path)
    one, other = (
        next(row for row in book[sheet].rows if key in [cell.value for cell in row]) for key in keys
    )
    for upper, lower in zip(one, other, strict=True):
        upper.value, lower.value = _moved(lower, upper), _moved(upper, lower)
    book.save(copy := path.with_stem(f"sorted-{sheet}"))
    return copy


def _moved(cell, to):
    is_formula = cell.data_type == "f"
    return (
        Translator(cell.value, cell.coordinate).translate_formula(to.coordinate) if is_formula else cell.value
    )


@dataclass
class Case:
    """A workbook, and the project and settings with which the engine should agree with it."""

    path: Path
    project: Path
    scenario: str | None = None
    settings: dict = field(default_factory=dict)
    allow_unpriced: bool = False
    worked_out: Path | None = None

    @cached_property
    def sheets(self):
        return values_of(self.worked_out)

    @property
    def alarm(self):
        banner = self.sheets["Summary"][2][0]
        return banner if banner.startswith(ALARM) else None

    @property
    def verdict(self):
        return self.sheets["Summary"][1][0]

    def value(self, sheet, key, header):
        row, column = find(self.sheets[sheet], key, header)
        return self.sheets[sheet][row][column]

    def figure(self, label):
        value = self.value("Summary", label, "Now")
        return None if value in ("never", "none") else value

    def assert_agrees(self):
        project = costing.load(self.project, self.scenario, self.settings)
        result = costing.evaluate(project, allow_unpriced=self.allow_unpriced)
        shown = {row[0] for row in self.sheets["Summary"]}
        assert self.alarm is None
        assert "Unit cost" in shown
        for label in shown & FIGURES.keys():
            name, tolerance = FIGURES[label]
            expected = getattr(result, name)
            expected = expected and pytest.approx(expected, abs=tolerance, rel=1e-7 * name.endswith("irr"))
            assert self.figure(label) == expected, label
        if project.spec.business:
            assert shown >= {"Payback", "Net present value (NPV)", "Rate of return (IRR)"}
            headers, *periods, _ = self.sheets["Cash flow"][3:]
            net = [period[headers.index("Net cash")] for period in periods]
            assert net == pytest.approx(list(result.cash_flow["net"]), abs=0.005)

    def assert_stored_values_hold(self):
        for sheet, rows in values_of(self.path).items():
            for number, (stored, worked_out) in enumerate(zip(rows, self.sheets[sheet], strict=True), 1):
                for was, now in zip(stored, worked_out, strict=True):
                    is_number = isinstance(was, float) and isinstance(now, float)
                    same = math.isclose(was, now, rel_tol=1e-8, abs_tol=1e-6) if is_number else was == now
                    assert same, f"{sheet}, row {number}: {was!r} is stored, but it is {now!r}"


def work_out(cases, folder):
    """Have LibreOffice work out all of them, in two runs side by side."""
    halves = [list(cases.values())[start::2] for start in (0, 1)]
    with ThreadPoolExecutor() as pool:
        runs = [pool.submit(recalculated, [case.path for case in half], folder) for half in halves]
    for half, run in zip(halves, runs, strict=True):
        for case, path in zip(half, run.result(), strict=True):
            case.worked_out = path
    return cases
