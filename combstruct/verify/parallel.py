"""Handing work to any `concurrent.futures` executor, and taking it back in order."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import suppress
from copy import copy
from typing import TYPE_CHECKING, Any, TypeVar

from more_itertools import chunked

from combstruct.families import Family
from combstruct.orders.batches import Rows
from combstruct.verify.values import kept

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Task = TypeVar("Task")
Result = TypeVar("Result")

IN_FLIGHT = 128
"""The most tasks that are submitted and not yet taken back."""

_LARGEST_SENT = 2**13  # objects, when they travel themselves
_CELLS = 2**18


def in_order(
    function: Callable[[Task], Result], tasks: Iterable[Task], executor: Executor | None
) -> Generator[Result]:
    """Yield `function(task)` for each task. A task that the executor loses raises its error."""
    if executor is None:
        yield from map(function, tasks)
        return
    if any(each.__module__ == "distributed.cfexecutor" for each in type(executor).__mro__):
        executor = copy(executor)
        vars(executor)["_wrap_future"] = _standard_future
    pending: deque[Future[Result]] = deque()
    try:
        for task in tasks:
            pending.append(executor.submit(function, task))
            if len(pending) == IN_FLIGHT:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


def _standard_future(remote: Any) -> Future[object]:
    """Wrap a future of Dask's in a standard one, in place of the wrapper that its executor has.

    That one has three faults, from `distributed` 2024.1 to at least 2026.11. It takes a result for
    an error if the worker dies just after sending it. It waits for ever if a task is given up while
    its result is being fetched. And it logs a traceback when a cancelled future gets a result.
    """
    from concurrent.futures import Future, InvalidStateError  # a serial run need not import them

    local: Future[object] = Future()

    async def forward() -> None:
        with suppress(InvalidStateError):  # `local` may be cancelled at any moment
            try:
                result = await remote
            except BaseException as error:  # whatever it is, somebody is waiting for it
                local.set_exception(error)
            else:
                local.set_result(result)

    local.add_done_callback(lambda _: remote.release())
    remote.client.loop.add_callback(forward)
    return local


def shares(family: Family[object], largest: int, *, as_rows: bool) -> Iterator[Iterable[object]]:
    """Cut a family into parts of at most `largest` objects, and enough to share out.

    Each is a slice if that is cheap to send. If not, it is a list of objects, or an array.
    """
    size = min(largest, family.cardinality() // 32 + 1)
    if family.is_light:
        return (family[start : start + size] for start in range(0, family.cardinality(), size))
    size = min(size, _LARGEST_SENT)
    return family.arrays(size) if as_rows else chunked(map(kept, family), size)


def batch_size(family: Family[object]) -> int:
    """Return how many objects to hold at once: more would fall out of cache."""
    return min(1024, _CELLS // 8 // (family.label_count + 8) + 1)


def row_batches(part: Any) -> Iterator[Rows]:
    """Yield the rows of a family or an array, few enough at a time to stay in cache as `int64`."""
    if isinstance(part, Family):
        return part.arrays(_CELLS // (part.label_count + 8) + 1)
    size = _CELLS // (part.shape[1] + 8) + 1
    return (part[start : start + size] for start in range(0, len(part), size))
