import pickle
from functools import partial
from math import comb, factorial
from operator import attrgetter

import pytest
from hypothesis import assume, example, given, settings
from sympy import bell, subfactorial
from sympy.functions.combinatorial.numbers import stirling

import combstruct as cs
from combstruct import limits
from combstruct.specifications import Specification, Term
from combstruct.verify import check_bijection
from tests.families.contract import check_uniform, contract
from tests.specifications.derivations import derivations, grammars, text_of

TREES = Specification("{T = Prod(Z, Set(T))}")
BINARY = Specification("{B = Union(Z, Prod(B, B))}")
PARTITIONS = Specification("{S = Set(Set(Z, 1 <= card))}")
CYCLES = Specification("{A = Cycle(B)}", B=cs.EndofunctionBlocks)
MIXED = Specification(
    "{S = Prod(Union(Epsilon, Z, Z), Sequence(C, card <= 2), Set(Z)),"
    " C = Cycle(Union(Z, Set(Z, card = 2)))}"
)


def even_only(size):
    return "" if size % 2 else "ab"


def graphs(size):
    return range(2 ** comb(size, 2))


test_protocol = contract(
    TREES.family(0),
    TREES.family(3),
    BINARY.family(3),
    PARTITIONS.family(0),
    PARTITIONS.family(4),
    CYCLES.family(3),
    MIXED.family(2),
    Specification("{S = Set(P)}", P=partial(cs.SetPartitions, k=2)).family(4),
    large=[TREES.family(40), BINARY.family(70), CYCLES.family(30), MIXED.family(35)],
)


def as_maple_prints(term):
    if term.branch:
        return as_maple_prints(term.children[0])
    inner = ",".join(map(as_maple_prints, term.children))
    return f"{term.name}({inner})" if inner else str(term)


@settings(max_examples=100)
@given(grammars)
@example({"A": ("Union", [("Union", ["Z", "Z"]), "Z", "B"]), "B": ("Prod", ["A", "e", "A"])})
@example(
    {"A": ("Union", [("Set", "Z", 0, 2), ("Sequence", "B", 0, None)]), "B": ("Cycle", "a", 0, 2)}
)
@example({"A": ("Prod", ["B", "Z", "B"]), "B": ("Sequence", "A", 0, 2)})
def test_any_grammar_lists_counts_and_ranks_what_its_rules_derive(rules):
    try:
        spec = Specification(text_of(rules))
    except ValueError:
        assume(False)
    assume(max(spec.counts(3, name)[n] for name in rules for n in range(4)) <= 300)
    for n in range(4):
        family, expected = spec.family(n, "A"), sorted(text for text, _ in derivations(rules, n))
        terms = list(iter(family))
        assert sorted(map(as_maple_prints, terms)) == expected
        assert (family.cardinality(), bool(family)) == (len(expected), bool(expected))
        assert [family[rank] for rank in range(len(terms))] == terms
        assert [family.index(family.parse(str(term))) for term in terms] == [*range(len(terms))]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("T = Prod(Z, Set(T))", lambda n: n ** (n - 1)),
        ("F = Set(Cycle(T)), T = Prod(Z, Set(T))", lambda n: n**n),
        ("S = Set(Set(Z, 1 <= card))", bell),
        ("S = Set(Set(Z, card > 0), card = 7)", lambda n: stirling(n, 7)),
        ("S = Cycle(Cycle(Z), card = 3)", lambda n: 2 * stirling(n, 3, kind=1)),
        ("D = Set(Cycle(Z, 2 <= card))", subfactorial),
        ("B = Union(Z, Prod(B, B))", lambda n: factorial(n - 1) * comb(2 * n - 2, n - 1)),
        ("B = Union(Z, Prod(Z, B, B))", lambda n: n % 2 * factorial(n) * comb(n, n // 2) // n),
        ("W = Prod(A[1], A[1], A[2]), A[1] = Set(Z), A[2] = A[1]", lambda n: 3**n),
        ("S = Set(Z, card <= 1000000000000000000000000)", lambda n: 1),
        ("S = Set(Z, card >= 1000000000000000000000000)", lambda n: 0),
        ("A = Prod(Z, A)", lambda n: 0),
    ],
)
def test_classical_counts(text, count):
    spec = Specification(text)
    assert spec.counts(5)[1:] == list(map(count, range(1, 6)))
    assert spec.counts(45)[1:] == list(map(count, range(1, 46)))


@pytest.mark.parametrize("arrangement", ["set", "cycle", "sequence"])
@pytest.mark.parametrize(("n", "component", "k"), [(5, cs.RootedTrees, None), (6, even_only, 2)])
def test_one_construction_has_the_order_of_assemblies(arrangement, n, component, k):
    bound = f", card = {k}" if k else ""
    spec = Specification(f"A = {arrangement.title()}(B{bound})", B=component)
    parts = attrgetter("labels", "structure")
    listed = [tuple(map(parts, term.children)) for term in spec.family(n)]
    assert listed == list(cs.Assemblies(n, component, k, arrangement=arrangement))


