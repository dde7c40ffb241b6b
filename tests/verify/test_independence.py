"""A verdict depends on the map alone: not on containers, spellings or executors."""

import pickle
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from random import Random
from types import MappingProxyType

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import combstruct as cs
from combstruct.orders.order import Integers, Mapped
from combstruct.verify import check_bijection
from tests.verify.executors import Copying
from tests.verify.spellings import CONTAINERS, Speller, nested, refill

FAMILIES = [
    cs.SetPartitions(6),
    cs.SetPartitions(["b", 2, "a", (0,), 1]),
    cs.RootedTrees(4),
    cs.Endofunctions(4)[:130],
    cs.BlockSets(4),
    cs.CyclicAssemblies(4),
]
FAULTS = [None, "collision", "outside codomain", "exception", "inverse fails", "statistic differs"]


@dataclass
class Table:
    """A function given by its values, which it spells in one way."""

    values: dict
    spell: Speller

    def __call__(self, x):
        return self.spell(self.values[tuple(x)])


def reordered(value):
    """Return the same object in a form that is not the canonical one, where it has such forms."""
    if isinstance(value, cs.SetPartition):
        return tuple(block[::-1] for block in value[::-1])
    return value[1:] + value[:1] if isinstance(value, cs.BlockSet | cs.CyclicAssembly) else value


