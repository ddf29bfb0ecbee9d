"""Units as people type them. Each is understood, or is an error at its own cell."""

import pytest

import costing
from tests.builders import cli, codes, error_of, evaluated, write_project

USD = "exchange_rates: {USD: 0.5}"
PLATE = "Part,Qty,Material,Mass [kg]\nPlate,1,Steel,4"
KILOS = "kgs Kg KG kilo Kilogramm chilo kilogramów quilo кг 公斤 キロ EUR/kg €/KG"
PIECES = "pcs PCS Stk. Stück ud unité pezzi ks szt. un. peça шт. 个 piece(s) EUR/pc"
METRES = "metres Meter lfm metros mètre metri bm mb м 米"
HOURS = "hrs HR Std. hora heure ora hod godz. ч час 小时 時間"


def alone(folder, text):
    (folder / "bom.csv").write_text(text, "utf-8")
    return costing.evaluate(costing.load(folder / "bom.csv"))


@pytest.mark.parametrize(
    ("unit", "price"),
    [
        *((unit, 2) for unit in (*KILOS.split(), "per kg", "EUR per kg")),
        *(
            ("EUR/t", 2000),
            ("Tonnen", 2000),
            ("€/100 kg", 200),
            ("bag (25 kg)", 50),
            ("USD/kg", 4),
            ("$/kg", 4),
        ),
    ],
)
def test_a_material_at_two_euros_a_kg(tmp_path, unit, price):
    result = evaluated(tmp_path, USD, PLATE, materials=f"Material,Price,Unit\nSteel,{price},{unit}")
    assert (result.unit_cost, codes(result)) == (pytest.approx(8), [])


@pytest.mark.parametrize(
    ("unit", "pieces"),
    [
        *((unit, 1) for unit in (*PIECES.split(), "set", "-")),
        *((unit, 50) for unit in ("box of 50", "50/box", "50 pcs per box", "Karton à 50", "50-pack")),
        *(("pack (100)", 100), ("dozen", 12), ("Dutzend", 12), ("pair", 2), ("EUR/100 pcs", 100)),
    ],
)
def test_six_bolts_at_three_each(tmp_path, unit, pieces):
    result = evaluated(tmp_path, "", "Part,Qty\nBolt,6", f"Part,Price,Unit\nBolt,{3 * pieces},{unit}")
    assert (result.unit_cost, codes(result)) == (pytest.approx(18), [])


@pytest.mark.parametrize("metre", METRES.split())
def test_a_metre_in_a_bom_a_catalogue_a_header_and_a_cell(tmp_path, metre):
    bom = f"Part,Qty,Unit,Length [{metre}]\nHose,2,{metre},\nHose,3 {metre},,\nHose,1,each,5"
    result = evaluated(tmp_path, "", bom, "Part,Price,Unit\nHose,0.1,cm")
    assert (result.unit_cost, codes(result)) == (pytest.approx(100), [])
    parts = f"Part,Price [EUR/{metre}]\nHose,10"
    assert evaluated(tmp_path, "", "Part,Qty,Unit\nHose,500,mm", parts).unit_cost == pytest.approx(5)


@pytest.mark.parametrize(
    "unit", [*(f"€/{hour}" for hour in HOURS.split()), "per hour", "eur per h", "EUR / 60 min"]
)
def test_a_wage_of_thirty_an_hour(tmp_path, unit):
    assert evaluated(tmp_path, rates=f"Name,Value,Unit\nwage,30,{unit}").value("wage", "/h") == pytest.approx(
        30
    )


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(("Length [MM]", "38.1"), ("Length (MM)", "38.1"), ("Length", "38.1 MM"), ("Length", "3 * 12.7 MM")),
        *(
            ("Length", '"1 1/2"""'),
            ("Length [mm]", "4 * 3/8 in"),
            ("Length [in]", "1 1/2"),
            ("Length", "1½ in"),
        ),
    ],
)
def test_an_inch_and_a_half(tmp_path, header, cell):
    result = evaluated(tmp_path, "", f"Part,Qty,{header}\nRod,1,{cell}", "Part,Price,Unit\nRod,1,mm")
    assert (result.unit_cost, codes(result)) == (pytest.approx(38.1), [])


@pytest.mark.parametrize(("header", "cell"), [("Load [KN]", "2"), ("Load [MN]", "0.002"), ("LOAD", "2000 n")])
def test_capitals_that_leave_no_doubt(tmp_path, header, cell):
    yaml = "sizing: {hook: {part: H, require: {Holds: part.load >= 1 kN}}}"
    result = evaluated(tmp_path, yaml, parts=f"Part,Price,{header}\nH,1,{cell}")
    assert result.value("hook.load", "N") == pytest.approx(2000)


@pytest.mark.parametrize("header", ["LOAD [MN]", "Load [mn]"])
def test_capitals_that_leave_doubt_are_asked_about(tmp_path, header):
    yaml = "sizing: {hook: {part: H, require: {Holds: part.load >= 1 kN}}}"
    text = error_of(tmp_path, yaml, parts=f"Part,Price,{header}\nH,1,2")
    assert "cell C1" in text
    assert "millinewton or a meganewton" in text


