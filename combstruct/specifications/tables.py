"""How many objects each node has of each size, or only whether it has any, and what that costs.

A product or a collection has a row for each number of blocks placed: the ways to finish, by the
number of labels left. Each row is the binomial convolution of a block's counts with the next row.
Rules refer to each other, so all rows grow together, one size at a time. A row lags behind by the
labels that the placed blocks must have taken, which is why its entries are known when needed.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from math import comb
from operator import add
from threading import RLock
from typing import Any, TypeAlias

from combstruct._costs import Cost, multiplication
from combstruct._integers import brief
from combstruct._libraries import flint
from combstruct.families.assemblies.family import Structures
from combstruct.orders.by_size import Row
from combstruct.orders.labelled.splits import SplitRanks, Splits
from combstruct.specifications.nodes import COLLECTIONS, Node

_Count: TypeAlias = "int | flint.fmpz | flint.fmpz_poly"

_FIRST_ESTIMATE = 16  # the size from which a table shows how it grows
_ENTRY = Cost(steps=4000, memory=64)

_FEW_TERMS = 8  # in a convolution, below which a whole row of binomials is not worth making
_KEPT_BINOMIALS = 4  # rows


class Blocks(Splits):
    """The rows of a product or a collection."""

    def __init__(self, node: Node, rows: Mapping[Node, Row]) -> None:
        self.r, self.ordered = int(node.kind == "Cycle"), node.kind != "Set"
        self.ranks = SplitRanks(self, self.weight, self.endings)
        self.rows = [rows[node]]
        # Without an upper bound, every later state is like the one with the fewest blocks.
        self._final = node.fewest if node.most is None else node.most
        self._node, self._of = node, rows
        self._lags: Sequence[int] = range(self._final + 1)
        if node.kind == "Prod":
            self._lags = [0, *accumulate(int(not part.may_be_empty) for part in node.parts)]

    def blocks_owed(self, placed: int) -> int:
        return max(self._node.fewest - placed, 0)

    def candidates(self, placed: int, left: int) -> Sequence[int]:
        if placed == self._node.most:
            return ()
        block, after = self.block_row(placed), self.row(placed + 1)
        if 4 * len(after.sizes) > len(block.sizes):
            return block.up_to(left)
        sizes = [left - later for later in reversed(after.up_to(left))]
        return [size for size in sizes if block.values[size]]

    def can_finish(self, placed: int, left: int) -> bool:
        return bool(self.row(placed).values[left])

    def weight(self, placed: int, size: int) -> int:
        return int(self.block_row(placed).values[size])

    def endings(self, placed: int, left: int) -> int:
        return int(self.row(placed).values[left])

    def row(self, placed: int) -> Row:
        return self.rows[min(placed, self._final)]

    def block_row(self, placed: int) -> Row:
        return self._of[self._node.part(placed)]

    def states_at(self, size: int) -> Iterator[tuple[int, int]]:
        """Yield the states that objects of `size` bring in, each after those that it needs."""
        count = min(self._final, size) + 1 if self._node.kind != "Prod" else self._final + 1
        self.rows += [Row() for _ in range(len(self.rows), min(count, self._final) + 1)]
        for placed in reversed(range(count)):
            if self._lags[placed] <= size:
                yield placed, size - self._lags[placed]

    def expected_terms(self, placed: int, n: int) -> int:
        """Guess how many products make up a row's entry at n."""
        if placed == self._node.most:
            return 0
        return min(
            row.expected_entries(n) for row in (self.block_row(placed), self.row(placed + 1))
        )

    def row_count(self, n: int) -> int:
        return 1 + (self._final if self._node.kind == "Prod" else min(self._final, n))


