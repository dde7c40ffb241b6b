"""How an object class describes itself: its labels, notation, row, picture and statistics.

Formats, drawing and statistics know a class only through its `Form`, which is written beside
it. A form may leave out any part. Asking for that part then gives an error that says so.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, ClassVar, Generic, Literal, NamedTuple, TypeVar

from combstruct._integers import brief
from combstruct.objects.notation import Group, Tokeniser, refuse_digits_alone, word_in
from combstruct.objects.pictures import Picture

T = TypeVar("T")
Described = TypeVar("Described", bound="type[Form[Any]]")

Ground = Sequence[Hashable]
"""The labels in the order of a row's columns. For all but partitions, they are 1..n."""

SubjectName = Literal["blocks", "arcs", "function", "tree", "forest", "undirected tree"]
Shape = Literal["word", "edges", "partition", "block", "blocks"]


class Source(NamedTuple):
    """Where statistics find one subject, in an object and in a row."""

    read: Callable[[Any], Any] | None = None
    """Gives blocks of labels, an `Endofunction` or a tree. None is the object itself."""
    columns: Callable[[int], Sequence[int]] | None = range
    """Gives the columns that hold the subject in a row for n labels, if any do."""


class Form(Generic[T]):
    """The description of the class `kind`. By itself, it has nothing."""

    example = ""
    notation = "an object is written {}"
    """The advice after unreadable text. The example stands in the braces."""
    depth = 0
    """The levels of brackets in one object, so a deeper text lists several. 0 is no notation."""
    is_called_bare = False
    """Whether `Name(1, 2)` is read as `Name([1, 2])`."""
    lone_warning = ""
    """What to say when a text lists just one object, if it may have meant something else."""
    fields: tuple[str, ...] = ()
    """What the row holds for each label. These name the CSV columns."""
    repeats_labels = False
    shape: Shape | None = None
    """Says that text and rows are just like those of a built-in class, so bulk code may be used."""
    brackets = "", ""
    """What stands around the text, in the shape "blocks"."""
    subjects: ClassVar[Mapping[SubjectName, Source]] = {}

    def __init__(self, kind: type[T]) -> None:
        self.kind: Any = kind
        self.has_row = bool(self.fields)

    def labels(self, obj: T) -> Sequence[Any]:
        """Return the labels in their order, with every copy of one that repeats."""
        return ()

    def build(self, group: Group) -> T:
        """Return the object that a nested list spells, or raise `Unreadable` if it spells none."""
        raise TypeError(f"cannot read objects of {brief(self.kind)} from text")

    def from_text(self, text: str, tokenise: Tokeniser) -> T | None:
        """Read a notation that is no nested list. Return None for any other text."""
        return None

    def columns(self, ground: Ground) -> list[str]:
        """Return the names in the CSV header."""
        return [f"{field}_{label}" for field in self.fields for label in ground]

    def row(self, obj: T, ground: Ground) -> Sequence[int]:
        """Return the row of an object on these labels."""
        raise TypeError(f"{brief(obj)} has no row")

    def from_row(self, row: Sequence[int], ground: Ground) -> object:
        """Return the plain value that any integers spell, for the class or a family to judge."""
        raise TypeError(f"objects of {brief(self.kind)} have no rows")

    def from_csv(self, row: Sequence[int], ground: Ground) -> T:
        """Return the object in a row of a user's file."""
        obj: T = self.kind(self.from_row(row, ground))
        return obj

    def from_graph(self, graph: Any) -> object:
        """Undo `to_networkx`, for a class that has no `from_networkx`."""
        raise TypeError(f"objects of {brief(self.kind)} cannot be read from a graph")

    def relabelled(self, obj: T, images: Mapping[Any, Any]) -> T:
        """Return the same structure under a permutation of its labels."""
        raise TypeError(f"objects of {brief(self.kind)} cannot be relabelled")

    def row_without(self, row: Sequence[int], label: int) -> Sequence[int] | None:
        """Return a row like `row` on one label fewer, as if the one at place `label` were gone."""
        return None

    def picture(self, obj: T) -> Picture | None:
        return None


class WordForm(Form[Any]):
    """For a class with an arrow from each label to a label or to 0. [3,1,0] is its text and row."""

    depth, is_called_bare = 1, True
    shape: Shape | None = "word"

    def labels(self, obj: Sequence[int]) -> Sequence[int]:
        return range(1, len(obj) + 1)

    def build(self, group: Group) -> Any:
        return self.kind(word_in(group))

    def from_text(self, text: str, tokenise: Tokeniser) -> None:
        refuse_digits_alone(text)

    def row(self, obj: Sequence[int], ground: Ground) -> Sequence[int]:
        return obj

    def from_row(self, row: Sequence[int], ground: Ground) -> object:
        return row

    def relabelled(self, obj: Sequence[int], images: Mapping[int, int]) -> Any:
        arrows = {images[label]: images.get(target, 0) for label, target in enumerate(obj, 1)}
        return self.kind([arrows[label] for label in self.labels(obj)])

    def row_without(self, row: Sequence[int], label: int) -> Sequence[int]:
        # The label is merged with its target. A root or a loop is merged with its first child.
        arrows = dict(enumerate(row, 1))
        if (heir := arrows.pop(label)) in (0, label):
            heir = next((source for source in arrows if arrows[source] == label), 0)
            arrows |= {heir: row[label - 1]} if heir else {}
        targets = (heir if target == label else target for target in arrows.values())
        return [target - (target > label) for target in targets]


class _IntegersForm(Form[Any]):
    example, depth = "[3,1,1]", 1
    notation = "a Prüfer code or an integer partition is written {}"

    def build(self, group: Group) -> tuple[int, ...]:
        return tuple(word_in(group))

    def from_text(self, text: str, tokenise: Tokeniser) -> None:
        refuse_digits_alone(text)


DESCRIBED: dict[str, Form[Any]] = {}
"""The form of each class that has one of its own, by the name of the class."""

_OWN: dict[type, type[Form[Any]]] = {}
_FOUND: dict[type, Form[Any]] = {}


def describes(cls: type) -> Callable[[Described], Described]:
    """Make the decorated `Form` that of `cls` and of its subclasses."""

    def attach(form: Described) -> Described:
        _OWN[cls] = form
        _FOUND.clear()
        DESCRIBED[cls.__name__] = form_of(cls)
        return form

    return attach


def form_of(cls: type) -> Form[Any]:
    """Return the description of any class."""
    if cls not in _FOUND:
        owner = next((base for base in cls.__mro__ if base in _OWN), cls)
        form = _OWN.get(owner, _IntegersForm if cls is tuple else Form)(cls)
        if cls.__str__ is not owner.__str__:
            form.shape = None  # Bulk code would not print the subclass in its own way.
        _FOUND[cls] = form
    return _FOUND[cls]
