"""Lays out the workbooks of a new project, for people to edit."""

import csv
import datetime
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

import yaml
from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet
from pydantic import BaseModel

_Value = str | float | datetime.date | None

_NAVY, _FONT = "1F3A5F", "Calibri"
_ROOM_TO_GROW = 500  # rows below the last that get the drop-downs
_TO_UPDATE = ("Price", "Unit price", "Value")
_FORMATS = dict.fromkeys((*_TO_UPDATE, "Price low", "Price high", "Low", "High"), "#,##0.00##")
_FORMATS |= {"Price date": "yyyy-mm-dd", "Scrap": "0.0%", "Efficiency": "0%", "Part": "@"}


class _Sheet(BaseModel):
    """A sheet of a template: its table, and the drop-downs and notes of its columns."""

    rows: str  # as CSV, the headers first
    choices: dict[str, str] = {}
    notes: dict[str, str] = {}


class _Book(BaseModel):
    """The template of a workbook."""

    title: str
    instructions: list[str]
    sheets: dict[str, _Sheet]


def laid_out(template: Path) -> bytes:
    """The .xlsx file that a template describes."""
    content = _Book.model_validate(yaml.safe_load(template.read_text("utf-8")))
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.title, book.properties.creator = content.title, "costing"
    for name, sheet in content.sheets.items():
        _write_table(book.create_sheet(name), sheet)
    _write_instructions(book.create_sheet("Instructions"), content)
    for page in book.worksheets:
        page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
        page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _typed(text: str) -> _Value:
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return datetime.date.fromisoformat(text)
    return float(text) if re.fullmatch(r"\d+(\.\d+)?", text) else text or None


def _write_table(page: Worksheet, sheet: _Sheet) -> None:
    headers, *rows = csv.reader(sheet.rows.splitlines())
    page.append(headers)
    for row in rows:
        page.append([_typed(text) for text in row])
    for column, header in enumerate(headers, 1):
        _style_column(page, column, header, [row[column - 1] for row in rows if len(row) >= column])
    if headers[0] == "Level":
        _show_levels(page, [int(row[0]) for row in rows])
    _add_drop_downs(page, headers, sheet.choices)
    page.row_dimensions[1].height = 34
    page.freeze_panes = "C2" if headers[0] == "Level" else "B2"
    page.print_title_rows = "1:1"


def _style_column(page: Worksheet, column: int, header: str, texts: Sequence[str]) -> None:
    widest = max(*(len(text) + 5 for text in (*texts, *header.split())), len(header) // 2 + 5)
    page.column_dimensions[get_column_letter(column)].width = widest
    head = page.cell(1, column)
    head.font, head.fill = Font(_FONT, bold=True, color="FFFFFF"), PatternFill("solid", _NAVY)
    head.alignment = Alignment("center", "center", wrap_text=True)
    for row in range(2, page.max_row + 1):
        cell = page.cell(row, column)
        cell.number_format = _FORMATS.get(header, "General")
        cell.alignment = Alignment("left" if isinstance(cell.value, str) else "right", indent=1)
        cell.border = Border(bottom=Side("hair", "B8C2CC"))
        if header in _TO_UPDATE:
            cell.font, cell.fill = Font(_FONT, color="0B47A1"), PatternFill("solid", "FFF9E5")


def _show_levels(page: Worksheet, levels: Sequence[int]) -> None:
    for row, (level, below) in enumerate(zip(levels, [*levels[1:], 0], strict=True), 2):
        page.cell(row, 2).alignment = Alignment("left", indent=level)
        for cell in page[row] if below > level else ():
            cell.font, cell.fill = Font(_FONT, bold=True), PatternFill("solid", "E8EEF5")


def _add_drop_downs(page: Worksheet, headers: Sequence[str], choices: Mapping[str, str]) -> None:
    """They suggest, and refuse nothing: users add materials and processes of their own."""
    for header, options in choices.items():
        letter = get_column_letter(headers.index(header) + 1)
        drop_down = DataValidation("list", f'"{options}"', allow_blank=True, showErrorMessage=False)
        drop_down.add(f"{letter}2:{letter}{page.max_row + _ROOM_TO_GROW}")
        page.add_data_validation(drop_down)


def _write_instructions(page: Worksheet, content: _Book) -> None:
    page.sheet_view.showGridLines = False
    page.column_dimensions["A"].width, page.column_dimensions["B"].width = 22, 95

    def add(label: str, text: str, font: Font | None = None) -> None:
        page.append([label or None, text or None])
        page.cell(page.max_row, 1).font = font or Font(_FONT)
        for cell in page[page.max_row]:
            cell.alignment = Alignment(vertical="top", wrap_text=cell.column == 2)
        page.row_dimensions[page.max_row].height = 6 + 15 * (len(text) // 95 + 1)

    add(content.title, "", Font(_FONT, 14, bold=True, color=_NAVY))
    for paragraph in content.instructions:
        add("", paragraph)
    for name, sheet in content.sheets.items():
        add(f"Sheet {name}", "", Font(_FONT, bold=True, color=_NAVY))
        for header, note in sheet.notes.items():
            add(header, note)
