"""What the reader of an estimate must be told: lines with no price, and figures that do not agree."""

from collections.abc import Callable
from functools import partial

import numpy as np

from costing.arrays import Floats, or_zero
from costing.estimate.context import line_problems
from costing.estimate.line_totals import differs
from costing.estimate.lines import Lines
from costing.estimate.own_total import own_total
from costing.estimate.unit_checks import why_no_conversion
from costing.formulas.display import counted, fixed, price
from costing.problems import Origin, Problem, Severity, did_you_mean
from costing.problems.causes import MOST_INSTANCES


def has_no_prices(lines: Lines) -> bool:
    """Whether this is a BOM on its own in which nothing at all stands for a price."""
    bom = lines.bom
    filled = any(bom.columns.counted(name).filled.any() for name in ("unit_price", "total"))
    return lines.context.project.bom_alone and not filled and bool(lines.unpriced[~bom.is_assembly].all())


def unpriced_problems(lines: Lines, severity: Severity = "warning") -> list[Problem]:
    if has_no_prices(lines):
        bom = lines.bom
        message = (
            f"the file has no prices: none of its {counted(bom.size, 'line')} has one. Add a column headed "
            '"Unit price", or name the one that holds them, as in --column unit_price=D.'
        )
        return [Problem("unpriced-line", message, bom.table.header("unit_price"), severity)]
    # Words for a price and words for a quantity are causes of their own, which blank cells must not hide.
    no_quantity = lines.quantities.unreadable
    worded = lines.buying.own.remarks & ~no_quantity
    causes = (lines.unpriced & each for each in (worded, no_quantity, ~worded & ~no_quantity))
    describe = partial(_why_unpriced, lines)
    return [
        problem for among in causes for problem in line_problems("unpriced-line", among, describe, severity)
    ]


def _why_unpriced(lines: Lines, line: int) -> tuple[str, Origin]:
    context, buying = lines.context, lines.buying
    bom, catalogue = context.bom, context.catalogue
    name = f'"{bom.names[line]}"' if bom.names[line] else "this line"
    if lines.quantities.unreadable[line]:
        message = f'the quantity of {name}, "{bom.text("quantity")[line]}", is not a number.'
        return message, bom.origin(line, "quantity")
    if (item := buying.items[line, 0]) >= 0:
        if np.isnan(buying.amount[line, 0]):
            return why_no_conversion(context, lines.quantities, buying.items[:, 0], lines.masses, line)
        offer = buying.offers[line, 0] if buying.offers[line, 0] >= 0 else catalogue.describing("part")[item]
        cell = catalogue.origin(max(offer, 0), "price")
        return f'the catalogue has no price for "{catalogue.names[item]}": see {cell}.', bom.name_origin(line)
    for column in ("unit_price", "total"):
        if text := bom.columns.counted(column).text(bom.rows(column)[line]) and bom.text(column)[line]:
            return f'{name} has no price: "{text}" is not a number.', bom.origin(line, column)
    if not catalogue.names:
        column = "unit_price" if "unit_price" in bom.columns else "total"
        blank = ": the cell is blank" * (column in bom.columns)
        return f"{name} has no price{blank}.", bom.origin(line, column)
    for material, (column, among) in context.staged("material").items():
        if line in among:
            reason = catalogue.unknown(material.strip(), material=True)
            return f"{name} has no price: {reason}", bom.origin(line, column)
    if lines.processed[line]:
        return f"{name} has no Material to be made of.", bom.origin(line, "material")
    return catalogue.unknown(bom.names[line]), bom.name_origin(line)


def report_warnings(lines: Lines) -> None:
    lines.context.problems.extend(unpriced_problems(lines))
    _report_odd_prices(lines)
    _report_near_parts(lines)
    _report_assembly_prices(lines)
    _report_assembly_material(lines)
    _report_partial_masses(lines)
    _report_unlike_namesakes(lines)
    if (own := own_total(lines)) and not own.agrees:
        message = f"the file's own total is {fixed(own.value)}, but {own.difference}"
        lines.context.problems.warn("file-total", message, own.where)


def _priced(amounts: Floats) -> Callable[[int], str]:
    return lambda line: price(amounts[line, 0])


def _report_odd_prices(lines: Lines) -> None:
    """A price of zero, words for a price, and one that is not counted. A catalogue's zero is named at its cell."""
    report, bom, buying = lines.context.report, lines.bom, lines.buying
    free = ((buying.price == 0) & (lines.total == 0)).all(axis=1)
    free &= buying.has_own_price & (lines.quantities.needed[:, 0] > 0)
    report("zero-price", free, "unit_price", '"{part}" is counted as free.', part=bom.names)

    overruled = buying.own.remarks & (buying.items[:, 0] >= 0) & ~lines.unpriced
    message = '"{text}" is not a number, so the price in the catalogue is used.'
    report("price-remark", overruled, "unit_price", message, text=lambda line: bom.text("unit_price")[line])

    is_part = buying.has_own_price | (lines.items.parts[:, 0] >= 0)
    waived = is_part[:, None] & ~lines.pays_for_material & (buying.price > 0)
    message = 'the process of "{part}" includes its material, so its price of {price} is not counted.'
    report("price-not-counted", waived, "process", message, part=bom.names, price=_priced(buying.price))


