"""The command that prints the sizing steps."""

from typing import Annotated

import typer

from costing.cli.options import FOUND_FAILURE, Json, ProjectPath, Scenario, Settings, answer, open_model
from costing.problems import bad_input, did_you_mean


def size(
    project: ProjectPath,
    scenario: Scenario = None,
    settings: Settings = None,
    step: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Show only this step, with its inputs.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Show each sizing step: its results, checks and chosen part.

    The exit status is 1 if a check fails.
    """
    from costing.outputs.json_documents.sizing import size_document
    from costing.outputs.terminal.sizing import show_sizing

    model = open_model(project, scenario, settings)
    for name in step or ():
        if name not in model.project.steps:
            raise bad_input(
                "unknown-step", f'there is no sizing step "{name}".{did_you_mean(name, model.project.steps)}'
            )
    steps = [model.step(name) for name in step] if step else model.steps
    warnings = model.warnings(business=False)
    answer(
        as_json, lambda: size_document(model, steps), lambda: show_sizing(model, steps, bool(step)), warnings
    )
    if not all(result.passed.all() for result in steps):
        raise typer.Exit(FOUND_FAILURE)
