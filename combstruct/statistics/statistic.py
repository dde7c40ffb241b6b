"""A named statistic, and how it finds its way from any object to its definition."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import update_wrapper
from typing import TYPE_CHECKING, Any, NamedTuple

from combstruct._integers import brief
from combstruct.objects.base import Value
from combstruct.objects.forms import DESCRIBED, Source, SubjectName, form_of, has_object_rows

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from combstruct.families import Family

Reader = Callable[[Any], Any]
Kernel = Callable[[Any], Any]
"""Picks a function out of the module `kernels`, which loads NumPy and so waits until it is used."""


class Subject(NamedTuple):
    """What some statistics are about. A class says in its form whether it offers that."""

    names: Sequence[SubjectName]
    plain: Reader
    """The reader of plain tuples and lists, which checks them."""
    prepare: Reader | None = None
    """Turns what was read into what the definitions take."""

    def statistic(self, *kernels: Kernel) -> Callable[[Callable[[Any], int]], Statistic]:
        """Make a statistic of a function on this subject, with a kernel for each of the names."""
        return lambda definition: Statistic(
            definition, self, dict(zip(self.names, kernels, strict=True))
        )

    def source_in(self, cls: type) -> tuple[SubjectName, Source] | None:
        offered = form_of(cls).subjects
        return next(((name, offered[name]) for name in self.names if name in offered), None)


class Statistic:
    """An integer that is defined for each object of some classes.

    >>> from combstruct import RootedTree, RootedTrees
    >>> from combstruct.statistics import height
    >>> height.name, height.applies_to(RootedTree), height(RootedTree((0, 1, 2)))
    ('height', True, 2)
    >>> height.for_rows(RootedTrees(3))([[0, 1, 1], [0, 1, 2]])
    array([1, 2])
    """

    def __init__(
        self,
        definition: Callable[[Any], int],
        subject: Subject,
        _kernels: Mapping[SubjectName, Kernel] = {},
    ) -> None:
        update_wrapper(self, definition)
        # A pickle names the public home, which stays when files move.
        self.__module__ = "combstruct.statistics"
        self.name = definition.__name__
        self._definition, self._subject, self._kernels = definition, subject, _kernels
        self._by_class: dict[type, Callable[[Any], int]] = {}

    def __call__(self, obj: Any) -> int:
        """Return the value for one object, or for plain tuples of its shape."""
        try:
            compute = self._by_class[type(obj)]
        except KeyError:
            compute = self._by_class[type(obj)] = self._on_class_of(obj)
        return compute(obj)

    def applies_to(self, object_type: type) -> bool:
        """Return whether the objects of this class have the statistic."""
        return self._subject.source_in(object_type) is not None

    def for_rows(self, family: Family[Any]) -> Callable[[Any], NDArray[Any]] | None:
        """Return a function from rows of `family` to an `int64` array of their values.

        It trusts the rows. The result is None where objects must be taken one by one.
        """
        found = self._subject.source_in(family.object_type)
        if not (found and found[0] in self._kernels and has_object_rows(family)):
            return None
        from combstruct.statistics.rows import kernel_on_rows

        return kernel_on_rows(self._kernels[found[0]], *found, family)

    def _on_class_of(self, obj: Any) -> Callable[[Any], int]:
        found = self._subject.source_in(type(obj))
        if not found and isinstance(obj, Value):
            names = ", ".join(
                name for name, form in DESCRIBED.items() if self.applies_to(form.kind)
            )
            raise TypeError(f"{brief(obj)} has no statistic {self.name}: that is for {names}")
        read = found[1].read if found else self._subject.plain
        return _after(_after(self._definition, self._subject.prepare), read)

    def __repr__(self) -> str:
        return f"combstruct.statistics.{self.name}"

    def __reduce__(self) -> str:
        return self.name


def _after(outer: Callable[[Any], int], inner: Reader | None) -> Callable[[Any], int]:
    return outer if inner is None else lambda obj: outer(inner(obj))
