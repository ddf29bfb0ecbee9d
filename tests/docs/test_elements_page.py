"""docs/elements.md is what docs/make_elements.py writes from today's elements."""

import runpy

import pytest

from costing.sizing.elements import all_elements
from tests.builders import ROOT


@pytest.fixture(scope="module")
def script():
    return runpy.run_path(str(ROOT / "docs" / "make_elements.py"))


@pytest.fixture(scope="module")
def page(script):
    return script["page"]()


def test_the_page_is_up_to_date(script, page):
    if script["PAGE"].read_text("utf-8") != page:
        pytest.fail(f"docs/elements.md is out of date. Renew it with: {script['COMMAND']}", pytrace=False)


def test_every_element_is_in_the_index_and_has_an_entry(page):
    for name in all_elements():
        assert f"[`{name}`](#{name})" in page
        assert f"\n### {name}\n" in page


def test_defaults_and_ranges_are_in_the_unit_of_their_row(page):
    assert "| `modulus` | GPa | 210 | > 0 |" in page
    assert "| `torque` | N m | *needed* | ≥ 0 |" in page
