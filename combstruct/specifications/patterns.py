"""Making many codes without running Python for each."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat
from operator import call
from typing import Any

from combstruct.orders.digits import picker
from combstruct.specifications.codes import Code

_FEW_JOINED = 16  # tuples, up to which `sum` beats `chain`


class Patterns:
    """Codes on the labels 0, 1, ..., ready to take others. Each picks from `heads + labels`."""

    def __init__(self, codes: Sequence[Code]) -> None:
        # A head is known by its identity, since a user's structure need not be hashable.
        heads = {id(item): item for code in codes for item in code if not isinstance(item, int)}
        place = {key: index for index, key in enumerate(heads)}
        self._heads = tuple(heads.values())
        self._pickers = [
            picker(
                [len(heads) + item if isinstance(item, int) else place[id(item)] for item in code]
            )
            for code in codes
        ]

    def on(self, labels: Sequence[int]) -> tuple[Code, ...]:
        """Return every code, on these labels."""
        return tuple(map(call, self._pickers, repeat((*self._heads, *labels))))

    def first_on_each(self, labellings: Iterable[Any], blocks: int) -> Iterator[Code]:
        """Yield the first code on the labels of each labelling, taken block after block."""
        return map(self._pickers[0], joined(labellings, blocks, self._heads))


def joined(rows: Iterable[Any], width: int, start: Code = ()) -> Iterator[Code]:
    """Join each row of about `width` tuples into one, after `start`."""
    if width <= _FEW_JOINED:
        return map(sum, rows, repeat(start))
    return (tuple(chain(start, *row)) for row in rows)