def _report_near_parts(lines: Lines) -> None:
    """A line may be a process alone, so a mistyped part that has a process would pass for one.

    Each name takes a search of the catalogue, so only so many are tried.
    """
    bom, catalogue = lines.bom, lines.catalogue
    alone = lines.processed & np.isnan(lines.buying.price[:, 0]) & ~bom.is_assembly & ~lines.unpriced
    suspects = np.flatnonzero(alone & lines.pays_for_material.any(axis=1))
    names = list(dict.fromkeys(bom.names[line] for line in suspects.tolist()))
    hints = {name: did_you_mean(name, catalogue.names, likeness=0.8) for name in names[:MOST_INSTANCES]}
    hinted = {line: hint for line in suspects.tolist() if (hint := hints.get(bom.names[line]))}
    message = '"{part}" is in no catalogue, so only its process is counted.{hint}'
    near = np.array(list(hinted), np.intp)
    lines.context.report("process-alone", near, bom.name_origin, message, part=bom.names, hint=hinted.get)


def _report_assembly_prices(lines: Lines) -> None:
    """An assembly's price, whether its own or a catalogue's, is never counted."""
    context, bom, own = lines.context, lines.bom, lines.buying.own
    catalogue = context.catalogue
    if (priced := bom.is_assembly & ~np.isnan(own.unit_price[:, 0])).any():
        stated = own.price * lines.quantities.needed
        context.report(
            "assembly-price",
            differs(stated, lines.rolled_up) & (stated != 0) & priced[:, None],
            lambda line: bom.origin(line, own.column(line)),
            '"{part}" costs what its parts cost, {cost}. Its own price, which comes to {own}, is not counted.',
            part=bom.names,
            cost=_priced(lines.rolled_up),
            own=_priced(stated),
        )
    for line in np.flatnonzero(bom.is_assembly & ~priced).tolist():
        item = catalogue.find(bom.names[line])
        if item is not None and catalogue.break_count[item]:
            cell = catalogue.origin(catalogue.first_offer[item], "price")
            message = f'"{bom.names[line]}" costs what its parts cost. Its price in {cell} is not counted.'
            context.problems.warn("assembly-price", message, bom.name_origin(line))


def _report_assembly_material(lines: Lines) -> None:
    """A weldment names the material that its parts pay for. A housing with bought inserts has nobody to pay."""
    bom = lines.bom
    has_material = lines.items.materials[:, :1] >= 0
    if not (suspects := bom.is_assembly & has_material[:, 0] & lines.pays_for_material.any(axis=1)).any():
        return
    suspects &= bom.added_up(has_material.astype(float))[:, 0] == 1
    suspects &= [any(cells) for cells in zip(*map(bom.text, ("mass", "volume", "shape")), strict=True)]
    message = (
        '"{part}" costs what its parts cost, so its own material is not bought. '
        "To buy it, give it a line under this one."
    )
    lines.context.report("assembly-material", suspects, "material", message, part=bom.names)


def _report_partial_masses(lines: Lines) -> None:
    """A process that goes by an assembly's mass, where a part of it has none."""
    bom = lines.bom
    by_mass = np.zeros(bom.size, bool)
    for charge in lines.charges:
        if charge.cost.variables.keys() & {"mass", "stock_mass"}:
            by_mass[charge.cost.lines] |= charge.active.any(axis=1)
    if not (by_mass := by_mass & bom.is_assembly).any():
        return
    left_out = bom.added_up(lines.masses.unknown[:, None].astype(float))[:, 0]
    lines.context.report(
        "mass-incomplete",
        by_mass & (left_out > 0),
        "mass",
        'the process of "{part}" goes by its mass, which leaves out {lines} with none.',
        part=bom.names,
        lines=lambda line: counted(int(left_out[line]), "line"),
    )


def _report_unlike_namesakes(lines: Lines) -> None:
    """Lines of one name share a set-up and a tool, which is right only if they are one part."""
    bom = lines.bom
    shares = np.zeros(bom.size, bool)
    for charge in lines.charges:
        shares[charge.cost.lines] |= ((charge.set_up > 0) | (charge.tool > 0)).any(axis=1)
    others = bom.first_of_part(shares)
    masses, materials = or_zero(lines.masses.bought[:, 0]), lines.items.materials[:, 0]
    unlike = ~np.isclose(masses, masses[others], rtol=1e-6, atol=0) | (materials != materials[others])
    lines.context.report(
        "duplicate-part",
        shares & unlike,
        bom.name_origin,
        '"{part}" has another mass or material than in {other}, but by its '
        "name it shares that line's set-up and tools. If it is another part, rename it.",
        part=bom.names,
        other=lambda line: bom.origin(others[line]),
    )
