"""Internal. How a figure comes about. Every value is the engine's: a formula here only describes it."""
