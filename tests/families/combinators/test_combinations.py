"""Products, unions, images, filters and sequences, alone and nested."""

import io
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import islice, permutations, product
from operator import itemgetter, neg

import numpy as np
import pandas as pd
import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

import combstruct as cs
from combstruct import CartesianProduct, DisjointUnion, Family, Words, statistics
from combstruct.bijections import (
    endofunction_to_marked_tree,
    marked_tree_to_endofunction,
    prufer_code_to_tree,
    tree_to_prufer_code,
)
from combstruct.drawing import draw_gallery
from combstruct.formats import write_objects
from combstruct.objects.base import unchecked
from combstruct.specifications import Specification
from combstruct.strategies import objects
from combstruct.verify import assert_bijection, check_bijection, check_family, distribution
from tests import brute_force as brute
from tests.drawing.drawn import bare_axes, texts
from tests.families.contract import check_uniform, contract
from tests.tuning import lowered


def trees(n):
    return Words(range(1, n + 1), n - 1).map(prufer_code_to_tree, tree_to_prufer_code)


def as_text(term):
    return str(term)


BINARY = Specification("{B = Union(Z, Prod(B, B))}").family(3)

test_protocol = contract(
    *(CartesianProduct(), CartesianProduct("ab", []), DisjointUnion(), DisjointUnion([], "a", [])),
    CartesianProduct(cs.SetPartitions("cab"), range(5, 0, -2), cs.RootedTrees(3)),
    CartesianProduct(cs.SetPartitions(0), BINARY, DisjointUnion("ab", range(2))),
    DisjointUnion({"trees": cs.RootedTrees(3), 7: cs.BlockSets(2), None: range(300)[::40]}),
    *(Family.of("cab"), Family.of(range(0)), Family.of(list(cs.Permutations(3))[::-1])),
    *(trees(4), trees(4).filter(statistics.tree_inversions), trees(3)[2:]),
    Family.of(range(9)).map(neg, neg),
    cs.Permutations(4).filter(statistics.fixed_points),
    large=[
        CartesianProduct(cs.RootedTrees(30), range(1, 31)),
        CartesianProduct(range(2**40), range(2**40)),
        DisjointUnion(*(cs.SetPartitions(70, k) for k in range(4))),
        Family.of(range(10**30)),
        trees(40),
    ],
)


def tag(x):
    return "tag", x


def has_even_text(x):
    return len(str(x)) % 2 == 0


def multiplied(parts):
    return CartesianProduct(*(f for f, _ in parts)), list(product(*(items for _, items in parts)))


def united(parts):
    expected = [(key, x) for key, (_, items) in enumerate(parts) for x in items]
    return DisjointUnion(*(family for family, _ in parts)), expected


def nestings(inner):
    """Each value is a family, with a list of what it should hold."""
    cuts = st.builds(slice, st.integers(0, 2), st.none(), st.sampled_from([1, 2, -1]))
    return st.one_of(
        st.lists(inner, max_size=3).map(multiplied),
        st.lists(inner, max_size=3).map(united),
        inner.map(lambda p: (p[0].map(tag, untag), list(map(tag, p[1])))),
        inner.map(lambda p: (p[0].filter(has_even_text), list(filter(has_even_text, p[1])))),
        st.builds(lambda p, cut: (p[0][cut], p[1][cut]), inner, cuts),
    )


def untag(pair):
    _, x = pair
    return x


LEAVES = st.one_of(
    st.integers(0, 5).map(lambda n: (Family.of(range(n)), list(range(n)))),
    st.integers(0, 3).map(lambda n: (cs.SetPartitions(n), list(cs.SetPartitions(n)))),
    st.integers(0, 2).map(lambda n: (Words("ba", n), list(product("ba", repeat=n)))),
)


