import pytest

from tests.builders import PROJECTS, cli, write_project

# A margin of 50 a month pays 100 back in two months.
PLAN = "business: {price: 150, sales: 1, horizon: 20, investments: {Jig: 100}}\n"
MOULDING = {"processes": "Process,Cost,Tooling\nMoulding,100,400"}
STEEL = {"materials": "Material,Price,Density [kg/m3]\nSteel,2,8000"}


def audit(*arguments):
    ran = cli("check", *arguments, "--today", "2025-01-01", "--json")
    assert ran.status == (not ran.json["passed"])
    return ran.json["findings"]


def only(folder, code, severity, *arguments):
    (finding,) = (each for each in audit(folder, *arguments) if each["code"] != "no-work")
    assert (finding["code"], finding["severity"]) == (code, severity)
    return finding


def texts(findings, code):
    found = (each for each in findings if each["code"] == code)
    return " ".join(one["message"] for each in found for one in [each, *each["instances"]])


def test_a_clean_project_has_no_findings(tmp_path):
    folder = write_project(
        tmp_path,
        PLAN + "inputs: {count: 2}\nstated: {unit_cost: 100}\nrequirements: {Cheap: unit_cost < 101}",
        "Part,Qty,Stated total\nBody,count,100",
        "Part,Price,Price date\nBody,50,2024-06-01",
    )
    assert audit(folder) == []
    assert "passes the audit: nothing was found" in cli("check", folder, "--today", "2025-01-01").words


@pytest.mark.parametrize("scenario", [[], ["--scenario", "published"]])
def test_the_bed_lifts_line_sums_and_stock_masses_are_found(scenario):
    found = audit(PROJECTS / "bed-lift", *scenario)
    sums = texts(found, "stated-total")
    for printed, right in [("4.42", "4.44"), ("6.20", "6.24"), ("3.88", "3.90"), ("7.20", "7.25")]:
        assert any(f"stated {printed}," in part and f"is {right}" in part for part in sums.split(": "))
    assert "stated 0.51 kg, but weighs 4.94 kg" in texts(found, "stated-mass")
    if scenario:  # the default sizes a thicker output shaft
        assert "stated 0.67 kg, but weighs 5.88 kg" in texts(found, "stated-mass")
        assert "machine-limit" in [each["code"] for each in found]


def test_the_pipe_benders_bought_parts_development_tooling_and_moulds_are_found():
    stated = texts(audit(PROJECTS / "pipe-bender"), "stated-figure")
    for slip in (
        "bought_parts is stated as 694.10",
        "development is stated as 210,000",
        "tooling_cost is stated as 424,000",
    ):
        assert slip in stated
    assert "tooling.injection_moulding is stated as 0" in stated
    found = audit(PROJECTS / "pipe-bender", "--scenario", "published")
    assert "comes to 1,085.10: 391 more" in texts(found, "stated-figure")
    assert "comes to 139,955.04" in texts(found, "stated-figure")
    (moulds,) = (each for each in found if each["code"] == "no-tool")
    assert len(moulds["instances"]) == 10
    assert moulds["effect"]["investment"] >= 250_000
    assert "stamping_tool_factor" not in texts(found, "unused-input")


def test_a_stated_figure_has_its_place_and_its_effect_through_what_follows_from_it(tmp_path):
    yaml = "stated: {line.body: 80}\nunit_costs: {Freight: 25% * bom_cost}\n" + PLAN
    finding = only(write_project(tmp_path, yaml), "stated-figure", "failure")
    assert finding["where"].endswith("project.yaml, line 1")
    # 125 a unit leaves 25 a month, and 100 leaves 50.
    effect = finding["effect"]
    assert (effect["unit_cost"], effect["npv"]) == (-25, 500)
    assert (effect["payback_months_now"], effect["payback_months_then"]) == (4, 2)


def test_the_worst_comes_first(tmp_path):
    yaml = (
        PLAN
        + "inputs: {spare: 1}\nstated: {unit_cost: 99, investment: 1, bom_cost: 70}\nrequirements: {Q: npv < 0}"
    )
    found = audit(write_project(tmp_path, yaml))
    assert [each["code"] for each in found] == ["unmet-requirement", *["stated-figure"] * 3, "unused-input"]
    assert [each["message"].split()[0] for each in found[1:4]] == ["bom_cost", "unit_cost", "investment"]


def test_a_bare_bom_with_a_wrong_total(tmp_path):
    bom = write_project(tmp_path, bom="Part,Qty,Unit price,Total\nA,3,2,6\nB,4,5,18\nC,2,1,2") / "bom.csv"
    finding = only(bom, "line-total", "failure")
    assert finding["where"].endswith("cell D3")
    assert (finding["effect"]["unit_cost"], finding["effect"]["npv"]) == (2, None)


def test_a_stated_total_is_for_one_of_the_parent_and_counts_once(tmp_path):
    bom = (
        "Level,Part,Qty,Unit price,Stated total,Category\n1,Leg,4,,44,Legs\n2,Foot,2,5,11,\n2,Cap,1,0.5,0.5,"
    )
    finding = only(write_project(tmp_path, bom=bom), "stated-total", "failure")
    assert len(finding["instances"]) == 2
    assert finding["effect"]["unit_cost"] == 2  # 44 for 4 x 10.50


def test_unpriced_lines_are_failures_and_no_payback_is_told(tmp_path):
    folder = write_project(
        tmp_path, PLAN + "stated: {unit_cost: 7}", "Part,Qty,Unit price\nA,1,5\nB,1,\nC,1,ask"
    )
    unpriced, stated = audit(folder)
    assert (unpriced["code"], len(unpriced["instances"])) == ("unpriced-line", 2)
    assert (stated["effect"]["unit_cost"], stated["effect"]["npv"]) == (2, None)


