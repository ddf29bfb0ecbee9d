"""The names that formulas can use. Each is worked out when first asked for, and once."""

import math
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

import numpy as np

from costing.arrays import Real
from costing.formulas.agenda import Agenda, Task
from costing.formulas.formula import Formula
from costing.formulas.tree import Currency, Name, Node
from costing.formulas.units import GRAVITY, PLAIN, UNITS, Dimension, Quantity, describe, parse_unit
from costing.problems import InputError, Origin, Problems, bad_input, did_you_mean
from costing.problems.failures import ANY_NAME, consequence

_T = TypeVar("_T")
Override = Formula | Quantity
NO_LOCALS: Mapping[str, Quantity] = {}
CONSTANTS = {"pi": Quantity(math.pi), "gravity": Quantity(GRAVITY, parse_unit("m/s^2").dimension)}


@dataclass(frozen=True)
class Figure:
    """A named value and how it came about: from a user's `formula`, or by a `rule` of the engine.

    `uses` names the figures behind it, which `scope` knows. `unit` is the one to show it in, if it has one.
    """

    name: str
    quantity: Quantity
    scope: "Scope" = field(repr=False, compare=False)
    unit: str | None = None
    formula: Formula | None = None
    rule: str = ""
    uses: tuple[str, ...] = ()
    origin: Origin | None = None
    aliases: Mapping[str, str] = field(default_factory=dict)  # the scope's names for the formula's local ones

    @property
    def value(self) -> Real:
        return self.quantity.value

    def with_aliases(self, aliases: Mapping[str, str]) -> "Figure":
        return replace(self, uses=(*self.uses, *aliases.values()), aliases=aliases) if self.formula else self

    def reach(self) -> Iterator["Figure"]:
        """This figure and, each once, those that users' formulas lead to from it."""
        seen, waiting = {self.name}, [self]
        while waiting:
            figure = waiting.pop()
            yield figure
            for used in map(figure.scope.figure, figure.uses if figure.formula else ()):
                if used.name not in seen:
                    seen.add(used.name)
                    waiting.append(used)


@dataclass(frozen=True)
class Namespace:
    """The names under one prefix, such as the results of a sizing step. `find` and `task` get the rest of a name."""

    find: Callable[[str], Figure | None]
    members: Callable[[], Iterable[str]]
    task: Callable[[str], Task[object] | None] = lambda rest: None  # the work that `find` will ask for


Definitions = dict[str, Callable[[], Figure]]


