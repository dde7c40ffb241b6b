"""The sizes past which a request is refused instead of attempted.

GMP aborts the whole process when memory runs out, so costly work is estimated first.
Each limit is read from the environment variable `COMBSTRUCT_MAX_<NAME>`.

>>> from combstruct import limits, numbers
>>> with limits.override(memory=1000):
...     numbers.cayley(10_000)  # doctest: +ELLIPSIS
Traceback (most recent call last):
combstruct.limits.LimitError: cayley(10000) is too large: ...
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from combstruct import _overrides
from combstruct._integers import as_size, brief, from_decimal, to_decimal

__all__ = ["LimitError", "current", "override"]


class LimitError(ValueError):
    """A request that would exhaust memory or never return."""


class _Limit(NamedTuple):
    default: int
    unit: str


_LIMITS = {
    "memory": _Limit(4 * 10**9, "bytes of memory"),
    "steps": _Limit(10**13, "steps of arithmetic"),
    "objects": _Limit(10**13, "objects listed"),
    "drawn_labels": _Limit(10_000, "labels drawn"),
    "input_length": _Limit(10**8, "characters in a line"),
    "input_depth": _Limit(32, "levels of brackets"),
}
_HOPELESS = 1000  # times the default of a limit


def current(name: str) -> int:
    """Return the limit that is in force.

    >>> current("input_depth")
    32
    """
    variable = _variable(name)
    setting = _overrides.setting(variable)
    if setting is None:
        return _LIMITS[name].default
    try:
        return from_decimal(setting)
    except ValueError as error:
        raise ValueError(f"{variable}: {error}") from None


@contextmanager
def override(**limits: int) -> Iterator[None]:
    """Change limits until the `with` block ends, for every thread and for workers started in it.

    Where blocks overlap, the one that began last holds.
    """
    settings = {_variable(name): to_decimal(as_size(value, name)) for name, value in limits.items()}
    with _overrides.overridden(settings):
        yield


def require(request: str | Callable[[], str], instead: str = "", /, **needs: int) -> None:
    """Raise `LimitError` if `request` needs more of anything than its limit allows.

    The error advises what to do `instead`, and how to raise the limit if that could be of use.
    """
    for name, need in needs.items():
        limit = current(name)
        if need > limit:
            how = f"set {_variable(name)} or use combstruct.limits.override({name}=...)"
            advice = f"{instead}. To raise the limit, {how}" if instead else f"To raise it, {how}"
            if instead and need > _HOPELESS * _LIMITS[name].default:
                advice = instead
            raise LimitError(
                f"{request if isinstance(request, str) else request()} is too large: it needs "
                f"{_rounded(need)} {_LIMITS[name].unit}, and the limit is {_rounded(limit)}. "
                f"{advice}"
            )


def _variable(name: str) -> str:
    if name not in _LIMITS:
        raise ValueError(f"no limit is named {brief(name)}; they are {', '.join(_LIMITS)}")
    return _overrides.PREFIX + name.upper()


def _rounded(number: int) -> str:
    if number < 10**15:
        return f"{number:,}"
    return f"about 10^{number.bit_length() * 30103 // 100_000}"
