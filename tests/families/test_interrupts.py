"""Ctrl-C may come between any two lines, and the family must give the right answers afterwards."""

import sys
from contextlib import suppress

import pytest

import combstruct as cs
from combstruct import statistics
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
        lines += event == "line"
        if lines >= line and event == "line":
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


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("make", FAMILIES, ids=lambda make: repr(make())[:50])
def test_an_interrupt_leaves_no_cache_half_updated(make):
    expected, lines = answers(make()), interrupted(make(), sys.maxsize)
    for line in range(1, lines, lines // 400 + 1):
        interrupted(family := make(), line)
        assert answers(family) == expected, line
