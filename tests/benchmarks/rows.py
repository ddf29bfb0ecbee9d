"""What is measured against what, and the answer that each side must give."""

import csv
import subprocess
import sys
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyxirr

import costing
from tests.benchmarks import data
from tests.benchmarks.timing import Side
from tests.libreoffice import conversion

_COSTING = [sys.executable, "-m", "costing"]
_BENDER = data.ROOT / "projects" / "pipe-bender"
_READ_EXCEL = """
import sys, pandas
table = pandas.read_excel(sys.argv[1], engine="openpyxl")
print(f"{table['Qty'] @ table['Unit price']:,.2f}")
"""
_CALAMINE = """
import sys, python_calamine
print([len(python_calamine.load_workbook(path).get_sheet_by_index(0).to_python()) for path in sys.argv[1:]])
"""
_IRR = """
import sys, time, numpy
from {module} import irr
flows = numpy.load(sys.argv[1])
start = time.perf_counter()
rates = {call}
seconds = time.perf_counter() - start
numpy.save(sys.argv[2], rates)
print(seconds)
"""


def _showing(*texts: str) -> Callable[[str], bool]:
    return lambda printed: all(text in printed for text in texts)


def _python(script: str, *arguments: Path) -> list[str | Path]:
    return [sys.executable, "-c", script, *arguments]


class Bench:
    """Makes the sides, and their files when first needed. `size` counts lines, draws and cash flows."""

    def __init__(self, folder: Path, size: int) -> None:
        self._folder = folder
        self.size = size
        self._costs: dict[Path, float] = {}

    def _written(self, name: str, write: Callable[[Path, int], float], lines: int) -> tuple[Path, str]:
        path = self._folder / f"{lines}-{name}"
        if path not in self._costs:
            self._costs[path] = write(path, lines)
        return path, f"{self._costs[path]:,.2f}"

    @cached_property
    def _npv(self) -> float:
        return float(costing.evaluate(costing.load(_BENDER)).npv)

    def payback(self) -> Side:
        return Side([*_COSTING, "payback", _BENDER], _showing(f"{self._npv:,.2f}"))

    def libreoffice(self) -> Side:
        book = self._folder / "bender.xlsx"
        subprocess.run([*_COSTING, "export", _BENDER, "--output", book], capture_output=True, check=True)

        def has_the_npv(_: str) -> bool:
            summary = book.with_suffix(".csv")
            figures = dict(row[:2] for row in csv.reader(summary.read_text("latin-1").splitlines()))
            summary.unlink()
            return abs(float(figures["Net present value (NPV)"].replace(",", "")) - self._npv) <= 0.5

        return Side(conversion([book], self._folder, "csv", self._folder / "profile"), has_the_npv)

    def imports(self) -> Side:
        return Side(_python("import pandas, openpyxl"), _showing())

    def help(self) -> Side:
        return Side([*_COSTING, "--help"], _showing("payback"))

    def flat(self) -> Side:
        path, cost = self._written("flat.xlsx", data.flat_bom, self.size)
        return Side([*_COSTING, "cost", path], _showing(f"costs {cost} "))

    def read_excel(self) -> Side:
        path, cost = self._written("flat.xlsx", data.flat_bom, self.size)
        return Side(_python(_READ_EXCEL, path), _showing(cost))

    def deep(self, lines: int) -> Side:
        folder, cost = self._written("deep", data.deep_project, lines)
        return Side([*_COSTING, "cost", folder], _showing(f"costs {cost} "))

    def calamine(self) -> Side:
        folder, _ = self._written("deep", data.deep_project, self.size)
        command = _python(_CALAMINE, folder / "bom.xlsx", folder / "parts.xlsx")
        return Side(command, _showing(str([self.size + 1] * 2)))

    def risk(self, draws: int) -> Side:
        return Side([*_COSTING, "risk", _BENDER, "--draws", str(draws)], _showing(f"{self._npv:,.0f}", "P90"))

    def portfolio(self, copies: int) -> Side:
        projects = data.pipe_benders(self._folder / f"{copies}-projects", copies)
        npv = f"{self._npv:,.0f}"
        return Side([*_COSTING, "payback", projects], lambda printed: printed.count(npv) == copies)

    def irr(self, alone: bool) -> tuple[Side, Side]:
        """Each side gets the flows in the order that suits it, and must give pyxirr's rates to within 1e-7.

        Flows can have several rates, so one in 10,000 may be another, if pyxirr finds its NPV to be zero.
        """
        flows, found = data.cash_flows(self.size), self._folder / "rates.npy"
        expected = np.array([pyxirr.irr(series) for series in flows.T], float)

        def agrees(_: str) -> bool:
            rates = np.load(found)
            found.unlink()
            others = np.flatnonzero(~np.isclose(rates, expected, rtol=0, atol=1e-7))
            values = [pyxirr.npv(rates[at], flows[:, at]) for at in others]
            return len(others) <= self.size / 10_000 and np.allclose(np.array(values, float), 0, atol=1e-6)

        def side(module: str, call: str, ordered: data.Floats) -> Side:
            np.save(path := self._folder / f"{module}.npy", np.ascontiguousarray(ordered))
            return Side(_python(_IRR.format(module=module, call=call), path, found), agrees, alone)

        return side("costing.finance", "irr(flows)", flows), side("pyxirr", "[*map(irr, flows)]", flows.T)


class Row(NamedTuple):
    """`work` and `against` may name the `size`, and a `tenth` of it."""

    work: str
    against: str
    sides: Callable[[Bench], tuple[Side, Side]]
    most_ratio: float
    most_megabytes: float | None = None


ROWS = {
    "spreadsheet": Row(
        "`payback` of the pipe bender",
        "LibreOffice recalculating its export",
        lambda bench: (bench.payback(), bench.libreoffice()),
        0.5,
    ),
    "start": Row(
        "the same", "`import pandas, openpyxl`", lambda bench: (bench.payback(), bench.imports()), 1.5
    ),
    "help": Row("`--help`", "the same import", lambda bench: (bench.help(), bench.imports()), 0.5),
    "flat": Row(
        "`cost` of a flat BOM of {size:,} lines",
        "`pandas.read_excel` with openpyxl",
        lambda bench: (bench.flat(), bench.read_excel()),
        0.35,
        500,
    ),
    "deep": Row(
        "`cost` of {size:,} lines on five levels, with a catalogue as long",
        "python-calamine reading both",
        lambda bench: (bench.deep(bench.size), bench.calamine()),
        2.5,
    ),
    "risk": Row(
        "`risk` of the pipe bender, {size:,} draws",
        "its `payback`",
        lambda bench: (bench.risk(bench.size), bench.payback()),
        6,
        500,
    ),
    "irr": Row("IRR of {size:,} cash flows", "a pyxirr loop", lambda bench: bench.irr(alone=False), 0.1),
    "irr-alone": Row("the same, the call alone", "the loop alone", lambda bench: bench.irr(alone=True), 0.1),
    "lines": Row(
        "{size:,} lines on five levels",
        "{tenth:,} lines",
        lambda bench: (bench.deep(bench.size), bench.deep(bench.size // 10)),
        12,
    ),
    "draws": Row(
        "{size:,} draws",
        "{tenth:,} draws",
        lambda bench: (bench.risk(bench.size), bench.risk(bench.size // 10)),
        12,
    ),
    "projects": Row(
        "`payback` of 20 projects", "2 projects", lambda bench: (bench.portfolio(20), bench.portfolio(2)), 12
    ),
}
