"""All functions from 1..n to itself, in lexicographic order.

Those with k components come in the order of their codes in `orders/arrows.py`.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from random import Random
from typing import SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import call_text, power_bits, table
from combstruct._integers import as_size, brief, counted
from combstruct._libraries import flint
from combstruct.families.protocol.definition import count_conflicts, optional_size
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.word_family import WordFamily
from combstruct.objects import Endofunction
from combstruct.objects.endofunction import find_cycles
from combstruct.orders.arrows import ArrowOrder, targets
from combstruct.orders.blocks import can_group
from combstruct.orders.chance import SAMPLED_BY_RANK
from combstruct.orders.machine.formula import FormulaMachine
from combstruct.orders.order import Order, Way
from combstruct.orders.plain import AllWords
from combstruct.orders.sampling import Rejection
from combstruct.orders.words import Word, WordOrder

_SAMPLED_BY_RANK = 64  # labels

_State = tuple[int, int]
"""The length of the path, and the cycles that are still to close."""


class Endofunctions(WordFamily[Endofunction]):
    """The $n^n$ functions from 1..n to itself, each as an `Endofunction`.

    Args:
        n: The number of labels.
        k: The number of components of the functional graph. By default, any number.

    >>> from combstruct import Endofunctions
    >>> print(*Endofunctions(2))
    [1,1] [1,2] [2,1] [2,2]
    """

    n: int
    k: int | None
    object_type = Endofunction

    def __init__(self, n: SupportsIndex, k: SupportsIndex | None = None) -> None:
        n = as_size(n, "n")
        self._set(n=n, k=optional_size(k, "k"), label_count=n)

    def up_to_isomorphism(self) -> Family[Endofunction]:
        from combstruct.families.unlabelled.classes import IsomorphismClasses

        return IsomorphismClasses(self, self.k)

    def _conflicts(self) -> Iterator[str]:
        return count_conflicts(self.n, self.k)

    @cached_property
    def _words(self) -> WordOrder:
        if self.k is None:
            return AllWords(self.n, self.n, call_text("the cardinality of Endofunctions", self.n))
        return _component_order(self.n, self.k, brief(self))

    def _member(self, value: object) -> Endofunction:
        f = self._sized(value)
        if self.k is not None and len(f.cycles) != self.k:
            raise ValueError(f"it has {counted(len(f.cycles), 'component')}")
        return f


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
    def _table(self) -> list[flint.fmpz_poly]:
        return list(self._polynomials(self.length))

    def _polynomials(self, held: int) -> Iterator[flint.fmpz_poly]:
        """Yield the endings for m = 0, 1, ... labels left and a path of one, with x for a cycle.

        They are H(m) = Σ_j C(m,j) n^(m-j) (x-1)x...(x+j-2), a form of the Charlier polynomials.
        """
        n, terms = self.length, self._k + 1
        table(3 * n * terms, power_bits(n, n), held=(held + 3) * terms).require(self.request)
        before, now = flint.fmpz_poly(), flint.fmpz_poly([1])
        for m in range(n + 1):
            yield now
            before, now = (
                now,
                (now.left_shift(1) + (n + m - 1) * now - n * m * before).truncate(terms),
            )


def _component_order(n: int, k: int, name: str) -> ArrowOrder:
    functions = AllWords(n, n, lambda: name)
    rejection = Rejection(functions, lambda f: len(find_cycles(f)) == k, n, lambda: name)

    def sampler(order: Order[Word], rng: Random) -> Way[Word] | None:
        if n <= _SAMPLED_BY_RANK:
            return None
        return rejection.sampler(rng, order, is_cheap=n <= SAMPLED_BY_RANK)

    return ArrowOrder(_ComponentMachine(n, k, f"counting {name}"), sampler)
