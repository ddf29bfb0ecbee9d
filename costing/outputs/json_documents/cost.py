"""The JSON of `costing cost`."""

from dataclasses import asdict

from costing.analysis.comparison.snapshot import traced_lines, values_of
from costing.arrays import first
from costing.estimate.choices import process_choices
from costing.estimate.estimate import Estimate
from costing.estimate.own_total import own_total
from costing.model import listings
from costing.model.listings import plain, rows_of
from costing.outputs.json_documents.frame import Document, heading


def comparable(estimate: Estimate, with_business: bool) -> Document:
    """What `costing compare` needs of a saved result, besides its totals."""
    return {
        "unit_costs": {label: plain(figure.value) for label, figure in estimate.unit_costs.items()},
        "values": {name: asdict(value) for name, value in values_of(estimate, with_business).items()},
        "lines": rows_of(traced_lines(estimate)),
    }


def cost_document(estimate: Estimate, with_purchases: bool) -> Document:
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
        "own_total": _own_total(estimate),
        "other_readings": [asdict(each) for each in estimate.project.bom.table.other_readings],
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
        **_choices(estimate),
        **({"purchases": rows_of(listings.purchase_listing(estimate))} if with_purchases else {}),
    }


def _own_total(estimate: Estimate) -> Document | None:
    if not (own := own_total(estimate.lines)):
        return None
    return {"value": own.value, "where": str(own.where), "agrees": own.agrees, "cause": own.cause or None}


def _choices(estimate: Estimate) -> Document:
    """What `cost` adds when processes are chosen over a volume."""
    volume, bom = estimate.lines.context.volume, estimate.project.bom
    if volume is None:
        return {}
    choices = [
        {
            "part": bom.names[choice.line],
            "chosen": choice.chosen.name,
            "pieces": choice.chosen.pieces * first(volume),
            "alternatives": [
                {
                    "process": way.name,
                    "possible": way.possible,
                    "piece_cost": way.piece if way.possible else None,
                    "tooling_cost": way.tooling if way.possible else None,
                    "total_cost": way.total(first(volume)) if way.possible else None,
                    "pays_from_units": choice.pays_from(way),
                }
                for way in choice.ways
            ],
            "where": str(bom.origin(choice.line, "process")),
        }
        for choice in process_choices(estimate.lines)
    ]
    return {"process_volume": plain(volume), "process_choices": choices}
