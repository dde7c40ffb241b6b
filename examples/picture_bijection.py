"""Draw a tree beside its cyclic assembly. This makes the picture in the README."""

from combstruct import RootedTree
from combstruct.bijections import tree_to_assembly
from combstruct.drawing import draw_bijection, save

tree = RootedTree((8, 5, 8, 7, 8, 2, 3, 0, 5, 3, 1, 10, 1))
save(draw_bijection(tree_to_assembly, tree), "tree-and-assembly.png")
