"""Permutations, in lexicographic order.

>>> print(*Permutations(4, 2, r=2))
[1,3,4,2] [1,4,2,3] [3,2,4,1] [3,4,1,2] [4,2,1,3] [4,3,2,1]
>>> print(*Permutations(3, forbidden=[(1, 1), (2, 3)]))
[2,1,3] [3,1,2] [3,2,1]

That holds for k and r, and for `forbidden` and `min_size=2`. With options from both of those
groups, or with any other rule on lengths, they come in lexicographic order of their `cycles`.

>>> [p.cycles for p in Permutations(4, sizes=(2, 2))]
[((1, 2), (3, 4)), ((1, 3), (2, 4)), ((1, 4), (2, 3))]
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from typing import TYPE_CHECKING, Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._integers import as_size, brief, counted
from combstruct.families.partitions.arguments import (
    block_range,
    block_sizes,
    size_bounds,
    size_conflicts,
)
from combstruct.families.protocol.definition import optional_size
from combstruct.families.protocol.family import Family, no_classes
from combstruct.families.protocol.word_family import WordFamily
from combstruct.objects import Permutation
from combstruct.objects.base import as_label, fields, unchecked
from combstruct.orders.permutations.order import PermutationOrder
from combstruct.orders.sampling import Rejection
from combstruct.orders.words import Word, WordOrder
from combstruct.weights.parts import Ways, ways_of
from combstruct.weights.rules import Rules

if TYPE_CHECKING:
    from combstruct.weights.recursion import Recursion


class Permutations(WordFamily[Permutation]):
    """The permutations of 1..n with k cycles, and with the anchors 1..r in different cycles.

    Each cycle has from `min_size` to `max_size` labels, and `sizes` gives all their lengths, in
    any order. For each pair (i, j) in `forbidden`, the image of i is not j.

    >>> Permutations(13, min_size=2).cardinality()
    2290792932
    """

    n: int
    k: int | None
    min_size: int
    max_size: int | None
    sizes: tuple[int, ...] | None
    forbidden: tuple[tuple[int, int], ...]
    object_type = Permutation
    _label_cost = 2

    def __init__(
        self,
        n: SupportsIndex,
        k: SupportsIndex | None = None,
        *,
        r: SupportsIndex = 0,
        min_size: SupportsIndex = 1,
        max_size: SupportsIndex | None = None,
        sizes: Iterable[SupportsIndex] | None = None,
        forbidden: Iterable[Iterable[SupportsIndex]] | None = None,
    ) -> None:
        n = as_size(n, "n")
        self._set(
            n=n,
            k=optional_size(k, "k"),
            r=as_size(r, "r"),
            min_size=max(as_size(min_size, "min_size"), 1),
            max_size=optional_size(max_size, "max_size"),
            sizes=None if sizes is None else block_sizes(sizes, n, ordered=False),
            forbidden=() if forbidden is None else _pairs(forbidden, n),
            label_count=n,
        )
        self._set(_given_forbidden=self.forbidden or None)

    def up_to_isomorphism(self) -> Family[Permutation]:
        raise no_classes(self, "the classes of permutations are IntegerPartitions")

    def _member(self, value: object) -> Permutation:
        f = self._sized(value)
        if fault := self._cycle_fault(f):
            raise ValueError(fault)
        for i, j in self.forbidden:
            if f[i - 1] == j:
                raise ValueError(f"f({i}) = {j} is forbidden")
        if self.r > self.n:
            raise ValueError("the family is empty")
        return f

    def _conflicts(self) -> Iterator[str]:
        yield from size_conflicts(self, "cycle")
        for side, way in enumerate(("from", "to")):
            for label, count in Counter(pair[side] for pair in self.forbidden).items():
                if count == self.n:
                    yield f"every pair that leads {way} {label} is forbidden"
        yield "its constraints cannot all be met at once"

    def _ways(self) -> Ways:
        ways = ways_of(Permutation)
        by_size = None if self.forbidden and self.sizes is None else self._by_size
        return ways | {"size": ways["size"]._replace(recursion=by_size)}

    def _by_size(self) -> Recursion[Permutation]:
        from combstruct.weights.alike import Alike
        from combstruct.weights.sizes import Sizes

        if self.sizes is not None:
            return Alike(self.sizes, self.cardinality(), self, lambda rng: self._draws(rng)())
        rules = Rules(self.n, block_range(self.k, self.n), self._bounds, self.r)
        return Sizes(rules, _from_places, cycles=True)

    def _cycle_fault(self, f: Word) -> str | None:
        if self.k is None and self.r <= 1 and not self._restricts_lengths:
            return None
        cycles = unchecked(Permutation)(f).cycles
        if self.k not in (None, len(cycles)):
            return f"it has {counted(len(cycles), 'cycle')}"
        for first, *others in cycles[: self.r]:
            if others and min(others) <= self.r:
                return f"the anchors {first} and {min(others)} share a cycle"
        for cycle in cycles if self._restricts_lengths else ():
            if len(cycle) not in self._bounds:
                return f"the length of its cycle {brief(cycle)} is out of bounds"
        if self.sizes and (lengths := tuple(sorted(map(len, cycles))[::-1])) != self.sizes:
            return f"its cycle type is {brief(lengths)}, not {brief(self.sizes)}"
        return None

    @cached_property
    def _words(self) -> WordOrder:
        # One anchor has no other to keep away from.
        plain = PermutationOrder(self.n, self.k, 0 if self.r == 1 <= self.n else self.r)
        if not (self._restricts_lengths or self.forbidden) or plain.is_empty():
            return plain
        n, request = self.n, f"counting {brief(self)}"
        if plain != PermutationOrder(n, None, 0) or self.sizes or not self._allows_long_cycles:
            return self._by_cycles(plain, request)
        from combstruct.families.endofunctions.forbidden import AvoidingOrder

        # Only fixed points can be out of bounds, and to forbid them keeps the counts easy.
        require_labels(request, n)
        pairs = [*self.forbidden, *((i, i) for i in range(1, n + 1) if self.min_size == 2)]
        return AvoidingOrder(n, pairs, self._avoiding(plain, pairs), request)

    def _by_cycles(self, plain: PermutationOrder, request: str) -> WordOrder:
        from combstruct.families.endofunctions.cycles import (
            BoundedCycles,
            CycleMachine,
            GivenCycles,
            cycle_order,
        )
        from combstruct.families.endofunctions.forbidden import avoiding_cycle_order

        n, sizes = self.n, self.sizes
        machine: CycleMachine[Any]
        order: WordOrder = plain
        if sizes is None:
            machine = BoundedCycles(n, self.k, plain.r, self._bounds, request)
            if self._restricts_lengths:
                order = cycle_order(machine, self._rejection(plain, self._cycle_fault))
        elif self.k in (None, len(sizes)) and all(size in self._bounds for size in sizes):
            machine = GivenCycles(sizes, plain.r, request)
            order = cycle_order(machine, None)
        else:
            return PermutationOrder(n, n + 1, 0)  # which is empty
        if not self.forbidden or order.is_empty():
            return order
        return avoiding_cycle_order(machine, self.forbidden, self._avoiding(order, self.forbidden))

    def _avoiding(self, easier: WordOrder, pairs: Sequence[tuple[int, int]]) -> Rejection[Word]:
        return self._rejection(easier, lambda f: any(f[i - 1] == j for i, j in pairs))

    def _rejection(self, easier: WordOrder, fault: Callable[[Word], object]) -> Rejection[Word]:
        return Rejection(easier, lambda f: not fault(f), self.n, lambda: brief(self))

    @cached_property
    def _bounds(self) -> range:
        return size_bounds(self.n, self.min_size, self.max_size)

    @property
    def _allows_long_cycles(self) -> bool:
        return self.min_size <= 2 and self.n in self._bounds

    @cached_property
    def _restricts_lengths(self) -> bool:
        return bool(self.sizes) or self._bounds != range(1, self.n + 1)


def _from_places(cycles: list[list[int]]) -> Permutation:
    images = [0] * sum(map(len, cycles))
    for cycle in cycles:
        for i, place in enumerate(cycle):
            images[cycle[i - 1]] = place + 1
    return unchecked(Permutation)(images)


def _pairs(given: object, n: int) -> tuple[tuple[int, ...], ...]:
    is_dict = isinstance(given, Mapping) and not isinstance(given, Set)  # a graph's edges are both
    if is_dict or isinstance(given, str) or not isinstance(given, Iterable):
        raise TypeError(f"forbidden must be a list of pairs (i, j), not {brief(given)}")
    pairs = (fields(pair, "a forbidden pair", ("i", "j")) for pair in given)
    checked = {tuple(as_label(label, n, "the forbidden label") for label in pair) for pair in pairs}
    return tuple(sorted(checked))
