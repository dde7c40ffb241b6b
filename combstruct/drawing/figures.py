"""One object, a gallery, or an object beside its image."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeVar

from combstruct import limits
from combstruct._foreign import is_array, items
from combstruct._integers import as_size, brief
from combstruct.drawing.arranging import in_grid
from combstruct.drawing.lettering import caption_text
from combstruct.drawing.paint import POINTS_PER_UNIT, in_first_hue, paint, read_colours, read_frame
from combstruct.drawing.palette import Colours
from combstruct.drawing.pictures import Highlight, Style
from combstruct.drawing.scene import Caption, Scene, Stroke, overlaid
from combstruct.drawing.subjects import Record, labels_of, picture_of, size_of, subject_of
from combstruct.families import Family
from combstruct.families.protocol.values import copied, explained
from combstruct.objects import SetPartition
from combstruct.objects.base import Labels, Value
from combstruct.objects.partition import Partition
from combstruct.objects.pictures import Arcs, Boxes, Function, Tree, Word

if TYPE_CHECKING:
    from matplotlib.axes import Axes

T = TypeVar("T")
Captions = Iterable[object] | Callable[[T], object] | Literal[False] | None
Groups = Mapping[Any, int | None]

_ARROW, _GAP = 1.2, 0.6
_LONGEST_STRIP = 24


def layout(
    obj: object,
    *,
    labels: Labels = None,
    arcs: bool | None = None,
    arrangement: str = "set",
    direction: str = "down",
) -> dict[Hashable, tuple[float, float]]:
    """Return where `draw` puts each label, as a `pos` for networkx. No two are closer than 1.

    Args:
        obj: The object, graph or dict to lay out.
        labels: Names for the labels, which become the keys of the result.
        arcs: Whether a partition's labels stand in one line, as in an arc diagram. By default they
            stand block by block, since networkx's straight edges would hide one another in a line.
        arrangement: That of the `Assemblies` that `obj` came from: "set", "cycle" or "sequence".
        direction: The way that a rooted tree grows: "down", "up", "right" or "left".

    >>> from combstruct import RootedTree
    >>> from combstruct.drawing import layout
    >>> layout(RootedTree((0, 1, 1)))
    {1: (0.0, 0.0), 2: (-0.5, -1.25), 3: (0.5, -1.25)}
    """
    style = Style(
        labels=None if isinstance(labels, bool) else labels, arcs=bool(arcs), direction=direction
    )
    if isinstance(subject := subject_of(obj, arrangement), Word | Record):
        raise TypeError(
            f"{brief(obj)} has no graph to lay out: say what it is by calling its class, "
            "as in RootedTree((0, 1))"
        )
    style.require_effect([subject])
    nodes = style.scene(subject).nodes
    return {n.label: (round(n.at.real, 9) + 0.0, round(n.at.imag, 9) + 0.0) for n in nodes}


def draw(
    obj: object,
    ax: Axes | None = None,
    *,
    highlight: Highlight = False,
    anchors: SupportsIndex = 0,
    labels: Labels | bool = None,
    arcs: bool | None = None,
    arrangement: str = "set",
    monochrome: bool = False,
    math: bool = False,
    colours: Colours = None,
    direction: str = "down",
    width: float | None = None,
    height: float | None = None,
) -> Axes:
    """Draw an object, and return the matplotlib axes.

    Args:
        obj: An object of any family, a word, a tuple of objects, a networkx tree or functional
            graph, or a dict, which is read as a function.
        ax: The axes to draw on. By default, a new figure of a fitting size.
        highlight: A set of labels to stress, or True for a tree's maximal decreasing subtree.
        anchors: How many of a partition's first elements to mark: the `r` of its family.
        labels: What to write for each label, as a mapping or as a sequence in their sorted order.
            False gives plain dots.
        arcs: True draws a set partition as an arc diagram, and False as outlined blocks.
        arrangement: That of the `Assemblies` that `obj` came from: "set", "cycle" or "sequence".
        monochrome: Whether to draw in black, white and grey.
        math: Whether text between dollar signs is set as a formula.
        colours: One colour, a list with one for each block, or a mapping from labels to colours.
        direction: The way that a rooted tree grows: "down", "up", "right" or "left".
        width: The width of the new figure, and of its TikZ form, in inches.
        height: Its height. With a `width` too, the picture is the largest that fits within both.

    >>> from combstruct import RootedTree
    >>> from combstruct.drawing import draw
    >>> ax = draw(RootedTree((0, 1, 1)), labels=["Ann", "Bo", "Cy"], height=2)
    """
    (theme, fills), frame = read_colours(colours, monochrome), read_frame(width, height, ax)
    subject = subject_of(obj, arrangement)
    style = Style(highlight, labels, arcs, math, direction, fills)
    style.require_effect([subject])
    return paint(style.scene(subject, as_size(anchors, "anchors")), ax, theme, frame)


def draw_gallery(
    objects: Iterable[T],
    ax: Axes | None = None,
    *,
    columns: SupportsIndex | None = None,
    highlight: Highlight = False,
    captions: Captions[T] = None,
    anchors: SupportsIndex | Callable[[T], SupportsIndex] | None = None,
    labels: Labels | bool = None,
    arcs: bool | None = None,
    arrangement: str | None = None,
    monochrome: bool = False,
    math: bool = False,
    colours: Colours = None,
    direction: str = "down",
    width: float | None = None,
    height: float | None = None,
) -> Axes:
    """Draw a family, a slice or any objects on one sheet, each over its rank.

    A family supplies its own `anchors`, `arrangement` and `labels`. One that is not `labelled` is
    drawn as dots, unless `labels` is True or gives names. The result is the matplotlib axes.

    Args:
        objects: The objects, each of a kind that `draw` takes.
        ax: The axes to draw on. By default, a new figure of a fitting size.
        columns: The number of objects in a row. By default, enough to fill the `width`, or to
            make a sheet that is nearly square.
        highlight: A set of labels to stress, or True for each tree's maximal decreasing subtree.
        captions: What replaces the ranks: a text for each object, a function such as `str`, or
            False for no captions.
        anchors: How many of a partition's first elements to mark, or a function that says so.
        labels: What to write for each label, as in `draw`.
        arcs: True draws a set partition as an arc diagram, and False as outlined blocks.
        arrangement: That of the `Assemblies` that the objects came from.
        monochrome: Whether to draw in black, white and grey.
        math: Whether text between dollar signs is set as a formula.
        colours: One colour, a list with one for each block, or a mapping from labels to colours.
        direction: The way that a rooted tree grows: "down", "up", "right" or "left".
        width: The width of the new figure, in inches.
        height: Its height. With a `width` too, the sheet fits within both.

    >>> from combstruct import SetPartitions
    >>> from combstruct.drawing import draw_gallery
    >>> ax = draw_gallery(SetPartitions(4, 2), columns=4, captions=str)
    """
    (theme, fills), frame = read_colours(colours, monochrome), read_frame(width, height, ax)
    columns = None if columns is None else as_size(columns, "columns", least=1)
    chosen, subjects = _gathered(objects, arrangement)
    if labels is None and not getattr(objects, "labelled", True):
        labels = False
    family = objects if isinstance(objects, Family) and objects.has_object_rows else None
    labels = family.names if family and (labels is None or labels is True) else labels
    style = Style(highlight, labels, arcs, math, direction, fills)
    style.require_effect(subjects)
    # Other families have an `r` and a `ground` that no picture shows.
    if family is not None and family.object_type is not SetPartition:
        family = None
    if anchors is None:
        anchors = 0 if family is None else family.r
    counts = map(anchors, chosen) if callable(anchors) else [anchors] * len(chosen)
    scenes = [
        style.scene(subject, as_size(count, "anchors"), () if family is None else family.ground)
        for subject, count in zip(subjects, counts, strict=True)
    ]
    scenes = [in_first_hue(scene, theme) for scene in scenes]
    below = [Caption(caption_text(each, math)) for each in _captions(captions, objects, chosen)]
    room = (frame.width or 0) * 72 / POINTS_PER_UNIT
    aspect = frame.width / frame.height if frame.width and frame.height else 0
    return paint(in_grid(scenes, below, columns, room, aspect), ax, theme, frame)


def draw_bijection(
    f: Callable[[T], object],
    obj: T,
    ax: Axes | None = None,
    *,
    codomain: Family[object] | None = None,
    labels: Labels | bool = None,
    arcs: bool | None = None,
    monochrome: bool = False,
    math: bool = False,
    colours: Colours = None,
    direction: str = "down",
    width: float | None = None,
    height: float | None = None,
) -> Axes:
    """Draw `obj` beside `f(obj)`, and return the matplotlib axes.

    A label has one colour on both sides, if the blocks allow. An image in plain lists, tuples or
    sets is drawn in the class of `obj` if it is such an object on the same labels, or a partition
    of 1..n. To have it read in another way, name the `codomain`.

    Args:
        f: The map. It may return anything that `draw` takes.
        obj: The object to apply it to.
        ax: The axes to draw on. By default, a new figure of a fitting size.
        codomain: The family that the image belongs to.
        labels: What to write for each label, as in `draw`.
        arcs: True draws a set partition as an arc diagram, and False as outlined blocks.
        monochrome: Whether to draw in black, white and grey.
        math: Whether text between dollar signs is set as a formula.
        colours: One colour, a list with one for each block, or a mapping from labels to colours.
        direction: The way that a rooted tree grows: "down", "up", "right" or "left".
        width: The width of the new figure, in inches.
        height: Its height. With a `width` too, the picture is the largest that fits within both.

    >>> from combstruct import SetPartition
    >>> from combstruct.drawing import draw_bijection
    >>> def mirror(partition):
    ...     return [[5 - x for x in block] for block in partition]
    >>> ax = draw_bijection(mirror, SetPartition([[1, 2, 4], [3]]))
    """
    (theme, fills), frame = read_colours(colours, monochrome), read_frame(width, height, ax)
    style = Style(False, labels, arcs, math, direction, fills)
    subject = subject_of(obj)
    count = size_of(subject)
    limits.require("the picture", drawn_labels=2 * count)
    image = subject_of(_as_object(copied(f(obj)), obj, codomain))
    limits.require("the picture", drawn_labels=count + size_of(image))
    style.require_effect([subject, image])
    return paint(pair_scene(subject, image, style), ax, theme, frame)


def _as_object(image: Any, obj: object, codomain: Family[object] | None) -> object:
    """Read plain lists or sets as a member of the codomain, or else as an object like `obj`."""
    if isinstance(codomain, Family):
        fault = f"the image {brief(image)} is not in {brief(codomain)}"
        return explained(codomain.member, image, lambda reason: f"{fault}: {reason}")
    if codomain is not None:
        raise TypeError(f"the codomain must be a family, not {brief(codomain)}")
    if isinstance(obj, Value) and (type(image) in (list, tuple, set, frozenset) or is_array(image)):
        with suppress(TypeError, ValueError):
            labels = list(labels_of(similar := type(obj)(image)))
            are_numbered = isinstance(obj, Partition) and labels == [*range(1, len(labels) + 1)]
            if are_numbered or Counter(labels) == Counter(labels_of(obj)):
                return similar
    return image


def _gathered(objects: Iterable[T], arrangement: str | None) -> tuple[list[T], list[object]]:
    """Return the objects and their subjects, refusing as soon as they are too many to draw."""
    if isinstance(objects, Family):
        if objects:
            limits.require("the picture", drawn_labels=objects.label_count)
        if arrangement is None and objects.object_type is tuple:
            arrangement = objects.arrangement
    chosen, subjects, count = [], [], 0
    for obj in objects:
        chosen.append(obj)
        subjects.append(subject_of(obj, arrangement or "set"))
        count += max(size_of(subjects[-1]), 1)
        limits.require("the gallery", drawn_labels=count)
    if not chosen:
        raise ValueError("there is no object to draw")
    return chosen, subjects


def _captions(captions: Captions[T], objects: Iterable[T], chosen: list[T]) -> Sequence[object]:
    if captions is None:
        return getattr(objects, "whole_ranks", range(len(chosen)))[: len(chosen)]
    if captions is False:
        return ()
    texts = list(map(captions, chosen)) if callable(captions) else items(captions, "captions")
    if len(texts) != len(chosen):
        raise ValueError(f"{len(chosen)} objects need as many captions, not {brief(texts)}")
    return texts


def pair_scene(subject: object, image: object, style: Style) -> Scene:
    sides = [subject, image]
    if any(isinstance(side, Word | Record) for side in sides):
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


def _unmatched(sides: list[object], style: Style) -> list[Scene]:
    """A word or a tuple may number things in its own way, so no colours are lent."""
    main = max(sides, key=lambda side: (not isinstance(side, Word), len(set(labels_of(side)))))
    style, known = style.naming(main), set(labels_of(main))
    sides = [Word(s.letters, known >= {*s.letters}) if isinstance(s, Word) else s for s in sides]
    return [style.for_part(side).scene(side) for side in sides]


def _anchor_count(subject: object, other: object) -> int:
    """Return n-k if these have the sizes of a Comtet partition and its block set, or else 0."""
    match picture_of(subject), picture_of(other):
        case Arcs(blocks), Boxes([Function(), *_] as parts, "set"):
            n, k = len(labels_of(other)), len(parts)
            has_sizes = (len(blocks), len(labels_of(subject))) == (n - 1, 2 * n - k - 1)
            if has_sizes and [block[0] for block in blocks[: n - k]] == [*range(1, n - k + 1)]:
                return n - k
    return 0


def _style_of(subject: object, other: object, style: Style) -> Style:
    """Beside another kind of object, a tree shows its decreasing subtree."""
    pictures = map(picture_of, (subject, other))
    are_trees = [isinstance(p, Tree) and p.marked is None and not p.is_forest for p in pictures]
    shows_subtree = are_trees == [True, False]
    return replace(style.for_part(subject), highlight=shows_subtree and not style.fills)


def _claim_to_colours(subject: object, scene: Scene) -> int:
    """The side with blocks lends its colours to the other. A tree has none to lend."""
    has_colours = any(node.group is not None for node in scene.nodes)
    return 0 if not has_colours else 1 if isinstance(picture_of(subject), Arcs) else 2


def _in_colours(scene: Scene, groups: Groups) -> Scene:
    """Colour each label as on the other side, unless that gives one of its blocks two colours."""
    shared = [node for node in scene.nodes if node.group is not None and node.label in groups]
    matches = {(node.group, groups[node.label]) for node in shared}
    if len(dict(matches)) < len(matches):
        return scene
    if matches:
        scene = scene.regrouped(dict(matches).get)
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
