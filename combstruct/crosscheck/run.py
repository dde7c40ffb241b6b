"""Running the cross-check, with a state that a checkpoint file can save and resume."""

import json
import os
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import asdict, dataclass, field
from hashlib import sha256
from itertools import groupby
from math import factorial
from time import monotonic
from typing import Any, SupportsIndex

from combstruct import limits, numbers
from combstruct._integers import as_size, brief
from combstruct.crosscheck.checks import Check, formula_checks, map_checks, proof_checks
from combstruct.crosscheck.counts import comtet_counts, stirling_counts
from combstruct.crosscheck.definitions import LARGEST_N
from combstruct.crosscheck.listings import Listing, Tally, iteration_faults, listings, tally, tasks
from combstruct.crosscheck.report import BijectionResult, CheckResult, Report, Result
from combstruct.formats.files import PathLike, write_lines
from combstruct.verify.parallel import in_order

_SECONDS_BETWEEN_SAVES = 1
_SMALL = 20_000  # objects
_LISTED_PER_MAPPED = 1000  # what one object costs a bijection, in objects listed
_ITERATED_N = 7
"""An object costs many times what its row does, so larger sizes are checked on rows alone."""

_FORMAT = "combstruct-checkpoint"
_VERSION = 1
_RESULTS = {"bijections": BijectionResult, "proofs": CheckResult, "statistics": CheckResult}
_OPTIONAL = {"stirling": "Stirling numbers", "proofs": "proofs", "statistics": "statistics"}
"""The parameters that a file holds only if they are true, and what a message calls them."""


