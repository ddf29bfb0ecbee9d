"""Checks on values that replace a project's own: that they are of the right kind, and that they count."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from costing.estimate.estimate import Estimate
from costing.formulas.display import in_unit, usual_unit
from costing.formulas.formula import Formula
from costing.formulas.scope import Figure, Scope
from costing.formulas.units import PLAIN, Quantity, describe
from costing.model.money_checks import lacks_percent_sign
from costing.problems import Origin, Problem, bad_input
from costing.project.prices import PRICE_FACTORS, PRICES
from costing.project.project import Project


def overridden_input(original: Formula, scope: Scope) -> Figure:
    """An override must be of the same kind as the value that it replaces: 160 alone is not 160 kg."""
    figure, was = scope.figure_of(original), scope.evaluate(original)
    if original.unit == "%" and figure.formula and figure.formula.unit == "":
        _require_percent_sign(figure, was)
    if figure.quantity.dimension == was.dimension or (was.dimension == PLAIN and not np.any(was.value)):
        return figure
    if figure.quantity.dimension == PLAIN and not np.any(figure.value):
        return replace(figure, quantity=Quantity(figure.value, was.dimension))
    example = in_unit(
        float(np.max(was.value)), usual_unit(was.dimension) if original.unit is None else original.unit
    )
    given = describe(figure.quantity.dimension)
    message = f"{original.name} is a value such as {example.replace(',', '')}, but this is {given}."
    raise bad_input(
        "wrong-unit", message, figure.origin if figure.formula else Origin(f"override {original.name}")
    )


def _require_percent_sign(figure: Figure, was: Quantity) -> None:
    """Where 10 % stood, 15 is a slip for 15 %. Where 90 % stood, 1.1 is not."""
    value = float(np.max(np.abs(figure.value)))
    if value > 1 and value > 10 * np.max(np.abs(was.value)):
        raise lacks_percent_sign(figure, value)


def idle_settings(project: Project, estimates: Sequence[Estimate]) -> Iterator[Problem]:
    """A setting that nothing uses would give the old figures as if they were the answer to it."""
    for formula, reason in _idle(project, estimates):
        if formula.origin and formula.origin.file.startswith("--"):
            yield Problem("unused-setting", f"this changes nothing: {reason}.", formula.origin, "warning")


def _idle(project: Project, estimates: Sequence[Estimate]) -> Iterator[tuple[Formula, str]]:
    asked = {name for each in estimates for name in each.scope.asked}
    asked |= {name for formula in project.formulas.values() for name in formula.names}
    applied = {name for each in estimates for name in each.prices.applied}
    for name, formula in project.overrides.items():
        if not isinstance(formula, Formula):
            continue
        if name in project.inputs and name not in asked:
            yield formula, f"no formula in use has {name} in it"
        elif name.startswith((PRICES, PRICE_FACTORS)) and name.partition(".")[2] not in applied:
            yield formula, "no line is bought at this price, and an assembly costs what its parts cost"
    for code, formula in project.spec.exchange_rates.items():
        if formula.name not in asked and code != project.currency:
            yield formula, f"nothing is converted from {code}"
    makings = (making for each in estimates if each.is_used for making in each.lines.selections)
    if (volume := project.spec.process_volume) and not any(len(making.options) > 1 for making in makings):
        yield volume, 'no Process cell lists alternatives, as in "Milling or Sand casting"'
