"""Named statistics. Each is called on one object, and has a faster form on array rows."""

from typing import TYPE_CHECKING

from combstruct.statistics.definitions import area as area
from combstruct.statistics.definitions import blocks as blocks
from combstruct.statistics.definitions import components as components
from combstruct.statistics.definitions import crossings as crossings
from combstruct.statistics.definitions import cyclic_points as cyclic_points
from combstruct.statistics.definitions import decreasing_subtree_size as decreasing_subtree_size
from combstruct.statistics.definitions import descents as descents
from combstruct.statistics.definitions import excedances as excedances
from combstruct.statistics.definitions import fixed_points as fixed_points
from combstruct.statistics.definitions import height as height
from combstruct.statistics.definitions import image_size as image_size
from combstruct.statistics.definitions import improper_edges as improper_edges
from combstruct.statistics.definitions import inversions as inversions
from combstruct.statistics.definitions import largest_block as largest_block
from combstruct.statistics.definitions import leaves as leaves
from combstruct.statistics.definitions import major_index as major_index
from combstruct.statistics.definitions import nestings as nestings
from combstruct.statistics.definitions import root_degree as root_degree
from combstruct.statistics.definitions import singletons as singletons
from combstruct.statistics.definitions import tree_inversions as tree_inversions
from combstruct.statistics.statistic import Statistic as Statistic


def catalogue() -> dict[str, Statistic[object, int]]:
    """Return the statistics by name, in alphabetical order.

    >>> from combstruct.statistics import catalogue
    >>> catalogue()["height"]((0, 1, 2))
    2
    """
    return {name: each for name, each in sorted(globals().items()) if isinstance(each, Statistic)}


# Each name above is public. A type checker reads that from its `as`.
if not TYPE_CHECKING:
    __all__ = sorted(["Statistic", "catalogue", *catalogue()])
