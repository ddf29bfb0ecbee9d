"""Prices that are old or only assumed, and tools and work that nobody pays for."""

import datetime
from collections.abc import Iterator

import numpy as np

from costing.analysis.audit import effects
from costing.analysis.audit.findings import Effect, Finding, Instance, gathered_finding
from costing.arrays import Floats, first, non_blank
from costing.estimate.context import Stage
from costing.estimate.lines import Lines
from costing.formulas.display import counted, fixed, percent, price
from costing.formulas.units import PLAIN
from costing.model.listings import part_of, price_origin
from costing.model.model import Model
from costing.problems import Origin
from costing.project.project import is_assumed

RISE = 0.1  # by which a doubtful price is raised, to show how much it matters


def stages_in_use(model: Model) -> dict[Stage, Lines]:
    return {stage: estimate.lines for stage, estimate in model.estimates.items() if estimate.is_used}


def stale_prices(model: Model, today: datetime.date, max_age: int) -> Iterator[Finding]:
    found: dict[Origin, tuple[float, str]] = {}
    spent: dict[Stage, float] = {}
    for stage, lines in stages_in_use(model).items():
        for line, date, where in _dated(lines):
            if (today - date).days > max_age:
                cost, item = float(lines.purchase[line, 0]), lines.buying.items[line, 0]
                name = model.project.catalogue.names[item] if item >= 0 else lines.bom.names[line]
                spent[stage] = spent.get(stage, 0.0) + cost
                so_far = found[where][0] if where in found else 0.0
                found[where] = so_far + cost * (stage == "production"), f"{name}: priced on {date}"
    if found:
        ranked = sorted(found.items(), key=lambda pair: -pair[1][0])
        instances = [Instance(f"{text}, {price(cost)} a unit", where) for where, (cost, text) in ranked]
        message = (
            f"{counted(len(found), 'price')} {'is' if len(found) == 1 else 'are'} more than "
            f"{counted(max_age, 'day')} old, for {_of_unit_cost(model, spent.get('production', 0.0))}."
        )
        yield gathered_finding("advice", "stale-price", message, instances, _if_dearer(model, spent))


def _dated(lines: Lines) -> Iterator[tuple[int, datetime.date, Origin]]:
    """The lines that pay a price with a Price date, but for prices that are set for this run."""
    job, buying = lines.context, lines.buying
    catalogue, bom = job.project.catalogue, job.bom
    listed = [date for columns in catalogue.lists for date in columns.table.dates("price_date")]
    own, rows = bom.table.dates("price_date"), bom.rows("price_date")
    for line in np.flatnonzero(lines.processed | (lines.purchase[:, 0] != 0)).tolist():
        if (offer := buying.offers[line, 0]) >= 0:
            if (date := listed[offer]) and not job.prices.is_replaced(catalogue.names[buying.items[line, 0]]):
                yield line, date, catalogue.origin(offer, "price_date")
        elif (
            buying.has_own_price[line]
            and (date := own[rows[line]])
            and not job.prices.is_replaced(bom.names[line])
        ):
            yield line, date, bom.origin(line, "price_date")


def assumed_prices(model: Model) -> Iterator[Finding]:
    stages = stages_in_use(model)
    places: dict[int, Instance] = {}
    for stage, lines in stages.items():
        amounts = lines.assumed[:, 0]
        for line in np.argsort(-np.abs(amounts), kind="stable")[: np.count_nonzero(amounts)].tolist():
            text = f"{part_of(lines, line)}: {price(amounts[line])} a {'unit' if stage == 'production' else stage}"
            places.setdefault(line, Instance(text, _assumption(lines, line)))
    if places:
        spent = {stage: float(lines.assumed.sum()) for stage, lines in stages.items()}
        message = (
            f"assumed prices, sizes or rates are behind {counted(len(places), 'line')}, "
            f"for {_of_unit_cost(model, spent['production'])}."
        )
        yield gathered_finding(
            "advice", "assumed-price", message, [*places.values()], _if_dearer(model, spent)
        )


