"""The tuned array listing of endofunction blocks.

Once the labels of each block are fixed, every image ranges over its block independently. So
the rows are a Cartesian product of columns: each new column multiplies a table by copying it.
"""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from combstruct.orders.batches import RUN_CELLS, Rows, Run
from combstruct.orders.block_rows import sorted_by_block
from combstruct.orders.digits import mixed_digits, product_from
from combstruct.orders.labelled.arrays import words_from
from combstruct.orders.labelled.labellings import Labellings


class _Image(NamedTuple):
    """A label's image. Both fields are places in a row of labels that is ordered by block."""

    place: int
    targets: range


def block_runs(labellings: Labellings, first: int, start: int) -> Iterator[Run]:
    """List every choice of endofunctions, from the `start`-th of labelling `first` on."""
    n, sizes = labellings.n, labellings.sizes
    images = [
        _Image(place, range(end - size, end - 1))
        for size, end in zip(sizes, accumulate(sizes), strict=True)
        for place in range(end - size, end - 1)
    ]
    leading, ways = len(images), 1
    while leading and ways * len(images[leading - 1].targets) * 2 * n <= 4 * RUN_CELLS:
        leading -= 1
        ways *= len(images[leading].targets)
    start, skip = divmod(start, ways)
    # The leading images are a prefix to a table of the others, for one labelling at a time.
    copies = 4 * RUN_CELLS if leading else 2 * ways
    for words in words_from(labellings, first, np.min_scalar_type(max(n - 1, 0)), copies):
        rows = np.zeros((len(words), 2 * n), words.dtype)
        rows[:, :n] = words
        labels = sorted_by_block(words)[1] if images else words
        table = _expand(rows, labels, images[leading:])
        if leading:
            prefix = np.zeros(2 * n, rows.dtype)
            columns = n + labels[0, [image.place for image in images[:leading]]].astype(np.intp)
            for values in _leading_images(labels[0], images[:leading], start):
                prefix[columns] = values
                yield Run(table[skip:], prefix.tolist())
                skip = 0
        else:
            yield Run(table[skip:])
        start = skip = 0


def _leading_images(labels: Rows, images: list[_Image], start: int) -> Iterator[tuple[int, ...]]:
    names = (labels + 1).tolist()
    blocks = {image.targets for image in images}
    pools = {targets: tuple(names[targets.start : targets.stop]) for targets in blocks}
    digits = mixed_digits(start, [len(image.targets) for image in images])
    return product_from([pools[image.targets] for image in images], digits)


def _expand(rows: Rows, labels: Rows, images: list[_Image]) -> Rows:
    count, width = rows.shape
    each, table = np.arange(count), rows.reshape(count, 1, width)
    for place, targets in reversed(images):
        copies = table[:, None].repeat(len(targets), axis=1) if targets[1:] else table[:, None]
        names = labels[:, targets.start : targets.stop, None] + 1
        copies[each, :, :, labels[:, place] + width // 2] = names
        table = copies.reshape(count, -1, width)
    return table.reshape(count * table.shape[1], width)
