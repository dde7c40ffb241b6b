from functools import reduce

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


def turned_to_start_at_0(wishes):
    return [(wish - wishes[0]) % (len(wishes) + 1) for wish in wishes]


@pytest.mark.parametrize("n", range(7))
def test_parking_functions_are_the_wishes_with_which_all_cars_park(n):
    family, everything = ParkingFunctions(n), brute.endofunctions(n)
    own = list(filter(all_cars_park, everything))
    assert list(filter(family.__contains__, everything)) == own
    check_listing(family, sorted(own, key=turned_to_start_at_0), everything)


@pytest.mark.parametrize("room", [1, 8, 64])
@pytest.mark.parametrize("start", [0, 35, 40])
def test_a_listing_passes_from_one_table_of_endings_to_the_next(lower, room, start):
    lower(room=room)
    own = sorted(filter(all_cars_park, brute.endofunctions(5)), key=turned_to_start_at_0)
    assert list(ParkingFunctions(5).objects_from(start)) == own[start:]


@pytest.mark.parametrize("n", [126, 127, 200, 255, 256])
def test_listed_wishes_are_turned_rightly_where_they_outgrow_a_byte(n):
    start = (n + 1) ** (n - 1) // 2
    for rank, f in enumerate(ParkingFunctions(n)[start : start + 2 * n], start):
        assert all(image <= place for place, image in enumerate(sorted(f), 1))
        assert reduce(lambda high, low: high * (n + 1) + low, turned_to_start_at_0(f)) == rank
    assert rank == start + 2 * n - 1


def test_a_huge_parking_function_is_sampled_and_ranked():
    family = ParkingFunctions(10**5)
    [f] = family.sample(1, seed=1)
    assert all(image <= place for place, image in enumerate(sorted(f), 1))
    assert family[family.index(f)] == f
