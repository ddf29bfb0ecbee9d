"""Finds the tables of a workbook: on which sheets, and under which header rows. Internal."""
