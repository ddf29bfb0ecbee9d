"""Reads a report's HTML without a browser."""

import html
import json
import re

from tests.builders import cli


class Report:
    def __init__(self, text):
        self.html = re.sub(r"(?s)<(script|style)>.*?</\1>", "", text)
        self.cards = dict(
            re.findall(r'(?s)<article class="card[^"]*" id="([^"]+)"(.*?)</article>', self.html)
        )

    def words(self, card=None):
        """The text of a card, or of the page, on one line."""
        text = re.sub(r"(?s)<script.*?</script>", "", "<" + self.cards[card] if card else self.html)
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", text)).split())

    def traces(self, card):
        return json.loads(re.search(r'application/json">(.*?)</script>', self.cards[card])[1])["data"]


def report_of(folder, *arguments):
    """The report on the projects among `arguments`, or else on the one in the folder."""
    projects = [] if arguments and not str(arguments[0]).startswith("--") else [folder]
    run = cli("report", *projects, *arguments, "--output", folder / "report.html")
    assert run.status == 0, run.err
    return Report((folder / "report.html").read_text("utf-8"))
