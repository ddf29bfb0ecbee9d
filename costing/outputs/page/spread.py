"""The chart of how sure the result is."""

import math
from collections.abc import Iterator

import numpy as np
import plotly.graph_objects as go

from costing.analysis.price_ranges import uncertain_prices
from costing.analysis.risk import USUAL_DRAWS, Risk, simulate
from costing.analysis.variables import inputs_in_use
from costing.formulas.display import fixed, percent, significant
from costing.model.model import Model
from costing.outputs import what_if_wording as words
from costing.outputs.page import plots
from costing.outputs.page.cards import Card, Chart, Row, Table, Worry
from costing.outputs.page.labels import FIGURE_NAMES, figure_axis
from costing.outputs.page.plots import BLUE
from costing.outputs.wording import horizon_words, sentence_case

_CELLS, _FEWEST_DRAWS = 20_000_000, 200  # BOM lines times draws, which bounds the time
_BINS = 30
_LIKELY = 0.1  # a chance from which the first screen tells of it


def spread(model: Model) -> Iterator[Card]:
    if (model.unpriced and not model.allow_unpriced) or not _has_ranges(model):
        return
    draws = min(USUAL_DRAWS, max(_FEWEST_DRAWS, _CELLS // model.project.bom.size))
    yield spread_card(model, simulate(model, draws))


def spread_card(model: Model, result: Risk) -> Card:
    """Of the payback; or of the NPV where most draws have none, or of the unit cost with no business case."""
    name = "unit_cost"
    if payback := result.spreads.get("payback_months"):
        name = "payback_months" if 0 < payback.percentile(50) < math.inf else "npv"
    drawn = words.what_is_drawn(result)
    notes = [f"From {result.draws:,} random trials over the ranges of {drawn}. All else is taken as certain."]
    notes += [sentence_case(warning.message) for warning in result.warnings]
    title = f"The spread of the {FIGURE_NAMES[name].lower()}"
    lead, chances = _spread_lead(model, result, name), _chances(model, result)
    rows = [Row([what, words.chance(chance)]) for what, chance, _ in chances]
    table = Table(("What could go wrong", "Chance"), "lr", rows) if rows else None
    likely = [
        f"{what}: {percent(chance, 0)} chance."
        for what, chance, is_so in chances
        if chance >= _LIKELY and not is_so
    ]
    worry = Worry("doubt", "Within the ranges given, the plan has real risks.", " ".join(likely))
    chart = _histogram(model, result, name)
    return Card(lead, chart, table, notes, worries=[worry] if likely else [], title=title)


def _has_ranges(model: Model) -> bool:
    return any(each.range for each in inputs_in_use(model)) or bool(uncertain_prices(model, 100).prices)


def _spread_lead(model: Model, result: Risk, name: str) -> str:
    low, middle, high = map(result.spreads[name].percentile, (10, 50, 90))
    if name != "payback_months":
        ends = f"{words.number(name, low)} and {words.number(name, high)} {model.project.currency}"
        return f"In 8 trials of 10 it lies between {ends.strip()}."
    late = f"9 in 10 within {fixed(high, 1)} months"
    if not math.isfinite(high):
        late = f"more than 1 in 10 not within {horizon_words(model)}"
    return f"Half the trials pay back within {fixed(middle, 1)} months, and {late}."


def _histogram(model: Model, result: Risk, name: str) -> Chart | None:
    values = result.spreads[name].values
    values = values[np.isfinite(values)]
    if np.ptp(values) <= 1e-9 * np.abs(values).max():
        return None
    counts, edges = np.histogram(values, _BINS)
    shares, middles = counts / result.draws, (edges[:-1] + edges[1:]) / 2
    tips = [
        plots.tip(f"{significant(start, 3)} to {significant(end, 3)}", f"{words.chance(share)} of the trials")
        for start, end, share in zip(edges[:-1], edges[1:], shares, strict=True)
    ]
    bars = go.Bar(x=middles.tolist(), y=(100 * shares).tolist(), marker={"color": BLUE}, hovertext=tips)
    figure = plots.plot([bars], figure_axis(model, name), "Share of the trials [%]")
    figure.layout.bargap = 0.08
    figure.layout.xaxis.nticks = 7
    if math.isfinite(base := result.base.figure(name)):
        plots.mark(figure, base, f"As planned: {words.number(name, base)}", (base - edges[0]) / np.ptp(edges))
    return Chart(figure)


def _chances(model: Model, result: Risk) -> list[tuple[str, float, bool]]:
    """What could go wrong, its chance, and whether it is so already in the plan."""
    found, base = [], result.base
    if model.has_business:
        never = result.spreads["payback_months"].never / result.draws
        loss = result.spreads["npv"].chance_below_zero
        found += [
            (f"No payback within {horizon_words(model)}", never, math.isinf(base.figure("payback_months"))),
            ("A net present value below zero", loss, base.figure("npv") < 0),
        ]
    if result.step_fails:
        found.append(("A failed design check", result.design_fails, bool(base.failed)))
    unmet = result.unmet.items()
    return found + [(f"Missing “{name}”", chance, name in base.unmet) for name, chance in unmet if chance]
