from pathlib import Path

import openpyxl
import pytest

CATALOGUE = Path(__file__).parents[3] / "catalogues" / "gears.xlsx"


@pytest.fixture(scope="module")
def parts():
    header, *rows = openpyxl.load_workbook(CATALOGUE)["Parts"].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def cheapest(parts, category, teeth, torque):
    fitting = [p for p in parts if (p["Category"], p["Teeth"]) == (category, teeth)]
    return min((p for p in fitting if p["Rated torque [N m]"] >= torque), key=lambda p: p["Price"])


@pytest.mark.parametrize(("teeth", "torque", "price"), [(65, 300, 92.16), (100, 461.5, 131.81)])
def test_the_bed_lifts_own_gears_are_the_cheapest_of_module_4_that_carry_its_motor(
    parts, teeth, torque, price
):
    module_4 = [part for part in parts if part["Module [mm]"] == 4]
    assert cheapest(module_4, "Spur gear", teeth, torque)["Price"] == price


@pytest.mark.parametrize(
    ("category", "teeth", "torque"),
    [
        ("Spur gear", 65, 370),
        ("Spur gear", 100, 570),
        ("Spur gear", 15, 450),
        ("Spur gear", 45, 1300),
        ("Bevel gear", 25, 1250),
        ("Bevel gear", 63, 3000),
        ("Hobby spur gear", 24, 11),
        ("Hobby spur gear", 48, 21),
        ("Hobby bevel gear", 24, 4.2),
    ],
)
def test_the_machines_find_a_dearer_gear_at_well_over_twice_their_load(parts, category, teeth, torque):
    assert (
        cheapest(parts, category, teeth, 2.5 * torque)["Price"]
        > cheapest(parts, category, teeth, torque)["Price"]
    )
