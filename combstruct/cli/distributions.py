"""`distribution`, and its counts as a table to print."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any, Literal

import click

from combstruct._columns import aligned
from combstruct._integers import brief, to_decimal
from combstruct._tables import HeldTable, Place, numbered
from combstruct.cli.families import family_arguments, family_help, statistic_named, statistics_help
from combstruct.cli.options import chosen_format, command, output_options, worker_options
from combstruct.cli.request import Request
from combstruct.cli.streams import emit, progress_bar
from combstruct.cli.triangles import against_options, comparison
from combstruct.formats.table_writing import WRITERS, as_word, json_document, rows_with_commas

_TALLY_FORMATS = "text", "csv", "json"
_TRIANGLE_WRITERS = WRITERS | {"text": rows_with_commas}

_Counts = Mapping[tuple[int, ...], int]
"""How many objects have each combination of values, one for each statistic."""


@command("distribution", family_help, statistics_help)
@click.option(
    "--by",
    metavar="NAME",
    multiple=True,
    required=True,
    help="A statistic. Repeat it for a joint distribution.",
)
@click.option("--triangle", is_flag=True, help="Print a row of counts for each size up to N.")
@click.option(
    "--method",
    type=click.Choice(["list", "formula"]),
    default="list",
    help="List the objects, or use a formula where there is one.  [default: list]",
)
@click.option("--plot", metavar="FILE", help="Also draw the bars, in a .png, .svg or .pdf file.")
@worker_options
@output_options(list(WRITERS))
@against_options
@family_arguments
def distribution(
    by: Sequence[str],
    triangle: bool,
    method: Literal["list", "formula"],
    plot: str | None,
    jobs: int | None,
    scheduler: str | None,
    format: str | None,
    output: str | None,
    against: str | None,
    first: Place | None,
    **arguments: Any,
) -> int:
    """Count the objects with each value of a statistic.

    The formats latex and bfile, and --against, are for --triangle.

    Examples:
      $ combstruct distribution partitions 6 --by crossings
      crossings  count
              0    132
              1     55
              2     14
              3      2
      $ combstruct distribution trees 4 --by leaves --triangle
      # rows from n = 1, columns from leaves = 1
      1
      2
      6, 3
      24, 36, 4
      $ combstruct distribution permutations 30 --by fixed_points --method formula
      fixed_points                             count
                 0  97581073836835777732377428235481
      ...
    """
    from combstruct import verify
    from combstruct.cli.workers import executor_for

    request, formats = Request.of(**arguments), list(WRITERS) if triangle else _TALLY_FORMATS
    if not triangle and (against is not None or format not in (None, *formats)):
        asked = "--against" if against is not None else f"--format {format}"
        raise ValueError(f"{asked} is for a triangle; add --triangle")
    report = comparison(against, first, format, output)
    format = chosen_format(format, output, formats)
    family = request.family()
    statistics = [statistic_named(name, family) for name in by]
    names = [statistic.name for statistic in statistics]
    if triangle and len(names) > 1:
        raise ValueError(f"--triangle takes one statistic, not {len(names)}")
    if plot is not None:
        from combstruct.drawing import draw_distribution, file_format, save

        file_format(plot, tikz=False)  # refuses before the count, not after it
    with executor_for(jobs, scheduler) as executor, progress_bar("Counting") as progress:
        count = partial(verify.distribution, method=method, executor=executor, progress=progress)
        counts: Any
        if triangle:
            rows = {n: count(each, statistics) for n, each in request.shrinking_families()}
            counts = dict(sorted(rows.items()))
        else:
            counts = count(family, statistics)
    status = 0
    if triangle:
        table = _TallyTriangle(repr(family), names[0], counts)
        if report:
            status = report(table, table.stop - 1)
        else:
            emit(_TRIANGLE_WRITERS[format](table, table.stop - 1), output)
    else:
        emit(_tally_lines(repr(family), names, counts, format), output)
    if plot is not None:
        save(draw_distribution(counts, names=["n"] * triangle + names), plot)
    return status


def _tally_lines(family: str, names: Sequence[str], counts: _Counts, format: str) -> Iterable[str]:
    rows = [[*values, count] for values, count in counts.items()]
    if format == "json":
        fields = {"family": family, "statistics": names, "total": sum(counts.values())}
        return json_document("combstruct-distribution", fields, rows)
    cells = [[*map(as_word, names), "count"], *(list(map(to_decimal, row)) for row in rows)]
    return map(",".join, cells) if format == "csv" else aligned(cells)


class _TallyTriangle(HeldTable):
    """The counts for each size. `family` is that of the last row."""

    def __init__(self, family: str, statistic: str, counts: Mapping[int, _Counts]) -> None:
        rows = {n: {value: count for (value,), count in row.items()} for n, row in counts.items()}
        super().__init__(f"the triangle of {statistic}", *numbered(rows))
        self.variable = as_word(statistic)
        self._about = {"family": family, "statistic": statistic}

    def about(self) -> tuple[str, dict[str, object]]:
        starts = {"first_n": self.first_n, "first_value": self.first_k}
        return "combstruct-distribution-triangle", {**self._about, **starts}

    def statement(self, n: int, k: int, entry: int) -> str:
        return f"the count for n = {n} and {self.variable} = {brief(k)} is {to_decimal(entry)}"
