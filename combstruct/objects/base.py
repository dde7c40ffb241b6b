"""What the object classes share: checked construction, and a way around the check."""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence, Set, Sized
from inspect import Parameter, Signature, signature
from itertools import chain, islice
from typing import Any, Self, TypeAlias, TypeVar

from combstruct import _display
from combstruct._foreign import is_graph, items, keyed, refuse_frame
from combstruct._integers import as_integer, brief, counted
from combstruct._libraries import nx
from combstruct._names import suggestion
from combstruct.objects.forms import form_of

Item = TypeVar("Item", covariant=True)
Object = TypeVar("Object")

Labels: TypeAlias = Mapping[object, object] | Iterable[object] | None
"""A user's names for an object's labels: a mapping from them, or a sequence in their order."""

_SEQUENCES = tuple, list
_ONLY_INT = frozenset([int])


class _Checked(type):
    _settled: bool
    _canonical: Callable[..., Iterable[object]]

    # The check sits here and not in __new__, so that tuple's own constructor stays in place.
    # Generators reach it through `unchecked`, a third faster than through tuple.__new__.
    def __call__(cls, *arguments: object, **options: object) -> Any:
        if len(arguments) != 1:
            raise TypeError(f"{cls.__name__} takes one tuple, not {len(arguments)} arguments")
        (value,) = arguments
        if not isinstance(value, _SEQUENCES):
            value = respelled(cls, value)
        if options:
            return type.__call__(cls, cls._canonical(value, **options))
        if type(value) is cls and cls._settled:
            return value
        return type.__call__(cls, cls._canonical(value))

    @property
    def __signature__(cls) -> Signature:
        """What `help` shows: the parameters of `_canonical`, as the call above takes them."""
        first, *others = signature(cls._canonical).parameters.values()
        options = (Parameter(each.name, each.KEYWORD_ONLY, default=each.default) for each in others)
        return Signature([Parameter(first.name, first.POSITIONAL_ONLY), *options])


class Value(tuple[Item, ...], metaclass=_Checked):
    """A tuple in canonical form. Calling a subclass runs its `_canonical` on the argument."""

    __slots__ = ()

    _settled = True
    """Whether an instance is its own canonical form, whatever made it."""
    _is_function = False
    """Whether a mapping on 1..n spells one, as its values."""

    def relabel(self, mapping: Mapping[Any, object] | Sequence[int]) -> Self:
        """Return the same structure with its labels permuted.

        Args:
            mapping: A `Permutation`, or a mapping that may leave out the labels which stay.

        >>> from combstruct import SetPartition
        >>> print(SetPartition([[1, 3], [2]]).relabel({1: 2, 2: 1}))
        1|2,3
        """
        return self._relabelled(permutation_of(form_of(type(self)).labels(self), mapping))

    def _relabelled(self, images: Mapping[Any, Any]) -> Self:
        raise TypeError(f"objects of {brief(type(self))} cannot be relabelled")

    @classmethod
    def _from_graph(cls, graph: "nx.Graph") -> object:
        """Undo `to_networkx`, for a class that has no `from_networkx`."""
        raise TypeError(f"objects of {brief(cls)} cannot be read from a graph")

    def __repr__(self) -> str:
        return f"{type(self).__name__}({plain(self)!r})"

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> _display.Bundle:
        return _display.bundle(self)


def unchecked(cls: type[Object]) -> Callable[[Iterable[object]], Object]:
    """Return a constructor for items that are known to be valid and canonical."""
    constructor: Callable[[Iterable[object]], Object] = type.__call__.__get__(cls)
    return constructor


def plain(value: object) -> object:
    """Return `value` with our classes replaced by plain tuples."""
    return tuple(map(plain, value)) if isinstance(value, Value) else value


def respelled(kind: Any, value: object) -> object:
    """Return the tuples that a graph, a mapping or a series spells as an object of this class."""
    if isinstance(value, _SEQUENCES):
        return value
    if isinstance(value, str) and form_of(kind).notation:
        raise TypeError(
            f"{kind.__name__} takes a tuple or a list, not the text {brief(value)}; "
            f"to read that, call combstruct.formats.parse(text, {kind.__name__})"
        )
    if is_graph(value):
        if not hasattr(kind, "from_networkx"):
            return kind._from_graph(value)
        _require_labels(value, "the graph's nodes", f"; {kind.__name__}.from_networkx numbers any")
        return kind.from_networkx(value)
    if kind._is_function and isinstance(value, Sized):
        value = keyed(value, range(1, len(value) + 1))
        if isinstance(value, Mapping) and not isinstance(value, Set):  # A graph's views are both.
            _require_labels(value, "the keys")
            return [value[label] for label in range(1, len(value) + 1)]
    return value


