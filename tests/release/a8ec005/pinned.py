"""What is pinned of the first release."""

from functools import partial

from tests.release import observations
from tests.release.commands import OBJECT_FORMATS
from tests.release.observations import each_k

_COMPONENTS = ["RootedTrees", "cycles", "pairs_and_triples", "partial(SetPartitions, max_size=2)"]
_ARRANGEMENTS = ["set", "cycle", "sequence"]
_BOUNDS = ["min_size=2", "max_size=2", "max_size=3", "min_size=2, max_size=4", "max_size=99"]

# Listed in full.
SMALL = [
    *each_k("SetPartitions({})", 0, 1, 2, 5, 9),
    *(each for r in (1, 2, 3, 5) for each in each_k(f"SetPartitions({{}}, r={r})", 5, 9)),
    *(each for bound in _BOUNDS for each in each_k(f"SetPartitions({{}}, {bound})", 8)),
    *(f"SetPartitions(8, {k}, r={r}, {b})" for k in (None, 3, 4) for r in (2, 3) for b in _BOUNDS),
    *("SetPartitions(8, r=2)", "SetPartitions(10, r=2)", "SetPartitions(11, 4, r=2)"),
    *("SetPartitions(14, 2)", "SetPartitions(20, 19)", "SetPartitions(10, min_size=2)"),
    *("SetPartitions('dbeac')", "SetPartitions([7, 'x', 0, (1, 2), None, 3], 3, r=2)"),
    *("SetPartitions('fedcba', max_size=2)", "SetPartitions(range(6), min_size=2)"),
    *(f"ComtetPartitions({n}, {k})" for n in (0, 1, 2, 4, 6) for k in range(n + 2)),
    *("ComtetPartitions(7, 3)", "ComtetPartitions(8, 6)"),
    *(f"{name}({n})" for name in ("Endofunctions", "RootedTrees") for n in range(7)),
    *(f"EndofunctionBlocks({n})" for n in range(7)),
    *each_k("BlockSets({})", 0, 1, 2, 4, 6),
    *each_k("CyclicAssemblies({})", 0, 1, 2, 4, 6),
    *(
        f"Assemblies({n}, {component}, {k}, arrangement={arrangement!r})"
        for n, k in [(0, None), (5, None), (5, 2)]
        for component in _COMPONENTS
        for arrangement in _ARRANGEMENTS
    ),
]

# Listed in windows, ranked and sampled.
LARGE = [
    *(f"SetPartitions({n})" for n in (12, 20, 40, 257, 1000)),
    *(f"SetPartitions({n}, {n // 3})" for n in (12, 25, 100, 1000)),
    *(f"SetPartitions({n}, r=4)" for n in (13, 60)),
    *("SetPartitions(30, 9, r=3)", "SetPartitions(300, 298)", "SetPartitions(1000, 2)"),
    *(f"SetPartitions({n}, {bound})" for n in (14, 45) for bound in _BOUNDS),
    *(f"SetPartitions(24, 12, r=3, {bound})" for bound in _BOUNDS[:3]),
    *("SetPartitions(1000, max_size=3)", "SetPartitions('qwertyuiopasdfghjkl', 5)"),
    *(f"ComtetPartitions({n}, {k})" for n, k in [(9, 3), (12, 5), (50, 20), (600, 199)]),
    *(
        f"{name}({n})"
        for name in ("Endofunctions", "RootedTrees", "EndofunctionBlocks")
        for n in (8, 12, 17, 40, 256, 1000)
    ),
    *(
        f"{name}({sizes})"
        for name in ("BlockSets", "CyclicAssemblies")
        for sizes in ("8", "8, 3", "13, 5", "30", "40, 12", "200", "1000, 2")
    ),
    *(
        f"Assemblies(14, {component}, {k}, arrangement={arrangement!r})"
        for k in (None, 5)
        for component in _COMPONENTS
        for arrangement in _ARRANGEMENTS
    ),
    *("RootedTrees(20)[10**20:10**22:7]", "SetPartitions(15)[::-3]", "BlockSets(9).split(5)[2]"),
]

_DOMAINS = {
    ("tree_to_prufer_code", "prufer_code_to_tree"): "RootedTrees({n})",
    ("tree_to_assembly", "assembly_to_tree"): "RootedTrees({n})",
    ("endofunction_to_marked_tree", "marked_tree_to_endofunction"): "Endofunctions({n})",
    ("partition_to_block_set", "block_set_to_partition"): "ComtetPartitions({n}, {k})",
    ("reduce_partition", "extend_partition"): "ComtetPartitions({n} + 1, {k})",
}

