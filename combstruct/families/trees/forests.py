"""Rooted labelled forests, in the order of their codes in `orders/arrows.py`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from random import Random
from typing import SupportsIndex

from combstruct._caching import cached_property
from combstruct._foreign import items
from combstruct._integers import as_size, brief, counted
from combstruct.families.protocol.definition import count_conflicts, optional_size
from combstruct.families.protocol.family import Family, no_classes
from combstruct.families.protocol.word_family import WordFamily
from combstruct.numbers.counts import binomial, power
from combstruct.objects import Forest, prufer
from combstruct.objects.base import as_label
from combstruct.orders.arrows import ArrowOrder, first_line, positions, renamed, targets
from combstruct.orders.chance import shuffled
from combstruct.orders.digits import random_word
from combstruct.orders.machine.formula import FormulaMachine
from combstruct.orders.order import Order, Way
from combstruct.orders.words import Word

_State = tuple[int, int | None]
"""The length of the path, and the roots that are still to come if that is given."""

_SAMPLED_BY_RANK = 15  # labels, up to which ranks fit in an `int64`


class Forests(WordFamily[Forest]):
    """The $(n+1)^{n-1}$ rooted forests on the vertices 1..n, each as a `Forest`.

    Args:
        n: The number of vertices.
        k: The number of trees. By default, any number.
        roots: The vertices that are the roots. By default, any.

    >>> from combstruct import Forests
    >>> print(*Forests(3, 2))
    [0,0,1] [0,0,2] [0,1,0] [0,3,0] [2,0,0] [3,0,0]
    """

    n: int
    k: int | None
    roots: tuple[int, ...] | None
    object_type = Forest

    def __init__(
        self,
        n: SupportsIndex,
        k: SupportsIndex | None = None,
        *,
        roots: Iterable[SupportsIndex] | None = None,
    ) -> None:
        n, k = as_size(n, "n"), optional_size(k, "k")
        if roots is not None:
            given = items(roots, "roots", ordered=False)
            roots = tuple(sorted({as_label(root, n, "the root") for root in given}))
        self._set(n=n, k=k, roots=roots, label_count=n)

    def up_to_isomorphism(self) -> Family[Forest]:
        from combstruct.families.unlabelled.classes import IsomorphismClasses

        if self.roots is not None:
            raise no_classes(self, "leave out roots")
        return IsomorphismClasses(self, self.k)

    def _conflicts(self) -> Iterator[str]:
        yield from count_conflicts(self.n, self.k)
        if self.roots is not None:
            wanted = "a forest needs one" if self.k is None else f"k is {self.k}"
            yield f"it has {counted(len(self.roots), 'root')}, but {wanted}"

    def _member(self, value: object) -> Forest:
        forest = self._sized(value, "vertex")
        if self.k not in (None, forest.count(0)):
            raise ValueError(f"it has {counted(forest.count(0), 'tree')}")
        if self.roots is not None and forest.roots != self.roots:
            raise ValueError(f"its roots are {brief(forest.roots)}")
        return forest

    @cached_property
    def _words(self) -> ArrowOrder:
        n, k, roots = self.n, self.k, self.roots or ()
        if self.roots is not None:
            k = len(roots) if k in (None, len(roots)) else n + 1  # which none has

        def sampler(order: Order[Word], rng: Random) -> Way[Word] | None:
            return partial(_random_forest, rng, n, k, roots) if n > _SAMPLED_BY_RANK else None

        machine = _ForestMachine(n, k, len(roots), f"counting {brief(self)}")
        return ArrowOrder(machine, sampler, roots)


class _ForestMachine(FormulaMachine[_State]):
    """An arrow goes to 0 or to any label off the path. The first `given` labels are roots."""

    def __init__(self, n: int, k: int | None, given: int, request: str) -> None:
        super().__init__(n, n + 1, (1, k), request)
        self._given, self.has_words = given, k is None or min(n, 1) <= k <= n

    def steps(self, place: int, state: _State) -> Iterator[tuple[range, _State]]:
        (length, roots), n = state, self.length
        if roots != 0:
            yield range(1), (1, roots and roots - 1)
        if place >= self._given and roots != n - place:
            before, _, unvisited = targets(n, place, length)
            yield before, (1, roots)
            yield unvisited, (length + 1, roots)

    def tail_endings(self, place: int, state: _State) -> int:
        # If t labels have reached a root and m have no arrow yet, (x + t)(x + n)^(m-1) counts the
        # endings, with an x for each new root.
        (length, roots), n = state, self.length
        if place < self._given:
            place, length, roots = self._given, 1, 0
        t, m = place + 1 - length, n - place

        def term(x: int) -> int:
            return binomial(m - 1, x) * power(n, m - 1 - x, self.request) if 0 <= x < m else 0

        if not m:
            return 1
        if roots is None:
            return (1 + t) * power(1 + n, m - 1, self.request)
        return term(roots - 1) + t * term(roots)


def _random_forest(rng: Random, n: int, k: int | None, roots: Sequence[int]) -> Word:
    # The roots hang from a vertex n+1, which stands k-1 times in that tree's Prüfer code.
    if k is None:
        code = random_word(rng, n + 1, n - 1)
    else:
        code = shuffled(rng, [n + 1] * (k - 1) + random_word(rng, n, n - k))
    parents = [parent % (n + 1) for parent in prufer.decode_textbook(code, n + 1)[:n]]
    if not roots:
        return parents
    roots_first = [0, *sorted(range(1, n + 1), key=lambda vertex: parents[vertex - 1] > 0)]
    return renamed(renamed(parents, positions(roots_first)), first_line(n, roots))
