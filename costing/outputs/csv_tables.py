"""A model's results as plain tables, one to a CSV file."""

import csv
import io
from pathlib import Path

from costing.model.listings import Listing, line_listing, period_listing, plain
from costing.model.model import Model
from costing.outputs import wording
from costing.outputs.terminal.screen import printable

# A spreadsheet would run text that starts with one of these.
_FORMULA_STARTS = ("=", "+", "-", "@")
# "{}" is the currency.
_BUSINESS_UNITS = {
    "investment": "{}",
    "peak_funding": "{}",
    "npv": "{}",
    "payback_months": "months",
    "payback_period": "",
    "discounted_payback_months": "months",
    "irr": "fraction a year",
    "mirr": "fraction a year",
    "break_even_units": "units a year",
}


def csv_files(model: Model, path: Path) -> dict[Path, bytes]:
    """The BOM under the name given, with the summary and any cash flow beside it. Raises InputError."""
    tables = {"": line_listing(model.estimate), "-summary": _summary(model)}
    if model.project.spec.business:
        tables["-cashflow"] = period_listing(model.business.appraisal)
    return {path.with_stem(path.stem + ending): _as_csv(table) for ending, table in tables.items()}


def _summary(model: Model) -> Listing:
    estimate, currency = model.estimate, model.project.currency
    added = estimate.unit_costs.items()
    rows: list[tuple[str, object, str]] = [
        ("project", wording.title(model.project), ""),
        ("complete", not model.unpriced, ""),
        ("unit_cost", plain(estimate.unit_cost), currency),
        *((f"unit_costs: {label}", plain(each.value), currency) for label, each in added),
        ("bom_cost", plain(estimate.bom_cost), currency),
        ("tooling_cost", plain(estimate.tooling_cost), currency),
    ]
    if model.project.spec.business:
        appraisal = model.business.appraisal
        rows.append(("period", model.business.spec.period, ""))
        rows.append(("price", plain(appraisal.plan.price) if model.business.is_sold else None, currency))
        for name, unit in _BUSINESS_UNITS.items():
            rows.append((name, plain(getattr(appraisal, name)), unit.format(currency)))
    rows += [("warning", str(warning), "") for warning in model.warnings()]
    return dict(zip(("figure", "value", "unit"), map(list, zip(*rows, strict=True)), strict=True))


def _as_csv(table: Listing) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(table)
    writer.writerows(map(_field, row) for row in zip(*table.values(), strict=True))
    return text.getvalue().encode("utf-8-sig", "replace")


def _field(value: object) -> object:
    """
    >>> [_field(value) for value in ("=1+1", " @x", -5.0, 0.1 + 0.2, "M8")]
    ["'=1+1", "' @x", '-5', '0.3', 'M8']
    """
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, str):
        text = printable(value)  # the file may be shown in a terminal
        return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
    return value
