"""Every entry holds, and every entry fails when some basic quantity is corrupted."""

from zlib import crc32

import pytest
from flint import fmpq_mpoly

from combstruct import numbers, polynomials
from combstruct.identities import catalogue, quantities

QUANTITIES = {
    name: each for name, each in vars(quantities).items() if isinstance(each, quantities.Quantity)
}


@pytest.mark.parametrize("name", catalogue())
def test_the_identity_holds(name):
    result = catalogue()[name].check(8)
    assert result, str(result)
    assert result.cases >= 2


def corrupted(function):
    def wrong(*arguments, **options):
        value = function(*arguments, **options)
        noise = 2 + crc32(repr((arguments, options)).encode()) % 1000
        # A series must keep its zero constant term, or nothing could be put into it.
        is_series = isinstance(value, fmpq_mpoly) and value.degrees()[-1] > 0
        return -noise * value + (0 if is_series or function in SERIES else noise)

    return wrong


SERIES = quantities.psi.define, quantities.tree.define


def corruptions():
    """The catalogue's own definitions, and the library's values that it compares with them."""
    yield from ((name, each, "define") for name, each in QUANTITIES.items())
    for name in polynomials.__all__:
        yield name, polynomials, name
    for name in ("stirling1", "unsigned_stirling1", "comtet1", "comtet2", "unsigned_comtet2"):
        yield name, numbers, name


def test_every_entry_fails_under_some_corruption(monkeypatch):
    never_failed, harmless = set(catalogue()), set()
    for name, owner, attribute in corruptions():
        with monkeypatch.context() as patch:
            wrong = corrupted(getattr(owner, attribute))
            if owner is numbers:
                true_row = getattr(owner, attribute).row
                wrong.row = lambda n, true_row=true_row: [entry + 1 for entry in true_row(n)]
            patch.setattr(owner, attribute, wrong)
            failed = {entry.name for entry in catalogue().values() if not entry.check(3)}
        never_failed -= failed
        if not failed and attribute == "define":
            harmless.add(name)
    assert never_failed == set()
    assert harmless == set()
