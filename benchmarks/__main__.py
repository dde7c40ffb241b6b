"""Measure, check the answers, and print a Markdown table. Exit 1 on a miss or a wrong answer."""

import compileall
import os
import pkgutil
import platform
import sys
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module
from importlib.metadata import PackageNotFoundError, version

import click

import combstruct
from benchmarks import peers
from benchmarks.harness import Benchmark, Measurement, in_new_process, measure

_PACKAGES = "more-itertools", "sympy", "networkx", "graphillion", "passagemath-combinat"
_PACKAGES += "python-flint", "numpy"
_COLUMNS = "Work", "Our time, memory", "Against", "Its time, memory", "We are", "Target"
_SAME_MEMORY = 1.1
_CLEAR_MARGIN = 2  # the most that a ratio moves between runs


def topics() -> dict[str, list[Benchmark]]:
    """Gather the `TOPICS` of every module here."""
    found: dict[str, list[Benchmark]] = {}
    for module in pkgutil.iter_modules([os.path.dirname(__file__)]):
        if module.name != "__main__":
            named = getattr(import_module(f"benchmarks.{module.name}"), "TOPICS", {})
            for topic, benchmarks in named.items():
                found.setdefault(topic, []).extend(benchmarks)
    return found


def against_peers() -> list[Benchmark]:
    """Return the benchmarks of the manual's page, under the names that it gives them."""
    by_labels = {
        (each.ours.label, each.reference.label): each
        for benchmarks in topics().values()
        for each in benchmarks
        if each.reference
    }
    named = [(work, by_labels[ours, theirs]) for work, ours, theirs in peers.ROWS]
    return [replace(each, ours=replace(each.ours, label=work)) for work, each in named]


@click.command()
@click.argument("words", nargs=-1)
@click.option("--repeats", type=click.IntRange(min=1), default=3, show_default=True)
@click.option("--peers", "for_page", is_flag=True, help="Print the table of docs/benchmarks.md.")
def main(words: tuple[str, ...], repeats: int, for_page: bool) -> None:
    """Run every benchmark, or those whose topic or work contains one of WORDS."""
    offered = {"Against peers": against_peers()} if for_page else topics()
    chosen = {
        topic: [each for each in benchmarks if _is_named(words, topic, each)]
        for topic, benchmarks in offered.items()
    }
    if not any(chosen.values()):
        raise click.UsageError(f"no benchmark matches; the topics are {', '.join(offered)}")
    # The peers were compiled when they were installed; a checkout is not.
    compileall.compile_dir(combstruct.__path__[0], quiet=1)
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores; {', '.join(_versions())}")
    columns, passed = _COLUMNS[:-1] if for_page else _COLUMNS, True
    for topic in filter(chosen.get, chosen):
        print(f"\n### {topic}\n\n| {' | '.join(columns)} |\n{'| --- ' * len(columns)}|")
        for benchmark in chosen[topic]:
            cells, ok = row(benchmark, repeats, for_page or _is_on_page(benchmark))
            print(f"| {' | '.join(cells[: len(columns)])} |", flush=True)
            if for_page and not ok:
                print(f"{cells[0]}: {cells[-1]}", file=sys.stderr)
            passed &= ok
    sys.exit(0 if passed else 1)


def row(benchmark: Benchmark, repeats: int, is_quoted: bool = False) -> tuple[list[str], bool]:
    """Return the cells of one result, and whether it is right and on target.

    A row that the manual quotes gets all its turns, however clear the first one is.
    """
    sides = [side for side in (benchmark.ours, benchmark.reference) if side]
    if absent := next(filter(None, (side.missing() for side in sides)), None):
        return [sides[0].label, "", sides[-1].label, f"not run: {absent} is missing", "", ""], True
    is_clear = None if is_quoted else partial(_is_met, benchmark, margin=_CLEAR_MARGIN)
    ours, *others = runs = measure(sides, repeats, partial(_is_met, benchmark), is_clear)
    theirs = others[0] if others else None
    cells = [sides[0].label, _cost(ours)]
    cells += [sides[1].label, _cost(theirs), _ratio(ours, theirs)] if theirs else ["", "", ""]
    if (benchmark.same_answer and ours.answer != runs[-1].answer) or (
        benchmark.agreement and not in_new_process(benchmark.agreement)
    ):
        return [*cells, "WRONG: the answers differ"], False
    targets = dict(_targets(benchmark, ours, runs[-1]))
    verdicts = [f"{target}: {'met' if met else 'MISSED'}" for target, met in targets.items()]
    return [*cells, "; ".join(verdicts)], all(targets.values())


def _is_on_page(benchmark: Benchmark) -> bool:
    labels = benchmark.ours.label, benchmark.reference and benchmark.reference.label
    return any(labels == (ours, theirs) for _, ours, theirs in peers.ROWS)


def _is_met(goal: Benchmark, turn: list[Measurement], margin: float = 1) -> bool:
    """Return whether the targets would be met if our side took `margin` times as long."""
    ours = turn[0]._replace(seconds=margin * turn[0].seconds)
    return all(met for _, met in _targets(goal, ours, turn[-1]))


def _targets(goal: Benchmark, ours: Measurement, theirs: Measurement) -> Iterator[tuple[str, bool]]:
    if goal.faster:
        yield f"{goal.faster:g}× faster", theirs.each >= goal.faster * ours.each
    if goal.within:
        yield f"within {goal.within:g}×", ours.each <= goal.within * theirs.each
    if goal.seconds:
        yield f"{goal.seconds:g} s", ours.seconds <= goal.seconds
    if goal.megabytes:
        yield f"{goal.megabytes:g} MB", ours.megabytes <= goal.megabytes
    if goal.memory_within:
        yield (
            f"{goal.memory_within:g}× the memory",
            ours.megabytes <= goal.memory_within * theirs.megabytes,
        )
    if goal.same_memory:
        yield "same memory", ours.megabytes <= _SAME_MEMORY * theirs.megabytes


def _is_named(words: tuple[str, ...], topic: str, benchmark: Benchmark) -> bool:
    name = f"{topic} {benchmark.ours.label}".lower()
    return not words or any(word.lower() in name for word in words)


def _ratio(ours: Measurement, theirs: Measurement) -> str:
    low, high = sorted([ours.each, theirs.each])
    ratio = float(f"{high / low:.2g}")
    if ratio == 1:
        return "as fast"
    return f"{ratio:,.{int(ratio < 10)}f}× {'faster' if ours.each < theirs.each else 'slower'}"


def _cost(run: Measurement) -> str:
    time, unit = run.each, "s"
    for smaller in ("ms", "µs", "ns"):
        if time < 1:
            time, unit = time * 1000, smaller
    return f"{_rounded(time)} {unit}{' each' * (run.units > 1)}, {run.megabytes:.0f} MB"


def _rounded(number: float) -> str:
    return f"{number:.3g}" if number < 999 else f"{number:,.0f}"


def _versions() -> Iterator[str]:
    for package in _PACKAGES:
        try:
            yield f"{package} {version(package)}"
        except PackageNotFoundError:
            yield f"{package} missing"


if __name__ == "__main__":
    main()