class Scope:
    """The names that formulas can use at one stage, each worked out when it is first asked for, and once.

    A name is a user's formula, has a built-in definition (see `model/names.py`), or is in a namespace.
    `failed` has the names whose mistakes have been reported. A second scope, such as the prototype's, marks its
    figures with a `prefix`, and shares the `agenda` so that a loop through both is found.
    """

    def __init__(
        self,
        currency: str,
        formulas: Mapping[str, Formula],
        overrides: Mapping[str, Override],
        failed: Collection[str] = (),
        prefix: str = "",
        agenda: Agenda | None = None,
    ) -> None:
        self.currency = currency
        self.overrides = overrides
        self.prefix = prefix
        self.agenda = agenda or Agenda()
        self.definitions: Definitions = {}  # the built-in names, which come before any formula
        self.namespaces: dict[str, Namespace] = {}
        self.shifts: dict[str, float] = {}  # added to figures by name, to see what follows from a slip
        self.asked: set[str] = set()  # the names and exchange rates that formulas and prices have used
        self._formulas = formulas
        self._failed = failed

    def once(self, key: str, compute: Callable[[], _T], where: Origin | None = None) -> _T:
        """What `compute` gives or raises, remembered. A key that is needed to work itself out is an error."""
        return self.agenda.result(Task(self.prefix + key, compute), where)

    def worked_out(self, key: str) -> bool:
        return self.prefix + key in self.agenda.done

    def task(self, name: str) -> Task[object] | None:
        """The work behind a name, if it has any."""
        head, _, rest = name.partition(".")
        return self._own_task(name) or (
            self.namespaces[head].task(rest) if rest and head in self.namespaces else None
        )

    def tasks(self, names: Iterable[str]) -> Iterator[Task[object]]:
        return filter(None, map(self.task, names))

    def _own_task(self, name: str) -> Task[Figure] | None:
        if name in self.definitions:
            return Task(self.prefix + name, self.definitions[name])
        if formula := self._formulas.get(name):
            return Task(self.prefix + name, partial(self.figure_of, formula), self.tasks(self.names_in(name)))
        return None

    def names_in(self, name: str) -> tuple[str, ...]:
        """Those that a named formula uses, after any override. All count, as `if` works out both its branches."""
        given = self.overrides.get(name) or self._formulas.get(name)
        return given.names if isinstance(given, Formula) else ()

    def find(self, name: str, where: Origin | None = None) -> Figure | None:
        head, _, rest = name.partition(".")
        figure: Figure | None
        if task := self._own_task(name):
            figure = self.agenda.result(task, where)
        elif rest and head in self.namespaces:
            figure = self.namespaces[head].find(rest)
        else:
            figure = Figure(name, CONSTANTS[name], self, rule="a constant") if name in CONSTANTS else None
        if figure and name in self.shifts:
            return replace(figure, quantity=replace(figure.quantity, value=figure.value + self.shifts[name]))
        return figure

    def figure(self, name: str, where: Origin | None = None) -> Figure:
        try:
            if found := self.find(name, where):
                return found
        except InputError as error:
            raise error.at(where) from None
        if ANY_NAME in self._failed or self.has_failed(name):
            raise consequence()
        raise bad_input("unknown-name", f'there is no name "{name}".{self.suggestion(name)}', where)

    def knows(self, name: str) -> bool:
        """Whether the name is defined or under a known prefix. Works nothing out."""
        known = name in self.definitions or name in self._formulas or name in CONSTANTS
        return known or ("." in name and name.partition(".")[0] in self.namespaces) or self.has_failed(name)

    def has_failed(self, text: str) -> bool:
        """Whether a name or a formula has a failed name in it. It goes by the text: "h" parses as a unit."""
        return any(re.search(rf"(?<![\w.]){re.escape(name)}(?!\w)", text) for name in self._failed)

    def names(self) -> list[str]:
        """All names outside the namespaces."""
        return list(dict.fromkeys([*self.definitions, *self._formulas, *CONSTANTS]))

    def completions(self, start: str) -> list[str]:
        """Those of them that go on from a prefix, such as `business.growth`."""
        return [name for name in self.names() if name.startswith(f"{start}.")]

    def suggestion(self, name: str) -> str:
        """A sentence with the names that an unknown or incomplete one may stand for."""
        head = name.partition(".")[0]
        if head in self.namespaces:
            members = [f"{head}.{member}" for member in self.namespaces[head].members()]
            near = "" if name == head else did_you_mean(name, members, 3)
            return near or _there_are(members)
        if completions := self.completions(name):
            return _there_are(completions)
        if "." in name and (near := did_you_mean(head, self.namespaces)):
            return near
        alike = [known for known in self.names() if "." in name or not known.startswith("inputs.")]
        return did_you_mean(name, alike, 3) or did_you_mean(name, UNITS)

    def figure_of(self, formula: Formula, local: Mapping[str, Quantity] = NO_LOCALS) -> Figure:
        """A named formula's figure, or that of the override that replaces it."""
        name, override = self.prefix + formula.name, self.overrides.get(formula.name)
        if isinstance(override, Quantity):
            return Figure(name, override, self, formula.unit, rule="set for this run", origin=formula.origin)
        formula = override or formula
        quantity = self.evaluate(formula, local)
        uses = [used for used in formula.names if used not in local]
        uses += [f"exchange_rates.{code}" for code in formula.currencies if code != self.currency]
        return Figure(name, quantity, self, formula.unit, formula, uses=tuple(uses), origin=formula.origin)

    def in_force(self, formula: Formula) -> Formula:
        """The formula, or the one that overrides it."""
        override = self.overrides.get(formula.name)
        return override if isinstance(override, Formula) else formula

    def evaluate(
        self, formula: Formula, local: Mapping[str, Quantity] = NO_LOCALS, node: Node | None = None
    ) -> Quantity:
        """Work a formula out. `local` names hide the scope's. Finite values must give a finite result."""
        used: list[Quantity] = []

        def lookup(leaf: Name | Currency) -> Quantity:
            if isinstance(leaf, Currency):
                return Quantity(self.exchange_rate(leaf.code, formula.origin))
            if leaf.name not in local:
                self.asked.add(leaf.name)
            used.append(local.get(leaf.name) or self.figure(leaf.name, formula.origin).quantity)
            return used[-1]

        try:
            if self._failed and self.has_failed(formula.text):
                raise consequence()
            quantity = formula.evaluate(lookup, node)
        except InputError as error:  # its other names may have mistakes of their own
            errors = Problems(error.problems)
            for name in formula.names:
                with errors.collecting():
                    lookup(Name(name))
            raise InputError(*errors) from None
        broken = ~np.isfinite(quantity.value)
        if broken.any():
            for source in used:
                broken = broken & np.isfinite(source.value)
        if broken.any():
            message = f'"{formula.text}" has no value: it divides by zero, or leaves the range of a function.'
            raise bad_input("no-value", message, formula.origin)
        return quantity

    def number(self, formula: Formula, unit: str = "") -> Real:
        """The SI value of a named formula, which must be a value that can be given in `unit`."""
        figure = self.figure(formula.name, formula.origin)
        return measured(figure.quantity, unit, formula.name, figure.origin)

    def exchange_rate(self, code: str, where: Origin | None) -> Real:
        """What one unit of a currency is worth in the project's."""
        if code == self.currency or not code:
            return 1.0
        formula = self._formulas.get(f"exchange_rates.{code}")
        if formula is None and ANY_NAME in self._failed:
            raise consequence()
        if formula is None:
            message = (
                f"this is in {code}, the total is in {self.currency or 'no stated currency'}, and no rate joins "
                f"them. Add exchange_rates: {{{code}: RATE}} to the project, or --set exchange_rates.{code}=RATE."
            )
            raise bad_input("no-exchange-rate", message, where)
        self.asked.add(formula.name)
        rate = self.number(formula)
        if np.any(rate <= 0):
            raise bad_input(
                "out-of-range", f"the exchange rate of {code} must be above zero.", formula.origin
            )
        return rate


def _there_are(names: list[str], most: int = 20) -> str:
    return f" There are: {', '.join(names[:most]) or 'none'}{' and more' * (len(names) > most)}."


def measured(quantity: Quantity, unit: str, what: str, where: Origin | None) -> Real:
    """The SI value of a quantity that must have the dimension of `unit`. A plain zero fits any."""
    wanted: Dimension = parse_unit(unit).dimension
    if quantity.dimension == wanted or (quantity.dimension == PLAIN and not np.any(quantity.value)):
        return quantity.value
    need = f"a value in {unit} or the like" if wanted != PLAIN else "a plain number"
    message = f"{what} must be {need}, but it is {describe(quantity.dimension)}."
    if quantity.dimension == PLAIN and where and where.column:
        message += " Give the unit in the cell, or in brackets in its header."
    elif wanted == PLAIN and quantity.dimension == parse_unit("/h").dimension:
        message += " A rate needs a time, as in 2 h * wage."
    raise bad_input("wrong-unit", message, where)
