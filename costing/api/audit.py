"""The audit of a project."""

import datetime
from collections.abc import Sequence
from dataclasses import asdict
from functools import partial

from costing.analysis.audit.findings import Finding
from costing.analysis.audit.rules import audit
from costing.api.arguments import loaded, require_whole
from costing.api.results import ProjectAnswer, Record, Table, columns_of
from costing.outputs.json_documents.frame import message_and_place
from costing.outputs.terminal.audit import show_audit
from costing.problems import Origin, bad_input
from costing.project.project import Project


def check(
    project: Project, *, max_age: int = 365, today: datetime.date | str | None = None, all: bool = False
) -> "CheckResult":
    """List slips, gaps and doubtful prices, the worst first. Raises InputError if there is no cost to audit.

    A price is stale if it is over `max_age` days old `today`. With `all`, the display lists every place.
    """
    require_whole("--max-age", max_age)
    try:
        day = datetime.datetime.fromisoformat(str(today or datetime.date.today())).date()
    except ValueError:
        raise bad_input("bad-option", "give a date, as in 2026-01-31.", Origin(f"--today {today}")) from None
    return CheckResult(project, audit(loaded(project), day, max_age), all)


class CheckResult(ProjectAnswer):
    """An audit's findings, with the warnings among them. It has `passed` if none is a failure."""

    findings = Table("effect")

    def __init__(self, project: Project, findings: Sequence[Finding], in_full: bool) -> None:
        super().__init__(project, partial(show_audit, project, findings, in_full), ())
        self.passed: bool = not any(each.severity == "failure" for each in findings)
        self.findings = columns_of(findings, "severity", "code", "message") | {
            "where": [each.where and str(each.where) for each in findings],
            "effect": [each.effect and Record(asdict(each.effect)) for each in findings],
            "instances": [[*map(message_and_place, each.instances)] for each in findings],
        }
