"""Gives a table's columns their meanings. Internal."""
