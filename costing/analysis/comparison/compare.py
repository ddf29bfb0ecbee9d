"""Compares two results: `compare(snapshot_of(before), snapshot_of(after))`."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from costing.analysis.comparison.bridge import Cause, Change, bridge, cause_headers, same
from costing.analysis.comparison.snapshot import Group, Line, Snapshot, Value
from costing.problems import Origin, bad_input


@dataclass(frozen=True)
class ValueChange:
    """An input or term that differs. `old` or `new` is None on the side that has no such value."""

    name: str
    group: Group
    old: Value | None
    new: Value | None


@dataclass(frozen=True)
class Comparison:
    """Two results in one `currency`, and the `changes` that add up to their difference in unit cost."""

    old: Snapshot
    new: Snapshot
    currency: str
    changes: list[Change]
    values: list[ValueChange]

    @property
    def causes(self) -> dict[Cause, list[Change]]:
        found = {cause: [each for each in self.changes if each.cause == cause] for cause in cause_headers()}
        return {cause: changes for cause, changes in found.items() if changes}

    @property
    def npv_parts(self) -> dict[str, tuple[float, float]]:
        """The old and new present value of each part of the cash flow that differs, if both sides know them."""
        old, new = self.old.npv_parts, self.new.npv_parts
        return {
            name: (old[name], new[name]) for name in new if name in old and not same(old[name], new[name])
        }

    @property
    def has_business(self) -> bool:
        return self.old.npv is not None and self.new.npv is not None


def compare(old: Snapshot, new: Snapshot, rates: Mapping[str, float] | None = None) -> Comparison:
    """`rates` says what one of a side's currency is worth in the other's. Raises InputError."""
    if old.stage != new.stage:
        message = (
            f"one result is for the {old.stage} stage and the other for {new.stage}. Compare like with like."
        )
        raise bad_input("different-stages", message)
    old, new = _in_one_currency(old, new, rates or {})
    return Comparison(
        old, new, new.currency or old.currency or "", bridge(old, new), _value_changes(old, new)
    )


def _in_one_currency(old: Snapshot, new: Snapshot, rates: Mapping[str, float]) -> tuple[Snapshot, Snapshot]:
    if not old.currency or not new.currency or old.currency == new.currency:
        if rates:
            raise bad_input(
                "bad-option", "the two sides need no rate: their currencies do not differ.", Origin("--rate")
            )
        return old, new
    if rates.keys() == {old.currency}:
        return _converted(old, rates[old.currency], new.currency), new
    if rates.keys() == {new.currency}:
        return old, _converted(new, rates[new.currency], old.currency)
    message = (
        f"one side is in {old.currency} and the other in {new.currency}. "
        f"Give --rate {old.currency}=RATE, with what one {old.currency} is worth in {new.currency}."
    )
    raise bad_input("no-exchange-rate", message)


def _converted(side: Snapshot, rate: float, currency: str) -> Snapshot:
    """Inputs stay as they were typed: nothing says which of them are money."""
    return replace(
        side,
        currency=currency,
        unit_cost=side.unit_cost * rate,
        tooling_cost=side.tooling_cost * rate,
        price=side.price and side.price * rate,
        investment=side.investment and side.investment * rate,
        npv=side.npv and side.npv * rate,
        npv_parts=_times(side.npv_parts, rate),
        unit_costs=_times(side.unit_costs, rate),
        lines=[_converted_line(line, rate) for line in side.lines],
    )


def _converted_line(line: Line, rate: float) -> Line:
    total, further = line.total and line.total * rate, _times(line.further_costs, rate)
    return replace(line, total=total, processing=line.processing * rate, further_costs=further)


def _times(amounts: dict[str, float], rate: float) -> dict[str, float]:
    return {name: amount * rate for name, amount in amounts.items()}


def _value_changes(old: Snapshot, new: Snapshot) -> list[ValueChange]:
    found = []
    for name, known in (old.values | new.values).items():
        before, after = old.values.get(name), new.values.get(name)
        if known.group == "business" and (old.npv is None or new.npv is None):
            continue
        if before and after:
            # A step's input that follows from others is a result of the change, and no cause.
            if _differ(before, after) and (known.group != "sizing" or before.typed or after.typed):
                found.append(ValueChange(name, known.group, before, after))
        elif known.group in ("input", "business") and old.values and new.values:
            found.append(ValueChange(name, known.group, before, after))
    return found


def _differ(old: Value, new: Value) -> bool:
    if old.value is None or new.value is None:
        return old.text != new.text
    # What is worked out may differ in its last digits.
    if old.text == new.text and not (old.typed and new.typed):
        return False
    return old.value != new.value and not (old.value and same(new.value / old.value, 1.0))
