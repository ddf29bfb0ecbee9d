"""Reads the answers that a question offers."""

import re

_OPTION = r'--[a-z-]+ (?:"[^"]+"|\S+)'
_ANSWER = re.compile(rf"({_OPTION}(?: {_OPTION})*) \(.*?\) gives (-?[\d,]+\.\d\d)")


def answers(problem):
    """The total that each answer promises, by its options."""
    text = problem if isinstance(problem, str) else problem.message
    return {options: float(total.replace(",", "")) for options, total in _ANSWER.findall(text)}
