import doctest
import re
import shutil

import pytest

from tests.builders import ROOT
from tests.docs.examples import commands_of

PAGES = [ROOT / "README.md", ROOT / "reports" / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize("name", ["README.md", "docs/tutorial.md", "docs/updating-prices.md"])
def test_the_commands_print_what_the_page_shows(name, tmp_path, monkeypatch):
    for folder in ("projects", "catalogues"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    runs = list(commands_of((ROOT / name).read_text("utf-8")))
    assert runs
    for step, run in runs:
        command, _, shown = step["text"].partition("\n")
        printed = (run.out or run.err).replace("\\", "/")
        assert doctest.OutputChecker().check_output(
            shown, printed, doctest.ELLIPSIS | doctest.DONT_ACCEPT_BLANKLINE
        ), f"{command}\n{printed}"
        assert run.status == 0 or shown.startswith("error:"), command


@pytest.mark.parametrize("name", ["python-api.md", "finance.md"])
def test_the_python_examples_run(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, tried = doctest.testfile(str(ROOT / "docs" / name), module_relative=False, encoding="utf-8")
    assert (failed, tried > 0) == (0, True)


def test_ci_runs_the_readmes_test_command():
    command = re.search(r"^.*pytest.*$", (ROOT / "README.md").read_text("utf-8"), re.MULTILINE)[0]
    assert command in (ROOT / ".ci" / "run").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        file = page.parent / target if target else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)$", file.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-") for text in headings], (
                anchor
            )
