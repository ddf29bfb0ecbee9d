import numpy as np
import pytest

import costing
from tests.builders import write_project

YAML = """
inputs:
  wage: {value: 30 / h, low: 25 / h, high: 40 / h}
unit_costs:
  Assembly: 2 h * wage
business:
  period: year
  horizon: 3
  price: 200
  sales: {1: 10, 2: 20}
  investments:
    New tools: {amount: 500, period: 1}
  fixed_costs:
    Rent: 100
scenarios:
  cheap: &cheap {inputs: {wage: 20 / h}}
  cheap too:
    <<: *cheap
    business: {price: 150}
  cost-plus: {business: {markup: 50%, investments: {New tools: 900}, fixed_costs: {Rent: null}}}
  typo: {inputs: {wages: 20 / h}}
"""


@pytest.fixture
def folder(tmp_path):
    return write_project(
        tmp_path, YAML, "Part,Qty,Unit price\nBody,1,90\nNut,5,", "Part,Price,Pack size\nNut,200,100"
    )


def run(folder, scenario=None, **settings):
    return costing.evaluate(
        costing.load(folder, scenario, {k.replace("__", "."): v for k, v in settings.items()})
    )


def test_a_scenario_changes_only_what_it_names(folder):
    assert [
        (r.unit_cost, r.price) for r in (run(folder), run(folder, "cheap"), run(folder, "cheap too"))
    ] == [
        (160, 200),
        (140, 200),
        (140, 150),
    ]


def test_a_new_amount_keeps_its_timing_and_null_removes(folder):
    # A margin of 80: 10 units less the tools in year 1, then 20 units, and no rent.
    assert run(folder, "cost-plus").cash_flow["net"].tolist() == [0, 800 - 900, 1600, 1600]


def test_settings_come_after_the_scenario(folder):
    assert run(folder, "cheap", wage="35/h", business__price="1500").value("price - unit_cost") == 1500 - 170


def test_a_setting_reaches_a_label_by_its_name(folder):
    assert run(folder, business__investments__new_tools="700").cash_flow["investment"].tolist() == [
        0,
        -700,
        0,
        0,
    ]


@pytest.mark.parametrize(("sales", "sold"), [("5", [0, 5, 5, 5]), ("{2: 7}", [0, 0, 7, 7])])
def test_a_setting_replaces_a_schedule(folder, sales, sold):
    assert run(folder, business__sales=sales).cash_flow["units_sold"].tolist() == sold


def test_a_setting_reprices_a_part(folder):
    assert run(folder, prices__nut="3", price_factors__Body="110%").value("bom_cost") == pytest.approx(
        99 + 15
    )


@pytest.mark.parametrize(
    ("scenario", "settings", "message"),
    [
        ("chaep", {}, 'no scenario "chaep". Did you mean "cheap"?'),
        ("typo", {}, 'sets "wages", which nothing uses. Did you mean "wage"?'),
        (None, {"wag": "1"}, '--set wag: the project has no value named "wag". Did you mean "wage"?'),
        (None, {"wage": "35"}, "--set wage: wage is a value such as 30/h, but this is a plain number."),
        (None, {"business__prize": "1"}, 'Did you mean "price"?'),
        (None, {"unit_costs__Asembly": "1"}, 'Did you mean "Assembly"?'),
        (None, {"prices__Nutt": "1"}, 'Did you mean "Nut"?'),
    ],
)
def test_a_mistyped_change_is_never_ignored(folder, scenario, settings, message):
    with pytest.raises(costing.InputError) as caught:
        run(folder, scenario, **settings)
    assert message in str(caught.value)


def test_overrides_carry_their_unit(folder):
    project = costing.load(folder)
    assert costing.evaluate(project, {"wage": ([10, 50], "/h")}).unit_cost == pytest.approx([120, 200])
    with pytest.raises(costing.InputError, match="such as 30/h"):
        costing.evaluate(project, {"wage": 35})
    with pytest.raises(costing.InputError, match="one length"):
        costing.evaluate(project, {"business.price": np.ones(2), "batch": np.ones(3)})
    assert costing.evaluate(project).unit_cost == 160
