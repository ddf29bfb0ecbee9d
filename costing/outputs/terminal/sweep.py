"""What `costing sensitivity --vary` prints."""

from costing.analysis.cases import Case
from costing.analysis.sweep import Sweep
from costing.formulas.display import counted
from costing.model.model import Model
from costing.outputs import cautions
from costing.outputs import what_if_wording as words
from costing.outputs.terminal.screen import paragraph, say, table
from costing.outputs.wording import title

_MOST_COLUMNS = 6  # of a sweep over two values, in one table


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
    rows = [
        [
            axis.variable.shown(value, 5),
            *(words.figure_cell(case, name, figure) for name in names),
            _shortcomings(case),
        ]
        for value, case in zip(axis.values, result.cases, strict=True)
    ]
    table((axis.variable.label, *map(words.heading, names), ""), rows, "r" * (1 + len(names)) + "l")
    paragraph(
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
