"""What `costing cost` prints of the choice of process."""

from costing.arrays import first
from costing.estimate.choices import Choice, Way, process_choices
from costing.estimate.estimate import Estimate
from costing.formulas.display import fixed, price, significant
from costing.outputs import wording
from costing.outputs.terminal.screen import say, table


def show_choices(estimate: Estimate) -> None:
    if estimate.lines.context.volume is None:
        return
    volume, choices = first(estimate.lines.context.volume), process_choices(estimate.lines)
    say()
    if not choices:
        say('No part has a choice of process. List alternatives in its Process cell, with "or".')
        return
    saving = sum(
        next(way for way in choice.ways if way.possible).total(volume) - choice.chosen.total(volume)
        for choice in choices
    )
    outcome = (
        f"That saves {wording.money(saving, estimate.project.currency, 0)} on the first listed, tools included."
        if saving > 0
        else "It is the first listed that can make it."
    )
    say(f"Each part is made in the way (*) that costs least over {significant(volume)} units. {outcome}")
    rows = []
    for choice in choices:
        rows.append([estimate.project.bom.names[choice.line]])
        rows += [_row(choice, way, volume) for way in choice.ways]
    table(("Part and process", "A piece", "Tools", "In all", "Pays from [units]"), rows, "lrrrr")


def _row(choice: Choice, way: Way, volume: float) -> list[str]:
    name = f"{'*' if way is choice.chosen else '.'} {way.name}"
    if not way.possible:
        return [name, "", "", "", "out of range"]
    if not way.tools:
        return [name, price(way.piece), "", fixed(way.total(volume), 0)]
    units = choice.pays_from(way)
    pays = "never" if units is None else f"{units:,}"
    return [name, price(way.piece), fixed(way.tooling, 0), fixed(way.total(volume), 0), pays]
