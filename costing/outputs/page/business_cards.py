"""The charts of a business case."""

import math
from collections.abc import Iterator

import plotly.graph_objects as go

from costing.analysis.volume import break_even_lines
from costing.arrays import first
from costing.finance.plan import Investment
from costing.formulas.display import fixed, significant
from costing.model.model import Model
from costing.outputs import wording
from costing.outputs.page import plots
from costing.outputs.page.cards import Card, Cell, Chart, Key
from costing.outputs.page.plots import BLUE, GREY, INK, ORANGE, RED, SKY, Bar, axis_title, tip
from costing.outputs.wording import money


def cash_flow(model: Model) -> Iterator[Card]:
    appraisal, currency, word = model.business.appraisal, model.project.currency, wording.period_word(model)
    flow, periods = appraisal.flow, list(range(appraisal.plan.horizon + 1))
    net, cumulative = flow.net[:, 0].tolist(), flow.cumulative[:, 0].tolist()
    tips = [
        tip(
            f"{word.capitalize()} {at}",
            f"Net cash: {money(net[at], currency, 0)}",
            f"Cumulative: {money(cumulative[at], currency, 0)}",
        )
        for at in periods
    ]
    legend = [
        Key(f"Net cash in, each {word}", SKY),
        Key("Net cash out", ORANGE),
        Key("Cumulative", BLUE, "solid"),
    ]
    colours = [SKY if amount >= 0 else ORANGE for amount in net]
    traces = [
        go.Bar(x=periods, y=net, marker={"color": colours}, hovertext=tips, hoverinfo="text"),
        plots.line(legend[-1], periods, cumulative, tips),
    ]
    legend = [key for key in legend if key.mark != "bar" or key.colour in colours]
    if first(appraisal.plan.discount_rate):
        legend.append(Key("Cumulative, discounted", GREY, "dot"))
        discounted = flow.discounted_cumulative[:, 0].tolist()
        tips = [
            tip(f"{word.capitalize()} {at}", f"Discounted: {money(discounted[at], currency, 0)}")
            for at in periods
        ]
        traces.append(plots.line(legend[-1], periods, discounted, tips))
    unit = "" if model.business.spec.period.isalpha() else model.business.spec.period
    figure = plots.plot(
        traces, axis_title(f"{word.capitalize()}s from today", unit), axis_title("Cash", currency)
    )
    figure.layout.xaxis.update(
        zeroline=False, dtick=_time_step(appraisal.plan.horizon, appraisal.plan.periods_per_year)
    )
    if (time := first(appraisal.payback_periods)) > 0:
        words = f"Payback: {wording.months(appraisal.payback_months, model)}"
        plots.mark(figure, time, words, time / periods[-1])
        figure.add_trace(plots.line(Key("", INK, "point"), [time], [0], [tip(words)]))
    lead = "Cash never falls below zero."
    if peak := first(appraisal.peak_funding):
        lead = f"The most that is out at once is {money(peak, currency, 0)}, in {word} {first(appraisal.peak_funding_period):.0f}."
    yield Card("cash-flow", "Cash flow and payback", lead, Chart(figure, legend))


def _time_step(horizon: int, periods_per_year: int) -> int:
    """Periods between ticks: whole years where there are several."""
    unit = periods_per_year if horizon >= 3 * periods_per_year else 1
    return unit * math.ceil(horizon / unit / 10)


def break_even(model: Model) -> Iterator[Card]:
    business, currency = model.business, model.project.currency
    if not business.is_sold or not business.appraisal.plan.sales.any():
        return
    lines, planned = break_even_lines(model), first(business.yearly_sales)
    units = lines.units.tolist()
    series = {
        Key("Revenue", BLUE, "solid"): lines.revenue.tolist(),
        Key("All costs", RED, "dash"): lines.costs.tolist(),
        Key("Fixed costs and depreciation", GREY, "dot"): [float(lines.costs[0])] * len(units),
    }
    traces = [
        plots.line(
            key,
            units,
            amounts,
            [
                tip(key.label, f"{money(y, currency, 0)} at {significant(x, 3)} units")
                for x, y in zip(units, amounts, strict=True)
            ],
        )
        for key, amounts in series.items()
    ]
    legend = [*series]
    if (even := first(business.appraisal.break_even_units)) > 0:
        legend.append(Key(f"Break-even: {wording.whole_units(even)} units", INK, "point"))
        revenue = even * first(business.appraisal.plan.price)
        traces.append(
            plots.line(legend[-1], [even], [revenue], [tip(legend[-1].label, money(revenue, currency, 0))])
        )
    figure = plots.plot(traces, "Units sold in a year", axis_title("In a year", currency))
    plots.mark(figure, planned, f"Planned: {significant(planned, 3)} units", planned / units[-1])
    expensed = sum(first(each.amount) for each in business.appraisal.plan.investments if each.life is None)
    notes = [f"This leaves out {money(expensed, currency, 0)} of investment that is not depreciated."] * bool(
        expensed
    )
    yield Card(
        "break-even", "Break-even", wording.break_even_verdict(model), Chart(figure, legend), notes=notes
    )


def investments(model: Model) -> Iterator[Card]:
    appraisal, currency = model.business.appraisal, model.project.currency
    entries = [each for each in appraisal.plan.investments if first(each.amount)]
    if len(entries) < 2:
        return
    bars = [
        Bar(
            Cell(each.name, _when(each, wording.period_word(model))),
            first(each.amount),
            fixed(first(each.amount), 0),
        )
        for each in sorted(entries, key=lambda each: each.start)
    ]
    lead = f"{money(appraisal.investment, currency, 0)} in all, in the order in which it is paid."
    yield Card("investments", "What is invested", lead, plots.bar_chart(bars, axis_title("Amount", currency)))


def _when(investment: Investment, period: str) -> str:
    if investment.end > investment.start:
        return f"{period}s {investment.start} to {investment.end}"
    return f"{period} {investment.start}" if investment.start else "today"
