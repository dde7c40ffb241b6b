"""Ranks among all the permutations of many labels, in near-linear time.

Digit i of the *Lehmer code* counts the later images that are smaller than image i. The rank is that
code in the factorial number system, which is converted by halves with FLINT's fast arithmetic.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from combstruct._libraries import flint
from combstruct.orders.digits import SHORT, mixed_digits, mixed_number


def rank_permutation(images: Sequence[int]) -> int:
    return int(_number(list(_digits(images)), len(images)))


def unrank_permutation(rank: int, n: int) -> list[int]:
    images, (unused, half) = [], _tree(n)
    for digit in _split(flint.fmpz(rank), n, 0):
        node = 1
        while node < half:
            node *= 2
            if digit >= unused[node]:
                digit, node = digit - unused[node], node + 1
            unused[node] -= 1
        images.append(node - half + 1)
    return images


def _digits(images: Sequence[int]) -> Iterator[int]:
    unused, half = _tree(len(images))
    for image in images:
        node, digit = half + image - 1, 0
        while node > 1:
            if node & 1:
                digit += unused[node - 1]
            else:
                unused[node] -= 1
            node //= 2
        yield digit


def _tree(n: int) -> tuple[list[int], int]:
    """Return a heap of how many labels lie under each node, and the node of the label 1."""
    depth = (n - 1).bit_length()
    return [2 ** (depth + 1 - node.bit_length()) for node in range(2 << depth)], 1 << depth


def _number(digits: Sequence[int], top: int) -> flint.fmpz:
    """Return the number with these digits, in the radices `top`, `top` - 1, ...."""
    if len(digits) <= SHORT:
        return flint.fmpz(mixed_number(digits, range(top, 0, -1)))
    half = len(digits) // 2
    weight = flint.fmpz(top - len(digits) + 1).rising(len(digits) - half)
    return _number(digits[:half], top) * weight + _number(digits[half:], top - half)


def _split(number: flint.fmpz, top: int, bottom: int) -> list[int]:
    """Invert `_number`, for the radices from `top` down to `bottom` + 1."""
    if top - bottom <= SHORT:
        return mixed_digits(int(number), range(top, bottom, -1))
    middle = (top + bottom) // 2
    high, low = divmod(number, flint.fmpz(bottom + 1).rising(middle - bottom))
    return _split(high, top, middle) + _split(low, middle, bottom)
