"""A user's options, checked, and the scene that they give."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

from combstruct import limits
from combstruct._integers import brief
from combstruct.drawing.lettering import label_text
from combstruct.drawing.pictures import Artist
from combstruct.drawing.scene import DOT, RADIUS, Node, Scene
from combstruct.drawing.subjects import (
    Assembly,
    Record,
    Renamed,
    has_root,
    labels_of,
    size_of,
)
from combstruct.drawing.tidy_tree import DIRECTIONS
from combstruct.drawing.words import tuple_scene, word_scene
from combstruct.objects import Forest, SetPartition
from combstruct.objects.base import Labels, in_natural_order, label_names
from combstruct.objects.pictures import Cells

Highlight = bool | Collection[Hashable]

_DOTS_SCALE = 0.4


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

    def scene(self, subject: Any, anchors: int = 0, ground: Sequence[Hashable] = ()) -> Scene:
        """Return the scene of a subject. A partition's family may know its `ground` set."""
        limits.require("the picture", drawn_labels=size_of(subject))
        if self.arcs and not isinstance(subject, SetPartition | Assembly | Record):
            raise ValueError(f"only a set partition has an arc diagram, not {_kind(subject)}")
        if isinstance(subject, SetPartition):
            ground = _anchored_ground(subject, anchors, ground)
        elif anchors:
            raise ValueError(f"only a partition has anchors, not {_kind(subject)}")
        if isinstance(subject, Record):
            named = self.naming(subject)
            scenes = [named.for_part(part).scene(part) for part in subject.parts]
            return tuple_scene(scenes, subject.names)
        if isinstance(subject, Cells) and not subject.has_labels:
            return word_scene(Node(each, label_text(each, self.math)) for each in subject.letters)
        texts = subject.texts if isinstance(subject, Renamed) else {}
        if not isinstance(self.labels, bool | None):
            texts = label_names(dict.fromkeys(labels_of(subject)), self.labels)
        stressed, marked = self._stressed(subject), set(ground[:anchors])
        # Without its letters, nothing would be left of a word.
        as_dots = self.labels is False and not isinstance(subject, Cells)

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

    def naming(self, subject: Any) -> "Style":
        """Turn a sequence of names for `subject` into a mapping, which suits its parts too."""
        if isinstance(self.labels, bool | None):
            return self
        return replace(self, labels=label_names(dict.fromkeys(labels_of(subject)), self.labels))

    def for_part(self, subject: Any) -> "Style":
        """Leave out what was meant for the other parts of a picture."""
        return replace(
            self,
            arcs=self.arcs if isinstance(subject, SetPartition | Record) else None,
            highlight=self.highlight if self.highlight is not True else has_root(subject),
        )

    def require_effect(self, subjects: Sequence[Any]) -> None:
        """Raise if an option names a label, or needs a root, that none of `subjects` has."""
        for verb, named in ("highlight", self.highlight), ("colour", set(self.fills)):
            if isinstance(named, set) and (absent := named.difference(*map(labels_of, subjects))):
                label = in_natural_order(absent)[0]
                raise ValueError(f"cannot {verb} {brief(label)}: there is no such label")
        if self.direction != "down" and not any(map(has_root, subjects)):
            raise ValueError(f"only a tree with a root has a direction, not {_kind(subjects[0])}")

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
