"""What is pinned of the third release: all that it added to the second."""

from functools import partial
from importlib import import_module

from tests.release import observations
from tests.release.commands import OBJECT_FORMATS
from tests.release.observations import attributes, distinct_samples, each_k, row_samples, together

second = import_module("tests.release.09fffd5.pinned")

_RING = "[(i, i % {0} + 1) for i in range(1, {0} + 1)]".format
_HOUSEHOLDS = "[(i, j) for i in range(1, {0} + 1) for j in (i, i + 2 * (i % 2) - 1)]".format
_BAND = "[(i, j) for i in range(1, {0} + 1) for j in range(1, {0} + 1) if abs(i - j) > 2]".format
_LENGTHS = ["min_size=2", "min_size=3", "max_size=2", "min_size=2, max_size=4", "sizes=(3, 2, 1)"]
_SPARSE = "Words((0, 1), {}, start=0, step=no_two_ones)".format
_DYCK = "Words((1, -1), {}, start=0, step=above_ground, accept=operator.not_)".format
_DERANGED = "Words(range(1, {0} + 1), {0}, start=frozenset(), step=deranging)".format
_GRAPHS = [
    *("nx.empty_graph(0)", "nx.empty_graph(1)", "nx.empty_graph(3)", "nx.path_graph(2)"),
    *("nx.cycle_graph('wxyz')", "nx.complete_graph(5)", "nx.wheel_graph(6)"),
    *("nx.grid_2d_graph(3, 3)", "nx.barbell_graph(3, 2)", "nx.petersen_graph()"),
    "nx.Graph([(5, 1), (1, 1), (3, 5), (2, 3), (1, 3), (4, 2), (4, 3)])",
]
_UNLABELLED = [
    f"Specification({rules!r}, labelled=False)"
    for rules in (
        *("{T = Prod(Z, Set(T))}", "{B = Union(Z, Prod(B, B))}"),
        "{N = Cycle(Union(a, b)), a = Atom, b = Atom}",
        *("{S = PowerSet(Sequence(Z, 1 <= card))}", "{F = Set(Cycle(T)), T = Prod(Z, Set(T))}"),
        "{M = Union(Z, Prod(Z, Set(M, card = 2)), Cycle(M, card = 3))}",
        "{W = Sequence(Union(Z, Set(Z, card = 2)), card <= 40)}",
    )
]
_SHAPED = ["RootedTrees", "UnrootedTrees", "Forests", "Endofunctions"]
_COMBINED = [
    *("CartesianProduct(RootedTrees(3), range(1, 4))", "CartesianProduct('ab', [(1, 2), None])"),
    "CartesianProduct(SetPartitions(3), Words('xy', 2), Permutations(3)[2:])",
    *("DisjointUnion('ab', range(2))", "DisjointUnion({n: SetPartitions(n) for n in (3, 1, 2)})"),
    "DisjointUnion(RootedTrees(3), SetPartitions(2, 3), CartesianProduct(Forests(2), 'ab'))",
    *("Words('abc', 3)", "Words(SetPartitions(3), 2)", _SPARSE(7), _DYCK(8), _DERANGED(5)),
]
_VIEWS = [
    *("Family.of('cab')", "Family.of(range(3, 40, 4))", "Family.of([[1, 2], [2], []])"),
    *("Family.of(list(SetPartitions(3)))", "Family.of(range(10)).filter(bool)"),
    *("Permutations(4).map(list, tuple)", "Endofunctions(3).map(backwards, backwards)[3:]"),
    "RootedTrees(4).map(tree_to_prufer_code, prufer_code_to_tree)",
    *("Forests(4).filter(first)", "ParkingFunctions(4)[3:].filter(all).where(first, 2)"),
    *("Forests(4).where(statistics.height, range(1, 3))", "IntegerPartitions(9).where(len, 3)"),
    *("ParkingFunctions(4).where(statistics.area, 2)", "NoncrossingPartitions(6)[::-5]"),
    "Endofunctions(3).where(statistics.Statistic(first, rows=first_column), 2)",
    *("Forests(4)[3:]", "IntegerPartitions(12)[3:][2:40:3]", f"{_DYCK(8)}[3:]"),
    *("Forests(5, 2).up_to_isomorphism()", "Endofunctions(5, 2).up_to_isomorphism()"),
    *(f"{name}(5).up_to_isomorphism()" for name in _SHAPED),
    "RootedTrees(7).up_to_isomorphism()[3:].where(statistics.leaves, 3)",
]

