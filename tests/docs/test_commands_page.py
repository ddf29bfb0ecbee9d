"""docs/commands.md has every command, option and JSON key, and the help is fit to read."""

import re

import pytest
from typer.main import get_command

from costing.cli.app import app
from tests.builders import ROOT, cli

PAGE = (ROOT / "docs" / "commands.md").read_text("utf-8")
COMMANDS = get_command(app).commands
SHARED = PAGE.partition("## Shared options")[2].partition("\n## ")[0]


def row(start):
    return next(line for line in PAGE.splitlines() if line.startswith(f"| {start}"))


def words(text):
    return set(re.findall(r"`([\w-]+)", text))


def shared_options(command):
    for options, _, users in (line.split(" | ") for line in SHARED.splitlines() if line.startswith("| `")):
        if (command in words(users)) != users.startswith("all but"):
            yield from words(options)


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_is_listed_with_just_its_options(name):
    taken = {option for each in COMMANDS[name].params for option in each.opts if option.startswith("--")}
    assert words(row(f"`{name} ").split(" | ")[2]) | set(shared_options(name)) == taken


@pytest.mark.parametrize(
    ("command", "tables"),
    [
        ("payback", {"lines": "`lines`"}),
        ("cost --purchases --volume 99", {key: f"`{key}`" for key in ("lines", "assemblies", "purchases")}),
        ("breakeven", {}),
        ("cashflow", {"periods": "`periods`"}),
        ("size", {"steps": "`steps`"}),
        ("machining", {"parts": "`parts`"}),
        ("explain", {}),
        ("check", {"findings": "`check`"}),
        ("compare --scenario published", {}),
        ("sensitivity --vary price=12000:13000:2", {}),
        ("sensitivity", {}),
        ("risk --draws 10", {}),
        ("solve --vary price --target npv=0", {}),
    ],
)
def test_every_json_key_is_listed(command, tables):
    name, *options = command.split()
    result = cli(name, ROOT / "projects" / "bed-lift", *options, "--json").json
    assert set(result) - {"format", "warnings", "name", "scenario", "currency"} <= words(row(f"`{name}`"))
    for key, start in tables.items():
        assert set(result[key][0]) <= words(row(start))


def test_no_summary_is_cut_short():
    assert "..." not in cli("--help").out.partition("Commands:")[2].partition("Start with")[0]


def test_the_help_names_a_manual_that_is_there():
    assert f"The manual starts at {ROOT / 'README.md'}\n" in cli("--help").out


@pytest.mark.parametrize("name", COMMANDS)
def test_arguments_are_shown_as_the_manual_writes_them(name):
    usage = row(f"`{name} ").split("`")[1]
    shown = cli(name, "--help").out
    assert shown.startswith(f"Usage: costing {usage} [OPTIONS]\n")
    assert "Path]" not in shown
