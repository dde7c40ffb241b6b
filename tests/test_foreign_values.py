"""Another library's value is read for what it means, or refused, at every entrance."""

from collections import Counter
from decimal import Decimal
from fractions import Fraction
from io import BytesIO, StringIO
from math import comb, factorial

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy
from flint import fmpq, fmpz
from matplotlib.figure import Figure

import combstruct as cs
from combstruct import statistics
from combstruct.drawing import draw_distribution, layout
from combstruct.formats import write_triangle
from combstruct.recurrences import Recurrence, guess
from combstruct.statistics import Statistic
from combstruct.verify import check_bijection, compare_distributions, distribution
from tests.foreign import SageRational
from tests.verify.spellings import refill

PASCAL = [[comb(n, k) for k in range(n + 1)] for n in range(8)]
FRAME = pd.DataFrame([dict(enumerate(row)) for row in PASCAL])
PASCALS_RULE = Recurrence("T(n,k) = T(n-1,k-1) + T(n-1,k)")
WHOLE = [Fraction, float, fmpz, fmpq, Decimal, np.uint8, np.float32, sympy.Integer]
WHOLE += [lambda n: SageRational(n, 1)]


@pytest.mark.parametrize(
    "family",
    [
        cs.Endofunctions(3),
        cs.Permutations(3),
        cs.ParkingFunctions(3),
        cs.RootedTrees(3),
        cs.Forests(3),
        cs.UnrootedTrees(4),
        cs.SetPartitions("cab"),
        cs.ComtetPartitions(3, 1),
        cs.OrderedSetPartitions(3),
        cs.MultisetPartitions("aab"),
        cs.EndofunctionBlocks(3),
        cs.BlockSets(3),
        cs.CyclicAssemblies(3),
    ],
    ids=repr,
)
def test_the_graph_of_an_object_is_that_object(family):
    named = [each for each in statistics.catalogue().values() if each.applies_to(type(family[0]))]
    for rank, obj in enumerate(family):
        graph = obj.to_networkx()
        assert (type(obj)(graph), family.index(graph)) == (type(obj)(obj), rank)
        if type(obj) not in (cs.EndofunctionBlock, cs.Forest):
            assert [each(graph) for each in named] == [each(obj) for each in named]
    assert check_bijection(lambda obj: obj.to_networkx(), family, family)
    assert check_bijection(lambda obj: obj.to_networkx(), family, list(family))


def test_a_graph_on_other_nodes_is_no_member():
    with pytest.raises(ValueError, match=r"nodes are \[0, 1, 2\], and not 1..3.*from_networkx"):
        cs.UnrootedTree(nx.path_graph(3))
    graphs = cs.UnrootedTrees(3).map(cs.UnrootedTree.to_networkx, cs.UnrootedTree.from_networkx)
    assert nx.path_graph([1, 2, 3]) in graphs
    assert nx.path_graph(3) not in graphs


def test_a_graph_is_not_read_as_its_nodes():
    graph = nx.path_graph([2, 1])
    for family in cs.Words((1, 2), 2), cs.IntegerPartitions(3), cs.Permutations(2):
        assert graph not in family
    assert nx.Graph([((1,), (2,))]) not in cs.SetPartitions(2)
    with pytest.raises(ValueError, match="is not a row"):
        cs.Permutations(2).from_rows([graph])


def test_the_edges_and_the_blocks_of_a_graph_must_agree():
    joined, cut = (cs.SetPartition([[1, 2], [3]]).to_networkx() for _ in range(2))
    joined.add_edge(2, 3)
    cut.remove_edge(1, 2)
    headed = cs.BlockSets(2, 1)[0].to_networkx()
    headed.add_edge(2, 1)
    for kind, graph, cause in [
        (cs.SetPartition, joined, "joins two blocks"),
        (cs.SetPartition, cut, "no path joins 1 to 2"),
        (cs.BlockSet, headed, "2 is the head"),
    ]:
        with pytest.raises(ValueError, match=cause):
            kind(graph)


def test_a_spanning_tree_is_matched_by_the_names_of_its_nodes():
    graph = nx.Graph([(1, 3), (3, 2), (2, 4), (4, 1)])
    family = cs.SpanningTrees(graph)
    assert nx.minimum_spanning_tree(graph) in family
    assert sorted(map(family.index, nx.SpanningTreeIterator(graph))) == [0, 1, 2, 3]
    assert nx.path_graph([1, 2, 3, 4]) not in family
    assert nx.path_graph("abcd") not in family


