"""Taking results back from a Dask cluster whose workers may die.

Dask's executor wraps each of its futures in a standard one, and that wrapper has three faults,
from `distributed` 2024.1 to at least 2026.11. It takes a result for an error if the worker dies
just after sending it. It waits for ever if a task is given up while its result is being fetched.
And it logs a traceback when a result arrives for a cancelled future.
"""

from concurrent.futures import Executor, Future, InvalidStateError
from contextlib import suppress
from copy import copy
from typing import Any


def patched(executor: Executor) -> Executor:
    """Return a copy of a Dask executor that has none of those faults, and any other as it is."""
    if any(each.__module__ == "distributed.cfexecutor" for each in type(executor).__mro__):
        executor = copy(executor)
        vars(executor)["_wrap_future"] = _standard_future
    return executor


def _standard_future(remote: Any) -> Future[Any]:
    local: Future[Any] = Future()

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