def claim_with(fault, objects, victim, way):
    """Return a random bijection of `objects` with its inverse and statistics, and one fault."""
    images, x = Random(victim).sample(objects, len(objects)), objects[victim]
    f, inverse = dict(zip(objects, images, strict=True)), dict(zip(images, objects, strict=True))
    left = {each: (rank, 0) for rank, each in enumerate(objects)}
    right = {image: left[each] for each, image in f.items()}
    match fault:
        case "collision":
            f[x] = images[victim // 2]
        case "outside codomain":
            f[x] = f[x][1:]
        case "exception":
            del f[x]
        case "inverse fails":
            inverse[f[x]] = objects[victim // 2]
        case "statistic differs":
            left[x] = victim, 1
    if way != "object":
        f, inverse = ({key: reordered(each[key]) for key in each} for each in (f, inverse))
    spell = Speller(way)
    statistics = Table(left, spell), Table(right, spell)
    return {"f": Table(f, spell), "inverse": Table(inverse, spell), "statistics": statistics}


@settings(max_examples=80)
@given(
    family=st.sampled_from(FAMILIES),
    fault=st.sampled_from(FAULTS),
    containers=st.tuples(*[st.sampled_from(list(CONTAINERS))] * 2),
    way=st.sampled_from(Speller.WAYS),
    copying=st.booleans(),
    rng=st.randoms(use_true_random=True),
)
def test_the_verdict_depends_only_on_the_map(family, fault, containers, way, copying, rng):
    if not isinstance(getattr(family, "ground", range(0)), range) and way != "object":
        way = "tuples"  # the other ways would respell a label
    domain, codomain = (CONTAINERS[name](family) for name in containers)
    objects = list(domain if containers[0] == "set" else family)
    victim = rng.randrange(1, len(objects))
    claim = claim_with(fault, objects, victim, way)
    executor = Copying() if copying else None
    report = check_bijection(domain=domain, codomain=codomain, executor=executor, **claim)
    if fault is None:
        assert (bool(report), report.checked) == (True, len(objects))
    else:
        assert (report.counterexample.kind, report.checked) == (fault, victim + 1)
        blamed = [victim // 2, victim] if fault == "collision" else [victim]
        assert list(map(tuple, report.counterexample.objects)) == [objects[i] for i in blamed]


@pytest.mark.parametrize("way", Speller.WAYS)
@pytest.mark.parametrize("container", [CONTAINERS["family"], list])
def test_a_process_pool_gives_the_serial_report_for_any_spelling(pool, container, way):
    family = cs.SetPartitions(4)
    for fault in (None, "outside codomain", "inverse fails"):
        claim = claim_with(fault, list(family), 9, way) | {"codomain": container(family)}
        serial = check_bijection(domain=family, **claim)
        assert bool(serial) == (fault is None)
        assert str(check_bijection(domain=family, executor=pool, **claim)) == str(serial)


def unpicklable(x):
    return MappingProxyType({})


def test_an_image_that_does_not_pickle_is_still_outside_a_family(pool):
    arguments = unpicklable, range(2), cs.SetPartitions(2)
    assert str(check_bijection(*arguments, executor=pool)) == str(check_bijection(*arguments))


@pytest.mark.parametrize("way", ["one list", "same lists"])
@pytest.mark.parametrize("family", [cs.SetPartitions(7), cs.BlockSets(5)], ids=repr)
def test_a_map_that_reuses_its_lists_is_called_once_for_each_object(family, way):
    images, spell = iter(family[::-1]), Speller(way)
    assert check_bijection(lambda x: spell(next(images)), family, family)


@pytest.mark.parametrize(
    "stranger",
    [
        [[1, 2, 3], [4, 5, 6], []],
        [[1, 2, 3], [4, 5]],
        [[1, 2, 3], [4, 5, 5]],
        [[1, 2, 3], [4, 5, "6"]],
        [[1, 2, 3], (4, 5)],
        [[1, 2, 3], 4],
        [],
    ],
    ids=repr,
)
def test_a_stranger_among_lists_of_lists_is_shown_as_it_was_given(stranger):
    family = cs.SetPartitions(6)
    report = check_bijection(
        lambda p: stranger if p == family[150] else list(map(list, p)), family, family
    )
    assert (report.checked, report.counterexample.kind) == (151, "outside codomain")
    assert repr(stranger) in str(report)


def test_a_list_of_partitions_takes_any_order_of_blocks():
    family = cs.SetPartitions(4)
    assert check_bijection(lambda p: [[5 - x for x in b] for b in p], family, list(family))
    assert check_bijection(lambda p: set(map(frozenset, p)), family, set(family))


@pytest.mark.parametrize(
    "family",
    [cs.OrderedSetPartitions("cab"), cs.MultisetPartitions(["b", 1, "b", 1])],
    ids=repr,
)
def test_a_list_takes_blocks_in_any_order_of_its_labels(family):
    assert check_bijection(lambda p: [block[::-1] for block in p], family, list(family))


def test_an_array_serves_as_either_side():
    rows, functions = np.array([[1, 1], [1, 2], [2, 1], [2, 2]]), cs.Endofunctions(2)
    assert check_bijection(lambda x: x, rows, functions, inverse=np.array)
    assert check_bijection(lambda x: x, functions, rows, statistics=(np.sort, sorted))
    assert check_bijection(lambda x: 3 - x, rows, rows, samples=30, seed=1)
    assert check_bijection(lambda x: 3 - x, np.arange(4), range(4), inverse=lambda x: 3 - x)
    collision = check_bijection(np.sort, rows, rows, samples=30, seed=1).counterexample
    assert sorted(x.tolist() for x in collision.objects) == [[1, 2], [2, 1]]


@pytest.mark.parametrize("container", CONTAINERS)
@pytest.mark.parametrize(
    ("image", "inside"),
    [
        (range(1, 3), True),
        ([True, 2], True),
        ((1.0, 2.0), False),
        ({1, 2}, False),
        (b"\1\2", False),
    ],
)
def test_every_container_draws_the_line_where_the_family_does(container, image, inside):
    functions = cs.Endofunctions(2)
    assert (image in functions) == inside
    codomain = CONTAINERS[container](functions)
    assert (
        bool(check_bijection(lambda f: image if f == (1, 2) else f, functions, codomain)) == inside
    )


@pytest.mark.parametrize("container", [range, lambda n: list(range(n)), np.arange])
def test_numbers_are_found_by_equality(container):
    for number in (float, Fraction, np.int8):
        assert check_bijection(number, range(3), container(3))
    for other in (0.5, float("nan"), float("inf"), "0", [0], 3):
        report = check_bijection(lambda x, other=other: other, [0], container(3))
        assert report.counterexample.kind == "outside codomain"


def test_plain_items_take_any_sequence_but_keep_their_order():
    assert check_bijection(range, [1, 2], [[0], (0, 1)])
    assert check_bijection(lambda n: {"key": np.arange(n)}, [1], [{"key": [0]}])
    assert check_bijection(lambda n: dict.fromkeys(range(n)).keys(), [2], [{0, 1}])
    assert not check_bijection(lambda x: [1, 0], [0], [(0, 1)])
    assert not check_bijection(lambda x: "ab", [0], [("a", "b")])


def test_a_statistic_may_be_a_list_of_arrays():
    statistics = (lambda x: [np.array([x, 0])],) * 2
    assert check_bijection(abs, [1], [1], statistics=statistics)
    assert not check_bijection(abs, [-1], [1], statistics=statistics)


def test_a_statistic_does_not_equal_an_array_by_broadcasting():
    for value in (np.ones(2, int), np.ones(1, int), np.ones(0, int)):
        assert not check_bijection(abs, [1], [1], statistics=(np.int64, lambda x, v=value: v))


@pytest.mark.parametrize("reused", [[0], {0}, {0: [0]}, np.zeros(1), bytearray(1)], ids=repr)
def test_two_statistics_may_share_one_container(reused):
    def filled(number):
        if isinstance(reused, set):
            reused.clear()
            reused.add(number)
        else:
            (reused[0] if isinstance(reused, dict) else reused)[0] = number
        return reused

    assert check_bijection(abs, [1], [1], statistics=(filled, filled))
    assert not check_bijection(lambda x: 2, [1], [2], statistics=(filled, filled))


def test_a_map_may_work_in_place_on_the_items_of_a_list():
    def rotate(items):
        return refill(items, items[1:] + items[:1])

    words = [nested(list, f) for f in cs.Endofunctions(3)]
    assert check_bijection(rotate, words, words, inverse=lambda word: rotate(rotate(word)))
    assert not check_bijection(rotate, words, words, inverse=rotate)
    assert words == list(map(list, cs.Endofunctions(3)))


@pytest.mark.parametrize("options", [{}, {"inverse": abs}, {"samples": 1000, "seed": 1}])
def test_a_list_is_not_sent_whole_with_every_slice(options):
    numbers, executor = list(range(3000)), Copying()
    assert check_bijection(abs, numbers, numbers, executor=executor, **options)
    assert executor.sent < 8 * len(pickle.dumps(numbers))


CALLS = []


def counted_truth(x):
    CALLS.append(x)
    return True


def test_workers_do_not_each_filter_a_family_again():
    filtered = cs.SetPartitions(6).where(counted_truth)
    assert check_bijection(tuple, filtered, filtered, executor=Copying())
    assert len(CALLS) < 6 * 203


class Token:
    """Equal only to itself."""


def test_items_that_equal_only_themselves_are_recognised_by_a_worker():
    tokens = [Token(), Token(), Token()]
    sides = {"domain": tokens, "codomain": [0, 1, 2], "f": tokens.index}
    assert check_bijection(**sides, inverse=tokens.__getitem__, executor=Copying())
    assert check_bijection(tokens.__getitem__, range(3), tokens, executor=Copying())
    sampled = check_bijection(
        (tokens[:1] * 40).__getitem__, range(40), tokens, samples=99, seed=1, executor=Copying()
    )
    assert sampled.counterexample.kind == "collision"


@dataclass
class Unhashable:
    number: int


def test_items_need_not_be_hashable():
    items = [Unhashable(0), Unhashable(1)]
    for options in ({}, {"samples": 20, "seed": 1}, {"executor": Copying()}):
        assert check_bijection(replace, items, items, inverse=replace, **options)
        assert not check_bijection(partial(replace, number=0), items, items, **options)


class Boxes(cs.Family):
    """A family of objects that cannot be hashed."""

    label_count = 1
    _order = Mapped(Integers(3), Unhashable, lambda box: box.number)

    def _member(self, value):
        return value


def test_a_sample_tells_apart_the_unhashable_objects_of_a_family():
    check = partial(check_bijection, domain=range(3), codomain=Boxes(), samples=30, seed=1)
    assert check(Unhashable)
    assert set(check(lambda x: Unhashable(x // 2)).counterexample.objects) == {0, 1}


def test_a_view_of_unhashable_items_may_be_an_image():
    assert check_bijection(lambda x: {x: [x]}.items(), [1], [[(1, [1])]])
