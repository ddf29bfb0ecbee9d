"""What must be said of the cells and rows that a table keeps."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from costing.arrays import Flags
from costing.problems import InputError, Origin, Problem, Problems, Severity
from costing.tables.findings import for_rows
from costing.tables.grid import UNCALCULATED, Fault
from costing.tables.regions.region import Column, Region
from costing.tables.vocabulary import word_classes

_LABELS = ("part", "description", "sized_by", "parent", "unit", "currency", "material", "process")
_TELLING = ("part", "description", "quantity", "unit_price", "total", "price")


def check_figures(column: Column, name: str, kept: Flags, problems: Problems) -> None:
    """Raise InputError for the cells that cannot be read as numbers with certainty."""
    figures = column.figures

    def found(code: str, rows: Iterable[int], message: str, severity: Severity = "error") -> list[Problem]:
        rows = [row for row in rows if kept[row]]
        return for_rows(
            code,
            rows,
            lambda row: message.format(column.cells[row], figures.values[row]),
            column.origin,
            severity,
        )

    way_out = " To cost by quantity x price instead, use --column total=none." if name == "total" else ""
    idle = [row for row, fault in figures.faults.items() if fault.text == UNCALCULATED]
    wrong = [row for row, fault in figures.faults.items() if fault.text != UNCALCULATED]
    mend = "the cell holds the error {}. Mend its formula, or type a number." + way_out
    save = "the cell holds {}. Open the file in a spreadsheet program and save it." + way_out
    choose = (
        '"{}" can be read two ways. Use --decimal . for a decimal point, or --decimal , for a decimal comma.'
    )
    if errors := [
        *found("error-cell", wrong, mend),
        *found("uncalculated-formula", idle, save),
        *found("ambiguous-decimal", figures.undecided, choose)[:1],
        *found(
            "wrong-decimal", figures.contrary, '"{}" is not written with the decimal mark that was given.'
        ),
    ]:
        raise InputError(*errors)
    rough = [row for row, numeral in figures.typed.items() if numeral.approximate]
    remarked = [
        row for row, numeral in figures.typed.items() if numeral.remark and not _is_each(numeral.remark)
    ]
    problems.extend(found("approximate-value", rough, '"{}" is approximate.', "warning"))
    without_remark = '"{}" is read as {:g}, and the rest of the cell is not applied.'
    problems.extend(found("number-remark", remarked, without_remark, "warning"))
    if len(figures.marks()) > 1:
        message = f"{column} has both decimal points and decimal commas. Each cell is read as it stands."
        problems.warn("mixed-decimals", message, column.origin())


def _is_each(remark: str) -> bool:
    return word_classes(remark) == ["each"]


def struck_rows(region: Region, columns: Mapping[str, Column]) -> Flags:
    telling = (columns[name] for name in _TELLING if name in columns)
    return region.in_any(column.styled(lambda style: style.struck) for column in telling)


def check_rows(region: Region, columns: Mapping[str, Column], kept: Flags, problems: Problems) -> None:
    """Rows that count although they look as if they should not, or may be misread."""
    names = [columns[name] for name in ("part", "description") if name in columns] or region.columns[:1]

    def warn(code: str, flags: Flags, what: str) -> None:
        def message(row: int) -> str:
            name = next((f'"{column.texts[row]}"' for column in names if column.texts[row]), "this row")
            return f"{name} {what}"

        problems.extend(for_rows(code, np.flatnonzero(flags & kept).tolist(), message, region.origin))

    warn("hidden-row", region.hidden, "is in a hidden row, and is counted. If it should not be, delete it.")
    warn(
        "struck-row",
        struck_rows(region, columns),
        "is struck through, but is counted. If it should not be, delete it.",
    )
    warn(
        "ragged-row",
        _ragged(region),
        "has more fields than the header. If a value holds a comma, put it in quotes.",
    )
    prices = [columns[name] for name in ("unit_price", "total", "price") if name in columns]
    if merged := [row for column in prices for row in column.merged_into]:
        unpriced = region.flags(merged) & ~region.in_any(column.filled for column in prices)
        warn("merged-price", unpriced, "shares a merged price with the row above, which alone is given it.")
    for column in (columns[name] for name in _LABELS if name in columns):
        _check_labels(column, kept, problems)
    if (dialect := region.grid.dialect) and dialect.guessed:
        message = f"the text is not valid UTF-8; it is read as {dialect.encoding}. If it looks wrong, give --encoding."
        report = problems.note if dialect.encoding == "cp1252" else problems.warn
        report("guessed-encoding", message, Origin(region.source.label))


def _ragged(region: Region) -> Flags:
    """A comma that is not quoted pushes a row's values to the right, past the last header."""
    dialect = region.grid.dialect
    if not dialect or dialect.delimiter != "," or region.header_row < 0:
        return region.flags(())
    beyond = region.grid.columns[dialect.widths[region.header_row] :]
    return region.flags(row - region.start for column in beyond for row, cell in enumerate(column) if cell)


def _check_labels(column: Column, kept: Flags, problems: Problems) -> None:
    cells: Sequence[object] = () if column.is_all_text else column.cells
    rows = [row for row, cell in enumerate(cells) if isinstance(cell, Fault) and kept[row]]
    problems.extend(for_rows("error-cell", rows, lambda row: f"the cell holds {cells[row]}.", column.origin))
