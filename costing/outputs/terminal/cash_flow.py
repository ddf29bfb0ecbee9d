"""What `costing cashflow` prints."""

from collections.abc import Sequence

import numpy as np

from costing.arrays import Floats, first
from costing.finance.cash_flow_rules import PARTS
from costing.formulas.display import counted, fixed, significant
from costing.model.model import Model
from costing.outputs import cautions, wording
from costing.outputs.terminal.screen import paragraph, say, table
from costing.outputs.wording import money

_NARROWEST, _ROOM = 7, 61  # characters: of one column of amounts, and for all of them


def show_cash_flow(model: Model, yearly: bool) -> None:
    appraisal, currency = model.business.appraisal, model.project.currency
    flow, step = appraisal.flow, appraisal.plan.periods_per_year if yearly else 1
    peak = first(appraisal.peak_funding)
    funding = f" It needs {money(peak, currency, 0)} of funding at its peak." if peak else ""
    say(wording.payback_verdict(model) + funding, strong=True)
    columns = {"Sold": flow["units_sold"]}
    for part in PARTS:
        columns[part.group] = columns.get(part.group, 0.0) + flow[part.name]
    starts = [0, *range(1, appraisal.plan.horizon + 1, step)]
    shown = {name: series for name, series in columns.items() if series.any()} | {"Net": flow["net"]}
    sums = {name: np.add.reduceat(series[:, 0], starts) for name, series in shown.items()}
    sums["Cumulative"] = np.cumsum(sums["Net"])
    scale, scale_words = _scale([values for name, values in sums.items() if name != "Sold"])
    texts = (
        [significant(each, 3) if name == "Sold" else fixed(each / scale, 0) for each in values]
        for name, values in sums.items()
    )
    rows = [(str(period), *cells) for period, cells in enumerate(zip(*texts, strict=True))]
    table(("Year" if yearly else wording.period_word(model).capitalize(), *sums), rows, "r" * (len(sums) + 1))
    say()
    period = model.business.spec.period
    length = "" if yearly or period.isalpha() else f" A period is {period}."
    say(
        f"Amounts are in {scale_words}{currency}.{length} Capital is investment, working capital and salvage."
    )
    if len(rows) > 30 and not yearly:
        say(f"Add --yearly to sum these {counted(len(rows), 'row')} by year.")
    paragraph(cautions.all_of(model))


def _scale(columns: Sequence[Floats]) -> tuple[float, str]:
    """The smallest multiple in which the amounts fit the screen."""
    for scale, words in ((1.0, ""), (1e3, "thousands of "), (1e6, "millions of ")):
        widths = [max(_NARROWEST, len(fixed(-float(np.abs(values).max()) / scale, 0))) for values in columns]
        if sum(widths) + 2 * len(widths) <= _ROOM or max(widths) == _NARROWEST:
            return scale, words
    return 1e9, "billions of "
