"""LibreOffice works out each translated formula, and must get the value found by hand."""

import openpyxl
import pytest

from costing.formulas.excel import Term, translated
from costing.formulas.parser import parse
from costing.formulas.tree import Currency, Name
from costing.formulas.units import parse_unit
from tests.libreoffice import needs_libreoffice, recalculated

# Each name's value, and the unit of its cell.
NAMES = {
    "a": (2, ""),
    "b": (-3, ""),
    "time": (50, "min"),
    "wage": (36, "/h"),
    "side": (30, "mm"),
    "tilt": (30, "deg"),
}
CELLS = {
    Name(name): Term(f"A{row}", parse_unit(unit).factor)
    for row, (name, (_, unit)) in enumerate(NAMES.items(), 1)
}
CELLS[Currency("USD")] = Term("0.9")
# In SI.
EXPECTED = {
    "-a^2": -4,
    "(-a)^2": 4,
    "a^-2": 0.25,
    "a^b^2": 512,
    "-a^2 * b": 12,
    "a - (b - 1)": 6,
    "a - -b": -1,
    "a / (b * 4)": -1 / 6,
    "a / (1 / b)": -6,
    "1 / (a + b) / 4": -0.25,
    "(a + b) * 1 * 3": -3,
    "a + -b^2": -7,
    "0^0": 1,
    "time * wage": 30,
    "(time + 0.5 h) * wage": 48,
    "30 h / 2 weeks": 30 / 336,
    "side^2 + 1 cm^2": 0.001,
    "sqrt(side * 120 mm)": 0.06,
    "(side / mm)^0.5": 30**0.5,
    "5% * a + 10 USD": 9.1,
    "50%^2": 0.005,
    "ceil(time, 15 min)": 3600,
    "ceil(0.1 * 3 * 10)": 3,
    "ceil(-2.5) * a": -4,
    "a - ceil(2.5)": -1,
    "floor(-2.5)": -3,
    "floor(0.3 / 0.1)": 3,
    "round(-2.5)": -3,
    "mround(side, 0.7 cm)": 0.028,
    "max(side, 2 cm, 0)": 0.03,
    "min(1 h, time)": 3000,
    "abs(b) + ln(exp(a)) + log10(100)": 7,
    "sin(tilt) + cos(2 * tilt)": 1,
    "atan(1) / deg": 45,
    "0.1 + 0.2 == 0.3": 1,
    "0.1 + 0.2 > 0.3": 0,
    "0.3 < 0.1 + 0.2": 0,
    "0.3 >= 0.1 + 0.2": 1,
    "side != 3 cm": 0,
    "b < a <= 2": 1,
    "(a > 1) + (b > 1) + (b < 0)": 2,
    "max(a > 1, 0.5)": 1,
    "(a > 1) > 5": 0,
    "a and b > 0 or side < 1 m": 1,
    "if(a - 2, 1 m, side)": 0.03,
}


def excel(formula):
    return translated(parse(formula), CELLS.__getitem__).to(1.0).text


def test_units_that_cancel_leave_no_factor():
    assert excel("2 h * wage") == "2*A4"
    assert excel("time * wage") == "A3*A4/60"
    assert excel("5% * a") == "5%*A1"


@needs_libreoffice
def test_a_spreadsheet_gets_the_same_values(tmp_path):
    book = openpyxl.Workbook()
    for row, (value, _) in enumerate(NAMES.values(), 1):
        book.active.cell(row, 1, value)
    for row, formula in enumerate(EXPECTED, 1):
        book.active.cell(row, 2, f"={excel(formula)}")
    book.save(tmp_path / "formulas.xlsx")
    (path,) = recalculated([tmp_path / "formulas.xlsx"], tmp_path / "out")
    values = [cell.value for cell in openpyxl.load_workbook(path, data_only=True).active["B"]]
    assert dict(zip(EXPECTED, values, strict=True)) == pytest.approx(EXPECTED)