@settings(max_examples=250)
@given(st.recursive(LEAVES, nestings, max_leaves=4), st.sampled_from([1, 30, 2**20]), st.data())
def test_any_nesting_holds_what_plain_lists_do(nesting, room, data):
    family, expected = nesting
    with lowered(room=room):
        # These come before the count, which changes the methods.
        start = data.draw(st.integers(0, len(expected) + 1))
        assert list(family.objects_from(start)) == expected[start:]
        rows = [row for batch in family.arrays(start=start) for row in batch.tolist()]
        assert rows == family.to_rows(expected[start:]).tolist()
        assert all(family.index(x) == start for x in expected[start : start + 1])
        assert list(family) == expected
        assert check_family(family)


def test_joyals_map_is_checked_on_samples_of_ten_thousand_labels():
    n = 10_000
    marked = CartesianProduct(cs.RootedTrees(n), range(1, n + 1))
    assert_bijection(
        marked_tree_to_endofunction,
        marked,
        cs.Endofunctions(n),
        inverse=endofunction_to_marked_tree,
        samples=3,
        seed=1,
    )


def test_a_combination_lists_and_samples_parts_that_cannot_be_counted():
    huge = cs.SetPartitions(40).filter(lambda partition: len(partition) == 2)
    first = list(islice(cs.SetPartitions(40, 2), 4))
    pairs, union = CartesianProduct("ab", huge), DisjointUnion("ab", huge)
    assert list(pairs[:4]) == [("a", x) for x in first]
    assert (pairs[3], pairs.index(("a", first[2]))) == (("a", first[3]), 2)
    assert (union[5], union.index((1, first[1]))) == ((1, first[3]), 3)
    assert list(CartesianProduct(huge, "ab")[:3])[-1] == (first[1], "a")
    even = cs.RootedTrees(40).filter(lambda tree: tree.root % 2 == 0)
    assert CartesianProduct(even, "ab").sample(1, seed=1)[0][0].root % 2 == 0
    for family in (pairs, union):
        with pytest.raises(cs.LimitError):
            family.cardinality()


def test_a_notebook_does_not_wait_for_a_part_whose_first_object_is_far_off():
    far = cs.SetPartitions(40).where(len, 39)
    for family in (CartesianProduct("ab", far), DisjointUnion("ab", far), far.map(tag, untag)):
        assert "…" in family._repr_mimebundle_()[0]["text/html"]


def test_a_member_is_read_in_any_spelling_of_its_parts():
    family = DisjointUnion({"p": CartesianProduct(cs.SetPartitions(3), range(3))})
    assert repr(family.member(["p", [[{3, 1}, [2]], np.int8(2)]])) == (
        "('p', (SetPartition(((1, 3), (2,))), 2))"
    )
    cause = "its object for the key 'p' is wrong: its entry 1 is wrong: 3 is not in "
    with pytest.raises(ValueError, match=cause):
        family.index(["p", [[[1, 2, 3]], 3]])


def test_the_rows_of_a_combination_are_those_of_its_parts():
    pairs = CartesianProduct(cs.RootedTrees(2), "abc")
    assert pairs.to_rows([((2, 0), "c")]).tolist() == [[2, 0, 2]]
    assert DisjointUnion(pairs, "xy").to_rows([(1, "y")]).tolist() == [[1, 1, 0, 0]]
    write_objects(pairs, stream := io.BytesIO(), "csv")
    assert pairs.from_rows(pd.read_csv(io.BytesIO(stream.getvalue()))) == list(pairs)


def test_images_that_are_our_objects_have_their_named_statistics():
    heights = Counter(cs.RootedTree(tree).height for tree in brute.trees(5))
    family = trees(5)
    assert distribution(family, statistics.height) == heights
    assert len(family.where(statistics.height, 2)) == heights[2]
    assert Counter(statistics.height.for_rows(family)(next(family.arrays())).tolist()) == heights


def test_an_inverse_is_given_our_class_whatever_the_spelling():
    cycles = Family.of([((1, 2),), ((1,), (2,))])
    family = cycles.map(lambda c: cs.Permutation((len(c) % 2 + 1, len(c))), lambda p: p.cycles)
    assert (family.index([1, 2]), None in family) == (1, False)
    assert check_bijection(tuple, cs.Permutations(2), family)


