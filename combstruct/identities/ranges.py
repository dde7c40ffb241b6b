"""A range of validity, such as `1 <= k <= n and n >= 2`. It is read as data and never run."""

import ast
import operator
from collections.abc import Callable, Collection, Mapping
from typing import Any

from combstruct._integers import brief

Condition = Callable[[Mapping[str, int]], Any]

_LONGEST = 200  # characters, which also bounds the nesting
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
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


def read_range(text: str, indices: Collection[str]) -> Condition:
    """Return the test that `text` states on these indices."""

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
