"""The scene of a subject. A `Style` checks the user's options, and an `Artist` draws each part."""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, compress, pairwise
from math import pi
from typing import Any

import networkx as nx

from combstruct import limits
from combstruct._integers import brief
from combstruct.drawing.arranging import in_rows, on_track, tuple_scene, word_scene
from combstruct.drawing.lettering import caption_text, label_text
from combstruct.drawing.palette import PALETTE
from combstruct.drawing.scene import DOT, RADIUS, Caption, Node, Outline, Scene, Stroke, arc
from combstruct.drawing.subjects import (
    Assembly,
    Record,
    Renamed,
    Syntax,
    has_root,
    labels_of,
    picture_of,
    size_of,
)
from combstruct.drawing.trees import DIRECTIONS, cycle_scene, radial_scene, tree_scene
from combstruct.objects import Forest, RootedTree, SetPartition, UnrootedTree
from combstruct.objects.base import Labels, in_natural_order, label_names
from combstruct.objects.endofunction import find_cycles
from combstruct.objects.pictures import Arcs, Boxes, Function, Heap, Tree, UndirectedTree, Word

# Up to here, there is a hue for each block that has an arc.
_MOST_UNDER_ARCS = 2 * len(PALETTE) + 1
_DOTS_SCALE = 0.4

Highlight = bool | Collection[Hashable]


@dataclass
class Style:
    highlight: Highlight = False
    labels: Labels | bool = None
    arcs: bool | None = None
    math: bool = False
    direction: str = "down"
    fills: Mapping[Hashable, str] = field(default_factory=dict)
    """The colours that the user gave to single labels."""

    def __post_init__(self) -> None:
        if isinstance(self.highlight, str | bytes):
            raise TypeError(f"highlight must be True or a set of labels, not {self.highlight!r}")
        if isinstance(self.highlight, Iterable):
            self.highlight = set(self.highlight)
        if self.direction not in tuple(DIRECTIONS):
            raise ValueError(
                f"direction must be 'down', 'up', 'right' or 'left', not {brief(self.direction)}"
            )

    def scene(self, subject: object, anchors: int = 0, ground: Sequence[Hashable] = ()) -> Scene:
        """Return the scene of a subject. A partition's family may know its `ground` set."""
        limits.require("the picture", drawn_labels=size_of(subject))
        picture = picture_of(subject) or subject
        if self.arcs and not isinstance(picture, Arcs | Assembly | Record):
            raise ValueError(f"only a set partition has an arc diagram, not {_kind(subject)}")
        if isinstance(picture, Arcs):
            ground = _anchored_ground(picture.blocks, anchors, ground)
        elif anchors:
            raise ValueError(f"only a partition has anchors, not {_kind(subject)}")
        if isinstance(subject, Record):
            named = self.naming(subject)
            scenes = [named.for_part(part).scene(part) for part in subject.parts]
            return tuple_scene(scenes, subject.names)
        if isinstance(subject, Word) and not subject.has_labels:
            return word_scene(Node(each, label_text(each, self.math)) for each in subject.letters)
        texts = subject.texts if isinstance(subject, Renamed) else {}
        if not isinstance(self.labels, bool | None):
            texts = label_names(dict.fromkeys(labels_of(subject)), self.labels)
        stressed, marked = self._stressed(subject), set(ground[:anchors])
        # Without its letters, nothing would be left of a word.
        as_dots = self.labels is False and not isinstance(subject, Word)

        def node(label: Hashable) -> Node:
            return Node(
                label,
                label_text("" if as_dots else texts.get(label, label), self.math),
                marked=label in marked,
                stressed=label in stressed,
                radius=DOT if as_dots else RADIUS,
                fill=self.fills.get(label),
                name=(label,),
            )

        scene = Artist(node, self.arcs, ground, self.direction).scene(subject)
        if scene.is_dotted:
            scene = scene.shrunk(_DOTS_SCALE)
        if not (stressed or self.fills):
            return scene
        nodes = [node if node.stressed else node._replace(group=None) for node in scene.nodes]
        return replace(scene, nodes=nodes)

    def naming(self, subject: object) -> "Style":
        """Turn a sequence of names for `subject` into a mapping, which suits its parts too."""
        if isinstance(self.labels, bool | None):
            return self
        return replace(self, labels=label_names(dict.fromkeys(labels_of(subject)), self.labels))

    def for_part(self, subject: object) -> "Style":
        """Leave out what was meant for the other parts of a picture."""
        return replace(
            self,
            arcs=self.arcs if isinstance(picture_of(subject) or subject, Arcs | Record) else None,
            highlight=self.highlight if self.highlight is not True else has_root(subject),
        )

    def require_effect(self, subjects: Sequence[object]) -> None:
        """Raise if an option names a label, or needs a root, that none of `subjects` has."""
        for verb, named in ("highlight", self.highlight), ("colour", set(self.fills)):
            if isinstance(named, set) and (absent := named.difference(*map(labels_of, subjects))):
                label = in_natural_order(absent)[0]
                raise ValueError(f"cannot {verb} {brief(label)}: there is no such label")
        if self.direction != "down" and not any(map(has_root, subjects)):
            raise ValueError(f"only a tree with a root has a direction, not {_kind(subjects[0])}")

    def _stressed(self, subject: object) -> Collection[Hashable]:
        if isinstance(self.highlight, set):
            return self.highlight
        if not self.highlight:
            return ()
        if self.highlight != 1:
            raise TypeError(
                f"highlight must be True or a set of labels, such as {{{brief(self.highlight)}}}"
            )
        named = subject if isinstance(subject, Renamed) else Renamed(subject, labels_of(subject))
        if isinstance(tree := picture_of(named.structure), Tree) and tree.marked is None:
            return set(map(named.outer, Forest(tree.parents).decreasing_subtree()))
        raise ValueError(
            f"only a tree with a root has a subtree to highlight, not {_kind(subject)}: "
            "give a set of labels"
        )


