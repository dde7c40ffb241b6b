"""Named statistics. Each is called on one object, and has a faster form on array rows.

>>> crossings([[1, 3], [2, 4]]), height((3, 1, 0, 3))
(1, 2)
"""

from combstruct.statistics.functions import (
    area,
    components,
    cyclic_points,
    descents,
    excedances,
    fixed_points,
    image_size,
    inversions,
    major_index,
)
from combstruct.statistics.partitions import blocks, crossings, largest_block, nestings, singletons
from combstruct.statistics.statistic import Statistic
from combstruct.statistics.trees import (
    decreasing_subtree_size,
    height,
    improper_edges,
    leaves,
    root_degree,
    tree_inversions,
)

__all__ = [
    "Statistic",
    "area",
    "blocks",
    "catalogue",
    "components",
    "crossings",
    "cyclic_points",
    "decreasing_subtree_size",
    "descents",
    "excedances",
    "fixed_points",
    "height",
    "image_size",
    "improper_edges",
    "inversions",
    "largest_block",
    "leaves",
    "major_index",
    "nestings",
    "root_degree",
    "singletons",
    "tree_inversions",
]


def catalogue() -> dict[str, Statistic]:
    """Return the statistics by name, in alphabetical order."""
    return {name: value for name in __all__ if isinstance(value := globals()[name], Statistic)}
