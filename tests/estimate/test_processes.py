import pytest

from tests.builders import error_of, evaluated

CARD = {
    "materials": "Material,Price,Density [g/cm3]\nSteel,25,7.85\nPLA,,1.25",
    "rates": """Name,Value,Unit,Source
                shop,60,EUR/h,
                Print rate,700,/kg,assumed
                die_base,1000,USD,""",
    "processes": """Process,Cost,Set-up,Tooling,Tool life,Includes material
                    Drilling,3 min * shop,20 min * shop,,,
                    Printing,mass * print_rate,65,,,yes
                    Sheet,2.2 * mass + 114 * cut_length * thickness^0.2 + 9.6 * bends,,,,yes
                    Stamping,material_cost * 1.5,,die_base,100,yes
                    Painting,mass * 2 / kg,,,,""",
    "variables": """Process,Variable,Taken in,Min,Max,Default
                    Sheet,mass,kg,,,
                    Sheet,cut_length,m,,,
                    Sheet,thickness,m,1 mm,3 mm,
                    Sheet,bends,,,,0""",
}
SHEET = "Part,Qty,Material,Mass [g],Cut length [mm],Thickness [mm],Bends,Process\nBase,1,Steel,163,593.79,{},{},Sheet"
RATE = "exchange_rates: {USD: 0.9}"


def test_twenty_minutes_of_set_up_and_three_a_piece_make_twenty_six_for_two(tmp_path):
    assert evaluated(tmp_path, bom="Part,Qty,Process\nHole,2,Drilling", **CARD).unit_cost == pytest.approx(26)


def test_set_up_is_charged_once_for_a_part_and_a_batch(tmp_path):
    bom = "Part,Qty,Process\nHole,2,Drilling\nHole,1,Drilling\nSlot,1,Drilling"
    assert evaluated(tmp_path, "batch: 10", bom, **CARD).unit_cost == pytest.approx(4 * 3 + 2 * 20 / 10)


def test_an_empirical_formula_takes_its_variables_in_its_own_units(tmp_path):
    # The base plate of Mofokeng (2023), figure 48.
    assert evaluated(tmp_path, bom=SHEET.format(1.6, 2), **CARD).unit_cost == pytest.approx(38.238, abs=5e-4)
    assert evaluated(tmp_path, bom=SHEET.format(1.6, ""), **CARD).unit_cost == pytest.approx(
        38.238 - 19.2, abs=5e-4
    )


@pytest.mark.parametrize(
    ("bom", "message"),
    [
        (SHEET.format(4, 0), "cell F2: thickness is 4 mm, but Sheet is costed for at most 3 mm"),
        (SHEET.format("", 0), "needs thickness: fill in this cell."),
        (
            "Part,Qty,Process\nA,1,Driling",
            'cell C2: no rate card has the process "Driling". Did you mean "Drilling"?',
        ),
        ("Part,Qty,Process\nA,1,Printing", "needs mass: give the line a Mass"),
    ],
)
def test_what_a_process_cannot_cost_names_its_cell(tmp_path, bom, message):
    assert message in error_of(tmp_path, bom=bom, **CARD)


def test_a_prototype_has_its_own_process_material_and_batch(tmp_path):
    bom = """Part,Qty,Material,Prototype material,Volume [cm3],Process,Prototype process
             Lid,2,Steel,PLA,40,Stamping,Printing"""
    yaml = (
        f"{RATE}\nbatch: 50\nunit_costs: {{Freight: 10% * bom_cost, Test: {{amount: 7, stage: prototype}}}}"
    )
    production, prototype = (
        evaluated(tmp_path, yaml, bom, stage=stage, **CARD) for stage in ("production", "prototype")
    )
    assert (production.unit_cost, production.tooling_cost) == pytest.approx((2 * 0.314 * 25 * 1.5 * 1.1, 900))
    assert (prototype.unit_cost, prototype.tooling_cost) == pytest.approx(
        ((2 * 0.05 * 700 + 65) * 1.1 + 7, 0)
    )
    assert (prototype.complete, production.value("prototype.unit_cost")) == (True, prototype.unit_cost)
    assert prototype.assumed_share == pytest.approx(135 / 155.5)


def test_an_assembly_adds_its_own_process_on_the_mass_of_its_parts(tmp_path):
    bom = """Level,Part,Qty,Material,Mass [kg],Process
             1,Frame,2,,,Painting
             2,Leg,4,Steel,0.5,"""
    result = evaluated(tmp_path, bom=bom, **CARD)
    assert (result.unit_cost, result.mass_kg) == (2 * (2 * 25 + 2 * 2), 4)
    assert result.categories.values.tolist() == [["Stock", 100], ["Assembly work", 8]]


def test_a_made_part_with_no_material_is_not_free_of_it(tmp_path):
    assert not evaluated(tmp_path, bom="Part,Qty,Mass [kg],Process\nLeg,1,2,Drilling", **CARD).complete


def test_tools_can_be_quoted_and_shared(tmp_path):
    bom = """Part,Qty,Unit price,Material,Mass [kg],Process,Tool cost,Tool share
             Lid,1,,Steel,1,Stamping,,
             Lid,3,,Steel,1,Stamping,,
             Clip,1,,Steel,1,Stamping,400,50%
             Seal,1,2,,,,70,"""
    result = evaluated(tmp_path, RATE, bom, **CARD)
    assert (result.tooling_cost, result.value("tooling.stamping")) == pytest.approx((900 + 200 + 70, 1100))
