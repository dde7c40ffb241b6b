"""What is pinned of the second release: all that it added to the first."""

from functools import partial

from tests.release import observations
from tests.release.a8ec005 import pinned as first
from tests.release.commands import OBJECT_FORMATS
from tests.release.observations import each_k, row_samples, together

_RING = "[(i, i % {0} + 1) for i in range(1, {0} + 1)]".format
_CONSTRAINTS = [
    *("apart=[(1, 2)]", "apart=[(2, 5, 7), (1, 7)]", f"apart={_RING(7)}", "together=[(2, 6)]"),
    *("together=[(1, 7), (3, 4, 5)]", "apart=[(1, 6), (3, 4)], together=[(6, 3)]"),
    "apart=[(1, 2)], together=[(1, 2)]",
]
_SIZE_RULES = ["r=2", "min_size=2", "max_size=3", "min_size=2, max_size=3", "sizes=(3, 2, 2)"]
_RULES = [
    *("{B = Union(Z, Prod(B, B))}", "{F = Set(T), T = Prod(Z, Set(T))}", "{P = Set(Cycle(Z))}"),
    *("{S = Sequence(Set(Z, 1 <= card))}", "{C = Cycle(Set(Z, card >= 1), card <= 3)}"),
    "[M, {M = Union(Z, Prod(Z, M), Prod(Z, M, M), Prod(M, Z), Set(M, card = 3))}, labelled]",
    "{W = Sequence(Union(a, b)), a = Atom, b = Atom}",
    "{U = Prod(Union(e, Epsilon, Z), Union(Set(Z), Set(Z), Sequence(Z))), e = Epsilon}",
]
_MIXED = (
    "{S = Prod(Union(Epsilon, Z, Z), Sequence(C, card <= 2), Set(Z)),"
    " C = Cycle(Union(Z, Set(Z, card = 2)))}"
)
_SPECIFICATIONS = [
    *(f"Specification({rules!r})" for rules in _RULES),
    "Specification('{A = Cycle(B)}', B=EndofunctionBlocks)",
    "Specification('{A = Set(Prod(Z, B))}', B=partial(SetPartitions, max_size=2))",
]
_VIEWS = [
    *("SetPartitions(6).where(statistics.crossings, 1)", "SetPartitions(6).where(len, 3)[4::3]"),
    *("RootedTrees(5).where(statistics.height, 2)", "Permutations(5)[7:].where(all)"),
    "Endofunctions(4).where(statistics.fixed_points, 0).where(statistics.components, 2)",
    *("SetPartitions(6)[5:]", "Permutations(5)[::-7]", "UnrootedTrees(5)[3:90:4]"),
]

# Listed in full.
SMALL = [
    *(
        f"SetPartitions({n}, {k}{more})"
        for n in (0, 7)
        for k in ("range(0, 3)", "range(2, 5)", "range(7, 0, -2)", "range(9, 12)")
        for more in ("", ", r=2", ", min_size=2", ", max_size=3")
    ),
    *(
        f"SetPartitions({sum(sizes)}, sizes={sizes}{more})"
        for sizes in [(), (4,), (2, 2, 2), (1, 3, 2), (2, 3, 2, 1)]
        for more in ("", ", r=2")
    ),
    *(f"SetPartitions(7, {k}, {c})" for k in (None, 3, "range(2, 5)") for c in _CONSTRAINTS),
    *(f"SetPartitions(7, {rule}, {each})" for rule in _SIZE_RULES for each in _CONSTRAINTS),
    "SetPartitions('fbdcae', sizes=(2, 2, 2), apart=['fa'], together=['be'])",
    *each_k("OrderedSetPartitions({})", 0, 1, 5),
    *("OrderedSetPartitions(5, range(2, 4))", "OrderedSetPartitions('dbca')"),
    *(f"OrderedSetPartitions({sum(s)}, sizes={s})" for s in [(), (2, 2, 2), (1, 3, 2), (2, 4, 3)]),
    *(
        f"MultisetPartitions({items}, {k})"
        for items in ("''", "'aaaaaa'", "'abbcccd'", "{3: 2, 2: 3, 5: 2}", "4")
        for k in (None, 0, 3, "range(2, 5)")
    ),
    *each_k("RootedTrees({})", 0, 1, 2, 5),
    *(f"UnrootedTrees({n})" for n in range(7)),
    *(
        f"UnrootedTrees({len(degrees)}, degrees={degrees})"
        for degrees in [(0,), (1, 1), (2, 2, 2), (1, 3, 2, 1, 1), (2, 1, 3, 1, 3, 2, 1, 1)]
    ),
    *(each for r in (0, 1, 2, 3) for each in each_k(f"Permutations({{}}, r={r})", 0, 1, 6)),
    *("Permutations(8)", "Permutations(8, 3, r=2)"),
    *(f"{each}.family({n})" for each in _SPECIFICATIONS for n in (1, 4)),
    *(f"{_SPECIFICATIONS[1]}.family(0)", f"{_SPECIFICATIONS[1]}.family(5, 'T')"),
    f"Specification({_MIXED!r}).family(4)",
    *_VIEWS,
]

