"""Named statistics. Each is called on one object, and has a faster form on array rows.

>>> crossings([[1, 3], [2, 4]]), height((3, 1, 0, 3))
(1, 2)
"""

from combstruct.statistics.definitions import (
    area,
    blocks,
    components,
    crossings,
    cyclic_points,
    decreasing_subtree_size,
    descents,
    excedances,
    fixed_points,
    height,
    image_size,
    improper_edges,
    inversions,
    largest_block,
    leaves,
    major_index,
    nestings,
    root_degree,
    singletons,
    tree_inversions,
)
from combstruct.statistics.statistic import Statistic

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


def catalogue() -> dict[str, Statistic[object, int]]:
    """Return the statistics by name, in alphabetical order."""
    return {name: value for name in __all__ if isinstance(value := globals()[name], Statistic)}
