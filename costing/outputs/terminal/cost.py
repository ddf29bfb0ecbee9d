"""What `costing cost` prints."""

import math

import numpy as np

from costing.arrays import first
from costing.estimate.estimate import Estimate
from costing.estimate.line_rules import further_costs
from costing.formulas.display import counted, fixed, percent, price, significant
from costing.model.listings import assembly_listing, category_listing, description_of, part_of, rows_of
from costing.outputs import cautions, wording
from costing.outputs.terminal.screen import paragraph, say, table
from costing.outputs.wording import with_unit

MOST_ROWS = 12


def _share(amount: float, whole: float) -> str:
    return percent(amount / whole, 0) if whole > 0 else ""


def show_cost(estimate: Estimate, every_line: bool) -> None:
    say(wording.cost_verdict(estimate), strong=True)
    for sentence in wording.against_own_total(estimate):
        say(sentence)
    _show_categories(estimate, every_line)
    _show_assemblies(estimate, every_line)
    _show_lines(estimate, every_line)
    paragraph([*_tooling_and_mass(estimate), *cautions.assumed(estimate)])


def _show_categories(estimate: Estimate, every_line: bool) -> None:
    whole = first(estimate.unit_cost)
    amounts = [(row["category"], row["total"]) for row in rows_of(category_listing(estimate))]
    if len(amounts) > 2 * MOST_ROWS and not every_line:
        rest = amounts[MOST_ROWS:]
        amounts = [*amounts[:MOST_ROWS], (f"{len(rest):,} more", sum(amount for _, amount in rest))]
    if len(amounts) > 1:
        rows = [(name, fixed(amount), _share(amount, whole)) for name, amount in amounts]
        table(
            ("Category", with_unit("Cost", estimate.project.currency), "Share"),
            rows,
            "lrr",
            ("Total", fixed(whole), ""),
        )


def _show_assemblies(estimate: Estimate, every_line: bool) -> None:
    """Those of the first level that has more than one. The list of all lines shows the others."""
    depths = estimate.project.bom.depths[estimate.project.bom.is_assembly]
    if every_line or not len(depths):
        return
    level = next((depth for depth, count in enumerate(np.bincount(depths)) if count > 1), 0) + 1
    found = sorted(
        (row for row in rows_of(assembly_listing(estimate)) if row["level"] == level),
        key=lambda row: -row["total"],
    )
    rows = [
        (row["assembly"], fixed(row["total"]), _share(row["total"], first(estimate.unit_cost)))
        for row in found[:MOST_ROWS]
    ]
    header = "Assembly" if len(rows) == len(found) else f"Dearest of {len(found):,} assemblies"
    table((header, with_unit("Cost", estimate.project.currency), "Share"), rows, "lrr")


def _show_lines(estimate: Estimate, every_line: bool) -> None:
    lines, bom = estimate.lines, estimate.project.bom
    every_line = every_line or bom.size <= MOST_ROWS
    own = np.flatnonzero(~bom.is_assembly | lines.processed)
    shown = (
        np.arange(bom.size)
        if every_line
        else own[np.argsort(-lines.total[own, 0], kind="stable")[:MOST_ROWS]]
    )
    further = {
        rule.header: lines.costs[rule.name] for rule in further_costs() if lines.costs[rule.name].any()
    }
    further = {header: bom.added_up(cost) if every_line else cost for header, cost in further.items()}
    rows = []
    for line in shown.tolist():
        needed, unit = lines.quantities.needed[line, 0], lines.quantities.unit(line).label
        total = (lines.rolled_up if every_line else lines.total)[line, 0]
        name, description = part_of(lines, line), description_of(lines, line)
        name = f"{name}: {description}" if description and description != name else name
        indent = ". " * int(bom.depths[line]) * every_line
        unpriced = lines.unpriced[line] and total == 0
        each, cost = ("no price", "") if unpriced else (price(total / needed) if needed else "", fixed(total))
        within = (fixed(amounts[line, 0]) for amounts in further.values())
        count = f"{significant(needed)} {'' if unit == 'each' else unit[:6]}".strip()
        rows.append((indent + (name if every_line else _clipped(name)), count, each, cost, *within))
    headers = [
        "Line" if every_line else "Dearest lines",
        "Qty",
        "Each",
        with_unit("Cost", estimate.project.currency),
    ]
    table([*headers, *(f"Of it {header.lower()}" for header in further)], rows, "lrrr" + "r" * len(further))
    if not every_line and len(shown) < len(own):
        say(f"These are {len(shown)} of {counted(len(own), 'line')}. Add --lines to see them all.")


def _clipped(text: str, width: int = 44) -> str:
    return text if len(text) <= width else text[: width - 3].rstrip() + "..."


def _tooling_and_mass(estimate: Estimate) -> list[str]:
    found, masses = [], estimate.lines.masses
    if tooling := first(estimate.tooling_cost):
        found.append(
            f"Tooling costs {wording.money(tooling, estimate.project.currency)}, apart from the unit cost."
        )
    if not math.isnan(mass := first(masses.machine)) and not (
        estimate.project.bom_alone and masses.unknown.any()
    ):
        unknown = f", leaving out {counted(int(masses.unknown.sum()), 'line')} with no mass" * bool(
            masses.unknown.any()
        )
        found.append(f"It weighs {significant(mass)} kg{unknown}.")
    return found
