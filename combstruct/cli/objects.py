"""The commands on objects: `list`, `count`, `sample`, `rank`, `map` and `families`."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

import click

import combstruct as cs
from combstruct import bijections
from combstruct._integers import to_decimal
from combstruct.cli.families import (
    families_described,
    family_and_object_arguments,
    family_arguments,
    family_help,
)
from combstruct.cli.options import (
    chosen_format,
    command,
    input_option,
    object_output_options,
    output_option,
)
from combstruct.cli.request import Given, Request
from combstruct.cli.streams import destination, emit, warn
from combstruct.cli.values import INTEGER, SIZE
from combstruct.formats.ranks import write_ranks
from combstruct.formats.writing import Format, has_only_rows, write_objects, write_rows
from combstruct.objects.forms import form_of
from combstruct.orders.chance import as_random

_LABELS_SAMPLED_AT_ONCE = 2**16

_DOMAINS: dict[Callable[[Any], object], type] = {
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


@command("list", family_help)
@click.option("--start", type=INTEGER, default=0, help="The first rank; -1 is the last object.")
@click.option("--limit", type=SIZE, help="The most objects to print.")
@object_output_options
@family_arguments
def list_objects(
    start: int, limit: int | None, format: Format | None, output: str | None, **arguments: Any
) -> None:
    """Print a family's objects in order, one to a line.

    Examples:
      $ combstruct list partitions 3 2
      1,2|3
      1,3|2
      1|2,3
      $ combstruct list partitions --items a,b,c,d --sizes 2,2 --apart a,b
      a,c|b,d
      a,d|b,c
      $ combstruct list trees 4 --start 40 --limit 1 --format csv
      parent_1,parent_2,parent_3,parent_4
      3,1,0,3
    """
    request = Request.of(**arguments)
    chosen = chosen_format(format, output, default=request.usual_format)
    write_objects(request.window(start, limit), destination(output), chosen)


@command("count", family_help)
@family_arguments
def count(**arguments: Any) -> None:
    """Print the exact number of objects in a family.

    Examples:
      $ combstruct count assemblies 10
      1000000000
      $ combstruct count partitions 6 --where crossings=0
      132
      $ combstruct count spec 5 --spec '{T = Prod(Z, Set(T))}'
      625
    """
    emit([to_decimal(Request.of(**arguments).family().cardinality())])


@command("sample", family_help)
@click.option("--count", type=SIZE, default=1, show_default=True, help="How many to print.")
@click.option("--seed", type=INTEGER, help="Print the same objects every time.")
@object_output_options
@family_arguments
def sample(
    count: int, seed: int | None, format: Format | None, output: str | None, **arguments: Any
) -> None:
    """Print independent, uniformly random objects.

    Examples:
      $ combstruct sample trees 6 --count 2 --seed 1
      [0,5,1,2,1,3]
      [4,4,4,0,6,4]
      $ combstruct sample permutations --items Al,Bea,Cy --min-size 2 --forbid Al,Bea
      Al -> Cy, Bea -> Al, Cy -> Bea
    """
    request, rng = Request.of(**arguments), as_random(seed)
    family, target = request.family(), destination(output)
    chosen = chosen_format(format, output, default=request.usual_format)
    most = _LABELS_SAMPLED_AT_ONCE // (family.label_count + 1) + 1
    counts = (min(most, count - done) for done in range(0, count, most))
    # Rows are far faster, once they repay loading NumPy, but a seed gives other objects in them.
    if seed is None and family.has_rows and count > most:
        write_rows(family, (family.sample_rows(each, rng) for each in counts), target, chosen)
    elif chosen == "csv" and has_only_rows(family):
        batches = (family.to_rows(family.sample(each, rng)) for each in counts)
        write_rows(family, batches, target, chosen)
    else:
        objects = chain.from_iterable(family.sample(each, rng) for each in counts)
        write_objects(objects, target, chosen, items=family.ground)


@command("rank", family_help)
@input_option
@output_option
@family_and_object_arguments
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


@command("families")
def families() -> None:
    """Describe each family, and name its statistics.

    Examples:
      $ combstruct families
      Each FAMILY has the labels 1..N, and writes an object as shown:
      ...
    """
    emit([families_described()])


def _map_help() -> str:
    rows = (f"{name:32}{form_of(kind).example}" for name, (_, kind) in MAPS.items())
    return "\n  ".join(["Each BIJECTION takes an object written as shown:", *rows])


@command("map", _map_help)
@click.argument("name", metavar="BIJECTION", type=click.Choice(list(MAPS)))
@click.argument("words", metavar="[OBJECT]...", nargs=-1)
@input_option
@object_output_options
def map_objects(
    name: str, words: Sequence[str], path: str | None, format: Format | None, output: str | None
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
