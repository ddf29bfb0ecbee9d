"""What `costing solve` prints."""

from collections.abc import Iterator

from costing.analysis.cases import Case
from costing.analysis.solve import Solution
from costing.model.model import Model
from costing.outputs import cautions
from costing.outputs import what_if_wording as words
from costing.outputs.terminal.screen import paragraph, say, table, verbatim


def show_solution(model: Model, solution: Solution) -> None:
    say(_verdict(model, solution), strong=True)
    if found := solution.found:
        variable, figure = solution.variable, solution.goal.figure
        rows = [[variable.label, variable.shown(variable.value, 6), variable.shown(found.value, 6)]]
        for name in found.case.figures:
            if name != variable.name:
                cells = (words.figure_cell(case, name, figure) for case in (solution.base, found.case))
                rows.append([words.heading(name), *cells])
        changes = found.case.changes_from(solution.base)
        rows += [[name, solution.base.design.get(name, ""), choice] for name, choice in changes.items()]
        table(("", "Now", "Solved"), rows, "lrr")
        options = " ".join(f'--set "{name}={text}"' for name, text in solution.settings.items())
        verbatim("", f"To use it: {options}")
    paragraph(_remarks(model, solution))
    paragraph(cautions.all_of(model))


def _verdict(model: Model, solution: Solution) -> str:
    variable, figure = solution.variable, solution.goal.figure
    limit = "at least" if solution.goal.at_least else "at most"
    goal = f"the {words.label(figure.name)} is {limit} {words.amount(model, figure, solution.goal.target)}"
    if solution.found and solution.beyond:
        side = "more" if solution.found.value > solution.beyond.value else "less"
        value = solution.settings.get(variable.name) or variable.shown(solution.found.value, 8)
        return f"With {variable.label} at {value} or {side}, {goal}."
    span = f"{variable.label} from {variable.shown(solution.span[0])} to {variable.shown(solution.span[1])}"
    if solution.outcome == "all":
        return f"Every {'valid ' * bool(solution.invalid)}value of {span} meets the goal that {goal}."
    return f"No value of {span} meets the goal that {goal}."


def _remarks(model: Model, solution: Solution) -> Iterator[str]:
    variable, figure = solution.variable, solution.goal.figure

    def at(case: Case) -> str:
        return words.amount(model, figure, case.figure(figure.name))

    if solution.found and solution.beyond and not solution.is_exact:
        here, there = solution.found.case, solution.beyond.case
        why = "".join(f"; {each}" for each in words.differences(here, there))
        step = words.faults(there, here)[0] if there.errors else f"it is {at(there)}{why}"
        yield f"No value gives just the target. Here it is {at(here)}, and just beyond, {step}."
    if solution.found and (wrong := words.faults(solution.found.case, solution.base)):
        yield f"At this value, {'; '.join(wrong)}."
    if solution.others:
        others = ", ".join(variable.shown(value) for value in solution.others)
        yield f"This holds only so far: the goal also starts or stops being met at {others}."
    if solution.nearest:
        yield f"The nearest is {at(solution.nearest.case)}, at {variable.shown(solution.nearest.value)}."
    if solution.invalid and not solution.found:
        first = min(solution.invalid, key=lambda point: abs(point.value - variable.value))
        reason = words.faults(first.case, solution.base)[0]
        yield f"At {variable.shown(first.value)}, {reason}."
    if solution.outside:
        yield f"Outside that range: {_verdict(model, solution.outside)}"
        yield from _remarks(model, solution.outside)
