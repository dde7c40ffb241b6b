"""What the cross-check found, as data, as a table and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import groupby
from typing import Any

from combstruct._columns import aligned

_TITLES = {"comtet-partitions": "partitions", "block-sets": "block sets"}


@dataclass(frozen=True)
class Count:
    """A number of listed objects beside the number computed. A k of None is every k together."""

    family: str
    n: int
    k: int | None
    listed: int
    expected: int
    formula: str
    fault: str | None = None
    """The first object that is invalid or repeated."""

    def __bool__(self) -> bool:
        return self.listed == self.expected and self.fault is None

    def __str__(self) -> str:
        joint = "and" if self.listed == self.expected else "but"
        text = f"{self.family}, {_place(self.n, self.k)}: listed {self.listed:,} {joint} "
        text += f"{self.formula} = {self.expected:,}"
        return f"{text}; {self.fault}" if self.fault else text


@dataclass(frozen=True)
class BijectionResult:
    """One of the library's bijections, checked with its inverse on a whole family."""

    bijection: str
    n: int
    k: int | None
    checked: int
    fault: str | None = None

    def __bool__(self) -> bool:
        return self.fault is None

    def __str__(self) -> str:
        return f"{self.bijection}, {_place(self.n, self.k)}: {self.fault or 'verified'}"


@dataclass(frozen=True)
class Report:
    """The result of `check`. It is true if everything agrees, and prints as a table."""

    largest_n: int
    counts: tuple[Count, ...]
    bijections: tuple[BijectionResult, ...] = ()

    @property
    def failures(self) -> list[Count | BijectionResult]:
        """The counts and the bijections that failed."""
        results: list[Count | BijectionResult] = [*self.counts, *self.bijections]
        return [result for result in results if not result]

    @property
    def listed(self) -> int:
        """The number of objects that were listed."""
        once = ("comtet-partitions", "block-sets")
        return sum(c.listed for c in self.counts if c.k is None or c.family in once)

    def __bool__(self) -> bool:
        return not self.failures

    def to_dict(self) -> dict[str, Any]:
        """Return the report as JSON data."""
        return {
            "format": "combstruct-check",
            "version": 1,
            "ok": bool(self),
            "largest_n": self.largest_n,
            "listed": self.listed,
            "counts": [asdict(count) | {"ok": bool(count)} for count in self.counts],
            "bijections": [asdict(result) | {"ok": bool(result)} for result in self.bijections],
        }

    def __str__(self) -> str:
        # Row 0 and column 0 are checked too, but they hold only zeros and T(0,0).
        by_k = [count for count in self.counts if count.k]
        totals = [count for count in self.counts if count.k is None and count.n]
        lines = ["Each formula is computed. The columns after it count objects listed one by one."]
        if by_k:
            lines += ["", "By k (for a tree, the size of its maximal decreasing subtree):"]
            lines += [*aligned(_count_rows(by_k)), "", "Over all k:", *aligned(_count_rows(totals))]
        if self.bijections:
            lines += ["", "Bijections, each with its inverse:", *aligned(self._bijection_rows())]
        lines.append("")
        if self:
            lines.append(
                f"All agree up to n = {self.largest_n}: "
                f"{self.listed:,} objects listed, each valid and none repeated."
            )
        return "\n".join([*lines, *(f"MISMATCH {failure}" for failure in self.failures)])

    def _bijection_rows(self) -> Iterator[list[str]]:
        yield ["map", "objects", ""]
        for name in dict.fromkeys(result.bijection for result in self.bijections):
            results = [result for result in self.bijections if result.bijection == name]
            yield [name, f"{sum(result.checked for result in results):,}", _verdict(all(results))]


def _count_rows(counts: list[Count]) -> Iterator[list[str]]:
    for index, ((n, k), group) in enumerate(groupby(counts, lambda count: (count.n, count.k))):
        row = list(group)
        cells = {"n": str(n)} if k is None else {"n": str(n), "k": str(k)}
        for count in row:
            cells[f"| {count.formula}"] = f"{count.expected:,}"
            cells[_TITLES.get(count.family, count.family)] = f"{count.listed:,}"
        if not index:
            yield _ruled(cells, [title.removeprefix("| ") for title in cells])
        yield [*_ruled(cells, list(cells.values())), _verdict(all(row))]


def _ruled(titles: dict[str, str], cells: list[str]) -> list[str]:
    """Put a rule in front of each formula's column."""
    pairs = zip(titles, cells, strict=True)
    return [part for title, cell in pairs for part in (["|", cell] if title[0] == "|" else [cell])]


def _verdict(agrees: bool) -> str:
    return "ok" if agrees else "MISMATCH"


def _place(n: int, k: int | None) -> str:
    return f"n={n}, {'all k' if k is None else f'k={k}'}"