def test_images_need_not_be_hashable_or_comparable():
    graphs = cs.RootedTrees(3).map(cs.RootedTree.to_networkx, cs.RootedTree.from_networkx)
    assert check_family(graphs)
    assert sorted(map(graphs.index, graphs.sample(9, seed=1, replace=False))) == list(range(9))
    assert check_family(cs.Permutations(3).map(list, tuple))


@pytest.mark.parametrize(
    ("ask", "error", "message"),
    [
        (lambda: Family.of([[1], (1,)]), ValueError, r"the sequence lists \[1\] twice"),
        (lambda: Family.of({1, 2}), TypeError, "is a set, which has no order"),
        (lambda: CartesianProduct("ab", 3), TypeError, "part 1 must be a family or a collection"),
        (lambda: DisjointUnion({"x": "aa"}), ValueError, "part 'x' lists 'a' twice"),
        (lambda: BINARY.map(str, None), TypeError, "inverse must be a function"),
        (lambda: BINARY.filter(3), TypeError, "predicate must be a function"),
        (
            lambda: Family.of(range(5)).map(neg, lambda y: 1).index(-2),
            ValueError,
            "inverse gives 1, but f takes that to -1; .* inverse does not undo f",
        ),
        (
            lambda: Family.of(range(5)).map(neg, int).index(-2),
            ValueError,
            "inverse gives -2, which is not in Family.of",
        ),
        (lambda: trees(3).sample(10, replace=False), ValueError, "10 distinct objects .* has 9"),
    ],
)
def test_a_mistake_is_named(ask, error, message):
    with pytest.raises(error, match=message):
        ask()


@pytest.mark.parametrize("kind", [ValueError, TypeError, KeyError])
@pytest.mark.parametrize(
    "make",
    [
        lambda fail: Words("a", 1, step=fail),
        lambda fail: Words("a", 1, accept=fail),
        lambda fail: Words("a", 1).filter(fail),
        lambda fail: Words("a", 1).map(fail, tuple),
        lambda fail: CartesianProduct(Family.of("a").filter(fail))[:5],
    ],
)
@pytest.mark.parametrize(
    "ask", [list, lambda f: ("a",) in f, lambda f: f.index(("a",)), lambda f: f.to_rows([("a",)])]
)
def test_an_exception_in_a_users_function_arrives_as_it_is(kind, make, ask):
    error = kind("mine")

    def fail(*_):
        raise error

    with pytest.raises(kind) as caught:
        ask(make(fail))
    assert caught.value is error


@pytest.mark.parametrize("make", [Family.filter, lambda family, f: family.map(f, f)])
def test_a_stray_stop_iteration_does_not_end_a_listing_silently(make):
    with pytest.raises(RuntimeError, match="StopIteration"):
        list(iter(make(Family.of(range(1, 9)), lambda x: next(iter(range(x, 5))))))


@pytest.mark.parametrize(
    "family", [Family.of("abcd"), cs.Endofunctions(2), cs.Permutations(3).where(min, 1)[:4]]
)
@pytest.mark.parametrize("count", [2, 4])
def test_each_sequence_of_distinct_objects_is_sampled_equally_often(family, count):
    drawn = [tuple(family.sample(count, seed, replace=False)) for seed in range(1500)]
    check_uniform(drawn, list(permutations(family, count)))


def test_distinct_objects_are_sampled_at_any_size():
    assert len(set(cs.SetPartitions(5000).sample(3, seed=1, replace=False))) == 3
    assert len(set(cs.SetPartitions(50).sample(3, seed=1, replace=False))) == 3
    assert sorted(cs.RootedTrees(5).sample(625, seed=1, replace=False)) == sorted(brute.trees(5))


def test_combinations_go_to_hypothesis_and_to_other_processes():
    marked = CartesianProduct(trees(4), range(1, 5))
    assert find(objects(marked), lambda pair: pair[1] == 3) == ((0, 1, 1, 1), 3)
    with ProcessPoolExecutor(2) as pool:
        assert_bijection(marked_tree_to_endofunction, marked, cs.Endofunctions(4), executor=pool)
        union = DisjointUnion(marked, BINARY.map(as_text, BINARY.parse))
        assert distribution(union, itemgetter(0), executor=pool) == {0: 256, 1: 12}


