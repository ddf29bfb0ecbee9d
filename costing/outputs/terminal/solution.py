"""What `costing solve` prints."""

from costing.analysis.solve import Solution
from costing.model.model import Model
from costing.outputs import cautions
from costing.outputs import what_if_wording as words
from costing.outputs.terminal.screen import paragraph, say, table, verbatim


def show_solution(model: Model, solution: Solution) -> None:
    say(words.solution_verdict(model, solution), strong=True)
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
    paragraph(words.solution_remarks(model, solution))
    paragraph(cautions.all_of(model))
