"""Each function gives what its command's JSON has. The shop's figures are worked out in tests/what_if.py."""

import inspect
import math
import os
import pydoc
from html import escape

import pandas as pd
import pytest

import costing
from tests.builders import PROJECTS, cli, write_project
from tests.what_if import pin_shop, shop

LIFT = PROJECTS / "bed-lift"
MARKUP = "<img src=x> & $1 $2"


def assert_same_rows(table, rows):
    assert len(table) == len(rows)
    for found, row in zip(
        table.astype(object).where(table.notna(), None).to_dict("records"), rows, strict=True
    ):
        assert {name: found[name] for name in row} == row


@pytest.mark.parametrize(
    ("command", "arguments"),
    [
        ("risk --draws 200 --seed 3 --by 24", {"draws": 200, "seed": 3, "by": 24}),
        ("sensitivity --figure npv", {"figure": "npv"}),
        ("sensitivity --vary price=9000:13000:3", {"vary": "price=9000:13000:3"}),
        ("solve --vary price --target npv=0", {"vary": "price", "target": "npv=0"}),
        ("explain payback --depth 2 --all", {"figure": "payback", "depth": 2, "all": True}),
        ("check --today 2040-01-01 --max-age 9", {"today": "2040-01-01", "max_age": 9}),
        ("compare --scenario published", {}),
    ],
)
def test_the_attributes_are_the_keys_of_the_json(command, arguments):
    name, *options = command.split()
    projects = [costing.load(LIFT), *([costing.load(LIFT, "published")] if name == "compare" else [])]
    result, document = (
        getattr(costing, name)(*projects, **arguments),
        cli(name, LIFT, *options, "--json").json,
    )
    assert [each.message for each in result.warnings] == [
        each["message"] for each in document.pop("warnings")
    ]
    for key in document.keys() - {"format"}:
        if isinstance(found := getattr(result, key), pd.DataFrame):
            assert_same_rows(found, document[key])
        else:
            assert found == document[key]
    assert "\n" not in repr(result) and len(repr(result)) < 250
    assert "warnings" in result._repr_html_()
    assert type(result).__doc__.splitlines()[0] in pydoc.plain(pydoc.render_doc(result))


def test_every_table_of_a_result_has_the_rows_of_the_json():
    result = costing.evaluate(costing.load(LIFT))
    cost, steps = cli("cost", LIFT, "--purchases", "--json").json, cli("size", LIFT, "--json").json["steps"]
    expected = {
        **{name: cost[name] for name in ("lines", "assemblies", "purchases")},
        "categories": [{"category": name, "total": total} for name, total in cost["categories"].items()],
        "checks": [
            {"step": step["name"], "part": step["part"], **each} for step in steps for each in step["checks"]
        ],
        "cash_flow": cli("cashflow", LIFT, "--json").json["periods"],
    }
    assert {name for name, value in inspect.getmembers(result) if isinstance(value, pd.DataFrame)} == {
        *expected
    }
    for name, rows in expected.items():
        assert list(getattr(result, name)) == list(rows[0])
        assert_same_rows(getattr(result, name), rows)
    assert result.cash_flow.loc[5, "period"] == result.cash_flow.reset_index().period[5] == 5


def test_risk(tmp_path):
    """The pin costs 10, 30 or 70 as the load passes 10 and 20 kN, and none carries the last sixth of the range."""
    told = []
    project = costing.load(pin_shop(tmp_path))
    result = costing.risk(project, by=["1 year", 18], progress=lambda *counts: told.append(counts))
    assert result.unit_cost.planned == result.unit_cost["planned"] == 130
    assert result.chance_design_fails == pytest.approx(1 / 6, abs=0.01)
    assert result.paid_back_by.months.tolist() == [12, 18, 60]
    assert result.samples.unit_cost.between(109, 184).all() and told[-1] == (10_000, 10_000)
    assert result.drivers.set_index("name").loc["load", "correlations.unit_cost"] > 0.8
    assert sum(result.chart.data[0].y) == pytest.approx(
        100 * result.samples.payback_months.lt(math.inf).mean()
    )


def test_an_empty_table_keeps_its_columns(tmp_path):
    project = costing.load(write_project(tmp_path))
    result = costing.risk(project, draws=5)
    assert (list(result.steps), result.npv, result.chart) == (["name", "chance_fails"], None, None)
    assert [each.code for each in result.warnings] == ["no-ranges"]
    assert costing.compare(project, project).bridge.amount.sum() == 0
    assert costing.check(project).findings.severity.tolist() == []


def test_sensitivity_and_a_sweep(tmp_path):
    project = costing.load(shop(tmp_path))
    ranked = costing.sensitivity(project, top=2)
    price = ranked.effects.iloc[0]
    assert (price["label"], price["at_low.figures.npv"]) == ("price", pytest.approx(600 * 35 - 6000))
    assert len(ranked.chart.layout.yaxis.ticktext) == 2
    points = costing.sensitivity(project, vary="price=120:160:3").points
    assert points["values.0"].tolist() == [120, 140, 160]
    assert points["figures.payback_months"].tolist() == pytest.approx([30, 15, 10])


@pytest.mark.parametrize(("figure", "middle", "axis"), [("push", 30, "[kN]"), ("npv", 24_000, "[EUR]")])
def test_the_tornado_of_any_figure_is_in_its_unit(tmp_path, figure, middle, axis):
    folder = pin_shop(tmp_path, "{value: 15 kN, low: 12 kN, high: 18 kN}, push: {value: 30 kN, low: 20 kN}")
    chart = costing.sensitivity(costing.load(folder), figure=figure).chart
    assert chart.data[0].base == pytest.approx(middle) and chart.layout.xaxis.title.text.endswith(axis)


