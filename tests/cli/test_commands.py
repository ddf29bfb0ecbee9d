import os
import subprocess
import sys

import pytest

from tests.builders import cli, write_project

YAML = """
name: Stool
business:
  period: year
  horizon: 3
  price: 150
  sales: 10
  investments: {Tools: {amount: 1000, depreciation: 4 years}}
  fixed_costs: {Rent: 100}
"""
UNPRICED = "Part,Qty,Unit price\nSeat,1,100\nLeg,3,"


@pytest.fixture
def stool(tmp_path):
    return write_project(tmp_path / "stool", YAML)


@pytest.fixture(scope="module")
def starter(tmp_path_factory):
    folder = tmp_path_factory.mktemp("new") / "my machine"
    assert cli("init", folder).status == 0
    return folder


@pytest.mark.parametrize(
    ("command", "sentence"),
    [
        ("payback", "Stool pays back in 30.00 months, in year 3."),
        ("cost", "Stool costs 100.00 EUR a unit."),
        ("breakeven", "Stool breaks even at 7 units a year."),
        (
            "cashflow",
            "Stool pays back in 30.00 months, in year 3. It needs 1,000 EUR of funding at its peak.",
        ),
        ("size", "Stool has no sizing steps."),
    ],
)
def test_output_leads_with_the_answer(stool, command, sentence):
    for path in (stool, stool / "project.yaml"):
        run = cli(command, path)
        assert (run.status, run.err, run.words[: len(sentence)]) == (0, "", sentence)


@pytest.mark.parametrize(
    "command",
    [
        "payback",
        "cost",
        "cost --lines",
        "cost --purchases",
        "cost --stage prototype",
        "breakeven",
        "cashflow",
        "size",
    ],
)
def test_a_new_project_works_and_fits_80_columns(starter, command):
    run = cli(*command.split(), starter)
    assert (run.status, run.err) == (0, "")
    assert max(map(len, run.out.splitlines())) <= 80
    assert run.out.isascii()
    assert cli(*command.split(), starter, "--json").json["format"] == 1


def test_huge_amounts_are_never_cut(stool):
    run = cli("cashflow", stool, "--set", "business.price=987654321987", "--set", "business.tax_rate=30%")
    assert " 9,877 " in run.out
    assert "Amounts are in billions of EUR" in run.out


def test_payback_json(stool):
    expected = {"currency": "EUR", "unit_cost": 100, "price": 150, "investment": 1000, "break_even_units": 7}
    expected |= {
        "payback_months": 30,
        "payback_period": 3,
        "discounted_payback_months": 30,
        "peak_funding": 1000,
    }
    expected |= {"npv": 200, "irr": pytest.approx(0.09701, abs=1e-5), "format": 1, "warnings": []}
    document = cli("payback", stool, "--json").json
    assert {key: document[key] for key in expected} == expected


def test_a_payback_that_never_comes_is_null_and_said_in_words(stool):
    assert cli("payback", stool, "--set", "business.price=120", "--json").json["payback_months"] is None
    assert (
        "does not pay back within 3 years: it is then 700 EUR short"
        in cli("payback", stool, "--set", "price=120").words
    )


def test_cash_flow_json(stool):
    periods = cli("cashflow", stool, "--json").json["periods"]
    assert [(p["period"], p["net"], p["cumulative"]) for p in periods] == [
        (0, -1000, -1000),
        (1, 400, -600),
        (2, 400, -200),
        (3, 400, 200),
    ]
    assert (periods[1]["revenue"], periods[1]["production_cost"], periods[1]["fixed_costs"]) == (
        1500,
        -1000,
        -100,
    )


def test_several_projects_give_one_table(stool, tmp_path):
    write_project(
        tmp_path / "throne", YAML.replace("Stool", "Throne").replace("150", "110") + "currency: GBP"
    )
    for arguments in ((stool, tmp_path / "throne"), (tmp_path,)):
        words = cli("payback", *arguments).words
        assert "Stool EUR 100.00 1,000 30.00 200 10 % Throne GBP 100.00 1,000 none -1,000 none" in words
    assert [p["name"] for p in cli("payback", tmp_path, "--json").json["projects"]] == ["Stool", "Throne"]


def test_cost_marks_an_incomplete_total_and_the_business_commands_refuse(tmp_path):
    write_project(tmp_path, YAML, UNPRICED)
    cost = cli("cost", tmp_path, "--json")
    assert (cost.status, cost.json["complete"], cost.json["lines"][1]["total"]) == (0, False, None)
    assert cost.json["warnings"][0]["where"].endswith("bom.csv, cell C3")
    assert "at least 100.00 EUR. The total is INCOMPLETE" in cli("cost", tmp_path).words
    for command in ("payback", "breakeven", "cashflow"):
        refused, allowed = cli(command, tmp_path), cli(command, tmp_path, "--allow-unpriced")
        assert (refused.status, refused.out, "--allow-unpriced" in refused.err) == (2, "", True)
        assert (allowed.status, "INCOMPLETE" in allowed.out) == (0, True)


def test_size_fails_with_status_1_and_payback_warns(starter):
    heavy = ("--set", "press_force=100 kN")
    size, payback = cli("size", starter, "--json", *heavy), cli("payback", starter, *heavy)
    (step,) = size.json["steps"]
    assert (size.status, step["part"], step["results"]["bore"]) == (1, "CYL-80", {"value": 0.08, "unit": "m"})
    assert not step["checks"][0]["passed"]
    assert (payback.status, "fails its checks" in payback.out, "no part passes" in payback.err) == (
        0,
        True,
        True,
    )


