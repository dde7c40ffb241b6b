"""Objects that are words of integers, such as [1,0,1]: that is both their text and their row."""

from collections.abc import Sequence
from typing import TypeVar

from combstruct.objects import pictures
from combstruct.objects.base import Value
from combstruct.objects.forms import Form, Ground, Row
from combstruct.objects.notation import word_notation

W = TypeVar("W", bound="Word")


class Word(Value[int]):
    """Letters from 0 up, with no meaning of their own. The labels are their positions, 1..n."""

    __slots__ = ()

    def __str__(self) -> str:
        return f"[{','.join(map(str, self))}]"


class WordRow(Row[W]):
    def of(self, obj: W, ground: Ground) -> Sequence[int]:
        return obj

    def value(self, row: Sequence[int], ground: Ground) -> object:
        return row


def positions(word: Word) -> range:
    return range(1, len(word) + 1)


def word_form(kind: type[W], example: str, letter: str) -> Form[W]:
    """Return the form of a class of words. `letter` names the CSV columns."""
    return Form(
        kind,
        example,
        labels=positions,
        notation=word_notation(),
        row=WordRow(letter),
        picture=lambda word: pictures.Word(word, has_labels=False),
    )
