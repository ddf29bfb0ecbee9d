"""The sheet BOM: each line's quantity, price and cost for one unit. Its rows are the engine's lines."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np

from costing.arrays import first, grouped
from costing.formulas.excel import ONE, ZERO, Term
from costing.model.listings import description_of, part_of, price_origin, process_names
from costing.outputs.workbook.cells import MEASURE, MONEY, NUMBER, PRICE, SHARE, Cell, Column
from costing.outputs.workbook.sizes import Sizes
from costing.outputs.workbook.stage import Stage
from costing.project.unit_of_measure import unit_named

_NOTE = (
    "Qty is for one of the line above in the tree; costs are for one finished unit. "
    "A line's cost leaves out its children's, so the column adds up."
)
_MOST_INDENT = 8


class BomSheet:
    def __init__(self, stage: Stage) -> None:
        self._stage, self._lines, self._bom = stage, stage.lines, stage.bom
        self._book = stage.inputs.book
        self._has_scrap = "scrap" in self._bom.columns and bool(self._bom.columns["scrap"].filled.any())
        self._is_tree = bool(self._bom.is_assembly.any())
        self._needed_key = "needed" if self._has_scrap or self._is_tree else "each"
        self._item_prices: dict[int, str] = {}
        self._totalled: list[int] = []
        self.table = stage.table("BOM", _columns(stage.money), _NOTE)
        self.sizes = Sizes(stage, lambda line: self.table.at("each", line))
        self._add_labels()
        self._add_quantities()

    def needed(self, line: int) -> str:
        return self.table.at(self._needed_key, line)

    def needed_by(self, lines: Iterable[int]) -> str:
        return self._book.total(self.table.runs(self._needed_key, lines))

    def cost_of(self, lines: Iterable[int], with_children: bool = False) -> str:
        key = "rolled_up" if with_children and self._is_tree else "total"
        return self._book.total(self.table.runs(key, lines))

    @property
    def total(self) -> str:
        return self.table.at("total", self._bom.size)

    def price(self, line: int) -> Term:
        """What one of the line's unit is bought for. A line with no price gets an empty cell to fill in."""
        if not self.table.has("price", line):
            value = float(self._lines.buying.price[line, 0])
            if not math.isnan(value):
                own = self._lines.buying.has_own_price[line]
                self.table.put(
                    "price", line, self._own_price(line, value) if own else self._listed(line, value)
                )
                if origin := price_origin(self._lines, line):
                    self.table.put("where", line, Cell(self._stage.inputs.place(origin)))
            elif self._lines.unpriced[line] and not self._bom.is_assembly[line]:
                self.table.put("price", line, Cell(None, kind="input"))
                self.table.put("where", line, Cell("NO PRICE: counted as free"))
            else:
                return ZERO
        return Term(self.table.at("price", line))

    def add_costs(self, processing: Callable[[int], str]) -> None:
        """`processing` gives the sum of a line's processes, or nothing if it has none."""
        lines, table = self._lines, self.table
        split, pays = bool(lines.processed.any()), lines.pays_for_material[:, 0].tolist()
        purchases, totals = lines.purchase[:, 0].tolist(), lines.total[:, 0].tolist()
        for line in range(self._bom.size):
            parts = [self._purchase(line) if pays[line] else "", processing(line)]
            if split and parts[0]:
                parts[0] = table.put("purchase", line, Cell(purchases[line], parts[0]))
            if parts[1]:
                parts[1] = table.put("processing", line, Cell(float(lines.processing[line, 0]), parts[1]))
            if any(parts):
                table.put("total", line, Cell(totals[line], "+".join(filter(None, parts))))
        table.cells.setdefault("total", {})
        if self._is_tree:
            self._roll_up()
        self._require_sense()
        table.add_total("part", ("purchase", "processing", "total"))

    def _add_labels(self) -> None:
        lines, table = self._lines, self.table
        processes, depths = process_names(lines), self._bom.depths.tolist()
        for line, assembly in enumerate(self._bom.is_assembly.tolist()):
            part, description = part_of(lines, line), description_of(lines, line)
            table.add(
                level=depths[line] + 1 if self._is_tree else None,
                part=Cell(part or None, indent=min(depths[line], _MOST_INDENT)),
                description=description if description != part else "",
                category="" if assembly and not processes[line] else lines.categories[line],
                process=processes[line],
                unit=lines.quantities.unit(line).label,
            )

    def _add_quantities(self) -> None:
        quantities, table, stage = self._lines.quantities, self.table, self._stage
        source, scrap_source = self._bom.columns.counted("quantity"), self._bom.columns["scrap"]
        each, scrap, needed = (
            a[:, 0].tolist() for a in (quantities.each, quantities.scrap, quantities.needed)
        )
        for line, parent in enumerate(self._bom.parents.tolist()):
            cell = stage.given(source, line, table.at("each", line), each[line], quantities.unit(line).factor)
            factors = [table.put("each", line, cell)]
            if self._has_scrap:
                cell = stage.given(scrap_source, line, table.at("scrap", line), scrap[line])
                factors.append(f"(1+{table.put('scrap', line, cell)})")
            if parent >= 0:
                factors.append(self.needed(parent))
            if self._needed_key == "needed":
                table.put("needed", line, Cell(needed[line], "*".join(factors)))

    def _purchase(self, line: int) -> str:
        buying = self._lines.buying
        if buying.has_own_price[line] and self._lines.quantities.each[line, 0] == 0 and self._by_total(line):
            parent = int(self._bom.parents[line])
            return str(self._own_total(line) * (Term(self.needed(parent)) if parent >= 0 else ONE))
        price = self.price(line)
        return "" if price is ZERO else f"{self.needed(line)}*{price.text}"

    def _listed(self, line: int, value: float) -> Cell:
        item = int(self._lines.buying.items[line, 0])
        if item not in self._item_prices:
            self._item_prices[item] = self._item_price(item, line)
        return Cell(value, (self._amount(line) * Term(self._item_prices[item])).text)

    def _amount(self, line: int) -> Term:
        """How much of the catalogue's unit one of the line's takes."""
        buying, table = self._lines.buying, self.table
        if not table.has("amount", line):
            unit = self._stage.estimate.project.catalogue.unit_of(int(buying.items[line, 0]))
            if (amount := self.sizes.conversion(line, unit)).text == "1":
                return ONE
            table.put("amount", line, Cell(float(buying.amount[line, 0]), amount.text))
            table.put("amount_unit", line, Cell(unit.label))
        return Term(table.at("amount", line))

    @cached_property
    def _item_lines(self) -> dict[str, list[int]]:
        buying = self._lines.buying
        items = np.where(np.isnan(buying.amount[:, 0]), -1, buying.items[:, 0]).tolist()
        return {item: lines.tolist() for item, lines in grouped(list(map(str, items))).items()}

    def _item_price(self, item: int, line: int) -> str:
        stage, buying = self._stage, self._lines.buying
        if not (prices := stage.prices_of(item)).has_breaks(item):
            return prices.first_price(item)
        lines = self._item_lines[str(item)]
        amounts = (buying.amount[lines, 0] * self._lines.quantities.needed[lines, 0]).tolist()
        converted = [each for each in lines if self._amount(each) is not ONE]
        for each, amount in zip(lines, amounts, strict=True):
            if converted:
                taken = Term(self.needed(each)) * self._amount(each)
                self.table.put("taken", each, Cell(amount, taken.text))
        taken_in_all = (
            self._book.total(self.table.runs("taken", lines)) if converted else self.needed_by(lines)
        )
        demand = Cell(sum(amounts) * first(stage.estimate.batch), f"{taken_in_all}*{stage.batch}")
        return prices.price_for(item, stage.estimate.stage, demand, float(buying.item_price[line, 0]))

    def _by_total(self, line: int) -> bool:
        """A typed total that is just quantity times price is left out, so that both of those stay live."""
        own, columns = self._lines.buying.own, self._bom.columns
        if math.isnan(total := own.total[line, 0]):
            return False
        product = own.listed[line, 0] * self._lines.quantities.each[line, 0]
        typed = not any(
            self._stage.formula(columns.counted(n), line) for n in ("quantity", "unit_price", "total")
        )
        return not (typed and math.isclose(total, product, rel_tol=1e-12))

    def _own_total(self, line: int) -> Term:
        stage, source = self._stage, self._bom.columns.counted("total")
        code = stage.currency(source, line)
        value = self._lines.buying.own.total[line, 0] / first(stage.estimate.scope.exchange_rate(code, None))
        mark = self.table.put(
            "own_total", line, stage.given(source, line, self.table.at("own_total", line), value)
        )
        self._totalled.append(line)
        return Term(mark) * self._exchange_rate(code, line)

    def _exchange_rate(self, code: str, line: int) -> Term:
        if (rate := self._stage.inputs.exchange_rate(code)) is not ONE:
            self.table.put("currency", line, Cell(code))
        return rate

    def _own_price(self, line: int, value: float) -> Cell:
        stage, name, unit = self._stage, self._bom.names[line], self._lines.quantities.unit(line)
        overridden = stage.prices.is_overridden(name)
        if stage.estimate.prices.is_replaced(name):
            return Cell(value, str(stage.prices.overridden(name, None, unit)))
        if self._by_total(line):
            each = self.table.at("each", line)
            price = Term(f"IF({each}=0,0,{self._own_total(line)}/{each})")
        else:
            source = self._bom.columns.counted("unit_price")
            code = stage.currency(source, line)
            factor, pack = self._exchange_rate(code, line) * self._per_line_unit(line), self._pack(line)
            key = "price" if factor.text == pack.text == "1" and not overridden else "own_price"
            cell = stage.given(
                source, line, self.table.at(key, line), self._typed_price(line, code), 1 / unit.factor
            )
            if key == "price":
                return cell
            price = Term(self.table.put(key, line, cell)) / pack * factor
        return Cell(value, str(stage.prices.overridden(name, price, unit)))

    def _typed_price(self, line: int, code: str) -> float:
        own = self._lines.buying.own
        typed = self._bom.columns.counted("unit_price").numbers.values[self._bom.rows("unit_price")[line]]
        if not math.isnan(typed):
            return float(typed)
        rate = first(self._stage.estimate.scope.exchange_rate(code, None))
        return float(own.listed[line, 0] * own.pack_size[line, 0] / rate)

    def _pack(self, line: int) -> Term:
        source = self._bom.columns.counted("pack_size")
        if not source.numbers.values[self._bom.rows("pack_size")[line]] > 0:
            return ONE
        size = self._lines.buying.own.pack_size[line, 0]
        return Term(
            self.table.put("pack", line, self._stage.given(source, line, self.table.at("pack", line), size))
        )

    def _per_line_unit(self, line: int) -> Term:
        """For a price that names its own unit, as "4.50 /kg" does."""
        numbers, row = self._bom.columns.counted("unit_price").numbers, self._bom.rows("unit_price")[line]
        unit = unit_named(numbers.units.get(row, numbers.unit if numbers.unit.startswith("/") else ""))
        if unit.is_piece or math.isnan(numbers.values[row]):
            return ONE
        self.table.put("amount_unit", line, Cell(unit.label))
        return self.sizes.conversion(line, unit)

    def _roll_up(self) -> None:
        """Lines are in reading order, so all that is under a line follows it at once."""
        ends, rolled_up = list(range(self._bom.size)), self._lines.rolled_up[:, 0].tolist()
        for line, parent in reversed(list(enumerate(self._bom.parents.tolist()))):
            if parent >= 0:
                ends[parent] = max(ends[parent], ends[line])
            formula = f"SUM({self.table.span('total', line, ends[line])})"
            alone = ends[line] == line and self.table.has("total", line)
            self.table.put(
                "rolled_up", line, Cell(rolled_up[line], self.table.at("total", line) if alone else formula)
            )

    def _require_sense(self) -> None:
        table, checks = self.table, self._stage.inputs.checks
        checks.require(f"No quantity on {table.sheet} is below zero", f"MIN({table.span('each')})>=0")
        if self._has_scrap:
            scrap = table.span("scrap")
            checks.require(
                f"Scrap on {table.sheet} is from 0 to under 100 %", f"AND(MIN({scrap})>=0,MAX({scrap})<1)"
            )
        if held := [
            line for line in dict.fromkeys(self._totalled) if table.cells["each"][line].kind == "input"
        ]:
            for line in held:
                table.put("each", line, table.cells["each"][line]._replace(kind="frozen"))
            marks, feeds = table.runs("each", held), "A line's own total holds whatever its quantity"
            label = "The quantity of lines with their own total"
            checks.watch(label, self._book.total(marks), self._book.sum_of(marks), feeds)


def _columns(money: str) -> list[Column]:
    return [
        Column("level", "Level", NUMBER),
        Column("part", "Part"),
        Column("description", "Description"),
        Column("category", "Category"),
        Column("process", "Process"),
        Column("each", "Qty", NUMBER),
        Column("unit", "Unit"),
        Column("scrap", "Scrap", SHARE),
        Column("needed", "Qty for a unit", NUMBER),
        Column("amount", "Bought for each", MEASURE),
        Column("taken", "Bought for a unit", MEASURE),
        Column("amount_unit", "Priced by"),
        Column("own_price", "Own price", PRICE),
        Column("pack", "Pack size", NUMBER),
        Column("own_total", "Own total", MONEY),
        Column("currency", "Currency"),
        Column("price", f"Unit price{money}", PRICE),
        Column("purchase", f"Purchase{money}", MONEY),
        Column("processing", f"Processes{money}", MONEY),
        Column("total", f"Line cost{money}", MONEY),
        Column("rolled_up", f"With all under it{money}", MONEY),
        Column("where", "Price from"),
    ]
