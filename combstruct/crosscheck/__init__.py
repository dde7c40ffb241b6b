"""List the objects, compute the numbers, and compare the two.

>>> report = check(4)
>>> bool(report), report.listed
(True, 315)
"""

from combstruct.crosscheck.report import BijectionResult, CheckResult, Count, Report, StirlingCount
from combstruct.crosscheck.run import check

__all__ = ["BijectionResult", "CheckResult", "Count", "Report", "StirlingCount", "check"]
