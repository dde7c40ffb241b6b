import copy
import pickle
from fractions import Fraction

import networkx as nx
import pytest

import combstruct as cs
from combstruct.specifications import Specification, Term


def test_a_term_shows_its_parts():
    term = Term.parse("Prod(Union[2](leaf[3]), Set(Z[4], Z[1]), tag, B(Z[2], Z[5], [7, null]))")
    union, pair, tag, block = term.children
    assert (term.name, term.labels, term.label, term.branch) == (
        "Prod",
        (1, 2, 3, 4, 5),
        None,
        None,
    )
    assert (union.name, union.branch, union.children) == ("Union", 2, (Term("leaf", label=3),))
    assert [(atom.name, atom.label, atom.children) for atom in pair.children] == [
        ("Z", 1, ()),
        ("Z", 4, ()),
    ]
    assert (tag, tag.labels, tag.structure) == (Term("tag"), (), None)
    assert block == Term("B", 2, 5, structure=(7, None))
    assert term == Term("Prod", Term("Union", *union.children, branch=2), pair, tag, block)


@pytest.mark.parametrize(
    ("given", "canonical"),
    [
        ("Set(Prod(Z[3],Z[2]), Prod(Z[4],Z[1]));", "Set(Prod(Z[4],Z[1]),Prod(Z[3],Z[2]))"),
        ("Cycle(Z[2],Z[1],Z[3])", "Cycle(Z[1],Z[3],Z[2])"),
        ("Sequence(Z[2],Z[1])", "Sequence(Z[2],Z[1])"),
        ("Prod(Set(),Sequence())", "Prod(Epsilon,Epsilon)"),
    ],
)
def test_a_term_is_put_in_canonical_form(given, canonical):
    assert str(Term.parse(given)) == canonical
    assert {Term.parse(given)} == {Term.parse(canonical)}


@pytest.mark.parametrize(
    ("text", "n", "printed"),
    [
        ("S = Union(Z, Z, Set(Z))", 1, "Union[1](Z[1]) Union[2](Z[1]) Set(Z[1])"),
        ("S = Union(Set(Z), Sequence(Z))", 0, "Union[1](Epsilon) Union[2](Epsilon)"),
        ("S = Union(Set(Z, card = 1), Set(Z, card > 1))", 1, "Set(Z[1])"),
        ("S = Union(Prod(Z, S), Prod(S, Z), Epsilon)", 1, "Prod(Z[1],Epsilon) Prod(Epsilon,Z[1])"),
        ("S = Union(a, b), a = Atom, b = Atom", 1, "a[1] b[1]"),
        (
            "S = Prod(e, e[1], a[1]), e = Atom, e[1] = Epsilon, a[1] = Atom",
            2,
            "Prod(e[1],e[1](),a[1][2]) Prod(e[2],e[1](),a[1][1])",
        ),
    ],
)
def test_a_branch_is_named_only_if_it_can_print_like_another(text, n, printed):
    family = Specification(text).family(n)
    assert list(map(str, family)) == printed.split()
    assert list(map(family.parse, printed.split())) == list(family)


@pytest.mark.parametrize(
    "component",
    [
        lambda size: ['"),(\n', None, -3, (1, ("é", None)), [2, [3]]],
        lambda size: range(10**5000, 10**5000 + 2),
        lambda size: [Fraction(1, 3), 2.5, frozenset([1]), True],
        Specification("T = Prod(Z, Set(T))").family,
    ],
    ids=["plain data", "huge integers", "other objects", "terms"],
)
def test_any_structure_reads_back(component):
    family = Specification("S = Set(B)", B=component).family(2)
    terms = list(family)
    assert [family.parse(str(term)) for term in terms] == terms
    assert len({str(term) for term in terms if "\n" not in str(term)}) == len(family)


def test_a_term_a_thousand_deep_needs_no_recursion():
    family = Specification("L = Union(Epsilon, Prod(Z, L))").family(1000)
    first, second = family[:2]
    assert str(first) == "".join(f"Prod(Z[{i}]," for i in range(1, 1001)) + "Epsilon" + ")" * 1000
    rank = family.cardinality() // 3
    term, after = family[rank : rank + 2]
    assert [family.index(each) for each in (second, term, after)] == [1, rank, rank + 1]
    copies = pickle.loads(pickle.dumps(term)), copy.deepcopy(term), family.parse(str(term))
    assert {term, *copies, Term("Prod", *term.children)} == {family[rank]}
    assert (first < term, first == second, repr(term)) == (True, False, f"Term.parse('{term}')")
    assert nx.dag_longest_path_length(family.sample(1, seed=0)[0].to_networkx()) == 1000


def test_a_term_is_a_tree_for_networkx():
    graph = Term.parse("Prod(a[2],Union[1](Set(Z[1],Z[3])),B(Z[4],5))").to_networkx()
    assert list(graph.edges) == [(0, 1), (0, 2), (0, 6), (2, 3), (3, 4), (3, 5), (6, 7)]
    labels = ["Prod", "a[2]", "Union[1]", "Set", "Z[1]", "Z[3]", "B 5", "Z[4]"]
    assert nx.get_node_attributes(graph, "label") == dict(enumerate(labels))
    assert nx.get_node_attributes(graph, "atom") == {1: 2, 4: 1, 5: 3, 7: 4}


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Term("Prod(Z[1])"), ValueError, "Term.parse reads"),
        (lambda: Term("Prod", "Z"), TypeError, "not a Term"),
        (lambda: Term("Prod", 0), ValueError, "at least 1"),
        (lambda: Term("a", 1, label=2), ValueError, "a label and nothing else"),
        (lambda: Term("Prod", 1, branch=2), ValueError, "only a Union"),
        (lambda: Term("B", structure=2), ValueError, "needs labels"),
        (lambda: Term("Set", 1, Term("Epsilon")), ValueError, "has no label"),
        (lambda: Term.parse("Prod(Z[1]"), ValueError, "column 10, but found the end"),
        (lambda: Term.parse("Z[1])"), ValueError, "expected the end"),
        (lambda: Term.parse("B(Z[1],[1,)"), ValueError, "column 8 is not JSON"),
        (lambda: Term.parse("B(Z[1],[1.5])"), ValueError, "only integers, strings"),
        (lambda: Term.parse("B(Z[1]," + "[" * 10**4), cs.LimitError, "levels of brackets"),
        (lambda: setattr(Term("e"), "name", "f"), AttributeError, "immutable"),
    ],
)
def test_a_bad_term_is_refused_with_the_reason(call, error, message):
    with pytest.raises(error, match=message):
        call()
