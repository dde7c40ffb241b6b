"""A statistic, ours or a user's, and how it finds its way from any object to its definition."""

from __future__ import annotations

import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial, update_wrapper
from operator import lt
from typing import (
    TYPE_CHECKING,
    Any,
    Generic,
    NamedTuple,
    Protocol,
    Self,
    TypeAlias,
    TypeVar,
    overload,
)

from combstruct._caching import cached_property
from combstruct._integers import brief
from combstruct.families import Family
from combstruct.objects.base import Value
from combstruct.objects.forms import DESCRIBED, Source, SubjectName, form_of
from combstruct.orders.batches import Array
from combstruct.statistics.kernels import MOST_LABELS
from combstruct.statistics.rows import through_kernel, through_objects, through_users_function

if TYPE_CHECKING:
    import typing_extensions

    # The defaults let a plain `Statistic` be an annotation.
    T = typing_extensions.TypeVar("T", contravariant=True, default=Any)
    K = typing_extensions.TypeVar("K", covariant=True, default=Any)
else:
    T, K = TypeVar("T"), TypeVar("K")

Function = Callable[[Any], Any]
OnRows: TypeAlias = "Callable[[Any], Array]"


class Subject(NamedTuple):
    """What some statistics are about. A class says in its form whether it offers that."""

    names: Sequence[SubjectName]
    plain: Function
    """The reader of plain tuples and lists, which checks them."""
    about: str = "The object."
    example: object = None

    def statistic(
        self, *kernels: OnRows, gives: int = 0
    ) -> Callable[[Function], Statistic[object, int]]:
        """Make a statistic of a function on this subject, with a kernel for each of the names.

        Its docstring gains the argument, and the value that it `gives` for the example.
        """

        def builtin(definition: Function) -> _Builtin:
            made = _Builtin(definition, self)
            # A pickle names the public home, which stays when files move.
            made.__module__ = "combstruct.statistics"
            made.__doc__ = (
                f"{made.__doc__}\n\nArgs:\n    obj: {self.about}\n\n>>> from {made.__module__} "
                f"import {made.name}\n>>> {made.name}({self.example})\n{gives}"
            )
            made._kernels = dict(zip(self.names, kernels, strict=True))
            return made

        return builtin

    def source_in(self, cls: type) -> tuple[SubjectName, Source] | None:
        offered = form_of(cls).subjects
        return next(((name, offered[name]) for name in self.names if name in offered), None)


class _Decorator(Protocol):
    def __call__(self, definition: Callable[[T], K], /) -> Statistic[T, K]: ...


