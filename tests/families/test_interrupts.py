"""Ctrl-C may come between any two lines, and the family must give the right answers afterwards."""

import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from linecache import getline

import pytest

import combstruct as cs
from combstruct import statistics
from combstruct.numbers import series
from combstruct.specifications import Specification

FAMILIES = [
    lambda: cs.SetPartitions(4).where(len, 3),
    lambda: cs.SetPartitions(5).where(statistics.crossings, 0),
    lambda: cs.SetPartitions(5, apart=[(1, 2), (2, 3), (3, 4), (4, 1)]),
    lambda: cs.SetPartitions(6, range(2, 4), max_size=4),
    lambda: cs.MultisetPartitions("aabb"),
    lambda: cs.Permutations(5, 2)[3::2],
    lambda: cs.Assemblies(4, cs.RootedTrees),
    lambda: Specification("{F = Set(T), T = Union(Z, Prod(Z, Cycle(T)))}").family(3),
]


def answers(family):
    return len(family), family[len(family) // 2], family.index(family[-1]), list(family)


def interrupted(family, line):
    """Interrupt the library at this line of its work. Return how many lines it ran."""
    lines = 0

    def trace(frame, event, _):
        nonlocal lines
        # No signal is handled as a `try` begins or a `with` ends, and raising there leaks a lock.
        text = getline(frame.f_code.co_filename, frame.f_lineno or 0).lstrip()
        lines += (is_open := event == "line" and not text.startswith(("with ", "try:")))
        if is_open and lines >= line:
            raise KeyboardInterrupt
        return trace if "combstruct" in frame.f_globals.get("__name__", "") else None

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        with suppress(KeyboardInterrupt):
            answers(family)
    finally:
        sys.settrace(before)
    return lines


def is_unlocked():
    with ThreadPoolExecutor(1) as other:
        is_free = other.submit(series._CAP_LOCK.acquire, blocking=False).result()
        return is_free and other.submit(series._CAP_LOCK.release).result() is None


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("make", FAMILIES, ids=lambda make: repr(make())[:50])
def test_an_interrupt_leaves_no_cache_half_updated(make):
    expected, lines = answers(make()), interrupted(make(), sys.maxsize)
    for line in range(1, lines, lines // 200 + 1):
        interrupted(family := make(), line)
        assert answers(family) == expected, line
    assert is_unlocked()
