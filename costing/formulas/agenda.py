"""Does each piece of an evaluation once, after the pieces that it needs."""

from collections.abc import Callable, Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar, cast

from costing.problems import InputError, Origin, bad_input

_T_co = TypeVar("_T_co", covariant=True)


class Task(NamedTuple, Generic[_T_co]):
    """A piece of an evaluation, such as a name, a sizing step or the BOM.

    `needs` are tasks that it is sure to ask for. It may ask for others too, at the cost of a deeper stack.
    """

    label: str
    compute: Callable[[], _T_co]
    needs: Iterable["Task[object]"] = ()


class Agenda:
    """The tasks of one evaluation: those that are `done`, with what each gave or raised, and those under way."""

    def __init__(self) -> None:
        self.done: dict[str, object] = {}
        self._under_way: dict[str, tuple[Task[object], Iterator[Task[object]]]] = {}  # outermost first

    def result(self, task: Task[_T_co], where: Origin | None = None) -> _T_co:
        """What a task gives or raises. One that is needed to work itself out is an error, at `where`."""
        if task.label in self._under_way:
            labels = [*self._under_way, task.label]
            loop = " -> ".join(labels[labels.index(task.label) :])
            raise bad_input("circular-formula", f"these depend on each other in a loop: {loop}.", where)
        if task.label not in self.done:
            self._do(task)
        if isinstance(found := self.done[task.label], InputError):
            raise found
        return cast(_T_co, found)

    def _do(self, wanted: Task[object]) -> None:
        """Depth first, but not by recursion, so that a chain of names may have any length."""
        stack, outer = self._under_way, len(self._under_way)
        stack[wanted.label] = wanted, iter(wanted.needs)
        try:
            while len(stack) > outer:
                task, needs = next(reversed(stack.values()))
                if (need := next(needs, None)) is None:
                    try:
                        self.done[task.label] = task.compute()
                    except InputError as error:
                        self.done[task.label] = error
                    stack.popitem()
                elif need.label not in self.done and need.label not in stack:  # `result` names a loop
                    stack[need.label] = need, iter(need.needs)
        finally:  # an interrupted task would later pass for a loop
            while len(stack) > outer:
                stack.popitem()
