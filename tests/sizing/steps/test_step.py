import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import costing
from tests.builders import cli, codes, error_of, evaluated, write_project

# At 100 bar, bores of 32, 40, 50 and 63 mm push 8.04, 12.57, 19.63 and 31.17 kN.
PARTS = """Part,Category,Price,Bore [mm],Rod [mm],Rated pressure [bar]
           C63,Cylinder,190,63,36,200
           C32,Cylinder,100,32,22,200
           C40,Cylinder,160,40,22,200
           C50,Cylinder,150,50,28,200
           Weak,Cylinder,2,63,36,50"""
BOM = "Part,Qty,Sized by\nRam,2,ram"
MATERIALS = """Material,Category,Price,Density [kg/m3],Yield strength [MPa]
               Mild,Steel,1,8000,200
               Strong,Steel,3,8000,600
               Dear,Steel,9,8000,900"""


def ram(force="10 kN", more="select: Cylinder"):
    return f"""
    inputs:
      force: {force}
    sizing:
      ram:
        element: hydraulic_cylinder
        force: force
        pressure: 100 bar
        stroke: 100 mm
        {more}
    """


@pytest.mark.parametrize(
    ("force", "part", "price"), [("8 kN", "C32", 100), ("10 kN", "C50", 150), ("20 kN", "C63", 190)]
)
def test_the_cheapest_part_that_passes_is_bought(tmp_path, force, part, price):
    result = evaluated(tmp_path, ram(force), BOM, PARTS)
    assert (result.lines["part"][0], result.unit_cost, codes(result)) == (part, 2 * price, [])


def test_a_cheaper_part_with_no_rating_is_never_bought_and_is_named(tmp_path):
    result = evaluated(tmp_path, ram(), BOM, f"{PARTS}\nUnrated,Cylinder,1,63,36,")
    (warning,) = result.warnings
    assert (result.lines["part"][0], warning.code) == ("C50", "unchecked-candidate")
    assert str(warning.where).endswith("cell F7")


def test_dearer_parts_that_pass_are_counted_too(tmp_path):
    run = cli("size", write_project(tmp_path, ram(), BOM, PARTS))
    assert "C50 (the cheapest of 3 that pass, among 5)" in run.words


def test_when_nothing_passes_the_nearest_is_named_with_its_shortfall(tmp_path):
    (warning,) = evaluated(tmp_path, ram("40 kN"), BOM, PARTS).warnings
    assert (warning.code, warning.where.line) == ("no-part-passes", 4)
    assert 'The nearest, "C63"' in warning.message
    assert "Push: 40 kN against a limit of 31.17 kN, 28 % over" in warning.message


def test_a_pinned_part_is_only_checked(tmp_path):
    result = evaluated(tmp_path, ram(more="part: C32"), BOM, PARTS)
    assert (result.unit_cost, codes(result)) == (200, ["failed-check"])
    assert result.checks.set_index("name").loc["Push", "utilisation"] == pytest.approx(10 / 8.0425, rel=1e-4)


def test_requirements_narrow_the_choice(tmp_path):
    more = "select: Cylinder\n        require: {Slim: part.bore < 45 mm, Fast: ram.swept_volume <= 1 l}"
    assert evaluated(tmp_path, ram(more=more), BOM, PARTS).lines["part"][0] == "C40"


def test_a_step_needs_no_element_to_select(tmp_path):
    yaml = "sizing: {ram: {select: Cylinder, require: {Fits: part.rod == 22 mm, Big: part.bore >= 60 mm}}}"
    result = evaluated(tmp_path, yaml, BOM, PARTS)
    assert (result.lines["part"][0], codes(result)) == ("C40", ["no-part-passes"])


def test_a_free_size_drives_stock_mass_and_cost(tmp_path):
    bom = "Part,Qty,Material,Shape,Width [mm],Length [mm]\nPad,1,Mild,square bar,ram.bore + 10 mm,100"
    result = evaluated(tmp_path, ram(more=""), bom, materials=MATERIALS)
    assert (result.value("ram.bore", "mm"), result.unit_cost) == pytest.approx((40, 2))


def test_the_cheapest_material_that_passes_goes_to_the_line(tmp_path):
    yaml = "sizing: {tie: {material: Steel, require: {Holds: material.yield_strength >= 250 MPa}}}"
    assert (
        evaluated(tmp_path, yaml, "Part,Qty,Mass [kg],Sized by\nTie,1,2,tie", materials=MATERIALS).unit_cost
        == 6
    )


