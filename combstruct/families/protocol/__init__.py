"""What every family offers, and the parts that all families share."""

from combstruct.families.protocol.family import Family

__all__ = ["Family"]
