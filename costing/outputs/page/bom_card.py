"""The bill of materials, with where each price came from."""

from collections.abc import Iterator

import numpy as np

from costing.arrays import Ints, first
from costing.estimate.lines import Lines
from costing.formulas.display import counted, fixed, price, significant
from costing.model.listings import description_of, part_of, price_origin, process_names
from costing.model.model import Model
from costing.outputs.page.cards import Card, Cell, Row, Table
from costing.outputs.page.labels import source_words
from costing.outputs.wording import with_unit
from costing.project.project import is_assumed

MOST_LINES = 1000
_MOST_UNPRICED = 200  # of them, in a BOM that is cut short


def bill_of_materials(model: Model) -> Iterator[Card]:
    estimate = model.estimate
    lines, bom, currency = estimate.lines, estimate.project.bom, estimate.project.currency
    whole, processes = bom.size <= MOST_LINES, process_names(lines)
    shown = np.arange(bom.size) if whole else _dearest(lines)
    rows = [_row(lines, line, processes[line], whole) for line in shown.tolist()]
    totals = [("Bill of materials", first(estimate.bom_cost))]
    lead = f"{counted(bom.size, 'line')}, for one unit."
    if bom.groups("scrap"):
        lead += " Quantities include scrap."
    if bom.is_assembly.any() and whole:
        lead += " An assembly, in bold, includes the lines under it."
    if not whole:
        rest = float(np.delete(lines.total[:, 0], shown).sum())
        totals.insert(0, (f"The other {bom.size - len(shown):,} lines", rest))
        after = "" if estimate.complete else ", after those with no price"
        lead = (
            f"The dearest {len(shown):,} of {bom.size:,} lines{after}. The search covers only these; "
            "the command “costing cost --lines” lists them all."
        )
    if estimate.unit_costs:
        totals += [(label, first(figure.value)) for label, figure in estimate.unit_costs.items()]
        totals.append(("Unit cost", first(estimate.unit_cost)))
    each, cost = with_unit("Each", currency), with_unit("Cost", currency)
    headers = ("Part", "Category", "Quantity", each, cost, "Price from")
    sums = [Row([label, "", "", "", fixed(amount), ""]) for label, amount in totals]
    sums[-1] = Row(sums[-1].cells, strong=True)
    title = "Every line and its price" if whole else "The dearest lines"
    yield Card(lead, table=Table(headers, "llrrrl", rows, sums, searchable=True), wide=True, title=title)


def _dearest(lines: Lines) -> Ints:
    unpriced = np.flatnonzero(lines.unpriced)[:_MOST_UNPRICED]
    own = np.setdiff1d(np.flatnonzero(~lines.bom.is_assembly | lines.processed), unpriced)
    dearest = own[np.argsort(-np.abs(lines.total[own, 0]), kind="stable")]
    return np.concatenate([unpriced, dearest[: MOST_LINES - len(unpriced)]])


def _row(lines: Lines, line: int, process: str, in_tree: bool) -> Row:
    bom, needed = lines.bom, float(lines.quantities.needed[line, 0])
    total = float((lines.rolled_up if in_tree else lines.total)[line, 0])
    name, description = part_of(lines, line), description_of(lines, line)
    unit = lines.quantities.unit(line).label
    blank = lines.unpriced[line] and not total
    each = Cell(price(total / needed), order=total / needed) if needed and not blank else Cell(order=0.0)
    cells = [
        Cell(name, "" if description == name else description),
        Cell("" if bom.is_assembly[line] and not lines.processed[line] else lines.categories[line]),
        Cell(f"{significant(needed)} {'' if unit == 'each' else unit}".strip(), order=needed),
        each,
        Cell("" if blank else fixed(total), order=total),
        _source(lines, line, process),
    ]
    return Row(cells, int(bom.depths[line]), bool(bom.is_assembly[line])) if in_tree else Row(cells)


def _source(lines: Lines, line: int, process: str) -> Cell:
    """What is bought or done, and under that its source and its cell."""
    job, offer, item = lines.context, int(lines.buying.offers[line, 0]), int(lines.buying.items[line, 0])
    if lines.unpriced[line]:
        return Cell(detail=str(job.bom.name_origin(line)), tag="no price", tone="bad")
    catalogue, own_source = job.project.catalogue, job.bom.text("source")[line]
    bought = catalogue.names[item] if item >= 0 else job.bom.names[line]
    supplier, date, source = (
        catalogue.texts(column)[offer] if offer >= 0 else job.bom.text(column)[line]
        for column in ("supplier", "price_date", "source")
    )
    said = [bought if item >= 0 and bought.casefold() != part_of(lines, line).casefold() else "", supplier]
    origin = price_origin(lines, line)
    details = [source_words(source), source_words(own_source) if is_assumed(own_source) else ""]
    details.append(f"{origin}{f' ({date})' if date else ''}" if origin else "")
    if bought.casefold() in job.prices.overridden_names():
        said.insert(0, "Changed for this report")
    if process:
        said.append(f"{process}: {price(float(lines.processing[line, 0]))}")
        used = (each for each in lines.charges if each.active[each.cost.lines == line, 0].any())
        details += [str(each.cost.process.origin) for each in used]
    tag = "assumed" if lines.assumed[line, 0] else ""
    text, detail = (" · ".join(filter(None, words)) for words in (said, dict.fromkeys(details)))
    return Cell(text, detail, tag, "doubt")
