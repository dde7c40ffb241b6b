"""The executors behind `--jobs` and `--scheduler`."""

import logging
import multiprocessing
import os
import signal
import sys
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext
from threading import Thread

import click

from combstruct._libraries import needs_extra
from combstruct.verify.parallel import IN_FLIGHT

_MOST_ON_WINDOWS = 61  # its process pool refuses more


def executor_for(
    jobs: int | None, scheduler: str | None
) -> AbstractContextManager[Executor | None]:
    if scheduler is None:
        return _processes(jobs) if jobs is not None and jobs > 1 else nullcontext()
    if jobs is not None:
        raise ValueError("give --jobs or --scheduler, not both")
    return _cluster(scheduler)


@contextmanager
def _processes(jobs: int) -> Iterator[Executor]:
    most = _MOST_ON_WINDOWS if sys.platform == "win32" else IN_FLIGHT
    pool = ProcessPoolExecutor(min(jobs, most), initializer=_follow_parent)
    try:
        yield pool
    except BrokenExecutor:
        raise _lost("a worker process was killed") from None
    except KeyboardInterrupt:
        for worker in multiprocessing.active_children():
            worker.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it if it is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    with needs_extra("--scheduler", "distributed", extra="dask"):
        from distributed import Client, KilledWorker
        from distributed.comm.core import CommClosedError

    if not address.strip():
        raise ValueError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    for name in ("distributed", "distributed.client"):  # Dask gives each its own level
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise click.ClickException(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            yield client.get_executor(pure=False)
        except (KilledWorker, CancelledError, CommClosedError):
            raise _lost("the cluster lost a slice") from None


def _lost(cause: str) -> click.ClickException:
    resumable = "checkpoint" in click.get_current_context().params
    hint = "; with --checkpoint, a new run resumes where this one stopped"
    return click.ClickException(f"{cause}, so there is no result{hint * resumable}")
