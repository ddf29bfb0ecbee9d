import os
from pathlib import Path

import pytest

from costing import InputError
from costing.outputs.files import default_output, require_suffix
from costing.outputs.guard import Guard
from costing.outputs.replacing import write_outputs


def write_output(path, data, inputs):
    write_outputs({path: data}, Guard(inputs, force=True))


@pytest.fixture
def bom(tmp_path):
    (tmp_path / "bom.csv").write_bytes(b"prices")
    return tmp_path / "bom.csv"


def test_makes_the_folder_and_replaces_an_earlier_output(tmp_path):
    target = tmp_path / "new" / "deep" / "page.html"
    write_output(target, b"one", [])
    write_output(target, b"two", [])
    assert target.read_bytes() == b"two"
    assert list(target.parent.iterdir()) == [target]


@pytest.mark.parametrize("name", ["bom.csv", "BOM.CSV", "none/../bom.csv", "soft.csv", "hard.csv"])
def test_never_replaces_an_input(bom, name):
    if name == "soft.csv":
        try:
            (bom.parent / name).symlink_to(bom)
        except OSError:
            pytest.skip("Windows allows symbolic links only in developer mode")
    if name == "hard.csv":
        (bom.parent / name).hardlink_to(bom)
    with pytest.raises(InputError, match="project's own files"):
        write_output(bom.parent / name, b"page", [bom])
    assert bom.read_bytes() == b"prices"


@pytest.mark.parametrize(
    ("fault", "raised", "words"),
    [
        (OSError(28, "No space left on device"), InputError, "No space left"),
        (KeyboardInterrupt("stopped"), KeyboardInterrupt, "stopped"),
    ],
)
def test_a_failed_write_leaves_the_earlier_file_whole(bom, monkeypatch, fault, raised, words):
    def fail(_):
        raise fault

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised, match=words):
        write_output(bom, b"new", [])
    assert bom.read_bytes() == b"prices"
    assert list(bom.parent.iterdir()) == [bom]


def test_a_locked_target_says_to_close_it(bom, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "The process cannot access the file")

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match="open in Excel"):
        write_output(bom, b"new", [])
    assert list(bom.parent.iterdir()) == [bom]


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize("failing_call", [1, 2, 3])
def test_several_files_are_all_written_or_none(tmp_path, monkeypatch, step, failing_call):
    earlier = {tmp_path / "a.csv": b"old a", tmp_path / "c.csv": b"old c"}
    write_outputs(earlier, Guard())
    owner = os if step == "fsync" else Path
    real, calls = getattr(owner, step), []

    def failing_once(*arguments):
        if step == "fsync" or arguments[1].suffix == ".csv":
            calls.append(arguments)
            if len(calls) == failing_call:
                raise OSError(28, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(owner, step, failing_once)
    with pytest.raises(InputError, match="No space left"):
        write_outputs({tmp_path / f"{name}.csv": b"new" for name in "abc"}, Guard(force=True))
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == earlier


def test_two_tables_are_not_written_to_one_file(bom):
    (twin := bom.with_name("twin.csv")).hardlink_to(bom)
    with pytest.raises(InputError, match="are one file"):
        write_outputs({bom: b"one", twin: b"two"}, Guard(force=True))


def test_a_folder_or_a_path_through_a_file_is_refused(bom):
    with pytest.raises(InputError, match="folder"):
        write_output(bom.parent, b"", [])
    with pytest.raises(InputError, match="cannot be written"):
        write_output(bom / "page.html", b"", [])


def test_the_suffix_must_fit():
    require_suffix(Path("A.HTML"), [".html"])
    with pytest.raises(InputError, match=r"must end in \.html"):
        require_suffix(Path("bom.xlsx"), [".html"])


@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("../..\\a:b*?", "a-b.html"),
        ("nul", "nul-report.html"),
        ("<>", "report.html"),
        ("Křeslo.", "křeslo.html"),
    ],
)
def test_default_names_are_safe(name, file):
    assert default_output(name, ".html") == Path("reports", file)
