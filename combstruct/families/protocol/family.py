"""The protocol that every family follows.

A family is three things: its arguments, an `Order` that counts, ranks and lists its objects, and a
rule for which values are members. `tests/families/contract.py` holds it to all that follows.
"""

from __future__ import annotations

import sys
from abc import abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any, ClassVar, SupportsIndex, TypeVar, cast, overload

from combstruct import _display, limits
from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._integers import as_integer, as_size, brief, counted, to_decimal
from combstruct.families.protocol.subclasses import Subclass, SubclassOrder
from combstruct.families.protocol.values import is_refusal, key_of
from combstruct.orders.batches import Ranks, Rows, rebatch
from combstruct.orders.chance import Seed, as_random
from combstruct.orders.digits import SHORT
from combstruct.orders.distinct import distinct_sample
from combstruct.orders.order import Order

if TYPE_CHECKING:
    from combstruct.families.protocol.rows import RowForm

T = TypeVar("T")
U = TypeVar("U")


class Family(Sequence[T]):
    """A lazy, immutable sequence of combinatorial objects, like `range`.

    >>> from combstruct import SetPartitions
    >>> family = SetPartitions(4, 2)
    >>> family.cardinality(), str(family[3]), family.index([[1, 2], [3, 4]])
    (7, '1,3,4|2', 2)
    """

    label_count: int
    """The number of labels in each object. Like every attribute, it is set through `_set`."""

    object_type: type[Any] = object
    """The class of the objects."""

    has_rows = False
    """Whether the objects have a form as array rows, which `_row_form` then gives."""

    labelled = True
    """Whether labels tell objects apart. If not, pictures leave them out."""

    r = 0
    """How many of the first labels lie in different blocks or cycles."""

    arrangement: str | None = None
    """How the blocks of an assembly are arranged."""

    names: Sequence[Hashable] | None = None
    """What a picture writes for each label, if not the label itself."""

    is_light = True
    """Whether a worker can list a slice, or rank, without being sent or redoing the whole."""

    _label_cost = 1
    """The memory that a label may take, against one in a flat tuple."""

    _sliced: ClassVar[Callable[..., Family[Any]]]
    _where: ClassVar[Callable[..., Family[Any]]]
    _filtered: ClassVar[Callable[..., Family[Any]]]
    _mapped: ClassVar[Callable[..., Family[Any]]]
    _of: ClassVar[Callable[..., Family[Any]]]

    # The definition

    @abstractmethod
    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        """Return the arguments that build this family."""

    @cached_property
    def _order(self) -> Order[T]:
        """The order of the objects. Making it must be cheap."""
        return SubclassOrder(cast(Subclass[T], self))

    @abstractmethod
    def _member(self, value: object) -> T:
        """Return `value` in canonical form, or raise why it is not in this family."""

    def _row_form(self) -> RowForm[T]:
        """Return the family's form as rows. NumPy is first imported here."""
        raise TypeError(f"{brief(self)} has no array form: its structures can be any objects")

    def _conflicts(self) -> Iterator[str]:
        """Yield the simple reasons why the family is empty. Only an empty family is asked."""
        n, k = getattr(self, "n", None), getattr(self, "k", None)
        if isinstance(n, int) and isinstance(k, int) and (k > n or k == 0 < n):
            yield f"k is {brief(k)}, but must be from {min(n, 1)} to {brief(n)}"
        elif n == 0:
            yield "there are no labels"

    # What every family offers

    @cached_property
    def ground(self) -> Sequence[Hashable]:
        """The labels, in the order that rows and blocks follow."""
        return range(1, self.label_count + 1)

    @property
    def has_object_rows(self) -> bool:
        """Whether there are rows, and they are those that the class of the objects describes."""
        return self.has_rows

    def cardinality(self) -> int:
        """Return the exact number of objects."""
        return self._cardinality

    def member(self, value: object) -> T:
        """Return `value` as it is listed, or raise `ValueError` or `TypeError` with why not."""
        return self._member(value)

    def rank_of(self, member: T) -> int:
        """Return the rank of an object that the family or `member` gave, without checking it."""
        return self._order.rank(member)

    def index(self, value: object, start: int = 0, stop: int | None = None) -> int:
        """Return the rank of `value`, or raise `ValueError` with the reason that it has none."""
        try:
            member = self._member(value)
        except Exception as error:
            if not is_refusal(error):
                raise
            raise ValueError(f"{brief(value)} is not in {brief(self)}: {error}") from None
        rank = self._order.rank(member)
        if (start or stop is not None) and rank not in range(self.cardinality())[start:stop]:
            raise ValueError(f"{brief(value)} has rank {brief(rank)}, outside the given bounds")
        return rank

    def count(self, value: object) -> int:
        """Return 1 if `value` is in the family and 0 if not. For its size, see `cardinality`."""
        return int(value in self)

    def split(self, parts: SupportsIndex) -> list[Family[T]]:
        """Return `parts` consecutive slices whose sizes differ by at most one."""
        parts = as_size(parts, "parts", least=1)
        if parts > 1:
            self._order.prepare_ranks()
        each = 640 + self.cardinality().bit_length() // 2
        limits.require(lambda: f"a split into {brief(parts)} parts", memory=parts * each)
        bounds = (self.cardinality() * part // parts for part in range(parts + 1))
        return [self[start:stop] for start, stop in pairwise(bounds)]

    def where(self, statistic: Callable[[T], Any], value: Any = True) -> Family[T]:
        """Return the objects for which `statistic(x) == value`, in the same order, as a family.

        A range as the value stands for any integer in it.
        The result lists lazily. Counting and ranking cost one pass, kept as a bit an object.

        >>> from combstruct import SetPartitions
        >>> print(*SetPartitions(3).where(len, 2))
        1,2|3 1,3|2 1|2,3
        """
        return Family._where(self, statistic, value)

    def filter(self, predicate: Callable[[T], object]) -> Family[T]:
        """Return the objects for which `predicate` is truthy. It costs what `where` costs.

        >>> print(*Family.of(range(10)).filter(lambda number: number % 3))
        1 2 4 5 7 8
        """
        return Family._filtered(self, predicate)

    def map(self, f: Callable[[T], U], inverse: Callable[[U], Any]) -> Family[U]:
        """Return the images under `f`, in the same order and with the same rows.

        A value `y` is a member if `inverse(y)` is in this family, and `f` takes that back to `y`.

        >>> bits = Family.of(range(2**100)).map(bin, lambda text: int(text, 2))
        >>> bits[5], bits.index("0b1000"), "0b01" in bits
        ('0b101', 8, False)
        """
        return Family._mapped(self, f, inverse)

    def up_to_isomorphism(self) -> Family[T]:
        """Return one object from each class of those that differ only in their labels.

        It is the `representative()` of every object in its class.

        >>> from combstruct import Endofunctions
        >>> print(*Endofunctions(2).up_to_isomorphism())
        [1,1] [2,1] [1,2]
        """
        raise ValueError(
            f"cannot take {brief(self)} up to isomorphism: that is for RootedTrees(n), "
            "UnrootedTrees(n), Forests(n, k) and Endofunctions(n, k), before any filter or slice. "
            "The classes of set partitions and of permutations are IntegerPartitions"
        )

    @staticmethod
    def of(part: Iterable[U]) -> Family[U]:
        """Return the family of a finite sequence of distinct items. A row is an item's position."""
        return Family._of(part, "the sequence")

    def sample(self, count: SupportsIndex, seed: Seed = None, replace: bool = True) -> list[T]:
        """Return `count` exactly uniform objects: independent, or without `replace` distinct."""
        count, rng = as_size(count, "count"), as_random(seed)
        require_labels(
            lambda: f"a sample of {brief(count)} from {brief(self)}",
            self._label_cost * (count * (self.label_count + 4) // 4 + self.label_count),
        )
        if count:
            self._prepare_samples()
        if replace or not count:
            return [self._order.random(rng) for _ in range(count)]
        if (
            drawn := distinct_sample(self._order, rng, count, partial(key_of, self.rank_of))
        ) is None:
            raise ValueError(
                f"cannot sample {counted(count, 'distinct object')} from {brief(self)}: "
                f"it has {brief(self.cardinality())}"
            )
        return drawn

    def objects_from(self, start: SupportsIndex) -> Iterator[T]:
        """List from rank `start` to the natural end. No count decides where that is."""
        start = as_size(start, "start")
        return self._order.listed_from(start) if self._can_start_at(start) else iter(())

    def arrays(self, rows: SupportsIndex = 65536, *, start: SupportsIndex = 0) -> Iterator[Rows]:
        """Yield the objects from rank `start` on as the rows of 2-D arrays, at most `rows` to each.

        Very wide rows come in shorter arrays. Each array is new, so it is safe to keep.
        """
        rows, start, form = as_size(rows, "rows", least=1), as_size(start, "start"), self._rows
        return rebatch(form.runs_from(start), rows) if self._can_start_at(start) else iter(())

    def to_rows(self, objects: Iterable[Any]) -> Rows:
        """Return the rows of `objects`, as in `arrays`, or raise which is not in the family."""
        return self._rows.to_rows(objects)

    def from_rows(self, rows: Any) -> list[T]:
        """Return the objects that have these rows, or raise which is not in the family.

        >>> from combstruct import SetPartitions
        >>> print(*SetPartitions(4).from_rows([[0, 1, 0, 1], [7, 7, 7, 2]]))
        1,3|2,4 1,2,3|4
        """
        return self._rows.from_rows(rows)

    def rank_rows(self, rows: Any) -> Ranks:
        """Return the rank of each row: `int64`, or Python ints where those would not fit."""
        return self._rows.rank_rows(rows)

    def unrank_rows(self, ranks: Iterable[SupportsIndex]) -> Rows:
        """Return the row at each rank. A negative rank counts from the end."""
        return self._rows.unrank_rows(ranks)

    def sample_rows(self, count: SupportsIndex, seed: Seed = None) -> Rows:
        """Return the rows of `count` independent, exactly uniform objects."""
        count, rng, form = as_size(count, "count"), as_random(seed), self._rows
        if count:
            self._prepare_samples()
        return form.sample_rows(rng, count)

    def __iter__(self) -> Iterator[T]:
        return self._order.listed_from(0) if self._can_list() else iter(())

    def __reversed__(self) -> Iterator[T]:
        backwards = self._order.backwards() if self._can_list() else None
        return iter(self[::-1]) if backwards is None else backwards

    def __bool__(self) -> bool:
        return self._has_objects

    def __len__(self) -> int:
        if self.cardinality() > sys.maxsize:
            raise OverflowError(f"{brief(self)} is too large for len(); use cardinality()")
        return self.cardinality()

    def __contains__(self, value: object) -> bool:
        try:
            self._member(value)
        except Exception as error:
            if not is_refusal(error):
                raise
            return False
        return True

    @overload
    def __getitem__(self, index: SupportsIndex) -> T: ...

    @overload
    def __getitem__(self, index: slice) -> Family[T]: ...

    def __getitem__(self, index: SupportsIndex | slice) -> T | Family[T]:
        if isinstance(index, slice):
            return Family._sliced(self, index)
        index = as_integer(index, "an index")
        if self._can_list():
            if index == 0:
                return next(iter(self))
            if index > 0 and self._order.is_early(index):
                return self._order.unrank(index)
            if index < 0 and (found := self._order.from_end(-1 - index)) is not None:
                return found
            self._order.prepare_ranks()
            if -self.cardinality() <= index < self.cardinality():
                return self._order.unrank(index % self.cardinality())
        size = f"{counted(self.cardinality())}{'' if self else self._because()}"
        raise IndexError(f"index {brief(index)} is out of range: {brief(self)} has {size}")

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
        words = [*map(shown, arguments), *(f"{name}={shown(options[name])}" for name in options)]
        return f"{type(self).__name__}({', '.join(words)})"

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> _display.Bundle:
        return _display.bundle(self, self._order.preview())

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot set {name}: a family is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"cannot delete {name}: a family is immutable")

    def _set(self, **attributes: object) -> None:
        vars(self).update(attributes)

    def _options(self, defaults: dict[str, Any]) -> dict[str, Any]:
        """Return the attributes that differ from these defaults, for `_arguments`."""
        given = vars(self)
        return {name: given[name] for name in defaults if given[name] != defaults[name]}

    def _identity(self) -> tuple[Any, ...]:
        arguments, options = self._arguments()
        return (
            type(self),
            *map(comparable, arguments),
            *((name, comparable(options[name])) for name in options),
        )

    def _prepare_samples(self) -> None:
        if not self._order.prepare_samples():
            raise ValueError(f"cannot sample from {brief(self)}: it is empty{self._because()}")

    def _because(self) -> str:
        return next((f", because {reason}" for reason in self._conflicts()), "")

    def _can_start_at(self, start: int) -> bool:
        if not self._can_list():
            return False
        if not start or self._order.is_early(start):
            return True
        self._order.prepare_ranks()
        return start < self.cardinality()

    def _can_list(self) -> bool:
        """Return whether there is an object, refusing if even one would not fit in memory."""
        if self.label_count > SHORT:  # for fewer, reading the limit would slow every `[]`
            labels = self._label_cost * self.label_count
            require_labels(lambda: f"one object of {brief(self)}", labels)
        return bool(self)

    @cached_property
    def _cardinality(self) -> int:
        return self._order.size()

    @cached_property
    def _has_objects(self) -> bool:
        return not self._order.is_empty()

    @cached_property
    def _rows(self) -> RowForm[T]:
        return self._row_form()


class View(Family[T]):
    """Some of the objects of another family."""

    _whole: Family[T]

    def __init__(self, whole: Family[T]) -> None:
        shared = (
            *("label_count", "ground", "names", "labelled", "r", "arrangement"),
            *("has_rows", "is_light", "_label_cost"),
        )
        self._set(_whole=whole, **{name: getattr(whole, name) for name in shared})

    @property
    def object_type(self) -> type[Any]:  # type: ignore[override]
        return self._whole.object_type

    @property
    def has_object_rows(self) -> bool:
        return self._whole.has_object_rows

    def _conflicts(self) -> Iterator[str]:
        return iter(()) if self._whole else self._whole._conflicts()


def optional_size(value: SupportsIndex | None, name: str) -> int | None:
    """Return `value` as a size, or None."""
    return None if value is None else as_size(value, name)


def shown(argument: object) -> str:
    """Return an argument as a `repr` shows it: a function by its name."""
    if isinstance(argument, int):
        return to_decimal(argument)
    name = getattr(argument, "__name__", "")
    return name if name.isidentifier() else repr(argument)


def comparable(argument: object) -> object:
    """Return what stands for an argument in `==`. A partial would not equal its own pickle."""
    if isinstance(argument, partial):
        keywords = sorted((name, comparable(value)) for name, value in argument.keywords.items())
        return argument.func, *map(comparable, argument.args), *keywords
    return argument
