"""The cases from InvenTree's tests (scrap, packs, price breaks) are credited where they are used."""

import math

import pytest

from tests.builders import codes, error_of, evaluated

STEEL = "Material,Price,Density [kg/m3]\nSteel,2,7850"
BREAKS = "Part,Price,Min qty\nChip,7,5\nChip,1.25,50"


def test_a_tonne_at_one_a_kg_costs_a_thousand(tmp_path):
    assert (
        evaluated(tmp_path, bom="Part,Qty,Unit\nSand,1,t", parts="Part,Price,Unit\nSand,1,kg").unit_cost
        == 1000
    )


def test_small_prices_are_not_rounded(tmp_path):
    assert evaluated(tmp_path, bom="Part,Qty,Unit price\nResistor,12000,0.00485").unit_cost == pytest.approx(
        58.20, abs=1e-9
    )


@pytest.mark.parametrize(("units", "total"), [(0.5, 3.5), (1, 7), (2, 14), (5, 35), (45, 315), (55, 68.75)])
def test_price_breaks_as_in_inventree(tmp_path, units, total):
    assert evaluated(tmp_path, bom=f"Part,Qty\nChip,{units}", parts=BREAKS).unit_cost == total


@pytest.mark.parametrize(("batch", "price"), [(4, 7), (5, 1.25)])
def test_a_break_is_chosen_on_demand_pooled_over_all_lines_and_the_batch(tmp_path, batch, price):
    bom = "Level,Part,Qty\n1,Board,2\n2,Chip,3\n1,chip,4"
    assert evaluated(tmp_path, f"batch: {batch}", bom, BREAKS).unit_cost == 10 * price


def test_scrap_is_a_mark_up_as_in_inventree(tmp_path):
    result = evaluated(tmp_path, "batch: 10", "Part,Qty,Scrap\nPin,300,5%", "Part,Price\nPin,1")
    assert result.purchases["ordered"].tolist() == [3150]


def test_scrap_compounds_and_adds_no_mass(tmp_path):
    result = evaluated(
        tmp_path, bom="Level,Part,Qty,Scrap [%],Unit price,Mass [g]\n1,Unit,2,10,,\n2,Pin,3,5,100,500"
    )
    assert (result.unit_cost, result.mass_kg) == (pytest.approx(2 * 1.1 * 3 * 1.05 * 100), 3)


def test_scrap_of_five_is_not_taken_for_five_hundred_percent(tmp_path):
    assert "cell C2: scrap of 500 %" in error_of(tmp_path, bom="Part,Qty,Scrap,Unit price\nPin,1,5,1")


@pytest.mark.parametrize(("batch", "ordered"), [(1, 17), (2, 17), (5, 17), (10, 34), (21, 68), (100, 306)])
def test_orders_round_up_to_packs_as_in_inventree_but_the_unit_cost_does_not(tmp_path, batch, ordered):
    result = evaluated(tmp_path, f"batch: {batch}", "Part,Qty\nPin,3", "Part,Price,Pack size\nPin,34,17")
    assert (result.unit_cost, *result.purchases.loc[0, ["ordered", "total"]]) == (6, ordered, 2 * ordered)


def test_the_purchase_list_is_by_supplier_with_minimums(tmp_path):
    parts = "Part,Price,Unit,Min qty,Supplier\nChip,7,each,5,Zeta\nWire,2,m,,Alpha"
    bom = "Part,Qty,Unit,Unit price,Supplier\nChip,1,,,\nWire,250,mm,,\nChip,1,,,\nBox,1,,9,Alpha"
    purchases = evaluated(tmp_path, bom=bom, parts=parts).purchases
    assert purchases[["supplier", "part", "ordered", "total"]].values.tolist() == [
        ["Alpha", "Box", 1, 9],
        ["Alpha", "Wire", 0.25, 0.5],
        ["Zeta", "Chip", 5, 35],
    ]


def test_a_lines_own_price_wins_over_the_catalogue(tmp_path):
    assert evaluated(tmp_path, bom="Part,Qty,Unit price\nChip,2,3", parts=BREAKS).unit_cost == 6


@pytest.mark.parametrize(
    ("sizes", "cubic_mm"),
    [
        ("round bar,55,,,,,265", math.pi / 4 * 55**2 * 265),
        ("square bar,,20,,,,100", 40_000),
        ("hex bar,,10,,,,100", 8660.254),
        ("plate,,200,,10,,300", 600_000),
        ("disc,100,,,10,,", math.pi * 25_000),
        ("tube,50,,,,4,1000", math.pi / 4 * (50**2 - 42**2) * 1000),
        ("box tube,,40,20,,2,1000", (40 * 20 - 36 * 16) * 1000),
    ],
)
def test_stock_is_weighed_by_its_shape(tmp_path, sizes, cubic_mm):
    header = (
        "Part,Qty,Material,Shape,Diameter [mm],Width [mm],Height [mm],Thickness [mm],Wall [mm],Length [mm]"
    )
    result = evaluated(tmp_path, bom=f"{header}\nBlank,1,Steel,{sizes}", materials=STEEL)
    assert (result.mass_kg, result.unit_cost) == pytest.approx((cubic_mm * 7.85e-6, 2 * cubic_mm * 7.85e-6))


