"""The family protocol, as one test. A new family joins with one line in its own test file:

    test_protocol = contract(Permutations(4), Permutations(5, 2), large=[Permutations(40, 7)])

The contract checks that a family agrees with itself, and that its objects can be written, read and
drawn, as far as their form has those parts. That they are the right ones is for brute force.
"""

import io
import json
import pickle
from collections import Counter
from itertools import islice

import numpy as np
import pytest

from combstruct.drawing import draw
from combstruct.formats import read_objects, write_objects
from combstruct.formats.ranks import write_ranks
from combstruct.objects.base import Value
from combstruct.objects.forms import form_of
from combstruct.orders.words import validated
from combstruct.specifications import Term
from tests.drawing.drawn import bare_axes, node_paths
from tests.tuning import lowered


def contract(*small, large=()):
    """Return a test of `small` families, which it lists, and of `large` ones, which it probes."""

    @pytest.mark.parametrize("family", [*small, *large], ids=lambda family: repr(family)[:70])
    def test_protocol(family):
        check_value(family)
        (check_small if any(family is each for each in small) else check_large)(family)
        if family:
            check_formats(family)
            check_picture(family)

    return test_protocol


def check_value(family):
    copy = pickle.loads(pickle.dumps(family))
    assert (copy, hash(copy), repr(copy)) == (family, hash(family), repr(family))
    with pytest.raises(AttributeError):
        family.label_count = 0
    for stranger in (None, 3.5, [[None, [2.5]]]):
        assert stranger not in family
        with pytest.raises(ValueError, match="is not in"):
            family.index(stranger)


