"""Sorts a BOM's rows into lines, headings, charges and totals. Internal."""
