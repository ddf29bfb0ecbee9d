"""What `costing explain` prints."""

from collections.abc import Iterator

from costing.analysis.explanation.explain import Branch, Explanation
from costing.outputs.places import Places
from costing.outputs.terminal.screen import WIDTH, hanging, paragraph, say
from costing.outputs.wording import title
from costing.project.project import Project


def show_explanation(project: Project, found: Explanation) -> None:
    tree = found.tree
    subject = title(project) if found.stage == "production" else f"a prototype of {title(project)}"
    currency = f" {project.currency}" if tree.node.is_money and not tree.node.unit else ""
    verb = "" if tree.node.label.startswith("step ") else "is "  # a step "passes"
    say(f"In {subject}, {tree.node.label} {verb}{tree.value}{currency}".rstrip() + ".", strong=True)
    say()
    _show(tree, Places(project), "", "")
    paragraph([" ".join(_hints(found))])


def _show(branch: Branch, places: Places, first: str, rest: str) -> None:
    node = branch.node
    margin = rest + ("|  " if branch.branches else "   ")
    head = f"{node.label}{' =' if node.quantity and not node.text else ':'} {branch.value}"
    notes = [f"({node.rule})"] if node.rule else []
    notes += ["(shown elsewhere)"] * branch.repeated + ["..."] * branch.cut
    where = [f"[{places.short(node.where)}]"] if node.where else []
    hanging(" ".join([head.removesuffix(": "), *notes]), first, margin, *where)
    if node.formula and not branch.repeated:
        steps = dict.fromkeys((node.formula.text, branch.filled_in or node.formula.text))
        texts = [f"= {text}" for text in steps if text not in (branch.value, node.label)]
        for text in [" ".join(texts)] if 0 < len(" ".join(texts)) <= WIDTH - len(margin) else texts:
            hanging(text, margin, margin + "  ")
    for each in branch.branches:
        last = each is branch.branches[-1]
        _show(each, places, rest + ("`- " if last else "+- "), rest + ("   " if last else "|  "))


def _hints(found: Explanation) -> Iterator[str]:
    if found.cut:
        yield f'"..." has more behind it: give --depth {found.depth + 2}, or explain it by its name.'
    if found.summed:
        yield "Add --all to list every term of a sum."
    if found.others:
        yield f"The same words also name {', '.join(found.others)}."
