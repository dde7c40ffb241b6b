"""Guessing a recurrence, and extending a triangle by one."""

from collections import deque
from functools import cache
from math import comb, factorial
from time import perf_counter

import numpy as np

from benchmarks.harness import OURS, Benchmark, Done, Side
from combstruct import ComtetPartitions, SetPartitions
from combstruct.numbers import bell, stirling2, unsigned_comtet2
from combstruct.recurrences import Recurrence, guess, guess_equation
from combstruct.verify import distribution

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


def _q_analogue() -> Done:
    """The clock covers the guess and its extension, but not the listing."""

    def lb(rows):
        return (np.maximum.accumulate(rows, axis=1) - rows).sum(axis=1)

    families = [[ComtetPartitions(n, k) for k in range(1, n + 1)] for n in range(1, 8)]
    rows = [[distribution(f, lb, vectorised=True).polynomial() for f in row] for row in families]
    start = perf_counter()
    last = guess(rows, first=(1, 1)).extend(rows, 25)[-1]
    seconds = perf_counter() - start
    assert [entry(1) for entry in last] == unsigned_comtet2.row(25)[1:]
    return Done(None, 1, seconds)


@cache
def _alternating(n: int) -> int:
    products = (comb(n - 1, i) * _alternating(i) * _alternating(n - 1 - i) for i in range(n))
    return sum(products) // 2 if n > 1 else 1


_TERMS = {
    "the Bell numbers": bell,
    "the Fubini numbers": lambda n: sum(factorial(k) * stirling2(n, k) for k in range(n + 1)),
    "the Catalan numbers": lambda n: comb(2 * n, n) // (n + 1),
    "n^(n-1)": lambda n: n and n ** (n - 1),
    "n^n": lambda n: n**n,
    "the alternating permutations": _alternating,
}


def _equation(name: str) -> Done:
    terms, start = list(map(_TERMS[name], range(60))), perf_counter()
    found = guess_equation(terms[:40])
    seconds = perf_counter() - start
    assert found.extend(terms[:40], 59) == terms
    return Done(None, 1, seconds)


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
        Benchmark(
            Side("The q-analogue of T, from 7 rows to 25", _q_analogue, (), _IMPORTS), seconds=2
        ),
        *(
            Benchmark(
                Side(f"An equation for {name}, from 40 terms", _equation, (name,), _IMPORTS),
                seconds=1,
            )
            for name in _TERMS
        ),
    ]
}
