"""Reads rate cards: materials, rates, processes, machines and cutting data. A later card's row wins."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from costing.formulas.formula import Formula
from costing.formulas.names import slug
from costing.formulas.parser import is_name
from costing.formulas.units import UnitError, parse_unit, read_unit, respelt
from costing.problems import Origin, Problems, bad_input, did_you_mean
from costing.problems.failures import FAILED, FAILED_TEXT, attempt, consequence
from costing.project import shop
from costing.project.columns import require_clear_currency
from costing.project.shop import Row, rows_of
from costing.project.spec import InputSpec
from costing.project.unit_of_measure import currency_clash, split_currency, unit_named
from costing.project.unread_columns import warn_of_unread_columns
from costing.tables.cells.currencies import code_of
from costing.tables.cells.numerals import is_unit
from costing.tables.reader import read_sheet
from costing.tables.table import Table, TableSource

_PRICE_COLUMNS = ("price", "unit", "pack_size", "min_qty", "currency", "supplier", "price_date")
_MATERIALS: dict[str, list[str]] = {"part": ["material", "name"]} | {
    meaning: []
    for meaning in (*_PRICE_COLUMNS, "price_low", "price_high", "description", "category", "source")
}
_RATES = {"name": ["rate"], "value": [], "unit": [], "currency": [], "low": [], "high": [], "source": []}
_PROCESSES = {
    "process": ["name"],
    "cost": ["cost per piece", "cost formula", "formula"],
    "set_up": ["setup", "set-up cost", "setup cost"],
    "tooling": ["tool cost", "tooling cost"],
    "tool_life": [],
    "currency": [],
    "includes_material": ["material included"],
}
_VARIABLES = {"process": [], "variable": [], "taken_in": ["unit"], "min": [], "max": [], "default": []}
_MACHINES = shop.headers(shop.MACHINE, "machine", "type", "live_tooling")
_CUTTING_DATA = shop.headers(shop.CUTTING, "material", "operation", "tool")
# Each sheet's columns, with the other headers that they may have, and those that it needs.
SHEETS: dict[str, tuple[Mapping[str, Sequence[str]], Sequence[str]]] = {
    "Materials": (_MATERIALS, ("part", "price")),
    "Rates": (_RATES, ("name", "value")),
    "Processes": (_PROCESSES, ("process", "cost")),
    "Variables": (_VARIABLES, ("process", "variable")),
    "Machines": (_MACHINES, ("machine", "rate")),
    "Cutting data": (_CUTTING_DATA, ("material", "operation")),
}


@dataclass(frozen=True)
class Variable:
    """A value that a process takes from each BOM line. With `taken_in`, it comes as a plain number of that unit."""

    origin: Origin
    taken_in: str
    low: Formula | None
    high: Formula | None
    default: Formula | None


@dataclass(frozen=True)
class Process:
    """A way of making a part, with the formulas of its costs.

    `cost` is for a piece, `set_up` for a batch, and `tooling` buys a tool that makes `tool_life` pieces.
    """

    name: str
    origin: Origin
    cost: Formula | None = None
    set_up: Formula | None = None
    tooling: Formula | None = None
    tool_life: Formula | None = None
    includes_material: bool = False
    source: str = ""
    variables: dict[str, Variable] = field(default_factory=dict)
    cost_origin: Origin | None = None

    @property
    def formulas(self) -> list[Formula]:
        return [formula for formula in (self.cost, self.set_up, self.tooling, self.tool_life) if formula]


@dataclass(frozen=True)
class RateCard:
    """All of a project's rate cards as one."""

    tables: list[Table] = field(default_factory=list)  # all the sheets that were read
    materials: list[Table] = field(default_factory=list)
    rates: dict[str, InputSpec] = field(default_factory=dict)
    processes: dict[str, Process] = field(default_factory=dict)  # by name in lower case
    machines: dict[str, shop.Machine] = field(default_factory=dict)  # the same
    cutting_data: shop.CuttingData = field(default_factory=dict)


def read_rate_card(card: RateCard, source: TableSource, problems: Problems) -> None:
    """Add a file to the card. A wrong row is marked as failed. Raises InputError if what is lost is not known."""

    def sheet(name: str) -> Table | None:
        columns, key = SHEETS[name]
        table = read_sheet(source, [name], columns, key, problems)
        if table is None:
            return None
        card.tables.append(table)
        for meaning in key:
            if meaning not in table.names:
                header = name[:-1] if meaning == "part" else meaning.capitalize()
                raise bad_input(
                    "missing-column", f'this sheet needs a column "{header}".', table.header(meaning)
                )
        if name != "Materials":  # its other columns are properties
            warn_of_unread_columns(table, [*columns, "description", "source"], problems)
        return table

    materials, rates, processes, variables, machines, cutting_data = map(sheet, SHEETS)
    if not (materials or rates or processes or variables or machines or cutting_data):
        message = f"{source.label} has no sheet named Materials, Rates, Processes, Machines or the like."
        raise bad_input("bad-rate-card", message, source.where)
    if materials:
        card.materials.append(materials)
    currency = source.currency or ""
    for row, name in _named(rows_of(rates), "name", problems):
        rate = attempt(problems, _rate, row, slug(name), currency)
        if rate is FAILED:
            rate = InputSpec.model_construct(value=Formula.read(FAILED_TEXT, None, slug(name)))
        card.rates[slug(name)] = rate
    for row, name in _named(rows_of(processes), "process", problems):
        process = attempt(problems, _process, row, name, currency)
        card.processes[name.casefold()] = _failed_process(name) if process is FAILED else process
    _read_variables(card, rows_of(variables), problems)
    for row, name in _named(rows_of(machines, shop.MACHINE), "machine", problems):
        card.machines[name.casefold()] = attempt(problems, shop.read_machine, row, name)
    is_wrong = attempt(problems, shop.add_cutting_data, card.cutting_data, cutting_data) is FAILED
    if is_wrong:
        card.machines.update(dict.fromkeys(card.machines, FAILED))  # any of them may need the wrong row
    for table, column in ((rates, "name"), (processes, "process"), (machines, "machine")):
        if table and not all(table.text(column)):
            raise consequence()  # a row with no name may be the one that any other cell asks for


