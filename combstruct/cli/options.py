"""The arguments and options that several commands share."""

import re
from collections.abc import Callable, Sequence
from pathlib import PurePath
from typing import Any, TypeVar, get_args

import click

from combstruct.cli.streams import warn
from combstruct.cli.values import POSITIVE
from combstruct.formats.writing import Format

Function = TypeVar("Function", bound=Callable[..., Any])

_B_FILE = re.compile(r"b[0-9]{6}\.txt")
_OBJECT_FORMATS = get_args(Format)
_FORMAT_OF_SUFFIX = {".csv": "csv", ".json": "json", ".jsonl": "jsonl", ".tex": "latex"}
_FORMAT_OF_SUFFIX |= {".nwk": "newick", ".newick": "newick"}
_FOREIGN_SUFFIX = re.compile(r"\.(tsv|ndjson|xlsx?|html|npy|parquet|gz|zip|png|svg|pdf)")


def stacked(*decorators: Callable[[Any], Any]) -> Callable[[Function], Function]:
    """Return one decorator that stands for these, written one above another."""

    def decorate(command: Function) -> Function:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


output_option = click.option(
    "-o", "--output", metavar="FILE", help="Write to FILE, which is replaced only on success."
)
input_option = click.option(
    "-i", "--input", "path", metavar="FILE", help="Read objects from FILE, in any format."
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
worker_options = stacked(
    click.option("--jobs", type=POSITIVE, help="Share the work among local processes."),
    click.option("--scheduler", metavar="ADDRESS", help="Share the work on a Dask cluster."),
)


def output_options(formats: Sequence[str]) -> Callable[[Function], Function]:
    """Return `--format` and `--output`. `chosen_format` reads them."""
    return stacked(
        click.option("--format", type=click.Choice(formats), help="[default: text]"), output_option
    )


object_output_options = output_options(_OBJECT_FORMATS)


def chosen_format(
    format: str | None, output: str | None, formats: Sequence[str] = _OBJECT_FORMATS
) -> Any:
    """Return the format, which is text by default, with a warning if the file's name misleads."""
    if format is not None:
        return format
    path = PurePath((output or "").lower())
    suggested = "bfile" if _B_FILE.fullmatch(path.name) else _FORMAT_OF_SUFFIX.get(path.suffix)
    if suggested or _FOREIGN_SUFFIX.fullmatch(path.suffix):
        fitting = [name for name in formats if suggested and name.startswith(suggested)]
        others = " or ".join(fitting or formats[1:])
        warn(f"the format of {output} is still text; for another, add --format {others}")
    return "text"
