"""What `costing sensitivity` prints."""

from costing.analysis.sensitivity import Effect, Sensitivity
from costing.analysis.user_input import OutputFigure
from costing.formulas.display import counted
from costing.model.model import Model
from costing.outputs import cautions
from costing.outputs import what_if_wording as words
from costing.outputs.terminal.screen import paragraph, say, table
from costing.outputs.wording import money


def show_sensitivity(model: Model, result: Sensitivity, most: int) -> None:
    figure = result.figure
    say(words.sensitivity_verdict(model, result), strong=True)
    effects = [effect for effect in result.effects if effect.matters]
    shown = effects[: most or None]
    name = words.heading(figure.name)
    if shown:
        table(
            ("Value", "Low", "High", f"{name} at low", "at high"),
            [_effect_row(e, figure) for e in shown],
            "lrrrr",
        )
    notes = [words.units_note(model)]
    if any(effect.variable.range is None for effect in shown):
        notes.append(words.NO_RANGE_NOTE)
    if hidden := len(effects) - len(shown):
        notes.append(f"Not shown: {hidden:,} with less effect (--top 0 shows them).")
    if idle := len(result.effects) - len(effects):
        notes.append(f"No effect on the figures: {counted(idle, 'other value')}.")
    if result.prices.left_out:
        cost = money(result.prices.left_out_cost, model.project.currency)
        notes.append(
            f"Only the {len(result.prices.prices)} dearest prices were varied. "
            f"The other {result.prices.left_out:,} come to {cost} a unit."
        )
    paragraph(notes)
    paragraph(
        f"With {effect.variable.label} at {effect.variable.shown(end)}, {'; '.join(faults)}."
        for effect in effects
        for end, case in effect.ends
        if (faults := words.faults(case, result.base)) and (effect in shown or case.errors or case.failed)
    )
    paragraph(cautions.all_of(model))


def _effect_row(effect: Effect, figure: OutputFigure) -> list[str]:
    variable = effect.variable
    return [
        variable.label + ("" if variable.range else " *"),
        *map(variable.shown, variable.ends),
        *(words.figure_cell(case, figure.name, figure) for case in (effect.low, effect.high)),
    ]
