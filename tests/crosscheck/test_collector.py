"""A check leaves the garbage collector as it found it."""

import gc

import pytest

from combstruct import bijections
from combstruct.crosscheck import check


@pytest.mark.parametrize(("before", "during"), [(0, 0), (500, 100_000), (10**6, 10**6)])
def test_the_threshold_only_rises_and_comes_back_after_an_interrupt(monkeypatch, before, during):
    seen = []

    def interrupt(tree):
        seen.append(gc.get_threshold()[0])
        raise KeyboardInterrupt

    monkeypatch.setattr(bijections, "tree_to_assembly", interrupt)
    original = gc.get_threshold()
    gc.set_threshold(before)
    try:
        with pytest.raises(KeyboardInterrupt):
            check(2, bijections=True)
        assert (seen, gc.get_threshold()) == ([during], (before, *original[1:]))
    finally:
        gc.set_threshold(*original)
