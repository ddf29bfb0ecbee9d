"""What the reader of an estimate must be told: lines with no price, and figures that do not agree."""

import numpy as np

from costing.arrays import Floats
from costing.estimate.buying import why_unconverted
from costing.estimate.job import line_problems
from costing.estimate.lines import Lines
from costing.estimate.own_prices import differs
from costing.formulas.display import fixed, price
from costing.problems import Origin, Problem, Severity


def unpriced_problems(lines: Lines, severity: Severity = "warning") -> list[Problem]:
    return line_problems("unpriced-line", lines.unpriced, lambda line: _why_unpriced(lines, line), severity)


def _why_unpriced(lines: Lines, line: int) -> tuple[str, Origin]:
    job, buying = lines.job, lines.buying
    bom, catalogue = job.bom, job.project.catalogue
    name = f'"{bom.names[line]}"' if bom.names[line] else "this line"
    if lines.quantities.unreadable[line]:
        return f'the quantity of {name}, "{bom.text("quantity")[line]}", is not a number.', bom.origin(
            line, "quantity"
        )
    if (item := buying.items[line, 0]) >= 0:
        if np.isnan(buying.amount[line, 0]):
            return why_unconverted(job, lines.quantities, buying, lines.masses, line)
        offer = buying.offers[line, 0] if buying.offers[line, 0] >= 0 else catalogue.describing("part")[item]
        cell = catalogue.origin(max(offer, 0), "price")
        return f'the catalogue has no price for "{catalogue.names[item]}": see {cell}.', bom.name_origin(line)
    for column in ("unit_price", "total"):
        if text := bom.text(column)[line]:
            return f'{name} has no price: "{text}" is not a number.', bom.origin(line, column)
    if not catalogue.names:
        return f"{name} has no price.", bom.origin(
            line, "unit_price" if "unit_price" in bom.columns else "total"
        )
    if material := bom.text("material")[line]:
        return f"{name} has no price: {catalogue.unknown(material, material=True)}", bom.origin(
            line, "material"
        )
    if lines.processed[line]:
        return f"{name} has no Material to be made of.", bom.origin(line, "material")
    return catalogue.unknown(bom.names[line]), bom.name_origin(line)


def report_doubts(lines: Lines) -> None:
    job, bom, own = lines.job, lines.job.bom, lines.buying.own
    job.problems.extend(unpriced_problems(lines))
    free = (
        (lines.buying.price == 0).all(axis=1)
        & (lines.total == 0).all(axis=1)
        & (lines.quantities.needed[:, 0] > 0)
    )
    job.report(
        "zero-price",
        free,
        lambda line: (f'"{bom.names[line]}" is counted as free.', bom.origin(line, "unit_price")),
    )

    def overruled(line: int) -> tuple[str, Origin]:
        message = f'"{bom.text("unit_price")[line]}" is not a number, so the price in the catalogue is used.'
        return message, bom.origin(line, "unit_price")

    job.report("price-remark", own.remarks & (lines.buying.items[:, 0] >= 0) & ~lines.unpriced, overruled)
    if (priced_assemblies := bom.is_assembly & ~np.isnan(own.price[:, 0])).any():
        stated = own.price * lines.quantities.needed

        def describe(line: int) -> tuple[str, Origin]:
            message = (
                f'"{bom.names[line]}" costs what its parts cost, {price(lines.rolled_up[line, 0])}. '
                f"Its own price, which comes to {price(stated[line, 0])}, is not counted."
            )
            return message, bom.origin(line, "unit_price" if np.isnan(own.total[line, 0]) else "total")

        job.report(
            "assembly-price",
            differs(stated, lines.rolled_up) & (stated != 0) & priced_assemblies[:, None],
            describe,
        )
    _compare_file_total(lines)


def _compare_file_total(lines: Lines) -> None:
    stated = lines.job.bom.table.file_total
    ours: Floats = lines.total.sum(axis=0)
    if (
        stated
        and len(ours) == 1
        and not lines.job.prices.overridden_names()
        and differs(np.array(stated.value), ours)[0]
    ):
        message = (
            f"the file's own total is {fixed(stated.value)}, but its lines come to {fixed(ours[0])}, "
            f"{fixed(abs(ours[0] - stated.value))} {'more' if ours[0] > stated.value else 'less'}."
        )
        lines.job.problems.warn("file-total", message, stated.where)
