"""Many rearrangements of one word at once, as `Columns`. They follow `plain.Shuffles`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from random import Random

import numpy as np

from combstruct.orders.batches import Ranks, Rows, Run, as_rows, rank_dtype
from combstruct.orders.chance import uniform_integers
from combstruct.orders.columns import Columns, after_zeros, tally

_TABLE_CELLS = 2**16
_LONGEST_TABULATED = 150  # letters in a word, since each ending becomes a whole row


def shuffle_runs(word: list[int]) -> Iterator[Run]:
    """List the rearrangements of `word` from itself on."""
    largest = max(word, default=0)
    while True:
        split = len(word) - (_tabulated(word) if len(word) <= _LONGEST_TABULATED else 0)
        ending = word[split:]
        letters = sorted(ending)
        copies = Counter(letters)
        endings = as_rows([list(copies)], largest).take(_shuffles(tuple(copies.values())))
        skip = 0 if ending == letters else int((endings == ending).all(axis=1).argmax())
        yield Run(after_zeros(split, endings[skip:]), word[:split])
        word[split:] = letters[::-1]
        if not _step(word):
            return


def shuffle_ranks(words: Columns, size: int) -> Ranks:
    ways = np.full(words.shape[1], size, rank_dtype(size * len(words)))
    ranks = np.zeros_like(ways)
    for place, letter in enumerate(words):
        before, ways = _shares(letter, words[place:], ways)
        ranks += before
    return ranks


def shuffles_at(ranks: Ranks, letters: Sequence[int], size: int) -> Columns:
    left, each = _copies(letters, len(ranks)), np.arange(len(ranks))
    ways = np.full(len(ranks), size, rank_dtype(size * len(letters)))
    ranks, words = ranks.astype(ways.dtype), np.empty_like(left)
    for letter in words:
        letter[:] = left[(ranks * len(left) // ways).astype(np.intp, copy=False), each]
        before, ways = _shares(letter, left, ways)
        ranks -= before
        left = left[1:] + (left[:-1] - left[1:]) * (left[:-1] < letter)
    return words


def random_shuffles(rng: Random, letters: Sequence[int], count: int) -> Columns:
    words, each = _copies(letters, count), np.arange(count)
    for place in range(1, len(words)):
        other = uniform_integers(rng, place + 1, count)
        words[place], words[other, each] = words[other, each], words[place].copy()
    return words


def _copies(letters: Sequence[int], count: int) -> Columns:
    return np.array(letters, np.uint8)[:, None].repeat(count, axis=1)


def _shares(letter: Columns, left: Columns, ways: Ranks) -> tuple[Ranks, Ranks]:
    """Return how many of the `ways` begin with a letter smaller than `letter`, and with it."""
    return ways * tally(left < letter) // len(left), ways * tally(left == letter) // len(left)


def _tabulated(word: list[int]) -> int:
    """Return how many of the last letters have few enough rearrangements for a table."""
    ways, copies = 1, Counter[int]()
    for length, letter in enumerate(reversed(word)):
        copies[letter] += 1
        ways = ways * (length + 1) // copies[letter]
        if ways * (length + 1) > _TABLE_CELLS:
            return length
    return len(word)


@lru_cache(maxsize=256)
def _shuffles(copies: tuple[int, ...]) -> Rows:
    """Return the words that have so many copies of 0, of 1, and so on."""
    if len(copies) < 2:
        return np.zeros((1, sum(copies)), np.uint8)
    parts = []
    for letter, own in enumerate(copies):
        rest = _shuffles((*copies[:letter], *[own - 1] * (own > 1), *copies[letter + 1 :]))
        parts.append(after_zeros(1, rest if own > 1 else rest + (rest >= letter)))
        parts[-1][:, 0] = letter
    return np.concatenate(parts)


def _step(word: list[int]) -> bool:
    """Change `word` to its next rearrangement, if there is one."""
    for place in reversed(range(len(word) - 1)):
        if word[place] < word[place + 1]:
            ending = word[:place:-1]
            larger = next(i for i, letter in enumerate(ending) if letter > word[place])
            word[place], ending[larger] = ending[larger], word[place]
            word[place + 1 :] = ending
            return True
    return False
