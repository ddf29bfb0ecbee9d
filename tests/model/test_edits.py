"""A manager's edits of the starter's workbooks: the unit cost is right, or a message names what was edited."""

import random
import shutil

import openpyxl
import pytest

import costing
from tests.builders import new_project

UNIT_COST = 546.42  # of the starter as it comes
USED = {
    ("bom", "BOM"): None,
    ("parts", "Parts"): ("CYL-40", "PUMP-1", "HOSE-6", "GAUGE-250", "M12x40"),
    ("rates", "Materials"): ("Steel S355", "Grey iron"),
    ("rates", "Rates"): None,
    ("rates", "Processes"): None,
}
RESPELT = {
    "each": ["pcs", "Stk.", "EA", "шт", "EUR/pc", "unidad"],
    "kg": ["kgs", "Kg", "kilo", "per kg", "EUR/kg", "€/KG", "кг"],
    "m": ["metres", "Meter", "M", "lfm", "м"],
    "EUR/h": ["€/h", "EUR per hour", "eur/hrs", "€/Std.", "/h"],
    "EUR/kg": ["€/kg", "EUR/KGS", "per kilo"],
    "EUR": ["€", "eur"],
}
REMARKS = [
    "{0:g}/{1:g}",
    "{0:g}-{1:g}",
    "{0:g}O",
    "{1:g} +10%",
    "POA",
    "1.2.3",
    "{0:g} or {1:g}",
    "2026-03-04",
]
SEEDS = range(12)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return new_project(tmp_path_factory.mktemp("edits") / "press")


class Starter:
    """A copy of the starter, with its workbooks open."""

    def __init__(self, original, folder):
        self.folder = shutil.copytree(original, folder / "press")
        self.books = {name: openpyxl.load_workbook(self.folder / f"{name}.xlsx") for name, _ in USED}

    def sheets(self):
        return [self.books[book][sheet] for book, sheet in USED]

    def cells(self, *headers):
        """The filled cells that the cost rests on, under some headers or under all."""
        return [
            cell
            for sheet, names in zip(self.sheets(), USED.values(), strict=True)
            for row in sheet.iter_rows(min_row=2)
            if names is None or row[0].value in names
            for header, cell in zip(sheet[1], row, strict=True)
            if cell.value is not None and (not headers or header.value in headers)
        ]

    def set(self, book, sheet, **cells):
        for address, value in cells.items():
            self.books[book][sheet][address] = value

    def outcome(self):
        """The unit cost, or None if the business case is refused, and every message."""
        for name, book in self.books.items():
            book.save(self.folder / f"{name}.xlsx")
        try:
            result = costing.evaluate(costing.load(self.folder))
            assert result.npv
        except costing.InputError as error:
            return None, list(map(str, error.problems))
        return round(result.unit_cost, 2), list(map(str, result.warnings))

    def assert_right_or_named(self, place):
        cost, messages = self.outcome()
        assert cost == UNIT_COST or any(place in message for message in messages), (place, cost, messages)


@pytest.fixture
def starter(original, tmp_path):
    return Starter(original, tmp_path)


def place_of(cell):
    return f"sheet {cell.parent.title}, cell {cell.coordinate}"


@pytest.mark.parametrize("seed", SEEDS)
def test_spelling_capitals_and_order_change_nothing(starter, seed):
    chance = random.Random(seed)
    for cell in starter.cells("Unit"):
        cell.value = chance.choice(RESPELT[cell.value])
    for sheet in starter.sheets():
        for cell in sheet[1]:
            cell.value = chance.choice([str.upper, str.lower, str])(cell.value)
        columns = [[cell.value for cell in column] for column in sheet.iter_cols()]
        chance.shuffle(columns)
        sheet.delete_cols(1, len(columns))
        for number, column in enumerate(columns, 1):
            for row, value in enumerate(column, 1):
                sheet.cell(row, number, value)
    for sheet in starter.sheets():
        sheet.parent.move_sheet(sheet, chance.randrange(len(sheet.parent.sheetnames)))
        sheet.title = f"{sheet.title.upper()} "
    assert starter.outcome() == (UNIT_COST, [])


@pytest.mark.parametrize("seed", range(40))
def test_a_remark_in_a_number_cell(starter, seed):
    chance = random.Random(seed)
    cell = chance.choice([cell for cell in starter.cells() if isinstance(cell.value, int | float)])
    cell.value = chance.choice(REMARKS).format(cell.value, cell.value * 1.2)
    starter.assert_right_or_named(place_of(cell))


@pytest.mark.parametrize("seed", range(20))
def test_a_blank_a_zero_or_a_slipped_point_in_a_price_or_rate(starter, seed):
    chance = random.Random(seed)
    cell = chance.choice(starter.cells("Price", "Value"))
    cell.value = chance.choice([None, 0, cell.value * 100, cell.value / 100])
    _, messages = starter.outcome()
    assert any(place_of(cell) in message for message in messages)


@pytest.mark.parametrize("seed", range(30))
def test_a_renamed_header(starter, seed):
    chance = random.Random(seed)
    cell = chance.choice([cell for sheet in starter.sheets() for cell in sheet[1]])
    title, bracket, unit = cell.value.partition(" [")
    cell.value = chance.choice([f"{title}s", f"{title} 2027", title[:2] + title[3:]]) + bracket + unit
    cost, messages = starter.outcome()
    sheet = f"sheet {cell.parent.title}"
    assert cost == UNIT_COST or any(
        place_of(cell) in each or (sheet in each and title in each) for each in messages
    )


@pytest.mark.parametrize("pattern", ["{} 2027", "New {}", "Sheet9"])
@pytest.mark.parametrize("number", range(len(USED)))
def test_a_renamed_sheet(starter, number, pattern):
    sheet = starter.sheets()[number]
    sheet.title = pattern.format(sheet.title)
    starter.assert_right_or_named(f"sheet {sheet.title}")


# Freight adds 5 % to any change in the BOM's cost.
@pytest.mark.parametrize(
    ("book", "sheet", "cells", "change"),
    [
        ("parts", "Parts", {"E11": "box of 50", "F11": None}, 0),
        ("parts", "Parts", {"E11": "dozen", "F11": None}, 8 * (21 / 12 - 21 / 50)),
        ("parts", "Parts", {"D10": "18.50 * (1 + 10%)"}, 1.85),
        ("rates", "Materials", {"C2": 1600, "D2": "EUR/t", "G2": 1300, "H2": 2200}, 0),
        ("bom", "BOM", {"D11": 1, "E11": "pair"}, 18.5),
        ("bom", "BOM", {"D10": "120 CM", "E10": None}, 0),
    ],
)
def test_an_edit_whose_effect_is_worked_out_by_hand(starter, book, sheet, cells, change):
    starter.set(book, sheet, **cells)
    assert starter.outcome() == (pytest.approx(UNIT_COST + 1.05 * change, abs=0.011), [])
