"""The order of the terms of a labelled grammar."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from random import Random

from combstruct.orders.digits import SHORT
from combstruct.orders.order import Mapped, Order, Way
from combstruct.orders.sampling import EmptyOrderError
from combstruct.specifications.codes import Code
from combstruct.specifications.grammar import Grammar, Part
from combstruct.specifications.listing import codes_from
from combstruct.specifications.nodes import Node
from combstruct.specifications.term import Term, code_of, term_of, terms_of

_BATCH = 256  # terms: few enough not to wake the collector
_LISTED = 1000  # first ranks, which need no counts


class LabelledGrammar(Grammar):
    def order(self, node: Node, n: int) -> Order[Term]:
        codes = _Codes(self, node, n)

        def listing(start: int) -> Iterator[Term]:
            return chain.from_iterable(map(terms_of, _batches(codes.listed_from(start), n)))

        return Mapped(codes, term_of, code_of, listing)


class _Codes(Order[Code]):
    """The codes of a node on the labels 1..n."""

    is_slow_to_start = True

    def __init__(self, grammar: Grammar, node: Node, n: int) -> None:
        self._grammar, self._node, self._n = grammar, node, n

    def is_empty(self) -> bool:
        self._grammar.support.reach(self._n)
        return not self._grammar.support.at(self._node, self._n)

    def count(self) -> int:
        self.require_ranks()
        return self._grammar.counts.at(self._node, self._n)

    # Counting is refused at once, where deciding emptiness first could take a while.
    size = count

    def require_ranks(self) -> None:
        self._grammar.counts.reach(self._n)

    def listed_from(self, start: int) -> Iterator[Code]:
        if self._is_listed_to(start):
            return islice(codes_from(self._grammar, self._part(0)), start, None)
        return codes_from(self._grammar, self._part(start))

    def rank(self, code: Code, /) -> int:
        self.require_ranks()
        return self._grammar.rank(self._node, code)

    def unrank(self, rank: int) -> Code:
        if self._is_listed_to(rank):
            return next(self.listed_from(rank))
        self.require_ranks()
        return self._grammar.unrank(self._part(rank))

    def shortcut(self, rank: int) -> Way[Code] | None:
        if rank < 0 or not self._is_listed_to(rank):
            return None
        code = next(self.listed_from(rank), None)
        return None if code is None else lambda: code

    def sampler(self, rng: Random) -> Way[Code]:
        if not self.size():
            raise EmptyOrderError
        return partial(self._grammar.random, self._node, self._n, rng)

    def _is_listed_to(self, rank: int) -> bool:
        """Return whether listing up to `rank` is cheaper than making the counts."""
        return self._n > SHORT and rank < _LISTED and not self._grammar.counts.reaches(self._n)

    def _part(self, rank: int) -> Part:
        return Part(self._node, range(1, self._n + 1), rank)


def _batches(codes: Iterator[Code], n: int) -> Iterator[list[Code]]:
    """Cut `codes` into lists that grow, so that the first terms come at once."""
    size, largest = 1, min(_BATCH, 2**14 // (n + 1) + 1)
    while batch := list(islice(codes, size)):
        yield batch
        size = min(2 * size, largest)
