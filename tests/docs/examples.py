"""Follows a page of the manual as a reader would.

A `console` block is a command with what it prints, where `...` stands for any lines. A `csv` or `yaml` block is
saved under the last file name before it, a `sh` block may redirect a result to a file, and a comment
`<!-- edit FILE ROW COLUMN VALUE -->` stands for an edit in Excel.
"""

import re
import shlex
from pathlib import Path

from tests.builders import cli, set_cell

STEP = re.compile(r"```(?P<kind>\w+)\n(?P<text>.*?)```|<!-- edit (?P<edit>.*?) -->", re.DOTALL)


def commands_of(page):
    """Carries out each step in the current folder. Yields each console block's match, and its run."""
    for step in STEP.finditer(page):
        if step["edit"]:
            file, row, column, value = step["edit"].split()
            set_cell(file, row, column, float(value))
        elif step["kind"] in ("csv", "yaml"):
            name = re.findall(rf"`(\S+\.{step['kind']})`", page[: step.start()])[-1]
            Path(name).write_text(step["text"], "utf-8")
        elif step["kind"] == "sh" and " > " in step["text"]:
            command, file = step["text"].strip().split(" > ")
            Path(file).write_text(cli(*shlex.split(command)[1:]).out, "utf-8")
        elif step["kind"] == "console":
            yield step, cli(*shlex.split(step["text"].splitlines()[0])[2:])
