"""The wording of each kind of counterexample."""

from collections.abc import Sequence
from typing import Any

from combstruct._integers import brief
from combstruct.verify.reports import Counterexample
from combstruct.verify.values import show


def raised(name: str, argument: Any, error: Exception, x: Any, image: Any) -> Counterexample:
    text = f"{name}({show(argument)}) raised {type(error).__name__}: {error}"
    return Counterexample("exception", text, (x,), image, error)


def outside(x: Any, given: Any, codomain: str, reason: str) -> Counterexample:
    text = f"f({show(x)}) = {show(given)} is not in {codomain}: {reason}"
    return Counterexample("outside codomain", text, (x,), given)


def collision(first: Any, second: Any, image: Any) -> Counterexample:
    text = f"both {show(first)} and {show(second)} have the image {show(image)}"
    return Counterexample("collision", text, (first, second), image)


def never_reached(missed: Any) -> Counterexample:
    return Counterexample("never reached", f"no object has the image {show(missed)}", (), missed)


def sizes_differ(domain: int, codomain: int) -> Counterexample:
    text = f"the domain has {brief(domain)}, the codomain {brief(codomain)}"
    return Counterexample("sizes differ", text)


def inverse_raised(x: Any, image: Any, error: Exception, is_involution: bool) -> Counterexample:
    if is_involution:
        return raised("f", image, error, x, image)
    text = f"f({show(x)}) = {show(image)}, on which the inverse raised {brief(error)}"
    return Counterexample("inverse fails", text, (x,), image, error)


def astray(x: Any, image: Any, back: Any, is_involution: bool) -> Counterexample:
    name = "f" if is_involution else "the inverse"
    text = f"f({show(x)}) = {show(image)}, but {name} takes that to {show(back)}"
    return Counterexample("no involution" if is_involution else "inverse fails", text, (x,), image)


def differs(x: Any, image: Any, values: Sequence[Any], names: Sequence[str]) -> Counterexample:
    left, right = map(show, values)
    if names[0] != "statistics[0]":  # A statistic that is alone needs no name.
        left, right = f"{names[0]} = {left}", f"{names[1]} = {right}"
    text = f"{show(x)} has {left}, but its image {show(image)} has {right}"
    return Counterexample("statistic differs", text, (x,), image)


def wrong_sign(x: Any, image: Any, own: Any, other: Any) -> Counterexample:
    for obj, sign in (x, own), (image, other):
        if sign not in (1, -1):
            raise ValueError(f"a sign must be 1 or -1, but {show(obj)} has {show(sign)}")
    text = f"f({show(x)}) = {show(image)}, but both have the sign {show(own)}"
    return Counterexample("sign kept", text, (x,), image)
