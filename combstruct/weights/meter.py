"""Telling a user how far long work has come."""

from collections.abc import Callable
from time import monotonic

Progress = Callable[[int, int], None]

_SECONDS_BETWEEN_CALLS = 0.1


class Meter:
    """Calls `progress` now and then. The `work` may be an estimate, so only `finish` reaches it."""

    def __init__(self, progress: Progress | None, work: int) -> None:
        self._progress, self._work = progress, work
        self._done, self._told_at = 0, monotonic()

    def tick(self, more: int) -> None:
        if self._progress and self._done < self._work:
            self._done = min(self._done + more, self._work - 1)
            if monotonic() - self._told_at >= _SECONDS_BETWEEN_CALLS:
                self._progress(self._done, self._work)
                self._told_at = monotonic()

    def finish(self) -> None:
        progress, self._progress = self._progress, None
        if progress:
            progress(self._work, self._work)
