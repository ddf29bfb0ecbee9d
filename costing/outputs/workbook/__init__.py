"""The workbook of `costing export`: live formulas, stored with the values of the engine. Internal."""
