import inspect
import re

import pytest

from costing import sizing

SOURCES = r"Reference:|Shigley|ISO \d|DIN \d|EN \d|Mofokeng|Coulomb"


@pytest.mark.parametrize("name", sizing.__all__)
def test_a_public_formula_gives_its_range_its_reference_and_an_example(name):
    text = " ".join(inspect.getdoc(getattr(sizing, name)).split())
    assert "Valid " in text
    assert re.search(SOURCES, text)
    assert ">>> " in text
