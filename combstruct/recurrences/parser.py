"""Reading a recurrence. The text is respelt so that `ast` can parse it, and is never run."""

from __future__ import annotations

import ast
import re
from math import prod
from typing import NamedTuple

from combstruct import limits
from combstruct._costs import multiplication
from combstruct._integers import brief, from_decimal
from combstruct._libraries import flint
from combstruct._tables import Place
from combstruct._warnings import warn_caller
from combstruct.recurrences.relation import Relation, at, ring

_SPELLINGS = {"−": "-", "·": "*", "×": "*", "^": "**", "≥": ">=", "\\,": " "}
_VARIABLES = {"nk": "n and k", "nkq": "n, k and q"}
_BRACKETS = str.maketrans("[]{}", "()()")
_TOKEN = re.compile(r"[0-9.]+|[^\W\d]\w*|\*\*|\S")
_Q_NUMBER = re.compile(r"(?<![\w])([nkq0-9]*)\s*\[([-+−*\snk0-9]+)\](?:_q|_\{q\})?")
_CONDITION = re.compile(r"\bfor\b(?:\s+all\b)?|,(?=\s*[nk]\s*>)")
_BOUND = re.compile(r"\s*([nk])\s*>(=?)\s*(-?[0-9]+)\s*")


def parse(text: str) -> Relation:
    """Return the equation that `text` states, or raise `ValueError` with the cause."""
    if not isinstance(text, str):
        raise TypeError(f"a recurrence must be text, not {brief(text)}")
    limits.require("a recurrence", input_length=len(text))
    try:
        return _with_or_without_q(text)
    except (SyntaxError, RecursionError, MemoryError):
        cause = "it is not a formula such as 'a(n) = 2*n*a(n-1) + a(n-2)'"
    except limits.LimitError:
        raise
    except ValueError as error:
        cause = str(error)
    raise ValueError(f"cannot read {brief(text)} as a linear recurrence: {cause}")


def _with_or_without_q(text: str) -> Relation:
    """Square brackets may also group or index, and q may name the entries.

    So [m] is a q-number only if the text has the variable q, or an m that is one letter.
    """
    unnamed = re.sub(r"(\w*[^\Wnkq0-9]\w*)\s+\[", r"\1[", text)
    numbers = [match[2].strip() for match in _Q_NUMBER.finditer(unnamed) if match[1] != "q"]
    if not {"n", "k"} & set(numbers):
        try:
            relation = _parse(text, "nk")
        except (SyntaxError, ValueError):
            if "q" not in text:
                raise
        else:
            for m in numbers[:1]:
                warn_caller(f"[{m}] is read as ({m}); for the q-number, write [{m}]_q")
            return relation
    return _parse(_Q_NUMBER.sub(r"\1((q^(\2)-1)/(q-1))", unnamed), "nkq")


def _parse(text: str, letters: str) -> Relation:
    for spelling, plain in _SPELLINGS.items():
        text = text.replace(spelling, plain)
    formula, *condition = _CONDITION.split(text.translate(_BRACKETS).rstrip(".;, \n"), maxsplit=1)
    sides = re.split(r":?==?", formula.rstrip(", "))
    if len(sides) != 2:
        hint = ". Initial values belong in the data" * (len(sides) > 2)
        raise ValueError(f"it needs one '=', and has {len(sides) - 1}{hint}")
    reader = _Reader(_name(formula, letters), letters)
    left, right = map(reader.side, sides)
    terms = left.plus(right, -1).terms
    constant = terms.pop(None, ring().constant(0))
    shifts = {shift: c for shift, c in terms.items() if shift is not None}
    if not shifts:
        raise ValueError("it has no entry such as a(n), or its entries cancel")
    relation = Relation(reader.name, reader.arity == 2, shifts, constant, *_bounds(*condition))
    has_k = any(relation.degrees[1::3])
    if reader.arity == 1 and (has_k or relation.least_k is not None):
        raise ValueError(f"it uses k, but {reader.name} has only the index n")
    return relation.solved_for(max(shifts, key=lambda shift: shift[0]))


def _name(formula: str, letters: str) -> str:
    """Return the name of the entries, which may follow a coefficient at once, as in `kT(n,k)`."""
    words: list[str] = re.findall(rf"(?![{letters}]+\b)(?<![^\W\d])([^\W\d]\w*)\s*\(", formula)
    if len({word.lstrip(letters) for word in words}) > 1:
        raise ValueError(
            f"it names {' and '.join(dict.fromkeys(words))}, but may name only one sequence or "
            f"triangle, with coefficients that are polynomials in {_VARIABLES[letters]}"
        )
    name = min(words, key=len, default="a")
    return name if all(word.endswith(name) for word in words) else name.lstrip(letters)


def _bounds(condition: str | None = None) -> tuple[int | None, int | None]:
    least = {}
    for part in [] if condition is None else re.split(r",|\band\b", condition):
        if not (match := _BOUND.fullmatch(part)):
            raise ValueError(f"a condition must be like 'n >= 2' or 'k > 0', not {part.strip()!r}")
        least[match[1]] = int(match[3]) + (not match[2])
    return least.get("n"), least.get("k")


