"""A file's own totals, line totals and formulas choose how it is read. Totals are worked out by hand."""

import pytest

from tests.builders import cli, tidy
from tests.tables.layouts import write_with_formulas
from tests.tables.questions import answers
from tests.tables.sheets import read, rows_of, write_csv, write_xlsx

HEADER = "Part,Qty,Unit price,Total\n"
LINES = "Base,1,60,60\nRail,2,35,70\nBelt,3,8,24\n"  # 154
MODULE = "Roller unit,4,,44\nRoller,1,7,\nPin,2,2,\n"  # 44, which is 4 x (7 + 2 x 2)


@pytest.fixture
def cost(tmp_path):
    return lambda text, *options: cli("cost", write_csv(tmp_path, tidy(text)), "--json", *options).json


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


@pytest.mark.parametrize(
    ("text", "total"),
    [
        ("Stück,Was,Beschreibung,Preis\n1,Wand links,,24\n1,Wand rechts,,24\n2,Schiene,600 mm,35.5", 119),
        ("Qty,Bit,Description,Unit price\n1,Left,,24\n1,Right,,24\n1,Lid,,48\n2,Rail,600 mm,35.5", 167),
        ("Part,Qty,Unit price\nBolt,4,2.5\nNut,2,1\nSUM-100,1,12\nMotor,1,300", 324),
        (f"{HEADER}{LINES}Subtotal display,1,154,154", 308),
        (f"{HEADER}{LINES}Total station,1,154,154\nFoot,4,1,4", 312),
    ],
)
def test_a_row_with_name_quantity_and_price_is_never_dropped(cost, text, total):
    result = cost(text)
    assert (result["unit_cost"], result["own_total"], codes(result)) == (total, None, [])


@pytest.mark.parametrize(
    ("text", "total", "cell"),
    [
        (f"Part,Qty,Unit price,Total,Remarks\n,,,198,check VAT?\n{LINES}{MODULE}", 198, "D2"),
        (f"Part,Qty,Unit price,Total,154\n{LINES}", 154, "E1"),
        ("Part,Qty,Sum: $84\nBase,1,$60\nBelt,3,$24", 84, "C1"),
        (f"{HEADER}{LINES}Total: $154.00", 154, "A5"),
        (f"{HEADER}{LINES}Total budget,,,154", 154, "D5"),
        (f"{HEADER}{LINES},6,EUR,154", 154, "D5"),
        (f"{HEADER}{LINES}Foot,1,0.6,0.6\nTotal,,,~155", 154.6, "D6"),
        ("Part,Price,Sold Quantity,Needed Quantity,Cost of Used Parts\nMotor,60,2,4,120\nSwitch,9,6,1,1.5\n"
         "Screw,8,100,25,2\n,,,Total,123.5", 123.5, "E5"),
        ("Item,Qtd,Qtd nom,Descrição,Valor Un,Total\n1,2,un.,Motor,20,40\n"
         "2,3,un.,Correia,8,24\nTotal,,,,,64", 64, "F4"),
        ("Assembly,Pedal box,,,Asm Cost,62\nNo,Part,Part Cost,Quantity,Sub Total,\n1,Arm,20,2,40,\n,,,Sub Total,40,\n"
         "ID,Material,Use,UnitCost,Quantity,Sub Total\n11,Bar,Pivot,6,2,12\n,,,,Sub Total,12\n"
         "ID,Process,Use,UnitCost,Quantity,Sub Total\n21,Drilling,Holes,2.5,4,10\n,,,,Sub Total,10", 62, "F1"),
    ],
)  # fmt: skip
def test_own_total_is_found_wherever_it_stands(cost, text, total, cell):
    result = cost(text)
    own = result["own_total"]
    assert (result["unit_cost"], codes(result)) == (pytest.approx(total), [])
    assert (own["agrees"], own["where"].rpartition(" ")[2]) == (True, cell)


def test_own_total_picks_the_quantity_and_says_so(cost):
    result = cost(
        "Item,Qty,Unit Price,Orders Required\nMotor,4,$80,1\nScrew,100,$6,1\nPad,2,$5,3\nTOTAL COST,$101,,"
    )
    assert (result["unit_cost"], codes(result)) == (101, ["guessed-column"])
    assert "--column quantity=B" in result["warnings"][0]["message"]


