"""Each formula for a distribution, beside the distribution of the listed objects."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from combstruct.crosscheck.report import CheckResult
from combstruct.families import Family
from combstruct.statistics import Statistic
from combstruct.statistics.formulas import FORMULAS
from combstruct.verify import distribution

if TYPE_CHECKING:
    from concurrent.futures import Executor


class FormulaCheck(NamedTuple):
    domain: Family[Any]
    statistic: Statistic

    def run(self, executor: Executor | None) -> CheckResult:
        family, name = self.domain, self.statistic.name
        listed = distribution(family, self.statistic, executor=executor)
        computed = distribution(family, self.statistic, method="formula")
        values = sorted({*listed, *computed})
        found, expected = (
            {f"{name} = {k}": each[k] for k in values} for each in (listed, computed)
        )
        title = f"{type(family).__name__} by {name}"
        return CheckResult(title, {"n": family.label_count}, listed.total(), found, expected)


def formula_checks(largest: int) -> Iterator[FormulaCheck]:
    for n in range(largest + 1):
        yield from (FormulaCheck(family(n), statistic) for family, statistic in FORMULAS)
