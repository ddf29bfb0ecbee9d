"""`--set unit_cost=800`: a last entry of `unit_costs` makes up the difference, so that all still adds up."""

from dataclasses import replace

from costing.formulas.formula import Formula
from costing.problems import Origin
from costing.project.document import Text
from costing.project.project import Project
from costing.project.spec import UnitCostSpec, formula_name, subtotal_name

UNIT_COST = "unit_cost"
_LABEL = "To the set unit cost"
ADJUSTMENT = formula_name(("unit_costs", _LABEL, "amount"))


def adjustment(cost: str) -> str:
    return f"({cost}) - {subtotal_name(ADJUSTMENT)}"


def with_unit_cost(project: Project, cost: str, where: Origin) -> Project:
    """The project with its unit cost in production held at a value. A prototype's is left as it is."""
    amount = Formula.read(adjustment(Formula.read(cost, where).text), where, ADJUSTMENT)
    entry = UnitCostSpec.model_construct(amount=amount, stage="production")
    unit_costs = {**project.spec.unit_costs, Text(_LABEL, where): entry}
    return replace(
        project,
        spec=project.spec.model_copy(update={"unit_costs": unit_costs}),
        formulas={**project.formulas, ADJUSTMENT: amount},
    )
