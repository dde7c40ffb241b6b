"""The r-Stirling, Bell and Cayley numbers."""

from collections.abc import Callable
from math import comb
from typing import SupportsIndex

from combstruct._costs import call_text, multiplication, power_bits
from combstruct._integers import as_integer, as_size
from combstruct._libraries import flint
from combstruct.numbers.symmetric import elementary, homogeneous
from combstruct.numbers.triangles import stirling2


def r_stirling1(n: SupportsIndex, k: SupportsIndex, r: SupportsIndex) -> int:
    """Count the permutations of 1..n with k cycles and 1..r in different cycles (Broder).

    Args:
        n: The number of labels.
        k: The number of cycles.
        r: How many of the first labels must lie in different cycles.

    >>> from combstruct.numbers import r_stirling1
    >>> r_stirling1(5, 3, 2)
    26
    """
    n, k, r = as_integer(n, "n"), as_integer(k, "k"), as_size(r, "r")
    if not r <= k <= n:
        return 0
    return int(elementary(n - k, r, n - 1).take(call_text("r_stirling1", n, k, r)))


def r_stirling2(n: SupportsIndex, k: SupportsIndex, r: SupportsIndex) -> int:
    """Count the partitions of 1..n into k blocks with 1..r in different blocks (Broder).

    Args:
        n: The number of labels.
        k: The number of blocks.
        r: How many of the first labels must lie in different blocks.

    >>> from combstruct.numbers import r_stirling2
    >>> r_stirling2(5, 3, 2)
    19
    """
    n, k, r = as_integer(n, "n"), as_integer(k, "k"), as_size(r, "r")
    if not r <= k <= n:
        return 0
    if r <= 1:
        return stirling2(n, k)
    return int(homogeneous(n - k, r, k).take(call_text("r_stirling2", n, k, r)))


def bell(n: SupportsIndex) -> int:
    """Count all partitions of n elements.

    Args:
        n: The number of elements.

    >>> from combstruct.numbers import bell
    >>> [bell(n) for n in range(6)]
    [1, 1, 2, 5, 15, 52]
    """
    n = as_size(n, "n")
    multiplication(power_bits(n, n)).repeated(n // 8 + 1).require(call_text("bell", n))
    return int(flint.fmpz.bell_number(n))


def cayley(n: SupportsIndex) -> int:
    """Count the rooted trees on n labelled vertices: $n^{n-1}$, and none on no vertices.

    Args:
        n: The number of vertices.

    >>> from combstruct.numbers import cayley
    >>> [cayley(n) for n in range(6)]
    [0, 1, 2, 9, 64, 625]
    """
    n = as_size(n, "n")
    return power(n, n - 1, call_text("cayley", n)) if n else 0


def power(base: int, exponent: int, request: str | Callable[[], str]) -> int:
    """Return `base ** exponent`, if it is within the limits."""
    bits = power_bits(base, exponent)
    multiplication(bits).require(request)
    if bits < 10_000:
        return int(base**exponent)
    return int(flint.fmpz(base) ** exponent)


def binomial(n: int, k: int) -> int:
    """Return C(n,k), which is 0 unless 0 <= k <= n, if it is within the limits."""
    if (k := min(k, n - k)) < 0:
        return 0
    if k < 500:
        return comb(n, k)
    multiplication(power_bits(n, k)).repeated(4).require(call_text("binomial", n, k))
    return int(flint.fmpz(n - k + 1).rising(k) // flint.fmpz(1).rising(k))
