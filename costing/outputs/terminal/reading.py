"""Says how a table was read, so that the user can see that it was read as meant."""

from collections.abc import Iterable

from costing.outputs.terminal.screen import say
from costing.problems import Origin
from costing.tables.table import Reading

_MOST_ROWS = 15


def show_readings(readings: Iterable[Reading]) -> None:
    for reading in readings:
        say()
        say(f"Read {Origin(reading.file, reading.sheet)}, headers in row {reading.header_row}:")
        for column in reading.columns:
            if column.meaning:
                header = f'"{column.header}"' if column.header else "(no header)"
                say(f"{column.letter} {header} as {column.meaning.replace('_', ' ')}", indent=2)
        if others := [column.letter for column in reading.columns if not column.meaning]:
            say(f"Other columns: {', '.join(others)}", indent=2)
        reasons: dict[str, list[int]] = {}
        for row, reason in reading.left_out:
            reasons.setdefault(reason, []).append(row)
        for reason, rows in list(reasons.items())[:_MOST_ROWS]:
            more = f" and {len(rows) - _MOST_ROWS:,} more" if len(rows) > _MOST_ROWS else ""
            listed = ", ".join(map(str, rows[:_MOST_ROWS]))
            say(f"Left out row{'s' * (len(rows) > 1)} {listed}{more}: {reason}", indent=2)
        if len(reasons) > _MOST_ROWS:
            say("More rows were left out: --json lists them all.", indent=2)
