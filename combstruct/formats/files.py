"""Reading files as people save them, and writing files whole or not at all."""

import codecs
import io
import os
import re
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

from combstruct import limits

PathLike = str | os.PathLike[str]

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


class Line(NamedTuple):
    """A line that has content, without its comment and outer spaces."""

    source: str
    number: int
    text: str

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put this line's place in front of any error in a `with` block."""
        try:
            yield
        except (TypeError, ValueError) as error:
            kind = limits.LimitError if isinstance(error, limits.LimitError) else ValueError
            raise kind(f"{self.source}, line {self.number}: {error}") from None


def tidy(text: str) -> str:
    """Return `text` without invisible marks and outer spaces, and with an ASCII minus."""
    return (text if text.isascii() and "\x1a" not in text else text.translate(_TIDY)).strip()


def read_lines(source: PathLike | BinaryIO) -> Iterator[Line]:
    """Yield the lines of a path or a binary stream, as they are read."""
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            yield from _lines(file, os.fspath(source))
    else:
        yield from _lines(source, str(getattr(source, "name", "input")))


def _lines(stream: BinaryIO, name: str) -> Iterator[Line]:
    buffered = stream if isinstance(stream, io.BufferedReader) else io.BufferedReader(stream)  # type: ignore[type-var]
    encoding = _encoding(buffered.peek(4)[:4])
    text = io.TextIOWrapper(buffered, encoding, errors="replace")
    longest = limits.current("input_length")
    try:
        for number, raw in enumerate(iter(lambda: text.readline(min(longest + 2, 2**62)), ""), 1):
            if len(raw) > longest:
                limits.require(f"{name}, line {number},", input_length=len(raw.rstrip("\n")))
            line = Line(name, number, tidy(_COMMENT.split(raw, 1)[0] if "#" in raw else raw))
            if "\ufffd" in line.text or "\0" in line.text:
                with line.blamed():
                    raise ValueError(f"this is not {encoding.upper()} text; save the file as UTF-8")
            if line.text:
                yield line
    finally:
        # The stream is the caller's to close.
        if not stream.closed:
            text.detach()
            if buffered is not stream:
                buffered.detach()


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    if b"\0" in start[:2]:
        return "utf-16-le" if start[0] else "utf-16-be"
    return "utf-8"


@contextmanager
def replacing(path: PathLike) -> Iterator[BinaryIO]:
    """Open a file that takes the place of `path` only when the `with` block succeeds."""
    if os.path.exists(path) and not os.path.isfile(path):
        # A device or a pipe holds nothing to lose, and must not be replaced.
        with open(path, "wb") as stream:
            yield stream
        return
    target = Path(path).resolve()
    draft = target.with_name(f".{target.name[:64]}.{secrets.token_hex(4)}.tmp")
    try:
        with open(draft, "xb") as file:
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        if error.errno and error.filename in (None, str(draft)):
            raise OSError(error.errno, error.strerror, os.fspath(path)) from None
        raise
    finally:
        if draft.exists():
            draft.unlink()


def write_lines(lines: Iterator[str], destination: PathLike | BinaryIO) -> None:
    """Write lines as UTF-8 with LF endings, to a binary stream or atomically to a path."""
    if isinstance(destination, str | os.PathLike):
        with replacing(destination) as file:
            write_lines(lines, file)
    else:
        destination.writelines(f"{line}\n".encode() for line in lines)
