"""The Summary's charts, as the spreadsheet's own, so that they follow the cells."""

from xlsxwriter import Workbook
from xlsxwriter.chart import Chart as Drawn

from costing.outputs.workbook.cells import MONEY, WHOLE, Chart
from costing.outputs.workbook.layout import Layout
from costing.outputs.workbook.styles import BLUE, GREY, INK, ORANGE, PALE

WIDTH, HEIGHT = 600, 330  # pixels
_LINES = ({"color": BLUE, "width": 2.25}, {"color": ORANGE, "width": 2, "dash_type": "dash"})
_FONT = {"name": "Arial", "size": 9, "color": GREY, "bold": False}
_BARS = {
    "fill": {"color": BLUE},
    "gap": 50,
    "data_labels": {"value": True, "num_format": MONEY, "font": _FONT},
}


def drawn(workbook: Workbook, layout: Layout, chart: Chart) -> Drawn:
    """Lines go on a scale of numbers, whose labels every spreadsheet thins out well."""
    bars = chart.kind == "bars"
    figure = workbook.add_chart({"type": "bar"} if bars else {"type": "scatter", "subtype": "straight"})
    for (name, values), line in zip(chart.series.items(), _LINES, strict=False):
        ranges = {"categories": layout.formula(chart.categories), "values": layout.formula(values)}
        figure.add_series({"name": name, **ranges, **(_BARS if bars else {"line": line})})
    axis = {"num_font": _FONT, "name_font": _FONT}
    along = axis | {"name": chart.category_title or None, "label_position": "low", "line": {"color": GREY}}
    amounts = axis | {"name": chart.value_title or None, "num_format": WHOLE, "line": {"none": True}}
    amounts |= {"major_gridlines": {"visible": True, "line": {"color": PALE}}}
    if bars:
        figure.set_x_axis(amounts | {"label_position": "high"})
        figure.set_y_axis(along | {"reverse": True})
    else:
        figure.set_x_axis(along | {"min": 0, "max": chart.points - 1})
        figure.set_y_axis(amounts)
    figure.set_title({"name": chart.title, "name_font": _FONT | {"size": 12, "color": INK, "bold": True}})
    figure.set_legend({"position": "bottom", "font": _FONT} if len(chart.series) > 1 else {"none": True})
    figure.set_chartarea({"border": {"color": PALE}})
    figure.set_size({"width": WIDTH, "height": HEIGHT})
    return figure
