"""Nested lists of integers, as Python, JSON, Sage and GAP print them. Nothing is evaluated."""

import re
from typing import Any

from combstruct import limits
from combstruct._integers import brief, from_decimal

_TOKEN = re.compile(r"(?P<number>[+-]?[0-9]+(?![\w.]))|[A-Za-z]+\(|[\w.]+|\S")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_CONSTRUCTORS = {"SetPartition", "Endofunction", "RootedTree", "EndofunctionBlock"}
_CONSTRUCTORS |= {"BlockSet", "CyclicAssembly", "frozenset", "set"}


class Braced(list[Any]):
    """A list that was written in braces, so its order may mean nothing."""


def read_nested(text: str) -> list[Any]:
    """Return the items of `text`, each an int, None or a list. Commas or spaces part them.

    >>> read_nested("[[1, 3], (2,)] 4")
    [[[1, 3], [2]], 4]
    """
    current: list[Any] = []
    outer: list[tuple[list[Any], str]] = []
    after_item, deepest = False, limits.current("input_depth")
    for match in _TOKEN.finditer(text):
        token = match.group()
        if match.lastgroup:
            current.append(from_decimal(token))
        elif token in ("null", "None"):
            current.append(None)
        elif token == ",":
            if not after_item:
                raise ValueError(f"an item is missing before the comma at column {match.end()}")
        elif token in _CLOSERS or (token[-1] == "(" and token[:-1] in _CONSTRUCTORS):
            outer.append((current, token))
            current = Braced() if token == "{" else []
            if len(outer) > deepest:
                limits.require("the input", input_depth=len(outer))
        elif outer and token == _CLOSERS[outer[-1][1][-1]]:
            inner, (current, opener) = current, outer.pop()
            # The brackets of a call, as in a repr, are not a level of the list.
            current += inner if len(opener) > 1 and inner else [inner]
        elif token in ")]}":
            raise ValueError(f"the {token!r} at column {match.end()} closes nothing that is open")
        else:
            raise ValueError(f"{brief(token)} at column {match.start() + 1} is not an integer")
        after_item = token[-1] not in ",([{"
    if outer:
        raise ValueError(f"a {outer[-1][1][-1]!r} is never closed")
    return current


def open_brackets(text: str) -> int:
    """Return how many more brackets `text` opens than it closes."""
    return sum(map(text.count, _CLOSERS)) - sum(map(text.count, _CLOSERS.values()))
