"""An identity, its range of validity, and how it is checked."""

import ast
import inspect
import operator
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any, SupportsIndex

from combstruct import limits
from combstruct._columns import html_table
from combstruct._integers import as_size, brief, counted
from combstruct.identities.algebra import truncated
from combstruct.polynomials.values import exact, is_rational, like, sympy_of, to_flint

Sides = tuple[Any, Any]
Condition = Callable[[Mapping[str, int]], int]

_LONGEST = 200  # characters, which also bounds the nesting
_OPERATORS: dict[type, Callable[[int, int], int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Mod: operator.mod,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}


@dataclass(frozen=True)
class Result:
    """What checking an identity found. It is true if there were cases, and none failed.

    Attributes:
        name: The name of the identity.
        cases: The number of cases that were tried.
        counterexample: The indices of the first case that fails, or None.
        left: The left side in that case.
        right: The right side in that case.

    >>> from combstruct.identities import catalogue
    >>> catalogue()["main-recurrence"].check(up_to=10).cases
    55
    """

    name: str
    cases: int
    counterexample: dict[str, int] | None = None
    left: Any = None
    right: Any = None

    def __bool__(self) -> bool:
        return self.cases > 0 and self.counterexample is None

    def __str__(self) -> str:
        if self.counterexample is None:
            if not self.cases:
                return f"none  {self.name} (no case in range)"
            return f"ok    {self.name} ({counted(self.cases, 'case')})"
        return f"FAIL  {self.name} at {self._case}: left side {self.left}, right side {self.right}"

    def _repr_html_(self) -> str:
        if self.counterexample is None:
            verdict = f"holds in {counted(self.cases, 'case')}"
            return html_table([self.name], [[verdict if self.cases else "no case in range"]])
        sides = [["left side", str(self.left)], ["right side", str(self.right)]]
        return html_table([self.name, f"fails at {self._case}"], sides)

    @property
    def _case(self) -> str:
        return ", ".join(f"{index}={value}" for index, value in (self.counterexample or {}).items())


@dataclass(frozen=True)
class Identity:
    """A formula, its range of validity, and a function from the indices to its two sides.

    Attributes:
        name: The name that reports give it.
        formula: The formula as text, for people to read.
        valid: The range of the indices, such as `1 <= k <= n and n >= 2`.
        sides: A function that takes the indices and returns the two sides.
        source: Where the identity comes from.

    >>> from combstruct.identities import Identity
    >>> print(Identity("double", "n + n = 2n", "n >= 0", lambda n: (n + n, 2 * n)))
    double: n + n = 2n, for n >= 0
    """

    name: str
    formula: str
    valid: str
    sides: Callable[..., Sides]
    source: str = ""

    def __post_init__(self) -> None:
        _read_range(self.valid, self.indices)

    def _memory(self, up_to: int) -> int:
        """Return the bytes that a check needs. An entry on many symbols has its own estimate."""
        return 0

    def __str__(self) -> str:
        source = f"  [{self.source}]" if self.source else ""
        return f"{self.name}: {self.formula}, for {self.valid}{source}"

    @property
    def indices(self) -> tuple[str, ...]:
        """The names of the parameters of `sides`."""
        return tuple(inspect.signature(self.sides).parameters)

    def cases(self, up_to: SupportsIndex) -> Iterator[dict[str, int]]:
        """Return an iterator over the cases in range, or refuse if they are too many.

        Args:
            up_to: The largest value of each index. The smallest is 0.

        >>> from combstruct.identities import catalogue
        >>> list(catalogue()["main-recurrence"].cases(1))
        [{'n': 1, 'k': 1}]
        """
        up_to, indices = as_size(up_to, "up_to"), self.indices
        limits.require(
            f"checking {self.name} up to {brief(up_to)}",
            steps=1000 * (up_to + 1) ** (len(indices) + 2),
            memory=self._memory(up_to),
        )
        values = product(range(up_to + 1), repeat=len(indices))
        cases = (dict(zip(indices, case, strict=True)) for case in values)
        return filter(_read_range(self.valid, indices), cases)

    def check(self, up_to: SupportsIndex = 10) -> Result:
        """Compare the sides in each case until they differ, and return a `Result`.

        Args:
            up_to: The largest value of each index. The smallest is 0.

        >>> from combstruct.identities import catalogue
        >>> print(catalogue()["main-recurrence"].check(up_to=10))
        ok    main-recurrence (55 cases)
        """
        tried = 0
        for tried, case in enumerate(self.cases(up_to), 1):
            try:
                left, right = (_comparable(side, case.get("order")) for side in self.sides(**case))
            except Exception as error:
                error.add_note(f"in {self.name}, at {case}")
                raise
            if not _equal(left, right):
                return Result(self.name, tried, case, left, right)
        return Result(self.name, tried)


def identity(
    formula: str, valid: str, source: str = ""
) -> Callable[[Callable[..., Sides]], Identity]:
    """Return a decorator that makes an `Identity` of a function from indices to two sides.

    If an index is named `order`, the sides are series in z, compared up to that power.

    Args:
        formula: The formula as text, for people to read.
        valid: The range of the indices, such as `1 <= k <= n and n >= 2`.
        source: Where the identity comes from.

    >>> from combstruct.identities import identity
    >>> @identity("2^n = n + 1", "n >= 0")
    ... def too_hopeful(n):
    ...     return 2**n, n + 1
    >>> print(too_hopeful.check())
    FAIL  too-hopeful at n=2: left side 4, right side 3
    """
    return lambda sides: Identity(sides.__name__.replace("_", "-"), formula, valid, sides, source)


def _comparable(side: object, order: int | None) -> Any:
    side = to_flint(exact(side))
    return truncated(side, order) if order is not None else side


def _equal(left: Any, right: Any) -> bool:
    if sympy := sympy_of(left, right):
        left, right = (
            like(side, left, right) if is_rational(side) else side for side in (left, right)
        )
        return bool(sympy.expand(left - right) == 0)
    # Subtracting raises on sides of unrelated kinds, which == would quietly call different.
    return bool(left - right == 0)


def _read_range(text: str, indices: Collection[str]) -> Condition:
    """Return the test that a range such as `1 <= k <= n and n >= 2` states. It is never run."""

    def read(node: ast.AST) -> Condition:
        match node:
            case ast.Constant(int(number)):
                return lambda case: number
            case ast.Name(name) if name in indices:
                return operator.itemgetter(name)
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return combine(left, sign, right)
            case ast.BoolOp(ast.And(), conditions):
                return every(list(map(read, conditions)))
            case ast.Compare(left, signs, rights) if set(map(type, signs)) <= _OPERATORS.keys():
                return every(list(map(combine, [left, *rights], signs, rights)))
        raise ValueError(
            f"cannot read {brief(ast.unparse(node))} in the range {brief(text)}: it may use the "
            f"indices ({', '.join(indices)}), whole numbers, + - * %, comparisons and 'and'"
        )

    def combine(left: ast.AST, sign: ast.AST, right: ast.AST) -> Condition:
        first, apply, second = read(left), _OPERATORS[type(sign)], read(right)
        return lambda case: apply(first(case), second(case))

    def every(conditions: list[Condition]) -> Condition:
        return lambda case: all(condition(case) for condition in conditions)

    if len(text) > _LONGEST:
        raise ValueError(f"the range {brief(text)} is longer than {_LONGEST} characters")
    try:
        return read(ast.parse(text.replace("≤", "<=").replace("≥", ">=").strip(), mode="eval").body)
    except SyntaxError as error:
        raise ValueError(f"cannot read the range {brief(text)}: {error.msg}") from None
