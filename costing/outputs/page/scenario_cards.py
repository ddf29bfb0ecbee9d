"""A project's scenarios side by side."""

from collections.abc import Callable, Iterator

from costing.model.model import Model, run
from costing.outputs.page.cards import Card, Cell, Row
from costing.outputs.page.side_by_side import MOST_LINES, Entry, amount_chart, cash_chart, figure_table
from costing.problems import InputError
from costing.project.project import Project

BASE_CASE = "Base case"
Loader = Callable[[str | None], Project]  # gives the project in a scenario, with the report's own settings


def scenarios(model: Model, load: Loader) -> Iterator[Card]:
    project = model.project
    if not project.scenarios:
        return
    entries, failures = [], []
    for scenario in (None, *project.scenarios):
        name = Cell(scenario or BASE_CASE, "this report" if scenario == project.scenario else "")
        try:
            case = model if scenario == project.scenario else run(load(scenario), None, model.allow_unpriced)
            case.require_priced_business()
            entries.append(Entry(name, case, case.project.currency))
        except InputError as error:
            failures.append(
                Row([name, Cell(detail=str(error.problems[0]), tag="could not be worked out", tone="bad")])
            )
    notes = ["Assumed is the share of the unit cost that rests on estimates."]
    table = figure_table("Scenario", entries, failures)
    yield Card("scenario-table", "Scenarios side by side", table=table, notes=notes, wide=True)
    alike = [
        e for e in entries if e.currency == project.currency and e.model.has_business == model.has_business
    ]
    if len(alike) < 2:
        return
    left_out = len(alike) < len(entries)
    notes = ["Scenarios in another currency, or of another kind, are not drawn."] if left_out else []
    if not model.has_business:
        yield Card(
            "scenarios", "Unit cost in each scenario", chart=amount_chart(alike, "unit_cost"), notes=notes
        )
    elif len(alike) > MOST_LINES:
        yield Card("scenarios", "Value in each scenario", chart=amount_chart(alike, "npv"), notes=notes)
    else:
        lead = "A scenario has paid back once its line stays above zero."
        yield Card("scenarios", "Cash in each scenario", lead, cash_chart(alike), notes=notes)
