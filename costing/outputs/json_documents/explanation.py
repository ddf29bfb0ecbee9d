"""The JSON of `costing explain`."""

from costing.analysis.explanation.explain import Branch, Explanation
from costing.model.listings import plain
from costing.outputs.json_documents.frame import Document, heading
from costing.project.project import Project


def explanation_document(project: Project, found: Explanation) -> Document:
    return {
        **heading(project),
        "stage": found.stage,
        "figure": _branch(found.tree),
        "also_named": found.others,
    }


def _branch(branch: Branch) -> Document:
    node = branch.node
    return {
        "label": node.label,
        "value": plain(node.value) if node.quantity else None,
        "unit": str(node.quantity.dimension) if node.quantity else None,
        "text": branch.value,
        "is_sum": node.is_sum,
        "formula": node.formula.text if node.formula else None,
        "filled_in": branch.filled_in or None,
        "rule": node.rule or None,
        "where": node.where and str(node.where),
        "cut": branch.cut,
        "repeated": branch.repeated,
        "parts": [_branch(each) for each in branch.branches],
    }
