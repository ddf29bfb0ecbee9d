"""What `costing cost --purchases` prints."""

import math
from itertools import groupby

import numpy as np

from costing.arrays import first
from costing.estimate.estimate import Estimate
from costing.estimate.purchases import Purchase, purchase_list
from costing.formulas.display import fixed, price, significant
from costing.outputs import wording
from costing.outputs.terminal.screen import say, table
from costing.outputs.wording import with_unit


def show_purchases(estimate: Estimate) -> None:
    purchases, currency = purchase_list(estimate.lines), estimate.project.currency
    total = wording.money(float(np.nansum([each.total for each in purchases])), currency)
    least = "" if estimate.complete else "at least "
    batch = f"a batch of {significant(first(estimate.batch))}"
    say(
        f"Buying for {batch} of {wording.title(estimate.project)} costs {least}{total}, in whole packs.",
        strong=True,
    )
    for supplier, group in groupby(purchases, lambda each: each.supplier.casefold()):
        items = list(group)
        name = items[0].supplier if supplier else "No supplier named"
        headers = (name, "Need", "Order", "Unit", "Each", with_unit("Cost", currency))
        subtotal = fixed(float(np.nansum([each.total for each in items])))
        table(headers, list(map(_row, items)), "lrrlrr", ("Total", "", "", "", "", subtotal))


def _row(each: Purchase) -> tuple[str, ...]:
    amounts = ("no price", "") if math.isnan(each.total) else (price(each.unit_price), fixed(each.total))
    return each.part, significant(each.needed), significant(each.ordered), each.unit, *amounts
