"""The paper's identities, each checked exactly, and the means to state your own."""

import sys
from importlib import import_module

from combstruct.identities import algebra, notation
from combstruct.identities.entries import Identity, Result, identity

__all__ = ["Identity", "Result", "catalogue", "identity", "notation"]

_TOPICS = [
    import_module(f"{__name__}.{name}")
    for name in (
        *("first_kind", "unsigned_first_kind", "second_kind", "bases", "coefficients"),
        *("comtet1", "comtet2", "harmonic", "trees", "touchard", "bell"),
    )
]

# Stored pickles name these modules.
sys.modules[f"{__name__}.quantities"] = notation
sys.modules[f"{__name__}.ratios"] = algebra


def catalogue() -> dict[str, Identity]:
    """Return the paper's identities by name, topic after topic.

    >>> from combstruct.identities import catalogue
    >>> "main-recurrence" in catalogue()
    True
    """
    entries = (entry for topic in _TOPICS for entry in vars(topic).values())
    return {entry.name: entry for entry in entries if isinstance(entry, Identity)}