# Listed in windows, ranked and sampled.
LARGE = [
    *(f"SetPartitions({n}, range(4, 9){b})" for n in (30, 70) for b in ("", ", min_size=3")),
    *("SetPartitions(300, range(2, 300, 97), r=2)", "SetPartitions(1000, range(2, 4))"),
    *("SetPartitions(12, sizes=(3, 3, 2, 4))", "SetPartitions(64, sizes=[4] * 13 + [6] * 2)"),
    *("SetPartitions(65, sizes=[5] * 13)", "SetPartitions(1000, sizes=[300, 300, 400])"),
    *(f"SetPartitions(12, 4, apart={_RING(12)})", f"SetPartitions(30, apart={_RING(30)})"),
    "SetPartitions(24, sizes=[4] * 6, apart=[(1, 24), (5, 17)], together=[(4, 22)])",
    "SetPartitions(20, range(4, 7), min_size=3, max_size=6, apart=[(1, 9, 20)])",
    *(
        "SetPartitions(70, apart=[(1, 70)], together=[(2, 69)])",
        "SetPartitions(16, r=3, sizes=[4] * 4)",
    ),
    *(f"OrderedSetPartitions({sizes})" for sizes in ("12", "30", "70, 5", "300, range(2, 4)")),
    *("OrderedSetPartitions(24, sizes=(12, 5, 7))", "OrderedSetPartitions(70, sizes=(30, 40))"),
    *("MultisetPartitions('aaabbbccddef')", "MultisetPartitions({1: 30, 2: 4}, range(3, 6))"),
    "MultisetPartitions({1: 70}, 3)",
    *(f"RootedTrees({sizes})" for sizes in ("9, 3", "30, 7", "150, 4", "151, 4", "1000, 2")),
    *(f"UnrootedTrees({n})" for n in (9, 30, 150, 151, 300, 1000)),
    "UnrootedTrees(12, degrees=[5, 5, 3] + [1] * 9)",
    *(f"UnrootedTrees({2 * n + 2}, degrees=[3] * {n} + [1] * {n + 2})" for n in (14, 100)),
    *(f"Permutations({n}{r})" for n in (12, 20, 21, 64, 65, 1000) for r in ("", ", r=3")),
    *(f"Permutations({n}, 7{r})" for n in (12, 30, 64, 65, 100, 1000) for r in ("", ", r=3")),
    "Permutations(70, 67)",
    *(f"{each}.family({n})" for each in _SPECIFICATIONS for n in (12, 30)),
    *(f"{each}.family(70)" for each in _SPECIFICATIONS[:3]),
]

# Only sampled, and by rejection.
FILTERED = ["RootedTrees(30).where(statistics.leaves, 11)", "SetPartitions(40).where(len, 15)"]

# No promise covers samples of over 1,000 labels. A change of method may delete a line here.
PAST_THE_PROMISE = [
    *("SetPartitions(2000)", "SetPartitions(2000, r=5)", "SetPartitions(2000, 700)"),
    *("ComtetPartitions(1500, 700)", "BlockSets(2000)", "BlockSets(2000, 700)"),
    *("CyclicAssemblies(2000)", "CyclicAssemblies(2000, 700)"),
]

_COUNTED = [
    *("SetPartitions(6)", "OrderedSetPartitions(4)", "MultisetPartitions('aabbc')"),
    *("BlockSets(4)", "CyclicAssemblies(4)", "Endofunctions(4)", "EndofunctionBlocks(4)"),
    *("Permutations(5)", "RootedTrees(5)", "UnrootedTrees(5)"),
]
VALUES = [
    *(
        f"[(name, list(map(each, {family}))) for name, each in statistics.catalogue().items() "
        f"if name in {names} and each.applies_to({family}.object_type)]"
        for family in _COUNTED
        for names in [
            "'blocks components crossings cyclic_points decreasing_subtree_size descents "
            "excedances fixed_points height image_size improper_edges inversions largest_block "
            "leaves major_index nestings root_degree singletons tree_inversions'.split()"
        ]
    ),
    *(f"{each}.counts(15)" for each in _SPECIFICATIONS),
]
_ROW_SAMPLED = [each for each in first.SMALL[::3] + first.LARGE if "Assemblies(" not in each[:11]]
_PRUFER = "unrooted_tree_to_prufer_code", "prufer_code_to_unrooted_tree"

QUESTIONS = {
    **{each: partial(row_samples, each) for each in _ROW_SAMPLED},
    **{each: partial(together, each, observations.whole, row_samples) for each in SMALL},
    **{each: partial(together, each, observations.windows, row_samples) for each in LARGE},
    **{each: partial(together, each, observations.samples, row_samples) for each in FILTERED},
    **{each: partial(observations.samples, each) for each in PAST_THE_PROMISE},
    _PRUFER[0]: partial(observations.images, _PRUFER, "UnrootedTrees({n} + 1)"),
    **{each: partial(observations.values, each) for each in VALUES},
}

