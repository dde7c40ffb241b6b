"""List the objects, compute the numbers, and compare the two."""

from combstruct.crosscheck.report import BijectionResult, CheckResult, Count, Report, StirlingCount
from combstruct.crosscheck.run import check

__all__ = ["BijectionResult", "CheckResult", "Count", "Report", "StirlingCount", "check"]
