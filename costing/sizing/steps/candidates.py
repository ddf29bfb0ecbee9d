"""The parts or materials among which a step chooses."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from costing.arrays import Floats, Ints, gathered, narrowed
from costing.formulas.scope import Scope
from costing.formulas.units import Quantity
from costing.problems import Origin, bad_input, did_you_mean
from costing.project.catalogue import Catalogue
from costing.project.document import Text
from costing.project.steps import Step


@dataclass(frozen=True)
class Candidates:
    """Some catalogue items, seen through `view`: places among them, shaped (some, 1) or (1 or draws,)."""

    catalogue: Catalogue
    scope: Scope
    items: Ints
    view: Ints = field(default_factory=lambda: np.zeros(1, np.intp))
    _measured: dict[tuple[str, str | None], Quantity] = field(default_factory=dict)

    def seen(self, view: Ints) -> "Candidates":
        return replace(self, view=view)

    @property
    def chosen(self) -> Ints:
        return self.items[self.view]

    def gives(self, name: str) -> bool:
        """Whether any of them has the property."""
        return self.catalogue.has(name) and bool((self.catalogue.describing(name)[self.items] >= 0).any())

    def measure(self, name: str, unit: str | None = None) -> Quantity:
        if (name, unit) not in self._measured:
            self._measured[name, unit] = self.catalogue.measure(name, self.items, self.scope, unit)
        whole = self._measured[name, unit]
        values: Floats = gathered(np.asarray(whole.value), self.view)
        return Quantity(narrowed(values), whole.dimension)

    def word(self, name: str) -> str:
        """A text property, which they must share."""
        words = {self.catalogue.item_texts(name)[item].casefold() for item in map(int, self.items)}
        if len(words) > 1:
            message = f"the parts to select from differ in {name}. Give each kind a Category of its own."
            raise bad_input("bad-step", message, self.origin(name))
        return words.pop()

    def origin(self, name: str, draw: int = 0) -> Origin:
        """The cell that gives, or should give, a property of the one that is seen."""
        item = int(self.chosen.flat[draw if self.view.size > 1 else 0])
        offer = self.catalogue.describing(name)[item] if self.catalogue.has(name) else -1
        return self.catalogue.origin(offer if offer >= 0 else self.catalogue.describing("part")[item], name)

    def properties(self) -> list[str]:
        return [name for name in self.catalogue.property_names(self.items) if self.gives(name)]


def parts_of(step: Step, catalogue: Catalogue, scope: Scope) -> Candidates | None:
    """A pinned part wins over `select`."""
    if pinned := step.spec.part:
        if (item := catalogue.find(pinned)) is None:
            raise bad_input("unknown-part", f'step "{step.name}": {catalogue.unknown(pinned)}', pinned.origin)
        return Candidates(catalogue, scope, np.array([item]))
    if not step.spec.select:
        return None
    return Candidates(catalogue, scope, _named(step, step.spec.select, catalogue, materials=False))


def materials_of(step: Step, catalogue: Catalogue, scope: Scope) -> Candidates | None:
    if not step.spec.material:
        return None
    return Candidates(catalogue, scope, _named(step, step.spec.material, catalogue, materials=True))


def _named(step: Step, names: Sequence[Text], catalogue: Catalogue, materials: bool) -> Ints:
    """The items that some names stand for. Each is a Category, or one item."""
    found: list[int] = []
    for name in names:
        members, item = catalogue.categories.get(name.casefold()), catalogue.find(name)
        if item is not None and (materials or members is None):
            found.append(item)
        elif members is not None:
            found.extend(members.tolist())
        else:
            hint = did_you_mean(name, set(catalogue.item_texts("category")))
            message = (
                catalogue.unknown(name, True)
                if materials
                else f'no catalogue has the Category "{name}".{hint}'
            )
            raise bad_input("unknown-part", f'step "{step.name}": {message}', name.origin)
    return np.unique(found)
