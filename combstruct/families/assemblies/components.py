"""A user's structures for a block of each size."""

from collections.abc import Callable, Sequence, Set
from typing import Any

from combstruct import limits
from combstruct._integers import brief
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.listed import as_family

Component = Callable[[int], Sequence[Any]]

_SIZES_KEPT = 10**4


class Structures(dict[int, Family[Any]]):
    """What `component` gives for each size, as a family. Each is kept, once it is used."""

    def __init__(self, component: Component, name: str) -> None:
        if not callable(component):
            raise TypeError(f"{name} must be a function of the size, not {brief(component)}")
        self._component, self._name, self._held = component, name, 0

    def has_any(self, size: int) -> bool:
        # Keeping a family for each of a million sizes would take gigabytes.
        return bool(self[size] if size <= _SIZES_KEPT or size in self else self._asked(size))

    def __missing__(self, size: int) -> Family[Any]:
        return self.setdefault(size, self._asked(size))

    def _asked(self, size: int) -> Family[Any]:
        structures = self._component(size)
        if isinstance(structures, Set):
            raise TypeError(f"{self._name}({size}) gave a set, which has no order to rank by")
        family = as_family(structures, f"{self._name}({size})")
        if isinstance(structures, range):
            # Its end, its length and our count of it are kept, and each may be a huge number.
            self._held += 3 * structures.stop.bit_length() // 7
            limits.require(lambda: f"keeping {self._name}(1) to {family!r}", memory=self._held)
        return family