def test_a_bom_on_its_own_says_how_it_was_read(tmp_path):
    (tmp_path / "list.csv").write_text(
        "My robot;;\nBezeichnung;Menge;Einzelpreis\nMotor;2;1.234,50 €\nRad;4;0,25 €\n", "utf-8"
    )
    words = cli("cost", tmp_path / "list.csv").words
    assert "list costs 2,470.00 EUR." in words
    assert (
        'headers in row 2: A "Bezeichnung" as description B "Menge" as quantity C "Einzelpreis" as unit price'
        in words
    )


def test_two_currencies_need_a_rate_and_the_suggested_option_gives_it(tmp_path):
    (tmp_path / "list.csv").write_text("Item,Qty,Unit price\nA,1,€10\nB,1,€20\nC,2,£5\n", "utf-8")
    refused = cli("cost", tmp_path / "list.csv")
    assert (refused.status, "cell C4" in refused.err, "--set exchange_rates.GBP=RATE" in refused.err) == (
        2,
        True,
        True,
    )
    assert (
        cli("cost", tmp_path / "list.csv", "--set", "exchange_rates.GBP=1.2", "--json").json["unit_cost"]
        == 42
    )


def test_reading_options_settle_a_file(tmp_path):
    (tmp_path / "list.csv").write_text('Item;Qty;Cost\nA;2;"1,234"\n')
    options = ("--column", "unit_price=Cost", "--decimal", "comma", "--json")
    assert cli("cost", tmp_path / "list.csv").status == 2
    assert cli("cost", tmp_path / "list.csv", *options).json["unit_cost"] == 2.468


def test_users_text_stays_text(tmp_path):
    run = cli(
        "cost",
        write_project(
            tmp_path, 'name: "[red]:smile: \\e[2J"', "Part,Qty,Unit price\n[bold]x[/],1,1\n[/oops],1,"
        ),
    )
    assert r"[red]:smile: \x1b[2J" in run.out
    assert ("[bold]x[/]" in run.out, "[/oops]" in run.err, "\x1b" in run.out) == (True, True, False)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("payback", "nowhere"), "error: nowhere: there is no such file or folder."),
        (("payback", ".", "--set", "wage"), "error: --set wage: write NAME=VALUE"),
        (("payback", "bom.csv"), "needs a project file with a `business` section"),
        (("init", "."), "project.yaml is there already"),
        (("init", "x", "--example", "bedlift"), 'Did you mean "bed-lift"?'),
    ],
)
def test_bad_input_ends_with_status_2(stool, monkeypatch, arguments, message):
    monkeypatch.chdir(stool)
    run = cli(*arguments)
    assert (run.status, run.out, message in run.err) == (2, "", True)


def test_a_legacy_console_does_not_stop_the_output(tmp_path):
    write_project(tmp_path, "name: Křeslo 椅子")
    environment = os.environ | {"PYTHONIOENCODING": "cp437"}
    done = subprocess.run(
        [sys.executable, "-m", "costing", "cost", tmp_path], env=environment, capture_output=True
    )
    assert (done.returncode, b"costs 100.00 EUR" in done.stdout) == (0, True)


@pytest.mark.parametrize(
    ("arguments", "unused"),
    [
        ("--help", "numpy pydantic"),
        ("export . -o out.xlsx", "pandas plotly"),
        ("report .", "pandas xlsxwriter"),
        *(
            (command, "pandas openpyxl plotly flask")
            for command in (
                "payback .",
                "risk . --draws 9 --json",
                "check . --json",
                "explain .",
                "compare . . --json",
            )
        ),
    ],
)
def test_heavy_libraries_are_left_unloaded(starter, arguments, unused):
    command = [sys.executable, "-X", "importtime", "-m", "costing", *arguments.split()]
    imports = subprocess.run(command, cwd=starter, capture_output=True, text=True, check=True).stderr
    assert not {line.rpartition("|")[2].strip() for line in imports.splitlines()} & set(unused.split())


def test_output_that_cannot_be_written_is_an_error_and_no_traceback(tmp_path, monkeypatch):
    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("costing.outputs.json_documents.frame.as_json", full_disk)
    run = cli("cost", write_project(tmp_path), "--json")
    assert (run.status, run.err) == (2, "error: the output: No space left on device.\n")


def test_a_priced_assembly_marked_by_spaces_alone_is_pointed_out(tmp_path):
    (tmp_path / "list.csv").write_text(
        "Part,Qty,Unit price\nMotor,1,50\nFrame,1,30\n  Tube,2,10\n  Plate,1,10\n"
    )
    assert (
        'row 3: "Frame" (30.00) equals the sum of the next 2 lines' in cli("cost", tmp_path / "list.csv").err
    )


def test_a_stray_quote_closed_by_an_inch_mark_is_refused(tmp_path):
    (tmp_path / "list.csv").write_text('Part,Qty,Unit price\n"Motor,1,50\nPipe 1/2",2,10\nNut,1,1\n')
    run = cli("cost", tmp_path / "list.csv")
    assert (run.status, "row 2: a quotation mark" in run.err) == (2, True)
