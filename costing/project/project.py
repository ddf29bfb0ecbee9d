"""A project, read and validated."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from html import escape
from pathlib import Path

from costing.formulas.formula import Formula
from costing.formulas.scope import Figure, Override
from costing.problems import Problem, Problems
from costing.project.bom import Bom
from costing.project.catalogue import Catalogue
from costing.project.provenance import Provenance
from costing.project.rate_card import RateCard
from costing.project.routing import Routings
from costing.project.spec import InputSpec, ProjectSpec
from costing.project.steps import Step


@dataclass(frozen=True)
class Project:
    """A machine, ready to evaluate. It holds all that was read, so it does not follow later edits of its files.

    `name`, `currency`, `scenario`, `scenarios` and `files` are public; the rest is internal.
    """

    name: str
    currency: str  # empty for a BOM on its own that names none
    scenario: str | None
    scenarios: tuple[str, ...]
    files: tuple[Path, ...]  # all that were read, the project file first
    _: KW_ONLY
    spec: ProjectSpec = field(repr=False)
    inputs: Mapping[str, InputSpec] = field(repr=False)  # the rate cards' rates, then the file's own
    formulas: Mapping[str, Formula] = field(repr=False)  # by the name that overrides them
    steps: Mapping[str, Step] = field(repr=False)
    bom: Bom = field(repr=False)
    routings: Routings = field(repr=False)
    catalogue: Catalogue = field(repr=False)
    price_problems: Mapping[int, Sequence[Problem]] = field(repr=False)  # by the catalogue's item
    rate_card: RateCard = field(repr=False)
    overrides: Mapping[str, Override] = field(repr=False)  # settings given when it was loaded
    problems: Problems = field(repr=False)  # from reading it; a column adds its own when it is first used
    bom_alone: bool = field(repr=False)  # there is no project file
    # A project with errors never leaves `load`. Its parts that failed are marked as `problems/failures.py` says.
    errors: Sequence[Problem] = field(repr=False, default=())
    failed_names: frozenset[str] = field(repr=False, default=frozenset())
    provenance: Provenance = field(repr=False, default_factory=Provenance)  # `load` sets it last

    def _repr_html_(self) -> str:
        facts = {
            "currency": self.currency,
            "scenario": self.scenario,
            "scenarios": ", ".join(self.scenarios),
            "files": ", ".join(file.name for file in self.files),
        }
        items = "".join(f"<li>{name}: {escape(text)}</li>" for name, text in facts.items() if text)
        return f'<div class="tex2jax_ignore mathjax_ignore"><b>{escape(self.name)}</b><ul>{items}</ul></div>'

    def rests_on_assumed(self, figure: Figure) -> bool:
        """Whether users' formulas lead from a figure to an input or rate that is an estimate."""
        names = (used.name.removeprefix(used.scope.prefix) for used in figure.reach())
        return any(is_assumed(self.inputs[name].source) for name in names if name in self.inputs)


def is_assumed(source: str) -> bool:
    """Whether a Source marks an estimate."""
    return source[:7].casefold() == "assumed"
