import pytest

from tests.builders import codes, error_of, evaluated


def test_quantities_are_for_one_of_the_parent(tmp_path):
    bom = """Level,Part,Qty,Unit price
             1,Axle,2,
             2,Wheel,2,
             3,Spoke,10,0.5
             3,Rim,1,20
             2,Shaft,1,7
             1,Seat,1,30"""
    result = evaluated(tmp_path, bom=bom)
    assert result.unit_cost == 2 * (2 * (5 + 20) + 7) + 30
    assert result.assemblies[["assembly", "total"]].values.tolist() == [["Axle", 114], ["Wheel", 100]]
    assert result.lines["total"].sum() == result.unit_cost


def test_a_sub_assembly_is_written_out_once(tmp_path):
    bom = """Level,Part,Qty,Unit price
             1,Wheel,1,
             2,Spoke,10,0.5
             1,Trailer,1,
             2,Wheel,2,"""
    assert evaluated(tmp_path, bom=bom).unit_cost == 3 * 5


def test_parents_may_be_named_in_any_order(tmp_path):
    bom = """Parent,Part,Qty,Unit price
             Wheel,Spoke,10,0.5
             Bike,Wheel,2,
             Bike,Seat,1,30"""
    result = evaluated(tmp_path, bom=bom)
    assert (result.unit_cost, codes(result)) == (40, [])


@pytest.mark.parametrize(
    "bom",
    [
        "Level,Part,Qty,Unit price\n1,A,1,\n2,B,1,\n3,A,1,5",
        "Level,Part,Qty,Unit price\n1,A,1,\n2,B,1,\n1,B,1,\n2,A,1,\n1,C,1,5",
        "Parent,Part,Qty,Unit price\nA,B,1,\nB,A,1,\n,C,1,5",
    ],
)
def test_a_inside_b_inside_a_names_the_loop(tmp_path, bom):
    error = error_of(tmp_path, bom=bom)
    assert error.startswith("bom.csv, cell B")
    assert '"A" inside "B" inside "A"' in error or '"B" inside "A" inside "B"' in error


def test_an_assembly_costs_its_parts_and_says_so_if_it_has_another_price(tmp_path):
    result = evaluated(tmp_path, bom="Level,Part,Qty,Unit price\n1,Drive,1,99\n2,Motor,1,60\n2,Belt,1,10")
    assert (result.unit_cost, codes(result)) == (70, ["assembly-price"])


def test_depth_has_a_limit(tmp_path):
    bom = "Level,Part,Qty,Unit price\n" + "\n".join(f"{n},P{n},1,{'1' * (n == 60)}" for n in range(1, 61))
    assert "at most 50 levels" in error_of(tmp_path, bom=bom)
