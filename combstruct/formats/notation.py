"""Objects from text: our own notation, or whatever another system printed."""

import io
import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, Generic, Protocol, TypeVar, cast

from combstruct import limits
from combstruct._integers import brief
from combstruct.families import Family
from combstruct.formats.brackets import QUOTED_INTEGER, form_called, read_nested
from combstruct.formats.class_notations import read_arrangement, read_cycles, read_newick
from combstruct.formats.items import STRING, GivenItems, Items, Vertices, unquoted
from combstruct.formats.lines import Line, Lines, tidy
from combstruct.objects.endofunction import Permutation
from combstruct.objects.forms import form_of, notation_of
from combstruct.objects.notation import Group, Unreadable, inside
from combstruct.objects.partition import Partition
from combstruct.objects.tree import RootedTree, UnrootedTree

T = TypeVar("T")
Source = TypeVar("Source")
Parsed = TypeVar("Parsed", covariant=True)

# `p := `, `Out[3]= ` and `Out[3]: `, but not a call with a keyword in it.
_ASSIGNMENT = re.compile(r"(?:[A-Za-z]\w*+\s*+(?::?=|<-(?!>))|Out\[[0-9]+\]\s*[=:])\s*")
_STRING = re.compile(STRING)
_STRINGS = re.compile(rf"\[(?>(?:\s*+{STRING}\s*+,?)+)\s*+\]")
_MAY_BE_GRAPH6 = re.compile(r"(?![][{}]*$)(?:>>\w+<<)?:?[?-~]+")


class Parser(Protocol[Parsed]):
    """Whatever reads its own objects, as the family of a specification does."""

    def parse(self, text: str, /) -> Parsed: ...


Kind = type[T] | Parser[T] | Family[T]


def parse(text: str, kind: Kind[T], *, items: GivenItems = None) -> T:
    """Read one object from text, in the library's notation or as another system printed it.

    Args:
        text: The text of the object.
        kind: The class of a family's objects, one of those in `bijections`, or `tuple` for a Prüfer
            code. For terms, or for plain tuples in CSV, give their family.
        items: The labels of a partition or a tuple, if they are not 1..n. Cycle notation may leave
            out fixed points: n is then the largest label, unless `items` is `range(1, n + 1)`.

    >>> from combstruct import SetPartition
    >>> from combstruct.formats import parse
    >>> parse("1 3 | 2", SetPartition)
    SetPartition(((1, 3), (2,)))
    >>> parse("cy | Mary Ann, bo", SetPartition, items=["Mary Ann", "bo", "cy"])
    SetPartition((('Mary Ann', 'bo'), ('cy',)))
    """
    first, *others = parse_all(text, kind, items=items)
    if others:
        raise ValueError(
            f"the text lists {len(others) + 1} objects; give one, or use read_objects for a list"
        )
    return first


def parse_all(text: str, kind: Kind[T], *, items: GivenItems = None) -> list[T]:
    """Read one object, or each object of a list."""
    notation = Notation(kind, items)
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {brief(text)}")
    limits.require("the input", input_length=len(text))
    try:
        return notation.read(tidy(text))
    except ValueError:
        lines = Lines(io.BytesIO(text.encode(errors="replace")), has_names=True)
        if (tree := notation.read_edges(lines)) is None:
            raise
        return [tree]


