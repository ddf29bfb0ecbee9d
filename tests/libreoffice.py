"""LibreOffice as a second calculator. It works out every formula afresh, whatever value the file has stored."""

import shutil
import subprocess
import tempfile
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


def recalculated(paths, folder, to="xlsx", timeout=300):
    """Convert workbooks, which must differ in name, into `folder` in one run. Gives the new files' paths."""
    paths = [Path(path) for path in paths]
    with tempfile.TemporaryDirectory() as profile:
        settings = Path(profile, "user", "registrymodifications.xcu")
        settings.parent.mkdir()
        settings.write_text(_ALWAYS_RECALCULATE, "utf-8")
        options = [f"-env:UserInstallation={Path(profile).as_uri()}", "--headless", "--convert-to", to]
        command = [SOFFICE, *options, "--outdir", folder, *paths]
        run = subprocess.run(command, capture_output=True, timeout=timeout, check=True)
    converted = [Path(folder, f"{path.stem}.{to}") for path in paths]
    missing = [path.name for path in converted if not path.exists()]
    assert not missing, f"LibreOffice did not convert {missing}: {run.stderr!r}"
    return converted
