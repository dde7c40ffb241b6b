"""Four classical families, each as an assembly of its own kind of block."""

from itertools import permutations

from combstruct import Assemblies, RootedTrees


def one_set(size):
    return [None]


def cycles(size):
    return [(1, *rest) for rest in permutations(range(2, size + 1))]


def lists(size):
    return list(permutations(range(1, size + 1)))


n = 5
for name, component, arrangement in [
    ("rooted forests", RootedTrees, "set"),
    ("ordered set partitions", one_set, "sequence"),
    ("permutations by cycles", cycles, "set"),
    ("sets of lists", lists, "set"),
]:
    families = [Assemblies(n, component, k, arrangement=arrangement) for k in range(1, n + 1)]
    counts = [len(family) for family in families]
    print(f"{name}: {counts}, {sum(counts)} in all; one with 2 blocks: {families[1][-1]}")