# Listed in full.
SMALL = [
    *each_k("Forests({})", 0, 1, 4),
    *("Forests(5, roots=[2])", "Forests(5, roots=[5, 1, 3])", "Forests(4, 3, roots=[1, 2])"),
    *(f"Endofunctions({n}, {k})" for n in (0, 1, 4) for k in range(n + 2)),
    *(f"ParkingFunctions({n})" for n in (0, 1, 2, 5)),
    *each_k("NoncrossingPartitions({})", 0, 1, 6),
    *each_k("IntegerPartitions({})", 0, 1),
    *(f"IntegerPartitions(14, {k}, max_size={m})" for k in (None, 1, 4) for m in (None, 0, 5)),
    *(f"Permutations(6, {more}{rule})" for more in ("", "2, ", "r=2, ") for rule in _LENGTHS),
    *(
        f"Permutations(6, {more}forbidden={pairs})"
        for more in ("", "2, ", "r=2, ", "min_size=2, ", "max_size=3, ", "sizes=(3, 3), ")
        for pairs in ("[(1, 1), (2, 5), (6, 3)]", _HOUSEHOLDS(6))
    ),
    *(f"SpanningTrees({graph})" for graph in _GRAPHS),
    *(f"{name}({n}).up_to_isomorphism()" for name in _SHAPED for n in (0, 1, 2, 8)),
    *(f"{each}.family({n})" for each in _UNLABELLED for n in (1, 7)),
    *("CartesianProduct()", "CartesianProduct('ab', '')", "DisjointUnion()", "Words('ab', 0)"),
    *("Words('', 2)", "Words('ab', 2, start=1, accept=bool)"),
    *_COMBINED,
    *_VIEWS,
]

# Listed in windows, ranked and sampled. Two sizes in a row lie on either side of a threshold.
LARGE = [
    *(f"Forests({n}{more})" for n in (15, 16) for more in ("", ", 4", ", roots=[9, 2]")),
    *("Forests(64)", "Forests(65, 3)", "Forests(250)", "Forests(251)"),
    *(f"Endofunctions({n}, 3)" for n in (12, 20, 64, 65)),
    *(f"ParkingFunctions({n})" for n in (9, 16, 17, 251, 252, 255, 256, 1000)),
    *(f"NoncrossingPartitions({n}{k})" for n in (12, 35, 36) for k in ("", ", 7")),
    *("NoncrossingPartitions(250, 3)", "NoncrossingPartitions(251, 3)"),
    *(f"IntegerPartitions({n}{m})" for n in (100, 101) for m in ("", ", 7", ", max_size=9")),
    *(f"Permutations({n}, {rule})" for n in (20, 21) for rule in _LENGTHS[:4]),
    *("Permutations(20, sizes=[5] * 4)", "Permutations(21, sizes=(9, 6, 6), r=2)"),
    *("Permutations(21, 4, r=2, min_size=2)", "Permutations(65, max_size=3)"),
    *(f"Permutations({n}, forbidden={_RING(n)})" for n in (12, 20, 21)),
    *(f"Permutations(12, forbidden={_BAND(12)})", f"Permutations(30, forbidden={_HOUSEHOLDS(30)})"),
    *(f"Permutations({n}, 2, forbidden=[(1, 2), (4, 3)])" for n in (10, 21)),
    *("SpanningTrees(nx.complete_graph(9))", "SpanningTrees(nx.grid_2d_graph(4, 5))"),
    *(f"SpanningTrees(nx.lollipop_graph(5, {n - 5}))" for n in (100, 101)),
    *(f"{name}({n}).up_to_isomorphism()" for name in _SHAPED[:3] for n in (14, 33, 65)),
    *("Endofunctions(12).up_to_isomorphism()", "Endofunctions(12, 3).up_to_isomorphism()"),
    "Forests(30, 4).up_to_isomorphism()",
    *(f"{each}.family(13)" for each in _UNLABELLED),
    *(f"{each}.family(65)" for each in _UNLABELLED if "Cycle" not in each),
    *(_SPARSE(30), _SPARSE(300), _DYCK(20), _DYCK(100), _DERANGED(10), "Words(range(300), 9)"),
    *(
        "CartesianProduct(RootedTrees(30), range(1, 31))",
        "CartesianProduct(range(9), range(2**70))",
    ),
    "DisjointUnion(SetPartitions(40), RootedTrees(26), Permutations(33))",
    *("Family.of(range(2**100))", "Permutations(30).map(backwards, backwards)", "Forests(70)[3:]"),
]

