"""Guessing a recurrence, and extending a triangle by one."""

from collections import deque
from math import comb

from benchmarks.harness import OURS, Benchmark, Done, Side
from combstruct import SetPartitions
from combstruct.numbers import unsigned_comtet2
from combstruct.recurrences import Recurrence, guess

_IMPORTS = (*OURS, "combstruct.recurrences")
_THEOREM = "T(n+1,k) = k T(n+1,k+1) + T(n,k-1) + (n-k) T(n,k)"


def _trees_by_height(last: int) -> list[list[int]]:
    """Trees of height at most h have the series t_h = z exp(t_(h-1)), from t_0 = z."""
    bounded = [[0] * (last + 1), [0, 1] + [0] * (last - 1)]
    for _ in range(last - 1):
        trees, forests = bounded[-1], [1]
        for n in range(1, last):
            sizes = range(1, n + 1)
            forests.append(sum(comb(n - 1, j - 1) * trees[j] * forests[n - j] for j in sizes))
        bounded.append([0, *(n * count for n, count in enumerate(forests, 1))])
    return [[bounded[h + 1][n] - bounded[h][n] for h in range(n)] for n in range(1, last + 1)]


_COMTET, _HEIGHTS = list(unsigned_comtet2.rows(11)), _trees_by_height(12)


def _guess(rows: list[list[int]], first: int) -> Done:
    return Done(str(guess(rows, first=first)))


def _list_partitions() -> Done:
    deque(SetPartitions(13, 6), maxlen=0)
    return Done(None)


def _extend(last: int) -> Done:
    return Done([row[len(row) // 2] for row in Recurrence(_THEOREM).extend([[1]], last)])


def _rows(last: int) -> Done:
    return Done([row[len(row) // 2] for row in unsigned_comtet2.rows(last)])


def _finds_the_theorem() -> bool:
    return guess(_COMTET) == Recurrence(_THEOREM)


def _finds_none() -> bool:
    return guess(_HEIGHTS, first=1) is None


def _extends_rightly() -> bool:
    return Recurrence(_THEOREM).extend([[1]], 500) == list(unsigned_comtet2.rows(500))


_LISTING = Side("listing `SetPartitions(13, 6)`", _list_partitions)

TOPICS = {
    "Recurrences": [
        Benchmark(
            Side("`guess` on 12 rows of T", _guess, (_COMTET, 0), _IMPORTS),
            _LISTING,
            faster=1,
            agreement=_finds_the_theorem,
        ),
        Benchmark(
            Side(
                "`guess` on 12 rows of trees by height, which have none",
                _guess,
                (_HEIGHTS, 1),
                _IMPORTS,
            ),
            _LISTING,
            faster=1,
            agreement=_finds_none,
        ),
        Benchmark(
            Side("`extend` for T, to row 500", _extend, (500,), _IMPORTS),
            Side("`unsigned_comtet2.rows(500)`", _rows, (500,)),
            within=3,
            same_answer=True,
            agreement=_extends_rightly,
        ),
    ]
}
