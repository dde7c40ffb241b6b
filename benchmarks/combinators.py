"""Families that users build: `Words` and `CartesianProduct`."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

import combstruct as cs
from benchmarks.harness import Benchmark, Done, Side
from benchmarks.listing import consume


def _dyck_step(height: int, place: int, move: int) -> int | None:
    return height + move if height + move >= 0 else None


def _is_zero(height: int) -> bool:
    return height == 0


def _derangement_step(used: int, place: int, image: int) -> int | None:
    return None if image == place + 1 or used >> image & 1 else used | 1 << image


def _recursively(words: cs.Words) -> Iterator[tuple[Any, ...]]:
    """The generator that a user would write by hand, with the same `step` and `accept`."""
    letters, length, step, accept = tuple(words.letters), words.length, words.step, words.accept

    def endings(word: tuple[Any, ...], state: Any) -> Iterator[tuple[Any, ...]]:
        if (place := len(word)) == length:
            if accept is None or accept(state):
                yield word
            return
        for letter in letters:
            if (after := step(state, place, letter)) is not None:
                yield from endings((*word, letter), after)

    return endings((), words.start)


def _consume_recursively(words: cs.Words) -> Done:
    return consume(_recursively(words))


def _consume_rows(family: cs.Family[Any]) -> Done:
    count = width = 0
    for rows in family.arrays():
        count, width = count + len(rows), rows.shape[1]
    return Done({width: count}, count)


def _consume_lists(family: cs.CartesianProduct) -> Done:
    return consume(product(*map(list, family.parts)))


def _same_words(words: cs.Words) -> bool:
    return list(iter(words)) == list(_recursively(words))


_WORDS = {
    "The Dyck words of 26 letters": cs.Words(
        (1, -1), 26, start=0, step=_dyck_step, accept=_is_zero
    ),
    "The derangements of 10": cs.Words(range(1, 11), 10, start=0, step=_derangement_step),
}
_PAIRS = cs.CartesianProduct(cs.SetPartitions(8), cs.RootedTrees(5))

TOPICS = {
    "Your own families": [
        *(
            benchmark
            for name, words in _WORDS.items()
            for benchmark in (
                Benchmark(
                    Side(f"{name}, as `Words`", consume, (words,)),
                    Side("a recursive generator", _consume_recursively, (words,), ()),
                    faster=10,
                    same_answer=True,
                    agreement=partial(_same_words, words),
                ),
                Benchmark(
                    Side(f"{name}, as rows", _consume_rows, (words,)),
                    Side("iterating them", consume, (words,)),
                    faster=3,
                    same_answer=True,
                ),
            )
        ),
        Benchmark(
            Side(f"`{_PAIRS}`", consume, (_PAIRS,)),
            Side("`itertools.product` on two lists", _consume_lists, (_PAIRS,)),
            within=3,
            same_answer=True,
        ),
    ]
}
