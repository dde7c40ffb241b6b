"""The code changes its method at certain sizes, and once a family has been counted.

No answer may depend on that. So the protocol's operations are done in a random order, on a family
and its views, and each is compared with plain unranking in a second copy of the family.
"""

import pickle
from functools import cache, partial
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import combstruct as cs
from combstruct.specifications import Specification

# 20 and 21 labels, or 16 and 17, or 63 to 65 in two blocks, lie on either side of 2^63 objects.
SHORT = [0, 1, 2, 3, 16, 17, 20, 21, 63, 64, 65, 66]
LONG = [*SHORT, 150, 151, 255, 256, 257]
LONGEST = [*LONG, 1000, 1001]


def near_an_end(n):
    return st.sampled_from(sorted({0, 1, 2, 3, max(n - 2, 0), max(n - 1, 0), n}))


def ranges_near_an_end(n):
    return near_an_end(n).map(lambda k: range(k, k + 3))


def any_k(n):
    return near_an_end(n) | ranges_near_an_end(n) | (st.none() if n < 200 else st.nothing())


def built(make, label_counts, *arguments, **options):
    """Draw n, and then each argument from its function of n."""
    return st.sampled_from(label_counts).flatmap(
        lambda n: st.builds(
            partial(make, n),
            *(each(n) for each in arguments),
            **{name: each(n) for name, each in options.items()},
        )
    )


def one_of(*values):
    return lambda n: st.sampled_from(values)


