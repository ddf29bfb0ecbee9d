"""The chart of what matters most."""

import math
from collections.abc import Iterator

from costing.analysis.cases import Case
from costing.analysis.sensitivity import Effect, Sensitivity, rank_effects
from costing.analysis.user_input import OutputFigure
from costing.formulas.display import counted, fixed
from costing.formulas.units import parse_unit
from costing.model.model import Model
from costing.outputs import what_if_wording as words
from costing.outputs.page import plots
from costing.outputs.page.cards import Card, Cell, Key
from costing.outputs.page.labels import FIGURE_NAMES, figure_axis, variable_label
from costing.outputs.page.plots import BLUE, ORANGE, Bar
from costing.outputs.wording import horizon_words

_MOST_EFFECTS = 10


def tornado(model: Model) -> Iterator[Card]:
    priced = model.allow_unpriced or not model.unpriced
    if priced and (card := tornado_card(model, rank_effects(model), _MOST_EFFECTS)):
        yield card


def tornado_card(model: Model, result: Sensitivity, most: int) -> Card | None:
    """Of the `most` largest effects, or of all for 0."""
    name = result.figure.name
    moving = [effect for effect in result.effects if effect.swing(name)]
    if not (effects := moving[: most or None]) or not math.isfinite(result.base.figure(name)):
        return None
    base, keys = result.base.figure(name), [Key("At its low value", ORANGE), Key("At its high value", BLUE)]
    ends = [[_end(model, result, effect, at, key) for effect in effects] for at, key in enumerate(keys)]
    in_millions = abs(base) >= 1e6 and effects[-1].swing(name) >= 1e5
    rows = [(_range_label(model, each), _outcomes(each, result.figure, in_millions)) for each in effects]
    # Where both ends lie to one side, the shorter bar must be drawn over the longer.
    pairs = [sorted(pair, key=lambda bar: -abs(bar.length)) for pair in zip(*ends, strict=True)]
    middle = base / parse_unit(result.figure.unit).factor
    traces = [plots.bar_trace(bars, middle) for bars in zip(*pairs, strict=True)]
    chart = plots.row_chart(traces, rows, figure_axis(model, name, result.figure.unit), keys)
    chart.figure.layout.xaxis.zeroline = name == "npv"
    plots.rule(chart.figure, middle)
    what = FIGURE_NAMES[name].lower() if name in FIGURE_NAMES else words.label(name)
    now = words.amount(model, result.figure, base)
    lead = f"How the {what} moves from {now} as one value at a time goes from low to high."
    notes = [*_tornado_notes(model, result, effects, len(moving))]
    return Card(lead, chart, notes=notes, title="What matters most")


def _outcomes(effect: Effect, figure: OutputFigure, in_millions: bool) -> str:
    """Short, since the two stand beside a label."""

    def short(case: Case) -> str:
        value = case.figure(figure.name)
        if case.errors:
            return "impossible"
        if math.isfinite(value) and in_millions and not figure.unit:
            return f"{fixed(value / 1e6)}M"
        if math.isfinite(value) and figure.name == "payback_months":
            return fixed(value, 1)
        return words.number(figure.name, value, figure.unit)

    return f"{short(effect.low)} to {short(effect.high)}"


def _range_label(model: Model, effect: Effect) -> Cell:
    variable = effect.variable
    span = " to ".join(variable.shown(end, 3) for end in variable.ends) + ("" if variable.range else " *")
    name = variable_label(model, variable)
    return Cell(name.text, ", ".join(filter(None, (name.detail, span.replace(" ", "\N{NO-BREAK SPACE}")))))


def _end(model: Model, result: Sensitivity, effect: Effect, end: int, key: Key) -> Bar:
    """A payback that never comes is drawn as far as the horizon."""
    (varied_to, case), name = effect.ends[end], result.figure.name
    value, base = case.figure(name), result.base.figure(name)
    at = Cell(variable_label(model, effect.variable).text, f"at {effect.variable.shown(varied_to)}")
    if case.errors:
        return Bar(at, 0.0, "impossible", key.colour)
    shown = words.amount(model, result.figure, value)
    if not math.isfinite(value):
        value = model.business.horizon_months if name.endswith("payback_months") else base
    return Bar(at, (value - base) / parse_unit(result.figure.unit).factor, shown, key.colour)


def _tornado_notes(model: Model, result: Sensitivity, shown: list[Effect], moving: int) -> Iterator[str]:
    if any(effect.variable.range is None for effect in shown):
        yield words.NO_RANGE_NOTE
    if any(math.isinf(effect.swing(result.figure.name)) for effect in shown):
        yield f"Never means not within {horizon_words(model)}."
    for effect in shown:
        for end, case in effect.ends:
            where = f"{variable_label(model, effect.variable).text} at {effect.variable.shown(end)}"
            if case.errors:
                yield f"{where} is impossible: {case.errors[0].message}"
            elif {*case.failed} - {*result.base.failed}:
                yield f"{where} fails a design check."
    if moving > len(shown):
        yield f"Not shown: {counted(moving - len(shown), 'value')} with less effect."
    if result.prices.left_out:
        yield f"Only the {len(result.prices.prices)} dearest prices were varied."
