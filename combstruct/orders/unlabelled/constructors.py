"""The constructors, apart from cycles. Wherever there is a choice, a larger child comes first."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import Any

from combstruct._caching import cached_property
from combstruct.orders.subsets import choice_count
from combstruct.orders.unlabelled.node import END, Child, Node, State, Step


class Union(Node):
    """One child, from each part in turn."""

    def first_state(self, left: int) -> State:
        return (left,)

    def steps(self, state: State) -> Iterator[Step]:
        (size,) = state
        for part in self.parts:
            if count := part.row.values[size]:
                yield count, part, size, 1, END

    def first_rank(self, size: int, branch: int) -> int:
        """Return the number of objects from the parts before `branch`."""
        return sum(part.row.values[size] for part in self.parts[:branch])


class Product(Node):
    """One child from every part. Without parts, it has one object, of its own size."""

    def first_state(self, left: int) -> State | None:
        return (left, 0) if self.parts else None if left else END

    def steps(self, state: State) -> Iterator[Step]:
        left, placed = state
        part = self.parts[placed]
        if placed + 1 < len(self.parts):
            for size in reversed(part.row.up_to(left)):
                yield part.row.values[size], part, size, 1, (left - size, placed + 1)
        elif left < len(part.row.values) and part.row.values[left]:
            yield part.row.values[left], part, left, 1, END


class Collection(Node):
    """A state is the size left, the fewest and most children to come, and their largest size."""

    def first_state(self, left: int) -> State | None:
        most, largest = (left if bound is None else bound for bound in (self.most, self.largest))
        return self.state(left, self.fewest, most, largest)

    def state(self, left: int, fewest: int, most: int, largest: int) -> State | None:
        """Return a state with its bounds made tight, so that equal states are counted once."""
        if not left:
            return END if fewest <= 0 <= most else None
        sizes, most = self.parts[0].row.sizes, min(most, left)
        below = bisect_right(sizes, min(largest, left))
        if not below or fewest > most or left > most * sizes[below - 1]:
            return None
        return left, max(fewest, 0), most, sizes[below - 1]


class Series(Collection):
    """A sequence of children."""

    def steps(self, state: State) -> Iterator[Step]:
        (left, fewest, most, largest), (part,) = state, self.parts
        for size in reversed(part.row.up_to(largest)):
            if (after := self.state(left - size, fewest - 1, most - 1, largest)) is not None:
                yield part.row.values[size], part, size, 1, after


class Multiset(Collection):
    """Children in no order. A step takes all those of the largest size, as many as it can first."""

    def steps(self, state: State) -> Iterator[Step]:
        (left, fewest, most, size), (part,) = state, self.parts
        greatest = min(left // size, most)
        choices = self._choices(size, greatest)
        # No smaller child can make up for those of the smallest size.
        least = greatest if size == part.row.sizes[0] else 1
        for copies in range(greatest, least - 1, -1):
            after = self.state(left - copies * size, fewest - copies, most - copies, size - 1)
            if after is not None and choices[copies]:
                yield choices[copies], part, size, copies, after

    def skipped(self, state: State) -> State | None:
        left, fewest, most, size = state
        return self.state(left, fewest, most, size - 1)

    def in_order(self, children: Sequence[Child]) -> Sequence[Child]:
        return sorted(children)

    def _choices(self, size: int, copies: int) -> list[Any]:
        """Return the ways to take 0, 1, ... children of one size, at least up to `copies`."""
        counts, kinds = self._known_choices.setdefault(size, [1]), self.parts[0].row.values[size]
        while (length := len(counts)) <= copies:
            counts[length : length + 1] = [choice_count(kinds, length, self.repeats, counts)]
        return counts

    @cached_property
    def _known_choices(self) -> dict[int, list[Any]]:
        return {}


class PowerSet(Multiset):
    """Distinct children in no order."""

    repeats = False
