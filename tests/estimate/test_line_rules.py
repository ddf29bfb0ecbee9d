"""The rules of a line give the same in the engine, in every output, and in LibreOffice."""

import contextlib
import random
from dataclasses import replace

import pytest
from pytest import approx

import costing
from costing.estimate.line_rules import LINE_INPUTS, LINE_RULES, LineInput, LineRule
from costing.model.model import run
from tests.analysis.explanation.test_explain import hold_to_the_engine
from tests.builders import cli, error_of, evaluated, write_project
from tests.exports import Case, edited, export, work_out
from tests.libreoffice import needs_libreoffice

SEEDS = range(10)
# At a yield of 80 %, two frames take 2 x 2 / 0.8 = 5 bolts at 4, which is 20 and 2 of duty. The body is 100 and 10.
SELLING = {
    "yaml": "business: {period: year, horizon: 2, price: 200, sales: 10, investments: {Jig: 500}}",
    "bom": "Level,Part,Qty,Unit price,Good\n1,Frame,2,,\n2,Bolt,2,,80%\n1,Body,1,100,",
    "parts": "Part,Price\nBolt,4",
}


@contextlib.contextmanager
def added_rules():
    """What a developer would write into line_rules.py for a yield, and for a duty on all that is bought."""
    inputs, rules = list(LINE_INPUTS), list(LINE_RULES)
    LINE_INPUTS.append(LineInput("good", 1, ">0", "<=1", "above 0 and at most 100 %"))
    LINE_RULES[0] = replace(rules[0], text=f"{rules[0].text} / good")
    LINE_RULES.append(LineRule("duty", "10% * purchase", "Duty", is_cost=True))
    try:
        yield
    finally:
        LINE_INPUTS[:], LINE_RULES[:] = inputs, rules


@pytest.fixture
def selling(tmp_path):
    with added_rules():
        yield write_project(tmp_path / "selling", **SELLING)


def test_an_added_rule_is_in_the_figures_and_the_cash_flow(selling):
    result = costing.evaluate(costing.load(selling))
    assert (result.unit_cost, result.npv) == approx((132, -500 + 2 * 10 * (200 - 132)))
    lines = cli("cost", selling, "--json").json["lines"]
    assert [(line["quantity"], line["duty"], line["rolled_up"]) for line in lines] == [
        approx(each) for each in ((2, 0, 22), (5, 2, 22), (1, 10, 110))
    ]
    assert "Bolt 5 4.40 22.00 2.00" in cli("cost", selling).words
    assert "2,000 -1,320" in cli("cashflow", selling).words


def test_an_added_rule_is_explained(selling):
    hold_to_the_engine(run(costing.load(selling)), "unit_cost + line.frame")
    shown = cli("explain", selling, "Bolt").words.replace("| ", "")
    assert "= qty * assemblies / good = 2 * 2 / 80 %" in shown
    assert "= 10 % * purchase = 10 % * 20.00" in shown
    assert "good = 80 % [bom.csv E3]" in shown


def test_an_added_rule_is_in_compare_and_the_report(selling, tmp_path):
    # Five bolts at 2 more, and the duty on that.
    compared = cli("compare", selling, "--set", "prices.Bolt=6").words
    assert "Prices +10.00 Bolt 4.00 -> 6.00 +10.00 Duty +1.00 Bolt 2.00 -> 3.00 +1.00" in compared
    assert cli("report", selling, "--output", tmp_path / "report.html").status == 0
    page = (tmp_path / "report.html").read_text("utf-8")
    assert ">22.00<" in page
    assert ">132.00<" in page


def test_an_added_rule_is_a_cause_beside_a_saved_result(tmp_path):
    folder = write_project(tmp_path / "plain", bom="Part,Qty,Unit price\nBody,2,100")
    before, since = tmp_path / "before.json", tmp_path / "since.json"
    before.write_text(cli("cost", folder, "--json").out, "utf-8")
    with added_rules():
        since.write_text(cli("cost", folder, "--json").out, "utf-8")
        assert cli("compare", before, folder, "--json").json["causes"] == approx({"duty": 20})
        assert cli("compare", since, folder, "--json").json["causes"] == {}
        in_rand = write_project(tmp_path / "rand", "currency: ZAR", bom="Part,Qty,Unit price\nBody,2,3000")
        causes = cli("compare", since, in_rand, "--rate", "ZAR=0.05", "--json").json["causes"]
        assert causes == approx({"price": 100, "duty": 10})