@pytest.mark.parametrize(
    ("mass", "code", "severity"), [(9, "mass-over-stock", "failure"), (0.8, "mass-under-stock", "warning")]
)
def test_a_mass_that_does_not_fit_its_stock(tmp_path, mass, code, severity):
    bom = "Part,Qty,Material,Shape,Width [mm],Length [mm],Mass [kg]\n"
    bom += f"Cube,1,Steel,square bar,100,100,{mass}\nFine,1,Steel,square bar,100,100,6"
    finding = only(write_project(tmp_path, bom=bom, **STEEL), code, severity)
    assert [each["message"] for each in finding["instances"]] == [f"Cube: {mass} kg, from stock of 8 kg"]


def test_a_stated_mass_is_priced_as_material(tmp_path):
    bom = (
        "Part,Qty,Material,Shape,Width [mm],Length [mm],Stated mass [g]\nCube,3,Steel,square bar,100,100,800"
    )
    finding = only(write_project(tmp_path, bom=bom, **STEEL), "stated-mass", "failure")
    assert finding["effect"]["unit_cost"] == pytest.approx(3 * (0.8 - 8) * 2)


@pytest.mark.parametrize("investment", ["100", "100 + tooling_cost"])
@pytest.mark.parametrize("column", ["Tool cost", "Tool share"])
def test_a_tool_of_no_cost_is_not_budgeted(tmp_path, column, investment):
    bom = f"Part,Qty,Process,{column}\nCover,1,Moulding,0"
    finding = only(
        write_project(tmp_path, PLAN.replace("100", investment), bom, **MOULDING), "no-tool", "failure"
    )
    assert finding["where"].endswith("cell D2")
    assert (finding["effect"]["investment"], finding["effect"]["payback_months_then"]) == (400, 10)


def test_tools_that_no_investment_pays_for(tmp_path):
    folder = write_project(tmp_path, PLAN, "Part,Qty,Process\nCover,1,Moulding", **MOULDING)
    assert only(folder, "tooling-not-budgeted", "failure")["effect"]["payback_months_then"] == 10


def test_only_prices_in_use_go_stale_and_that_is_advice(tmp_path):
    parts = "Part,Price,Price date\nBody,100,2023-12-31\nSpare,1,2001-01-01"
    folder = write_project(tmp_path, PLAN, "Part,Qty\nBody,1", parts)
    finding = only(folder, "stale-price", "advice")
    assert [each["where"][-7:] for each in finding["instances"]] == ["cell C2"]
    assert finding["effect"]["payback_months_then"] == pytest.approx(2.5)
    assert audit(folder, "--max-age", 367) == audit(folder, "--set", "prices.Body=100") == []


def test_a_boms_own_price_goes_stale_too(tmp_path):
    only(
        write_project(tmp_path, bom="Part,Qty,Unit price,Price date\nA,1,5,2020-05-01"),
        "stale-price",
        "advice",
    )


def test_assumed_prices_and_inputs_are_advice(tmp_path):
    yaml = "inputs: {fee: {value: 5, source: assumed}}\nunit_costs: {Fee: fee}"
    folder = write_project(
        tmp_path, yaml, "Part,Qty\nA,2\nB,1", "Part,Price,Source\nA,10,assumed\nB,75,quote"
    )
    prices, inputs = audit(folder)
    assert (prices["code"], inputs["code"]) == ("assumed-price", "assumed-input")
    assert "20.00 of the unit cost (20 %)" in prices["message"]
    assert cli("check", folder).status == 0


def test_an_input_that_only_an_unused_one_uses_is_unused(tmp_path):
    yaml = "inputs: {a: 1, b: 2 * a, c: 3, d: 4}\nunit_costs: {Trial: {amount: c, stage: prototype}}"
    finding = only(write_project(tmp_path, yaml, "Part,Qty,Unit price\nA,d,1"), "unused-input", "advice")
    assert [each["message"] for each in finding["instances"]] == ["a = 1", "b = 2"]


def test_the_prototype_is_audited_where_the_bom_describes_one(tmp_path):
    bom = "Part,Qty,Material,Prototype material,Mass [kg]\nArm,1,Steel,{},2"
    found = audit(write_project(tmp_path, bom=bom.format("Balsa"), **STEEL))
    assert [each["code"] for each in found] == ["unpriced-line", "unknown-material", "no-work"]
    bom = "Part,Qty,Process,Prototype process\nArm,1,Sawing,Whittling"
    only(write_project(tmp_path, bom=bom, processes="Process,Cost\nSawing,1"), "unknown-process", "failure")


def test_a_failed_check_is_a_failure_and_a_doubt_of_the_reader_a_warning(tmp_path):
    yaml = "sizing: {hook: {part: H-1, require: {Holds: part.rating >= 2 kN}}}"
    folder = write_project(
        tmp_path, yaml, "Part,Qty,Sized by\nHook,,hook\nH-1,1,", "Part,Price,Rating [kN]\nH-1,5,1"
    )
    assert [(each["code"], each["severity"]) for each in audit(folder)] == [
        ("failed-check", "failure"),
        ("blank-quantity", "warning"),
    ]


@pytest.mark.parametrize("machine", sorted(path.parent.name for path in PROJECTS.glob("*/project.yaml")))
def test_the_audit_of_each_example_fits_the_screen_and_has_places(machine):
    assert max(map(len, cli("check", PROJECTS / machine, "--all").out.splitlines())) <= 80
    assert all(each["where"] for each in audit(PROJECTS / machine, "--scenario", "published"))
