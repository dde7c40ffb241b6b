"""A class that only this file knows is written, read, drawn and measured through its form."""

from itertools import accumulate, product

import pytest

import combstruct as cs
from combstruct import statistics
from combstruct.drawing import layout
from combstruct.formats import parse
from combstruct.objects.base import Value, integers
from combstruct.objects.forms import Form, Row, Source, describe, form_of
from combstruct.objects.notation import word_notation
from combstruct.objects.pictures import Boxes, Heap
from tests import brute_force as brute
from tests.formats.streams import read, written


class Composition(Value):
    """The sizes of the intervals into which 1..n is cut."""

    @staticmethod
    def _canonical(value):
        return integers(value, "a composition")

    def __str__(self):
        return " ".join(map(str, self))


def intervals(sizes):
    ends = accumulate(sizes)
    return [range(end - size + 1, end + 1) for size, end in zip(sizes, ends, strict=True)]


class Closings(Row):
    def of(self, obj, ground):
        return [int(label == part[-1]) for part in intervals(obj) for label in part]

    def value(self, row, ground):
        return [len(run) + 1 for run in "".join(map(str, row)).split("1")[:-1]]


describe(
    Form(
        Composition,
        "2 1",
        labels=lambda obj: range(1, sum(obj) + 1),
        notation=word_notation("a composition is written {}"),
        row=Closings("closes"),
        picture=lambda obj: Boxes(list(map(Heap, intervals(obj))), "sequence"),
        subjects={"blocks": Source(intervals, columns=None)},
    )
)


class Undescribed(Value):
    _canonical = staticmethod(tuple)


class Spaced(cs.Endofunction):
    def __str__(self):
        return " ".join(map(str, self))


@pytest.mark.parametrize("format", ["text", "jsonl", "csv"])
def test_a_described_class_survives_each_format(format):
    objects = [Composition(c) for c in product(range(1, 9), repeat=4) if sum(c) == 18]
    assert read(written(objects, format), Composition) == objects


def test_a_described_class_has_its_columns_advice_picture_and_statistics():
    obj = Composition((2, 1))
    assert written([obj], "csv") == "closes_1,closes_2,closes_3\n0,1,1\n"
    assert parse(repr(obj), Composition) == obj
    with pytest.raises(ValueError, match=r"a composition is written 2 1$"):
        parse("two", Composition)
    assert sorted(layout(obj), key=layout(obj).get) == [1, 2, 3]
    assert (statistics.blocks(obj), statistics.largest_block(Composition((1, 5)))) == (2, 5)
    assert not statistics.crossings.applies_to(Composition)


def test_a_class_without_a_form_is_told_what_it_lacks():
    obj = Undescribed((1, 2))
    with pytest.raises(ValueError, match="has no CSV form"):
        written([obj], "csv")
    with pytest.raises(TypeError, match="cannot read objects of"):
        parse("[1,2]", Undescribed)
    with pytest.raises(TypeError, match="its class has no picture"):
        layout(obj)
    with pytest.raises(TypeError, match="has no statistic blocks"):
        statistics.blocks(obj)
    assert obj._repr_mimebundle_() == ({}, {})
    assert not any(form_of(cls).row for cls in (Undescribed, tuple, int, object))


def test_a_subclass_inherits_the_form_but_prints_in_its_own_way():
    objects = list(map(Spaced, cs.Endofunctions(4)))
    assert written(objects, "text").splitlines() == list(map(" ".join, product("1234", repeat=4)))
    again = read(written(objects, "csv"), Spaced)
    assert (again, {type(each) for each in again}) == (objects, {Spaced})


@pytest.mark.parametrize(
    ("kind", "objects", "row_of"),
    [
        (cs.SetPartition, brute.partitions(4, 2, 0), brute.partition_row),
        (cs.BlockSet, brute.block_sets(4, 2), brute.blocks_row),
        (cs.CyclicAssembly, brute.cyclic_assemblies(4), brute.blocks_row),
        (cs.EndofunctionBlock, brute.blocks(4), lambda block: brute.blocks_row([block])),
        (cs.UnrootedTree, [((1, 4), (2, 3), (2, 4))], lambda edges: sum(edges, ())),
    ],
)
def test_a_form_gives_the_row_and_reads_it_back(kind, objects, row_of):
    form, ground = form_of(kind).row, range(1, 5)
    for obj in map(kind, objects):
        row = list(row_of(obj))
        assert (form.of(obj, ground), len(form.columns(ground))) == (row, len(row))
        assert kind(form.value(row, ground)) == obj