def check_small(family):
    objects = list(iter(family))
    size = len(objects)
    assert (family.cardinality(), bool(family), len(set(objects))) == (size, size > 0, size)
    assert list(reversed(family)) == objects[::-1]
    check_ranks(family, range(size), objects)
    for beyond in (size, -size - 1):
        with pytest.raises(IndexError):
            family[beyond]
    for start in {1, size // 2, max(size - 1, 0), size}:
        assert list(family.objects_from(start)) == list(family[start:]) == objects[start:]
    for index in (slice(size + 2), slice(1, None, 3), slice(-2, None, -2), slice(2, None, 70)):
        assert list(family[index]) == objects[index]
    assert [obj for part in family.split(3) for obj in part] == objects
    assert list(family.where(set(objects[::3]).__contains__)) == objects[::3]
    if family.has_rows:
        check_small_rows(family, objects)
    if not size:
        with pytest.raises(ValueError, match="empty"):
            family.sample(1)
        return
    check_samples(family)
    if size <= 60:
        check_uniform(family.sample(40 * size, seed=1), objects)
        if family.has_rows:
            check_uniform(family.from_rows(family.sample_rows(40 * size, seed=1)), objects)


def check_large(family):
    size = family.cardinality()
    ranks = sorted({0, 1, size - 1, *(size * part // 11 for part in range(11))})
    check_ranks(family, ranks, [family[rank] for rank in ranks])
    assert family[-1] == family[size - 1]
    for start in (0, size // 3, size - 20):
        view, expected = family[start : start + 20], [family[start + i] for i in range(20)]
        assert list(view) == expected
        if family.has_rows:
            assert family.from_rows(np.concatenate(list(view.arrays(7)))) == expected
    check_samples(family)


def check_ranks(family, ranks, objects):
    assert all(family.object_type in (type(obj), object) for obj in objects)
    assert [family[rank] for rank in ranks] == objects
    assert list(map(family.index, objects)) == list(ranks)
    assert pickle.loads(pickle.dumps(objects[:5])) == objects[:5]
    if not family.has_rows:
        with pytest.raises(TypeError, match="no array form"):
            family.to_rows(objects)
        return
    rows = family.to_rows(objects)
    assert rows.tolist() == [family.to_rows([obj])[0].tolist() for obj in objects]
    assert family.unrank_rows(ranks).tolist() == rows.tolist()
    for spelled in (rows, rows.astype(np.int64)):
        back = family.from_rows(spelled)
        assert (back, list(map(repr, back[:9]))) == (objects, list(map(repr, objects[:9])))
        found = family.rank_rows(spelled)
        assert found.tolist() == list(ranks)
        assert found.dtype == (np.int64 if family.cardinality() < 2**63 else object)


def check_small_rows(family, objects):
    rows = family.to_rows(objects)
    for start in (0, len(objects) // 2):
        batches = list(family.arrays(17, start=start))
        assert all(batch.dtype == rows.dtype and 0 < len(batch) <= 17 for batch in batches)
        assert [row for batch in batches for row in batch.tolist()] == rows[start:].tolist()
    if not rows.size:
        return
    for seed in range(5):
        chosen = np.random.default_rng(seed).integers(len(rows), size=9)
        assert family.rank_rows(rows[chosen]).tolist() == chosen.tolist()
        assert family.unrank_rows(chosen).tolist() == rows[chosen].tolist()
    with pytest.raises(ValueError, match=f"object {len(objects)}, None"):
        family.to_rows([*objects, None])
    # Rows that are one entry away from a member's: bulk code must judge them as plain code does.
    rng, form = np.random.default_rng(0), family._rows
    near = rows[rng.integers(len(rows), size=300)]
    near[range(300), rng.integers(form.width, size=300)] = rng.integers(form.largest + 1, size=300)
    members = set(map(tuple, rows.tolist()))
    passed = near[validated(form.words, near)].tolist()
    assert members >= set(map(tuple, passed))
    if family.has_object_rows:
        assert validated(form.words, rows).all() or not validated(form.words, rows).any()


def check_formats(family):
    """The thresholds are lowered, so that most lines are written and ranked in batches."""
    family, kind = family[:40], family.object_type
    objects, form = list(family), form_of(kind)
    is_readable = kind is Term or (issubclass(kind, Value) and form.notation)
    formats = ["jsonl"] + ["csv"] * (family.has_rows or bool(form.row))
    formats += ["text"] * all(isinstance(label, int | str) for label in family.ground)
    with lowered(few_labels=3 * family.label_count, few_lines=1):
        for format in formats:
            write_objects(family, stream := io.BytesIO(), format)
            lines = stream.getvalue().decode().splitlines()[format == "csv" :]
            assert len(lines) == len(objects)
            if is_readable and (format != "csv" or form.row):
                check_reading(family, stream.getvalue(), objects)
            elif format == "jsonl":
                assert list(map(json.loads, lines)) == json.loads(json.dumps(objects, default=str))


def check_reading(family, text, objects):
    kind, items = family.object_type, None if family.names else family.ground
    if kind is not Term:  # A term with components is read by its own family.
        assert list(read_objects(io.BytesIO(text), kind, items=items)) == objects
    write_ranks(io.BytesIO(text), kind, lambda _: family, ranks := io.BytesIO(), items=items)
    assert list(map(int, ranks.getvalue().split())) == list(range(len(objects)))


def check_picture(family):
    if not issubclass(kind := family.object_type, Value | Term) or family.label_count > 50:
        return
    obj, form = family[-1], form_of(kind)
    if form.picture or hasattr(kind, "to_networkx"):
        assert len(node_paths(draw(obj, bare_axes()))) >= len(form.labels(obj))
    else:
        with pytest.raises(TypeError, match="its class has no picture"):
            draw(obj, bare_axes())


def check_samples(family):
    drawn = family.sample(9, seed=5)
    assert drawn == family.sample(9, seed=5)
    assert all(obj in family for obj in [*drawn, *family.sample(2, np.random.default_rng(5))])
    distinct = family.sample(count := min(family.cardinality(), 5), seed=5, replace=False)
    assert len(set(distinct)) == count
    if family.has_rows:
        rows = family.sample_rows(9, seed=5)
        assert rows.tolist() == family.sample_rows(9, seed=5).tolist()
        assert family.to_rows(family.from_rows(rows)).tolist() == rows.tolist()


def check_uniform(drawn, objects):
    """A chi-squared test, with a bound that chance passes about once in 10^6."""
    counts, expected, freedom = Counter(drawn), len(drawn) / len(objects), len(objects) - 1
    assert set(counts) <= set(objects)
    chi_squared = sum((counts[obj] - expected) ** 2 / expected for obj in objects)
    assert chi_squared <= freedom + 7 * freedom**0.5 + 17


def check_listing(family, expected, candidates=()):
    """Compare with a list from brute force. Of the `candidates` rows, only its own are valid."""
    assert (list(family), family.cardinality()) == (expected, len(expected)), family
    ranks = range(len(expected))[:: len(expected) // 40 + 1]
    check_ranks(family, ranks, [family[rank] for rank in ranks])
    assert [family[rank] for rank in ranks] == [expected[rank] for rank in ranks]
    if len(candidates) >= 8 and expected and family.label_count > 1:
        rows, own = np.array(candidates), set(map(tuple, family.to_rows(expected).tolist()))
        assert set(map(tuple, rows[validated(family._rows.words, rows)].tolist())) == own


def check_middle(family):
    """Check a few ranks, where each is too slow for `check_large`."""
    start = family.cardinality() // 3
    objects = list(islice(family.objects_from(start), 300))
    assert (objects[-1], family.index(objects[150])) == (family[start + 299], start + 150)
    assert family.from_rows(next(family.arrays(300, start=start))) == objects
