import csv
import io
import json

import pytest

from tests.browser import ALL_DRAWN, chromium, opened
from tests.builders import PROJECTS, cli, write_project

EVERY_CHART = {
    "cash-flow",
    "treemap",
    "dearest",
    "waterfall",
    "tornado",
    "spread",
    "scenarios",
    "utilisation",
}
# The text of charts that leaves its chart, or lies over other text. A treemap hides its own that does not fit.
CLASHES = """() => [...document.querySelectorAll('.card:not(#treemap) .chart')].flatMap((chart) => {
    const frame = chart.getBoundingClientRect();
    const texts = [...chart.querySelectorAll('svg text, .rows .name, .rows .value')]
        .map((text) => [text.textContent, text.getBoundingClientRect()]).filter(([words, box]) => words && box.width);
    const overlap = (a, b) => a.left < b.right - 1 && b.left < a.right - 1
        && a.top < b.bottom - 1 && b.top < a.bottom - 1;
    const leaves = (box) => box.left < frame.left - 1 || box.right > frame.right + 1
        || box.top < frame.top - 1 || box.bottom > frame.bottom + 1;
    return texts.filter(([, box], at) => leaves(box) || texts.slice(at + 1).some(([, other]) => overlap(box, other)))
        .map(([words]) => `${chart.parentElement.id}: ${words}`);
})"""
DRAWN = """() => [...document.querySelectorAll('.card')]
    .filter((card) => card.querySelector('.point path, path.js-line, .slice path')).map((card) => card.id)"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


def written(folder, *projects):
    assert cli("report", *projects, "--output", folder / "report.html").status == 0
    return (folder / "report.html").as_uri()


def check_layout(page):
    page.wait_for_function(ALL_DRAWN)
    assert page.evaluate(CLASHES) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize(
    ("machine", "more"),
    [
        ("pipe-bender", {"prototype", "batch", "volume", "break-even"}),
        ("dental-chair", {"stroke-1", "break-even"}),
    ],
)
def test_every_chart_is_drawn_wide_narrow_and_on_paper(browser, tmp_path, machine, more):
    with opened(browser, written(tmp_path, PROJECTS / machine)) as page:
        drawn = page.evaluate(DRAWN)
        assert {*drawn} >= EVERY_CHART | more
        assert len(drawn) == page.locator(".chart").count()
        check_layout(page)
        page.set_viewport_size({"width": 390, "height": 844})
        check_layout(page)
        page.set_viewport_size({"width": 794, "height": 1123})
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        check_layout(page)
        assert page.evaluate(
            "[...document.querySelectorAll('.table')].every((t) => t.scrollWidth <= t.clientWidth)"
        )


def test_the_portfolio_is_drawn(browser, tmp_path):
    with opened(browser, written(tmp_path, PROJECTS), width=390) as page:
        assert {*page.evaluate(DRAWN)} >= {"paybacks", "npv-EUR", "cash-EUR", "cash-ZAR"}
        check_layout(page)


def boxes(page):
    return {*page.locator("#treemap .slice text").all_text_contents()}


def test_the_treemap_drills_in_and_the_bom_sorts_and_searches(browser, tmp_path):
    bom = "Level,Part,Qty,Unit price\n1,Drive,1,\n2,Gearbox,1,\n3,Pinion,1,9\n3,Wheel,1,100\n2,Belt,1,20\n1,Frame,1,30"
    with opened(browser, written(tmp_path, write_project(tmp_path, bom=bom))) as page:
        assert "Wheel100.00" not in boxes(page)
        page.locator("#treemap .slice", has_text="Gearbox").click()
        page.locator("#treemap .slice text", has_text="Wheel100.00").wait_for()
        page.locator("#treemap .slice text", has_text="Frame").wait_for(state="detached")
        page.wait_for_function("() => !document.querySelector('#treemap .plot')._transitioning")
        page.locator("#treemap .slice", has_text="Gearbox").click(position={"x": 200, "y": 10})
        page.locator("#treemap .slice text", has_text="Belt").wait_for()

        def parts():
            return page.locator("#bom tbody:not(.totals) tr:visible td:first-child").all_inner_texts()

        by_cost = page.get_by_role("button", name="Cost [EUR]")
        by_cost.click()
        assert parts() == ["Drive", "Gearbox", "Wheel", "Frame", "Belt", "Pinion"]
        by_cost.click()
        assert parts()[0] == "Pinion"
        by_cost.click()
        assert parts() == ["Drive", "Gearbox", "Pinion", "Wheel", "Belt", "Frame"]
        page.get_by_role("searchbox").fill("WHEE")
        assert parts() == ["Wheel"]


def test_users_text_shows_as_typed(browser, tmp_path):
    names = [
        "</script><img src=x onerror=alert(1)>",
        "<b>%{value}</b>&amp;",
        "=1+1",
        "[bold]$x$",
        "<a href='x'>{{7*7}}",
    ]
    table = io.StringIO()
    csv.writer(table, lineterminator="\n").writerows(
        [("Part", "Qty", "Unit price", "Source"), *((name, 1, 20, name) for name in names)]
    )
    title = json.dumps(names[0])
    yaml = f"""
        name: {title}
        business: {{price: 150, sales: 10, investments: {{{title}: 600, Other: 60}}}}
        scenarios: {{{title}: {{business: {{price: 160}}}}}}
    """
    with opened(browser, written(tmp_path, write_project(tmp_path, yaml, bom=table.getvalue()))) as page:
        assert page.title() == names[0]
        assert page.locator("h1").inner_text().startswith(names[0])
        assert page.locator("img, svg a").count() == 0
        assert page.locator("#bom tbody:not(.totals) td:first-child").all_inner_texts() == names
        assert page.locator("#dearest .name").all_inner_texts() == names
        assert names[0] in page.locator("#scenarios .legend").inner_text()
        squeezed = {"".join(text.split()) for text in boxes(page)}  # labels are folded
        assert squeezed >= {"".join(name.split()) + "20.00" for name in names}
        page.locator("#dearest").scroll_into_view_if_needed()
        page.locator("#dearest .point path").nth(1).hover(force=True)
        assert page.locator("#dearest .hovertext").text_content().startswith(names[1])
