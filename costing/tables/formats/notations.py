"""Puts the formulas of each file format into Excel's A1 notation. Rows and columns are counted from 0."""

import re

from costing.tables.grid import column_number, letter

# What only looks like a reference: a text, or a sheet's name in quotes.
QUOTED = r""""[^"]*"|'[^']*'"""
_ALONE = r"(?<![\w.$])(?:%s)(?![\w.(!\[])"
_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?\d{1,7}"
_A1 = re.compile(
    rf"{QUOTED}|\[[^\[\]]*\]|({_ALONE % f'{_COLUMN}{_ROW}|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}'})",
)
_STEP = r"(?:\[-?\d{1,7}\]|\d{1,7})?"
_R1C1 = re.compile(
    rf"{QUOTED}|({_ALONE % f'R{_STEP}C{_STEP}|R{_STEP}(?::R{_STEP})?|C{_STEP}(?::C{_STEP})?'})"
)
_OPEN_FORMULA = re.compile(r""""[^"]*"|\[((?:'[^']*'|[^\]'])*)\]|;""")
_OPEN_ADDRESS = re.compile(r"\$?((?:'[^']*')+|[^.:']*)\.([^:]*)")


def on_sheet(sheet: str, reference: str) -> str:
    """
    >>> on_sheet("Frame", "A1"), on_sheet("Bought parts", "A1")
    ('Frame!A1', "'Bought parts'!A1")
    """
    name = sheet if sheet.isidentifier() else "'" + sheet.replace("'", "''") + "'"
    return f"{name}!{reference}"


def copied(formula: str, down: int, across: int) -> str:
    """A formula as it reads when it is copied to another cell.

    >>> copied('B2*$C$1+LOG10(C$2)&"A1"', 3, 1)
    'C5*$C$1+LOG10(D$2)&"A1"'
    """

    def moved(found: re.Match[str]) -> str:
        if found[0].startswith("$"):
            return found[0]
        return str(int(found[0]) + down) if found[0].isdigit() else letter(column_number(found[0]) + across)

    return _A1.sub(
        lambda found: re.sub(f"{_COLUMN}|{_ROW}", moved, found[0]) if found[1] else found[0], formula
    )


def from_r1c1(formula: str, row: int, column: int) -> str:
    """
    >>> from_r1c1("=SUM(R[-3]C:R[-1]C)*R1C2+ROUND(RC[-1],0)+SUM(C2)", 4, 3)
    'SUM(D2:D4)*$B$1+ROUND(C5,0)+SUM($B:$B)'
    """

    def axis(step: str) -> str:
        fixed, distance = step[1:].isdigit(), int(step[1:].strip("[]") or 0)
        place = distance - 1 if fixed else distance + (row if step[0] == "R" else column)
        return "$" * fixed + (str(place + 1) if step[0] == "R" else letter(place))

    def reference(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        steps = re.findall(f"[RC]{_STEP}", found[1])
        first, last = axis(steps[0]), axis(steps[-1])
        return f"{first}:{last}" if steps[0][0] == steps[-1][0] else last + first

    return _R1C1.sub(reference, formula.removeprefix("="))


def from_open_formula(formula: str, sheet: str) -> str:
    """OpenDocument's notation. `sheet` is the formula's own.

    >>> from_open_formula("of:=SUM([.D2:.D9];[$Frame.$B$1];[$BOM.A1])", "BOM")
    'SUM(D2:D9,Frame!$B$1,A1)'
    """

    def piece(found: re.Match[str]) -> str:
        if found[1] is None:
            return "," if found[0] == ";" else found[0]
        file, _, inside = found[1].rpartition("'#")
        if "#REF!" in inside or not (ends := _OPEN_ADDRESS.findall(inside)):
            return "#REF!"
        name, cells = ends[0][0], ":".join(address for _, address in ends)
        name = name[1:-1].replace("''", "'") if name.startswith("'") else name
        name = f"[{file.rpartition('/')[2]}]{name}" if file else name
        return cells if name in ("", sheet) else on_sheet(name, cells)

    return _OPEN_FORMULA.sub(piece, re.sub(r"^(?:\w+:)?=", "", formula))