# Only sampled, since ranks are slow or out of reach.
SAMPLED = [
    *("Forests(1000)", "Forests(1000, 30)", "Forests(1000, roots=[7, 500])"),
    *("Endofunctions(1000, 4)", "NoncrossingPartitions(1000)", "NoncrossingPartitions(1000, 300)"),
    *("IntegerPartitions(1000)", "IntegerPartitions(300, 5)"),
    *(f"Permutations({n}, {rule})" for n in (100, 101) for rule in _LENGTHS[:3]),
    *("Permutations(1000, min_size=2)", "Permutations(1000, sizes=[100] * 10)"),
    *(f"Permutations({n}, forbidden={_RING(n)})" for n in (64, 65, 1000)),
    f"Permutations(30, 1, forbidden={_HOUSEHOLDS(30)})",
    *("SpanningTrees(nx.grid_2d_graph(20, 20))", "SpanningTrees(nx.complete_graph(101))"),
    *("Endofunctions(40).up_to_isomorphism()", f"{_UNLABELLED[2]}.family(60)"),
    *(
        "Endofunctions(12).filter(statistics.fixed_points)",
        "ParkingFunctions(12).where(statistics.fixed_points, 1)",
    ),
]

# The older families gained samples without repeats.
DISTINCT = [
    *("SetPartitions(3)", "SetPartitions(30, 7)", "Permutations(3)", "Permutations(21)"),
    *("RootedTrees(3)", "RootedTrees(40)", "BlockSets(9)", "SetPartitions(4).where(len, 2)"),
]

_CHOICES = (
    "[bijections.Choice(blocks, chosen) for n in (3, 4) for blocks in BlockSets(n) "
    "for chosen in [(), (1,), tuple(range(2, len(blocks) + 1))]]"
)
_BLOCKS = "[*EndofunctionBlocks(2), *EndofunctionBlocks(5), *EndofunctionBlocks(30)[:: 29**28]]"
_MAPS = {
    ("split_block_set", "merge_block_sets"): _CHOICES,
    ("block_to_bundle", "bundle_to_block"): _BLOCKS,
}

_RECURRENCES = [
    f"recurrences.Recurrence({text!r})"
    for text in (
        *("a(n) = (n-1)*(a(n-1) + a(n-2))", "c(n+1) = 2(2n+1)/(n+2) c(n)"),
        *("a(n) = 2*a(n-1) + n^2 for n >= 3", "T(n,k) = T(n-1,k) + T(n-1,k-1) + T(n-1,k-2)"),
        "k B(n+1,k+1) = B(n,k-1) - (n-k) B(n,k) - B(n+1,k)",
    )
]
# Built directly, since a better search may weigh its evidence otherwise.
_GUESSES = [
    "recurrences.Guess('(n+1)*a(n) = 2*(2*n-1)*a(n-1)', 6, 0)",
    "recurrences.Guess('T(n,k) = T(n-1,k-1) + k*T(n-1,k)', 20, (1, 1))",
]
_RECORDS = [
    "split_block_set(([((1, 3), (1,)), ((2,), ())], (1,)))",
    "merge_block_sets(((1, 3), [((1, 2), (1,))], [((1,), ())]))",
    "block_to_bundle(((1, 2, 3, 4, 5, 6), (4, 4, 4, 3, 3)))",
]
_PARTS = "[((1,), (1, ((1,), ()))), ((2, 3), (1, ((1, 2), (1,))))]"

VALUES = [
    *(f"[(x, x.latex()) for x in [{each}]][0]" for each in _RECURRENCES + _GUESSES),
    *(f"{_RECURRENCES[0]}.extend([1, 0], 12)", f"{_RECURRENCES[-1]}.extend([[1]], 6)"),
    *(f"{_GUESSES[0]}.extend([1], 12)", f"{_GUESSES[1]}.extend([[1]], 6)"),
    "[str(recurrences.guess([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786, 208012]))]",
    "[str(recurrences.guess(list(numbers.unsigned_comtet2.rows(10))))]",
    *(f"[{each}, repr({each})]" for each in _RECORDS),
    f"[exchange_first_part({_PARTS})]",
    "map(statistics.area, ParkingFunctions(4))",
    *(
        f"[(x.representative(), x.automorphism_count()) for x in {name}(4)]"
        for name in (*_SHAPED, "Permutations")
    ),
    *(f"{each}.counts(15)" for each in _UNLABELLED),
    f"{_UNLABELLED[2]}.distribution(6, 'a').items()",
]

