"""A cached property without a lock."""

from collections.abc import Callable
from typing import Generic, Self, TypeVar, overload

Owner = TypeVar("Owner", contravariant=True)
Result = TypeVar("Result", covariant=True)


class cached_property(Generic[Owner, Result]):
    """Like the one in functools, which on Python 3.11 shares a lock among all instances.

    Families count through one another, so two threads could take those locks in opposite orders.
    Here, threads that race both compute the value, and one result is kept.
    """

    def __init__(self, compute: Callable[[Owner], Result]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...

    @overload
    def __get__(self, instance: Owner, owner: type) -> Result: ...

    def __get__(self, instance: Owner | None, owner: type) -> object:
        if instance is None:
            return self
        return vars(instance).setdefault(self._compute.__name__, self._compute(instance))