def test_a_payback_that_never_comes_has_no_tornado(tmp_path):
    assert costing.sensitivity(costing.load(shop(tmp_path, price="105")), figure="payback").chart is None


def test_a_solution_can_be_loaded(tmp_path):
    solved = costing.solve(costing.load(shop(tmp_path)), "price", "payback_months=24")
    assert (solved.value, solved.solved.figures.npv) == (125, pytest.approx(9000))
    assert costing.evaluate(costing.load(tmp_path, settings=solved.settings)).payback_months == pytest.approx(
        24
    )


def test_explain_gives_its_tree_as_a_table(tmp_path):
    folder = write_project(tmp_path, "inputs: {a: 2, b: 3 * a}")
    tree = costing.explain(costing.load(folder), "b").tree
    assert tree[["level", "label", "value"]].to_numpy().tolist() == [[0, "b", 6], [1, "a", 2]]


def test_a_saved_result_is_the_old_side(tmp_path):
    saved = tmp_path / "saved.json"
    saved.write_text(cli("payback", shop(tmp_path), "--json").out)
    result = costing.compare(costing.load(tmp_path, settings={"business.price": "160"}), saved)
    assert (result.change.price, result.change.payback_months) == (10, pytest.approx(-2))
    assert result.values[["old.value", "new.value"]].to_numpy().tolist() == [[150, 160]]


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("risk", {"draws": 0}, "--draws 0: give a whole number from 1"),
        ("risk", {"seed": 1.5}, "--seed 1.5: give a whole number of 0 or more"),
        ("sensitivity", {"top": -1}, "--top -1"),
        ("sensitivity", {"vary": []}, "one or two values"),
        ("explain", {"stage": "pilot"}, 'not "pilot"'),
        ("explain", {"depth": -1}, "--depth -1"),
        ("check", {"today": "soon"}, "--today soon: give a date"),
        ("report", {"currency": "EUR", "rate": {"ZAR": 0}}, "a rate is a number above zero"),
    ],
)
def test_a_bad_argument_is_named(tmp_path, name, arguments, message):
    with pytest.raises(costing.InputError, match=message):
        getattr(costing, name)(costing.load(shop(tmp_path)), **arguments)
    with pytest.raises(TypeError, match=r"costing\.load"):
        costing.risk(tmp_path)


def test_displays_keep_users_text_as_text_and_print_nothing(tmp_path, capsys):
    bom = f"Part,Qty,Unit price\n{MARKUP},1,100\n{MARKUP}!,1,"
    project = costing.load(shop(tmp_path, more=f'name: "{MARKUP}"', bom=bom))
    allowed = {"allow_unpriced": True}
    for result in (
        project,
        costing.evaluate(project),
        costing.evaluate(project, {"business.price": [150, 160]}, **allowed),
        costing.risk(project, draws=5, **allowed),
        costing.sensitivity(project, **allowed),
        costing.solve(project, "price", "npv=0", **allowed),
        costing.explain(project),
        costing.check(project),
        costing.compare(project, costing.load(tmp_path, settings={f"prices.{MARKUP}": "9"})),
        costing.export(project, tmp_path / "out.csv", **allowed),
    ):
        assert escape(MARKUP) in result._repr_html_() and "<img" not in result._repr_html_()
    assert "<img" not in costing.sensitivity(project, **allowed).chart.to_json().replace("\\u003c", "<")
    assert "Warning: " in costing.evaluate(project)._repr_html_()
    assert capsys.readouterr() == ("", "")


def test_outputs_keep_their_guards_from_another_folder(tmp_path, monkeypatch):
    folder = shop(tmp_path / "shop", more="scenarios: {other: {bom: other.csv}}")
    for name in ("other.csv", "notes.html"):
        (folder / name).write_text("Part,Qty,Unit price\nBody,1,120\n")
    monkeypatch.chdir(folder)
    project = costing.load(".")
    monkeypatch.chdir(tmp_path)
    for write, name, force, code in [
        (costing.export, "bom.csv", True, "output-is-input"),
        (costing.export, "other.csv", False, "output-is-input"),
        (costing.report, "notes.html", False, "file-exists"),
        (costing.report, "bom.csv", True, "bad-output"),
    ]:
        with pytest.raises(costing.InputError) as caught:
            write(project, folder / name, force=force)
        assert caught.value.problems[0].code == code
    assert costing.export(project).files[0].as_posix() == "reports/shop.xlsx"
    assert "120.00 EUR" in costing.report(project, "shop/notes.html", force=True).files[0].read_text("utf-8")


def test_a_report_does_not_set_newer_scenarios_beside_an_older_project(tmp_path):
    project = costing.load(shop(tmp_path, more="scenarios: {dear: {business: {price: 200}}}"))
    os.utime(tmp_path / "bom.csv", (0, 0))
    page = costing.report(project, tmp_path / "out.html").files[0].read_text("utf-8")
    assert "bom.csv has changed since the project was loaded" in page


def test_a_portfolio_says_whose_each_setting_is(tmp_path):
    one = costing.load(shop(tmp_path / "one"), settings={"business.price": "160"})
    written = costing.report([one, costing.load(shop(tmp_path / "two"))], tmp_path / "both.html")
    assert "one: business.price" in written.files[0].read_text("utf-8")
