"""Independent mistakes are all named in one run, each once, and nothing sound is blamed."""

import random
import shutil
from pathlib import Path

import openpyxl
import pytest

import costing
from tests.builders import cli, new_project, write_project

# Each is the text to replace, its replacement, and what the one error must say.
IN_THE_FILE = {
    "key": ("discount_rate:", "discount_rat:", '"discount_rat"'),
    "strange key": ("format: 1", "colour: red", '"colour"'),
    "section": ("unit_costs:", "unit_cots:", '"unit_cots"'),
    "file": ("rates: rates.xlsx", "rates: rate.xlsx", "there is no file"),
    "batch": ("batch: 50", "batch: 50 kg", "batch must be"),
    "input": ("value: 20 kN", "value: 20 kN +", '"20 kN +"'),
    "range": ("low: 15,", "low: ,", '"low" has no value'),
    "unit": ("160 bar", "160 barr", '"barr"'),
    "step key": ("stroke:", "strok:", '"strok"'),
    "category": ("select: Hydraulic cylinder", "select: Hydraulic cylindr", '"Hydraulic cylindr"'),
    "name": ("Assembly: assembly_time", "Assembly: asembly_time", '"asembly_time"'),
    "name after a result": ("5% * bom_cost", "bom_cost * freight", '"freight"'),
    "period": ("period: month", "period: fortnight", "business.period must be"),
    "price": ("price: 1150", "price: 1150 kg", "business.price must be"),
    "investment": ("amount: tooling_cost", "amount: tooling_cost + jigs", '"jigs"'),
    "fixed cost": ("4500 / month", "4500 / / month", '"4500 / / month"'),
    "requirement": ("payback_months <=", "payback_month <=", '"payback_month"'),
}
# Each is a file, a sheet, a cell, what is typed there, and what the one error at that cell must say.
IN_THE_WORKBOOKS = {
    "material": ("bom.xlsx", "BOM", "J3", "Steel S335", '"Steel S335"'),
    "scrap": ("bom.xlsx", "BOM", "H4", 5, "scrap of 500"),
    "process": ("bom.xlsx", "BOM", "S2", "Weldng", '"Weldng"'),
    "part": ("bom.xlsx", "BOM", "B9", "PUMP-2", '"PUMP-2"'),
    "quantity formula": ("bom.xlsx", "BOM", "D10", "2 * hose_length", '"hose_length"'),
    "quantity": ("bom.xlsx", "BOM", "D13", "one", '"one"'),
    "no price": ("parts.xlsx", "Parts", "D10", "POA", '"POA"'),
    "negative price": ("parts.xlsx", "Parts", "D11", -21, "below zero"),
    "rate": ("rates.xlsx", "Rates", "B3", None, "mill_rate has no value"),
    "rate unit": ("rates.xlsx", "Rates", "C5", "EUR/kgg", "kgg"),
    "process answer": ("rates.xlsx", "Processes", "F4", "perhaps", '"perhaps"'),
    "machine": ("rates.xlsx", "Machines", "B3", "lath", '"lath"'),
}
MISTAKES = [*IN_THE_FILE, *IN_THE_WORKBOOKS]


@pytest.fixture(scope="module")
def starter(tmp_path_factory):
    return new_project(tmp_path_factory.mktemp("starter"))


def planted(starter, folder, mistakes):
    """Gives each mistake's place, and what its error must say."""
    shutil.copytree(starter, folder)
    text, expected, books = (folder / "project.yaml").read_text("utf-8"), [], {}
    for mistake in mistakes:
        if mistake in IN_THE_FILE:
            right, wrong, words = IN_THE_FILE[mistake]
            expected.append((f"project.yaml, line {text[: text.index(right)].count(chr(10)) + 1}:", words))
            text = text.replace(right, wrong, 1)
        else:
            file, sheet, cell, value, words = IN_THE_WORKBOOKS[mistake]
            books[file] = books.get(file) or openpyxl.load_workbook(folder / file)
            books[file][sheet][cell] = value
            expected.append((f"{file}, sheet {sheet}, cell {cell}:", words))
    (folder / "project.yaml").write_text(text, "utf-8")
    for file, book in books.items():
        book.save(folder / file)
    return expected


def errors_of(folder):
    with pytest.raises(costing.InputError) as caught:
        _ = costing.evaluate(costing.load(folder)).npv
    found = [str(each) for each in caught.value.problems if each.code != "incomplete-cost"]
    return [each.replace(str(folder), "").lstrip("/\\") for each in found]


def assert_just_these(errors, expected):
    for place, words in expected:
        assert any(each.startswith(place) and words in each for each in errors), (place, words, errors)
    assert len(errors) == len(expected), errors


@pytest.mark.parametrize("mistake", MISTAKES)
def test_one_mistake_gives_one_message(starter, tmp_path, mistake):
    expected = planted(starter, tmp_path / "press", [mistake])
    assert_just_these(errors_of(tmp_path / "press"), expected)


@pytest.mark.parametrize("seed", range(25))
def test_several_mistakes_are_each_named_and_nothing_else_is(starter, tmp_path, seed):
    chance = random.Random(seed)
    expected = planted(starter, tmp_path / "press", chance.sample(MISTAKES, chance.randint(2, 12)))
    assert_just_these(errors_of(tmp_path / "press"), expected)


def test_all_the_mistakes_at_once(starter, tmp_path):
    expected = planted(starter, tmp_path / "press", MISTAKES)
    assert_just_these(errors_of(tmp_path / "press"), expected)