def test_a_dearer_price_moves_the_choice(tmp_path):
    result = evaluated(tmp_path, ram(), BOM, PARTS, overrides={"prices.C50": [150, 170]})
    assert (result.unit_cost.tolist(), result.value("ram.bore", "mm").tolist()) == ([300, 320], [50, 40])


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return costing.load(write_project(tmp_path_factory.mktemp("ram"), ram(), BOM, PARTS))


@given(st.lists(st.floats(1, 60), min_size=2, max_size=20))
def test_more_load_never_selects_a_weaker_part(project, forces):
    result = costing.evaluate(project, {"force": (sorted(forces), "kN")})
    assert (np.diff(result.value("ram.bore", "mm")) >= 0).all()
    assert (np.diff(result.unit_cost) >= 0).all()


@pytest.mark.parametrize(
    ("yaml", "message"),
    [
        (
            ram("10 kg"),
            'line 6: step "ram": force must be a value in kN or the like, but it is a value in kg.',
        ),
        (ram("-1 kN"), 'line 6: step "ram": force is -1 kN, but must be above 0 kN.'),
        (ram(more="bore: 20 mm\n        rod: 30 mm"), 'step "ram":'),
        (
            ram(more="strok: 1 m"),
            'line 9: step "ram": hydraulic_cylinder has no input "strok". Did you mean "stroke"?',
        ),
        (
            ram(more="select: Cylinders"),
            'line 9: step "ram": no catalogue has the Category "Cylinders". Did you',
        ),
        (ram(more="part: C33"), 'line 9: step "ram": no catalogue has the part "C33"'),
        (
            ram(more="select: Cylinder\n        bore: 63 mm"),
            'line 10: step "ram": bore is a property of the part',
        ),
        (ram(more="wall_pressure: high"), "wall_pressure must be one of"),
        (ram(more="speed: ram.flow / 1 m2"), "in a loop"),
        ("sizing: {ram: {element: hydraulic_cylindre}}", 'Did you mean "hydraulic_cylinder"'),
        ("sizing: {ram: {element: hydraulic_cylinder}}", 'step "ram": force in kN is needed'),
        ("sizing: {ram: {select: Cylinder, require: {A: part.bor > 0}}}", 'Did you mean "bore"?'),
        (
            "sizing: {ram: {select: Cylinder, require: {A: 1 > 0}}}",
            "has no check that depends on what it selects",
        ),
        (
            ram().replace("ram:", "rams:"),
            'bom.csv, cell C2: there is no sizing step "ram". Did you mean "rams"?',
        ),
    ],
)
def test_errors_name_the_step_and_line(tmp_path, yaml, message):
    assert message in error_of(tmp_path, yaml, BOM, PARTS)


MOTORS = "Part,Category,Price,Top [N m],Shaft [mm]\nSmall,Motor,10,1,8\nLarge,Motor,50,90,8"
FITS = "require: {Fits: part.shaft == 8 mm}"


@pytest.mark.parametrize(
    ("step", "lack"),
    [
        (f"element: ac_motor, power: 1 kW, select: Motor, {FITS}", "(rated_power, rated_speed)"),
        (
            "element: air_valve, bore: 40 mm, stroke: 1 m, stroke_time: 2 s, pressure: 6 bar, part: Small",
            "rated_cv",
        ),
        ("element: sliding_friction, weight: 9 N, friction_coefficient: 0.1, part: Small", "no column that"),
    ],
)
def test_a_part_that_its_element_cannot_check_is_pointed_out(tmp_path, step, lack):
    [warning] = evaluated(tmp_path, f"sizing: {{ram: {{{step}}}}}", BOM, MOTORS).warnings
    assert (warning.code, warning.where.line) == ("unchecked-part", 1)
    assert '"Small"' in warning.message and lack in warning.message


@pytest.mark.parametrize(
    "step",
    [
        "element: gear_motor, torque: 40 N m, speed: 10 rpm, select: Motor, "
        "rated_torque: part.top, rated_speed: 20 rpm",
        f"element: sliding_friction, weight: 9 N, friction_coefficient: 0.1, select: Motor, {FITS}",
    ],
)
def test_a_part_that_the_step_checks_by_other_names_is_not(tmp_path, step):
    assert codes(evaluated(tmp_path, f"sizing: {{ram: {{{step}}}}}", BOM, MOTORS)) == []


def test_a_rating_that_is_headed_as_the_load_is_told_its_name(tmp_path):
    yaml = "sizing: {ram: {element: gear_motor, torque: 50 Nm, speed: 20 rpm, part: M}}"
    assert 'call it "Rated torque"' in error_of(tmp_path, yaml, BOM, "Part,Price,Torque [Nm]\nM,300,200")
