"""What commands are declared with: the options that several share, and help with an example."""

import re
from collections.abc import Callable, Sequence
from inspect import cleandoc
from pathlib import PurePath
from typing import Any, Literal, TypeVar, get_args

import click

from combstruct.cli import process
from combstruct.cli.streams import warn
from combstruct.cli.values import POSITIVE
from combstruct.formats.writing import Format

Function = TypeVar("Function", bound=Callable[..., object])
FormatName = TypeVar("FormatName", bound=str)

_B_FILE = re.compile(r"b[0-9]{6}\.txt")
_OBJECT_FORMATS = get_args(Format)
_FORMAT_OF_SUFFIX = {".csv": "csv", ".json": "json", ".jsonl": "jsonl", ".tex": "latex"}
_FORMAT_OF_SUFFIX |= {".nwk": "newick", ".newick": "newick"}
_FOREIGN_SUFFIX = re.compile(r"\.(tsv|ndjson|xlsx?|html|npy|parquet|gz|zip|png|svg|pdf)")
_OUTPUTS = "output", "checkpoint", "plot"

Section = Callable[[], str]
"""Part of a help page. It is made only when asked for, so that commands start quickly."""


def stacked(*decorators: Callable[[Function], Function]) -> Callable[[Function], Function]:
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
    format: FormatName | None,
    output: str | None,
    formats: Sequence[str] = _OBJECT_FORMATS,
    default: Literal["text", "arrows"] = "text",
) -> FormatName | Literal["text", "arrows"]:
    """Return the format or else the default, with a warning if the file's name misleads."""
    if format is not None:
        return format
    path = PurePath((output or "").lower())
    suggested = "bfile" if _B_FILE.fullmatch(path.name) else _FORMAT_OF_SUFFIX.get(path.suffix)
    if suggested or _FOREIGN_SUFFIX.fullmatch(path.suffix):
        fitting = [name for name in formats if suggested and name.startswith(suggested)]
        others = " or ".join(fitting or formats[1:])
        warn(f"the format of {output} is still text; for another, add --format {others}")
    return default


class Command(click.Command):
    """A command whose docstring ends in a shell session, under the line `Examples:`.

    Its function returns the exit status, or None for success.
    """

    def __init__(self, *, help: str, sections: Sequence[Section] = (), **settings: Any) -> None:
        help, examples = cleandoc(help).split("\nExamples:\n")
        super().__init__(help=help, **settings)
        self.examples, self._sections = cleandoc(examples), sections

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Write the first sentence, the examples, and only then the rest."""
        summary, _, rest = (self.help or "").partition("\n\n")
        with formatter.indentation():
            formatter.write_paragraph()
            formatter.write_text(summary)
        formatter.write("\n  ".join(["\nExamples:", *self.examples.splitlines()]) + "\n")
        if rest:
            formatter.write_paragraph()
            formatter.write_text(rest)

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for section in self._sections:
            formatter.write(f"\n{section()}\n")

    def invoke(self, ctx: click.Context) -> object:
        if ctx.obj["owns_process"]:
            process.continue_in_child(filter(None, map(ctx.params.get, _OUTPUTS)))
        return super().invoke(ctx)


def command(name: str, *sections: Section) -> Callable[[Callable[..., int | None]], Command]:
    return click.command(name, Command, sections=sections)