_ALSO = row_samples, distinct_samples, attributes
QUESTIONS = {
    **{each: partial(together, each, observations.whole, *_ALSO) for each in SMALL},
    **{each: partial(together, each, observations.windows, *_ALSO) for each in LARGE},
    **{each: partial(together, each, observations.samples, row_samples) for each in SAMPLED},
    **{each: partial(distinct_samples, each) for each in DISTINCT},
    **{names[0]: partial(observations.round_trips, names, each) for names, each in _MAPS.items()},
    **{each: partial(observations.values, each) for each in VALUES},
}

MODULES = [*second.MODULES, "combstruct.recurrences"]

_FAMILIES = [
    *("Forests(4)", "Forests(4, 2)", "Forests(5, roots=[4, 2])", "Endofunctions(4, 2)"),
    *("ParkingFunctions(3)", "NoncrossingPartitions(5)", "NoncrossingPartitions(5, 2)"),
    *("IntegerPartitions(7)", "IntegerPartitions(9, 3, max_size=5)"),
    *("Permutations(6, 2, min_size=2, max_size=4)", "Permutations(5, sizes=(3, 2))"),
    *("Permutations(4, forbidden=[(1, 1), (2, 3)])", "SpanningTrees(nx.cycle_graph('wxyz'))"),
    *(f"{each}.family(5)" for each in _UNLABELLED[:4]),
    *_COMBINED,
    *_VIEWS,
]
_FAULT = "verify.Counterexample('collision', 'a fault', (Forest([0]), Forest([0, 1])), (1,))"
# A function or a class is pickled by the name of its module, as when a family holds it.
_NAMED = [
    f"{part}.{name}"
    for part in (
        *("bijections", "crosscheck", "families", "formats", "identities", "numbers", "objects"),
        *("polynomials", "recurrences", "specifications", "statistics", "verify"),
    )
    for module in [import_module(f"combstruct.{part}")]
    for name in module.__all__
    if callable(getattr(module, name))
]
# These equal no copy of themselves, so each is judged by its answer to an argument.
CALLED = {
    "Forests(3).index": "[0, 3, 0]",
    "Permutation([2, 3, 1]).compose": "Permutation([2, 1, 3])",
    "statistics.height.for_rows(Forests(3))": "next(Forests(3).arrays())",
}
PICKLED = [
    *(f"{family}{part}" for family in _FAMILIES for part in ("", "[1:]", "[1]")),
    *(f"{name}[3:]" for name in ("SetPartitions(70)", "Permutations(70)", "Forests(70)")),
    *(f"{_SPARSE(200)}[3:]", "IntegerPartitions(200)[3:]", "ParkingFunctions(3).split(2)"),
    *(*_UNLABELLED, *_RECURRENCES, *_GUESSES, *_RECORDS, f"exchange_first_part({_PARTS})"),
    f"{_RECURRENCES[0]}.check([1, 0, 1, 2, 9, 44])",
    "recurrences.RecurrenceReport(3, (4, 2), 'a fault')",
    *("statistics.Statistic(first)", "statistics.Statistic(first, rows=first_column)"),
    "verify.distribution(Forests(3), (statistics.height, statistics.leaves))",
    "verify.distribution(SetPartitions(20), statistics.blocks, method='formula')",
    f"{_UNLABELLED[2]}.distribution(4, 'a')",
    "verify.check_involution(backwards, Endofunctions(3))",
    "verify.check_involution(backwards, Endofunctions(9), samples=3, seed=1)",
    "verify.check_involution(operator.neg, [-1, 1], sign=int)",
    *(f"verify.InvolutionReport({_FAULT}, 2, True)", f"verify.BijectionReport({_FAULT}, 2, True)"),
    *("verify.check_family(Forests(3))", "verify.FamilyReport('a fault', 2, False)"),
    "verify.compare_distributions({1: 2}, {1: 2})",
    "list(verify.orbits(backwards, Endofunctions(2)))",
    "verify.preserved_statistics(Permutation.inverse, Permutations(4))",
    "crosscheck.check(2, proofs=True, statistics=True)",
    "crosscheck.CheckResult('mine', {'n': 2}, 3, {'sum': 1}, {'sum': 2}, 'a fault')",
    *("Forest.to_networkx", "Endofunction.representative", "SetPartition.relabel"),
    *CALLED,
    *_NAMED,
]

