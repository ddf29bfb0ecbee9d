"""The JSON of `costing size`."""

from costing.arrays import first
from costing.model import listings
from costing.model.listings import plain, rows_of, si_unit
from costing.model.model import Model
from costing.outputs.json_documents.frame import Document, heading
from costing.sizing.element import Curve
from costing.sizing.steps.step import StepResult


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
        "curves": [*map(_curve, result.trial.outcome.curves)],
        "where": str(result.step.name.origin),
    }


def _curve(curve: Curve) -> Document:
    return {
        "name": curve.name,
        "x": {"name": curve.x_label, "values": curve.x.ravel().tolist(), "unit": si_unit(curve.x_unit)},
        "y": {"values": curve.y.ravel().tolist(), "unit": si_unit(curve.y_unit)},
    }
