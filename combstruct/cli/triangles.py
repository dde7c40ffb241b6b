"""`value` and `table`."""

import click

from combstruct._integers import to_decimal
from combstruct.cli.options import SIZE, Integer, emit, output_option, source
from combstruct.formats import bfiles
from combstruct.formats.tables import WRITERS, table_named

_TRIANGLE_HELP = """\b
TRIANGLE is one of:
  b, comtet1 or A008296
  B, comtet2 or A039621
  T, unsigned_comtet2 or A354794
  stirling1, unsigned_stirling1, stirling2"""


@click.command(epilog=_TRIANGLE_HELP)
@click.argument("triangle")
@click.argument("n", type=Integer())
@click.argument("k", type=Integer())
def value(triangle: str, n: int, k: int) -> None:
    """Print one entry of a triangle."""
    emit([to_decimal(table_named(triangle).triangle(n, k))])


@click.command(epilog=_TRIANGLE_HELP)
@click.argument("triangle")
@click.argument("n", type=SIZE, required=False)
@click.option("--format", type=click.Choice(list(WRITERS)), help="[default: text]")
@output_option
@click.option("--against", metavar="FILE", help="Compare with an OEIS b-file; N is optional.")
@click.pass_context
def table(
    context: click.Context,
    triangle: str,
    n: int | None,
    format: str | None,
    output: str | None,
    against: str | None,
) -> None:
    """Print a triangle, or compare it with a b-file.

    N is the last row. Named by its A-number, a triangle starts where that OEIS entry does.
    """
    named = table_named(triangle)
    if against is not None:
        if format is not None or output is not None:
            raise ValueError("--against only compares, so it takes no --format or --output")
        verdict = bfiles.compare(named, source(against), n)
        emit([verdict.message])
        context.exit(0 if verdict.agrees else 1)
    if n is None:
        raise ValueError("N is missing: give the last row, or --against FILE")
    emit(WRITERS[format or "text"](named, n), output)
