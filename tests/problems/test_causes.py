"""One cause is one warning, the gravest first, with at most eight on the screen."""

from dataclasses import replace

from costing.outputs.terminal.warnings import show_warnings
from costing.problems import Origin, Problem
from costing.problems.causes import by_cause
from costing.tables.findings import for_rows
from tests.builders import cli, evaluated, write_project


def cell(row, sheet="BOM", file="bom.xlsx"):
    return Origin(file, sheet, "C", row)


def warning(code, message, where):
    return Problem(code, message, where, "warning")


def unpriced_bom(lines):
    return "Part,Qty,Unit price\nBody,1,100\n" + "\n".join(f"Bolt {n},1," for n in range(lines))


def test_one_call_is_one_warning_however_its_rows_are_worded():
    found = for_rows("odd", [2, 4, 5, 9, 11, 12, 13], lambda row: "very " * (row - 2) + "odd.", cell)
    assert [str(each) for each in found] == [
        "bom.xlsx, sheet BOM, cell C2: odd. The same holds for 6 more: C4, C5, C9 and others."
    ]
    assert (found[0].count, str(found[0].instances[1])) == (7, "bom.xlsx, sheet BOM, cell C4: very very odd.")
    assert by_cause(found) == found


def test_errors_stay_one_for_each_place():
    found = by_cause(for_rows("bad", range(1, 26), lambda row: "bad.", cell, "error"))
    assert [each.where.row for each in found] == list(range(1, 21))
    assert found[-1].message == "bad. The same holds for 5 more: C21, C22, C23 and others."


def test_the_count_stays_true_though_few_rows_are_worded():
    worded = []
    (found,) = by_cause(for_rows("odd", range(1, 100_001), lambda row: worded.append(row) or "odd.", cell))
    assert (found.count, len(found.instances)) == (100_000, 100)
    assert found.message == "odd. The same holds for 99,999 more: C2, C3, C4 and others."
    assert "99,900 more" in found.instances[-1].message
    assert len(worded) < 110


def test_a_cause_is_gathered_over_sheets_and_loops_but_not_over_files_or_other_messages():
    found = by_cause(
        [
            *for_rows("odd", [2, 3], lambda row: f'"P{row}" has 1 line at {row}.50 in column D.', cell),
            warning("odd", '"Nut" has 12 lines at 1,200 in column E. Did you mean "Nuts"?', cell(7, "Frame")),
            warning("odd", '"Nut" is hidden.', cell(8)),
            warning("odd", '"Pin" is hidden.', cell(8, file="other.xlsx")),
        ]
    )
    assert [each.count for each in found] == [3, 1, 1]
    assert found[0].message.endswith("The same holds for 2 more: C3 and Frame!C7.")


def test_what_holds_only_in_some_cases_is_told_apart():
    first, second = for_rows("odd", [2, 3], lambda row: "odd.", cell)[0].instances
    found = by_cause([first, replace(second, message=f"in some draws, {second.message}")])
    assert [each.message for each in found] == ["odd.", "in some draws, odd."]


def test_words_put_around_a_gathered_warning_are_kept():
    (whole,) = for_rows("odd", [2, 3], lambda row: "odd.", cell)
    (found,) = by_cause([replace(whole, message=f"here, {whole.message} Mend it.")])
    assert found.message == "here, odd. Mend it. The same holds for 1 more: C3."
    assert [each.message for each in found.instances] == ["here, odd. Mend it."] * 2


def test_each_unmet_requirement_is_named(tmp_path):
    result = evaluated(tmp_path, "requirements: {Cheap: unit_cost < 50, Cheaper: unit_cost < 40}")
    assert [each.message.split('"')[1] for each in result.warnings] == ["Cheap", "Cheaper"]


def test_the_gravest_comes_first_and_an_unknown_code_in_the_middle():
    codes = ["file-total", "unpriced-line", "brand-new", "line-total", "unclear-date"]
    assert [each.code for each in by_cause(warning(code, "x.", cell(2)) for code in codes[::-1])] == codes


def test_the_screen_shows_eight_and_hides_none_behind_lesser_ones_or_repeats(capsys):
    lesser = [warning("line-total", "odd.", cell(2, file=f"{n}.csv")) for n in range(9)]
    others = [warning("hidden-row", "hidden.", cell(3)), warning("file-total", "differs.", cell(9))]
    show_warnings(by_cause([*lesser, *others]), in_full=False)
    lines = capsys.readouterr().err.splitlines()
    assert len(lines) == 9
    assert lines[0].endswith("differs.")
    assert lines[7].endswith("hidden.")
    assert lines[8] == "And 3 more warnings. Add --all-warnings to list them all."


def test_the_option_the_json_and_the_audit_keep_every_place(tmp_path):
    project = write_project(tmp_path, bom=unpriced_bom(30))
    run = cli("cost", project, "--json")
    (found,) = run.json["warnings"]
    assert (found["count"], len(found["instances"]), len(run.err.splitlines())) == (30, 30, 1)
    assert found["instances"][-1]["message"] == '"Bolt 29" has no price: the cell is blank.'
    assert found["instances"][-1]["where"].endswith("cell C32")
    assert len(cli("cost", project, "--all-warnings").err.splitlines()) == 30
    assert len(cli("check", project, "--json").json["findings"][0]["instances"]) == 30


def test_a_comparison_says_which_places_hold_on_one_side_only(tmp_path):
    project = write_project(tmp_path, bom=unpriced_bom(3))
    run = cli("compare", project, "--set", "prices.Bolt 1=2", "--json", "--allow-unpriced")
    found = [each for each in run.json["warnings"] if each["code"] == "unpriced-line"]
    assert [(each["count"], each["message"].startswith("in default")) for each in found] == [
        (2, False),
        (1, True),
    ]
