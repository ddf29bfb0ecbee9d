"""The commands that print one evaluation: its business case, its cost, its sizing and its operations."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from costing.cli.options import FOUND_FAILURE, ProjectOrBom, ProjectPath, Shared, with_shared_options
from costing.problems import bad_input, did_you_mean

ProjectPaths = Annotated[
    list[Path],
    typer.Argument(
        metavar="PROJECT...", help="Project files, their folders, or a folder of projects.", readable=False
    ),
]
StageName = Annotated[
    Literal["production", "prototype"], typer.Option(help="Cost a production unit or a prototype.")
]
Volume = Annotated[
    str | None, typer.Option(metavar="N", help="Make each part by the process that is cheapest over N units.")
]


@with_shared_options()
def payback(shared: Shared, projects: ProjectPaths) -> None:
    """Show when the money comes back, with break-even, NPV and IRR.

    Several projects give one table, with a row for each.
    """
    from costing.outputs.json_documents.business import payback_document
    from costing.outputs.json_documents.cost import comparable
    from costing.outputs.terminal.business import show_payback, show_portfolio
    from costing.project.loading import projects_in

    models = shared.models([path for given in projects for path in projects_in(given)], business=True)
    model, warnings = models[0], [warning for model in models for warning in model.warnings()]
    if models[1:]:
        shared.answer(
            lambda: {"projects": [*map(payback_document, models)]}, lambda: show_portfolio(models), warnings
        )
    else:
        shared.answer(
            lambda: payback_document(model) | comparable(model.estimate, with_business=True),
            lambda: show_payback(model),
            warnings,
        )


@with_shared_options(bom=True, without=["allow_unpriced"])
def cost(
    shared: Shared,
    project: ProjectOrBom,
    stage: StageName = "production",
    volume: Volume = None,
    lines: Annotated[bool, typer.Option("--lines", help="List every line.")] = False,
    purchases: Annotated[
        bool, typer.Option("--purchases", help="List what to order for a batch, by supplier.")
    ] = False,
    reading: Annotated[
        bool, typer.Option("--reading", help="Say how the project's workbooks were read.")
    ] = False,
) -> None:
    """Show what one unit costs, by category, assembly and line."""
    from costing.outputs.json_documents.cost import cost_document
    from costing.outputs.terminal.choices import show_choices
    from costing.outputs.terminal.cost import show_cost
    from costing.outputs.terminal.purchases import show_purchases
    from costing.outputs.terminal.reading import show_readings

    model = shared.model(project, volume)
    loaded, estimate = model.project, model.estimates[stage]
    _ = estimate.unit_cost

    def show() -> None:
        if purchases:
            show_purchases(estimate)
        else:
            show_cost(estimate, lines)
            show_choices(estimate)
        if reading or loaded.bom_alone:
            tables = [loaded.bom.table, *(columns.table for columns in loaded.catalogue.lists)]
            show_readings(each for table in tables for each in table.readings)

    shared.answer(
        lambda: cost_document(estimate, purchases), show, model.warnings(business=False, stage=stage)
    )


@with_shared_options()
def breakeven(shared: Shared, project: ProjectPath) -> None:
    """Show how many units a year cover the fixed costs."""
    from costing.outputs.json_documents.business import break_even_document
    from costing.outputs.terminal.business import show_break_even

    model = shared.model(project)
    shared.answer(lambda: break_even_document(model), lambda: show_break_even(model), model.warnings())


@with_shared_options()
def cashflow(
    shared: Shared,
    project: ProjectPath,
    yearly: Annotated[bool, typer.Option("--yearly", help="Sum the table by year.")] = False,
) -> None:
    """Show the cash that comes in and goes out in each period."""
    from costing.outputs.json_documents.business import cash_flow_document
    from costing.outputs.terminal.cash_flow import show_cash_flow

    model = shared.model(project)
    shared.answer(lambda: cash_flow_document(model), lambda: show_cash_flow(model, yearly), model.warnings())


@with_shared_options(without=["allow_unpriced"])
def size(
    shared: Shared,
    project: ProjectPath,
    step: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Show only this step, with its inputs.")
    ] = None,
) -> None:
    """Show each sizing step: its results, checks and chosen part.

    The exit status is 1 if a check fails.
    """
    from costing.outputs.json_documents.sizing import size_document
    from costing.outputs.terminal.sizing import show_sizing

    model = shared.model(project)
    for name in step or ():
        if name not in model.project.steps:
            raise bad_input(
                "unknown-step", f'there is no sizing step "{name}".{did_you_mean(name, model.project.steps)}'
            )
    steps = [model.step(name) for name in step] if step else model.steps
    warnings = model.warnings(business=False)
    shared.answer(
        lambda: size_document(model, steps), lambda: show_sizing(model, steps, bool(step)), warnings
    )
    if not all(result.passed.all() for result in steps):
        raise typer.Exit(FOUND_FAILURE)


@with_shared_options(without=["allow_unpriced"])
def machining(
    shared: Shared,
    project: ProjectPath,
    part: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Show only this part.")] = None,
    stage: StageName = "production",
    volume: Volume = None,
) -> None:
    """Show each routed part's operations: speeds, times and costs."""
    from costing.outputs.json_documents.machining import machining_document
    from costing.outputs.terminal.machining import show_machining

    model = shared.model(project, volume or None)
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
    shared.answer(
        lambda: machining_document(estimate, routings),
        lambda: show_machining(estimate, routings),
        model.warnings(business=False, stage=stage),
    )
