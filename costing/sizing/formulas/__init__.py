"""Plain functions on SI numbers or arrays, one module for each topic of machine design."""
