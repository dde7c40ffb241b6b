"""`list`, `count` and `sample`."""

from itertools import chain
from typing import Any

import click

from combstruct._integers import to_decimal
from combstruct.cli.command import command
from combstruct.cli.families import family_arguments, family_help
from combstruct.cli.options import chosen_format, object_output_options
from combstruct.cli.request import Request
from combstruct.cli.streams import destination, emit
from combstruct.cli.values import INTEGER, SIZE
from combstruct.formats.writing import write_objects, write_rows
from combstruct.orders.chance import as_random

_LABELS_SAMPLED_AT_ONCE = 2**16


@command("list", family_help)
@family_arguments
@click.option("--start", type=INTEGER, default=0, help="The first rank; -1 is the last object.")
@click.option("--limit", type=SIZE, help="The most objects to print.")
@object_output_options
def list_objects(
    start: int, limit: int | None, format: str | None, output: str | None, **arguments: Any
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
    objects = Request.of(**arguments).window(start, limit)
    write_objects(objects, destination(output), chosen_format(format, output))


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
@family_arguments
@click.option("--count", type=SIZE, default=1, show_default=True, help="How many to print.")
@click.option("--seed", type=INTEGER, help="Print the same objects every time.")
@object_output_options
def sample(
    count: int, seed: int | None, format: str | None, output: str | None, **arguments: Any
) -> None:
    """Print independent, uniformly random objects.

    Examples:
      $ combstruct sample trees 6 --count 2 --seed 1
      [0,5,1,2,1,3]
      [4,4,4,0,6,4]
    """
    family, rng = Request.of(**arguments).family(), as_random(seed)
    target, chosen = destination(output), chosen_format(format, output)
    most = _LABELS_SAMPLED_AT_ONCE // (family.label_count + 1) + 1
    counts = (min(most, count - done) for done in range(0, count, most))
    # Rows are far faster, once they repay loading NumPy, but a seed gives other objects in them.
    if seed is None and family.has_rows and count > most:
        write_rows(family, (family.sample_rows(each, rng) for each in counts), target, chosen)
    else:
        objects = chain.from_iterable(family.sample(each, rng) for each in counts)
        write_objects(objects, target, chosen, items=family.ground)
