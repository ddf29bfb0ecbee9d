import math
import re

import numpy as np
import pytest

import costing
from costing.analysis.explanation.explain import explain
from costing.formulas.formula import Formula
from costing.model.model import run
from tests.builders import PROJECTS, cli, write_project

MACHINES = sorted(path.parent.name for path in PROJECTS.glob("*/project.yaml"))


def branches(branch):
    yield branch
    for each in branch.branches:
        yield from branches(each)


def hold_to_the_engine(model, words, stage="production", depth=200):
    """Every sum and formula of the whole tree gives its own value, and every leaf has a place."""
    found = list(branches(explain(model, words, stage, depth, in_full=True).tree))
    for branch in found:
        node, parts = branch.node, [each.node for each in branch.branches] or list(branch.node.parts())
        about = f"{words}: {node.label} = {branch.filled_in}"
        assert depth < 200 or not branch.cut
        assert parts or node.where, about
        if node.is_sum:
            assert sum(part.value for part in parts) == pytest.approx(node.value, rel=1e-9, abs=1e-7), about
        if node.formula:
            operands = {part.name: part.quantity for part in node.parts() if part.name}
            assert operands.keys() >= {*node.formula.names}, about
            exact = model.scope.evaluate(node.formula, operands)
            assert exact.dimension == node.quantity.dimension, about
            assert exact.value == pytest.approx(node.value, rel=1e-9, abs=1e-12, nan_ok=True), about
        if node.formula and all(math.isfinite(each.value) for each in (node, *parts)):
            # What is printed has five digits, so a difference of near numbers keeps fewer.
            printed = Formula.read(re.sub(r"(?<=\d),(?=\d{3})", "", branch.filled_in or node.formula.text))
            assert model.scope.evaluate(printed).value == pytest.approx(node.value, rel=2e-3, abs=1e-9), about
    return found


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("scenario", [None, "published"])
def test_every_tree_of_the_examples_gives_the_engines_figures(machine, scenario):
    model = run(costing.load(PROJECTS / machine, scenario))
    # One formula of them all, so that what they share is unfolded once.
    figures = "payback_period + npv + tooling_cost + mass / (1 kg) + peak_funding + discounted_payback_months"
    assert len(hold_to_the_engine(model, f"{figures} + unit_cost + planned_volume")) > 100
    tops = [model.project.bom.names[line] for line in np.flatnonzero(model.project.bom.depths == 0)]
    for words in ["break_even_units", "irr", *model.project.steps, *tops]:
        hold_to_the_engine(model, words, depth=2)
    hold_to_the_engine(model, "unit cost", "prototype", depth=5)


