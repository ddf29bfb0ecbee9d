"""LibreOffice as a second calculator. It works out every formula afresh, whatever value the file has stored."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

import pytest

SOFFICE = shutil.which("soffice") or shutil.which("libreoffice")
needs_libreoffice = pytest.mark.skipif(not SOFFICE, reason="LibreOffice (soffice) is not installed")

# Without this, a plain conversion keeps the values that it finds.
_ALWAYS_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop>
</item>
</oor:items>
"""


def conversion(paths: Sequence[Path], folder: Path, to: str, profile: Path) -> list[str]:
    """The command that recalculates workbooks into `folder`. LibreOffice keeps its settings in `profile`."""
    settings = profile / "user" / "registrymodifications.xcu"
    settings.parent.mkdir(parents=True, exist_ok=True)
    settings.write_text(_ALWAYS_RECALCULATE, "utf-8")
    options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", to]
    return [str(SOFFICE), *options, "--outdir", str(folder), *map(str, paths)]


def recalculated(paths: Iterable[Path], folder: Path, to: str = "xlsx", timeout: float = 300) -> list[Path]:
    """Convert workbooks, which must differ in name, into `folder` in one run. Gives the new files' paths."""
    paths = [Path(path) for path in paths]
    with tempfile.TemporaryDirectory() as profile:
        command = conversion(paths, folder, to, Path(profile))
        run = subprocess.run(command, capture_output=True, timeout=timeout, check=True)
    converted = [Path(folder, f"{path.stem}.{to}") for path in paths]
    missing = [path.name for path in converted if not path.exists()]
    assert not missing, f"LibreOffice did not convert {missing}: {run.stderr!r}"
    return converted