@pytest.mark.parametrize(
    ("unit", "question"), [("ton", "2,000 lb"), ("box", "how many it holds"), ("furlong", "not a unit")]
)
def test_an_unclear_unit_is_asked_about_unless_the_line_is_bought_by_it(tmp_path, unit, question):
    parts = f"Part,Price,Unit\nSand,7,{unit}"
    for text in (
        error_of(tmp_path, "", "Part,Qty\nSand,2", parts),
        error_of(tmp_path, "", f"Part,Qty,Unit\nSand,2,{unit}", "Part,Price\nSand,7"),
        error_of(tmp_path, "", PLATE, materials=f"Material,Price,Unit\nSteel,7,{unit}"),
        error_of(
            tmp_path,
            "",
            f"Part,Qty,Unit,Material,Mass [kg]\nArm,2,{unit},Steel,1",
            materials="Material,Price\nSteel,7",
        ),
        error_of(tmp_path, rates=f"Name,Value,Unit\nsand,7,EUR/{unit}"),
    ):
        assert "cell C2" in text
        assert question in text
    result = evaluated(tmp_path, "", f"Part,Qty,Unit\nSand,2,{unit.upper()}", parts)
    assert (result.unit_cost, codes(result)) == (14, [])


@pytest.mark.parametrize(
    ("line", "cost"), [("2,boxes", 100), ("2 dozen,", 24), ("3,pairs", 6), ("1,pack of 10", 10)]
)
def test_a_line_counted_in_multiples(tmp_path, line, cost):
    result = evaluated(tmp_path, "", f"Part,Qty,Unit\nBolt,{line}", "Part,Price,Unit\nBolt,50,box of 50")
    assert (result.unit_cost, codes(result)) == (pytest.approx(cost), [])


def test_a_pair_of_made_parts_is_two_of_them(tmp_path):
    bom = "Part,Qty,Unit,Material,Mass [kg],Process\nLeg,1,pair,Steel,4,Cut"
    result = evaluated(
        tmp_path, "", bom, materials="Material,Price\nSteel,2", processes="Process,Cost\nCut,3"
    )
    assert (result.unit_cost, codes(result)) == (22, [])


@pytest.mark.parametrize(
    ("pack", "unit", "cost"), [("2 dozen", "", 1), ("box of 24", "", 1), ("1 kg", "g", 0.024)]
)
def test_a_pack_size_with_its_own_unit(tmp_path, pack, unit, cost):
    result = evaluated(tmp_path, "", "Part,Qty\nA,1", f"Part,Price,Unit,Pack size\nA,24,{unit},{pack}")
    assert (result.unit_cost, codes(result)) == (pytest.approx(cost), [])


def test_a_currency_in_a_unit_must_agree_with_the_currency_column(tmp_path):
    for text in (
        error_of(tmp_path, USD, PLATE, materials="Material,Price,Unit,Currency\nSteel,2,USD/kg,EUR"),
        error_of(tmp_path, USD, rates="Name,Value,Unit,Currency\nwage,2,USD/h,EUR"),
        error_of(tmp_path, USD, "Part,Qty,Unit,Unit price,Currency\nOil,2,USD/l,3,EUR"),
    ):
        assert "cell C2" in text
        assert "says USD" in text
    assert evaluated(tmp_path, USD, "Part,Qty,Unit,Unit price\nOil,2,USD/l,3").unit_cost == 3


@pytest.mark.parametrize(
    ("bom", "materials"),
    [
        (PLATE, "Material,Price,Unit\nSteel,2,each"),
        (PLATE, "Material,Price [EUR/t],Unit\nSteel,2,kg"),
        ("Part,Qty\nSlide,3", "Material,Price,Unit\nSlide,2,pair"),
        ("Part,Qty,Unit price [k€]\nMotor,3,2", "Material,Price\nSteel,2"),
    ],
)
def test_a_unit_that_is_known_but_unlikely_is_pointed_out(tmp_path, bom, materials):
    assert codes(evaluated(tmp_path, "", bom, materials=materials)) == ["unit-unclear"]


@pytest.mark.parametrize(
    ("line", "cost", "doubted"),
    [
        *((f"2,{unit},5", 10, False) for unit in ("ton", "box", "box of 50", "pair", "zork", "M")),
        *(
            (f"{count},,5", cost, False)
            for count, cost in (("2 m", 10), ("1 set", 5), ("4 ST", 20), ("2 rolls", 10))
        ),
        *(("1 set,pcs,5", 5, False), ("4 ST,set,5", 20, False), ("500 mm,,5 /m", 2.5, False)),
        *(("1,,$5/pair", 5, False), ("2,box,$5/box", 10, False), ("24,pcs,$5/dozen", 10, False)),
        *(("500 mm,,5", 2500, True), ("100 pcs,box,5", 500, True), ("25 m,,5", 125, True)),
        *(("2,pcs,$5/roll", 10, True), ("2,m,5 /kg", 10, True)),
    ],
)
def test_a_bom_on_its_own_is_bought_by_its_own_units(tmp_path, line, cost, doubted):
    result = alone(tmp_path, f"Part,Qty,Unit,Unit price\nThing,{line}\n")
    assert (result.unit_cost, codes(result)) == (pytest.approx(cost), ["unit-unclear"] * doubted)


def test_rolls_are_costed_pro_rata_and_ordered_whole(tmp_path):
    write_project(tmp_path, "", "Part,Qty,Unit\nHose,30,m", "Part,Price,Unit\nHose,50,roll of 25 m")
    found = cli("cost", tmp_path, "--purchases", "--json").json
    assert (found["unit_cost"], found["purchases"][0]["total"]) == (pytest.approx(60), 100)