@pytest.fixture
def shop(tmp_path):
    return write_project(
        tmp_path,
        """
        batch: 10
        exchange_rates: {USD: 0.8}
        inputs: {load: 3 kN, bolts: 6, wage: 30 / h, span: 2}
        sizing:
          hook: {select: Hook, require: {Strong enough: part.rating >= load}}
        unit_costs: {Freight: 10% * bom_cost, Duty: 5 USD, Overhead: 1% * subtotal}
        business:
          price: 900
          sales: 2
          investments: {Tooling: {amount: tooling_cost, from: 0, until: 1, depreciation: 2 years, salvage: 9}}
          fixed_costs: {Rent: 1200 / year}
          working_capital: 100
          tax_rate: 20%
          discount_rate: 5%
          growth: {price: 2%, costs: 1%}
        requirements: {Cheap enough: unit_cost < 10}
        """,
        bom="""
        Level,Part,Qty,Unit,Scrap,Unit price,Pack size,Total,Sized by,Material,Shape,\
Diameter [mm],Length [mm],Process,Tool cost,Cut length [mm]
        1,Frame,2,,,,,,,,,,,,,
        2,Bolt,bolts,,5%,,,,,,,,,,,
        2,Pin,1,,,,,,,Steel,round bar,20,span * 50,Cutting,,60
        1,Pin,2,,,,,,,Steel,round bar,20,100,Cutting,,60
        1,Lifting hook,1,,,,,,hook,,,,,,700,
        1,Cable,500,mm,,,,,,,,,,,,
        1,Cable,3,,,,,,,,,,250,,,
        1,Rod,span,m,,,,,,Steel,round bar,10,,Cutting,,
        1,Label,4,,,12 USD,100,,,,,,,,,
        1,Paint,200,g,,4.50 /kg,,,,,,,,,,
        1,Hose,2,,,3 /m,,,,,,,400,,,
        1,Crate,3,,,,,45,,,,,,,,
        1,Rivet,30,,,,,,,,,,,,,
        1,Grease,40,g,,,,,,,,,,,,
        1,Clip,30,,,6 /100 pcs,,,,,,,,,,
        1,Knob,2,,,3 * 2 USD,,,,,,,,,,
        1,Test,1,,,2 h * wage,,,,,,,,,,
        """,
        parts="""
        Part,Category,Price,Currency,Unit,Pack size,Min qty,Rating [kN]
        Bolt,,30,USD,,100,,
        Bolt,,20,USD,,100,100,
        Cable,,2,,m,,,
        Rivet,,2 * 2,USD,100 pcs,,,
        Grease,,5,,250 g,,,
        H-1,Hook,5,,,,,1
        H-2,Hook,7,,,,,2
        H-4,Hook,11,,,,,4
        H-8,Hook,19,,,,,8
        """,
        materials="Material,Price,Density [kg/m3]\nSteel,2,7850",
        processes="Process,Cost,Set-up,Tooling\nCutting,0.01 * cut_length + 10% * material_cost,40,300",
        variables="Process,Variable,Taken in,Default\nCutting,cut_length,mm,25",
    )


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"prices.Bolt": "0.5", "prices.Steel": "3", "prices.Label": "1", "unit_cost": "500"},
        {
            "price_factors.Bolt": "2",
            "price_factors.Crate": "110%",
            "price_factors.Hose": "2",
            "prices.Bolt": "1",
        },
    ],
)
def test_every_way_of_pricing_a_line_gives_the_engines_figure(shop, settings):
    model = run(costing.load(shop, settings=settings))
    for words in (
        "payback",
        "npv",
        "Frame",
        "Pin",
        "mass",
        "Steel",
        "H-8",
        "cumulative_cash.60",
        "Cheap enough",
    ):
        hold_to_the_engine(model, words)


def test_a_price_shows_its_scrap_pack_currency_and_break(shop):
    shown = cli("explain", shop, "Bolt").words
    # 6 x 1.05 x 2 = 12.6 bolts, at 20 USD x 0.8 / 100 = 0.16; a batch of 10 takes 126.
    assert "Bolt is 2.02 EUR" in shown
    assert "= 6 * (1 + 5 %) * 2" in shown
    assert "= 20.00 * 0.8 / 100" in shown
    assert "the price break from 100, as a batch takes 126" in shown
    assert "[parts.csv C3]" in shown


def test_a_made_part_shows_its_stock_variables_and_share_of_set_up(shop):
    shown = cli("explain", shop, "Pin", "--depth", 9).words
    # pi / 4 x 2 cm^2 x 10 cm = 31.416 cm3. Half of the four pins are on each line, so each has half of 40 / 10.
    assert "= 31.416 cm3 * (7,850 kg/m3)" in shown
    assert "= 40.00 * 0.5 / 10" in shown
    assert "= 60 mm / (1 mm)" in shown


def test_a_sized_part_says_what_the_next_cheaper_one_failed(shop):
    shown = cli("explain", shop, "Lifting hook", "--depth", 5, "--set", "load=3.5 kN").words.replace("| ", "")
    assert "H-4 (the cheapest of 2 that pass, among 4)" in shown
    assert "next cheaper: H-2 at 7.00 (fails: Strong enough: 3,500 N against a limit of 2,000 N" in shown


def test_a_value_that_is_set_has_the_option_as_its_place(shop):
    assert "bolts = 8 [--set bolts]" in cli("explain", shop, "Bolt", "--set", "bolts=8").words


