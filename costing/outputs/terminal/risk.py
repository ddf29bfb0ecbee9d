"""What `costing risk` prints."""

from costing.analysis.risk import Risk
from costing.formulas.display import fixed, significant
from costing.model.model import Model
from costing.outputs import cautions
from costing.outputs import what_if_wording as words
from costing.outputs.terminal.screen import paragraph, say, table

_MOST_DRIVERS = 8


def show_risk(model: Model, result: Risk) -> None:
    say(words.risk_verdict(model, result), strong=True)
    rows = [
        [
            words.heading(name),
            *(
                words.number(name, value)
                for value in (result.base.figure(name), *map(spread.percentile, (10, 50, 90)), spread.mean)
            ),
        ]
        for name, spread in result.spreads.items()
    ]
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
    if result.drivers:
        drivers = [
            [each.name, *(fixed(value) for value in each.correlations.values())]
            for each in result.drivers[:_MOST_DRIVERS]
        ]
        headers = ("Main drivers (rank correlation)", *map(words.heading, result.spreads))
        table(headers, drivers, "l" + "r" * len(result.spreads))
    paragraph([words.risk_basis(result), *cautions.all_of(model)])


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
