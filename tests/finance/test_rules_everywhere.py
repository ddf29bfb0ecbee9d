"""The rules of the cash flow give the same in the engine, in every output, and in LibreOffice."""

import csv
import json
import random

import pytest
from pytest import approx

import costing
from costing.finance.cash_flow_rules import PARTS, Part
from costing.model.model import run
from tests.analysis.explanation.test_explain import hold_to_the_engine
from tests.builders import cli, write_project
from tests.exports import Case, edited, export, work_out
from tests.libreoffice import needs_libreoffice

ADDED = [
    Part("insurance", "-2% * revenue", group="Costs", taxed=True),
    Part("grant", "10 * units_sold", group="Grants", taxed=False),
]
# A year has 5,000 of revenue and 1,000 of production cost. With the parts above, 3,900 are taxed, which
# leaves 2,925, and 3,025 with the grant. In period 0, the jig costs 4,000 less 1,000 of tax.
SELLING = """
    business:
      {period: year, horizon: 2, price: 500, sales: 10, investments: {Jig: 4000}, tax_rate: 25%,
      tax_losses: offset}
"""
SEEDS = range(10)
TOOLED = {
    "bom": "Part,Qty,Unit price,Process\nBody,1,60,\nCover,2,5,Moulding",
    "processes": "Process,Cost,Tooling,Tool life\nMoulding,3,400,70",
}


def generated_business(seed):
    """Each optional key is there or not by chance."""
    pick = random.Random(seed)
    period, per_year = [("month", 12), ("quarter", 4), ("year", 1), ("2 weeks", 26), ("week", 52)][seed % 5]
    horizon = pick.randint(per_year + 2, per_year + 12)

    def some(**keys):
        return {key: value for key, value in keys.items() if pick.random() < 0.6}

    def rate(low, high):
        return f"{pick.uniform(low, high):.1f}%"

    def recurring():
        start = pick.randint(0, 2)
        amount = pick.choice([f"{pick.randint(500, 3000)} / year", pick.randint(10, 200)])
        return {"amount": amount} | some(**{"from": start}, until=pick.randint(start + 1, horizon + 3))

    def investment():
        life = {"depreciation": f"{pick.uniform(0.3, 6):.1f} years"}
        life = pick.choice([{}, life, life | {"method": "declining-balance"} | some(factor=1.5)])
        timing = pick.choice([{}, {"period": pick.randint(0, horizon)}, {"from": 1, "until": 3}])
        return {"amount": pick.randint(500, 4000)} | life | timing | some(salvage=pick.randint(0, 400))

    trade = pick.choice([{"price": pick.randint(90, 260)}, {"markup": rate(20, 150)}])
    trade |= {"sales": {"2": "60 / year", "4": f"{pick.randint(0, 90)} / year"}}
    trade |= some(production={"1": "95 / year"}, learning_curve={"rate": rate(70, 100), "labour": 20})
    return {
        "period": period,
        "horizon": horizon,
        "investments": {"Tools": "tooling_cost", "Press": investment(), "Van": investment()},
        "growth": some(price=rate(-5, 9), costs=rate(-5, 9), volume=rate(-9, 9), savings=rate(-5, 9)),
        "tax_losses": ["carry-forward", "offset"][seed % 2],
        **(trade if seed % 4 else {}),
        **({"tax_rate": rate(10, 40)} if seed % 7 else {}),
        **some(fixed_costs={"Rent": recurring(), "Fees": recurring()}, savings={"Labour": recurring()}),
        **some(working_capital=pick.randint(0, 900), discount_rate=rate(0, 15), finance_rate=rate(0, 9)),
    }


def generated_project(folder, seed):
    return write_project(folder, f"business: {json.dumps(generated_business(seed))}", **TOOLED)


@pytest.fixture
def added_parts():
    PARTS.extend(ADDED)
    yield
    del PARTS[-len(ADDED) :]


@pytest.fixture
def selling(tmp_path, added_parts):
    return write_project(tmp_path / "selling", SELLING)


