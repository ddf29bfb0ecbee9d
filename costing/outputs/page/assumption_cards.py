"""The values that the figures rest on, each with its source."""

from collections.abc import Iterator

from costing.analysis.ranges import range_of
from costing.arrays import first
from costing.formulas.display import in_unit, shown, significant, usual_unit
from costing.formulas.formula import Formula
from costing.model.model import Model
from costing.outputs import wording
from costing.outputs.page.cards import Card, Cell, Row, Table
from costing.outputs.page.labels import formula_label, in_words, sentence_case
from costing.project.project import is_assumed
from costing.project.spec import AmountSpec, BusinessSpec

_MOST_WARNINGS = 100


def _unit(model: Model, formula: Formula) -> str:
    figure = model.scope.figure(formula.name)
    return figure.unit or formula.unit or usual_unit(figure.quantity.dimension)


def _value(model: Model, formula: Formula, suffix: str = "") -> Cell:
    """With the formula under it, if it is more than a number. `suffix` is the unit of a plain number."""
    figure, unit = model.scope.figure(formula.name), _unit(model, formula)
    worked = figure.formula.text if figure.formula and figure.formula.names else ""
    return Cell(f"{shown(figure.quantity, unit)} {'' if unit else suffix}".strip(), worked)


def _source(model: Model, formula: Formula, source: str = "") -> Cell:
    if formula.name in model.overrides:
        return Cell("Changed for this report")
    place = str(formula.origin or "The default")
    if is_assumed(source):
        return Cell(source[len("assumed") :].lstrip(" :;,."), place, "assumed", "doubt")
    return Cell(source, place)


def inputs(model: Model) -> Iterator[Card]:
    scopes, rows = [estimate.scope for estimate in model.estimates.values()], []
    own_first = sorted(
        model.project.inputs.items(), key=lambda pair: pair[0] not in model.project.spec.inputs
    )
    for name, spec in own_first:
        if not any(scope.worked_out(name) for scope in scopes):
            continue
        span = ""
        if (spec.low or spec.high or spec.sd) and name not in model.overrides:
            span = " to ".join(
                in_unit(end, _unit(model, spec.value)) for end in range_of(spec, model.scope).ends
            )
        rows.append(
            Row(
                [
                    Cell(in_words(name), spec.description),
                    _value(model, spec.value),
                    span,
                    _source(model, spec.value, spec.source),
                ]
            )
        )
    if rows:
        table = Table(("Input or rate", "Value", "Range", "Source"), "lrrl", rows)
        yield Card("inputs", "Inputs and rates", table=table, wide=True)


def plan(model: Model) -> Iterator[Card]:
    spec, currency = model.project.spec, model.project.currency
    if model.project.bom_alone:
        return
    rows = [_row(model, spec.batch, "units", "Built together in a batch")]
    rows += [_row(model, formula, currency) for formula in spec.exchange_rates.values()]
    rows += [
        _entry(model, entry, currency) for entry in spec.unit_costs.values() if entry.stage != "prototype"
    ]
    if model.has_business:
        rows += _business_rows(model, model.business.spec)
    yield Card("plan", "The plan", table=Table(("Item", "Value", "Source"), "lrl", rows), wide=True)


def _row(
    model: Model, formula: Formula, suffix: str = "", label: str = "", detail: str = "", source: str = ""
) -> Row:
    name = Cell(label or formula_label(model, formula.name), detail)
    return Row([name, _value(model, formula, suffix), _source(model, formula, source)])


def _entry(model: Model, entry: AmountSpec, suffix: str, kind: str = "") -> Row:
    detail = ". ".join(filter(None, (kind, entry.description)))
    return _row(model, entry.amount, suffix, detail=detail, source=entry.source)


def _business_rows(model: Model, spec: BusinessSpec) -> Iterator[Row]:
    currency, period, plan = model.project.currency, wording.period_word(model), model.business.appraisal.plan
    yield Row(
        [
            "Time considered",
            Cell(
                wording.horizon_words(model), f"in periods of {'one ' * spec.period.isalpha()}{spec.period}"
            ),
            _source(model, spec.horizon),
        ]
    )
    yield from (
        _row(model, formula, unit) for formula, unit in ((spec.price, currency), (spec.markup, "")) if formula
    )
    yield from (
        _row(model, formula, f"a {period}") for formula in (*spec.sales.values(), *spec.production.values())
    )
    for entry, paid in zip(spec.investments.values(), plan.investments, strict=True):
        life = (
            f", depreciated over {significant(paid.life / plan.periods_per_year)} years" if paid.life else ""
        )
        yield _entry(model, entry, currency, f"Investment{life}")
        if entry.salvage:
            yield _row(model, entry.salvage, currency)
    for kind, entries in (("Fixed cost", spec.fixed_costs), ("Saving", spec.savings)):
        for each in entries.values():
            ends = (("from", each.start), ("until", each.until))
            when = "".join(
                f" {word} {period} {significant(first(model.scope.number(f)))}" for word, f in ends if f
            )
            yield _entry(model, each, f"{currency} a {period}", kind + when)
    yield _row(model, spec.discount_rate, label="Discount rate, a year")
    yield _row(model, spec.tax_rate)
    optional = [(spec.working_capital, currency), *((formula, "") for _, formula in spec.growth)]
    yield from (
        _row(model, formula, unit) for formula, unit in optional if first(model.scope.number(formula))
    )
    if spec.learning_curve:
        yield _row(model, spec.learning_curve.rate, label="Labour left after each doubling of the units made")


def warnings(model: Model) -> Iterator[Card]:
    found = model.warnings()
    rows = [Row([sentence_case(each.message), str(each.where or "")]) for each in found[:_MOST_WARNINGS]]
    if rows:
        notes = [f"These are the first {len(rows)} of {len(found):,}."] * (len(found) > len(rows))
        yield Card(
            "warnings", "All warnings", table=Table(("Warning", "Where"), "ll", rows), notes=notes, wide=True
        )
