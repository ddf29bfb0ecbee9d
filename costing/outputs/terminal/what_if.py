"""What `costing sensitivity`, `risk` and `solve` print."""

from collections.abc import Iterable

from costing.analysis.cases import Case
from costing.analysis.naming import Watched
from costing.analysis.risk import Risk
from costing.analysis.sensitivity import Effect, Sensitivity
from costing.analysis.solve import Solution
from costing.analysis.sweep import Sweep
from costing.formulas.display import counted, fixed, significant
from costing.model.model import Model
from costing.outputs import what_if_wording as words
from costing.outputs.terminal.screen import printable, say, table
from costing.outputs.wording import cautions, horizon_words, money, title

_MOST_DRIVERS = 8
_MOST_COLUMNS = 6  # of a sweep over two values, in one table


def _paragraph(sentences: Iterable[str]) -> None:
    for at, sentence in enumerate(sentences):
        if not at:
            say()
        say(sentence)


def _cell(case: Case, figure: str, unit: str = "") -> str:
    if case.errors:
        return "invalid"
    return words.number(figure, case.figure(figure), unit)


def _units(model: Model) -> str:
    currency = model.project.currency
    payback = (
        f"Payback is in months; never means not within {horizon_words(model)}. " if model.has_business else ""
    )
    return payback + (f"Money is in {currency}." if currency else "")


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
    notes = [_units(model)]
    if any(effect.variable.range is None for effect in shown):
        notes.append("* Has no range, so it is varied by 10 % either way.")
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
    _paragraph(filter(None, notes))
    _paragraph(
        f"With {effect.variable.label} at {effect.variable.shown(end)}, {'; '.join(faults)}."
        for effect in effects
        for end, case in zip(effect.variable.ends, (effect.low, effect.high), strict=True)
        if (faults := words.faults(case, result.base)) and (effect in shown or case.errors or case.failed)
    )
    _paragraph(cautions(model))


def _effect_row(effect: Effect, figure: Watched) -> list[str]:
    variable = effect.variable
    return [
        variable.label + ("" if variable.range else " *"),
        *map(variable.shown, variable.ends),
        *(_cell(case, figure.name, figure.unit) for case in (effect.low, effect.high)),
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
    _paragraph(filter(None, [*reasons.values(), _units(model)]))
    _paragraph(cautions(model))


def _show_line(result: Sweep) -> None:
    axis, figure = result.axes[0], result.figure
    names = list(next((case.figures for case in result.cases if case.figures), [figure.name]))
    rows = [
        [
            axis.variable.shown(value, 5),
            *(_cell(case, name, figure.unit if name == figure.name else "") for name in names),
            _shortcomings(case),
        ]
        for value, case in zip(axis.values, result.cases, strict=True)
    ]
    table((axis.variable.label, *map(words.heading, names), ""), rows, "r" * (1 + len(names)) + "l")
    _paragraph(
        f"{_place(axis.variable.shown(step.start), axis.variable.shown(step.end))}, "
        f"{'; '.join(words.differences(step.before, step.after))}."
        for step in result.steps
    )


def _shortcomings(case: Case) -> str:
    failed = (
        [f"{len(case.failed)} steps fail"] if case.failed[1:] else [f"{step} fails" for step in case.failed]
    )
    return "; ".join(
        [*failed, *([f"misses {counted(len(case.unmet), 'requirement')}"] if case.unmet else [])]
    )


def _place(start: str, end: str) -> str:
    return f"At {end}" if start == end else f"Between {start} and {end}"


def _show_grid(result: Sweep) -> None:
    down, across = result.axes
    designs = {tuple(case.design.items()): case for case in result.cases if not case.errors}
    marks = {design: f" ({at})" if len(designs) > 1 else "" for at, design in enumerate(designs, 1)}
    cells = [
        ("!" if case.failed else "")
        + _cell(case, result.figure.name, result.figure.unit)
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
    _paragraph(
        f"{marks[design].strip()} {'; '.join(f'{name}: {choice}' for name, choice in design if name in varying)}"
        for design in designs
        if varying
    )
    _paragraph(["! The design fails a check."] if any(case.failed for case in result.cases) else [])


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
    notes = [_units(model)]
    if (payback := result.spreads.get("payback_months")) and 0 < payback.never < result.draws:
        notes.append(
            f"Draws that never pay back: {payback.never:,}. The percentiles count them; "
            "the mean payback is that of the others."
        )
    _paragraph(filter(None, notes))
    if chances := _chances(result):
        table(("Chance that", ""), [(what, words.chance(value)) for what, value in chances], "lr")
    if result.drivers:
        drivers = [
            [each.label, *(fixed(value) for value in each.correlations.values())]
            for each in result.drivers[:_MOST_DRIVERS]
        ]
        headers = ("Main drivers (rank correlation)", *map(words.heading, result.spreads))
        table(headers, drivers, "l" + "r" * len(result.spreads))
    _paragraph([words.risk_basis(result), *cautions(model)])


def _chances(result: Risk) -> list[tuple[str, float]]:
    found = [
        (f"it pays back within {significant(m)} months", value) for m, value in result.paid_back_by.items()
    ]
    if npv := result.spreads.get("npv"):
        found.append(("the NPV is below zero", npv.chance_below_zero))
    if result.step_fails:
        found.append(("the design fails a check", result.design_fails))
    found += [(f"  in step {name}", value) for name, value in result.step_fails.items() if value]
    return found + [(f'it misses "{name}"', value) for name, value in result.requirement_unmet.items()]


def show_solution(model: Model, solution: Solution) -> None:
    say(words.solution_verdict(model, solution), strong=True)
    if found := solution.found:
        variable, figure = solution.variable, solution.goal.figure
        rows = [[variable.label, variable.shown(variable.value, 6), variable.shown(found.value, 6)]]
        for name in found.case.figures:
            unit = figure.unit if name == figure.name else ""
            if name != variable.name:
                rows.append(
                    [words.heading(name), _cell(solution.base, name, unit), _cell(found.case, name, unit)]
                )
        changes = found.case.changes_from(solution.base)
        rows += [[name, solution.base.design.get(name, ""), choice] for name, choice in changes.items()]
        table(("", "Now", "Solved"), rows, "lrr")
        options = " ".join(f'--set "{name}={text}"' for name, text in solution.settings.items())
        print(f"\nTo use it: {printable(options)}")  # unfolded, so that it can be copied
    _paragraph(words.solution_remarks(model, solution))
    _paragraph(cautions(model))
