"""A sizing step as the project file gives it."""

from dataclasses import dataclass

from costing.formulas.formula import Formula
from costing.problems import Problems, bad_input
from costing.problems.failures import FAILED, FAILED_TEXT, attempt
from costing.project.document import Text, Value
from costing.project.spec import StepSpec, as_formula


@dataclass(frozen=True)
class Step:
    """A sizing step. Its `inputs` stay text, as only its element can say which are words and which formulas."""

    name: Text
    spec: StepSpec
    inputs: dict[str, Text | list[Text]]

    def formulas(self) -> list[Formula]:
        """Those of the inputs that read as formulas."""
        found = []
        for value in self.inputs.values():
            for text in value if isinstance(value, list) else [value]:
                with Problems().collecting():
                    found.append(as_formula(text))
        return found


def read_step(name: Text, spec: StepSpec, problems: Problems) -> Step:
    """One that is wrong has FAILED_TEXT for its element."""
    inputs = {
        key: attempt(problems, _input, name, key, value) for key, value in (spec.model_extra or {}).items()
    }
    if FAILED in inputs.values():
        return Step(name, StepSpec(element=Text(FAILED_TEXT)), {})
    return Step(name, spec, inputs)


def _input(step: Text, key: str, value: Value) -> Text | list[Text]:
    if isinstance(value, Text):
        return value
    if isinstance(value, list) and value and all(isinstance(item, Text) for item in value):
        return [item for item in value if isinstance(item, Text)]
    where = next(iter(value), step).origin if isinstance(value, dict) else step.origin
    message = f'step "{step}": {key} needs a value, or a list of values. Ranges belong under inputs.'
    raise bad_input("bad-value", message, where)
