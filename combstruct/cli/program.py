"""The `combstruct` program: its commands, and how it ends."""

import os
import re
import sys
from collections.abc import Sequence
from itertools import pairwise

import click

from combstruct.cli import checks, listing, objects, pictures, triangles

_BAD_INPUT, _INTERRUPTED, _PIPE_CLOSED = 2, 130, 141


@click.group(
    commands=[
        checks.check,
        checks.identities,
        listing.list_objects,
        listing.count,
        listing.sample,
        objects.rank,
        objects.map_objects,
        pictures.draw,
        triangles.value,
        triangles.table,
    ],
    invoke_without_command=True,
    subcommand_metavar="COMMAND [ARGS]...",
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="combstruct", message="%(prog)s %(version)s")
@click.pass_context
def program(context: click.Context) -> None:
    """List, rank, sample and draw the objects that the Comtet numbers count.

    Start with `combstruct check`. The exit status is 0 for success, 1 for a check that failed
    and 2 for bad input.
    """
    if context.invoked_subcommand is None:
        click.echo(context.get_help())


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    try:
        try:
            return _run(sys.argv[1:] if arguments is None else arguments)
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _PIPE_CLOSED
    except click.ClickException as error:
        return _refuse(" ".join(error.format_message().split()))
    except OSError as error:
        if error.filename is not None:
            return _refuse(f"{error.filename}: {error.strerror}")
        _discard_output()
        return _refuse(error.strerror or str(error))
    except MemoryError:
        return _refuse("the machine ran out of memory")
    except (ValueError, IndexError, ModuleNotFoundError) as error:
        return _refuse(str(error))


def _run(arguments: Sequence[str]) -> int:
    try:
        with program.make_context("combstruct", _with_negative_numbers(arguments)) as context:
            program.invoke(context)
    except click.exceptions.Exit as finished:
        return finished.exit_code
    return 0


def _with_negative_numbers(arguments: Sequence[str]) -> list[str]:
    """Give negative numbers a Unicode minus, so that Click does not take them for options.

    An option's own value needs no such help, and may be a file name.
    """
    takes_value = {
        name
        for command in program.commands.values()
        for option in command.params
        if isinstance(option, click.Option) and not option.is_flag
        for name in option.opts
    }
    return [
        word if before in takes_value else re.sub(r"^-(?=[0-9])", "\N{MINUS SIGN}", word)
        for before, word in pairwise(["", *arguments])
    ]


def _refuse(message: str) -> int:
    line = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in message)
    print(f"combstruct: {line}", file=sys.stderr)
    return _BAD_INPUT


def _discard_output() -> None:
    """Keep Python from failing on the same unwritten output again as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
