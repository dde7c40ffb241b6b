"""The `combstruct` program: its commands, and how it ends."""

import errno
import re
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from itertools import pairwise

import click

from combstruct import __version__
from combstruct.cli import process
from combstruct.cli.options import Command
from combstruct.cli.streams import flush, refuse, warn

_MODULES = {
    "checks": ("check", "identities"),
    "distributions": ("distribution",),
    "objects": ("list", "count", "sample", "rank", "map", "families"),
    "pictures": ("draw",),
    "triangles": ("value", "table", "guess"),
}

_INTERRUPTED, _PIPE_CLOSED = 130, 141

# The library's errors advise by its names in Python.
_COMMAND_WORDS = {
    'method="formula"': "--method formula",
    "MultisetPartitions": "multiset-partitions",
    "prufer_code_to_unrooted_tree": "prufer-code-to-unrooted-tree",
}
_ADVICE = re.compile(f"(?<=[Uu]se )({'|'.join(_COMMAND_WORDS)})")


@click.group(
    invoke_without_command=True,
    subcommand_metavar="COMMAND [ARGS]...",
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, message="%(prog)s %(version)s")
@click.pass_context
def program(context: click.Context) -> None:
    """List, rank, sample and draw the objects that the Comtet numbers count.

    \b
    Examples:
      $ combstruct list partitions 4 2
      $ combstruct check
      $ combstruct list --help

    The exit status is 0 for success, 1 for a check that failed and 2 for bad input.
    """
    if context.invoked_subcommand is None:
        click.echo(context.get_help())


def load_commands(name: str = "") -> None:
    """Add the commands to `program`. For a quick start, a known name needs only its own module."""
    for module in [module for module, names in _MODULES.items() if name in names] or _MODULES:
        for value in vars(import_module(f"combstruct.cli.{module}")).values():
            if isinstance(value, Command):
                program.add_command(value)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status.

    Without `arguments`, this is the program itself, and takes charge of the process.
    """
    try:
        try:
            return _run(arguments)
        finally:
            flush(sys.stdout)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception as error:
        if _is_closed_pipe(error):
            return _PIPE_CLOSED
        if cause := _cause(error):
            return refuse(cause)
        if sys.flags.dev_mode:
            raise
        return refuse(f"unexpected {error!r}; PYTHONDEVMODE=1 shows where it arose")


def _run(arguments: Sequence[str] | None) -> int:
    if arguments is None:
        process.prepare()
    given = sys.argv[1:] if arguments is None else arguments
    load_commands(*given[:1])
    words = _with_negative_numbers(given)
    settings = {"owns_process": arguments is None}
    try:
        with warnings.catch_warnings():
            warnings.showwarning = warn  # type: ignore[assignment]
            with program.make_context("combstruct", words, obj=settings) as context:
                return program.invoke(context) or 0
    except click.exceptions.Exit as finished:
        return finished.exit_code


def _is_closed_pipe(error: Exception) -> bool:
    # Windows reports one as an invalid argument. A bad path gives that too, but with its name.
    is_invalid = isinstance(error, OSError) and (error.errno, error.filename) == (
        errno.EINVAL,
        None,
    )
    return isinstance(error, BrokenPipeError) or (is_invalid and sys.platform == "win32")


def _cause(error: Exception) -> str | None:
    """Return what to tell the user, unless the error is a fault of the program's."""
    match error:
        case click.ClickException():
            return " ".join(error.format_message().split())
        case OSError(filename=None):
            return error.strerror or str(error)
        case OSError():
            return f"{error.filename}: {error.strerror}"
        case MemoryError():
            return "the machine ran out of memory"
        case ValueError() | IndexError() | ImportError():
            return _ADVICE.sub(lambda advice: _COMMAND_WORDS[advice[1]], str(error))
    return None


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
