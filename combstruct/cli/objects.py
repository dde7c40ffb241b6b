"""`rank` and `map`."""

from collections.abc import Callable, Sequence
from typing import Any

import click

import combstruct as cs
from combstruct import bijections
from combstruct._integers import to_decimal
from combstruct.cli.command import command
from combstruct.cli.families import family_and_object_arguments, family_help
from combstruct.cli.inputs import Given
from combstruct.cli.options import chosen_format, input_option, object_output_options, output_option
from combstruct.cli.request import Request
from combstruct.cli.streams import destination, emit, warn
from combstruct.formats import write_objects
from combstruct.formats.ranks import write_ranks
from combstruct.objects.forms import form_of

_DOMAINS: dict[Callable[[Any], Any], type] = {
    bijections.tree_to_assembly: cs.RootedTree,
    bijections.assembly_to_tree: cs.CyclicAssembly,
    bijections.partition_to_block_set: cs.SetPartition,
    bijections.block_set_to_partition: cs.BlockSet,
    bijections.reduce_partition: cs.SetPartition,
    bijections.extend_partition: bijections.Reduction,
    bijections.split_block_set: bijections.Choice,
    bijections.merge_block_sets: bijections.Split,
    bijections.block_to_bundle: cs.EndofunctionBlock,
    bijections.bundle_to_block: bijections.Bundle,
    bijections.tree_to_prufer_code: cs.RootedTree,
    bijections.prufer_code_to_tree: tuple,
    bijections.unrooted_tree_to_prufer_code: cs.UnrootedTree,
    bijections.prufer_code_to_unrooted_tree: tuple,
    bijections.endofunction_to_marked_tree: cs.Endofunction,
    bijections.marked_tree_to_endofunction: bijections.MarkedTree,
}
MAPS = {f.__name__.replace("_", "-"): (f, kind) for f, kind in _DOMAINS.items()}


@command("rank", family_help)
@family_and_object_arguments
@input_option
@output_option
def rank(output: str | None, **arguments: Any) -> None:
    """Print the index of each object in its family, counted from 0.

    Objects come from the arguments, a file or a pipe. Without N, each is ranked among all the
    objects of its own size.

    Examples:
      $ combstruct rank partitions '1,3|2'
      2
      $ combstruct list partitions 3 2 | combstruct rank partitions
      1
      2
      3
    """
    request, given = Request.with_objects(**arguments)
    family_for = request.family_finder()
    if (file := given.file()) is None:
        emit(given.mapped(lambda obj: to_decimal(family_for(obj).index(obj))), output)
        return
    ranked = write_ranks(file, given.kind, family_for, destination(output), items=given.items)
    if not ranked and given.mistaken:
        warn(f"{given.mistaken}no object was read")


def _map_help() -> str:
    rows = (f"{name:32}{form_of(kind).example}" for name, (_, kind) in MAPS.items())
    return "\n  ".join(["Each BIJECTION takes an object written as shown:", *rows])


@command("map", _map_help)
@click.argument("name", metavar="BIJECTION", type=click.Choice(list(MAPS)))
@click.argument("words", metavar="[OBJECT]...", nargs=-1)
@input_option
@object_output_options
def map_objects(
    name: str, words: Sequence[str], path: str | None, format: str | None, output: str | None
) -> None:
    """Apply a bijection to each object.

    Objects come from the arguments, a file or a pipe. The assemblies are the cyclic ones, and
    the partitions are Comtet partitions.

    Examples:
      $ combstruct map tree-to-assembly '[3,1,0,3]'
      (1:1,2|3:3,4)
    """
    bijection, kind = MAPS[name]
    images = Given(words, path, kind).mapped(bijection)
    write_objects(images, destination(output), chosen_format(format, output))
