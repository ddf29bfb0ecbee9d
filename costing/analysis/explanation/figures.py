"""Finds what lies behind each kind of named figure."""

import math
from dataclasses import replace
from functools import partial

from costing.analysis.explanation.bom import LineTracer
from costing.analysis.explanation.cash import CashTracer
from costing.analysis.explanation.cells import Cells
from costing.analysis.explanation.nodes import Node, as_sum, by_formula, by_rule, each_of
from costing.analysis.explanation.prices import PriceExplainer
from costing.analysis.explanation.steps import StepTracer
from costing.estimate.context import Stage
from costing.formulas.formula import Formula
from costing.formulas.scope import CONSTANTS, Figure
from costing.model.model import Model
from costing.problems import Origin
from costing.project.project import is_assumed

_OF_LINES = ("bom_cost", "tooling_cost", "category", "line", "process", "tooling")
_MONEY = {
    *_OF_LINES,
    *("unit_cost", "unit_costs", "subtotal"),
    *("price", "investment", "annual_fixed_costs", "peak_funding", "npv", "net_cash", "cumulative_cash"),
}


class Tracer:
    """The explainer of named figures. It hands each to the one that knows its kind."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.cells = {stage: Cells(each.scope, self.figure) for stage, each in model.estimates.items()}
        self.steps = StepTracer(model, self.cells["production"])

    def lines(self, stage: Stage) -> LineTracer:
        estimate, cells = self.model.estimates[stage], self.cells[stage]
        return LineTracer(
            estimate, cells, PriceExplainer(cells, estimate.prices, self.steps, self.model.overrides)
        )

    def figure(self, figure: Figure) -> Node:
        stage: Stage = "prototype" if figure.scope.prefix else "production"
        name, inputs = figure.name.removeprefix(figure.scope.prefix), self.model.project.inputs
        is_money = name.partition(".")[0] in _MONEY and name not in inputs
        node = Node(
            figure.name, figure.quantity, figure.unit, is_money=is_money, where=figure.origin, key=figure.name
        )
        if figure.formula:
            return self._written(node, figure, figure.formula, stage, name)
        return self._by_engine(node, figure, stage, name) or self._by_rule(node, figure, stage)

    def _written(self, node: Node, figure: Figure, formula: Formula, stage: Stage, name: str) -> Node:
        cells, spec = self.cells[stage], self.model.project.inputs.get(name)
        aliases = {local: partial(cells.named, full) for local, full in figure.aliases.items()}
        node = cells.written(node, formula, aliases)
        if figure.unit is None and name.startswith("business.") and figure.quantity.dimension.s == -1:
            node = replace(node, unit="/year")
        if figure.origin is None:
            return replace(node, rule="the default", where=self._project_file)
        return node.noting("assumed") if spec and spec.value is formula and is_assumed(spec.source) else node

    def _by_engine(self, node: Node, figure: Figure, stage: Stage, name: str) -> Node | None:
        head, _, rest = name.partition(".")
        named = self.cells[stage].named
        if head in self.model.project.steps and rest:
            return self.steps.figure(node, head, rest)
        if head in ("unit_cost", "subtotal", "investment") and figure.uses:
            return as_sum(node, lambda: map(named, figure.uses))
        if name == "break_even_units" and math.isinf(node.value):
            rule = "there is none, as nothing is sold at a price above the unit cost"
            return by_rule(node, rule, each_of(named, figure.uses))
        if name in ("price", "break_even_units") and figure.uses:
            formula = Formula.read(figure.rule)
            pairs = zip(formula.names, figure.uses, strict=True)
            return by_formula(node, formula, {local: partial(named, full) for local, full in pairs})
        if head in (*_OF_LINES, "mass", "prices"):
            return self.lines(stage).figure(node, head, name)
        return CashTracer(self.model, self.cells["production"]).figure(node, head, rest)

    def _by_rule(self, node: Node, figure: Figure, stage: Stage) -> Node:
        node = by_rule(node, figure.rule, each_of(self.cells[stage].named, figure.uses))
        if figure.uses or node.where:
            return node
        return replace(node, where=Origin("built in") if figure.name in CONSTANTS else self._project_file)

    @property
    def _project_file(self) -> Origin:
        return Origin(str(self.model.project.files[0]))
