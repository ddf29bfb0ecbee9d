"""What `--json` prints. Programs rely on these keys: add to them, but never rename or remove one."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from costing.analysis.comparison.snapshot import traced_lines, values_of
from costing.arrays import first, round_up
from costing.model import listings
from costing.model.estimate import Estimate
from costing.model.listings import plain, rows_of, si_unit
from costing.model.model import Model
from costing.problems import Problem
from costing.project.project import Project
from costing.sizing.link.step import StepResult

FORMAT = 1
Document = dict[str, Any]


def as_json(document: Mapping[str, Any], warnings: Iterable[Problem]) -> str:
    found = [{"code": w.code, "message": w.message, "where": w.where and str(w.where)} for w in warnings]
    whole = {"format": FORMAT, **document, "warnings": found}
    long = len(document.get("lines", ())) > 5000  # indenting takes Python's slow encoder
    return json.dumps(whole, indent=None if long else 2, allow_nan=False)


def heading(project: Project) -> Document:
    return {"name": project.name, "scenario": project.scenario, "currency": project.currency or None}


def comparable(estimate: Estimate, with_business: bool) -> Document:
    """What `costing compare` needs of a saved result, besides its totals."""
    return {
        "unit_costs": {label: plain(figure.value) for label, figure in estimate.unit_costs.items()},
        "values": {name: asdict(value) for name, value in values_of(estimate, with_business).items()},
        "lines": rows_of(traced_lines(estimate)),
    }


def cost_document(estimate: Estimate) -> Document:
    categories = listings.category_listing(estimate)
    return {
        **heading(estimate.project),
        "stage": estimate.stage,
        "batch": plain(estimate.batch),
        "unit_cost": plain(estimate.unit_cost),
        "bom_cost": plain(estimate.bom_cost),
        "tooling_cost": plain(estimate.tooling_cost),
        "mass_kg": plain(estimate.lines.masses.machine),
        "lines_without_mass": int(estimate.lines.masses.unknown.sum()),
        "complete": estimate.complete,
        "assumed_share": plain(estimate.assumed_share),
        "categories": dict(zip(categories["category"], categories["total"], strict=True)),
        "assemblies": rows_of(listings.assembly_listing(estimate)),
        **comparable(estimate, with_business=False),
        "reading": [
            {
                "file": reading.file,
                "sheet": reading.sheet,
                "header_row": reading.header_row,
                "columns": [
                    {"column": c.letter, "header": c.header, "meaning": c.meaning} for c in reading.columns
                ],
                "left_out": [{"row": row, "reason": reason} for row, reason in reading.left_out],
            }
            for reading in estimate.project.bom.table.readings
        ],
    }


def _unit_economics(model: Model) -> Document:
    appraisal = model.business.appraisal
    return {
        **heading(model.project),
        "complete": not model.unpriced,
        "unit_cost": plain(appraisal.plan.unit_cost),
        "price": plain(appraisal.plan.price) if model.business.is_sold else None,
        "break_even_units": plain(appraisal.break_even_units),
        "break_even_whole_units": _whole(plain(round_up(appraisal.break_even_units))),
    }


def _whole(number: float | None) -> int | None:
    return None if number is None else int(number)


def payback_document(model: Model) -> Document:
    appraisal = model.business.appraisal
    figures = (
        "investment",
        "payback_months",
        "discounted_payback_months",
        "peak_funding",
        "npv",
        "irr",
        "mirr",
    )
    return {
        **_unit_economics(model),
        **{name: plain(getattr(appraisal, name)) for name in figures},
        "payback_period": _whole(plain(appraisal.payback_period)),
        "peak_funding_period": _whole(plain(appraisal.peak_funding_period)),
        "period": model.business.spec.period,
        "horizon": appraisal.plan.horizon,
        "tooling_cost": plain(model.estimate.tooling_cost),
        "assumed_share": plain(model.estimate.assumed_share),
        "design_passes": all(result.passed.all() for result in model.steps),
        "requirements": [
            {"name": each.name, "met": bool(np.all(each.passed))} for each in model.requirements
        ],
    }


def break_even_document(model: Model) -> Document:
    appraisal = model.business.appraisal
    return {
        **_unit_economics(model),
        "annual_fixed_costs": plain(appraisal.annual_fixed_costs),
        "break_even_revenue": plain(appraisal.break_even_units * appraisal.plan.price),
        "planned_units": plain(model.business.yearly_sales),
    }


def cash_flow_document(model: Model) -> Document:
    periods = rows_of(listings.period_listing(model.business.appraisal))
    return {
        **heading(model.project),
        "complete": not model.unpriced,
        "period": model.business.spec.period,
        "periods": periods,
    }


def size_document(model: Model, steps: list[StepResult]) -> Document:
    passed = all(result.passed.all() for result in steps)
    return {**heading(model.project), "passed": passed, "steps": [_step_document(result) for result in steps]}


def _step_document(result: StepResult) -> Document:
    checks = listings.check_listing([result])
    return {
        "name": result.step.name,
        "element": result.element.name,
        "part": result.name_of("part"),
        "material": result.name_of("material"),
        "passed": bool(first(result.passed.astype(float))),
        "results": {
            name: {"value": plain(figure.value), "unit": si_unit(figure.unit or "")}
            for name, figure in result.trial.results.items()
        },
        "checks": rows_of({key: column for key, column in checks.items() if key not in ("step", "part")}),
        "where": str(result.step.name.origin),
    }