def test_a_users_statistic_may_return_sets_but_an_integer_is_never_one():
    descent_set = statistics.Statistic(lambda p: {i for i in (1, 2) if p[i - 1] > p[i]})
    assert list(cs.Permutations(3).where(descent_set, {1, 2})) == [(3, 2, 1)]
    with pytest.raises(TypeError, match="len is an integer"):
        list(cs.SetPartitions(3).where(statistics.Statistic(len), {1, 2}))


def test_images_and_listed_objects_are_drawn_on_their_own_labels():
    listed = Family.of(list(cs.SetPartitions(3)))
    for family in (listed, Family.of(range(5)).map(listed.__getitem__, listed.index)):
        assert texts(draw_gallery(family, bare_axes(), captions=False)) == sorted("123" * 5)


def test_a_vectorised_check_takes_the_rows_of_combinations():
    words, pairs = Words("abc", 3, step=lambda *_: 0), CartesianProduct("xyz", Words("pqr", 2))
    assert check_bijection(lambda rows: rows[:, ::-1], words, pairs, vectorised=True)
    report = check_bijection(lambda rows: rows + 1, pairs, words, vectorised=True)
    assert report.counterexample.objects == (("x", ("p", "r")),)


def test_a_product_does_not_trust_an_object_that_skipped_its_check():
    pairs = cs.CartesianProduct(cs.RootedTrees(2), range(20))
    forged = unchecked(cs.RootedTree)((2, 1)), 0
    assert forged not in pairs
    with pytest.raises(ValueError, match=r"object 40, .* 1 → 2 → 1 is a cycle"):
        pairs.to_rows([*pairs, forged])


def test_many_images_become_rows_only_if_each_maps_back_to_itself():
    evens = cs.Family.of(range(20)).map(lambda x: 2 * x, lambda y: y // 2)
    assert evens.to_rows(range(0, 40, 2)).ravel().tolist() == list(range(20))
    with pytest.raises(ValueError, match=r"object 20, 5, .* f takes that to 4"):
        evens.to_rows([*range(0, 40, 2), 5])


def test_only_a_few_plain_items_are_light_enough_to_send_with_each_task():
    parts = [None, "a", (1, 2)], [[1]], [object()], list(range(5000))
    assert [cs.CartesianProduct(part).is_light for part in parts] == [True, False, False, False]


def test_a_users_class_is_not_taken_for_ours_by_its_name():
    class Choice:
        def __str__(self):
            return "not the repr"

    family = cs.Family.of([Choice()])
    assert family.object_type is object
    assert "not the repr" not in str(cs.verify.check_involution(id, family))


@pytest.mark.parametrize("combine", [DisjointUnion, CartesianProduct])
@pytest.mark.parametrize("collect", [list, iter])
@pytest.mark.parametrize("part", [cs.SetPartitions, range])
def test_one_list_of_families_is_one_part_with_a_warning(combine, collect, part):
    with pytest.warns(UserWarning, match=rf"write {combine.__name__}\(\*families\)") as caught:
        family = combine(collect(map(part, range(1, 5))))
    assert (len(family), [warning.filename for warning in caught]) == (4, [__file__])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("combine", [DisjointUnion, CartesianProduct])
def test_families_that_are_meant_as_items_give_no_warning(combine):
    families = [cs.SetPartitions(3), cs.SetPartitions(4)]
    given = [(Family.of(families),), (families, "ab"), ([],), (range(2**70),)]
    assert [combine(*parts).cardinality() for parts in given] == [2, 4, 0, 2**70]


@pytest.mark.parametrize("length", range(1, 12))
def test_a_last_part_near_the_most_that_is_kept_loses_no_item(length, lower):
    lower(room=60)  # seven items
    family, expected = CartesianProduct("ab", range(length)), list(product("ab", range(length)))
    assert [list(family.objects_from(start)) for start in (0, 1)] == [expected, expected[1:]]
