"""The package's imports point down its layers, without circles or private attributes."""

import ast
from pathlib import Path

import networkx as nx
import pytest

PACKAGE = Path(__file__).parents[1] / "combstruct"
LAYERS = [
    {"limits"},
    {"numbers", "polynomials", "recurrences"},
    {"objects"},
    {"bijections"},
    {"orders"},
    {"weights"},
    {"families"},
    {"verify", "formats", "statistics", "specifications"},
    {"crosscheck", "identities", "strategies", "drawing"},
    {"cli"},
]
LAYER_OF = {part: height for height, parts in enumerate(LAYERS) for part in parts}


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
        ".__init__"
    )


@pytest.fixture(scope="module")
def modules():
    return {module_name(path): ast.parse(path.read_text("utf-8")) for path in PACKAGE.rglob("*.py")}


def imports(modules):
    """Yield each module with one that it imports: at once, on first use, or only for types."""
    for name, tree in modules.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.module in modules:
                for alias in node.names:
                    inner = f"{node.module}.{alias.name}"
                    yield name, inner if inner in modules else node.module


def part_of(module):
    return [*module.split("."), ""][1]


def upward(edges):
    """The private modules at the top of the package, and `limits`, are the bottom layer."""
    height = {"": len(LAYERS) - 1, "__main__": len(LAYERS)} | LAYER_OF
    return [(a, b) for a, b in edges if height.get(part_of(a), 0) < height.get(part_of(b), 0)]


def borrowed_attributes(modules):
    """Yield each use of an underscore attribute that only another part of the package defines."""
    own = {}
    for name, tree in modules.items():
        for node in ast.walk(tree):
            is_stored = isinstance(getattr(node, "ctx", None), ast.Store)
            for field in ("id", "attr") if is_stored else ("name", "arg"):
                own.setdefault(getattr(node, field, None), set()).add(part_of(name))
    for name, tree in modules.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Attribute) and node.attr[0] == "_" != node.attr[-1]:
                is_inherited = ast.unparse(node.value) in ("self", "cls", "super()")
                if not is_inherited and part_of(name) not in own.get(node.attr, [part_of(name)]):
                    yield name, node.attr


def test_imports_point_down(modules):
    assert upward(imports(modules)) == []


def test_the_only_circle_of_imports_is_between_a_family_and_its_views(modules):
    groups = nx.strongly_connected_components(nx.DiGraph(list(imports(modules))))
    views = "family", "images", "listed", "rows", "slices", "weighing", "weighted", "where"
    circle = {f"combstruct.families.protocol.{name}" for name in views}
    assert [group for group in groups if len(group) > 1] == [circle]


def test_no_part_touches_the_private_attributes_of_another(modules):
    assert list(borrowed_attributes(modules)) == []


def test_the_checks_see_planted_faults():
    planted = {
        "combstruct.objects": ast.parse("from combstruct import verify\ndef _hidden(): ..."),
        "combstruct.verify": ast.parse("thing._hidden()"),
        "combstruct": ast.parse(""),
    }
    assert upward(imports(planted)) == [("combstruct.objects", "combstruct.verify")]
    assert list(borrowed_attributes(planted)) == [("combstruct.verify", "_hidden")]
