"""Sets, cycles and sequences of labelled blocks, each carrying a structure.

Objects come by their block sizes, largest first; then by the blocks' labels; and then by the
structures, with the last block's changing fastest.

>>> for assembly in Assemblies(2, lambda size: "ab"[:size], arrangement="sequence"):
...     print(assembly)
(((1, 2), 'a'),)
(((1, 2), 'b'),)
(((1,), 'a'), ((2,), 'a'))
(((2,), 'a'), ((1,), 'a'))
"""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import Any, Literal, SupportsIndex, cast

from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._foreign import is_graph, items
from combstruct._integers import as_size, brief, counted
from combstruct.families.assemblies.components import Component, Structures
from combstruct.families.protocol.family import Family, T, optional_size
from combstruct.objects.base import integers, require_first_labels
from combstruct.orders.labelled.assemblies import AssemblyOrder, Part
from combstruct.orders.labelled.compositions import Compositions
from combstruct.orders.labelled.splits import in_canonical_order

Arrangement = Literal["set", "cycle", "sequence"]


class Construction(Family[T]):
    """What `Assemblies`, `BlockSets` and `CyclicAssemblies` share, which is all their logic."""

    n: int
    k: int | None
    arrangement: Arrangement

    _order_type: type[AssemblyOrder[Any]] = AssemblyOrder
    _new: Callable[[Iterable[Any]], T]
    _new_part: Callable[[Iterable[Any]], Any]

    def __init__(self, n: SupportsIndex, k: SupportsIndex | None) -> None:
        n = as_size(n, "n")
        self._set(n=n, k=optional_size(k, "k"), label_count=n)

    @abstractmethod
    def _component(self, size: int) -> Family[Any]:
        """Return the structures on a block of this size."""

    @abstractmethod
    def _block_sizes(self) -> Sequence[int]:
        """Return the sizes that have a structure, as a range if they are consecutive."""

    @cached_property
    def _order(self) -> AssemblyOrder[T]:
        anchors, ordered = int(self.arrangement == "cycle"), self.arrangement != "set"

        def compositions() -> Compositions:
            return Compositions(self.n, self.k, anchors, self._block_sizes(), ordered)

        return self._order_type(
            compositions, lambda size: self._component(size)._order, self._new, self._new_part
        )

    def _inner_families(self) -> Iterable[Family[Any]]:
        return map(self._component, self._block_sizes())

    def _member(self, value: Any) -> T:
        if self.object_type is not tuple and is_graph(value):
            value = self.object_type(value)
        if type(value) is self.object_type is not tuple:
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
                (labels, self._component(len(labels))._member(structure))
                for labels, structure in in_canonical_order(self.arrangement, parts, _smallest)
            ]
        )

    def _require_numbers(self, parts: Sequence[Part]) -> None:
        if (n := sum([len(labels) for labels, _ in parts])) != self.n:
            raise ValueError(f"it has {counted(n, 'label')}")
        if self.k is not None and len(parts) != self.k:
            raise ValueError(f"it has {counted(len(parts), 'block')}")


class Assemblies(Construction[tuple[Part, ...]]):
    """The ways to split 1..n into k blocks, arrange them, and put a structure on each.

    `component(size)` returns a family, or a sequence of distinct structures, on 1..size. An
    object is a tuple of `(labels, structure)` pairs: by smallest label in a set, and starting
    from the block that holds 1 in a cycle.

    >>> from combstruct import RootedTrees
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

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        arguments = (self.n, self.component) if self.k is None else (self.n, self.component, self.k)
        return arguments, {} if self.arrangement == "set" else {"arrangement": self.arrangement}

    def _component(self, size: int) -> Family[Any]:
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
