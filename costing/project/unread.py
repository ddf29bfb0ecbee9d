"""Filled columns that nothing reads, and that look as if they should be read."""

import re
import tomllib
from collections.abc import Callable, Collection, Mapping
from difflib import SequenceMatcher
from pathlib import Path

import numpy as np

from costing.formulas.names import label_of, slug
from costing.problems import InputError, Problems
from costing.project.columns import header_text
from costing.project.counting import counting
from costing.tables.cells.currencies import SIGN
from costing.tables.table import Table

_WORDS = tomllib.loads(Path(__file__).with_name("unread_words.toml").read_text(encoding="utf-8"))
_SAMPLED = 200  # filled cells by which a column is judged
_NEWER_FIGURES = re.compile(r"(new|revised)_(unit_)?(price|cost|qty)|(unit_)?(price|cost|qty)_(new|20\d\d)")
_MISSPELT = 0.8  # the likeness of a header to the one that was meant

# For a column's name, whether one cell's text is what that column would hold.
Holds = Mapping[str, Callable[[str], bool]]


def _slugs(listed: str) -> frozenset[str]:
    return frozenset(map(slug, listed.split(",")))


RECORDS, _REMARKS, _CHARGES = map(_slugs, (_WORDS["records"], _WORDS["remarks"], _WORDS["charges"]["words"]))
_FILLERS = _slugs(_WORDS["fillers"])
_OTHER_NAMES = {name: _slugs(listed) for name, listed in _WORDS["other_names"].items()}


def is_remark_header(name: str) -> bool:
    return not _REMARKS.isdisjoint(name.split("_"))


def resembles(name: str, known: str) -> bool:
    """Whether a name is a known one misspelt, reordered, in the plural, or with a word or a year added.

    >>> [resembles(name, "min_qty") for name in ("min_qtty", "qty_min", "min_qty_2027", "max_qty")]
    [True, True, True, False]
    """
    words, wanted = name.split("_"), known.split("_")
    if set(wanted) <= set(words) and all(map(_adds_nothing, set(words) - set(wanted))):
        return True
    one, other = "".join(words), "".join(wanted)
    swapped = sorted(one) == sorted(other) and one[0] == other[0]
    one_slip = len(one) == len(other) > 3 and sum(map(str.__ne__, one, other)) == 1
    return swapped or one_slip or SequenceMatcher(None, one, other).ratio() >= _MISSPELT


def _adds_nothing(word: str) -> bool:
    """Whether a word leaves a header's meaning as it is, as "new" and "2027" do, but not "rated"."""
    return word in _FILLERS or word.isdigit()


def _is_one_of(name: str, names: Collection[str]) -> bool:
    words = name.split("_")
    return name in names or (
        any(word in names for word in words) and all(w in names or _adds_nothing(w) for w in words)
    )


def warn_of_unread_columns(
    table: Table, known: Collection[str], problems: Problems, holds: Holds | None = None
) -> None:
    """For a table whose columns are all ours, unless `holds` tells by their cells what others may be meant as."""
    known = {
        *known,
        *(column.meaning for each in table.readings for column in each.columns if column.meaning),
    }
    for name in table.names:
        if name in known or not header_text(table, name) or not (texts := _sample(table, name)):
            continue
        lacking = [each for each in sorted(known) if each not in table.names or not any(table.text(each))]
        why = _why_named(name, texts, lacking, {**_USUAL_CELLS, **(holds or {})})
        if why is None and holds is None and not is_remark_header(name) and _holds_figures(table, name):
            why = ""
        if why is not None:
            message = f'the column "{header_text(table, name)}" is not read.{why}'
            problems.warn("unread-column", message, table.header(name))


def _sample(table: Table, name: str) -> list[str]:
    return [text for text in table.text(name) if text][:_SAMPLED]


def _why_named(name: str, texts: list[str], lacking: list[str], holds: Holds) -> str | None:
    """The sentence that says what a column may be meant as; None if it looks like nothing that is read."""

    def fits(meaning: str) -> bool:
        return sum(map(holds[meaning], texts)) > len(texts) / 2

    alike = [
        each for each in lacking if resembles(name, each) or _is_one_of(name, _OTHER_NAMES.get(each, ()))
    ]
    alike = [each for each in alike if each not in _FOR_PEOPLE and (each not in holds or fits(each))]
    alike.sort(key=lambda each: -SequenceMatcher(None, name, each).ratio())
    if is_remark_header(name) and not (alike and len(name.split("_")) == len(alike[0].split("_"))):
        return None
    if alike:
        return f' Did you mean "{label_of(alike[0])}"?'
    for meaning in _TOLD_BY_CELLS:
        if meaning in holds and (meaning in lacking or meaning == "process") and fits(meaning):
            return f' Its cells look like those of "{label_of(meaning)}". If they are, put them under that header.'
    if _is_one_of(name, _CHARGES) and any(map(_is_figure, texts)):
        return " If it changes what is paid, work it into the price."
    if _NEWER_FIGURES.fullmatch(name) and any(map(_is_figure, texts)):
        return " If these figures are to count, put them in place of the old ones."
    return None


def _holds_figures(table: Table, name: str) -> bool:
    """Numbers, or formulas such as "30 min * wage"."""
    try:
        numbers = table.numbers(name)
    except InputError:
        return True
    return not np.isnan(numbers.values).all() or any("*" in text for text in numbers.texts.values())


def _number(text: str) -> float:
    try:
        return float(text.rstrip(" %").replace(",", ".")) / (100 if text.endswith("%") else 1)
    except ValueError:
        return np.nan


def _is_figure(text: str) -> bool:
    return any(map(str.isdigit, text)) and len(text) < 40


# Nothing rests on these, so a header that is like one of them does no harm.
_FOR_PEOPLE = (
    "description",
    "source",
    "supplier",
    "price_date",
    "parent",
    "stated_total",
    "stated_mass",
    "total",
)
_TOLD_BY_CELLS = ("process", "material", "sized_by", "shape", "category", "machine", "currency", "unit")
_USUAL_CELLS: Holds = {
    **dict.fromkeys(
        ("scrap", "pack_size", "min_qty", "mass", "unit_price", "price", "tool_cost"), _is_figure
    ),
    "level": lambda text: 0 <= _number(text) < 10,
    "currency": lambda text: (len(text) > 1 and bool(SIGN.fullmatch(text))) or text in "$€£¥",
    "unit": lambda text: not (counting(text).is_unknown or text[0].isdigit()) and bool(counting(text).label),
}
