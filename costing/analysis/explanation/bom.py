"""The BOM's totals, down to each line's purchase and processes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from costing.analysis.explanation.cells import Cells
from costing.analysis.explanation.line import LineExplainer, masses_under
from costing.analysis.explanation.nodes import Node, as_sum, money
from costing.analysis.explanation.prices import PriceExplainer
from costing.analysis.explanation.processes import ChargeExplainer
from costing.analysis.explanation.ruled import is_same
from costing.estimate.estimate import Estimate
from costing.estimate.line_rules import further_costs
from costing.estimate.lines import Lines
from costing.formulas.names import slug
from costing.model.listings import part_of
from costing.problems import Origin


@dataclass(frozen=True)
class LineTracer:
    """The explainer of the figures that are sums over a BOM's lines."""

    estimate: Estimate
    cells: Cells
    prices: PriceExplainer

    @property
    def _lines(self) -> Lines:
        return self.estimate.lines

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
        own_cost = ~self._lines.bom.is_assembly | self._lines.processed
        among = np.flatnonzero(own_cost) if head == "bom_cost" else self.estimate.lines_of(name)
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
            key = f"{self.cells.scope.prefix}category.{slug(name)}"
            node = replace(money(name, self._lines.total[among].sum()), key=key)
            yield self.of_lines(node, among.tolist(), rolled_up=False)

    def _line(self, line: int, rolled_up: bool) -> Node:
        """It is put together only when it is opened, as a BOM may have a great many lines."""
        lines, part = self._lines, LineExplainer(self._lines, self.cells, line)
        whole = rolled_up and bool(lines.bom.is_assembly[line])
        label = f"{part.name} ({part_of(lines, line)})" if lines.items.sized[line] else part.name
        node = part.keyed(money(label, (lines.rolled_up if whole else lines.total)[line]), whole)
        return replace(node, opened=partial(self._opened, node, part, whole))

    def _opened(self, node: Node, part: LineExplainer, whole: bool) -> Node:
        lines, bom = self._lines, self._lines.bom
        terms, at, operand = [], part.line, partial(self.prices.operand, part)
        if not bom.is_assembly[at] and (
            lines.purchase[at, 0] or lines.unpriced[at] or not lines.processed[at]
        ):
            is_material = lines.items.parts[at, 0] < 0 <= lines.items.materials[at, 0]
            purchase = part.by_rule("purchase", operand)
            terms.append(replace(purchase, label="material") if is_material else purchase)
        terms += [part.by_rule(rule.name, operand) for rule in further_costs() if lines.figure(rule.name, at)]
        for charge in self._charges(part):
            amounts = ((charge.charge.running, charge.running), (charge.charge.set_up, charge.set_up))
            terms += [make() for amount, make in amounts if amount[charge.at, 0]]
        if whole:
            terms += [self._line(child, True) for child in np.flatnonzero(bom.parents == part.line).tolist()]
        if not terms:
            return replace(node, rule="it has no cost of its own", where=bom.name_origin(part.line))
        if len(terms) == 1 and not whole and is_same(terms[0], node):
            rule = terms[0].label if lines.processed[part.line] else ""
            return replace(terms[0], label=node.label, key=node.key).noting(rule)
        return as_sum(node, lambda: terms)

    def _charges(self, part: LineExplainer) -> Iterable[ChargeExplainer]:
        for charge in self._lines.charges:
            for at in np.flatnonzero((charge.cost.lines == part.line) & charge.active[:, 0]).tolist():
                yield ChargeExplainer(part, charge, at, partial(self.prices.line_price, part))

    def _tools(self, process: str) -> Iterator[Node]:
        for line in np.flatnonzero(self._lines.tooling[:, 0]).tolist():
            part = LineExplainer(self._lines, self.cells, line)
            for each in self._charges(part):
                name = each.charge.cost.process.name
                if each.charge.tool[each.at, 0] and process in ("", slug(name)):
                    yield part.keyed(each.tool(), ("tool", name))

    def _first_price(self, node: Node, name: str) -> Node:
        catalogue = self.estimate.project.catalogue
        item = catalogue.find_slug(name)
        assert item is not None
        offer, value = int(catalogue.first_offer[item]), node.value * catalogue.unit_of(item).factor
        return replace(self.prices.item_price(item, offer, value), label=node.label, key=node.key)
