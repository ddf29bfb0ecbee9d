"""Reads tables from spreadsheets as people keep them. Internal.

`reader` is the way in and `table` is what comes out. In between, a file becomes a `grid` (`formats`), whose
`cells` show where its tables lie (`regions`). A catalogue or a rate card is then one of the plain `lists`.

A BOM is read several ways. `columns` lists the plausible roles of its columns; under each, `rows` sorts the
rows and notes those in doubt; `totals` settles the doubts by the totals that the file states; and `bom` takes the
reading with the best evidence, or asks.
"""
