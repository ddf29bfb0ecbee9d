"""Markdown files."""

import pytest

from tests.tables.sheets import cells_of, grid_of, read, refusal, rows_in_style, write_csv

HEAD = "| Part | Qty | Price |\n|---|:-:|--:|\n"


def markdown(folder, text, encoding="utf-8"):
    return grid_of(write_csv(folder, text, encoding))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_rows_are_lines(tmp_path, end):
    text = "### The *frame* ##\n\n| A | B |\n|-|-|\n| 1 | 2 |\n**Total: \\$3**\n\n"
    text += "Drive\n===\nC | D\n--- | ---\n3 | 4\n\n- End\n"
    grid = markdown(tmp_path, text.replace("\n", end))
    filled = {row: cells for row, cells in enumerate(cells_of(grid)) if cells}
    assert filled == {2: ["A", "B"], 4: ["1", "2"], 9: ["C", "D"], 11: ["3", "4"]}
    assert grid.prose == {0: "# The frame", 5: "Total: $3", 7: "# Drive", 13: "End"}
    assert (grid.name, list(grid.table_starts), grid.height) == (None, [2, 9], 14)


def test_a_line_is_named_by_its_number(tmp_path):
    path = write_csv(
        tmp_path, f"# Parts\n\n{HEAD}| [Bolt](b.html) | 4 | \\$0.50 |\n| Motor | 1 | **$80** |\n"
    )
    bom = read(path)
    assert (bom.total, bom.text("part"), bom.table.origin(1, "unit_price").row) == (82, ["Bolt", "Motor"], 6)


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ('[Motor](https://shop.example/a_(b)_c "Shop") ![photo](m.png)', "Motor"),
        ("[Motor][shop] [rev B]", "Motor [rev B]"),
        ("`a \\| b` _c_ M3_x_10", "a | b c M3_x_10"),
        ("20*20*500 `2*3`", "20*20*500 2*3"),
        ("one<br>two<BR/> <span class='x'>three</span>", "one\ntwo\nthree"),
        ("R&amp;D &euro;5 <3 mm", "R&D €5 <3 mm"),
        ("12[^1]", "12"),
        ("12<sup>1</sup>", "12¹"),
        ("~~2~~ 100", "100"),
        ("5 <!-- was 7 | 8 -->", "5"),
    ],
)
def test_cells_are_plain_text(tmp_path, source, text):
    grid = markdown(tmp_path, f"{HEAD}| {source} | 1 |\n\n[shop]: https://shop.example\n")
    assert (cells_of(grid)[2], grid.prose) == ([text, "1"], {})


def test_only_a_whole_cell_has_a_style(tmp_path):
    cells = ["**Total**", "**Big** motor", "<b>A</b> __B__", "~~Gone~~", "~~Old~~ new", "~~**Both**~~"]
    grid = markdown(tmp_path, HEAD + "".join(f"| {cell} | 1 |\n" for cell in cells))
    assert (rows_in_style(grid, 0, "bold"), rows_in_style(grid, 0, "struck")) == ([2, 4, 7], [5, 7])


@pytest.mark.parametrize(("opening", "closing"), [("```md", "```"), ("~~~", "~~~~"), ("<!--", "-->")])
def test_code_and_comments_are_not_read(tmp_path, opening, closing):
    text = f"{opening}\n{HEAD}| Example | 1 | 99 |\n{closing}\n{HEAD}| Bolt | 4 | 2 |\n"
    assert read(write_csv(tmp_path, text)).total == 8
    assert markdown(tmp_path, text).prose == {}


@pytest.mark.parametrize("between", ["\n", "\n## Drive\n", "|---|---|---|\n", "<!-- | Old | 1 | 9 | -->\n"])
def test_rows_cut_off_from_their_table_are_kept(tmp_path, between):
    grid = markdown(tmp_path, f"{HEAD}| Bolt | 4 | 2 |\n{between}| Motor | 1 | 80 | extra\n\nThis | that\n")
    assert [row for row in cells_of(grid) if row][1:] == [["Bolt", "4", "2"], ["Motor", "1", "80", "extra"]]
    assert list(grid.table_starts) == [0]


def test_table_straight_after_another(tmp_path):
    grid = markdown(tmp_path, f"{HEAD}| Bolt | 4 | 2 |\n**Spares**\n{HEAD}| Nut | 1 | 3 |\n| A | B |\n|-|-|")
    assert list(grid.table_starts) == [0, 4, 7]


def test_blank_first_cell_with_no_outer_bars(tmp_path):
    grid = markdown(tmp_path, "> Part | Qty | Price\n> --|--\n>  | 4 | 2\n> | Nut | 1 | 3 |")
    assert cells_of(grid)[2:] == [["", "4", "2"], ["Nut", "1", "3"]]


def test_html_table_in_markdown(tmp_path):
    text = "# Parts\n<table>\n<tr><th>Part<th>Qty\n<tr><td>Bolt<td>4\n</table>\n\nThe end"
    grid = markdown(tmp_path, text)
    assert cells_of(grid)[:3] == [[], ["Part", "Qty"], ["Bolt", "4"]]
    assert (grid.prose, list(grid.table_starts)) == ({0: "# Parts", 6: "The end"}, [1])


def test_markdown_that_opens_with_a_tag(tmp_path):
    assert read(write_csv(tmp_path, f'<img src="a.png">\n\n{HEAD}| Bolt | 4 | 2 |')).total == 8


@pytest.mark.parametrize(
    "text",
    [
        "Part|Qty|Price\nBolt *A*|4|2\n-|-|-\n",
        'Part,Qty,Price,Notes\nBolt *A*,4,2,"Sizes:\n| M | L |\n|---|---|\n| 8 | 20 |"\n',
        'Part,Qty,Price,Notes\nBolt *A*,4,2,"Sizes:\n<table><tr><td>8</td></tr></table>"\n',
    ],
)
def test_delimited_text_is_not_taken_for_markdown(tmp_path, text):
    assert cells_of(markdown(tmp_path, text))[1][:3] == ["Bolt *A*", "4", "2"]


def test_guessed_encoding_is_kept_for_the_warning(tmp_path):
    assert markdown(tmp_path, f"{HEAD}| Вал | 2 | 3 |", "cp1251").dialect.guessed


def test_table_too_wide(tmp_path):
    assert refusal(write_csv(tmp_path, HEAD + "| x " * 2000)).code == "too-large"
