"""Input that could give a wrong number: each is either counted rightly, warned of, or refused."""

import numpy as np
import pytest

import costing
from tests.builders import cli, codes, error_of, evaluated, write_project

USD = "exchange_rates: {USD: 0.5}\ninputs: {base: 10}\n"
MADE = "Level,Part,Qty,Unit price,Material,Mass [kg],Process\n"
CARD = {
    "materials": "Material,Density [kg/m3],Price\nSteel,7850,2",
    "processes": "Process,Cost,Set-up,Tooling\nCut,3,20,\nMould,1,,1000\nWeld,2 * mass / kg,,",
}
SOLD = "business: {price: 200, sales: 5, horizon: 3, %s}"


@pytest.mark.parametrize(
    ("bom", "parts", "cost"),
    [
        ("Part,Qty,Unit price,Currency\nA,1,2*50,USD", None, 50),
        ("Part,Qty,Unit price [USD]\nA,1,2*50", None, 50),
        ("Part,Qty,Unit price,Currency\nA,1,(10 * base) USD,USD", None, 50),
        ("Part,Qty,Unit price,Currency\nA,1,10 * base,EUR", None, 100),
        ("Part,Qty\nA,1", "Part,Price,Currency\nA,2*50,USD", 50),
        ("Part,Qty,Unit price,Total,Currency\nA,1,100,100,USD\nB,1,60,60,USD\nTotal,,,160,", None, 80),
        ("Part,Qty\nA,3", "Part,Price,Unit\nA,50,100 pcs", 1.5),
        ("Part,Qty\nA,3", "Part,Price,Unit\nA,50,1000", 0.15),
        ("Part,Qty,Unit\nA,3,kg", "Part,Price,Unit\nA,50,100 g", 1500),
        ("Part,Qty,Unit price\nA,3,50 /100", None, 1.5),
    ],
)
def test_a_price_is_in_its_rows_currency_and_unit(tmp_path, bom, parts, cost):
    result = evaluated(tmp_path, USD, bom, parts)
    assert (result.unit_cost, codes(result)) == (pytest.approx(cost), [])


def test_a_formula_with_names_in_a_foreign_row_must_give_its_currency(tmp_path):
    assert "cell C2: this formula is marked as USD" in error_of(
        tmp_path, USD, "Part,Qty,Unit price,Currency\nA,1,10 * base,USD"
    )
    assert "Write (base / h) USD" in error_of(tmp_path, USD, rates="Name,Value,Currency\nshop,base / h,USD")


@pytest.mark.parametrize(
    "row", ["10,/h,USD", "10/h,,USD", "10 / h,USD/h,", "2 * 5,USD/h,", "10 USD / h,,USD"]
)
def test_a_rate_is_in_its_rows_currency(tmp_path, row):
    result = evaluated(tmp_path, USD, rates=f"Name,Value,Unit,Currency\nshop,{row}")
    assert result.value("shop", "/h") == pytest.approx(5)


@pytest.mark.parametrize("value", ["10", "10%"])
def test_a_rate_in_percent_is_divided_once(tmp_path, value):
    assert evaluated(tmp_path, rates=f"Name,Value,Unit\nduty,{value},%").value("duty") == pytest.approx(0.1)


@pytest.mark.parametrize(
    "processes",
    ["Process,Cost,Set-up,Currency\nCut,10,100,USD", "Process,Cost [USD],Set-up [USD]\nCut,2*5,100"],
)
def test_a_process_is_in_its_currency(tmp_path, processes):
    assert evaluated(tmp_path, USD, "Part,Qty,Process\nA,1,Cut", processes=processes).unit_cost == 55


def test_a_machine_is_in_its_currency(tmp_path):
    write_project(tmp_path, USD + "operations: ops.csv", machines="Machine,Rate [/h],Currency\nBench,60,USD")
    (tmp_path / "ops.csv").write_text("Part,Operation,Machine,Time [min]\nBody,Fitting,Bench,30\n")
    assert costing.evaluate(costing.load(tmp_path)).unit_cost == pytest.approx(100 + 15)


