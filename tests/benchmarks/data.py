"""Seeded inputs for the benchmark. Each BOM comes with its cost, added up here line by line."""

import random
import shutil
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import xlsxwriter

from costing.arrays import Floats

ROOT = Path(__file__).resolve().parents[2]
LEVELS, BATCH, PERIODS = 5, 50, 60
Cells = Sequence[str | float | None]

_THINGS = ("Bolt", "Washer", "Bearing", "Bracket", "Seal", "Spring", "Pin", "Bush", "Cable", "Switch")
_CATEGORIES = ("Fasteners", "Drives", "Frame", "Hydraulics", "Electrics", "Covers")
_SUPPLIERS = tuple(f"Supplier {number}" for number in range(1, 41))
_MATERIALS = {"Steel": 1.4, "Stainless steel": 5.2, "Aluminium": 4.1}  # the price of a kg


class _Process(NamedTuple):
    a_piece: float
    a_kg: float
    set_up: float


_PROCESSES = {"Turning": _Process(2, 3, 40), "Milling": _Process(4, 6, 80), "Bending": _Process(1, 0.5, 25)}


def write_workbook(path: Path, **sheets: tuple[str, Iterable[Cells]]) -> Path:
    """Each sheet is its headers, parted by commas, and its rows. Texts are shared, as Excel stores them."""
    with xlsxwriter.Workbook(path) as book:
        for name, (headers, rows) in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, headers.split(","), book.add_format({"bold": True}))
            for number, row in enumerate(rows, 1):
                sheet.write_row(number, 0, row)
    return path


def _description(luck: random.Random) -> str:
    return f"{luck.choice(_THINGS)} {luck.randint(3, 60)} x {luck.randint(5, 400)}"


def flat_bom(path: Path, lines: int) -> float:
    """Ten columns, each line with its own price and total."""
    luck, rows, cost = random.Random(1), list[Cells](), 0.0
    for line in range(1, lines + 1):
        quantity, price = luck.randint(1, 20), round(luck.uniform(0.05, 90), 2)
        names = f"P-{line:07}", _description(luck), luck.choice(_CATEGORIES), luck.choice(_SUPPLIERS)
        rows.append([line, *names, quantity, "pcs", price, "EUR", round(quantity * price, 2)])
        cost += quantity * price
    headers = "Item,Part,Description,Category,Supplier,Qty,Unit,Unit price,Currency,Total"
    write_workbook(path, BOM=(headers, rows))
    return cost


def deep_project(folder: Path, lines: int) -> float:
    """A BOM on five levels with a third of its lines made, and a catalogue as long. Both have ten columns."""
    folder.mkdir()
    luck = random.Random(2)
    prices = _catalogue(folder / "parts.xlsx", lines, luck)
    write_workbook(
        folder / "rates.xlsx",
        Materials=("Material,Price", _MATERIALS.items()),
        Processes=(
            "Process,Cost,Set-up",
            [(name, f"{p.a_piece} + {p.a_kg} * mass / kg", p.set_up) for name, p in _PROCESSES.items()],
        ),
    )
    text = f"currency: EUR\nbom: bom.xlsx\ncatalogues: [parts.xlsx]\nrates: rates.xlsx\nbatch: {BATCH}\n"
    (folder / "project.yaml").write_text(text, "utf-8")
    return _deep_bom(folder / "bom.xlsx", prices, luck)


def _catalogue(path: Path, parts: int, luck: random.Random) -> list[float]:
    """Gives each part's price for one piece."""
    rows, prices = list[Cells](), []
    for part in range(parts):
        price, pack = round(luck.uniform(0.5, 90), 2), luck.choice((1, 1, 1, 10, 100))
        names = f"P-{part:07}", _description(luck), luck.choice(_CATEGORIES), luck.choice(_SUPPLIERS)
        rows.append([*names, price, "EUR", "each", pack, round(luck.uniform(0.01, 2), 3), "Price list"])
        prices.append(price / pack)
    headers = "Part,Description,Category,Supplier,Price,Currency,Unit,Pack size,Mass [kg],Source"
    write_workbook(path, Parts=(headers, rows))
    return prices


def _deep_bom(path: Path, prices: list[float], luck: random.Random) -> float:
    levels, cost = _levels(len(prices), luck), 0.0
    leaves = [line for line, level in enumerate(levels) if levels[line + 1 : line + 2] != [level + 1]]
    made, needed, rows = set(luck.sample(leaves, len(levels) // 3)), Counter({0: 1}), list[Cells]()
    bought = set(leaves) - made
    for line, level in enumerate(levels):
        quantity, making = luck.randint(1, 4), list[str | float | None]([None] * 3)
        name, needed[level] = f"A-{line:07}", needed[level - 1] * quantity
        if line in made:
            material, process = luck.choice(list(_MATERIALS)), luck.choice(list(_PROCESSES))
            mass, rates = round(luck.uniform(0.05, 8), 3), _PROCESSES[process]
            name, making = f"M-{line:07}", [material, mass, process]
            cost += needed[level] * (rates.a_piece + mass * (rates.a_kg + _MATERIALS[material]))
            cost += rates.set_up / BATCH
        elif line in bought:
            part = luck.randrange(len(prices))
            name = f"P-{part:07}"
            cost += needed[level] * prices[part]
        described = _description(luck), luck.choice(_CATEGORIES)
        rows.append([level, name, *described, quantity, "pcs", *making, "Drawing"])
    headers = "Level,Part,Description,Category,Qty,Unit,Material,Mass [kg],Process,Source"
    write_workbook(path, BOM=(headers, rows))
    return cost


def _levels(lines: int, luck: random.Random) -> list[int]:
    """Mostly the last line's level again; about a line in ten is an assembly."""
    levels = list(range(1, LEVELS + 1))
    while len(levels) < lines:
        step = luck.choices((1, 0, -1, -2), (20, 72, 6, 2))[0]
        levels.append(min(max(levels[-1] + step, 1), LEVELS))
    return levels


def pipe_benders(folder: Path, copies: int) -> Path:
    """A folder of projects, each with its own BOM, that share the catalogues."""
    shutil.copytree(ROOT / "catalogues", folder / "catalogues")
    for copy in range(copies):
        shutil.copytree(ROOT / "projects" / "pipe-bender", folder / "projects" / f"bender-{copy}")
    return folder / "projects"


def cash_flows(count: int) -> Floats:
    """A column each: three outlays, then takings that are negative one period in twenty. Some never pay back."""
    luck = np.random.default_rng(3)
    flows = luck.uniform(10, 100, count) * luck.normal(1, 0.6, (PERIODS, count))
    flows[:3] = -luck.uniform(200, 500, (3, count))
    flows[-1] = np.abs(flows[-1])
    return flows
