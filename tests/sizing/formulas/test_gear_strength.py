import pytest
from pytest import approx

from costing.sizing.formulas.gear_strength import gear_tip_factor


@pytest.mark.parametrize(
    ("teeth", "form", "correction"),
    [(17, 2.97, 1.52), (20, 2.80, 1.55), (30, 2.52, 1.625), (50, 2.32, 1.70), (100, 2.18, 1.79)],
)
def test_the_tip_factor_matches_the_usual_table_for_the_standard_rack(teeth, form, correction):
    # The table is read from charts, to three figures.
    assert gear_tip_factor(teeth) == approx(form * correction, rel=0.01)
