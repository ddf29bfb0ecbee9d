"""A `shop` sells 10 a month at 150 and invests 6,000: it pays back in 600 / (150 - unit cost) months."""

import os
import socket
from functools import partial

import pytest

import costing
from costing.outputs.server.app import application
from costing.outputs.server.views import Views
from tests.builders import cli, write_project
from tests.pages import Report
from tests.what_if import shop


class Reader:
    """Asks what the page's script would."""

    def __init__(self, folder):
        self.loads = 0
        self.folder = folder
        self.client = application(Views(self._load, None, {}, False)).test_client()
        self.shown = self.version()

    def _load(self, scenario):
        self.loads += 1
        return costing.load(self.folder, scenario)

    def version(self):
        return self.client.get("/version").json["version"]

    def update(self, **choices):
        answer = self.client.get("/update", query_string={"shown": self.shown, **choices}).json
        if "report" in answer:
            self.shown = answer["version"]
        return {part: Report(text).words() for part, text in answer.items() if part != "version"}


@pytest.fixture
def reader(tmp_path):
    return Reader(shop(tmp_path, more="scenarios: {dear: {business: {price: 200}}}"))


def reprice(folder, price, name="bom.csv"):
    (folder / name).write_text(f"Part,Qty,Unit price\nBody,1,{price}\n")


def test_controls_rerun_the_model_without_reading_the_files_again(reader):
    loads = reader.loads
    assert "pays back in 20.00 months" in reader.update(**{"set.business.price": "130"})["report"]
    reprice(reader.folder, 100)  # saved with no change
    assert "pays back in 12.00 months" in reader.update()["report"]
    assert reader.loads == loads
    assert "pays back in 6.00 months" in reader.update(scenario="dear")["report"]


def test_slow_topics_hold_the_controls_too(reader):
    query = {"shown": reader.shown, "set.business.sales": "20"}
    cards = Report(reader.client.get("/topic/scenarios", query_string=query).json["cards"]).words()
    assert "6.00 months" in cards
    assert "3.00 months" in cards
    reprice(reader.folder, 120)
    assert reader.client.get("/topic/scenarios", query_string=query).json["cards"] is None


@pytest.mark.parametrize(
    "choices", [{"set.business.price": "-1"}, {"set.business.price": "nan"}, {"scenario": "<x>"}]
)
def test_a_bad_choice_is_an_error_and_no_figure(reader, choices):
    assert reader.update(**choices).keys() == {"errors"}


def test_a_control_means_the_same_in_a_scenario_with_other_units(tmp_path):
    more = "unit_costs: {Work: time * 60 / h}\nscenarios: {quick: {inputs: {time: 6 min}}}"
    reader = Reader(shop(tmp_path, "time: 0.2 h", more))
    cards = reader.client.get("/topic/scenarios", query_string={"shown": reader.shown, "set.time": "0.5"})
    assert Report(cards.json["cards"]).words().count("130.00 EUR") == 2


def test_a_schedule_moves_as_a_whole(tmp_path):
    reader = Reader(shop(tmp_path, sales="{1: 10, 4: 30}"))
    # Twice the sales earn 3 x 1,000 and then 3,000 a month.
    assert "pays back in 4.00 months" in reader.update(**{"set.business.sales": "200"})["report"]


def test_it_says_which_file_and_what_moved(reader):
    reprice(reader.folder, 120)
    assert reader.version() != reader.shown
    changes = reader.update()["changes"]
    assert "bom.csv changed" in changes
    assert "Price of Body: 100.00 → 120.00" in changes
    assert "Payback in months: 12.00 → 20.00" in changes


def test_a_change_that_keeps_the_size_and_the_date_is_seen(reader):
    before = (reader.folder / "bom.csv").stat()
    reprice(reader.folder, 110)
    os.utime(reader.folder / "bom.csv", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert "pays back in 15.00 months" in reader.update()["report"]


def test_it_follows_the_list_of_files(reader):
    project = reader.folder / "project.yaml"
    project.write_text(project.read_text("utf-8").replace("bom.csv", "new.csv"), "utf-8")
    assert "there is no file" in reader.update()["errors"]
    assert "12.00 months" in (whole := Report(reader.client.get("/").text).words())
    assert "out of date" in whole
    reprice(reader.folder, 120, "new.csv")
    assert "pays back in 20.00 months" in reader.update()["report"]
    reprice(reader.folder, 999)
    assert reader.version() == reader.shown
    reprice(reader.folder, 130, "new.csv")
    assert reader.version() != reader.shown


def test_a_line_that_loses_its_price_is_an_error(reader):
    (reader.folder / "bom.csv").write_text("Part,Qty,Unit price\nBody,1,100\nLid,1,\n")
    assert "needs every line priced" in reader.update()["errors"]


def test_a_project_with_no_business_is_served(tmp_path):
    assert "costs 100.00 EUR" in Reader(write_project(tmp_path)).update()["report"]


def test_it_serves_nothing_but_the_report(reader):
    get = reader.client.get
    for path in ("/bom.csv", "/static/page.css", "/../project.yaml", "/topic/../../bom.csv"):
        assert get(path).status_code == 404
    assert reader.client.post("/update").status_code == 405
    assert get("/", headers={"Host": "127.0.0.1:8765"}).status_code == 200
    for path in ("/", "/update", "/version", "/topic/tornado"):
        assert get(path, headers={"Host": "localhost.example"}).status_code == 400


def test_a_port_that_is_taken_or_a_bad_project_is_told_plainly(tmp_path):
    serve = partial(cli, "serve", shop(tmp_path))
    with socket.create_server(("127.0.0.1", 0)) as taken:
        run = serve("--port", port := taken.getsockname()[1])
    assert run.status == 2
    assert f"port {port} is in use" in run.err
    assert serve("--scenario", "none", "--port", 0).status == 2
