"""Filled columns that nothing reads, and that look as if they should be read."""

import re
import tomllib
from collections.abc import Callable, Collection, Iterable, Mapping
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import islice
from pathlib import Path

from costing.formulas.names import label_of, slug
from costing.problems import Origin, Problems
from costing.project.columns import header_text
from costing.project.unit_of_measure import unit_named
from costing.tables.cells.currencies import SIGN
from costing.tables.formats.files import open_book
from costing.tables.grid import cell_text, letter
from costing.tables.table import Table, TableSource

# For a column's name, whether one cell's text is what that column would hold.
Holds = Mapping[str, Callable[[str], bool]]

_SAMPLED = 200  # filled cells by which a column is judged
_MISSPELT = 0.8  # the likeness of a header to the one that was meant
_NEWER_FIGURES = re.compile(r"(new|revised)_(unit_)?(price|cost|qty)|(unit_)?(price|cost|qty)_(new|20\d\d)")
_FIGURE = re.compile(r"\W{0,2}\d[\d.,]*( ?\S+)?|[^:]*\w( ?\* ?|_)\w[^:]*")  # a number, or a formula
_SHARE = re.compile(r"0[.,][0-4]\d*|[1-4]?\d([.,]\d+)? ?%")
_PACK = re.compile(r"12|24|144|[1-9]\d*[05]")
_FIGURE_COLUMNS = ("scrap", "pack_size", "min_qty", "mass", "unit_price", "price", "tool_cost", "level")
# Nothing rests on these, so a header that is like one of them does no harm.
_FOR_PEOPLE = ("description", "source", "stated_total", "stated_mass")


def _slugs(listed: str) -> frozenset[str]:
    return frozenset(map(slug, listed.split(",")))


_WORDS = tomllib.loads(Path(__file__).with_name("unread_words.toml").read_text(encoding="utf-8"))
RECORDS, _REMARKS, _FILLERS, _COUNTS = (
    _slugs(_WORDS[key]) for key in ("records", "remarks", "fillers", "counts")
)
_OTHER_NAMES = {name: _slugs(listed) for name, listed in _WORDS["other_names"].items()}
_OF_ANY_TABLE: Holds = {
    "currency": lambda text: text != "R" and bool(SIGN.fullmatch(text)),
    "unit": lambda text: (
        text[0].isalpha() and bool(unit_named(text).label) and not unit_named(text).is_unknown
    ),
}


def is_remark_header(name: str) -> bool:
    return not _REMARKS.isdisjoint(name.split("_"))


@lru_cache(maxsize=4096)
def resembles(name: str, known: str) -> bool:
    """Whether a name is a known one misspelt, reordered, in the plural, or with a word or a year added.

    >>> [resembles(name, "min_qty") for name in ("min_qtty", "qty_min", "min_qty_2027", "max_qty")]
    [True, True, True, False]
    """
    words, wanted = name.split("_"), known.split("_")
    if set(wanted) <= set(words):
        return all(map(_adds_nothing, set(words) - set(wanted)))
    one, other = "".join(words), "".join(wanted)
    swapped = sorted(one) == sorted(other) and one[0] == other[0]
    one_slip = len(one) == len(other) > 4 and sum(map(str.__ne__, one, other)) == 1
    return swapped or one_slip or SequenceMatcher(None, one, other).ratio() >= _MISSPELT


def _adds_nothing(word: str) -> bool:
    """Whether a word leaves a header's meaning as it is, as "new" and "2027" do, but not "rated"."""
    return word in _FILLERS or word.isdigit()


def _is_one_of(name: str, names: Collection[str]) -> bool:
    others = [word for word in name.split("_") if word not in names]
    return name in names or (others != name.split("_") and all(map(_adds_nothing, others)))


def warn_of_unread_columns(
    table: Table, known: Collection[str], problems: Problems, holds: Holds | None = None
) -> None:
    """With `holds`, the table may have columns of the user's own. Without, any other figures are a mistake."""
    given = {column.meaning for reading in table.readings for column in reading.columns}
    unread = [
        name for name in table.names if name not in known and name not in given and header_text(table, name)
    ]
    lacking = (
        [name for name in known if name not in table.names or not any(table.text(name))] if unread else []
    )
    for name in unread:
        texts, header = _sample(table.text(name)), header_text(table, name)
        if not texts or name in _FOR_PEOPLE:
            continue
        why = _by_header(name, texts, lacking, holds or {})
        if not why and not is_remark_header(name):
            why = _by_cells(texts, lacking, holds or {}) or _by_figures(table, name, texts, lacking)
            why = why or (" This sheet has no such column." if holds is None and _are_figures(texts) else "")
        if why:
            problems.warn("unread-column", f'the column "{header}" is not read.{why}', table.header(name))


