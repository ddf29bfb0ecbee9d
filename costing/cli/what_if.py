"""The commands that ask what if, how sure, and what it would take."""

from typing import Annotated

import typer

from costing.cli.options import AllowUnpriced, Json, ProjectPath, Scenario, Settings, answer, open_model


def sensitivity(
    project: ProjectPath,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=FROM:TO[:STEPS]", help="Sweep this value instead. Give it twice for a grid."
        ),
    ] = None,
    figure: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="The figure to follow, such as npv or unit_cost. Default: the payback."
        ),
    ] = None,
    top: Annotated[int, typer.Option(min=0, metavar="N", help="How many values to list; 0 for all.")] = 15,
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Rank inputs and prices by their effect, or sweep one or two."""
    from costing.analysis.sensitivity import sensitivity as rank
    from costing.analysis.sweep import sweep
    from costing.outputs.json_documents.what_if import sensitivity_document, sweep_document
    from costing.outputs.terminal.progress import progress
    from costing.outputs.terminal.sensitivity import show_sensitivity
    from costing.outputs.terminal.sweep import show_sweep

    model = open_model(project, scenario, settings, allow_unpriced)
    if vary:
        with progress("cases") as shown:
            swept = sweep(model, vary, figure, shown)
        answer(
            as_json, lambda: sweep_document(model, swept), lambda: show_sweep(model, swept), model.warnings()
        )
        return
    with progress("values") as shown:
        ranked = rank(model, figure, shown)
    answer(
        as_json,
        lambda: sensitivity_document(model, ranked),
        lambda: show_sensitivity(model, ranked, top),
        model.warnings(),
    )


def risk(
    project: ProjectPath,
    draws: Annotated[int, typer.Option(min=1, max=10_000_000, metavar="N", help="How many draws.")] = 10_000,
    seed: Annotated[int, typer.Option(min=0, metavar="S", help="The same seed gives the same result.")] = 0,
    by: Annotated[
        list[str] | None,
        typer.Option(metavar="TIME", help='Also give the chance of paying back by then: --by "24 months".'),
    ] = None,
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Show how sure the figures are, over all the ranges."""
    from costing.analysis.risk import risk as simulate
    from costing.outputs.json_documents.what_if import risk_document
    from costing.outputs.terminal.progress import progress
    from costing.outputs.terminal.risk import show_risk

    model = open_model(project, scenario, settings, allow_unpriced)
    with progress("draws") as shown:
        result = simulate(model, draws, seed, by or (), shown)
    warnings = [*model.warnings(), *result.warnings]
    answer(as_json, lambda: risk_document(model, result), lambda: show_risk(model, result), warnings)


def solve(
    project: ProjectPath,
    vary: Annotated[
        str,
        typer.Option(
            metavar="NAME[=FROM:TO]", help="An input, or price, volume, unit_cost or any --set name."
        ),
    ],
    target: Annotated[
        str, typer.Option(metavar="FIGURE=VALUE", help='The goal: payback_months=24, npv=0, "mass<=20 kg".')
    ],
    scenario: Scenario = None,
    settings: Settings = None,
    allow_unpriced: AllowUnpriced = False,
    as_json: Json = False,
) -> None:
    """Find the price, volume, cost or load that meets a goal."""
    from costing.analysis.solve import solve as search
    from costing.outputs.json_documents.what_if import solution_document
    from costing.outputs.terminal.progress import progress
    from costing.outputs.terminal.solution import show_solution

    model = open_model(project, scenario, settings, allow_unpriced)
    with progress("cases") as shown:
        solution = search(model, vary, target, shown)
    answer(
        as_json,
        lambda: solution_document(model, solution),
        lambda: show_solution(model, solution),
        model.warnings(),
    )
