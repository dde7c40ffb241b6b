import pytest

from combstruct import ParkingFunctions
from tests import brute_force as brute
from tests.families.contract import check_listing, contract

test_protocol = contract(
    *map(ParkingFunctions, range(5)),
    large=list(map(ParkingFunctions, (15, 40, 128, 251, 255, 256, 300))),
)


def all_cars_park(wishes):
    free = set(range(1, len(wishes) + 1))
    for wish in wishes:
        free.discard(min((spot for spot in free if spot >= wish), default=None))
    return not free


@pytest.mark.parametrize("n", range(7))
def test_parking_functions_are_the_wishes_with_which_all_cars_park(n):
    family, everything = ParkingFunctions(n), brute.endofunctions(n)
    own = list(filter(all_cars_park, everything))
    assert list(filter(family.__contains__, everything)) == own
    check_listing(family, sorted(own, key=lambda f: [(x - f[0]) % (n + 1) for x in f]), everything)


def test_a_huge_parking_function_is_sampled_and_ranked():
    family = ParkingFunctions(10**5)
    [f] = family.sample(1, seed=1)
    assert all(image <= place for place, image in enumerate(sorted(f), 1))
    assert family[family.index(f)] == f
