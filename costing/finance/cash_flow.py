"""Applies the rules of the cash flow to a plan."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

import numpy as np

from costing.arrays import Floats, Real
from costing.finance import cash_flow_rules as rules
from costing.finance.depreciation import METHODS
from costing.finance.plan import Entry, Plan
from costing.finance.series import period_numbers
from costing.formulas.rules import Calculation, worked_out

PREVIOUS = "previous."


class CashFlow(Calculation):
    """A plan's series by name, as in `flow["net"]`, each shaped (horizon + 1, 1 or draws).

    A number or an entry of zero is left out of the formulas, unless its source is among those kept `live`.
    """

    def __init__(self, plan: Plan, live: Container[str] = ()) -> None:
        self.plan = plan
        self.series = {each.name: each for each in (*rules.cash_columns(), *rules.WORKINGS)}
        self.schedules = {
            name: [entry for entry in entries if entry.source in live or np.any(entry.amount)]
            for name, entries in plan.schedules().items()
        }
        self.sources = dict(plan.sources)
        period = period_numbers(plan.horizon + 1)
        self.given = dict(vars(plan))
        self.given |= {"period": period, "today": 1.0 * (period == 0), "last": 1.0 * (period == plan.horizon)}
        self.series |= {each.name: each for each in rules.profit(self._add_assets())}
        super().__init__(
            self.series.values(), self.given, self._switches() | dict.fromkeys(self._unused(live), 0)
        )

    def _switches(self) -> dict[str, int]:
        plan = self.plan
        return {"made_to_order": int(not plan.production), "offsets_losses": int(plan.tax_losses == "offset")}

    def _unused(self, live: Container[str]) -> Iterator[str]:
        yield from (name for name, entries in self.schedules.items() if not entries)
        for name, value in vars(self.plan).items():
            is_zero = isinstance(value, float | np.ndarray) and not np.any(value)
            if value is None or (is_zero and self.sources.get(name, "") not in live):
                yield name

    def _add_assets(self) -> list[str]:
        """Each investment with a life gets its own copy of its method's rules, under a name such as `asset1`."""
        depreciated = (item for item in self.plan.investments if item.life is not None)
        assets = {f"asset{number}": item for number, item in enumerate(depreciated, 1)}
        for asset, item in assets.items():
            self.given |= {f"{asset}.{field}": value for field, value in vars(item).items()}
            self.sources |= {f"{asset}.{field}": source for field, source in item.sources.items()}
            for rule in METHODS[item.method]:
                name, text = rule.name.replace("asset", asset), rule.text.replace("asset", asset)
                self.series[name] = replace(rule, name=name, text=text, title=f"{rule.title}: {item.name}")
        return list(assets)

    def __getitem__(self, name: str) -> Floats:
        return np.asarray(super().__getitem__(name))

    def left_out(self, name: str) -> int | None:
        if not name.startswith(PREVIOUS):
            return super().left_out(name)
        name = name.removeprefix(PREVIOUS)
        return None if self._carries_over(name) or self.left_out(name) != 0 else 0

    def present_value(self, part: str) -> float:
        """What a part of net cash adds to the NPV, in the first draw."""
        discounted = worked_out(
            self.formula("discounted"), lambda name: self[part if name == "net" else name]
        )
        return float(np.atleast_2d(discounted)[:, 0].sum())

    def sources_behind(self, name: str) -> list[str]:
        """The project's names for all that a series or a number of the plan rests on."""
        return list(dict.fromkeys(self._sources(name, set())))

    def _sources(self, name: str, seen: set[str]) -> Iterator[str]:
        if (name := name.removeprefix(PREVIOUS)) in seen:
            return
        seen.add(name)
        if name in self.series:
            for used in self.formula(name).names:
                yield from self._sources(used, seen)
        elif name in self.schedules:
            yield from (entry.source for entry in self.plan.schedules()[name] if entry.source)
        elif name in self.sources:
            yield self.sources[name]

    def _carries_over(self, name: str) -> bool:
        return name in self.series and PREVIOUS + name in re.findall(r"[\w.]+", self.series[name].text)

    def _work_out(self, name: str) -> Real:
        if name.startswith(PREVIOUS):
            series = self[name.removeprefix(PREVIOUS)]
            return np.vstack([np.zeros_like(series[:1]), series[:-1]])
        if name in self.schedules:
            return self._due(self.schedules[name])
        if name not in self.series:
            return super()._work_out(name)
        if (code := self.series[name].code) and self.left_out(name) is None:
            return code(self.__getitem__)
        value = self._period_by_period(name) if self._carries_over(name) else super()._work_out(name)
        # A formula of the plan's numbers alone gives the same in every period.
        return value if np.ndim(value) == 2 else value + np.zeros((self.plan.horizon + 1, 1))

    def _due(self, entries: Sequence[Entry]) -> Floats:
        """Only an entry's own periods are worked on, which counts when there are many draws."""
        total = np.zeros(
            (self.plan.horizon + 1, max((np.size(entry.amount) for entry in entries), default=1))
        )
        for entry in entries:
            if rule := entry.due(range(entry.start, entry.start + 1)):
                total[entry.start : entry.end + 1] += rule(amount=entry.amount)
        return total

    def _period_by_period(self, name: str) -> Floats:
        formula, rows = self.formula(name), [np.zeros(1)]
        others = {used: self[used] for used in formula.names if used != PREVIOUS + name}
        for period in range(self.plan.horizon + 1):
            now = {used: value[period] if value.ndim == 2 else value for used, value in others.items()}
            now[PREVIOUS + name] = rows[-1]
            rows.append(np.atleast_1d(worked_out(formula, now.__getitem__)))
        return np.array(rows[1:])
