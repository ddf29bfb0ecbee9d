"""Opens a file that is text: delimited fields, Markdown, a web page or XML Spreadsheet 2003."""

from costing.problems import Origin, bad_input
from costing.tables.formats.delimited import open_delimited
from costing.tables.formats.encodings import decode
from costing.tables.formats.signs import mhtml_start, text_format
from costing.tables.formats.spreadsheet_xml import open_spreadsheet_xml
from costing.tables.formats.web_pages import declared_charset, open_html, open_mhtml
from costing.tables.grid import Book


def open_text(content: bytes, label: str, encoding: str | None) -> Book:
    if (start := mhtml_start(content)) is not None:
        return open_mhtml(content[start:], label, encoding)
    decoded = decode(content, label, encoding, declared_charset(content))
    decoded = decoded._replace(text=decoded.text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\r\n", "\r\n"))
    match text_format(decoded.text):
        case "delimited":
            return open_delimited(decoded, label)
        case "markdown":
            from costing.tables.formats.markdown import open_markdown  # its parser is slow to import

            return open_markdown(decoded, label)
        case "html":
            return open_html(decoded, label)
        case "spreadsheet xml":
            return open_spreadsheet_xml(decoded.text, label)
    message = "this is neither a workbook nor a table in plain text. Save it as xlsx, ods or csv."
    raise bad_input("unsupported-file", message, Origin(label))
