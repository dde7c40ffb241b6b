import pytest

from tests.release.releases import each_release
from tests.release.surface import breaks, parameters, surface


@each_release
def test_every_released_name_takes_every_released_call(release):
    today = surface(release.pinned.MODULES, release.pinned.INSTANCES)
    faults = {
        name: breaks(released, today[name]) if name in today else ["it is gone"]
        for name, released in release.load("surface").items()
    }
    assert {name: found for name, found in faults.items() if found} == {}


@pytest.mark.parametrize(
    ("today", "faults"),
    [
        (lambda n, k=None, extra=0, *, r=0, more=1: 0, []),
        (lambda n=1, k=None, r=0: 0, []),
        (lambda n, k=None: 0, ["r is gone"]),
        (lambda n, *, k=None, r=0: 0, ["k has moved"]),
        (lambda n, k=None, *, r=1: 0, ["the default of r has changed"]),
        (lambda n, k=None, *, r=0, more: 0, ["more is new and required"]),
        (7, ["it is no longer callable"]),
    ],
)
def test_only_additions_are_no_break(today, faults):
    assert breaks(parameters(lambda n, k=None, *, r=0: 0), parameters(today)) == faults