TRIANGLES = [f"{sign}{name}" for sign in ("", "unsigned_") for name in ("comtet2", "stirling1")] + [
    "comtet1",
    "stirling2",
]

VALUES = [
    *("[numbers.bell(n) for n in range(40)]", "[numbers.cayley(n) for n in range(40)]"),
    *(
        f"[numbers.r_stirling{kind}(9, k, r) for k in range(11) for r in range(11)]"
        for kind in "12"
    ),
    *(
        f"[polynomials.{name}(6, {k}x) for x in (None, 3, Fraction(1, 2))]"
        for k, names in [
            ("2, ", "weighted_stirling1 unsigned_weighted_stirling1 weighted_stirling2"),
            ("", "hyperharmonic touchard1 touchard2"),
            ("", "log_series psi_series unsigned_psi_series tree_series"),
        ]
        for name in names.split()
    ),
    "[polynomials.weighted_stirling2(6, 3, kind=kind) for kind in 'JKH']",
    "[polynomials.to_basis([1, 2, 3, 4], basis) for basis in [*'GJKH', 'sigma', 'Sigma']]",
    "[polynomials.from_basis([1, 2, 3, 4], basis) for basis in [*'GJKH', 'sigma', 'Sigma']]",
    "[polynomials.partial_bell(6, 2, range(1, 7)), polynomials.complete_bell(6, range(1, 7))]",
    "[polynomials.comtet1_sum(9), polynomials.comtet2_sum(9)]",
    "[polynomials.self_power_derivative(4), polynomials.shifted_binomial_coefficient(6, 2)]",
]

QUESTIONS = {
    **{each: partial(observations.whole, each) for each in SMALL},
    **{each: partial(observations.windows, each) for each in LARGE},
    **{names[0]: partial(observations.images, names, each) for names, each in _DOMAINS.items()},
    **{name: partial(observations.triangle, name) for name in TRIANGLES},
    **{each: partial(observations.values, each) for each in VALUES},
}

_FAMILIES = [
    *("SetPartitions(5)", "SetPartitions(6, 3, r=2)", "SetPartitions(6, min_size=2, max_size=3)"),
    *("SetPartitions('cab', 2)", "SetPartitions([7, 'x', (1, 2)], max_size=2)"),
    *("ComtetPartitions(4, 2)", "Endofunctions(3)", "EndofunctionBlocks(4)", "RootedTrees(4)"),
    *("BlockSets(4)", "BlockSets(4, 2)", "CyclicAssemblies(4)", "CyclicAssemblies(4, 3)"),
    "Assemblies(4, RootedTrees)",
    "Assemblies(4, partial(SetPartitions, max_size=2), 2, arrangement='sequence')",
    "Assemblies(3, partial(Assemblies, component=EndofunctionBlocks), arrangement='cycle')",
]

PICKLED = [
    *(f"{family}{part}" for family in _FAMILIES for part in ("", "[1:]", "[2]")),
    *("RootedTrees(20)[10**20:10**22:7]", "SetPartitions(5)[::-2]", "SetPartitions(5)[:7]"),
    *("SetPartitions(5)[3:40][2:9]", "BlockSets(4).split(3)", "SetPartitions(3)[4:2]"),
    *("SetPartitions(0)[0]", "BlockSets(0)[0]", "Endofunctions(0)[0]"),
    *("endofunction_to_marked_tree((2, 1, 3, 3))", "reduce_partition([[1, 4], [2, 5], [3]])"),
    "verify.check_bijection(tuple, Endofunctions(2), Endofunctions(2))",
    "verify.check_bijection(tuple, Endofunctions(9), Endofunctions(9), samples=3, seed=1)",
    "verify.check_bijection(sorted, Endofunctions(2), Endofunctions(2))",
    "verify.compare_distributions([1, 2, 3], [1, 2, 4])",
    "verify.distribution(SetPartitions(4), len)",
    *("crosscheck.check(3)", "crosscheck.check(2, bijections=True)"),
    "crosscheck.Count('trees', 3, 1, 5, 4, 'T(n,k)', 'a fault')",
    "crosscheck.BijectionResult('tree-to-assembly', 3, None, 9, 'a fault')",
    *("identities.Result('mine', 55)", "identities.Result('mine', 3, {'n': 2}, 4, 3)"),
    *(f"numbers.{name}" for name in TRIANGLES),
    *("numbers.bell", "numbers.cayley", "numbers.r_stirling1", "numbers.r_stirling2"),
    *("tree_to_assembly", "assembly_to_tree", "tree_to_prufer_code", "prufer_code_to_tree"),
    *("partition_to_block_set", "block_set_to_partition", "reduce_partition", "extend_partition"),
    *("endofunction_to_marked_tree", "marked_tree_to_endofunction"),
    *("RootedTree.decreasing_subtree_size", "LimitError"),
]

