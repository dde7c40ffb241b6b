"""Permutations, in lexicographic order.

That holds for k and r, and for `forbidden` and `min_size=2`. With options from both of those
groups, or with any other rule on lengths, they come in lexicographic order of their `cycles`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from functools import partial
from typing import TYPE_CHECKING, Any, SupportsIndex, TypedDict, TypeVar, Unpack, overload

from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._integers import as_size, brief, counted
from combstruct.families.partitions.arguments import (
    block_range,
    block_sizes,
    is_number,
    size_bounds,
    size_conflicts,
)
from combstruct.families.protocol.definition import optional_size
from combstruct.families.protocol.family import Family, no_classes
from combstruct.families.protocol.rows import RowForm
from combstruct.families.protocol.word_family import WordFamily
from combstruct.objects import Permutation
from combstruct.objects.base import as_label, fields, unchecked
from combstruct.orders.order import Order
from combstruct.orders.permutations.order import PermutationOrder
from combstruct.orders.sampling import Rejection
from combstruct.orders.words import Word, WordOrder
from combstruct.weights.parts import Ways, ways_of
from combstruct.weights.rules import Rules

if TYPE_CHECKING:
    import typing_extensions

    from combstruct.families.endofunctions.arrangements import OwnItems
    from combstruct.weights.recursion import Recursion

    # The default lets a plain `Permutations` be an annotation.
    P = typing_extensions.TypeVar("P", bound=tuple[Any, ...], default=Permutation)
else:
    P = TypeVar("P")

Item = TypeVar("Item", bound=Hashable)


class _Options(TypedDict, total=False):
    r: SupportsIndex
    min_size: SupportsIndex
    max_size: SupportsIndex | None
    sizes: Iterable[SupportsIndex] | None
    forbidden: Iterable[Iterable[Hashable]] | None


class Permutations(WordFamily[P]):
    """The permutations of 1..n, each as a `Permutation`, or those of your own items.

    With your own items, the objects are plain tuples, whose entry i is the image of item i. If
    items repeat, each arrangement comes once, and no other argument may be given.

    Args:
        n: The number of labels, or the items to permute.
        k: The number of cycles. By default, any number.
        r: How many of the first items, the anchors, must lie in different cycles. With k,
            `r_stirling1` counts these permutations.
        min_size: The least length of a cycle. With 2, the objects are the derangements.
        max_size: The greatest length of a cycle. By default, there is no bound.
        sizes: The lengths of all the cycles, in any order.
        forbidden: The pairs (i, j) for which the image of i must not be j.

    >>> from combstruct import Permutations
    >>> print(*Permutations(3, forbidden=[(1, 1), (2, 3)]))
    [2,1,3] [3,1,2] [3,2,1]
    >>> list(Permutations("aab"))
    [('a', 'a', 'b'), ('a', 'b', 'a'), ('b', 'a', 'a')]
    """

    n: int
    k: int | None
    min_size: int
    max_size: int | None
    sizes: tuple[int, ...] | None
    forbidden: tuple[tuple[Any, Any], ...]
    _pairs: Sequence[tuple[int, int]]
    """The forbidden pairs, as labels."""
    _own: OwnItems | None = None
    object_type = Permutation
    _label_cost = 2

    @overload
    def __init__(
        self: Permutations[Permutation],
        n: SupportsIndex,
        k: SupportsIndex | None = None,
        **options: Unpack[_Options],
    ) -> None: ...

    @overload
    def __init__(
        self: Permutations[tuple[Item, ...]],
        n: Iterable[Item],
        k: SupportsIndex | None = None,
        **options: Unpack[_Options],
    ) -> None: ...

    def __init__(
        self,
        n: Any,
        k: SupportsIndex | None = None,
        *,
        r: SupportsIndex = 0,
        min_size: SupportsIndex = 1,
        max_size: SupportsIndex | None = None,
        sizes: Iterable[SupportsIndex] | None = None,
        forbidden: Iterable[Iterable[Hashable]] | None = None,
    ) -> None:
        own = None if is_number(n) else _own_items(n)
        n = len(own.ground) if own else as_size(n, "n")
        if own:
            self._set(_own=own, _given_n=own.given, ground=own.ground)
            self._set(object_type=tuple, has_object_rows=False, _is_fixed=own.are_fixed)
        label = own.label if own else partial(as_label, n=n, what="the forbidden label")
        pairs = _pairs(forbidden, label)
        self._set(
            n=n,
            k=optional_size(k, "k"),
            r=as_size(r, "r"),
            min_size=max(as_size(min_size, "min_size"), 1),
            max_size=optional_size(max_size, "max_size"),
            sizes=None if sizes is None else block_sizes(sizes, n, ordered=False),
            forbidden=tuple(map(self._named, pairs)) if own else pairs,
            label_count=n,
            _pairs=pairs,
        )
        self._set(_given_forbidden=self.forbidden or None)
        if own and own.repeat:
            (_, *has_k), options = self._arguments()
            own.refuse_options(["k"] * len(has_k) + list(options))

    def up_to_isomorphism(self) -> Family[P]:
        raise no_classes(self, "the classes of permutations are IntegerPartitions")

    @cached_property
    def _order(self) -> Order[Any]:
        return self._own.order(self._words) if self._own else super()._order

    def _row_form(self) -> RowForm[Any]:
        return self._own.rows(self, self._words) if self._own else super()._row_form()

    def _member(self, value: object) -> Any:
        if not self._own:
            return self._checked(self._sized(value))
        arranged = self._own.arranged(value)
        if not self._own.repeat:
            self._checked(self._own.images(arranged))
        return arranged

    def _checked(self, f: Word) -> Word:
        if fault := self._cycle_fault(f):
            raise ValueError(fault)
        for i, j in self._pairs:
            if f[i - 1] == j:
                raise ValueError("f({}) = {} is forbidden".format(*self._shown((i, j))))
        if self.r > self.n:
            raise ValueError("the family is empty")
        return f

    def _named(self, labels: Iterable[int]) -> tuple[Hashable, ...]:
        return tuple([self.ground[label - 1] for label in labels])

    def _shown(self, labels: Iterable[int]) -> Iterator[str]:
        return map(brief, self._named(labels))

    def _conflicts(self) -> Iterator[str]:
        yield from size_conflicts(self, "cycle")
        for side, way in enumerate(("from", "to")):
            for label, count in Counter(pair[side] for pair in self.forbidden).items():
                if count == self.n:
                    yield f"every pair that leads {way} {brief(label)} is forbidden"
        yield "its constraints cannot all be met at once"

    def _ways(self) -> Ways:
        ways = self._own.ways() if self._own else ways_of(Permutation)
        if "size" in ways and (self.sizes is not None or not self.forbidden):
            ways["size"] = ways["size"]._replace(recursion=self._by_size)
        return ways

    def _by_size(self) -> Recursion[Any]:
        from combstruct.weights.alike import Alike
        from combstruct.weights.sizes import Sizes

        if self.sizes is not None:
            return Alike(self.sizes, self.cardinality(), self, lambda rng: self._draws(rng)())
        rules = Rules(self.n, block_range(self.k, self.n), self._bounds, self.r)
        return Sizes(rules, self._from_places, cycles=True)

    def _from_places(self, cycles: list[list[int]]) -> object:
        images = [0] * self.n
        for cycle in cycles:
            for i, place in enumerate(cycle):
                images[cycle[i - 1]] = place + 1
        return self._named(images) if self._own else unchecked(Permutation)(images)

    def _cycle_fault(self, f: Word) -> str | None:
        if self.k is None and self.r <= 1 and not self._restricts_lengths:
            return None
        cycles = unchecked(Permutation)(f).cycles
        if self.k not in (None, len(cycles)):
            return f"it has {counted(len(cycles), 'cycle')}"
        for first, *others in cycles[: self.r]:
            if others and min(others) <= self.r:
                return "the anchors {} and {} share a cycle".format(
                    *self._shown((first, min(others)))
                )
        for cycle in cycles if self._restricts_lengths else ():
            if len(cycle) not in self._bounds:
                return f"the length of its cycle {brief(self._named(cycle))} is out of bounds"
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
        pairs = [*self._pairs, *((i, i) for i in range(1, n + 1) if self.min_size == 2)]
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
        return avoiding_cycle_order(machine, self._pairs, self._avoiding(order, self._pairs))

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


def _own_items(given: object) -> OwnItems:
    from combstruct.families.endofunctions.arrangements import OwnItems

    return OwnItems(given)


def _pairs(given: object, label: Callable[[object], int]) -> tuple[tuple[int, ...], ...]:
    if given is None:
        return ()
    is_dict = isinstance(given, Mapping) and not isinstance(given, Set)  # a graph's edges are both
    if is_dict or isinstance(given, str) or not isinstance(given, Iterable):
        raise TypeError(f"forbidden must be a list of pairs (i, j), not {brief(given)}")
    pairs = (fields(pair, "a forbidden pair", ("i", "j")) for pair in given)
    return tuple(sorted({tuple(map(label, pair)) for pair in pairs}))
