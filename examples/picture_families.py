"""Draw each family at a small size. These are the pictures in docs/pictures."""

import networkx as nx

import combstruct as cs
from combstruct.drawing import draw_gallery

FAMILIES = {
    "partitions": cs.SetPartitions(3),
    "comtet-partitions": cs.ComtetPartitions(3, 1),
    "endofunctions": cs.Endofunctions(2),
    "blocks": cs.EndofunctionBlocks(3),
    "block-sets": cs.BlockSets(3, 2),
    "assemblies": cs.CyclicAssemblies(3),
    "trees": cs.RootedTrees(3),
    "permutations": cs.Permutations(3),
    "unrooted-trees": cs.UnrootedTrees(3),
    "ordered-partitions": cs.OrderedSetPartitions(3, 2),
    "multiset-partitions": cs.MultisetPartitions("aab"),
    "forests": cs.Forests(3, 2),
    "parking-functions": cs.ParkingFunctions(2),
    "noncrossing-partitions": cs.NoncrossingPartitions(4, 2),
    "spanning-trees": cs.SpanningTrees(nx.cycle_graph("abc")),
}

# These are too wide for one row on a page.
FOLDED = {"assemblies", "permutations", "ordered-partitions", "noncrossing-partitions"}

for name, family in FAMILIES.items():
    columns = 3 if name in FOLDED else len(family)
    gallery = draw_gallery(family, columns=columns, captions=str, highlight=name == "trees")
    gallery.figure.savefig(f"{name}.png", dpi=96)  # so that labels are the size of a page's text

shapes = draw_gallery(cs.Endofunctions(4).up_to_isomorphism(), columns=7)
shapes.figure.savefig("shapes.png", dpi=96)
