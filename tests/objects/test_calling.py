"""What a user sees of the object classes: their signatures, their errors and their text."""

import inspect
import pydoc

import pytest

import combstruct as cs
from combstruct.formats import parse
from combstruct.objects.forms import form_of
from combstruct.specifications import Term

SIGNATURES = {
    cs.BlockSet: "(blocks, /)",
    cs.CyclicAssembly: "(blocks, /)",
    cs.Endofunction: "(images, /)",
    cs.EndofunctionBlock: "(pair, /)",
    cs.Forest: "(parents, /)",
    cs.MultisetPartition: "(blocks, /, *, ground=None)",
    cs.OrderedSetPartition: "(blocks, /, *, ground=None)",
    cs.Permutation: "(images, /)",
    cs.RootedTree: "(parents, /)",
    cs.SetPartition: "(blocks, /, *, ground=None)",
    cs.UnrootedTree: "(edges, /)",
}
CLASSES = [getattr(cs, name) for name in cs.objects.__all__]


def example(kind):
    return parse(form_of(kind).example, kind)


@pytest.mark.parametrize("kind", CLASSES)
def test_help_shows_the_signature_that_a_class_takes(kind):
    assert str(inspect.signature(kind)) == SIGNATURES[kind]
    assert kind.__name__ + SIGNATURES[kind] in pydoc.plain(pydoc.render_doc(kind))
    first, *options = inspect.signature(kind).parameters.values()
    obj = example(kind)
    assert kind(obj, **{each.name: each.default for each in options}) == obj
    with pytest.raises(TypeError):
        kind(**{first.name: obj})
    with pytest.raises(TypeError):
        kind(obj, None)


def test_a_function_has_its_own_signature_and_not_that_of_its_class():
    assert list(inspect.signature(cs.Permutation([2, 1])).parameters) == ["label"]


def test_help_shows_no_address_for_a_term_without_a_structure():
    assert "structure=...)" in pydoc.plain(pydoc.render_doc(Term))
    assert "<" not in str(inspect.signature(Term))
    assert Term("A", 1, structure=None) != Term("A", 1)


@pytest.mark.parametrize("kind", [*CLASSES, Term])
def test_a_format_pads_the_text_of_an_object(kind):
    obj = example(kind)
    assert (f"{obj}", f"{obj:>30}") == (str(obj), str(obj).rjust(30))


@pytest.mark.parametrize("kind", [*CLASSES, Term])
def test_a_class_that_is_given_text_names_parse(kind):
    with pytest.raises(
        (TypeError, ValueError), match=rf"parse\(text, {kind.__name__}\)|Term.parse"
    ):
        kind(form_of(kind).example)


@pytest.mark.parametrize(
    "family",
    [
        *(cs.SetPartitions(3), cs.OrderedSetPartitions(3), cs.MultisetPartitions(3)),
        *(cs.RootedTrees(3), cs.UnrootedTrees(3), cs.Permutations(3), cs.Endofunctions(3)),
        *(cs.EndofunctionBlocks(3), cs.BlockSets(3), cs.CyclicAssemblies(3)),
    ],
)
def test_a_family_that_is_given_text_names_parse(family):
    assert str(family[1]) not in family
    with pytest.raises(ValueError, match=r"combstruct\.formats\.parse"):
        family.index(str(family[1]))


@pytest.mark.parametrize(
    ("kind", "images"), [(cs.Endofunction, (2, 1)), (cs.Permutation, (2, 1)), (cs.Forest, (2, 0))]
)
def test_a_mapping_is_read_as_its_function(kind, images):
    assert kind({2: images[1], 1: images[0]}) == kind(images)