def test_a_stale_total_still_shows_which_reading_is_meant(cost):
    result = cost("Item,Qty,Price\nMotor,4,80\nScrew,100,6\nPad,2,5\nTotal,,86")
    assert (result["unit_cost"], codes(result)) == (91, ["guessed-column", "file-total"])


def test_parts_of_a_module_are_not_counted_twice(cost):
    result = cost(HEADER + MODULE + LINES)
    assert (result["unit_cost"], result["warnings"][0]["count"]) == (198, 2)
    assert "part of the line above" in result["warnings"][0]["message"]


def test_a_merged_price_with_its_total_on_another_row(tmp_path):
    rows = "Teil | Händler | Anzahl | € pro Stück | Gesamt | 52\nMotor | A | 1 | 40 | 40\n"
    rows += "| Platte | 2 ST | 12\n| Wand | | | 12\n| 300 x 200"
    result = cli("cost", write_xlsx(tmp_path, rows, merged=["C3:C5", "D3:D5"]), "--json").json
    assert (result["unit_cost"], result["complete"], result["own_total"]["agrees"]) == (52, True, True)


def test_a_formula_shows_a_sum_that_has_a_name_like_a_part(tmp_path):
    rows = [["Item", "Cost"], ["Motor", 80], ["Belt", 12], ["Drive", ("=SUM(B2:B3)", 92)], ["Tube", 30]]
    result = cli("cost", write_with_formulas(tmp_path, rows), "--json").json
    assert (result["unit_cost"], codes(result)) == (122, [])


def test_a_formula_shows_which_column_is_the_line_total(tmp_path):
    rows = [["Part", "Qty", "Price", "Freight", "Outlay"]]
    rows += [["Motor", 2, 40, 5, ("=B2*C2+D2", 85)], ["Belt", 3, 4, 2, ("=B3*C3+D3", 14)]]
    assert cli("cost", write_with_formulas(tmp_path, rows), "--json").json["unit_cost"] == 99


def test_columns_with_no_known_header_are_told_by_their_arithmetic(cost):
    result = cost("Osa,Määrä,Hinta,Yhteensä\nMoottori,2,20.5,41\nHihna,3,8,24\nLevy,1,60,60")
    assert (result["unit_cost"], result["lines"][0]["quantity"]) == (125, 2)
    assert "guessed-column" in codes(result)


def test_sections_set_apart_by_their_titles(cost):
    def bom(title, total=""):
        return cost(f"{total}\n{HEADER}{LINES}{title}:\nLamp,1,9,9\nHorn,1,7,7")

    assert (bom("Optional extras")["unit_cost"], codes(bom("Optional extras"))) == (170, ["doubtful-row"])
    assert bom("Optional extras", "Total cost,154")["unit_cost"] == 154
    assert "--rows 2-7 gives 170.00" in bom("Alternatives")["warnings"][0]["message"]


def test_a_summary_table_in_a_document_is_its_total_and_no_line(tmp_path):
    text = (
        "# Summary\n| Category | Cost |\n|-|-|\n| Drive | $92 |\n| Frame | $30 |\n| **Total** | $122 |\n\n"
        "# Drive\n| Part | Qty | Cost |\n|-|-|-|\n| Motor | 1 | $80 |\n| Belt | 2 | $6 |\n\n"
        "# Frame\n| Part | Link | Qty | Cost |\n|-|-|-|-|\n| Tube | shop | 3 | $10 |\n"
    )
    (tmp_path / "bom.md").write_text(text)
    result = cli("cost", tmp_path / "bom.md", "--json").json
    assert (result["categories"], result["own_total"]["agrees"], codes(result)) == (
        {"Drive": 92, "Frame": 30},
        True,
        [],
    )


PRICED = "Part | Qty | Unit price\nPump | 1 | {}\nValve | 2 | 15"


def test_a_sheet_whose_name_says_bom_is_read_and_the_other_is_named(tmp_path):
    result = cli(
        "cost", write_xlsx(tmp_path, {"Ideas": PRICED.format(140), "Pilot BOM": PRICED.format(80)}), "--json"
    ).json
    assert (result["unit_cost"], codes(result)) == (110, ["unread-sheet"])
    assert "170.00" in result["warnings"][0]["message"]


