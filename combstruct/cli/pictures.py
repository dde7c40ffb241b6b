"""`draw`."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any

import click

from combstruct import Family, SetPartition, limits
from combstruct._integers import brief
from combstruct.cli.catalogue import CATALOGUE
from combstruct.cli.families import family_and_object_arguments, family_help
from combstruct.cli.objects import MAPS
from combstruct.cli.options import command, input_option
from combstruct.cli.request import Given, Request
from combstruct.cli.values import INTEGER, ITEMS, POSITIVE, SIZE
from combstruct.formats.items import Vertices, read_items

_KINDS = {entry.kind for entry in CATALOGUE.values()} - {tuple}
_DRAWN_MAPS = [name for name, (_, kind) in MAPS.items() if kind in _KINDS]
_OTHER_WAYS = ", or choose one with --random, --rank or --gallery"


@command("draw", family_help)
@click.option("-o", "--output", metavar="FILE", help="Required: a .png, .svg, .pdf or .tex file.")
@input_option
@click.option("--rank", type=INTEGER, help="Draw the object at this index.")
@click.option("--random", is_flag=True, help="Draw a uniformly random object.")
@click.option("--seed", type=INTEGER, help="With --random: the same object every time.")
@click.option("--gallery", is_flag=True, help="Draw the whole family on one sheet.")
@click.option("--start", type=INTEGER, help="With --gallery: the first rank.")
@click.option("--limit", type=SIZE, help="With --gallery: the most objects.")
@click.option("--columns", type=POSITIVE, help="The objects in each row of a sheet.")
@click.option(
    "--captions", type=click.Choice(["rank", "object", "none"]), help="What to write under each."
)
@click.option("--caption", metavar="TEXT", multiple=True, help="Your own; give one an object.")
@click.option("--highlight", is_flag=True, help="Trees: show the maximal decreasing subtree.")
@click.option("--mark", type=ITEMS, help="Highlight these labels, such as 1,4.")
@click.option("--labels", type=ITEMS, help="Write these in place of the labels, in order.")
@click.option("--dots/--no-dots", default=None, help="Plain dots, or nodes with their labels.")
@click.option("--math", is_flag=True, help="Read $...$ in labels and captions as mathematics.")
@click.option("--arcs/--boxes", default=None, help="Partitions: an arc diagram, or outlines.")
@click.option(
    "--colours",
    "--colors",
    metavar="COLOURS",
    help="For the blocks, such as red,#008080; or for labels, such as 1=red,4=gold.",
)
@click.option(
    "--direction",
    type=click.Choice(["down", "up", "right", "left"]),
    default="down",
    help="Rooted trees: the way from the root to the leaves.",
)
@click.option("--width", type=float, metavar="INCHES", help="The width of the picture.")
@click.option(
    "--height", type=float, metavar="INCHES", help="Its height. With --width, it fits both."
)
@click.option("--dpi", type=POSITIVE, help="The pixels to an inch, in a .png file.")
@click.option("--transparent", is_flag=True, help="Leave the background clear.")
@click.option("--monochrome", is_flag=True, help="Use no colour, for print.")
@click.option(
    "--map",
    "map_name",
    type=click.Choice(_DRAWN_MAPS),
    metavar="BIJECTION",
    help="Draw the object beside its image.",
)
@family_and_object_arguments
def draw(output: str | None, **arguments: Any) -> None:
    """Draw a given, ranked or random object, or a gallery.

    Given objects come from the arguments, a file or a pipe. Several make a gallery.

    Examples:
      $ combstruct draw trees 20 --random --dots --direction right -o t.png
      $ combstruct draw trees '[3,1,0,3]' --highlight -o tree.svg
      $ combstruct draw trees 3 --rank 5 --labels a,b,c --monochrome -o t.tex
      $ combstruct draw partitions 3 --gallery --captions object -o all.pdf
    """
    from combstruct import drawing

    def taken(*names: str) -> dict[str, Any]:
        return {name: arguments.pop(name) for name in names}

    choice = taken("rank", "random", "seed", "gallery", "start", "limit")
    look = taken("map_name", "columns", "captions", "caption", "highlight", "mark")
    style = taken("labels", "math", "arcs", "monochrome", "colours", "direction")
    style |= taken("width", "height")
    saving = taken("dpi", "transparent")
    dots = arguments.pop("dots")
    request, given = Request.with_objects(**arguments)
    if output is None:
        raise ValueError(f"draw needs a file, as in -o tree.png. Pass an object{_OTHER_WAYS}")
    drawing.file_format(output)
    if style["colours"] is not None:
        style["colours"] = _colours(style["colours"], request.options.get("items", ()))
    objects = _chosen(request, given, **choice)
    drawing.save(_picture(request, given, objects, style, dots, **look), output, **saving)


def _colours(text: str, items: Sequence[Hashable]) -> list[str] | dict[Hashable, str]:
    """Read `red,blue`, or `1=red,4=blue`."""
    pairs = [str(word).rpartition("=") for word in read_items(text)]
    if not any(equals for _, equals, _ in pairs):
        return [colour for _, _, colour in pairs]
    if not all(label.strip() for label, _, _ in pairs):
        raise ValueError(f"--colours needs a label for every colour or for none, not {brief(text)}")
    known = {str(item): item for item in items}
    named = {label.strip(): colour.strip() for label, _, colour in pairs}
    return {known.get(x, int(x) if x.isdecimal() else x): colour for x, colour in named.items()}


def _chosen(
    request: Request,
    given: Given,
    *,
    rank: int | None,
    random: bool,
    seed: int | None,
    gallery: bool,
    start: int | None,
    limit: int | None,
) -> Iterable[object]:
    if sum([bool(given.words) or given.path is not None, rank is not None, random, gallery]) > 1:
        raise ValueError("choose one of given objects, --rank, --random and --gallery")
    if seed is not None and not random:
        raise ValueError("--seed goes with --random")
    if (start, limit) != (None, None) and not gallery:
        raise ValueError("--start and --limit go with --gallery")
    if not (gallery or random or rank is not None):
        return _checked(request, given)
    family = request.family()
    limits.require("the picture", drawn_labels=family.label_count)
    if gallery:
        return request.window(start, limit)
    return family.sample(1, seed) if rank is None else [family[rank]]


def _checked(request: Request, given: Given) -> Iterable[object]:
    from more_itertools import spy

    family_for = request.family_finder()

    def checked(obj: object) -> object:
        # A block on any labels can be drawn, though a family holds only those on 1..n.
        if (request.n is not None or request.name != "blocks") and obj not in family_for(obj):
            family_for(obj).index(obj)  # raises with the reason
        return obj

    given = replace(given, other_ways=_OTHER_WAYS)
    first, objects = spy(given.mapped(checked))
    if not first:
        raise ValueError(f"{given.mistaken}there is no object to draw: pass one{_OTHER_WAYS}")
    return objects


def _picture(
    request: Request,
    given: Given,
    objects: Iterable[object],
    style: dict[str, Any],
    dots: bool | None,
    *,
    map_name: str | None,
    columns: int | None,
    captions: str | None,
    caption: Sequence[str],
    highlight: bool,
    mark: Sequence[Hashable] | None,
) -> Any:
    from more_itertools import spy

    from combstruct import drawing

    if highlight and mark:
        raise ValueError("give --highlight or --mark, not both")
    if dots and style["labels"] is not None:
        raise ValueError("give --dots or --labels, not both")
    if captions and caption:
        raise ValueError("give --captions or --caption, not both")
    family_for = request.family_finder()

    def anchors(obj: object) -> int:
        return family_for(obj).r if isinstance(obj, SetPartition) else 0

    first_two, rest = spy(objects, 2)
    if style["labels"] is None and first_two:
        family = family_for(first_two[0])
        dots = not family.labelled if dots is None else dots
        in_file = isinstance(given.items, Vertices) and len(first_two) == 1 and given.items.found
        style["labels"] = not dots and (family.names or in_file or True)
    if map_name is not None:
        bijection, kind = MAPS[map_name]
        if kind is not request.entry.kind:
            raise ValueError(f"{map_name} does not apply to {request.name}")
        if len(first_two) != 1:
            raise ValueError(f"--map draws one object, not {'several' if first_two else 'none'}")
        if mark or captions or caption:
            raise ValueError("--map takes no --mark and no captions")
        return drawing.draw_bijection(bijection, first_two[0], **style)
    style = style | {"highlight": set(mark) if mark else highlight}
    is_sheet = isinstance(objects, Family)
    if len(first_two) == 1 and not (is_sheet or captions or caption):
        obj: Any = first_two[0]
        if request.usual_format == "arrows":
            obj = dict(zip(request.options["items"], obj, strict=True))
        return drawing.draw(obj, anchors=anchors(obj), **style)
    kinds: dict[str | None, Any] = {
        "rank": lambda obj: family_for(obj).index(obj),
        "object": str,
        "none": False,
    }
    below = caption or kinds.get(captions)
    return drawing.draw_gallery(
        objects if is_sheet else rest, columns=columns, captions=below, anchors=anchors, **style
    )
