"""The words of Maple's notation, for rules and terms alike. Nothing is evaluated."""

import re
from collections.abc import Iterator

from combstruct import limits
from combstruct._integers import brief

NAME = re.compile(r"[^\W\d]\w*+(?>(?:\[ *\w++(?>(?: *, *\w++)*) *\])*)")
"""A name, with any indices: `T`, `A[1]`, `A[1,2]`."""

NUMBER = re.compile(r"-?[0-9]+")

_GAP = re.compile(r"(?:[\s\ufeff]++|#[^\r\n]*+)*+")
_WORD = re.compile(rf"{NAME.pattern}|{NUMBER.pattern}|[<>:]=|.?")


class Scanner:
    """A place in a text. `word` is the word that starts there, or "" at the end."""

    word: str
    start: int

    def __init__(self, text: str, what: str) -> None:
        if not isinstance(text, str):
            raise TypeError(f"{what} must be text, not {brief(text)}")
        limits.require(what, input_length=len(text))
        self.text = text
        self.move_to(0)

    def move_to(self, place: int) -> None:
        self.start = self._end_of(_GAP, place)
        self._stop = self._end_of(_WORD, self.start)
        self.word = self.text[self.start : self._stop].replace(" ", "")

    def accept(self, *words: str) -> str:
        """Pass and return the next word if it is one of `words`. Otherwise return ""."""
        return self._take() if self.word in words else ""

    def expect(self, *words: str) -> str:
        if self.word not in words:
            raise self.unexpected(" or ".join(repr(word) if word else "the end" for word in words))
        return self._take()

    def expect_like(self, pattern: re.Pattern[str], what: str) -> str:
        if not pattern.fullmatch(self.word):
            raise self.unexpected(what)
        return self._take()

    def unexpected(self, wanted: str) -> ValueError:
        found = brief(self.word) if self.word else "the end"
        return ValueError(f"expected {wanted} at {self.place()}, but found {found}")

    def place(self) -> str:
        line = self.text.count("\n", 0, self.start) + 1
        column = self.start - self.text.rfind("\n", 0, self.start)
        return f"line {line}, column {column}" if line > 1 else f"column {column}"

    def _take(self) -> str:
        word = self.word
        self.move_to(self._stop)
        return word

    def _end_of(self, pattern: re.Pattern[str], place: int) -> int:
        match = pattern.match(self.text, place)
        return match.end() if match else place


def words_of(text: str) -> Iterator[str]:
    """Yield the words of a text, without its spaces and comments."""
    words = Scanner(text, "a specification")
    while words.word:
        yield words.accept(words.word)
