"""What a check of a bijection or an involution found."""

import pickle
from dataclasses import dataclass, field
from typing import Any, Literal

from combstruct._columns import html_table
from combstruct._integers import brief, counted
from combstruct.verify.values import show

Kind = Literal[
    "outside codomain",
    "collision",
    "never reached",
    "inverse fails",
    "statistic differs",
    "exception",
    "sizes differ",
    "no involution",
    "sign kept",
]


@dataclass(frozen=True)
class Counterexample:
    """Why a map is not what it was said to be.

    Attributes:
        kind: One of "outside codomain", "collision", "never reached", "inverse fails",
            "statistic differs", "exception" and, in a check by samples, "sizes differ". An
            involution may also have "no involution" or "sign kept".
        explanation: The fault in words.
        objects: The objects of the domain: two for a collision, none if the fault is in the
            codomain.
        image: Their image, or the object of the codomain that is never reached.
        error: The exception, if one was raised in this process.

    >>> from combstruct.verify import check_bijection
    >>> fault = check_bijection(abs, [-1, 1], [0, 1]).counterexample
    >>> fault.kind, fault.objects, fault.image
    ('collision', (-1, 1), 1)
    """

    kind: Kind
    explanation: str
    objects: tuple[Any, ...] = ()
    image: Any = None
    error: Exception | None = field(default=None, compare=False, repr=False)

    def __reduce__(self) -> tuple[object, ...]:
        # An exception may not survive pickling, and its text is in the explanation.
        image = self.image
        if self.kind == "outside codomain":
            try:
                pickle.dumps(image)
            except Exception:
                image = None  # It can be anything at all, and its text is there too.
        return Counterexample, (self.kind, self.explanation, self.objects, image)

    def __str__(self) -> str:
        return f"{self.kind}: {self.explanation}"


@dataclass(frozen=True)
class BijectionReport:
    """The result of `check_bijection`. It is true if no counterexample was found.

    Attributes:
        counterexample: The first `Counterexample`, or None.
        checked: How many objects were tried, the counterexample included.
        exhaustive: False if only random objects were to be tried.
        seed: The seed that gives those random objects again, or None.
        emptiness: Why there was nothing to check, if that was so.

    >>> from combstruct.verify import check_bijection
    >>> report = check_bijection(abs, [-1, 2], [1, 2])
    >>> bool(report), report.checked
    (True, 2)
    """

    counterexample: Counterexample | None
    checked: int
    exhaustive: bool
    seed: int | None = None
    emptiness: str = field(default="", compare=False, repr=False, kw_only=True)

    def __bool__(self) -> bool:
        return self.counterexample is None

    def __str__(self) -> str:
        return f"{self._verdict()}\n{self.counterexample or self.emptiness}".removesuffix("\n")

    def _repr_html_(self) -> str:
        if (fault := self.counterexample) is None:
            first, *others = str(self).splitlines()
            return html_table([first], ([line] for line in others))
        rows = [[fault.kind, fault.explanation], *(["object", show(x)] for x in fault.objects)]
        if fault.image is not None:
            rows.append(["image", show(fault.image)])
        return html_table(["", self._verdict()], rows)

    def _verdict(self) -> str:
        if not self.exhaustive:
            tried = counted(self.checked, "random object")
            tried += f" (seed {brief(self.seed)}; not exhaustive)"
            return f"no counterexample among {tried}" if self else f"the check failed after {tried}"
        if not self:
            return f"the check failed after {counted(self.checked)}"
        return self._success("a bijection")

    def _success(self, what: str) -> str:
        if self.checked == 1:
            return f"{what}: the only object was checked"
        return f"{what}: all {counted(self.checked)} were checked"


@dataclass(frozen=True)
class InvolutionReport(BijectionReport):
    """The result of `check_involution`. It is true if no counterexample was found.

    Attributes:
        counterexample: The first `Counterexample`, or None.
        checked: How many objects were tried, the counterexample included.
        exhaustive: False if only random objects were to be tried.
        seed: The seed that gives those random objects again, or None.
        fixed_points: The number of objects with $f(x)=x$, or None unless every object passed.
        signed_sum: The sum of all the signs, which is also that of the fixed points' signs. It is
            None without a `sign`, or unless every object passed.
        emptiness: Why there was nothing to check, if that was so.

    >>> from combstruct.verify import check_involution
    >>> check_involution(lambda x: -x, range(-2, 3)).fixed_points
    1
    """

    fixed_points: int | None = None
    signed_sum: int | None = None

    def _verdict(self) -> str:
        if self.fixed_points is None:
            return super()._verdict()
        fixed = counted(self.fixed_points, "fixed point")
        if self.signed_sum is None:
            return f"{self._success('an involution')}\n{fixed}"
        totals = f"{fixed}, and the signed sum is {self.signed_sum:,}"
        return f"{self._success('a sign-reversing involution')}\n{totals}"
