"""What the cross-check found, as data, as a table and as JSON."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import groupby
from operator import attrgetter
from typing import Any

from more_itertools import map_reduce, padded

from combstruct._columns import aligned, html_table
from combstruct._integers import counted

SIGNED = "signed-permutations"
"""What stands for a family beside b(n,k): a signed sum over the permutations that were listed."""

_TITLES = {"comtet-partitions": "partitions", "block-sets": "block sets", SIGNED: "signed sum"}
_PREFACE = "Each formula is computed. The columns after it count objects listed one by one."


@dataclass(frozen=True)
class Count:
    """A number of listed objects beside the number computed. It is true if all is well.

    Attributes:
        family: The name of what was listed, such as "trees".
        n: The size.
        k: The column of the triangle, or None for every k together.
        listed: The number found by listing.
        expected: The number that was computed.
        formula: The name of that number.
        fault: The first object that is invalid or repeated, or that iteration gives wrongly.

    >>> from combstruct.crosscheck import check
    >>> print(check(3).counts[-1])
    blocks, n=3, all k: listed 4 and (n-1)^(n-1) = 4
    """

    family: str
    n: int
    k: int | None
    listed: int
    expected: int
    formula: str
    fault: str | None = None

    def __bool__(self) -> bool:
        return self.listed == self.expected and self.fault is None

    def __str__(self) -> str:
        joint = "and" if self.listed == self.expected else "but"
        text = f"{self.family}, {_place(_indices(self))}: listed {self.listed:,} {joint} "
        text += f"{self.formula} = {self.expected:,}"
        return f"{text}; {self.fault}" if self.fault else text


@dataclass(frozen=True)
class StirlingCount(Count):
    """A `Count` of permutations or partitions in which 1..r lie in different parts.

    Attributes:
        family: The name of what was listed, such as "permutations".
        n: The size.
        k: The number of cycles or blocks, or the column of b(n,k).
        listed: The number found by listing.
        expected: The number that was computed.
        formula: The name of that number.
        fault: The first fault in words, or None.
        r: How many of the first labels lie in different parts.

    >>> from combstruct.crosscheck import check
    >>> print(check(3, stirling=True).counts[-1])
    partitions, n=3, k=3, r=3: listed 1 and r_stirling2 = 1
    """

    r: int = 0


@dataclass(frozen=True)
class BijectionResult:
    """One of the library's bijections, checked with its inverse on a whole family.

    Attributes:
        bijection: The name of the map.
        n: The size.
        k: The column of the triangle, or None for every k together.
        checked: How many objects were tried.
        fault: The first counterexample in words, or None. The result is true if there is none.

    >>> from combstruct.crosscheck import check
    >>> print(check(2, bijections=True).bijections[0])
    tree-to-assembly, n=1, all k: verified
    """

    bijection: str
    n: int
    k: int | None
    checked: int
    fault: str | None = None

    def __bool__(self) -> bool:
        return self.fault is None

    def __str__(self) -> str:
        return f"{self.bijection}, {_place(_indices(self))}: {self.fault or 'verified'}"


@dataclass(frozen=True)
class CheckResult:
    """One case of a proof, or of the formula for a distribution. It is true if all agrees.

    Attributes:
        name: The name of the identity or the distribution.
        indices: The value of each index in this case.
        checked: How many objects were tried.
        found: Each total of the objects, by name. After a `fault`, these are incomplete.
        expected: The same totals, from the recurrences or the formula.
        fault: The first fault in words, or None.

    >>> from combstruct.crosscheck import check
    >>> print(check(3, proofs=True).proofs[-1])
    orthogonality, n=3, r=3: verified
    """

    name: str
    indices: Mapping[str, int]
    checked: int
    found: Mapping[str, int | None]
    expected: Mapping[str, int]
    fault: str | None = None

    def __bool__(self) -> bool:
        return self.fault is None and self.found == self.expected

    def __str__(self) -> str:
        differences = "; ".join(
            f"{name} has {found:,} by objects but {self.expected[name]:,} by numbers"
            for name, found in self.found.items()
            if found is not None and found != self.expected[name]
        )
        return f"{self.name}, {_place(self.indices)}: {self.fault or differences or 'verified'}"


Result = Count | BijectionResult | CheckResult


@dataclass(frozen=True)
class Report:
    """The result of `check`. It is true if everything agrees, and prints as a table.

    Attributes:
        largest_n: The largest size that was checked.
        counts: A `Count` for each family, n and k.
        bijections: A `BijectionResult` for each map and size, if they were asked for.
        proofs: A `CheckResult` for each case of a proof, if they were asked for.
        statistics: A `CheckResult` for each case of a formula, if they were asked for.

    >>> from combstruct.crosscheck import check
    >>> check(3).failures
    []
    """

    largest_n: int
    counts: tuple[Count, ...]
    bijections: tuple[BijectionResult, ...] = ()
    proofs: tuple[CheckResult, ...] = ()
    statistics: tuple[CheckResult, ...] = ()

    @property
    def failures(self) -> list[Result]:
        """The results of every kind that failed."""
        results: list[Result] = [*self.counts, *self.bijections, *self.proofs, *self.statistics]
        return [result for result in results if not result]

    @property
    def listed(self) -> int:
        """The number of objects that were listed."""
        once = ("comtet-partitions", "block-sets", "permutations", "partitions")
        return sum(c.listed for c in self.counts if c.k is None or c.family in once)

    def __bool__(self) -> bool:
        return not self.failures

    def to_dict(self) -> dict[str, Any]:
        """Return the report as JSON data.

        >>> from combstruct.crosscheck import check
        >>> check(3).to_dict()["ok"]
        True
        """
        optional = {"proofs": self.proofs, "statistics": self.statistics}
        return {
            "format": "combstruct-check",
            "version": 1,
            "ok": bool(self),
            "largest_n": self.largest_n,
            "listed": self.listed,
            "counts": _as_data(self.counts),
            "bijections": _as_data(self.bijections),
            **{name: _as_data(results) for name, results in optional.items() if results},
        }

    def __str__(self) -> str:
        lines = [_PREFACE]
        for title, rows in self._tables():
            lines += ["", f"{title}:", *aligned(rows)]
        return "\n".join([*lines, "", *self._conclusions()])

    def _repr_html_(self) -> str:
        first, *others = self._conclusions()
        parts = [html_table([first], ([line] for line in others), _PREFACE)]
        for title, rows in self._tables():
            header, *body = ([cell for cell in row if cell != "|"] for row in rows)
            parts.append(html_table(list(padded(header, "", len(body[0]))), body, title))
        return "\n".join(parts)

    def _tables(self) -> Iterator[tuple[str, Iterator[list[str]]]]:
        # Row 0 and column 0 are checked too, but they hold only zeros and a corner of 1.
        comtet = [count for count in self.counts if not isinstance(count, StirlingCount)]
        stirling = [count for count in self.counts if isinstance(count, StirlingCount)]
        tables: dict[str, Sequence[Count]] = {
            "By k (for a tree, the size of its maximal decreasing subtree)": [
                count for count in comtet if count.k
            ],
            "Over all k": [count for count in comtet if count.k is None and count.n],
            "Permutations with k cycles and partitions into k blocks, for r = 0": [
                count for count in stirling if count.k and not count.r
            ],
            "With 1..r in different cycles or blocks, checked by k and summed": _sums(stirling),
        }
        yield from ((title, _count_rows(counts)) for title, counts in tables.items() if counts)
        if self.bijections:
            yield "Bijections, each with its inverse", _summary("map", self.bijections, "bijection")
        if self.proofs:
            title = "Proofs, with their sizes and signed sums against the recurrences"
            yield title, _summary("identity", self.proofs, "name")
        if self.statistics:
            title = "Listed distributions, against their formulas"
            yield title, _summary("distribution", self.statistics, "name")

    def _conclusions(self) -> list[str]:
        if not self:
            return [f"MISMATCH {failure}" for failure in self.failures]
        listed = f"{counted(self.listed)} listed, each valid and none repeated"
        return [f"All agree up to n = {self.largest_n}: {listed}."]


def _as_data(results: Iterable[Result]) -> list[dict[str, object]]:
    return [asdict(result) | {"ok": bool(result)} for result in results]


def _summary(
    heading: str, results: Iterable[BijectionResult | CheckResult], field: str
) -> Iterator[list[str]]:
    """Yield a row for all the results that have the same name, which is in `field`."""
    yield [heading, "objects", ""]
    for name, group in map_reduce(results, attrgetter(field)).items():
        yield [name, f"{sum(result.checked for result in group):,}", _verdict(all(group))]


def _sums(counts: list[StirlingCount]) -> list[Count]:
    """Add up the counts of each family, n and positive r."""

    def total(terms: list[StirlingCount]) -> Count:
        listed, expected = sum(c.listed for c in terms), sum(c.expected for c in terms)
        fault = next((str(term) for term in terms if not term), None)
        return replace(terms[0], k=None, listed=listed, expected=expected, fault=fault)

    groups = map_reduce((c for c in counts if c.r), lambda c: (c.n, c.r, c.family))
    return list(map(total, groups.values()))


def _count_rows(counts: Sequence[Count]) -> Iterator[list[str]]:
    for index, (indices, group) in enumerate(groupby(counts, _indices)):
        row = list(group)
        cells = {name: str(value) for name, value in indices.items() if value is not None}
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


def _indices(result: Count | BijectionResult) -> dict[str, int | None]:
    anchors = {"r": result.r} if isinstance(result, StirlingCount) and result.r else {}
    return {"n": result.n, "k": result.k, **anchors}


def _place(indices: Mapping[str, int | None]) -> str:
    return ", ".join(f"all {name}" if i is None else f"{name}={i}" for name, i in indices.items())
