"""How a header or a label becomes a name that formulas can use."""

import re


def slug(label: str) -> str:
    """Lower case, with one underscore for each run of anything but letters and digits.

    >>> slug(" Rated  torque "), slug("Bought-in parts")
    ('rated_torque', 'bought_in_parts')
    """
    return re.sub(r"[\W_]+", "_", label.casefold()).strip("_")
