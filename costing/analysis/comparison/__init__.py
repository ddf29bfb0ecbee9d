"""Internal. What changed between two results."""
