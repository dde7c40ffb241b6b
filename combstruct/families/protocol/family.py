"""The protocol that every family follows.

A family is three things: its parameters, an `Order` that counts, ranks and lists its objects, and a
rule for which values are members. `tests/families/contract.py` holds it to all that follows.

Slices, filters and images are families too. So their modules import this one, and the methods that
make them import those modules when they are called.
"""

from __future__ import annotations

import sys
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from random import Random
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from combstruct import _display, limits
from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._integers import as_integer, as_size, brief, counted
from combstruct.families.protocol.definition import Traits
from combstruct.families.protocol.values import explained, is_refusal, key_of
from combstruct.families.protocol.weighted import Weighted
from combstruct.orders.batches import Ranks, Rows, rebatch
from combstruct.orders.chance import Seed, as_random
from combstruct.orders.digits import SHORT
from combstruct.orders.order import Order, Way, ranked_size
from combstruct.orders.sampling import EmptyOrderError, distinct_sample, draws
from combstruct.weights.meter import Progress
from combstruct.weights.parts import Use, Ways, ways_of

if TYPE_CHECKING:
    from combstruct.families.protocol.rows import RowForm

T = TypeVar("T")
U = TypeVar("U")
Member = TypeVar("Member", covariant=True)


class Family(Traits, Sequence[Member]):
    """A lazy, immutable sequence of combinatorial objects, like `range`.

    A family can be iterated, indexed, sliced and tested with `in`. An object's rank is its
    position, from 0. Most arguments, such as `n` and `k`, can be read back as attributes.

    Attributes:
        label_count: The number of labels in each object, or the most if that varies.
        ground: The labels, in the order that rows and blocks follow.
        object_type: The class of the objects.
        has_rows: Whether the objects have a form as rows of integers, as `arrays` gives them.
        has_object_rows: Whether there are rows, and the class of the objects defines them.
        is_light: Whether a worker can list a slice, or rank, without getting or redoing the whole.
        labelled: Whether labels tell objects apart. If not, pictures leave them out.
        names: What a picture writes for each label, or None for the label itself.
        r: How many of the first labels lie in different blocks or cycles.
        arrangement: How the blocks of an assembly are arranged, or None for any other family.

    >>> from combstruct import SetPartitions
    >>> family = SetPartitions(4, 2)
    >>> len(family), str(family[3]), [[1, 2], [3, 4]] in family
    (7, '1,3,4|2', True)
    """

    # The definition

    @property
    @abstractmethod
    def _order(self) -> Order[Member]:
        """The order of the objects. Give it as a `cached_property`, and make it without a count."""

    @abstractmethod
    def _member(self, value: object) -> Member:
        """Return `value` in canonical form, or raise why it is not in this family."""

    def _row_form(self) -> RowForm[Member]:
        """Return the family's form as rows, if it `has_rows`."""
        raise TypeError(f"{brief(self)} has no array form: its structures can be any objects")

    def _conflicts(self) -> Iterator[str]:
        """Yield the simple reasons why the family is empty. Only an empty family is asked."""
        return iter(())

    def _ways(self) -> Ways:
        """Return the parts of the objects, each with any recursion that sums over them."""
        return ways_of(self.object_type)

    # What every family offers

    def cardinality(self) -> int:
        """Return the exact number of objects, even if it is too large for `len`.

        >>> from combstruct import SetPartitions
        >>> SetPartitions(30).cardinality()
        846749014511809332450147
        """
        return self._order.size()

    def member(self, value: object) -> Member:
        """Return a value as the family lists it, or raise `ValueError` or `TypeError` with why not.

        Args:
            value: An object, or plain lists or tuples that spell one.

        >>> from combstruct import SetPartitions
        >>> SetPartitions(3).member([[2], [3, 1]])
        SetPartition(((1, 3), (2,)))
        """
        return self._member(value)

    def rank_of(self, member: Member) -> int:  # type: ignore[misc]
        """Return the rank of an object. Unlike `index`, this does not check that it has one.

        Args:
            member: An object that this family or its method `member` gave.

        >>> from combstruct import Permutations
        >>> family = Permutations(5)
        >>> family.rank_of(family[70])
        70
        """
        return self._order.rank(member)

    def index(self, value: object, start: int = 0, stop: int | None = None) -> int:
        """Return the rank of a value, or raise `ValueError` with the reason that it has none.

        Args:
            value: An object, or plain lists or tuples that spell one.
            start: The first rank that is accepted, as for `list.index`.
            stop: The rank after the last that is accepted. By default, there is no such bound.

        >>> from combstruct import SetPartitions
        >>> SetPartitions(4, 2).index([[1, 2], [3, 4]])
        2
        """
        rank = self._order.rank(self._required_member(value))
        if (start or stop is not None) and rank not in range(self.cardinality())[start:stop]:
            raise ValueError(f"{brief(value)} has rank {brief(rank)}, outside the given bounds")
        return rank

    def count(self, value: object) -> int:
        """Return 1 if a value is in the family and 0 if not. For its size, see `cardinality`.

        Args:
            value: An object, or plain lists or tuples that spell one.

        >>> from combstruct import Permutations
        >>> Permutations(3).count([2, 3, 1])
        1
        """
        return int(value in self)

    def split(self, parts: SupportsIndex) -> list[Family[Member]]:
        """Return consecutive slices that cover the family, and whose sizes differ by at most one.

        Args:
            parts: The number of slices.

        >>> from combstruct import SetPartitions
        >>> [len(part) for part in SetPartitions(4).split(4)]
        [3, 4, 4, 4]
        """
        parts = as_size(parts, "parts", least=1)
        size = ranked_size(self._order) if parts > 1 else self.cardinality()
        each = 640 + size.bit_length() // 2
        limits.require(lambda: f"a split into {brief(parts)} parts", memory=parts * each)
        bounds = (size * part // parts for part in range(parts + 1))
        return [self[start:stop] for start, stop in pairwise(bounds)]

    def where(self, statistic: Callable[[Member], object], value: object = True) -> Family[Member]:
        """Return the family of the objects for which `statistic(x) == value`, in the same order.

        The result lists lazily. Counting and ranking cost one pass, which keeps a bit per object.

        Args:
            statistic: A function of an object.
            value: The value that it must have. A range stands for any integer in it.

        >>> from combstruct import SetPartitions
        >>> print(*SetPartitions(3).where(len, 2))
        1,2|3 1,3|2 1|2,3
        """
        from combstruct.families.protocol.where import Where

        return Where(self, statistic, value)

    def filter(self, predicate: Callable[[Member], object]) -> Family[Member]:
        """Return the family of the objects that pass a test. It costs what `where` costs.

        Args:
            predicate: A function of an object, whose result is true for those that are kept.

        >>> from combstruct import Family
        >>> print(*Family.of(range(10)).filter(lambda number: number % 3))
        1 2 4 5 7 8
        """
        from combstruct.families.protocol.where import Filter

        return Filter(self, predicate)

    def map(self, f: Callable[[Member], U], inverse: Callable[[U], object]) -> Family[U]:
        """Return the family of the images under `f`, in the same order and with the same rows.

        A value `y` is a member if `inverse(y)` is in this family, and `f` takes that back to `y`.

        Args:
            f: A one-to-one function. Its results must not share a list that it changes later.
            inverse: The function that undoes `f`.

        >>> from combstruct import Family
        >>> bits = Family.of(range(2**100)).map(bin, lambda text: int(text, 2))
        >>> bits[5], bits.index("0b1000"), "0b01" in bits
        ('0b101', 8, False)
        """
        from combstruct.families.protocol.images import Images

        return Images(self, f, inverse)

    def up_to_isomorphism(self) -> Family[Member]:
        """Return one object from each class of those that differ only in their labels.

        It is the `representative()` of every object in its class. Only `RootedTrees`,
        `UnrootedTrees`, `Forests` and `Endofunctions` have this family. For endofunctions, the
        first rank takes a pass over the cycles, which later ranks reuse.

        >>> from combstruct import Endofunctions
        >>> print(*Endofunctions(2).up_to_isomorphism())
        [1,1] [2,1] [1,2]
        """
        raise no_classes(self, "this family cannot list its classes")

    @staticmethod
    def of(part: Iterable[U]) -> Family[U]:
        """Return the family of your own items. An item's row holds its position.

        Args:
            part: A finite sequence of distinct items. A range may be of any length.

        >>> from combstruct import Family
        >>> Family.of(["red", "green", "blue"]).index("blue")
        2
        """
        from combstruct.families.protocol.listed import as_part

        return as_part(part, "the sequence")

    def sample(self, count: SupportsIndex, seed: Seed = None, replace: bool = True) -> list[Member]:
        """Return a list of exactly uniform random objects.

        Args:
            count: The number of objects.
            seed: An integer, a `random.Random` or a NumPy generator, to make the result repeat.
            replace: Whether the objects are independent. If not, they are distinct.

        >>> from combstruct import SetPartitions
        >>> print(*SetPartitions(5, 2).sample(3, seed=1))
        1,2,3|4,5 1,3,5|2,4 1,5|2,3,4
        """
        count, rng = as_size(count, "count"), as_random(seed)
        require_labels(
            lambda: f"a sample of {brief(count)} from {brief(self)}",
            self._label_cost * (count * (self.label_count + 4) // 4 + self.label_count),
        )
        if not count:
            return []
        draw = self._draws(rng)
        if replace:
            return [draw() for _ in range(count)]
        drawn = distinct_sample(self._order, rng, count, partial(key_of, self.rank_of))
        if drawn is None:
            raise ValueError(
                f"cannot sample {counted(count, 'distinct object')} from {brief(self)}: "
                f"it has {brief(self.cardinality())}"
            )
        return drawn

    def best(
        self,
        count: SupportsIndex = 1,
        score: Callable[[Member], object] | None = None,
        *,
        block: Callable[[tuple[Any, ...]], object] | None = None,
        size: Callable[[int], object] | None = None,
        edge: Callable[[Any, Any], object] | str | None = None,
        step: Callable[[Any, int, Any], object] | None = None,
        minimize: bool = False,
        progress: Progress | None = None,
    ) -> list[tuple[Member, Any]]:
        """Return the pairs of an object and its score that score highest, with the best first.

        Give one function. With `score`, the family is listed. Each of the others scores a part, and
        an object's score is the sum over its parts. Then the main families need no listing, and the
        function is called at most once for each distinct part.

        Args:
            count: The most pairs to return.
            score: A function of a whole object.
            block: A function of a block, as a tuple of items.
            size: A function of the size of a block, a cycle or a component.
            edge: A function of the two ends of an edge: a graph's nodes, a parent and its child, or
                i and f(i). A string names an attribute of the graph's edges.
            step: A function of a state, a place and a letter, like the rule of `Words`.
            minimize: Whether the lowest score is the best. A score of minus infinity forbids an
                object or, when minimizing, one of plus infinity does.
            progress: A function that is called now and then with the work done and the work in all.

        >>> from combstruct import SetPartitions
        >>> splits = SetPartitions([1, 2, 4, 8, 9], 2)
        >>> splits.best(block=lambda block: max(block) - min(block), minimize=True)
        [(SetPartition(((1, 2, 4), (8, 9))), 4)]
        """
        from combstruct.families.protocol.weighing import Weighing

        if callable(count):
            raise TypeError("the first argument of best() is a count; give the function as score=")
        count = as_size(count, "count")
        functions = {"score": score, "block": block, "size": size, "edge": edge, "step": step}
        use: Use = "minimize" if minimize else "maximize"
        return Weighing(self, functions, use, progress).best(count)

    def weighted(
        self,
        weight: Callable[[Member], object] | None = None,
        *,
        block: Callable[[tuple[Any, ...]], object] | None = None,
        size: Callable[[int], object] | None = None,
        edge: Callable[[Any, Any], object] | str | None = None,
        step: Callable[[Any, int, Any], object] | None = None,
        progress: Progress | None = None,
    ) -> Weighted[Member]:
        """Return a `Weighted` family, which gives a total, probabilities and samples.

        Give one function, as for `best`. An object's weight is the product over its parts, so a
        weight of 0 forbids. Weights may be integers, fractions or floats. For a total they may
        come from any commutative ring, such as the polynomials of FLINT or SymPy.

        Args:
            weight: A function of a whole object. The family is then listed.
            block: A function of a block, as a tuple of items.
            size: A function of the size of a block, a cycle or a component.
            edge: A function of the two ends of an edge, or the name of an attribute of the edges.
            step: A function of a state, a place and a letter, like the rule of `Words`.
            progress: A function that is called now and then with the work done and the work in all.

        >>> from combstruct import SetPartitions
        >>> SetPartitions(5, 2).weighted(size=lambda m: (m - 1) ** (m - 1)).total()  # T(5,2)
        175
        """
        from combstruct.families.protocol.weighing import Weighing

        functions = {"weight": weight, "block": block, "size": size, "edge": edge, "step": step}
        return Weighted(Weighing(self, functions, "weight", progress))

    def objects_from(self, start: SupportsIndex) -> Iterator[Member]:
        """Yield the objects from a rank on. Unlike a slice, this never stops at a computed count.

        Args:
            start: The rank of the first object.

        >>> from combstruct import SetPartitions
        >>> print(*SetPartitions(3).objects_from(3))
        1|2,3 1|2|3
        """
        start = as_size(start, "start")
        return self._order.listed_from(start) if self._can_start_at(start) else iter(())

    def arrays(self, rows: SupportsIndex = 65536, *, start: SupportsIndex = 0) -> Iterator[Rows]:
        """Yield the objects as the rows of 2-D NumPy arrays. Each is new, so it is safe to keep.

        Args:
            rows: The most rows in one array. Very wide rows come in shorter arrays.
            start: The rank of the first object.

        >>> from combstruct import SetPartitions
        >>> [array.tolist() for array in SetPartitions(3, 2).arrays(2)]
        [[[0, 0, 1], [0, 1, 0]], [[0, 1, 1]]]
        """
        rows, start, form = as_size(rows, "rows", least=1), as_size(start, "start"), self._rows
        return rebatch(form.words.runs_from(start), rows) if self._can_start_at(start) else iter(())

    def to_rows(self, objects: Iterable[object]) -> Rows:
        """Return the array of the objects' rows, or raise which one is not in the family.

        Args:
            objects: The objects, or plain lists or tuples that spell them.

        >>> from combstruct import SetPartitions
        >>> SetPartitions(3).to_rows([[[1, 3], [2]]]).tolist()
        [[0, 1, 0]]
        """
        return self._rows.to_rows(objects)

    def from_rows(self, rows: object) -> list[Member]:
        """Return the objects that have these rows, or raise which one is not in the family.

        Args:
            rows: A 2-D array, a data frame or a list of rows.

        >>> from combstruct import SetPartitions
        >>> print(*SetPartitions(4).from_rows([[0, 1, 0, 1], [7, 7, 7, 2]]))
        1,3|2,4 1,2,3|4
        """
        return self._rows.from_rows(rows)

    def rank_rows(self, rows: object) -> Ranks:
        """Return the rank of each row, in an array of `int64` or, if need be, of Python integers.

        Args:
            rows: A 2-D array, a data frame or a list of rows.

        >>> from combstruct import Permutations
        >>> Permutations(3).rank_rows([[1, 2, 3], [3, 2, 1]]).tolist()
        [0, 5]
        """
        return self._rows.rank_rows(rows)

    def unrank_rows(self, ranks: Iterable[SupportsIndex]) -> Rows:
        """Return the array of the rows at these ranks.

        Args:
            ranks: An array or a list of integers. A negative rank counts from the end.

        >>> from combstruct import Permutations
        >>> Permutations(3).unrank_rows([0, -1]).tolist()
        [[1, 2, 3], [3, 2, 1]]
        """
        return self._rows.unrank_rows(ranks)

    def sample_rows(self, count: SupportsIndex, seed: Seed = None) -> Rows:
        """Return an array with the rows of independent, exactly uniform random objects.

        Args:
            count: The number of rows.
            seed: An integer, a `random.Random` or a NumPy generator, to make the result repeat.

        >>> from combstruct import Permutations
        >>> Permutations(5).sample_rows(1000, seed=1).shape
        (1000, 5)
        """
        count, rng, form = as_size(count, "count"), as_random(seed), self._rows
        if count:
            self._draws(rng)
        return form.sample_rows(rng, count)

    def __iter__(self) -> Iterator[Member]:
        return self._order.listed_from(0) if self._can_list() else iter(())

    def __reversed__(self) -> Iterator[Member]:
        return iter(self[::-1])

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
    def __getitem__(self, index: SupportsIndex) -> Member: ...

    @overload
    def __getitem__(self, index: slice) -> Family[Member]: ...

    def __getitem__(self, index: SupportsIndex | slice) -> Member | Family[Member]:
        if isinstance(index, slice):
            from combstruct.families.protocol.slices import sliced

            return sliced(self, index)
        try:
            index = as_integer(index, "an index")
        except TypeError as error:
            raise TypeError(f"{error}{self._advice_for_ranks(index)}") from None
        if self._can_list():
            if index == 0:
                return next(iter(self))
            if way := self._order.shortcut(index):
                return way()
            if -self._ranked_size <= index < self._ranked_size:
                return self._order.unrank(index % self._ranked_size)
        size = f"{counted(self.cardinality())}{'' if self else self._because()}"
        raise IndexError(f"index {brief(index)} is out of range: {brief(self)} has {size}")

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> _display.Bundle:
        return _display.bundle(self, self._order.preview())

    def _required_member(self, value: object) -> Member:
        """Do as `_member`, but refuse with a `ValueError` that names the value and the family."""
        return explained(
            self._member, value, lambda why: f"{brief(value)} is not in {brief(self)}: {why}"
        )

    def _draws(self, rng: Random) -> Way[Member]:
        """Return a way to draw an object, or raise why there is none."""
        try:
            return draws(self._order, rng)
        except EmptyOrderError:
            cause = f"it is empty{self._because()}"
            raise ValueError(f"cannot sample from {brief(self)}: {cause}") from None

    def _advice_for_ranks(self, index: object) -> str:
        if not isinstance(index, Iterable) or isinstance(index, str):
            return ""
        if self.has_rows:
            return "; for many ranks, unrank_rows(ranks) gives the rows, and from_rows the objects"
        return "; for many ranks, write [family[rank] for rank in ranks]"

    def _because(self) -> str:
        return next((f", because {reason}" for reason in self._conflicts()), "")

    def _can_start_at(self, start: int) -> bool:
        if not self._can_list():
            return False
        return not start or self._order.shortcut(start) is not None or start < self._ranked_size

    def _can_list(self) -> bool:
        """Return whether there is an object, refusing if even one would not fit in memory."""
        if self.label_count > SHORT:  # for fewer, reading the limit would slow every `[]`
            labels = self._label_cost * self.label_count
            require_labels(lambda: f"one object of {brief(self)}", labels)
        return bool(self)

    @cached_property
    def _ranked_size(self) -> int:
        return ranked_size(self._order)

    @cached_property
    def _has_objects(self) -> bool:
        return not self._order.is_empty()

    @cached_property
    def _rows(self) -> RowForm[Member]:
        return self._row_form()


class View(Family[T]):
    """Some of the objects of another family."""

    _whole: Family[T]

    def __init__(self, whole: Family[T]) -> None:
        self._set(_whole=whole, _inherited=whole)

    def up_to_isomorphism(self) -> Family[T]:
        raise no_classes(self, "call up_to_isomorphism() before any filter or slice")

    def _conflicts(self) -> Iterator[str]:
        return iter(()) if self._whole else self._whole._conflicts()

    def _ways(self) -> Ways:
        return {way: parts._replace(recursion=None) for way, parts in self._whole._ways().items()}


def no_classes(family: Family[T], advice: str) -> ValueError:
    return ValueError(f"cannot take {brief(family)} up to isomorphism: {advice}")
