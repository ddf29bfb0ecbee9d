"""Finds the figure, line, part, category or step that a user's words name."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from costing.analysis.explanation.figures import Tracer
from costing.analysis.explanation.nodes import Node, money
from costing.estimate.context import Stage
from costing.formulas.formula import Formula
from costing.formulas.names import slug
from costing.formulas.tree import is_condition
from costing.model import business
from costing.problems import InputError, Origin, bad_input, did_you_mean
from costing.project.document import Text

_FRIENDLY = {
    "payback": "payback_months",
    "discounted_payback": "discounted_payback_months",
    "break_even": "break_even_units",
    "breakeven": "break_even_units",
    "cost": "unit_cost",
    "total": "unit_cost",
    "bom": "bom_cost",
    "tooling": "tooling_cost",
    "tools": "tooling_cost",
    "weight": "mass",
    "net_present_value": "npv",
    "prototype": "prototype.unit_cost",
    "prototype_cost": "prototype.unit_cost",
}
_SECTIONS = ("unit_costs", "business", "business.investments", "business.fixed_costs", "business.savings")
_Meaning = tuple[str, Callable[[], Node]]


def looked_up(tracer: Tracer, words: str, stage: Stage) -> tuple[Node, list[str]]:
    """What the words most likely mean, and how to ask for anything else that they may. Raises InputError."""
    words = words.strip()
    if words.endswith(".") and not tracer.model.project.bom.lines_named(words).size:
        words = words.rstrip(".")  # a name that was begun, as in "motor."
    meanings: dict[str, Callable[[], Node]] = {}
    for name, make in _meanings(tracer, words, stage):
        meanings.setdefault(name, make)
    if not meanings:
        return _formula(tracer, words, stage), []
    best, *others = meanings
    return meanings[best](), others


def _meanings(tracer: Tracer, words: str, stage: Stage) -> Iterator[_Meaning]:
    project, cells, key = tracer.model.project, tracer.cells[stage], slug(words)

    def figures(*names: str) -> Iterator[_Meaning]:
        for name in names:
            if name in project.formulas and not cells.scope.knows(name):
                yield name, partial(tracer.cells["production"].named, name)
            elif _exists(tracer, name, stage):
                yield name, partial(cells.named, name)

    def steps(*names: str) -> Iterator[_Meaning]:
        return (
            (f"sizing.{name}", partial(tracer.steps.step, name)) for name in project.steps if name in names
        )

    yield from steps(words.removeprefix("sizing."))
    if texts := list(_texts(tracer, words)):
        yield from texts
        return
    yield from figures(words)
    if "." not in words or project.bom.lines_named(words).size or project.catalogue.find(words) is not None:
        plain = [key, _FRIENDLY.get(key, key)]
        labelled = [f"{head}.{key}" for head in (*_SECTIONS, "line", "category", "process")]
        # Capitals mark a label, such as the investment "Tooling" or the line "Mass".
        yield from figures(
            *(plain + labelled if words.islower() or key in ("npv", "irr") else labelled + plain)
        )
        yield from steps(*(name for name in project.steps if slug(name) == key))
        yield from _bought(tracer, words, stage)
    for label, formula in project.spec.requirements.items():
        if slug(label) == key:
            yield (
                formula.name,
                partial(_written, tracer, str(label), cells.scope.in_force(formula), "production"),
            )


def _texts(tracer: Tracer, words: str) -> Iterator[_Meaning]:
    """A step's choice, as in `motor.part`, or a text of what it chose, as in `motor.supplier`."""
    step, _, rest = words.removeprefix("sizing.").partition(".")
    if step not in tracer.model.project.steps:
        return
    result, (head, _, name) = tracer.model.step(step), rest.rpartition(".")
    if rest in result.sources:
        yield words, partial(tracer.steps.choice, step, rest)
    elif rest.startswith("require."):
        yield words, partial(tracer.steps.step, step)
    elif rest not in result.trial.results and rest not in result.trial.arguments.figures:
        given = result.step.inputs.get(rest) or (rest == "element" and result.step.spec.element)
        if isinstance(given, Text):
            yield words, partial(Node, words, text=given, where=given.origin)
        for kind, source in result.sources.items():
            catalogue = source.catalogue
            if (
                head in ("", kind)
                and source.gives(name)
                and catalogue.holds_text(name, source.items, result.scope)
            ):
                text = catalogue.item_texts(name)[int(source.chosen[0])] or "blank"
                yield words, partial(Node, words, text=text, where=source.origin(name))


def _exists(tracer: Tracer, name: str, stage: Stage) -> bool:
    scope = tracer.cells[stage].scope
    return not name.endswith(".") and scope.knows(name) and scope.find(name) is not None


def _bought(tracer: Tracer, words: str, stage: Stage) -> Iterator[_Meaning]:
    """A part or material of the catalogues: the lines that buy it, or else its price."""
    project = tracer.model.project
    if (item := project.catalogue.find_slug(words)) is None or project.bom.lines_named(words).size:
        return
    lines, name = tracer.model.estimates[stage].lines, project.catalogue.names[item]
    if among := np.flatnonzero(lines.buying.items[:, 0] == item).tolist():
        node = money(f"the lines that buy {name}", lines.total[among].sum())
        yield name, partial(tracer.lines(stage).of_lines, node, among, True)
    yield f"prices.{slug(name)}", partial(tracer.cells[stage].named, f"prices.{name}")


def _formula(tracer: Tracer, words: str, stage: Stage) -> Node:
    scope, where = tracer.cells[stage].scope, Origin("the command line")
    try:
        formula = Formula.read(words, where)
    except InputError:
        raise _unknown(tracer, words, stage) from None
    if words in scope.namespaces or scope.completions(words):
        raise bad_input("unknown-name", f'"{words}" is only the start of a name.{scope.suggestion(words)}')
    if not formula.names or (formula.names == (formula.text,) and "." not in words):
        raise _unknown(tracer, words, stage)
    return _written(tracer, formula.text, formula, stage)


def _written(tracer: Tracer, label: str, formula: Formula, stage: Stage) -> Node:
    cells = tracer.cells[stage]
    node = cells.written(Node(label, cells.scope.evaluate(formula)), formula)
    return replace(node, text="met" if node.value == 1 else "NOT MET") if is_condition(formula.tree) else node


def _unknown(tracer: Tracer, words: str, stage: Stage) -> InputError:
    project, estimate = tracer.model.project, tracer.model.estimates[stage]
    if not project.spec.business and _FRIENDLY.get(slug(words), slug(words)) in business.NAMES:
        _ = tracer.model.business  # says what is missing
    names = [
        name for name in estimate.scope.names() if not name.startswith(("inputs.", "stated.", "subtotal."))
    ]
    known = [*_FRIENDLY, *names, *project.steps, *project.bom.names, *estimate.categories]
    hint = (
        did_you_mean(words, known, 3) or ' Try "unit cost", payback, or a name from `costing cost --lines`.'
    )
    return bad_input("unknown-name", f'there is no figure, line, part, category or step "{words}".{hint}')
