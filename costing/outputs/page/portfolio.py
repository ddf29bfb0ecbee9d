"""The page on several projects. Amounts in different currencies are never added or drawn together."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from costing.arrays import first
from costing.formulas.display import fixed, significant
from costing.model.model import Model
from costing.outputs import cautions, wording
from costing.outputs.page import plots, side_by_side
from costing.outputs.page.cards import Card, Cell, Row, Section, Table, Topic, Worry
from costing.outputs.page.plots import Bar
from costing.outputs.page.rendering import Page
from costing.outputs.page.side_by_side import Entry, amount_chart, cash_chart, concerns, figure_table
from costing.outputs.page.summary import KeyFigure, Summary, summarise, tone_of, warning_worries
from costing.problems import Origin, bad_input


def portfolio_page(
    models: Sequence[Model], settings: Mapping[str, str], currency: str | None, rates: Mapping[str, float]
) -> Page:
    """With a `currency`, all are shown in it: `rates` has what one of each other is worth. Raises InputError."""
    entries = [_entry(*named, currency, rates) for named in zip(models, _names(models), strict=True)]
    groups: dict[str, list[Entry]] = {}
    for entry in entries:
        groups.setdefault(entry.currency, []).append(entry)
    figures = Topic("projects", "Key figures", partial(_key_figures, entries))
    money = [Topic(f"money-{code}", code, partial(_money_cards, group)) for code, group in groups.items()]
    each = [Topic(f"project-{at}", e.name.text, partial(_project_card, e)) for at, e in enumerate(entries, 1)]
    return Page(
        title=f"Portfolio of {len(entries)} projects",
        settings=settings,
        files=[file for model in models for file in model.project.files],
        summary=_summary(entries, groups),
        lead=[Topic("paybacks", "When the money is back", partial(_paybacks, entries))],
        sections=[
            Section("side-by-side", "Side by side", [figures, *money]),
            Section("each", "Each project", each),
        ],
    )


def _names(models: Sequence[Model]) -> list[str]:
    """Projects of one name are told apart by their folders."""
    titles = [wording.title(model.project) for model in models]
    counts = Counter(titles)
    return [
        title if counts[title] == 1 else f"{title}, in {model.project.files[0].resolve().parent.name}"
        for title, model in zip(titles, models, strict=True)
    ]


def _entry(model: Model, name: str, currency: str | None, rates: Mapping[str, float]) -> Entry:
    own = model.project.currency
    model.require_priced_business()
    if currency in (None, own) or not own:
        return Entry(Cell(name), model, own)
    if own not in rates:
        message = f"{name} is in {own}. Say what one {own} is worth in {currency}: --rate {own}=VALUE."
        raise bad_input("no-exchange-rate", message, Origin(f"--currency {currency}"))
    return Entry(Cell(name), model, str(currency), rates[own])


def _months(entry: Entry) -> float:
    """Infinite if it does not pay back."""
    return first(entry.model.scope.figure("payback_months").value)


def _summary(entries: list[Entry], groups: Mapping[str, list[Entry]]) -> Summary:
    cases = [(entry.name.text, entry.model) for entry in entries if entry.model.has_business]
    worries = list(_worries(entries))
    if not cases:
        verdict = f"{len(entries)} projects are costed, and none has a business case."
        return Summary(verdict, tone_of(worries), [], worries)
    none_pays = all(math.isinf(_months(entry)) for entry in entries if entry.model.has_business)
    tone = "bad" if none_pays else tone_of(worries)
    return Summary(wording.portfolio_verdict(cases), tone, [*_totals(groups)], worries)


def _totals(groups: Mapping[str, list[Entry]]) -> Iterator[KeyFigure]:
    for code, group in groups.items():
        if cases := [entry for entry in group if entry.model.has_business]:
            note = f"of {len(cases)} projects together" if cases[1:] else cases[0].name.text
            for key, label in (("investment", "Investment"), ("npv", "Net present value")):
                total = sum(each.rate * first(getattr(each.model.business.appraisal, key)) for each in cases)
                yield KeyFigure(f"{key}-{code}", label, fixed(total, 0), code, note)


def _worries(entries: list[Entry]) -> Iterator[Worry]:
    for entry in entries:
        model, detail = entry.model, concerns(entry.model).detail
        if model.has_business and math.isinf(_months(entry)):
            text = f"{entry.name.text} does not pay back within {wording.horizon_words(model)}."
            yield Worry("bad", text, detail and f"Also: {detail}.")
        elif detail:
            yield Worry("bad", f"{entry.name.text}: {detail}.")
        yield from (replace(each, text=f"{entry.name.text}: {each.text}") for each in warning_worries(model))
    for text in cautions.assumed_in_portfolio([entry.model for entry in entries]):
        yield Worry("doubt", text, "These are estimates, not quotations.")


def _key_figures(entries: list[Entry]) -> Iterator[Card]:
    rates = {e.model.project.currency: e for e in entries if e.currency != e.model.project.currency}
    notes = [
        f"One {own} is taken as {significant(e.rate, 6)} {e.currency}." for own, e in sorted(rates.items())
    ]
    if len({entry.currency for entry in entries}) > 1:
        notes.append(
            "Each project is in its own currency, and amounts in different currencies are kept apart."
        )
    notes.append(side_by_side.ASSUMED_NOTE)
    notes.append("These are the figures as planned: each project's own report shows how sure they are.")
    yield Card(table=figure_table("Project", entries), notes=notes, wide=True)


def _paybacks(entries: list[Entry]) -> Iterator[Card]:
    bars = []
    for entry in sorted((entry for entry in entries if entry.model.has_business), key=_months):
        months = first(entry.model.business.appraisal.payback_months)
        bars.append(
            Bar(entry.name, 0.0 if math.isnan(months) else months, wording.months(months, entry.model))
        )
    if any(bar.length for bar in bars):
        yield Card(chart=plots.bar_chart(bars, "Payback [months]"))


def _money_cards(group: list[Entry]) -> Iterator[Card]:
    cases, code = [entry for entry in group if entry.model.has_business], group[0].currency
    where = f", in {code}" if code else ""
    if len(cases) > 1:
        ranked = sorted(cases, key=lambda entry: -entry.amount("npv"))
        lead = "Each over its own horizon, and at its own discount rate."
        yield Card(lead, amount_chart(ranked, "npv"), key=f"npv-{code}", title=f"Net present value{where}")
    if 0 < len(cases) <= side_by_side.MOST_LINES:
        lead = "A project has paid back once its line stays above zero."
        yield Card(lead, cash_chart(cases), key=f"cash-{code}", title=f"Cumulative cash{where}")
    if len(group) > max(len(cases), 1):
        yield Card(chart=amount_chart(group, "unit_cost"), key=f"cost-{code}", title=f"Unit cost{where}")


def _project_card(entry: Entry) -> Iterator[Card]:
    summary, description = summarise(entry.model), entry.model.project.spec.description
    tags = {"bad": "beware", "doubt": "doubt", "good": "sound", "": "note"}
    rows = [Row([Cell(w.text, w.detail), Cell(tag=tags[w.tone], tone=w.tone)]) for w in summary.worries]
    yield Card(description, table=Table((summary.verdict, ""), "lr", rows))
