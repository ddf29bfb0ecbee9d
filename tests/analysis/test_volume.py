import pytest

from costing.analysis.volume import break_even_lines, cost_by_batch, cost_by_volume, has_process_choice
from tests.what_if import model_of, shop

# Printing costs 50 a piece. Moulding costs 5, with a tool of 9,000 that lasts for 1,000.
PROCESSES = "Process,Cost,Set-up,Tooling,Tool life\nMoulding,5,,9000,1000\nPrinting,50,,,\nSawing,10,200,,"


def test_set_up_is_spread_over_the_batch(tmp_path):
    bom = "Part,Qty,Process\nBar,1,Sawing"
    curve = cost_by_batch(model_of(shop(tmp_path, more="batch: 20", bom=bom, processes=PROCESSES)))
    assert curve.cost == pytest.approx(10 + 200 / curve.units)
    assert (curve.units[0], curve.units[curve.planned], curve.units[-1]) == (1, 20, 200)


def test_tools_are_spread_over_the_volume_and_the_cheapest_process_changes(tmp_path):
    model = model_of(
        shop(tmp_path, bom="Part,Qty,Process\nCover,1,Moulding or Printing", processes=PROCESSES)
    )
    planned, cheapest = cost_by_volume(model), cost_by_volume(model, cheapest_process=True)
    moulded = [5 + 9000 * -(-units // 1000) / units for units in planned.units]
    assert has_process_choice(model)
    assert planned.units[planned.planned] == 600  # 10 a month for 5 years
    assert planned.cost == pytest.approx(moulded)
    assert cheapest.cost == pytest.approx([min(50, cost) for cost in moulded])


def test_bought_parts_at_one_price_give_flat_curves(tmp_path):
    model = model_of(shop(tmp_path))
    assert cost_by_batch(model).is_flat
    assert cost_by_volume(model).is_flat
    assert not has_process_choice(model)


def test_break_even_lines(tmp_path):
    lines = break_even_lines(model_of(shop(tmp_path, business="fixed_costs: {Rent: 1000}")))
    assert lines.revenue == pytest.approx(150 * lines.units)
    assert lines.costs == pytest.approx(12_000 + 100 * lines.units)
    assert lines.units[-1] > 12_000 / 50
