"""The named tuples that some maps take: their notation, and the subsets of 1..n in them."""

import re
from collections.abc import Callable, Iterable
from itertools import filterfalse
from typing import NamedTuple, TypeVar

from combstruct._foreign import items
from combstruct._integers import brief, counted
from combstruct.objects.base import integers
from combstruct.objects.forms import notation_of
from combstruct.objects.notation import Group, Notation, Tokeniser, Unreadable, inside

T = TypeVar("T")


class RecordNotation(Notation[T]):
    """The name of each field, and then its value. The class `tuple` is a list of integers."""

    depth = 4

    def __init__(self, advice: str, **kinds: type[object]) -> None:
        super().__init__(advice)
        self._kinds = kinds

    def build(self, kind: Callable[..., T], group: Group) -> T:
        if len(group) != len(self._kinds) or not all(isinstance(each, Group) for each in group):
            raise Unreadable(f"{brief(group)} is not ({', '.join(self._kinds)})")
        return kind(*map(built, self._kinds.values(), group))

    def from_text(self, kind: Callable[..., T], text: str, tokenise: Tokeniser) -> T | None:
        before, *words = re.split(rf"\b({'|'.join(self._kinds)})\b", text)
        if before or words[::2] != list(self._kinds):
            return None

        def read(field: type[object], text: str) -> object:
            found = notation_of(field).from_text(field, text, tokenise)
            return built(field, inside(tokenise(text))) if found is None else found

        return kind(*map(read, self._kinds.values(), map(str.strip, words[1::2])))


def built(kind: type[T], group: Group) -> T:
    return notation_of(kind).build(kind, group)


def record_text(record: NamedTuple) -> str:
    values = (list(value) if type(value) is tuple else value for value in record)
    texts = (str(value).replace(" ", "") for value in values)
    return " ".join(map("{} {}".format, record._fields, texts))


def complement(labels: Iterable[int], n: int) -> list[int]:
    return list(filterfalse(set(labels).__contains__, range(1, n + 1)))


def subset(value: object, n: int, what: str, size: int | None = None) -> tuple[int, ...]:
    """Return distinct numbers from 1..n in order, or raise why `value` is not `size` of them."""
    labels = tuple(sorted(integers(items(value, what, ordered=False), what)))
    if len(set(labels)) < len(labels) or (labels and not 1 <= labels[0] <= labels[-1] <= n):
        raise ValueError(f"{what} must be distinct numbers from 1..{n}, not {brief(value)}")
    if size not in (None, len(labels)):
        raise ValueError(f"{what} must be {counted(size or 0, 'number')}, not {brief(value)}")
    return labels
