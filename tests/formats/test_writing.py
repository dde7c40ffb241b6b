import csv
import io
import json

import numpy as np
import pytest
from flint import fmpz

import combstruct as cs
from combstruct.formats import write_objects
from combstruct.formats.writing import write_rows
from combstruct.specifications import Specification
from tests.formats.streams import written
from tests.processes import run_python

every_format = pytest.mark.parametrize("format", ["text", "jsonl", "csv"])

FAMILIES = [
    cs.SetPartitions(5),
    cs.SetPartitions(12, 11),
    cs.SetPartitions(300)[10**50 :][:40],
    cs.SetPartitions(6, max_size=2)[::-1],
    cs.SetPartitions(6).where(len, 3),
    cs.SetPartitions(range(-2, 3)),
    cs.SetPartitions(["e", "bo", "a", "李"]),
    cs.ComtetPartitions(4, 2),
    cs.OrderedSetPartitions(4),
    cs.MultisetPartitions("aabbc"),
    cs.Endofunctions(3),
    cs.Endofunctions(101)[10**190 :: 10**100][:40],
    cs.Permutations(4),
    cs.UnrootedTrees(4),
    cs.UnrootedTrees(11)[:: 10**8],
    cs.RootedTrees(4),
    cs.RootedTrees(11)[:: 10**9],
    cs.EndofunctionBlocks(4),
    cs.BlockSets(4),
    cs.BlockSets(11, 10),
    cs.CyclicAssemblies(4),
    cs.CyclicAssemblies(12)[:: 2 * 10**10],
]


def plain_lines(family, format):
    """Spell each object by the definition of the format."""
    if format == "text":
        return list(map(str, family))
    if format == "jsonl":
        return [json.dumps(obj, separators=(",", ":")) for obj in family]
    return [",".join(map(str, row)) for rows in family.arrays() for row in rows.tolist()]


@pytest.fixture
def small_batches(lower):
    lower(few_labels=300, room=700)


@every_format
@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: repr(family)[:30])
def test_families_lists_iterators_and_rows_give_the_same_plain_lines(family, format, small_batches):
    items = getattr(family, "ground", None)
    text = written(iter(family), format, items=items)
    assert text.splitlines()[format == "csv" :] == plain_lines(family, format)
    assert written(family, format) == written(list(family), format, items=items) == text
    write_rows(family, family.arrays(7), stream := io.BytesIO(), format)
    assert stream.getvalue().decode() == text


@every_format
def test_a_long_listing_passes_from_objects_to_rows_without_a_seam(format):
    family = cs.RootedTrees(6)
    assert written(family, format).splitlines()[format == "csv" :] == plain_lines(family, format)


@pytest.mark.parametrize(
    ("objects", "text"),
    [
        (cs.OrderedSetPartitions(2, 2), "block_1,block_2\n0,1\n1,0\n"),
        (cs.MultisetPartitions([2, 2, 3])[:1], "block_2,block_2,block_3\n0,0,0\n"),
        (cs.UnrootedTrees(3)[:1], "smaller_1,larger_1,smaller_2,larger_2\n1,2,1,3\n"),
        (cs.SetPartitions(0), "empty\n[]\n"),
        (cs.SetPartitions(2, 3), ""),
    ],
)
def test_a_csv_header_names_each_column(objects, text):
    assert written(objects, "csv") == text


def test_the_columns_of_1_to_n_are_in_that_order_whatever_the_ground_set(small_batches):
    family = cs.SetPartitions([3, 1, 2, 6, 5, 4])
    header, *rows = csv.reader(written(family, "csv").splitlines())
    assert header == [f"block_{label}" for label in range(1, 7)]
    for row, partition in zip(rows, family, strict=True):
        assert all(label in partition[int(cell)] for label, cell in enumerate(row, 1))


@pytest.mark.parametrize(
    ("first", "other"),
    [
        (cs.RootedTree([0, 1]), cs.Endofunction([1, 1])),
        (cs.Endofunction([1, 2]), cs.Permutation([1, 2])),
        (cs.BlockSets(2)[0], cs.CyclicAssemblies(2)[0]),
        (cs.RootedTree([0, 1]), cs.RootedTree([0, 1, 1])),
        (cs.SetPartition([[1, 2]]), cs.SetPartition([[1, 3]])),
        (cs.SetPartition([[1, 2]]), cs.SetPartition([[1, 2, 3]])),
        (cs.MultisetPartition([[1, 1, 2]]), cs.MultisetPartition([[1, 2, 2]])),
    ],
)
@pytest.mark.parametrize("before", [1, 3])
def test_one_csv_file_holds_one_class_on_one_set_of_labels(first, other, before):
    stream = io.BytesIO()
    with pytest.raises(ValueError, match="one CSV file holds one class"):
        write_objects([first] * before + [other] * 3, stream, "csv")
    assert len(stream.getvalue().splitlines()) == 1 + before


@pytest.mark.parametrize(
    "obj",
    [cs.Assemblies(2, range)[0], (True,), [1], Specification("{A = Set(Z)}").family(1)[0]],
)
def test_an_object_without_a_row_has_no_csv_form(obj):
    with pytest.raises(ValueError, match="has no CSV form"):
        written([obj], "csv")


@pytest.mark.parametrize("format", ["text", "jsonl"])
def test_a_list_may_mix_classes_and_sizes(format):
    makers = cs.SetPartitions, cs.Endofunctions, cs.CyclicAssemblies
    objects = [x for make in makers for n in (2, 0, 3) for x in make(n)]
    assert written(objects, format).splitlines() == plain_lines(objects, format)


