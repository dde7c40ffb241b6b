"""The tuned array listing of endofunction blocks.

Once the labels of each block are fixed, every image ranges over its block independently. So
the rows are a Cartesian product of columns: each new column multiplies a table by copying it.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from combstruct.orders.batches import RUN_CELLS, Rows, Run
from combstruct.orders.digits import mixed_digits, product_from


class _Image(NamedTuple):
    """A label's image. Both fields are places in a row of labels that is ordered by block."""

    place: int
    targets: range


def block_runs(sizes: Sequence[int], labellings: Iterable[Rows], start: int) -> Iterator[Run]:
    """List every choice of endofunctions for each labelling, less the first `start` rows.

    A labelling is a row of the labels, from 0, ordered by block.
    """
    images = [
        _Image(place, range(end - size, end - 1))
        for size, end in zip(sizes, accumulate(sizes), strict=True)
        for place in range(end - size, end - 1)
    ]
    positions = np.repeat(np.arange(len(sizes)), sizes)
    for labels in labellings:
        rows = np.zeros((len(labels), 2 * len(positions)), labels.dtype)
        rows[np.arange(len(labels))[:, None], labels] = positions
        yield from _all_images(rows, labels, images, start)
        start = 0


def _all_images(rows: Rows, labels: Rows, images: list[_Image], start: int) -> Iterator[Run]:
    """Fill the last columns of each row in every way, from the first row's `start`-th on."""
    width, offset = max(rows.shape[1], 1), labels.shape[1]
    leading, ways = len(images), 1
    while leading and ways * len(images[leading - 1].targets) * width <= 4 * RUN_CELLS:
        leading -= 1
        ways *= len(images[leading].targets)
    start, skip = divmod(start, ways)
    together = 1 if leading else 4 * RUN_CELLS // (ways * width) + 1
    for first in range(0, len(rows), together):
        group = labels[first : first + together]
        table = _expand(rows[first : first + together], group, images[leading:])
        if leading:
            prefix = np.zeros(width, rows.dtype)
            columns = offset + group[0, [image.place for image in images[:leading]]].astype(np.intp)
            for values in _leading_images(group[0], images[:leading], start):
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
    each, names = np.arange(count), labels + 1
    columns = labels.astype(np.intp) + (width - labels.shape[1])
    table = rows.reshape(count, 1, width)
    for place, targets in reversed(images):
        copies = table[:, None].repeat(len(targets), axis=1)
        copies[each, :, :, columns[:, place]] = names[:, targets.start : targets.stop, None]
        table = copies.reshape(count, -1, width)
    return table.reshape(count * table.shape[1], width)
