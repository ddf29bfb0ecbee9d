"""Forms the plausible readings of a BOM, and chooses one by the file's own evidence. Internal."""