class Support:
    """Whether each node has an object of each size, which is all that a listing needs to know."""

    def __init__(self, nodes: Sequence[Node], components: Mapping[str, Structures]) -> None:
        self._nodes, self._components = nodes, components
        self.rows = {node: Row() for node in nodes}
        kinds = ("Prod", *COLLECTIONS)
        self.blocks = {node: Blocks(node, self.rows) for node in nodes if node.kind in kinds}
        self._filled, self._lock = 0, RLock()

    def reach(self, n: int) -> None:
        """Fill the tables up to size n."""
        if self.reaches(n):
            return
        with self._lock:
            self._require(n)
            while (size := self._filled) <= n:
                for node in self._nodes:
                    self._fill(node, size, n)
                self._filled = size + 1
                if size >= _FIRST_ESTIMATE and size.bit_count() == 1:
                    self._require(n)

    def reaches(self, n: int) -> bool:
        return n < self._filled

    def at(self, node: Node, size: int) -> int:
        return int(self.rows[node].values[size])

    def _fill(self, node: Node, size: int, n: int) -> None:
        if blocks := self.blocks.get(node):
            for placed, left in blocks.states_at(size):
                ends = int(not left and not blocks.blocks_owed(placed))
                blocks.row(placed).put(left, ends + self._convolution(blocks, placed, left))
        elif node.kind == "Union":
            self.rows[node].put(
                size, self._sum([self.rows[each].values[size] for each in node.parts])
            )
        elif node.kind == "Component":
            self.rows[node].put(size, size and self._structures(node, size, n))
        else:
            self.rows[node].put(size, int(size == (node.kind == "Atom")))

    def _sum(self, values: list[_Count]) -> _Count:
        return any(values)

    def _structures(self, node: Node, size: int, n: int) -> _Count:
        return bool(self._components[node.rule][size])

    def _convolution(self, blocks: Blocks, placed: int, left: int) -> _Count:
        return next(blocks.next_sizes(placed, left), None) is not None

    def _cost(self, n: int) -> Cost:
        rows = len(self.rows) + sum(blocks.row_count(n) - 1 for blocks in self.blocks.values())
        return Cost(rows * n * _ENTRY.steps, rows * n * _ENTRY.memory)

    def _require(self, n: int) -> None:
        self._cost(n).require(lambda: f"a table of the specification up to {brief(n)} labels")


class Counts(Support):
    """The exact numbers, as FLINT's integers.

    A number that the union `marker` has a part in is a polynomial, whose exponents say how often.
    """

    def __init__(
        self, nodes: Sequence[Node], components: Mapping[str, Structures], marker: Node | None
    ) -> None:
        super().__init__(nodes, components)
        self._marker = marker
        self._largest_weight = 0  # in bits
        self._binomials = _Binomials()

    def _fill(self, node: Node, size: int, n: int) -> None:
        super()._fill(node, size, n)
        if node is self._marker:
            row = self.rows[node]
            row.put(size, flint.fmpz_poly(row.values[size]).left_shift(1))

    def _sum(self, values: list[_Count]) -> _Count:
        return sum(values)

    def _structures(self, node: Node, size: int, n: int) -> _Count:
        weight = self._components[node.rule][size].cardinality()
        if weight.bit_length() > 2 * self._largest_weight:
            # A component can grow in any way, so its leaps are priced before they are multiplied.
            self._price(n, weight.bit_length() * (n // size)).require(
                lambda: f"a table of the blocks of {node.rule} up to {brief(n)} labels"
            )
            self._largest_weight = weight.bit_length()
        return flint.fmpz(weight)

    def _convolution(self, blocks: Blocks, placed: int, left: int) -> _Count:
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
        if self._filled <= _FIRST_ESTIMATE:
            return super()._cost(n)
        bits = max((value.height_bits() - 1 for value in self._latest()), default=0)
        return self._price(n, bits * n // self._filled)

    def _latest(self) -> list[flint.fmpz_poly]:
        filled = (row for row in self.rows.values() if row.sizes)
        return [flint.fmpz_poly(row.values[row.sizes[-1]]) for row in filled]

    def _price(self, n: int, bits: int) -> Cost:
        """The degrees are taken to grow in step with the size."""
        degree = max((value.degree() for value in self._latest()), default=0)
        bits *= 1 + degree * n // (self._filled + 1)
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


class _Binomials(dict[int, list["flint.fmpz"]]):
    """The latest rows of Pascal's triangle."""

    def __missing__(self, top: int) -> list[flint.fmpz]:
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
