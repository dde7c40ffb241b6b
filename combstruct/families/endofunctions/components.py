"""Endofunctions with k components, in the order of their codes in `orders/arrows`."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from random import Random
from typing import TYPE_CHECKING

from combstruct._caching import cached_property
from combstruct._costs import power_bits, table
from combstruct.objects.endofunction import find_cycles
from combstruct.orders.arrows.order import ArrowOrder, targets
from combstruct.orders.blocks import can_group
from combstruct.orders.chance import SAMPLED_BY_RANK
from combstruct.orders.digits import SHORT
from combstruct.orders.machine.formula import FormulaMachine
from combstruct.orders.plain import AllWords
from combstruct.orders.rejection import Rejection
from combstruct.orders.words import Word

if TYPE_CHECKING:
    from flint import fmpz_poly

_State = tuple[int, int]
"""The length of the path, and the cycles that are still to close."""


class _ComponentMachine(FormulaMachine[_State]):
    """An arrow goes to any label. One back into the path closes a cycle."""

    def __init__(self, n: int, k: int, request: str) -> None:
        super().__init__(n, n + 1, (1, k), request)
        self._k, self.has_words = k, can_group(n, k, 0)

    def steps(self, place: int, state: _State) -> Iterator[tuple[range, _State]]:
        (length, cycles), n = state, self.length
        before, path, unvisited = targets(n, place, length)
        if cycles < n - place:
            yield before, (1, cycles)
        if cycles:
            yield path, (1, cycles - 1)
        if cycles < n - place:
            yield unvisited, (length + 1, cycles)

    def tail_endings(self, place: int, state: _State) -> int:
        (length, cycles), n, left = state, self.length, self.length - place
        if not place:
            return int(deque(self._polynomials(1), maxlen=1)[0][cycles])
        # With a longer path, more arrows close a cycle, and as many fewer do not.
        ways = self._table
        return int(length * ways[left][cycles] - (length - 1) * n * ways[left - 1][cycles])

    @cached_property
    def _table(self) -> list[fmpz_poly]:
        return list(self._polynomials(self.length))

    def _polynomials(self, held: int) -> Iterator[fmpz_poly]:
        """Yield the endings for m = 0, 1, ... labels left and a path of one, with x for a cycle.

        They are H(m) = Σ_j C(m,j) n^(m-j) (x-1)x...(x+j-2), a form of the Charlier polynomials.
        """
        from flint import fmpz_poly

        n, terms = self.length, self._k + 1
        table(3 * n * terms, power_bits(n, n), held=(held + 3) * terms).require(self.request)
        before, now = fmpz_poly(), fmpz_poly([1])
        for m in range(n + 1):
            yield now
            before, now = (
                now,
                (now.left_shift(1) + (n + m - 1) * now - n * m * before).truncate(terms),
            )


class ComponentOrder(ArrowOrder):
    def __init__(self, n: int, k: int, name: str) -> None:
        super().__init__(_ComponentMachine(n, k, f"counting {name}"))
        functions = AllWords(n, n, lambda: name)
        self._rejection = Rejection(functions, lambda f: len(find_cycles(f)) == k, n, lambda: name)

    def samples_without_ranks(self) -> bool:
        return self.n > SHORT

    def random_without_ranks(self, rng: Random) -> Word:
        return self._rejection.random(rng, self.random_by_rank, is_cheap=self.n <= SAMPLED_BY_RANK)
