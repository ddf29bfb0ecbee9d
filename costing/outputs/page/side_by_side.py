"""Several cases side by side: the scenarios of a project, or the projects of a portfolio."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from costing.arrays import Real, first
from costing.formulas.display import counted, fixed, percent
from costing.model.model import Model, run
from costing.outputs import cautions, wording
from costing.outputs.page import plots
from costing.outputs.page.cards import Card, Cell, Chart, Row, Table
from costing.outputs.page.labels import FIGURE_NAMES
from costing.outputs.page.plots import BLUE, RED, Bar
from costing.outputs.what_if_wording import number
from costing.outputs.wording import with_unit
from costing.problems import InputError
from costing.project.project import Project

MOST_LINES = 7
ASSUMED_NOTE = "Assumed is the share of the unit cost that rests on estimates."
BASE_CASE = "Base case"
Loader = Callable[[str | None], Project]  # gives the project in a scenario, with the report's own settings


@dataclass(frozen=True)
class Entry:
    """A case, with its money shown in `currency`: `rate` of that for one of its own."""

    name: Cell
    model: Model
    currency: str
    rate: float = 1.0

    def amount(self, figure: str) -> float:
        return self.rate * first(self.model.scope.figure(figure).value)

    def money(self, amount: Real, decimals: int = 0) -> str:
        return wording.money(self.rate * amount, self.currency, decimals)


def concerns(model: Model) -> Cell:
    failed, unmet = len(cautions.failed_steps(model)), len(cautions.unmet_requirements(model))
    found = ["incomplete cost"] if model.unpriced else []
    if failed:
        found.append(f"fails design checks in {counted(failed, 'place')}")
    if beyond := cautions.parts_beyond_machines(model):
        found.append(f"has {counted(len(beyond), 'part')} that the machines cannot make")
    if unmet:
        found.append(f"misses {counted(unmet, 'requirement')}")
    return Cell(detail=", ".join(found), tag="beware" if found else "passes", tone="bad" if found else "good")


def figure_table(what: str, entries: Sequence[Entry], failures: Sequence[tuple[Cell, Cell]] = ()) -> Table:
    """`failures` has the name of each case that has no figures, and why."""
    has_business = any(entry.model.has_business for entry in entries)
    business = ["Investment", "Payback", "Net present value", "IRR"] if has_business else []
    headers, rows = ["Unit cost", *business, "Assumed"], []
    for entry in entries:
        estimate = entry.model.estimate
        figures = _business_cells(entry) if entry.model.has_business else [""] * len(business)
        cells = [entry.money(estimate.unit_cost, 2), *figures, percent(first(estimate.assumed_share), 0)]
        rows.append(Row([entry.name, *cells, concerns(entry.model)]))
    rows += [Row([name, *[""] * len(headers), why]) for name, why in failures]
    return Table([what, *headers, "Checks"], f"l{'r' * len(headers)}l", rows)


def _business_cells(entry: Entry) -> Sequence[Cell | str]:
    appraisal, horizon = entry.model.business.appraisal, wording.horizon_words(entry.model)
    months = first(appraisal.payback_months)
    payback = Cell("none", f"within {horizon}") if math.isnan(months) else Cell(f"{fixed(months)} months")
    npv = Cell(entry.money(appraisal.npv), f"over {horizon}")
    return entry.money(appraisal.investment), payback, npv, percent(first(appraisal.irr))


def amount_chart(entries: Sequence[Entry], figure: str) -> Chart:
    """The `npv` or `unit_cost` of cases in one currency."""
    amounts = [entry.amount(figure) for entry in entries]
    bars = [
        Bar(Cell(entry.name.text), amount, number(figure, amount), BLUE if amount >= 0 else RED)
        for entry, amount in zip(entries, amounts, strict=True)
    ]
    return plots.bar_chart(bars, with_unit(FIGURE_NAMES[figure], entries[0].currency))


def cash_chart(entries: Sequence[Entry]) -> Chart:
    """The cumulative cash of business cases in one currency."""
    legend, traces = plots.line_keys(entry.name.text for entry in entries), []
    for key, entry in zip(legend, entries, strict=True):
        appraisal = entry.model.business.appraisal
        cash = (entry.rate * appraisal.flow["cumulative"][:, 0]).tolist()
        years = [period / appraisal.plan.periods_per_year for period in range(len(cash))]
        word = wording.period_word(entry.model).capitalize()
        tips = [
            plots.tip(key.label, f"{word} {at}: {wording.money(amount, entry.currency, 0)}")
            for at, amount in enumerate(cash)
        ]
        traces.append(plots.line(key, years, cash, tips))
    figure = plots.plot(traces, "Years from today", with_unit("Cumulative cash", entries[0].currency))
    figure.layout.xaxis.zeroline = False
    return Chart(figure, legend)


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
            why = Cell(detail=str(error.problems[0]), tag="could not be worked out", tone="bad")
            failures.append((name, why))
    table = figure_table("Scenario", entries, failures)
    yield Card(table=table, notes=[ASSUMED_NOTE], wide=True, key="scenario-table")
    alike = [
        e for e in entries if e.currency == project.currency and e.model.has_business == model.has_business
    ]
    if len(alike) < 2:
        return
    left_out = len(alike) < len(entries)
    notes = ["Scenarios in another currency, or of another kind, are not drawn."] if left_out else []
    if not model.has_business:
        yield Card(chart=amount_chart(alike, "unit_cost"), notes=notes, title="Unit cost in each scenario")
    elif len(alike) > MOST_LINES:
        yield Card(chart=amount_chart(alike, "npv"), notes=notes, title="Value in each scenario")
    else:
        lead = "A scenario has paid back once its line stays above zero."
        yield Card(lead, cash_chart(alike), notes=notes, title="Cash in each scenario")
