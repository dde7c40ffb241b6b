"""The arguments and options that several commands share."""

import sys
from collections.abc import Callable, Iterable
from typing import Any, BinaryIO, TypeVar

import click

from combstruct._integers import brief, from_decimal
from combstruct.formats.files import write_lines

Command = TypeVar("Command", bound=Callable[..., Any])


class Integer(click.ParamType[int]):
    """An integer of any length."""

    name = "integer"

    def __init__(self, least: int | None = None) -> None:
        self._least = least

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        try:
            number = value if isinstance(value, int) else from_decimal(value)
        except ValueError as error:
            self.fail(str(error), param, ctx)
        if self._least is not None and number < self._least:
            self.fail(f"it must be at least {self._least}, not {brief(number)}", param, ctx)
        return number


SIZE = Integer(least=0)


def together(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    """Return one decorator that stands for these, written one above another."""

    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


output_option = click.option(
    "-o", "--output", metavar="FILE", help="Write to FILE, which is replaced only on success."
)
input_option = click.option(
    "-i", "--input", "path", metavar="FILE", help="Read objects from FILE, one to a line."
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
object_output_options = together(
    click.option(
        "--format", type=click.Choice(["text", "jsonl", "csv"]), default="text", show_default=True
    ),
    output_option,
)


def destination(output: str | None) -> str | BinaryIO:
    return sys.stdout.buffer if output in (None, "-") else output


def source(path: str) -> str | BinaryIO:
    return sys.stdin.buffer if path == "-" else path


def emit(lines: Iterable[str], output: str | None = None) -> None:
    write_lines(iter(lines), destination(output))