INSTANCES = [
    *second.INSTANCES,
    *("Forests(2)", "ParkingFunctions(2)", "NoncrossingPartitions(2)", "IntegerPartitions(2)"),
    *("SpanningTrees(nx.path_graph(2))", "CartesianProduct('a')", "DisjointUnion('a')"),
    *("Words('a', 1)", "Family.of('a')", "Family.of('a').map(str, str)"),
    *("Forests(2).filter(first)", "Forests(2).up_to_isomorphism()", f"{_UNLABELLED[0]}"),
    *(_RECURRENCES[0], _GUESSES[0]),
]

COMMANDS = [*second.COMMANDS, "guess"]

# As the command line names each family, and as Python does.
LISTED = {
    "forests 0": "Forests(0)",
    "forests 3 2": "Forests(3, 2)",
    "forests 4 --roots 2,4": "Forests(4, roots=[2, 4])",
    "endofunctions 3 2": "Endofunctions(3, 2)",
    "parking-functions 3": "ParkingFunctions(3)",
    "noncrossing-partitions 4 2": "NoncrossingPartitions(4, 2)",
    "integer-partitions 6 --max-size 4": "IntegerPartitions(6, max_size=4)",
    "permutations 4 --min-size 2 --forbid 1,2": "Permutations(4, min_size=2, forbidden=[(1, 2)])",
    "spanning-trees --graph - <<< 'a b\nb c\nc d\nd a'": "SpanningTrees(nx.cycle_graph(4))",
    "unrooted-trees 6 --up-to-isomorphism": "UnrootedTrees(6).up_to_isomorphism()",
    "spec 4 --spec '{T = Prod(Z, Set(T))}' --unlabelled": f"{_UNLABELLED[0]}.family(4)",
}
TABLES = ["A354795"]

# Each command that writes a sequence, and how many terms it writes.
SEQUENCES = {
    f"table {asked} --format {form}": terms
    for asked, terms in [("T 6 --column 2", 5), ("b 6 --row-sums", 7)]
    for form in ("text", "csv", "json", "bfile")
}

_MAPPED = {
    "split-block-set": "blocks 1:1,3|2 chosen [1]",
    "merge-block-sets": "labels [1,3] first 1:1,2 second 1",
    "block-to-bundle": "1:2,2:2,3",
    "bundle-to-block": "labels [1,3] cycle (1|2) last 1:1,2",
}

LINES = [
    *(f"list {family} --format {form}" for family in LISTED for form in OBJECT_FORMATS),
    *(f"table {name} 5 --format bfile" for name in TABLES),
    *SEQUENCES,
    *(f"map {name} '{x}' --format {f}" for name, x in _MAPPED.items() for f in ("text", "jsonl")),
    *(
        f"guess {asked} --format {form}"
        for asked in (
            "1,1,2,5,14,42,132,429,1430,4862,16796,58786,208012 --extend 14",
            "1,1,1,1,2,1,1,3,3,1,1,4,6,4,1,1,5,10,10,5,1,1,6,15,20,15,6,1 --triangle --extend 8",
        )
        for form in ("csv", "json", "bfile")
    ),
    *("list permutations 3 --format cycles", "list trees 3 --format newick"),
    "list partitions --items a,b,c 2 --format groups",
    "list partitions --items-file - --column Name --group-size 2 <<< 'Name,Y\nAnn,9\nBo,9\nCy,8'",
    *(
        f"sample {name} {n} --count 2 --seed 7"
        for name in ("forests", "parking-functions", "noncrossing-partitions", "integer-partitions")
        for n in (12, 40)
    ),
    "sample trees 12 --up-to-isomorphism --seed 7",
    *("rank forests [3,0,0,3]", "rank integer-partitions [3,1,1]", "rank trees '((1,2)3,4)5;'"),
    *("rank permutations '(1 3)(2)'", "rank noncrossing-partitions 1,4|2,3"),
    *("count spanning-trees --graph - <<< 'C~'", "count permutations 9 --sizes 4,3,2"),
    "distribution trees 9 --by height --method formula --format csv",
    *("check 3 --proofs", "check 3 --statistics"),
]

# A report may gain fields.
REPORTS = ["check 2 --proofs --statistics --json"]

CHECK = {"proofs": True, "statistics": True}
