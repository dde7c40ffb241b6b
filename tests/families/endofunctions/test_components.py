import pytest

from combstruct import Endofunctions
from combstruct.statistics import components
from combstruct.verify import distribution
from tests import brute_force as brute
from tests.families.contract import check_listing, check_uniform, contract

test_protocol = contract(
    *(Endofunctions(n, k) for n, k in [(0, 0), (1, 1), (3, 0), (3, 2), (5, 2), (12, 11)]),
    large=[Endofunctions(14, 1), Endofunctions(40, 37), Endofunctions(100, 3)],
)


@pytest.mark.parametrize("n", range(6))
def test_functions_with_k_components_are_those_that_networkx_finds(n):
    everything = sorted(brute.endofunctions(n), key=brute.arrow_code)
    numbers = list(map(brute.components, everything))
    for k in range(n + 2):
        own = [f for f, number in zip(everything, numbers, strict=True) if number == k]
        check_listing(Endofunctions(n, k), own, everything)
        assert list(filter(Endofunctions(n, k).__contains__, everything)) == own


def test_the_counts_agree_with_the_sum_over_cyclic_points():
    expected = distribution(Endofunctions(60), components, method="formula")
    assert {k: Endofunctions(60, k).cardinality() for k in range(1, 61)} == expected


@pytest.mark.parametrize("k", [2, 4])
def test_the_sampler_for_large_functions_is_uniform(k, lower):
    lower(ranked=0)
    family = Endofunctions(k + 1, k)
    check_uniform(family.sample(40 * len(family), seed=1), list(family))
