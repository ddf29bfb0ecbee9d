"""Which catalogue item each line buys, and what it is made of."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from costing.arrays import Flags, Ints, overwritten
from costing.estimate.job import Job
from costing.problems import bad_input, did_you_mean


@dataclass(frozen=True)
class Items:
    """Catalogue items, or -1. A line buys its part if it has one, and else its material."""

    parts: Ints
    materials: Ints
    sized: Flags  # a step gave the part

    @cached_property
    def bought(self) -> Ints:
        return np.where(self.parts >= 0, self.parts, self.materials)


def find_items(job: Job) -> Items:
    bom, catalogue = job.bom, job.project.catalogue
    parts = catalogue.find_all(bom.names)[:, None]
    materials: Ints = np.full((bom.size, 1), -1, np.intp)
    for text, (column, lines) in job.staged("material").items():
        if (item := catalogue.find(text.strip())) is not None:
            materials[lines] = item
        elif catalogue.materials.any():
            where = bom.origin(lines[0], column)
            job.problems.warn("unknown-material", catalogue.unknown(text.strip(), material=True), where)
    sized = np.zeros(bom.size, bool)
    for name, lines in bom.groups("sized_by").items() if not job.project.bom_alone else ():
        with job.problems.collecting():
            if name not in job.project.steps:
                message = f'there is no sizing step "{name}".{did_you_mean(name, job.project.steps)}'
                raise bad_input("unknown-step", message, bom.origin(lines[0], "sized_by"))
            result = job.step(name)
            if (part := result.items("part")) is not None:
                parts, sized[lines] = overwritten(parts, lines, part), True
                _warn_of_own_price(job, name, lines)
            if (material := result.items("material")) is not None:
                materials = _with_step_material(job, materials, name, lines, material)
            if not result.sources:
                _warn_of_idle_step(job, name, lines)
    parts[bom.is_assembly] = -1
    return Items(parts, materials, sized)


def _with_step_material(job: Job, materials: Ints, step: str, lines: Ints, material: Ints) -> Ints:
    """A line with no Material of its own takes the step's."""
    names = job.project.catalogue.names
    named = np.array([bool(job.bom.text("material")[line]) for line in lines]) | (materials[lines, 0] >= 0)
    differs = named & (materials[lines] != material).any(axis=1)
    for line in lines[differs] if job.stage == "production" else ():
        message = f'step "{step}" checks {names[material[0]]}, but this is costed. Clear the cell to take the step\'s.'
        job.problems.warn("material-differs", message, job.bom.origin(line, "material"))
    return overwritten(materials, lines[~named], material)


def _warn_of_idle_step(job: Job, step: str, lines: Ints) -> None:
    """A step with no part or material moves a line only through formulas on its results."""
    bom = job.bom
    for line in lines.tolist():
        cells = [bom.text(column)[line] for column in bom.table.names]
        if (
            not any(f"{step}." in cell for cell in cells)
            and bom.names[line].casefold() not in job.project.routings
        ):
            message = (
                f'step "{step}" picks no part or material, so this line does not follow it. '
                "Give the step `select` with a catalogue's Category, or use its results in this row."
            )
            job.problems.warn("not-sized", message, bom.origin(line, "sized_by"))


def _warn_of_own_price(job: Job, step: str, lines: Ints) -> None:
    for line in lines.tolist():
        for column in ("unit_price", "total"):
            if job.bom.text(column)[line]:
                message = (
                    f'this price holds whichever part step "{step}" picks. Clear it to use the catalogue\'s.'
                )
                job.problems.warn("sized-part-priced", message, job.bom.origin(line, column))
        if job.bom.is_assembly[line]:
            message = f'this line costs what its children cost, so the part of step "{step}" is not bought.'
            job.problems.warn("sized-assembly", message, job.bom.origin(line, "sized_by"))
