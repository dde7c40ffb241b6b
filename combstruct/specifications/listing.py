"""The tuned listing of a specification, which needs no count and no deep recursion.

A term is written from left to right. What is still to be written is a linked list of *tasks*, each
a node with its labels. The first task is opened by each of its *steps* in turn, and a stack
remembers the ways that remain. That is the order of the ranks.

A task is *small* if it has few objects. Their codes are then listed once for its size, and
relabelled as its *pool*. When only small tasks remain, `itertools` joins their pools.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, product, repeat
from operator import add, itemgetter
from typing import NamedTuple

from combstruct.orders.labelled.labellings import Labellings, consecutive
from combstruct.orders.labelled.listing import blocks_from
from combstruct.orders.labelled.splits import Splits
from combstruct.specifications.codes import Code, Head, Patterns, blocks_opening, joined
from combstruct.specifications.grammar import Grammar, Part
from combstruct.specifications.nodes import Node

Labels = Sequence[int]
Pool = Sequence[Code]

_SMALL_SIZE = 16
_LARGEST_POOL = 256
_KEPT_POOLS = 1024
_DEEPEST = 12  # listings of pools inside one another, each a few Python frames deep
_BATCH_CELLS = 2**12  # in the whole codes that make one step
_LONG = 32  # labels, past which the first labelling is made on its own


class _Step(NamedTuple):
    """Any of the `openings` of a code, and then `parts` of `sizes` with any of the `labellings`."""

    openings: Sequence[Code]
    parts: Sequence[Node] = ()
    sizes: Sequence[int] = ()
    labellings: Iterable[Sequence[Labels]] = ((),)


def _steps(grammar: Grammar, node: Node, labels: Labels, first: int = 0) -> Iterator[_Step]:
    """Yield the steps of a node, from its branch or structure number `first`."""
    size, support = len(labels), grammar.support
    if node.kind == "Union":
        for branch, part in enumerate(node.parts[first:], first):
            if support.at(part, size):
                yield _Step([node.branch_opening(branch)], [part], [size], [[labels]])
    elif node.kind == "Component":
        structures = grammar.components[node.rule][size].objects_from(first)
        yield from _in_steps(map(node.block_code, repeat(labels), structures), size)
    elif splits := support.blocks.get(node):
        for sizes in splits.listed(size):
            yield from _steps_with(node, splits, labels, sizes, 0)
    elif not first:
        yield _Step([node.leaf_code(labels)])


def _steps_after(grammar: Grammar, node: Node, labels: Labels, rank: int) -> Iterator[_Step]:
    """Yield the steps that follow the way in which the object at `rank` opens."""
    size = len(labels)
    if splits := grammar.support.blocks.get(node):
        first, labelling, _ = grammar.blocks_at(node, size, rank)
        for sizes, start in zip(
            splits.listed(size, first), chain([labelling + 1], repeat(0)), strict=False
        ):
            yield from _steps_with(node, splits, labels, sizes, start)
    else:
        last = grammar.branch_at(node, size, rank)[0] if node.parts else rank
        yield from _steps(grammar, node, labels, last + 1)


def _steps_with(
    node: Node, splits: Splits, labels: Labels, sizes: Sequence[int], start: int
) -> Iterable[_Step]:
    """Return the steps of a product or a collection with these sizes, from a labelling on."""
    opening, parts = blocks_opening(node.kind, len(sizes)), node.first_parts(len(sizes))
    if len(sizes) > 1 and all(part.kind == "Atom" and part.rule == "Z" for part in node.parts):
        # Each block's code is its one label, so a labelling is the rest of the code.
        atoms = blocks_from(Labellings(splits, sizes), labels, start, itemgetter(0))
        return _in_steps(map(add, repeat(opening), atoms), len(sizes))
    labellings = chain.from_iterable(_labellings(splits, labels, sizes, start))
    return [_Step([opening], parts, sizes, labellings)]


def _in_steps(codes: Iterator[Code], size: int) -> Iterator[_Step]:
    """Yield steps of whole codes, each on `size` labels."""
    while batch := list(islice(codes, _BATCH_CELLS // size + 1)):
        yield _Step(batch)


def _labellings(
    splits: Splits, labels: Labels, sizes: Sequence[int], start: int
) -> Iterator[Iterable[Sequence[Labels]]]:
    """Yield the labellings from rank `start` on, if there are any, in groups."""
    if not start and len(labels) > _LONG:
        # Most nodes on the way down a deep term never get past this one, so long blocks stay
        # slices of a range, and nothing is prepared for the others.
        yield [
            [block if len(block) > _LONG else tuple(block) for block in consecutive(labels, sizes)]
        ]
        start = 1
    yield blocks_from(Labellings(splits, sizes), labels, start)


class _Task(NamedTuple):
    node: Node
    labels: Labels
    rest: _Task | None
    all_small: bool
    """Whether this task and all the rest are small."""


class _Fork(NamedTuple):
    opening: Code
    pending: _Task


_Ways = Iterator[_Fork | Iterable[Code]]
"""Each way to go on, or at once all the codes that some of them lead to."""


def codes_from(grammar: Grammar, first: Part) -> Iterator[Code]:
    """List the codes of a node on its labels, from a valid rank to the end."""
    grammar.support.reach(len(first.labels))
    grammar.counts.reach(len(first.labels) if first.rank else min(len(first.labels), _SMALL_SIZE))
    return _Listing(grammar, 0).codes(first)


class _Listing:
    def __init__(self, grammar: Grammar, depth: int) -> None:
        self._grammar, self._depth = grammar, depth
        self._written: list[Head | int] = []
        self._pool = lru_cache(_KEPT_POOLS)(self._make_pool)

    def codes(self, first: Part) -> Iterator[Code]:
        return chain.from_iterable(self._groups(first))

    def _groups(self, first: Part) -> Iterator[Iterable[Code]]:
        written = self._written
        if first.rank:
            stack = self._descend(first)
            yield [tuple(written)]
        else:
            stack = [(self._ways(_steps(self._grammar, first.node, first.labels), None), 0)]
        while stack:
            ways, length = stack[-1]
            del written[length:]
            way = next(ways, None)
            if way is None:
                stack.pop()
            elif isinstance(way, _Fork):
                written += way.opening
                stack.append((self._ways(self._steps(way.pending), way.pending.rest), len(written)))
            else:
                yield way

    def _descend(self, first: Part) -> list[tuple[_Ways, int]]:
        """Write the object at a rank, and return the stack of the ways that come after it."""
        stack, ranks = [], [first.rank]
        task = self._pushed([first.node], [first.labels], None)
        while task:
            part = Part(task.node, task.labels, ranks.pop())
            later = self._ways(_steps_after(self._grammar, *part), task.rest)
            stack.append((later, len(self._written)))
            opening, parts = self._grammar.opened(*part)
            self._written += opening
            ranks += [inner.rank for inner in reversed(parts)]
            nodes, blocks = [inner.node for inner in parts], [inner.labels for inner in parts]
            task = self._pushed(nodes, blocks, task.rest)
        return stack

    def _steps(self, task: _Task) -> Iterable[_Step]:
        if self._is_small(task.node, len(task.labels)):
            return [_Step(self._pool(task.node, task.labels))]
        return _steps(self._grammar, task.node, task.labels)

    def _ways(self, steps: Iterable[_Step], rest: _Task | None) -> _Ways:
        for step in steps:
            if (not rest or rest.all_small) and all(map(self._is_small, step.parts, step.sizes)):
                yield self._finished(step, rest)
                continue
            for blocks in step.labellings:
                if pending := self._pushed(step.parts, blocks, rest):
                    yield from map(_Fork, step.openings, repeat(pending))

    def _finished(self, step: _Step, rest: _Task | None) -> Iterable[Code]:
        """List the codes that end with a step and the rest, which are all small."""
        written = tuple(self._written)
        starts, ends = [written + opening for opening in step.openings], self._pools(rest)
        if step.parts[1:] and set(map(self._grammar.counts.at, step.parts, step.sizes)) == {1}:
            middles = self._relabelled(step)
            if not ends:
                return map(starts[0].__add__, middles)
            pieces = (product(starts, [middle], *ends) for middle in middles)
        else:
            pools = (map(self._pool, step.parts, blocks) for blocks in step.labellings)
            pieces = (product(starts, *middle, *ends) for middle in pools)
        return joined(chain.from_iterable(pieces), len(step.parts) + len(ends))

    def _relabelled(self, step: _Step) -> Iterator[Code]:
        """List the blocks of a step in which only the labels vary, from one pattern for all."""
        blocks = consecutive(range(sum(step.sizes)), step.sizes)
        code = tuple(chain.from_iterable(pool[0] for pool in map(self._pool, step.parts, blocks)))
        return Patterns([code]).first_on_each(step.labellings, len(blocks))

    def _pools(self, task: _Task | None) -> list[Pool]:
        """Return the pools of small tasks, with each run of lone codes joined."""
        pools: list[Pool] = []
        lone: list[Head | int] = []
        while task:
            if len(pool := self._pool(task.node, task.labels)) == 1:
                lone += pool[0]
            else:
                pools += [[tuple(lone)], pool] if lone else [pool]
                lone = []
            task = task.rest
        return [*pools, [tuple(lone)]] if lone else pools

    def _pushed(
        self, parts: Sequence[Node], blocks: Sequence[Labels], rest: _Task | None
    ) -> _Task | None:
        for node, labels in zip(reversed(parts), reversed(blocks), strict=True):
            all_small = (not rest or rest.all_small) and self._is_small(node, len(labels))
            rest = _Task(node, labels, rest, all_small)
        return rest

    def _is_small(self, node: Node, size: int) -> bool:
        is_short = size <= _SMALL_SIZE and self._depth < _DEEPEST
        return is_short and self._grammar.counts.at(node, size) <= _LARGEST_POOL

    def _make_pool(self, node: Node, labels: Labels) -> Pool:
        size, kept = len(labels), self._grammar.patterns
        if (node, size) not in kept:
            inner = _Listing(self._grammar, self._depth + 1)
            kept[node, size] = Patterns(list(inner.codes(Part(node, range(size), 0))))
        return kept[node, size].on(labels)
