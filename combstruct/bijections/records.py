"""The named tuples that some maps take: their notation, and the subsets of 1..n in them."""

import re
from collections.abc import Callable, Iterable
from itertools import filterfalse
from typing import NamedTuple, TypeVar

from combstruct._foreign import items
from combstruct._integers import brief, counted
from combstruct.objects.base import integers
from combstruct.objects.forms import Form, describe, notation_of
from combstruct.objects.notation import Group, Notation, Tokeniser, Unreadable, inside

T = TypeVar("T")
R = TypeVar("R", bound=NamedTuple)


def describe_record(kind: type[R], example: str, *fields: type[object]) -> None:
    """Describe a record that has fields of these classes. `tuple` is a list of integers."""

    def build(kind: Callable[..., R], group: Group) -> R:
        if len(group) != len(fields) or not all(isinstance(each, Group) for each in group):
            raise Unreadable(f"{brief(group)} is not ({', '.join(names)})")
        return kind(*map(built, fields, group))

    def from_text(kind: Callable[..., R], text: str, tokenise: Tokeniser) -> R | None:
        before, *words = re.split(rf"\b({'|'.join(names)})\b", text)
        if before or tuple(words[::2]) != names:
            return None

        def read(field: type[object], text: str) -> object:
            found = notation_of(field).from_text(field, text, tokenise)
            return built(field, inside(tokenise(text))) if found is None else found

        return kind(*map(read, fields, map(str.strip, words[1::2])))

    names, advice = kind._fields, f"a {kind.__name__.lower()} is written {{}}"
    describe(Form(kind, example, notation=Notation(advice, build, 4, from_text)))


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
