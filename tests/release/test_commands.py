import json

from tests.release.commands import flags, run
from tests.release.releases import each_recorded


def without_additions(today, released):
    if isinstance(released, dict):
        return {key: without_additions(today[key], value) for key, value in released.items()}
    if isinstance(released, list):
        return [without_additions(*pair) for pair in zip(today, released, strict=True)]
    return today


# These were refused, and now work.
_ADDED = {"list integer-partitions 6 --max-size 4 --format csv"}


@each_recorded("outputs", lambda pinned: [line for line in pinned.LINES if line not in _ADDED])
def test_a_command_prints_and_exits_as_released(release, key, recorded):
    assert run(key) == recorded


@each_recorded("outputs", lambda pinned: pinned.REPORTS)
def test_a_report_has_its_released_fields(release, key, recorded):
    status, text = run(key)
    released = json.loads(recorded[1])
    assert (status, without_additions(json.loads(text), released)) == (recorded[0], released)


@each_recorded("flags")
def test_a_command_has_its_released_flags(release, key, recorded):
    assert set(flags(key)) >= set(recorded)
