"""The charts of what matters most, and of how sure the result is."""

import math
from collections.abc import Iterator

import numpy as np
import plotly.graph_objects as go

from costing.analysis.cases import Case
from costing.analysis.price_ranges import uncertain_prices
from costing.analysis.risk import USUAL_DRAWS, Risk, risk
from costing.analysis.sensitivity import Effect, Sensitivity, sensitivity
from costing.analysis.variables import inputs_in_use
from costing.formulas.display import counted, fixed, percent, significant
from costing.model.model import Model
from costing.outputs import what_if_wording as words
from costing.outputs.page import plots
from costing.outputs.page.cards import Card, Cell, Chart, Key, Row, Table, Worry
from costing.outputs.page.labels import variable_label
from costing.outputs.page.plots import BLUE, ORANGE, Bar
from costing.outputs.wording import horizon_words, sentence_case, with_unit

_MOST_EFFECTS = 10
_CELLS, _FEWEST_DRAWS = 20_000_000, 200  # BOM lines times draws, which bounds the time
_BINS = 30
_LIKELY = 0.1  # a chance from which the first screen tells of it
_NAMES = {"payback_months": "Payback", "npv": "Net present value", "unit_cost": "Unit cost"}


def _axis(model: Model, figure: str) -> str:
    return with_unit(_NAMES[figure], "months" if figure == "payback_months" else model.project.currency)


def tornado(model: Model) -> Iterator[Card]:
    if model.unpriced and not model.allow_unpriced:
        return
    result = sensitivity(model)
    name = result.figure.name
    moving = [effect for effect in result.effects if effect.swing(name)]
    if not (effects := moving[:_MOST_EFFECTS]):
        return
    base, keys = result.base.figure(name), [Key("At its low value", ORANGE), Key("At its high value", BLUE)]
    ends = [[_end(model, result, effect, at, key) for effect in effects] for at, key in enumerate(keys)]
    in_millions = abs(base) >= 1e6 and effects[-1].swing(name) >= 1e5
    rows = [
        (
            _range_label(model, effect),
            " to ".join(_outcome(case, name, in_millions) for case in (effect.low, effect.high)),
        )
        for effect in effects
    ]
    # Where both ends lie to one side, the shorter bar must be drawn over the longer.
    pairs = [sorted(pair, key=lambda bar: -abs(bar.length)) for pair in zip(*ends, strict=True)]
    traces = [plots.bar_trace(bars, base) for bars in zip(*pairs, strict=True)]
    chart = plots.row_chart(traces, rows, _axis(model, name), keys)
    chart.figure.layout.xaxis.zeroline = name == "npv"
    plots.rule(chart.figure, base)
    now = words.amount(model, result.figure, base)
    lead = f"How the {_NAMES[name].lower()} moves from {now} as one value at a time goes from low to high."
    yield Card(
        "tornado",
        "What matters most",
        lead,
        chart,
        notes=[*_tornado_notes(model, result, effects, len(moving))],
    )


def _outcome(case: Case, figure: str, in_millions: bool) -> str:
    """Short, since two stand beside a label."""
    value = case.figure(figure)
    if case.errors:
        return "impossible"
    if math.isfinite(value) and in_millions:
        return f"{fixed(value / 1e6)}M"
    return (
        fixed(value, 1)
        if figure == "payback_months" and math.isfinite(value)
        else words.number(figure, value)
    )


def _range_label(model: Model, effect: Effect) -> Cell:
    variable = effect.variable
    span = " to ".join(variable.shown(end, 3) for end in variable.ends) + ("" if variable.range else " *")
    name = variable_label(model, variable)
    return Cell(name.text, ", ".join(filter(None, (name.detail, span.replace(" ", "\N{NO-BREAK SPACE}")))))


