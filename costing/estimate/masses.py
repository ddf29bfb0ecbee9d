"""What one of each line weighs, and how much material it takes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from costing.arrays import Flags, Floats, Ints, assign_rows, distinct, gathered, or_zero
from costing.estimate.context import EstimateContext
from costing.estimate.conversion import unit_conversion
from costing.estimate.items import Items
from costing.estimate.line_rules import MASS_IN_PARENT, MASS_OF_VOLUME
from costing.estimate.quantities import Quantities
from costing.estimate.shapes import Stock, read_stock
from costing.formulas.display import in_unit
from costing.formulas.units import Dimension
from costing.problems import InputError
from costing.project.unit_of_measure import MASS, VOLUME

_DENSITIES = (10, 25_000)  # kg/m3: from the lightest foams to beyond osmium
MassSource = Literal["unit", "mass", "volume", "stock", "catalogue"]


@dataclass(frozen=True)
class Masses:
    """The masses of one of each line's unit, in SI, with NaN where it is not known.

    The finished part weighs its Mass, else its Volume of the material, else its stock, else what the catalogue
    says. An assembly that says nothing weighs what its children do. The material to buy is the stock, else that.
    """

    finished: Floats
    bought: Floats
    density: Floats
    stock: list[Stock]
    unknown: Flags  # lines that the machine's mass leaves out
    machine: Floats  # (1 or draws,)
    given_by: dict[MassSource, Flags]  # the lines for which each source has a mass, in the order of looking

    @cached_property
    def stock_of(self) -> dict[int, tuple[Stock, int]]:
        """By line, its stock and its place among that stock's lines."""
        return {line: (stock, at) for stock in self.stock for at, line in enumerate(stock.lines.tolist())}

    def source(self, line: int) -> MassSource | None:
        """What gives a line's finished mass in the first draw. None if it has none of its own."""
        return next((source for source, gives in self.given_by.items() if gives[line]), None)


def first_known(*values: Floats) -> Floats:
    known = values[0]
    for value in values[1:]:
        if not np.isnan(value).all():
            known = np.where(np.isnan(known), value, known)
    return known


def item_property(context: EstimateContext, items: Ints, name: str, unit: str) -> Floats:
    """A catalogue's figure for each of the items; NaN for -1, which comes first among the distinct ones."""
    used, places = distinct(items)
    found = np.asarray(context.catalogue.measure(name, used[used >= 0], context.scope, unit).value)
    return gathered(np.vstack([np.full((int(used[0] < 0), found.shape[1]), np.nan), found]), places)


def weigh(context: EstimateContext, quantities: Quantities, items: Items) -> Masses:
    bom = context.bom
    density = item_property(context, items.materials, "density", "kg/m3")
    _check_densities(context, items.materials, density)
    made = np.flatnonzero(items.materials[:, 0] >= 0)
    stock = read_stock(context, quantities, made)
    stock_volume = np.full((bom.size, 1), np.nan)
    for each in stock:
        stock_volume = assign_rows(stock_volume, each.lines, each.volume)
    volume = quantities.sizes(VOLUME)
    with context.problems.collecting():
        volume = assign_rows(volume, made, _size(context, "volume", "cm3", made, volume))
    stock_mass = MASS_OF_VOLUME(volume=stock_volume, density=density)
    sources: dict[MassSource, Floats] = {
        "unit": quantities.sizes(MASS),
        "mass": _given_mass(context),
        "volume": MASS_OF_VOLUME(volume=volume, density=density),
        "stock": stock_mass,
        "catalogue": _listed_mass(context, quantities, items),
    }
    finished = first_known(*sources.values())
    given_by = {source: ~np.isnan(mass[:, 0]) for source, mass in sources.items()}
    weighed = ~np.isnan(finished[:, 0])
    rolled = bom.added_up(or_zero(finished), quantities.each, replaces=weighed)
    covered = bom.inherited(weighed.astype(np.intp), 0) > 0
    is_time = ~np.isnan(quantities.sizes(Dimension(s=1))[:, 0])
    unknown = ~covered & ~bom.is_assembly & ~is_time & (quantities.needed > 0).any(axis=1)
    finished = np.where((bom.is_assembly & (rolled > 0).any(axis=1))[:, None], rolled, finished)
    in_parent = MASS_IN_PARENT(mass=rolled, qty=quantities.each)
    machine = in_parent[bom.depths == 0].sum(axis=0) if weighed.any() else np.full(1, np.nan)
    return Masses(finished, first_known(stock_mass, finished), density, stock, unknown, machine, given_by)


def _check_densities(context: EstimateContext, materials: Ints, density: Floats) -> None:
    catalogue = context.catalogue
    materials, density = np.broadcast_arrays(materials, density)
    odd = (density < _DENSITIES[0]) | (density > _DENSITIES[1])
    for item, value in dict(zip(materials[odd].tolist(), density[odd].tolist(), strict=True)).items():
        where = catalogue.origin(int(catalogue.describing("density")[item]), "density")
        if value <= 0:
            context.problems.error("out-of-range", "a density must be above zero.", where)
        else:
            message = f"no solid has a density of {in_unit(value, 'kg/m3')}. Is it in the header's unit?"
            context.problems.warn("odd-density", message, where)


def _size(context: EstimateContext, name: str, unit: str, lines: Ints, counted: Floats) -> Floats:
    values = first_known(counted[lines], context.measure(name, unit, lines))
    context.report(
        "out-of-range", lines[(values < 0).any(axis=1)], name, f"a {name} cannot be below zero.", "error"
    )
    return values


def _given_mass(context: EstimateContext) -> Floats:
    lines = np.arange(context.bom.size)
    try:
        return _size(context, "mass", "kg", lines, np.full((context.bom.size, 1), np.nan))
    except InputError as error:
        if context.catalogue.names:
            raise
        problem = error.problems[0]  # with no catalogue no price rests on a mass
        context.problems.warn("mass-unread", f"{problem.message} Masses are left out.", problem.where)
        return np.full((context.bom.size, 1), np.nan)


def _listed_mass(context: EstimateContext, quantities: Quantities, items: Items) -> Floats:
    """A catalogue gives the mass of one of its own unit."""
    catalogue = context.catalogue
    listed = item_property(context, items.parts, "mass", "kg")
    if np.isnan(listed).all():
        return listed
    offers = catalogue.describing("mass")[items.parts[:, 0]]
    places = np.where(np.isnan(listed[:, 0]), -1, catalogue.offer_units[offers])
    return listed * unit_conversion(context, quantities, catalogue.units, places)
