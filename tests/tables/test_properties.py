"""Random BOMs in random styles give their total, and random input gives a value or a clear error."""

import contextlib
import csv
import io
import math
import tempfile
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from costing.problems import InputError
from costing.tables.cells.dates import read_dates
from costing.tables.cells.headers import read_header
from costing.tables.cells.numerals import read_numeral
from costing.tables.reader import read_bom, read_catalogue
from tests.tables.sheets import WRITERS, read, write_csv

LANGUAGES = [
    ("Item", "Qty", "Unit price", "Total", "Subtotal", "Total"),
    ("Bezeichnung", "Menge", "Einzelpreis", "Gesamtpreis", "Zwischensumme", "Summe"),
    ("Désignation", "Quantité", "Prix unitaire", "Montant", "Sous-total", "Total général"),
    ("Nazwa", "Ilość", "Cena jednostkowa", "Wartość", "Razem", "Ogółem"),
    ("名称", "数量", "单价", "金额", "小计", "合计"),
]
MARKS = [("", "."), (",", "."), ("", ","), (".", ","), (" ", ","), ("'", ".")]
SECTIONS = st.lists(
    st.lists(st.tuples(st.integers(1, 2000), st.integers(1, 500_000)), min_size=1, max_size=5),
    min_size=1,
    max_size=4,
)


def as_csv(folder, rows, delimiter=",", encoding="utf-8", end="\n"):
    text = io.StringIO()
    width = max(map(len, rows), default=0)
    csv.writer(text, delimiter=delimiter, lineterminator=end).writerows(
        r + [""] * (width - len(r)) for r in rows
    )
    return write_csv(folder, text.getvalue(), encoding)


@st.composite
def styled_boms(draw):
    """Rows, their total in cents, and how many are parts."""
    *headers, subtotal, total = draw(st.sampled_from(LANGUAGES))
    (thousands, point), frame = (
        draw(st.sampled_from(MARKS)),
        draw(st.sampled_from(["{}", "${}", "{} €", None])),
    )
    order = draw(st.permutations(range(draw(st.sampled_from([3, 4])))))
    margin, counted = [""] * draw(st.integers(0, 2)), draw(st.sampled_from(["{}", "{} pcs"]))
    headed, summed, spaced, repeated, closed = (draw(st.booleans()) for _ in range(5))

    def money(cents):
        digits = f"{cents / 100:,.2f}".translate({ord(","): thousands, ord("."): point})
        return frame.format(digits) if frame else cents / 100

    def row(*cells):
        return margin + [cells[place] for place in order]

    def sum_row(label, cents):
        return row(label, "", money(cents) if len(order) == 3 else "", money(cents))

    rows = [*[["Bench press"], []][: draw(st.integers(0, 2))], row(*headers)]
    sections = draw(SECTIONS)
    for number, section in enumerate(sections):
        rows += [row(*headers)] * (repeated and number > 0) + [row(f"Group {number}:", "", "", "")] * headed
        for place, (quantity, cents) in enumerate(section):
            rows.append(
                row(f"Rod, {number}-{place}", counted.format(quantity), money(cents), money(quantity * cents))
            )
        rows += [sum_row(subtotal, sum(q * c for q, c in section))] * summed + [[]] * spaced
    cents = sum(quantity * cents for section in sections for quantity, cents in section)
    rows += [sum_row(draw(st.sampled_from([total, ""])), cents)] * closed
    return rows, cents, sum(map(len, sections))


@st.composite
def writers(draw):
    options = [
        draw(st.sampled_from(each)) for each in (",;\t", ["utf-8", "utf-8-sig", "utf-16"], ["\n", "\r\n"])
    ]
    return draw(st.sampled_from([*WRITERS, *[lambda folder, rows: as_csv(folder, rows, *options)] * 3]))


@settings(max_examples=150)
@given(styled_boms(), writers())
def test_random_bom_reads_back(bom, write):
    rows, cents, size = bom
    with tempfile.TemporaryDirectory() as folder:
        found = read(write(Path(folder), rows))
    assert (found.total, found.table.size) == (cents / 100, size)
    assert set(found.codes) <= {"no-grand-total"}


@settings(max_examples=500)
@given(st.text() | st.text("0123456789.,' -+()eE%$€≈/mkx²٣"))
def test_random_text_is_a_number_or_nothing(text):
    if numeral := read_numeral(text):
        assert {math.isfinite(value) for value in numeral[:2] if value is not None} == {True}
    assert read_header(text).per >= 1
    assert text in read_dates([text]).by_text


HEADERS = [
    "Level",
    "Item",
    "Part",
    "Parent",
    "Qty",
    "Cost",
    "Unit price",
    "Total",
    "Pack size",
    "Min qty",
    "Unit",
    "",
]
CELLS = [
    "",
    "",
    "",
    "0",
    "1",
    "2",
    "3",
    "1.1",
    "-2",
    "1e308",
    "1,234",
    "$5",
    "Total",
    "Bolt",
    "FRAME",
    "VAT",
    "Qty",
]


@settings(max_examples=200)
@given(
    st.lists(st.sampled_from(HEADERS), min_size=1, max_size=6),
    st.lists(st.lists(st.sampled_from(CELLS), max_size=7), max_size=8),
    st.sampled_from([read_bom, read_bom, read_catalogue]),
)
def test_random_table_is_read_or_refused(headers, rows, reader):
    with tempfile.TemporaryDirectory() as folder, contextlib.suppress(InputError):
        table = read(as_csv(Path(folder), [headers, *rows]), reader).table
        for name in table.names:
            assert len(table.text(name)) == len(table.numbers(name).values) == table.size
