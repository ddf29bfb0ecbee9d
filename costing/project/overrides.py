"""Values that replace a project's own for one evaluation."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from costing.formulas.formula import Formula
from costing.formulas.names import slug
from costing.formulas.scope import Override
from costing.formulas.units import PLAIN, Quantity, read_unit
from costing.problems import Origin, Problems, bad_input, did_you_mean
from costing.problems.failures import ANY_NAME, consequence
from costing.project.prices import PRICE_FACTORS, PRICES
from costing.project.project import Project
from costing.project.spec import PROCESS_VOLUME

# A formula, plain numbers, or numbers with their unit.
Given: TypeAlias = str | ArrayLike | tuple[ArrayLike, str] | Quantity


def read_overrides(
    project: Project, given: Mapping[str, Given], option: str = "override"
) -> dict[str, Override]:
    overrides: dict[str, Override] = {}
    problems = Problems()
    for key, value in given.items():
        with problems.collecting():
            where = Origin(f"{option} {key}")
            name = override_name(project, key, where)
            overrides[name] = (
                Formula.read(value, where, name) if isinstance(value, str) else _quantity(value, where)
            )
    sizes = {np.size(o.value) for o in overrides.values() if isinstance(o, Quantity) and np.ndim(o.value)}
    if len(sizes) > 1:
        problems.error("bad-override", f"arrays of draws must have one length, not {sorted(sizes)}.")
    problems.raise_errors()
    return overrides


def override_name(project: Project, key: str, where: Origin | None = None) -> str:
    """The name of the formula or price that a key stands for."""
    for prefix in (PRICES, PRICE_FACTORS):
        if key.startswith(prefix):
            return prefix + _priced_name(project, key.removeprefix(prefix), where)
    if key == PROCESS_VOLUME:
        return key
    plain = key if key in project.formulas else key.removeprefix("inputs.").removesuffix(".value")
    labelled = ".".join(map(slug, plain.removesuffix(".amount").split(".")))
    for name in (plain, labelled, f"business.{labelled}"):
        if name in project.formulas:
            return name
    if ANY_NAME in project.failed_names or any(map(key.startswith, project.failed_names)):
        raise consequence()
    known = [
        name for name in project.formulas if not name.startswith(("inputs.", "stated.", "requirements."))
    ]
    hint = did_you_mean(key, known, 3)
    if not hint and project.catalogue.find(key) is not None:
        hint = f' Did you mean "{PRICES}{key}"?'
    raise bad_input("unknown-name", f'the project has no value named "{key}".{hint}', where)


def _priced_name(project: Project, name: str, where: Origin | None) -> str:
    if project.catalogue.find(name) is not None or (name and len(project.bom.lines_named(name))):
        return name.casefold()
    if (item := project.catalogue.find_slug(name)) is not None:
        return project.catalogue.names[int(item)].casefold()
    if found := next((line for line in project.bom.names if slug(line) == slug(name)), None):
        return found.casefold()
    hint = did_you_mean(name, [*project.catalogue.names, *project.bom.names], 3)
    raise bad_input("unknown-name", f'no catalogue or BOM line has the part "{name}".{hint}', where)


def _quantity(value: Given, where: Origin) -> Quantity:
    if isinstance(value, Quantity):
        return value
    numbers: object = value
    factor, dimension = 1.0, PLAIN
    if isinstance(value, tuple) and len(value) == 2 and isinstance(value[1], str):
        numbers, (factor, dimension) = value[0], read_unit(value[1], where)
    try:
        values = np.asarray(numbers, float) * factor
    except (TypeError, ValueError):
        values = np.asarray(np.nan)
    if values.ndim > 1 or not values.size or not np.isfinite(values).all():
        raise bad_input("bad-override", "give a formula, a finite number, or a flat array of them.", where)
    return Quantity(values if values.ndim else float(values), dimension)
