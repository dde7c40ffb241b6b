"""Words in lexicographic order: their ranks as digits, and Cartesian products from any word on."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, product, repeat
from operator import itemgetter
from random import Random
from typing import Any, TypeVar

from combstruct._libraries import flint

T = TypeVar("T")

SHORT = 64
"""Up to this many labels, tables of counts are so cheap that no shortcut repays its test."""

# Beyond this many digits, halving with FLINT beats one division a digit.
_SHORT_WORD = 256


def product_up_to(factors: Iterable[int], ceiling: int) -> int:
    """Return the product of positive `factors`, or a part of it that already passes `ceiling`."""
    product = 1
    for factor in factors:
        if (product := product * factor) > ceiling:
            break
    return product


def mixed_digits(number: int, radices: Sequence[int]) -> list[int]:
    """Return the digits of `number`, most significant first.

    >>> mixed_digits(3725, [24, 60, 60])
    [1, 2, 5]
    """
    digits = []
    for radix in reversed(radices):
        number, digit = divmod(number, radix)
        digits.append(digit)
    return digits[::-1]


def mixed_number(digits: Iterable[int], radices: Iterable[int]) -> int:
    """Invert `mixed_digits`."""
    number = 0
    for digit, radix in zip(digits, radices, strict=False):
        number = number * radix + digit
    return number


def unrank_word(rank: int, n: int, length: int) -> list[int]:
    """Return the word over 1..n at `rank`."""
    if length <= _SHORT_WORD or not rank:
        return [digit + 1 for digit in mixed_digits(rank, [n] * length)]
    pieces, width = [flint.fmpz(rank)], 1 << (length - 1).bit_length()
    while width > 1:
        width //= 2
        power = flint.fmpz(n) ** width
        pieces = [half for piece in pieces for half in divmod(piece, power)]
    return [int(digit) + 1 for digit in pieces[-length:]]


def rank_word(word: Sequence[int], n: int) -> int:
    """Return the rank of a word over 1..n."""
    if len(word) <= _SHORT_WORD:
        return mixed_number([letter - 1 for letter in word], repeat(n))
    pieces, power = [flint.fmpz(letter - 1) for letter in reversed(word)], flint.fmpz(n)
    while len(pieces) > 1:
        pairs = zip(pieces[::2], [*pieces[1::2], flint.fmpz(0)], strict=False)
        pieces, power = [low + high * power for low, high in pairs], power * power
    return int(pieces[0])


def random_word(rng: Random, n: int, length: int) -> list[int]:
    """Return a uniform word over 1..n, by rejection."""
    draws = map(rng.getrandbits, repeat((n - 1).bit_length()))
    return [digit + 1 for digit in islice(filter(n.__gt__, draws), length)]


def product_from(pools: Sequence[tuple[T, ...]], digits: Sequence[int]) -> Iterator[tuple[T, ...]]:
    """List `itertools.product(*pools)` from the item with these positions in the pools.

    >>> list(product_from([(1, 2), (3, 4)], [0, 1]))
    [(1, 4), (2, 3), (2, 4)]
    """
    if not any(digits):
        return product(*pools)
    fixed = [(pool[digit],) for pool, digit in zip(pools, digits, strict=True)]
    later = (
        product(*fixed[:place], pools[place][digits[place] + 1 :], *pools[place + 1 :])
        for place in reversed(range(len(pools)))
    )
    return chain(product(*fixed), chain.from_iterable(later))


def words_from(word: Sequence[int], n: int) -> Iterator[tuple[int, ...]]:
    """List the words over 1..n from `word` on."""
    return product_from([tuple(range(1, n + 1))] * len(word), [letter - 1 for letter in word])


def range_length(numbers: range) -> int:
    """Return `len(numbers)`, even past `sys.maxsize`."""
    return numbers.index(numbers[-1]) + 1 if numbers else 0


def picker(keys: Sequence[int], *, sliced: bool = False) -> Callable[[Any], tuple[Any, ...]]:
    """Return `itemgetter(*keys)`, but giving a tuple for fewer than two keys as well.

    If it will pick from tuples, it may be `sliced`, which is the fastest for consecutive keys.
    """
    first = keys[0] if keys else 0
    if sliced and tuple(keys) == tuple(range(first, first + len(keys))):
        return itemgetter(slice(first, first + len(keys)))
    if len(keys) > 1:
        return itemgetter(*keys)
    return (lambda pool: (pool[first],)) if keys else lambda pool: ()


def members(bits: int) -> Iterator[int]:
    """Yield the positions of the ones in a set of bits, from the lowest.

    >>> list(members(0b10110))
    [1, 2, 4]
    """
    while bits:
        yield (lowest := bits & -bits).bit_length() - 1
        bits ^= lowest
