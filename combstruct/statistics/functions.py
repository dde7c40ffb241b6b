"""Statistics of endofunctions: of their graphs, and of f(1), ..., f(n) as a word."""

from itertools import compress, count
from operator import eq, gt

from combstruct.objects import Endofunction
from combstruct.statistics.order import count_inversions
from combstruct.statistics.statistic import Subject

FUNCTIONS = Subject(["function"], Endofunction)


@FUNCTIONS.statistic(lambda kernels: kernels.fixed_points)
def fixed_points(obj: Endofunction) -> int:
    """The number of i with f(i) = i."""
    return sum(map(eq, obj, count(1)))


@FUNCTIONS.statistic(lambda kernels: kernels.cyclic_points)
def cyclic_points(obj: Endofunction) -> int:
    """The number of labels that lie on a cycle."""
    return sum(map(len, obj.cycles))


@FUNCTIONS.statistic(lambda kernels: kernels.components)
def components(obj: Endofunction) -> int:
    """The number of connected components, each of which has one cycle."""
    return len(obj.cycles)


@FUNCTIONS.statistic(lambda kernels: kernels.image_size)
def image_size(obj: Endofunction) -> int:
    """The number of different values."""
    return len(set(obj))


@FUNCTIONS.statistic(lambda kernels: kernels.inversions)
def inversions(obj: Endofunction) -> int:
    """The number of pairs i < j with f(i) > f(j)."""
    return count_inversions(obj)


@FUNCTIONS.statistic(lambda kernels: kernels.descents)
def descents(obj: Endofunction) -> int:
    """The number of i with f(i) > f(i+1)."""
    return sum(map(gt, obj, obj[1:]))


@FUNCTIONS.statistic(lambda kernels: kernels.major_index)
def major_index(obj: Endofunction) -> int:
    """The sum of the i with f(i) > f(i+1)."""
    return sum(compress(count(1), map(gt, obj, obj[1:])))


@FUNCTIONS.statistic(lambda kernels: kernels.excedances)
def excedances(obj: Endofunction) -> int:
    """The number of i with f(i) > i."""
    return sum(map(gt, obj, count(1)))
