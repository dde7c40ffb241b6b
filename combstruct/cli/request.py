"""What a command is asked about: a family, and objects as arguments, in a file or by a pipe."""

import io
import os
import re
import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain
from typing import Any, BinaryIO, Literal, TypeVar

from combstruct import Family, RootedTree, UnrootedTree
from combstruct._costs import require_labels
from combstruct._integers import as_size, brief, from_decimal
from combstruct.cli.catalogue import CATALOGUE, Entry
from combstruct.cli.families import statistic_named
from combstruct.cli.streams import source
from combstruct.cli.values import SIZES
from combstruct.formats.items import Vertices, read_item_file, read_items
from combstruct.formats.notation import Kind, parse_all
from combstruct.formats.reading import located_objects, read_objects
from combstruct.objects.forms import form_of

_NUMBER = r"[+\-\N{MINUS SIGN}]?[0-9]+"
_PARAMETERS = {"n": re.compile(_NUMBER), "k": re.compile(rf"{_NUMBER}(\.\.{_NUMBER})?")}
_LONE_OBJECTS = ("trees", "0"), ("forests", "0"), ("endofunctions", "1")
_ABOUT_CYCLES = {"r", "sizes", "min_size", "max_size", "forbidden"}
_FIXING_N: dict[str, Callable[[Any], Any]] = {
    "items": tuple,
    "sizes": sum,
    "degrees": len,
    "graph": len,
}

T = TypeVar("T")


