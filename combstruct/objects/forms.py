"""How an object class describes itself to the formats, the pictures and the statistics.

They know a class only through its `Form`, which is written beside it. A form has three parts: a
`Notation` to read text, a `Row` of integers, and a picture. It may leave out any of them, and a
user who asks for that part then gets an error that says so.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from combstruct._integers import brief
from combstruct.objects.notation import Notation, word_notation
from combstruct.objects.pictures import Picture

T = TypeVar("T")

Ground = Sequence[Hashable]
"""The labels in the order of a row's columns. For all but partitions, they are 1..n."""

SubjectName = Literal["blocks", "arcs", "function", "tree", "forest", "undirected tree"]


class Source(NamedTuple):
    """Where statistics find one subject, in an object and in a row."""

    read: Callable[[Any], Any] | None = None
    """Gives blocks of labels, an `Endofunction` or a tree. None is the object itself."""
    columns: Callable[[int], Sequence[int]] | None = range
    """Gives the columns that hold the subject in a row for n labels, if any do."""


class Row(ABC, Generic[T]):
    """An object as integers, for arrays and CSV. The `fields` name what it holds for each label."""

    def __init__(self, *fields: str) -> None:
        self.fields = fields

    @abstractmethod
    def of(self, obj: T, ground: Ground) -> Sequence[int]:
        """Return the row of an object on these labels."""

    @abstractmethod
    def value(self, row: Sequence[int], ground: Ground) -> object:
        """Return the plain value that any integers spell, for the class or a family to judge."""

    def columns(self, ground: Ground) -> list[str]:
        """Return the names in the CSV header."""
        return [f"{field}_{label}" for field in self.fields for label in ground]

    def read(self, kind: Callable[..., T], row: Sequence[int], ground: Ground) -> T:
        """Return the object in a row of a user's file."""
        return kind(self.value(row, ground))

    def without(self, row: Sequence[int], label: int) -> Sequence[int] | None:
        """Return a like row without the label at this place, if labels can be deleted."""
        return None


class Form(NamedTuple, Generic[T]):
    """The description of the class `kind`."""

    kind: type[T]
    example: str = ""
    """How one object prints, for help and for errors."""
    labels: Callable[[T], Sequence[Hashable]] = lambda obj: ()
    """Gives the labels in their order, with every copy of one that repeats."""
    notation: Notation[T] | None = None
    row: Row[T] | None = None
    picture: Callable[[T], Picture] | None = None
    subjects: Mapping[SubjectName, Source] = {}
    repeats_labels: bool = False
    shape: Literal["word", "edges", "partition", "block", "blocks"] | None = None
    """Says that text and rows are just like those of a built-in class, so bulk code may be used."""


DESCRIBED: dict[str, Form[Any]] = {}
"""The form of each class that has one of its own, by the name of the class."""

_OWN: dict[type, Form[Any]] = {}
_FOUND: dict[type, Form[Any]] = {}
_INTEGERS = word_notation("a Prüfer code or an integer partition is written {}")


def describe(*forms: Form[Any]) -> None:
    """Make each form that of its class, and of the subclasses."""
    for form in forms:
        _OWN[form.kind] = DESCRIBED[form.kind.__name__] = form
    _FOUND.clear()


def form_of(cls: type) -> Form[Any]:
    """Return the description of any class."""
    if cls not in _FOUND:
        blank: Form[Any] = Form(tuple, "[3,1,1]", notation=_INTEGERS) if cls is tuple else Form(cls)
        form = next((_OWN[base] for base in cls.__mro__ if base in _OWN), blank)
        # Bulk code would not print a subclass in its own way.
        owner: type = form.kind
        shape = form.shape if cls.__str__ is owner.__str__ else None
        _FOUND[cls] = form._replace(kind=cls, shape=shape)
    return _FOUND[cls]


def notation_of(cls: type[T]) -> Notation[T]:
    """Return the notation of a class, which must have one."""
    if (notation := form_of(cls).notation) is None:
        raise TypeError(f"cannot read objects of {brief(cls)} from text")
    return notation


def row_of(cls: type) -> Row[Any]:
    """Return the row of a class, which must have one."""
    if (row := form_of(cls).row) is None:
        raise TypeError(f"objects of {brief(cls)} have no rows")
    return row
