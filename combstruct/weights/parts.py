"""The parts that an object's score or weight is made from, and a user's values for them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from math import inf, isfinite
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from combstruct._foreign import native
from combstruct._integers import brief
from combstruct.objects.forms import SubjectName, form_of
from combstruct.objects.groupings import merged

if TYPE_CHECKING:
    from combstruct.weights.recursion import Part, Recursion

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

    def recursion_for(self, use: Use) -> Callable[[], Recursion[Any]] | None:
        return self.recursion if self.can_rank or use == "weight" else None


Ways = Mapping[str, Parts]
"""The parts that a family's objects have, by the keyword of `best` and `weighted`."""

WHOLE = Parts(lambda member: [member])
"""Each object as its only part, whose value is not remembered."""


class Values:
    """What a user's function gives for parts, as checked values. `name` is its keyword.

    The function is never called inside `map` or a generator, which would hide its `StopIteration`.
    """

    def __init__(self, function: Callable[..., Any], name: str, parts: Parts, use: Use) -> None:
        self._name, self._parts, self._use = name, parts, use
        arguments: Callable[[Part], Sequence[object]] = parts.arguments or (lambda part: [part])
        self._arguments = arguments
        self._call: Callable[[Part], Any] = (
            (lambda part: function(*arguments(part))) if parts.arguments else function
        )
        self._known: dict[Hashable, Any] = {}
        self._table: tuple[Callable[[Part], int], list[Any]] | None = None
        self._no_chance = ""
        self.has_floats = False
        self.forbidden = {"maximize": -inf, "minimize": inf, "weight": 0}[use]

    def of_object(self, member: object) -> list[Any]:
        """Return the values of the parts of an object."""
        if self._parts is WHOLE:
            return [self._checked(member, self._call(member))]
        return [self[part] for part in self._parts.of(member)]

    def score(self, member: object) -> Any:
        scores = self.of_object(member)
        return scores[0] if self._parts is WHOLE else sum(scores)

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
        return values if self.are_plain(values) else list(map(self._checked, parts, values))

    def are_plain(self, values: list[Any]) -> bool:
        """Accept all the values at once, if a quick look finds nothing to change or to report."""
        kinds = set(map(type, values))
        if not (kinds == {int} or (kinds == {float} and isfinite(sum(values)))):
            return False
        self.has_floats |= float in kinds
        return self._use != "weight" or bool(self._no_chance) or min(values) >= 0

    def require_chances(self) -> None:
        """Raise unless all weights so far can be chances."""
        if self._no_chance:
            raise ValueError(f"cannot sample: {self._no_chance}")

    def _checked(self, part: Part, given: Any) -> Any:
        value = given if type(given) in _REAL else _plain(given)
        if type(value) is float:
            if isfinite(value):
                self.has_floats = True
            elif value != self.forbidden:
                raise ValueError(f"{self._gave(part, given)}; {_TO_FORBID[self._use]}")
        if type(value) in _REAL:
            if self._use == "weight" and value < 0 and not self._no_chance:
                self._no_chance = f"{self._gave(part, given)}, which is negative"
        elif self._use != "weight":
            if not (self._parts is WHOLE and isinstance(value, tuple | str)):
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


def ways_of(object_type: type) -> dict[str, Parts]:
    """Return the parts that the objects of a class have, by the subjects in its form."""
    subjects, ways = form_of(object_type).subjects, dict[str, Parts]()

    def on(subject: SubjectName, of: Callable[[Any], Sequence[Part]]) -> Parts:
        read = subjects[subject].read
        return Parts(of if read is None else lambda member: of(read(member)))

    if "blocks" in subjects:
        ways |= by_blocks(subjects["blocks"].read or iter)
    for subject, edges in _EDGES.items():
        if subject in subjects:
            ways["edge"] = on(subject, edges)._replace(arguments=tuple)
    for subject in ("function", "forest"):
        if subject in subjects:
            ways["size"] = on(subject, _component_sizes)
    return ways


def by_blocks(blocks: Callable[[Any], Iterable[Sequence[Hashable]]]) -> dict[str, Parts]:
    """Return the ways for objects that have these blocks."""
    return {
        "block": Parts(lambda member: list(map(tuple, blocks(member)))),
        "size": Parts(lambda member: list(map(len, blocks(member)))),
    }


_EDGES: dict[SubjectName, Callable[[Any], Sequence[Part]]] = {
    "function": lambda images: list(enumerate(images, 1)),
    "tree": lambda parents: [(parent, i) for i, parent in enumerate(parents, 1) if parent],
    "undirected tree": list,
}


def _component_sizes(targets: Sequence[int]) -> list[int]:
    """Each label leads to its target, or to nothing if that is 0."""
    leaders = merged([(label, target or label) for label, target in enumerate(targets, 1)])
    return list(Counter(leaders.values()).values())
