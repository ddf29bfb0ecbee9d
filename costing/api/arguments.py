"""Checks the arguments of the public functions. A message names an argument as the command's option."""

import math
from collections.abc import Mapping
from contextlib import suppress
from numbers import Integral

from costing.model.model import STAGES
from costing.problems import Origin, bad_input
from costing.project.project import Project


def loaded(project: object) -> Project:
    if not isinstance(project, Project):
        raise TypeError(f"this takes a Project, not a {type(project).__name__}. Get one from costing.load.")
    return project


def require_stage(stage: str) -> None:
    if stage not in STAGES:
        raise bad_input("bad-value", f'the stage is "prototype" or "production", not "{stage}".')


def require_whole(option: str, number: object, least: int = 0, most: float = math.inf) -> None:
    if not (isinstance(number, Integral) and least <= int(number) <= most):
        span = f"from {least} to {most:,}" if most < math.inf else f"of {least} or more"
        raise bad_input("bad-option", f"give a whole number {span}.", Origin(f"{option} {number}"))


def exchange_rates(given: Mapping[str, float | str] | None) -> dict[str, float]:
    rates = {}
    for code, typed in (given or {}).items():
        rate = math.nan
        with suppress(TypeError, ValueError):
            rate = float(typed)
        if not 1e-12 < rate < 1e12:
            message = "a rate is a number above zero, such as 0.05."
            raise bad_input("bad-option", message, Origin(f"--rate {code}={typed}"))
        rates[code.upper()] = rate
    return rates
