"""The parts or materials among which a step chooses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from costing.arrays import Floats, Ints, gathered, narrowed
from costing.formulas.scope import Scope
from costing.formulas.units import Quantity
from costing.problems import InputError, Origin, bad_input, did_you_mean
from costing.project.catalogue import Catalogue
from costing.project.document import Text
from costing.project.steps import Step


@dataclass(frozen=True)
class Candidates:
    """The catalogue items that a step may take as its part, or as its material.

    `places` says which of the `items` are in hand. During a selection it is a column of those being tried.
    After it, it is the chosen one, or one for each draw.
    """

    catalogue: Catalogue
    scope: Scope
    items: Ints
    places: Ints = field(default_factory=lambda: np.zeros(1, np.intp))
    _measured: dict[tuple[str, str | None], Quantity] = field(default_factory=dict)

    def at(self, places: Ints) -> "Candidates":
        return replace(self, places=places)

    @property
    def chosen(self) -> Ints:
        return self.items[self.places]

    def name(self, draw: int = 0) -> str:
        return self.catalogue.names[self._item(draw)]

    def gives(self, name: str) -> bool:
        """Whether any of them has the property."""
        return self.catalogue.has(name) and bool((self.catalogue.describing(name)[self.items] >= 0).any())

    def measure(self, name: str, unit: str | None = None) -> Quantity:
        if (name, unit) not in self._measured:
            self._measured[name, unit] = self.catalogue.measure(name, self.items, self.scope, unit)
        whole = self._measured[name, unit]
        values: Floats = gathered(np.asarray(whole.value), self.places)
        return Quantity(narrowed(values), whole.dimension)

    def word(self, name: str) -> str:
        """A text property, which they must share."""
        words = {self.catalogue.item_texts(name)[item].casefold() for item in map(int, self.items)}
        if len(words) > 1:
            message = f"the parts to select from differ in {name}. Give each kind a Category of its own."
            raise bad_input("bad-step", message, self.origin(name))
        return words.pop()

    def origin(self, name: str, draw: int = 0) -> Origin:
        """The cell that gives, or should give, a property of the one in hand."""
        item = self._item(draw)
        offer = self.catalogue.describing(name)[item] if self.catalogue.has(name) else -1
        return self.catalogue.origin(offer if offer >= 0 else self.catalogue.describing("part")[item], name)

    def properties(self) -> list[str]:
        return [name for name in self.catalogue.property_names(self.items) if self.gives(name)]

    def _item(self, draw: int) -> int:
        return int(self.chosen.flat[draw if self.places.size > 1 else 0])


# A step's candidates under "part" and "material", the prefixes by which its formulas name their properties.
Sources = Mapping[str, Candidates]


def step_error(step: Step, code: str, message: str, where: Origin | None = None) -> InputError:
    """An error that names its step. It is at the step's own line unless `where` is given."""
    return bad_input(code, f'step "{step.name}": {message}', where or step.name.origin)


def parts_of(step: Step, catalogue: Catalogue, scope: Scope) -> Candidates | None:
    """A named part wins over `select`."""
    if named := step.spec.part:
        if (item := catalogue.find(named)) is None:
            raise step_error(step, "unknown-part", catalogue.unknown(named), named.origin)
        return Candidates(catalogue, scope, np.array([item]))
    if not step.spec.select:
        return None
    return Candidates(catalogue, scope, _named(step, step.spec.select, catalogue, materials=False))


def materials_of(step: Step, catalogue: Catalogue, scope: Scope) -> Candidates | None:
    if not step.spec.material:
        return None
    return Candidates(catalogue, scope, _named(step, step.spec.material, catalogue, materials=True))


def kind_to_select(step: Step, sources: Sources) -> str | None:
    """Whichever of "part" and "material" has more than one candidate."""
    kinds = [kind for kind, source in sources.items() if len(source.items) > 1]
    if len(kinds) > 1:
        message = f'step "{step.name}" can select a part or a material, not both. Name one material.'
        raise bad_input("bad-step", message, step.name.origin)
    return kinds[0] if kinds else None


def _named(step: Step, names: Sequence[Text], catalogue: Catalogue, materials: bool) -> Ints:
    """The items that some names stand for. Each is a Category, or one item."""
    found: list[int] = []
    for name in names:
        members, item = catalogue.categories.get(name.casefold()), catalogue.find(name)
        if item is not None and (materials or members is None):
            found.append(item)
        elif members is not None:
            found.extend(members.tolist())
        elif materials:
            raise step_error(step, "unknown-part", catalogue.unknown(name, True), name.origin)
        else:
            hint = did_you_mean(name, set(catalogue.item_texts("category")))
            message = f'no catalogue has the Category "{name}".{hint}'
            raise step_error(step, "unknown-part", message, name.origin)
    return np.unique(found)
