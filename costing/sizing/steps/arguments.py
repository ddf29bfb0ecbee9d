"""Finds the value of each input of a step's element.

It looks in the step first, then at its part, then at its material. Last comes the element's default.
"""

import math
import re
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from costing.arrays import Mask, Real, first
from costing.formulas.display import in_unit
from costing.formulas.formula import Formula
from costing.formulas.scope import Figure, Scope, measured
from costing.formulas.units import Quantity, parse_unit
from costing.problems import Origin, Problems, bad_input, did_you_mean
from costing.project.document import Text
from costing.project.spec import as_formula
from costing.project.steps import Step
from costing.sizing.element import Choice, Element, Input
from costing.sizing.steps.candidates import Sources, step_error


@dataclass
class Arguments:
    """What an element is called with, for the candidates in `sources`.

    For a chosen design (`is_final`), a property that is blank or out of range is an error.
    During a selection it only rules its candidate out, through `usable`.
    """

    sources: Sources
    is_final: bool
    values: dict[str, Any] = field(default_factory=dict)  # those left out take the element's default
    figures: dict[str, Figure] = field(default_factory=dict)  # every number, defaults included
    taken_from: dict[str, str] = field(default_factory=dict)  # "part" or "material", for a property
    usable: Mask = True

    def properties_in(self, formula: Formula) -> dict[str, Quantity]:
        """The values of the `part.` and `material.` names in a formula."""
        found: dict[str, Quantity] = {}
        for name in formula.names:
            head, _, rest = name.partition(".")
            if rest and (source := self.sources.get(head)):
                if not source.gives(rest):
                    message = f'the {head} has no property "{rest}".{did_you_mean(rest, source.properties())}'
                    raise bad_input("unknown-name", message, formula.origin)
                found[name] = source.measure(rest)
                if self.is_final and (blank := np.isnan(found[name].value)).any():
                    message = f"this {head} has no {rest}, which {formula.origin} needs."
                    raise bad_input("missing-value", message, source.origin(rest, int(np.argmax(blank))))
        return found


