"""The structures that one block of an assembly can carry."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Any

from combstruct._integers import as_integer, brief
from combstruct.families.base import Family


def as_family(structures: object, size: int) -> Family[Any]:
    """Return what a user's `component(size)` gave as a family."""
    if isinstance(structures, Family):
        return structures
    if isinstance(structures, range):
        return _Numbers(structures, size)
    if isinstance(structures, Mapping) or not hasattr(structures, "__getitem__"):
        raise TypeError(
            f"component({size}) must return a family or a sequence, not {brief(structures)}"
        )
    return _Listed(tuple(structures), size)  # type: ignore[arg-type]


def frozen(value: Any) -> Any:
    """Return `value` with its nested lists turned into tuples."""
    return tuple(map(frozen, value)) if isinstance(value, list | tuple) else value


class _Listed(Family[Any]):
    """A user's sequence of structures, behind the family protocol."""

    _structures: Sequence[Any]

    def __init__(self, structures: Sequence[Any], size: int) -> None:
        self._set(_structures=structures, _labels=size)
        self._require_distinct()

    def _require_distinct(self) -> None:
        if self._ranks is not None and len(self._ranks) < len(self._structures):
            ranks, structures = self._ranks, enumerate(self._structures)
            repeated = next(item for rank, item in structures if ranks[frozen(item)] != rank)
            raise ValueError(f"component({self._labels}) lists {brief(repeated)} twice")

    @cached_property
    def _ranks(self) -> dict[Any, int] | None:
        with suppress(TypeError):
            return {frozen(structure): rank for rank, structure in enumerate(self._structures)}
        return None

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._structures, self._labels), {}

    def _is_empty(self) -> bool:
        return not self._structures

    def _count(self) -> int:
        return len(self._structures)

    def _objects_from(self, start: int) -> Iterator[Any]:
        return islice(self._structures, start, None)

    def _member(self, value: object) -> Any:
        return self._structures[self._rank(value)]

    def _rank(self, member: Any) -> int:
        with suppress(KeyError, TypeError, ValueError):
            if self._ranks is None:
                return self._structures.index(member)
            return self._ranks[frozen(member)]
        raise ValueError(f"{brief(member)} is not a structure on {self._labels} labels")

    def _unrank(self, rank: int) -> Any:
        return self._structures[rank]


class _Numbers(_Listed):
    """A range of structures, which may be far too long to hold."""

    _structures: range
    _ranks = None

    def _count(self) -> int:
        return self._structures.index(self._structures[-1]) + 1

    def _objects_from(self, start: int) -> Iterator[int]:
        return iter(self._structures[start:])

    def _rank(self, member: Any) -> int:
        # A range would search through itself for anything but an int.
        return super()._rank(as_integer(member, "a structure from a range"))
