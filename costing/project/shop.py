"""The columns and rows of the three sheets that describe machining: Operations, Machines and Cutting data."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from costing.formulas.formula import Formula
from costing.formulas.names import slug
from costing.problems import Origin, Problems, bad_input, nearest_or_all
from costing.project.columns import Columns
from costing.tables.cells.currencies import code_of, sign_in
from costing.tables.table import Table

# Each column of numbers, with a unit that can measure it.
SIZES = dict.fromkeys(("diameter", "from_diameter", "bore", "length", "width", "depth", "throat"), "mm")
CUTTING = {
    "cutting_speed": "m/min",
    "feed": "mm",
    "depth_of_cut": "mm",
    "teeth": "",
    "specific_cutting_force": "MPa",
    "tool_life": "min",
    "taylor_exponent": "",
    "edge_cost": "",
    "sawing_rate": "cm2/min",
    "deposition_rate": "kg/h",
}
ALLOWANCES = {
    "set_up_time": "min",
    "handling_time": "s",
    "tool_change_time": "s",
    "approach": "mm",
    "allowance": "",
}
OPERATION = {
    **SIZES,
    **CUTTING,
    **ALLOWANCES,
    **{"count": "", "travel": "mm", "passes": "", "spindle_speed": "rpm", "shank": "mm"},
    **{"time": "s", "price": ""},
}
MACHINE = {
    **ALLOWANCES,
    **{"rate": "/h", "labour_rate": "/h", "billing_step": "min", "power": "kW", "efficiency": ""},
    **{"max_speed": "rpm", "max_diameter": "mm", "max_length": "mm", "max_shank": "mm"},
}
_MONEY = ("rate", "labour_rate", "edge_cost", "price")
_OTHER_HEADERS = {
    "feed": ["pitch", "feed per tooth", "feed per rev"],
    "labour_rate": ["labor rate"],
    "rate": ["machine rate", "hourly rate"],
    "price": ["subcontract price"],
    "count": ["qty", "quantity"],
    "set_up_time": ["set-up"],
}

# The types of machine that can do each kind of operation, the most usual first.
KINDS = {
    "sawing": ("saw",),
    **dict.fromkeys(("facing", "turning", "boring", "grooving", "parting"), ("lathe",)),
    **dict.fromkeys(("drilling", "tapping"), ("drill", "mill", "lathe")),
    **dict.fromkeys(("slot milling", "face milling"), ("mill",)),
    "welding": ("welder",),
}
MACHINE_TYPES = ("saw", "lathe", "mill", "drill", "welder", "bench")
_SAME_AS = {"keyway milling": "slot milling", "parting off": "parting"}
_ANSWERS = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)


@dataclass(frozen=True, eq=False)
class Row:
    """One row of a sheet. Its cells are parsed when first asked for."""

    columns: Columns
    index: int
    units: Mapping[str, str]  # of the sheet's columns of numbers
    _formulas: dict[str, Formula | None] = field(default_factory=dict, repr=False)

    def text(self, name: str) -> str:
        return self.columns.table.text(name)[self.index]

    def origin(self, name: str | None = None) -> Origin:
        return self.columns.table.origin(self.index, name)

    def currency(self, name: str) -> str:
        """The one that a cell is marked with, by itself or by its row; "" if none, or if it is no money."""
        return (self.columns[name].currency(self.index) or self.marked()) if name in _MONEY else ""

    def marked(self, project: str = "") -> str:
        """The code for what its Currency says; "" if that is blank. The project's settles a sign such as $."""
        text = self.text("currency")
        return code_of(sign_in(text) or text, [project]) if text else ""

    def yes_or_no(self, name: str) -> bool:
        answer = self.text(name).casefold() or "no"
        if answer not in _ANSWERS:
            raise bad_input("bad-value", f'write yes or no, not "{answer}".', self.origin(name))
        return _ANSWERS[answer]

    def formula(self, name: str) -> Formula | None:
        if name not in self.units or name not in self.columns:
            return None
        if name not in self._formulas:
            self._formulas[name] = self.columns[name].formula(self.index, "", self.currency(name))
        return self._formulas[name]

    def names(self) -> list[str]:
        """Those that its formulas use."""
        return [name for column in self.units if (formula := self.formula(column)) for name in formula.names]


@dataclass(frozen=True)
class Machine:
    """A machine tool: a row of the sheet Machines."""

    name: str
    type: str  # empty if the card does not say
    live_tooling: bool
    row: Row


# By material (or category) in lower case and kind of operation, the row of each tool in lower case.
CuttingData = dict[tuple[str, str], dict[str, Row]]


def headers(units: Mapping[str, str], *texts: str) -> dict[str, list[str]]:
    """A sheet's columns, each with the other headers that it may have."""
    return {
        name: _OTHER_HEADERS.get(name, []) for name in (*texts, *units, "currency", "description", "source")
    }


def kind_of(operation: str) -> str | None:
    """
    >>> kind_of("Keyway milling"), kind_of("Hardening")
    ('slot milling', None)
    """
    words = slug(operation).replace("_", " ")
    return _SAME_AS.get(words, words if words in KINDS else None)


def unknown_kind(operation: str) -> str:
    hint = nearest_or_all(operation, [*KINDS, *_SAME_AS])
    return f'no time can be worked out for "{operation}".{hint}'


def rows_of(table: Table | None, units: Mapping[str, str] | None = None) -> list[Row]:
    """Those of a sheet, if there is one."""
    if table is None:
        return []
    columns = Columns(table)
    return [Row(columns, index, units or {}) for index in range(table.size)]


def read_machine(row: Row, name: str) -> Machine:
    kind = row.text("type").casefold()
    if kind and kind not in MACHINE_TYPES:
        message = (
            f'there is no type of machine "{kind}". Leave it blank, or write: {", ".join(MACHINE_TYPES)}.'
        )
        raise bad_input("bad-value", message, row.origin("type"))
    if not row.text("rate"):
        raise bad_input("missing-value", f"{name} has no Rate. Write 0 if it is free.", row.origin("rate"))
    return Machine(name, kind, row.yes_or_no("live_tooling"), row)


def add_cutting_data(data: CuttingData, table: Table | None) -> None:
    """Raises InputError with the mistakes of all its rows."""
    problems = Problems()
    for row in rows_of(table, CUTTING):
        material, tool = row.text("material").casefold(), row.text("tool").casefold()
        if not material:
            problems.error("missing-value", "this row needs a Material.", row.origin("material"))
        for operation in re.split(r"\s*[,;]\s*", row.text("operation")):
            if (kind := kind_of(operation)) is None:
                problems.error("unknown-operation", unknown_kind(operation), row.origin("operation"))
                continue
            tools = data.setdefault((material, kind), {})
            if tool in tools and tools[tool].columns is row.columns and tools[tool] is not row:
                message = f"this is listed twice for {kind}: also in {tools[tool].origin()}."
                problems.error("duplicate-name", message, row.origin("material"))
            tools[tool] = row
    problems.raise_errors()
