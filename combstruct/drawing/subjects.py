"""What can be drawn, and its labels. Graphs, dicts and plain tuples become our own classes here."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import chain
from numbers import Number
from typing import Any, NamedTuple

import networkx as nx

from combstruct import limits
from combstruct._foreign import Series, is_array, keyed, native, refuse_frame
from combstruct._integers import brief
from combstruct.objects import Endofunction, Forest, RootedTree, UnrootedTree
from combstruct.objects.base import Value, in_natural_order, integers, require_first_labels
from combstruct.objects.forms import form_of
from combstruct.objects.graphs import node_order
from combstruct.objects.pictures import Picture, Tree, Word
from combstruct.specifications import Term

ARRANGEMENTS = "set", "cycle", "sequence"


class NoPicture(TypeError):
    """The object is of a class that describes no picture."""


class Renamed(NamedTuple):
    """A structure on 1..n, in which i stands for `names[i-1]`. None is no structure at all."""

    structure: object
    names: Sequence[Hashable]
    texts: Mapping[Hashable, object] = {}
    """What to write for a name, if not itself."""

    def outer(self, key: Hashable) -> Hashable:
        """Return the name of a node. One that is no label is told from its like by `names[0]`."""
        return self.names[key - 1] if isinstance(key, int) else (self.names[0], key)


class Assembly(NamedTuple):
    parts: Sequence[Renamed]
    arrangement: str


class Record(NamedTuple):
    """A tuple of subjects, with the names of its fields if it has any."""

    parts: Sequence[object]
    names: Sequence[str]


class Syntax(NamedTuple):
    """The tree of a term: its nodes carry a `label` to show, and its atoms their `atom`."""

    graph: nx.DiGraph

    def keyed_by_atoms(self) -> "Syntax":
        keys = {
            key: attributes.get("atom", str(key)) for key, attributes in self.graph.nodes.items()
        }
        return Syntax(nx.relabel_nodes(self.graph, keys))


def subject_of(obj: Any, arrangement: str = "set") -> object:
    """Return `obj` as one of our objects or of the classes above, or raise why it is none."""
    refuse_frame(obj, "what is drawn")
    if is_array(obj) and obj.ndim == 1:
        values = native(obj)
        obj = keyed(values) if isinstance(values, Series) and values.is_labelled else values
    if _is_assembly(obj) and (arrangement != "set" or not any(_is_mixed(s) for _, s in obj)):
        return assembly_of(obj, arrangement)
    if arrangement != "set":
        raise ValueError(f"only an object of Assemblies takes an arrangement, not {brief(obj)}")
    match obj:
        case _ if (picture := picture_of(obj)) is not None:
            return picture if isinstance(picture, Word) else obj
        case Term():
            return Syntax(obj.to_networkx())
        case nx.Graph():
            return _from_graph(obj)
        case Mapping():
            return _from_function(obj)
        case _ if hasattr(obj, "to_networkx") and not isinstance(obj, type):
            return _from_graph(obj.to_networkx())
        case Value():
            raise NoPicture(f"cannot draw {brief(obj)}: its class has no picture")
        case tuple() | list() | str():
            return _from_sequence(obj)
    raise TypeError(
        f"cannot draw {brief(obj)}: give one object, word or tuple of objects, "
        "or give many objects to draw_gallery"
    )


def assembly_of(obj: Any, arrangement: str) -> Assembly:
    if arrangement not in ARRANGEMENTS:
        raise ValueError(
            f"arrangement must be 'set', 'cycle' or 'sequence', not {brief(arrangement)}"
        )
    if not _is_assembly(obj):
        raise TypeError(f"{brief(obj)} is no object of Assemblies: call its to_networkx()")
    parts = [_part(labels, structure) for labels, structure in obj]
    require_first_labels(chain(*(labels for labels, _ in obj)), "an assembly")
    return Assembly(parts, arrangement)


def labels_of(subject: object) -> Sequence[Any]:
    """Return the labels in their order, with every copy of one that repeats."""
    match subject:
        case Renamed():
            return subject.names
        case Assembly():
            return sorted(chain(*(part.names for part in subject.parts)))
        case Syntax():
            return sorted(nx.get_node_attributes(subject.graph, "atom").values())
        case Word(letters, has_labels):
            return in_natural_order(letters) if has_labels else ()
        case Record(parts):
            return in_natural_order(list(chain(*map(labels_of, parts))))
    return form_of(type(subject)).labels(subject)


def size_of(subject: object) -> int:
    """Return the number of labels. In a term or a word without any, count what stands for them."""
    match subject:
        case Syntax(graph):
            return len(labels_of(subject)) or sum(not degree for _, degree in graph.out_degree)
        case Word(letters):
            return len(letters)
        case Record(parts):
            return sum(map(size_of, parts))
    return len(labels_of(subject))


def has_root(subject: object) -> bool:
    """Say whether a rooted tree, a forest or a term is in the picture."""
    match subject:
        case Renamed(structure):
            return has_root(structure)
        case Assembly(parts) | Record(parts):
            return any(map(has_root, parts))
    return isinstance(subject, Syntax) or isinstance(picture_of(subject), Tree)


def picture_of(obj: object) -> Picture | None:
    picture = form_of(type(obj)).picture
    return picture(obj) if picture else None


def _is_assembly(obj: object) -> bool:
    return type(obj) is tuple and all(
        type(part) is tuple and len(part) == 2 and type(part[0]) is tuple and _is_word(part[0])
        for part in obj
    )


def _is_word(values: Sequence[object]) -> bool:
    return all(isinstance(native(value), Number | str | None) for value in values)


def _is_mixed(structure: object) -> bool:
    """Such a structure, as a sign with a block, has no one picture on the labels of its block."""
    return type(structure) is tuple and not (_is_word(structure) or _is_assembly(structure))


def _from_sequence(values: Sequence[object]) -> Word | Record:
    limits.require("the picture", drawn_labels=len(values))
    names = getattr(values, "_fields", ())
    if _is_word(values) and not names:
        return Word(values)
    parts = [Word([value]) if _is_word([value]) else subject_of(value) for value in values]
    # A number beside an object may be a count, a sign or a position, and so is no label.
    return Record([Word(p.letters, False) if isinstance(p, Word) else p for p in parts], names)


def _part(labels: tuple[object, ...], structure: object) -> Renamed:
    if not (labels := integers(labels, "a block's labels")):
        raise ValueError("not an assembly: it has an empty block")
    if structure is None:
        return Renamed(None, labels)
    try:
        subject = subject_of(structure)
    except TypeError:
        subject = None
    if isinstance(subject, Word | Record | None) or list(labels_of(subject)) != list(
        range(1, len(labels) + 1)
    ):
        raise TypeError(
            f"the structure {brief(structure)} on the block {brief(labels)} is not one of our "
            f"objects on 1..{len(labels)}: make the component give such objects, as RootedTrees "
            "does, or use the blocks alone, as in SetPartition(labels for labels, _ in assembly)"
        )
    return Renamed(subject.keyed_by_atoms() if isinstance(subject, Syntax) else subject, labels)


def _from_function(function: Mapping[Hashable, Hashable]) -> Renamed:
    names = in_natural_order(function)
    number = {name: number for number, name in enumerate(names, 1)}
    for name, image in function.items():
        if not isinstance(image, Hashable) or image not in number:
            raise ValueError(
                f"not a function on its keys: {brief(name)} goes to {brief(image)}, which is no key"
            )
    return Renamed(Endofunction([number[function[name]] for name in names]), names)


def _from_graph(graph: nx.Graph) -> Renamed | Syntax:
    names, texts = node_order(graph), nx.get_node_attributes(graph, "label")
    if not graph or (graph.is_directed() and all(degree == 1 for _, degree in graph.out_degree)):
        return Renamed(Endofunction.from_networkx(nx.DiGraph(graph), order=names), names, texts)
    if not nx.is_tree(graph):
        if graph.is_directed() and nx.is_branching(graph):
            return Renamed(Forest.from_networkx(graph, order=names), names, texts)
        raise ValueError(
            "cannot draw the graph: it is neither a tree, nor a branching, nor a directed graph in "
            "which one edge leaves each node"
        )
    if graph.is_directed() and not nx.is_arborescence(graph):
        graph = graph.reverse() if nx.is_arborescence(graph.reverse()) else graph.to_undirected()
    if graph.is_directed() and len(texts) == len(graph) and nx.get_node_attributes(graph, "atom"):
        return Syntax(graph)
    is_rooted = graph.is_directed() or "root" in graph.graph
    kind = RootedTree if is_rooted else UnrootedTree
    return Renamed(kind.from_networkx(graph, order=names), names, texts)
