from math import pi

import numpy as np
import pytest

import costing
from tests.builders import ROOT, cli, codes, tidy, write_project, write_workbook

# At 3,600 an hour, a second costs 1.
CARD = {
    "materials": "Material,Category,Price,Density [kg/m3]\nC45,Steel,2,8000\nOak,Wood,1,700",
    "processes": "Process,Cost,Tooling\nPainting,7,\nCasting,1,1000",
    "machines": """Machine,Type,Rate [EUR/h],Power [kW],Efficiency,Max speed [rpm],Max shank [mm],Max length [mm]
                   Lathe,lathe,3600,9.15,,4500,25,325
                   Old lathe,lathe,3600,20,0.8,,,
                   Mill,mill,3600,,,,,
                   Saw,saw,3600,,,,,
                   Welder,welder,3600,,,,,""",
    "cutting_data": "Material,Operation,Cutting speed [m/min],Feed [mm],Depth of cut [mm],Teeth,"
    """Specific cutting force [MPa],Sawing rate [cm2/min],Deposition rate [kg/h]
        Steel,"turning, facing, boring, grooving, parting",100,0.2,2,,2100,,
        Steel,"drilling, tapping",20,0.01 * diameter,,,2100,,
        Steel,"slot milling, face milling",100,0.05,2,4,2100,,
        Steel,sawing,,,,,,30,
        Steel,welding,,,,,,,3.6""",
}
BOM = "Part,Qty,Material,Shape,Diameter [mm],Length [mm],Process\nShaft,1,{},round bar,d + 5 mm,265,{}"
STOCK_COST = pi / 4 * 0.055**2 * 0.265 * 8000 * 2


def routed(folder, *rows, yaml="", material="C45", process="", **card):
    """Each row is a dict of the Operations sheet's cells."""
    headers = list(dict.fromkeys(name for row in rows for name in row))
    lines = [["Part", *headers], *(["Shaft", *(f'"{row.get(h, "")}"' for h in headers)] for row in rows)]
    yaml = f"operations: operations.csv\ninputs: {{d: 50 mm, study: 0}}\n{yaml}"
    write_project(folder, yaml, BOM.format(material, process), **CARD | card)
    (folder / "operations.csv").write_text(tidy("\n".join(map(",".join, lines))), "utf-8")
    return folder


def op(operation, **cells):
    return {"Operation": operation, **{name.replace("_", " "): cell for name, cell in cells.items()}}


def sheet(folder, *options):
    run = cli("machining", folder, "--json", *options)
    assert run.status == 0, run.err
    return run.json["parts"][0] | {"warnings": run.json["warnings"]}


def only(folder, row, **more):
    return sheet(routed(folder, row, **more))["operations"][0]


def seconds(travel, feed, speed, diameter):
    """From mm and m/min."""
    return 60 * travel / (feed * 1000 * speed / (pi * diameter))


TURN = op("Turning", diameter="d", length="200 mm")


def test_the_tool_makers_examples_of_turning_time_and_power(tmp_path):
    # Mitsubishi Materials, formulae for turning: 0.5 min, and 4.65 kW at 80 % efficiency.
    row = op("Turning", diameter="51 mm", length="100 mm", spindle_speed="1000 rpm", feed="0.2 mm/rev")
    assert only(tmp_path, row)["time_s"] == pytest.approx(30)
    row = op("Turning", diameter="49 mm", length="100 mm", machine="Old lathe", depth_of_cut="3 mm")
    row |= {"cutting speed": "120 m/min", "specific cutting force": "3100 MPa"}
    assert only(tmp_path, row)["power_w"] == pytest.approx(4650)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (op("Sawing"), 60 * pi / 4 * 5.5**2 / 30),
        (op("Facing", depth="3 mm"), 2 * seconds(27.5, 0.2, 100, 55)),
        (TURN, seconds(200, 0.2, 100, 55) + seconds(200, 0.2, 100, 52.5)),
        (op("Boring", diameter="24 mm", from_diameter="20 mm", length="30 mm"), seconds(30, 0.2, 100, 24)),
        (op("Grooving", depth="3 mm", width="5 mm"), 3 * seconds(3, 0.2, 100, 55)),
        (op("Parting", bore="15 mm"), seconds(20, 0.2, 100, 55)),
        (op("Drilling", diameter="10 mm", depth="20 mm", count=4), 4 * seconds(23, 0.1, 20, 10)),
        (op("Tapping", diameter="10 mm", depth="15 mm", pitch="1.5 mm"), seconds(30, 1.5, 20, 10)),
        (op("Keyway milling", width="16 mm", length="50 mm", depth="6 mm"), 3 * seconds(50, 0.2, 100, 16)),
        (op("Face milling", diameter="40 mm"), 2 * seconds(305, 0.2, 100, 40)),
        (op("Welding", length="500 mm", throat="4 mm"), 64),  # 8 cm3 weighs 64 g, laid at 1 g a second
        (op("Deburring", time="2 min", machine="Mill"), 120),
        (op("Facing", diameter="4 mm"), 60 * 2 / (0.2 * 4500)),  # 7,958 rpm is more than the lathe has
    ],
)
def test_each_kind_takes_the_time_worked_out_by_hand(tmp_path, row, expected):
    part = sheet(routed(tmp_path, row))
    assert (part["time_s"], part["warnings"]) == (pytest.approx(expected), [])
    assert part["cost"] == pytest.approx(expected + STOCK_COST)


