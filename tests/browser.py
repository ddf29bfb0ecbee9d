"""Headless Chromium that can reach nothing but the page under test."""

import contextlib
import shutil

import pytest

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
ALL_DRAWN = """() => !document.querySelector('.pending') && [...document.querySelectorAll('.chart')]
    .every((chart) => chart.querySelector('.main-svg')?.getAttribute('width') == chart.clientWidth)"""


@contextlib.contextmanager
def chromium():
    api = pytest.importorskip("playwright.sync_api")
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        pytest.skip("Chromium is not on PATH")
    api.expect.set_options(timeout=30_000)
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=FLAGS)
        yield browser
        browser.close()


@contextlib.contextmanager
def opened(browser, address, width=1280):
    """Fails the test if the page logs an error, opens a dialog, or asks for anything from elsewhere."""
    faults = []

    def guard(route):
        if route.request.url.startswith(address):
            route.continue_()
        else:
            faults.append(f"asked for {route.request.url}")
            route.abort()

    page = browser.new_page(viewport={"width": width, "height": 900})
    page.route("**/*", guard)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: faults.append(dialog.message) or dialog.dismiss())
    page.goto(address)
    try:
        page.wait_for_function(ALL_DRAWN)
        yield page
        assert faults == []
    finally:
        page.close()
