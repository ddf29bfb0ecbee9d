import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from costing.analysis.comparison.compare import compare
from costing.analysis.comparison.snapshot import Line, Snapshot
from tests.builders import PROJECTS, cli, write_project

PLAN = "business: {price: 150, sales: 1, horizon: 10, investments: {Jig: 100}}"
MACHINES = sorted(path.parent.name for path in PROJECTS.glob("*/project.yaml"))


def changes(*arguments):
    found = cli("compare", *arguments, "--json").json
    assert sum(each["amount"] for each in found["bridge"]) == pytest.approx(
        found["change"]["unit_cost"], abs=1e-9
    )
    return {(each["cause"], each["name"]): round(each["amount"], 6) for each in found["bridge"]}


def boms(tmp_path, old, new, **more):
    return write_project(tmp_path / "old", bom=old, **more), write_project(tmp_path / "new", bom=new, **more)


def saved(path, *arguments, encoding="utf-8"):
    path.write_text(cli(*arguments, "--json").out, encoding)
    return path


def test_the_pipe_bender_is_walked_from_its_study_to_its_default():
    arguments = (PROJECTS / "pipe-bender", "--scenario", "published", "--scenario", "default")
    assert changes(*arguments)["removed", "Bought parts missing from the sum"] == 391.00
    shown = cli("compare", *arguments)
    assert "Payback goes from 13.96 months (month 14) to none" in shown.words
    assert "Unit cost, published 892.53" in shown.words
    assert "Bought parts missing from the sum +391.00" in shown.words
    assert 'in published, step "gear_6" fails' in shown.err


@pytest.mark.parametrize("machine", MACHINES)
def test_the_printed_bridge_adds_up(machine):
    shown = cli("compare", PROJECTS / machine, "--scenario", "published").out
    assert max(map(len, shown.splitlines())) <= 80
    header, _, *rows = shown[shown.index("Bridge") :].split("\n\n")[0].splitlines()
    split = header.index("Line") + len("Line")
    sums, lines = [], []
    for row in rows:
        amount = row.split()[-1].replace(",", "")
        if len(row) >= split and not row.startswith("-"):
            if len(row) > split:
                sums.append(Decimal(amount))
                lines.append([])
            else:
                lines[-1].append(Decimal(amount))
    assert sum(sums[:-1]) == sums[-1]
    assert [sum(each) for each in lines[1:-1]] == sums[1:-1]


def test_a_change_is_split_into_quantity_at_the_old_price_and_price_at_the_new_quantity(tmp_path):
    sides = boms(
        tmp_path, "Part,Qty,Unit price\nA,2,10\nB,1,5\nC,1,7", "Part,Qty,Unit price\nD,2,4\nC,1,7\nA,3,11"
    )
    assert changes(*sides) == {
        ("quantity", "A"): 10,
        ("price", "A"): 3,
        ("removed", "B"): -5,
        ("added", "D"): 8,
    }


def test_moved_rows_and_repeated_names_are_no_change(tmp_path):
    header = "Level,Part,Qty,Unit price\n"
    left, right = "1,Left,1,\n2,Bolt,4,1\n2,Bolt,2,1\n", "1,Right,1,\n2,Bolt,6,1\n"
    sides = boms(tmp_path, header + left + right, header + right + "1,Left,1,\n2,Bolt,2,1\n2,Bolt,5,1\n")
    assert changes(*sides) == {("quantity", "Bolt"): 1}


def test_another_unit_is_no_change_and_a_new_part_number_is_another_part(tmp_path):
    header = "Part,Description,Qty,Unit\n"
    parts = "Part,Price,Unit\nWire,2,m\nM1,50,\nM2,65,"
    sides = boms(
        tmp_path, header + "Wire,,1.5,m\nM1,Motor,1,", header + "Wire,,1500,mm\nM2,Motor,1,", parts=parts
    )
    assert changes(*sides) == {("part", "M2"): 15}


def test_a_sized_line_whose_part_changed_is_one_line(tmp_path):
    folder = write_project(
        tmp_path,
        """
        inputs: {load: 1 kN}
        sizing: {hook: {select: Hook, require: {Holds: part.rating >= load}}}
        unit_costs: {Freight: 10% * bom_cost}
        """,
        "Part,Qty,Sized by\nLifting hook,2,hook",
        "Part,Category,Price,Rating [kN]\nH-1,Hook,5,1\nH-2,Hook,8,2",
    )
    assert changes(folder, "--set", "load=2 kN") == {
        ("part", "Lifting hook"): 6,
        ("unit_costs", "Freight"): 0.6,
    }
    shown = cli("compare", folder, "--set", "load=2 kN").words
    assert "H-1 -> H-2" in shown
    assert "load 1 kN 2 kN" in shown


def test_more_material_is_a_quantity_and_another_way_of_making_a_process(tmp_path):
    header = "Part,Qty,Material,Mass [kg],Process\n"
    sides = boms(
        tmp_path,
        header + "Arm,2,Steel,3,Sawing\nCap,1,Steel,1,Sawing",
        header + "Arm,2,Steel,4,Sawing\nCap,1,Steel,1,Casting",
        materials="Material,Price\nSteel,2",
        processes="Process,Cost,Includes material\nSawing,1,\nCasting,10,yes",
    )
    assert changes(*sides) == {("quantity", "Arm"): 4, ("process", "Cap"): 7}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_saved_payback_shows_what_a_price_update_did(tmp_path, encoding):
    folder = write_project(tmp_path, PLAN)
    before = saved(tmp_path / "before.json", "payback", folder, encoding=encoding)
    assert "No line, input or term differs." in cli("compare", before, folder).out
    write_project(tmp_path, PLAN.replace("150", "145"), "Part,Qty,Unit price\nBody,1,120")
    for order in ((before, folder), (folder, before)):
        found = cli("compare", *order, "--json").json
        # The margin falls from 50 to 25: 100 takes 4 months in place of 2, and ten months bring 250 less.
        assert (found["change"]["payback_months"], found["change"]["npv"]) == (2, -250)
        assert found["causes"] == {"price": 20}
        assert [each["name"] for each in found["values"]] == ["business.price"]