def test_a_scenario_gives_the_studys_times_and_the_default_the_true_travel(tmp_path):
    # Izquierdo Conde (2020), tables 4.17 to 4.23.
    def given(operation, rpm, feed, **cells):
        return op(operation, spindle_speed=f"{rpm} rpm", feed=f"{feed} mm", passes=1, **cells)

    rows = [
        given("Facing", 1500, 0.41, travel="if(study, 4 mm, stock_diameter / 2)"),
        given("Turning", 1250, 1.04, diameter="51 mm", length="215 mm", shank="40 mm"),
        given("Turning", 2250, 0.59, diameter="50 mm", length="215 mm"),
        given("Grooving", 1530, 0.07, diameter="50 mm", travel="2 mm"),
        given("Grooving", 1530, 0.103, diameter="50 mm", travel="0.15 mm"),
        op("Keyway milling", time="9.24 s + 8.64 s", machine="Lathe"),
        given("Parting", 1000, 0.13, diameter="50 mm", travel="2 mm", count="study"),
        given("Parting", 1000, 0.13, diameter="50 mm", count="1 - study"),
    ]
    routed(
        tmp_path, *rows, yaml="scenarios: {published: {inputs: {study: 1}}}\nbusiness: {price: 99, sales: 1}"
    )
    assert sheet(tmp_path, "--scenario", "published")["time_s"] == pytest.approx(40.01, abs=0.005)
    part = sheet(tmp_path)
    facing, roughing, *_, parting = part["operations"]
    assert (facing["time_s"], parting["time_s"]) == pytest.approx((2.68, 11.54), abs=0.005)
    assert roughing["power_w"] == pytest.approx(15700, abs=50)
    failed = [check["name"] for each in part["operations"] for check in each["checks"] if not check["passed"]]
    assert failed == ["power", "tool shank", "live tooling"]
    payback = cli("payback", tmp_path)
    assert "The machines cannot make 1 part as routed: Shaft." in payback.words
    assert "needs 15.7 kW of power, but Lathe has 9.15 kW" in payback.err


def test_a_cut_that_is_not_pinned_takes_more_passes_or_slows_down_for_power(tmp_path):
    # 2 mm at 1 mm and 200 m/min needs 14 kW, and half of it 7 kW.
    found = only(
        tmp_path, op("Turning", diameter="51 mm", length="9 mm", feed="1 mm", cutting_speed="200 m/min")
    )
    assert (found["passes"], found["power_w"]) == pytest.approx((2, 7000))
    # A 4 mm insert at 1 mm and 100 m/min needs 14 kW too.
    found = only(tmp_path, op("Parting", width="4 mm", feed="1 mm"))
    assert (found["cutting_speed_m_min"], found["power_w"]) == pytest.approx((100 * 9.15 / 14, 9150))


def test_too_fast_a_spindle_too_long_a_bar_and_the_wrong_machine_are_flagged(tmp_path):
    machines = "Machine,Type,Rate [/h],Max speed [rpm],Max length [mm]\nLathe,lathe,1,500,200\nSaw,saw,1,,"
    rows = op("Facing", spindle_speed="900 rpm"), op("Facing", machine="Saw")
    part = sheet(routed(tmp_path, *rows, machines=machines))
    failed = [check["name"] for each in part["operations"] for check in each["checks"] if not check["passed"]]
    assert failed == ["speed", "work length", "type of machine"]
    assert part["operations"][0]["spindle_speed_rpm"] == pytest.approx(500)


def test_twice_the_speed_wears_an_edge_sixteen_times_as_fast(tmp_path):
    data = """Material,Operation,Cutting speed [m/min],Feed [mm],Tool life [min],Taylor exponent,Edge cost
              C45,facing,100,0.2,16,0.25,3"""
    found = only(tmp_path, op("Facing", cutting_speed="200 m/min"), cutting_data=data)
    assert found["tool_wear"] == pytest.approx(3 * seconds(27.5, 0.2, 200, 55) / 60)


