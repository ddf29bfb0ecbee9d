"""Warns of parts that were chosen or passed over because of a blank or mistyped cell, not on their merits."""

from collections.abc import Collection, Iterator
from difflib import SequenceMatcher

import numpy as np

from costing.formulas.names import label_of
from costing.formulas.units import PLAIN, UnitError, parse_unit
from costing.problems import Problem
from costing.project.catalogue import Catalogue
from costing.project.prices import Prices
from costing.project.steps import Step
from costing.project.unread_columns import is_remark_header, resembles
from costing.sizing.element import Element, Input
from costing.sizing.steps.candidates import Candidates
from costing.sizing.steps.selection import Selection
from costing.sizing.steps.trial import Trial

_MOST_NAMED = 5
_MISTYPED = 0.85  # the likeness of a Category to the one that a step selects from


def passed_over(
    step: Step, selection: Selection, chosen: Candidates, prices: Prices, properties: Collection[str]
) -> list[Problem]:
    """The warnings of a selection. `properties` are those that the step takes from a candidate.

    There are none with draws, as not every candidate is tried then.
    """
    if not selection.is_one_design:
        return []
    return [
        *_unpriced(step, selection, prices.catalogue),
        *_with_doubtful_prices(selection, prices),
        *_undescribed(step, selection, chosen, properties),
        *_uncategorised(step, selection, chosen),
    ]


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if names[_MOST_NAMED:] else ""
    return ", ".join(f'"{name}"' for name in names[:_MOST_NAMED]) + more


def _unpriced(step: Step, selection: Selection, catalogue: Catalogue) -> Iterator[Problem]:
    taken, no_price = int(selection.choice[0]), np.isnan(selection.prices)
    places = np.flatnonzero(selection.passes & no_price)
    if len(places) and not no_price[taken]:
        items = selection.items[places[np.argsort(-selection.worst[places], kind="stable")]].tolist()
        names = _listed([catalogue.names[item] for item in items])
        passes = "pass but have" if items[1:] else "passes but has"
        message = (
            f'step "{step.name}": {names} {passes} no price, so "{catalogue.names[selection.items[taken]]}" '
            "is taken, which may be dearer."
        )
        yield Problem("unpriced-candidate", message, catalogue.price_origin(items[0]), "warning")


def _with_doubtful_prices(selection: Selection, prices: Prices) -> Iterator[Problem]:
    """A mistyped price that makes a part too dear to be bought would never be seen."""
    for problem in prices.problems_of(selection.items[selection.rivals]):
        if problem.where and problem.code in ("outside-range", "blank-price"):
            yield Problem(problem.code, problem.message, problem.where, "warning")


def _undescribed(
    step: Step, selection: Selection, chosen: Candidates, properties: Collection[str]
) -> Iterator[Problem]:
    """Cheaper parts that fail with a blank or a zero where the chosen one has a figure."""
    places = selection.cheaper[~selection.passes[selection.cheaper]]
    for name in filter(chosen.gives, sorted(properties)) if len(places) else ():
        values = np.asarray(chosen.at(places[:, None]).measure(name).value) + np.zeros((len(places), 1))
        if np.all(chosen.measure(name).value > 0) and len(blank := places[~(values[:, 0] > 0)]):
            names = _listed([chosen.catalogue.names[item] for item in selection.items[blank]])
            message = f'step "{step.name}" passes over the cheaper {names} for want of a {label_of(name)}.'
            yield Problem("unchecked-candidate", message, chosen.at(blank[:1]).origin(name), "warning")


def _uncategorised(step: Step, selection: Selection, chosen: Candidates) -> Iterator[Problem]:
    """A part with all the properties of the chosen one, whose Category is blank or mistyped."""
    catalogue, item = chosen.catalogue, int(chosen.chosen[0])
    wanted = catalogue.item_texts("category")[item].casefold()
    if wanted not in (name.casefold() for name in step.spec.select):
        return
    strays = [np.flatnonzero(catalogue.describing("category") < 0)]
    strays += [
        items for name, items in catalogue.categories.items() if len(items) == 1 and _is_typo(name, wanted)
    ]
    if not len(items := np.setdiff1d(np.concatenate(strays), selection.items)):
        return
    properties = [
        name for name in catalogue.property_names(chosen.chosen) if _is_property(catalogue, name, item)
    ]
    for name in properties:
        items = items[catalogue.describing(name)[items] >= 0]
    if len(items) and len(properties) > 1:
        names = _listed([catalogue.names[each] for each in items])
        category = catalogue.item_texts("category")[item]
        message = f'step "{step.name}" does not consider {names}, as the Category here is not "{category}".'
        where = catalogue.origin(int(catalogue.describing("part")[items[0]]), "category")
        yield Problem("unchecked-candidate", message, where, "warning")


def _is_typo(name: str, wanted: str) -> bool:
    same_digits = [*filter(str.isdigit, name)] == [*filter(str.isdigit, wanted)]
    return (
        abs(len(name) - len(wanted)) < 3
        and same_digits
        and SequenceMatcher(None, name, wanted).ratio() >= _MISTYPED
    )


def _is_property(catalogue: Catalogue, name: str, item: int) -> bool:
    return name not in catalogue.meanings and catalogue.describing(name)[item] >= 0


def unread_properties(
    step: Step, element: Element, source: Candidates, trial: Trial, used: set[str]
) -> Iterator[Problem]:
    """Columns that the step does not take, but that look like an input which it goes without.

    `used` are the properties that the step's own formulas name.
    """
    catalogue, item = source.catalogue, int(source.chosen.flat[0])
    lacking = {
        name: declared
        for name, declared in element.inputs.items()
        if isinstance(declared, Input) and name not in step.inputs and not source.gives(name)
    }
    for name in catalogue.property_names(source.chosen[:1]) if lacking else ():
        if name in {*element.inputs, *used, "mass"} or not _is_property(catalogue, name, item):
            continue
        columns, _ = catalogue.place(int(catalogue.describing(name)[item]))
        meant = [each for each in lacking if resembles(name, each)] or [
            each
            for each, declared in lacking.items()
            if each not in trial.arguments.values
            and (each in element.ratings or each in trial.outcome.results)
            and _measures(columns[name].numbers.unit, declared)
        ]
        if meant and not is_remark_header(name):
            headers = " or ".join(f'"{label_of(each)}"' for each in meant)
            message = f'step "{step.name}" does not read this column, and has no {headers}. If this is it, rename it.'
            yield Problem("unread-column", message, columns.table.header(name), "warning")


def _measures(unit: str, declared: Input) -> bool:
    try:
        return parse_unit(unit).dimension == parse_unit(declared.unit).dimension != PLAIN
    except UnitError:
        return False
