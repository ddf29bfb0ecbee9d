"""Numbers, currencies, dates and part numbers as people type them."""

import datetime

import pytest

from costing.problems.causes import by_cause
from costing.tables.cells.dates import read_dates
from costing.tables.reader import read_catalogue
from tests.tables.sheets import Styled, read, refusal, write_csv, write_xlsx


def prices(tmp_path, *cells, header="Unit price", **options):
    rows = [["Part", "Qty", header], *([f"P{n}", 1, cell] for n, cell in enumerate(cells))]
    return read(write_xlsx(tmp_path, rows), **options)


@pytest.mark.parametrize(
    ("text", "value", "currency", "unit"),
    [
        ("1.234,56", 1234.56, None, None),
        ("1 234,56", 1234.56, None, None),
        ("1\u202f234,56\xa0zł", 1234.56, "PLN", None),
        ("$2,600.00", 2600, "USD", None),
        ("$1,200", 1200, "USD", None),
        ("US $5.99*", 5.99, "USD", None),
        ("0,419 €", 0.419, "EUR", None),
        ("R 1 400", 1400, "ZAR", None),
        ("Rs. 1,23,456.50", 123456.5, "INR", None),
        ("CHF 1'234.50", 1234.5, "CHF", None),
        ("120,- Kč", 120, "CZK", None),
        ("１２００円", 1200, "JPY", None),
        ("12.5 usd", 12.5, "USD", None),
        ("(40.00)", -40, None, None),
        ("$ (40.00)", -40, "USD", None),
        ("-£4", -4, "GBP", None),
        ("40,00-", -40, None, None),
        ("−3", -3, None, None),
        (".5", 0.5, None, None),
        ("$.50", 0.5, "USD", None),
        ("1.5E-3", 0.0015, None, None),
        ("Rs. 50/-", 50, "INR", None),
        ("1,200円", 1200, "JPY", None),
        ("2x", 2, None, None),
        ("$ -", 0, None, None),
        ("10 pcs", 10, None, "pcs"),
        ("3 Stk.", 3, None, "Stk"),
        ("0,5 m", 0.5, None, "m"),
        ("7850 kg/m3", 7850, None, "kg/m3"),
        ("4,20 €/kg", 4.2, "EUR", "/kg"),
        ("$3 per roll", 3, "USD", "/roll"),
    ],
)
def test_typed_number(tmp_path, text, value, currency, unit):
    numbers = prices(tmp_path, text).table.numbers("unit_price")
    assert numbers.values[0] == pytest.approx(value)
    assert (numbers.currencies, numbers.units.get(0)) == (currency and [currency], unit)


@pytest.mark.parametrize(
    "text",
    [
        *("60-200", "≈60–200", "on request", "5k", "1.2 million", "1,2,3", "M8", "1/2"),
        *(
            "2 * arms",
            "10 / arms",
            "shaft.diameter + 5 mm",
            "1.5 h * 108 / h",
            "nan",
            "1e999",
            "2 x 5",
            "$5-$8",
        ),
    ],
)
def test_text_is_left_untouched(tmp_path, text):
    bom = prices(tmp_path, 1.5, text)
    assert (bom.values("unit_price"), bom.table.numbers("unit_price").texts) == ([1.5, None], {1: text})


def test_date_or_truth_value_is_no_number(tmp_path):
    bom = prices(tmp_path, 2, datetime.date(2024, 5, 1), True)
    assert set(bom.table.numbers("unit_price").texts) == {1, 2}


def test_approximate_values_count_with_one_warning(tmp_path):
    bom = prices(tmp_path, "≈400", "ca. 30 (depends on size)", "~4 065")
    assert (bom.total, [each.code for each in by_cause(bom.warnings)]) == (4495, ["approximate-value"])


def test_estimate_in_brackets_is_no_credit(tmp_path):
    bom = prices(tmp_path, "(ca. 40.00)", "(10.00)")
    assert (bom.values("unit_price"), bom.codes) == ([40, -10], ["approximate-value"])


@pytest.mark.parametrize("text", ["$12.50+", "$6.25 x 2 = $12.50"])
def test_number_with_a_remark_counts_with_a_warning(tmp_path, text):
    bom = prices(tmp_path, 1.5, text)
    assert (bom.total, bom.codes, bom.warnings[0].where.row) == (14, ["number-remark"], 3)


@pytest.mark.parametrize(("other", "value"), [("2,50", 1.234), ("2.50", 1234), ("1,000,000", 1234)])
def test_column_decides_the_decimal_mark(tmp_path, other, value):
    assert prices(tmp_path, "1,234", other).values("unit_price")[0] == value


def test_other_columns_decide_the_decimal_mark(tmp_path):
    assert read(write_csv(tmp_path, "Part;Qty;Price\nRivet;1.000;0,02\n")).total == 20


