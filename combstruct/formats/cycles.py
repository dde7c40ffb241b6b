"""Permutations in cycle notation."""

import re
from itertools import chain

from combstruct._integers import brief, from_decimal
from combstruct.objects.endofunction import Permutation
from combstruct.objects.notation import RUN_TOGETHER

_LATEX = re.compile(r"\\[,;: ]|\\left|\\right|[$~]")
_CYCLES = re.compile(r"(?>(?:\s*+\((?>(?:\s*+[0-9]++\s*+,?)*)\s*+\))+)\s*+")


def as_cycles(permutation: Permutation) -> str:
    """Write every cycle, so that the text also says how many labels there are.

    >>> as_cycles(Permutation([3, 2, 1]))
    '(1 3)(2)'
    """
    return "".join([f"({' '.join(map(str, cycle))})" for cycle in permutation.cycles]) or "()"


def read_cycles(text: str, kind: type[Permutation], n: int | None) -> Permutation | None:
    """Return the permutation of 1..n, or None if `text` is not in cycle notation."""
    if not _CYCLES.fullmatch(text := _LATEX.sub(" ", text)):
        return None
    cycles = [list(map(from_decimal, re.findall("[0-9]+", part))) for part in text.split(")")[:-1]]
    labels = sorted(chain(*cycles))
    has_all = labels == list(range(1, len(labels) + 1))
    if has_all and len(cycles) == 1 and "," in text:
        raise ValueError(
            f"{brief(tuple(cycles[0]))} is ambiguous: it could be a cycle or the images; "
            "write a cycle without commas, as in (1 3 2), and images in brackets, as in [1,3,2]"
        )
    if not has_all and max(map(len, cycles)) == 1 and labels[-1] > 9:
        raise ValueError(RUN_TOGETHER)
    return kind.from_cycles(cycles, n)
