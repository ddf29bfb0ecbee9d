"""Renews the screenshots in this folder: the first screen of each machine's report, and of the portfolio."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

HERE = Path(__file__).resolve().parent
PROJECTS = HERE.parent / "projects"
WIDTH = 1280
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
ALL_DRAWN = "() => [...document.querySelectorAll('.chart')].every((chart) => chart.querySelector('svg'))"


def photograph(browser: Browser, project: Path, picture: Path, down_to: str) -> None:
    """From the top of the page to the end of the element that the selector `down_to` names."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.html")
        subprocess.run([sys.executable, "-m", "costing", "report", project, "--output", report], check=True)
        page = browser.new_page(viewport={"width": WIDTH, "height": 1600})
        page.goto(report.as_uri())
        page.wait_for_function(ALL_DRAWN)
        bottom = page.locator(down_to).evaluate("(element) => element.getBoundingClientRect().bottom")
        page.screenshot(path=picture, clip={"x": 0, "y": 0, "width": WIDTH, "height": bottom + 14})
        page.close()


def main() -> None:
    chromium = shutil.which("chromium") or sys.exit("This needs chromium on PATH.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        for file in sorted(PROJECTS.glob("*/project.yaml")):
            photograph(browser, file.parent, HERE / f"{file.parent.name}.png", ".first")
        photograph(browser, PROJECTS, HERE / "portfolio.png", "#projects")


if __name__ == "__main__":
    main()