def test_a_saved_cost_is_compared_at_its_own_stage_and_without_a_payback(tmp_path):
    folder = write_project(tmp_path, PLAN + "\nunit_costs: {Trial: {amount: 9, stage: prototype}}")
    prototype = saved(tmp_path / "prototype.json", "cost", folder, "--stage", "prototype")
    assert changes(prototype, folder, "--set", "prices.Body=90") == {("price", "Body"): -10}
    cost = saved(tmp_path / "cost.json", "cost", folder)
    assert "Payback is not compared" in cli("compare", cost, folder).words
    assert "like with like" in cli("compare", cost, prototype).err


def test_the_first_format_of_a_saved_result_is_still_read(tmp_path):
    line = {"level": 1, "name": "Body", "part": "Body", "description": "", "material": "", "process": ""}
    line |= {"quantity": 1, "unit": "", "bought_quantity": 1, "bought_unit": "", "processing": 0, "total": 80}
    result = {
        "format": 1,
        "name": "Old",
        "scenario": None,
        "currency": "EUR",
        "complete": True,
        "unit_cost": 80,
    }
    result |= {
        "tooling_cost": 0,
        "unit_costs": {},
        "lines": [line | {"where": "bom.csv"}],
        "of_a_later_day": 1,
    }
    (tmp_path / "old.json").write_text(json.dumps(result))
    assert changes(tmp_path / "old.json", write_project(tmp_path)) == {("price", "Body"): 20}


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:200], "cut short"),
        (lambda text: "", "cut short"),
        (lambda text: "[1]", "not a result of costing"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "needs a later costing"),
        (lambda text: text.replace('"lines"', '"rows"'), "only the results of `payback` and `cost`"),
        (lambda text: text.replace('"total": 100.0', '"total": NaN'), "damaged at lines.0.total"),
        (lambda text: text.replace('"total": 100.0', '"total": 99'), "changed after it was saved"),
    ],
)
def test_a_damaged_result_is_refused(tmp_path, damage, message):
    folder = write_project(tmp_path, PLAN)
    path = saved(tmp_path / "saved.json", "payback", folder)
    path.write_text(damage(path.read_text("utf-8")), "utf-8")
    refused = cli("compare", path, folder)
    assert (refused.status, message in refused.err, "saved.json" in refused.err) == (2, True, True)


def test_a_portfolio_is_saved_without_lines(tmp_path):
    folder = write_project(tmp_path, PLAN)
    path = saved(tmp_path / "all.json", "payback", folder, folder)
    assert '"lines"' not in path.read_text("utf-8")
    assert "several projects" in cli("compare", path, folder).err


def test_currencies_need_a_rate(tmp_path):
    euros, rands = write_project(tmp_path / "a"), write_project(tmp_path / "b", "currency: ZAR")
    assert "Give --rate EUR=RATE" in cli("compare", euros, rands).err
    assert changes(euros, rands, "--rate", "ZAR=0.05") == {("price", "Body"): -95}
    assert changes(euros, rands, "--rate", "eur=20") == {("price", "Body"): -1900}
    for rate in ("ZAR=0", "ZAR=x", "USD=1", "0.05"):
        assert cli("compare", euros, rands, "--rate", rate).status == 2


def test_a_line_that_loses_its_price_is_not_taken_for_a_saving(tmp_path):
    sides = boms(tmp_path, "Part,Qty,Unit price\nA,1,5\nB,1,2", "Part,Qty,Unit price\nA,1,5\nB,1,")
    shown = cli("compare", *sides).words
    assert "2.00 -> no price" in shown
    assert "INCOMPLETE" in shown


def test_one_scenario_is_compared_with_the_default(tmp_path):
    folder = write_project(tmp_path, "scenarios: {boxed: {unit_costs: {Box: 3}}}")
    assert changes(folder, "--scenario", "boxed") == {("added", "Box"): 3}
    assert "nothing to compare" in cli("compare", folder).err
    assert cli("compare", folder, *["--scenario", "boxed"] * 3).status == 2


amounts = st.sampled_from([0.0, 0.1, 1.0, 2.5, 1234.567])
words, units = st.sampled_from(["", "a", "b"]), st.sampled_from(["", "m", "mm", "kg"])
lines = st.builds(
    Line,
    st.integers(1, 3),
    words,
    words,
    words,
    words,
    words,
    amounts,
    units,
    amounts,
    units,
    amounts,
    amounts,
    words,
)


@given(st.lists(lines, max_size=6), st.lists(lines, max_size=6))
def test_any_bridge_leaves_nothing_over(old, new):
    common = {
        "name": "",
        "scenario": None,
        "currency": None,
        "complete": True,
        "tooling_cost": 0,
        "unit_costs": {},
    }
    before, after = (
        Snapshot(lines=each, unit_cost=sum(x.total for x in each), **common) for each in (old, new)
    )
    bridged = sum(change.amount for change in compare(before, after).changes)
    assert bridged == pytest.approx(after.unit_cost - before.unit_cost, abs=1e-4)
    assert not compare(before, before).changes
