"""The Summary's charts, as the spreadsheet's own, so that they follow the cells."""

from xlsxwriter import Workbook
from xlsxwriter.chart import Chart as Drawn

from costing.outputs.workbook.cells import WHOLE, Chart
from costing.outputs.workbook.layout import Layout
from costing.outputs.workbook.styles import BLUE, GREY, INK, ORANGE, PALE, SKY

WIDTH, HEIGHT = 600, 330  # pixels
_LINES = ({"color": BLUE, "width": 2.25}, {"color": ORANGE, "width": 2, "dash_type": "dash"})
_FONT = {"name": "Arial", "size": 9, "color": GREY, "bold": False}


def drawn(workbook: Workbook, layout: Layout, chart: Chart) -> Drawn:
    kinds = dict.fromkeys(series.kind for series in chart.series)
    parts = {kind: workbook.add_chart({"type": kind}) for kind in kinds}
    lines = iter(_LINES)
    for series in chart.series:
        look = {
            "line": lambda: {"line": next(lines)},
            "column": lambda: {"fill": {"color": SKY}, "gap": 40},
            "bar": lambda: {"fill": {"color": BLUE}, "gap": 50, "data_labels": _labels()},
        }[series.kind]()
        ranges = {"categories": layout.formula(chart.categories), "values": layout.formula(series.values)}
        parts[series.kind].add_series({"name": series.name, **ranges, **look})
    main, *others = parts.values()
    for other in others:
        main.combine(other)
    _dress(main, chart, lying="bar" in parts)
    return main


def _labels() -> dict[str, object]:
    return {"value": True, "num_format": "#,##0.00", "font": _FONT}


def _dress(main: Drawn, chart: Chart, lying: bool) -> None:
    axis = {"num_font": _FONT, "name_font": _FONT, "line": {"color": GREY}}
    step = next(step for step in (1, 2, 4, 6, 13, 26, 52, 104, 260, 520) if chart.points <= 15 * step)
    categories = axis | {"name": chart.category_title or None, "label_position": "low", "reverse": lying}
    categories |= {"interval_unit": step, "interval_tick": step, "num_font": _FONT | {"rotation": 0}}
    values = axis | {"name": chart.value_title or None, "num_format": WHOLE, "line": {"none": True}}
    values |= {"major_gridlines": {"visible": True, "line": {"color": PALE}}}
    if lying:
        values |= {"label_position": "high"}
    main.set_x_axis(values if lying else categories)
    main.set_y_axis(categories if lying else values)
    main.set_title({"name": chart.title, "name_font": _FONT | {"size": 12, "color": INK, "bold": True}})
    main.set_legend({"position": "bottom", "font": _FONT} if chart.series[1:] else {"none": True})
    main.set_chartarea({"border": {"color": PALE}})
    main.set_size({"width": WIDTH, "height": HEIGHT})
