import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import costing
from tests.builders import evaluated, new_project

PARTS = """Part,Price,Min qty,Pack size
           P0,10,,
           P0,7,20,
           P1,30,,12
           P1,20,48,12
           P2,0.37,,"""
LINE = st.tuples(
    st.sampled_from(["P0", "P1", "P2"]),
    st.integers(1, 30),
    st.sampled_from(["", "0%", "5%"]),
    st.sampled_from(["", "Frame", "frame", "Drive"]),
)
ASSEMBLIES = st.lists(
    st.tuples(st.integers(1, 4), st.lists(LINE, min_size=1, max_size=4)), min_size=1, max_size=4
)


def bom_of(assemblies):
    rows = ["Level,Part,Qty,Scrap,Category"]
    for number, (count, lines) in enumerate(assemblies):
        rows += [f"1,Assembly {number},{count},,", *(",".join(map(str, (2, *line))) for line in lines)]
    return "\n".join(rows)


@settings(max_examples=25)
@given(ASSEMBLIES, st.randoms(use_true_random=False))
def test_row_order_does_not_change_a_total_and_categories_add_up(tmp_path_factory, assemblies, random):
    folder, yaml = tmp_path_factory.mktemp("bom"), "batch: 2\nunit_costs: {Frame: 3, Freight: 7% * bom_cost}"
    result = evaluated(folder, yaml, bom_of(assemblies), PARTS)
    shuffled = [
        (count, random.sample(lines, len(lines)))
        for count, lines in random.sample(assemblies, len(assemblies))
    ]
    header, *prices = PARTS.splitlines()
    again = evaluated(
        folder, yaml, bom_of(shuffled), "\n".join([header, *random.sample(prices, len(prices))])
    )
    assert again.unit_cost == pytest.approx(result.unit_cost, rel=1e-12)
    assert result.categories["total"].sum() == pytest.approx(result.unit_cost, rel=1e-12)
    assert result.assemblies["total"].sum() == pytest.approx(result.value("bom_cost"), rel=1e-12)


@pytest.fixture(scope="module")
def starter(tmp_path_factory):
    return costing.load(new_project(tmp_path_factory.mktemp("starter")))


RANGES = {
    "press_force": (5, 120, "kN"),
    "monthly_sales": (5, 200, ""),
    "wage": (20, 50, "/h"),
    "batch": (1, 60, ""),
    "business.price": (500, 1500, ""),
    "business.tax_rate": (0, 40, "%"),
    "price_factors.CYL-50": (0.5, 2, ""),
    "prices.Steel S355": (1, 3, "/kg"),
    "prices.Packing": (1, 30, ""),
}


@settings(max_examples=15)
@given(st.sets(st.sampled_from(sorted(RANGES)), min_size=1), st.integers(0, 2**32))
def test_arrays_give_what_a_loop_gives(starter, names, seed):
    random = np.random.default_rng(seed)
    draws = {name: (random.uniform(*RANGES[name][:2], 4), RANGES[name][2]) for name in sorted(names)}
    batch = costing.evaluate(starter, draws)
    for draw in range(4):
        alone = costing.evaluate(
            starter, {name: (values[draw], unit) for name, (values, unit) in draws.items()}
        )
        for figure in (
            "unit_cost",
            "tooling_cost",
            "mass_kg",
            "break_even_units",
            "payback_months",
            "npv",
            "irr",
        ):
            expected = np.nan if getattr(alone, figure) is None else getattr(alone, figure)
            assert getattr(batch, figure)[draw] == pytest.approx(expected, rel=1e-8, nan_ok=True), figure


@settings(max_examples=15)
@given(st.floats(900, 1500))
def test_the_npv_at_the_irr_is_zero(starter, price):
    irr = costing.evaluate(starter, {"business.price": price}).irr
    result = costing.evaluate(starter, {"business.price": price, "business.discount_rate": irr})
    assert result.npv == pytest.approx(0, abs=1e-4)