def test_an_added_input_is_held_to_its_range(selling, tmp_path):
    refused = error_of(tmp_path / "none", bom="Part,Qty,Unit price,Good\nA,1,2,0%")
    assert "cell D2: good of 0 % is not above 0 and at most 100 %" in refused


SHOP = {
    "parts": """
        Part,Price,Currency,Unit,Pack size,Min qty,Mass [g]
        Bolt,12,USD,each,100,0,5
        Bolt,9,USD,each,100,150,5
        Hose,4,,m,,,200
        Hose,3,,m,,40,200
        Oil,2 * rate,,l,,,900
    """,
    "materials": "Material,Price,Density [kg/m3]\nSteel,1.5,7850\nABS,3,1050",
    "processes": """
        Process,Cost,Set-up,Tooling,Tool life,Includes material
        Cutting,0.5 + 0.1 * material_cost,12,,,
        Painting,2 / kg * mass,15,,,
        Moulding,2 * material_price * stock_mass,40,1000 + 5 * volume / cm3,150,yes
    """,
    "machines": "Machine,Type,Rate [EUR/h],Set-up time [min],Billing step [min]\nBench,bench,40,7,30\nJig,bench,25,3,",
}
HEADERS = [
    "Level",
    "Part",
    "Qty",
    "Unit",
    "Scrap",
    "Unit price",
    "Pack size",
    "Currency",
    "Total",
    "Material",
]
HEADERS += ["Shape", "Diameter [mm]", "Length [mm]", "Volume [cm3]", "Process", "Tool cost", "Tool share"]


def generated_project(folder, seed):
    """Two assemblies, of which one is used twice, and parts of every kind in them by chance."""
    pick, rows, routed = random.Random(seed), [], []

    def add(level, part, **cells):
        cells = {
            "qty": pick.randint(1, 4),
            "scrap": pick.choice(["", "", "5%", "12%"] if seed % 3 else [""]),
        } | cells
        cells |= {"level": level, "part": part}
        rows.append(
            ",".join(str(cells.get(each.split(" [")[0].lower().replace(" ", "_"), "")) for each in HEADERS)
        )

    def add_part(level):
        name, price, size = f"P{len(rows)}", round(pick.uniform(1, 40), 2), pick.randint(20, 400)
        bar = {"material": "Steel", "shape": "round bar", "diameter": 20}
        tool = pick.choice([{}, {"tool_cost": 800}, {"tool_share": "50%"}])
        kinds = [
            ("Bolt", {}),
            ("Hose", pick.choice([{"length": size}, {"qty": size, "unit": "mm"}])),
            ("Oil", {"qty": size, "unit": "ml"}),
            (
                name,
                {
                    "unit_price": price,
                    "pack_size": pick.choice(["", 10]),
                    "currency": pick.choice(["", "USD"]),
                },
            ),
            (name, {"unit_price": f"{price} /m", "length": size}),
            (name, {"total": price, "qty": pick.choice([0, 3])}),
            ("Pin", {**bar, "length": 80, "process": "Cutting + Painting"}),
            (name, {"material": "ABS", "volume": size, "process": "Moulding", **tool}),
            (f"Shaft {name}", {**bar, "length": size}),
        ]
        part, cells = pick.choice(kinds)
        add(level, part, **cells)
        if part.startswith("Shaft"):
            machine, minutes = pick.choice(["Bench", "Jig"]), pick.randint(1, 9)
            routed.extend([f"{part},Deburring,{machine},{minutes},2,", f"{part},Hardening,,,3,{price}"])

    for level, name in ((1, "Frame"), (2, "Leg"), (1, "Body")):
        add(level, name, qty=pick.choice([1, 2, "legs"]))
        for _ in range(pick.randint(2, 5)):
            add_part(level + 1)
    add(2, "Leg")
    add_part(1)
    yaml = f"""
        batch: {pick.choice([1, 7, 60])}
        inputs: {{legs: 3, rate: 1.5}}
        exchange_rates: {{USD: 0.9}}
        business:
          {{period: year, horizon: 4, markup: 50%, sales: 30,
          investments: {{Tools: tooling_cost, Trials: 20 * prototype.unit_cost}}}}
        {"operations: operations.csv" * bool(routed)}
    """
    write_project(folder, yaml, "\n".join([",".join(HEADERS), *rows]), **SHOP)
    (folder / "operations.csv").write_text(
        "\n".join(["Part,Operation,Machine,Time [min],Count,Price", *routed])
    )
    return folder


