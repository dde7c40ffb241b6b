"""An object beside its image, in matching colours."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from combstruct.drawing.pictures import regrouped
from combstruct.drawing.scene import Scene, Stroke, overlaid
from combstruct.drawing.style import Style
from combstruct.drawing.subjects import Record, labels_of
from combstruct.objects import BlockSet, RootedTree, SetPartition
from combstruct.objects.pictures import Cells

_ARROW, _GAP = 1.2, 0.6
_LONGEST_STRIP = 24

Groups = Mapping[Any, int | None]


def pair_scene(subject: Any, image: Any, style: Style) -> Scene:
    sides = [subject, image]
    if any(isinstance(side, Cells | Record) for side in sides):
        return _joined(*_unmatched(sides, style))
    anchors = [_anchor_count(subject, image), _anchor_count(image, subject)]
    scenes = [_style_of(sides[i], sides[1 - i], style).scene(sides[i], anchors[i]) for i in (0, 1)]
    lender = max((0, 1), key=lambda i: _claim_to_colours(sides[i], scenes[i]))
    groups: Groups = {node.label: node.group for node in scenes[lender].nodes}
    # In a Comtet partition, the labels of the block set come after the anchors.
    if shift := anchors[1 - lender]:
        groups = {label + shift: group for label, group in groups.items()}
    scenes[1 - lender] = _in_colours(scenes[1 - lender], groups)
    return _joined(*scenes)


def _unmatched(sides: list[Any], style: Style) -> list[Scene]:
    """A word or a tuple may number things in its own way, so no colours are lent."""
    main = max(sides, key=lambda side: (not isinstance(side, Cells), len(set(labels_of(side)))))
    style, known = style.naming(main), set(labels_of(main))
    sides = [Cells(s.letters, known >= {*s.letters}) if isinstance(s, Cells) else s for s in sides]
    return [style.for_part(side).scene(side) for side in sides]


def _anchor_count(subject: Any, other: Any) -> int:
    """Return n-k if these have the sizes of a Comtet partition and its block set, or else 0."""
    if not (isinstance(subject, SetPartition) and isinstance(other, BlockSet)):
        return 0
    n, k = len(labels_of(other)), len(other)
    if (len(subject), len(labels_of(subject))) != (n - 1, 2 * n - k - 1):
        return 0
    return n - k if [block[0] for block in subject[: n - k]] == [*range(1, n - k + 1)] else 0


def _style_of(subject: Any, other: Any, style: Style) -> Style:
    """Beside another kind of object, a tree shows its decreasing subtree."""
    shows_subtree = isinstance(subject, RootedTree) and not isinstance(other, RootedTree)
    return replace(style.for_part(subject), highlight=shows_subtree and not style.fills)


def _claim_to_colours(subject: Any, scene: Scene) -> int:
    """The side with blocks lends its colours to the other. A tree has none to lend."""
    return 0 if not _has_colours(scene) else 1 if isinstance(subject, SetPartition) else 2


def _has_colours(scene: Scene) -> bool:
    return any(node.group is not None for node in scene.nodes)


def _in_colours(scene: Scene, groups: Groups) -> Scene:
    """Colour each label as on the other side, unless that gives one of its blocks two colours."""
    shared = [node for node in scene.nodes if node.group is not None and node.label in groups]
    matches = {(node.group, groups[node.label]) for node in shared}
    if len(dict(matches)) < len(matches):
        return scene
    if matches:
        scene = regrouped(scene, dict(matches).get)
    nodes = [node._replace(group=groups.get(node.label, node.group)) for node in scene.nodes]
    return replace(scene, nodes=nodes)


def _joined(first: Scene, second: Scene) -> Scene:
    """Set two scenes side by side or, if that would make a long strip, one above the other."""
    first, second = first.within("object"), second.within("image")
    size, other = first.box.size, second.box.size
    width, height = size.real + other.real, max(size.imag, other.imag)
    stacked = width > max(_LONGEST_STRIP, 4 * height)
    way, reaches = (-1j, (size.imag, other.imag)) if stacked else (1, (size.real, other.real))
    arrow = Stroke([-way * _ARROW / 2, way * _ARROW / 2], arrow=True, bold=True, faint=True)
    before, after = ((reach + _ARROW) / 2 + _GAP for reach in reaches)
    return overlaid(
        [first.centred_at(-way * before), Scene(strokes=[arrow]), second.centred_at(way * after)]
    )
