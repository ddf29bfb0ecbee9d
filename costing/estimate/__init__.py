"""Costs one unit of a machine from its BOM, catalogues and rate cards. Internal."""