class Notation(Generic[T]):
    """How objects of one kind are read."""

    def __init__(self, kind: Kind[T], items: GivenItems) -> None:
        self.family = None
        """The family that was given, if its objects are plain tuples, which CSV has as its rows."""
        if isinstance(kind, Family) and kind.object_type is tuple and not hasattr(kind, "parse"):
            self.family, items, kind = kind, kind.ground, cast(type[T], tuple)
        self.form = form_of(kind) if isinstance(kind, type) and form_of(kind).notation else None
        if not self.form and not hasattr(kind, "parse"):
            raise TypeError(f"cannot read objects of {brief(kind)} from text")
        self._vertices = Vertices()
        if isinstance(items, Vertices):
            self._vertices, items = items, None
        self.kind: Any = kind
        self.items = Items.given(items, kind)
        self._has_signs_in_items = self.items and any(map(self.items.mention, "=;<["))
        self._n = max(items.stop - 1, 0) if isinstance(items, range) and not self.items else None
        self.is_tree = self._is(RootedTree) or self._is(UnrootedTree)

    def read(self, text: str) -> list[T]:
        """Return the one object in `text`, or each object of a list."""
        if strings := self._strings(text):
            return _each(lambda string: self._read(string.strip()), strings)
        return self._read(text)

    def read_edges(self, lines: Iterable[Line]) -> T | None:
        """Return the one tree that has an edge on each line, or None if there is no such list."""
        if not self.is_tree:
            return None
        from combstruct.formats.graphs import tree_from_edges

        tree: T | None = tree_from_edges(lines, self.kind, self._vertices)
        return tree

    def graph6(self, text: str) -> object:
        """Return the graph that `text` is in graph6, if it is and a tree is expected."""
        if not (self.is_tree and _MAY_BE_GRAPH6.fullmatch(text)):
            return None
        from combstruct.formats.graphs import from_graph6

        return from_graph6(text)

    def _is(self, kind: type) -> bool:
        return self.form is not None and issubclass(self.kind, kind)

    def _strings(self, text: str) -> list[str]:
        """Return the texts of the objects, if they are in quotes."""
        if not (_STRING.fullmatch(text) or _STRINGS.fullmatch(text)):
            return []
        strings = _STRING.findall(text)
        if self.items:
            are_labels = bool(self.items.find(strings[0]))
        else:
            # ["1", "1"] is one function, though each "1" alone would be one too.
            are_labels = len(strings) > 1 and all(map(QUOTED_INTEGER.fullmatch, strings))
        return [] if are_labels else list(map(unquoted, strings))

    def _read(self, text: str) -> list[Any]:
        if self.items and self.kind is tuple:
            return [read_arrangement(text, self.items)]
        if text == "()" and self._is(Permutation):
            return [self._read_special(text)]
        try:
            return self._read_form(text) if self.form else [self.kind.parse(text)]
        except TypeError as error:
            # The text was a str, so a wrong type inside it is a wrong value.
            raise ValueError(f"{error}{self._accepted}") from None
        except ValueError as error:
            failure = error
        # These come second, so that a text which spells a nested list always means that list.
        if (obj := self._read_special(text)) is None:
            raise failure
        return [obj]

    def _read_special(self, text: str) -> Any:
        """Read cycle notation, Newick or graph6. Return None for any other text."""
        if self._is(Permutation):
            return read_cycles(_without_name(text).rstrip("; "), self.kind, self._n)
        if graph := self.graph6(text):
            if self._is(RootedTree):
                raise ValueError(f"{brief(text)} is graph6, which has no root; read it as unrooted")
            return self.kind.from_networkx(graph)
        if self._is(RootedTree):
            return read_newick(_without_name(text), self.kind, self._vertices)
        return None

    def _read_form(self, text: str) -> list[T]:
        notation = notation_of(self.kind)
        try:
            text = self._stripped(text)
            if (obj := notation.from_text(self.kind, text, read_nested)) is not None:
                return [obj]
            group = inside(read_nested(text, self.items))
            build: Callable[..., Any] = partial(notation.build, self.kind)
            if self.items:
                build = partial(build, ground=self.items.ground)
            if _is_list_of_objects(group, notation.depth):
                objects = _each(lambda each: [build(each)], group)
                if notation.lone_warning and len(objects) == 1 < len(objects[0]):
                    warnings.warn(notation.lone_warning, stacklevel=1)
                return objects
            return [build(group)]
        except Unreadable as error:
            is_answered = str(error).endswith("?")  # by the item that was likely meant
            raise ValueError(f"{error}{'' if is_answered else self._accepted}") from None

    def _stripped(self, text: str) -> str:
        """Return `text` without the statement that it stands in."""
        if not self._has_signs_in_items:
            text = _without_name(text.rstrip(";").rstrip())
        if not text.strip("$ "):
            raise Unreadable("the text is empty, but the empty object is {} or []")
        return text

    @property
    def _accepted(self) -> str:
        if not self.form:
            return ""
        needs_items = issubclass(self.kind, Partition) and not self.items
        advice = notation_of(self.kind).advice.format(self.form.example)
        return f"; {advice}{', unless you give the items' * needs_items}"


def _without_name(text: str) -> str:
    return text[assignment.end() :] if (assignment := _ASSIGNMENT.match(text)) else text


def _is_list_of_objects(group: Group, depth: int) -> bool:
    """Return whether `group` holds only groups, and goes deeper than one object does."""
    is_one = group.has_bars or form_called(group.opener[:-1])
    if is_one or not all(isinstance(each, Group) for each in group):
        return False
    if any(each.has_bars for each in group):
        return True
    level = group
    for _ in range(depth - 1):
        level = Group(item for each in level for item in each if isinstance(item, Group))
    return bool(level)


def _each(read: Callable[[Source], list[T]], sources: Sequence[Source]) -> list[T]:
    objects = []
    for number, source in enumerate(sources, 1):
        try:
            objects += read(source)
        except (TypeError, ValueError) as error:
            if len(sources) > 1:
                error.args = (f"object {number} of the list: {error}",)
            raise
    return objects
