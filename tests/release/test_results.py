import pytest

from combstruct import Family
from tests.release.releases import RELEASES, each_recorded, each_release


@each_recorded("results")
def test_orders_ranks_samples_and_images_are_as_released(release, key, recorded):
    assert release.pinned.QUESTIONS[key]() == recorded


@each_release
def test_every_question_has_a_recorded_answer(release):
    assert list(release.pinned.QUESTIONS) == list(release.load("results"))


@pytest.mark.parametrize(("method", "part"), [("sample", "samples"), ("sample_rows",) * 2])
def test_other_samples_for_the_same_seed_are_noticed(monkeypatch, method, part):
    release, name, sample = RELEASES["09fffd5"], "Permutations(12)", getattr(Family, method)
    monkeypatch.setattr(Family, method, lambda *ask, **seed: sample(*ask, **seed)[::-1])
    today, released = release.pinned.QUESTIONS[name](), release.load("results")[name]
    assert [each for each in released if today[each] != released[each]] == [part]
