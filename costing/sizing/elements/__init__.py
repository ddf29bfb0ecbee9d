"""The elements that sizing steps name. Each module here registers its own when imported."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from costing.sizing.element import ELEMENTS, Element


@cache
def all_elements() -> Mapping[str, Element]:
    for module in iter_modules(__path__):
        import_module(f"{__name__}.{module.name}")
    return ELEMENTS
