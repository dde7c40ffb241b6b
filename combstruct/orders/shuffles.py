"""Many rearrangements of one word at once, as `Columns`. They follow `plain.Shuffles`."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from random import Random

import numpy as np
from more_itertools import distinct_permutations

from combstruct.orders.batches import Ranks, Rows, Run, as_rows, rank_dtype
from combstruct.orders.chance import uniform_integers
from combstruct.orders.columns import Columns, after_zeros, tally

_SHUFFLED_IN_TABLE = 7
_LONGEST_TABULATED = 150  # letters in a word, since each ending becomes a whole row


def shuffle_runs(word: list[int]) -> Iterator[Run]:
    """List the rearrangements of `word` from itself on."""
    split = max(len(word) - (_SHUFFLED_IN_TABLE if len(word) <= _LONGEST_TABULATED else 0), 0)
    largest = max(word, default=0)
    while True:
        ending = word[split:]
        letters = sorted(ending)
        endings = as_rows([letters], largest).take(_shuffles(tuple(map(letters.index, letters))))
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


@lru_cache(maxsize=1 << _SHUFFLED_IN_TABLE)
def _shuffles(letters: tuple[int, ...]) -> Rows:
    return as_rows(sorted(distinct_permutations(letters)), len(letters))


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
