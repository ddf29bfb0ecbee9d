"""Times the product beside its peers, and prints a Markdown table. See docs/speed.md."""

import argparse
import os
import platform
import re
import subprocess
import tempfile
from importlib.metadata import version
from pathlib import Path

from tests.benchmarks.rows import ROWS, Bench, Row
from tests.benchmarks.timing import Timing, environment, side_by_side
from tests.libreoffice import SOFFICE

_HEAD = "| work | s | MB | against | s | MB | ratio | target | met |\n|---|--:|--:|---|--:|--:|--:|---|---|"


def machine() -> str:
    facts = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", facts.read_text("utf-8")) if facts.exists() else None
    tools = [
        f"{name} {version(name)}" for name in ("numpy", "pandas", "openpyxl", "python-calamine", "pyxirr")
    ]
    if SOFFICE:
        tools.append(" ".join(subprocess.check_output([SOFFICE, "--version"], text=True).split()[:2]))
    processor = named[1] if named else platform.processor()
    return (
        f"{processor}, {os.cpu_count()} cores, {platform.system()}.\n"
        f"Python {platform.python_version()}, {', '.join(tools)}."
    )


def table_line(row: Row, size: int, ours: Timing, theirs: Timing) -> str:
    ratio, limit = ours.seconds / theirs.seconds, row.most_megabytes
    missed = ratio > row.most_ratio or (limit is not None and ours.megabytes > limit)
    cells = []
    for words, timing in ((row.work, ours), (row.against, theirs)):
        cells += [
            words.format(size=size, tenth=size // 10),
            f"{timing.seconds:.2f}",
            f"{timing.megabytes:.0f}",
        ]
    cells += [
        f"{ratio:.2f}",
        f"{row.most_ratio}" + (f", {limit} MB" if limit else ""),
        "no" if missed else "yes",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser("python -m tests.benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of: {', '.join(ROWS)}; else all")
    parser.add_argument("--repeats", type=int, default=5, help="timed runs of each side (5)")
    parser.add_argument("--size", type=int, default=100_000, help="lines, draws and cash flows (100000)")
    given = parser.parse_args()
    names = given.rows or list(ROWS)
    if unknown := set(names) - set(ROWS):
        parser.error(f"there is no row {min(unknown)}")
    if given.repeats < 1 or given.size < 100:
        parser.error("give at least 1 repeat and a size of at least 100")
    if "spreadsheet" in names and not SOFFICE:
        parser.error("the row spreadsheet needs LibreOffice (soffice). Install it, or name the other rows")
    print(machine(), _HEAD, sep="\n\n", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        bench, variables = Bench(Path(folder), given.size), environment(Path(folder))
        for row in map(ROWS.__getitem__, names):
            timings = side_by_side(row.sides(bench), given.repeats, variables)
            print(table_line(row, given.size, *timings), flush=True)


if __name__ == "__main__":
    main()
