"""How a figure comes about."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from costing.analysis.explanation import explain as explaining
from costing.api.arguments import loaded, require_stage, require_whole
from costing.api.results import ProjectAnswer, Record
from costing.estimate.context import Stage
from costing.model.listings import plain
from costing.model.model import Model, run
from costing.outputs.terminal.explanation import show_explanation
from costing.project.project import Project

if TYPE_CHECKING:
    import pandas as pd


def explain(
    project: Project,
    figure: str = "unit_cost",
    *,
    stage: Stage = "production",
    depth: int | None = None,
    all: bool = False,
    allow_unpriced: bool = False,
) -> "ExplainResult":
    """Trace a figure, such as the payback, a part, a category or a step, down to its cells. Raises InputError.

    With no `depth`, it has about a screenful of levels. With `all`, a long sum has every term.
    """
    require_stage(stage)
    require_whole("--depth", depth or 0, 0, 200)
    model = run(loaded(project), allow_unpriced=allow_unpriced)
    return ExplainResult(model, explaining.explain(model, figure, stage, depth, all))


class ExplainResult(ProjectAnswer):
    """A `figure` with the `parts` that it comes from, each of which is a figure in its turn."""

    def __init__(self, model: Model, found: explaining.Explanation) -> None:
        super().__init__(model.project, partial(show_explanation, model.project, found), model.warnings())
        self.stage: Stage = found.stage
        self.figure: Record = _figure(found.tree)
        self.also_named: list[str] = found.others

    @property
    def tree(self) -> "pd.DataFrame":
        """A row for the figure, at `level` 0, and then for each that is under it."""
        import pandas as pd

        return pd.DataFrame(_rows(self.figure, 0)).drop(columns="parts")


def _figure(branch: explaining.Branch) -> Record:
    node = branch.node
    return Record(
        label=node.label,
        value=plain(node.value) if node.quantity else None,
        unit=str(node.quantity.dimension) if node.quantity else None,
        text=branch.value,
        is_sum=node.is_sum,
        formula=node.formula.text if node.formula else None,
        filled_in=branch.filled_in or None,
        rule=node.rule or None,
        where=node.where and str(node.where),
        cut=branch.cut,
        repeated=branch.repeated,
        parts=[*map(_figure, branch.branches)],
    )


def _rows(figure: Record, level: int) -> Iterator[Record]:
    yield Record(level=level, **figure)
    for part in figure.parts:
        yield from _rows(part, level + 1)
