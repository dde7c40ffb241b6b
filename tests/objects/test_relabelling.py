import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy.combinatorics import Permutation as Peer

import combstruct as cs
from combstruct.specifications import Specification, Term
from combstruct.strategies import objects

permutations = objects(cs.Permutations(6))


def peer(p):
    return Peer([image - 1 for image in p])


@pytest.mark.parametrize(
    "family", [cs.RootedTrees, cs.UnrootedTrees, cs.Endofunctions, cs.Permutations]
)
@given(data=st.data(), p=permutations)
def test_relabelling_renames_the_ends_of_each_edge(family, data, p):
    x, mapping = data.draw(objects(family(6))), dict(enumerate(p, 1))
    expected = nx.relabel_nodes(x.to_networkx(), mapping)
    assert x.relabel(p).to_networkx().edges == expected.edges
    assert x.relabel(p) == x.relabel(mapping) == family(6).member(x.relabel(list(p)))
    assert type(x.relabel(p)) is type(x)


@pytest.mark.parametrize(
    ("x", "mapping", "text"),
    [
        (cs.SetPartition([[1, 3], [2]]), {1: 2, 2: 1}, "1|2,3"),
        (cs.SetPartition([["a", "b"], ["c"]]), {"a": "c", "c": "a"}, "a|b,c"),
        (cs.SetPartition([["a"], ["b", "c"]], ground="cba"), {"a": "c", "c": "a"}, "c|b,a"),
        (cs.OrderedSetPartition([[3], [1, 2]]), (3, 1, 2), "2|1,3"),
        (cs.MultisetPartition([[1, 1], [2]]), (2, 1), "1|2,2"),
        (cs.EndofunctionBlock(((2, 4, 7), (2, 2))), {2: 4, 4: 2}, "2:2,4:2,7"),
        (cs.BlockSet([((1, 3), (1,)), ((2,), ())]), (2, 1, 3), "1|2:2,3"),
        (cs.CyclicAssembly([((1,), ()), ((2,), ()), ((3,), ())]), (2, 1, 3), "(1|3|2)"),
        (Term("Prod", 2, Term("Set", 3, 1)), (3, 1, 2), "Prod(Z[1],Set(Z[2],Z[3]))"),
    ],
)
def test_a_relabelled_object_is_in_canonical_form(x, mapping, text):
    assert str(x.relabel(mapping)) == text


@given(permutations)
def test_relabelling_permutes_the_terms_of_a_specification(p):
    terms = Specification("A = Set(Cycle(Z))").family(6)[::37]
    assert all(term.relabel(p).relabel(p.inverse()) == term for term in terms)


@given(permutations, permutations)
def test_the_group_operations_are_those_of_sympy(p, q):
    assert peer(p.compose(q)) == peer(q) * peer(p)
    assert peer(p.inverse()) == ~peer(p)
    assert list(p.cycle_type) == sorted(map(len, peer(p).full_cyclic_form), reverse=True)
    assert cs.Permutation.from_cycles([[x + 1 for x in c] for c in peer(p).cyclic_form], 6) == p
    assert p.relabel(q) == q.compose(p).compose(q.inverse())


def test_only_permutations_compose_to_a_permutation():
    p, f = cs.Permutation((2, 3, 1)), cs.Endofunction((1, 1, 2))
    assert [repr(each) for each in (p.compose([2, 1, 3]), p.compose(f), f.compose(p))] == [
        "Permutation((3, 2, 1))",
        "Endofunction((2, 2, 3))",
        "Endofunction((1, 2, 1))",
    ]
    assert cs.Permutation.from_cycles([]) == ()
    assert cs.Permutation.from_cycles({(4, 2)}) == (1, 4, 3, 2)


TREE = cs.RootedTree((0, 1, 1))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: TREE.relabel({1: 2}), "1 and 2 would both become 2"),
        (lambda: TREE.relabel({1: 4, 4: 1}), "4 is not one of the labels"),
        (lambda: TREE.relabel((0, 1, 2)), "0 is not one of the labels"),
        (lambda: TREE.relabel(cs.Permutation((2, 1))), "has 2 labels, but the object has 3"),
        (lambda: cs.BlockSet([((1, 2), (1,))]).relabel((2, 1)), "head of 1:1,2 would not stay"),
        (lambda: Term("B", 1, 2, structure="x").relabel((2, 1)), "order of the labels in B"),
        (lambda: cs.Permutation((1,)).compose((1, 2)), "on 1 label with one on 2"),
        (lambda: cs.Permutation.from_cycles([(1, 2), (2, 3)]), "2 appears twice"),
        (lambda: cs.Permutation.from_cycles([(0, 1)]), "labels start at 1"),
        (lambda: cs.Permutation.from_cycles([(1, 5)], 4), "5 is outside 1..4"),
        (lambda: cs.Permutation.from_cycles([(1, 10**12)]), "too large"),
    ],
)
def test_a_bad_argument_is_refused_with_the_reason(call, words):
    with pytest.raises(ValueError, match=words):
        call()