def test_sheets_that_the_workbook_adds_up_are_read_as_one(tmp_path):
    book = {"Summary": "Whole machine | 280", "Left": PRICED.format(140), "Right": PRICED.format(80)}
    run = cli("cost", write_xlsx(tmp_path, book))
    assert "costs 280.00. This agrees with the file's own total in sheet Summary, cell B1." in run.words


def test_a_sheet_that_takes_in_anothers_total_is_the_bom(tmp_path):
    main = [*rows_of(PRICED.format(80)), ["Frame", 1, ("=Frame!C4", 170)]]
    book = {"Frame": [*rows_of(PRICED.format(140)), ["Total", "", 170]], "Machine": main}
    result = cli("cost", write_with_formulas(tmp_path, book), "--json").json
    assert (result["unit_cost"], codes(result)) == (280, [])


ERPNEXT = "ID,Currency,Item,Quantity,Total Cost,Item Code (Items),Qty (Items),Rate (Items),UOM (Items)\n"


@pytest.mark.parametrize("gap", ["", ",,,\n,,,,,"])
def test_erpnext_export(cost, gap):
    result = cost(
        f"{ERPNEXT}BOM-1,EUR,CART,1,190,{gap}FRAME,1,120,Nos\n,,,,,CASTOR,4,15,Nos\n,,,,,GRIP,2,5,Nos"
    )
    assert (result["unit_cost"], result["currency"], result["complete"], codes(result)) == (
        190,
        "EUR",
        True,
        [],
    )
    assert [line["name"] for line in result["lines"]] == ["FRAME", "CASTOR", "GRIP"]
    assert result["own_total"]["agrees"]


def test_erpnext_bom_for_a_batch_says_so(cost):
    result = cost(f"{ERPNEXT}BOM-1,EUR,CART,10,,FRAME,10,120,Nos\n,,,,,CASTOR,40,15,Nos")
    assert (result["unit_cost"], result["warnings"][0]["where"][-2:]) == (1800, "D1")


def test_file_with_no_prices_gets_one_message(tmp_path):
    run = cli("cost", write_csv(tmp_path, "Part,Qty\nBase,1\nRail,2\nBelt,3"))
    assert "has no prices" in run.words and "0.00" not in run.words.partition("Line")[0]
    assert run.err.count("warning") == 1 and "the file has no prices" in run.err


def test_zero_total_beside_a_blank_price_is_called_blank(cost):
    (warning,) = cost(f"{HEADER}{LINES}Kit,1,,0")["warnings"]
    assert (warning["message"], warning["where"][-2:]) == ('"Kit" has no price: the cell is blank.', "C5")


def test_price_in_another_column_is_named(cost):
    result = cost("Part,Qty,Unit price,Price incl. VAT\nBase,1,60,\nRail,2,35,\nBelt,3,8,\nLens,1,,325")
    assert any(
        each["where"].endswith("D5") and "not counted" in each["message"] for each in result["warnings"]
    )


def test_a_column_for_some_of_the_lines_does_not_pass_for_the_whole(cost):
    text = "Part,Qty,Unit price,Planned cost,Total,\nA,1,10,10,0\nB,2,7,14,14\nC,3,5,15,15\nD,1,9,9,0\n"
    assert cost(f"{text},,,,29,48")["unit_cost"] == 48
    assert "gives 48.00" in cost(f"{text},,,,29")["warnings"][0]["message"]


def test_list_with_no_header_and_a_link_that_looks_like_one(cost):
    result = cost(
        "Sensor,,1,$14.95\nRadio,,2,$9.95\nBoard,https://shop.example/products/uno\nVane,,1,$45\nLamp,,1,$5"
    )
    assert (result["unit_cost"], codes(result)[0]) == (pytest.approx(84.85), "guessed-column")


