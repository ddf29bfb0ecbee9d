import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from costing.estimate.choices import Choice, Way
from tests.builders import cli, evaluated, write_project

BOM = "Part,Qty,Process\nKnob,2,Printing or Moulding"


def card(life):
    return f"Process,Cost,Set-up,Tooling,Tool life\nPrinting,5,,,\nMoulding,1,20,1000,{life}"


def choice(folder, volume, life=""):
    write_project(folder, "batch: 10", BOM, processes=card(life))
    return cli("cost", folder, "--volume", volume, "--json").json["process_choices"][0]


def test_a_mould_pays_from_the_volume_worked_out_by_hand(tmp_path):
    # A moulded knob costs 1 + 20 / 20. A unit has two, and so saves 6: 1,000 / 6 = 166.7.
    assert [choice(tmp_path, volume)["chosen"] for volume in (166, 167)] == ["Printing", "Moulding"]
    moulding = choice(tmp_path, 200)["alternatives"][1]
    assert (moulding["piece_cost"], moulding["total_cost"], moulding["pays_from_units"]) == (2, 1800, 167)
    assert "* Moulding 2.00 1,000 1,800 167" in cli("cost", tmp_path, "--volume", 200).words


def test_a_mould_that_wears_out_before_it_has_saved_its_cost_never_pays(tmp_path):
    found = choice(tmp_path, 1e6, life=300)  # 300 pieces save 900
    assert (found["chosen"], found["alternatives"][1]["pays_from_units"]) == ("Printing", None)
    assert "never" in cli("cost", tmp_path, "--volume", 9).out


def test_a_second_mould_can_turn_the_choice_back(tmp_path):
    assert [choice(tmp_path, n, life=400)["chosen"] for n in (200, 201, 334)] == [
        "Moulding",
        "Printing",
        "Moulding",
    ]


def test_worn_tools_are_bought_again_in_the_period_that_needs_them(tmp_path):
    # 200 pieces a month and 500 a mould: the 501st is made in month 3, and the 1,001st in month 6.
    yaml = "business: {horizon: 6, price: 50, sales: 100, investments: {Tooling: tooling_cost}}"
    flow = evaluated(tmp_path, yaml, "Part,Qty,Process\nKnob,2,Moulding", processes=card(500)).cash_flow
    margin = 100 * (50 - 22)
    assert flow["net"].tolist() == pytest.approx(
        [-1000, *(margin - 1000 * (month in (3, 6)) for month in range(1, 7))]
    )


TOOLS = st.lists(st.tuples(st.integers(1, 60), st.sampled_from([3, 7, 20, math.inf])), max_size=2)


@given(st.lists(st.tuples(st.integers(0, 9), TOOLS), min_size=2, max_size=3), st.integers(1, 3))
def test_the_volume_is_the_first_that_counting_up_finds(figures, pieces):
    def total(piece, tools, units):
        return piece * pieces * units + sum(c * max(math.ceil(pieces * units / life), 1) for c, life in tools)

    ways = [Way("", piece, tools, pieces) for piece, tools in figures]
    found = Choice(0, ways, ways[0]).pays_from(ways[0])
    cheapest = (n for n in range(1, 200) if total(*figures[0], n) == min(total(*each, n) for each in figures))
    assert next(cheapest, None) == (found if found and found < 200 else None)
