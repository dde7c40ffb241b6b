"""One object, a gallery, or an object beside its image."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex

from combstruct import limits
from combstruct._integers import as_size, brief
from combstruct.drawing.arranging import in_grid
from combstruct.drawing.lettering import caption_text
from combstruct.drawing.paint import paint
from combstruct.drawing.pairs import pair_scene
from combstruct.drawing.scene import Caption
from combstruct.drawing.style import Highlight, Style
from combstruct.drawing.subjects import labels_of, subject_of
from combstruct.families import Family
from combstruct.objects import SetPartition
from combstruct.objects.base import Labels, items

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Captions = Iterable[object] | Callable[[Any], object] | Literal[False] | None


def layout(
    obj: Any, *, labels: Labels = None, arcs: bool | None = None, arrangement: str = "set"
) -> dict[Hashable, tuple[float, float]]:
    """Return where `draw` puts each label, as a `pos` for networkx. No two are closer than 1.

    A partition's labels stand block by block unless `arcs` is true, since networkx's straight
    edges would hide one another in the single line of an arc diagram.
    """
    style = Style(labels=None if isinstance(labels, bool) else labels, arcs=bool(arcs))
    nodes = style.scene(subject_of(obj, arrangement)).nodes
    return {n.label: (round(n.at.real, 9) + 0.0, round(n.at.imag, 9) + 0.0) for n in nodes}


def draw(
    obj: Any,
    ax: Axes | None = None,
    *,
    highlight: Highlight = False,
    anchors: SupportsIndex = 0,
    labels: Labels | bool = None,
    arcs: bool | None = None,
    arrangement: str = "set",
    monochrome: bool = False,
    math: bool = False,
) -> Axes:
    """Draw an object on `ax`, or on a new figure of a fitting size, and return the axes.

    The object may also be a networkx tree or functional graph, or a dict as a function.
    `highlight` is a set of labels, or True for a tree's maximal decreasing subtree. `anchors` is
    how many of a partition's first elements to mark: the `r` of its family. `labels` gives what
    to write for each label, as plain text unless `math` is true, or is False for dots. `arcs`
    chooses between an arc diagram and outlined blocks. `arrangement` is that of the `Assemblies`
    that `obj` came from.
    """
    subject, style = subject_of(obj, arrangement), Style(highlight, labels, arcs, math)
    style.require_highlighted([subject])
    return paint(style.scene(subject, as_size(anchors, "anchors")), ax, monochrome)


def draw_gallery(
    objects: Iterable[Any],
    ax: Axes | None = None,
    *,
    columns: SupportsIndex | None = None,
    highlight: Highlight = False,
    captions: Captions = None,
    anchors: SupportsIndex | Callable[[Any], SupportsIndex] | None = None,
    labels: Labels | bool = None,
    arcs: bool | None = None,
    arrangement: str | None = None,
    monochrome: bool = False,
    math: bool = False,
) -> Axes:
    """Draw a family, a slice or any objects on one sheet, each over its rank.

    `captions` replaces the ranks: it is a text for each object, a function such as `str`, or
    False. `anchors` may be a function of the object too. The other options are those of `draw`,
    and a family supplies its own `anchors`, `arrangement` and `labels`.
    """
    width = None if columns is None else as_size(columns, "columns", least=1)
    chosen, subjects = _gathered(objects, arrangement)
    if labels is None and not getattr(objects, "labelled", True):
        labels = False
    family = objects if isinstance(objects, Family) and objects.has_object_rows else None
    style = Style(highlight, family.names if family and labels is None else labels, arcs, math)
    style.require_highlighted(subjects)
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
    below = [Caption(caption_text(each, math)) for each in _captions(captions, objects, chosen)]
    return paint(in_grid(scenes, below, width), ax, monochrome)


def draw_bijection(
    f: Callable[[Any], Any],
    obj: Any,
    ax: Axes | None = None,
    *,
    labels: Labels | bool = None,
    arcs: bool | None = None,
    monochrome: bool = False,
    math: bool = False,
) -> Axes:
    """Draw `obj` beside `f(obj)`. A label has one colour on both sides, if the blocks allow."""
    subject = subject_of(obj)
    count = len(labels_of(subject))
    limits.require("the picture", drawn_labels=2 * count)
    image = subject_of(f(obj))
    limits.require("the picture", drawn_labels=count + len(labels_of(image)))
    return paint(pair_scene(subject, image, Style(False, labels, arcs, math)), ax, monochrome)


def _gathered(objects: Iterable[Any], arrangement: str | None) -> tuple[list[Any], list[Any]]:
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
        count += max(len(labels_of(subjects[-1])), 1)
        limits.require("the gallery", drawn_labels=count)
    if not chosen:
        raise ValueError("there is no object to draw")
    return chosen, subjects


def _captions(captions: Captions, objects: Iterable[Any], chosen: list[Any]) -> Sequence[object]:
    if captions is None:
        return getattr(objects, "whole_ranks", range(len(chosen)))[: len(chosen)]
    if captions is False:
        return ()
    texts = list(map(captions, chosen)) if callable(captions) else items(captions, "captions")
    if len(texts) != len(chosen):
        raise ValueError(f"{len(chosen)} objects need as many captions, not {brief(texts)}")
    return texts