class Statistic(Generic[T, K]):
    """A named function of an object, which may have a faster form on the rows of a family.

    It pickles if its functions do, and also if it decorates a function at the top of a module.

    Args:
        definition: The function of one object. Without it, the result is a decorator.
        subject: How the library's own statistics say which classes they apply to. Leave it out.
        rows: A function that takes a 2-D `int64` array, and returns a value for each row.

    Attributes:
        name: The name of its function.
        is_builtin: Whether it is one of the library's statistics.

    >>> from combstruct import RootedTrees
    >>> from combstruct.statistics import Statistic
    >>> @Statistic(rows=lambda rows: (rows == 1).sum(axis=1))
    ... def children_of_1(tree):
    ...     return tree.count(1)
    >>> children_of_1.name, children_of_1((0, 1, 1))
    ('children_of_1', 2)
    >>> children_of_1.for_rows(RootedTrees(3))([[0, 1, 1], [0, 1, 2]])
    array([2, 1])
    """

    name: str
    is_builtin = False

    _definition: Function
    _subject: Subject | None
    _on_rows: OnRows | None
    _by_class: dict[type, Callable[[T], K]]

    @overload
    def __new__(
        cls,
        definition: Callable[[T], K],
        subject: Subject | None = None,
        *,
        rows: OnRows | None = None,
    ) -> Self: ...

    @overload
    def __new__(cls, *, rows: OnRows | None = None) -> _Decorator: ...  # type: ignore[misc]

    def __new__(
        cls,
        definition: Function | None = None,
        subject: Subject | None = None,
        *,
        rows: OnRows | None = None,
    ) -> Any:
        if not isinstance(subject, Subject | None):
            raise TypeError(f"{brief(subject)} is no subject; give a form on rows as rows=...")
        if not (rows is None or callable(rows)):
            raise TypeError(f"rows must be a function of an array of rows, not {brief(rows)}")
        if definition is None:
            return partial(cls, subject=subject, rows=rows)
        if not callable(definition):
            raise TypeError(f"a statistic needs a function of one object, not {brief(definition)}")
        self = super().__new__(cls)
        update_wrapper(self, definition, updated=())
        self.name = getattr(definition, "__name__", None) or brief(definition)
        self._definition, self._subject, self._on_rows = definition, subject, rows
        self._by_class = {}
        return self

    def __call__(self, obj: T) -> K:
        """Return the value for one object.

        Args:
            obj: The object, or plain tuples or lists of its shape.

        >>> from combstruct.statistics import height
        >>> height([0, 1, 2])
        2
        """
        try:
            compute = self._by_class[type(obj)]
        except KeyError:
            compute = self._by_class[type(obj)] = self._on_class_of(obj)
        return compute(obj)

    def applies_to(self, object_type: type) -> bool:
        """Return whether the objects of this class have the statistic.

        On another of the library's classes, a call raises `TypeError`.

        Args:
            object_type: The class.

        >>> from combstruct import Permutation, RootedTree
        >>> from combstruct.statistics import height
        >>> height.applies_to(RootedTree), height.applies_to(Permutation)
        (True, False)
        """
        return self._subject is None or self._subject.source_in(object_type) is not None

    def for_rows(self, family: Family[object]) -> OnRows | None:
        """Return a function from the rows of a family to an array of their values.

        The result is None if the family has no rows, or its objects lack the statistic.

        Args:
            family: The family. The function may trust that each row belongs to it.

        >>> from combstruct import RootedTrees
        >>> from combstruct.statistics import height
        >>> height.for_rows(RootedTrees(3))([[0, 1, 1], [0, 1, 2]]).tolist()
        [1, 2]
        """
        # A family that declares no class may still hold our objects, or plain ones of their shape.
        may_apply = family.object_type in (object, tuple) or self.applies_to(family.object_type)
        if not (family.has_rows and may_apply):
            return None
        return self.fast_rows(family) or partial(through_objects, self, family)

    def fast_rows(self, family: Family[object]) -> OnRows | None:
        """Do as `for_rows`, but return None where that would only make each row an object.

        Args:
            family: The family that the rows belong to.

        >>> from combstruct import RootedTrees
        >>> from combstruct.statistics import Statistic
        >>> Statistic(max).fast_rows(RootedTrees(3)) is None
        True
        """
        if self._on_rows is None or not (family.has_rows and self.applies_to(family.object_type)):
            return None
        return partial(through_users_function, self._on_rows, self.name)

    def _on_class_of(self, obj: object) -> Function:
        if self._subject is None:
            return self._definition
        found = self._subject.source_in(type(obj))
        if not found and isinstance(obj, Value):
            raise TypeError(f"{brief(obj)} has no statistic {self.name}: {self._scope()}")
        if isinstance(obj, Family):
            advice = f"for all of {brief(obj)}, use distribution(family, {self.name})"
            raise TypeError(f"{self.name} takes one object; {advice}")
        read = found[1].read if found else partial(self._read_plain, self._subject.plain)
        definition = self._definition
        return definition if read is None else lambda obj: definition(read(obj))

    def _read_plain(self, read: Function, value: object) -> object:
        try:
            return read(value)
        except (TypeError, ValueError) as error:
            if getattr(value, "ndim", None) == 2:
                advice = f"for an array of rows, use {self.name}.for_rows(family)(rows)"
                error.args = (f"{self.name} takes one object; {advice} ({error})",)
            else:
                # The reader's own words help with a near miss, but not with another kind of object.
                reason = self._scope() if _holds_an_object(value) else error
                error.args = (f"{self.name} does not apply to {brief(value)}: {reason}",)
            raise

    def _scope(self) -> str:
        names = (name for name, form in DESCRIBED.items() if self.applies_to(form.kind))
        return f"that is for {', '.join(names)}"

    def __repr__(self) -> str:
        return f"Statistic({self.name})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Statistic):
            return NotImplemented
        same = self._definition is other._definition and self._on_rows is other._on_rows
        return same and self._subject == other._subject

    def __hash__(self) -> int:
        return id(self._definition)

    def __reduce__(self) -> str | tuple[object, ...]:
        # As a decorator, it has taken the name by which its definition would be pickled.
        found: object = sys.modules.get(self.__module__)
        path: str = getattr(self, "__qualname__", "")
        for name in path.split("."):
            found = getattr(found, name, None)
        if found is not self:
            make: Callable[..., object] = type(self)
            return partial(make, rows=self._on_rows), (self._definition, self._subject)
        if self.__module__ != "__main__":
            return path
        return object.__new__, (type(self),), self._maker

    def __setstate__(self, maker: Callable[[], Statistic]) -> None:
        vars(self).update(vars(maker()))

    @cached_property
    def _maker(self) -> Callable[[], Statistic]:
        """A function that makes this again, and passes for one of the script's own.

        `pickle` finds such a function by name. Dask, whose workers lack the script, sends it whole.
        """
        kind, definition, subject, rows = type(self), self._definition, self._subject, self._on_rows

        def maker() -> Statistic:
            return kind(definition, subject, rows=rows)

        maker.__module__, maker.__qualname__ = "__main__", f"{vars(self)['__qualname__']}._maker"
        return maker


class _Builtin(Statistic[object, int]):
    is_builtin = True
    _subject: Subject
    _kernels: dict[SubjectName, OnRows]

    def fast_rows(self, family: Family[object]) -> OnRows | None:
        found = self._subject.source_in(family.object_type)
        if not (found and family.has_object_rows and family.label_count <= MOST_LABELS):
            return None
        name, source = found
        if source.columns is None:
            return None
        columns = list(source.columns(family.label_count))
        if name == "arcs":
            # Arcs follow the labels' own order, which need not be that of the columns.
            if (position := positions(family.ground)) is None:
                return None
            column_of = dict(zip(family.ground, columns, strict=False))
            columns = [column_of[label] for label in position]
        return partial(through_kernel, self._kernels[name], columns)

    def __repr__(self) -> str:
        return f"combstruct.statistics.{self.name}"


def positions(labels: Iterable[Any]) -> dict[Hashable, int] | None:
    """Number `labels` in increasing order, or return None if they have no such order."""
    try:
        ordered = sorted(labels)
        # Sets and NaN can be sorted, but to no one result.
        total = all(map(lt, ordered, ordered[1:]))
    except TypeError:
        return None
    return dict(zip(ordered, range(len(ordered)), strict=True)) if total else None


def _holds_an_object(value: object, depth: int = 2) -> bool:
    """Return whether one of our objects is inside `value`, as in a product or an assembly."""
    parts = value if depth and isinstance(value, tuple | list) else ()
    return any(isinstance(part, Value) or _holds_an_object(part, depth - 1) for part in parts)
