import pytest

from costing.sizing.formulas.fatigue import marin_surface_factor


def test_an_unknown_finish_lists_the_known_ones():
    with pytest.raises(ValueError, match="machined"):
        marin_surface_factor(500e6, "shiny")
