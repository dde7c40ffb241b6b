"""Users' subclasses of `Family` that count, list and rank by methods of their own."""

from collections.abc import Iterator
from typing import Protocol

from combstruct.orders.order import Order, T


class Subclass(Protocol[T]):
    def _is_empty(self) -> bool: ...
    def _count(self) -> int: ...
    def _objects_from(self, start: int) -> Iterator[T]: ...
    def _rank(self, member: T) -> int: ...
    def _unrank(self, rank: int) -> T: ...


class SubclassOrder(Order[T]):
    def __init__(self, family: Subclass[T]) -> None:
        self._family = family

    def is_empty(self) -> bool:
        return self._family._is_empty()

    def count(self) -> int:
        return self._family._count()

    def listed_from(self, start: int) -> Iterator[T]:
        return self._family._objects_from(start)

    def rank(self, item: T, /) -> int:
        return self._family._rank(item)

    def unrank(self, rank: int) -> T:
        return self._family._unrank(rank)
