"""Every family over a grid of its arguments, to find what is slow.

Run `python -m benchmarks.sweep`. A listing is timed for the first objects or rows of a new family,
tables included, in units of an object of `SetPartitions(13, 6)` that is timed just before it.
`cliffs.py` has the other two parts.
"""

import re
import sys
from collections import deque
from collections.abc import Callable, Iterator
from copy import copy
from itertools import islice
from operator import itemgetter
from time import process_time
from typing import Any

import click

import combstruct as cs
from benchmarks.cliffs import Finding, samples, thresholds
from benchmarks.grid import grid

_FIRST = 10**5
_FEWEST = 2 * 10**4  # a smaller family would measure its start, and not its objects
_OBJECT_WITHIN, _ROW_WITHIN = 6, 2
_UNIT = cs.SetPartitions(13, 6)
_COLUMNS = {
    "listing": ("Object", "Row"),
    "samples": ("A sample", "Against a rank"),
    "thresholds": ("First", "Its time", "With one more label"),
}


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


def _listing(family: cs.Family[Any], repeats: int) -> Finding:
    work = [(_objects, _UNIT), (_objects, family), *[(_rows, family)] * family.has_rows]
    turns = [[_seconds(*each) for each in work] for _ in range(repeats)]
    unit, *times = map(min, zip(*turns, strict=True))
    each_object, each_row = [*(time / unit for time in times), 0][:2]
    excess = max(each_object / _OBJECT_WITHIN, each_row / min(_ROW_WITHIN, each_object))
    return f"{each_object:.2g}× | {each_row:.2g}×", excess


def _findings(part: str, words: tuple[str, ...], repeats: int) -> Iterator[Finding]:
    if part == "thresholds":
        yield from thresholds(_name, words)
        return
    measure, fewest = (_listing, _FEWEST) if part == "listing" else (samples, 1)
    for family in grid():
        is_named = not words or any(word in str(family) for word in words)
        if is_named and next(islice(family, fewest, None), None) is not None:
            cells, excess = measure(family, repeats)
            yield f"`{_name(family)}` | {cells}", excess


@click.command()
@click.argument("words", nargs=-1)
@click.option("--part", "parts", type=click.Choice(list(_COLUMNS)), multiple=True)
@click.option("--repeats", type=click.IntRange(min=1), default=3, show_default=True)
@click.option("--worst", default=10, show_default=True, help="How many results to print.")
def main(words: tuple[str, ...], parts: tuple[str, ...], repeats: int, worst: int) -> None:
    """Print the worst of the families, or of those whose names contain one of WORDS."""
    _rows(_UNIT), _UNIT.cardinality()  # NumPy and FLINT are imported before any clock starts
    misses = 0
    for part in parts or _COLUMNS:
        findings = sorted(_findings(part, words, repeats), key=itemgetter(1), reverse=True)
        misses += (missed := sum(excess > 1 for _, excess in findings))
        print(f"\n{part}: {missed} of {len(findings)} miss a target. The worst:\n")
        columns = "Family", *_COLUMNS[part], "Target"
        print(f"| {' | '.join(columns)} |\n{'| --- ' * len(columns)}|")
        for cells, excess in findings[:worst]:
            print(f"| {cells} | {'MISSED' if excess > 1 else 'met'} |", flush=True)
    sys.exit(1 if misses else 0)


if __name__ == "__main__":
    main()