@pytest.mark.parametrize(
    "family",
    [
        TREES.family(6),
        PARTITIONS.family(8),
        BINARY.family(5),
        CYCLES.family(6),
        MIXED.family(5),
        Specification("S = Prod(Z, T, Z, Set(Z, card <= 1)), T = Prod(Z, Set(T))").family(7),
        Specification("S = Prod(Set(Z), Sequence(Z, card = 2))").family(40),
        Specification("S = Prod(Sequence(Z, card = 6), Union(Z, Z))").family(7),
    ],
    ids=lambda family: repr(family)[:60],
)
def test_a_listing_too_long_for_one_pool_follows_the_ranks(family):
    terms = list(iter(family))
    assert len(set(terms)) == len(terms) == family.cardinality()
    for rank in range(1, len(terms), len(terms) // 12 + 1):
        assert (family[rank], family.index(terms[rank])) == (terms[rank], rank)
        assert list(family[rank : rank + 700]) == terms[rank : rank + 700]


@pytest.mark.parametrize("text", ["S = Cycle(Set(Z, 1 <= card))", "S = Set(Cycle(Z))"])
def test_samples_with_blocks_of_mixed_sizes_are_uniform(text):
    family = Specification(text).family(4)
    check_uniform(family.sample(60 * len(family), seed=3), list(family))


def test_the_paper_reads_a_tree_as_a_cycle_of_blocks():
    def to_assembly(term):
        return [(block.labels, block.structure[1]) for block in term.children]

    assert check_bijection(to_assembly, CYCLES.family(4), cs.CyclicAssemblies(4))


def test_a_long_chain_of_rules_needs_no_recursion():
    rules = [f"A[{i}] = Prod(A[{i + 1}])" for i in range(1200)]
    family = Specification(", ".join([*rules, "A[1200] = Sequence(Z)"])).family(2)
    ends = [str(term).removeprefix("Prod(" * 1200).rstrip(")") for term in family]
    assert ends == ["Sequence(Z[1],Z[2]", "Sequence(Z[2],Z[1]"]


def test_the_first_terms_need_no_counts():
    family = Specification("B = Union(Z, Prod(B, B))").family(1000)
    with limits.override(steps=10**8):
        first = list(family[:4])
        assert (family[3], next(family.objects_from(2))) == (first[3], first[2])
        assert len(set(first)) == 4
        with pytest.raises(cs.LimitError):
            family.cardinality()


@pytest.mark.parametrize(
    "request_",
    [
        lambda: TREES.counts(10**5),
        lambda: TREES.counts(10**30),
        lambda: TREES.family(10**6).cardinality(),
        lambda: TREES.family(10**6).sample(1),
        lambda: TREES.family(10**6).split(2),
        lambda: TREES.family(10**12)[0],
        lambda: Specification("A = Set(G)", G=graphs).counts(20_000),
        lambda: Specification("A = Set(G)", G=lambda size: range(2**10**7)).counts(1000),
    ],
)
def test_a_huge_request_is_refused(request_):
    with pytest.raises(cs.LimitError):
        request_()


def test_counting_goes_on_rightly_after_an_interruption():
    interruptions = [KeyboardInterrupt]

    def one(size):
        if size == 4 and interruptions:
            raise interruptions.pop()
        return [None]

    spec = Specification("S = Prod(Set(Z), Set(B))", B=one)
    with pytest.raises(KeyboardInterrupt):
        spec.counts(9)
    assert spec.counts(9) == [bell(n + 1) for n in range(10)]


def test_a_specification_is_its_words_and_components():
    assert (
        TREES == Specification("{T=Prod(Z,Set(T))}  # Cayley") == pickle.loads(pickle.dumps(TREES))
    )
    assert TREES.family(3) == TREES.family(3, "T") != TREES.family(4)
    assert CYCLES not in (TREES, Specification("{A = Cycle(B)}", B=cs.RootedTrees))
    assert repr(CYCLES.family(2)) == (
        "Specification('{A = Cycle(B)}', B=EndofunctionBlocks).family(2, 'A')"
    )


@pytest.mark.parametrize(
    ("family", "text", "reason"),
    [
        (TREES.family(2), "Prod(Z[1],Epsilon)", "it has 1 label$"),
        (BINARY.family(2), "Prod(Z[1],Z[1])", "the label 1 appears twice"),
        (BINARY.family(3), "Prod(Z[1],Z[2],Z[3])", "no rule gives its Prod that starts with"),
        (BINARY.family(2), "Prod(Z[1],a[2])", "no rule gives its a that starts with the label 2"),
        (BINARY.family(1), "Union[1](Z[1])", "no rule gives its Union"),
        (TREES.family(1), "Set(Prod(Z[1],Epsilon))", "the rule for T does not give it"),
        (TREES.family(2), "Prod(Z[1],Epsilon(Prod(Z[2],Epsilon)))", "no rule gives its Epsilon"),
        (PARTITIONS.family(1), "Set(Sequence(Z[1]))", "no rule gives its Sequence"),
        (MIXED.family(1), "Prod(Z[1],Epsilon,Epsilon)", "no rule gives its Prod"),
        (MIXED.family(1), "Prod(Union[4](Z[1]),Epsilon,Epsilon)", "no rule gives its Union"),
        (CYCLES.family(2), "Cycle(B(Z[2],Z[1],[[1,2],[1]]))", "increasing labels"),
        (CYCLES.family(2), "Cycle(B(Z[1],Z[2],[[1],[]]))", "its labels are"),
        (CYCLES.family(1), 'Cycle(B(Z[1],"x"))', "no structure 'x'"),
        (CYCLES.family(1), "Cycle(B(Z[1]))", "no rule gives its B"),
    ],
)
def test_a_stranger_is_refused_with_the_reason(family, text, reason):
    assert Term.parse(text) not in family
    with pytest.raises(ValueError, match=reason):
        family.parse(text)


def test_each_branch_of_a_long_union_starts_where_all_before_it_end():
    family = Specification("{A = Union(Set(Z), Sequence(Z), Cycle(Z), Set(Z), Cycle(Z))}").family(3)
    assert list(map(family.index, family)) == list(range(1 + 6 + 2 + 1 + 2))