@every_format
@pytest.mark.parametrize("dtype", [np.int64, np.uint8])
def test_numpy_integers_are_written_as_integers(format, dtype, small_batches):
    family = cs.SetPartitions(np.arange(1, 7, dtype=dtype))
    expected = written(cs.SetPartitions(6), format)
    assert written(family, format) == written(list(family), format) == expected
    assert written([(dtype(1), dtype(2))], "text") == "[1,2]\n"


@pytest.mark.parametrize("text", ["a\nb", "a\rb", "a\u2028b", "a\n"])
def test_a_users_own_object_stays_on_its_line(text):
    first, second = written(cs.Family.of([text, "c\td"]), "text").splitlines()
    assert (json.loads(first), second) == (text, "c\td")


def test_a_tuple_that_json_cannot_hold_is_text_as_python_prints_it():
    family = cs.CartesianProduct([frozenset([1])], range(2))
    assert written(family, "text") == "(frozenset({1}), 0)\n(frozenset({1}), 1)\n"


def test_labels_that_equal_an_integer_are_not_written_as_one():
    partitions = [cs.SetPartition([[label]]) for label in (1, 1, True, 1.0, np.float32(1))]
    assert written(partitions, "jsonl").split() == ["[[1]]"] * 2 + ["[[true]]"] + ["[[1.0]]"] * 2
    with pytest.raises(ValueError, match="use jsonl"):
        written(partitions[:3], "text")
    with pytest.raises(TypeError, match=r"JSON cannot hold frozenset"):
        written(cs.SetPartitions([frozenset()]), "jsonl")


@every_format
def test_what_came_before_an_error_is_written(format, tmp_path):
    def failing():
        yield from cs.RootedTrees(3)
        raise KeyError

    with open(tmp_path / "trees", "wb") as file, pytest.raises(KeyError):
        write_objects(failing(), file, format)
    assert (tmp_path / "trees").read_text() == written(cs.RootedTrees(3), format)


def test_a_stream_without_a_buffer_gets_each_object_before_the_next_is_asked_for():
    def watching():
        for count, tree in enumerate(cs.RootedTrees(4)):
            assert stream.getvalue().count(b"\n") == count
            yield tree

    write_objects(watching(), stream := io.BytesIO())
    assert stream.getvalue().count(b"\n") == 64


@pytest.mark.parametrize(("n", "most_held"), [(100, 100), (10_000, 0)])
def test_a_file_is_never_far_behind_its_objects(n, most_held, tmp_path):
    def watching():
        for count in range(most_held + 3):
            assert count - path.stat().st_size // (2 * n + 2) <= most_held
            yield tree

    path, tree = tmp_path / "trees", cs.RootedTree([0] + [1] * (n - 1))
    with open(path, "wb", buffering=8192) as file:
        write_objects(watching(), file)


def test_a_list_that_is_reused_is_written_as_it_was_each_time(tmp_path):
    def reusing(cells):
        for cells[0] in range(3):
            yield cells

    write_objects(reusing([0]), tmp_path / "lists", "jsonl")
    assert (tmp_path / "lists").read_text() == "[0]\n[1]\n[2]\n"


def test_an_endless_family_streams_without_being_counted():
    class Enough(io.BytesIO):
        def writelines(self, chunks):
            while self.tell() < 200_000:
                self.write(next(chunks))

    with cs.limits.override(steps=1):
        write_objects(cs.SetPartitions(400), stream := Enough())
    lines = stream.getvalue().decode().splitlines()
    assert lines == plain_lines(cs.SetPartitions(400)[: len(lines)], "text")


def test_a_short_listing_does_not_load_numpy():
    code = "import sys, combstruct as cs; from combstruct.formats import write_objects\n"
    code += "write_objects(cs.SetPartitions(6), sys.stdout.buffer); print('numpy' in sys.modules)"
    assert run_python(code).stdout.endswith("1|2|3|4|5|6\nFalse\n")


def test_a_name_that_suggests_another_format_gets_a_warning_unless_one_is_named(tmp_path, recwarn):
    write_objects(cs.RootedTrees(1), tmp_path / "trees.csv", "text")
    write_objects(cs.RootedTrees(1), tmp_path / "trees.txt")
    assert not recwarn
    with pytest.warns(UserWarning, match="written as text.*format='csv'") as caught:
        write_objects(cs.RootedTrees(1), tmp_path / "trees.CSV")
    assert ((tmp_path / "trees.CSV").read_text(), caught[0].filename) == ("[0]\n", __file__)


def test_an_unknown_format_is_refused():
    with pytest.raises(ValueError, match="not 'json'"):
        written([], "json")


@pytest.mark.parametrize(
    "family",
    [cs.SetPartitions([(1,), (2,), 0.5]), cs.SetPartitions(0), cs.SetPartitions(["x" * 300, "y"])],
    ids=["tuples", "empty", "long"],
)
def test_rows_that_no_layout_can_spell_are_written_as_objects(family):
    write_rows(family, family.arrays(), stream := io.BytesIO(), "jsonl")
    assert stream.getvalue().decode().splitlines() == plain_lines(family, "jsonl")


def test_lines_stay_right_when_the_remembered_blocks_are_forgotten(lower):
    lower(room=10)
    partitions = list(cs.SetPartitions(5))
    assert written(partitions, "text").splitlines() == plain_lines(partitions, "text")


def test_any_integer_type_is_written_as_json():
    assert written([cs.SetPartition([[fmpz(1), fmpz(2)]])], "jsonl") == "[[1,2]]\n"


def test_a_long_family_without_a_layout_is_written_as_objects(small_batches):
    family = Specification("{B = Union(Z, Prod(B, B))}").family(4)
    assert written(family, "text").splitlines() == plain_lines(family, "text")
