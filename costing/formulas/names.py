"""How a header or a label becomes a name that formulas can use, and back."""

import re


def slug(label: str) -> str:
    """Lower case, with one underscore for each run of anything but letters and digits.

    >>> slug(" Rated  torque "), slug("Bought-in parts")
    ('rated_torque', 'bought_in_parts')
    """
    return re.sub(r"[\W_]+", "_", label.casefold()).strip("_")


def label_of(name: str) -> str:
    """A name as a header would spell it.

    >>> label_of("set_up_time"), label_of("depth_of_cut")
    ('Set-up time', 'Depth of cut')
    """
    return name.replace("set_up", "set-up").replace("_", " ").capitalize()
