import base64
import io
import pickle
import shlex

from combstruct import Family
from combstruct.crosscheck import check
from combstruct.formats import read_objects
from tests.release.commands import OBJECT_FORMATS, run
from tests.release.observations import evaluate
from tests.release.releases import RELEASES, each_recorded


@each_recorded("pickles")
def test_a_released_pickle_opens_as_the_value_that_it_was(release, key, recorded):
    expected = evaluate(key)
    for text in recorded:
        opened = pickle.loads(base64.b64decode(text))
        assert type(opened) is type(pickle.loads(pickle.dumps(expected)))
        if argument := getattr(release.pinned, "CALLED", {}).get(key):
            assert repr(opened(evaluate(argument))) == repr(expected(evaluate(argument)))
            continue
        assert opened == expected
        # An attribute that a class has gained is missing from an old pickle, and shows here.
        assert (repr(opened), str(opened)) == (repr(expected), str(expected))
        if isinstance(opened, Family):
            assert list(opened[:3]) == list(expected[:3])
            assert [opened.index(each) for each in expected[:3]] == [*range(len(expected[:3]))]


def listings(pinned):
    lines = (f"list {words} --format {form}" for words in pinned.LISTED for form in OBJECT_FORMATS)
    without_rows = "list spec", "list integer-partitions"
    return [line for line in lines if not (line.startswith(without_rows) and "csv" in line)]


@each_recorded("outputs", listings)
def test_a_released_file_of_objects_is_read_whole(release, key, recorded):
    family = evaluate(release.pinned.LISTED[key.removeprefix("list ").partition(" --format")[0]])
    kind = family if "--spec" in key else type(family[0])
    items = family.ground if "--items" in key else None
    assert list(read_objects(io.BytesIO(recorded[1].encode()), kind, items=items)) == list(family)


@each_recorded("outputs", lambda pinned: [f"table {t} 5 --format bfile" for t in pinned.TABLES])
def test_a_released_b_file_agrees(release, key, recorded, tmp_path):
    (path := tmp_path / "b.txt").write_text(text := recorded[1])
    status, printed = run(f"table {key.split()[1]} --against {shlex.quote(str(path))}")
    assert (status, printed.split()[:2]) == (0, ["all", str(len(text.splitlines()))])


@each_recorded("outputs", lambda pinned: getattr(pinned, "SEQUENCES", ()))
def test_a_released_sequence_is_read_whole(release, key, recorded):
    named, text = key.partition(" --format")[0], recorded[1]
    status, printed = run(f"{named} --against - <<< {shlex.quote(text)}")
    assert (status, printed.split()[:2]) == (0, ["all", str(release.pinned.SEQUENCES[key])])


@each_recorded("checkpoints")
def test_a_released_checkpoint_resumes_to_the_same_report(release, key, recorded, tmp_path):
    (tmp_path / "saved").write_text(recorded)
    options = release.pinned.CHECK
    assert check(4, **options, checkpoint=tmp_path / "saved") == check(4, **options)


def test_an_old_report_has_every_field_of_a_new_one():
    text = RELEASES["a8ec005"].load("pickles")["crosscheck.check(2, bijections=True)"][0]
    assert pickle.loads(base64.b64decode(text)).to_dict() == check(2, bijections=True).to_dict()
