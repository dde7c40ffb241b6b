"""The distribution of a statistic over a family, and the comparison of two."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from time import monotonic
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypedDict, TypeVar, Unpack, overload

from combstruct import limits
from combstruct._columns import aligned, html_table
from combstruct._foreign import items, keyed, native, refuse_frame
from combstruct._integers import as_size, brief, counted
from combstruct._libraries import flint
from combstruct.families.protocol.family import T
from combstruct.families.protocol.values import frozen, require_function
from combstruct.objects.base import in_natural_order
from combstruct.orders.batches import Array
from combstruct.statistics.formulas import counts_by_formula, has_formula
from combstruct.verify.parallel import in_order
from combstruct.verify.tallies import plan, size_within_limits
from combstruct.verify.values import Function, On, name_of, show

if TYPE_CHECKING:
    from concurrent.futures import Executor

_SECONDS_BETWEEN_CALLS = 0.1
_USE_FORMULA = 'Use method="formula", which lists nothing'
_USE_SAMPLE = "For an estimate, take the distribution over a random sample"
_HEADER = ["value", "left", "right", "right - left"]
_SHOWN = 200  # rows of a table

K = TypeVar("K")
L = TypeVar("L")


class Distribution(Counter[K]):
    """The number of objects with each value. It prints and pickles as a plain `Counter`."""

    names: tuple[str, ...] = ("value",)

    @overload
    def polynomial(self: Iterable[SupportsIndex]) -> flint.fmpz_poly: ...
    @overload
    def polynomial(self: Iterable[tuple[object, ...]]) -> flint.fmpz_mpoly: ...
    @overload
    def polynomial(self, name: str, /, *names: str) -> flint.fmpz_mpoly: ...
    def polynomial(self, *names: str) -> flint.fmpz_poly | flint.fmpz_mpoly:
        """Return the sum of x^value over the objects, in x0, x1, ... if the values are tuples.

        With `names`, one for each statistic, the variables have those names.

        >>> Distribution({0: 2, 3: 1}).polynomial(), Distribution({(1, 2): 5}).polynomial()
        (x^3 + 2, 5*x0*x1^2)
        >>> Distribution({(1, 2): 5}).polynomial("q", "t")
        5*q*t^2
        """
        lengths = {len(value) for value in self if isinstance(value, tuple)}
        if not (lengths or names) and len(self.names) == 1:
            counts = {_exponent(value): count for value, count in self.items()}
            length = max(counts, default=0) + 1
            limits.require(f"a polynomial of degree {brief(length - 1)}", memory=24 * length)
            return flint.fmpz_poly([counts.get(exponent, 0) for exponent in range(length)])
        variables = max(lengths, default=len(self.names))
        are_words = all(isinstance(x, str) and x.isidentifier() and x.isascii() for x in names)
        if names and not (are_words and len(set(names)) == len(names) == variables):
            wanted = counted(variables, "distinct name")
            raise ValueError(f"the variables need {wanted} in ASCII letters, not {brief(names)}")
        terms = {_exponents(x if lengths else (x,), variables): n for x, n in self.items()}
        return flint.fmpz_mpoly_ctx.get(names or ("x", variables)).from_dict(terms)

    @property
    def mean(self) -> Fraction:
        """The average value.

        >>> Distribution({0: 2, 1: 1}).mean
        Fraction(1, 3)
        """
        return self._moment(1)

    @property
    def variance(self) -> Fraction:
        """The average square of the distance from the mean.

        >>> Distribution({0: 2, 1: 1}).variance
        Fraction(2, 9)
        """
        return self._moment(2) - self._moment(1) ** 2

    def _moment(self, power: int) -> Fraction:
        if not self.total():
            raise ValueError("a distribution over no objects has no mean or variance")
        total = sum(_number(value) ** power * count for value, count in self.items())
        return Fraction(total, self.total())

    def __repr__(self) -> str:
        return repr(Counter(self))

    def __reduce__(self) -> tuple[object, ...]:
        return Counter, (dict(self),)

    def _repr_html_(self) -> str:
        rows = [
            [*map(show, self._cells(value)), brief(count)]
            for value, count in islice(self.items(), _SHOWN)
        ]
        return html_table([*self.names, "count"], rows, _cut_caption(len(self)))

    def _cells(self, value: object) -> Sequence[object]:
        return value if len(self.names) > 1 and isinstance(value, tuple) else [value]


def _cut_caption(values: int) -> str | None:
    """Say that a table of so many values is cut short, if it is."""
    return f"the first {_SHOWN} of {counted(values, 'value')}" if values > _SHOWN else None


def _exponent(value: object) -> int:
    return as_size(native(value), "a value, to be the exponent in a polynomial,")


def _exponents(value: object, variables: int) -> tuple[int, ...]:
    if not isinstance(value, tuple) or len(value) != variables:
        raise ValueError(
            f"a polynomial in {counted(variables, 'variable')} needs every value to be a tuple of "
            f"that length, not {brief(value)}"
        )
    return tuple(map(_exponent, value))


def _number(value: object) -> Fraction:
    match native(value):
        case (only,):
            return _number(only)
        case int() | Fraction() as number:
            return Fraction(number)
    advice = "; take the distribution of one statistic" if isinstance(value, tuple) else ""
    raise TypeError(
        f"a mean or variance needs integer or Fraction values, not {brief(value)}{advice}"
    )


class _Options(TypedDict, total=False):
    method: Literal["list", "formula"]
    executor: Executor | None
    progress: Callable[[int, int | None], None] | None


@overload  # Such values are counted in a hashable form.
def distribution(
    family: Iterable[T],
    statistic: Callable[[T], list[Any] | set[Any] | dict[Any, Any] | Array],
    **options: Unpack[_Options],
) -> Distribution[Any]: ...
@overload
def distribution(
    family: Iterable[T], statistic: Callable[[T], K], **options: Unpack[_Options]
) -> Distribution[K]: ...
@overload
def distribution(
    family: Iterable[T],
    statistic: tuple[Callable[[T], K], Callable[[T], L]],
    **options: Unpack[_Options],
) -> Distribution[tuple[K, L]]: ...
@overload
def distribution(
    family: Iterable[T], statistic: Sequence[Callable[[T], object]], **options: Unpack[_Options]
) -> Distribution[tuple[Any, ...]]: ...
@overload
def distribution(
    family: Iterable[T],
    statistic: On[T] | Sequence[On[T]],
    *,
    vectorised: bool,
    **options: Unpack[_Options],
) -> Distribution[Any]: ...
def distribution(
    family: Iterable[object],
    statistic: Function | Sequence[Function],
    *,
    method: Literal["list", "formula"] = "list",
    vectorised: bool = False,
    executor: Executor | None = None,
    progress: Callable[[int, int | None], None] | None = None,
) -> Distribution[Any]:
    """Count the objects with each value of `statistic`, in order of value.

    The result is a `Counter` that also has an exact `mean` and `variance`, and a method
    `polynomial` for the generating polynomial.

    Args:
        family: A family, or any objects.
        statistic: A function of an object, or a tuple of them for their joint distribution.
        method: "list" goes through the objects. "formula" gives the same result without listing,
            and so has no use for the options below. It raises `ValueError` if the family has no
            formula for the statistic.
        vectorised: Whether the statistic takes a batch of `int64` rows, and returns an array with a
            value, or a row of values, for each. Named statistics work on rows without being told.
        executor: A `concurrent.futures` executor to share out the work.
        progress: A function that is called now and then with the number of objects done and the
            number in all, which for an iterator is None until the end.

    >>> from combstruct import RootedTrees
    >>> from combstruct.statistics import height
    >>> from combstruct.verify import distribution
    >>> dict(distribution(RootedTrees(4), lambda tree: len(tree.leaves)))
    {1: 24, 2: 36, 3: 4}
    >>> distribution(RootedTrees(30), height, method="formula")[1]
    30
    """
    joint = isinstance(statistic, tuple | list)
    statistics: Any = statistic if joint else [statistic]
    if not statistics:
        raise ValueError("a joint distribution needs at least one statistic")
    for each in statistics:
        require_function(each, "a statistic")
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
    family: Iterable[object],
    statistics: Sequence[Function],
    joint: bool,
    vectorised: bool,
    executor: Executor | None,
    progress: Callable[[int, int | None], None] | None,
) -> Counter[object]:
    instead = _USE_FORMULA if has_formula(family, statistics) else _USE_SAMPLE
    size = size_within_limits(family, "a distribution", instead)
    tally, parts = plan(family, statistics, joint, vectorised, shared=executor is not None)
    total: Counter[object] = Counter()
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
    """Two distributions side by side. It is true if they are equal.

    Attributes:
        differences: The two counts of each value at which they differ.

    >>> from combstruct.verify import compare_distributions
    >>> compare_distributions([1, 4, 1], [1, 3, 1]).differences
    {1: (4, 3)}
    """

    differences: dict[Any, tuple[int, int]]

    def __bool__(self) -> bool:
        return not self.differences

    def __str__(self) -> str:
        if self:
            return "the distributions are equal"
        return "\n".join(["the distributions differ:", *aligned([_HEADER, *self._rows()])])

    def _repr_html_(self) -> str:
        if self:
            return html_table([str(self)], [])
        caption = filter(None, ["the distributions differ", _cut_caption(len(self.differences))])
        return html_table(_HEADER, self._rows()[:_SHOWN], ": ".join(caption))

    def _rows(self) -> list[list[str]]:
        return [
            list(map(brief, (value, left, right, right - left)))
            for value, (left, right) in self.differences.items()
        ]


def compare_distributions(
    left: Mapping[Any, int] | Sequence[int], right: Mapping[Any, int] | Sequence[int]
) -> Comparison:
    """Return a `Comparison` that shows where two distributions differ.

    Args:
        left: A mapping from each value to its count, or a sequence of the counts of 0, 1, 2, ...
        right: The other distribution, in either form.

    >>> from combstruct.verify import compare_distributions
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


def _counts(side: object) -> Counter[object]:
    refuse_frame(side, "a distribution")
    side = keyed(side)
    pairs = side.items() if isinstance(side, Mapping) else enumerate(items(side, "a distribution"))
    counts: Counter[object] = Counter()
    for value, count in pairs:
        # Two libraries' fractions do not equal each other, and unsigned counts would wrap around.
        counts[frozen(value)] += frozen(count)
    return counts
