"""The keys of project.yaml, and what each may hold."""

import re
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, InstanceOf, PlainValidator

from costing.formulas.formula import Formula
from costing.formulas.names import slug
from costing.formulas.parser import CURRENCY_CODE
from costing.problems import InputError
from costing.project.document import Text

FORMAT = 1
NO_CURRENCY = "XXX"  # ISO 4217's code for "none"
PROCESS_VOLUME = "process_volume"  # it has no default, but an override may give it
PERIODS_PER_YEAR = {"week": 52, "2 weeks": 26, "month": 12, "quarter": 4, "year": 1}


def formula_name(path: tuple[str, ...]) -> str:
    """What formulas and overrides call the value at a path of the file.

    >>> formula_name(("inputs", "wage", "value")), formula_name(("business", "investments", "New tools", "amount"))
    ('wage', 'business.investments.new_tools')
    """
    if path[0] == "inputs":
        return path[1] if path[2:] == ("value",) else ".".join(path)
    if path[0] in ("exchange_rates", "sizing"):
        return ".".join(path)
    return ".".join(slug(key) or key for key in (path[:-1] if path[-1] == "amount" else path))


def subtotal_name(entry: str) -> str:
    """What formulas call the BOM's cost plus the unit costs above an entry, such as `unit_costs.freight`."""
    return entry.replace("unit_costs.", "subtotal.", 1)


def as_formula(value: object) -> Formula:
    if not isinstance(value, Text):
        raise ValueError(
            "needs a number or a formula" + ("" if value is None else ", not a list or a section")
        )
    return Formula.read(value, value.origin, formula_name(value.path))


def _formula(value: object) -> Formula:
    try:
        return as_formula(value)
    except InputError as error:
        raise ValueError(error.problems[0].message.removesuffix(".")) from None


def _currency(value: object) -> str:
    if isinstance(value, str) and CURRENCY_CODE.fullmatch(value.upper()):
        return value.upper()
    raise ValueError("needs a three-letter currency code, such as EUR")


def _schedule(value: object) -> dict[int, Formula]:
    steps = value if isinstance(value, dict) else {"1": value}
    periods = {int(period) for period in steps if re.fullmatch("[0-9]{1,6}", period)}
    if len(periods) < len(steps):
        raise ValueError("needs a number of units, or one for each starting period, as in {8: 200, 9: 260}")
    return dict(sorted((int(period), _formula(units)) for period, units in steps.items()))


def _listed(value: object) -> object:
    return value if isinstance(value, list) else [value]


def _word(value: object) -> object:
    return " ".join(value.lower().split()) if isinstance(value, str) else value


def _default(name: str, text: str) -> Any:
    return Formula.read(text, None, name)


Expression = Annotated[Formula, PlainValidator(_formula)]
Schedule = Annotated[dict[int, Formula], PlainValidator(_schedule)]
Label = InstanceOf[Text]
_WORD = BeforeValidator(_word)


class _Section(BaseModel):
    """A section of the project file. Each subclass has the keys of the one that it is named after."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class FileSpec(_Section):
    file: Label
    sheet: Annotated[list[str], BeforeValidator(_listed)] = []
    columns: dict[str, str] = {}
    decimal: Annotated[Literal[".", ",", "point", "comma"], _WORD] | None = None
    header_row: int | None = Field(None, ge=1)
    encoding: str | None = None
    rows: Label | None = None


class InputSpec(_Section):
    value: Expression
    low: Expression | None = None
    high: Expression | None = None
    sd: Expression | None = None
    distribution: Annotated[Literal["triangular", "uniform", "normal", "pert"], _WORD] = "triangular"
    description: str = ""
    source: str = ""


class StepSpec(_Section):
    """A sizing step. Any further key is an input of its element."""

    model_config = ConfigDict(extra="allow")
    element: Label | None = None
    description: str = ""
    select: Annotated[list[Label], BeforeValidator(_listed)] = []
    part: Label | None = None
    material: Annotated[list[Label], BeforeValidator(_listed)] = []
    require: dict[Label, Expression] = {}


class AmountSpec(_Section):
    amount: Expression
    description: str = ""
    source: str = ""


class UnitCostSpec(AmountSpec):
    stage: Annotated[Literal["prototype", "production"], _WORD] | None = None


class RecurringSpec(AmountSpec):
    start: Expression | None = Field(None, alias="from")
    until: Expression | None = None


class InvestmentSpec(RecurringSpec):
    period: Expression | None = None
    depreciation: Expression | None = None
    method: Annotated[Literal["straight-line", "declining-balance"], _WORD] = "straight-line"
    factor: Expression | None = None
    salvage: Expression | None = None


class GrowthSpec(_Section):
    price: Expression = _default("business.growth.price", "0%")
    costs: Expression = _default("business.growth.costs", "0%")
    volume: Expression = _default("business.growth.volume", "0%")
    savings: Expression = _default("business.growth.savings", "0%")


class LearningSpec(_Section):
    rate: Expression
    labour: Expression


class BusinessSpec(_Section):
    period: Annotated[Literal["week", "2 weeks", "month", "quarter", "year"], _WORD] = "month"
    horizon: Expression = _default("business.horizon", "5 years")
    price: Expression | None = None
    markup: Expression | None = None
    sales: Schedule = {}
    production: Schedule = {}
    investments: dict[Label, InvestmentSpec] = {}
    fixed_costs: dict[Label, RecurringSpec] = {}
    savings: dict[Label, RecurringSpec] = {}
    working_capital: Expression = _default("business.working_capital", "0")
    discount_rate: Expression = _default("business.discount_rate", "0%")
    finance_rate: Expression = _default("business.finance_rate", "business.discount_rate")
    reinvestment_rate: Expression = _default("business.reinvestment_rate", "business.discount_rate")
    tax_rate: Expression = _default("business.tax_rate", "0%")
    tax_losses: Annotated[Literal["carry-forward", "offset"], _WORD] = "carry-forward"
    growth: GrowthSpec = Field(default_factory=GrowthSpec)
    learning_curve: LearningSpec | None = None


class StatedSpec(_Section):
    value: Expression
    tolerance: Expression | None = None
    source: str = ""


class RiskSpec(_Section):
    price_correlation: Expression | None = None
    categories: dict[Label, Expression] = {}


class ProjectSpec(_Section):
    format: int = Field(FORMAT, ge=1)
    name: str = ""
    description: str = ""
    source: str = ""
    currency: Annotated[str, PlainValidator(_currency)]
    exchange_rates: dict[Label, Expression] = {}
    catalogues: list[FileSpec] = []
    rates: list[FileSpec] = []
    bom: FileSpec
    operations: FileSpec | None = None
    batch: Expression = _default("batch", "1")
    prototype_batch: Expression = _default("prototype_batch", "1")
    process_volume: Expression | None = None
    inputs: dict[Label, InputSpec] = {}
    sizing: dict[Label, StepSpec] = {}
    unit_costs: dict[Label, UnitCostSpec] = {}
    business: BusinessSpec | None = None
    risk: RiskSpec | None = None
    requirements: dict[Label, Expression] = {}
    stated: dict[Label, StatedSpec] = {}
    scenarios: list[str] = []  # their names: the one asked for is merged in before the file is validated