def test_allowances_set_up_and_billing_steps(tmp_path):
    machines = (
        "Machine,Type,Rate [/h],Labour rate [/h],Set-up time [min],Handling time [s],Tool change time [s],"
        "Approach [mm],Allowance,Billing step [min]\nLathe,lathe,2400,1200,10,20,5,2,10%,15"
    )
    cut = op("Facing", spindle_speed="600 rpm", travel="20 mm")  # 10 s, and 1 s of approach
    part = sheet(routed(tmp_path, cut, cut, op("Hardening", price=4), yaml="batch: 10", machines=machines))
    assert [each["idle_time_s"] for each in part["operations"]] == pytest.approx([27, 7, 0])
    # 600 s of set-up and 10 x 54 s are billed as 30 minutes.
    assert part["cost"] == pytest.approx(1800 / 10 + 4 + STOCK_COST)
    assert cli("cost", tmp_path, "--json").json["unit_cost"] == pytest.approx(part["cost"])


def test_draws_give_what_single_runs_do_and_a_thicker_shaft_costs_more(tmp_path):
    rows = op("Sawing", count="study"), op("Facing"), TURN, op("Parting", diameter="d")
    project = costing.load(routed(tmp_path, *rows))
    sizes, study = np.array([30.0, 50.0, 70.0]), np.array([0.0, 1.0, 0.0])
    drawn = costing.evaluate(project, {"d": (sizes, "mm"), "study": study}).value("process.machining")
    singles = [
        costing.evaluate(project, {"d": (d, "mm"), "study": s}) for d, s in zip(sizes, study, strict=True)
    ]
    assert drawn == pytest.approx([single.unit_cost for single in singles])
    assert drawn[0] < drawn[2]


def test_a_routing_is_a_step_or_an_alternative_and_is_not_ignored_in_silence(tmp_path):
    def result(process, yaml=""):
        row = op("Deburring", time="21 s", machine="Mill", source="assumed")
        return costing.evaluate(costing.load(routed(tmp_path, row, process=process, yaml=yaml)))

    both = result("Machining + Painting")
    assert (both.unit_cost, both.assumed_share) == pytest.approx((28 + STOCK_COST, 21 / (28 + STOCK_COST)))
    assert sheet(tmp_path)["cost"] == pytest.approx(both.unit_cost)
    assert result("Machining or Casting", "process_volume: 49").tooling_cost == 0
    assert result("Machining or Casting", "process_volume: 51").tooling_cost == 1000
    assert codes(result("Painting")) == ["unused-operations"]


@pytest.mark.parametrize(
    ("row", "material", "message"),
    [
        (TURN | {"feed": "0 mm"}, "C45", "cell E2: Feed must be above zero."),
        (TURN | {"diameter": "60 mm"}, "C45", "cell C2: this is 60 mm, but the stock is only 55 mm."),
        (TURN | {"feed": ""}, "Oak", "cell E2: no rate card has cutting data for turning Oak."),
        (TURN | {"length": 200}, "C45", "cell D2: Length must be a value in mm"),
        (TURN | {"machine": "Lahte"}, "C45", 'no rate card has the machine "Lahte". Did you mean "Lathe"?'),
        (TURN | {"tool": "Ceramic"}, "C45", 'has no tool "Ceramic"'),
        (op("Turnnig"), "C45", 'Did you mean "turning"?'),
        (op("Turning", length="9 mm"), "C45", "turning needs a Diameter here."),
        (op("Deburring", time="9 s"), "C45", "this row needs a Machine"),
    ],
)
def test_bad_operations_name_their_cell(tmp_path, row, material, message):
    run = cli("machining", routed(tmp_path, row, material=material))
    assert run.status == 2
    assert message in run.err


def test_figures_that_would_be_left_out_are_warned_of(tmp_path):
    part = sheet(routed(tmp_path, TURN | {"depth": "2 mm", "Fead": "0.1 mm"}))
    assert [warning["code"] for warning in part["warnings"]] == ["unread-column", "unused-cell"]


def test_the_sheet_beside_a_bom_is_costed_by_the_shipped_card(tmp_path):
    yaml = f"bom: bom.xlsx\nrates: {(ROOT / 'catalogues/rates.xlsx').as_posix()}\ninputs: {{d: 50 mm}}"
    operations = "Part,Operation,Diameter [mm],Length [mm]\nShaft,Turning,d,200\nShaf,Facing,,"
    write_project(tmp_path, yaml)
    write_workbook(tmp_path / "bom.xlsx", bom=BOM.format("Steel C45", ""), operations=operations)
    assert sheet(tmp_path)["time_s"] == pytest.approx(seconds(200, 0.3, 220, 55))
    run = cli("machining", tmp_path, "--part", "shaft")
    assert "from 55 x 265 mm round bar of Steel C45" in run.words
    assert 'no BOM line is called "Shaf"' in run.err
    assert 'Did you mean "Shaft"?' in cli("machining", tmp_path, "--part", "Shaff").err
