import io
import random

import pytest

import combstruct as cs
from combstruct._integers import from_decimal
from combstruct.formats import ranks
from combstruct.formats.reading import located_objects
from tests.formats.streams import written
from tests.formats.test_writing import FAMILIES, every_format


@pytest.fixture(autouse=True)
def batches_of_any_size(lower):
    lower(few_lines=1)


def in_batches(text, family, family_for=None):
    """Return the ranks that are written, and how many there are or why they stop."""
    source, stream = io.BytesIO(text.encode()), io.BytesIO()
    items = getattr(family, "ground", None)
    try:
        end = ranks.write_ranks(
            source, family.object_type, family_for or (lambda _: family), stream, items=items
        )
    except ValueError as error:
        end = str(error)
    return list(map(from_decimal, stream.getvalue().decode().splitlines())), end


def one_by_one(text, family):
    found, items = [], getattr(family, "ground", None)
    try:
        for line, obj in located_objects(
            io.BytesIO(text.encode()), family.object_type, items=items
        ):
            with line.blamed():
                found.append(family.index(obj))
    except ValueError as error:
        return found, str(error)
    return found, len(found)


@every_format
@pytest.mark.parametrize(
    "family",
    [*FAMILIES, cs.SetPartitions(['a"|', "b\\", "c,"])],
    ids=lambda family: repr(family)[:30],
)
def test_our_own_listing_is_ranked_in_order_and_in_one_batch(family, format):
    seen = []
    result = in_batches(written(family, format), family, lambda obj: seen.append(obj) or family)
    assert result == (list(range(len(family))), len(family))
    assert seen == [family[0]]


@every_format
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    "family",
    [
        cs.SetPartitions(11, 3),
        cs.OrderedSetPartitions(["a", "b,c", 1]),
        cs.MultisetPartitions([1, 1, 2, 2]),
        cs.RootedTrees(4),
        cs.EndofunctionBlocks(4),
        cs.BlockSets(4),
        cs.CyclicAssemblies(4),
    ],
    ids=repr,
)
def test_a_damaged_listing_gives_the_ranks_and_the_error_of_reading_line_by_line(family, format):
    rng = random.Random(1)
    text = written(family.sample(12, rng), format, items=getattr(family, "ground", None))
    for _ in range(25):
        place = rng.randrange(len(text))
        planted = rng.choice([*"01234599,|:[]\n #", "", "65537"])
        damaged = text[:place] + planted + text[place + rng.randrange(2) :]
        assert in_batches(damaged, family) == one_by_one(damaged, family)


def test_an_error_far_into_a_file_names_its_line_after_all_the_ranks_before_it(lower):
    lower(room=500)
    family = cs.RootedTrees(5)
    found, error = in_batches(written(family, "text") + "[0,3,2,1,1]\n" + "[0,1,1,1,1]\n", family)
    assert (found, error) == (list(range(625)), "input, line 626: not a tree: 2 → 3 → 2 is a cycle")


def test_ranks_of_any_size_are_exact():
    family = cs.Endofunctions(1500)
    chosen = [10**4500 + step for step in range(4)]  # longer than str() will write
    assert in_batches(written([family[rank] for rank in chosen], "text"), family) == (chosen, 4)


def test_columns_in_another_order_are_not_taken_for_ours():
    text = "image_2,image_1\n1,1\n" + "1,2\n" * 9
    assert in_batches(text, cs.Endofunctions(2)) == ([0] + [2] * 9, 10)


def test_each_object_may_be_of_its_own_size():
    text = "".join(written(cs.RootedTrees(n), "text") for n in (3, 2, 4))
    found, _ = in_batches(text, cs.RootedTrees(1), lambda tree: cs.RootedTrees(len(tree)))
    assert found == [*range(9), *range(2), *range(64)]


def test_the_ranks_so_far_are_flushed_before_more_input_is_waited_for():
    class Slow(io.RawIOBase):
        def read(self, size):
            seen.append(sink.getvalue())
            return next(arrivals)

    seen, arrivals, sink = [], iter([b"[0,1]\n# more soon\n", b"[2,0]\n", b""]), io.BytesIO()
    with io.BufferedWriter(sink) as stream:
        ranks.write_ranks(Slow(), cs.RootedTree, lambda _: cs.RootedTrees(2), stream)
    assert seen == [b"", b"0\n", b"0\n1\n"]
