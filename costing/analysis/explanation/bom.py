"""The BOM's totals, down to each line's purchase and processes."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from costing.analysis.explanation.cells import Cells
from costing.analysis.explanation.line import LineExplainer, masses_under
from costing.analysis.explanation.nodes import Node, as_sum, money, product
from costing.analysis.explanation.prices import PriceTracer
from costing.analysis.explanation.processes import ChargeTracer
from costing.analysis.explanation.steps import StepTracer
from costing.estimate.estimate import Estimate
from costing.estimate.lines import Lines
from costing.formulas.names import slug
from costing.formulas.scope import Override
from costing.model.listings import part_of
from costing.problems import Origin


@dataclass(frozen=True)
class LineTracer:
    estimate: Estimate
    cells: Cells
    steps: StepTracer
    overrides: Mapping[str, Override]

    @property
    def _lines(self) -> Lines:
        return self.estimate.lines

    @property
    def _prices(self) -> PriceTracer:
        return PriceTracer(self.cells, self.estimate.prices, self.steps, self.overrides)

    def figure(self, node: Node, head: str, name: str) -> Node:
        rest = name.partition(".")[2]
        if head == "prices":
            return self._first_price(node, rest)
        if head == "mass":
            return self._sum(node, list(masses_under(self._lines, self.cells, -1)))
        if head in ("tooling_cost", "tooling"):
            return self._sum(node, list(self._tools(rest)))
        if head == "bom_cost" and len(self._lines.category_lines) > 1:
            return as_sum(node, self._categories)
        among = (
            np.flatnonzero(~self._lines.bom.is_assembly | self._lines.processed)
            if head == "bom_cost"
            else self.estimate.lines_of(name)
        )
        return self.of_lines(node, among.tolist(), rolled_up=head == "line")

    def of_lines(self, node: Node, among: list[int], rolled_up: bool) -> Node:
        if len(among) == 1 and rolled_up:
            return self._line(among[0], rolled_up)
        if not among:
            return self._sum(node, [])
        return as_sum(node, lambda: (self._line(line, rolled_up) for line in among))

    def _sum(self, node: Node, terms: list[Node]) -> Node:
        if terms:
            return as_sum(node, lambda: terms)
        return replace(node, rule="no line has any", where=Origin(self._lines.bom.table.header("part").file))

    def _categories(self) -> Iterator[Node]:
        for name, among in self._lines.category_lines.items():
            node = replace(
                money(name, self._lines.total[among].sum()),
                key=f"{self.cells.scope.prefix}category.{slug(name)}",
            )
            yield self.of_lines(node, among.tolist(), rolled_up=False)

    def _line(self, line: int, rolled_up: bool) -> Node:
        """It is put together only when it is opened, as a BOM may have a great many lines."""
        lines, piece = self._lines, LineExplainer(self._lines, self.cells, line)
        whole = rolled_up and bool(lines.bom.is_assembly[line])
        label = f"{piece.name} ({part_of(lines, line)})" if lines.items.sized[line] else piece.name
        node = piece.keyed(money(label, (lines.rolled_up if whole else lines.total)[line]), whole)
        return replace(node, opened=partial(self._opened, node, piece, whole))

    def _opened(self, node: Node, piece: LineExplainer, whole: bool) -> Node:
        lines, bom = self._lines, self._lines.bom
        terms = []
        if not bom.is_assembly[piece.line] and (
            lines.purchase[piece.line, 0] or lines.unpriced[piece.line] or not lines.processed[piece.line]
        ):
            terms.append(self._purchase(piece))
        for charge in self._charges(piece):
            amounts = ((charge.charge.running, charge.running), (charge.charge.set_up, charge.set_up))
            terms += [make() for amount, make in amounts if amount[charge.at, 0]]
        if whole:
            terms += [self._line(child, True) for child in np.flatnonzero(bom.parents == piece.line).tolist()]
        if not terms:
            return replace(node, rule="it has no cost of its own", where=bom.name_origin(piece.line))
        if len(terms) == 1 and not whole:
            rule = terms[0].label if lines.processed[piece.line] else ""
            return replace(terms[0], label=node.label, key=node.key).noting(rule)
        return as_sum(node, lambda: terms)

    def _purchase(self, piece: LineExplainer) -> Node:
        lines, line = self._lines, piece.line
        node = money(
            "material" if lines.items.parts[line, 0] < 0 <= lines.items.materials[line, 0] else "purchase",
            lines.purchase[line],
        )
        if lines.quantities.each[line, 0] == 0 and lines.purchase[line, 0]:
            return product(
                node, {"line_total": self._prices.own_total(piece), "assemblies": piece.assemblies()}
            )
        return product(node, {"quantity": piece.quantity(), "price": self._prices.line_price(piece)})

    def _charges(self, piece: LineExplainer) -> Iterable[ChargeTracer]:
        for charge in self._lines.charges:
            for at in np.flatnonzero((charge.cost.lines == piece.line) & charge.active[:, 0]).tolist():
                yield ChargeTracer(piece, charge, at, partial(self._prices.line_price, piece))

    def _tools(self, process: str) -> Iterator[Node]:
        for line in np.flatnonzero(self._lines.tooling[:, 0]).tolist():
            piece = LineExplainer(self._lines, self.cells, line)
            for each in self._charges(piece):
                name = each.charge.cost.process.name
                if each.charge.tool[each.at, 0] and process in ("", slug(name)):
                    yield piece.keyed(each.tool(), ("tool", name))

    def _first_price(self, node: Node, name: str) -> Node:
        catalogue = self.estimate.project.catalogue
        item = catalogue.find_slug(name)
        assert item is not None
        offer, value = (
            int(catalogue.first_offer[item]),
            node.value * catalogue.unit_of(item).factor,
        )
        return replace(self._prices.item_price(item, offer, value), label=node.label, key=node.key)
