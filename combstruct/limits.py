"""The sizes past which a request is refused instead of attempted.

GMP aborts the whole process when memory runs out, so costly work is estimated first.
Each limit is read from the environment variable `COMBSTRUCT_MAX_<NAME>`.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import NamedTuple, SupportsIndex

from combstruct import _overrides
from combstruct._integers import as_size, brief, from_decimal, to_decimal

__all__ = ["LimitError", "current", "override"]


class LimitError(ValueError):
    """A request that would exhaust memory or never return. It is a kind of `ValueError`.

    >>> from combstruct import SetPartitions
    >>> SetPartitions(10**9).cardinality()  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    combstruct.limits.LimitError: ... is too large: it needs ...
    """


class _Limit(NamedTuple):
    default: int
    unit: str
    hopeless: int
    """A need past this is beyond any machine, or any user's patience."""


_LIMITS = {
    "memory": _Limit(4 * 10**9, "bytes of memory", 10**14),
    "steps": _Limit(10**13, "steps of arithmetic", 10**17),
    "objects": _Limit(10**13, "objects listed", 10**16),
    "drawn_labels": _Limit(10_000, "labels drawn", 10**9),
    "input_length": _Limit(10**8, "characters in a line", 10**14),
    "input_depth": _Limit(32, "levels of brackets", 10**14),
}


def current(name: str) -> int:
    """Return the limit that is in force.

    Args:
        name: The name of a limit, which is one of the arguments of `override`.

    >>> from combstruct import limits
    >>> limits.current("input_depth")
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


def override(
    *,
    memory: SupportsIndex | None = None,
    steps: SupportsIndex | None = None,
    objects: SupportsIndex | None = None,
    drawn_labels: SupportsIndex | None = None,
    input_length: SupportsIndex | None = None,
    input_depth: SupportsIndex | None = None,
) -> AbstractContextManager[None]:
    """Change limits until the `with` block ends, for every thread and for workers started in it.

    A limit that is not given stays as it is. Where blocks overlap, the one that began last holds.

    Args:
        memory: The bytes that one request is estimated to need.
        steps: The estimated arithmetic of one request. A step is about a nanosecond.
        objects: The objects that a check, a distribution or a search has to list.
        drawn_labels: The labels in one picture or gallery.
        input_length: The characters in one line or one object of input.
        input_depth: How deeply the brackets of the input may nest.

    >>> from combstruct import limits
    >>> with limits.override(memory=16 * 10**9):
    ...     limits.current("memory")
    16000000000
    """
    values = memory, steps, objects, drawn_labels, input_length, input_depth
    given = [
        (name, value) for name, value in zip(_LIMITS, values, strict=True) if value is not None
    ]
    settings = {_variable(name): to_decimal(as_size(value, name)) for name, value in given}
    return _overrides.overridden(settings)


def require(request: str | Callable[[], str], instead: str = "", /, **needs: int) -> None:
    """Raise `LimitError` if `request` needs more of anything than its limit allows.

    The error advises what to do `instead`, and how to raise the limit if that could be of use.
    """
    for name, need in needs.items():
        limit = current(name)
        if need > limit:
            how = f"set {_variable(name)} or use combstruct.limits.override({name}=...)"
            advice = f"{instead}. To raise the limit, {how}" if instead else f"To raise it, {how}"
            if need > _LIMITS[name].hopeless:
                advice = instead or "That is out of reach on any machine, so try a smaller size"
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
