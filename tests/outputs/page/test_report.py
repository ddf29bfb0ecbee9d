"""A `shop` sells 10 a month at 150, costs 100 a unit and invests 6,000: it pays back in 12 months."""

import re

import pytest

from tests.builders import cli, write_project
from tests.pages import report_of
from tests.what_if import pin_shop, shop

TREE = """
    Level,Part,Qty,Unit price
    1,Frame,2,
    2,Tube,3,10
    2,Foot,1,5
    1,Motor,1,40
    1,Rebate,1,-10
"""


def test_the_first_screen_and_the_charts_have_the_models_figures(tmp_path):
    page = report_of(shop(tmp_path, more="name: Shop", bom=TREE))
    assert "Shop pays back in 12.00 months." in page.words()
    assert "Net present value 24,000 EUR" in page.words()  # 60 x 500 - 6,000
    bars, cumulative, payback = page.traces("cash-flow")
    assert cumulative["y"] == pytest.approx([500 * month - 6000 for month in range(61)])
    assert bars["y"] == pytest.approx([-6000] + [1500] * 20)
    assert payback["x"] == [12]
    assert {trace["hoverinfo"] for trace in (bars, cumulative, payback)} == {"text"}
    assert page.traces("waterfall")[0]["x"][-3:] == pytest.approx([100, 50, 150])
    assert page.traces("dearest")[0]["x"] == [60, 40, 10]


def test_the_treemap_nests_parts_in_their_assembly_and_tells_of_credits(tmp_path):
    page = report_of(shop(tmp_path, bom=TREE))
    (tree,) = page.traces("treemap")
    names = dict(zip(tree["ids"], (label.split(":")[0] for label in tree["labels"]), strict=True))
    found = {
        names[key]: (names.get(parent), area)
        for key, parent, area in zip(tree["ids"], tree["parents"], tree["values"], strict=True)
    }
    assert (found["Tube"], found["Foot"]) == (("Frame", 60), ("Frame", 10))
    assert sum(tree["values"]) == 110
    assert "Credits of 10.00 EUR" in page.words("treemap")


def test_charts_that_do_not_apply_are_left_out(tmp_path):
    saving = "business: {investments: {Machine: unit_cost}, savings: {Labour: 10}}"
    page = report_of(write_project(tmp_path, saving))
    assert {*page.cards} == {"worries", "cash-flow", "tornado", "bom", "plan"}
    assert "pays back in 10.00 months" in page.words()


def test_worries_come_on_the_first_screen(tmp_path):
    bom = "Part,Qty,Unit price,Sized by,Source\nBody,1,70,,assumed\nPin,1,,pin,"
    folder = pin_shop(tmp_path, load="40 kN", bom=bom)
    with (folder / "project.yaml").open("a") as file:
        file.write("requirements: {Cheap: unit_cost <= 90}\n")
    worries = report_of(folder).words("worries")
    assert "Fails a design check: Pin Carries: 40,000 N against a limit of 30,000 N" in worries
    assert "Not met: Cheap Unit cost is 140, and must be at most 90." in worries
    assert "50 % of the unit cost rests on assumed" in worries


@pytest.mark.parametrize(
    ("last_row", "sentence"),
    [
        ("Total,,,26", "This agrees with the file's own total in cell D4."),  # 2 x 10 + 3 x 2
        ("Total,,,99", "The file's own total is 99.00"),
        ("", "The file has no total to check this against."),
    ],
)
def test_the_first_screen_says_once_how_a_bom_stands_to_its_own_total(tmp_path, last_row, sentence):
    bom = tmp_path / "bom.csv"
    bom.write_text(f"Part,Qty,Unit price,Total\nBody,2,10,20\nLid,3,2,6\n{last_row}\n")
    worries = report_of(tmp_path, bom).words("worries")
    assert sentence in worries
    assert worries.count("The file") + worries.count("This ") == 1


def test_a_likely_loss_is_told_on_the_first_screen(tmp_path):
    # It pays back within 60 months at a price from 110: in 3 of 4 draws between 90 and 170.
    page = report_of(
        shop(tmp_path, "asked: {value: 150, low: 90, high: 170, distribution: uniform}", price="asked")
    )
    assert "No payback within 5 years: 25 %" in page.words("worries")
    assert sum(page.traces("spread")[0]["y"]) == pytest.approx(75, abs=1)
    assert "Asked 90 to 170 never to 8.6" in page.words("tornado")  # 6,000 / 700


def test_a_failing_scenario_or_analysis_is_told_in_its_place(tmp_path):
    scenarios = "scenarios: {dear: {business: {price: 200}}, lost: {bom: gone.csv}}"
    page = report_of(
        shop(
            tmp_path,
            "sold: {value: 10, low: 5, high: 20}",
            scenarios,
            sales="sold",
            business="production: 10",
        )
    )
    assert "dear 100.00 EUR 6,000 EUR 6.00 months" in page.words("scenario-table")
    assert "lost could not be worked out project.yaml, line 3: there is no file" in page.words(
        "scenario-table"
    )
    assert "This could not be worked out" in page.words("spread")
    assert "Sold at 20 is impossible" in page.words("tornado")


