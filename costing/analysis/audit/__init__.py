"""Internal. The rules of `costing check`."""
