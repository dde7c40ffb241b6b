"""`list`, `count` and `sample`."""

from random import Random
from typing import Any

import click

from combstruct._integers import to_decimal
from combstruct.cli.families import FAMILY_HELP, Request, family_arguments
from combstruct.cli.options import SIZE, Integer, destination, emit, object_output_options
from combstruct.formats.records import Format, write_objects


@click.command("list", epilog=FAMILY_HELP)
@family_arguments
@click.option("--start", type=Integer(), default=0, help="The first rank; -1 is the last object.")
@click.option("--limit", type=SIZE, help="The most objects to print.")
@object_output_options
def list_objects(
    start: int, limit: int | None, format: Format, output: str | None, **request: Any
) -> None:
    """Print a family's objects in order, one to a line."""
    write_objects(Request(**request).window(start, limit), destination(output), format)


@click.command(epilog=FAMILY_HELP)
@family_arguments
def count(**request: Any) -> None:
    """Print the exact number of objects in a family."""
    emit([to_decimal(Request(**request).family().cardinality())])


@click.command(epilog=FAMILY_HELP)
@family_arguments
@click.option("--count", type=SIZE, default=1, show_default=True, help="How many to print.")
@click.option("--seed", type=Integer(), help="Print the same objects every time.")
@object_output_options
def sample(
    count: int, seed: int | None, format: Format, output: str | None, **request: Any
) -> None:
    """Print independent, uniformly random objects."""
    family, rng = Request(**request).family(), Random(seed)
    write_objects((family.sample(1, rng)[0] for _ in range(count)), destination(output), format)
