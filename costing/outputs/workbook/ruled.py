"""A line rule as a spreadsheet's formula."""

from functools import lru_cache

from costing.formulas.excel import Rank, Term
from costing.formulas.rules import Rule


def ruled(rule: Rule, **cells: Term | str) -> Term:
    """The rule on these cells. One that is just "0" or "1" is left out."""
    terms = {name: cell if isinstance(cell, Term) else Term(cell) for name, cell in cells.items()}
    slots = (
        (name, t.text if t.text in ("0", "1") else f"{{{name}}}", t.scale, t.rank)
        for name, t in terms.items()
    )
    pattern = _pattern(rule, tuple(slots))
    return Term(
        pattern.text.format_map({name: t.text for name, t in terms.items()}), pattern.scale, pattern.rank
    )


@lru_cache(maxsize=1024)
def _pattern(rule: Rule, slots: tuple[tuple[str, str, float, Rank], ...]) -> Term:
    """Most lines of a BOM differ only in their cells, so a rule is translated once for all of them."""
    return rule.term({name: Term(text, scale, rank) for name, text, scale, rank in slots}.__getitem__)
