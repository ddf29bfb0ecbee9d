"""Checks on a figure that stands for an amount of money or a rate."""

import numpy as np

from costing.arrays import LARGEST
from costing.formulas.display import percent, significant
from costing.formulas.scope import Figure
from costing.formulas.tree import adds_percentage
from costing.problems import InputError, Problems, bad_input


def require_value(figure: Figure) -> Figure:
    if np.isnan(figure.value).any():
        message = f"{figure.name} uses a figure that does not exist, such as a mass that no line gives."
        raise bad_input("no-value", message, figure.origin)
    return figure


def check_amount(figure: Figure, problems: Problems) -> None:
    """Raises InputError if it has no value that can be worked with."""
    require_value(figure)
    if np.any(np.abs(figure.value) >= LARGEST):
        raise bad_input("too-large", f"{figure.name} is too large to work with.", figure.origin)
    if figure.formula and adds_percentage(figure.formula.tree):
        message = (
            f'in "{figure.formula.text}" a percentage is counted as money: 10% is 0.10. '
            "Say what it is a share of, as in 10% * bom_cost."
        )
        problems.warn("share-of-nothing", message, figure.origin)


def lacks_percent_sign(figure: Figure, value: float) -> InputError:
    """The error for a rate such as 10, which is more likely a slip for 10 %."""
    shown = significant(value)
    message = f"{figure.name} is {shown}, which means {percent(value, 0)}. Write it with %, as in {shown}%."
    return bad_input("out-of-range", message, figure.origin)