MODULES = [
    "combstruct",
    *(
        f"combstruct.{name}"
        for name in (
            *("bijections", "cli", "crosscheck", "drawing", "families", "formats", "identities"),
            *("identities.notation", "limits", "numbers", "objects", "polynomials"),
            *("strategies", "verify"),
        )
    ),
]

# Some public attributes belong to an instance, not to its class.
INSTANCES = [
    *("SetPartitions(3)", "ComtetPartitions(3, 2)", "Endofunctions(2)", "RootedTrees(2)"),
    *("EndofunctionBlocks(2)", "BlockSets(2)", "CyclicAssemblies(2)", "RootedTrees(3)[1:]"),
    *("Assemblies(2, RootedTrees)", "identities.catalogue()['main-recurrence']"),
]

COMMANDS = [
    *("check", "identities", "list", "count", "sample"),
    *("rank", "map", "draw", "value", "table"),
]

# As the command line names each family, and as Python does.
LISTED = {
    "partitions 0": "SetPartitions(0)",
    "partitions 4": "SetPartitions(4)",
    "partitions 11 2 --start 1020": "SetPartitions(11, 2)[1020:]",
    "comtet-partitions 3 1": "ComtetPartitions(3, 1)",
    "endofunctions 0": "Endofunctions(0)",
    "endofunctions 2": "Endofunctions(2)",
    "blocks 1": "EndofunctionBlocks(1)",
    "blocks 3": "EndofunctionBlocks(3)",
    "block-sets 0": "BlockSets(0)",
    "block-sets 3": "BlockSets(3)",
    "assemblies 3": "CyclicAssemblies(3)",
    "trees 3": "RootedTrees(3)",
}
TABLES = ["b", "B", "T", "A008296", "A039621", "A354794", "stirling1", "unsigned_stirling1"]

_MAPPED = {
    "tree-to-prufer-code": "[3,1,0,3]",
    "prufer-code-to-tree": "[1,3,3]",
    "endofunction-to-marked-tree": "[2,1,3,3]",
    "marked-tree-to-endofunction": "[3,1,0,3] mark 2",
    "tree-to-assembly": "[4,4,7,0,7,3,2]",
    "assembly-to-tree": "(1|3:3,4|2)",
    "partition-to-block-set": "1,6|2|3,7|4,5",
    "block-set-to-partition": "1:2,2:1,3|4:4,5",
    "reduce-partition": "1,4|2,5|3",
    "extend-partition": "case 2 index 1 partition 1|2,3",
}

LINES = [
    *(f"list {family} --format {form}" for family in LISTED for form in OBJECT_FORMATS),
    *(f"table {name} 5 --format bfile" for name in TABLES),
    *(f"table {name} 4 --format {form}" for name in "bT" for form in ("csv", "json", "latex")),
    *("table A039621 4", "table stirling2 4", "value comtet1 9 3", "value comtet2 9 -1"),
    *(f"map {name} '{obj}'" for name, obj in _MAPPED.items()),
    *(f"map {name} '{obj}' --format jsonl" for name, obj in _MAPPED.items()),
    *("list partitions 6 3 -r 2 --min-size 2 --max-size 3 --limit 4", "list trees 0"),
    *("count partitions 30 --anchors 3", "count assemblies 12 5", "count block-sets 3 7"),
    *(f"sample {name} 12 --count 2 --seed 7" for name in ("partitions", "trees", "assemblies")),
    *("sample comtet-partitions 9 4 --seed 0", "sample block-sets 9 4 --seed -3"),
    *("rank partitions 3 2 '{{1, 3}, {2}}'", "rank partitions '1 3 | 2' '[[1, 2], [3, 4]]'"),
    *("rank trees [3,1,0,3]", "rank trees 4 3,1,0,3", "rank blocks 1 1", "rank blocks 1:2,2:2,3"),
    *("rank comtet-partitions 1,4|2,5|3", "rank assemblies 4 3 (1|3:3,4|2)"),
    *("check 3", "check 2 --bijections"),
    *("identities main-recurrence --up-to 5", "identities main-recurrence --list"),
    *("list trees -1", "list comtet-partitions 3", "rank trees [0,3,2]", "value X 1 1"),
]

# A report may gain fields.
REPORTS = [
    "check 2 --bijections --json",
    "identities main-recurrence --json",
    "identities main-recurrence --list --json",
]

CHECK = {"bijections": True}