def test_an_added_part_is_in_the_figures(selling):
    result = costing.evaluate(costing.load(selling))
    assert result.npv == approx(-3000 + 2 * 3025)
    last = result.cash_flow.loc[2]
    assert [last[name] for name in ("insurance", "grant", "profit", "tax")] == approx([-100, 100, 3900, -975])


def test_an_added_part_is_in_cashflow_whose_columns_add_up(selling):
    shown = cli("cashflow", selling).words
    assert "Income Costs Capital Tax Grants Net Cumulative" in shown
    assert "2 10 5,000 -1,100 0 -975 100 3,025 3,050" in shown
    for row in cli("cashflow", selling, "--json").json["periods"]:
        assert sum(row[part.name] for part in PARTS) == approx(row["net"])


def test_an_added_part_is_explained(selling):
    hold_to_the_engine(run(costing.load(selling)), "npv + payback_months")
    shown = cli("explain", selling, "npv", "--depth", 2).words
    assert "insurance = -200.00" in shown
    assert "= -2 % * revenue = -2 % * 10,000.00" in shown
    assert "= 10 * units_sold = 10 * 20" in shown


def test_an_added_part_is_in_compare_the_report_and_the_csv(selling, tmp_path):
    # 100 more on the price is 1,000 a year: 980 after insurance, and 735 after tax.
    compared = cli("compare", selling, "--set", "business.price=600").words
    assert (
        "NPV 3,050.00 4,520.00 +1,470.00 Revenue 10,000.00 12,000.00 +2,000.00 "
        "Tax -950.00 -1,440.00 -490.00 Insurance -200.00 -240.00 -40.00"
    ) in compared
    # At 100 % a year, the two grants of 100 are worth 50 and 25.
    assert (
        "Grant 200.00 75.00 -125.00" in cli("compare", selling, "--set", "business.discount_rate=100%").words
    )
    assert cli("report", selling, "--output", tmp_path / "report.html").status == 0
    assert "Net cash: 3,025" in (tmp_path / "report.html").read_text("utf-8")
    assert cli("export", selling, "--output", tmp_path / "out.csv").status == 0
    rows = list(csv.DictReader((tmp_path / "out-cashflow.csv").read_text("utf-8-sig").splitlines()))
    assert [float(row["insurance"]) for row in rows] == [0, -100, -100]


@pytest.mark.parametrize("seed", SEEDS)
def test_explain_agrees_on_a_generated_plan(tmp_path, seed):
    model = run(costing.load(generated_project(tmp_path, seed)))
    last = model.business.appraisal.plan.horizon
    hold_to_the_engine(model, f"cumulative_cash.{last} + net_cash.0 + net_cash.3 + net_cash.{last}")
    hold_to_the_engine(model, "npv + payback_months + discounted_payback_months + peak_funding", depth=4)


@pytest.fixture(scope="module")
def workbooks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plans")
    projects = {seed: generated_project(folder / str(seed), seed) for seed in SEEDS}
    cases = {seed: Case(export(each, folder / f"{seed}.xlsx"), each) for seed, each in projects.items()}
    selling = write_project(folder / "selling", SELLING)
    PARTS.extend(ADDED)
    try:
        cases["added"] = Case(export(selling, folder / "added.xlsx"), selling)
    finally:
        del PARTS[-len(ADDED) :]
    dearer = edited(cases["added"].path, "dearer", {("Inputs", "business.price", "Value"): 600})
    cases["dearer"] = Case(dearer, selling)
    return work_out(cases, folder / "worked-out")


@needs_libreoffice
@pytest.mark.parametrize("seed", SEEDS)
def test_libreoffice_agrees_on_a_generated_plan(workbooks, seed):
    workbooks[seed].assert_agrees()
    workbooks[seed].assert_stored_values_hold()


@needs_libreoffice
def test_an_added_part_is_live_in_the_export(workbooks, added_parts):
    workbooks["added"].assert_agrees()
    workbooks["added"].assert_stored_values_hold()
    assert workbooks["dearer"].value("Cash flow", "Total", "Insurance") == approx(-240)
    assert workbooks["dearer"].figure("Net present value (NPV)") == approx(4520)
