"""Reads tables from spreadsheets as people keep them. Internal.

`reader` is the way in and `table` is what comes out. In between, a file becomes a `grid` of cells (`files`),
the grid a `region` under a header row (`sheets`, `layout`), the region's columns get their `meanings`, and
the rows that count (`bom`, `lists`) make a `block`.
"""
