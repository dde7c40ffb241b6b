"""The harness's verdicts. Each side states its own time, so nothing here is timed."""

from pathlib import Path

import pytest
from click.testing import CliRunner

from benchmarks import commands
from benchmarks.__main__ import against_peers, main, row
from benchmarks.harness import Benchmark, Done, Measurement, Side, in_new_process, own_peak


def side(answer, seconds, imports=()):
    return Side("work", Done, (answer, 1, seconds), imports)


@pytest.mark.parametrize(
    ("reference", "options", "verdict", "passed"),
    [
        (side(7, 3), {"faster": 2}, "2× faster: met", True),
        (side(7, 3), {"faster": 4}, "4× faster: MISSED", False),
        (side(8, 3), {"same_answer": True}, "WRONG: the answers differ", False),
        (side(7, 3), {"agreement": bool}, "WRONG: the answers differ", False),
        (side(7, 3, ("absent.peer",)), {}, "not run: absent.peer is missing", True),
    ],
)
def test_a_row_reports_its_verdict(monkeypatch, reference, options, verdict, passed):
    monkeypatch.setattr("benchmarks.harness._SECONDS_PER_REPEAT", 0)
    cells, ok = row(Benchmark(side(7, 1), reference, **options), repeats=1)
    assert (verdict in cells, ok) == (True, passed)


@pytest.mark.parametrize(
    ("times", "is_quoted", "shown", "passed"),
    [
        ([1], False, "1 s", True),
        ([1, 3, 2], True, "2 s", True),
        ([4, 2, 3], False, "3 s", True),
        ([9, 9, 9, *[4] * 9], False, "4 s", True),
        ([9, 9, 1, *[6] * 9], False, "6 s", False),
    ],
)
def test_a_row_gets_more_turns_while_its_verdict_is_in_doubt(
    monkeypatch, times, is_quoted, shown, passed
):
    turns = ([Measurement(seconds, 20, 1, 7)] for seconds in times)
    monkeypatch.setattr("benchmarks.harness._SECONDS_PER_REPEAT", 0)
    monkeypatch.setattr("benchmarks.harness._turn", lambda _: next(turns))
    cells, ok = row(Benchmark(side(7, 1), seconds=5), 3, is_quoted)
    assert (cells[1], ok, list(turns)) == (f"{shown}, 20 MB", passed, [])


def test_the_page_has_the_rows_that_the_command_runs():
    page = (Path(__file__).parents[1] / "docs/benchmarks.md").read_text("utf-8")
    rows = [line.split(" | ") for line in page.splitlines() if line.count(" | ") == 4][2:]
    labels = [(each.ours.label, each.reference.label) for each in against_peers()]
    assert [(cells[0].removeprefix("| "), cells[2]) for cells in rows] == labels


@pytest.mark.parametrize(
    ("seconds", "ratio"),
    [(7.98, "8.0× faster"), (335, "340× faster"), (1.04, "as fast"), (0.3, "3.3× slower")],
)
def test_the_table_of_the_page_has_ratios_to_two_digits(monkeypatch, seconds, ratio):
    runs = [Measurement(1, 20, 1, 7), Measurement(seconds, 20, 1, 7)]
    monkeypatch.setattr("benchmarks.__main__.measure", lambda *_: runs)
    monkeypatch.setattr("compileall.compile_dir", lambda *_, **__: None)
    last = CliRunner().invoke(main, ["--peers", "rows of T"]).output.splitlines()[-1]
    assert last.startswith("| Compute 1,000 rows of T(n,k) | 1 s, 20 MB | a plain loop | ")
    assert last.endswith(f" | {ratio} |")


def test_a_new_process_does_not_report_the_peak_of_its_parent():
    ballast = b"x" * 2 * 10**8
    assert in_new_process(own_peak) < len(ballast) < own_peak()


def test_a_comparison_with_a_commit_that_is_not_in_the_history_is_not_run(monkeypatch):
    monkeypatch.setattr(commands, "_RELEASE", "0000000")
    cells, ok = row(commands._against_release("check 1"), repeats=1)
    assert ("not run: the commit 0000000 is missing" in cells, ok) == (True, True)
