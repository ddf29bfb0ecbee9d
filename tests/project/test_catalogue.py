import pytest

from tests.builders import codes, error_of, evaluated

OLD = """Part,Price,Unit,Min qty,Mass [kg]
         Tube,10,m,,2
         Tube,8,m,5,
         Nut,1,each,,0.1"""
BOM = "Part,Qty,Unit\nTube,6000,mm\nNut,1,"
BOTH = "catalogues: [parts.csv, new.csv]"


def test_a_later_list_replaces_all_breaks_and_keeps_what_it_leaves_out(tmp_path):
    (tmp_path / "new.csv").write_text("Artikelnummer;Preis\ntube;9,50\nNut;\n")
    result = evaluated(tmp_path, BOTH, BOM, OLD)
    assert (result.unit_cost, result.mass_kg) == (6 * 9.5 + 1, pytest.approx(12.1))
    assert result.lines["price_from"][0].endswith("new.csv, cell B2")


def test_a_later_list_with_no_pack_sizes_is_doubted(tmp_path):
    (tmp_path / "new.csv").write_text("Part,Price\nNut,12\n")
    assert codes(evaluated(tmp_path, BOTH, "Part,Qty\nNut,1", "Part,Price,Pack size\nNut,10,100")) == [
        "pack-size-unclear"
    ]


def test_a_part_listed_twice_takes_the_higher_price_and_names_both_cells(tmp_path):
    result = evaluated(tmp_path, bom="Part,Qty\nNut,1", parts="Part,Price\nNut,3\nBolt,1\nNut,4\nBolt,2")
    (warning,) = result.warnings
    assert result.unit_cost == 4
    assert (warning.code, "cell B4" in str(warning.where), "cell B2" in warning.message) == (
        "duplicate-part",
        True,
        True,
    )


def test_currencies_convert_and_need_a_rate_only_when_used(tmp_path):
    parts = "Part,Price,Currency\nMotor,100,USD\nBelt,50,GBP\nNut,2,"
    assert (
        evaluated(tmp_path, "exchange_rates: {USD: 0.9}", "Part,Qty\nMotor,2\nNut,1", parts).unit_cost == 182
    )
    assert "parts.csv, cell B3: this is in GBP" in error_of(tmp_path, "", "Part,Qty\nBelt,1", parts)


def test_a_price_may_be_a_formula_or_words(tmp_path):
    parts = "Part,Price\nCable,2 * copper + 1\nLaser,on request\nLens,60-200"
    result = evaluated(tmp_path, "inputs: {copper: 4}", "Part,Qty\nCable,1\nLaser,1\nLens,1", parts)
    assert (result.unit_cost, result.lines["priced"].tolist()) == (9, [True, False, False])


@pytest.mark.parametrize(("row", "cell"), [("Nut,-1,1", "B2"), ("Nut,1,0", "C2")])
def test_impossible_terms_are_errors(tmp_path, row, cell):
    assert f"parts.csv, cell {cell}" in error_of(
        tmp_path, "", "Part,Qty\nNut,1", f"Part,Price,Pack size\n{row}"
    )
