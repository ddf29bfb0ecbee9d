"""The charts of a business case."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import plotly.graph_objects as go

from costing.analysis.volume import break_even_lines
from costing.arrays import Floats, first
from costing.finance.plan import Investment
from costing.formulas.display import fixed, significant
from costing.model.model import Model
from costing.outputs import wording
from costing.outputs.page import plots
from costing.outputs.page.cards import Card, Cell, Chart, Key
from costing.outputs.page.plots import BLUE, GREY, INK, ORANGE, RED, SKY, Bar, tip
from costing.outputs.wording import money, with_unit

_MOST_BARS = 24
_SPANS = {"quarter": 4, "half-year": 2, "year": 1}  # and how many a year has


def cash_flow(model: Model) -> Iterator[Card]:
    if not model.has_business:
        return
    appraisal, currency = model.business.appraisal, model.project.currency
    flow, plan = appraisal.flow, appraisal.plan
    months = np.arange(plan.horizon + 1) * 12 / plan.periods_per_year
    bars, legend = _net_bars(model, months)
    series = {Key("Cumulative", BLUE, "solid"): flow["cumulative"]}
    if first(plan.discount_rate):
        series[Key("Discounted", GREY, "dot")] = flow["discounted_cumulative"]
    traces = [bars]
    for key, amounts in series.items():
        times, cash = months.tolist(), amounts[:, 0].tolist()
        tips = [
            tip(_after(x), f"{key.label}: {money(y, currency, 0)}") for x, y in zip(times, cash, strict=True)
        ]
        traces.append(plots.line(key, times, cash, tips))
    time = first(appraisal.payback_months)
    payback = f"Payback: {wording.months(time, model)}"
    if time > 0:
        traces.append(plots.point(time, 0, tip(payback)))
    figure = plots.plot(traces, "Months from today", with_unit("Cash", currency))
    step = 12 if months[-1] >= 36 else 3 if months[-1] > 12 else 1
    figure.layout.xaxis.update(zeroline=False, dtick=step * math.ceil(months[-1] / step / 10))
    if time > 0:
        plots.mark(figure, time, payback, time / months[-1])
    lead = "Cash never falls below zero."
    if peak := first(appraisal.peak_funding):
        when = _after(months[int(first(appraisal.peak_funding_period))]).lower()
        lead = f"Cash is lowest {when}, at {money(-peak, currency, 0)}."
    yield Card(lead, Chart(figure, [*legend, *series]))


def _after(months: float) -> str:
    return f"After {significant(months, 3)} {'month' if months == 1 else 'months'}" if months else "Today"


def _net_bars(model: Model, months: Floats) -> tuple[go.Bar, list[Key]]:
    """Many short periods would give bars too small to see beside the cumulative line, so they are summed."""
    appraisal = model.business.appraisal
    per_year, horizon = appraisal.plan.periods_per_year, appraisal.plan.horizon
    spans: dict[str, int] = {model.business.spec.period: 1}
    spans |= {name: per_year // count for name, count in _SPANS.items() if per_year % count == 0}
    span = next((name for name, periods in spans.items() if horizon <= _MOST_BARS * periods), "year")
    starts = np.array([0, *range(1, horizon + 1, spans[span])])
    net = np.add.reduceat(appraisal.flow["net"][:, 0], starts).tolist()
    ends = months[np.append(starts[1:] - 1, horizon)]
    begins = np.append(-ends[1] / 2, ends[:-1])
    names = ["Today", *(f"From {significant(a, 3)} to {significant(b, 3)} months" for a, b in pairwise(ends))]
    keys = [Key(f"Net in, by {span}", SKY), Key("Net out", ORANGE)]
    cash = (f"Net cash: {money(amount, model.project.currency, 0)}" for amount in net)
    bars = go.Bar(
        x=((begins + ends) / 2).tolist(),
        y=net,
        width=(0.85 * (ends - begins)).tolist(),
        marker={"color": [keys[amount < 0].colour for amount in net]},
        hovertext=[*map(tip, names, cash)],
    )
    return bars, keys if any(amount > 0 for amount in net) else [Key(f"Net out, by {span}", ORANGE)]


def break_even(model: Model) -> Iterator[Card]:
    if not (model.has_business and model.business.is_sold and first(model.business.yearly_sales)):
        return
    business, currency = model.business, model.project.currency
    lines, planned = break_even_lines(model), first(business.yearly_sales)
    units = lines.units.tolist()
    series = {
        Key("Revenue", BLUE, "solid"): lines.revenue.tolist(),
        Key("All costs", RED, "dash"): lines.costs.tolist(),
        Key("Fixed costs and depreciation", GREY, "dot"): [float(lines.costs[0])] * len(units),
    }
    traces, legend = [], [*series]
    for key, amounts in series.items():
        points = zip(units, amounts, strict=True)
        tips = [tip(key.label, f"{money(y, currency, 0)} at {significant(x, 3)} units") for x, y in points]
        traces.append(plots.line(key, units, amounts, tips))
    if (even := first(business.appraisal.break_even_units)) > 0:
        legend.append(Key(f"Break-even: {wording.whole_units(even)} units", INK, "point"))
        revenue = first(business.break_even_revenue)
        traces.append(plots.point(even, revenue, tip(legend[-1].label, money(revenue, currency, 0))))
    figure = plots.plot(traces, "Units sold in a year", with_unit("In a year", currency))
    plots.mark(figure, planned, f"Planned: {significant(planned, 2)} units", planned / units[-1])
    notes = wording.left_out_of_break_even(model)
    yield Card(wording.break_even_verdict(model), Chart(figure, legend), notes=notes)


def investments(model: Model) -> Iterator[Card]:
    if not model.has_business:
        return
    appraisal, currency = model.business.appraisal, model.project.currency
    entries = sorted(appraisal.plan.investments, key=lambda each: each.start)
    paid = [(Cell(each.name, _when(each, model)), first(each.amount)) for each in entries]
    bars = [Bar(name, amount, fixed(amount, 0)) for name, amount in paid if amount]
    if len(bars) < 2:
        return
    lead = f"{money(appraisal.investment, currency, 0)} in all, in the order in which it is paid."
    yield Card(lead, plots.bar_chart(bars, with_unit("Amount", currency)))


def _when(investment: Investment, model: Model) -> str:
    period, start, end = wording.period_word(model), investment.start, investment.end
    return f"{period}s {start} to {end}" if end > start else f"{period} {start}" if start else "today"
