"""What the results of all analyses share: attributes that are also their JSON, tables, and a display."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from costing.model.listings import Listing, rows_of
from costing.outputs.json_documents.frame import Document, heading
from costing.outputs.notebook import Notebook
from costing.problems import Problem
from costing.problems.causes import by_cause
from costing.project.project import Project

if TYPE_CHECKING:
    import pandas as pd


class Record(dict[str, Any]):
    """An object of the JSON, whose keys are also attributes: `npv["p10"]` or `npv.p10`."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(f'there is no "{name}" here, but there are: {", ".join(self)}')
        return self[name]


class Table:
    """An attribute that is given plain columns and read as a DataFrame, so that no command waits for pandas.

    Each member of the objects in a `nested` column also gets a column of its own, such as `figures.npv`.
    """

    def __init__(self, *nested: str) -> None:
        self._nested = nested

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, result: "Answer", columns: Listing) -> None:
        vars(result)[self._name] = columns

    def __get__(self, result: "Answer | None", owner: type) -> "pd.DataFrame":
        import pandas as pd

        if result is None:  # `help` looks it up on the class
            raise AttributeError(self._name)
        table = pd.DataFrame(vars(result)[self._name])
        for column, *inner in (path.split(".") for path in self._nested):
            objects = [cell[inner[0]] if inner else cell or {} for cell in table[column]]
            table = table.join(pd.DataFrame(objects).add_prefix(".".join([column, *inner, ""])))
        return table


class Answer:
    """The result of a command's function. The public attributes that it sets are the JSON's keys, in order.

    The command prints it with `_document` or `_show`, whose underscores keep them out of the public API.
    """

    def __init__(self, show: Callable[[], None], warnings: Iterable[Problem]) -> None:
        self._show = show
        self.warnings: list[Problem] = by_cause(warnings)

    def _document(self) -> Document:
        return {
            name: rows_of(value) if isinstance(vars(type(self)).get(name), Table) else value
            for name, value in vars(self).items()
            if not name.startswith("_") and name != "warnings"
        }

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {Notebook(self._show).verdict}>"

    def _repr_html_(self) -> str:
        return Notebook(self._show).html(self, self.warnings)


class ProjectAnswer(Answer):
    """An answer about one project."""

    name: str
    scenario: str | None
    currency: str | None

    def __init__(self, project: Project, show: Callable[[], None], warnings: Iterable[Problem]) -> None:
        super().__init__(show, warnings)
        vars(self).update(heading(project))


def columns_of(items: Iterable[object], *names: str) -> Listing:
    """A column for each of these attributes."""
    listed = list(items)
    return {name: [getattr(each, name) for each in listed] for name in names}
