"""How a class is read from text, by way of nested lists as they were written. Items as text."""

import re
from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

from combstruct._integers import brief

T = TypeVar("T")

# Control characters, what reading would drop or change, and what a spreadsheet that splits at
# semicolons would take for the start of a formula.
UNSAFE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2060\u2212\ud800-\udfff\ufeff\ufffd]"
    r"|;(?= *[-=+@])"
)
_SETS = {"frozenset(", "Set(", "FiniteSet(", "Partition(", "SetPartition("}
RUN_TOGETHER = (
    "the text is ambiguous: digits that run together are read as one label, "
    "so put commas or spaces between the labels"
)


class Unreadable(ValueError):
    """Text that spells no object at all, so that its refusal should show an accepted form."""


class Group(list[Any]):
    """A list, and the bracket or call that it was written in."""

    opener = ""
    has_bars = False
    has_signs = False
    """Whether it still holds bars or ranges, which are worked out when it closes."""

    def __repr__(self) -> str:
        return brief(list(self))


class Link:
    """Two integers with a sign between: an arrow `1:2`, an edge `1-2` or a range `1..2`."""

    __match_args__ = "left", "sign", "right"

    def __init__(self, left: int, sign: str, right: int) -> None:
        self.left, self.sign, self.right = left, sign, right

    def __repr__(self) -> str:
        return f"{brief(self.left)}{self.sign}{brief(self.right)}"


Tokeniser = Callable[[str], Group]


class Notation(NamedTuple, Generic[T]):
    """How a class is read. Its two functions take that class first."""

    advice: str
    """What follows the refusal of unreadable text. An example stands in its braces."""
    build: Callable[[type[T], Group], T]
    """Gives the object that a nested list spells, or raises `Unreadable` if it spells none."""
    depth: int
    """The levels of brackets in one object, so a deeper text lists several."""
    from_text: Callable[[type[T], str, Tokeniser], T | None] = lambda kind, text, tokenise: None
    """Reads a notation that is no nested list, and gives None for any other text."""
    is_called_bare: bool = False
    """Whether `Name(1, 2)` is read as `Name([1, 2])`."""
    lone_warning: str = ""
    """What to say when a text lists just one object, if it may have meant something else."""
    brackets: tuple[str, str] = "", ""
    """What stands around blocks that have bars between them."""


def word_notation(advice: str = "an object is written {}") -> Notation[Any]:
    """Return the notation of a list of integers, such as [3,1,0]."""
    return Notation(advice, lambda kind, group: kind(word_in(group)), 1, _refuse_digits, True)


def _refuse_digits(kind: type, text: str, tokenise: Tokeniser) -> None:
    if text.isdigit() and len(text) > 1:
        raise Unreadable(RUN_TOGETHER)


def inside(group: Group) -> Group:
    """Return a list that may have been written with or without its outer brackets."""
    return group[0] if len(group) == 1 and isinstance(group[0], Group) else group


def integers_in(group: object) -> list[int]:
    if not isinstance(group, Group) or not set(map(type, group)) <= {int}:
        raise Unreadable(f"expected a list of integers, not {brief(group)}")
    return list(group)


def are_links(group: Group, sign: str) -> bool:
    return bool(group) and all(isinstance(item, Link) and item.sign == sign for item in group)


def word_in(group: Group) -> list[int]:
    require_order(group)
    if not group.opener and len(group) > 1 and group[0] == [1]:
        del group[0]  # R starts a line with the index of its first item
    return integers_in(group)


def require_order(group: Group) -> None:
    # Braces alone may be Mathematica's, which keep their order.
    if group.opener in _SETS and len(group) > 1:
        raise Unreadable(f"{group.opener}...) is ambiguous: a set gives no order")


def column_name(item: object) -> str:
    """Return the CSV header over an item. It starts with a letter, so it is text to a spreadsheet.

    >>> print(*map(column_name, ["007", "=1+1", "two\\nlines"]))
    block_007 block_=1+1 block_"two\\nlines"
    """
    name = "".join(item) if isinstance(item, str) else str(item)
    is_plain = name == name.strip() and not name.startswith('"') and not UNSAFE.search(name)
    return f"block_{name if is_plain else quoted(name)}"


def quoted(text: str) -> str:
    import json

    string = json.dumps(text, ensure_ascii=False)
    return UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", string)