def halves(n):
    return st.sampled_from([(n // 2, n - n // 2), (1,) * n, (n,)]).map(lambda s: [*filter(None, s)])


def ends(n):
    return st.just([(1, n)] if n > 1 else [])


def path(n):
    return st.just([1, *[2] * (n - 2), 1][:n] if n != 1 else [0])


def terms(n, rules):
    return Specification(rules).family(n)


def copies(n, k):
    return cs.MultisetPartitions({"a": n - n // 16, "b": n // 16}, k)


def first_roots(n):
    return near_an_end(n).map(lambda k: range(1, min(k, n) + 1))


def spanning_trees(n, clique):
    """A clique with a tail, which adds vertices but no trees."""
    graph = nx.path_graph(n)
    graph.add_edges_from(nx.complete_graph(min(clique, n)).edges)
    return cs.SpanningTrees(graph)


def optional_k(n):
    return st.none() | near_an_end(n) if n < 200 else near_an_end(n)


FAMILIES = {
    "partitions": built(cs.SetPartitions, LONGEST, any_k),
    "anchored": built(cs.SetPartitions, LONG, any_k, r=near_an_end),
    "bounded": built(
        cs.SetPartitions, SHORT, any_k, min_size=one_of(1, 2, 32), max_size=one_of(None, 2, 33)
    ),
    "sized": built(cs.SetPartitions, LONG, sizes=halves),
    "apart": built(cs.SetPartitions, SHORT, any_k, apart=ends),
    "together": built(cs.SetPartitions, SHORT, together=ends, sizes=halves),
    "comtet": built(cs.ComtetPartitions, SHORT, near_an_end),
    "ordered": built(cs.OrderedSetPartitions, SHORT, any_k),
    "teams": built(cs.OrderedSetPartitions, LONG, sizes=halves),
    "multisets": built(copies, SHORT, one_of(0, 1, 2, range(1, 3))),
    "endofunctions": built(cs.Endofunctions, [*LONGEST, 300, 301]),
    "permutations": built(cs.Permutations, LONG, optional_k, r=near_an_end),
    "trees": built(cs.RootedTrees, LONGEST),
    "trees by k": built(cs.RootedTrees, [*SHORT, 150, 151], near_an_end),
    "unrooted": built(cs.UnrootedTrees, LONGEST),
    "paths": built(cs.UnrootedTrees, LONG, degrees=path),
    "forests": built(cs.Forests, [*SHORT, 15, 250, 251], optional_k),
    "given roots": built(cs.Forests, [*SHORT, 15], roots=first_roots),
    "parking": built(cs.ParkingFunctions, [*LONG, 251, 252, 254]),
    "noncrossing": built(cs.NoncrossingPartitions, [*SHORT, 35, 36], optional_k),
    "long noncrossing": built(cs.NoncrossingPartitions, [250, 251], one_of(1, 2, 3)),
    "spanning": built(spanning_trees, [0, 1, 2, 3, 17, 18, 100, 101], one_of(0, 3, 18)),
    "integers": built(
        cs.IntegerPartitions, [*SHORT, 100, 101], optional_k, max_size=one_of(None, 1, 2, 33)
    ),
    "blocks": built(cs.EndofunctionBlocks, LONG),
    "block sets": built(cs.BlockSets, SHORT, optional_k),
    "cycles": built(cs.CyclicAssemblies, SHORT, optional_k),
    "assemblies": built(
        cs.Assemblies, SHORT, one_of(cs.RootedTrees), optional_k, arrangement=one_of("sequence")
    ),
    "terms": built(
        terms,
        SHORT,
        one_of("{A = Union(Epsilon, Z)}", "{A = Set(Z)}", "{A = Set(Prod(Z, A))}"),
    ),
}

BOUNDS = st.none() | st.sampled_from([0, 1, 2, 5, 64, 101, 2**63, -1, -2, -5, -101, -(2**63)])
SLICES = st.builds(slice, BOUNDS, BOUNDS, st.sampled_from([None, None, 1, 2, 65, -1, -3, 2**63]))
FEW = 3


def is_anything(obj):
    return True


def length(ranks):
    return ranks.index(ranks[-1]) + 1 if ranks else 0


def count(view, ranks, at):
    assert (view.cardinality(), bool(view)) == (length(ranks), bool(ranks))


def iterate(view, ranks, at):
    assert list(islice(view, FEW)) == list(map(at, ranks[:FEW]))


def list_a_few(view, ranks, at):
    assert list(view[:FEW]) == list(map(at, ranks[:FEW]))


def list_the_last(view, ranks, at):
    assert list(view[-2:]) == list(map(at, ranks[-2:]))


def reverse(view, ranks, at):
    assert list(islice(reversed(view), FEW)) == list(map(at, ranks[::-1][:FEW]))


def resume(view, ranks, at):
    assert list(islice(view.objects_from(2), FEW)) == list(map(at, ranks[2:][:FEW]))


def unrank(index, view, ranks, at):
    if -length(ranks) <= index < length(ranks):
        assert view[index] == at(ranks[index])
    else:
        with pytest.raises(IndexError):
            view[index]


def rank(view, ranks, at):
    for index in {0, length(ranks) // 2, length(ranks) - 1} if ranks else ():
        assert view.index(at(ranks[index])) == index


def sample(view, ranks, at):
    for obj in view.sample(1, seed=1) if ranks else ():
        assert obj == at(ranks[view.index(obj)])


def filter_a_few(view, ranks, at):
    assert list(islice(view.where(is_anything), FEW)) == list(map(at, ranks[:FEW]))


def copy(view, ranks, at):
    assert pickle.loads(pickle.dumps(view)) == view


def list_rows(view, ranks, at):
    if view.has_rows:
        rows = [row for batch in islice(view.arrays(1), FEW) for row in batch]
        assert view.from_rows(rows) == list(map(at, ranks[:FEW]))


def rank_many_rows(view, ranks, at):
    if view.has_rows and ranks:
        indices = [0, length(ranks) - 1, length(ranks) // 2] * 3
        rows = view.unrank_rows(indices)
        assert view.from_rows(rows) == [at(ranks[index]) for index in indices]
        assert view.rank_rows(rows).tolist() == indices


def sample_rows(view, ranks, at):
    if view.has_rows and ranks:
        rows = view.sample_rows(1, seed=1)
        assert np.array_equal(view.to_rows(view.from_rows(rows)), rows)


OPERATIONS = [
    *(count, iterate, list_a_few, list_the_last, reverse, resume, rank, sample, filter_a_few, copy),
    *(list_rows, rank_many_rows, sample_rows),
    *(partial(unrank, index) for index in (0, 1, 70, -1, -2, 2**63)),
]
STEPS = st.lists(
    st.tuples(st.lists(SLICES, max_size=2), st.sampled_from(OPERATIONS)), min_size=3, max_size=6
)


def check_steps(family, steps):
    second = pickle.loads(pickle.dumps(family))
    size, at = second.cardinality(), cache(second.__getitem__)
    for slices, operation in steps:
        view, ranks = family, range(size)
        for each in slices:
            view, ranks = view[each], ranks[each]
        operation(view, ranks, at)


@pytest.mark.parametrize("kind", FAMILIES)
@settings(max_examples=25)
@given(data=st.data(), steps=STEPS)
def test_no_answer_depends_on_what_was_asked_before(kind, data, steps):
    check_steps(data.draw(FAMILIES[kind]), steps)


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize("is_counted", [False, True])
@pytest.mark.parametrize(
    "make",
    [
        lambda: cs.SetPartitions(65, 65),
        lambda: cs.SetPartitions(100, r=99),
        lambda: terms(0, "{A = Union(Epsilon, Z)}"),
    ],
)
def test_a_tiny_family_of_any_width_does_everything(make, is_counted, operation):
    check_steps(make(), [([], count)] * is_counted + [([], operation)])


def test_the_check_sees_an_answer_that_changes_after_a_count(monkeypatch):
    family, unranked = cs.SetPartitions(70), cs.SetPartitions.__getitem__

    def forgetful(self, index):
        return unranked(self, 0 if self is family and index == 70 else index)

    monkeypatch.setattr(cs.SetPartitions, "__getitem__", forgetful)
    with pytest.raises(AssertionError):
        check_steps(family, [([], count), ([], partial(unrank, 70))])
