"""A fault is told in every kind of output."""

from tests.builders import cli, write_project
from tests.pages import report_of
from tests.what_if import shop


def turned(folder, length):
    """The lathe takes stock up to 300 mm long."""
    shop(
        folder,
        f"stock: {length}",
        "operations: operations.csv\nscenarios: {short: {inputs: {stock: 100 mm}}}",
        bom="Part,Qty,Material,Shape,Diameter [mm],Length\nShaft,1,C45,round bar,20,stock",
        materials="Material,Price,Density [kg/m3]\nC45,2,8000",
        machines="Machine,Type,Rate [EUR/h],Max length [mm]\nLathe,lathe,60,300",
    )
    (folder / "operations.csv").write_text(
        "Part,Operation,Machine,Time\nShaft,Cutting,Lathe,1 min\n", "utf-8"
    )
    return folder


def test_a_part_beyond_its_machine_is_flagged_in_every_table(tmp_path):
    long, short = turned(tmp_path / "long", "400 mm"), turned(tmp_path / "short", "200 mm")
    assert "long *" in cli("payback", long, short).words
    report = report_of(long)
    assert "The machines cannot make 1 part as routed: Shaft." in report.words()
    assert report.words("scenario-table").count("that the machines cannot make") == 1
    assert report_of(tmp_path, long, short).words("projects").count("that the machines cannot make") == 1


def test_risk_says_when_some_draws_go_beyond_a_machine(tmp_path):
    run = cli("risk", turned(tmp_path, "{value: 200 mm, low: 100 mm, high: 400 mm}"), "--draws=200", "--json")
    (warning,) = run.json["warnings"]
    assert (warning["code"], warning["message"][:13]) == ("machine-limit", "in some draws")


def test_break_even_of_a_machine_for_own_use_keeps_its_cautions(tmp_path):
    business = "business: {investments: {Build: unit_cost}, savings: {Labour: 10}}"
    write_project(tmp_path, business, "Part,Qty,Unit price\nBody,1,100\nLid,1,")
    assert "INCOMPLETE" in cli("breakeven", tmp_path, "--allow-unpriced").out
