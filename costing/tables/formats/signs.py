"""The signs by which the formats of text files are told apart."""

import re
from typing import Literal

# The line under the header of a Markdown table, such as |---|:-:|
_DASHES = r"[ \t]*+:?[-–—]++:?[ \t]*+"
RULE = re.compile(rf"\|?{_DASHES}(?:\|{_DASHES})++\|?")
_HEADER_END = re.compile(rf"[\r\n][ \t>]*+{RULE.pattern}[ \t]*+(?=[\r\n]|\Z)")
_HTML_TABLE_LINE = re.compile(r"\n[ \t]*+<table[\s>]", re.IGNORECASE)
_OPEN_FIELD = re.compile(r'[,;\t]"(?:[^"]++|"")*+\Z')
_MIME = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*+((?:[\w-]++:.*+\n(?:[ \t].*+\n)*+){0,30}?(?:MIME-Version:|Content-Type:\s*multipart/))",
    re.IGNORECASE,
)
_DOCUMENT = re.compile(r"\s*<(?:\?xml|!doctype|html|meta|head|body|style|frameset)", re.IGNORECASE)
_TAG = re.compile(r"\s*<[a-z!?]", re.IGNORECASE)
_TABLE = re.compile(r"<table[\s>]", re.IGNORECASE)
_HTML = re.compile(r"<(?:!doctype\s+)?html|<frameset", re.IGNORECASE)
_WORKBOOK = re.compile(r"<(?:\w+:)?Workbook\b[^>]*urn:schemas-microsoft-com:office:spreadsheet")
_HEAD = 20_000  # characters


def mhtml_start(content: bytes) -> int | None:
    return found.start(1) if (found := _MIME.match(content, 0, _HEAD)) else None


def text_format(text: str) -> Literal["spreadsheet xml", "markdown", "html", "delimited", "other"]:
    tagged, document = _TAG.match(text), _DOCUMENT.match(text)
    if tagged and _WORKBOOK.search(text, 0, _HEAD):
        return "spreadsheet xml"
    if not document and "|" in text and _has_pipe_table(text):
        return "markdown"
    if tagged and (_TABLE.search(text) or _HTML.search(text, 0, _HEAD)):
        return "html"
    if document or "\0" in text:
        return "other"
    table = "<" in text and _HTML_TABLE_LINE.search(text)
    return "markdown" if table and not _is_in_a_field(text, table.start()) else "delimited"


def _has_pipe_table(text: str) -> bool:
    """A row of dashes amid the rows of a bar-separated file is no table's head."""
    for rule in _HEADER_END.finditer(text):
        *before, header = text[max(rule.start() - _HEAD, 0) : rule.start()].splitlines() or [""]
        if "|" in header and not (before and before[-1].count("|") == header.count("|")):
            return not _is_in_a_field(text, rule.start())
    return False


def _is_in_a_field(text: str, place: int) -> bool:
    """A shop's CSV export can have a whole table in the description of a product."""
    return bool(_OPEN_FIELD.search(text, max(place - _HEAD, 0), place))
