"""Reading the lines of files as people save them."""

import codecs
import io
import os
import re
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from itertools import chain
from typing import BinaryIO, NamedTuple, NoReturn

from combstruct import limits
from combstruct.formats.files import PathLike

_BYTES_AT_ONCE = 2**18
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Byte-order marks (also mid-file, where files were joined), zero-width spaces, DOS end-of-file.
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))
_TIDY = _INVISIBLE | {ord("\N{MINUS SIGN}"): "-"}

# A spreadsheet's error value is no comment: dropping it would silently drop its row.
_COMMENT = re.compile(r"#(?!N/A|NAME\?|(?:DIV/0|NULL|NUM|REF|SPILL|VALUE)!)")
# Quotes, a comment of Newick, C# and Room #1.
_IN_A_NAME = re.compile(
    r""""(?:[^"\\]|\\.)*+"|(?<!\w)'[^']*'|\[[^][]*\]|(?<=[^\W\d])(?:#+| #[0-9])"""
)
_MARKDOWN_FENCE = re.compile(r"```+[A-Za-z]*")


class Line(NamedTuple):
    """A line that has content, without its comment and outer spaces."""

    source: str
    number: int
    text: str
    raw: str = ""
    """The line as it stands in the file."""

    @property
    def padded(self) -> str:
        """The text with its outer tabs, which may stand for empty cells."""
        before, _, after = self.raw.partition(self.text)
        return "\t" * before.count("\t") + self.text + "\t" * after.count("\t")

    @property
    def place(self) -> str:
        return f"{self.source}, line {self.number}"

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put this line's place in front of any error in a `with` block."""
        try:
            yield
        except (TypeError, ValueError) as error:
            kind = limits.LimitError if isinstance(error, limits.LimitError) else ValueError
            raise kind(f"{self.place}: {error}") from None


def refuse(line: Line, cause: str) -> NoReturn:
    raise ValueError(f"{line.place}: {cause}")


def tidy(text: str) -> str:
    """Return `text` without invisible marks and outer spaces, and with an ASCII minus."""
    return (text if text.isascii() and "\x1a" not in text else text.translate(_TIDY)).strip()


class Lines(Iterator[Line]):
    """The lines of a path or a binary stream. No line waits for the ones after it to arrive."""

    def __init__(
        self,
        source: PathLike | BinaryIO,
        before_waiting: Callable[[], object] = lambda: None,
        *,
        comments_after: bool = True,
        has_names: bool = False,
        on_comment: Callable[[Line], object] = lambda comment: None,
    ) -> None:
        """Without `comments_after`, a # starts a comment only at the start of a line.

        With `has_names`, it starts none where it is likely a part of a name.
        """
        self._before_waiting, self._on_comment = before_waiting, on_comment
        if isinstance(source, io.TextIOBase):
            raise TypeError("the source must be a path or a binary stream, not a text stream")
        if isinstance(source, str | os.PathLike):
            self.name = os.fspath(source)
        else:
            self.name = str(getattr(source, "name", "input"))
        self._comment = _COMMENT.search if comments_after else _COMMENT.match
        self._has_names = has_names
        self._number, self._encoding = 0, ""
        self._arrivals = self._read(source)
        self.waiting: deque[str] = deque()
        """The lines that have arrived and are yet to be yielded, as they stand in the file."""

    def __next__(self) -> Line:
        while True:
            while not self.waiting:
                self._before_waiting()
                self.waiting.extend(next(self._arrivals))
            text = tidy(raw := self.waiting.popleft())
            self._number += 1
            if "#" in text and (comment := self._comment(self._masked(text))):
                self._on_comment(Line(self.name, self._number, text[comment.start() :], raw))
                text = text[: comment.start()].rstrip()
            line = Line(self.name, self._number, text, raw)
            if "\ufffd" in text or "\0" in text:
                refuse(line, f"this is not {self._encoding.upper()} text; save the file as UTF-8")
            if text and not (text[0] == "`" and _MARKDOWN_FENCE.fullmatch(text)):
                return line

    def _masked(self, text: str) -> str:
        return _IN_A_NAME.sub(lambda name: "_" * len(name[0]), text) if self._has_names else text

    def skip_waiting(self) -> None:
        """Pass over the waiting lines, which the caller has dealt with."""
        self._number += len(self.waiting)
        self.waiting.clear()

    def close(self) -> None:
        """Close the file, if it was given as a path."""
        self._arrivals.close()

    def _read(self, source: PathLike | BinaryIO) -> Generator[list[str], None, None]:
        longest = limits.current("input_length")
        unfinished: list[str] = []
        length = 0
        with (
            open(source, "rb") if isinstance(source, str | os.PathLike) else nullcontext(source)
        ) as stream:
            # With reads this short, only a line that spans two can be too long.
            for text in self._decoded(stream, min(_BYTES_AT_ONCE, longest + 1)):
                first, *others = text.split("\n")
                unfinished.append(first)
                length += len(first)
                if length > longest:
                    limits.require(f"{self.name}, line {self._number + 1},", input_length=length)
                if others:
                    yield ["".join(unfinished), *others[:-1]]
                    unfinished, length = others[-1:], len(others[-1])
        yield ["".join(unfinished)]

    def _decoded(self, stream: BinaryIO, size: int) -> Iterator[str]:
        chunks = iter(partial(getattr(stream, "read1", stream.read), size), b"")
        start = b""
        for chunk in chunks:
            start += chunk
            if len(start) >= 4 or b"\n" in start:
                break
        self._encoding = _encoding(start)
        characters = codecs.getincrementaldecoder(self._encoding)("replace")
        decoder = io.IncrementalNewlineDecoder(characters, translate=True)
        yield from map(decoder.decode, chain([start], chunks))
        yield decoder.decode(b"", final=True)


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    if b"\0" in start[:2]:
        return "utf-16-le" if start[0] else "utf-16-be"
    return "utf-8"