@pytest.mark.parametrize(
    ("text", "total", "words"),
    [
        ("Part,Qty,Unit price\nBolt,4,2.5\nNut,2,1\nSUM,1,12\nMotor,1,300", 324, "equals the sum"),
        (f"{HEADER}{LINES}Gearbox,2,,64\nGear,2,10,\nShaft,1,10,", 248, "may be a part of the line above"),
        (
            f"A\n{HEADER}{LINES}Total,,,154\n\nB\n{HEADER}Leg,4,20,80\nTotal,,,80",
            234,
            '--rows 10 ("B") gives 80.00',
        ),
    ],
)
def test_what_stays_in_doubt_is_counted_and_named(cost, text, total, words):
    result = cost(text)
    assert result["unit_cost"] == total
    assert words in result["warnings"][0]["message"]


@pytest.mark.parametrize(
    ("text", "total"),
    [
        (
            "Part,Price,Bought,Needed,Share\nMotor,60,2,4,120\nSwitch,9,6,1,1.5\nScrew,8,100,25,2\n,,,Total,123.5",
            123.5,
        ),
        (
            f"{HEADER}{LINES}Subtotal,,,154\n\nProcess,Hours,Rate,Cost\nDrilling,2,30,60\n\nGrand total,,,214",
            214,
        ),
    ],
)
def test_arithmetic_gives_a_role_to_a_column_whose_header_is_about_something_else(cost, text, total):
    result = cost(text)
    assert (result["unit_cost"], result["own_total"]["agrees"]) == (total, True)


@pytest.mark.parametrize(
    ("text", "total"),
    [
        (f"{HEADER}Lamp,5,0.84,4.22\nNail,30,0.027,0.8\nBase,1,60,60\nTotal,,,65.02", 65.02),
        (f"{HEADER}{LINES}Total amt,6,103,154", 154),
        (f"{HEADER}{LINES}Pin,1,0.4,0.4\nTotal,,,154", 154.4),
        ("Part,Qty,Unit price\nBase,1,60\nRail,2,35.5\ntotal sourced: 131€", 131),
        ("Part,Qty,Unit price\nWheel,4,2.5/pc\nRail,2,35\nTotal,,80", 80),
        ("Item,Price,Total\nBoard,35,100.98\nCamera,50,\nFilter,15.98,", 100.98),
    ],
)
def test_totals_as_people_round_and_place_them(cost, text, total):
    result = cost(text)
    assert (result["unit_cost"], result["own_total"]["agrees"]) == (pytest.approx(total), True)


def test_names_and_amounts_with_no_header_are_read_if_they_add_up(cost):
    result = cost("Frame,36.89\nMotors,65.24\nBattery,33.7\n,135.83")
    assert result["unit_cost"] == pytest.approx(135.83)
    assert "guessed-column" in codes(result)


def test_lines_with_a_quantity_of_zero_do_not_speak_for_line_totals(cost):
    result = cost("Part,Qty,Price\nBoard,2,27\nRadio,1,19\nCompass,0,3.3\nCase,0,51")
    assert (result["unit_cost"], codes(result)) == (73, [])


def test_a_total_over_a_few_first_rows_does_not_end_a_long_list(cost):
    rows = "".join(f"Part {number},1,10,10\n" for number in range(8))
    assert cost(f"{HEADER}Base,1,60,60\nRail,2,35,70\nTotal,,,130\n{rows}")["unit_cost"] == 210


def test_words_for_a_price_are_not_hidden_behind_blank_prices(cost):
    result = cost("Part,Qty,Unit price\nBase,1,60\nWipes,1,\nTape,1,\nCell,1,2-5")
    assert [(each["where"][-2:], each["count"]) for each in result["warnings"]] == [("C5", 1), ("C3", 2)]


BATCH = "Part,Qty,Unit price,Qty for 10 boards,Total\nR1,2,10,20,200\nC1,3,2,{},{}\n"


def test_totals_for_a_batch_come_with_the_cost_of_one_machine(tmp_path):
    path = write_csv(tmp_path, BATCH.format(30, 60))
    bom = read(path)
    ((options, total),) = answers(bom.warnings[0]).items()
    assert (bom.total, total) == (260, 26)
    assert "may be for 10 machines" in bom.warnings[0].message
    chosen = cli("cost", path, *options.split())
    assert ("costs 26.00" in chosen.out, chosen.err) == (True, "")


def test_quantities_that_are_no_common_multiple_are_no_batch(tmp_path):
    bom = read(write_csv(tmp_path, BATCH.format(50, 100)))
    assert bom.total == 300
    assert not any("machines" in each.message for each in bom.warnings)
