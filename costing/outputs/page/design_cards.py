"""How hard the design works, what was chosen, and what is asked of it."""

import math
from collections.abc import Iterator

import numpy as np

from costing.analysis.cases import chosen_sizes
from costing.arrays import first
from costing.formulas.display import counted, in_unit, percent, shown
from costing.formulas.units import parse_unit
from costing.model.model import Model
from costing.outputs.page import plots
from costing.outputs.page.cards import Card, Cell, Chart, Key, Row, Table
from costing.outputs.page.labels import in_words, requirement_words
from costing.outputs.page.plots import INK, RED, Bar
from costing.outputs.wording import PRELIMINARY_SIZING, with_unit
from costing.sizing.element import Check, Curve
from costing.sizing.steps.requirements import Requirement
from costing.sizing.steps.step import StepResult

_MOST_BARS, _MOST_CURVES, _MOST_SIZES = 10, 4, 3
_LONGEST_BAR = 3.0  # times the limit or the shortest bar, so that one gross failure does not flatten the rest


def _governing(result: StepResult) -> Check | None:
    """The check nearest its limit. A fit that the project asks for, which may be exact, counts only if it fails."""
    checks = result.trial.checks
    failed = [check for check in checks if not np.all(check.passed)]
    own = [check for check in checks if not isinstance(check, Requirement)]
    return max(failed or own or checks, key=lambda check: first(check.utilisation), default=None)


def _used(check: Check) -> str:
    graded = not isinstance(check, Requirement) or check.graded
    return percent(first(check.utilisation), 0) if graded and math.isfinite(first(check.utilisation)) else ""


def utilisation(model: Model) -> Iterator[Card]:
    found = [(result, check) for result in model.steps if (check := _governing(result))]
    found = [(result, check) for result, check in found if _used(check) or not result.passed.all()]
    if not found:
        return
    found.sort(key=lambda pair: -first(pair[1].utilisation))
    bars = []
    mildest = first(found[:_MOST_BARS][-1][1].utilisation)
    longest = _LONGEST_BAR * (math.ceil(mildest) if 1 < mildest < math.inf else 1)
    for result, check in found[:_MOST_BARS]:
        name = Cell(in_words(result.step.name), check.name)
        length = 100 * min(first(check.utilisation), longest)
        failing = Bar(name, length, f"{_used(check)} fails".strip(), RED)
        bars.append(Bar(name, length, _used(check)) if result.passed.all() else failing)
    chart = plots.bar_chart(bars, "Share of the capacity that is used [%]")
    chart.figure.layout.xaxis.range = [0, 1.18 * max(100, *(bar.length for bar in bars))]
    plots.rule(chart.figure, 100)
    lead = "Each part at its hardest check, safety factors included. Past 100 %, it fails."
    notes = [f"These are the highest {len(bars)} of {len(found)}."] if len(found) > len(bars) else []
    notes += [f"A bar ends at {percent(longest, 0)}."] if first(found[0][1].utilisation) > longest else []
    yield Card(lead, chart, notes=notes)


def strokes(model: Model) -> Iterator[Card]:
    """Curves of one kind, such as the load cases of a linkage, share a chart."""
    kinds: dict[tuple[str, str], dict[str, Curve]] = {}
    for result in model.steps:
        for curve in result.trial.outcome.curves:
            kinds.setdefault((curve.name, curve.x_label), {})[in_words(result.step.name)] = curve
    for at, curves in enumerate(list(kinds.values())[:_MOST_CURVES]):
        yield _stroke(f"stroke-{at + 1}", curves)


def _stroke(key: str, curves: dict[str, Curve]) -> Card:
    legend, traces, peaks = plots.line_keys(curves), [], []
    for entry, curve in zip(legend, curves.values(), strict=True):
        x, y = (np.ravel(values) for values in np.broadcast_arrays(curve.x, curve.y))
        values = (in_unit(value, curve.y_unit) for value in y)
        places = (f"{curve.x_label}: {in_unit(place, curve.x_unit)}" for place in x)
        tips = [plots.tip(*texts, entry.label) for texts in zip(values, places, strict=True)]
        across = (x / parse_unit(curve.x_unit).factor).tolist()
        up = (y / parse_unit(curve.y_unit).factor).tolist()
        traces.append(plots.line(entry, across, up, tips))
        top = int(np.argmax(np.abs(y)))
        words = f"{in_unit(abs(y[top]), curve.y_unit)}, at {in_unit(x[top], curve.x_unit)}"
        peaks.append((abs(y[top]), words, plots.point(across[top], up[top], tips[top])))
    _, words, point = max(peaks, key=lambda peak: peak[0])
    titles = with_unit(curve.x_label, curve.x_unit), with_unit(curve.name, curve.y_unit)
    figure = plots.plot([*traces, point], *titles)
    figure.layout.yaxis.rangemode = "tozero"
    figure.layout.xaxis.zeroline = False
    chart = Chart(figure, [*legend, Key("Peak", INK, "point")])
    return Card(f"It peaks at {words}.", chart, key=key, title=f"{curve.name} over the stroke")


def choices(model: Model) -> Iterator[Card]:
    rows = [_choice_row(model, result) for result in model.steps if result.trial.checks or result.sources]
    if rows:
        headers = ("Sized for", "Chosen", "Hardest check", "Needed", "Available", "Used", "Result")
        lead = f"{counted(sum(len(result.trial.checks) for result in model.steps), 'check')} in all."
        yield Card(lead, table=Table(headers, "lllrrrr", rows), notes=[PRELIMINARY_SIZING], wide=True)


def _choice_row(model: Model, result: StepResult) -> Row:
    sizes = [
        f"{in_words(name).lower()} {shown(figure.quantity, figure.unit)}"
        for name, figure in chosen_sizes(result).items()
        if figure.unit == "mm"
    ]
    names = [name for kind in ("part", "material") if (name := result.name_of(kind))]
    items = result.items("part")
    description = "" if items is None else model.project.catalogue.item_texts("description")[int(items[0])]
    cells = [Cell(in_words(result.step.name)), Cell(", ".join([*names, *sizes[:_MOST_SIZES]]), description)]
    if (check := _governing(result)) is None:
        return Row([*cells, "", "", "", "", ""])
    used = _used(check)
    amounts = [in_unit(first(each), check.unit) if used else "" for each in (check.demand, check.capacity)]
    verdict = Cell(tag="passes", tone="good") if result.passed.all() else Cell(tag="fails", tone="bad")
    return Row([*cells, check.name, *amounts, used, verdict])


def requirements(model: Model) -> Iterator[Card]:
    met, unmet = Cell(tag="met", tone="good"), Cell(tag="not met", tone="bad")
    rows = [
        Row([each.name, requirement_words(model, each), met if first(each.truth) == 1 else unmet])
        for each in model.requirements
    ]
    if rows:
        yield Card(table=Table(("Requirement", "As it stands", "Result"), "llr", rows), wide=True)
