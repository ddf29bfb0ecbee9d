"""The charts of what a unit costs."""

from collections.abc import Iterator, Mapping

import numpy as np
import plotly.graph_objects as go

from costing.analysis.volume import CostCurve, cost_by_batch, cost_by_volume, has_process_choice
from costing.arrays import first
from costing.estimate.estimate import Estimate
from costing.estimate.lines import Lines
from costing.formulas.display import counted, fixed, significant
from costing.model.listings import description_of, part_of
from costing.model.model import Model, run
from costing.outputs.page import plots
from costing.outputs.page.cards import Card, Cell, Chart, Key
from costing.outputs.page.labels import in_brief, is_part_number, share_of
from costing.outputs.page.plots import BLUE, GREEN, GREY, INK, ORANGE, RED, SKY, Bar
from costing.outputs.wording import money, with_unit

_MOST_PARTS, _MOST_CATEGORIES = 10, 7


def dearest_parts(model: Model) -> Iterator[Card]:
    """A part that is used in several places counts as one."""
    estimate = model.estimate
    lines, bom, currency = estimate.lines, estimate.project.bom, estimate.project.currency
    items = np.where(lines.items.sized, lines.items.parts[:, 0], -1)
    parts = np.where(items >= 0, -1 - items, bom.part_numbers)
    _, firsts, places = np.unique(parts, return_index=True, return_inverse=True)
    costs = np.bincount(places, lines.total[:, 0])
    assumed = np.bincount(places, lines.assumed[:, 0]) > 0
    dearest = [at for at in np.argsort(-costs, kind="stable")[:_MOST_PARTS].tolist() if costs[at] > 0]
    if len(dearest) < 2:
        return
    whole, bars = first(estimate.unit_cost), []
    for at in dearest:
        colour = SKY if assumed[at] else BLUE
        bars.append(Bar(_part_label(lines, int(firsts[at])), costs[at], fixed(costs[at]), colour))
    keys = [Key("From a listed price", BLUE), Key("Rests on an assumption", SKY)]
    legend = [key for key in keys if assumed[dearest].any() and key.colour in {bar.colour for bar in bars}]
    together = float(costs[dearest].sum())
    share = f"or {share_of(together, whole)} of the unit cost" if together <= whole else "before credits"
    lead = f"These {len(bars)} come to {money(together, currency)}, {share}."
    yield Card(lead, plots.bar_chart(bars, with_unit("Cost in one unit", currency), legend))


def _part_label(lines: Lines, line: int) -> Cell:
    """A catalogue's description holds wherever the part is used, and a line's may be of that use alone."""
    name, item = part_of(lines, line), int(lines.items.parts[line, 0])
    if lines.bom.is_assembly[line]:
        return Cell(name, "the work on it, without its parts")
    listed = lines.catalogue.item_texts("description")[item] if item >= 0 else ""
    description = in_brief(listed or description_of(lines, line))
    helps = description != name and (is_part_number(name) or len(description) <= 30)
    return Cell(name, description if helps else "")


def _main_categories(*estimates: Estimate) -> list[tuple[str, list[float]]]:
    """Each category's cost in each estimate, the dearest first, with the smallest taken together."""
    stages = [{name: first(cost) for name, cost in each.categories.items()} for each in estimates]
    names = dict.fromkeys(name for stage in stages for name, cost in stage.items() if cost)
    rows = [(name, [stage.get(name, 0.0) for stage in stages]) for name in names]
    rows.sort(key=lambda row: -max(map(abs, row[1])))
    if len(rows) <= _MOST_CATEGORIES + 1:
        return rows
    rest = rows[_MOST_CATEGORIES:]
    sums = np.sum([costs for _, costs in rest], axis=0).tolist()
    return [*rows[:_MOST_CATEGORIES], (f"{len(rest):,} other categories", sums)]


def waterfall(model: Model) -> Iterator[Card]:
    estimate, currency = model.estimate, model.project.currency
    cost = first(estimate.unit_cost)
    steps = [(name, costs[0], "relative") for name, costs in _main_categories(estimate)]
    sold = model.has_business and model.business.is_sold
    if len(steps) < 2 and not sold:
        return
    steps.append(("Unit cost", cost, "total"))
    title, lead = "From parts to unit cost", "What each kind of cost adds."
    if sold:
        price = first(model.business.appraisal.plan.price)
        margin = first(model.business.unit_margin)
        steps += [
            ("Margin" if margin >= 0 else "Loss on each unit", margin, "relative"),
            ("Price", price, "total"),
        ]
        title, lead = "From parts to price", f"Each unit loses {money(-margin, currency)}."
        if margin >= 0 and price > 0:
            lead = f"Each unit leaves {money(margin, currency)}, or {share_of(margin, price)} of its price."
    trace = go.Waterfall(
        x=[amount for _, amount, _ in steps],
        y=list(range(len(steps))),
        measure=[measure for _, _, measure in steps],
        orientation="h",
        hovertext=[plots.tip(name, money(amount, currency)) for name, amount, _ in steps],
        connector={"visible": False},
        increasing={"marker": {"color": BLUE}},
        decreasing={"marker": {"color": RED}},
        totals={"marker": {"color": INK}},
    )
    rows = [(Cell(name), fixed(amount)) for name, amount, _ in steps]
    yield Card(lead, plots.row_chart([trace], rows, with_unit("For one unit", currency)), title=title)