@dataclass(frozen=True)
class Request:
    """A family's name and parameters. Without `n`, each object says how large it is."""

    name: str
    n: int | Sequence[Hashable] | None = None
    k: int | range | None = None
    options: dict[str, Any] = field(default_factory=dict)
    where: Sequence[tuple[str, int]] = ()

    def __post_init__(self) -> None:
        for option in self.options:
            self._require(_flag(option), lambda entry, option=option: option in entry.options)
        if "group_size" in self.options and ("sizes" in self.options or self.k is not None):
            raise ValueError("--group-size chooses the blocks' sizes, so give no --sizes and no K")
        if self.k is not None and self.entry.k is None:
            raise ValueError(f"{self.name} take N alone, without K")
        if isinstance(self.k, range):
            self._require("a range for K", lambda entry: entry.k_may_be_range)
        if self.n is not None and self.k is None and self.entry.needs_k:
            raise ValueError(f"{self.name} need both N and K")
        if "graph" in self.entry.options and "graph" not in self.options:
            raise ValueError(f"{self.name} need a graph, from --graph FILE")

    @classmethod
    def of(cls, **arguments: Any) -> "Request":
        """Read the arguments of a command that takes no objects."""
        request, _, rest = cls._before_objects(False, **arguments)
        if rest and request.k is None:
            is_k = request.n is not None and request.entry.k_may_be_range
            raise ValueError(f"{brief(rest[0])} is not an integer{' or a range like 1..3' * is_k}")
        if rest:
            hint = "; --items stands in place of N" * ("items" in request.options)
            raise ValueError(f"nothing comes after K, but here is {brief(rest[0])}{hint}")
        return request

    @classmethod
    def with_objects(cls, path: str | None, **arguments: Any) -> tuple["Request", "Given"]:
        """Read the arguments of a command that takes objects."""
        request, taken, rest = cls._before_objects(True, **arguments)
        notes = (f"{word} was taken as {letter.upper()}, and " for letter, word in taken.items())
        labels = range(1, request.n + 1) if isinstance(request.n, int) else None
        kind: Kind[object] = request.entry.kind
        items = request.options.get("items", labels)
        if request.n is not None and (kind is tuple or request.permutes_items):
            kind = request.family()
        if kind in (RootedTree, UnrootedTree):
            items = Vertices(tuple(request.options.get("graph", ())))
        return request, Given(rest, path, kind, items, "" if path else "".join(notes))

    @classmethod
    def _before_objects(
        cls,
        has_objects: bool,
        name: str,
        words: Sequence[str],
        where: Sequence[tuple[str, int]],
        **options: Any,
    ) -> tuple["Request", dict[str, str], Sequence[str]]:
        """Return the request, the words that were N and K, and the words after those."""
        options = {name: value for name, value in options.items() if _is_given(value)}
        if options.keys() & {"items_file", "column"}:
            options = _with_items_from_file(name, **options)
        if "forbidden" in options:
            options["forbidden"] = [
                _pair(word, "items" in options) for word in options["forbidden"]
            ]
        taken: dict[str, str] = {}
        for letter, word in zip("k" if "items" in options else "nk", words, strict=False):
            if not _PARAMETERS[letter].fullmatch(word) or (
                has_objects and _is_only_object(name, taken, word)
            ):
                break
            taken[letter] = word
        sizes = {letter: _parameter(letter.upper(), word) for letter, word in taken.items()}
        for option, n_from in _FIXING_N.items():
            if option in options:
                sizes.setdefault("n", n_from(options[option]))
        return cls(name, **sizes, options=options, where=where), taken, words[len(taken) :]

    @property
    def entry(self) -> Entry:
        return CATALOGUE[self.name]

    @property
    def permutes_items(self) -> bool:
        return self.name == "permutations" and "items" in self.options

    @property
    def usual_format(self) -> Literal["text", "arrows"]:
        """With a rule on its cycles, a permutation of items is a function and not just a list."""
        has_rule = self.k is not None or self.options.keys() & _ABOUT_CYCLES
        return "arrows" if self.permutes_items and has_rule else "text"

    def family(self) -> Family[object]:
        if self.n is None:
            or_items = ", or give --items" * ("items" in self.entry.options)
            raise ValueError(f"N is missing: say how many labels there are{or_items}")
        sizes = (self.n,) if self.k is None else (self.n, self.k)
        options = {option: value for option, value in self.options.items() if option != "items"}
        if most := options.pop("group_size", None):
            options["sizes"] = _even_sizes(self.n if isinstance(self.n, int) else len(self.n), most)
        by_shape = options.pop("up_to_isomorphism", False)
        family: Family[object] = self.entry.family(*sizes, **options)
        if by_shape:
            family = family.up_to_isomorphism()
        for name, value in self.where:
            family = family.where(statistic_named(name, family), value)
        return family

    def window(self, start: int | None, limit: int | None) -> Family[object]:
        """Return the objects that `--start` and `--limit` choose, as one slice."""
        family, start = self.family(), start or 0
        if limit is None:
            return family[start:] if start else family
        return family[start:][:limit] if start < 0 else family[start : start + limit]

    def shrinking_families(self) -> Iterator[tuple[int, Family[object]]]:
        """Yield each size from N down, with its family, so that a limit refuses at the start."""
        for option in self.options.keys() & _FIXING_N:
            raise ValueError(f"{_flag(option)} fixes N, so there are no smaller sizes")
        largest = self.n if isinstance(self.n, int) else 0
        groups = (self.options.get(name, ()) for name in ("apart", "together", "forbidden"))
        named = chain(*chain(*groups), self.options.get("roots", ()))
        for n in range(largest, max(named, default=min(largest, 1)) - 1, -1):
            yield n, replace(self, n=n).family()

    def family_finder(self) -> Callable[[object], Family[object]]:
        """Return a function from an object to the family in which to look for it."""
        if self.n is not None:
            family = self.family()
            return lambda _: family

        # A family keeps its ranking tables, so the objects of one size share one.
        @lru_cache(maxsize=8)
        def kept(**fixed: Any) -> Family[object]:
            family = replace(self, **fixed).family()
            if self.name == "spec" and not family.labelled:
                raise ValueError("N is missing: say how many atoms an unlabelled term has")
            return family

        return lambda obj: kept(**self.entry.parameters(obj))

    def _require(self, feature: str, has_it: Callable[..., bool]) -> None:
        if not has_it(self.entry):
            *others, last = (name for name, entry in CATALOGUE.items() if has_it(entry))
            takers = f"{', '.join(others)} and {last}" if others else last
            raise ValueError(f"{feature} is for {takers}, not {self.name}")


