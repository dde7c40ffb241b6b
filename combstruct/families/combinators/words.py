"""The words that a user's rule allows."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex

from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._foreign import items
from combstruct._integers import as_size, brief, counted
from combstruct._warnings import warn_caller
from combstruct.families.combinators.product import ProductRows, member_of
from combstruct.families.protocol.family import Family, T
from combstruct.families.protocol.listed import PositionRows, as_given, as_part
from combstruct.families.protocol.rows import RowForm
from combstruct.families.protocol.values import passed_on, require_function
from combstruct.orders.batches import Rows
from combstruct.orders.machine.steps import Step, StepMachine, StepOrder
from combstruct.orders.order import Mapped, Order
from combstruct.orders.packing import flattened, have_length
from combstruct.orders.products import Product
from combstruct.orders.words import Word, WordOrder
from combstruct.weights.parts import Parts, Ways

if TYPE_CHECKING:
    from combstruct.weights.recursion import Recursion


class Words(Family[tuple[T, ...]]):
    """The tuples of letters that a rule allows, in lexicographic order.

    The rule reads a word from the left, and passes from state to state. Counting, ranking and
    sampling take time in proportion to the states and their transitions.

    Args:
        letters: The alphabet in its order, as a family or a sequence of distinct items.
        length: The number of letters in a word.
        start: The state before the first letter. A state is any hashable value.
        step: A function of a state, a place counted from 0, and a letter. It returns the next
            state, or None to forbid the letter. By default, every letter is allowed.
        accept: A function that says whether a word may end in a state. By default, it always may.

    >>> from combstruct import Words
    >>> no_two_ones = Words((0, 1), 3, step=lambda last, place, bit: None if last and bit else bit)
    >>> print(*no_two_ones)
    (0, 0, 0) (0, 0, 1) (0, 1, 0) (1, 0, 0) (1, 0, 1)
    """

    letters: Family[T]
    length: int
    start: Hashable
    step: Step | None
    accept: Callable[[Any], object] | None
    object_type = tuple
    has_object_rows = False

    def __init__(
        self,
        letters: Iterable[T],
        length: SupportsIndex,
        *,
        start: Hashable = None,
        step: Callable[[Any, int, T], Hashable] | None = None,
        accept: Callable[[Any], object] | None = None,
    ) -> None:
        for name, function in {"step": step, "accept": accept}.items():
            if function is not None:
                require_function(function, name)
        try:
            hash(start)
        except TypeError:
            raise TypeError(
                f"a state must be hashable, but start is {brief(start)}; use a tuple or a frozenset"
            ) from None
        length = as_size(length, "length")
        family = as_part(letters, "letters")
        self._set(letters=family, _given_letters=as_given(family))
        self._set(length=length, label_count=length)
        # A worker that is sent a slice would have to count all the states again.
        self._set(start=start, step=step, accept=accept, is_light=step is None)

    @cached_property
    def has_rows(self) -> bool:
        return self.letters.cardinality() < 2**63

    @cached_property
    def _order(self) -> Order[tuple[T, ...]]:
        if self._is_free:
            require_labels(lambda: f"one object of {brief(self)}", self.length)
            return Product([self.letters._order] * self.length, self.length)
        return Mapped(self._positions, self._spelled, self._positions_of, self._listed_from)

    @property
    def _is_free(self) -> bool:
        return self.step is None and self.accept is None

    @cached_property
    def _positions(self) -> StepOrder[Hashable]:
        step = self._step or (lambda state, place, letter: ())
        accept = (lambda state: self._accepts(self.start)) if self.step is None else self._accepts
        request = f"a table of the states of {brief(self)}"
        return StepOrder(
            StepMachine(self._alphabet, self.length, self.start, step, accept, request)
        )

    @cached_property
    def _step(self) -> Step | None:
        return _watched(self.step) if self.step and self.start is None else self.step

    @cached_property
    def _alphabet(self) -> tuple[T, ...]:
        require_labels(lambda: f"the alphabet of {brief(self)}", self.letters.cardinality())
        return tuple(self.letters)

    def _accepts(self, state: Hashable) -> bool:
        return self.accept is None or bool(self.accept(state))

    def _spelled(self, positions: Word) -> tuple[T, ...]:
        return tuple(map(self._alphabet.__getitem__, positions))

    def _positions_of(self, word: tuple[T, ...]) -> Word:
        return list(map(self.letters.rank_of, word))

    def _listed_from(self, start: int) -> Iterator[tuple[T, ...]]:
        return self._positions.spelled_from(start, self._alphabet)

    @cached_property
    def _is_fixed(self) -> bool:
        return self.letters._is_fixed

    def _member(self, value: object) -> tuple[T, ...]:
        given = value if isinstance(value, str) else items(value, "a word")
        if len(given) != self.length:
            raise ValueError(f"it has {counted(len(given), 'letter')}, not {self.length}")
        places = enumerate(given)
        word = tuple([member_of(self.letters, x, "letter at place", i) for i, x in places])
        state, step = self.start, self._step
        for place, letter in enumerate(word):
            if step and (state := passed_on(step, state, place, letter)) is None:
                raise ValueError(f"step forbids {brief(letter)} at place {place}")
        if not passed_on(self._accepts, state):
            raise ValueError(f"it ends in the state {brief(state)}, which is not accepted")
        return word

    def _ways(self) -> Ways:
        def arguments(step: tuple[Hashable, int, int]) -> tuple[Hashable, int, T]:
            state, place, position = step
            return state, place, self._alphabet[position]

        return {"step": Parts(self._steps_of, self._by_steps, arguments)}

    def _steps_of(self, word: tuple[T, ...]) -> list[tuple[Hashable, int, int]]:
        """Without a rule, the state stays at `start`."""
        steps, state = [], self.start
        for place, letter in enumerate(word):
            steps.append((state, place, self.letters.rank_of(letter)))
            state = self._step(state, place, letter) if self._step else state
        return steps

    def _by_steps(self) -> Recursion[tuple[T, ...]]:
        from combstruct.weights.steps import Steps

        def moves(place: int, state: Hashable) -> Mapping[int, Hashable]:
            if self.step is None:
                return dict.fromkeys(range(len(self._alphabet)), state)
            return self._positions.machine.moves(place, state)

        request = f"a table of the steps of {brief(self)}"
        return Steps(self.length, self.start, moves, self._accepts, self._spelled, request)

    def _row_form(self) -> RowForm[tuple[T, ...]]:
        if not self.has_rows:
            return super()._row_form()
        letter = PositionRows(self.letters)
        if self._is_free:
            return ProductRows(self, [letter] * self.length)
        return LetterRows(self, self._positions, letter)


def _watched(step: Step) -> Step:
    """Warn once if a rule that has no start returns False, which may be NumPy's."""
    has_warned = False

    def watched(state: object, place: int, letter: object) -> Hashable:
        nonlocal has_warned
        after = step(state, place, letter)
        if type(after).__name__ in ("bool", "bool_") and not (after or has_warned):
            warn_caller(
                f"step returned False for {brief(letter)} at place {place}, but only None forbids "
                "a letter; if False is meant as a state, give a start"
            )
            has_warned = True
        return after

    return watched


class LetterRows(RowForm[tuple[T, ...]]):
    """A word's row holds the position of each letter, which is the letter's row in `letter`."""

    def __init__(self, family: Family[tuple[T, ...]], words: WordOrder, letter: RowForm[T]) -> None:
        super().__init__(family, words)
        self._letter = letter

    def row(self, member: tuple[T, ...]) -> Sequence[int]:
        return flattened(map(self._letter.row, member))

    def value(self, row: list[int]) -> object:
        return [self._letter.value([position]) for position in row]

    def packed(self, objects: Sequence[object]) -> Rows | None:
        if not have_length(objects, self.width):
            return None
        letters = self._letter.packed(flattened(objects))
        return None if letters is None else letters.reshape(len(objects), self.width)

    def objects(self, rows: Rows) -> list[tuple[T, ...]]:
        if not rows.size:
            return super().objects(rows)
        return list(zip(*[iter(self._letter.objects(rows))] * self.width, strict=True))