_FAMILIES = [
    *("SetPartitions(5, range(2, 4))", "SetPartitions(6, sizes=(2, 2, 2))"),
    "SetPartitions('abcde', 3, max_size=2, apart=['ab'], together=['de'])",
    *("OrderedSetPartitions('cab')", "OrderedSetPartitions(5, sizes=(2, 3))"),
    *("MultisetPartitions('baab', range(2, 4))", "MultisetPartitions({2: 2, 3: 1})"),
    *("RootedTrees(5, 2)", "UnrootedTrees(4)", "UnrootedTrees(5, degrees=(1, 3, 2, 1, 1))"),
    *("Permutations(4)", "Permutations(5, 3, r=2)", "SetPartitions(70)", "BlockSets(70, 3)"),
    *(f"{each}.family(3)" for each in _SPECIFICATIONS),
    *_VIEWS,
]
PICKLED = [
    *(f"{family}{part}" for family in _FAMILIES for part in ("", "[1:]", "[1]")),
    *_SPECIFICATIONS,
    *(f"statistics.{name}" for name in ("blocks", "crossings", "descents", "height", "leaves")),
    *("statistics.Statistic", "Term", "Specification", "Term('Prod', 2, Term('Set', 3, 1))"),
    *("unrooted_tree_to_prufer_code", "prufer_code_to_unrooted_tree", "verify.distribution"),
    "verify.distribution(RootedTrees(4), (statistics.height, statistics.leaves))",
    "verify.check_bijection(lambda rows: rows, Permutations(3), Endofunctions(3), vectorised=True)",
    "crosscheck.check(3, stirling=True)",
]

MODULES = [
    *first.MODULES,
    *(f"combstruct.{name}" for name in ("formats.records", "specifications", "statistics")),
]
INSTANCES = [
    *first.INSTANCES,
    *("OrderedSetPartitions(2)", "MultisetPartitions('aa')", "Permutations(2)", "UnrootedTrees(2)"),
    *("SetPartitions(3).where(len, 2)", "SetPartitions(70)[1:]", "SetPartitions(3)[1:]"),
    *("Specification('{A = Z}').family(1)", "statistics.height"),
    "verify.distribution(SetPartitions(3), len)",
]

COMMANDS = [*first.COMMANDS, "distribution"]

# As the command line names each family, and as Python does.
LISTED = {
    "partitions 4 2..3 --apart 1,2": "SetPartitions(4, range(2, 4), apart=[(1, 2)])",
    "partitions --items 3,1,2 2": "SetPartitions([3, 1, 2], 2)",
    """partitions --items 'cy,"Berg, Bo",007,7'""": "SetPartitions(['cy', 'Berg, Bo', '007', 7])",
    "ordered-partitions 3": "OrderedSetPartitions(3)",
    "ordered-partitions --items b,a,c --sizes 1,2": "OrderedSetPartitions('bac', sizes=(1, 2))",
    "multiset-partitions --items 2,2,3": "MultisetPartitions([2, 2, 3])",
    "multiset-partitions --items b,a,b": "MultisetPartitions('bab')",
    "permutations 4 2": "Permutations(4, 2)",
    "trees 4 2": "RootedTrees(4, 2)",
    "unrooted-trees 1": "UnrootedTrees(1)",
    "unrooted-trees 4": "UnrootedTrees(4)",
    "spec 3 --spec '{F = Set(T), T = Prod(Z, Set(T))}'": f"{_SPECIFICATIONS[1]}.family(3)",
    f"spec 2 --spec '{_RULES[-1]}'": f"{_SPECIFICATIONS[-3]}.family(2)",
}
TABLES = []

LINES = [
    *(f"list {family} --format {form}" for family in LISTED for form in OBJECT_FORMATS),
    *(
        f"distribution {asked} --format {form}"
        for asked in (
            *("partitions 5 --by crossings", "trees 4 --by height --by leaves"),
            "permutations 4 --by descents --triangle",
        )
        for form in ("text", "csv", "json")
    ),
    *("count partitions 6 --where crossings=0", "count unrooted-trees --degrees 1,2,2,1"),
    *("list permutations 4 -r 2 --start -2", "list partitions 6 --sizes 3,3 --together 1,6"),
    *(
        f"sample {name} 12 --count 2 --seed 7"
        for name in ("ordered-partitions", "permutations", "unrooted-trees")
    ),
    *("rank permutations [2,3,1]", "rank unrooted-trees 1-3,2-3", "rank ordered-partitions 2|1,3"),
    *("rank multiset-partitions 2,2,3|2", "rank partitions --items b,a,c b,c|a"),
    *("map unrooted-tree-to-prufer-code 1-3,2-3", "map prufer-code-to-unrooted-tree [3,3]"),
    *("check 3 --stirling", "identities main-recurrence --up-to 0"),
]

# A report may gain fields.
REPORTS = ["check 2 --stirling --json", "identities main-recurrence --up-to 0 --json"]

CHECK = {"bijections": True, "stirling": True}
