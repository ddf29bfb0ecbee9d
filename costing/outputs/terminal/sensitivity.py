"""What `costing sensitivity` prints: a ranking of effects, or with --vary a sweep."""

from costing.analysis.cases import Case
from costing.analysis.sensitivity import Effect, Sensitivity
from costing.analysis.sweep import DesignStep, Sweep
from costing.analysis.user_input import OutputFigure
from costing.analysis.variables import Variable
from costing.formulas.display import counted
from costing.model.model import Model
from costing.outputs import cautions
from costing.outputs import what_if_wording as words
from costing.outputs.terminal.screen import paragraph, say, table
from costing.outputs.wording import money, title

_MOST_COLUMNS = 6  # of a sweep over two values, in one table


def show_sensitivity(model: Model, result: Sensitivity, most: int) -> None:
    figure = result.figure
    say(_verdict(model, result), strong=True)
    effects = [effect for effect in result.effects if effect.matters]
    shown = effects[: most or None]
    if shown:
        headers = ("Value", "Low", "High", f"{words.heading(figure.name)} at low", "at high")
        table(headers, [_effect_row(effect, figure) for effect in shown], "lrrrr")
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


def _verdict(model: Model, result: Sensitivity) -> str:
    figure, name = result.figure, title(model.project)
    now = f"The {words.label(figure.name)} of {name} is {words.amount(model, figure, result.base.figure(figure.name))}"
    if not result.effects or not result.effects[0].swing(figure.name):
        return f"{now}, and none of the values that were varied moves it."
    return f"{now}. What moves it most: {result.effects[0].variable.label}."


def _effect_row(effect: Effect, figure: OutputFigure) -> list[str]:
    variable = effect.variable
    return [
        variable.label + ("" if variable.range else " *"),
        *map(variable.shown, variable.ends),
        *(words.figure_cell(case, figure.name, figure) for case in (effect.low, effect.high)),
    ]


def show_sweep(model: Model, result: Sweep) -> None:
    names = " and ".join(axis.variable.label for axis in result.axes)
    if result.axes[1:]:
        say(f"The {words.label(result.figure.name)} of {title(model.project)}, by {names}.", strong=True)
        _show_grid(result)
    else:
        steps = f": the design changes {counted(len(result.steps), 'time')}" if result.steps else ""
        say(f"{title(model.project)}, by {names}{steps}.", strong=True)
        _show_line(result)
    reasons: dict[str, str] = {}
    for point, case in zip(result.points, result.cases, strict=True):
        for error in case.errors[:1]:
            at = " and ".join(axis.variable.shown(v) for axis, v in zip(result.axes, point, strict=True))
            reasons.setdefault(error.code, f"Invalid at {at}: {error.message}")
    paragraph([*reasons.values(), words.units_note(model)])
    paragraph(cautions.all_of(model))


def _show_line(result: Sweep) -> None:
    axis, figure = result.axes[0], result.figure
    names = list(next((case.figures for case in result.cases if case.figures), [figure.name]))
    rows = []
    for value, case in zip(axis.values, result.cases, strict=True):
        figures = (words.figure_cell(case, name, figure) for name in names)
        rows.append([axis.variable.shown(value, 5), *figures, _shortcomings(case)])
    table((axis.variable.label, *map(words.heading, names), ""), rows, "r" * (1 + len(names)) + "l")
    paragraph(_design_step(axis.variable, step) for step in result.steps)


def _shortcomings(case: Case) -> str:
    found = [f"{len(case.failed)} steps fail"] if case.failed[1:] else [f"{n} fails" for n in case.failed]
    if case.unmet:
        found.append(f"misses {counted(len(case.unmet), 'requirement')}")
    return "; ".join(found)


def _design_step(variable: Variable, step: DesignStep) -> str:
    start, end = variable.shown(step.start), variable.shown(step.end)
    place = f"At {end}" if start == end else f"Between {start} and {end}"
    return f"{place}, {'; '.join(words.differences(step.before, step.after))}."


def _show_grid(result: Sweep) -> None:
    down, across = result.axes
    designs = {tuple(case.design.items()): case for case in result.cases if not case.errors}
    marks = {design: f" ({at})" if len(designs) > 1 else "" for at, design in enumerate(designs, 1)}
    cells = [
        ("!" if case.failed else "")
        + words.figure_cell(case, result.figure.name, result.figure)
        + ("" if case.errors else marks[tuple(case.design.items())])
        for case in result.cases
    ]
    width = len(across.values)
    fits = max(1, min(_MOST_COLUMNS, 58 // (2 + max(map(len, cells)))))
    for start in range(0, width, fits):
        values = across.values[start : start + fits]
        rows = [
            [down.variable.shown(value, 5), *cells[at * width + start :][: len(values)]]
            for at, value in enumerate(down.values)
        ]
        corner = f"{down.variable.label} \\ {across.variable.label}"
        table((corner, *(across.variable.shown(v, 5) for v in values)), rows, "l" + "r" * len(values))
    first = next(iter(designs.values()), Case())
    varying = {name for case in designs.values() for name in case.changes_from(first)}
    paragraph(
        f"{marks[design].strip()} {'; '.join(f'{name}: {choice}' for name, choice in design if name in varying)}"
        for design in designs
        if varying
    )
    paragraph(["! The design fails a check."] if any(case.failed for case in result.cases) else [])
