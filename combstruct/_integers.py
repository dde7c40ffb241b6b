"""Integer arguments, and decimal text of any length."""

import operator
import re
import reprlib
from typing import Any, SupportsIndex

from combstruct._libraries import flint

# Python refuses long conversions, at a threshold that a user may lower to 640 digits.
_ALWAYS_CONVERTS = 600
_LARGEST_PLAIN = 10**_ALWAYS_CONVERTS
_DECIMAL = re.compile(r"[+-]?[0-9]+")
_PLURALS = {"entry": "entries", "vertex": "vertices"}


def as_integer(value: Any, name: str) -> int:
    """Return `value` as a Python int, accepting NumPy, SymPy and FLINT integers."""
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {brief(value)}") from None


def as_size(value: SupportsIndex, name: str, least: int = 0) -> int:
    """Return `value` as a Python int that is at least `least`."""
    size = as_integer(value, name)
    if size < least:
        raise ValueError(f"{name} must be at least {least}, not {brief(size)}")
    return size


def to_decimal(number: int) -> str:
    """Return all the digits of `number`, whatever Python's conversion limit is."""
    if abs(number) < _LARGEST_PLAIN:
        return str(number)
    return str(flint.fmpz(number))


def from_decimal(text: str) -> int:
    """Read an integer of any length, with an ASCII or a Unicode minus."""
    digits = text.strip().replace("\N{MINUS SIGN}", "-")
    if not _DECIMAL.fullmatch(digits):
        raise ValueError(f"{brief(text)} is not an integer")
    if len(digits) <= _ALWAYS_CONVERTS:
        return int(digits)
    return int(flint.fmpz(digits.removeprefix("+")))


class _Abbreviator(reprlib.Repr):
    def __init__(self) -> None:
        super().__init__()
        self.maxtuple = self.maxlist = self.maxset = self.maxfrozenset = 16
        self.maxstring = 60
        self.maxother = 120

    def repr_int(self, x: int, level: int) -> str:
        digits = to_decimal(x)
        if len(digits) <= 40:
            return digits
        return f"{digits[:12]}...{digits[-12:]} ({len(digits.lstrip('-'))} digits)"


brief = _Abbreviator().repr
"""Return a `repr` that is short enough for an error message."""


def counted(number: int, noun: str = "object") -> str:
    """Return "1 object" or "1,000 objects", for a message."""
    digits = f"{number:,}" if number < 10**40 else brief(number)
    return f"{digits} {noun if number == 1 else _PLURALS.get(noun, noun + 's')}"
