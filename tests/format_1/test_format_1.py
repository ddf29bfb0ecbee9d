"""What was released with format 1 keeps working: its files, saved results, JSON keys, flags and functions.

`saved/` holds what that release printed. Later versions may add to it, and change it only to correct a wrong result.
"""

import inspect
import json
import math
from pathlib import Path

import pytest
import typer

import costing
import costing.finance
import costing.sizing
from costing.cli.app import app
from costing.sizing.elements import all_elements
from tests.builders import cli

FOLDER = Path(__file__).parent
COMMANDS = {
    "cost": "cost . --purchases",
    "cost-prototype": "cost . --stage prototype",
    "payback": "payback .",
    "payback-heavy": "payback . --scenario heavy --set wage=35/h",
    "breakeven": "breakeven .",
    "cashflow": "cashflow .",
    "size": "size .",
    "machining": "machining .",
    "check": "check . --today 2026-12-20",
    "explain": "explain . Freight --depth 1",
    "compare": "compare . --scenario heavy",
    "sensitivity": "sensitivity . --vary price=800:1000:3",
    "risk": "risk . --draws 200 --seed 1",
    "solve": "solve . --vary price --target payback_months=24",
}
PROSE = ("message", "rule", "reason", "note")  # keys whose wording may be improved


def saved(name):
    return json.loads((FOLDER / "saved" / f"{name}.json").read_text("utf-8"))


def assert_still_holds(then, now, place=""):
    if isinstance(then, dict):
        assert then.keys() <= now.keys(), place
        for key in then.keys() - PROSE:
            assert_still_holds(then[key], now[key], f"{place}/{key}")
    elif isinstance(then, list):
        assert len(now) == len(then), place
        for number, pair in enumerate(zip(then, now, strict=True)):
            assert_still_holds(*pair, f"{place}/{number}")
    else:
        assert now == (pytest.approx(then, rel=1e-7, abs=1e-7) if isinstance(then, float) else then), place


def test_the_saved_unit_cost_is_the_one_worked_out_by_hand():
    welding, columns, table = 15 * 0.8 + 10 / 10, 2.1 * 8 * 2, 10 * 3
    pad = (
        math.pi / 4 * 0.05**2 * 0.1 * 8000 * 2 + 0.5 + 10 / 10 + 2
    )  # steel, 30 s of turning, set-up, hardening
    bought = 120 + 150 * 0.9 + 1.2 * 7.5 + 8 * 20 / 50 + 14
    assert saved("cost")["unit_cost"] == pytest.approx(1.1 * (welding + columns + table + pad + bought) + 45)


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_still_gives_its_saved_json(name, monkeypatch):
    monkeypatch.chdir(FOLDER)
    assert_still_holds(saved(name), cli(*COMMANDS[name].split(), "--json").json)


@pytest.mark.parametrize("name", ["cost", "payback"])
def test_a_saved_result_still_opens_and_shows_no_change(name):
    run = cli("compare", FOLDER / "saved" / f"{name}.json", FOLDER, "--json")
    assert (run.status, run.json["bridge"]) == (0, [])


def public_surface():
    """Each public name with its arguments or members, each command with its flags, and each element's names."""
    surface = {}
    for module in (costing, costing.finance, costing.sizing):
        for name in module.__all__:
            if inspect.isfunction(member := getattr(module, name)):
                surface[f"{module.__name__}.{name}()"] = list(inspect.signature(member).parameters)
    result = costing.evaluate(costing.load(FOLDER))
    surface["Result"] = [name for name in dir(result) if not name.startswith("_")]
    for name, command in typer.main.get_command(app).commands.items():
        surface[f"costing {name}"] = [flag for each in command.params for flag in each.opts if flag[0] == "-"]
    for name, element in all_elements().items():
        surface[f"element {name} takes"], surface[f"element {name} gives"] = (
            [*element.inputs],
            [*element.results],
        )
    return surface


def test_nothing_public_is_withdrawn_or_reordered():
    now = public_surface()
    for name, members in saved("surface").items():
        assert (
            now[name][: len(members)] == members if name.endswith("()") else set(members) <= set(now[name])
        ), name
