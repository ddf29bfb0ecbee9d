"""Finds each input of a step's element: in the step, else its part, else its material, else the default."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from costing.arrays import SLACK, Mask, Real, first
from costing.formulas.display import in_unit
from costing.formulas.formula import Formula
from costing.formulas.scope import Figure, Scope, measured
from costing.formulas.units import Quantity, parse_unit
from costing.problems import Origin, Problems, bad_input, did_you_mean
from costing.project.document import Text
from costing.project.spec import as_formula
from costing.project.steps import Step
from costing.sizing.element import Choice, Element, Input
from costing.sizing.steps.candidates import Candidates

# The step's part and its material, under the prefix by which its formulas reach their properties.
Sources = Mapping[str, Candidates]


@dataclass
class Arguments:
    values: dict[str, Any] = field(default_factory=dict)
    figures: dict[str, Figure] = field(default_factory=dict)
    usable: Mask = True  # for candidates: whether their properties are all there and in range


def properties_in(formula: Formula, sources: Sources, strict: bool) -> dict[str, Quantity]:
    """The values of the `part.` and `material.` names in a formula."""
    found: dict[str, Quantity] = {}
    for name in formula.names:
        head, _, rest = name.partition(".")
        if rest and (source := sources.get(head)):
            if not source.gives(rest):
                message = f'the {head} has no property "{rest}".{did_you_mean(rest, source.properties())}'
                raise bad_input("unknown-name", message, formula.origin)
            found[name] = source.measure(rest)
            if strict and (blank := np.isnan(found[name].value)).any():
                message = f"this {head} has no {rest}, which {formula.origin} needs."
                raise bad_input("missing-value", message, source.origin(rest, int(np.argmax(blank))))
    return found


class Binder:
    """With `strict`, a value that will not do is an error. Without, it rules its candidate out."""

    def __init__(self, step: Step, scope: Scope, sources: Sources, strict: bool) -> None:
        self._step = step
        self._scope = scope
        self._sources = sources
        self._strict = strict
        self._arguments = Arguments()

    def bind(self, element: Element) -> Arguments:
        if self._step.inputs.keys() - element.inputs.keys():
            self.check_given(element)  # an input that then seems to be missing may be the mistyped one
        problems = Problems()
        for name, declared in element.inputs.items():
            with problems.collecting():
                self._bind(element, name, declared)
        problems.raise_errors()
        return self._arguments

    def check_given(self, element: Element) -> None:
        """Raises InputError with the mistakes in the step's own inputs that show without a part or material."""
        problems = Problems()
        for name, value in self._step.inputs.items():
            if name not in element.inputs:
                known = [*element.inputs, *type(self._step.spec).model_fields]
                hint = did_you_mean(name, known) or f" It takes: {', '.join(element.inputs) or 'none'}."
                where = (value[0] if isinstance(value, list) else value).origin
                problems.error(
                    "unknown-key", self._named(f'{element.name} has no input "{name}".{hint}'), where
                )
            elif not re.search(r"\b(part|material)\.", str(value)):
                with problems.collecting():
                    self._bind(element, name, element.inputs[name])
        problems.raise_errors()

    def _bind(self, element: Element, name: str, declared: Input | Choice) -> None:
        given, values = self._step.inputs.get(name), self._arguments.values
        source = next((source for source in self._sources.values() if source.gives(name)), None)
        if isinstance(given, list) and not (isinstance(declared, Input) and declared.many):
            raise bad_input("bad-value", self._named(f"{name} takes one value, not a list."), given[0].origin)
        if given is None and (source is None or (isinstance(declared, Input) and declared.many)):
            self._default(element, name, declared)
        elif isinstance(declared, Choice):
            word = Text(source.word(name), source.origin(name)) if source and given is None else given
            assert isinstance(word, Text)
            values[name] = self._choice(name, declared, word)
        elif given is None:
            assert source is not None
            values[name] = self._property(name, declared, source, element.defaults.get(name))
        elif declared.many:
            texts = given if isinstance(given, list) else [given]
            values[name] = tuple(
                self._given(f"{name}_{n}", declared, text) for n, text in enumerate(texts, 1)
            )
        else:
            assert isinstance(given, Text)
            values[name] = self._given(name, declared, given)
            self._compare_with_part(element, name, declared, given)

    def _compare_with_part(self, element: Element, name: str, declared: Input, given: Text) -> None:
        """A value in the step hides the part's, so the checks would judge another part than is bought."""
        part = self._sources.get("part")
        if part is None or not part.gives(name) or self._arguments.figures[name].aliases:
            return
        listed = part.measure(name, declared.unit).value
        if not np.all(np.isclose(listed, self._arguments.values[name], rtol=1e-6, atol=0) | np.isnan(listed)):
            way_out = (
                f'If that column is its rating, call it "Rated {name.replace("_", " ")}".'
                if f"rated_{name}" in element.inputs
                else f"To ask for a value, write require: {{Fits: part.{name} == {given}}}."
            )
            message = f"{name} is a property of the part ({part.origin(name)}), so the step cannot set it. {way_out}"
            raise bad_input("bad-step", self._named(message), given.origin)

    def _default(self, element: Element, name: str, declared: Input | Choice) -> None:
        if name not in element.defaults:
            unit = f" in {declared.unit}" if isinstance(declared, Input) and declared.unit else ""
            meaning = declared.meaning.rstrip(".")
            raise bad_input(
                "missing-key", self._named(f"{name}{unit} is needed ({meaning})."), self._step.name.origin
            )
        if isinstance(declared, Input) and isinstance(default := element.defaults[name], int | float):
            quantity = Quantity(float(default), parse_unit(declared.unit).dimension)
            self._record(
                name, declared, Figure("", quantity, self._scope, rule=f"the default of {element.name}")
            )

    def _choice(self, name: str, declared: Choice, word: Text) -> str:
        spellings = {option.casefold(): option for option in declared.options}
        if word.casefold() not in spellings:
            message = f'{name} must be one of {", ".join(declared.options)}; not "{word}".'
            raise bad_input("bad-value", self._named(message), word.origin)
        return spellings[word.casefold()]

    def _given(self, name: str, declared: Input, text: Text) -> Real:
        formula = as_formula(text)
        local = properties_in(self._scope.in_force(formula), self._sources, self._strict)
        figure = self._scope.figure_of(formula, local)
        measured(figure.quantity, declared.unit, self._named(name), figure.origin)
        figure = figure.with_aliases({used: f"{self._step.name}.{used}" for used in local})
        return self._record(name, declared, figure, of_candidate=bool(local))

    def _property(self, name: str, declared: Input, source: Candidates, default: object) -> Real:
        quantity = source.measure(name, declared.unit)
        if isinstance(default, int | float):
            quantity = Quantity(
                np.where(np.isnan(quantity.value), default, quantity.value), quantity.dimension
            )
        rule = f"a property of {source.catalogue.names[source.chosen.flat[0]]}"
        figure = Figure("", quantity, self._scope, rule=rule, origin=source.origin(name))
        return self._record(name, declared, figure, of_candidate=True)

    def _record(self, name: str, declared: Input, figure: Figure, of_candidate: bool = False) -> Real:
        value = figure.value
        above = np.greater_equal(value, declared.low) if declared.closed else np.greater(value, declared.low)
        fits = above & np.less_equal(value, declared.high + SLACK * abs(declared.high))
        if declared.whole:
            fits = fits & (np.abs(value - np.round(value)) < SLACK)
        if of_candidate and not self._strict:
            self._arguments.usable = self._arguments.usable & fits
        elif not np.all(fits):
            raise self._out_of_range(name, declared, first(value, int(np.argmin(fits))), figure.origin)
        self._arguments.figures[name] = replace(figure, name=f"{self._step.name}.{name}", unit=declared.unit)
        return value

    def _out_of_range(self, name: str, declared: Input, value: float, where: Origin | None) -> Exception:
        if math.isnan(value):
            return bad_input(
                "missing-value", self._named(f"{name} is needed, but this cell is blank."), where
            )
        limits = ["a whole number"] if declared.whole else []
        if math.isfinite(declared.low):
            limits.append(
                f"{'at least' if declared.closed else 'above'} {in_unit(declared.low, declared.unit)}"
            )
        if math.isfinite(declared.high):
            limits.append(f"at most {in_unit(declared.high, declared.unit)}")
        message = f"{name} is {in_unit(value, declared.unit)}, but must be {' and '.join(limits)}."
        return bad_input("out-of-range", self._named(message), where)

    def _named(self, message: str) -> str:
        return f'step "{self._step.name}": {message}'
