"""The exact counts of a grammar, and what they will cost."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import accumulate
from math import comb
from operator import add
from typing import Any

from combstruct._costs import Cost, multiplication
from combstruct._integers import brief
from combstruct._libraries import flint
from combstruct.families.assemblies.family import Structures
from combstruct.specifications.nodes import Node
from combstruct.specifications.tables import FIRST_ESTIMATE, Blocks, Support

_FEW_TERMS = 8  # in a convolution, below which a whole row of binomials is not worth making
_KEPT_BINOMIALS = 4  # rows


class Counts(Support):
    """The exact numbers, as FLINT's integers."""

    def __init__(self, nodes: Sequence[Node], components: Mapping[str, Structures]) -> None:
        super().__init__(nodes, components)
        self._largest_weight = 0  # in bits
        self._binomials = _Binomials()

    def _sum(self, values: list[Any]) -> Any:
        return sum(values)

    def _structures(self, node: Node, size: int, n: int) -> Any:
        weight = self._components[node.rule][size].cardinality()
        if weight.bit_length() > 2 * self._largest_weight:
            # A component can grow in any way, so its leaps are priced before they are multiplied.
            self._price(n, weight.bit_length() * (n // size)).require(
                lambda: f"a table of the blocks of {node.rule} up to {brief(n)} labels"
            )
            self._largest_weight = weight.bit_length()
        return flint.fmpz(weight)

    def _convolution(self, blocks: Blocks, placed: int, left: int) -> Any:
        sizes = blocks.candidates(placed, left)
        if not sizes:
            return 0
        block, after = blocks.block_row(placed).values, blocks.row(placed + 1).values
        sizes = [size for size in sizes if after[left - size]]
        forced = int(placed < blocks.r or not blocks.ordered)
        if len(sizes) < _FEW_TERMS:
            ways: Any = {size - forced: comb(left - forced, size - forced) for size in sizes}
        else:
            ways = self._binomials[left - forced]
        return sum([ways[size - forced] * block[size] * after[left - size] for size in sizes])

    def _cost(self, n: int) -> Cost:
        """Carry on the growth so far. That errs low, so it is done again at each doubling."""
        if self._filled <= FIRST_ESTIMATE:
            return super()._cost(n)
        bits = max((self._bits(value) - 1 for value in self._latest()), default=0)
        return self._price(n, bits * n // self._filled)

    def _latest(self) -> list[Any]:
        return [row.values[row.sizes[-1]] for row in self.rows.values() if row.sizes]

    def _bits(self, value: Any) -> int:
        return int(value.bit_length())

    def _price(self, n: int, bits: int) -> Cost:
        entries, products = sum(row.expected_entries(n) for row in self.rows.values()), 0
        for blocks in self.blocks.values():
            for placed, row in enumerate(blocks.rows):
                # The rows to come are taken to be like those so far.
                alike = row.expected_entries(n) * blocks.row_count(n) // len(blocks.rows)
                entries += alike
                products += alike and alike * blocks.expected_terms(placed, n) // 2
        product, base = multiplication(bits), Support._cost(self, n)
        memory = base.memory + entries * bits // 12 + product.memory
        return Cost(base.steps + products * product.steps, memory)


class MarkedCounts(Counts):
    """The same numbers as polynomials, whose exponents count the occurrences of a union."""

    def __init__(
        self, nodes: Sequence[Node], components: Mapping[str, Structures], marker: Node
    ) -> None:
        super().__init__(nodes, components)
        self._marker = marker

    def by_occurrences(self, node: Node, size: int) -> list[int]:
        """Return how many objects hold the marker 0, 1, 2, ... times."""
        self.reach(size)
        return list(map(int, _polynomial(self.rows[node].values[size]).coeffs()))

    def _fill(self, node: Node, size: int, n: int) -> None:
        super()._fill(node, size, n)
        if node is self._marker:
            row = self.rows[node]
            row.put(size, _polynomial(row.values[size]).left_shift(1))

    def _bits(self, value: Any) -> int:
        return _polynomial(value).height_bits()

    def _price(self, n: int, bits: int) -> Cost:
        """The degrees are taken to grow in step with the size."""
        degree = max((_polynomial(value).degree() for value in self._latest()), default=0)
        return super()._price(n, bits * (1 + degree * n // (self._filled + 1)))


def _polynomial(value: Any) -> flint.fmpz_poly:
    """An entry stays an integer until the marker has a part in it."""
    return flint.fmpz_poly(value)


class _Binomials(dict[int, list[Any]]):
    """The latest rows of Pascal's triangle."""

    def __missing__(self, top: int) -> list[Any]:
        if above := self.get(top - 1):
            half = [above[0], *map(add, above, above[1 : top // 2 + 1])]
        else:
            steps = range(top // 2)
            half = list(
                accumulate(steps, lambda c, i: c * (top - i) // (i + 1), initial=flint.fmpz(1))
            )
        if len(self) >= _KEPT_BINOMIALS:
            del self[next(iter(self))]
        return self.setdefault(top, half + half[: top + 1 - len(half)][::-1])
