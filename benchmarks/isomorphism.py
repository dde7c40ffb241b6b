"""One object from each isomorphism class."""

import subprocess
import sys
from collections.abc import Iterable
from contextlib import nullcontext
from tempfile import TemporaryFile
from time import perf_counter
from typing import Any

import combstruct as cs
from benchmarks.commands import Released, released, run_python
from benchmarks.harness import OURS, Benchmark, Done, Side
from benchmarks.listing import consume, consume_call

_RELEASE, _NAUTY = "5b4fac5", "nauty-gentreeg"
_PRINTING = "list unrooted-trees 22 --up-to-isomorphism"
_OUR_COMMAND = sys.executable, "-m", "combstruct", *_PRINTING.split()
_OBJECTS = "Counter(map(len, islice(F, 2 * 10**6))).total()"
_SCRIPT = """
from collections import Counter
from itertools import islice
from time import perf_counter
import combstruct, flint, numpy
start, F = perf_counter(), combstruct.{name}(20).up_to_isomorphism()
print({listing}, perf_counter() - start)
"""
_PARTITIONS = Side("`SetPartitions(13, 6)`", consume, (cs.SetPartitions(13, 6),))


def _classes(family: cs.Family[Any]) -> Side:
    return Side(f"The classes of `{family}`", consume, (family.up_to_isomorphism(),))


def _as_graphs(n: int) -> Iterable[Any]:
    return map(cs.UnrootedTree.to_networkx, cs.UnrootedTrees(n).up_to_isomorphism())


def _by_networkx(n: int) -> Iterable[Any]:
    from networkx import nonisomorphic_trees

    return nonisomorphic_trees(n)


def _same_classes() -> bool:
    theirs = (cs.UnrootedTree([(a + 1, b + 1) for a, b in tree.edges]) for tree in _by_networkx(16))
    ours = cs.UnrootedTrees(16).up_to_isomorphism()
    return sorted(tree.representative() for tree in theirs) == sorted(ours)


def _printed(*command: str) -> Done:
    with TemporaryFile() as output:
        start = perf_counter()
        subprocess.run(command, stdout=output, stderr=subprocess.DEVNULL, check=True)
        seconds = perf_counter() - start
        output.seek(0)
        return Done(sum(1 for _ in output), seconds=seconds)


def _same_as_nauty() -> bool:
    """Each of its lines has the parent of each vertex."""
    lines = subprocess.run(
        [_NAUTY, "-p", "14"], capture_output=True, check=True
    ).stdout.splitlines()
    trees = (cs.UnrootedTree([*enumerate(map(int, line.split()), 1)][1:]) for line in lines)
    ours = cs.UnrootedTrees(14).up_to_isomorphism()
    return sorted(tree.representative() for tree in trees) == sorted(ours)


def _timed_script(commit: str | None, name: str, listing: str) -> Done:
    with released(commit) if commit else nullcontext({}) as options:
        printed = run_python("-c", _SCRIPT.format(name=name, listing=listing), **options).answer
    count, seconds = printed.split()
    return Done(int(count), int(count), float(seconds))


def _against_release(name: str, what: str, listing: str, faster: int) -> Benchmark:
    label, work = f"The {what} of the classes of `{name}(20)`", _timed_script
    return Benchmark(
        Side(label, work, (None, name, listing), (), sys.executable),
        Released(f"the same at `{_RELEASE}`", work, (_RELEASE, name, listing), (), sys.executable),
        faster=faster,
        same_answer=True,
    )


def _count(n: int) -> Done:
    return Done(cs.UnrootedTrees(n).up_to_isomorphism().cardinality())


def _count_by_networkx(n: int) -> Done:
    from networkx import number_of_nonisomorphic_trees

    sys.setrecursionlimit(10 * n)  # It recurses once for each vertex.
    return Done(number_of_nonisomorphic_trees(n))


_NETWORKX = Side(
    "networkx's `nonisomorphic_trees`", consume_call, (_by_networkx, 16), ("networkx",)
)

TOPICS = {
    "Up to isomorphism": [
        Benchmark(_classes(cs.RootedTrees(16)), _PARTITIONS, within=10),
        Benchmark(
            Side(
                "The classes of `UnrootedTrees(16)`, as graphs",
                consume_call,
                (_as_graphs, 16),
                (*OURS, "networkx"),
            ),
            _NETWORKX,
            within=1.5,
            same_answer=True,
        ),
        Benchmark(_classes(cs.UnrootedTrees(16)), _NETWORKX, faster=4, agreement=_same_classes),
        Benchmark(_classes(cs.Endofunctions(12)), _PARTITIONS, within=20),
        Benchmark(
            Side(f"`combstruct {_PRINTING}`", _printed, _OUR_COMMAND, (), sys.executable),
            Side("nauty's `gentreeg -p`", _printed, (_NAUTY, "-p", "22"), (), _NAUTY),
            within=4,
            same_answer=True,
            agreement=_same_as_nauty,
        ),
        *(
            _against_release(name, *case)
            for name in ("RootedTrees", "UnrootedTrees")
            for case in (("rows", "sum(map(len, F.arrays()))", 10), ("objects", _OBJECTS, 3))
        ),
        Benchmark(
            Side("Count the classes of `UnrootedTrees(1000)`", _count, (1000,)),
            Side("networkx", _count_by_networkx, (1000,), ("networkx",)),
            faster=20,
            same_answer=True,
        ),
    ]
}