def _is_given(value: object) -> bool:
    return value is not False and value not in (None, ())


def _with_items_from_file(
    name: str, items_file: str | None = None, column: str | None = None, **options: Any
) -> dict[str, Any]:
    if items_file is None:
        raise ValueError("--column goes with --items-file")
    if "items" in options:
        raise ValueError("give --items or --items-file, not both")
    may_repeat = form_of(CATALOGUE[name].kind).repeats_labels or (
        name == "permutations" and not options.keys() & _ABOUT_CYCLES
    )
    return options | {"items": read_item_file(source(items_file), column, may_repeat=may_repeat)}


def _pair(word: str, has_items: bool) -> Sequence[Hashable]:
    try:
        return read_items(word) if has_items else SIZES(word)
    except ValueError as error:
        raise ValueError(f"--forbid: {error}") from None


def _even_sizes(n: int, most: int) -> list[int]:
    """Return the sizes of the fewest blocks that hold n labels, with the larger ones first."""
    require_labels(f"a partition of {brief(n)} labels", n)
    blocks = -(-n // most)
    return [(n + later) // blocks for later in reversed(range(blocks))]


def _is_only_object(name: str, taken: dict[str, str], word: str) -> bool:
    """On one label, an object can look like K."""
    if from_decimal(taken.get("n", "0")) != 1:
        return False
    return CATALOGUE[name].k is None or (name, word) in _LONE_OBJECTS


def _parameter(letter: str, word: str) -> Any:
    first, *last = (as_size(from_decimal(part), letter) for part in word.split(".."))
    if last and last[0] < first:
        raise ValueError(f"the range {word} runs backwards")
    return range(first, last[0] + 1) if last else first


def _flag(option: str) -> str:
    return {"r": "-r", "forbidden": "--forbid"}.get(option, f"--{option.replace('_', '-')}")


@dataclass(frozen=True)
class Given:
    words: Sequence[str]
    path: str | None
    kind: Kind[object]
    items: Iterable[Hashable] | None = None
    mistaken: str = ""
    """Says which arguments were not taken for objects, in case they were meant to be."""
    other_ways: str = ""
    """Says how else the command can get an object."""

    def file(self) -> str | BinaryIO | None:
        """Return the file or the pipe that holds the objects, or None if the words do."""
        if self.words and self.path is not None:
            raise ValueError("give objects as arguments or with --input, not both")
        if self.words:
            return source("-") if list(self.words) == ["-"] else None
        if self.path is None and (sys.stdin is None or sys.stdin.isatty()):
            ways = f"as an argument, by --input or by a pipe{self.other_ways}"
            raise ValueError(f"{self.mistaken}no object was given: pass one {ways}")
        return source("-" if self.path is None else self.path)

    def mapped(self, function: Callable[[object], T]) -> Iterator[T]:
        """Apply `function` to each object, naming the line of any that it refuses."""
        if (file := self.file()) is None:
            for word in self.words:
                yield from map(function, self._objects_in(word))
            return
        for line, obj in located_objects(file, self.kind, items=self.items):
            with line.blamed():
                result = function(obj)
            yield result

    def _objects_in(self, word: str) -> list[object]:
        if "\n" in word.strip():
            return list(read_objects(io.BytesIO(os.fsencode(word)), self.kind, items=self.items))
        try:
            return parse_all(word, self.kind, items=self.items)
        except ValueError:
            if os.path.isfile(word):
                raise ValueError(f"{word} is a file, not an object: pass it with --input") from None
            raise
