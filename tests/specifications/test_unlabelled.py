"""Rules without labels."""

import pickle
from collections import Counter
from itertools import combinations, product
from math import comb, gcd

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from sympy import partition

from combstruct import LimitError
from combstruct.orders.unlabelled.cycles import Cycle
from combstruct.specifications import Specification, Term
from tests.families.contract import contract
from tests.specifications.derivations import grammars_of, text_of

TREES = "T = Prod(Z, Set(T))"
NECKLACES = "N = Cycle(Union(a, b)), a = Atom, b = Atom"
DISTINCT_PARTS = "P = PowerSet(Part), Part = Sequence(Z, 1 <= card)"


def unlabelled(text):
    return Specification(text, labelled=False)


test_protocol = contract(
    *(unlabelled(text).family(n) for text in (TREES, NECKLACES, DISTINCT_PARTS) for n in (0, 6)),
    unlabelled("S = Cycle(Union(Z, Prod(Z, Z), Z), 2 <= card <= 4)").family(6),
    unlabelled("S = Set(Union(Z, Z, Prod(Z, Z)), card = 4)").family(6),
    unlabelled("I = Prod(Z, PowerSet(I))").family(9),
    large=[unlabelled(TREES).family(40), unlabelled(NECKLACES).family(14)],
)


def derivations(rules, n):
    """Return the objects of A of size n, by applying the rules until they give nothing new.

    An object is its term and the branches that it took.
    """
    known = {}
    for size in range(n + 1):
        while True:
            found = {(name, size): _objects(rules[name], size, known) for name in rules}
            if found.items() <= known.items():
                break
            known |= found
    return known["A", n]


def _objects(expression, n, known):
    match expression:
        case "Z" | "a" | "Epsilon" | "e":
            return {(Term(expression), "")} if n == (expression in "Za") else set()
        case ("Union", parts):
            return {
                (term, f"{branch}({taken})")
                for branch, part in enumerate(parts)
                for term, taken in _objects(part, n, known)
            }
        case ("Prod", parts):
            words = _words(parts, range(n + 1), n, known)
            return {_joined("Prod", word) for word in words}
        case (kind, part, fewest, most):
            lengths = range(max(fewest, kind == "Cycle"), min(n, most or n) + 1)
            words = (w for k in lengths for w in _words([part] * k, range(1, n + 1), n, known))
            return {_joined(kind, w) for w in words if kind != "PowerSet" or len({*w}) == len(w)}
    return known.get((expression, n), set())


def _words(parts, allowed, n, known):
    objects = [{size: _objects(part, size, known) for size in allowed} for part in parts]
    for sizes in product(allowed, repeat=len(parts)):
        if sum(sizes) == n:
            yield from product(*(each[size] for each, size in zip(objects, sizes, strict=True)))


def _joined(kind, word):
    if kind == "Cycle":
        word = min(word[at:] + word[:at] for at in range(len(word)))
    elif kind.endswith("Set"):
        word = sorted(word)
    return Term(kind, *(term for term, _ in word)), ",".join(taken for _, taken in word)


def without_branches(term):
    if term.branch is not None:
        return without_branches(term.children[0])
    return Term(term.name, *map(without_branches, term.children))


@given(grammars_of("Set", "PowerSet", "Sequence", "Cycle"), st.integers(0, 4))
def test_any_grammar_lists_and_ranks_what_its_rules_derive(rules, n):
    try:
        family = unlabelled(text_of(rules)).family(n, "A")
    except ValueError:
        assume(False)
    assume(family.cardinality() <= 300)
    terms = list(iter(family))
    assert Counter(map(without_branches, terms)) == Counter(t for t, _ in derivations(rules, n))
    assert [family.index(family.parse(str(term))) for term in terms] == [*range(len(family))]
    assert not terms or {*family.sample(5, seed=n)} <= {*terms}