@pytest.mark.parametrize(
    ("parts", "code"),
    [
        ("Part,Price,Pack size,Min qty\nA,10,100,\nA,8,,500", "pack-size-unclear"),
        ("Part,Price,Unit,Min qty\nA,10,100 pcs,1\nA,8,100 pcs,500", "pack-size-unclear"),
        ("Part,Price,Currency,Min qty\nA,10,USD,\nA,8,,500", "unclear-currency"),
        ("Part,Price,Min qty\nA,10,\nA,8,1", "duplicate-part"),
    ],
)
def test_a_price_break_that_can_be_read_two_ways_is_pointed_out(tmp_path, parts, code):
    assert codes(evaluated(tmp_path, USD, "Part,Qty\nA,1000", parts)) == [code]


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ("1,Housing,1,,Steel,5,\n2,Insert,4,3,,,", ["assembly-material"]),
        ("1,Frame,1,,Steel,5,\n2,Rail,1,,Steel,5,", []),
        ("1,Kit,1,,,,\n2,Bolt,1,3,,,", ["assembly-price"]),
        ("1,Frame,1,,,,Weld\n2,Rail,1,3,,2,\n2,Foot,1,3,,,", ["mass-incomplete"]),
        ("1,Plate,1,,Steel,2,Cut\n1,Plate,1,,Steel,7,Cut", ["duplicate-part"]),
        ("1,Plate,1,,Steel,2,Cut\n1,Plate,3,,Steel,2,Cut", []),
        ("1,Leg,1,,,,\n2,Bolt,2,3,,,\n1,Leg,1,,,,\n2,Bolt,5,3,,,\n1,Leg,1,,,,", ["duplicate-part"]),
    ],
)
def test_what_a_bom_seems_to_say_but_is_not_counted_is_pointed_out(tmp_path, rows, found):
    assert codes(evaluated(tmp_path, "", MADE + rows, "Part,Price\nKit,50", **CARD)) == found


def test_a_line_sized_by_a_step_that_picks_nothing_is_pointed_out(tmp_path):
    yaml = "sizing: {ram: {element: hydraulic_cylinder, force: 20 kN, pressure: 160 bar, stroke: 200 mm}}"
    bom = "Part,Qty,Unit price,Sized by\nRam,1,%s,ram"
    assert "not-sized" in codes(evaluated(tmp_path, yaml, bom % "100"))
    assert "not-sized" not in codes(evaluated(tmp_path, yaml, bom % "ram.bore * 2 / mm"))


@pytest.mark.parametrize(
    ("yaml", "code"),
    [
        ("unit_costs: {Overhead: 10%}", "share-of-nothing"),
        ("unit_costs: {Overhead: bom_cost + 10%}", "share-of-nothing"),
        ("unit_costs: {Overhead: bom_cost * (1 + 10%)}", None),
        (SOLD % "working_capital: 15%", "share-of-nothing"),
        (SOLD % "investments: {Jig: {amount: 50, salvage: 10%}}", "share-of-nothing"),
        (SOLD % "investments: {Jig: -50}", "negative-cost"),
        (SOLD % "fixed_costs: {Rent: {amount: 5, from: 20}}", "after-horizon"),
        ("exchange_rates: {EUR: 0.9}", "unused-setting"),
        ("exchange_rates: {EUR: 1}", None),
    ],
)
def test_a_doubtful_amount_is_pointed_out(tmp_path, yaml, code):
    assert codes(evaluated(tmp_path, yaml)) == ([code] if code else [])


@pytest.mark.parametrize(
    ("yaml", "price", "message"),
    [
        ("", "1e300", "bom.csv, row 2: this line's quantity or cost is too large"),
        (
            "unit_costs: {Freight: mass * 2 / kg}",
            "1",
            "line 1: unit_costs.freight uses a figure that does not",
        ),
        (
            "business: {price: 9, sales: 1, period: year, horizon: 5000, growth: {price: 50%}}",
            "1",
            "too large",
        ),
        ("unit_costs: {Fee: 10% * unit_cost}", "1", "line 1: these depend on each other in a loop"),
    ],
)
def test_a_figure_with_no_value_is_refused_with_its_place(tmp_path, yaml, price, message):
    assert message in error_of(tmp_path, yaml, f"Part,Qty,Unit price\nA,1e10,{price}")


