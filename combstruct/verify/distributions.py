"""The distribution of a statistic over a family."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from more_itertools import chunked

from combstruct import limits
from combstruct._columns import aligned
from combstruct._integers import brief
from combstruct.families import Family
from combstruct.objects.base import in_natural_order
from combstruct.verify.parallel import in_order, slices

if TYPE_CHECKING:
    from concurrent.futures import Executor


def distribution(
    family: Iterable[Any],
    statistic: Callable[[Any], Any],
    *,
    vectorised: bool = False,
    executor: Executor | None = None,
) -> Counter[Any]:
    """Count the objects with each value of `statistic`, in order of value.

    A `vectorised` statistic takes a batch from `family.arrays()`, and returns an array with
    a value, or a row of values, for each object.

    >>> from combstruct import RootedTrees
    >>> dict(distribution(RootedTrees(4), lambda tree: len(tree.leaves)))
    {1: 24, 2: 36, 3: 4}
    >>> dict(distribution(RootedTrees(4), lambda rows: (rows == 1).sum(axis=1), vectorised=True))
    {0: 27, 1: 27, 2: 9, 3: 1}
    """
    if not isinstance(family, Family):
        if vectorised:
            raise TypeError(f"a vectorised statistic needs a family, not {brief(family)}")
        parts: Iterable[Any] = chunked(family, 1024)
    else:
        limits.require(f"a distribution over {brief(family)}", objects=family.cardinality())
        parts = [family] if executor is None else slices(family, 2**22 if vectorised else 2**16)
    total: Counter[Any] = Counter()
    for tally in in_order(
        partial(_over_batches if vectorised else _tally, statistic), parts, executor
    ):
        total.update(tally)
    return Counter({value: total[value] for value in in_natural_order(total)})


@dataclass(frozen=True)
class Comparison:
    """Two distributions side by side. It is true if they are equal."""

    differences: dict[Any, tuple[int, int]]
    """The two counts of each value at which they differ."""

    def __bool__(self) -> bool:
        return not self.differences

    def __str__(self) -> str:
        if self:
            return "the distributions are equal"
        rows = [
            list(map(brief, (value, left, right, right - left)))
            for value, (left, right) in self.differences.items()
        ]
        header = ["value", "left", "right", "right - left"]
        return "\n".join(["the distributions differ:", *aligned([header, *rows])])


def compare_distributions(
    left: Mapping[Any, int] | Sequence[int], right: Mapping[Any, int] | Sequence[int]
) -> Comparison:
    """Show where two distributions differ. A sequence gives the counts of 0, 1, 2, ...

    >>> print(compare_distributions({1: 4, 2: 3, 3: 2}, [0, 4, 3, 1]))
    the distributions differ:
    value  left  right  right - left
        3     2      1            -1
    """
    first, second = (
        side if isinstance(side, Mapping) else dict(enumerate(side)) for side in (left, right)
    )
    counts = {
        value: (first.get(value, 0), second.get(value, 0))
        for value in in_natural_order({**first, **second})
    }
    return Comparison({value: pair for value, pair in counts.items() if pair[0] != pair[1]})


def _tally(statistic: Callable[[Any], Any], objects: Iterable[Any]) -> Counter[Any]:
    return Counter(map(statistic, objects))


def _over_batches(statistic: Callable[[Any], Any], family: Family[Any]) -> Counter[Any]:
    import numpy as np

    tally: Counter[Any] = Counter()
    for batch in family.arrays():
        values = np.asarray(statistic(batch))
        if values.ndim not in (1, 2) or len(values) != len(batch):
            raise ValueError(
                f"a vectorised statistic must give a value for each of the {len(batch)} rows, "
                f"not an array of shape {values.shape}"
            )
        distinct, counts = np.unique(
            values, axis=0 if values.ndim == 2 else None, return_counts=True
        )
        keys = distinct.tolist() if values.ndim == 1 else map(tuple, distinct.tolist())
        tally.update(dict(zip(keys, counts.tolist(), strict=True)))
    return tally
