"""Dates in their common spellings. Whether day or month comes first is decided for a column as a whole."""

import datetime
import re
from collections.abc import Iterable
from typing import NamedTuple

from costing.tables.vocabulary import MONTHS, words

_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_TIME = re.compile(r"[T\s,]+\d{1,2}:\d\d.*")


class Dates(NamedTuple):
    """The dates of a column's texts."""

    by_text: dict[str, datetime.date | None]
    undecided: set[str]  # texts that give two dates, of which the earlier was taken


def read_dates(texts: Iterable[str]) -> Dates:
    """
    >>> read_dates(["03/04/2024", "25/04/2024"]).by_text["03/04/2024"]
    datetime.date(2024, 4, 3)
    """
    readings = {text: _readings(text) for text in set(texts)}
    day_first = any(by_day and not by_month for by_day, by_month in readings.values())
    month_first = any(by_month and not by_day for by_day, by_month in readings.values())
    dates = Dates({}, set())
    for text, (by_day, by_month) in readings.items():
        if not by_day or not by_month or by_day == by_month:
            dates.by_text[text] = by_day or by_month
        elif day_first != month_first:
            dates.by_text[text] = by_day if day_first else by_month
        else:
            dates.by_text[text] = min(by_day, by_month)
            dates.undecided.add(text)
    return dates


def _readings(text: str) -> tuple[datetime.date | None, datetime.date | None]:
    """The date if the day comes first, and if the month does."""
    text = _TIME.sub("", text[:60])
    if re.fullmatch(r"[2-6][0-9]{4}(\.[0-9]+)?", text):
        return (_EXCEL_EPOCH + datetime.timedelta(int(float(text))),) * 2
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text)
    numbers = [int(number) for number in re.findall(r"[0-9]+", text)]
    month = next((MONTHS[word] for word in words(text) if word in MONTHS), None)
    if not month and re.search("[A-Za-z]", text):
        return None, None
    match numbers:
        case [year, *rest] if year > 1900 and len(rest) <= (1 if month else 2):
            month, day, *_ = [month, *rest, 1] if month else [*rest, 1, 1]
            date = _date(year, month, day)
        case [year] if month:
            date = _date(year, month, 1)
        case [day, year] if month:
            date = _date(year, month, day)
        case [number, year] if year > 1900:
            date = _date(year, number, 1)
        case [day, number, year] if "." in text and number <= 12:
            date = _date(year, number, day)
        case [first, second, year]:
            return _date(year, second, first), _date(year, first, second)
        case _:
            date = None
    return date, date


def _date(year: int, month: int, day: int) -> datetime.date | None:
    try:
        return datetime.date(year + 2000 if year < 100 else year, month, day)
    except (ValueError, OverflowError):
        return None