def test_payback_shows_the_periods_that_it_lies_between(tmp_path):
    folder = write_project(tmp_path, "business: {price: 140, sales: 1, investments: {Jig: 100}}")
    shown = cli("explain", folder, "payback").words
    assert "payback_months is 2.5" in shown
    assert "= 2 - (-20.00) / (20.00 - (-20.00))" in shown
    assert "unit_cost = 100.00 (shown elsewhere)" in cli("explain", folder, "payback", "--depth", 9).words


def test_a_long_sum_shows_its_largest_terms_and_the_rest(tmp_path):
    rows = "".join(f"P{n},1,{n}\n" for n in range(1, 21))
    bom = write_project(tmp_path, bom=f"Part,Qty,Unit price\n{rows}") / "bom.csv"
    shown = cli("explain", bom, "bom", "--depth", 1)
    assert "P20 = 20.00" in shown.out
    assert "14 more = 105.00" in shown.out  # 1 + ... + 14
    assert "--depth 3" in shown.words
    assert len(cli("explain", bom, "bom", "--all", "--json").json["figure"]["parts"]) == 20


@pytest.mark.parametrize(
    ("words", "label"),
    [
        ("unit cost", "unit_cost"),
        ("Freight", "unit_costs.freight"),
        ("rent", "business.fixed_costs.rent"),
        ("hook", "step hook"),
        ("hook.rating", "hook.rating"),
        ("H-4", "Lifting hook (H-4)"),
        ("Cutting", "process.cutting"),
        ("prototype.unit_cost", "prototype.unit_cost"),
        ("price - unit_cost", "price - unit_cost"),
    ],
)
def test_a_figure_is_found_by_the_words_that_people_use(shop, words, label):
    assert cli("explain", shop, words, "--json").json["figure"]["label"] == label


@pytest.mark.parametrize(
    ("words", "hint"), [("Frieght", '"Freight"'), ("hook.ratin", '"hook.rating"'), ("", "Try")]
)
def test_an_unknown_name_gets_the_nearest(shop, words, hint):
    refused = cli("explain", shop, words)
    assert (refused.status, hint in refused.err) == (2, True)


def test_no_payback_is_explained_on_a_cost_that_is_incomplete(tmp_path):
    folder = write_project(tmp_path, "business: {price: 9, sales: 1}", "Part,Qty,Unit price\nA,1,2\nB,1,")
    assert "NO PRICE" in cli("explain", folder).words
    for words in ("payback", "irr", "break_even_units", "2 * npv"):
        assert cli("explain", folder, words, "--depth", 0).status == 2
    assert cli("explain", folder, "payback", "--allow-unpriced").status == 0
    assert "`business` section" in cli("explain", folder / "bom.csv", "payback").err


def test_the_tree_is_ascii_and_fits_the_screen():
    shown = cli("explain", PROJECTS / "bed-lift", "Input shaft", "--depth", 6).out
    assert shown.isascii()
    assert max(map(len, shown.splitlines())) <= 80
    assert "passes * travel / (feed * spindle_speed / rev)" in shown


def test_with_no_depth_given_the_tree_stops_at_about_a_screenful():
    for words in ("npv", "payback", "unit cost"):
        shown = cli("explain", PROJECTS / "bed-lift", words).out
        assert 10 < len(shown.splitlines()) < 110
        assert "give --depth" in shown


@pytest.mark.parametrize(
    "terms", ["price: 1, sales: 5", "price: 0, sales: 5", "price: 900, sales: 0", "savings: {Labour: 50}"]
)
def test_a_break_even_that_never_comes_says_why_and_has_no_formula(tmp_path, terms):
    folder = write_project(tmp_path, f"business: {{investments: {{Jig: 100}}, {terms}}}")
    top = hold_to_the_engine(run(costing.load(folder)), "break_even_units")[0]
    assert (top.value, top.node.formula) == ("never", None)
    assert "nothing is sold at a price above the unit cost" in top.node.rule
