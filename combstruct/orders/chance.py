"""Seeds, and exactly uniform integers and shuffles.

A seed must give the same sample in every release. Python may change how `randrange`, `shuffle`
and `sample` use their bits, so everything here is built on `getrandbits` alone.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable
from random import Random
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias, TypeVar

from combstruct._integers import as_integer

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

T = TypeVar("T")
Seed: TypeAlias = "SupportsIndex | Random | np.random.Generator | None"

SAMPLED_BY_RANK = 1000
"""Up to this many labels, `sample` draws a rank. Seeds depend on it, so it can never change."""


def as_random(seed: Seed) -> Random:
    """Return the generator that `seed` stands for. A NumPy generator is advanced."""
    if isinstance(seed, Random):
        return seed
    # Whoever has a NumPy generator has imported its module.
    numpy_random = sys.modules.get("numpy.random")
    given: Any = seed
    if numpy_random and isinstance(given, numpy_random.Generator):
        return Random(int.from_bytes(given.bytes(32)))
    return Random(None if given is None else as_integer(given, "seed"))


def uniform(rng: Random, bound: int) -> int:
    """Return an integer from 0 to `bound` - 1."""
    bits = bound.bit_length()
    while (drawn := rng.getrandbits(bits)) >= bound:
        pass
    return drawn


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
    import numpy as np

    bits = np.random.PCG64(rng.getrandbits(128))
    per_value = (2**64 - 1) // bound
    values = bits.random_raw(count)
    values //= per_value
    while count and values.max() >= bound:
        rejected = values >= bound
        values[rejected] = bits.random_raw(np.count_nonzero(rejected)) // per_value
    return values.view(np.int64)
