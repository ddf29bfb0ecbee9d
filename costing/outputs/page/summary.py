"""The first screen: the verdict, the key figures, and what should worry the reader."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from costing.arrays import first
from costing.estimate.estimate import Estimate
from costing.estimate.own_total import own_total
from costing.formulas.display import counted, fixed, significant
from costing.model.model import Model
from costing.outputs import cautions, wording
from costing.outputs.page.cards import Tone, Worry
from costing.outputs.page.labels import in_words, requirement_words
from costing.outputs.wording import sentence_case
from costing.problems import Problem
from costing.sizing.steps.step import shortfall

_TOLD_APART = ("failed-check", "no-part-passes", "unmet-requirement", "unpriced-line")
_MOST_ALIKE = 2  # failed steps, or warnings of one kind, that are told one by one
_LARGE_SHARE = 0.25  # of assumed cost, from which it is shown as a doubt


@dataclass(frozen=True)
class KeyFigure:
    """One of the large figures under the verdict."""

    key: str
    label: str
    value: str
    unit: str = ""
    note: str = ""


@dataclass(frozen=True)
class Summary:
    """The opening of a page."""

    verdict: str
    tone: Tone
    figures: list[KeyFigure]
    worries: list[Worry]  # the gravest first


def summarise(model: Model) -> Summary:
    worries = gravest_first(_worries(model))
    tone = tone_of(worries)
    if not model.has_business:
        return Summary(wording.cost_verdict(model.estimate), tone, list(_cost_figures(model)), worries)
    if math.isnan(first(model.business.appraisal.payback_months)):
        tone = "bad"
    verdict = wording.payback_verdict(model, with_period=False)
    return Summary(verdict, tone, [*_business_figures(model)], worries)


def tone_of(worries: Iterable[Worry]) -> Tone:
    return "doubt" if any(worry.tone == "bad" for worry in worries) else "good"


def gravest_first(worries: Iterable[Worry]) -> list[Worry]:
    return sorted(worries, key=lambda worry: ("bad", "doubt", "", "good").index(worry.tone))


def _unit_cost(model: Model, note: str) -> KeyFigure:
    label = "Unit cost" if model.estimate.complete else "Unit cost, at least"
    return KeyFigure("unit_cost", label, fixed(first(model.estimate.unit_cost)), model.project.currency, note)


def _cost_figures(model: Model) -> Iterator[KeyFigure]:
    estimate, currency, batch = model.estimate, model.project.currency, first(model.estimate.batch)
    yield _unit_cost(model, f"in batches of {significant(batch)}" if batch > 1 else "")
    if tooling := first(estimate.tooling_cost):
        yield KeyFigure("tooling_cost", "Tooling", fixed(tooling, 0), currency, "apart from the unit cost")
    masses = estimate.lines.masses
    if not math.isnan(mass := first(masses.machine)):
        unknown = int(masses.unknown.sum())
        note = f"without {counted(unknown, 'line')} of unknown mass" if unknown else ""
        yield KeyFigure("mass", "Mass", significant(mass), "kg", note)
    unpriced = int(estimate.lines.unpriced.sum())
    note = f"{unpriced:,} with no price" if unpriced else "all priced"
    yield KeyFigure("lines", "Bill of materials", f"{model.project.bom.size:,}", "lines", note)


def _business_figures(model: Model) -> Iterator[KeyFigure]:
    business, currency = model.business, model.project.currency
    appraisal, plan, horizon = business.appraisal, business.appraisal.plan, wording.horizon_words(model)
    rate = first(plan.discount_rate)
    if math.isnan(months := first(appraisal.payback_months)):
        yield KeyFigure("payback_months", "Payback", "None", "", f"within {horizon}")
    else:
        note = f"discounted: {wording.months(appraisal.discounted_payback_months, model)}" if rate else ""
        yield KeyFigure("payback_months", "Payback", fixed(months), "months", note or "from today")
    npv = fixed(first(appraisal.npv), 0)
    yield KeyFigure("npv", "Net present value", npv, currency, wording.npv_basis(model))
    if math.isnan(irr := first(appraisal.irr)):
        yield KeyFigure("irr", "Rate of return (IRR)", "None", "", "no rate makes the value zero")
    else:
        yield KeyFigure("irr", "Rate of return (IRR)", fixed(100 * irr, 1), "%", "a year")
    peak = f"peak funding {wording.money(appraisal.peak_funding, currency, 0)}"
    yield KeyFigure("investment", "Investment", fixed(first(appraisal.investment), 0), currency, peak)
    yield _unit_cost(model, f"price {wording.money(plan.price, currency)}" if business.is_sold else "")
    if business.is_sold:
        yield _break_even(model)
    elif saved := first(business.yearly_savings):
        yield KeyFigure("savings", "Savings", fixed(saved, 0), currency, "a year, at first")


def _break_even(model: Model) -> KeyFigure:
    planned = f"{significant(first(model.business.yearly_sales), 2)} planned at first"
    if math.isnan(units := first(model.business.appraisal.break_even_units)):
        return KeyFigure("break_even_units", "Break-even", "None", "", "at any volume")
    if units <= 0:
        return KeyFigure("break_even_units", "Break-even", "First unit", "", "no fixed costs to cover")
    return KeyFigure("break_even_units", "Break-even", wording.whole_units(units), "units a year", planned)


def _worries(model: Model) -> Iterator[Worry]:
    if unpriced := model.unpriced:
        yield Worry("bad", "The cost is incomplete: lines with no price count as free.", str(unpriced[0]))
    yield from _own_total(model.estimate)
    yield from _design(model)
    yield from (Worry("bad", text) for text in cautions.beyond_machines(model))
    unmet = [each for each in model.requirements if first(each.truth) != 1]
    for each in unmet:
        yield Worry("bad", f"Not met: {each.name}", requirement_words(model, each))
    if model.requirements and not unmet:
        count = len(model.requirements)
        text = "The requirement is met." if count == 1 else f"All {count} requirements are met."
        yield Worry("good", text, model.requirements[0].name if count == 1 else "")
    if model.has_business:
        appraisal = model.business.appraisal
        if first(appraisal.npv) < 0 and not math.isnan(first(appraisal.payback_months)):
            yield Worry("bad", "It pays back, but earns less than the discount rate asks.")
    share = first(model.estimate.assumed_share)
    for text in cautions.assumed(model.estimate):
        yield Worry("doubt" if share >= _LARGE_SHARE else "", text, "These are estimates, not quotations.")
    yield from warning_worries(model)


def _own_total(estimate: Estimate) -> Iterator[Worry]:
    """That the BOM agrees with its own total, or has none. A difference is among the warnings."""
    own = own_total(estimate.lines)
    if (not own or own.agrees) and (sentences := wording.against_own_total(estimate)):
        yield Worry("good" if own else "", sentences[0], " ".join(sentences[1:]))


def warning_worries(model: Model) -> Iterator[Worry]:
    """The warnings that are not told in other words. Many of one kind give way to the first."""
    kinds: dict[str, list[Problem]] = {}
    for warning in model.warnings():
        if warning.code not in _TOLD_APART:
            kinds.setdefault(warning.code, []).append(warning)
    for found in kinds.values():
        shown = found if len(found) <= _MOST_ALIKE else found[:1]
        others = sum(each.count for each in found[1:])
        more = f" (and {others:,} more like it)" if len(shown) < len(found) else ""
        for each in shown:
            yield Worry("doubt", sentence_case(each.message), f"{each.where or ''}{more}")


def _design(model: Model) -> Iterator[Worry]:
    failed = [result for result in model.steps if not result.passed.all()]
    if len(failed) > _MOST_ALIKE:
        names = ", ".join(in_words(result.step.name) for result in failed)
        yield Worry("bad", f"The design fails its checks in {len(failed)} places.", f"{names}.")
        return
    for result in failed:
        checks = (check for check in result.trial.checks if not np.all(check.passed))
        detail = " ".join(f"{check.name}: {shortfall(check)}." for check in checks)
        yield Worry("bad", f"Fails a design check: {in_words(result.step.name)}", detail)
    if not failed and (count := sum(len(result.trial.checks) for result in model.steps)):
        passed = "its one check" if count == 1 else f"all {count:,} checks"
        yield Worry("good", f"The design passes {passed}.")