def test_a_files_errors_come_from_the_top_down(starter, tmp_path):
    planted(starter, tmp_path / "press", ["key", "unit", "name", "requirement", "category"])
    run = cli("payback", tmp_path / "press")
    lines = [int(each.split(", line ")[1].split(":")[0]) for each in run.err.splitlines()]
    assert (run.status, run.out, len(lines), lines) == (2, "", 5, sorted(lines))


def test_lines_with_no_price_are_left_out_where_they_are_allowed(starter, tmp_path):
    planted(starter, tmp_path / "press", ["key", "no price"])
    assert "POA" in cli("payback", tmp_path / "press").err
    assert "POA" not in cli("payback", tmp_path / "press", "--allow-unpriced").err


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ("rates: rates.xlsx", "rates: shop.xlsx", "there is no file"),
        ("rates: rates.xlsx", "shop: rates.xlsx", '"shop"'),
        ("[parts.xlsx]", "[parts-2031.xlsx]", "there is no file"),
        ("bom: bom.xlsx", "bom: list.xlsx", "there is no file"),
        ("bom: bom.xlsx", "bom: {file: bom.xlsx, tab: BOM}", '"tab"'),
        ("bom: bom.xlsx", "", 'needs the key "bom"'),
        ("currency: EUR", "currency: euros", "three-letter"),
        ("currency: EUR", "", 'needs the key "currency"'),
        ("inputs:  ", "variables:  ", '"variables"'),
        ("sizing:", "steps:", '"steps"'),
        ("business:\n", "finance:\n", '"finance"'),
        ("unit_costs:", "inputs:", "given twice"),
        ("value: 20 kN", "value: 20, unit: kN", '"unit"'),
        ("value: 20 kN", "val: 20 kN", '"val"'),
        ("value: 20 kN", "value: 20,000 N", "a comma ends a value"),
        ("  price: 1150", "  selling_price: 1150", '"selling_price"'),
        ("  horizon: 5 years", "  horizon:", "has no value"),
        ("{4: monthly_sales}", "{April: monthly_sales}", "for each starting period"),
        ("element: hydraulic_cylinder", "element: hydraulic_cylindr", "no element"),
        ("force: press_force", "force: {low: 1}", "Ranges belong under inputs"),
        ("select: Hydraulic cylinder", "select:", "has no value"),
        ("payback_months <= 36", "payback_months <=", "payback_months <="),
        ("press_force: {", "unit_cost: 5 kg\n  press_force: {", "name of a result"),
        ("press_force: {", "h: 5 kg\n  press_force: {", "cannot name an input"),
        ("batch: 50", "batch: 0", "at least 1"),
        ("batch: 50", "process_volume: lots", '"lots"'),
        ("batch: 50", "exchange_rates: 5", "needs keys"),
    ],
)
def test_what_needs_a_lost_part_is_not_blamed(starter, tmp_path, right, wrong, words):
    file = Path(shutil.copytree(starter, tmp_path / "press")) / "project.yaml"
    assert right in file.read_text("utf-8")
    file.write_text(file.read_text("utf-8").replace(right, wrong, 1), "utf-8")
    errors = errors_of(file.parent)
    assert len(errors) == 1, errors
    assert words in errors[0]


@pytest.mark.parametrize(
    ("sheet", "cell", "value"),
    [
        ("Rates", "A2", None),
        ("Variables", "A2", "Miling"),
        ("Variables", "C2", "mins!"),
        ("Cutting data", "B2", "x"),
    ],
)
def test_a_wrong_row_of_the_rate_card_is_the_only_one_blamed(starter, tmp_path, sheet, cell, value):
    folder = shutil.copytree(starter, tmp_path / "press")
    book = openpyxl.load_workbook(folder / "rates.xlsx")
    book[sheet][cell] = value
    book.save(folder / "rates.xlsx")
    assert_just_these(errors_of(folder), [(f"rates.xlsx, sheet {sheet}, cell {cell}:", "")])


def test_an_error_that_many_lines_share_is_given_once(tmp_path):
    bom = "Part,Qty,Unit price,Currency\n" + "".join(f"P{n},1,5,USD\n" for n in range(30)) + "Last,-1,5,EUR"
    expected = [("bom.csv, cell C2:", "no rate joins"), ("bom.csv, cell B32:", "below zero")]
    assert_just_these(errors_of(write_project(tmp_path, "business: {price: 1}", bom)), expected)


def test_load_gives_no_project_that_had_an_error_in_a_part_that_nothing_uses(tmp_path):
    with pytest.raises(costing.InputError, match="spare has no value"):
        costing.load(write_project(tmp_path, rates="Name,Value,Unit\nwage,30,EUR/h\nspare,,EUR/h"))


def test_a_wrong_operation_fails_only_its_own_part(starter, tmp_path):
    expected = planted(starter, tmp_path / "press", ["part"])
    book = openpyxl.load_workbook(tmp_path / "press" / "bom.xlsx")
    book["BOM"]["S4"] = None
    book["Operations"].append(["Cross beam", "Sawwing"])
    book["Operations"].append([None, "Drilling", None, 8, None, None, 20])
    book.save(tmp_path / "press" / "bom.xlsx")
    expected.append(("bom.xlsx, sheet Operations, cell B2:", '"Sawwing"'))
    assert_just_these(errors_of(tmp_path / "press"), expected)
