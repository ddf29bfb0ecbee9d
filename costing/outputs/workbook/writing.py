"""Writes the tables as an .xlsx file."""

import io

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from costing.outputs.workbook import charts
from costing.outputs.workbook.cells import TEXT, Book, Cell, Column
from costing.outputs.workbook.checks import ALARM, FAILED
from costing.outputs.workbook.layout import Layout, Place
from costing.outputs.workbook.styles import ALARMING, FONT, Styles, lines_of, width

_LONGEST_TEXT = 32_767  # in UTF-16
_LINE, _TALLEST = 13, 400  # points
_SUMMARY_WIDTHS = [42.0, 17.0, 17.0, 21.0]
_NOTE_WIDTH = 100  # characters
_A4 = 9
_MOST_RULED = 5000  # rows


def as_xlsx(book: Book) -> bytes:
    file, layout = io.BytesIO(), Layout(book)
    workbook = Workbook(
        file, {"in_memory": True, "nan_inf_to_errors": True, "default_format_properties": FONT}
    )
    styles = Styles(workbook)
    for name, places in layout.sheets.items():
        _Sheet(workbook, name, styles, layout).write(book, places)
    for name, mark in book.names.items():
        if layout.is_placed(mark):
            workbook.define_name(name, layout.formula(mark))
    workbook.close()
    return file.getvalue()


class _Sheet:
    """The writer of one worksheet."""

    def __init__(self, workbook: Workbook, name: str, styles: Styles, layout: Layout) -> None:
        self._workbook, self._name, self._styles, self._layout = workbook, name, styles, layout
        self._sheet: Worksheet = workbook.add_worksheet(name)
        self._widths: list[float] = []
        self._lines: dict[int, float] = {}

    def write(self, book: Book, places: list[Place]) -> None:
        is_summary = self._name == "Summary"
        self._set_widths(_SUMMARY_WIDTHS if is_summary else _widths(places))
        self._put(0, 0, Cell(book.title if is_summary else self._name), self._styles.get("title"))
        self._sheet.set_row(0, 26)
        for row, note in enumerate(book.notes.get(self._name, ()), 1):
            self._paragraph(row, note, "verdict" if note.kind == "key" else "note")
        for place in places:
            self._table(place)
        if is_summary:
            self._finish_summary(book, places[-1].top + places[-1].size + 1)
        elif not places[1:]:
            self._sheet.freeze_panes(places[0].top, 0)
            self._sheet.repeat_rows(places[0].top - 1)
        self._set_up_page(
            landscape=is_summary or sum(self._widths) > 150, one_page=is_summary and not book.remarks[12:]
        )

    def _set_widths(self, widths: list[float]) -> None:
        self._widths = widths
        for column, each in enumerate(widths):
            self._sheet.set_column(column, column, each)

    def _put(self, row: int, column: int, cell: Cell, look: Format, place: Place | None = None) -> None:
        value = cell.value
        if cell.formula:
            self._sheet.write_formula(row, column, self._layout.formula(cell.formula, place), look, value)
        elif value is None:
            self._sheet.write_blank(row, column, None, look)
        elif not isinstance(value, str):
            self._sheet.write_number(row, column, value, look)
        elif (text := _fitted(value)).startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would copy such a text into the file as markup.
            self._sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], look)
        else:
            self._sheet.write_string(row, column, text, look)

    def _paragraph(self, row: int, cell: Cell, style: str) -> None:
        look, large = self._styles.get(style), style == "verdict"
        last = next(
            (n for n in range(1, len(self._widths)) if sum(self._widths[: n + 1]) > _NOTE_WIDTH), None
        )
        last = last or max(len(self._widths) - 1, 1)
        self._sheet.merge_range(row, 0, row, last, "", look)
        self._put(row, 0, cell, look)
        size = 1.5 if large else 1.0
        lines = lines_of(str(cell.value), sum(self._widths[: last + 1]) / size)
        self._make_room(row, (max(lines, 3) if cell.formula and not large else lines) * size)

    def _make_room(self, row: int, lines: float) -> None:
        if lines > self._lines.get(row, 1):
            self._lines[row] = lines
            self._sheet.set_row(row, min(lines * _LINE + 3, _TALLEST))

    def _table(self, place: Place) -> None:
        table, get = place.table, self._styles.get
        if table.heading:
            self._put(place.top - 2, 0, Cell(table.heading), get("heading"))
        for at, column in enumerate(table.shown):
            # Text that follows a column of numbers would touch them.
            inset = int(column.format == TEXT and at > 0)
            self._put(place.top - 1, at, Cell(column.header), get("header", column.format, inset))
            self._make_room(place.top - 1, lines_of(column.header, self._widths[at] - 1))
            self._column(place, at, column, inset)
            if column.key in ("result", "now") and self._name in ("Checks", "Sizing", "Summary"):
                word = "NOT MET" if self._name == "Summary" else FAILED
                self._alarm((place.top, at, place.top + place.size - 1, at), word)

    def _column(self, place: Place, at: int, column: Column, inset: int) -> None:
        cells = place.table.cells[column.key]
        # Blanks carry a row's rule across, which is not worth the time in a long table.
        blanks = (
            dict.fromkeys(place.shown_at or range(place.size), Cell(None)) if place.size < _MOST_RULED else {}
        )
        for row, cell in (blanks | cells).items():
            look = self._styles.get(cell.kind, cell.format or column.format, cell.indent + inset)
            self._put(place.row(row), at, cell, look, place)
            if column.format == TEXT and isinstance(cell.value, str):
                self._make_room(place.row(row), lines_of(cell.value, self._widths[at] - cell.indent - inset))

    def _alarm(self, cells: tuple[int, int, int, int], start: str) -> None:
        look = self._workbook.add_format(ALARMING)
        self._sheet.conditional_format(
            *cells, {"type": "text", "criteria": "begins with", "value": start, "format": look}
        )

    def _finish_summary(self, book: Book, row: int) -> None:
        self._alarm((2, 0, 2, len(self._widths) - 1), ALARM)
        if book.remarks:
            self._put(row, 0, Cell("Warnings, as exported"), self._styles.get("heading"))
        for at, remark in enumerate(book.remarks, row + 1):
            self._paragraph(at, remark, "remark")
        for number, chart in enumerate(book.charts):
            offsets = {"x_offset": 16, "y_offset": 8 + number * (charts.HEIGHT + 12), "object_position": 3}
            drawn = charts.drawn(self._workbook, self._layout, chart)
            self._sheet.insert_chart(0, len(self._widths), drawn, offsets | {"description": chart.title})

    def _set_up_page(self, landscape: bool, one_page: bool) -> None:
        sheet = self._sheet
        sheet.set_paper(_A4)
        if landscape:
            sheet.set_landscape()
        sheet.fit_to_pages(1, int(one_page))
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.set_footer("&L&F: &A&RPage &P of &N")
        sheet.hide_gridlines(2)


def _widths(places: list[Place]) -> list[float]:
    """Tables on one sheet share its columns."""
    widths: dict[int, float] = {}
    for table in (place.table for place in places):
        for at, column in enumerate(table.shown):
            widths[at] = max(widths.get(at, 0), width(column, table.cells[column.key].values()))
    return list(widths.values())


def _fitted(text: str) -> str:
    if len(text) < 1000 and text.isascii():
        return text
    return text.encode("utf-16-le", "replace")[: 2 * _LONGEST_TEXT].decode("utf-16-le", "ignore")
