"""Figures that someone states, in the project file or the BOM, against those that are worked out."""

from collections.abc import Iterator

import numpy as np

from costing.analysis.audit import effects
from costing.analysis.audit.findings import Finding, Instance, Severity, gathered_finding
from costing.arrays import Flags, Floats, Ints, first, ratio
from costing.estimate.line_totals import differs
from costing.estimate.lines import Lines
from costing.formulas.display import counted, in_unit, percent, price, shown, significant
from costing.formulas.units import PLAIN, Quantity
from costing.model.listings import part_of
from costing.model.model import Model
from costing.model.stated_figures import Stated
from costing.project.unit_of_measure import MASS

MASS_TOLERANCE = 0.02  # densities and rounded sizes differ by about this much
LEAST_YIELD = 0.2  # few parts keep less of their stock than this


def stated_figures(model: Model) -> Iterator[Finding]:
    for each in model.stated:
        if not np.all(each.agrees):
            formula, gap = each.formula, first(each.stated.value - each.computed.value)
            movable = formula.names == (formula.text,) and np.isfinite(gap)
            premise = "With the stated figure"
            effect = effects.of_figure(model, premise, formula.text, gap) if movable else None
            yield Finding("failure", "stated-figure", _disagreement(each, gap), formula.origin, effect)


def _disagreement(each: Stated, gap: float) -> str:
    def told(quantity: Quantity) -> str:
        if quantity.dimension != PLAIN or each.unit:
            return shown(quantity, each.unit)
        return price(first(quantity.value)).removesuffix(".00")

    source = f" ({each.source})" if each.source else ""
    claim = f"{each.formula.text} is stated as {told(each.stated)}{source}"
    if not np.isfinite(gap):
        return f"{claim}, but is never reached."
    by = told(Quantity(abs(gap), each.computed.dimension))
    return f"{claim}, but comes to {told(each.computed)}: {by} {'less' if gap > 0 else 'more'}."


def parents_needed(lines: Lines) -> Floats:
    """How many of each line's parent go into a machine."""
    return np.append(lines.quantities.needed[:, 0], 1.0)[lines.bom.parents]


def stated_totals(model: Model) -> Iterator[Finding]:
    """A finding for each category, as a study's tables go."""
    lines, bom = model.estimate.lines, model.project.bom
    stated, above = lines.context.measure("stated_total", "")[:, 0], parents_needed(lines)
    ours = ratio(lines.rolled_up[:, 0], above)
    wrong = differs(stated, ours) & (above > 0) & ~lines.unpriced
    gaps = np.where(wrong, (stated - ours) * above, 0.0)
    # An assembly's gap has those of its parts in it.
    outermost = ~np.append(bom.inherited(wrong.astype(np.intp), 0) > 0, False)[bom.parents]
    categories: dict[str, list[int]] = {}
    for line in _largest_first(wrong, gaps):
        categories.setdefault(lines.categories[line], []).append(line)
    for category, among in categories.items():
        instances = [
            Instance(
                f"{bom.names[line]}: stated {price(stated[line])}, but {_sum_of(lines, line, ours[line])}",
                bom.origin(line, "stated_total"),
            )
            for line in among
        ]
        gap = float((gaps * outermost)[among].sum())
        effect = effects.of_lines(model, "With the stated totals", {"production": gap})
        message = f"the Stated total differs from the cost in {counted(len(among), 'line')} of {category}."
        yield gathered_finding("failure", "stated-total", message, instances, effect)


def _sum_of(lines: Lines, line: int, total: float) -> str:
    count = lines.quantities.each[line, 0]
    part = f" with {part_of(lines, line)}" if lines.items.sized[line] else ""
    if count in (0, 1):
        return f"comes to {price(total)}{part}"
    return f"{significant(count)} x {price(total / count)} is {price(total)}{part}"


def stated_masses(model: Model) -> Iterator[Finding]:
    """A stated mass may be that of the finished piece or of its stock."""
    lines, bom = model.estimate.lines, model.project.bom
    stated = lines.context.measure("stated_mass", "kg")[:, 0]
    finished, bought = lines.masses.finished[:, 0], lines.masses.bought[:, 0]
    wrong = _far_apart(stated, finished) & _far_apart(stated, bought)
    if not wrong.any():
        return
    instances = [
        Instance(
            f"{bom.names[line]}: stated {_kg(stated[line])}, but weighs {_kg(finished[line])}",
            bom.origin(line, "stated_mass"),
        )
        for line in _largest_first(wrong, (stated - finished) * lines.quantities.needed[:, 0])
    ]
    catalogue = model.project.catalogue
    by_mass = [
        line
        for line, item in zip(np.flatnonzero(wrong), lines.buying.items[wrong, 0], strict=True)
        if item >= 0 and catalogue.unit_of(item).kind == MASS and bought[line] > 0
    ]
    gap = float((lines.purchase[by_mass, 0] * (stated[by_mass] / bought[by_mass] - 1)).sum())
    premise = "With material for the stated masses"
    effect = effects.of_lines(model, premise, {"production": gap}) if gap else None
    message = f"the Stated mass does not fit the size and material in {counted(len(instances), 'line')}."
    yield gathered_finding("failure", "stated-mass", message, instances, effect)


def masses_against_stock(model: Model) -> Iterator[Finding]:
    lines, bom = model.estimate.lines, model.project.bom
    finished, stock = lines.masses.finished[:, 0], lines.masses.bought[:, 0]
    least = percent(LEAST_YIELD, 0)
    rules: list[tuple[Severity, str, Flags, str]] = [
        ("failure", "mass-over-stock", finished > stock * (1 + MASS_TOLERANCE), "more than its stock"),
        ("warning", "mass-under-stock", finished < stock * LEAST_YIELD, f"under {least} of its stock"),
    ]
    for severity, code, wrong, words in rules:
        instances = [
            Instance(
                f"{bom.names[line]}: {_kg(finished[line])}, from stock of {_kg(stock[line])}",
                bom.origin(line, "mass" if bom.text("mass")[line] else "volume"),
            )
            for line in _largest_first(wrong, finished - stock)
        ]
        if instances:
            message = f"the finished piece weighs {words} in {counted(len(instances), 'line')}."
            message += " Check the mass, the sizes and their units."
            yield gathered_finding(severity, code, message, instances)


def _far_apart(stated: Floats, ours: Floats) -> Flags:
    return np.abs(stated - ours) > MASS_TOLERANCE * np.abs(ours)


def _kg(mass: float) -> str:
    return in_unit(mass, "kg" if mass >= 0.1 else "g", 3)


def _largest_first(among: Flags, sizes: Floats) -> list[int]:
    lines: Ints = np.flatnonzero(among)
    return [int(line) for line in lines[np.argsort(-np.abs(sizes[lines]), kind="stable")]]
