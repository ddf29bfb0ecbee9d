"""Opens each kind of file as grids of cells. Internal."""
