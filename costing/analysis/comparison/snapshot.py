"""What a comparison needs of one result. The fields are the keys of `--json`, so a saved result is one too."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, ConfigDict, with_config

from costing.estimate.context import Stage
from costing.estimate.estimate import Estimate
from costing.estimate.line_rules import further_costs
from costing.finance.cash_flow_rules import PARTS
from costing.formulas.display import shown
from costing.formulas.scope import CONSTANTS, Figure
from costing.model.listings import Listing, line_listing, plain, rows_of
from costing.model.model import Model

FORMAT = 1  # of every result that `--json` prints
Group = Literal["input", "rate", "sizing", "business"]
_FINITE = ConfigDict(allow_inf_nan=False)


@with_config(_FINITE)
@dataclass(frozen=True, slots=True)
class Line:
    """A costed line. Its `name` stays when a step picks another `part`.

    `total` has `processing` in it, and the `further_costs` of the line rules.
    """

    level: int
    name: str
    part: str
    description: str
    material: str
    process: str
    quantity: float
    unit: str
    bought_quantity: float
    bought_unit: str
    processing: float
    total: float | None
    where: str
    further_costs: dict[str, float] = field(default_factory=dict)


def _as_line(row: Any) -> Any:
    """A row of `lines` has a key for each further cost. One that was saved before such a rule has none of it."""
    if not isinstance(row, dict):
        return row
    return row | {"further_costs": {rule.name: row.get(rule.name, 0.0) for rule in further_costs()}}


@with_config(_FINITE)
@dataclass(frozen=True)
class Value:
    """An input or term, in SI and as people read it. It is `typed` unless it follows from other values."""

    group: Group
    value: float | None
    text: str
    typed: bool


@with_config(_FINITE)
@dataclass(frozen=True, kw_only=True)
class Snapshot:
    """The figures, lines and inputs of one result, as one side of a comparison.

    With no `npv` it has no business case; else a payback of None never comes.
    """

    name: str
    scenario: str | None
    currency: str | None
    stage: Stage = "production"
    complete: bool
    unit_cost: float
    tooling_cost: float
    lines: list[Annotated[Line, BeforeValidator(_as_line)]]
    unit_costs: dict[str, float]
    values: dict[str, Value] = field(default_factory=dict)
    price: float | None = None
    investment: float | None = None
    payback_months: float | None = None
    payback_period: int | None = None
    period: str | None = None
    npv: float | None = None
    npv_parts: dict[str, float] = field(default_factory=dict)  # by their headers; a saved result has none
    design_passes: bool | None = None


def traced_lines(estimate: Estimate) -> Listing:
    """The lines, with what tells a change of price from one of quantity, part or process."""
    lines, catalogue = estimate.lines, estimate.project.catalogue
    listing, items = line_listing(estimate), lines.buying.items[:, 0]
    amounts = np.where(items >= 0, np.nan_to_num(lines.buying.amount[:, 0]), 1.0)
    return listing | {
        "name": estimate.project.bom.names,
        "material": [
            catalogue.names[item] if item >= 0 else "" for item in lines.items.materials[:, 0].tolist()
        ],
        "bought_quantity": (amounts * lines.quantities.needed[:, 0]).tolist(),
        "bought_unit": [
            catalogue.unit_of(item).label if item >= 0 else own
            for item, own in zip(items.tolist(), listing["unit"], strict=True)
        ],
        "processing": lines.processing[:, 0].tolist(),
    }


def values_of(estimate: Estimate, with_business: bool) -> dict[str, Value]:
    values = {
        name: Value(group, plain(figure.value), _text(figure), not {*figure.uses} - CONSTANTS.keys())
        for name, group, figure in _figures(estimate, with_business)
    }
    if with_business and (spec := estimate.project.spec.business):
        values["business.period"] = Value("business", None, spec.period, True)
        values["business.tax_losses"] = Value("business", None, spec.tax_losses, True)
        for entry in spec.investments.values():
            if entry.depreciation:
                name = entry.amount.name + ".method"
                values[name] = Value("business", None, entry.method, True)
    return values


def _text(figure: Figure) -> str:
    by_the_year = (
        figure.unit is None and figure.name.startswith("business.") and figure.quantity.dimension.s == -1
    )
    return shown(figure.quantity, "/year" if by_the_year else figure.unit)


def _figures(estimate: Estimate, with_business: bool) -> Iterator[tuple[str, Group, Figure]]:
    project, scope = estimate.project, estimate.scope
    for name, formula in project.formulas.items():
        if name in project.spec.inputs or name == "batch":
            yield name, "input", scope.figure(name)
        elif name.startswith("business."):
            follows_by_default = formula.names and not scope.in_force(formula).origin
            if with_business and not follows_by_default:
                yield name, "business", scope.figure(name)
        elif scope.worked_out(name) and (name in project.inputs or name.startswith("exchange_rates.")):
            yield name, "rate", scope.figure(name)
    if scope.worked_out("process_volume"):
        yield "process_volume", "input", scope.figure("process_volume")
    for name in project.steps:
        for figure in estimate.lines.context.step(name).trial.arguments.figures.values():
            if figure.formula:
                yield figure.name, "sizing", figure


def snapshot_of(model: Model, stage: Stage = "production") -> Snapshot:
    estimate, project = model.estimates[stage], model.project
    with_business = model.has_business and stage == "production"
    rows = map(_as_line, rows_of(traced_lines(estimate)))
    keys = [each.name for each in fields(Line)]
    return Snapshot(
        name=project.name,
        scenario=project.scenario,
        currency=project.currency or None,
        stage=stage,
        complete=not model.unpriced if with_business else estimate.complete,
        unit_cost=plain(estimate.unit_cost) or 0.0,
        tooling_cost=plain(estimate.tooling_cost) or 0.0,
        lines=[Line(*(row[key] for key in keys)) for row in rows],
        unit_costs={label: plain(figure.value) or 0.0 for label, figure in estimate.unit_costs.items()},
        values=values_of(estimate, with_business),
        design_passes=all(result.passed.all() for result in model.steps),
        **(_business(model) if with_business else {}),
    )


def _business(model: Model) -> dict[str, Any]:
    appraisal = model.business.appraisal
    period = plain(appraisal.payback_period)
    return {
        **{name: plain(getattr(appraisal, name)) for name in ("investment", "payback_months", "npv")},
        "price": plain(appraisal.plan.price) if model.business.is_sold else None,
        "npv_parts": {part.header: appraisal.flow.present_value(part.name) for part in PARTS},
        "payback_period": None if period is None else int(period),
        "period": model.business.spec.period,
    }
