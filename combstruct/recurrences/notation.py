"""Writing an equation, as text that the parser reads back and as LaTeX."""

from __future__ import annotations

import re

from combstruct._integers import to_decimal
from combstruct._libraries import flint
from combstruct.recurrences.equation import Equation, factored
from combstruct.recurrences.table import Place


def to_text(equation: Equation) -> str:
    """Write the subject on the left, and the other terms on the right."""
    (subject, lead), *others = equation.terms.items()
    terms = [_product(-c, _term(equation, shift)) for shift, c in others]
    if equation.constant:
        terms.append(_product(-equation.constant))
    right = " + ".join(terms).replace("+ -", "- ") or "0"
    bounds = {"n": equation.least_n, "k": equation.least_k}
    condition = ", ".join(f"{x} >= {least}" for x, least in bounds.items() if least is not None)
    return f"{_product(lead, _term(equation, subject))} = {right}" + (
        f" for {condition}" if condition else ""
    )


def to_latex(equation: Equation) -> str:
    name = equation.name.replace("_", r"\_")
    name = name if len(name) == 1 else rf"\mathrm{{{name}}}"
    text = to_text(equation._replace(name=name)).replace(f"*{name}(", rf"\,{name}(")
    text = re.sub(r"\^(\d+)", r"^{\1}", text).replace("*", "")
    return text.replace(" for ", r" \quad \text{for } ").replace(">=", r"\ge")


def entry_name(equation: Equation, n: object, k: object) -> str:
    """Return "a(5)" or "T(5,2)"."""
    return f"{equation.name}({n},{k})" if equation.is_triangle else f"{equation.name}({n})"


def _term(equation: Equation, shift: Place) -> str:
    i, j = shift
    return entry_name(equation, f"n{i:+}" if i else "n", f"k{j:+}" if j else "k")


def _product(coefficient: flint.fmpz_mpoly, *entry: str) -> str:
    number, factors = factored(coefficient)
    words = []
    factors.sort(key=lambda pair: (len(pair[0]), "n" not in str(pair[0]), str(pair[0])))
    for factor, power in factors:
        word = str(factor).replace(" ", "")
        words.append((word if len(factor) == 1 else f"({word})") + f"^{power}" * (power > 1))
    words += entry
    if abs(number) != 1 or not words:
        words.insert(0, to_decimal(abs(number)))
    return "-" * (number < 0) + "*".join(words)
