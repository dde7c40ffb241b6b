"""The objects that a command is given: as arguments, in a file or through a pipe."""

import io
import os
import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, BinaryIO, TypeVar

from combstruct.cli.streams import source
from combstruct.formats.notation import parse_all
from combstruct.formats.reading import located_objects, read_objects

T = TypeVar("T")


@dataclass(frozen=True)
class Given:
    words: Sequence[str]
    path: str | None
    kind: Any
    items: Iterable[Hashable] | None = None
    mistaken: str = ""
    """Says which arguments were not taken for objects, in case they were meant to be."""

    def file(self) -> str | BinaryIO | None:
        """Return the file or the pipe that holds the objects, or None if the words do."""
        if self.words and self.path is not None:
            raise ValueError("give objects as arguments or with --input, not both")
        if self.words:
            return source("-") if list(self.words) == ["-"] else None
        if self.path is None and (sys.stdin is None or sys.stdin.isatty()):
            ways = "as an argument, by --input or by a pipe"
            raise ValueError(f"{self.mistaken}no object was given: pass one {ways}")
        return source("-" if self.path is None else self.path)

    def mapped(self, function: Callable[[Any], T]) -> Iterator[T]:
        """Apply `function` to each object, naming the line of any that it refuses."""
        if (file := self.file()) is None:
            for word in self.words:
                yield from map(function, self._objects_in(word))
            return
        for line, obj in located_objects(file, self.kind, items=self.items):
            with line.blamed():
                result = function(obj)
            yield result

    def _objects_in(self, word: str) -> list[Any]:
        if "\n" in word.strip():
            return list(read_objects(io.BytesIO(os.fsencode(word)), self.kind, items=self.items))
        try:
            return parse_all(word, self.kind, items=self.items)
        except ValueError:
            if os.path.isfile(word):
                raise ValueError(f"{word} is a file, not an object: pass it with --input") from None
            raise
