"""What `costing check` prints."""

from collections import Counter
from collections.abc import Sequence

from costing.analysis.audit.findings import Effect, Finding
from costing.formulas.display import counted, fixed
from costing.outputs.places import Places
from costing.outputs.terminal.screen import first_few, hanging, say
from costing.outputs.wording import title
from costing.project.project import Project

_MOST_PLACES = {"failure": 8, "warning": 4, "advice": 3}


def show_audit(project: Project, findings: Sequence[Finding], in_full: bool) -> None:
    say(_verdict(project, findings), strong=True)
    places, cut = Places(project), False
    for number, finding in enumerate(findings, 1):
        say()
        say(f"{number}. {finding.severity.upper()} {finding.code}", strong=True)
        say(_sentence(finding.message), indent=3)
        instances = finding.instances
        listed = first_few(instances, None if in_full else _MOST_PLACES[finding.severity])
        for instance in listed:
            where = f"[{places.short(instance.where)}]" if instance.where else ""
            hanging(instance.message.removesuffix("."), "   - ", "     ", where)
        if len(instances) > len(listed):
            cut = True
            say(f"- and {len(instances) - len(listed):,} more", indent=3)
        if finding.where and not instances:
            say(f"At {places.short(finding.where)}.", indent=3)
        if finding.effect:
            say(_effect(finding.effect, project.currency), indent=3)
    if cut:
        say()
        say("Add --all to list every place.")


def _sentence(message: str) -> str:
    """With a capital, unless it starts with a name that formulas use."""
    is_name = {".", "_"} & {*message.split()[0]} or " is stated as " in message
    return message if is_name else message[0].upper() + message[1:]


def _verdict(project: Project, findings: Sequence[Finding]) -> str:
    if not findings:
        return f"{title(project)} passes the audit: nothing was found."
    counts = Counter(finding.severity for finding in findings)
    words = {"failure": "failure", "warning": "warning", "advice": "point"}
    parts = [
        counted(count, words[kind]) + " of advice" * (kind == "advice") for kind, count in counts.items()
    ]
    listed = " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))
    return f"{title(project)} {'FAILS' if counts['failure'] else 'passes'} the audit, with {listed}."


def _effect(effect: Effect, currency: str) -> str:
    amounts = {"unit cost": (effect.unit_cost, 2)}
    if effect.npv is None:
        amounts["tooling"] = effect.tooling_cost, 0
    else:
        amounts |= {"investment": (effect.investment or 0.0, 0), "NPV": (effect.npv, 0)}
    parts = [
        f"{label} {'+' * (amount > 0)}{fixed(amount, decimals)} {currency}".strip()
        for label, (amount, decimals) in amounts.items()
        if fixed(amount, decimals) != fixed(0, decimals)
    ]
    if not parts:
        return f"{effect.premise}, no result changes."
    if effect.npv is not None:
        parts.append(_payback(effect.payback_months_now, effect.payback_months_then))
    return f"{effect.premise}: {', '.join(parts)}."


def _payback(now: float | None, then: float | None) -> str:
    old, new = ("none" if each is None else f"{fixed(each)} months" for each in (now, then))
    return f"payback still {old}" if old == new else f"payback {new} in place of {old}"
