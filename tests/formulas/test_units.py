import pint
import pytest

from costing.formulas.units import UNITS, UnitError, parse_unit

# pint's spellings, where ours differ.
PINT = {
    "Nm": "N*m",
    "Nmm": "N*mm",
    "mNm": "mN*m",
    "kNm": "kN*m",
    "rev": "turn",
    "revs": "turn",
    "lbs": "lb",
    "°": "deg",
}
OURS_ALONE = {
    "each",
    "ea",
    "pc",
    "pcs",
    "piece",
    "pieces",
    "month",
    "months",
    "quarter",
    "quarters",
    "year",
    "years",
    "yr",
}


def test_every_unit_agrees_with_pint():
    registry = pint.UnitRegistry()
    for symbol in UNITS.keys() - OURS_ALONE:
        spelling = f"{symbol[:-1]}**{symbol[-1]}" if symbol[-1] in "234" else PINT.get(symbol, symbol)
        factor, dimension = UNITS[symbol]
        base = "*".join(f"{name}**{power:g}" for name, power in dimension._asdict().items())
        assert registry.Quantity(1, spelling).to(base).magnitude == pytest.approx(factor, rel=1e-9), symbol


@pytest.mark.parametrize(
    ("text", "factor", "si"), [("g/cm³", 1000, "kg/m^3"), ("kN m", 1000, "N m"), ("/ h", 1 / 3600, "1/s")]
)
def test_compound_units(text, factor, si):
    assert (parse_unit(text).factor, str(parse_unit(text).dimension)) == (pytest.approx(factor), si)


def test_an_unknown_unit_is_refused():
    with pytest.raises(UnitError, match="furlong"):
        parse_unit("furlong/h")
