"""Given sizes, ranges of k, and blocks that are in order."""

from itertools import islice, product
from math import factorial

import numpy as np
import pytest
from sympy.functions.combinatorial.numbers import stirling
from sympy.utilities.iterables import ordered_partitions

from combstruct import OrderedSetPartitions, SetPartitions
from tests.families.contract import check_uniform, contract
from tests.families.partitions import definitions

test_protocol = contract(
    SetPartitions("abcdef", sizes=(1, 2, 3)),
    SetPartitions(0, sizes=()),
    SetPartitions(5, range(2, 5)),
    SetPartitions(6, range(9), r=2, min_size=2),
    SetPartitions(3, range(4, 9)),
    OrderedSetPartitions(0),
    OrderedSetPartitions("cadb"),
    OrderedSetPartitions(4, range(1, 3)),
    OrderedSetPartitions(5, sizes=(2, 1, 2)),
    large=[
        SetPartitions(15, sizes=(3, 3, 4, 5)),
        SetPartitions(50, sizes=(10, 10, 15, 15)),
        SetPartitions(210, sizes=range(1, 21)),
        SetPartitions(30, range(2, 20, 4)),
        OrderedSetPartitions(30),
        OrderedSetPartitions(40, sizes=(25, 15)),
    ],
)


def test_every_shape_lists_its_definition():
    for sizes in ordered_partitions(7):
        family, expected = SetPartitions(7, sizes=sizes), definitions.set_partitions(7, sizes=sizes)
        assert (list(iter(family)), len(family)) == (expected, len(expected))
        assert family.rank_rows(family.to_rows(expected)).tolist() == list(range(len(expected)))
        assert [family.index(family[rank]) for rank in range(0, len(family), 9)] == list(
            range(0, len(family), 9)
        )


def test_every_range_lists_its_definition():
    for n, start, stop, r, max_size in product((0, 5), (0, 2), (1, 4, 9), (0, 3), (None, 2)):
        options = {"k": range(start, stop), "r": r, "max_size": max_size}
        family, expected = SetPartitions(n, **options), definitions.set_partitions(n, **options)
        assert (list(iter(family)), len(family)) == (expected, len(expected))


def test_ordered_partitions_list_their_definition():
    for n, k in product(range(6), (None, 0, 2, range(2, 5))):
        for sizes in (None, (1, n - 1), (n - 3, 1, 2))[: 1 + (n > 1) + (n > 3)]:
            family = OrderedSetPartitions(n, k, sizes=sizes)
            expected = definitions.ordered_partitions(n, k, sizes)
            assert (list(iter(family)), len(family)) == (expected, len(expected))


@pytest.mark.parametrize("cells", [1, 100, 2**16])
def test_large_blocks_list_from_any_rank(lower, cells):
    lower(room=cells)
    for family in (
        SetPartitions(12, sizes=(6, 6)),
        SetPartitions(15, sizes=(1, 4, 5, 5)),
        OrderedSetPartitions(13, sizes=(1, 4, 3, 5)),
    ):
        for start in (0, 100, len(family) // 13 - 30):
            listed = list(islice(family.objects_from(start), 150))
            rows = family.unrank_rows(range(start, start + 150))
            assert listed == family.from_rows(rows)
            assert next(family[start:].arrays(150)).tolist() == rows.tolist()


@pytest.mark.parametrize(
    "family",
    [
        SetPartitions(40, sizes=(20, 20)),
        SetPartitions(40, 13, max_size=21, r=3),
        SetPartitions(45, sizes=(3, 2, *[1] * 40)),
        SetPartitions(260, 258, max_size=2),
        OrderedSetPartitions(259, sizes=(256, 2, 1)),
        OrderedSetPartitions(259, sizes=(2, 257)),
    ],
    ids=lambda family: str(family)[:45],
)
def test_wide_choices_and_long_runs_of_singletons_list_as_they_unrank(family):
    size = family.cardinality()
    for start in (0, size // 3, size - 900):
        listed = list(islice(family.objects_from(start), 900))
        assert listed[::29] == [family[rank] for rank in range(start, start + 900, 29)]
        assert next(family.arrays(900, start=start)).tolist() == family.to_rows(listed).tolist()


def test_large_families_have_their_formulas():
    matchings = SetPartitions(20_000, sizes=[2] * 10_000)
    assert matchings.cardinality() == factorial(20_000) // factorial(10_000) >> 10_000
    assert matchings.sample(1, seed=1)[0] in matchings
    assert SetPartitions(300, range(3, 6)).cardinality() == sum(stirling(300, k) for k in (3, 4, 5))
    assert OrderedSetPartitions(60, 7).cardinality() == factorial(7) * stirling(60, 7)
    assert len(SetPartitions(4, range(10**30))) == 15


def test_shuffled_samples_are_uniform(lower):
    lower(ranked=0)
    for family in (SetPartitions(5, sizes=(2, 2, 1)), OrderedSetPartitions(4, sizes=(1, 2, 1))):
        check_uniform(family.sample(600, seed=1), list(family))


def test_a_large_range_is_sampled_in_proportion_to_its_counts():
    # With one block fewer than the items there are C(n,2) partitions, against one.
    family = SetPartitions(1200, range(1199, 1201))
    assert [len(partition) for partition in family.sample(3, seed=1)] == [1199] * 3


def test_rows_of_a_range_have_one_type():
    family = SetPartitions(257, range(256, 258))
    last = next(family.arrays(start=family.cardinality() - 2))
    assert (last.dtype, last.max(axis=1).tolist()) == (np.uint16, [255, 256])


def test_group_labels_put_ordered_blocks_in_their_sorted_order():
    family = OrderedSetPartitions(3)
    for row, copies in product(([7, -2, 7], ["red", "blue", "red"], [1.5, 0.5, 1.5]), (1, 9)):
        assert family.from_rows([row] * copies) == [((2,), (1, 3))] * copies
    with pytest.raises(ValueError, match=r"row 1, .* cannot be sorted"):
        family.from_rows([[0, 0, 0], [1, "a", None]])


def test_the_orders_are_pinned():
    assert (
        str(SetPartitions(15, sizes=(3, 3, 4, 5))[5_000_000])
        == "1,4,8|2,6,11,12|3,5,7,10,14|9,13,15"
    )
    assert str(SetPartitions(12, range(2, 6))[1_000_000]) == "1,3,10|2,4,6|5,7,9,12|8|11"
    assert str(OrderedSetPartitions(10)[10**8]) == "4|9|3|1|6|5|8|2|10|7"
