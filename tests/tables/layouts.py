"""BOMs with a known total, in the many layouts that people use."""

import random
from dataclasses import dataclass, field

import xlsxwriter
from openpyxl.utils import get_column_letter

NAMES = [
    *(
        "Side plate",
        "Gear motor",
        "Belt",
        "Guide rail",
        "Cap screw",
        "Idler",
        "Hinge",
        "Cable",
        "Fan",
        "Foot",
    ),
    *("TOTAL ABS", "SUM-100", "Total station", "Shipping bracket", "Subtotal display", "Optional guard"),
]
HEADERS = [
    {"name": "Part", "quantity": "Qty", "price": "Unit price", "total": "Total"},
    {"name": "Item", "quantity": "Quantity", "price": "Cost each", "total": "Ext. cost"},
    {"name": "Was", "quantity": "Stück", "price": "Einzelpreis", "total": "Gesamt"},
    {"name": "Descrição", "quantity": "Qtd", "price": "Valor Un", "total": "Total"},
    {"name": "Наименование", "quantity": "Кол-во", "price": "Цена за шт", "total": "Сумма"},
]
SPARE_COLUMNS = {
    "In stock": lambda draw: draw.randint(0, 9),
    "Weight": lambda draw: draw.randint(1, 900) / 10,
    "Lead time": lambda draw: draw.randint(1, 6),
    "Old price": lambda draw: draw.randint(100, 9000) / 100,
    "Notes": lambda draw: draw.choice(["", "", "see drawing", "check the total"]),
    "Supplier": lambda draw: draw.choice(["Acme", "Total", "Bolt & Co"]),
}


@dataclass
class Sum:
    """A cell that adds up rows, numbered from 0."""

    value: float
    rows: list[int]


@dataclass
class Layout:
    rows: list[list] = field(default_factory=list)
    total: float = 0
    states_total: bool = False
    has_module: bool = False
    money: int = 0  # the column that sums add up


def layout(seed, wrong_total=False):
    """With `wrong_total`, the grand total stops short of the last line."""
    draw, bom = random.Random(seed), Layout()
    headers = draw.choice(HEADERS)
    figures = draw.choice([["price"], ["price", "total"], ["price", "total"], ["total"]])
    order = ["name", "quantity", *figures]
    for spare in draw.sample(sorted(SPARE_COLUMNS), draw.randint(0, 3)):
        order.insert(draw.randint(1, len(order)), spare)
    if draw.random() < 0.3:
        draw.shuffle(order)
    bom.money, lines = order.index(figures[-1]), []
    place = draw.choice(["below", "bare", "top", "above", "header", "beside", *["none"] * (not wrong_total)])
    subtotals = draw.choice(["", "", "Subtotal", "bare", "heading"])
    grand = Sum(0, lines)

    def add(**cells):
        bom.rows.append([cells.get(column, "") for column in order])
        return bom.rows[-1]

    def add_line(name, quantity, price):
        spares = {column: make(draw) for column, make in SPARE_COLUMNS.items()}
        row = add(name=name, quantity=quantity, price=price, total=round(quantity * price, 2), **spares)
        lines.append(len(bom.rows) - 1)
        amounts[lines[-1]] = round(quantity * price, 2)
        return row

    amounts = {}
    bom.rows += [["Bench press"], []] * draw.randint(0, 1) + [["Total cost:", grand], []] * (place == "above")
    add(**{column: headers.get(column, column) for column in order}).extend([grand] * (place == "header"))
    if place == "top":
        add(name="Total", **{figures[-1]: grand})
    price = 24.0
    for section in range(draw.randint(2, 4) if subtotals else 1):
        first, section_sum = len(lines), Sum(0, [])
        if subtotals:
            add(
                name=f"Group {'ABCD'[section]}:",
                **{figures[-1]: section_sum} if subtotals == "heading" else {},
            )
        for name in draw.sample(NAMES, draw.randint(3, 6)):
            price = (
                price
                if draw.random() < 0.4
                else draw.choice([draw.randint(10, 20_000) / 100, draw.randint(1, 9) * 4.0])
            )
            add_line(
                f"{name} {'ABCD'[section]}" if subtotals else name, draw.choice([1, 1, 1, 2, 4, 12]), price
            )
        if len(figures) == 2 and draw.random() < 0.2:
            bom.has_module = True
            add_line("Roller unit", 4, 11.5)[order.index("price")] = ""
            add(name="Roller", quantity=1, price=7.5)
            add(name="Axle pin", quantity=2, price=2)
        section_sum.rows, section_sum.value = lines[first:], sum(amounts[row] for row in lines[first:])
        if subtotals in ("Subtotal", "bare"):
            add(name=subtotals * (subtotals != "bare"), **{figures[-1]: section_sum})
        bom.rows += [[]] * draw.randint(0, 1)
    if place in ("below", "bare"):
        add(name=draw.choice(["Total", "TOTAL COST", "Итого"]) * (place == "below"), **{figures[-1]: grand})
    if place == "beside":
        bom.rows[lines[0]] += ["", "Total", grand]
    bom.total, bom.states_total = sum(amounts.values()), place != "none"
    grand.rows = lines[:-1] if wrong_total else lines
    grand.value = sum(amounts[row] for row in grand.rows)
    if "total" not in figures:  # no column holds what the sums add up
        bom.money = None
    return bom


def as_values(bom):
    return [[round(cell.value, 2) if isinstance(cell, Sum) else cell for cell in row] for row in bom.rows]


def write_with_formulas(folder, rows, money=None):
    """A workbook whose formulas have their results stored. A formula is given as a pair with its result."""
    with xlsxwriter.Workbook(folder / "bom.xlsx") as book:
        for name, content in (rows if isinstance(rows, dict) else {"Sheet1": rows}).items():
            sheet = book.add_worksheet(name)
            for at, cells in enumerate(content):
                for column, cell in enumerate(cells):
                    if isinstance(cell, Sum) and money is not None:
                        added = ",".join(f"{get_column_letter(money + 1)}{row + 1}" for row in cell.rows)
                        cell = f"=SUM({added})", cell.value
                    if isinstance(cell, tuple):
                        sheet.write_formula(at, column, cell[0], None, cell[1])
                    elif cell != "":
                        sheet.write(at, column, cell.value if isinstance(cell, Sum) else cell)
    return folder / "bom.xlsx"
