"""A distribution, or one for each size, as a table to print."""

from collections.abc import Iterable, Mapping, Sequence

from combstruct._columns import aligned
from combstruct._integers import brief, to_decimal
from combstruct._tables import HeldTable, numbered
from combstruct.formats.table_writing import as_word, json_document

Counts = Mapping[tuple[int, ...], int]
"""How many objects have each combination of values, one for each statistic."""


def tally_lines(family: str, names: Sequence[str], counts: Counts, format: str) -> Iterable[str]:
    rows = [[*values, count] for values, count in counts.items()]
    if format == "json":
        fields = {"family": family, "statistics": names, "total": sum(counts.values())}
        return json_document("combstruct-distribution", fields, rows)
    cells = [[*map(as_word, names), "count"], *(list(map(to_decimal, row)) for row in rows)]
    return map(",".join, cells) if format == "csv" else aligned(cells)


class TallyTriangle(HeldTable):
    """The counts for each size. `family` is that of the last row."""

    def __init__(self, family: str, statistic: str, counts: Mapping[int, Counts]) -> None:
        rows = {n: {value: count for (value,), count in row.items()} for n, row in counts.items()}
        super().__init__(f"the triangle of {statistic}", *numbered(rows))
        self.variable = as_word(statistic)
        self._about = {"family": family, "statistic": statistic}

    def about(self) -> tuple[str, dict[str, object]]:
        starts = {"first_n": self.first_n, "first_value": self.first_k}
        return "combstruct-distribution-triangle", {**self._about, **starts}

    def statement(self, n: int, k: int, entry: int) -> str:
        return f"the count for n = {n} and {self.variable} = {brief(k)} is {to_decimal(entry)}"
