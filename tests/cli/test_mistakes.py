"""Input that is easily misread, and what differs on Windows."""

import errno
import json
import sys
from pathlib import Path

import pytest

from combstruct.cli import objects, workers


def test_an_identity_without_a_case_is_no_failure(shell):
    status, out, _ = shell("identities main-recurrence --up-to 0 --json")
    (entry,) = json.loads(out)["identities"]
    assert (status, json.loads(out)["ok"]) == (0, True)
    assert (entry["ok"], entry["cases"], entry["counterexample"]) == (True, 0, None)


@pytest.mark.parametrize("quote", ["", '"'])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_header_may_be_longer_than_the_csv_module_allows_a_cell(shell, quote, delimiter):
    header = delimiter.join(f"{quote}image_{i}{quote}" for i in range(1, 13001))
    row = delimiter.join(["1"] * 12999 + ["8"])
    assert shell("rank endofunctions", f"{header}\n{row}\n") == (0, "7\n", "")


@pytest.mark.parametrize("format", ["text", "jsonl", "csv"])
@pytest.mark.parametrize("items", ["Block_A,Block_B", "BLOCK_1,a", "A,block_A", "SubBlock_x,y"])
def test_items_may_look_like_the_names_of_columns(shell, items, format):
    listed = shell(f"list partitions --items {items} --format {format}").out
    assert shell(f"rank partitions --items {items}", listed) == (0, "0\n1\n", "")


@pytest.mark.parametrize(
    ("line", "out", "cause"),
    [
        ("count partitions --items names.txt", "1\n", "not as a file"),
        ("count partitions --items class", "1\n", "not as a file"),
        ("count partitions --items 'ann\nbo\ncy'", "1\n", "taken as one item"),
        ("count partitions --items 'ann,bo\r\ncy,di\ned'", "5\n", "taken as one item"),
        ("rank permutations '[[1,3,2]]'", "1\n", "not as a cycle"),
    ],
)
def test_a_likely_mistake_gets_one_warning(shell, line, out, cause):
    Path("class").write_text("ann\nbo\n")
    finished = shell(line)
    assert finished[:2] == (0, out)
    (warning,) = finished.err.splitlines()
    assert cause in warning


@pytest.mark.parametrize(
    "line",
    [
        "count partitions --items ann",
        "count partitions --items a.txt,b.txt",
        "count partitions --items 'ann,\nbo\n'",
        r"""count partitions --items '"two\nlines"'""",
        "rank permutations '[[1,3,2],[1,2,3]]' '[[1]]' '[1,3,2]'",
        "rank endofunctions '[[1,3,2]]'",
    ],
)
def test_what_is_meant_gets_no_warning(shell, line):
    assert shell(line)[::2] == (0, "")


@pytest.mark.parametrize(
    ("platform", "path", "status"), [("win32", None, 141), ("win32", "a?", 2), ("linux", None, 2)]
)
def test_windows_reports_a_closed_pipe_as_an_invalid_argument(
    shell, monkeypatch, platform, path, status
):
    def write_objects(*_):
        monkeypatch.setattr(sys, "platform", platform)
        raise OSError(errno.EINVAL, "Invalid argument", path)

    monkeypatch.setattr(objects, "write_objects", write_objects)
    assert shell("list partitions 3").status == status


def test_a_pool_on_windows_has_at_most_61_workers(monkeypatch):
    class Pool:
        def __init__(self, size, initializer):
            self.size = size

        def shutdown(self, cancel_futures):
            pass

    monkeypatch.setattr(workers, "ProcessPoolExecutor", Pool)
    monkeypatch.setattr(sys, "platform", "win32")
    with workers.executor_for(100, None) as pool:
        assert pool.size == 61


def test_n_adds_the_fixed_points_that_cycle_notation_leaves_out(shell):
    assert shell("rank permutations 3 '(1 2)' '()' '[2,1,3]'") == (0, "2\n0\n2\n", "")
