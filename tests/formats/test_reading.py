import io
import json
import os

import pytest

import combstruct as cs
from combstruct import limits
from combstruct.formats import read_objects
from combstruct.specifications import Specification, Term
from tests.formats.streams import read, written

FAMILIES = [cs.SetPartitions, cs.Endofunctions, cs.RootedTrees, cs.EndofunctionBlocks]
FAMILIES += [cs.BlockSets, cs.CyclicAssemblies, cs.Permutations, cs.UnrootedTrees]
FAMILIES += [cs.OrderedSetPartitions, lambda n: cs.MultisetPartitions([i // 2 for i in range(n)])]

AS_SAVED = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "UTF-16 without a mark, low byte first": lambda text: text.encode("utf-16-le"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(",", ",\t").encode(),
    "blank lines and spaces": lambda text: text.replace("\n", " \t\n\n").encode(),
    "comments": lambda text: ("# café\n" + text.replace("\n", " # note\n")).encode("latin-1"),
    "a Markdown fence": lambda text: f"```csv\n{text}```\n".encode(),
    "a DOS end of file": lambda text: f"{text}\x1a".encode(),
    "no last newline": lambda text: text.rstrip().encode(),
}

STORED = {
    "text": "1:1,2|3\n1:1,3|2\n1|2:2,3\n",
    "jsonl": "[[[1,2],[1]],[[3],[]]]\n[[[1,3],[1]],[[2],[]]]\n[[[1],[]],[[2,3],[1]]]\n",
    "csv": "block_1,block_2,block_3,image_1,image_2,image_3\n"
    "0,0,1,1,0,0\n0,1,0,1,0,0\n0,1,1,0,2,0\n",
}
every_format = pytest.mark.parametrize("format", STORED)


@every_format
@pytest.mark.parametrize("make", FAMILIES)
def test_what_is_written_is_read(make, format):
    for n in (0, 1, 2, 4, 12):
        family = make(n)
        objects = list(family) if n < 12 else family.sample(20, seed=1)
        assert read(written(objects, format).encode(), type(make(1)[0])) == objects


@every_format
def test_the_formats_stay_as_released(format):
    assert written(cs.BlockSets(3, 2), format) == STORED[format]


@every_format
@pytest.mark.parametrize("saved", AS_SAVED)
def test_a_file_as_people_save_it_reads_like_a_clean_one(format, saved):
    assert read(AS_SAVED[saved](STORED[format]), cs.BlockSet) == list(cs.BlockSets(3, 2))


def test_a_spreadsheets_own_lines_and_columns_are_passed_over():
    data = b'sep=;\n;Parent_2;"parent_1";note\n0;1;0;"a; b"\n1;0;2;\n;;;\n'
    assert read(data, cs.RootedTree) == [(0, 1), (2, 0)]


def test_an_object_may_be_wrapped_over_lines():
    assert read(b"[ [ 1, 3 ],\n  [ 2 ] ]\n1|2\n", cs.SetPartition) == [((1, 3), (2,)), ((1,), (2,))]


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"[0,1]\n\n# note\n[2,1]\n", "line 4: not a tree"),
        (b"[0]\n\xff[0]\n", "line 2: this is not UTF-8"),
        (b"parent_1,parent_2\n0,1\n0\n", "line 3: the header has 2 cells"),
        (b"parent_1,parent_2\n0,\n", "line 2: the cell under 'parent_2' is empty"),
        (b"parent_1;parent_2\n;1\n", "line 2: the cell under 'parent_1' is empty"),
        (b"```[0]\n", "line 1: '```' at column 1 is not an integer"),
        (b"parent_1,parent_2\n#N/A,1\n", "line 2: '#N/A' is not an integer"),
        (b"[0]\n#REF!\n", "line 2: '#REF!' at column 1 is not an integer"),
        (b"parent_1,parent_2\n0,1,1\n", "line 2: the header has 2 cells, but this has 3"),
        (b"parent_1,parent_2\n0,1.5\n", "line 2: '1.5' is not an integer"),
        (b"parent_1;parent_2\n0;1,000\n", "line 2: '1,000' is not an integer"),
        (b"image_1\n1\n", "line 1: these columns do not hold a RootedTree.*'parent_1,"),
        (b"parent_1,parent_3\n0,1\n", "line 1: these columns do not hold"),
        (b"parent_1,parent_1\n0,1\n", "line 1: these columns do not hold"),
        (b"[0]\n[[0],\n [1]]\n", "line 2: object 2 of the list: not a tree"),
        (b"parent_1\n" + b"1" * 200_000, "line 2: not a tree: the parent of 1 is 111"),
        (b"[0]\n[0]\0\n", "line 2: this is not UTF-8"),
        (b"[0]\n[0]\xc3", "line 2: this is not UTF-8"),
    ],
    ids=lambda value: repr(value[:30]),
)
def test_a_bad_line_is_reported_with_its_number_and_cause(data, reason):
    with pytest.raises(ValueError, match=reason):
        read(data, cs.RootedTree)


