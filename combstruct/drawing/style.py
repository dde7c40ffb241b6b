"""A user's options, checked, and the scene that they give."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from combstruct import limits
from combstruct._integers import brief
from combstruct.drawing.lettering import label_text
from combstruct.drawing.pictures import Artist
from combstruct.drawing.scene import DOT, RADIUS, Node, Scene
from combstruct.drawing.subjects import Assembly, Renamed, labels_of
from combstruct.objects import Forest, SetPartition
from combstruct.objects.base import Labels, in_natural_order, label_names

Highlight = bool | Collection[Hashable]

_DOTS_SCALE = 0.4


@dataclass
class Style:
    highlight: Highlight = False
    labels: Labels | bool = None
    arcs: bool | None = None
    math: bool = False

    def __post_init__(self) -> None:
        if isinstance(self.highlight, str | bytes):
            raise TypeError(f"highlight must be True or a set of labels, not {self.highlight!r}")
        if isinstance(self.highlight, Iterable):
            self.highlight = set(self.highlight)

    def scene(self, subject: Any, anchors: int = 0, ground: Sequence[Hashable] = ()) -> Scene:
        """Return the scene of a subject. A partition's family may know its `ground` set."""
        own = labels_of(subject)
        limits.require("the picture", drawn_labels=len(own))
        if self.arcs and not isinstance(subject, SetPartition | Assembly):
            raise ValueError(f"only a set partition has an arc diagram, not {_kind(subject)}")
        if isinstance(subject, SetPartition):
            ground = _anchored_ground(subject, anchors, ground)
        elif anchors:
            raise ValueError(f"only a partition has anchors, not {_kind(subject)}")
        texts = subject.texts if isinstance(subject, Renamed) else {}
        if not isinstance(self.labels, bool | None):
            texts = label_names(dict.fromkeys(own), self.labels)
        stressed, marked = self._stressed(subject), set(ground[:anchors])

        def node(label: Hashable) -> Node:
            words, radius = ("", DOT) if self.labels is False else (texts.get(label, label), RADIUS)
            text = label_text(words, self.math)
            return Node(label, text, 0, None, label in marked, label in stressed, radius)

        scene = Artist(node, self.arcs, ground).scene(subject)
        if scene.is_dotted:
            scene = scene.shrunk(_DOTS_SCALE)
        if not stressed:
            return scene
        nodes = [node if node.stressed else node._replace(group=None) for node in scene.nodes]
        return replace(scene, nodes=nodes)

    def require_highlighted(self, subjects: Iterable[Any]) -> None:
        """Raise unless each label to highlight is in one of `subjects`."""
        if isinstance(self.highlight, set) and (
            absent := self.highlight.difference(*map(labels_of, subjects))
        ):
            label = in_natural_order(absent)[0]
            raise ValueError(f"cannot highlight {brief(label)}: there is no such label")

    def _stressed(self, subject: Any) -> Collection[Hashable]:
        if isinstance(self.highlight, set):
            return self.highlight
        if not self.highlight:
            return ()
        if self.highlight != 1:
            raise TypeError(
                f"highlight must be True or a set of labels, such as {{{brief(self.highlight)}}}"
            )
        match subject:
            case Forest():
                return subject.decreasing_subtree()
            case Renamed(Forest() as tree, names):
                return {names[vertex - 1] for vertex in tree.decreasing_subtree()}
        raise ValueError(
            f"only a tree with a root has a subtree to highlight, not {_kind(subject)}: "
            "give a set of labels"
        )


def _anchored_ground(
    partition: SetPartition, anchors: int, ground: Sequence[Hashable]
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


def _kind(subject: Any) -> str:
    return f"this {type(subject.structure if isinstance(subject, Renamed) else subject).__name__}"
