"""The rows of docs/benchmarks.md, in order. `python -m benchmarks --peers` prints them."""

# What the page calls the work, and the labels of the two sides of its benchmark.
ROWS = [
    ("List the partitions of 13 into 6 blocks", "`SetPartitions(13, 6)`", "more-itertools"),
    (
        "List the partitions of 13 into 6 blocks",
        "`SetPartitions(13, 6)`",
        "Sage's compiled iterator",
    ),
    ("List the partitions of 11 into 5 blocks", "`SetPartitions(11, 5)`", "SymPy"),
    (
        "Make a tiny family and list all 7 partitions",
        "All of `SetPartitions(4, 2)`",
        "more-itertools",
    ),
    (
        "List the partitions that T(8,3) counts",
        "`ComtetPartitions(8, 3)`",
        "more-itertools, filtered",
    ),
    (
        "List the partitions of 12 into 5 blocks that keep neighbours apart",
        "`SetPartitions(12, 5)` with every i apart from i+1",
        "more-itertools, filtered",
    ),
    ("List the partitions of a multiset of 12", '`MultisetPartitions("aaabbbccddef")`', "SymPy"),
    (
        "List the ways to split 24 into two teams of 12, as NumPy rows",
        "`OrderedSetPartitions(24, sizes=(12, 12)).arrays()`",
        "`itertools.combinations` read into NumPy",
    ),
    (
        "List the derangements of 10",
        "`Permutations(10, min_size=2)`",
        "more-itertools' `derangements`",
    ),
    ("List the functions on 8 labels", "`Endofunctions(8)`", "`itertools.product`"),
    (
        "List the pairs of a partition of 8 and a tree on 5",
        "`CartesianProduct(SetPartitions(8), RootedTrees(5))`",
        "`itertools.product` on two lists",
    ),
    ("List the rooted trees on 8", "`RootedTrees(8)`", "a plain loop that yields the same tuples"),
    (
        "List the trees on 7, as networkx graphs",
        "`RootedTrees(7)` as graphs",
        "networkx's `from_prufer_sequence`",
    ),
    (
        "List the spanning trees of a 4 × 4 grid, as graphs",
        "The spanning trees of a 4 × 4 grid, as graphs",
        "networkx",
    ),
    (
        "List the spanning trees of a 4 × 4 grid, as edges",
        "The spanning trees of a 4 × 4 grid, as edges",
        "Graphillion",
    ),
    (
        "Print the trees on 22 up to isomorphism to a file",
        "`combstruct list unrooted-trees 22 --up-to-isomorphism`",
        "nauty's `gentreeg -p`",
    ),
    (
        "Count the trees on 1,000 up to isomorphism",
        "Count the classes of `UnrootedTrees(1000)`",
        "networkx",
    ),
    (
        "List the trees on 16 up to isomorphism, as tuples",
        "The classes of `UnrootedTrees(16)`",
        "networkx's `nonisomorphic_trees`",
    ),
    (
        "List the partitions of the integer 60",
        "`IntegerPartitions(60)`",
        "SymPy's `ordered_partitions`, as tuples",
    ),
    (
        "List the partitions of 80 into distinct parts",
        "`IntegerPartitions(80, distinct=True)`",
        "Sage's `Partitions`",
    ),
    ("List the compositions of 18", "`Compositions(18)`", "Sage's `Compositions`"),
    (
        "List the arrangements of a word of 12 letters",
        '`Permutations("MISSISSIPPIS")`',
        "more-itertools' `distinct_permutations`",
    ),
    (
        "Sample 1,000 partitions of 200 into 50 blocks",
        "1,000 from `SetPartitions(200, 50)`",
        "Sage's `random_element`",
    ),
    (
        "Sample a rooted tree on 100,000, as a graph",
        "One from `RootedTrees(100000)`, as a graph",
        "networkx's `random_labeled_rooted_tree(100000)`",
    ),
    (
        "Sample a spanning tree of an 8 × 8 grid",
        "A random spanning tree of an 8 × 8 grid",
        "networkx",
    ),
    (
        "Count the crossings in each partition of 10",
        "`crossings` over `SetPartitions(10)`",
        "Sage's `number_of_crossings`",
    ),
    (
        "Check a bijection on the partitions of 10",
        "`check_bijection` of the mirror map on `SetPartitions(10)`",
        "comparing the set of sorted images",
    ),
    ("Compute 1,000 rows of T(n,k)", "Rows of T up to 1,000", "a plain loop"),
]
