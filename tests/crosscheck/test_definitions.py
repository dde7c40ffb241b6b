"""The tuned definitions agree with plain ones, on members and on rows that are none."""

from itertools import product

import numpy as np
import pytest

from combstruct.crosscheck.definitions import LARGEST_N
from combstruct.crosscheck.listings import Listing
from tests import brute_force as brute


def plain_tree(row):
    """Return a tree's k and what orders it, or None for any other row."""
    if max(row) <= len(row) and brute.is_tree(row):
        return len(brute.decreasing_subtree(row)), brute.prufer_code(row)[::-1]
    return None


def plain_blocks(row, cyclic):
    n = len(row) // 2
    positions, image = row[:n], dict(enumerate(row[n:], 1))
    blocks = [[x for x in image if positions[x - 1] == p] for p in range(max(positions) + 1)]
    if not all(blocks) or 1 not in blocks[0] or not (cyclic or blocks == sorted(blocks)):
        return None
    if any(image[head] or any(image[x] not in rest for x in rest) for *rest, head in blocks):
        return None
    labels = [label for block in blocks for label in block]
    return len(blocks), (sorted(positions), labels, [image[label] for label in labels])


PLAIN = {
    "trees": plain_tree,
    "block-sets": lambda row: plain_blocks(row, cyclic=False),
    "assemblies": lambda row: plain_blocks(row, cyclic=True),
}


def assert_agreement(name, n, rows):
    valid, k, key = Listing(name, n, None).inspect(rows)
    expected = list(map(PLAIN[name], rows.tolist()))
    assert valid.tolist() == [each is not None for each in expected]
    assert k[valid].tolist() == [each[0] for each in expected if each]
    keys = list(zip(*(part[valid].tolist() for part in key), strict=True))
    orders = [repr(each[1]) for each in expected if each]
    assert len(set(keys)) == len(set(orders)) == len(set(zip(keys, orders, strict=True))) > 0
    pairs = sorted(zip((each[1] for each in expected if each), keys, strict=True))
    assert [key for _, key in pairs] == sorted(keys)


@pytest.mark.parametrize(
    ("name", "n"),
    [*product(["trees"], range(1, 6)), *product(["block-sets", "assemblies"], range(1, 5))],
)
def test_on_all_words_both_in_runs_and_shuffled(name, n):
    letters = range(n + 2 if name == "trees" or n < 4 else n)
    rows = np.array(list(product(letters, repeat=n if name == "trees" else 2 * n)), np.uint8)
    assert_agreement(name, n, rows)
    assert_agreement(name, n, np.random.default_rng(n).permutation(rows)[:10_000])


@pytest.mark.parametrize("n", [7, 9, 10, 11, LARGEST_N])
@pytest.mark.parametrize("name", PLAIN)
def test_on_each_change_of_one_entry_of_a_member(name, n):
    rows = []
    for member in Listing(name, n, None).family().sample_rows(4, seed=n).tolist():
        for at, entry in product(range(len(member)), [*range(n + 2), 17, 255]):
            rows += [member, [*member[:at], entry, *member[at + 1 :]]][entry % 4 > 0 :]
    assert_agreement(name, n, np.array(rows, np.uint8))
