"""A recurrence as text that the parser reads back, and as LaTeX.

A relation holds [m] as q^m - 1, with q - 1 in its other terms, and has no negative power of q.
Writing divides those factors out again.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from combstruct._entries import as_latex
from combstruct._integers import to_decimal
from combstruct._libraries import flint
from combstruct._tables import Place
from combstruct.recurrences.relation import Relation, factored, ring

_Exponent = tuple[int, int, int]
"""An exponent of q, as its multiples of n, of k and of 1."""


class _Product(NamedTuple):
    """A number, a power of q, q^m - 1 for each m in `brackets`, and other factors."""

    number: int
    exponent: _Exponent
    brackets: list[_Exponent]
    others: list[tuple[flint.fmpz_mpoly, int]]


def to_text(relation: Relation) -> str:
    """Write the subject on the left, and the other terms on the right."""
    entries = [[_term(relation, shift)] for shift in relation.terms] + [[]]
    products = [_factors(c) for c in (*relation.terms.values(), relation.constant) if c]
    lead, divided = products[0], min(len(each.brackets) for each in products)
    signs = [1, *[-1] * len(products)] if lead.number > 0 else [-1, *[1] * len(products)]
    left, *terms = (
        _written(each._replace(number=sign * each.number), lead.exponent, divided, entry)
        for each, sign, entry in zip(products, signs, entries, strict=False)
    )
    text = f"{left} = {' + '.join(terms).replace('+ -', '- ') or '0'}"
    if not re.search(r"\bq\b|\[[nk]\]", text):  # Then the parser would take brackets for grouping.
        text = text.replace("]", "]_q")
    bounds = {"n": relation.least_n, "k": relation.least_k}
    condition = ", ".join(f"{x} >= {least}" for x, least in bounds.items() if least is not None)
    return f"{text} for {condition}" if condition else text


def to_latex(relation: Relation) -> str:
    name = relation.name.replace("_", r"\_")
    name = name if len(name) == 1 else rf"\mathrm{{{name}}}"
    text = as_latex(to_text(relation._replace(name=name)).replace(f"*{name}(", rf"\,{name}("))
    return text.replace(" for ", r" \quad \text{for } ").replace(">=", r"\ge")


def entry_name(relation: Relation, n: object, k: object) -> str:
    """Return "a(5)" or "T(5,2)"."""
    return f"{relation.name}({n},{k})" if relation.is_triangle else f"{relation.name}({n})"


def _term(relation: Relation, shift: Place) -> str:
    i, j = shift
    return entry_name(relation, f"n{i:+}" if i else "n", f"k{j:+}" if j else "k")


def _factors(coefficient: flint.fmpz_mpoly) -> _Product:
    number, factors = factored(coefficient)
    exponent, brackets, others = (0, 0, 0), [], []
    factors.sort(key=lambda pair: (len(pair[0]), "n" not in str(pair[0]), str(pair[0])))
    for factor, power in factors:
        if any(factor.degrees()[:2]) or factor.coeffs() not in ([1], [1, -1]):
            others.append((factor, power))
            continue
        # Such a factor is q^high, or q^low (q^(high-low) - 1) with either sign.
        low, *high = sorted(exponents := list(map(_exponent, factor.monoms())))
        exponent = _added(exponent, low, power)
        brackets += [_added(each, low, -1) for each in high] * power
        number *= 1 if not high or exponents[0] > low else (-1) ** power
    return _Product(number, exponent, sorted(brackets), others)


def _written(product: _Product, unit: _Exponent, divided: int, entry: list[str]) -> str:
    """Write a product divided by q^`unit`, and so many times by q - 1."""
    words = [_power(_added(product.exponent, unit, -1))]
    words += [f"[{_sum(m)}]" for m in product.brackets[:divided] if m != (0, 0, 1)]
    words += [f"({_power(m)}-1)" for m in product.brackets[divided:]]
    for factor, power in product.others:
        word = "+".join(_monomial(*term) for term in factor.terms()).replace("+-", "-")
        words.append((word if len(factor) == 1 else f"({word})") + f"^{power}" * (power > 1))
    return _times(product.number, [*words, *entry])


def _monomial(powers: tuple[int, ...], number: flint.fmpz) -> str:
    plain = ring().from_dict({(*powers[:2], 0, 0, 0): 1})
    return _times(int(number), [str(plain) * any(powers[:2]), _power(_exponent(powers))])


def _times(number: int, words: list[str]) -> str:
    if abs(number) != 1 or not any(words):
        words = [to_decimal(abs(number)), *words]
    return "-" * (number < 0) + "*".join(filter(None, words))


def _exponent(powers: tuple[int, ...]) -> _Exponent:
    _, _, of_one, of_n, of_k = map(int, powers)
    return of_n, of_k, of_one


def _added(first: _Exponent, second: _Exponent, times: int) -> _Exponent:
    of_n, of_k, of_one = (a + times * b for a, b in zip(first, second, strict=True))
    return of_n, of_k, of_one


def _sum(exponent: _Exponent) -> str:
    terms = [_times(c, [name]) for c, name in zip(exponent, ("n", "k", ""), strict=True) if c]
    if exponent < (0, 0, 0):
        terms.sort(key=lambda term: term.startswith("-"))
    return "+".join(terms).replace("+-", "-")


def _power(exponent: _Exponent) -> str:
    text = _sum(exponent)
    return {"": "", "1": "q"}.get(text, f"q^{text}" if text.isalnum() else f"q^({text})")
