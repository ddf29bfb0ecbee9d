"""How grave each kind of warning is. Every output lists warnings in this order."""

from enum import IntEnum


class Rank(IntEnum):
    """How much of the result a warning puts in doubt, the gravest first."""

    WHOLE = 1  # the total may be wrong as a whole or disagrees with the file's own, or the design fails
    LEFT_OUT = 2  # lines are left out, or have no price
    UNLISTED = 3  # any code that is not in the table
    LINE = 4  # single lines are in doubt
    FORM = 5  # the figures are most likely right


_CODES = {
    Rank.WHOLE: """
        file-total no-grand-total guessed-column unused-column unread-column repeated-column
        unread-sheet unread-table second-table
        guessed-levels extended-totals extended-quantities mixed-decimals conflicting-currency no-processes
        no-part-passes failed-check machine-limit unmet-requirement
        no-margin no-sales tooling-not-budgeted machine-not-paid-for
    """,
    Rank.LEFT_OUT: """
        unpriced-line zero-price price-not-counted row-left-out charge-left-out merged-price process-alone
        error-cell uncalculated-formula unused-operations blank-price zero-rate outside-range
        unpriced-candidate unchecked-candidate
    """,
    Rank.LINE: """
        line-total whole-packs wrong-subtotal doubtful-row doubtful-price price-remark approximate-value
        number-remark quantity-remark charge-counted
        blank-quantity hidden-row struck-row switched-off-row ragged-row duplicate-part unknown-material
        assembly-price assembly-material material-differs sized-part-priced sized-assembly not-sized
        skipped-level unknown-parent unclear-tool-cost odd-density mass-incomplete power-unchecked
    """,
    Rank.FORM: "guessed-encoding unclear-date similar-label nameless-price unused-cell mass-unread",
}
_RANKS = {code: rank for rank, codes in _CODES.items() for code in codes.split()}


def rank_of(code: str) -> Rank:
    return _RANKS.get(code, Rank.UNLISTED)
