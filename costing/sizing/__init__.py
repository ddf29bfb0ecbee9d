"""Formulas of preliminary machine design, on SI numbers or arrays of them."""
