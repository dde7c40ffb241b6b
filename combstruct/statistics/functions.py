"""Statistics of endofunctions: of their graphs, and of f(1), ..., f(n) as a word."""

from itertools import compress, count
from operator import eq, gt

from combstruct.objects import Endofunction, Forest
from combstruct.statistics.order import count_inversions
from combstruct.statistics.statistic import Subject

FUNCTIONS = Subject(["function"], Endofunction)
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


@FUNCTIONS.statistic(lambda kernels: kernels.area)
def area(obj: Endofunction) -> int:
    """1 + ... + n minus the sum of the values: in all, how far a parking function's cars roll."""
    return len(obj) * (len(obj) + 1) // 2 - sum(obj)