def test_each_line_says_where_its_price_came_from(tmp_path):
    parts = "Part,Price,Supplier,Source\nBolt,2,Acme,Quotation 7\nNut,1,,assumed\nPin,1,,"
    folder = shop(tmp_path, bom="Part,Qty,Unit price\nBody,1,90\nBolt,3,\nNut,4,\nPin,1,", parts=parts)
    page = report_of(folder, "--set", "prices.Pin=5")
    assert "90.00 bom.csv, cell C2" in page.words("bom")
    assert "6.00 Acme Quotation 7 · parts.csv, cell B2" in page.words("bom")
    assert "4.00 assumed parts.csv, cell B3" in page.words("bom")
    assert "5.00 Changed for this report" in page.words("bom")
    assert "changed for this report prices.Pin = 5" in page.words()
    assert str(tmp_path) not in page.html


def test_unpriced_lines_are_refused_or_marked(tmp_path):
    folder = shop(tmp_path, bom="Part,Qty,Unit price\nBody,1,100\nLid,1,")
    refused = cli("report", folder, "--output", tmp_path / "no.html")
    assert (refused.status, (tmp_path / "no.html").exists()) == (2, False)
    assert "--allow-unpriced" in refused.err
    page = report_of(folder, "--allow-unpriced")
    assert "The cost is incomplete" in page.words("worries")
    assert "no price" in page.words("bom")
    assert "costs at least 100.00" in report_of(folder, folder / "bom.csv").words()


def test_a_project_with_no_business_gets_its_cost(tmp_path):
    page = report_of(
        write_project(tmp_path, "name: Stand\nscenarios: {other: {unit_costs: {Box: 5}}}", bom=TREE)
    )
    assert "Stand costs 100.00 EUR a unit." in page.words()
    assert page.traces("scenarios")[0]["x"] == [100, 105]
    assert not {"cash-flow", "break-even"} & page.cards.keys()


def test_a_long_bom_shows_its_dearest_lines_and_still_adds_up(tmp_path):
    bom = "Part,Qty,Unit price\n" + "\n".join(f"P{n},1,{n}" for n in range(1, 3001))
    page = report_of(write_project(tmp_path, bom=bom))
    assert page.cards["bom"].count("<tr") == 1 + 1000 + 2
    assert "The other 2,000 lines 2,001,000.00 Bill of materials 4,501,500.00" in page.words("bom")
    (tree,) = page.traces("treemap")
    assert (len(tree["ids"]), sum(tree["values"])) == (402, 4_501_500)


@pytest.mark.parametrize(
    ("business", "price"),
    [
        ("{price: 150, sales: 10}", 100),
        ("{price: 0, sales: 10, investments: {A: 5, B: -5}}", 0),
        ("{price: 150}", 100),
        ("{price: 150, sales: {99: 1}, investments: {A: 1}}", -20),
        ("{markup: 10%, sales: 1, period: year, horizon: 1, investments: {A: 5}}", 100),
        (
            "{price: 150, sales: 2 / year, period: week, horizon: 520, savings: {A: 1}, investments: {A: 90}}",
            100,
        ),
        ("{price: 150, sales: 1, fixed_costs: {Grant: -5}, horizon: 7, discount_rate: 5%}", 0.0001),
        ("{}", 100),
    ],
)
def test_odd_plans_give_a_page_with_no_stray_number(tmp_path, business, price):
    yaml = f"business: {business}\ninputs: {{count: {{value: 1, low: 1, high: 2}}}}"
    page = report_of(write_project(tmp_path, yaml, f"Part,Qty,Unit price\nBody,count,{price}\nLid,0,1"))
    assert not re.search(r"\b(nan|NaN|inf|Infinity)\b|could not be", page.html)


def test_the_default_output_is_under_reports_and_another_suffix_is_refused(tmp_path, monkeypatch):
    folder = shop(tmp_path / "shop", more="name: 'Shop: mk/2'")
    monkeypatch.chdir(tmp_path)
    opened = []
    monkeypatch.setattr("webbrowser.open", opened.append)
    assert cli("report", folder, "--open").status == 0
    assert opened == [(tmp_path / "reports" / "shop-mk-2.html").resolve().as_uri()]
    refused = cli("report", folder, "--output", folder / "bom.csv")
    assert (refused.status, (folder / "bom.csv").read_text("utf-8")[:4]) == (2, "Part")


@pytest.fixture
def portfolio(tmp_path):
    shop(tmp_path / "a", more="name: A")
    shop(tmp_path / "b", more="name: B", price="200")
    shop(tmp_path / "c", more="name: C\ncurrency: ZAR", price="90")
    write_project(tmp_path / "d", "name: D")
    return tmp_path


def test_a_portfolio_keeps_currencies_apart(portfolio):
    page = report_of(portfolio)
    assert "2 of 3 projects pay back. B is the soonest, at 6.00 months." in page.words()
    assert "Investment 12,000 EUR" in page.words()
    assert "Investment 6,000 ZAR" in page.words()
    assert page.traces("npv-EUR")[0]["x"] == pytest.approx([54_000, 24_000])


def test_a_portfolio_converts_only_at_a_given_rate(portfolio):
    page = report_of(portfolio, "--currency", "EUR", "--rate", "ZAR=0.05")
    assert page.traces("npv-EUR")[0]["x"] == pytest.approx([54_000, 24_000, -12_000 * 0.05])
    assert "One ZAR is taken as 0.05 EUR." in page.words()
    for options in (["--currency", "EUR"], ["--rate", "ZAR=0.05"], ["--currency", "EUR", "--rate", "ZAR=0"]):
        assert cli("report", portfolio, "--output", portfolio / "no.html", *options).status == 2