def test_a_class_is_named_with_its_own_article():
    with pytest.raises(ValueError, match="do not hold an Endofunction"):
        read("parent_1\n0\n", cs.Endofunction)
    with pytest.raises(ValueError, match="a MarkedTree has no CSV form"):
        read("parent_1\n0\n", cs.bijections.MarkedTree)


def test_a_row_of_several_blocks_is_not_one_block():
    with pytest.raises(ValueError, match="line 2: the row holds no EndofunctionBlock: it has 2"):
        read(written([cs.BlockSet([((1,), ()), ((2,), ())])], "csv"), cs.EndofunctionBlock)


@pytest.mark.parametrize("format", ["text", "jsonl"])
def test_prufer_codes_are_read_back(format):
    for codes in [(7, 5, 5, 3, 1), (1, 1, 1, 1, 1)], [(12,)], [()]:
        assert read(written(codes, format), tuple) == codes


@pytest.mark.parametrize("format", ["text", "jsonl"])
def test_terms_are_read_back_by_their_family_or_their_class(format):
    specification = Specification("{T = Prod(Z, Set(T))}")
    deep = Specification("{L = Union(Z, Prod(Z, L))}").family(100)
    for family, terms in [(specification.family(3), slice(None)), (deep, slice(1))]:
        text = written(family[terms], format)
        assert read(text, family) == read(text, Term) == list(family[terms])
    with pytest.raises(ValueError, match="line 1: "):
        read(text, specification.family(3))


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize("make", FAMILIES)
def test_one_json_array_is_a_file_of_objects(make, indent):
    objects = list(make(3))
    assert read(json.dumps(objects, indent=indent), type(objects[0])) == objects


def test_what_pandas_saves_is_read():
    pandas = pytest.importorskip("pandas")
    for family in cs.RootedTrees(3), cs.MultisetPartitions([-3, 2, 2, 2]):
        frame = pandas.read_csv(io.StringIO(written(family, "csv"))).astype(float)
        for text in frame.to_csv(), frame.to_csv(sep=";", decimal=",", index=False):
            assert read(text, family.object_type) == list(family)


@pytest.mark.parametrize("header", ["0,1,2", "0\t1\t2"])
def test_the_default_header_of_pandas_is_still_a_tree_but_gets_a_warning(header):
    with pytest.warns(UserWarning, match="line 2 was read as an object.*pandas") as caught:
        trees = read(f"# trees\n{header}\n3,1,0\n0,1,2\n", cs.RootedTree)
    assert (trees, len(caught)) == ([(0, 1, 2), (3, 1, 0), (0, 1, 2)], 1)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", ["[0,1,2]", "0,1,1", "0", "parent_1,parent_2\n0,1"])
def test_what_pandas_would_not_write_as_a_header_gets_no_warning(text):
    assert len(read(text, cs.RootedTree)) == 1


