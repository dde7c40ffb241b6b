"""Every family over a grid of its arguments, to find where listing is slow.

Run `python -m benchmarks.sweep`. Each time is for the first objects or rows of a new family, with
its tables included, in units of an object of `SetPartitions(13, 6)` that is timed just before it.
"""

import re
import sys
from collections import deque
from collections.abc import Callable, Iterator
from copy import copy
from itertools import islice
from time import process_time
from typing import Any, NamedTuple

import click

import combstruct as cs
from benchmarks.grid import grid

_FIRST = 10**5
_FEWEST = 2 * 10**4  # a smaller family would measure its start, and not its objects
_OBJECT_WITHIN, _ROW_WITHIN = 6, 2
_UNIT = cs.SetPartitions(13, 6)


class Result(NamedTuple):
    family: str
    each_object: float
    each_row: float = 0
    """It is 0 for a family without rows."""

    def excess(self) -> float:
        """Return how far the worst figure is past its target. Up to 1 is on target."""
        row_within = min(_ROW_WITHIN, self.each_object)
        return max(self.each_object / _OBJECT_WITHIN, self.each_row / row_within)

    def __str__(self) -> str:
        verdict = "met" if self.excess() <= 1 else "MISSED"
        return f"| `{self.family}` | {self.each_object:.2g}× | {self.each_row:.2g}× | {verdict} |"


def _objects(family: cs.Family[Any]) -> int:
    [(count, _)] = deque(enumerate(islice(family, _FIRST), 1), maxlen=1)
    return count


def _rows(family: cs.Family[Any]) -> int:
    count = 0
    for batch in family.arrays(_FIRST // 4):
        if (count := count + len(batch)) >= _FIRST:
            break
    return count


def _seconds(listing: Callable[[cs.Family[Any]], int], family: cs.Family[Any]) -> float:
    fresh, start = copy(family), process_time()
    count = listing(fresh)
    return (process_time() - start) / count


def _name(family: cs.Family[Any]) -> str:
    """Return the `repr`, with a run of equal items as its item and length, and cut if long."""
    name = re.sub(
        r"\b(\d+)(?:, \1\b){3,}", lambda run: f"{run[1]}×{run[0].count(',') + 1}", str(family)
    )
    return name if len(name) <= 80 else f"{name[:55]} ... {name[-20:]}"


def _measured(family: cs.Family[Any], repeats: int) -> Result:
    work = [(_objects, _UNIT), (_objects, family), *[(_rows, family)] * family.has_rows]
    turns = [[_seconds(*each) for each in work] for _ in range(repeats)]
    unit, *times = map(min, zip(*turns, strict=True))
    return Result(_name(family), *(time / unit for time in times))


def sweep(words: tuple[str, ...], repeats: int) -> Iterator[Result]:
    _rows(_UNIT)  # NumPy is imported before any clock starts
    for family in grid():
        is_named = not words or any(word in str(family) for word in words)
        if is_named and next(islice(family, _FEWEST, None), None) is not None:
            yield _measured(family, repeats)


@click.command()
@click.argument("words", nargs=-1)
@click.option("--repeats", type=click.IntRange(min=1), default=3, show_default=True)
@click.option("--all", "shows_all", is_flag=True, help="Print every result as it comes.")
def main(words: tuple[str, ...], repeats: int, shows_all: bool) -> None:
    """Print the worst ten of the families, or of those whose names contain one of WORDS."""
    results = []
    for result in sweep(words, repeats):
        results.append(result)
        if shows_all:
            print(result, flush=True)
    missed = sum(result.excess() > 1 for result in results)
    print(f"{len(results)} families, of which {missed} miss a target. The worst:\n")
    print("| Family | Object | Row | Target |\n" + "| --- " * 4 + "|")
    print(*sorted(results, key=Result.excess, reverse=True)[:10], sep="\n")
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    main()
