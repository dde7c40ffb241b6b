"""Statistics of endofunctions, and of words such as f(1), ..., f(n)."""

from collections.abc import Iterable, Mapping, Sequence, Sized
from itertools import compress, count
from operator import eq, gt
from typing import Any

from combstruct._foreign import is_graph, items, keyed
from combstruct._integers import brief
from combstruct.objects import Endofunction, Forest
from combstruct.statistics.order import count_inversions, positions
from combstruct.statistics.statistic import Subject

Word = Sequence[int]


def _plain_word(value: Any) -> Word:
    """Read any word, as integers that compare as its letters do."""
    if isinstance(value, Sized) and not isinstance(value, tuple | list):
        value = keyed(value, range(1, len(value) + 1))
        if is_graph(value) or isinstance(value, Mapping):
            return Endofunction(value)
    letters: Sequence[Any] = tuple(value) if isinstance(value, str) else items(value, "a word")
    if set(map(type, letters)) <= {int}:
        return letters
    for letter in letters:
        # Blocks and rows can be compared too, but then the answer would hide a mistake.
        if isinstance(letter, Iterable) and not isinstance(letter, str):
            raise TypeError(f"a letter must be a number or a string, not {brief(letter)}")
    if (position := positions(set(letters))) is None:
        raise TypeError("its letters cannot be put in order")
    return [position[letter] for letter in letters]


FUNCTIONS = Subject(["function"], Endofunction)
WORDS = Subject(["function"], _plain_word)
_GRAPHS = Subject(["function", "forest"], Endofunction)


@FUNCTIONS.statistic(lambda kernels: kernels.fixed_points)
def fixed_points(obj: Endofunction) -> int:
    """The number of i with f(i) = i."""
    return sum(map(eq, obj, count(1)))


@FUNCTIONS.statistic(lambda kernels: kernels.cyclic_points)
def cyclic_points(obj: Endofunction) -> int:
    """The number of labels that lie on a cycle."""
    return sum(map(len, obj.cycles))


@_GRAPHS.statistic(lambda kernels: kernels.components, lambda kernels: kernels.trees)
def components(obj: Endofunction | Forest) -> int:
    """The number of connected components: the cycles of a function, or the trees of a forest."""
    return obj.count(0) if isinstance(obj, Forest) else len(obj.cycles)


@WORDS.statistic(lambda kernels: kernels.image_size)
def image_size(obj: Word) -> int:
    """The number of different letters in a word, or of values of a function."""
    return len(set(obj))


@WORDS.statistic(lambda kernels: kernels.inversions)
def inversions(obj: Word) -> int:
    """The number of pairs i < j with w(i) > w(j), in any word w."""
    return count_inversions(obj)


@WORDS.statistic(lambda kernels: kernels.descents)
def descents(obj: Word) -> int:
    """The number of i with w(i) > w(i+1), in any word w."""
    return sum(map(gt, obj, obj[1:]))


@WORDS.statistic(lambda kernels: kernels.major_index)
def major_index(obj: Word) -> int:
    """The sum of the i with w(i) > w(i+1), in any word w."""
    return sum(compress(count(1), map(gt, obj, obj[1:])))


@FUNCTIONS.statistic(lambda kernels: kernels.excedances)
def excedances(obj: Endofunction) -> int:
    """The number of i with f(i) > i."""
    return sum(map(gt, obj, count(1)))


@FUNCTIONS.statistic(lambda kernels: kernels.area)
def area(obj: Endofunction) -> int:
    """1 + ... + n minus the sum of the values: in all, how far a parking function's cars roll."""
    return len(obj) * (len(obj) + 1) // 2 - sum(obj)
