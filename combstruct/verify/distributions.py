"""The distribution of a statistic over a family, and the comparison of two."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from time import monotonic
from typing import TYPE_CHECKING, Any, Literal

from combstruct import limits
from combstruct._columns import aligned, html_table
from combstruct._foreign import items, keyed, refuse_frame
from combstruct._integers import brief
from combstruct.families.protocol.values import frozen
from combstruct.objects.base import in_natural_order
from combstruct.statistics.formulas import counts_by_formula, has_formula
from combstruct.verify.counter import ROWS_SHOWN, Distribution, cut_caption
from combstruct.verify.parallel import in_order
from combstruct.verify.tallies import plan, size_within_limits
from combstruct.verify.values import Function, name_of, require_functions

if TYPE_CHECKING:
    from concurrent.futures import Executor

_SECONDS_BETWEEN_CALLS = 0.1
_USE_FORMULA = 'Use method="formula", which lists nothing'
_USE_SAMPLE = "For an estimate, take the distribution over a random sample"
_HEADER = ["value", "left", "right", "right - left"]


def distribution(
    family: Iterable[Any],
    statistic: Callable[[Any], Any] | Sequence[Callable[[Any], Any]],
    *,
    method: Literal["list", "formula"] = "list",
    vectorised: bool = False,
    executor: Executor | None = None,
    progress: Callable[[int, int | None], None] | None = None,
) -> Distribution:
    """Count the objects with each value of `statistic`, in order of value.

    A tuple of statistics gives their joint distribution. A `vectorised` statistic takes a batch
    of `int64` rows, and returns an array with a value, or a row of values, for each. Named
    statistics work on rows without being told. `progress` is called now and then with the number
    of objects done and the number in all, which for an iterator is None until the end.

    `method="formula"` gives the same result without listing, and so has no use for the options
    above. It raises `ValueError` if the family has no formula for the statistic.

    >>> from combstruct import RootedTrees
    >>> dict(distribution(RootedTrees(4), lambda tree: len(tree.leaves)))
    {1: 24, 2: 36, 3: 4}
    >>> dict(distribution(RootedTrees(4), lambda rows: (rows == 1).sum(axis=1), vectorised=True))
    {0: 27, 1: 27, 2: 9, 3: 1}
    >>> dict(distribution(RootedTrees(3), (min, max)))
    {(0, 1): 1, (0, 2): 3, (0, 3): 5}
    >>> from combstruct.statistics import height
    >>> distribution(RootedTrees(30), height, method="formula")[1]
    30
    """
    joint = isinstance(statistic, tuple | list)
    statistics: Any = statistic if joint else [statistic]
    if not statistics:
        raise ValueError("a joint distribution needs at least one statistic")
    require_functions(statistics)
    if method == "formula":
        counts = counts_by_formula(family, statistics)
        result = Distribution({(k,) if joint else k: count for k, count in counts.items()})
    elif method == "list":
        total = _listed(family, statistics, joint, vectorised, executor, progress)
        result = Distribution({value: total[value] for value in in_natural_order(total)})
    else:
        raise ValueError(f'method must be "list" or "formula", not {brief(method)}')
    result.names = tuple(name_of(each, "value") for each in statistics)
    return result


def _listed(
    family: Iterable[Any],
    statistics: Sequence[Function],
    joint: bool,
    vectorised: bool,
    executor: Executor | None,
    progress: Callable[[int, int | None], None] | None,
) -> Counter[Any]:
    instead = _USE_FORMULA if has_formula(family, statistics) else _USE_SAMPLE
    size = size_within_limits(family, "a distribution", instead)
    tally, parts = plan(family, statistics, joint, vectorised, shared=executor is not None)
    total: Counter[Any] = Counter()
    done, told_at = 0, monotonic()
    with closing(in_order(tally, parts, executor)) as tallies:
        for each in tallies:
            total.update(each)
            done += each.total()
            if size is None:
                limits.require("a distribution over an iterator", objects=done)
            if progress is not None and monotonic() - told_at >= _SECONDS_BETWEEN_CALLS:
                progress(done, size)
                told_at = monotonic()
    if progress is not None:
        progress(done, done)
    return total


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
        return "\n".join(["the distributions differ:", *aligned([_HEADER, *self._rows()])])

    def _repr_html_(self) -> str:
        if self:
            return html_table([str(self)], [])
        caption = filter(None, ["the distributions differ", cut_caption(len(self.differences))])
        return html_table(_HEADER, self._rows()[:ROWS_SHOWN], ": ".join(caption))

    def _rows(self) -> list[list[str]]:
        return [
            list(map(brief, (value, left, right, right - left)))
            for value, (left, right) in self.differences.items()
        ]


def compare_distributions(
    left: Mapping[Any, int] | Sequence[int], right: Mapping[Any, int] | Sequence[int]
) -> Comparison:
    """Show where two distributions differ. A sequence gives the counts of 0, 1, 2, ...

    >>> print(compare_distributions({1: 4, 2: 3, 3: 2}, [0, 4, 3, 1]))
    the distributions differ:
    value  left  right  right - left
        3     2      1            -1
    """
    first, second = _counts(left), _counts(right)
    counts = {
        value: (first.get(value, 0), second.get(value, 0))
        for value in in_natural_order({**first, **second})
    }
    return Comparison({value: pair for value, pair in counts.items() if pair[0] != pair[1]})


def _counts(side: Any) -> dict[Any, int]:
    refuse_frame(side, "a distribution")
    side = keyed(side)
    pairs = side.items() if isinstance(side, Mapping) else enumerate(items(side, "a distribution"))
    counts: Counter[Any] = Counter()
    for value, count in pairs:
        # Two libraries' fractions do not equal each other, and unsigned counts would wrap around.
        counts[frozen(value)] += frozen(count)
    return counts
