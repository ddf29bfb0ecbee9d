"""Several cases side by side: the scenarios of a project, or the projects of a portfolio."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from costing.arrays import first
from costing.formulas.display import counted, fixed, percent
from costing.model.model import Model
from costing.outputs import cautions, wording
from costing.outputs.page import plots
from costing.outputs.page.cards import Cell, Chart, Row, Table
from costing.outputs.page.plots import BLUE, RED, Bar
from costing.outputs.wording import with_unit

MOST_LINES = 7


@dataclass(frozen=True)
class Entry:
    """A case, with its money shown in `currency`: `rate` of that for one of its own."""

    name: Cell
    model: Model
    currency: str
    rate: float = 1.0

    def amount(self, figure: str) -> float:
        return self.rate * first(self.model.scope.figure(figure).value)

    def money(self, amount: float, decimals: int = 0) -> Cell:
        return Cell(wording.money(self.rate * amount, self.currency, decimals))


def concerns(model: Model) -> Cell:
    failed, unmet = len(cautions.failed_steps(model)), len(cautions.unmet_requirements(model))
    found = ["incomplete cost"] if model.unpriced else []
    if failed:
        found.append(f"fails design checks in {counted(failed, 'place')}")
    if beyond := cautions.parts_beyond_machines(model):
        found.append(f"has {counted(len(beyond), 'part')} that the machines cannot make")
    if unmet:
        found.append(f"misses {counted(unmet, 'requirement')}")
    return (
        Cell(detail=", ".join(found), tag="beware", tone="bad") if found else Cell(tag="passes", tone="good")
    )


def figure_table(what: str, entries: Sequence[Entry], more: Sequence[Row] = ()) -> Table:
    """`more` has rows to add, with just their first and last cells."""
    has_business = any(entry.model.has_business for entry in entries)
    business = ["Investment", "Payback", "Net present value", "IRR"] if has_business else []
    headers = [what, "Unit cost", *business, "Assumed", "Checks"]
    rows = []
    for entry in entries:
        model = entry.model
        figures = _business_cells(entry) if model.has_business else [Cell()] * len(business)
        cost, assumed = (
            entry.money(first(model.estimate.unit_cost), 2),
            percent(first(model.estimate.assumed_share), 0),
        )
        rows.append(Row([entry.name, cost, *figures, assumed, concerns(model)]))
    rows += [Row([row.cells[0], *[""] * (len(headers) - 2), row.cells[-1]]) for row in more]
    return Table(headers, f"l{'r' * (len(headers) - 2)}l", rows)


def _business_cells(entry: Entry) -> list[Cell]:
    appraisal = entry.model.business.appraisal
    months = first(appraisal.payback_months)
    never = Cell("none", f"within {wording.horizon_words(entry.model)}")
    return [
        entry.money(first(appraisal.investment)),
        never if math.isnan(months) else Cell(f"{fixed(months)} months"),
        Cell(entry.money(first(appraisal.npv)).text, f"over {wording.horizon_words(entry.model)}"),
        Cell(percent(first(appraisal.irr))),
    ]


def amount_chart(entries: Sequence[Entry], figure: str) -> Chart:
    """The `npv` or `unit_cost` of cases in one currency."""
    title, decimals = ("Net present value", 0) if figure == "npv" else ("Unit cost", 2)
    amounts = [entry.amount(figure) for entry in entries]
    bars = [
        Bar(Cell(entry.name.text), amount, fixed(amount, decimals), BLUE if amount >= 0 else RED)
        for entry, amount in zip(entries, amounts, strict=True)
    ]
    return plots.bar_chart(bars, with_unit(title, entries[0].currency))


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
