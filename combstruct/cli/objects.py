"""`rank` and `map`, and reading the objects that a command is given."""

import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import click

import combstruct as cs
from combstruct import bijections
from combstruct._integers import to_decimal
from combstruct.cli.families import FAMILY_HELP, Request, family_and_object_arguments
from combstruct.cli.options import (
    destination,
    emit,
    input_option,
    object_output_options,
    output_option,
    source,
)
from combstruct.formats import parse, read_objects
from combstruct.formats.records import Format, located_objects, write_objects

T = TypeVar("T")

_DOMAINS: dict[Callable[[Any], Any], type] = {
    bijections.tree_to_assembly: cs.RootedTree,
    bijections.assembly_to_tree: cs.CyclicAssembly,
    bijections.partition_to_block_set: cs.SetPartition,
    bijections.block_set_to_partition: cs.BlockSet,
    bijections.reduce_partition: cs.SetPartition,
    bijections.extend_partition: bijections.Reduction,
    bijections.tree_to_prufer_code: cs.RootedTree,
    bijections.prufer_code_to_tree: tuple,
    bijections.endofunction_to_marked_tree: cs.Endofunction,
    bijections.marked_tree_to_endofunction: bijections.MarkedTree,
}
MAPS = {f.__name__.replace("_", "-"): (f, kind) for f, kind in _DOMAINS.items()}


@click.command(epilog=FAMILY_HELP)
@family_and_object_arguments
@input_option
@output_option
def rank(path: str | None, output: str | None, **arguments: Any) -> None:
    """Print the index of each object in its family, counted from 0.

    Objects come from the arguments, a file or a pipe. Without N, each is ranked among all the
    objects of its own size.
    """
    request, words = Request.before_objects(**arguments)
    ranks = on_each_object(
        lambda obj: request.family_for(obj).index(obj), request.kind, words, path
    )
    emit(map(to_decimal, ranks), output)


@click.command("map", epilog="\n  ".join(["\b\nBIJECTION is one of:", *MAPS]))
@click.argument("name", metavar="BIJECTION", type=click.Choice(list(MAPS)))
@click.argument("words", metavar="[OBJECT]...", nargs=-1)
@input_option
@object_output_options
def map_objects(
    name: str, words: Sequence[str], path: str | None, format: Format, output: str | None
) -> None:
    """Apply a bijection to each object.

    Objects come from the arguments, a file or a pipe.
    """
    write_objects(on_each_object(*MAPS[name], words, path), destination(output), format)


def on_each_object(
    function: Callable[[Any], T], kind: type[Any], words: Sequence[str], path: str | None
) -> Iterator[T]:
    """Apply `function` to each object given, naming the line of any that it refuses."""
    if words and path is not None:
        raise ValueError("give objects as arguments or with --input, not both")
    if words and list(words) != ["-"]:
        for word in words:
            yield from map(function, _objects_in(word, kind))
        return
    if path is None and not words and (sys.stdin is None or sys.stdin.isatty()):
        raise ValueError("no object was given: pass one as an argument, by --input or by a pipe")
    for line, obj in located_objects(source("-" if path is None else path), kind):
        with line.blamed():
            result = function(obj)
        yield result


def _objects_in(word: str, kind: type) -> list[Any]:
    if "\n" in word.strip():
        return list(read_objects(io.BytesIO(os.fsencode(word)), kind))
    try:
        return [parse(word, kind)]
    except ValueError:
        if os.path.isfile(word):
            raise ValueError(f"{word} is a file, not an object: pass it with --input") from None
        raise