@pytest.mark.parametrize("kind", ["Set", "PowerSet", "Sequence", "Cycle"])
@pytest.mark.parametrize(("fewest", "most"), [(3, 4), (2, 3)])
def test_bounds_on_card_hold_among_parts_of_many_sizes(kind, fewest, most):
    rules = {"A": (kind, "B", fewest, most), "B": ("Union", ["a", "Z", ("Prod", ["Z", "B"])])}
    listed = Counter(iter(unlabelled(text_of(rules)).family(7)))
    assert listed == Counter(term for term, _ in derivations(rules, 7))


def _distinct_parts(n):
    counts = [1] + [0] * n
    for part in range(1, n + 1):
        counts = [count + (at >= part and counts[at - part]) for at, count in enumerate(counts)]
    return counts[n]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("B = Union(Z, Prod(B, B))", comb(598, 299) // 300),
        ("C = Sequence(Sequence(Z, 1 <= card))", 2**299),
        ("P = Set(Sequence(Z, 1 <= card))", partition(300)),
        (DISTINCT_PARTS, _distinct_parts(300)),
        (NECKLACES, sum(2 ** gcd(turn, 300) for turn in range(300)) // 300),
    ],
    ids=["Prod", "Sequence", "Set", "PowerSet", "Cycle"],
)
def test_every_constructor_reaches_size_300(text, count):
    family = unlabelled(text).family(300)
    (term,) = family.sample(1, seed=3)
    assert (family.cardinality(), term in family) == (count, True)
    assert "Cycle" in text or family[family.index(term)] == term


def test_a_large_cycle_is_refused_before_those_inside_it_are_listed(monkeypatch):
    family = unlabelled("T = Union(Z, Cycle(T, 2 <= card))").family(60)
    (term,) = family.sample(1, seed=1)
    monkeypatch.delattr(Cycle, "necklaces_from")
    with pytest.raises(LimitError, match="listing the cycles"):
        family.index(term)


def test_a_deep_term_needs_no_recursion():
    family = unlabelled("A = Union(Epsilon, Prod(Z, A))").family(3000)
    assert (family.sample(1), family.index(family[0])) == (list(family), 0)


def test_a_distribution_counts_the_marked_rule_in_each_term():
    parts = [c for k in range(5) for c in combinations(range(1, 13), k) if sum(c) == 12]
    assert unlabelled(DISTINCT_PARTS).distribution(12, "Part") == Counter(map(len, parts))
    words = {min(w[at:] + w[:at] for at in range(6)) for w in product("ab", repeat=6)}
    assert unlabelled(NECKLACES).distribution(6, "a") == Counter(w.count("a") for w in words)
    trees = unlabelled("T = Union(Leaf, Prod(Z, Set(T, 1 <= card))), Leaf = Z")
    assert trees.distribution(6, "Leaf") == {1: 1, 2: 6, 3: 8, 4: 4, 5: 1}  # A055277


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("[S, {S = Set(Cycle(Z))}, unlabelled]", 11),
        ("[S, {S = Set(Cycle(Z))}, unlabeled]", 11),
        ("spec := [S, {S = Set(Cycle(Z))}];", 11),
        ("[S, {S = Set(Cycle(Z))}, labelled]", 720),
        ("{S = Set(Cycle(Z))}", 720),
    ],
)
def test_the_text_says_whether_there_are_labels_as_it_does_in_maple(text, count):
    spec = Specification(text)
    assert (spec.counts(6)[6], spec.labelled) == (count, count == 720)
    assert pickle.loads(pickle.dumps(spec)).counts(6)[6] == count


def test_the_same_rules_with_and_without_labels_differ():
    assert unlabelled(TREES) != Specification(TREES)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("PowerSet(Sequence(Z[1],Z[2]))", "it has labels"),
        ("PowerSet(Sequence(Z),Sequence(Z))", "an element twice"),
        ("PowerSet(Sequence(Z))", "it has 1 atom"),
    ],
)
def test_an_error_says_why_a_term_is_no_member(text, reason):
    with pytest.raises(ValueError, match=reason):
        unlabelled(DISTINCT_PARTS).family(2).parse(text)