def test_a_wrong_discount_rate_is_one_error(tmp_path):
    assert len(error_of(tmp_path, SOLD % "discount_rate: 10% / year").splitlines()) == 1


@pytest.mark.parametrize(
    ("setting", "idle"),
    [
        *((each, True) for each in ("base=1", "prices.Frame=1", "prices.Nut=1", "exchange_rates.GBP=2")),
        *((each, False) for each in ("count=3", "prices.Bolt=1", "exchange_rates.USD=2")),
        ("process_volume=100", True),
    ],
)
def test_a_setting_that_changes_nothing_is_pointed_out(tmp_path, setting, idle):
    yaml = "exchange_rates: {USD: 0.5}\ninputs: {base: 10, count: 2}"
    bom, parts = "Level,Part,Qty\n1,Frame,1\n2,Bolt,count", "Part,Price,Currency\nBolt,4,USD\nNut,1,"
    found = cli("cost", write_project(tmp_path, yaml, bom, parts), "--set", setting, "--json").json
    assert [warning["code"] for warning in found["warnings"]] == ["unused-setting"] * idle
    assert (found["unit_cost"] == 4) == idle


def test_a_percentage_is_not_set_to_a_hundred_times_what_was_meant(tmp_path):
    yaml = "inputs: {duty: 10%}\nunit_costs: {Duty: duty * bom_cost}"
    assert "as in 15%" in error_of(tmp_path, yaml, overrides={"duty": "15"})
    assert evaluated(tmp_path, yaml, overrides={"duty": "0.15"}).unit_cost == pytest.approx(115)


def test_setting_one_period_keeps_the_sales_before_it(tmp_path):
    project = costing.load(write_project(tmp_path, SOLD % ""), settings={"business.sales.2": "1"})
    assert costing.evaluate(project).cash_flow["units_sold"].tolist() == [0, 5, 1, 1]


def test_a_scenarios_mistyped_label_is_pointed_out(tmp_path):
    yaml = "unit_costs: {Freight: 3}\nscenarios: {a: {unit_costs: {Frieght: 5}}, b: {unit_costs: {Duty: 5}}}"
    folder = write_project(tmp_path, yaml)
    assert [codes(costing.evaluate(costing.load(folder, name))) for name in "ab"] == [["similar-label"], []]


def test_the_process_volume_can_be_given_though_the_file_has_none(tmp_path):
    # Moulding saves 3 + 20 - 1 = 22 a piece, so its tool of 1,000 pays from 46 pieces.
    volumes = {"process_volume": np.array([45, 46])}
    result = evaluated(tmp_path, "", MADE + "1,Cap,1,,Steel,1,Cut or Mould", overrides=volumes, **CARD)
    assert result.tooling_cost.tolist() == [0, 1000]


def test_a_warning_from_the_other_stage_says_so(tmp_path):
    yaml = SOLD % "investments: {Trial: prototype.unit_cost}"
    bom = "Part,Qty,Material,Prototype material,Mass [kg]\nA,1,Steel,Wood,1"
    run = cli("payback", write_project(tmp_path, yaml, bom, **CARD))
    assert run.status == 2
    assert 'cell D2: for the prototype, "A" has no price: no rate card has the material "Wood"' in run.err
    assert "for the prototype" not in cli("cost", tmp_path, "--stage", "prototype").err


