"""Reads tables from spreadsheets as people keep them. Internal.

`reader` is the way in and `table` is what comes out. In between, a file becomes a `grid` (`formats`), whose
`cells` show where its tables lie (`regions`). A table's `columns` get their meanings, and the `rows` that
count make a `block`, as a `bom` or as one of the plain `lists`.
"""
