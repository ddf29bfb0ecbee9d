"""Works out a rate card's process for the lines that use it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from costing.arrays import SLACK, Flags, Floats, Ints, Mask, Real, first, or_zero
from costing.estimate.context import EstimateContext, line_problems
from costing.estimate.line_rules import MATERIAL_PRICE, TOOLING, VOLUME_OF_MASS
from costing.estimate.machining.records import Routing
from costing.estimate.masses import Masses
from costing.estimate.purchase_prices import PurchasePrices
from costing.formulas.display import shown
from costing.formulas.formula import Formula
from costing.formulas.names import label_of
from costing.formulas.scope import measured
from costing.formulas.units import Dimension, Quantity, parse_unit
from costing.problems import InputError, Origin, Problem, bad_input
from costing.project.project import is_assumed
from costing.project.rate_card import Process, Variable
from costing.project.unit_of_measure import MASS, VOLUME

PRICED_VARIABLES = ("material_cost", "material_price")


class Sources(NamedTuple):
    """The source of a variable: the lines' masses and price, or else its column. A blank takes the default."""

    is_worked_out: bool
    blank: Flags


@dataclass(frozen=True)
class ProcessCost:
    """What one process costs for each of some `lines`. `variables` are as its formulas get them."""

    process: Process
    lines: Ints
    variables: dict[str, Quantity]
    piece: Floats  # for one piece
    set_up: Floats  # for a batch
    tool_cost: Floats  # of one whole tool
    life: Floats  # pieces that a tool makes; infinite if it does not wear
    out_of_range: list[tuple[Flags, Problem]]  # where the process cannot make the part, and why
    assumed: Mask  # for all the lines, or for each
    routings: Sequence[Routing] = ()  # one for each line, if the process is their routing
    tool_share: Real = 1  # that this project pays
    quoted: Flags | None = None  # the lines whose Tool cost replaces the process's
    sources: Mapping[str, Sources] = field(default_factory=dict)  # of each variable

    @property
    def tool(self) -> Floats:
        """What is paid for one tool."""
        return TOOLING(tool_cost=self.tool_cost, tool_share=self.tool_share, share=1)

    def is_quoted(self, at: int) -> bool:
        return self.quoted is not None and bool(self.quoted[at])

    @property
    def needs_material_price(self) -> bool:
        return any(name in self.variables for name in PRICED_VARIABLES)


def line_variables(masses: Masses, buying: PurchasePrices, lines: Ints) -> dict[str, Quantity]:
    """What every process can use, besides the BOM's columns. A missing price is reported elsewhere."""
    cost, finished, bought = or_zero(buying.price[lines]), masses.finished[lines], masses.bought[lines]
    by_mass = MATERIAL_PRICE(material_cost=cost, stock_mass=bought)
    return {
        "mass": Quantity(finished, MASS),
        "stock_mass": Quantity(bought, MASS),
        "volume": Quantity(VOLUME_OF_MASS(mass=finished, density=masses.density[lines]), VOLUME),
        "material_cost": Quantity(cost),
        "material_price": Quantity(by_mass, Dimension(kg=-1)),
    }


def cost_process(
    context: EstimateContext, process: Process, lines: Ints, known: dict[str, Quantity]
) -> ProcessCost:
    variables: dict[str, Quantity] = {}
    sources: dict[str, Sources] = {}
    out_of_range: list[tuple[Flags, Problem]] = []
    for name in dict.fromkeys(name for formula in process.formulas for name in formula.names):
        of_the_line = name in known or name in context.bom.columns or name in process.variables
        if of_the_line or not context.scope.knows(name):
            variables[name], sources[name] = _variable(context, process, name, lines, known, out_of_range)

    def amount(formula: Formula | None, what: str, blank: float = 0.0) -> Floats:
        if formula is None:
            return np.full((len(lines), 1), blank)
        quantity = context.scope.evaluate(formula, variables)
        try:
            value = measured(quantity, "", f"the {what} of {process.name}", formula.origin)
            if np.any(value < 0) or (blank and np.any(value == 0)):
                message = f"the {what} of {process.name} comes to {np.min(value):g}, which cannot be."
                raise bad_input("out-of-range", message, formula.origin)
        except InputError as error:
            problem, sources = error.problems[0], _cells_behind(context, formula, variables, lines)
            raise InputError(replace(problem, message=problem.message + sources)) from None
        return value + np.zeros((len(lines), 1))

    return ProcessCost(
        process,
        lines,
        variables,
        amount(process.cost, "cost"),
        amount(process.set_up, "set-up"),
        amount(process.tooling, "tooling"),
        amount(process.tool_life, "tool life", np.inf),
        out_of_range,
        is_assumed(process.source)
        or any(context.rests_on_assumed(each, variables) for each in process.formulas),
        sources=sources,
    )