@pytest.mark.parametrize(
    ("density", "mass", "found"),
    [("7850", "0.06", []), ("7.85", "", ["odd-density"])],
)
def test_an_impossible_density_is_pointed_out(tmp_path, density, mass, found):
    bom = f"Part,Qty,Material,Mass [kg],Shape,Diameter [mm],Length [mm]\nPin,1,Steel,{mass},round bar,10,100"
    materials = "Material,Density [kg/m3],Price\nSteel,%s,2"
    assert codes(evaluated(tmp_path, "", bom, materials=materials % density)) == found
    assert "cell B2: a density must be above zero" in error_of(tmp_path, "", bom, materials=materials % "-1")


@pytest.mark.parametrize(
    ("rows", "stage", "tooling", "found"),
    [
        ("Cap,1,1,Mould,,500,\nCap,1,1,Mould,,,", "production", (500 + 9000) / 2, ["unclear-tool-cost"]),
        ("Cap,1,1,Mould,Cast,500,", "prototype", 20, []),
        ("Cap,1,1,Mould,,500,50", "production", 25000, ["out-of-range"]),
        ("Cap,1,1,Mould or Cast,,500,", "production", 500, ["unclear-tool-cost"]),
        ("Cap,1,100,Print,,,", "production", 0, ["price-not-counted"]),
        ("Bolt M9,1,,Cast,,,\nTesting,1,,Cast,,,", "production", 40, ["process-alone"]),
    ],
)
def test_tools_and_prices_beside_a_process(tmp_path, rows, stage, tooling, found):
    bom = f"Part,Qty,Unit price,Process,Prototype process,Tool cost,Tool share\n{rows}"
    processes = "Process,Cost,Tooling,Includes material\nMould,1,9000,\nCast,2,20,\nPrint,5,,yes"
    result = evaluated(
        tmp_path, "process_volume: 10", bom, "Part,Price\nBolt M8,1", stage=stage, processes=processes
    )
    assert (result.tooling_cost, codes(result)) == (tooling, found)


def test_names_in_a_machines_foreign_rate_need_a_currency(tmp_path):
    (tmp_path / "ops.csv").write_text("Part,Operation,Machine,Time [min]\nBody,Fitting,Bench,60\n", "utf-8")
    yaml, machines = USD + "operations: ops.csv", "Machine,Rate,Currency\nBench,{},USD"
    assert "cell B2: this formula is marked as USD" in error_of(
        tmp_path, yaml, machines=machines.format("40/h + base/h")
    )
    result = evaluated(tmp_path, yaml, machines=machines.format("40 USD/h + base/h"))
    assert result.unit_cost == pytest.approx(100 + 20 + 10)


@pytest.mark.parametrize(("length", "cost", "found"), [(1000, 16, []), (2000, 32, ["unit-unclear"])])
def test_a_shape_in_a_line_counted_by_area_is_one_unit_of_it(tmp_path, length, cost, found):
    bom = "Part,Qty,Unit,Material,Shape,Width [mm],Length [mm],Thickness [mm]\n"
    bom += f"Panel,2,m2,Steel,sheet,1000,{length},1"
    result = evaluated(tmp_path, "", bom, materials="Material,Price,Density [kg/m3]\nSteel,1,8000")
    assert (result.unit_cost, codes(result)) == (pytest.approx(cost), found)


@pytest.mark.parametrize("typed", ["1111", "1 111", "1'111", "1\u202f111"])
@pytest.mark.parametrize(("cost", "status"), [(1111.4, 0), (1111.6, 1)])
def test_a_stated_figure_holds_to_its_last_digit_however_it_is_grouped(tmp_path, typed, cost, status):
    write_project(tmp_path, f"stated:\n  unit_cost: {typed}", f"Part,Qty,Unit price\nBody,1,{cost}")
    assert cli("check", tmp_path).status == status


@pytest.mark.parametrize(
    "term",
    ["investments: {A: {amount: 5, depreciation: mass/kg}}", "finance_rate: mass/kg", "tax_rate: mass/kg"],
)
def test_a_plan_cannot_rest_on_a_mass_that_no_line_gives(tmp_path, term):
    yaml = f"business: {{price: 200, sales: 1, {term}}}"
    assert "uses a figure that does not exist" in error_of(tmp_path, yaml)