def _assumption(lines: Lines, line: int) -> Origin:
    offer, sources = lines.buying.offers[line, 0], lines.catalogue.texts("source")
    where = price_origin(lines, line) if offer >= 0 and is_assumed(sources[offer]) else None
    return where or lines.bom.name_origin(line)


def _of_unit_cost(model: Model, amount: float) -> str:
    whole = first(model.estimate.unit_cost)
    share = f" ({percent(amount / whole, 0)})" if 0 < 0.005 * whole <= amount <= whole else ""
    return f"{fixed(amount)} of the unit cost{share}"


def _if_dearer(model: Model, spent: dict[Stage, float]) -> Effect | None:
    premise = f"At {percent(RISE, 0)} more"
    return effects.of_lines(model, premise, {stage: RISE * amount for stage, amount in spent.items()})


def missing_work(model: Model) -> Iterator[Finding]:
    """Pieces that are costed by their material alone. Stock that is counted in kg or metres is no piece."""
    lines = model.estimate.lines
    bom, quantities = lines.bom, lines.quantities
    of_material = (lines.buying.items[:, 0] >= 0) & (lines.items.parts[:, 0] < 0)
    pieces = ~np.isnan(quantities.sizes(PLAIN)[:, 0]) & (quantities.needed[:, 0] > 0)
    # An assembly's process may include cutting its stock, unless other stock in it has work of its own.
    cut = lines.processed & non_blank(bom.text("shape"))
    covered = np.append(lines.processed, False)[bom.parents] & ~np.isin(bom.parents, bom.parents[cut])
    bare = np.flatnonzero(of_material & pieces & ~lines.processed & ~covered)
    instances = [
        Instance(
            f"{bom.names[line]}: {price(lines.purchase[line, 0])} of material", bom.origin(line, "process")
        )
        for line in bare[np.argsort(-lines.purchase[bare, 0], kind="stable")].tolist()
    ]
    if instances:
        message = f"no work is counted for {counted(len(instances), 'made part')}. Give each a Process or operations."
        yield gathered_finding("advice", "no-work", message, instances)


def missing_tools(model: Model) -> Iterator[Finding]:
    """Parts made by a process that needs a tool, for which nothing is counted."""
    lines = model.estimate.lines
    job, bom = lines.context, lines.bom
    quotes: Floats = job.measure("tool_cost", "")[:, 0]
    shares = job.measure("tool_share", "")[:, 0]
    processes: dict[str, dict[int, tuple[float, Instance]]] = {}
    for charge in lines.charges:
        cost, formula = charge.cost, charge.cost.process.tooling
        if formula is None:
            continue
        usual = job.scope.evaluate(formula, cost.variables).value + np.zeros_like(cost.tool)
        made = charge.active[:, 0] & (lines.quantities.needed[cost.lines, 0] > 0)
        for at in np.flatnonzero(made & (cost.tool[:, 0] == 0)).tolist():
            line = int(cost.lines[at])
            tool = float(quotes[line] if quotes[line] > 0 else usual[at, 0])
            column = "tool_share" if shares[line] == 0 else "tool_cost" if quotes[line] == 0 else None
            text = f"a tool costs {fixed(tool)}" if tool else "the process gives its tool no cost"
            instance = Instance(
                f"{bom.names[line]}: {text}", bom.origin(line, column) if column else formula.origin
            )
            processes.setdefault(cost.process.name, {}).setdefault(bom.part_numbers[line], (tool, instance))
    for process, parts in processes.items():
        tools = sorted(parts.values(), key=lambda pair: -pair[0])
        amount = sum(tool for tool, _ in tools)
        effect = effects.of_tools(model, "With these tools", amount) if amount else None
        message = f"{process} needs a tool, but none is budgeted for {counted(len(tools), 'part')}."
        yield gathered_finding("failure", "no-tool", message, [instance for _, instance in tools], effect)
