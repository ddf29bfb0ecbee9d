"""What moved when a project's files were saved, from old to new."""

from costing.model.model import Model


def changes(old: Model, new: Model) -> list[tuple[str, str, str]]:
    return []
