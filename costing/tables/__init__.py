"""Reads tables from spreadsheets as people keep them. Internal."""