def _cells_behind(
    context: EstimateContext, formula: Formula, variables: dict[str, Quantity], lines: Ints
) -> str:
    """A sentence with the cells behind a formula, as the slip is more often there than in the formula."""
    found = []
    for name in formula.names:
        if name not in variables:
            figure = context.scope.figure(name)
            found.append(f"{name} = {shown(figure.quantity, figure.unit)} ({figure.origin or 'a constant'})")
        elif name in context.bom.columns:
            values = np.asarray(variables[name].value)[:, 0]
            least = Quantity(values.min(), variables[name].dimension)
            found.append(f"{name} = {shown(least)} ({context.bom.origin(lines[values.argmin()], name)})")
    return f" It uses {' and '.join(found)}." if found else ""


def _variable(
    context: EstimateContext,
    process: Process,
    name: str,
    lines: Ints,
    known: dict[str, Quantity],
    out_of_range: list[tuple[Flags, Problem]],
) -> tuple[Quantity, Sources]:
    declared = process.variables.get(name)
    unit = declared.taken_in if declared else ""
    is_worked_out = name in known and not (name == "volume" and np.isnan(known[name].value).any())
    if is_worked_out:
        quantity = known[name]
    else:
        quantity = context.bom.columns[name].measure(
            context.bom.rows(name)[lines], context.scope, unit or None
        )
    blank = np.isnan(quantity.value)
    if declared and declared.default and blank.any():
        default = context.scope.evaluate(declared.default)
        dimension = default.dimension if blank.all() and not unit else quantity.dimension
        value = measured(default, str(dimension), f"the default of {name}", declared.default.origin)
        quantity = Quantity(np.where(blank, value, quantity.value), dimension)
    elif blank.any():
        raise _missing(context, process, name, lines[blank.any(axis=1)], name in known)
    if declared:
        out_of_range.extend(_beyond_limits(context, process, name, declared, lines, quantity))
    if declared and unit:
        quantity = Quantity(measured(quantity, unit, name, declared.origin) / parse_unit(unit).factor)
    return quantity, Sources(is_worked_out, blank[:, 0].copy())


def _missing(
    context: EstimateContext, process: Process, name: str, lines: Ints, from_size: bool
) -> InputError:
    if from_size:
        need = "give the line a Mass, or a Material with a Volume or Shape."
    elif name in context.bom.columns:
        need = "fill in this cell."
    else:
        need = f'add a column "{label_of(name)}" to the BOM, or a rate of that name.{context.scope.suggestion(name)}'
        lines = lines[:1]
    message = f"{process.name} ({process.origin}) needs {name}: {need}"
    problems = line_problems(
        "missing-value", lines, lambda at: (message, context.bom.origin(at, name)), "error"
    )
    return InputError(*problems)


def _beyond_limits(
    context: EstimateContext, process: Process, name: str, declared: Variable, lines: Ints, quantity: Quantity
) -> list[tuple[Flags, Problem]]:
    values = np.asarray(quantity.value)

    def beyond_limit(limit: Formula, sign: int, words: str) -> list[tuple[Flags, Problem]]:
        given = context.scope.evaluate(limit)
        bound = measured(given, str(quantity.dimension), f"this limit of {name}", limit.origin)
        beyond = np.asarray(sign * (values - bound) > SLACK * np.abs(bound))

        def describe(at: int) -> tuple[str, Origin]:
            value = first(values[at], int(beyond[at].argmax()))
            has, allowed = (shown(Quantity(each, quantity.dimension)) for each in (value, bound))
            message = f"{name} is {has}, but {process.name} is costed for {words} {allowed} ({limit.origin})."
            return message, context.bom.origin(lines[at], name)

        return [(beyond, problem) for problem in line_problems("out-of-range", beyond, describe, "error")]

    limits = ((declared.low, -1, "at least"), (declared.high, 1, "at most"))
    return [each for limit, sign, words in limits if limit for each in beyond_limit(limit, sign, words)]
