"""Handing work to any `concurrent.futures` executor, and taking it back in order."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

from combstruct.families import Family

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Task = TypeVar("Task")
Result = TypeVar("Result")

IN_FLIGHT = 128
"""The most tasks that are submitted and not yet taken back."""


def in_order(
    function: Callable[[Task], Result], tasks: Iterable[Task], executor: Executor | None
) -> Generator[Result]:
    """Yield `function(task)` for each task. A task that the executor loses raises its error."""
    if executor is None:
        yield from map(function, tasks)
        return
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


def slices(family: Family[Any], largest: int) -> Iterator[Family[Any]]:
    """Cut a family into slices of at most `largest` objects, and enough to share out."""
    size = min(largest, family.cardinality() // 32 + 1)
    return (family[start : start + size] for start in range(0, family.cardinality(), size))
