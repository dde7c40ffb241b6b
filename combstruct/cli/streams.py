"""Standard input, output and error, any of which may be closed."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, TextIO

from combstruct.formats.files import write_lines

_BAD_INPUT = 2


def source(path: str) -> str | BinaryIO:
    return _bytes_of(sys.stdin, "input") if path == "-" else path


def destination(output: str | None) -> str | BinaryIO:
    return _bytes_of(sys.stdout, "output") if output in (None, "-") else output


def emit(lines: Iterable[str], output: str | None = None) -> None:
    write_lines(iter(lines), destination(output))


def flush(stream: TextIO | None) -> None:
    """Flush, and keep Python from failing on the same unwritten text again as it exits."""
    if stream is None:
        return
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise


def refuse(message: str) -> int:
    """Say why there is no result, and return the exit status for that."""
    say(message)
    return _BAD_INPUT


def warn(message: object, *_: object) -> None:
    """Print a warning. This also stands in for `warnings.showwarning`."""
    say(f"warning: {message}")


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int | None], None] | None]:
    """Give a function of the work done and the work in all, if there is a terminal to show it."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    # Without a refreshing thread, because worker processes may be forked later.
    with Progress(console=Console(file=sys.stderr), transient=True, auto_refresh=False) as bar:
        bar.console.show_cursor()  # a process that is killed could not bring it back
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)


def _bytes_of(stream: TextIO | None, name: str) -> BinaryIO:
    if stream is None:
        raise ValueError(f"standard {name} is closed")
    return stream.buffer


def say(message: str) -> None:
    """Print a line on standard error."""
    line = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in message)
    if sys.stderr is not None:
        with suppress(OSError):
            print(f"combstruct: {line}", file=sys.stderr)
        with suppress(OSError):
            flush(sys.stderr)
