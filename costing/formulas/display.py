"""Numbers as people read them. Nothing else in the product rounds."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

from costing.arrays import first
from costing.formulas.units import PLAIN, Dimension, Quantity, parse_unit

_USUAL_UNITS = ("mm", "mm2", "cm3", "mm4", "MPa", "deg", "rpm", "h", "/h", "/kg", "/m", "/m2", "l/min")
_WIDE = Context(prec=400)


def fixed(value: float, decimals: int = 2) -> str:
    """With thousands grouped, rounded half up as a spreadsheet does.

    >>> fixed(2.675), fixed(-1234.5, 0), fixed(-0.001)
    ('2.68', '-1,235', '0.00')
    """
    if not math.isfinite(value):
        return "none"
    rounded = Decimal(f"{value:.14g}").quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP, _WIDE)
    return f"{rounded if rounded else abs(rounded):,f}"


def significant(value: float, digits: int = 4) -> str:
    """To about `digits` figures, never cutting a whole number and with no trailing zeros.

    >>> significant(0.00485), significant(12345.678), significant(2.50)
    ('0.00485', '12,346', '2.5')
    """
    if value == 0 or not math.isfinite(value):
        return fixed(value, 0)
    if not 1e-7 < abs(value) < 1e15:
        return f"{value:.{digits}g}"
    text = fixed(value, max(0, digits - 1 - math.floor(math.log10(abs(value)))))
    return text.rstrip("0").rstrip(".") if "." in text else text


def price(value: float) -> str:
    """Two decimals, or more where a small price needs them.

    >>> price(0.00485), price(0.4), price(1612.784)
    ('0.00485', '0.40', '1,612.78')
    """
    return (
        significant(value, 3) if 0 < abs(value) < 1 and abs(value - round(value, 2)) > 1e-9 else fixed(value)
    )


def percent(fraction: float, decimals: int = 1) -> str:
    return f"{fixed(100 * fraction, decimals)} %" if math.isfinite(fraction) else "none"


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "line"), counted(1200, "line")
    ('1 line', '1,200 lines')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def usual_unit(dimension: Dimension) -> str:
    """The unit in which engineers expect a value of this dimension."""
    return next((unit for unit in _USUAL_UNITS if parse_unit(unit).dimension == dimension), str(dimension))


def in_unit(value: float, unit: str, digits: int = 4) -> str:
    """An SI value in a unit.

    >>> in_unit(0.0489, "mm"), in_unit(30 / 3600, "/h")
    ('48.9 mm', '30/h')
    """
    number = significant(value / parse_unit(unit).factor, digits)
    return (
        number if not unit or not math.isfinite(value) else f"{number}{'' if unit[0] == '/' else ' '}{unit}"
    )


def shown(quantity: Quantity, unit: str | None = None) -> str:
    """A quantity (its first draw) in `unit`, or in the usual one. Plain numbers keep their cents."""
    value = first(quantity.value)
    if quantity.dimension == PLAIN and not unit and abs(value) >= 100:
        return fixed(value).removesuffix(".00")
    return in_unit(value, usual_unit(quantity.dimension) if unit is None else unit, 5)
