"""Objects as lines of text or JSON: one at a time, and many of one class at once."""

import json
import operator
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import chain, repeat
from typing import Any

from combstruct._integers import brief
from combstruct.formats.items import is_spelled, spelled
from combstruct.objects.forms import Form, notation_of
from combstruct.objects.partition import Partition

_MOST_REMEMBERED = 2**18  # characters

SPELLED_TOGETHER = "word", "partition", "blocks"
"""The shapes that `Batches` takes. Their objects cannot change while they wait in a batch."""


def as_text(obj: Any) -> str:
    if type(obj) is tuple:
        with suppress(TypeError):
            return as_json(obj)
    if not isinstance(obj, Partition):
        text = str(obj)  # A user's own object may print on several lines.
        return text if text.splitlines() in ([text], []) else as_json(text)
    if set(map(type, chain.from_iterable(obj))) <= {int}:
        return str(obj)
    if not all(map(is_spelled, chain.from_iterable(obj))):
        raise ValueError(f"the text notation cannot hold the labels of {brief(obj)}; use jsonl")
    return "|".join(map(_block_as_text, obj))


def as_groups(partition: Partition) -> str:
    """Write one block to a line, for people to read."""

    def name(item: object) -> str:
        return spelled(item) if is_spelled(item) else as_text(item)

    return "\n".join([", ".join(map(name, block)) for block in partition]) or "{}"


def _block_as_text(block: Sequence[Any]) -> str:
    return ",".join(map(spelled, block))


def _for_json(value: Any) -> Any:
    if hasattr(value, "tolist") and type(plain := value.tolist()) is not type(value):
        return plain  # from NumPy
    if hasattr(value, "__index__"):
        return operator.index(value)
    if hasattr(type(value), "parse"):
        return str(value)  # a term, which may be deeper than JSON's readers can go
    raise TypeError(f"JSON cannot hold {brief(value)}")


as_json = json.JSONEncoder(separators=(",", ":"), check_circular=False, default=_for_json).encode


class Batches:
    """Spells many objects of one class at once. Blocks recur, so their texts are remembered."""

    def __init__(self, form: Form[Any], format: str) -> None:
        self._shape, self._format = form.shape, format
        spell: Callable[[Any], str] = _block_as_text if form.shape == "partition" else str
        opening, closing = notation_of(form.kind).brackets
        self._signs = opening, "|", closing
        if format == "jsonl":
            spell, self._signs = as_json, ("[", ",", "]")
        self._texts = _Remembered(spell)

    def lines(self, batch: Sequence[Any]) -> str | None:
        """Return the objects' lines, or None if they must be written one by one."""
        if not all(batch):
            return None
        if self._shape == "word":
            return self._words(batch)
        return None if self._format == "csv" else self._blocks(batch)

    def _words(self, batch: Sequence[Any]) -> str | None:
        if len(set(map(len, batch))) > 1:
            return None
        cells = ",".join(["%d"] * len(batch[0]))
        line = f"{cells}\n" if self._format == "csv" else f"[{cells}]\n"
        return line * len(batch) % tuple(chain.from_iterable(batch))

    def _blocks(self, batch: Sequence[Any]) -> str | None:
        # As keys, 1.0 and True would pass for 1.
        labels = chain.from_iterable(chain.from_iterable(batch))
        if self._shape == "partition" and not set(map(type, labels)) <= {int, str}:
            return None
        opening, between, closing = self._signs
        lines = map(between.join, map(map, repeat(self._texts.__getitem__), batch))
        return opening + f"{closing}\n{opening}".join(lines) + f"{closing}\n"


class _Remembered(dict[Any, str]):
    def __init__(self, spell: Callable[[Any], str]) -> None:
        self._spell, self._characters = spell, 0

    def __missing__(self, block: Any) -> str:
        if self._characters > _MOST_REMEMBERED:
            self.clear()
            self._characters = 0
        self[block] = text = self._spell(block)
        self._characters += len(text)
        return text