def test_point_in_a_file_of_commas_is_decimal(tmp_path):
    assert read(write_csv(tmp_path, "Part,Qty,Price\nRivet,2,1.125\n")).total == 2.25


@pytest.mark.parametrize("text", ['Part,Qty,Price\nA,1,"1,234"\n', "Part;Qty;Price\nA;1;1,234\n"])
def test_undecided_mark_names_the_option(tmp_path, text):
    path = write_csv(tmp_path, text)
    problem = refusal(path)
    assert (problem.code, str(problem.where)) == ("ambiguous-decimal", "bom.csv, cell C2")
    assert "--decimal" in problem.message
    assert (read(path, decimal=".").total, read(path, decimal=",").total) == (1234, 1.234)


def test_mixed_marks(tmp_path):
    bom = prices(tmp_path, "1,5", "2.5")
    assert (bom.total, bom.codes) == (4, ["mixed-decimals"])
    assert refusal(tmp_path / "bom.xlsx", decimal=",").code == "wrong-decimal"
    assert refusal(write_csv(tmp_path, "Part;Price\nA;1,5\nB;2.5\nC;1,234\n")).code == "ambiguous-decimal"


@pytest.mark.parametrize(
    ("cell", "header", "project", "code"),
    [
        (5, "Price (€)", None, "EUR"),
        (5, "Unit price in CHF", None, "CHF"),
        ("$5", "Price", "CAD", "CAD"),
        ("$5", "Price", "EUR", "USD"),
        ("$5", "Price (AUD)", "CAD", "AUD"),
        ("5 kr", "Price", "NOK", "NOK"),
        ("£5", "Price (USD)", None, "GBP"),
        (Styled(5, '"R" #,##0'), "Price", None, "ZAR"),
        (Styled(5, "[$$-1009]#,##0.00"), "Price", None, "CAD"),
        (Styled(5, '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\)'), "Price", "NZD", "NZD"),
    ],
)
def test_currency(tmp_path, cell, header, project, code):
    assert prices(tmp_path, cell, header=header, currency=project).table.numbers("unit_price").currencies == [
        code
    ]


def test_format_that_contradicts_the_header(tmp_path):
    assert prices(tmp_path, Styled(5, '"$"0'), header="Price (EUR)").codes == ["conflicting-currency"]


def test_currency_column(tmp_path):
    path = write_csv(tmp_path, "Part,Price,Currency\nA,1,eur\nB,2,£\nC,$3,CAD\nD,4,\nE,5,XYZ\n")
    assert read(path, read_catalogue).table.numbers("price").currencies == ["EUR", "GBP", "CAD", "", "XYZ"]


def test_percent_in_the_header_is_applied_once(tmp_path):
    rows = [["Part", "Qty", "Scrap [%]"], ["A", 1, 5], ["B", 1, "5 %"], ["C", 1, Styled(0.05, "0%")]]
    scrap = read(write_xlsx(tmp_path, rows)).table.numbers("scrap")
    assert (scrap.values.tolist(), scrap.unit) == ([0.05] * 3, "")


def test_part_numbers_stay_what_they_are(tmp_path):
    parts = ["0042", "12E3", "618/6", "NA"]
    assert (
        read(write_csv(tmp_path, "Part,Qty\n" + "".join(f"{part},1\n" for part in parts))).text("part")
        == parts
    )
    rows = [["Part", "Qty"], [12345, 1], [Styled(42, "0000"), 1], ["\u200bM8\xa0nut ", 1]]
    assert read(write_xlsx(tmp_path, rows)).text("part") == ["12345", "0042", "M8 nut"]


@pytest.mark.parametrize(
    "text",
    [
        *(
            "2024-03-25",
            "2024-03-25 10:30:00",
            "25.03.2024",
            "25. 3. 2024",
            "25/03/24",
            "3/25/2024",
            "20240325",
        ),
        *("25 March 2024", "Mar 25th, 2024", "25-Mar-24", "25. März 2024", "2024年3月25日", "45376"),
    ],
)
def test_date_spellings(text):
    assert read_dates([text]).by_text[text] == datetime.date(2024, 3, 25)


def test_dates_of_a_column(tmp_path):
    def dates(*cells):
        rows = [["Part", "Price", "Price date"], *([f"P{n}", 1, cell] for n, cell in enumerate(cells))]
        catalogue = read(write_xlsx(tmp_path, rows), read_catalogue)
        return [date and date.isoformat() for date in catalogue.table.dates("price_date")], catalogue.codes

    assert dates("03/04/2024", "04/25/2024", "") == (["2024-03-04", "2024-04-25", None], [])
    assert dates(datetime.date(2024, 4, 3), "May 2023", 2022) == (
        ["2024-04-03", "2023-05-01", "2022-01-01"],
        [],
    )
    assert dates("04/03/2024", "last spring") == (["2024-03-04", None], ["unclear-date"])
