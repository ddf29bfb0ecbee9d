"""What `costing risk` prints."""

import math

from costing.analysis.risk import Risk
from costing.formulas.display import counted, fixed, significant
from costing.model.model import Model
from costing.outputs import cautions
from costing.outputs import what_if_wording as words
from costing.outputs.terminal.screen import paragraph, say, table
from costing.outputs.wording import horizon_words, money, title

_MOST_DRIVERS = 8


def show_risk(model: Model, result: Risk) -> None:
    say(_verdict(model, result), strong=True)
    rows = []
    for name, spread in result.spreads.items():
        values = (result.base.figure(name), *map(spread.percentile, (10, 50, 90)), spread.mean)
        rows.append([words.heading(name), *(words.number(name, value) for value in values)])
    table(("", "As planned", "P10", "P50", "P90", "Mean"), rows, "lrrrrr")
    notes = [words.units_note(model)]
    if (payback := result.spreads.get("payback_months")) and 0 < payback.never < result.draws:
        notes.append(
            f"Draws that never pay back: {payback.never:,}. The percentiles count them; "
            "the mean payback is that of the others."
        )
    paragraph(notes)
    if chances := _chances(result):
        table(("Chance that", ""), [(what, words.chance(value)) for what, value in chances], "lr")
    if drivers := result.drivers[:_MOST_DRIVERS]:
        rows = [[each.name, *map(fixed, each.correlations.values())] for each in drivers]
        headers = ("Main drivers (rank correlation)", *map(words.heading, result.spreads))
        table(headers, rows, "l" + "r" * len(result.spreads))
    basis = f"From {counted(result.draws, 'draw')} (seed {result.seed}) of {words.what_is_drawn(result)}."
    paragraph([f"{basis} All else is taken as certain.", *cautions.all_of(model)])


def _verdict(model: Model, result: Risk) -> str:
    name = title(model.project)
    if (payback := result.spreads.get("payback_months")) is None:
        low, high = (result.spreads["unit_cost"].percentile(each) for each in (10, 90))
        return f"{name} costs from {fixed(low)} to {money(high, model.project.currency)} in 8 draws of 10."
    middle, late = payback.percentile(50), payback.percentile(90)
    never = f"in {words.chance(payback.never / result.draws)} it does not within {horizon_words(model)}"
    if payback.never == result.draws:
        return f"{name} does not pay back within {horizon_words(model)} in any draw."
    if math.isinf(middle):
        return f"{name} does not pay back in most draws: {never}."
    rest = never if math.isinf(late) else f"within {fixed(late, 1)} in 9 of 10"
    return f"{name} pays back within {fixed(middle, 1)} months in half the draws, and {rest}."


def _chances(result: Risk) -> list[tuple[str, float]]:
    found = [
        (f"it pays back within {significant(m)} months", value) for m, value in result.paid_back_by.items()
    ]
    if npv := result.spreads.get("npv"):
        found.append(("the NPV is below zero", npv.chance_below_zero))
    if result.step_fails:
        found.append(("the design fails a check", result.design_fails))
    found += [(f"  in step {name}", value) for name, value in result.step_fails.items() if value]
    return found + [(f'it misses "{name}"', value) for name, value in result.unmet.items()]
