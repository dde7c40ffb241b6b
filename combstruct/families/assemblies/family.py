"""Sets, cycles and sequences of labelled blocks, each carrying a structure.

Objects come by their block sizes, largest first; then by the blocks' labels; and then by the
structures, with the last block's changing fastest.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from itertools import chain
from typing import Any, Literal, SupportsIndex, cast

from combstruct import limits
from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._foreign import is_graph, items
from combstruct._integers import as_size, brief, counted
from combstruct.families.protocol.definition import count_conflicts, optional_size
from combstruct.families.protocol.family import Family, T
from combstruct.families.protocol.listed import as_family
from combstruct.objects.base import Value, integers, require_first_labels
from combstruct.orders.labelled.assemblies import AssemblyOrder, Part
from combstruct.orders.labelled.splits import Compositions, in_canonical_order
from combstruct.weights.parts import Ways, by_blocks

Arrangement = Literal["set", "cycle", "sequence"]

Component = Callable[[int], Sequence[object]]

_SIZES_KEPT = 10**4


class Construction(Family[T]):
    """What `Assemblies`, `BlockSets` and `CyclicAssemblies` share, which is all their logic."""

    n: int
    k: int | None
    arrangement: Arrangement

    _order_type: type[AssemblyOrder[Any]] = AssemblyOrder
    _new: Callable[[Iterable[Any]], T]
    _new_part: Callable[[Iterable[object]], object]

    def __init__(self, n: SupportsIndex, k: SupportsIndex | None) -> None:
        n = as_size(n, "n")
        self._set(n=n, k=optional_size(k, "k"), label_count=n)

    @abstractmethod
    def _structures(self, size: int) -> Family[object]:
        """Return the structures on a block of this size."""

    @abstractmethod
    def _block_sizes(self) -> Sequence[int]:
        """Return the sizes that have a structure, as a range if they are consecutive."""

    def _conflicts(self) -> Iterator[str]:
        return count_conflicts(self.n, self.k)

    def _ways(self) -> Ways:
        return by_blocks(lambda assembly: [labels for labels, _ in assembly])

    @cached_property
    def _order(self) -> AssemblyOrder[T]:
        anchors, ordered = int(self.arrangement == "cycle"), self.arrangement != "set"

        def compositions() -> Compositions:
            return Compositions(self.n, self.k, anchors, self._block_sizes(), ordered)

        return self._order_type(
            compositions, lambda size: self._structures(size)._order, self._new, self._new_part
        )

    def _member(self, value: object) -> T:
        if self.object_type is not tuple and (is_graph(value) or isinstance(value, str)):
            value = self.object_type(value)
        if isinstance(value, Value) and type(value) is self.object_type:
            # The class has checked all but the numbers.
            self._require_numbers(value)
            return cast(T, value)
        ordered = self.arrangement != "set"
        parts = list(map(_part, items(value, "an assembly", ordered=ordered)))
        require_first_labels(chain.from_iterable([labels for labels, _ in parts]), "an assembly")
        self._require_numbers(parts)
        if not self:
            raise ValueError("the family is empty")
        return self._order.assembled(
            [
                (labels, self._structures(len(labels))._member(structure))
                for labels, structure in in_canonical_order(self.arrangement, parts, _smallest)
            ]
        )

    def _require_numbers(self, parts: Sequence[Part]) -> None:
        if (n := sum([len(labels) for labels, _ in parts])) != self.n:
            raise ValueError(f"it has {counted(n, 'label')}")
        if self.k is not None and len(parts) != self.k:
            raise ValueError(f"it has {counted(len(parts), 'block')}")


class Assemblies(Construction[tuple[Part, ...]]):
    """The ways to split 1..n into blocks, arrange them, and put a structure on each.

    An object is a tuple of `(labels, structure)` pairs: by smallest label in a set, and starting
    from the block that holds 1 in a cycle.

    Args:
        n: The number of labels.
        component: A function from a size m to the structures on 1..m, as a family or a sequence
            without repeats.
        k: The number of blocks. By default, any number.
        arrangement: Whether the blocks form a `"set"`, a `"cycle"` or a `"sequence"`.

    >>> from combstruct import Assemblies, RootedTrees
    >>> forests = Assemblies(4, RootedTrees)
    >>> forests.cardinality(), forests[70]
    (125, (((1, 2, 3), RootedTree((3, 1, 0))), ((4,), RootedTree((0,)))))
    """

    component: Component
    _components: Structures
    object_type = _new = _new_part = tuple

    def __init__(
        self,
        n: SupportsIndex,
        component: Component,
        k: SupportsIndex | None = None,
        *,
        arrangement: Arrangement = "set",
    ) -> None:
        super().__init__(n, k)
        structures = Structures(component, "component")
        if arrangement not in ("set", "cycle", "sequence"):
            raise ValueError(
                f"arrangement must be 'set', 'cycle' or 'sequence', not {brief(arrangement)}"
            )
        self._set(component=component, arrangement=arrangement, _components=structures)

    @cached_property
    def _is_fixed(self) -> bool:
        return all(self._structures(size)._is_fixed for size in self._block_sizes())

    def _structures(self, size: int) -> Family[object]:
        return self._components[size]

    def _block_sizes(self) -> Sequence[int]:
        require_labels(lambda: f"a block of each size in {brief(self)}", 4 * self.n)
        smallest = max(self.n, 1) if self.k in (0, 1) else 1
        largest = self.n - (self.k or 1) + 1
        sizes = list(filter(self._components.has_any, range(smallest, largest + 1)))
        if sizes and sizes[-1] - sizes[0] < len(sizes):
            return range(sizes[0], sizes[-1] + 1)
        return sizes


def _part(value: object) -> Part:
    if len(pair := items(value, "a block")) != 2:
        raise ValueError(f"{brief(value)} is not a pair (labels, structure)")
    labels = integers(pair[0], "a block's labels")
    if not labels or list(labels) != sorted(labels):
        raise ValueError(f"a block needs increasing labels, not {brief(labels)}")
    return labels, pair[1]


def _smallest(part: Part) -> int:
    return part[0][0]


class Structures(dict[int, Family[object]]):
    """What `component` gives for each size, as a family. Each is kept, once it is used."""

    def __init__(self, component: Component, name: str) -> None:
        if not callable(component):
            raise TypeError(f"{name} must be a function of the size, not {brief(component)}")
        self._component, self._name, self._held = component, name, 0

    def has_any(self, size: int) -> bool:
        # Keeping a family for each of a million sizes would take gigabytes.
        return bool(self[size] if size <= _SIZES_KEPT or size in self else self._asked(size))

    def __missing__(self, size: int) -> Family[object]:
        return self.setdefault(size, self._asked(size))

    def _asked(self, size: int) -> Family[object]:
        structures = self._component(size)
        if isinstance(structures, Set):
            raise TypeError(f"{self._name}({size}) gave a set, which has no order to rank by")
        family = as_family(structures, f"{self._name}({size})")
        if isinstance(structures, range):
            # Its end, its length and our count of it are kept, and each may be a huge number.
            self._held += 3 * structures.stop.bit_length() // 7
            limits.require(lambda: f"keeping {self._name}(1) to {family!r}", memory=self._held)
        return family