class ArgumentReader:
    """The reader of one step's arguments. A formula that names no candidate is worked out only once."""

    def __init__(self, step: Step, element: Element, scope: Scope) -> None:
        self._step = step
        self._element = element
        self._scope = scope
        self._same_for_all: dict[str, Figure] = {}

    def read(self, sources: Sources, is_final: bool) -> Arguments:
        """Raises the errors of all inputs together."""
        found, problems = Arguments(sources, is_final), Problems()
        if self._step.inputs.keys() - self._element.inputs.keys():
            self.check_given(found)  # an input that then seems to be missing may be the mistyped one
        for name in self._element.inputs:
            with problems.collecting():
                self._read_input(found, name)
        problems.raise_errors()
        return found

    def check_given(self, found: Arguments) -> None:
        """Raises the mistakes in the step's own inputs that show without a part or material."""
        step, element, problems = self._step, self._element, Problems()
        for name, value in step.inputs.items():
            with problems.collecting():
                if name not in element.inputs:
                    known = [*element.inputs, *type(step.spec).model_fields]
                    hint = did_you_mean(name, known) or f" It takes: {', '.join(element.inputs) or 'none'}."
                    where = (value[0] if isinstance(value, list) else value).origin
                    raise step_error(
                        step, "unknown-key", f'{element.name} has no input "{name}".{hint}', where
                    )
                if not re.search(r"\b(part|material)\.", str(value)):
                    self._read_input(found, name)
        problems.raise_errors()

    def _read_input(self, found: Arguments, name: str) -> None:
        declared, given = self._element.inputs[name], self._step.inputs.get(name)
        if given is None:
            kind = next((kind for kind, source in found.sources.items() if source.gives(name)), None)
            if kind is None or (isinstance(declared, Input) and declared.many):
                self._record_default(found, name, declared)
            else:
                found.values[name] = self._from_catalogue(found, name, declared, kind)
        elif isinstance(declared, Input) and declared.many:
            texts = enumerate(given if isinstance(given, list) else [given], 1)
            found.values[name] = tuple(
                self._number(found, f"{name}_{n}", declared, text) for n, text in texts
            )
        elif isinstance(given, list):
            raise step_error(self._step, "bad-value", f"{name} takes one value, not a list.", given[0].origin)
        elif isinstance(declared, Choice):
            found.values[name] = self._option(name, declared, given)
        else:
            found.values[name] = self._number(found, name, declared, given)
            self._compare_with_part(found, name, declared, given)

    def _from_catalogue(self, found: Arguments, name: str, declared: Input | Choice, kind: str) -> str | Real:
        source = found.sources[kind]
        if isinstance(declared, Choice):
            return self._option(name, declared, Text(source.word(name), source.origin(name)))
        quantity = source.measure(name, declared.unit)
        if isinstance(default := self._element.defaults.get(name), int | float):
            quantity = replace(quantity, value=np.where(np.isnan(quantity.value), default, quantity.value))
        rule = f"a property of {source.name()}"
        figure = Figure("", quantity, self._scope, rule=rule, origin=source.origin(name))
        found.taken_from[name] = kind
        return self._record(found, name, declared, figure, of_candidate=True)

    def _record_default(self, found: Arguments, name: str, declared: Input | Choice) -> None:
        if name not in self._element.defaults:
            unit = f" in {declared.unit}" if isinstance(declared, Input) and declared.unit else ""
            message = f"{name}{unit} is needed ({declared.meaning.rstrip('.')})."
            raise step_error(self._step, "missing-key", message)
        if isinstance(declared, Input) and isinstance(default := self._element.defaults[name], int | float):
            quantity = Quantity(float(default), parse_unit(declared.unit).dimension)
            figure = Figure("", quantity, self._scope, rule=f"the default of {self._element.name}")
            self._record(found, name, declared, figure)

    def _option(self, name: str, declared: Choice, word: Text) -> str:
        spellings = {option.casefold(): option for option in declared.options}
        if word.casefold() not in spellings:
            message = f'{name} must be one of {", ".join(declared.options)}; not "{word}".'
            raise step_error(self._step, "bad-value", message, word.origin)
        return spellings[word.casefold()]

    def _number(self, found: Arguments, name: str, declared: Input, text: Text) -> Real:
        if figure := self._same_for_all.get(name):
            found.figures[name] = figure
            return figure.value
        formula = as_formula(text)
        properties = found.properties_in(self._scope.in_force(formula))
        figure = self._scope.figure_of(formula, properties)
        measured(figure.quantity, declared.unit, f'step "{self._step.name}": {name}', figure.origin)
        figure = figure.with_aliases({used: f"{self._step.name}.{used}" for used in properties})
        value = self._record(found, name, declared, figure, of_candidate=bool(properties))
        if not properties:
            self._same_for_all[name] = found.figures[name]
        return value

    def _compare_with_part(self, found: Arguments, name: str, declared: Input, given: Text) -> None:
        """A step may not contradict its part: the checks would then not be those of the part that is bought."""
        part = found.sources.get("part")
        if part is None or not part.gives(name) or found.figures[name].aliases:
            return
        listed = part.measure(name, declared.unit).value
        if not np.all(np.isclose(listed, found.figures[name].value, rtol=1e-6, atol=0) | np.isnan(listed)):
            way_out = (
                f'If that column is its rating, call it "Rated {name.replace("_", " ")}".'
                if f"rated_{name}" in self._element.inputs
                else f"To ask for a value, write require: {{Fits: part.{name} == {given}}}."
            )
            message = f"{name} is a property of the part ({part.origin(name)}), so the step cannot set it. {way_out}"
            raise step_error(self._step, "bad-step", message, given.origin)

    def _record(
        self, found: Arguments, name: str, declared: Input, figure: Figure, of_candidate: bool = False
    ) -> Real:
        fits = declared.allows(figure.value)
        if of_candidate and not found.is_final:
            found.usable = found.usable & fits
        elif not np.all(fits):
            raise self._out_of_range(name, declared, first(figure.value, int(np.argmin(fits))), figure.origin)
        found.figures[name] = replace(figure, name=f"{self._step.name}.{name}", unit=declared.unit)
        return figure.value

    def _out_of_range(self, name: str, declared: Input, value: float, where: Origin | None) -> Exception:
        start = f'step "{self._step.name}": {name} is'
        if math.isnan(value):
            return bad_input("missing-value", f"{start} needed, but this cell is blank.", where)
        limits = ["a whole number"] if declared.whole else []
        if math.isfinite(declared.low):
            word = "at least" if declared.closed else "above"
            limits.append(f"{word} {in_unit(declared.low, declared.unit)}")
        if math.isfinite(declared.high):
            limits.append(f"at most {in_unit(declared.high, declared.unit)}")
        message = f"{start} {in_unit(value, declared.unit)}, but must be {' and '.join(limits)}."
        return bad_input("out-of-range", message, where)
