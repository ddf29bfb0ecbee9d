"""The sheet BOM: each line's quantity, price and cost for one unit. Its rows are the engine's lines."""

import math
from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np

from costing.arrays import first, grouped
from costing.estimate.line_rules import (
    LINE_INPUTS,
    PRICE_BY_TOTAL,
    LineInput,
    LineRule,
    further_costs,
    line_rules,
)
from costing.estimate.purchase_prices import as_quoted
from costing.formulas.excel import ONE, ZERO, Term, constant
from costing.model.listings import description_of, part_of, price_origin, process_names
from costing.outputs.workbook.cells import MEASURE, MONEY, NUMBER, PRICE, SHARE, Cell, Column
from costing.outputs.workbook.ruled import ruled
from costing.outputs.workbook.sizes import Sizes
from costing.outputs.workbook.stage import Stage
from costing.project.prices import UNIT_PRICE

_NOTE = (
    "Qty is for one of the line above in the tree; costs are for one finished unit. "
    "A line's cost leaves out its children's, so the column adds up."
)
_MOST_INDENT = 8
_FORMATS = {"count": NUMBER, "price": PRICE, "money": MONEY, "share": SHARE}


class BomSheet:
    """The line rules as columns, and the cells that they look up."""

    def __init__(self, stage: Stage) -> None:
        self._stage, self._lines, self._bom = stage, stage.lines, stage.bom
        self._book = stage.inputs.book
        self._rules = line_rules()
        self._names = {name: rule.formula().names for name, rule in self._rules.items()}
        self._inputs = [each for each in LINE_INPUTS if np.ndim(stage.lines.context.inputs[each.name])]
        self._blanks = {each.name: constant(each.blank) for each in LINE_INPUTS}
        self._is_tree = bool(self._bom.is_assembly.any())
        self._needed_key = "quantity" if self._inputs or self._is_tree else "qty"
        self._item_prices: dict[int, str] = {}
        self._totalled: list[int] = []
        self.table = stage.table("BOM", _columns(stage.money), _NOTE)
        self.sizes = Sizes(stage, lambda line: self.table.at("qty", line))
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
        lines, table = self._lines, self.table
        if not table.has("price", line):
            if not math.isnan(lines.buying.price[line, 0]):
                origin, size = price_origin(lines, line), self._size(line)
                where, unit_price = origin and self._stage.inputs.place(origin), self._unit_price(line)
            elif lines.unpriced[line] and not self._bom.is_assembly[line]:
                where, size = "NO PRICE: counted as free", ONE
                unit_price = Term(table.put("listed_price", line, Cell(None, kind="input")))
            else:
                return ZERO
            formula = self._formula("price", line, size=size, unit_price=unit_price)
            if formula.text == table.at("listed_price", line):
                self._type_as_price(line)
            else:
                self._put("price", line, formula)
            if where:
                table.put("where", line, Cell(where))
        return Term(table.at("price", line))

    def _type_as_price(self, line: int) -> None:
        """Where nothing is done to a line's own price, its yellow cell is the one under Unit price."""
        typed = self.table.cells["listed_price"].pop(line)
        mark = self.table.put("price", line, typed)
        if not typed.formula:
            self._stage.owners["unit_price", int(self._bom.rows("unit_price")[line])] = mark

    def add_costs(self, processing: Callable[[int], str]) -> None:
        """`processing` gives the sum of a line's processes, or nothing if it has none."""
        table, further = self.table, [rule.name for rule in further_costs()]
        is_split = self._lines.processed.any() or any(self._lines.costs[name].any() for name in further)
        for line in range(self._bom.size):
            purchase = self._formula("purchase", line) if self._lines.figure("pays", line) else ZERO
            purchase = self._put("purchase", line, purchase) if is_split else purchase
            made = self._put("processing", line, Term(processing(line) or "0"))
            self._put("total", line, self._formula("total", line, purchase=purchase, processing=made))
        table.cells = {key: cells for key, cells in table.cells.items() if cells}
        table.cells.setdefault("total", {})
        if self._is_tree:
            self._roll_up()
        self._require_sense()
        table.add_total("part", ("purchase", *further, "processing", "total"))

    def _formula(self, name: str, line: int, **given: Term) -> Term:
        cells = {used: given.get(used) or self._cell(used, line, given) for used in self._names[name]}
        return ruled(self._rules[name], **cells)

    def _put(self, name: str, line: int, formula: Term) -> Term:
        """A cell with the engine's value beside the formula, unless that comes to nothing."""
        if formula.text == "0":
            return ZERO
        return Term(self.table.put(name, line, Cell(self._lines.figure(name, line), formula.text)))

    def _cell(self, name: str, line: int, given: dict[str, Term]) -> Term:
        """What a name of the line rules stands for."""
        match name:
            case "quantity":
                return Term(self.needed(line))
            case "assemblies":
                return Term(self.needed(parent)) if (parent := self._bom.parents[line]) >= 0 else ONE
            case "pays":
                return constant(self._lines.figure(name, line))
            case "lump_sum":
                return ONE if self._is_lump_sum(line) else ZERO
            case "line_total":
                return self._own_total(line) if self._is_lump_sum(line) else ZERO
            case "price":
                return ZERO if self._is_lump_sum(line) else self.price(line)
        if self.table.has(name, line):
            return Term(self.table.at(name, line))
        if name in self._rules:
            return self._put(name, line, self._formula(name, line, **given))
        if name in self._blanks:
            return self._blanks[name]
        if math.isnan(self._lines.buying.price[line, 0]):
            return ZERO
        return {"size": self._size, "unit_price": self._unit_price}[name](line)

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
        for line in range(self._bom.size):
            unit = self._lines.quantities.unit(line)
            self._given("qty", "quantity", line, self._lines.figure("qty", line), unit.factor)
            for each in self._inputs:
                self._given(each.name, each.name, line, self._lines.figure(each.name, line))
            if self._needed_key == "quantity":
                formula = self._formula("quantity", line).text
                self.table.put("quantity", line, Cell(self._lines.figure("quantity", line), formula))

    def _given(self, key: str, column: str, line: int, value: float, scale: float = 1.0) -> Term:
        """A cell of the user's BOM."""
        columns, mark = self._bom.columns, self.table.at(key, line)
        source = columns[column] if column in self._blanks else columns.counted(column)
        return Term(self.table.put(key, line, self._stage.given(source, line, mark, value, scale)))

    def _size(self, line: int) -> Term:
        """How much of the price's unit one of the line's takes."""
        table, unit = self.table, self._lines.priced_by(line)
        if not table.has("size", line):
            if (size := self.sizes.conversion(line, unit)).text == "1":
                return ONE
            self._put("size", line, size)
            table.put("priced_by", line, Cell(unit.label))
        return Term(table.at("size", line))

    def _unit_price(self, line: int) -> Term:
        if (item := int(self._lines.buying.items[line, 0])) >= 0:
            if item not in self._item_prices:
                self._item_prices[item] = self._item_price(item, line)
            return Term(self._item_prices[item])
        name, quoted = self._bom.names[line], None
        if not self._stage.estimate.prices.is_replaced(name):
            quoted = self._own_price(line)
        return self._stage.prices.overridden(name, quoted, self._lines.quantities.unit(line))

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
        converted = [each for each in lines if self._size(each) is not ONE]
        for each, amount in zip(lines, amounts, strict=True):
            if converted:
                taken = Term(self.needed(each)) * self._size(each)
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

    def _is_lump_sum(self, line: int) -> bool:
        return bool(self._lines.lump_sum[line, 0]) and self._by_total(line)

    def _own_total(self, line: int) -> Term:
        self._totalled.append(line)
        return self._quoted("line_total", "total", line, ONE)

    def _own_price(self, line: int) -> Term:
        if self._by_total(line):
            return ruled(PRICE_BY_TOTAL, line_total=self._own_total(line), qty=self.table.at("qty", line))
        own, pack = self._lines.buying.own, ONE
        if self._bom.columns.counted("pack_size").numbers.values[self._bom.rows("pack_size")[line]] > 0:
            pack = self._given("pack_size", "pack_size", line, own.pack_size[line, 0])
        price = self._quoted("listed_price", "unit_price", line, pack)
        if own.column(line) == "total" and line in own.units:  # it stands for a price by the line's unit
            return price * self.sizes.conversion(line, own.units[line])
        return price

    def _quoted(self, key: str, column: str, line: int, pack: Term) -> Term:
        source, unit = self._bom.columns.counted(column), self._lines.quantities.unit(line)
        amount, code = as_quoted(source, self._bom.rows(column)[line], unit, self._stage.estimate.scope)
        if code:
            self.table.put("currency", line, Cell(code))
        listed, rate = (
            self._given(key, column, line, amount, 1 / unit.factor),
            self._stage.inputs.exchange_rate(code),
        )
        return ruled(UNIT_PRICE, listed_price=listed, exchange_rate=rate, pack_size=pack)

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
        checks.require(f"No quantity on {table.sheet} is below zero", f"MIN({table.span('qty')})>=0")
        for each in self._inputs:
            span, label = table.span(each.name), f"{each.header} on {table.sheet} is {each.in_words}"
            checks.require(label, f"AND(MIN({span}){each.lower},MAX({span}){each.upper})")
        if held := [
            line for line in dict.fromkeys(self._totalled) if table.cells["qty"][line].kind == "input"
        ]:
            for line in held:
                table.put("qty", line, table.cells["qty"][line]._replace(kind="frozen"))
            marks, feeds = table.runs("qty", held), "A line's own total holds whatever its quantity"
            label = "The quantity of lines with their own total"
            checks.watch(label, self._book.total(marks), self._book.sum_of(marks), feeds)


def _columns(money: str) -> list[Column]:
    def column(each: LineRule | LineInput) -> Column:
        return Column(each.name, each.header + money * (each.kind in ("price", "money")), _FORMATS[each.kind])

    *rules, total = line_rules().values()
    return [
        Column("level", "Level", NUMBER),
        *(Column(name, name.capitalize()) for name in ("part", "description", "category", "process")),
        Column("qty", "Qty", NUMBER),
        Column("unit", "Unit"),
        *map(column, LINE_INPUTS),
        *(column(rule) for rule in rules if rule.kind == "count"),
        Column("size", "Bought for each", MEASURE),
        Column("taken", "Bought for a unit", MEASURE),
        Column("priced_by", "Priced by"),
        Column("listed_price", "Own price", PRICE),
        Column("pack_size", "Pack size", NUMBER),
        Column("line_total", "Own total", MONEY),
        Column("currency", "Currency"),
        *(column(rule) for rule in rules if rule.kind != "count"),
        Column("processing", f"Processes{money}", MONEY),
        column(total),
        Column("rolled_up", f"With all under it{money}", MONEY),
        Column("where", "Price from"),
    ]