@pytest.mark.parametrize("kind", [dict, pd.Series])
def test_a_mapping_is_a_function_of_its_keys(kind):
    f = kind({3: 1, 1: 2, 2: 2})
    assert cs.Endofunction(f) == cs.Endofunctions(3).member(f) == (2, 2, 1)
    assert (statistics.fixed_points(f), statistics.descents(f)) == (1, 1)
    assert statistics.leaves(kind({2: 0, 1: 2, 3: 1})) == 1
    tree = cs.RootedTree((0, 1, 1))
    assert tree.relabel(kind({3: 3, 2: 1, 1: 2})) == (2, 0, 2)
    assert tree.to_networkx(kind({3: "c", 2: "b", 1: "a"})).graph["root"] == "a"
    assert layout(f) == layout(cs.Endofunction(f))


def test_a_mapping_needs_every_label_and_a_plain_series_none():
    with pytest.raises(ValueError, match=r"keys are \[0, 1\], and not 1..2"):
        cs.Endofunction({0: 1, 1: 2})
    assert cs.Endofunction(pd.Series([2, 1])) == (2, 1)


@pytest.mark.parametrize(
    "entrance",
    [
        cs.Permutation,
        cs.Family.of,
        statistics.descents,
        layout,
        lambda frame: distribution(frame, abs),
        lambda frame: check_bijection(abs, frame, [1, 2]),
        lambda frame: compare_distributions(frame, [1]),
        lambda frame: cs.SetPartitions(2, apart=frame),
        cs.Permutations(2).to_rows,
    ],
)
def test_a_data_frame_is_not_read_as_its_column_labels(entrance):
    with pytest.raises(TypeError, match="cannot be a data frame"):
        entrance(pd.DataFrame([[2, 1], [1, 2]], columns=[1, 2]))


def written(rows, format="csv", **options):
    write_triangle(rows, file := BytesIO(), format, **options)
    return file.getvalue().decode()


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.astype("Int64"),
        FRAME.iloc[::-1, ::-1],
        pd.read_csv(StringIO(written(PASCAL))),
    ],
)
def test_a_data_frame_is_a_triangle(frame):
    assert guess(frame) == PASCALS_RULE
    assert written(frame) == written(PASCAL)