def warn_of_unheaded_columns(table: Table, source: TableSource, holds: Holds, problems: Problems) -> None:
    """Columns with no header, among the others or next to them, that hold figures or the names of things."""
    if len(table.readings) > 1 or not table.size:
        return
    reading = table.readings[0]
    grid, headed = open_book(source).grid(reading.sheet), {column.letter for column in reading.columns}
    places = [index for index in range(len(grid.columns)) if letter(index) in headed]
    for index in range(max(places[0] - 1, 0), min(places[-1] + 2, len(grid.columns))) if places else ():
        cells = grid.columns[index]
        if index in places or (reading.header_row and cells[reading.header_row - 1] != ""):
            continue
        rows = (table.origin(row).row or 1 for row in range(min(table.size, _SAMPLED * 5)))
        texts = _sample(cell_text(cells[row - 1]) for row in rows)
        numbers_rows = index < places[0] and all(map(str.isdigit, texts)) and len(set(texts)) == len(texts)
        if texts and not numbers_rows and (_are_figures(texts) or _by_cells(texts, list(holds), holds)):
            where = Origin(reading.file, reading.sheet, letter(index), reading.header_row or None)
            problems.warn("unread-column", "this column has no header, so it is not read.", where)


def _sample(texts: Iterable[str]) -> list[str]:
    return list(islice(filter(None, texts), _SAMPLED))


def _mostly(test: Callable[[str], object], texts: list[str]) -> bool:
    return sum(bool(test(text)) for text in texts) > len(texts) / 2


def _are_figures(texts: list[str]) -> bool:
    return _mostly(_FIGURE.fullmatch, texts)


def _by_header(name: str, texts: list[str], lacking: list[str], holds: Holds) -> str:
    """The sentence that says what a column's header may be meant as; empty if nothing."""

    def could_be(meant: str) -> bool:
        if is_remark_header(name) and name.count("_") > meant.count("_"):
            return False  # "Material no" is not "Material"
        if meant in _FIGURE_COLUMNS and not _are_figures(texts):
            return False
        is_other_name = _is_one_of(name, _OTHER_NAMES.get(meant, ()))
        return resembles(name, meant) or (
            is_other_name and (meant not in holds or any(map(holds[meant], texts)))
        )

    if alike := [meant for meant in lacking if meant not in _FOR_PEOPLE and could_be(meant)]:
        return f' Did you mean "{label_of(max(alike, key=lambda each: SequenceMatcher(None, name, each).ratio()))}"?'
    if _NEWER_FIGURES.fullmatch(name) and _are_figures(texts):
        return " If these figures are to count, put them in place of the old ones."
    return ""


def _by_cells(texts: list[str], lacking: list[str], holds: Holds) -> str:
    """Names of processes are out of place even beside a Process column, as under "Finish"."""
    for meant, fits in {**holds, **_OF_ANY_TABLE}.items():
        enough = any(map(fits, texts)) if meant == "category" else _mostly(fits, texts)
        if enough and (meant in lacking or meant == "process"):
            return _looks_like(meant)
    return ""


def _by_figures(table: Table, name: str, texts: list[str], lacking: list[str]) -> str:
    """Small shares in a BOM with no Scrap, or round counts for some parts in a catalogue with no Pack size."""
    unit = re.search(r"[\[(](.*)[\])]", header_text(table, name))
    if "scrap" in lacking and (not unit or unit[1] == "%") and all(map(_SHARE.fullmatch, texts)):
        return _looks_like("scrap")
    if unit or "pack_size" not in lacking or "price" not in table.names or _is_one_of(name, _COUNTS):
        return ""
    packs = [text for text in texts if text != "1"]
    is_of_some = len(packs) <= min(table.size, _SAMPLED) / 2
    return _looks_like("pack_size") if packs and is_of_some and all(map(_PACK.fullmatch, packs)) else ""


def _looks_like(meant: str) -> str:
    return f' Its cells look like those of "{label_of(meant)}". If they are, put them under that header.'
