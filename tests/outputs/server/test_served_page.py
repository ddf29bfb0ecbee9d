"""The real command, in a real browser. It pays back in 6,000 / (10 (price - unit cost)) months."""

import re
import subprocess
import sys

import pytest

from tests.browser import ALL_DRAWN, chromium, opened
from tests.builders import write_workbook
from tests.what_if import shop


def save_as_excel_does(folder, price):
    """It writes a new file, renames the old one away, and renames the new one into its place."""
    new = write_workbook(folder / "4F2A1000", bom=f"Part,Qty,Unit price\nBody,1,{price}\nLid,1,10")
    if (folder / "bom.xlsx").exists():
        (folder / "bom.xlsx").replace(folder / "9C1B77E2.tmp")
    new.replace(folder / "bom.xlsx")


@pytest.fixture
def address(tmp_path):
    shop(tmp_path, more="bom: bom.xlsx\nscenarios: {dear: {business: {price: 200}}}")
    save_as_excel_does(tmp_path, 90)
    command = [sys.executable, "-m", "costing", "serve", tmp_path, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
        finally:
            server.terminate()


def test_the_payback_follows_the_controls_and_the_workbook(address, tmp_path):
    with chromium() as browser, opened(browser, address) as page:
        from playwright.sync_api import expect

        verdict, errors = page.locator("h1"), page.locator("#errors")
        expect(verdict).to_contain_text("12.00 months")

        page.get_by_label("Price, slider").fill("175")
        expect(verdict).to_contain_text("8.00 months")
        page.get_by_role("spinbutton", name="Price").fill("-5")
        expect(errors).to_contain_text("cannot be below zero")
        page.get_by_role("button", name="Back to 150").click()
        expect(verdict).to_contain_text("12.00 months")
        page.get_by_label("Scenario", exact=False).first.select_option("dear")
        expect(verdict).to_contain_text("6.00 months")

        save_as_excel_does(tmp_path, 110)
        expect(verdict).to_contain_text("7.50 months")
        expect(page.locator("#changes")).to_contain_text("Price of Body: 90.00 → 110.00")

        (tmp_path / "bom.xlsx").write_bytes((tmp_path / "bom.xlsx").read_bytes()[:500])
        expect(errors).to_contain_text("damaged or incomplete")
        expect(verdict).to_contain_text("7.50 months")

        save_as_excel_does(tmp_path, 140)
        expect(verdict).to_contain_text("12.00 months")
        expect(errors).to_be_empty()
        expect(page.locator("#changes")).to_contain_text("Price of Body: 110.00 → 140.00")
        page.wait_for_function(ALL_DRAWN)
        expect(page.locator("#tornado")).to_contain_text("from 12.00 months")
