"""The values that the figures rest on, each with its source."""

from collections.abc import Iterator

from costing.analysis.ranges import range_of
from costing.analysis.variables import inputs_asked_for
from costing.arrays import first
from costing.formulas.display import in_unit, price, shown, significant, usual_unit
from costing.formulas.formula import Formula
from costing.formulas.units import parse_unit
from costing.model.model import Model
from costing.outputs import wording
from costing.outputs.page.cards import Card, Cell, Row, Table
from costing.outputs.page.labels import formula_label, in_words, source_words
from costing.outputs.wording import sentence_case
from costing.project.project import is_assumed
from costing.project.spec import AmountSpec, BusinessSpec

_MOST_WARNINGS = 100


def _unit(model: Model, formula: Formula) -> str:
    figure = model.scope.figure(formula.name)
    return figure.unit or formula.unit or usual_unit(figure.quantity.dimension)


def _value(model: Model, formula: Formula, counts: str = "", period: str = "") -> Cell:
    """With the formula under it, if that is more than a number.

    `counts` is what a plain number stands for, and `period` the time that it is for, if any.
    """
    figure, unit = model.scope.figure(formula.name), _unit(model, formula)
    worked = figure.formula.text if figure.formula and figure.formula.names else ""
    value = first(figure.value)
    if period and unit:  # a rate
        period = next((each for each in ("week", "month") if unit.lstrip("/ ") == each), "year")
        value, unit = value / parse_unit(f"/{period}").factor, ""
    if unit or not counts:
        return Cell(shown(figure.quantity, unit), worked)
    number = price(value).removesuffix(".00") if counts == model.project.currency else significant(value)
    return Cell(f"{number} {counts}{f' every {period}' if period else ''}", worked)


def _source(model: Model, formula: Formula, source: str = "") -> Cell:
    if formula.name in model.overrides:
        return Cell("Changed for this report")
    tag = "assumed" if is_assumed(source) else ""
    return Cell(source_words(source), str(formula.origin or "the default"), tag, "doubt")


def inputs(model: Model) -> Iterator[Card]:
    own_first = sorted(inputs_asked_for(model), key=lambda name: name not in model.project.spec.inputs)
    if rows := [_input(model, name) for name in own_first]:
        yield Card(table=Table(("Input or rate", "Value", "Range", "Source"), "lrrl", rows), wide=True)


def _input(model: Model, name: str) -> Row:
    spec, span = model.project.inputs[name], ""
    if (spec.low or spec.high or spec.sd) and name not in model.overrides:
        span = " to ".join(in_unit(end, _unit(model, spec.value)) for end in range_of(spec, model.scope).ends)
    label = Cell(in_words(name), spec.description)
    return Row([label, _value(model, spec.value), span, _source(model, spec.value, spec.source)])


def plan(model: Model) -> Iterator[Card]:
    spec, currency = model.project.spec, model.project.currency
    if model.project.bom_alone:
        return
    rows = [_row(model, spec.batch, label="Units built together in a batch")]
    rows += [_row(model, formula, currency) for formula in spec.exchange_rates.values()]
    rows += [_entry(model, entry) for entry in spec.unit_costs.values() if entry.stage != "prototype"]
    if model.has_business:
        business = model.business.spec
        rows += [*_sales(model, business), *_amounts(model, business), *_terms(model, business)]
    yield Card(table=Table(("Item", "Value", "Source"), "lrl", rows), wide=True)


def _row(model: Model, formula: Formula, counts: str = "", period: str = "", label: str = "") -> Row:
    name = label or formula_label(model, formula.name)
    return Row([name, _value(model, formula, counts, period), _source(model, formula)])


def _entry(model: Model, entry: AmountSpec, kind: str = "", period: str = "") -> Row:
    name = Cell(formula_label(model, entry.amount.name), ". ".join(filter(None, (kind, entry.description))))
    value = _value(model, entry.amount, model.project.currency, period)
    return Row([name, value, _source(model, entry.amount, entry.source)])


def _sales(model: Model, spec: BusinessSpec) -> Iterator[Row]:
    if spec.price:
        yield _row(model, spec.price, model.project.currency)
    if spec.markup:
        yield _row(model, spec.markup)
    for formula in (*spec.sales.values(), *spec.production.values()):
        yield _row(model, formula, "pcs", spec.period)


def _amounts(model: Model, spec: BusinessSpec) -> Iterator[Row]:
    plan, word = model.business.appraisal.plan, wording.period_word(model)
    for entry, paid in zip(spec.investments.values(), plan.investments, strict=True):
        life = paid.life and f", depreciated over {significant(paid.life / plan.periods_per_year)} years"
        yield _entry(model, entry, f"Investment{life or ''}")
        if entry.salvage:
            yield _row(model, entry.salvage, model.project.currency)
    for kind, entries in (("Fixed cost", spec.fixed_costs), ("Saving", spec.savings)):
        for each in entries.values():
            ends = (("from", each.start), ("until", each.until))
            when = [
                f"{side} {word} {significant(first(model.scope.number(end)))}" for side, end in ends if end
            ]
            yield _entry(model, each, " ".join([kind, *when]), spec.period)


def _terms(model: Model, spec: BusinessSpec) -> Iterator[Row]:
    length = f"a period is {'one ' * spec.period.isalpha()}{spec.period}"
    yield Row(["Time considered", Cell(wording.horizon_words(model), length), _source(model, spec.horizon)])
    yield _row(model, spec.discount_rate, label="Discount rate, a year")
    yield _row(model, spec.tax_rate)
    if first(model.scope.number(spec.working_capital)):
        yield _row(model, spec.working_capital, model.project.currency)
    yield from (_row(model, formula) for _, formula in spec.growth if first(model.scope.number(formula)))
    if spec.learning_curve:
        yield _row(model, spec.learning_curve.rate, label="Labour left after each doubling of the units made")


def warnings(model: Model) -> Iterator[Card]:
    found = model.warnings()
    rows = [Row([sentence_case(each.message), str(each.where or "")]) for each in found[:_MOST_WARNINGS]]
    if rows:
        notes = [f"These are the first {len(rows)} of {len(found):,}."] if len(found) > len(rows) else []
        yield Card(table=Table(("Warning", "Where"), "ll", rows), notes=notes, wide=True)
