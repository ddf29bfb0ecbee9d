"""The command that prints the operation sheets."""

from typing import Annotated

import typer

from costing.cli.options import Json, ProjectPath, Scenario, Settings, StageName, Volume, answer, open_project
from costing.problems import bad_input, did_you_mean


def machining(
    project: ProjectPath,
    scenario: Scenario = None,
    settings: Settings = None,
    part: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Show only this part.")] = None,
    stage: StageName = "production",
    volume: Volume = None,
    as_json: Json = False,
) -> None:
    """Show each routed part's operations: speeds, times and costs."""
    from costing.model.model import run
    from costing.outputs.json_documents.machining import machining_document
    from costing.outputs.terminal.machining import show_machining

    model = run(open_project(project, scenario, settings, volume or None))
    estimate, names = model.estimates[stage], model.project.bom.names
    routed = {names[routing.line].casefold(): names[routing.line] for routing in estimate.lines.routings}
    for name in part or ():
        if name.casefold() in routed:
            continue
        if name.casefold() in model.project.routings:
            raise bad_input(
                "unknown-part", f'"{name}" has operations, but here it is made by another process.'
            )
        hint = did_you_mean(name, routed.values()) or f" There are: {', '.join(routed.values()) or 'none'}."
        raise bad_input("unknown-part", f'there is no routed part "{name}".{hint}')
    wanted = {name.casefold() for name in part or routed}
    routings = [routing for routing in estimate.lines.routings if names[routing.line].casefold() in wanted]
    answer(
        as_json,
        lambda: machining_document(estimate, routings),
        lambda: show_machining(estimate, routings),
        model.warnings(business=False, stage=stage),
    )
