"""The parts of the sweep that also time counts, ranks and samples.

Each yields a line for the table, and how far its worst figure is past the target.
"""

import signal
from collections import deque
from collections.abc import Callable, Iterator
from copy import copy
from itertools import islice
from math import inf
from random import Random
from time import process_time
from typing import Any

import combstruct as cs
from benchmarks.grid import GROWING, THRESHOLDS

Finding = tuple[str, float]

_PATIENCE = 2  # seconds, after which work counts as out of reach
_NOISE = 0.02  # seconds, below which a first answer is as good as any
_SAMPLE_WITHIN, _NEIGHBOUR_WITHIN = 3, 10
_DRAWS = 30


def _give_up(*_: object) -> None:
    raise TimeoutError


def seconds(work: Callable[..., object], *arguments: object) -> float:
    """Return infinity for work that is refused or takes too long."""
    signal.signal(signal.SIGALRM, _give_up)
    signal.setitimer(signal.ITIMER_REAL, _PATIENCE)
    start = process_time()
    try:
        work(*arguments)
        return process_time() - start
    except (TimeoutError, cs.LimitError):
        return inf
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def _unranked(family: cs.Family[Any], count: int) -> list[Any]:
    rng, size = Random(0), family.cardinality()
    return [family[rng.randrange(size)] for _ in range(count)]


def samples(family: cs.Family[Any], repeats: int) -> Finding:
    """Compare samples without a seed to the objects at random ranks, each from a new family."""
    turns = [
        (seconds(copy(family).sample, _DRAWS), seconds(_unranked, copy(family), _DRAWS))
        for _ in range(repeats)
    ]
    sampled, unranked = map(min, zip(*turns, strict=True))
    ratio = sampled / unranked if unranked < inf else 0
    return f"{1000 * sampled / _DRAWS:.2g} ms | {ratio:.2g}×", ratio / _SAMPLE_WITHIN


def _rank_and_back(family: cs.Family[Any]) -> int:
    """Give neighbours the same place, and a late one, since early ranks may need no table."""
    return family.index(family[family.cardinality() * 937 // 1000])


_FIRST_ANSWERS: dict[str, Callable[[cs.Family[Any]], object]] = {
    "listing": lambda family: deque(islice(family, 1000), maxlen=0),
    "rows": lambda family: next(family.arrays(1000), None),
    "count": lambda family: family.cardinality(),
    "rank": _rank_and_back,
    "sample": lambda family: family.sample(1),
}


def thresholds(name: Callable[[cs.Family[Any]], str], words: tuple[str, ...]) -> Iterator[Finding]:
    """Compare the first answers of new families that differ by one label."""
    for make in GROWING:
        if words and not any(word in name(make(THRESHOLDS[0])) for word in words):
            continue
        for question, work in _FIRST_ANSWERS.items():
            for n in THRESHOLDS:
                below, above = (min(seconds(work, make(m)), _PATIENCE) for m in (n, n + 1))
                if min(below, above) == _PATIENCE:
                    break
                ratio = max(below, above) / max(min(below, above), _NOISE)
                times = f"{below:.2g} s | {above:.2g} s"
                yield f"`{name(make(n))}` | {question} | {times}", ratio / _NEIGHBOUR_WITHIN
