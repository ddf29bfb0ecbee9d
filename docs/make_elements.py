"""Writes elements.md from the elements' declarations and docstrings: python docs/make_elements.py"""

import inspect
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from pathlib import Path

from costing.formulas.display import in_unit
from costing.sizing.element import Choice, Element, Input, Output
from costing.sizing.elements import all_elements

PAGE = Path(__file__).with_name("elements.md")
COMMAND = "python docs/make_elements.py"

# The modules of costing/sizing/elements, in the order of the page.
FAMILIES = {
    "Loads": ["loads"],
    "Mechanisms": ["back_rest", "parallelogram_lift", "scissor_lift"],
    "Beams and columns": ["beams", "struts", "curved_beams"],
    "Shafts and keys": ["shafts", "shaft_fatigue", "gear_shafts", "keys"],
    "Gears": ["gear_trains", "spur_gears", "lewis_gears", "stock_gears"],
    "Bearings": ["bearings"],
    "Drives": ["drives", "dc_motor"],
    "Fluid power": ["cylinders", "pumps_and_valves"],
    "Joints": ["pins", "bolts", "welds"],
}

INTRODUCTION = f"""\
<!-- Written by `{COMMAND}`. Edit the elements or that script, not this page. -->

# Sizing elements

**This is preliminary sizing for cost estimates, not a certified design.** Each element checks only what its
entry says. Have a qualified engineer check a machine before it is built.

The references to textbooks and standards say where a method comes from. They were not checked against the
books and standards themselves. The examples that the elements are validated on are listed in the tests:
[tests/sizing](../tests/sizing) and [tests/published](../tests/published).

A [sizing step](project-file.md#sizing) names an element and gives its inputs, in any unit of the right kind;
the tables have the unit in which a value is shown. An input that is *needed* must come from the step, its part
or its material. One with a blank default is optional. A value outside its range is an error. A result that the
given inputs do not determine is left out. So is a check against a rating that is not given; a part that has only
some of the ratings that its duty calls for gets a warning."""


def by_family() -> dict[str, list[Element]]:
    modules: dict[str, list[Element]] = {}
    for element in all_elements().values():
        modules.setdefault(element.function.__module__.rpartition(".")[2], []).append(element)
    families = {
        family: [element for name in names for element in modules.pop(name)]
        for family, names in FAMILIES.items()
    }
    if modules:
        raise LookupError(f"Add {', '.join(modules)} to FAMILIES in docs/make_elements.py.")
    return families


def table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = ["| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |" for row in (headers, *rows)]
    return "\n".join([lines[0], "|---" * len(headers) + "|", *lines[1:]])


def phrase(sentence: str) -> str:
    """A sentence as a table cell. Names and symbols keep their capital."""
    keeps_capital = re.match(r"[A-Z](?![a-z]|\s[a-z]{2})|\w+'s (modulus|ratio)|Kv|Cv", sentence)
    return (sentence if keeps_capital else sentence[0].lower() + sentence[1:]).rstrip(".")


def description(element: Element) -> str:
    return inspect.getdoc(element.function) or ""


def summary(element: Element) -> str:
    return phrase(" ".join(description(element).partition("\n\n")[0].split()))


def number(value: float, unit: str) -> str:
    """An SI value in the unit of its row, which the row already names."""
    return in_unit(value, unit).removesuffix(unit).strip()


def default(element: Element, name: str) -> str:
    if name not in element.defaults:
        return "*needed*"
    value, declared = element.defaults[name], element.inputs[name]
    if value is None or value == ():
        return ""
    return f"`{value}`" if isinstance(declared, Choice) else number(value, declared.unit)


def valid_range(declared: Input | Choice) -> str:
    if isinstance(declared, Choice):
        return ", ".join(f"`{option}`" for option in declared.options)
    limits = ["list"] * declared.many + ["whole"] * declared.whole
    if math.isfinite(declared.low):
        limits.append(f"{'≥' if declared.closed else '>'} {number(declared.low, declared.unit)}")
    if math.isfinite(declared.high):
        limits.append(f"≤ {number(declared.high, declared.unit)}")
    return ", ".join(limits) or "any"


def input_row(element: Element, name: str) -> list[str]:
    declared = element.inputs[name]
    unit = declared.unit if isinstance(declared, Input) else ""
    return [f"`{name}`", unit, default(element, name), valid_range(declared), phrase(declared.meaning)]


def result_rows(results: Mapping[str, Output]) -> Iterable[list[str]]:
    """A numbered run, such as torque_1 to torque_7, takes one row."""
    for _, run in groupby(results, lambda name: re.sub(r"_\d+$", "_N", name)):
        first, *others = run
        output = results[first]
        if others:
            yield [f"`{first}` to `{others[-1]}`", output.unit, f"{phrase(output.meaning)}, and so on"]
        else:
            yield [f"`{first}`", output.unit, phrase(output.meaning)]


def entry(element: Element) -> list[str]:
    inputs = (input_row(element, name) for name in element.inputs)
    return [
        f"### {element.name}",
        description(element),
        table(["input", "unit", "default", "range", "meaning"], inputs),
        table(["result", "unit", "meaning"], result_rows(element.results)),
    ]


def page() -> str:
    families = by_family()
    index = (
        ["" if place else family, f"[`{element.name}`](#{element.name})", summary(element)]
        for family, elements in families.items()
        for place, element in enumerate(elements)
    )
    blocks = [INTRODUCTION, table(["family", "element", "sizes or checks"], index)]
    for family, elements in families.items():
        blocks += [f"## {family}", *(block for element in elements for block in entry(element))]
    return "\n\n".join(blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
