"""Timing one side of a comparison in a fresh process, so that no cache or memory carries over."""

import gc
import multiprocessing
import resource
import shutil
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from time import perf_counter
from typing import Any, NamedTuple

OURS = ("combstruct", "numpy", "flint")
SAGE = ("sage.all__sagemath_combinat",)

_SECONDS_PER_REPEAT = 2  # short work gets extra turns, to fill this time
_LONG_TURN = 50  # seconds, past which a turn is repeated only after a miss


class Done(NamedTuple):
    """What a side did. A side that has its own clock gives `seconds`."""

    answer: Any
    units: int = 1
    seconds: float | None = None


@dataclass(frozen=True)
class Side:
    label: str
    work: Callable[..., Done]
    arguments: tuple[Any, ...] = ()
    imports: tuple[str, ...] = OURS
    """Imported before the clock starts."""
    program: str | None = None

    def missing(self) -> str | None:
        """Return the name of a peer that is not installed."""
        absent = [name for name in self.imports if not _can_import(name)]
        if self.program and not shutil.which(self.program):
            absent.append(self.program)
        return absent[0] if absent else None


@dataclass(frozen=True)
class Benchmark:
    """Our side, and perhaps a reference. Ratios are of the time for each unit of work."""

    ours: Side
    reference: Side | None = None
    faster: float | None = None
    """The target: at least this many times as fast as the reference."""
    within: float | None = None
    """The target: at most this many times as slow as the reference."""
    seconds: float | None = None
    megabytes: float | None = None
    memory_within: float | None = None
    """The target: at most this many times the reference's peak."""
    same_memory: bool = False
    same_answer: bool = False
    """Whether the two timed runs must return equal answers."""
    agreement: Callable[[], bool] | None = None
    """An untimed check of the answers, where comparing them would cost more than the work."""


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    units: int
    answer: Any

    @property
    def each(self) -> float:
        return self.seconds / self.units


Verdict = Callable[[list[Measurement]], bool]


def measure(
    sides: list[Side], repeats: int, is_met: Verdict = bool, is_clear: Verdict | None = None
) -> list[Measurement]:
    """Run the sides in turns, and return the turn whose ratio, or only time, is the median.

    Taking turns lets a slow spell of the machine hit both sides alike. Turns are spent where the
    verdict is in doubt. A first turn that `is_clear` is the only one. Among hundreds of rows some
    miss by chance, so a miss gets four times the turns, and the median of them all decides.
    """
    start = perf_counter()
    turns = [_turn(sides)]
    if is_clear and is_clear(turns[0]):
        return turns[0]
    for wanted, if_long in (repeats, 1), (4 * repeats, 3):
        while len(turns) < wanted or perf_counter() - start < wanted * _SECONDS_PER_REPEAT:
            if len(turns) >= if_long and perf_counter() - start > _LONG_TURN * len(turns):
                break
            turns.append(_turn(sides))
        turns.sort(key=lambda turn: turn[0].each / (turn[1].each if turn[1:] else 1))
        if is_met(median := turns[len(turns) // 2]):
            break
    return median


def _turn(sides: list[Side]) -> list[Measurement]:
    return [in_new_process(_run, side) for side in sides]


def in_new_process(function: Callable[..., Any], *arguments: Any) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def _run(side: Side) -> Measurement:
    for name in side.imports:
        import_module(name)
    gc.collect()
    start = perf_counter()
    done = side.work(*side.arguments)
    seconds = perf_counter() - start if done.seconds is None else done.seconds
    peak = _largest_resident(resource.RUSAGE_CHILDREN) if side.program else own_peak()
    return Measurement(seconds, peak / 10**6, done.units, done.answer)


def own_peak() -> int:
    """Return the most bytes that this process has held."""
    # On Linux, `getrusage` starts from the peak of the process that started this one.
    with suppress(FileNotFoundError), open("/proc/self/status") as status:
        return 1024 * next(int(line.split()[1]) for line in status if line.startswith("VmHWM"))
    return _largest_resident(resource.RUSAGE_SELF)


def _largest_resident(whose: int) -> int:
    return resource.getrusage(whose).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def _can_import(name: str) -> bool:
    try:
        return find_spec(name) is not None
    except ModuleNotFoundError:
        return False
