"""Seeds, and exactly uniform integers and shuffles.

A seed must give the same sample in every release. Python may change how `randrange`, `shuffle`
and `sample` use their bits, so everything here is built on `getrandbits` alone.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from itertools import accumulate
from random import Random
from typing import TYPE_CHECKING, SupportsIndex, TypeAlias, TypeVar

from combstruct._integers import as_integer
from combstruct._libraries import np

if TYPE_CHECKING:
    from numpy.typing import NDArray

T = TypeVar("T")
Seed: TypeAlias = "SupportsIndex | Random | np.random.Generator | None"

SAMPLED_BY_RANK = 1000
"""Up to this many labels, `sample` draws a rank. Seeds depend on it, so it can never change."""

_UNSEEDED_BY_RANK = 400


class Unseeded(Random):
    """Nobody can repeat its draws, so a sampler need not use them as earlier releases did."""


def draws_a_rank(rng: Random, labels: int, most: int = SAMPLED_BY_RANK) -> bool:
    """A seed draws a rank up to `most` labels. Without one, a large table is not worth making."""
    return labels <= (min(most, _UNSEEDED_BY_RANK) if isinstance(rng, Unseeded) else most)


def as_random(seed: Seed) -> Random:
    """Return the generator that `seed` stands for. A NumPy generator is advanced."""
    if isinstance(seed, Random):
        return seed
    # Whoever has a NumPy generator has imported its module.
    if "numpy.random" in sys.modules and isinstance(seed, np.random.Generator):
        return Random(int.from_bytes(seed.bytes(32)))
    return Unseeded() if seed is None else Random(as_integer(seed, "seed"))


def uniform(rng: Random, bound: int) -> int:
    """Return an integer from 0 to `bound` - 1."""
    bits = bound.bit_length()
    while (drawn := rng.getrandbits(bits)) >= bound:
        pass
    return drawn


def weighted(rng: Random, total: int, choices: Iterable[tuple[int, T]]) -> T:
    """Return an item with a chance in proportion to its weight. The weights add up to `total`."""
    left, pairs = uniform(rng, total), iter(choices)
    while left >= 0:
        weight, item = next(pairs)
        left -= weight
    return item


def first_marked(rng: Random, bound: int, marks: bytes, tries: int) -> int | None:
    """Return the first of `tries` results of `uniform` whose bit is set in `marks`.

    The generator is left just as those calls would leave it.
    """
    # Python's own generator gives up to 32 bits from the top of one word, and more as whole words.
    spare = 32 - bound.bit_length()
    singly = min(tries, 100) if type(rng) is Random and spare >= 0 else tries
    for _ in range(singly):
        drawn = uniform(rng, bound)
        if marks[drawn >> 3] >> (drawn & 7) & 1:
            return drawn
    tries, words = tries - singly, 2**10
    while tries:
        state, words = rng.getstate(), min(2 * words, 2**14)
        draws = np.frombuffer(rng.getrandbits(32 * words).to_bytes(4 * words, "little"), "<u4")
        places = np.flatnonzero(draws >> spare < bound)[:tries]
        draws, tries = draws.take(places) >> spare, tries - len(places)
        hits = np.flatnonzero(np.frombuffer(marks, np.uint8).take(draws >> 3) >> (draws & 7) & 1)
        if len(hits) or not tries:
            rng.setstate(state)
            rng.getrandbits(32 * int(places[hits[0] if len(hits) else -1] + 1))
            return int(draws[hits[0]]) if len(hits) else None
    return None


def shuffled(rng: Random, items: Iterable[T]) -> list[T]:
    """Return the items in a uniform order."""
    order = list(items)
    for last in range(len(order) - 1, 0, -1):
        other = uniform(rng, last + 1)
        order[last], order[other] = order[other], order[last]
    return order


def uniform_integers(rng: Random, bound: int, count: int) -> NDArray[np.int64]:
    """Return `count` independent integers from 0 to `bound` - 1, for a bound up to 2^63.

    NumPy keeps the raw bits of PCG64 the same in every release, but not its distributions.
    """
    bits = np.random.PCG64(rng.getrandbits(128))
    per_value = (2**64 - 1) // bound
    values = bits.random_raw(count)
    values //= per_value
    while count and values.max() >= bound:
        rejected = values >= bound
        values[rejected] = bits.random_raw(np.count_nonzero(rejected)) // per_value
    return values.view(np.int64)


def last_place(counts: Sequence[int]) -> int:
    """Return the one place that can come last, for n+1 counts on a circle that add up to n.

    From the place after it, the first i counts add up to at least i, for each i up to n. This
    is the cycle lemma, which makes uniform parking functions and noncrossing partitions.

    >>> last_place([0, 2, 0, 1])
    0
    """
    heights = list(accumulate(count - 1 for count in counts))
    return heights.index(min(heights))