def test_the_stock_is_paid_for_and_the_finished_part_is_weighed(tmp_path):
    bom = "Part,Qty,Material,Shape,Width [mm],Length [m],Volume [cm3]\nBlock,1,Steel,square bar,100,0.1,500"
    result = evaluated(tmp_path, bom=bom, materials=STEEL)
    assert (result.unit_cost, result.mass_kg) == pytest.approx((2 * 7.85, 3.925))


def test_pieces_of_a_part_sold_by_the_metre_convert_by_their_length(tmp_path):
    result = evaluated(
        tmp_path, bom="Part,Qty,Length [mm]\nTube,4,750", parts="Part,Price,Unit,Mass [kg]\nTube,10,m,2"
    )
    assert (result.unit_cost, result.mass_kg) == (30, 6)


def test_cells_take_formulas_and_their_own_units(tmp_path):
    bom = "Part,Qty,Unit,Unit price\nHose,2 * reach,m,3\nWire,500 mm,m,4\nLeg,legs,,wage * 6 min"
    assert evaluated(
        tmp_path, "inputs: {reach: 750 mm, legs: 4, wage: 30 / h}", bom
    ).unit_cost == pytest.approx(4.5 + 2 + 12)


@pytest.mark.parametrize(
    ("bom", "message"),
    [
        ("Part,Qty,Unit\nChip,1,kg", 'cell C2: "Chip" is priced in "each"'),
        ("Part,Qty,Unit\nChip,1,box", 'cell C2: "Chip" is priced in "each"'),
        ("Part,Qty\nChip,-1", "cell B2: a quantity cannot be below zero"),
        ("Part,Qty\nChip,2 * arm_count", 'cell B2: there is no name "arm_count"'),
        ("Part,Qty,Material,Mass\nA,1,Steel,3", 'Give the unit in the header, as in "Mass [kg]"'),
        ("Part,Qty,Material,Shape,Length [mm]\nA,1,Steel,round bar,9", "needs a Diameter above zero"),
        ("Part,Qty,Material,Shape\nA,1,Steel,rond bar", 'Did you mean "round bar"?'),
        (
            "Part,Qty,Material,Shape,Diameter [mm],Wall [mm],Length [mm]\nA,1,Steel,tube,9,5,9",
            "cell F2: the wall is",
        ),
    ],
)
def test_what_cannot_be_costed_names_its_cell(tmp_path, bom, message):
    assert message in error_of(tmp_path, bom=bom, parts=BREAKS, materials=STEEL)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("Chipp,1,,", 'cell A3: no catalogue has the part "Chipp". Did you mean "Chip"?'),
        ("Laser,1,on request,", 'cell C3: "Laser" has no price: "on request" is not a number.'),
        ("Lens,1,60-200,", '"60-200" is not a number'),
        ("Glue,as needed,,", 'the quantity of "Glue", "as needed", is not a number'),
        ("Plate,1,,Steel", '"Steel" is priced by the kg, so give this line a Mass'),
        ("Plate,1,,Stell", 'no rate card has the material "Stell". Did you mean "Steel"?'),
    ],
)
def test_a_line_with_no_price_is_never_free(tmp_path, line, message):
    result = evaluated(
        tmp_path, bom=f"Part,Qty,Unit price,Material\nBox,1,5,\n{line}", parts=BREAKS, materials=STEEL
    )
    assert (result.complete, result.unit_cost) == (False, 5)
    assert any(message in str(warning) for warning in result.warnings if warning.code == "unpriced-line")


def test_a_lines_own_total_counts_and_is_pointed_out(tmp_path):
    result = evaluated(tmp_path, bom="Part,Qty,Unit price,Total\nScrews,50,4,4\nMotor,2,30,60\nBelt,3,2,6")
    assert (result.unit_cost, [(w.code, w.where.row) for w in result.warnings]) == (70, [("line-total", 2)])


def test_many_unpriced_lines_are_all_named(tmp_path):
    result = evaluated(
        tmp_path, bom="Part,Qty,Unit price\nBox,1,5\n" + "\n".join(f"P{n},1," for n in range(23))
    )
    assert [each.where.row for each in result.warnings[-1].instances] == list(range(3, 26))


def test_a_zero_price_and_a_blank_quantity_are_pointed_out(tmp_path):
    result = evaluated(tmp_path, bom="Part,Qty,Unit price\nBox,,5\nLid,1,0\nPin,2,1")
    assert (result.unit_cost, sorted(codes(result))) == (7, ["blank-quantity", "zero-price"])


def test_totals_for_whole_packs_are_pointed_out_once(tmp_path):
    bom = "Part,Qty,Pack size,Unit price,Total\nNut,30,100,5,5\nBolt,60,50,10,20\nMotor,2,1,30,60"
    (warning,) = evaluated(tmp_path, bom=bom).warnings
    assert "2 lines" in warning.message
    assert "would cost 11.50 less" in warning.message  # 25 against 1.50 + 12
