"""Plot trees by the size of their maximal decreasing subtree, against (k-1)! T(n,k)."""

from math import factorial

import matplotlib.pyplot as plt

from combstruct import RootedTree, RootedTrees
from combstruct.drawing import PALETTE
from combstruct.numbers import unsigned_comtet2 as T
from combstruct.verify import compare_distributions, distribution

n = 7
listed = distribution(RootedTrees(n), RootedTree.decreasing_subtree_size)
computed = {k: factorial(k - 1) * T(n, k) for k in range(1, n + 1)}
print(compare_distributions(listed, computed))

plt.bar(listed.keys(), listed.values(), color=PALETTE[0], label="trees listed")
plt.plot(computed.keys(), computed.values(), "ko", label="(k-1)! T(n,k)")
plt.xlabel("k, the size of the maximal decreasing subtree")
plt.title(f"Rooted trees on {n} vertices")
plt.legend()
plt.savefig("distribution.png")
