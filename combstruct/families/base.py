"""The protocol that every family follows."""

from __future__ import annotations

import sys
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from random import Random
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._integers import as_integer, as_size, brief, to_decimal
from combstruct.families.batches import Run, rebatch
from combstruct.limits import LimitError

if TYPE_CHECKING:
    from combstruct.families.batches import Rows

T = TypeVar("T")


class Family(Sequence[T]):
    """A lazy, immutable sequence of combinatorial objects, like `range`.

    >>> from combstruct import SetPartitions
    >>> family = SetPartitions(4, 2)
    >>> family.cardinality(), str(family[3]), family.index([[1, 2], [3, 4]])
    (7, '1,3,4|2', 2)
    """

    # A subclass sets `_labels` through `_set`, and supplies the methods down to `_row`.

    _labels: int
    """The number of labels in each object."""

    @abstractmethod
    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        """Return the arguments that build this family."""

    @abstractmethod
    def _is_empty(self) -> bool:
        """Decide emptiness without counting."""

    @abstractmethod
    def _count(self) -> int:
        """Compute the cardinality."""

    @abstractmethod
    def _objects_from(self, start: int) -> Iterator[T]:
        """List from a valid rank to the natural end. Rank 0 needs no counting."""

    @abstractmethod
    def _member(self, value: object) -> T:
        """Return `value` in canonical form, or raise why it is not in this family."""

    @abstractmethod
    def _rank(self, member: T) -> int:
        """Return the rank of a canonical member."""

    @abstractmethod
    def _unrank(self, rank: int) -> T:
        """Return the object at a valid rank."""

    def _largest_entry(self) -> int:
        """Return a bound on the entries of array rows."""
        raise TypeError(f"{self!r} has no array form: its structures can be any objects")

    def _runs_from(self, start: int) -> Iterator[Run]:
        """List as `_objects_from` does, in arrays of any convenient length."""
        raise NotImplementedError

    def _row(self, member: T) -> Sequence[int]:
        """Return the array row of one object."""
        raise NotImplementedError

    def _require_ranks(self) -> None:
        """Raise `LimitError` if ranks are out of reach."""

    def _random(self, rng: Random) -> T:
        return self._unrank(rng.randrange(self.cardinality()))

    def cardinality(self) -> int:
        """Return the exact number of objects."""
        return self._cardinality

    def index(self, value: object, start: int = 0, stop: int | None = None) -> int:
        """Return the rank of `value`, or raise `ValueError` with the reason that it has none."""
        try:
            member = self._member(value)
        except LimitError:
            raise
        except (TypeError, ValueError) as error:
            raise ValueError(f"{brief(value)} is not in {brief(self)}: {error}") from None
        rank = self._rank(member)
        if (start or stop is not None) and rank not in range(self.cardinality())[start:stop]:
            raise ValueError(f"{brief(value)} has rank {brief(rank)}, outside the given bounds")
        return rank

    def count(self, value: object) -> int:
        """Return 1 if `value` is in the family and 0 if not. For its size, see `cardinality`."""
        return int(value in self)

    def split(self, parts: SupportsIndex) -> list[Family[T]]:
        """Return `parts` consecutive slices whose sizes differ by at most one."""
        parts = as_size(parts, "parts", least=1)
        require_labels(lambda: f"a split into {brief(parts)} parts", 4 * parts)
        if parts > 1:
            self._before_counting_for_ranks()
        bounds = (self.cardinality() * part // parts for part in range(parts + 1))
        return [self[start:stop] for start, stop in pairwise(bounds)]

    def sample(self, count: SupportsIndex, seed: SupportsIndex | Random | None = None) -> list[T]:
        """Return `count` independent, exactly uniform objects."""
        count, rng = as_size(count, "count"), as_random(seed)
        if count and not self:
            raise ValueError(f"cannot sample from {brief(self)}: it is empty")
        require_labels(
            lambda: f"a sample of {brief(count)} from {brief(self)}",
            count * (self._labels + 4) // 4 + self._labels,
        )
        if count:
            self._before_counting_for_ranks()
        return [self._random(rng) for _ in range(count)]

    def arrays(self, rows: SupportsIndex = 65536) -> Iterator[Rows]:
        """Yield the objects in order as the rows of 2-D arrays, at most `rows` to an array.

        Very wide rows come in shorter arrays. Each array is new, so it is safe to keep.
        """
        rows = as_size(rows, "rows", least=1)
        self._largest_entry()
        return rebatch(self._runs_from(0), rows) if self._can_list() else iter(())

    def __iter__(self) -> Iterator[T]:
        return self._objects_from(0) if self._can_list() else iter(())

    def __reversed__(self) -> Iterator[T]:
        return iter(self[::-1])

    def __bool__(self) -> bool:
        return not self._is_empty()

    def __len__(self) -> int:
        if self.cardinality() > sys.maxsize:
            raise OverflowError(f"{brief(self)} is too large for len(); use cardinality()")
        return self.cardinality()

    def __contains__(self, value: object) -> bool:
        try:
            self._member(value)
        except LimitError:
            raise
        except (TypeError, ValueError):
            return False
        return True

    @overload
    def __getitem__(self, index: SupportsIndex) -> T: ...

    @overload
    def __getitem__(self, index: slice) -> Family[T]: ...

    def __getitem__(self, index: SupportsIndex | slice) -> T | Family[T]:
        if isinstance(index, slice):
            from combstruct.families.slices import sliced

            return sliced(self, index)
        index = as_integer(index, "an index")
        if self._can_list():
            if index == 0:
                return next(iter(self))
            self._before_counting_for_ranks()
            if -self.cardinality() <= index < self.cardinality():
                return self._unrank(index % self.cardinality())
        raise IndexError(
            f"index {brief(index)} is out of range: "
            f"{brief(self)} has {brief(self.cardinality())} objects"
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[Any, ...]:
        arguments, options = self._arguments()
        return partial(type(self), **options) if options else type(self), arguments

    def __repr__(self) -> str:
        arguments, options = self._arguments()
        shown = [*map(_shown, arguments), *(f"{name}={_shown(options[name])}" for name in options)]
        return f"{type(self).__name__}({', '.join(shown)})"

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot set {name}: a family is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"cannot delete {name}: a family is immutable")

    def _set(self, **attributes: object) -> None:
        vars(self).update(attributes)

    def _identity(self) -> tuple[Any, ...]:
        arguments, options = self._arguments()
        return type(self), *map(_comparable, arguments), *options.items()

    def _before_counting_for_ranks(self) -> None:
        """Refuse now, and not after a long count that was made in vain."""
        if "_cardinality" not in vars(self) and self:
            self._require_ranks()

    def _can_list(self) -> bool:
        """Return whether there is an object, refusing if even one would not fit in memory."""
        require_labels(lambda: f"one object of {brief(self)}", self._labels)
        return bool(self)

    @cached_property
    def _cardinality(self) -> int:
        return self._count() if self else 0


def as_random(seed: SupportsIndex | Random | None) -> Random:
    """Return the generator that `seed` stands for."""
    if isinstance(seed, Random):
        return seed
    return Random(None if seed is None else as_integer(seed, "seed"))


def optional_size(value: SupportsIndex | None, name: str) -> int | None:
    """Return `value` as a size, or None."""
    return None if value is None else as_size(value, name)


def _shown(argument: object) -> str:
    if isinstance(argument, int):
        return to_decimal(argument)
    name = getattr(argument, "__name__", "")
    return name if name.isidentifier() else repr(argument)


def _comparable(argument: object) -> object:
    # A partial equals only itself, so a family built on one would not equal its own pickle.
    if isinstance(argument, partial):
        keywords = sorted((name, _comparable(value)) for name, value in argument.keywords.items())
        return argument.func, *map(_comparable, argument.args), *keywords
    return argument
