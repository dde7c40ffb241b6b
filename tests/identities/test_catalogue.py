"""Every entry holds, and every entry fails when some basic quantity is corrupted."""

from zlib import crc32

import pytest
from flint import fmpq_mpoly

from combstruct import numbers, polynomials
from combstruct.identities import catalogue, notation

QUANTITIES = {
    name: each for name, each in vars(notation).items() if isinstance(each, notation.Quantity)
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
        if isinstance(value, list):
            return [noise * item for item in value]
        # A series must keep its zero constant term, or nothing could be put into it.
        is_series = isinstance(value, fmpq_mpoly) and value.degrees()[-1] > 0
        return -noise * value + (0 if is_series or function in SERIES else noise)

    return wrong


SERIES = notation.psi.define, notation.tree.define

# The first two are quantities themselves, and the others stand for none.
UNCOMPARED = "stirling2", "bell", "cayley", "from_basis", "Triangle"


def corruptions():
    """The catalogue's own definitions, and the library's values that it compares with them."""
    yield from ((name, each, "define") for name, each in QUANTITIES.items())
    for library in (polynomials, numbers):
        yield from ((name, library, name) for name in library.__all__ if name not in UNCOMPARED)


def test_every_entry_fails_under_some_corruption_and_every_corruption_shows(monkeypatch):
    entries = catalogue()
    never_failed, harmless = set(entries), set()
    for name, owner, attribute in corruptions():
        with monkeypatch.context() as patch:
            patch.setattr(owner, attribute, corrupted(getattr(owner, attribute)))
            failed = {each for each in never_failed if not entries[each].check(3)}
            if not failed and all(entry.check(3) for entry in entries.values()):
                harmless.add(name)
        never_failed -= failed
    assert never_failed == set()
    assert harmless == set()


@pytest.fixture
def wrong_product(monkeypatch):
    """Spoil the one function behind `falling`, `rising`, `C`, `s`, `r`, `c` and the bases."""
    product = notation._factorial_power
    monkeypatch.setattr(notation, "_factorial_power", lambda y, n, step: product(y, n, 2 * step))
    for name, each in vars(notation).items():
        if hasattr(each, "cache_clear"):
            monkeypatch.setattr(notation, name, each.__wrapped__)


@pytest.mark.usefixtures("wrong_product")
@pytest.mark.parametrize(
    "name",
    [
        *("signed-first-column", "unsigned-first-column"),
        *("c-polynomial-derivative", "c-from-weighted-stirling"),
        *(f"{basis}-basis-expansion" for basis in "gjkh"),
    ],
)
def test_an_entry_that_restates_a_definition_has_independent_sides(name):
    assert not catalogue()[name].check(3)
