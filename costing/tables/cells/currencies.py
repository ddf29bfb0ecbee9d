"""Currency signs and codes, in cells, headers and number formats."""

import re
from collections.abc import Iterable
from functools import lru_cache

from costing.tables.vocabulary import CURRENCY_CODES, CURRENCY_SIGNS

_CODES = {sign.casefold(): codes for sign, codes in CURRENCY_SIGNS.items()}
_CODES |= {code.casefold(): [code] for code in CURRENCY_CODES}
_WORD_LIKE = {"MAD", "PEN", "TRY", "COP", "RUB"}  # codes only when in capitals
_ANY_CASE = [sign for sign in (*CURRENCY_SIGNS, *CURRENCY_CODES) if sign not in _WORD_LIKE and sign != "R"]
SIGN = re.compile(
    r"(?<![A-Za-z])(?:(?i:{})|{}|R)(?![A-Za-z])\.?|[$€£¥]".format(
        "|".join(map(re.escape, sorted(_ANY_CASE, key=len, reverse=True))), "|".join(sorted(_WORD_LIKE))
    )
)
# Excel writes [$$-1009] for the dollar of the locale 1009, which is Canada.
_LOCALES = {
    "$": {"1009": "CAD", "C0C": "CAD", "C09": "AUD", "1409": "NZD", "80A": "MXN", "4809": "SGD"},
    "¥": {"804": "CNY", "411": "JPY"},
    "kr": {"414": "NOK", "406": "DKK", "41D": "SEK"},
}


def sign_in(text: str) -> str:
    """The currency that a text names, by its most exact sign; "" if it names none.

    >>> sign_in("Price ($ CAD)"), sign_in("Rate")
    ('CAD', '')
    """
    return min(SIGN.findall(text.replace("￥", "¥")), key=lambda sign: len(codes_of(sign)), default="")


def codes_of(sign: str) -> list[str]:
    """The currencies that a sign may stand for, the likeliest first. An unknown code stands for itself."""
    return _CODES.get(sign.casefold().rstrip("."), [sign.upper()])


def code_of(sign: str, named: Iterable[str]) -> str:
    """
    >>> code_of("$", ["EUR", "CAD"]), code_of("$", ["EUR"])
    ('CAD', 'USD')
    """
    codes = codes_of(sign)
    return next((code for code in named if code in codes), codes[0])


@lru_cache(maxsize=1024)
def sign_of_format(number_format: str) -> str:
    """
    >>> [sign_of_format(code) for code in ('#,##0.00 [$€-407]', '"R" 0', '[$-409]0.0', '[Red]0')]
    ['€', 'R', '', '']
    """
    if tagged := re.search(r"\[\$([^\]-]+)-?0*([^\]]*)\]", number_format):
        sign = tagged[1].strip().replace("￥", "¥")
        return _LOCALES.get(sign.rstrip("."), {}).get(tagged[2].upper()) or sign_in(sign)
    return sign_in(re.sub(r'\[[^\]]*\]|[_*].|[\\"]', "", number_format))
