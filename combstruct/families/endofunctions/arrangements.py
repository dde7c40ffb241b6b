"""The permutations of a user's own items. A row holds the position of each entry, from 0."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import permutations

from combstruct._caching import cached_property
from combstruct._foreign import items
from combstruct._integers import brief, counted
from combstruct.families.combinators.words import LetterRows
from combstruct.families.partitions import arguments
from combstruct.families.partitions.arguments import item_counts, keys_unless_counts, places_of
from combstruct.families.protocol.family import Family
from combstruct.families.protocol.listed import PositionRows, as_part
from combstruct.families.protocol.rows import RowForm
from combstruct.families.protocol.values import are_fixed
from combstruct.objects import Permutation
from combstruct.objects.base import unchecked
from combstruct.orders.batches import Rows, Run
from combstruct.orders.coded import CodedOrder
from combstruct.orders.order import Mapped, Order
from combstruct.orders.packing import spelled_rows
from combstruct.orders.permutations.order import PermutationOrder
from combstruct.orders.sequences import END, Sequences, State, Step, joined
from combstruct.orders.shuffles import Shuffles
from combstruct.orders.words import Word, WordOrder
from combstruct.weights.parts import Parts

Arranged = tuple[Hashable, ...]

_FEW_KINDS = 100  # of items, up to which a state for each place is cheap


class OwnItems:
    """Goes between tuples of the items and the `words` that permute 1..n. Repeats need no words."""

    def __init__(self, given: object) -> None:
        self._copies = item_counts(keys_unless_counts(given))
        self.ground = arguments.with_copies(self._copies, "a permutation")
        self.given = given if isinstance(given, range) else self.ground
        self.repeat = len(self._copies) < len(self.ground)
        self._letters = tuple(self._copies)
        self._places = {item: place for place, item in enumerate(self._letters)}
        self.are_fixed = are_fixed(self._letters)

    def refuse_options(self, names: Sequence[str]) -> None:
        repeated = next(item for item, copies in self._copies.items() if copies > 1)
        for name in names:
            raise ValueError(
                f"{name} needs distinct items: {brief(repeated)} is repeated, "
                "so an arrangement does not say which copy goes where, and has no cycles"
            )

    def label(self, item: object) -> int:
        return next(places_of([item], "forbidden", self._places)) + 1

    def images(self, arranged: Arranged) -> Permutation:
        return unchecked(Permutation)([self._places[item] + 1 for item in arranged])

    def arranged(self, value: object) -> Arranged:
        """Return `value` as a tuple of the very items, or raise why it is no arrangement."""
        given = [*value] if isinstance(value, str) else items(value, "a permutation")
        arranged = tuple([self._letters[place] for place in places_of(given, "it", self._places)])
        arguments.require_copies(arranged, self._copies)
        return arranged

    def order(self, words: WordOrder) -> Order[Arranged]:
        first = int(not self.repeat)
        words, letters = words if first else self._shuffles, (None,) * first + self._letters

        def listing(start: int) -> Iterator[Arranged]:
            if not words.n or (words == PermutationOrder(words.n, None, 0) and not start):
                return permutations(self.ground)
            if self.repeat and len(self._letters) <= _FEW_KINDS:
                return joined(_Arrangements(self._copies).pieces(spelled(words.unrank(start))))
            return spelled_rows(map(Run.rows, words.runs_from(start)), letters)

        def word(arranged: Arranged) -> Word:
            return [self._places[item] + first for item in arranged]

        def spelled(word: Word) -> Arranged:
            return tuple(map(letters.__getitem__, word))

        return Mapped(words, spelled, word, listing)

    def rows(self, family: Family[Arranged], words: WordOrder) -> RowForm[Arranged]:
        letter = PositionRows(as_part(self._letters, "the items"))
        return LetterRows(family, self._shuffles if self.repeat else _FromZero(words), letter)

    @cached_property
    def _shuffles(self) -> Shuffles:
        places = tuple(map(self._places.__getitem__, self.ground))
        return Shuffles(places, lambda: f"arranging {counted(len(places), 'item')}")

    def ways(self) -> dict[str, Parts]:
        """An edge leads from an item to the entry in its place. Repeated items have no cycles."""
        edges = Parts(lambda x: list(zip(self.ground, x, strict=True)), arguments=tuple)
        sizes = Parts(lambda x: list(map(len, self.images(x).cycles)))
        return {"edge": edges} if self.repeat else {"edge": edges, "size": sizes}


class _Arrangements(Sequences[Hashable]):
    """Lists tuples faster than rows would. A state has the copies of each item that are left."""

    def __init__(self, copies: Mapping[Hashable, int]) -> None:
        self._items, self.start = list(copies), tuple(copies.values())
        self.longest, self.request = sum(self.start), "listing arrangements"

    def steps(self, state: State) -> Iterator[Step[Hashable]]:
        left = sum(state)
        for at, own in enumerate(state):
            if own == left:
                yield (self._items[at],) * own, END
            elif own:
                yield (self._items[at],), (*state[:at], own - 1, *state[at + 1 :])


class _FromZero(CodedOrder):
    """The permutations of an order, with 1 taken from each image."""

    def __init__(self, images: WordOrder) -> None:
        super().__init__(images, images.n, max(images.n - 1, 0))

    def word(self, code: Word) -> Word:
        return [image - 1 for image in code]

    def code(self, word: Word) -> Word:
        return [position + 1 for position in word]

    def words(self, codes: Rows, shared: int) -> Rows:
        return (codes - 1).astype(self.dtype, copy=False)

    def codes(self, words: Rows) -> Rows:
        return words.astype(self.source.dtype) + 1
