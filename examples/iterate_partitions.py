"""List the partitions that T(n,k) counts, and jump to one in a family too large to list."""

from combstruct import ComtetPartitions
from combstruct.numbers import unsigned_comtet2 as T

family = ComtetPartitions(4, 3)
for rank, partition in enumerate(family):
    print(rank, partition)
print(f"listed {rank + 1}, and T(4,3) = {T(4, 3)}")

huge = ComtetPartitions(20, 8)
middle = huge[huge.cardinality() // 2]
print(f"number {huge.index(middle)} of {T(20, 8)} is {middle}")
