"""Environment variables that are set for the length of a `with` block, and no longer.

Blocks in different threads can end in any order, so the environment is always rebuilt from those
that are open. Workers cannot rely on the environment that they inherit: it is a copy, and under
`forkserver` an old one. So `multiprocessing` hands them the open blocks as well, each with a cell
of shared memory that tells when it has ended.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock
from types import SimpleNamespace
from typing import Any, NamedTuple

PREFIX = "COMBSTRUCT_MAX_"


class _Block(NamedTuple):
    settings: dict[str, str]
    key: int
    cell: Any
    """It holds `key` while the block is open. A mere flag would not do, as cells are reused."""

    def is_open(self) -> bool:
        return bool(self.cell.value == self.key)


_lock = RLock()
_blocks: list[_Block] = []
_outside: dict[str, str | None] = {}
"""The value, outside all blocks, of each variable that one of them sets."""

if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
    )


def setting(variable: str) -> str | None:
    """Return the value of an environment variable, with the open blocks applied."""
    if _blocks and not all(map(_Block.is_open, _blocks)):
        _rebuild()
    return os.environ.get(variable)


@contextmanager
def overridden(settings: dict[str, str]) -> Iterator[None]:
    """Set variables for every thread, and for the processes that start meanwhile."""
    from multiprocessing import current_process

    # Each new process gets a copy of this. `multiprocessing` has no public hook for it.
    current_process()._config[__name__] = _Inheritance()  # type: ignore[attr-defined]
    key, owner = int.from_bytes(os.urandom(7)) + 1, os.getpid()
    block = _Block(settings, key, _shared_cell(key))
    with _lock:
        for variable in settings:
            _outside.setdefault(variable, os.environ.get(variable))
        _blocks.append(block)
        _rebuild()
    try:
        yield
    finally:
        with _lock:
            if os.getpid() == owner:
                block.cell.value = 0
            _blocks[:] = [other for other in _blocks if other is not block]
            _rebuild()


def _shared_cell(value: int) -> Any:
    from multiprocessing import RawValue

    try:
        return RawValue("q", value)
    except OSError:  # A machine without shared memory has no pools either.
        return SimpleNamespace(value=value)


def _rebuild() -> None:
    with _lock:
        _blocks[:] = filter(_Block.is_open, _blocks)
        inside = {name: value for block in _blocks for name, value in block.settings.items()}
        for variable, value in (_outside | inside).items():
            if value is None:
                os.environ.pop(variable, None)
            else:
                os.environ[variable] = value
            if variable not in inside:
                del _outside[variable]


class _Inheritance:
    """Pickled as a worker starts, it sets up the same blocks there."""

    def __reduce__(self) -> tuple[Any, ...]:
        with _lock:
            ours = {name: value for name, value in os.environ.items() if name.startswith(PREFIX)}
            return _inherit, (ours | _outside, list(_blocks))


def _inherit(outside: dict[str, str | None], blocks: list[_Block]) -> _Inheritance:
    stale = dict.fromkeys(name for name in os.environ if name.startswith(PREFIX))
    _outside.update(stale | outside)
    _blocks[:] = blocks
    _rebuild()
    return _Inheritance()
