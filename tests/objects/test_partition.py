import pickle
from collections import Counter
from itertools import product

import pytest

import combstruct as cs
from combstruct import MultisetPartition, OrderedSetPartition, SetPartition
from combstruct.objects.forms import row_of
from tests import brute_force as brute


def pairs(partition):
    """The equivalence relation."""
    return {(a, b) for block in partition for a in block for b in block}


@pytest.mark.parametrize(
    ("obj", "shape", "text", "ground", "row"),
    [
        (OrderedSetPartition([[2], {3, 1}]), ((2,), (1, 3)), "2|1,3", (1, 2, 3), [1, 0, 1]),
        (OrderedSetPartition([]), (), "{}", (), []),
        (
            MultisetPartition([[2], [1], [1, 2, 1]]),
            ((1, 1, 2), (1,), (2,)),
            "1,1,2|1|2",
            (1, 1, 1, 2, 2),
            [0, 0, 1, 0, 2],
        ),
        (MultisetPartition([[1], [1, 2]]), ((1, 2), (1,)), "1,2|1", (2, 1, 1), [0, 0, 1]),
        (SetPartition([[1, 3], [2]]), ((1, 3), (2,)), "1,3|2", (2, 1, 3), [0, 1, 1]),
    ],
)
def test_a_partition_is_a_plain_tuple_with_a_notation_and_a_row(obj, shape, text, ground, row):
    assert (obj, hash(obj), str(obj)) == (shape, hash(shape), text)
    assert row_of(type(obj)).of(type(obj)(obj, ground=ground), ground) == row
    assert not hasattr(obj, "__dict__")
    for twin in (pickle.loads(pickle.dumps(obj)), eval(repr(obj), vars(cs))):
        assert (type(twin), twin) == (type(obj), shape)


@pytest.mark.parametrize(
    ("kind", "ground"), [(OrderedSetPartition, "ceabd"), (MultisetPartition, ["c", "c", 2, 2, "a"])]
)
def test_repr_keeps_the_order_of_the_ground_set(kind, ground):
    for blocks in brute.partitions(5):
        obj = kind([[ground[i - 1] for i in block] for block in blocks[::-1]], ground=ground)
        assert eval(repr(obj), vars(cs)) == obj


@pytest.mark.parametrize(
    ("make", "error", "cause"),
    [
        (lambda: OrderedSetPartition({(1,), (2,)}), TypeError, "must be a tuple or a list"),
        (lambda: OrderedSetPartition([[1], [1]]), ValueError, "1 appears twice"),
        (lambda: MultisetPartition([[1], []]), ValueError, "empty block"),
        (lambda: MultisetPartition([[1, 1]], ground=[1]), ValueError, r"not a partition of \[1\]"),
        (lambda: SetPartition([[1]], ground=Counter([1, 1])), ValueError, r"of \[1, 1\]"),
        (lambda: SetPartition([[1]]).block_of(2), ValueError, "2 is not a label"),
        (lambda: SetPartition([[1]]).meet([[1, 2]]), ValueError, "only one has 2"),
        (lambda: SetPartition([[1, 2]]).refines([[1]]), ValueError, "only one has 2"),
    ],
)
def test_bad_input_is_refused_with_its_cause(make, error, cause):
    with pytest.raises(error, match=cause):
        make()


def test_meet_and_join_are_the_bounds_under_refinement():
    lattice = {SetPartition(blocks): pairs(blocks) for blocks in brute.partitions(4)}
    for p, q in product(lattice, repeat=2):
        assert p.refines(q) == (lattice[p] <= lattice[q])
        assert lattice[p.meet(q)] == lattice[p] & lattice[q]
        above = [each for each in lattice.values() if each >= lattice[p] | lattice[q]]
        assert lattice[p.join(q)] == min(above, key=len)


def test_the_lattice_laws_hold_as_tuples_on_any_ground_set():
    for p, q in product(cs.SetPartitions("cadb"), repeat=2):
        assert (p.meet(q), p.join(q)) == (q.meet(p), q.join(p))
        assert (p.meet(q) == p) == (p.join(q) == q) == p.refines(q)
    forwards, backwards = SetPartition([[1, 2]]), SetPartition([[1, 2]], ground=(2, 1))
    assert (forwards.meet(backwards), backwards.join(forwards)) == (forwards, backwards)


def test_the_graph_of_a_multiset_partition_has_a_node_for_each_copy():
    graph = MultisetPartition([["a", "a", "b"], ["a"]]).to_networkx()
    assert list(graph.edges) == [(("a", 1), ("a", 2)), (("a", 2), ("b", 1))]
    assert graph.nodes["a", 3] == {"block": 1, "label": "a"}


def test_a_graph_takes_the_users_names():
    for kind in (SetPartition, OrderedSetPartition):
        for labels in ("xyz", {1: "x", 2: "y", 3: "z"}):
            assert list(kind([[2], [1, 3]]).to_networkx(labels=labels).edges) == [("x", "z")]
    graph = MultisetPartition([[2], [1, 1]]).to_networkx(labels="xy")
    assert dict(graph.nodes(data="label")) == {(1, 1): "x", (1, 2): "x", (2, 1): "y"}
