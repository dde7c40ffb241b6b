"""Nested lists, however a system prints them. Nothing is evaluated.

One reader serves every system. What differs between them is vocabulary, in the tables here.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from typing import Any

from combstruct import limits
from combstruct._integers import brief, from_decimal
from combstruct._names import suggestion
from combstruct.formats.items import STRING, Items, unquoted
from combstruct.objects.base import Value
from combstruct.objects.forms import DESCRIBED, Form
from combstruct.objects.notation import Group, Link, Unreadable, inside

_SPELLINGS = {
    "{": r"\{ \lbrace",
    "}": r"\} \rbrace",
    "[": r"\lbrack",
    "]": r"\rbrack",
    ",": "， 、",
    "|": r"/ \mid \vert ∣",
    ":": r"-> → ↦ \to \mapsto \rightarrow",
    "-": "-- <-> – ↔",
    "∅": r"\emptyset \varnothing EmptySet",
    "...": r"… \dots \ldots \cdots",
    "null": "None",
    "": r"$ ~ \, \; \: \! \ \( \) \[ \] \quad \qquad \left \right \big \bigl \bigr \Big",
}
_MEANINGS = {word: meaning for meaning, words in _SPELLINGS.items() for word in words.split()}
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_OPERATORS = {":", "-", ".."}

# A call with any other name may compute something, as range(1, 4) does, so it is refused.
_LISTS = {"c", "list", "List", "Partition", "FiniteSet", "Tuple"}  # the arguments are the items
_WRAPPERS = {"array", "Array", "tensor", "Vector", "vector", "tuple", "Set", "EdgeView"}
_WRAPPERS |= {"Transformation", "PermList"}  # one list inside
_EITHER = {"frozenset", "set"}
_SCALAR = re.compile(r"(?:u?int|float)(?:8|16|32|64|p)?|Integer|f?mpz")

_OPTION = r"""(?:dtype|shape|ground)\s*=\s*(?:\([^()]*+\)|[\w.'"<]+)"""
_TOKEN = re.compile(
    rf"""
    (?P<integer>(?:\+|(?<![0-9])-)?[0-9]++(?!\w|\.(?!\.)))
    | [][(){{}},|] | <?-> | -- | (?<=[0-9])- | \.{{2,}}
    | (?P<option>{_OPTION})
    | (?P<call>[A-Za-z][\w.]*+\ ?\(|List\[)
    | (?P<string>{STRING})
    | \\(?:[A-Za-z]+|\S)?
    | (?P<word>[^][(){{}}\s,|/\\$~:;"'，、∣→↦↔–∅…]+)
    | \S
    """,
    re.VERBOSE,
)
_RUN = re.compile(rf"""{_OPTION}|{STRING}|[^][(){{}}\s,|"][^][(){{}},|"]*+""")
_WHOLE = re.compile(r"[+-]?[0-9]{1,20}(?:L|(?:\.[0-9]{0,20})?(?:[eE][+-]?[0-9]{1,2})?)")
QUOTED_INTEGER = re.compile(r"""(["'])(?:0|-?[1-9][0-9]*)\1""")
_MOST_IN_RANGES = 100_000


def read_nested(text: str, items: Items | None = None) -> Group:
    """Return what `text` lists: integers or `items`, None, links and groups.

    Commas or spaces part them, and bars part a group into groups.

    >>> read_nested(r"[[1 .. 3], c(4, 5.0)] \\{1,3/2\\} 1->2")
    [[[1, 2, 3], [4, 5]], [[1, 3], [2]], 1:2]
    """
    return _Reader(text, items).read()


def form_called(name: str) -> Form[Any] | None:
    """Return the form of our class of this name, if its repr is a call on a nested list."""
    form = DESCRIBED.get(name)
    return form if form and issubclass(form.kind, Value) else None


def whole_number(text: str) -> int:
    """Read an integer, also as pandas, NumPy and R write one: 3.0, 3.0e+00, 3L."""
    if not text.isdigit() and _WHOLE.fullmatch(text):
        numerator, denominator = Decimal(text.removesuffix("L")).as_integer_ratio()
        if denominator == 1:
            return numerator
    return from_decimal(text)


def open_brackets(text: str, *, strings: bool = False) -> int:
    """Return how many more brackets `text` opens than it closes, perhaps outside its `strings`."""
    if strings:
        text = re.sub(r'"(?:[^"\\]|\\.)*+"?', "", text)
    return sum(map(text.count, _CLOSERS)) - sum(map(text.count, _CLOSERS.values()))


_BAR = object()


class _Reader:
    def __init__(self, text: str, items: Items | None) -> None:
        self._text, self._items = text, items
        self._open = [Group()]
        self._deepest = limits.current("input_depth")
        self._room_in_ranges = _MOST_IN_RANGES

    def read(self) -> Group:
        tokens, after_item = self._tokens(), False
        for kind, token, column in tokens:
            group = self._open[-1]
            if kind == "value":
                group.append(token)
            elif token == ",":
                if not after_item:
                    raise Unreadable(f"an item is missing before the comma at column {column}")
            elif kind == "call" or token in _CLOSERS:
                self._begin(token, column)
            elif token in _CLOSERS.values():
                self._end(token, column)
            elif token == "|":
                group.append(_BAR)
                group.has_signs = True
            elif token in _OPERATORS:
                right = next(tokens, ("", None))[1]
                if not (after_item and group and type(group[-1]) is type(right) is int):
                    raise Unreadable(f"the {token!r} at column {column} is not between integers")
                # In R, a colon makes a range.
                sign = ".." if token == ":" and group.opener in ("c(", "list(") else token
                group[-1] = Link(group[-1], sign, right)
                group.has_signs |= sign == ".."
            elif kind != "option":
                raise Unreadable(self._stranger(kind, token, column))
            after_item = kind == "value" or token[-1] not in ",([{|"
        if len(self._open) > 1:
            raise Unreadable(f"a {self._open[-1].opener[-1]!r} is never closed")
        return self._finished(self._open[0])

    def _tokens(self) -> Iterator[tuple[str | None, Any, int]]:
        """Yield each token's kind, meaning and column. An item may have spaces and signs in it."""
        position = 0
        for run in _RUN.finditer(self._text) if self._items else ():
            is_call = self._text.startswith("(", run.end()) and not run[0][-1].isspace()
            if self._items and not is_call and (found := self._items.find(run[0].rstrip())):
                yield from self._tokens_in(position, run.start())
                yield "value", found[0], run.start() + 1
                position = run.end()
        yield from self._tokens_in(position, len(self._text))

    def _tokens_in(self, start: int, end: int) -> Iterator[tuple[str | None, Any, int]]:
        for match in _TOKEN.finditer(self._text, start, end):
            kind, token = match.lastgroup, match[0]
            meaning: Any = _MEANINGS.get(token, token)
            if self._items and kind and (found := self._items.find(token)):
                kind, meaning = "value", found[0]
            elif kind == "integer":
                kind, meaning = "value", from_decimal(token)
            elif kind == "string" and not self._items and QUOTED_INTEGER.fullmatch(token):
                kind, meaning = "value", from_decimal(token[1:-1])
            elif meaning in ("null", "∅"):
                kind, meaning = "value", None if meaning == "null" else Group()
            elif kind == "word" and _WHOLE.fullmatch(token):
                with suppress(ValueError):
                    kind, meaning = "value", whole_number(token)
            if meaning != "" or kind == "value":
                yield kind, meaning, match.start() + 1

    def _stranger(self, kind: str | None, token: str, column: int) -> str:
        if token.startswith("..."):
            return f"the dots at column {column} stand for items that were left out in printing"
        if self._items:
            hint = suggestion(unquoted(token) if kind == "string" else token, self._items.ground)
            return f"{brief(token)} at column {column} is not one of the items{hint}"
        return f"{brief(token)} at column {column} is not an integer"

    def _begin(self, token: str, column: int) -> None:
        name = token[:-1].rstrip().rpartition(".")[2]
        if name and not (
            name in _LISTS | _WRAPPERS | _EITHER or form_called(name) or _SCALAR.fullmatch(name)
        ):
            raise Unreadable(f"{brief(token)} at column {column} is not an integer or a list")
        group = Group()
        group.opener = name + token[-1]
        self._open.append(group)
        if len(self._open) - 1 > self._deepest:
            limits.require("the input", input_depth=len(self._open) - 1)

    def _end(self, token: str, column: int) -> None:
        if token != _CLOSERS.get(self._open[-1].opener[-1:]):
            raise Unreadable(f"the {token!r} at column {column} closes nothing that is open")
        group = self._finished(self._open.pop())
        name = group.opener[:-1]
        if not name or name in _LISTS or not group:
            self._open[-1].append(group)
            return
        is_one_list = len(group) == 1 and isinstance(group[0], Group)
        form = form_called(name)
        is_bare = form.notation and form.notation.is_called_bare if form else name not in _WRAPPERS
        if not (is_one_list or is_bare):
            raise Unreadable(f"{name}(...) is ambiguous unless it holds one list")
        if is_one_list:
            group[0].opener = group.opener
        # The brackets of such a call, as in a repr, are not a level of the list.
        self._open[-1] += group

    def _finished(self, group: Group) -> Group:
        if not group.has_signs:
            return group
        parts = [Group()]
        match group:
            case [int(first), Link(second, "..", last)] if group.opener == "[":
                parts[0] += self._range(first, second - first, last)  # as GAP writes steps
            case _:
                for item in group:
                    if item is _BAR:
                        parts.append(Group())
                    elif isinstance(item, Link) and item.sign == "..":
                        labels = self._range(item.left, 1, item.right)
                        parts[-1] += [Group(labels)] if group.opener == "list(" else labels
                    else:
                        parts[-1].append(item)
        group.has_bars = len(parts) > 1
        group[:] = map(inside, parts) if group.has_bars else parts[0]
        return group

    def _range(self, first: int, step: int, last: int) -> range:
        # A short text must not ask for unbounded work.
        if max(abs(first), abs(step), abs(last)) >= 2**63 or not step:
            steps, remainder = -1, 0
        else:
            steps, remainder = divmod(last - first, step)
        if steps < 0 or remainder:
            raise Unreadable(f"steps of {brief(step)} from {brief(first)} miss {brief(last)}")
        self._room_in_ranges -= steps + 1
        if self._room_in_ranges < 0:
            raise Unreadable(f"ranges may stand for at most {_MOST_IN_RANGES:,} labels in all")
        return range(first, last + step, step)