def _require_labels(names: Collection[Hashable], what: str, advice: str = "") -> None:
    if set(names) != set(range(1, len(names) + 1)):
        raise ValueError(f"{what} are {brief(list(names))}, and not 1..{len(names)}{advice}")


def fields(value: object, what: str, names: Sequence[str]) -> tuple[Any, ...]:
    """Return the items of `value`, if it has one for each of the names."""
    if len(given := items(value, what)) != len(names):
        pair = "a pair " * (len(names) == 2)
        raise ValueError(f"not {what}: {brief(value)} is not {pair}({', '.join(names)})")
    return given


def integers(value: object, what: str) -> tuple[int, ...]:
    """Return the items of `value` as Python ints."""
    entries = value if type(value) is tuple else items(value, what)
    if _ONLY_INT.issuperset(map(type, entries)):
        return entries
    return tuple(as_integer(entry, f"each item of {what}") for entry in entries)


def as_label(value: object, n: int, what: str) -> int:
    """Return `value` as one of 1..n."""
    label = as_integer(value, what)
    if not 1 <= label <= n:
        hint = "; labels start at 1" if label == 0 else ""
        raise ValueError(f"{what} {brief(label)} is outside 1..{n}{hint}")
    return label


def label_names(own: Iterable[Hashable], labels: Labels) -> dict[Hashable, object]:
    """Map each of an object's `own` labels to its name in `labels`, or to itself for None.

    >>> label_names([1, 2], "ab"), label_names([2], {1: "a", 2: "b"})
    ({1: 'a', 2: 'b'}, {2: 'b'})
    """
    refuse_frame(labels, "labels")
    labels = keyed(labels, keys := list(own))
    if isinstance(labels, Mapping):
        for key in keys:
            if key not in labels:
                raise ValueError(f"labels has no name for {brief(key)}")
        return {key: labels[key] for key in keys}
    if isinstance(labels, Set) or not isinstance(labels, Iterable | None):
        raise TypeError(f"labels must be a mapping or a sequence, not {brief(labels)}")
    names = keys if labels is None else list(islice(labels, len(keys) + 1))
    if len(names) != len(keys):
        amount = "more" if len(names) > len(keys) else len(names)
        raise ValueError(f"labels must have one name for each label: {len(keys)}, not {amount}")
    return dict(zip(keys, names, strict=True))


def permutation_of(labels: Iterable[Hashable], mapping: Any) -> dict[Hashable, Any]:
    """Return where `mapping` takes each label, or raise why it does not permute them."""
    own = {label: label for label in labels}
    if not isinstance(mapping := keyed(mapping, own), Mapping):
        mapping = dict(enumerate(integers(mapping, "a permutation"), 1))
        if len(mapping) != len(own):
            sizes = f"{counted(len(mapping), 'label')}, but the object has {len(own)}"
            raise ValueError(f"cannot relabel: the permutation has {sizes}")
    for label in chain(mapping, mapping.values()):
        if label not in own:
            hint = suggestion(label, own)
            raise ValueError(f"cannot relabel: {brief(label)} is not one of the labels{hint}")
    images, source = (
        {label: own[mapping.get(label, label)] for label in own},
        dict[Hashable, Hashable](),
    )
    for label, image in images.items():
        if source.setdefault(image, label) != label:
            both = f"{brief(source[image])} and {brief(label)}"
            raise ValueError(f"cannot relabel: {both} would both become {brief(image)}")
    return images


def require_first_labels(labels: Iterable[int], what: str) -> None:
    """Raise `ValueError` unless `labels` are 1..n, each once, in any order."""
    ordered = sorted(labels)
    if ordered == [*range(1, len(ordered) + 1)]:
        return
    for expected, label in enumerate(ordered, 1):
        if label < 1:
            raise ValueError(f"not {what}: it has the label {brief(label)}, but labels start at 1")
        if label < expected:
            raise ValueError(f"not {what}: the label {label} appears twice")
        if label > expected:
            raise ValueError(f"not {what}: it has the label {brief(label)} but not {expected}")


def in_natural_order(labels: Iterable[object]) -> list[Any]:
    """Return `labels` sorted or, if they cannot be compared, as they come."""
    listed = list(labels)
    try:
        return sorted(listed)
    except TypeError:
        return listed
