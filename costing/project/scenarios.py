"""A project's scenarios, and the slips in one that would pass for a change."""

from difflib import get_close_matches
from itertools import chain

from costing.formulas.names import slug
from costing.problems import Origin, Problems, bad_input, did_you_mean
from costing.problems.failures import FAILED_TEXT
from costing.project.document import Section, Text
from costing.project.project import Project

_SUMS = ("unit_costs", "investments", "fixed_costs", "savings")  # sections whose entries add up


def take_scenarios(document: Section) -> Section:
    """Take the scenarios out of the document."""
    key = next((key for key in document if key == "scenarios"), Text(""))
    scenarios = document.pop(key, None) or {}
    if scenarios == FAILED_TEXT:
        return {}
    if not isinstance(scenarios, dict):
        raise bad_input("bad-value", "scenarios needs names, each with its changes under it.", key.origin)
    return scenarios


def scenario_changes(scenarios: Section, name: str, label: str) -> Section:
    key = next((key for key in scenarios if key == name), None)
    if key is None:
        hint = did_you_mean(name, scenarios) or f" It has: {', '.join(scenarios) or 'none'}."
        raise bad_input("unknown-scenario", f'the project has no scenario "{name}".{hint}', Origin(label))
    changes = scenarios[key] or {}
    if not isinstance(changes, dict) or "scenarios" in changes:
        raise bad_input("bad-value", f'the scenario "{name}" needs keys of the project under it.', key.origin)
    return changes


def warn_of_near_labels(document: Section, changes: Section, problems: Problems) -> None:
    """A mistyped label would be counted beside the entry that it was meant to replace."""
    for heading, entries in changes.items():
        old = document.get(heading)
        if not (isinstance(entries, dict) and isinstance(old, dict)):
            continue
        if heading == "business":
            warn_of_near_labels(old, entries, problems)
        elif heading in _SUMS:
            kept = {slug(label): label for label in old if label not in entries}
            for label in (label for label in entries if label not in old):
                for near in get_close_matches(slug(label), kept, n=1, cutoff=0.8):
                    message = (
                        f'"{label}" is counted as well as "{kept[near]}". To replace that, spell it the same.'
                    )
                    problems.warn("similar-label", message, label.origin)


def check_scenario_inputs(project: Project, own_inputs: set[Text]) -> None:
    """A scenario's mistyped input would change nothing, and so give the default's figures under its name."""
    used = {name for formula in project.formulas.values() for name in formula.names}
    if (
        project.scenario is not None and project.routings
    ):  # only a scenario can bring in an input for these alone
        machines = (machine.row for machine in project.rate_card.machines.values())
        used |= {name for row in chain(machines, *project.routings.values()) for name in row.names()}
    for name in project.spec.inputs:
        if name in own_inputs or name in project.rate_card.rates or name in used:
            continue
        cells = (text for column in project.bom.table.names for text in set(project.bom.text(column)))
        if not any(name in text for text in cells):
            hint = did_you_mean(name, [*own_inputs, *project.rate_card.rates])
            raise bad_input(
                "unknown-name", f'the scenario sets "{name}", which nothing uses.{hint}', name.origin
            )
