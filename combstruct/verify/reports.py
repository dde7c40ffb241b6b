"""What a check of a bijection found."""

from dataclasses import dataclass, field
from typing import Any, Literal

from combstruct._integers import brief

Kind = Literal[
    "outside codomain",
    "collision",
    "never reached",
    "inverse fails",
    "statistic differs",
    "exception",
    "sizes differ",
]


@dataclass(frozen=True)
class Counterexample:
    """Why a map is not the bijection that it was said to be."""

    kind: Kind
    explanation: str
    objects: tuple[Any, ...] = ()
    """The objects of the domain: two for a collision, none if the fault is in the codomain."""
    image: Any = None
    """Their image, or the object of the codomain that is never reached."""
    error: Exception | None = field(default=None, compare=False, repr=False)
    """The exception, if it was raised in this process."""

    def __reduce__(self) -> tuple[Any, ...]:
        # An exception may not survive pickling, and its text is in the explanation.
        return Counterexample, (self.kind, self.explanation, self.objects, self.image)

    def __str__(self) -> str:
        return f"{self.kind}: {self.explanation}"


@dataclass(frozen=True)
class BijectionReport:
    """The result of `check_bijection`. It is true if no counterexample was found."""

    counterexample: Counterexample | None
    checked: int
    """How many objects of the domain were tried, the counterexample included."""
    exhaustive: bool
    seed: int | None = None

    def __bool__(self) -> bool:
        return self.counterexample is None

    def __str__(self) -> str:
        if self.exhaustive and self:
            return f"a bijection: all {self.checked:,} objects were checked"
        if self.exhaustive:
            return f"the check failed after {self.checked:,} objects\n{self.counterexample}"
        sample = f"{self.checked:,} random objects (seed {brief(self.seed)}; not exhaustive)"
        if self:
            return f"no counterexample among {sample}"
        return f"the check failed after {sample}\n{self.counterexample}"
