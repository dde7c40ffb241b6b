"""One call of `best` or `weighted`: its checked arguments, and its route to an answer.

The route is the family's recursion for that kind of part if it has one, and otherwise a listing.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import islice
from typing import Any, Generic, TypeVar

from combstruct import limits
from combstruct._caching import cached_property
from combstruct._costs import require_labels
from combstruct._integers import brief, counted
from combstruct.families.protocol.definition import shown
from combstruct.families.protocol.family import Family, View
from combstruct.families.protocol.listed import on_copies
from combstruct.families.protocol.values import require_function
from combstruct.weights.listing import Listing, products
from combstruct.weights.meter import Progress
from combstruct.weights.parts import WHOLE, Use, Values
from combstruct.weights.solving import Solver

T = TypeVar("T", covariant=True)

_LABELS_LISTED_INSTEAD = 2**22  # of a recursion that is refused; to find more would delay the error


class Weighing(Generic[T]):
    """`functions` has what was given for each keyword, with that for whole objects first."""

    def __init__(
        self, family: Family[T], functions: Mapping[str, Any], use: Use, progress: Progress | None
    ) -> None:
        self.family, self._use, self._progress = family, use, progress
        self._method = "weighted" if use == "weight" else "best"
        ways = {next(iter(functions)): WHOLE, **family._ways()}
        choices = _either(list(ways))
        given = [way for way, function in functions.items() if function is not None]
        if len(given) != 1:
            found = " and ".join(f"{way}=" for way in given) or "none"
            raise TypeError(f"{self._method}() takes one function, as {choices}, but got {found}")
        self.way, self.given = given[0], functions[given[0]]
        if self.way not in ways:
            raise TypeError(f"{self.way}= does not apply to {brief(family)}; use {choices}")
        if progress is not None:
            require_function(progress, "progress")
        self._parts, function = ways[self.way], self.given
        if isinstance(function, str) and self._parts.named:
            function = self._parts.named(function)
        elif isinstance(function, str) and self.way == "edge":
            raise TypeError(f"edge must be a function, since {brief(family)} has no attributes")
        require_function(function, self.way)
        guarded = on_copies(function, family) if self._parts is WHOLE else function
        self.values = Values(guarded, self.way, self._parts, use)

    def call(self) -> str:
        return f"{brief(self.family)}.{self._method}({self.way}={shown(self.given)})"

    def best(self, count: int) -> list[tuple[T, Any]]:
        if not count:
            return []
        try:
            self.require_room(count)
        except limits.LimitError:  # A large count may only mean all of them.
            self.require_room(count := min(count, self.family.cardinality()))
        return self.route.best(count, self._use == "minimize")

    def weight(self, value: object) -> tuple[Any, bool]:
        """Return the weight of an object in any range, and whether a float went into it."""
        factors = self.values.of_object(self.family._required_member(value))
        ring, weights = products([factors])
        return ring.value(weights[0]), float in set(map(type, factors))

    def require_room(self, count: int) -> None:
        labels = self.family._label_cost * count * (self.family.label_count + 4) // 4
        require_labels(lambda: f"a list of {counted(count)} from {self.call()}", labels)

    def why_zero(self) -> str:
        if self.family:
            return "the total weight is 0"
        return f"the family is empty{self.family._because()}"

    @cached_property
    def route(self) -> Solver[T] | Listing[T]:
        if (recursion := self._parts.recursion_for(self._use)) is None:
            return self._listing()
        try:
            return Solver(recursion(), self.values, self.call, self._progress)
        except limits.LimitError:
            # A family may have too many states or subsets, and yet few objects.
            few = _LABELS_LISTED_INSTEAD // (self.family.label_count + 1)
            with suppress(limits.LimitError):
                if few > self.family.label_count and not list(islice(self.family, few, few + 1)):
                    return self._listing()
            raise

    def _listing(self) -> Listing[T]:
        family = self.family
        try:
            size = family.cardinality()
        except limits.LimitError as refusal:  # A filter is counted by listing.
            if faster := self._faster():
                refusal.args = (f"{refusal}. {faster}",)
            raise
        instead = self._faster() or "For an estimate, loop over a random sample"
        limits.require(lambda: f"the listing for {self.call()}", instead, objects=size)
        fast_rows = getattr(self.given, "fast_rows", None) if self._parts is WHOLE else None
        on_rows: Callable[..., Any] | None = fast_rows(family) if fast_rows else None
        return Listing(family, size, family.label_count, self.values, on_rows, self._progress)

    def _faster(self) -> str:
        """Name the ways that list nothing, for this family or for the one that it is taken from."""
        whole: Family[object] = self.family
        while isinstance(whole, View):
            whole = whole._whole
        ways = [way for way, parts in whole._ways().items() if parts.recursion_for(self._use)]
        where = "" if whole is self.family else f" to {brief(whole)} itself"
        return f"Give the function{where} as {_either(ways)}, which lists nothing" if ways else ""


def _either(ways: list[str]) -> str:
    *others, last = (f"{way}=" for way in ways)
    return f"{', '.join(others)} or {last}" if others else last
