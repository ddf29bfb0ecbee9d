"""What the audit finds."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from costing.problems import Origin

# A failure is wrong, a warning may be, and advice leaves the figures sound.
Severity = Literal["failure", "warning", "advice"]
SEVERITIES: tuple[Severity, ...] = ("failure", "warning", "advice")


@dataclass(frozen=True)
class Effect:
    """A change in the results on a `premise`, such as "With the stated figure".

    Without a business case, `npv` is None. With one, a payback of None is one that never comes.
    """

    premise: str
    unit_cost: float
    tooling_cost: float
    investment: float | None = None
    npv: float | None = None
    payback_months_now: float | None = None
    payback_months_then: float | None = None


@dataclass(frozen=True)
class Instance:
    """One of the places of a finding that has several."""

    message: str
    where: Origin | None


@dataclass(frozen=True)
class Finding:
    """One thing that the audit reports, with what it does to the results, and its places if it has several."""

    severity: Severity
    code: str
    message: str
    where: Origin | None
    effect: Effect | None = None
    instances: Sequence[Instance] = ()


def gathered_finding(
    severity: Severity, code: str, message: str, instances: Sequence[Instance], effect: Effect | None = None
) -> Finding:
    """A finding for several places, the worst of which comes first."""
    return Finding(severity, code, message, instances[0].where, effect, instances)
