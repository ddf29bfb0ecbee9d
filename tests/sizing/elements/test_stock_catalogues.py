"""The stock and fastener workbooks agree with the formulas, so a mistyped property cannot pass a check."""

from pathlib import Path

from pytest import approx
from python_calamine import CalamineWorkbook

from costing.sizing.elements.shared.profile import Profile
from costing.sizing.formulas.joints import bolt_stress_area
from tests.sizing.structures import MM

CATALOGUES = Path(__file__).parents[3] / "catalogues"


def parts(name):
    headers, *rows = CalamineWorkbook.from_path(CATALOGUES / name).get_sheet_by_name("Parts").to_python()
    return [{header: cell for header, cell in zip(headers, row, strict=True) if cell != ""} for row in rows]


def test_stock_properties_follow_from_the_dimensions():
    bars = [part for part in parts("stock.xlsx") if part["Unit"] == "m"]
    assert len({part["Section"] for part in bars}) == 7
    for part in bars:
        sizes = {key.removesuffix(" [mm]").lower(): part[key] * MM for key in part if key.endswith(" [mm]")}
        sizes.pop("bore", None)
        sharp, _, _ = Profile(part["Section"], **sizes).fit(lambda _: [])
        # Rounded corners and tapered flanges take up to a fifth off; root fillets add up to 6.1 %.
        tolerance = {"box": 0.2, "channel": 0.2, "I": 0.07}.get(part["Section"], 1e-4)
        tabulated = (
            part["Area [cm2]"] * 1e-4,
            part["Second moment [cm4]"] * 1e-8,
            part["Section modulus [cm3]"] * 1e-6,
            part["Weak second moment [cm4]"] * 1e-8,
        )
        assert tabulated == approx(sharp[:4], rel=tolerance, abs=0), part["Part"]
        assert part["Mass [kg]"] == approx(7850 * tabulated[0], rel=1e-3), part["Part"]


def test_bolts_have_the_stress_area_of_their_thread():
    bolts = [part for part in parts("fasteners.xlsx") if part["Category"] == "Bolt"]
    assert bolts
    for part in bolts:
        area = bolt_stress_area(part["Diameter [mm]"] * MM, part["Pitch [mm]"] * MM)
        assert part["Stress area [mm2]"] == approx(area / MM**2, rel=5e-3), part["Part"]