def check(
    n: SupportsIndex = 7,
    *,
    bijections: bool = False,
    stirling: bool = False,
    proofs: bool = False,
    statistics: bool = False,
    executor: Executor | None = None,
    checkpoint: PathLike | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """List every object on up to n labels, and compare the counts with the recurrence.

    While it tries a bijection or confirms iteration, the check raises the first threshold of the
    garbage collector to 100,000. Afterwards it puts the old one back.

    Args:
        n: The largest size, which is 15 at most.
        bijections: Whether to verify the library's maps as well.
        stirling: Whether to list permutations and partitions against the r-Stirling numbers of both
            kinds, and against b(n,k).
        proofs: Whether to verify the maps that prove four of the paper's identities.
        statistics: Whether to compare each formula for a distribution with the listed objects.
        executor: A `concurrent.futures` executor to share out the work.
        checkpoint: The path of a file that is resumed if it exists, and kept up to date.
        progress: A function that is called with the work done and the work in all.

    >>> from combstruct.crosscheck import check
    >>> report = check(4)
    >>> bool(report), report.listed
    (True, 315)
    """
    largest = as_size(n, "n")
    state = State(largest, bool(bijections), bool(stirling), bool(proofs), bool(statistics))
    _require_feasible(state)
    if checkpoint is not None:
        state.resume(checkpoint)
        state.save(checkpoint)
    checks = _checks(state)
    total = sum(listing.family().cardinality() for listing in listings(largest, stirling))
    total += sum(_work(kind, each) for kind, each in checks.items())
    saved_at = monotonic()
    for _ in _steps(state, checks, executor):
        if checkpoint is not None and monotonic() - saved_at >= _SECONDS_BETWEEN_SAVES:
            state.save(checkpoint)
            saved_at = monotonic()
        if progress is not None:
            done = sum(each.counts.total() for each in state.tallies.values())
            done += sum(_work(kind, checks[kind][: len(state.results[kind])]) for kind in checks)
            progress(done, total)
    if checkpoint is not None:
        state.save(checkpoint)
    counts = [*comtet_counts(state.tallies, largest)]
    if stirling:
        counts += stirling_counts(state.tallies, largest)
    results = {kind: tuple(each) for kind, each in state.results.items()}
    return Report(largest, tuple(counts), **results)


@dataclass
class State:
    """What a check was asked, and what it has finished."""

    largest_n: int
    bijections: bool
    stirling: bool
    proofs: bool = False
    statistics: bool = False
    tallies: dict[Listing, Tally] = field(default_factory=dict)
    results: dict[str, list[Any]] = field(default_factory=lambda: {kind: [] for kind in _RESULTS})
    """The finished checks of each kind, in order."""

    def save(self, path: PathLike) -> None:
        content = {
            "parameters": self._parameters(),
            "listings": [
                {
                    "family": name,
                    "n": n,
                    "k": k,
                    **({"r": r} if r else {}),
                    "resume_at": tally.resume_at,
                    "counts": sorted(tally.counts.items()),
                    "faults": sorted(tally.faults.items()),
                }
                for (name, n, k, r), tally in self.tallies.items()
            ],
            **{
                kind: list(map(asdict, results))
                for kind, results in self.results.items()
                if kind in self._parameters()
            },
        }
        document = {"format": _FORMAT, "version": _VERSION, "sha256": _digest(content), **content}
        write_lines(iter([json.dumps(document)]), path)

    def resume(self, path: PathLike) -> None:
        """Take over the work saved at `path`, if there is a file."""
        if not os.path.exists(path):
            return
        content = _read(path)
        saved = content["parameters"]
        if saved != self._parameters():
            options = ", ".join(
                f"{'with' if saved.get(name) else 'without'} {words}"
                for name, words in {"bijections": "bijections", **_OPTIONAL}.items()
                if name in saved | self._parameters()
            )
            raise ValueError(
                f"{path} is the checkpoint of another check: N = {saved['largest_n']}, {options}"
            )
        for entry in content["listings"]:
            listing = Listing(entry["family"], entry["n"], entry["k"], entry.get("r", 0))
            tally = Tally(Counter(dict(entry["counts"])), dict(entry["faults"]), entry["resume_at"])
            self.tallies[listing] = tally
        for kind, result in _RESULTS.items():
            self.results[kind] = [result(**entry) for entry in content.get(kind, ())]

    def _parameters(self) -> dict[str, int]:
        optional = {name: True for name in _OPTIONAL if getattr(self, name)}
        return {"largest_n": self.largest_n, "bijections": self.bijections, **optional}


def _checks(state: State) -> dict[str, list[Check]]:
    """Return the checks of each kind that was asked for, besides the counts."""
    makers: dict[str, Callable[[int], Iterable[Check]]] = {
        "statistics": formula_checks,
        "bijections": map_checks,
        "proofs": proof_checks,
    }
    return {kind: [*make(state.largest_n)] for kind, make in makers.items() if getattr(state, kind)}


def _work(kind: str, checks: Iterable[Check]) -> int:
    objects = sum(each.domain.cardinality() for each in checks)
    return objects if kind == "statistics" else _LISTED_PER_MAPPED * objects


def _require_feasible(state: State) -> None:
    n = state.largest_n
    request = f"a check up to n = {brief(n)}"
    if n > LARGEST_N:
        raise limits.LimitError(
            f"{request} is too large: checks go up to n = {LARGEST_N} at most, whatever the limits"
        )
    objects = (
        4 * numbers.cayley(n) * (1 + (state.bijections + 2 * state.proofs) * _LISTED_PER_MAPPED)
    )
    objects += 2 * factorial(n) * state.stirling
    objects += (4 * n + 8) * numbers.cayley(n) * state.statistics
    limits.require(request, objects=objects)


def _steps(
    state: State, checks: dict[str, list[Check]], executor: Executor | None
) -> Iterator[None]:
    """Do the work that `state` lacks, pausing whenever it has grown."""
    starts = {
        listing: state.tallies.get(listing, Tally()).resume_at
        for listing in listings(state.largest_n, state.stirling)
    }
    work = (
        task
        for listing, start in starts.items()
        if start is not None
        for task in tasks(listing, start)
    )
    with closing(in_order(tally, work, executor)) as results:
        for listing, result in results:
            state.tallies.setdefault(listing, Tally()).extend(result)
            yield
    # This is quick, so it is not recorded as done: any checkpoint gets it on resuming.
    sound = [each for each in starts if each.n <= _ITERATED_N and not state.tallies[each].faults]
    with closing(in_order(iteration_faults, sound, executor)) as found:
        for listing, faults in zip(sound, found, strict=True):
            state.tallies[listing].faults.update(faults)
    for kind, of_kind in checks.items():
        with closing(_results(of_kind[len(state.results[kind]) :], executor)) as finished:
            for outcome in finished:
                state.results[kind].append(outcome)
                yield


def _results(checks: Iterable[Check], executor: Executor | None) -> Generator[Result]:
    """Share out each large check. A small one is a single task, as its parts would be too short."""
    for is_small, group in groupby(checks, lambda each: each.domain.cardinality() <= _SMALL):
        if is_small:
            yield from in_order(_run_alone, group, executor)
        else:
            yield from (each.run(executor) for each in group)


def _run_alone(each: Check) -> Result:
    return each.run(None)


def _read(path: PathLike) -> dict[str, Any]:
    limits.require(f"the checkpoint {path}", input_length=os.path.getsize(path))
    with open(path, "rb") as file:
        try:
            document = json.loads(file.read())
        except (ValueError, RecursionError) as error:
            raise ValueError(f"{path} is not a checkpoint: it is not JSON ({error})") from None
    if not isinstance(document, dict) or document.pop("format", None) != _FORMAT:
        raise ValueError(f"{path} is not a checkpoint: it lacks the format {_FORMAT!r}")
    if (version := document.pop("version", None)) != _VERSION:
        raise ValueError(
            f"{path} is a checkpoint of version {version!r}, and this release reads {_VERSION}"
        )
    if document.pop("sha256", None) != _digest(document):
        raise ValueError(f"{path} is damaged: its content does not match its checksum")
    return document


def _digest(content: object) -> str:
    return sha256(json.dumps(content, sort_keys=True, separators=(",", ":")).encode()).hexdigest()
