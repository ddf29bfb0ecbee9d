"""Opens a project, or says all that is wrong with it."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING

from costing.model.model import run
from costing.problems import bad_input
from costing.project.loading import read_project
from costing.project.project import Project

if TYPE_CHECKING:
    import pandas as pd


def load(
    path: "str | os.PathLike[str] | pd.DataFrame",
    scenario: str | None = None,
    settings: Mapping[str, str] | None = None,
    *,
    bom: "pd.DataFrame | None" = None,
) -> Project:
    """Read a project from its folder or its project.yaml, or a BOM on its own from a file or a DataFrame.

    `scenario` is merged over the file, and `settings` over that, as `--set` does: `{"business.price": "1500"}`.
    `bom` takes the place of the project's BOM. Raises InputError, with all that is wrong.
    """
    return sound(read_project(path, scenario, settings or {}, bom))


def sound(project: Project, allow_unpriced: bool = False) -> Project:
    """The project, if it was read with no error. Else `run` raises those, with all that it finds in the rest."""
    if project.errors:
        run(project, allow_unpriced=allow_unpriced)
    return project


def in_scenario(project: Project, scenario: str | None) -> Project:
    """Read a project again, as it was loaded but for the scenario. Raises InputError."""
    loaded = project.provenance
    if changed := loaded.changed_files():
        message = f"{changed[0].name} has changed since the project was loaded. Load it again."
        raise bad_input("unreadable-file", message)
    return load(loaded.files[0], scenario, loaded.settings, bom=loaded.bom)
