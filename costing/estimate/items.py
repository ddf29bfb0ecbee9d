"""Which catalogue item each line buys, and what it is made of."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from costing.arrays import Flags, Ints, assign_rows
from costing.estimate.context import EstimateContext
from costing.problems import bad_input, did_you_mean


@dataclass(frozen=True)
class Items:
    """The catalogue's items that the lines name, or -1. A line buys its part if it has one, and else its material."""

    parts: Ints
    materials: Ints
    sized: Flags  # a step gave the part

    @cached_property
    def bought(self) -> Ints:
        return np.where(self.parts >= 0, self.parts, self.materials)


def find_items(context: EstimateContext) -> Items:
    bom, catalogue = context.bom, context.catalogue
    parts = catalogue.find_all(bom.names)[:, None]
    materials: Ints = np.full((bom.size, 1), -1, np.intp)
    for text, (column, lines) in context.staged("material").items():
        if (item := catalogue.find(text.strip())) is not None:
            materials[lines] = item
        elif catalogue.materials.any():
            where = bom.origin(lines[0], column)
            context.problems.warn("unknown-material", catalogue.unknown(text.strip(), material=True), where)
    sized = np.zeros(bom.size, bool)
    for name, lines in bom.groups("sized_by").items() if not context.project.bom_alone else ():
        with context.problems.collecting():
            if name not in context.project.steps:
                message = f'there is no sizing step "{name}".{did_you_mean(name, context.project.steps)}'
                raise bad_input("unknown-step", message, bom.origin(lines[0], "sized_by"))
            result = context.step(name)
            if (part := result.items("part")) is not None:
                parts, sized[lines] = assign_rows(parts, lines, part), True
                _warn_of_own_price(context, name, lines)
            if (material := result.items("material")) is not None:
                materials = _with_step_material(context, materials, name, lines, material)
            if not result.sources:
                _warn_of_idle_step(context, name, lines)
    parts[bom.is_assembly] = -1
    return Items(parts, materials, sized)


def _with_step_material(
    context: EstimateContext, materials: Ints, step: str, lines: Ints, material: Ints
) -> Ints:
    """A line with no Material of its own takes the step's."""
    names = context.catalogue.names
    named = np.array([bool(context.bom.text("material")[line]) for line in lines]) | (
        materials[lines, 0] >= 0
    )
    differs = named & (materials[lines] != material).any(axis=1)
    if context.stage == "production":
        message = f'step "{step}" checks {names[material[0]]}, but this is costed. Clear the cell to take the step\'s.'
        context.report("material-differs", lines[differs], "material", message)
    return assign_rows(materials, lines[~named], material)


def _warn_of_idle_step(context: EstimateContext, step: str, lines: Ints) -> None:
    """A step with no part or material moves a line only through formulas on its results."""
    bom = context.bom
    for line in lines.tolist():
        cells = [bom.text(column)[line] for column in bom.table.names]
        if (
            not any(f"{step}." in cell for cell in cells)
            and bom.names[line].casefold() not in context.project.routings
        ):
            message = (
                f'step "{step}" picks no part or material, so this line does not follow it. '
                "Give the step `select` with a catalogue's Category, or use its results in this row."
            )
            context.problems.warn("not-sized", message, bom.origin(line, "sized_by"))


def _warn_of_own_price(context: EstimateContext, step: str, lines: Ints) -> None:
    bom = context.bom
    message = f'this price holds whichever part step "{step}" picks. Clear it to use the catalogue\'s.'
    for column in ("unit_price", "total"):
        context.report(
            "sized-part-priced", lines[[bool(bom.text(column)[line]) for line in lines]], column, message
        )
    message = f'this line costs what its children cost, so the part of step "{step}" is not bought.'
    context.report("sized-assembly", lines[bom.is_assembly[lines]], "sized_by", message)