def test_labels_say_where_the_data_starts():
    terms = {n: factorial(n) for n in range(3, 15)}
    rule = Recurrence("a(n) = n*a(n-1)")
    for data in terms, pd.Series(terms), pd.Series(terms)[::-1], pd.DataFrame({"a": terms}):
        assert guess(data) == rule
    assert guess(pd.Series(list(terms.values()), range(2, 14)), first=3) == rule
    assert guess(terms).check(pd.Series(terms).iloc[4:])
    shifted = pd.DataFrame(FRAME.to_numpy(), range(2, 10), range(1, 9))
    assert written(shifted) == written(PASCAL, first=(2, 1))
    assert Recurrence("T(n,k) = k*T(n-1,k)").check(pd.DataFrame([[1, 1], [1, 2]], None, [1, 2]))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (pd.Series([1, 2, 4], [0, 1, 3]), "row 2 is missing"),
        (pd.Series([1, 2, 4], [0, 1, 1]), "the label 1 twice"),
        (pd.Series([1, None, 4]), "n = 1 must be an integer"),
        (pd.DataFrame([[1, None], [1, 2**60 + 1]]), "row 1 must be an integer"),
        (pd.DataFrame({"size": [1, 2], "count": [1, 3]}), "not values of k"),
        (nx.path_graph(20), "not a graph"),
        ([nx.path_graph(2), nx.path_graph(3)], "not a graph"),
    ],
)
def test_data_that_cannot_be_read_exactly_is_refused(data, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        guess(data)


def test_a_generator_of_rows_may_reuse_one_list():
    reused = []
    assert guess(refill(reused, row) for row in PASCAL) == PASCALS_RULE


def test_each_count_of_a_series_stands_under_its_value():
    rows = [pd.Series(list(map(len, cs.SetPartitions(n)))).value_counts() for n in range(7)]
    assert written(rows[:5]).splitlines()[1::4] == ["0,1,0,0,0,0", "4,0,1,7,6,1"]
    assert guess(rows) == Recurrence("T(n,k) = T(n-1,k-1) + k*T(n-1,k)")


def test_the_values_of_a_vectorised_statistic_need_no_order():
    def descents(p):
        return frozenset(i for i in range(1, 4) if p[i - 1] > p[i])

    family = cs.Permutations(4)
    assert distribution(family, Statistic(descents), vectorised=True) == Counter(
        map(descents, family)
    )


@pytest.mark.parametrize(
    "values", [[2**63 + 2, 2**63 + 3, 0], ["1", 1, 2], [0.5, 2**53 + 1, 2**53], [(1,), (1, 2), ()]]
)
def test_vectorised_values_stay_as_they_were_returned(values):
    def on_rows(rows):
        return [values[first - 1] for first in rows[:, 0]]

    family = cs.Permutations(3)
    named = Statistic(lambda p: values[p[0] - 1], rows=on_rows)
    expected = dict.fromkeys(values, 2)
    assert distribution(family, on_rows, vectorised=True) == distribution(family, named) == expected
    claim = {"statistics": {on_rows: on_rows}, "vectorised": True}
    assert check_bijection(lambda rows: rows, family, family, **claim)
    for swap in [0, 2, 1, 3], [0, 1, 3, 2]:
        assert not check_bijection(np.array(swap).__getitem__, family, family, **claim)


def test_a_large_integer_is_not_rounded_to_equal_a_float():
    family = cs.Permutations(2)
    claim = {lambda rows: np.full(len(rows), 2**53 + 1): lambda rows: np.full(len(rows), 2.0**53)}
    assert not check_bijection(np.copy, family, family, statistics=claim, vectorised=True)
    claim = {lambda p: np.int64(2**53 + 1): lambda p: 2.0**53}
    assert not check_bijection(tuple, family, family, statistics=claim)


def test_two_series_are_compared_by_their_labels():
    def counts(word):
        return pd.Series(word).value_counts()

    words, claim = cs.Words((0, 1), 3), {counts: counts}
    assert check_bijection(reversed, words, words, statistics=claim)
    assert not check_bijection(lambda word: [1 - x for x in word], words, words, statistics=claim)


@pytest.mark.parametrize("number", WHOLE)
def test_where_takes_any_kind_of_number(number):
    family = cs.SetPartitions(4)
    assert len(family.where(lambda p: number(len(p)), range(3))) == 8
    assert len(family.where(lambda p: number(len(p)), 2)) == 7
    assert len(family.where(statistics.blocks, number(2))) == 7


def test_where_finds_no_fraction_in_a_range():
    halves = Statistic(lambda p: len(p) / 2, rows=lambda rows: (rows.max(axis=1) + 1) / 2)
    for half in halves, lambda p: fmpq(len(p), 2):
        assert len(cs.SetPartitions(4).where(half, range(10**30))) == 7 + 1


@pytest.mark.parametrize("kind", [list, iter, np.array])
def test_where_compares_as_a_distribution_counts(kind):
    def sizes(p):
        return kind([len(block) for block in p])

    family = cs.SetPartitions(4)
    assert len(family.where(sizes, (2, 2))) == distribution(family, sizes)[2, 2] == 3


@pytest.mark.parametrize(
    ("statistic", "mean"),
    [
        (lambda n: np.bool_(n), Fraction(2, 3)),
        (lambda n: SageRational(n, 2), Fraction(1, 2)),
        (lambda n: fmpq(n, 2), Fraction(1, 2)),
        (lambda n: sympy.Rational(n, 2), Fraction(1, 2)),
    ],
)
def test_any_exact_numbers_have_a_mean(statistic, mean):
    assert distribution(range(3), statistic).mean == mean


def test_two_libraries_spell_one_distribution():
    assert compare_distributions({fmpq(1, 2): fmpz(3)}, {Fraction(1, 2): 3})


@pytest.mark.parametrize(
    "counts",
    [
        dict.fromkeys(np.array([0, 1, 5]), 1),
        dict.fromkeys(map(fmpz, [0, 1, 5]), 1),
        dict.fromkeys([0.0, 1.0, 5.0], 1),
        pd.Series([5, 5, 0, 1]).value_counts(),
        pd.DataFrame([[1, 2, 3]], columns=[0, 1, 5]),
    ],
)
def test_bars_stand_at_their_values(counts):
    ax = draw_distribution(counts, Figure().add_subplot())
    assert sorted(round(bar.get_center()[0]) for bar in ax.patches) == [0, 1, 5]


def test_a_series_of_degrees_is_read_by_its_vertices():
    ends = pd.Series([1, 2, 2, 3, 2, 4]).value_counts()
    assert cs.UnrootedTrees(4, degrees=ends).degrees == (1, 3, 1, 1)
    assert cs.UnrootedTrees(4, degrees=pd.Series([3, 1, 1, 1])).degrees == (3, 1, 1, 1)


def test_counts_that_are_taken_for_items_get_a_warning():
    counts = pd.Series(list("aab")).value_counts()
    with pytest.warns(UserWarning, match="give its to_dict"):
        cs.MultisetPartitions(counts)
    assert cs.MultisetPartitions(counts.to_dict()) == cs.MultisetPartitions("aab")