def _anchored_ground(
    partition: Sequence[Sequence[Hashable]], anchors: int, ground: Sequence[Hashable]
) -> Sequence[Hashable]:
    """Return the labels in the order of the ground set, as far as that is known."""
    firsts = [block[0] for block in partition[:anchors]]
    if not ground and SetPartition(partition) == partition:
        ground = labels_of(partition)
    ground = ground or list(dict.fromkeys(chain(firsts, *partition)))
    if len(firsts) < anchors or firsts != list(ground[:anchors]):
        raise ValueError(
            f"{brief(partition)} does not have its first {brief(anchors)} elements in different "
            "blocks, so they are not anchors"
        )
    return ground


def _kind(subject: object) -> str:
    return f"this {type(subject.structure if isinstance(subject, Renamed) else subject).__name__}"


@dataclass(frozen=True)
class Artist:
    """Makes scenes, out of the node that it is given for each label."""

    node: Callable[[Hashable], Node]
    arcs: bool | None = None
    ground: Sequence[Hashable] = ()
    """The order of the labels under arcs, if it is not their own."""
    direction: str = "down"

    def scene(self, subject: Any) -> Scene:
        match picture_of(subject) or subject:
            case Assembly(()) | Boxes(()) | Arcs(()) | Tree(()) | Function((), _, None):
                return Scene(captions=[Caption(caption_text("∅"))])
            case Renamed(None, labels) | Heap(labels, ()):
                return _heap(map(self.node, labels))
            case Heap(labels, keys):
                pairs = zip(labels, keys, strict=True)
                return _heap(self.node(label)._replace(label=key) for label, key in pairs)
            case Word(letters):
                return word_scene(map(self.node, letters))
            case Renamed():
                return self._renamed(subject)
            case Tree(parents, is_forest=True):
                return self._forest(parents)
            case Tree(parents, marked):
                return self._tree(RootedTree(parents), marked)
            case UndirectedTree(edges):
                return radial_scene(UnrootedTree(edges).to_networkx(), self._nodes(len(edges) + 1))
            case Syntax(graph):
                return self._syntax(graph)
            case Function(images, labels, None):
                components = self._components(images, labels)
                return in_rows([each.in_group(i) for i, each in enumerate(components)], 0.7)
            case Function(images, labels, head):
                beside = Scene([self.node(head)._replace(marked=True)])
                return in_rows([*self._components(images, labels), beside], 0.45, least_width=6)
            case Assembly(parts, arrangement) | Boxes(parts, arrangement):
                return _boxed(map(self.scene, parts), arrangement)
            case Arcs(blocks):
                if self._suit_arcs(list(chain(*blocks))) if self.arcs is None else self.arcs:
                    return self._arc_diagram(blocks)
                return self.scene(Boxes(list(map(Heap, blocks))))
        raise TypeError(f"cannot draw {subject!r}: it is no part of a picture")

    def _suit_arcs(self, labels: Sequence[Hashable]) -> bool:
        """Arcs show how blocks lie along a line of labels, and names have no order to show."""
        return len(labels) <= _MOST_UNDER_ARCS and not any(
            self.node(label).text.is_name for label in labels
        )

    def _nodes(self, n: int) -> dict[int, Node]:
        return {label: self.node(label) for label in range(1, n + 1)}

    def _renamed(self, subject: Renamed) -> Scene:
        inner = replace(self, node=lambda i: self.node(subject.outer(i))._replace(label=i))
        scene = inner.scene(subject.structure)
        return replace(scene, nodes=[n._replace(label=subject.outer(n.label)) for n in scene.nodes])

    def _tree(self, tree: RootedTree, vertex: int | None) -> Scene:
        nodes = self._nodes(len(tree))
        if vertex is None:
            return tree_scene(tree, nodes, self.direction)
        if not any(node.stressed for node in nodes.values()):
            for step in (vertex, *nx.ancestors(tree.to_networkx(), vertex)):
                nodes[step] = nodes[step]._replace(stressed=True)
        return tree_scene(
            tree, nodes | {vertex: nodes[vertex]._replace(marked=True)}, self.direction
        )

    def _forest(self, parents: Sequence[int]) -> Scene:
        """Hang the trees from one more vertex, which is then left out. Each has its own colour."""
        top = len(parents) + 1
        tree = RootedTree([*(parent or top for parent in parents), 0])
        nodes, children = self._nodes(top - 1) | {top: Node(top, label_text(""))}, tree.children
        for group, root in enumerate(children[top]):
            for vertex in (members := [root]):
                members += children[vertex]
                nodes[vertex] = nodes[vertex]._replace(group=group)
        scene = tree_scene(tree, nodes, self.direction)
        return Scene(scene.nodes[1:], list(compress(scene.strokes, parents)))

    def _syntax(self, graph: nx.DiGraph) -> Scene:
        root = next(key for key, degree in graph.in_degree if not degree)
        order = list(nx.dfs_preorder_nodes(graph, root))
        nodes = {number: self._word(key, graph.nodes[key]) for number, key in enumerate(order, 1)}
        return tree_scene(RootedTree.from_networkx(graph, root, order=order), nodes, self.direction)

    def _word(self, key: Hashable, attributes: Mapping[str, Any]) -> Node:
        """Return the node of a constructor or an atom. The usual atom, Z, goes without saying."""
        if "atom" not in attributes:
            return Node(key, label_text(attributes["label"]), name=(attributes["label"],))
        node, (name, _, _) = self.node(attributes["atom"]), attributes["label"].rpartition("[")
        if name not in ("Z", ""):
            words = name if node.is_dot else f"{name}[{node.text.words}]"
            node = node._replace(text=label_text(words, node.text.math), radius=RADIUS)
        return node._replace(label=key, group=0)

    def _components(self, f: Sequence[int], labels: Sequence[int]) -> list[Scene]:
        cycles = find_cycles(f)
        on_cycles = set(chain(*cycles))
        children: dict[int, list[int]] = {}
        for place, image in enumerate(f, 1):
            if place not in on_cycles:
                children.setdefault(image, []).append(place)
        scenes = []
        for cycle in cycles:
            members = list(cycle)
            for member in members:
                members += children.get(member, ())
            nodes = {place: self.node(labels[place - 1]) for place in members}
            scenes.append(cycle_scene(cycle, children, nodes))
        return scenes

    def _arc_diagram(self, blocks: Sequence[Sequence[Hashable]]) -> Scene:
        nodes, across = {}, -1.0
        for label in self.ground or in_natural_order(chain(*blocks)):
            node = self.node(label)
            nodes[label] = node._replace(at=across + 1 + node.stretch)
            across += 1 + 2 * node.stretch
        if len(blocks) > len(PALETTE):
            # Hues are scarce, and a label alone needs none.
            blocks = [block for block in blocks if len(block) > 1]
        arcs = []
        for group, block in enumerate(blocks):
            nodes |= {label: nodes[label]._replace(group=group) for label in block}
            for left, right in pairwise(nodes[label] for label in block):
                foot = (left.at + right.at) / 2 + left.radius * 1j
                half = arc(0, abs(right.at - left.at) / 2, pi, 0)
                points = [foot + complex(point.real, 0.7 * point.imag) for point in half]
                arcs.append(Stroke(points, bold=True, group=group))
        return Scene(list(nodes.values()), arcs)


def _heap(nodes: Iterable[Node]) -> Scene:
    return in_rows([Scene([node]) for node in nodes], 1 - 2 * RADIUS, least_width=10.5)


def _boxed(blocks: Iterable[Scene], arrangement: str) -> Scene:
    """Outline each block in a colour of its own, and arrange them."""
    boxes = []
    for group, block in enumerate(blocks):
        outline = Outline(block.box.grown(0.22), group)
        boxes.append(replace(block, outlines=[outline, *block.outlines]).in_group(group))
    if arrangement in ("set", "alone"):
        return in_rows(boxes, 0.4)
    return on_track(boxes, closed=arrangement == "cycle")
