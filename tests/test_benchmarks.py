"""The harness's verdicts. Each side states its own time, so nothing here is timed."""

import pytest

from benchmarks import commands
from benchmarks.__main__ import row
from benchmarks.harness import Benchmark, Done, Side, in_new_process, own_peak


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


def test_a_new_process_does_not_report_the_peak_of_its_parent():
    ballast = b"x" * 2 * 10**8
    assert in_new_process(own_peak) < len(ballast) < own_peak()


def test_a_comparison_with_a_commit_that_is_not_in_the_history_is_not_run(monkeypatch):
    monkeypatch.setattr(commands, "_RELEASE", "0000000")
    cells, ok = row(commands._against_release("check 1"), repeats=1)
    assert ("not run: the commit 0000000 is missing" in cells, ok) == (True, True)
