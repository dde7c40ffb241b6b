"""Integer partitions, in decreasing lexicographic order, and compositions, in increasing order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, SupportsIndex

from combstruct._caching import cached_property
from combstruct._foreign import items
from combstruct._integers import as_size, brief, counted
from combstruct.families.partitions.arguments import BlockCount, allows, block_count
from combstruct.families.protocol.definition import count_conflicts, optional_size
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.rows import RowForm
from combstruct.families.sums.summands import Sum, Summands
from combstruct.objects.base import integers
from combstruct.weights.parts import Parts, Ways

if TYPE_CHECKING:
    from combstruct.families.sums.order import Padded, SumOrder


class Sums(Family[Sum]):
    """Tuples of integers that add up to n."""

    n: int
    k: BlockCount
    min_size: int
    max_size: int | None
    parts: Sequence[int] | None
    _summands: Summands
    object_type = tuple
    labelled = has_object_rows = False
    has_rows = _is_fixed = True

    def _take(
        self,
        n: SupportsIndex,
        k: SupportsIndex | range | None,
        min_size: SupportsIndex,
        max_size: SupportsIndex | None,
        parts: Iterable[SupportsIndex] | None,
        distinct: bool = False,
    ) -> None:
        self._set(n=as_size(n, "n"), k=block_count(k), min_size=as_size(min_size, "min_size"))
        self._set(max_size=optional_size(max_size, "max_size"), parts=_allowed_parts(parts))
        if not self.min_size and not isinstance(self.k, int):
            raise ValueError("min_size=0 needs one number k of parts, since zeros add nothing")
        if not self.min_size and distinct:
            raise ValueError("min_size=0 pads with zeros, so for distinct parts give a range for k")
        summands = Summands(self.n, self.k, self.min_size, self.max_size, self.parts, distinct)
        self._set(_summands=summands, label_count=summands.longest, has_rows=self.n < 2**63)

    @cached_property
    def _order(self) -> SumOrder:
        from combstruct.families.sums.compositions import CompositionOrder
        from combstruct.families.sums.partitions import PartitionOrder

        kind = CompositionOrder if isinstance(self, Compositions) else PartitionOrder
        return kind(self._summands, f"counting {brief(self)}")

    def _ways(self) -> Ways:
        return {"size": Parts(list)}

    def _conflicts(self) -> Iterator[str]:
        yield from count_conflicts(self.n, self.k) if self.min_size else ()
        what = "distinct part" if self._summands.distinct else "part"
        words = [counted(self.k, what) if isinstance(self.k, int) else f"{what}s"]
        words += [f"from {brief(self.parts)}"] * (self.parts is not None)
        bounds = [f"at least {brief(self.min_size)}"] * (self.min_size > 1)
        bounds += [f"at most {brief(self.max_size)}"] * (self.max_size is not None)
        words += [f"of size {' and '.join(bounds)}"] * bool(bounds)
        number = f", if their number is in {brief(self.k)}" * isinstance(self.k, range)
        yield f"{' '.join(words)} cannot add up to {brief(self.n)}{number}"

    def _checked(self, parts: Sum) -> Sum:
        """Return the parts, or raise why they break a rule that takes no account of their order."""
        if parts and min(parts) < min(self.min_size, 1):
            raise ValueError(f"its part {brief(min(parts))} is not positive")
        if sum(parts) != self.n:
            raise ValueError(f"its parts add up to {brief(sum(parts))}")
        if not allows(self.k, len(parts)):
            raise ValueError(f"it has {counted(len(parts), 'part')}")
        for part in dict.fromkeys(parts):
            if part and not self._summands.allows(part):
                raise ValueError(f"it has a part of size {brief(part)}")
        return parts

    def _row_form(self) -> RowForm[Sum]:
        return _PartRows(self) if self.has_rows else super()._row_form()


class IntegerPartitions(Sums):
    """The ways to write n as a sum of positive integers, each as a decreasing tuple of its parts.

    A row holds the parts, and then zeros.

    Args:
        n: The sum.
        k: The number of parts, or a range of them. By default, any number.
        min_size: The least that a part may be. If it is 0, zeros make up the k parts.
        max_size: The most that a part may be. By default, there is no bound.
        parts: The values that a part may take. By default, any.
        distinct: Whether the parts must all differ.

    >>> from combstruct import IntegerPartitions
    >>> list(IntegerPartitions(7, 3, max_size=4))
    [(4, 2, 1), (3, 3, 1), (3, 2, 2)]
    """

    distinct: bool

    def __init__(
        self,
        n: SupportsIndex,
        k: SupportsIndex | range | None = None,
        *,
        min_size: SupportsIndex = 1,
        max_size: SupportsIndex | None = None,
        parts: Iterable[SupportsIndex] | None = None,
        distinct: bool = False,
    ) -> None:
        if distinct not in (True, False):
            raise TypeError(f"distinct must be True or False, not {brief(distinct)}")
        self._set(distinct=bool(distinct))
        self._take(n, k, min_size, max_size, parts, self.distinct)

    def _member(self, value: object) -> Sum:
        parts = integers(value, "an integer partition")
        if list(parts) != sorted(parts, reverse=True):
            raise ValueError("its parts are not in decreasing order")
        if self.distinct and len(set(parts)) < len(parts):
            raise ValueError("its parts are not distinct")
        return self._checked(parts)


class Compositions(Sums):
    """The tuples of positive integers that add up to n. Unlike in a partition, their order counts.

    Args:
        n: The sum.
        k: The number of parts, or a range of them. By default, any number.
        min_size: The least that a part may be. It may be 0 if k is one number.
        max_size: The most that a part may be. By default, there is no bound.
        parts: The values that a part may take. By default, any.

    >>> from combstruct import Compositions
    >>> list(Compositions(3))
    [(1, 1, 1), (1, 2), (2, 1), (3,)]
    """

    def __init__(
        self,
        n: SupportsIndex,
        k: SupportsIndex | range | None = None,
        *,
        min_size: SupportsIndex = 1,
        max_size: SupportsIndex | None = None,
        parts: Iterable[SupportsIndex] | None = None,
    ) -> None:
        self._take(n, k, min_size, max_size, parts)

    def _member(self, value: object) -> Sum:
        return self._checked(integers(value, "a composition"))


class _PartRows(RowForm[Sum]):
    words: Padded

    def __init__(self, family: Sums) -> None:
        from combstruct.families.sums.order import Padded

        super().__init__(family, Padded(family._order))

    def row(self, member: Sum) -> Sequence[int]:
        return self.words.decode(member)

    def value(self, row: list[int]) -> object:
        return self.words.encode(row)


def _allowed_parts(given: Iterable[SupportsIndex] | None) -> Sequence[int] | None:
    """Return the parts in increasing order. A range may be too long to hold, and stays one."""
    if isinstance(given, range) and given:
        as_size(min(given[0], given[-1]), "each part", least=1)
        return given if given.step > 0 else given[::-1]
    if given is None:
        return None
    parts = items(given, "parts", ordered=False)
    return tuple(sorted({as_size(part, "each part", least=1) for part in parts}))
