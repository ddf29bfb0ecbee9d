"""The JSON of `costing compare`."""

from collections.abc import Sequence
from dataclasses import asdict

from costing.analysis.comparison.compare import Comparison
from costing.analysis.comparison.snapshot import Snapshot, Value
from costing.outputs.json_documents.frame import Document

_FIGURES = ("unit_cost", "tooling_cost", "price", "investment", "payback_months", "npv")


def comparison_document(found: Comparison, labels: Sequence[str]) -> Document:
    ends = {name: (getattr(found.old, name), getattr(found.new, name)) for name in _FIGURES}
    return {
        "currency": found.currency or None,
        "stage": found.new.stage,
        "old": _side(found.old, labels[0]),
        "new": _side(found.new, labels[1]),
        "change": {name: None if None in (old, new) else new - old for name, (old, new) in ends.items()},
        "causes": {cause: sum(each.amount for each in changes) for cause, changes in found.causes.items()},
        "bridge": [asdict(each) for each in found.changes],
        "values": [
            {"name": each.name, "group": each.group, "old": _value(each.old), "new": _value(each.new)}
            for each in found.values
        ],
    }


def _side(side: Snapshot, label: str) -> Document:
    names = ("name", "scenario", "complete", "design_passes", *_FIGURES, "payback_period")
    return {"label": label, **{name: getattr(side, name) for name in names}}


def _value(value: Value | None) -> Document | None:
    return {"value": value.value, "text": value.text} if value else None