def prototype(model: Model) -> Iterator[Card]:
    if model.project.bom_alone:
        return
    # Apart from the page's own model, whose warnings would otherwise come to include the prototype's.
    estimate = run(model.project, allow_unpriced=True).estimates["prototype"]
    production, currency = model.estimate, model.project.currency
    one, many = first(estimate.unit_cost), first(production.unit_cost)
    if fixed(one) == fixed(many):
        return
    rows = _main_categories(estimate, production)
    keys = [Key("Prototype", ORANGE), Key("Production", BLUE)]
    traces = []
    for at, key in enumerate(keys):
        bars = [Bar(Cell(name, key.label), c[at], money(c[at], currency), key.colour) for name, c in rows]
        traces.append(plots.bar_trace(bars, lane=(at, len(keys))))
    labels = [(Cell(name), " → ".join(map(fixed, costs))) for name, costs in rows]
    chart = plots.row_chart(traces, labels, with_unit("Cost of one unit", currency), keys)
    lead = f"A prototype costs {money(one, currency)}, and a unit in production {money(many, currency)}."
    missing = int(estimate.lines.unpriced.sum())
    note = f"The prototype's cost is incomplete: {counted(missing, 'line')} could not be priced."
    yield Card(lead, chart, notes=[note] if missing else [])


def cost_against_volume(model: Model) -> Iterator[Card]:
    """A machine that is built once, for own use, has no volume."""
    built_once = model.has_business and not model.business.appraisal.flow["units_made"].any()
    if model.project.bom_alone or built_once:
        return
    currency = model.project.currency
    if not (curve := cost_by_batch(model)).is_flat:
        chart = _curves({Key("Unit cost", BLUE, "solid"): curve}, "Units in a batch", currency)
        lead = f"Larger batches spread set-up and reach price breaks: {_from_to(curve, currency)}."
        yield Card(lead, chart, key="batch", title="Unit cost against batch size")
    curves = {Key("With the planned processes", BLUE, "solid"): (curve := cost_by_volume(model))}
    if has_process_choice(model):
        cheapest = cost_by_volume(model, cheapest_process=True)
        if not np.allclose(cheapest.cost, curve.cost):
            curves[Key("With the cheapest process for each volume", GREEN, "dash")] = cheapest
    if not all(each.is_flat for each in curves.values()):
        lead = f"With each unit's share of the tools: {_from_to(curve, currency)}."
        if curve.is_flat:
            lead = "The planned processes need no tools. At some volumes, others would cost less."
        yield Card(lead, _curves(curves, "Units made in all", currency))


def _from_to(curve: CostCurve, currency: str) -> str:
    ends = (f"{money(curve.cost[at], currency)} each for {significant(curve.units[at])}" for at in (0, -1))
    return ", and ".join(ends)


def _curves(curves: Mapping[Key, CostCurve], x_title: str, currency: str) -> Chart:
    def tip(key: Key, units: float, cost: float) -> str:
        return plots.tip(money(cost, currency), f"{x_title}: {significant(units)}", key.label)

    legend, main, traces = [*curves], next(iter(curves.values())), []
    for key, curve in curves.items():
        x, y = curve.units.tolist(), curve.cost.tolist()
        traces.append(plots.line(key, x, y, [tip(key, *point) for point in zip(x, y, strict=True)]))
    if main.planned is not None:
        units, cost = float(main.units[main.planned]), float(main.cost[main.planned])
        legend.append(Key(f"Planned: {significant(units)}, at {money(cost, currency)}", INK, "point"))
        traces.append(plots.point(units, cost, tip(legend[-1], units, cost)))
    figure = plots.plot(traces, f"{x_title} (logarithmic)", with_unit("Cost of one unit", currency))
    figure.layout.xaxis.update(type="log", dtick=1, tickformat=",", showgrid=True, linecolor=GREY)
    return Chart(figure, legend)
