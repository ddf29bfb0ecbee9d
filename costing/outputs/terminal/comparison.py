"""What `costing compare` prints."""

from collections.abc import Iterator, Sequence

from costing.analysis.comparison.bridge import Change, cause_headers
from costing.analysis.comparison.compare import Comparison, ValueChange
from costing.analysis.comparison.snapshot import Snapshot
from costing.formulas.display import counted, fixed, percent
from costing.outputs.terminal.screen import first_few, paragraph, say, table
from costing.outputs.wording import money, period_name

MOST_ROWS = 8
_VALUES = {"Input": ("input", "rate"), "Input of a step": ("sizing",), "Business term": ("business",)}


def show_comparison(found: Comparison, labels: Sequence[str], in_full: bool) -> None:
    say(f"From {labels[0]} to {labels[1]}, {_cost_verdict(found)}. {_payback_verdict(found)}", strong=True)
    table((found.currency, "From", "To", "Change"), _figure_rows(found), "lrrr")
    most = None if in_full else MOST_ROWS
    if found.changes:
        start = (f"Unit cost, {labels[0]}", "", "", fixed(found.old.unit_cost))
        end = (f"Unit cost, {labels[1]}", "", "", fixed(found.new.unit_cost))
        table(("Bridge", "What changed", "Line", "Sum"), [start, *_bridge_rows(found, most)], "llrr", end)
    lists = {
        header: [each for each in found.values if each.group in groups] for header, groups in _VALUES.items()
    }
    for header, values in lists.items():
        if values:
            table((header, "From", "To"), _value_rows(values, most), "lrr")
    notes = list(_cautions(found, labels))
    if most and max([*map(len, found.causes.values()), *map(len, lists.values())]) > most + 1:
        notes.append("Add --all to list every change.")
    paragraph(notes)


def _cost_verdict(found: Comparison) -> str:
    old, new = found.old.unit_cost, found.new.unit_cost
    what = "the unit cost" if found.new.stage == "production" else "a prototype's cost"
    if not (step := _cents(new) - _cents(old)):
        return f"{what} stays at {money(new, found.currency)}"
    share = f" ({percent(abs(new - old) / old)})" if old > 0 else ""
    verb = "rises" if step > 0 else "falls"
    return f"{what} {verb} by {money(abs(step) / 100, found.currency)}{share}, to {fixed(new)}"


def _payback_verdict(found: Comparison) -> str:
    if not found.has_business:
        return ""
    old, new = _payback(found.old), _payback(found.new)
    if old == new:
        return f"Payback stays at {new}." if found.new.payback_months is not None else "Neither pays back."
    return f"Payback goes from {old} to {new}."


def _payback(side: Snapshot) -> str:
    if side.payback_months is None:
        return "none within the horizon"
    period = period_name(side.period or "")
    return f"{fixed(side.payback_months)} months ({period} {side.payback_period})"


def _figure_rows(found: Comparison) -> Iterator[tuple[str, ...]]:
    figures = {"unit_cost": "Unit cost", "tooling_cost": "Tooling"}
    if found.has_business:
        figures |= {
            "price": "Price",
            "investment": "Investment",
            "payback_months": "Payback, months",
            "npv": "NPV",
        }
    for name, label in figures.items():
        old, new = getattr(found.old, name), getattr(found.new, name)
        if old or new or name in ("unit_cost", "payback_months"):
            step = "" if old is None or new is None else _signed(_cents(new) - _cents(old))
            yield label, *("none" if each is None else fixed(each) for each in (old, new)), step
    if parts := found.npv_parts:
        whole = _cents(found.new.npv or 0.0) - _cents(found.old.npv or 0.0)
        steps = apportioned([new - old for old, new in parts.values()], whole)
        for (name, (old, new)), cents in zip(parts.items(), steps, strict=True):
            yield f"  {name}", fixed(old), fixed(new), _signed(cents)


def _bridge_rows(found: Comparison, most: int | None) -> Iterator[tuple[str, ...]]:
    causes = found.causes
    whole = _cents(found.new.unit_cost) - _cents(found.old.unit_cost)
    sums = apportioned([sum(each.amount for each in changes) for changes in causes.values()], whole)
    for (cause, changes), cents in zip(causes.items(), sums, strict=True):
        yield cause_headers()[cause], "", "", _signed(cents)
        listed = first_few(changes, most)
        rows = [(each.name or "(no name)", _what_changed(each), each.amount) for each in listed]
        if rest := changes[len(listed) :]:
            rows.append((counted(len(rest), "more line"), "", sum(each.amount for each in rest)))
        for (name, what, _), share in zip(rows, apportioned([row[2] for row in rows], cents), strict=True):
            yield f"  {name}", what, _signed(share), ""


def _what_changed(change: Change) -> str:
    if change.old and change.new:
        return f"{change.old} -> {change.new}"
    return f"quantity {change.old or change.new}" if change.old or change.new else ""


def apportioned(amounts: Sequence[float], total: int) -> list[int]:
    """Each amount in cents, so that they add up to `total`. Those that lose most by rounding make it up.

    >>> apportioned([0.334, 0.333, 0.333, 391.0], 39200)
    [34, 33, 33, 39100]
    """
    cents = [_cents(amount) for amount in amounts]
    missing = total - sum(cents)
    step = 1 if missing > 0 else -1
    order = sorted(range(len(cents)), key=lambda at: step * (cents[at] - 100 * amounts[at]))
    rounds, rest = divmod(abs(missing), len(cents))
    for place, at in enumerate(order):
        cents[at] += step * (rounds + (place < rest))
    return cents


def _cents(amount: float) -> int:
    return int(fixed(amount).replace(",", "").replace(".", ""))


def _signed(cents: int) -> str:
    return f"{'+' * (cents > 0)}{fixed(cents / 100)}"


def _value_rows(values: Sequence[ValueChange], most: int | None) -> Iterator[tuple[str, ...]]:
    listed = first_few(values, most)
    for each in listed:
        old, new = (side.text if side else "none" for side in (each.old, each.new))
        yield each.name.removeprefix("business."), old, new
    if len(values) > len(listed):
        yield f"{len(values) - len(listed)} more", "", ""


def _cautions(found: Comparison, labels: Sequence[str]) -> Iterator[str]:
    if not found.changes and not found.values:
        yield "No line, input or term differs."
    for label, side in zip(labels, (found.old, found.new), strict=True):
        if not side.complete:
            yield f"The cost of {label} is INCOMPLETE: lines with no price are counted as free."
        if side.design_passes is False:
            yield f"The design of {label} fails a sizing check."
        if not side.currency and found.currency:
            yield f"As {label} names no currency, it is taken to be in {found.currency}."
        if side.npv is None and not side.complete:
            yield "A payback with such lines needs --allow-unpriced."
        elif side.npv is None and (found.old.npv, found.new.npv) != (None, None):
            yield f"Payback is not compared: {label} has no business case. `payback --json` saves one."
