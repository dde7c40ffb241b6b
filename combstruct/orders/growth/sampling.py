"""Exactly uniform partitions without a table of counts, by throwing elements into urns.

The r anchors sit in urns of their own, the other elements are thrown at random, and the urns
that are not empty are the blocks.

With m urns, each partition into k blocks arises in (m-r)(m-r-1)...(m-k+1) ways. So if k is
given, any m >= k will do: throw until exactly k urns are occupied. If k is free, one throw is
uniform when the number of urns without an anchor is j with weight (j+r)^(n-r)/j! (Stam).
"""

from bisect import bisect_left
from decimal import Context, Decimal, localcontext
from functools import lru_cache
from random import Random

from combstruct._libraries import flint, np
from combstruct.orders.batches import Array, Rows
from combstruct.orders.block_rows import growth_words
from combstruct.orders.chance import uniform, uniform_integers

_THROWN_AT_ONCE = 2**16


def random_words(rng: Random, n: int, k: int | None, r: int, count: int) -> Rows:
    """Return the words of `count` uniform partitions from a family that is not empty."""
    if n in (k, r):
        return np.tile(np.arange(n), (count, 1))
    if k is None:
        law = _urn_law(n - r, r)
        throws: list[Rows] = [uniform_integers(rng, r + law.draw(rng), n - r) for _ in range(count)]
    else:
        throws = _throws_that_occupy(rng, n - r, k, r, count)
    urns = np.empty((count, n), np.int64)
    urns[:, :r], urns[:, r:] = np.arange(r), throws
    return growth_words(urns)


def _throws_that_occupy(rng: Random, balls: int, k: int, r: int, count: int) -> list[Rows]:
    urns, tries = _best_urns(balls, k, r), count
    kept: list[Rows] = []
    while len(kept) < count:
        tries = min(2 * tries, _THROWN_AT_ONCE // balls + 1)
        throws = uniform_integers(rng, urns, tries * balls).reshape(tries, balls)
        kept.extend(throws[_occupied(throws, urns, r) == k])
    return kept[:count]


def _occupied(throws: Rows, urns: int, r: int) -> Array:
    """Return for each throw the number of urns that hold an anchor or a ball."""
    tries, balls = throws.shape
    if urns > 64 * balls:
        ordered = np.sort(throws, axis=1)
        is_new = ordered >= r
        is_new[:, 1:] &= ordered[:, 1:] != ordered[:, :-1]
        return np.asarray(r + is_new.sum(axis=1))
    hit = np.zeros((tries, urns), bool)
    hit[:, :r] = True
    hit.ravel()[throws + np.arange(0, hit.size, urns)[:, None] if tries > 1 else throws] = True
    return np.array(list(map(np.count_nonzero, hit)))


@lru_cache(maxsize=16)
def _best_urns(balls: int, k: int, r: int) -> int:
    """Return the number of urns that makes about k of them occupied, which only saves time.

    Decimals, unlike floats, round alike on every machine, so a seed gives the same samples.
    """

    def is_enough(urns: int) -> bool:
        empty = (urns - r) * (1 - 1 / Decimal(urns)) ** balls
        return 2 * (urns - empty) >= 2 * k - 1

    with localcontext(Context(prec=60)):
        return k + bisect_left(range(k, 2 * (balls + r) ** 2), True, key=is_enough)


class _UrnLaw:
    """The law of j, with weight (j+r)^balls / j!, drawn exactly by rejection.

    The weights are log-concave. So if they halve within `width` of their mode, they halve again
    with each further `width`, and that staircase is the proposal.
    """

    def __init__(self, balls: int, r: int) -> None:
        self._balls, self._r = balls, r
        self._mode = bisect_left(
            range(balls + 1), True, key=lambda j: self._at_most(1, j + 1, 1, j)
        )
        self._width = 1
        while not all(
            self._at_most(2, self._mode + step, 1, self._mode)
            for step in (-self._width, self._width)
        ):
            self._width *= 2

    def draw(self, rng: Random) -> int:
        while True:
            halvings = 0
            while rng.getrandbits(1):
                halvings += 1
            distance = halvings * self._width + uniform(rng, self._width)
            j = self._mode + distance if rng.getrandbits(1) else self._mode - 1 - distance
            if j >= 0 and self._accepts(rng, j, 1 << halvings):
                return j

    def _accepts(self, rng: Random, j: int, scale: int) -> bool:
        """Return whether a uniform real, read as far as needed, is below scale w(j) / w(mode)."""
        uniform = 0
        while True:
            uniform, scale = uniform << 32 | rng.getrandbits(32), scale << 32
            if self._at_most(uniform + 1, self._mode, scale, j):
                return True
            if self._at_most(scale, j, uniform, self._mode):
                return False

    def _at_most(self, a: int, i: int, b: int, j: int) -> bool:
        """Decide a w(i) <= b w(j): by rigorous balls or, if they overlap, by integers."""
        if i < 0:
            return True
        balls, r = self._balls, self._r
        left = a * flint.arb(i + r) ** balls * flint.arb.fac_ui(j)
        right = b * flint.arb(j + r) ** balls * flint.arb.fac_ui(i)
        if not left.overlaps(right):
            return bool(left < right)
        return bool(
            a * flint.fmpz(i + r) ** balls * flint.fmpz(1).rising(j)
            <= b * flint.fmpz(j + r) ** balls * flint.fmpz(1).rising(i)
        )


_urn_law = lru_cache(maxsize=16)(_UrnLaw)