@pytest.mark.parametrize("header", ["0,1,2", ",0,1,2", "0;1;2", ";0;1", '"","0","1"', '"0","1"'])
def test_a_refusal_of_that_header_names_pandas(header):
    with pytest.raises(ValueError, match=r"line 1: .*pandas.*header=False"):
        read(f"{header}\n1,1,1\n", cs.Endofunction)


class Dripping(io.RawIOBase):
    def __init__(self, data):
        self.source = io.BytesIO(data)

    def read(self, size):
        return self.source.read(1)


@pytest.mark.parametrize("saved", AS_SAVED)
def test_bytes_may_arrive_one_at_a_time(saved):
    stream = Dripping(AS_SAVED[saved](STORED["text"]))
    assert list(read_objects(stream, cs.BlockSet)) == list(cs.BlockSets(3, 2))
    assert not stream.closed


def test_a_line_is_read_without_waiting_for_the_next():
    reading, writing = os.pipe()
    os.set_blocking(reading, False)  # so that a wait fails instead of hanging
    with open(reading, "rb") as source, open(writing, "wb", buffering=0) as sink:
        trees = read_objects(source, cs.RootedTree)
        for line, tree in [(b"0\n", (0,)), (b"[2,0]\n", (2, 0))]:
            sink.write(line)
            assert next(trees) == tree


def test_the_limit_is_on_each_line_and_not_on_the_file():
    with limits.override(input_length=5):
        assert len(read("[0,1]\n" * 9, cs.RootedTree)) == 9
        for before in range(8):
            with pytest.raises(cs.LimitError, match=f"line {before + 1}, is too large"):
                read("\n" * before + "[0, 1]\n0\n", cs.RootedTree)


def test_a_text_stream_is_refused():
    with pytest.raises(TypeError, match="not a text stream"):
        read_objects(io.StringIO("[0]"), cs.RootedTree)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("block_2,block_2.1,block_2.2\n0,1,1", cs.MultisetPartition([[2], [2, 2]])),
        ("block_-3,block_-1\n0,1", cs.MultisetPartition([[-3], [-1]])),
        ("SMALLER_1,LARGER_1\n1,2", cs.UnrootedTree([(1, 2)])),
        ("parent_1;parent_2\n0,0;1,00", cs.RootedTree([0, 1])),
        ('note, parent_1, parent_2\n "a, b", "0", "1",,,', cs.RootedTree([0, 1])),
        ('parent_1, note, parent_2\n0, "a, b", 1', cs.RootedTree([0, 1])),
    ],
)
def test_cells_are_read_as_spreadsheets_spell_them(text, expected):
    assert read(text, type(expected)) == [expected]


def test_an_error_names_the_file_whether_it_is_a_path_or_a_stream(tmp_path):
    (path := tmp_path / "trees").write_text("[0]\n[1]\n")
    with open(path, "rb") as stream:
        for source in (path, str(path), stream):
            with pytest.raises(ValueError, match="line 2: not a tree") as refusal:
                list(read_objects(source, cs.RootedTree))
            assert str(refusal.value).startswith(f"{path}, line 2")
            assert not isinstance(refusal.value, cs.LimitError)


def test_a_wrapped_object_is_held_to_the_limit_of_one_line():
    with limits.override(input_length=7):
        assert read("[0,\n1,\n1]\n", cs.RootedTree) == [(0, 1, 1)]
        with pytest.raises(cs.LimitError, match="line 1: an object whose bracket is still open"):
            read("[0,\n" + "1,\n" * 9, cs.RootedTree)


def test_a_buffered_stream_is_not_asked_to_fill_its_buffer():
    class Terminal(io.RawIOBase):
        def readable(self):
            return True

        def readinto(self, buffer):
            buffer[:4] = typed.pop()
            return 4

    typed = [b"[0]\n"]
    assert next(read_objects(io.BufferedReader(Terminal()), cs.RootedTree)) == (0,)