class _Linear(NamedTuple):
    """A sum of entries over a common denominator. The key None is for the part with no entry."""

    terms: dict[Place | None, flint.fmpz_mpoly]
    denominator: flint.fmpz_mpoly

    @property
    def has_entries(self) -> bool:
        return any(self.terms)

    @property
    def numerator(self) -> flint.fmpz_mpoly:
        return self.terms.get(None, ring().constant(0))

    def times(
        self, numerator: flint.fmpz_mpoly | int, denominator: flint.fmpz_mpoly | int = 1
    ) -> _Linear:
        terms = {shift: c * numerator for shift, c in self.terms.items() if numerator}
        return _Linear(terms, self.denominator * denominator)

    def plus(self, other: _Linear, sign: int) -> _Linear:
        common = self.denominator.gcd(other.denominator)
        ours, theirs = other.denominator / common, self.denominator / common
        terms, denominator = self.times(ours, ours)
        for shift, c in other.terms.items():
            terms[shift] = terms.get(shift, 0) + sign * c * theirs
        return _Linear({shift: c for shift, c in terms.items() if c}, denominator)


class _Reader:
    def __init__(self, name: str, letters: str) -> None:
        self.name, self._letters = name, letters
        self.arity = 0
        self._one = ring().constant(1)

    def side(self, text: str) -> _Linear:
        """Read one side, after writing out the products that `2n(n-1)a(n)` leaves unsaid."""
        tokens, letter = list[str](), f"[{self._letters}]"
        for word in _TOKEN.findall(text):
            if re.fullmatch("[0-9]+", word):
                word = hex(from_decimal(word))  # Python refuses to parse a long decimal
            factors = re.fullmatch(rf"({letter}*?)({re.escape(self.name)}|{letter})", word)
            for token in [*factors[1], factors[2]] if factors else [word]:
                ends_a_factor = (
                    tokens and tokens[-1] != self.name and re.match(r"[\w)]", tokens[-1])
                )
                tokens += ["*", token] if ends_a_factor and re.match(r"[\w(]", token) else [token]
        return self._read(ast.parse(" ".join(tokens), mode="eval").body)

    def _read(self, node: ast.expr) -> _Linear:
        match node:
            case ast.Constant(int(number)):
                return _Linear({None: self._one}, self._one).times(number)
            case ast.Name("n" | "k" | "q" as variable) if variable in self._letters:
                return _Linear({None: ring().gen("nkq".index(variable))}, self._one)
            case ast.Call(ast.Name(self.name), indices, []):
                return _Linear({self._shift(indices, node): self._one}, self._one)
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                return self._read(operand).times(-1 if isinstance(sign, ast.USub) else 1)
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                return self._read(left).plus(
                    self._read(right), -1 if isinstance(sign, ast.Sub) else 1
                )
            case ast.BinOp(left, ast.Mult(), right):
                factor, rest = sorted(map(self._read, (left, right)), key=lambda x: x.has_entries)
                _require_no_entries(factor, node)
                return rest.times(factor.numerator, factor.denominator)
            case ast.BinOp(left, ast.Div(), right):
                _require_no_entries(divisor := self._read(right), node)
                if not divisor.numerator:
                    raise ValueError(f"{_quoted(node)} divides by 0")
                return self._read(left).times(divisor.denominator, divisor.numerator)
            case ast.BinOp(ast.Name("q"), ast.Pow(), right) if "q" in self._letters:
                return self._power_of_q(self._read(right), node)
            case ast.BinOp(left, ast.Pow(), ast.Constant(int(power))):
                _require_no_entries(base := self._read(left), node)
                above, below = (_power(p, power, node) for p in (base.numerator, base.denominator))
                return _Linear({None: self._one}, self._one).times(above, below)
        wanted = f"a polynomial in {_VARIABLES[self._letters]} with integer coefficients"
        raise ValueError(f"{_quoted(node)} is not {wanted}")

    def _power_of_q(self, exponent: _Linear, node: ast.expr) -> _Linear:
        n, k, *powers = ring().gens()
        multiples = [int(exponent.numerator[each.monoms()[0]]) for each in (self._one, n, k)]
        is_linear = exponent.numerator == multiples[0] + multiples[1] * n + multiples[2] * k
        if exponent.has_entries or not (is_linear and exponent.denominator.is_one()):
            raise ValueError(f"{_quoted(node)} needs an exponent such as 2*n-k+1")
        above, below = self._one, self._one
        for power, multiple in zip(powers, multiples, strict=True):
            above *= _power(power, max(multiple, 0), node)
            below *= _power(power, max(-multiple, 0), node)
        return _Linear({None: above}, below)

    def _shift(self, indices: list[ast.expr], node: ast.expr) -> Place:
        self.arity = self.arity or len(indices)
        if len(indices) != self.arity or self.arity not in (1, 2):
            raise ValueError(
                f"every entry needs one index, or every entry two: see {_quoted(node)}"
            )
        shift = [0, 0]
        for axis, index in enumerate(map(self._read, indices)):
            offset = index.numerator - ring().gen(axis)
            if index.has_entries or not index.denominator.is_one() or not offset.is_constant():
                raise ValueError(
                    f"{_quoted(node)} needs the index {'nk'[axis]} plus or minus an integer"
                )
            shift[axis] = at(offset, 0, 0)
        return shift[0], shift[1]


def _require_no_entries(operand: _Linear, node: ast.expr) -> None:
    if operand.has_entries:
        raise ValueError(f"{_quoted(node)} is not linear in the entries")


def _power(base: flint.fmpz_mpoly, power: int, node: ast.expr) -> flint.fmpz_mpoly:
    terms = prod(power * max(int(degree), 0) + 1 for degree in base.degrees())
    bits = power * int(sum(map(abs, base.coeffs()))).bit_length()
    multiplication(terms * bits).require(lambda: _quoted(node))
    return base**power


def _quoted(node: ast.expr) -> str:
    """Return the text of a part that is being refused."""
    for part in ast.walk(node):
        if isinstance(part, ast.Constant) and isinstance(part.value, int):
            part.value = brief(part.value)  # Python also refuses to write a long decimal
    return brief(ast.unparse(node).replace(" ", "").replace("'", "").replace("**", "^"))
