"""What every family offers, and the parts that all families share."""

from combstruct.families.protocol import images, listed, slices, where
from combstruct.families.protocol.family import Family

# These are families themselves, so the base class learns of them here.
Family._sliced = staticmethod(slices.sliced)
Family._where = staticmethod(where.Where)
Family._filtered = staticmethod(where.Filter)
Family._mapped = staticmethod(images.Images)
Family._of = staticmethod(listed.as_part)

__all__ = ["Family"]
