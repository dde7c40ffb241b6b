"""The parts that an object's score or weight is made from, and a user's values for them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from math import inf, isfinite
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from combstruct._foreign import native
from combstruct._integers import brief

if TYPE_CHECKING:
    from combstruct.weights.recursion import Recursion

Part = Any
"""A block, a size, a pair of labels, or a state with a place and the position of a letter."""
Use = Literal["weight", "maximize", "minimize"]

_REAL = int, Fraction, float


class Parts(NamedTuple):
    """One way to take the objects of a family apart."""

    of: Callable[[Any], Sequence[Part]]
    """Gives the parts of a member."""
    recursion: Callable[[], Recursion[Any]] | None = None
    """Gives the method that lists nothing, if there is one."""
    arguments: Callable[[Part], Sequence[object]] | None = None
    """Gives what a user's function receives for a part, if not just the part."""
    named: Callable[[str], Callable[..., object]] | None = None
    """Gives the function that a string stands for, if strings stand for any."""
    can_rank: bool = True
    """Whether the recursion finds the best objects too."""


Ways = Mapping[str, Parts]
"""The parts that a family's objects have, by the keyword of `best` and `weighted`."""


class Values:
    """What a user's function gives for parts, as checked values. `name` is its keyword.

    The function is never called inside `map` or a generator, which would hide its `StopIteration`.
    """

    def __init__(self, function: Callable[..., Any], name: str, parts: Parts, use: Use) -> None:
        self._name, self._use = name, use
        self._arguments = arguments = parts.arguments or (lambda part: [part])
        self._call = (lambda part: function(*arguments(part))) if parts.arguments else function
        self._known: dict[Hashable, Any] = {}
        self._table: tuple[Callable[[Part], int], list[Any]] | None = None
        self.has_floats = False
        self._no_chance = ""

    def __len__(self) -> int:
        return len(self._known)

    def __getitem__(self, part: Part) -> Any:
        """Return the value of a part, and call the function only the first time."""
        if self._table is not None:
            position, values = self._table
            return values[position(part)]
        if part not in self._known:
            self._known[part] = self._checked(part, self._call(part))
        return self._known[part]

    def of_all(self, parts: Sequence[Part]) -> list[Any]:
        """Return the values of distinct parts, without remembering them."""
        call, known = self._call, self._known
        if known:
            return self.checked(parts, [known[x] if x in known else call(x) for x in parts])
        return self.checked(parts, [call(part) for part in parts])

    def settle(self, position: Callable[[Part], int], values: list[Any]) -> None:
        """Take the values of all parts, each at its position, which is smaller than a dict."""
        self._table = position, values

    def checked(self, parts: Sequence[Part], values: list[Any]) -> list[Any]:
        """Return what was given for each part in Python's own numbers, or raise what is wrong."""
        kinds = set(map(type, values))
        is_plain = kinds == {int} or (kinds == {float} and isfinite(sum(values)))
        if is_plain and (self._use != "weight" or self._no_chance or min(values) >= 0):
            self.has_floats |= float in kinds
            return values
        return list(map(self._checked, parts, values))

    def require_chances(self) -> None:
        """Raise unless all weights so far can be chances."""
        if self._no_chance:
            raise ValueError(f"cannot sample: {self._no_chance}")

    def _checked(self, part: Part, given: Any) -> Any:
        value = given if type(given) in _REAL else _plain(given)
        if type(value) is float:
            if isfinite(value):
                self.has_floats = True
            elif value != {"maximize": -inf, "minimize": inf}.get(self._use):
                raise ValueError(f"{self._gave(part, given)}; {_TO_FORBID[self._use]}")
        if type(value) in _REAL:
            if self._use == "weight" and value < 0 and not self._no_chance:
                self._no_chance = f"{self._gave(part, given)}, which is negative"
        elif self._use != "weight":
            kinds = "an integer, a fraction or a float"
            raise TypeError(f"{self._gave(part, given)}, but a score must be {kinds}")
        elif isinstance(value, str | bytes | tuple | list) or not hasattr(value, "__mul__"):
            kinds = "a number or a polynomial"
            raise TypeError(f"{self._gave(part, given)}, but a weight must be {kinds}")
        elif not self._no_chance:
            self._no_chance = f"{self._gave(part, given)}, which is no integer, fraction or float"
        return value

    def _gave(self, part: Part, value: object) -> str:
        return f"{self._name}({', '.join(map(brief, self._arguments(part)))}) is {brief(value)}"


_TO_FORBID = {
    "weight": "a weight must be finite, and 0 forbids",
    "maximize": "a score must be finite, or -inf to forbid",
    "minimize": "a score must be finite, or inf to forbid",
}


def _plain(value: Any) -> Any:
    value = float(value) if isinstance(value, float) else native(value)
    return int(value) if isinstance(value, int) else value


def by_blocks(blocks: Callable[[Any], Iterable[Sequence[Hashable]]]) -> dict[str, Parts]:
    """Return the ways for objects that have these blocks."""
    return {
        "block": Parts(lambda member: list(map(tuple, blocks(member)))),
        "size": Parts(lambda member: list(map(len, blocks(member)))),
    }