def _end(model: Model, result: Sensitivity, effect: Effect, end: int, key: Key) -> Bar:
    """A payback that never comes is drawn as far as the horizon."""
    case, name = (effect.low, effect.high)[end], result.figure.name
    value, base = case.figure(name), result.base.figure(name)
    at = Cell(
        variable_label(model, effect.variable).text, f"at {effect.variable.shown(effect.variable.ends[end])}"
    )
    if case.errors:
        return Bar(at, 0.0, "impossible", key.colour)
    shown = words.amount(model, result.figure, value)
    if math.isinf(value):
        plan = model.business.appraisal.plan
        value = plan.horizon * 12 / plan.periods_per_year
    return Bar(at, value - base, shown, key.colour)


def _tornado_notes(model: Model, result: Sensitivity, shown: list[Effect], moving: int) -> Iterator[str]:
    if any(effect.variable.range is None for effect in shown):
        yield "* Has no range of its own, so it is varied by 10 % either way."
    if any(math.isinf(effect.swing(result.figure.name)) for effect in shown):
        yield f"Never means not within {horizon_words(model)}."
    for effect in shown:
        for end, case in zip(effect.variable.ends, (effect.low, effect.high), strict=True):
            where = f"{variable_label(model, effect.variable).text} at {effect.variable.shown(end)}"
            if case.errors:
                yield f"{where} is impossible: {case.errors[0].message}"
            elif {*case.failed} - {*result.base.failed}:
                yield f"{where} fails a design check."
    if moving > len(shown):
        yield f"Not shown: {counted(moving - len(shown), 'value')} with less effect."
    if result.prices.left_out:
        yield f"Only the {len(result.prices.prices)} dearest prices were varied."


def spread(model: Model) -> Iterator[Card]:
    """Of the payback; or of the NPV where most draws have none, or of the unit cost with no business case."""
    if (model.unpriced and not model.allow_unpriced) or not _has_ranges(model):
        return
    result = risk(model, min(USUAL_DRAWS, max(_FEWEST_DRAWS, _CELLS // model.project.bom.size)))
    payback = result.spreads.get("payback_months")
    name = (
        "unit_cost"
        if payback is None
        else "payback_months"
        if 0 < payback.percentile(50) < math.inf
        else "npv"
    )
    drawn = f"{counted(len(result.inputs), 'input')} and {counted(len(result.prices.prices), 'price')}"
    notes = [f"From {result.draws:,} random trials over the ranges of {drawn}. All else is taken as certain."]
    notes += [sentence_case(warning.message) for warning in result.warnings]
    title = f"The spread of the {_NAMES[name].lower()}"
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
    yield Card("spread", title, lead, chart, table, notes, worries=[worry] if likely else [])


def _has_ranges(model: Model) -> bool:
    return any(each.range for each in inputs_in_use(model)) or bool(uncertain_prices(model, 100).prices)


def _spread_lead(model: Model, result: Risk, name: str) -> str:
    low, middle, high = map(result.spreads[name].percentile, (10, 50, 90))
    if name != "payback_months":
        ends = f"{words.number(name, low)} and {words.number(name, high)} {model.project.currency}"
        return f"In 8 trials of 10 it lies between {ends.strip()}."
    late = (
        f"9 in 10 within {fixed(high, 1)} months"
        if math.isfinite(high)
        else f"more than 1 in 10 not within {horizon_words(model)}"
    )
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
    bars = go.Bar(
        x=middles.tolist(),
        y=(100 * shares).tolist(),
        marker={"color": BLUE},
        hovertext=tips,
        hoverinfo="text",
    )
    figure = plots.plot([bars], _axis(model, name), "Share of the trials [%]")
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
        found += [
            (f"No payback within {horizon_words(model)}", never, math.isinf(base.figure("payback_months"))),
            (
                "A net present value below zero",
                result.spreads["npv"].chance_below_zero,
                base.figure("npv") < 0,
            ),
        ]
    if result.step_fails:
        found.append(("A failed design check", result.design_fails, bool(base.failed)))
    unmet = result.requirement_unmet.items()
    return found + [(f"Missing “{name}”", chance, name in base.unmet) for name, chance in unmet if chance]
