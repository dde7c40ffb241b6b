"""`value` and `table`."""

import click

from combstruct._integers import to_decimal
from combstruct._tables import Place
from combstruct.cli.command import command
from combstruct.cli.comparison import against_options, comparison
from combstruct.cli.options import chosen_format, output_options
from combstruct.cli.streams import emit
from combstruct.cli.values import INTEGER, SIZE
from combstruct.formats.named_tables import TRIANGLES, Column, RowSums, table_named
from combstruct.formats.table_writing import WRITERS


def _triangle_help() -> str:
    names: dict[object, list[str]] = {}
    for name, (triangle, _) in TRIANGLES.items():
        names.setdefault(triangle, []).append(name)
    return "\n  ".join(["TRIANGLE is one of:", *map(" or ".join, names.values())])


@command("value", _triangle_help)
@click.argument("triangle")
@click.argument("n", type=INTEGER)
@click.argument("k", type=INTEGER)
def value(triangle: str, n: int, k: int) -> None:
    """Print the entry in row N and column K of a triangle.

    Examples:
      $ combstruct value T 9 3
      3463615
    """
    emit([to_decimal(table_named(triangle).triangle(n, k))])


@command("table", _triangle_help)
@click.argument("triangle")
@click.argument("n", type=SIZE, required=False)
@click.option("--column", type=SIZE, metavar="K", help="Take only column K, from row K on.")
@click.option("--row-sums", is_flag=True, help="Take the sum of each row.")
@output_options(list(WRITERS))
@against_options
def table(
    triangle: str,
    n: int | None,
    column: int | None,
    row_sums: bool,
    format: str | None,
    output: str | None,
    against: str | None,
    first: Place | None,
) -> None:
    """Print a triangle, a column or the row sums, or compare with a b-file.

    N is the last row, and is optional with --against. Named by its A-number, a triangle starts
    where that OEIS entry does.

    Examples:
      $ combstruct table A039621 3 --format csv
      n,k=1,k=2,k=3
      1,1,0,0
      2,-1,1,0
      3,4,-3,1
      $ combstruct table b --row-sums --against 1,1,2,3,8,10,54,-42
      all 8 terms agree with the row sums of b (indices 0 to 7)
    """
    if row_sums and column is not None:
        raise ValueError("give --column or --row-sums, not both")
    whole = table_named(triangle)
    chosen = RowSums(whole) if row_sums else whole if column is None else Column(whole, column)
    needed = None if n is None else (n + 1) * (n + 2) // 2
    if report := comparison(against, first, format, output, needed):
        click.get_current_context().exit(report(chosen, n))
    if n is None:
        raise ValueError("N is missing: give the last row, or --against FILE")
    emit(WRITERS[chosen_format(format, output, list(WRITERS))](chosen, n), output)