@pytest.mark.parametrize("seed", SEEDS)
def test_explain_agrees_on_a_generated_bom(tmp_path, seed):
    with added_rules() if seed % 2 else contextlib.nullcontext():
        model = run(costing.load(generated_project(tmp_path, seed)))
        hold_to_the_engine(model, "unit_cost + tooling_cost + line.body + prototype.unit_cost")


@pytest.fixture(scope="module")
def workbooks(tmp_path_factory):
    folder, cases = tmp_path_factory.mktemp("boms"), {}
    for seed in SEEDS:
        project = generated_project(folder / str(seed), seed)
        with added_rules() if seed % 2 else contextlib.nullcontext():
            cases[seed] = Case(export(project, folder / f"{seed}.xlsx"), project)
        larger = edited(cases[seed].path, f"{seed}-edited", {("Inputs", "batch", "Value"): 33})
        cases[f"{seed}-edited"] = Case(larger, project, settings={"batch": "33"})
    with added_rules():
        selling = write_project(folder / "selling", **SELLING)
        cases["added"] = Case(export(selling, folder / "added.xlsx"), selling)
    for name, good in (("halved", 0.4), ("impossible", 1.5)):
        cases[name] = Case(edited(cases["added"].path, name, {("BOM", "Bolt", "Good"): good}), selling)
    return work_out(cases, folder / "worked-out")


@needs_libreoffice
@pytest.mark.parametrize("seed", SEEDS)
def test_libreoffice_agrees_on_a_generated_bom_also_at_another_batch(workbooks, seed):
    with added_rules() if seed % 2 else contextlib.nullcontext():
        workbooks[seed].assert_agrees()
        workbooks[seed].assert_stored_values_hold()
        workbooks[f"{seed}-edited"].assert_agrees()


@needs_libreoffice
def test_an_added_rule_is_live_in_the_export(workbooks):
    workbooks["added"].assert_stored_values_hold()
    assert workbooks["added"].figure("Unit cost") == approx(132)
    assert workbooks["halved"].value("BOM", "Bolt", "Duty [EUR]") == approx(4)
    assert workbooks["halved"].figure("Unit cost") == approx(154)
    assert "Good on BOM is above 0 and at most 100 %" in workbooks["impossible"].alarm


@pytest.mark.parametrize("yaml", ["", SELLING["yaml"]])
def test_mistakes_on_several_lines_are_named_together(tmp_path, yaml):
    bom = """
        Part,Qty,Scrap,Unit price,Material,Mass [kg],Process
        A,2 * lenght,,1,,,
        B,1,150%,1,,,
        C,1,,1,,,Cuting
        D,1,,,Stel,1,
        E,1,,3 * wgae,,,
        F,1,,,Steel,-1,
    """
    refused = error_of(tmp_path, yaml, bom, materials=SHOP["materials"], processes=SHOP["processes"])
    assert sorted(line.split(":")[0][-2:] for line in refused.splitlines()) == [
        "B2",
        "C3",
        "D6",
        "E5",
        "F7",
        "G4",
    ]


def test_a_warning_counts_all_its_lines(tmp_path):
    rows = "".join(f"P{n},2,m2,Steel,plate,100,100,2\n" for n in range(30))
    bom = f"Part,Qty,Unit,Material,Shape,Length [mm],Width [mm],Thickness [mm]\n{rows}"
    warnings = evaluated(tmp_path, bom=bom, materials=SHOP["materials"]).warnings
    assert [(each.code, each.count) for each in warnings] == [("unit-unclear", 30)]