def _failed_process(name: str) -> Process:
    return Process(name, Origin(""), Formula.read(FAILED_TEXT))


def _read_variables(card: RateCard, rows: list[Row], problems: Problems) -> None:
    """A wrong row fails its process, or all of them if it names none that is known."""
    failed = set[str]()
    for row in rows:
        if attempt(problems, _add_variable, card, row) is FAILED:
            name = row.text("process").casefold()
            failed |= {name} if name in card.processes else card.processes.keys()
    card.processes.update({name: _failed_process(card.processes[name].name) for name in failed})


def _named(rows: list[Row], column: str, problems: Problems) -> Iterator[tuple[Row, str]]:
    """The rows of a sheet in which each has a name of its own."""
    first: dict[str, Row] = {}
    for row in rows:
        if not (name := row.text(column)):
            problems.error("missing-value", "this row needs a name.", row.origin(column))
        elif first.setdefault(slug(name), row) is not row:
            message = f'"{name}" is listed twice: also in {first[slug(name)].origin(column)}.'
            problems.error("duplicate-name", message, row.origin(column))
        else:
            yield row, name


def _money(row: Row, name: str, unit: str, marked: str, currency: str) -> Formula | None:
    """A cell of a row that is `marked` with a currency, in a project that counts in `currency`."""
    column = row.columns[name]
    if formula := column.formula(row.index, unit, marked):
        require_clear_currency(formula, column.currency(row.index) or marked, currency)
    return formula


def _rate(row: Row, name: str, currency: str) -> InputSpec:
    if not is_name(name):
        message = f'formulas would not read "{name}" as a name. Give the rate a longer one that starts with a letter.'
        raise bad_input("bad-name", message, row.origin("name"))
    unit, marked = _unit_of_rate(row, currency)
    value, low, high = (_money(row, column, unit, marked, currency) for column in ("value", "low", "high"))
    if value is None:
        raise bad_input("missing-value", f"the rate {name} has no value.", row.origin("value"))
    return InputSpec.model_construct(
        value=replace(value, name=name),
        low=low and replace(low, name=f"inputs.{name}.low"),
        high=high and replace(high, name=f"inputs.{name}.high"),
        description=row.text("description"),
        source=row.text("source"),
    )


def _unit_of_rate(row: Row, currency: str) -> tuple[str, str]:
    """A rate's Unit as formulas spell it, and the currency of its row."""
    typed, value = row.text("unit"), row.columns["value"]
    sign, rest = split_currency(typed)
    marked, of_value = row.marked(currency), value.currency(row.index)
    if clash := currency_clash(typed, marked) or currency_clash(typed, of_value):
        raise bad_input("conflicting-currency", clash, row.origin("unit"))
    counted = unit_named(rest)
    try:
        if counted.is_multiple and not isinstance(counted.kind, str):
            unit = f"{'/' if rest.startswith(('/', 'per ')) else '*'} ({counted.factor:.15g} {counted.kind})"
        else:
            unit = respelt(rest) if counted.label and not counted.is_whole else ""
    except UnitError as error:
        if not re.fullmatch("[A-Z]{3}", typed):
            raise bad_input("wrong-unit", counted.question or str(error), row.origin("unit")) from None
        sign, unit = typed, ""  # a currency that is not listed
    own = value.numbers.units.get(row.index, "")
    if is_unit(unit) and is_unit(own) and parse_unit(own).dimension != parse_unit(unit).dimension:
        message = f'"{row.text("value")}" does not fit the rate\'s Unit, "{typed}".'
        raise bad_input("wrong-unit", message, row.origin("value"))
    return unit, code_of(sign, [marked, of_value, currency]) if sign else marked


def _process(row: Row, name: str, currency: str) -> Process:
    includes_material = row.yes_or_no("includes_material")
    marked, life = row.marked(currency), row.columns["tool_life"].formula(row.index)
    cost, set_up, tooling = (
        _money(row, each, "", marked, currency) for each in ("cost", "set_up", "tooling")
    )
    if not (cost or set_up or tooling):
        message = f'the process "{name}" has no cost. Write 0 if it is free.'
        raise bad_input("missing-value", message, row.origin("cost"))
    origin, source, cell = row.origin("process"), row.text("source"), row.origin("cost")
    return Process(name, origin, cost, set_up, tooling, life, includes_material, source, cost_origin=cell)


def _add_variable(card: RateCard, row: Row) -> None:
    name, unit = row.text("process"), row.text("taken_in")
    if name.casefold() not in card.processes:
        hint = did_you_mean(name, [process.name for process in card.processes.values()])
        raise bad_input("unknown-process", f'there is no process "{name}".{hint}', row.origin("process"))
    read_unit(unit, row.origin("taken_in"))
    unit = respelt(unit)
    process, variable = card.processes[name.casefold()], slug(row.text("variable"))
    used = [used for formula in process.formulas for used in formula.names]
    if variable not in used and FAILED_TEXT not in used:
        message = (
            f'no formula of "{process.name}" uses a variable "{variable}".{did_you_mean(variable, used)}'
        )
        raise bad_input("unknown-name", message, row.origin("variable"))
    low, high, default = (row.columns[each].formula(row.index, unit) for each in ("min", "max", "default"))
    process.variables[variable] = Variable(row.origin("variable"), unit, low, high, default)
