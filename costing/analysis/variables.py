"""The values of a project that an analysis can vary."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from costing.analysis.ranges import Range, checked_range
from costing.arrays import Real, first
from costing.formulas.display import in_unit, usual_unit
from costing.formulas.formula import Formula
from costing.formulas.scope import CONSTANTS, Figure
from costing.formulas.units import PLAIN, Dimension, Quantity
from costing.model.model import Model
from costing.problems import Origin, Problems
from costing.project.project import Project

Kind = Literal["input", "rate", "value", "price"]
USUAL_VARIATION = 0.1  # either way, for a value with no range
VOLUME = "volume"


@dataclass(frozen=True, kw_only=True)
class Variable:
    """A value to vary, in SI and shown in `unit`. A price, or a whole schedule, is a factor that stands at 1."""

    name: str
    label: str
    kind: Kind
    value: float
    dimension: Dimension = PLAIN
    unit: str = ""
    range: Range | None = None
    description: str = ""
    where: Origin | None = None
    follows: bool = False  # it, or its range, is worked out from other values
    targets: Mapping[str, Quantity]  # the overrides, for a value of one above `offset`
    offset: float = 0.0

    @property
    def ends(self) -> tuple[float, float]:
        """Those of its range, or else a tenth either way."""
        swing = USUAL_VARIATION * abs(self.value)
        return self.range.ends if self.range else (self.value - swing, self.value + swing)

    def overrides(self, value: Real) -> dict[str, Quantity]:
        return {
            name: Quantity((value - self.offset) * each.value, each.dimension)
            for name, each in self.targets.items()
        }

    def shown(self, value: float, digits: int = 4) -> str:
        return in_unit(value, self.unit, digits)


def factor(name: str, label: str, kind: Kind, targets: Mapping[str, Quantity]) -> Variable:
    return Variable(name=name, label=label, kind=kind, value=1.0, unit="%", targets=targets)


def with_formula(project: Project, formula: Formula, **keys: object) -> Project:
    """The project with one more named formula, and with the `keys` of its file that hold it."""
    formulas = {**project.formulas, formula.name: formula}
    return replace(project, spec=project.spec.model_copy(update=keys), formulas=formulas)


def _has_names(formula: Formula | None) -> bool:
    return formula is not None and bool({*formula.names} - CONSTANTS.keys() or formula.currencies)


def _unit_of(figure: Figure) -> str:
    """As it is typed, or else the usual one; but a plan's rates read better by the year than by the hour."""
    if figure.unit is not None:
        return figure.unit
    unit = usual_unit(figure.quantity.dimension)
    return "/year" if unit == "/h" and figure.name.startswith("business.") else unit


def value_variable(model: Model, name: str) -> Variable:
    """Any named formula of the project, without its range."""
    project, figure = model.project, model.scope.figure(name)
    dimension, spec = figure.quantity.dimension, project.inputs.get(name)
    return Variable(
        name=name,
        label=name.removeprefix("business."),
        kind="input" if name in project.spec.inputs else "rate" if spec else "value",
        value=first(figure.value),
        dimension=dimension,
        unit=_unit_of(figure),
        description=spec.description if spec else "",
        where=figure.origin,
        follows=bool({*figure.uses} - CONSTANTS.keys()),
        targets={name: Quantity(1.0, dimension)},
    )


def input_variable(model: Model, name: str) -> Variable:
    """An input or rate with its range. One that is set for this run has none."""
    variable, spec = value_variable(model, name), model.project.inputs[name]
    if name in model.overrides:
        return variable
    follows = variable.follows or any(_has_names(end) for end in (spec.low, spec.high, spec.sd))
    return replace(variable, range=checked_range(spec, model.scope), follows=follows)


def inputs_asked_for(model: Model) -> list[str]:
    """The inputs and rates that have been worked out so far, at either stage."""
    scopes = [estimate.scope for estimate in model.estimates.values()]
    return [name for name in model.project.inputs if any(scope.worked_out(name) for scope in scopes)]


def inputs_in_use(model: Model) -> list[Variable]:
    """The project's inputs and the rates that it uses, but for those that just follow others.

    Raises InputError for ranges that make no sense.
    """
    found, problems = [], Problems()
    for name in inputs_asked_for(model):
        with problems.collecting():
            found.append(input_variable(model, name))
    problems.raise_errors()
    return [each for each in found if each.range or _stands_alone(model, each.name)]


def _stands_alone(model: Model, name: str) -> bool:
    """Whether no input or rate of the project is there to be varied in its place."""
    return not model.project.inputs.keys() & {*model.scope.figure(name).uses}


def typed_values(model: Model) -> list[Variable]:
    """The amounts and rates that the project file gives other than through its inputs. None sets timing."""
    names = [formula.name for formula in _amounts(model) if formula and _stands_alone(model, formula.name)]
    found = [value_variable(model, name) for name in names]
    found += [each for each in schedules(model) if any(_stands_alone(model, name) for name in each.targets)]
    return [each for each in found if each.value]


def _amounts(model: Model) -> Iterator[Formula | None]:
    spec = model.project.spec
    if business := spec.business:
        yield from (business.price, business.markup, business.working_capital)
        for entries in (business.investments, business.fixed_costs, business.savings):
            yield from (entry.amount for entry in entries.values())
        yield from (entry.salvage for entry in business.investments.values())
        yield from (business.discount_rate, business.tax_rate, *dict(business.growth).values())
    yield from (entry.amount for entry in spec.unit_costs.values())
    yield from spec.exchange_rates.values()


def schedules(model: Model) -> list[Variable]:
    """Sales, each step in proportion; and if production is planned apart, the two together as the volume."""
    if (business := model.project.spec.business) is None or not business.sales:
        return []
    sales, made = (
        {formula.name: model.scope.figure(formula.name).quantity for formula in steps.values()}
        for steps in (business.sales, business.production)
    )
    where = next(iter(business.sales.values())).origin
    found = [factor("business.sales", "sales", "value", sales)]
    if made:
        found.append(factor(VOLUME, "sales and production", "value", sales | made))
    found = [replace(each, where=where, follows=True) for each in found]
    if len(sales) == 1:
        found[0] = value_variable(model, *sales)
    return found


def main_inputs(model: Model) -> list[Variable]:
    """What a user would try other values for: inputs, rates with a range, and the values typed in the file.

    Each is one name for `--set`, and has `ends` and a `unit`. Those with a range come first.
    """
    inputs = [each for each in inputs_in_use(model) if each.kind == "input" or each.range]
    values = [each for each in typed_values(model) if each.name in each.targets and not each.follows]
    return sorted([*inputs, *values], key=lambda each: each.range is None)
