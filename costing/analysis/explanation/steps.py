"""Sizing steps: their results and checks, and why they chose the part that they did."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from costing.analysis.explanation.cells import Cells
from costing.analysis.explanation.nodes import Node, number
from costing.arrays import first
from costing.formulas.display import percent, price
from costing.formulas.scope import Figure
from costing.model.model import Model
from costing.problems import Origin
from costing.sizing.element import Check
from costing.sizing.steps.requirements import Requirement
from costing.sizing.steps.selection import Selection
from costing.sizing.steps.step import StepResult, against_limit, failures


@dataclass(frozen=True)
class StepTracer:
    """The builder of the nodes that explain a sizing step."""

    model: Model
    cells: Cells

    def step(self, name: str) -> Node:
        result = self.model.step(name)
        success = "passes" if result.trial.checks else "has nothing to check"
        verdict = success if result.passed.all() else "FAILS"
        rule = f"by the element {result.element.name}" if result.step.spec.element else ""

        def parts() -> Iterator[Node]:
            yield from (self._why(result, kind) for kind in result.sources)
            yield from self._checks(result)
            if inputs := result.trial.arguments.figures:
                yield Node("inputs", parts=lambda: (self._input(*each) for each in inputs.items()))
            if results := {name: each for name, each in result.trial.results.items() if name not in inputs}:
                yield Node("results", parts=lambda: (_result(result, *each) for each in results.items()))

        where = result.step.name.origin
        return Node(f"step {name}", text=verdict, rule=rule, where=where, key=("step", name), parts=parts)

    def _input(self, name: str, figure: Figure) -> Node:
        """An input. One that is a property of the part does not repeat why the part was chosen."""
        node = replace(self.cells.trace(figure), label=name)
        return node if figure.formula else replace(node, parts=tuple)

    def figure(self, node: Node, step: str, name: str) -> Node | None:
        """The node of a step's figure. None for a result, which is traced through the inputs that it uses."""
        result, figure = self.model.step(step), self.cells.scope.figure(f"{step}.{name}")
        if figure.uses:
            return None
        node = replace(node, rule=figure.rule, where=node.where or result.step.name.origin)
        if name == "utilisation":
            return replace(node, parts=partial(self._checks, result))
        if (kind := result.source_of(name)) and result.selection_of(kind):
            return node.with_part(partial(self.choice, step, kind))
        return node

    def choice(self, step: str, kind: str) -> Node:
        """The part or material of a step, with the checks that decided it and the inputs behind them."""
        result = self.model.step(step)
        why = self._why(result, kind)

        def parts() -> Iterator[Node]:
            yield from why.parts()
            yield from self._checks(result)
            for name, figure in result.trial.arguments.figures.items():
                if figure.formula:
                    yield self._input(name, figure)

        return replace(why, label=f"{kind} of step {step}", key=("choice", step, kind), parts=parts)

    def _why(self, result: StepResult, kind: str) -> Node:
        spec, node = result.step.spec, Node(kind, text=result.name_of(kind) or "")
        given = (spec.material if kind == "material" else [spec.part] if spec.part else spec.select)[0].origin
        if (selection := result.selection_of(kind)) is None:
            return replace(node, rule="the only one that the step names", where=given)
        rejected = partial(_next_cheaper, result, selection)
        return replace(node, rule=selection.reason, where=given, parts=rejected)

    def _checks(self, result: StepResult) -> Iterator[Node]:
        return (_check(check, result.origin(check)) for check in result.trial.checks)


def _next_cheaper(result: StepResult, selection: Selection) -> Iterator[Node]:
    """The dearest candidate below the price of the chosen one, and why it fails."""
    prices, cheaper = selection.prices, selection.cheaper
    if not len(cheaper):
        return
    # One of the wrong kind, such as a gear with other teeth, says less than one that is just too weak.
    too_weak = cheaper[selection.worst[cheaper] > 1]
    among = too_weak if len(too_weak) else cheaper
    place = int(among[np.argmax(prices[among])])
    trial = result.trial_of(selection.kind, place)
    if np.isnan(selection.worst[place]):
        broken = [each for each in trial.outcome.conditions if each.fatal and not np.all(each.holds)]
        reasons = "; ".join(each.message.rstrip(".") for each in broken)
    else:
        reasons = failures(trial)
    source = trial.arguments.sources[selection.kind]
    unit = source.catalogue.unit_of(int(selection.items[place]))
    label = "next cheaper" if prices[place] == prices[cheaper].max() else "a cheaper one"
    text = f"{source.name()} at {price(prices[place] * unit.factor)}"
    rule = f"fails: {reasons or 'a rating is blank or out of range'}"
    yield Node(label, text=text, rule=rule, where=source.origin("part"))


def _result(result: StepResult, name: str, figure: Figure) -> Node:
    """A result, with nothing under it: it rests on all the inputs, which are listed just above."""
    meaning = result.element.results[name].meaning.rstrip(".")
    return Node(name, figure.quantity, figure.unit, rule=meaning, where=figure.origin)


def _check(check: Check, where: Origin | None) -> Node:
    label, verdict = f"check {check.name}", "passes" if np.all(check.passed) else "FAILS"
    if isinstance(check, Requirement) and not check.graded:
        return Node(label, text=verdict, rule=check.formula.text, where=where)
    text = f"{verdict} at {percent(first(check.utilisation), 0)}"
    return replace(number(label, check.utilisation, "%", where), text=text, rule=against_limit(check))
