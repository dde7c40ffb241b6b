"""The maps of the proofs, against sides that are listed from their definitions."""

import json
from itertools import combinations, product
from math import factorial, prod

import pytest

import combstruct as cs
from combstruct import bijections as maps
from combstruct.formats import parse
from tests import brute_force as brute


def assert_matches(forward, back, domain, codomain):
    images = list(map(forward, domain))
    assert sorted(images) == sorted(codomain)
    assert list(map(back, images)) == domain


def bundles(n):
    return [
        triple
        for r in range(1, n)
        for triple in product(
            combinations(range(1, n), r), brute.cyclic_assemblies(r), brute.blocks(n - r)
        )
    ]


@pytest.mark.parametrize("n", range(5))
def test_choices_of_blocks_match_pairs_of_block_sets(n):
    for k, j in product(range(n + 1), repeat=2):
        domain = list(product(brute.block_sets(n, k + j), combinations(range(1, k + j + 1), k)))
        codomain = [
            triple
            for r in range(n + 1)
            for triple in product(
                combinations(range(1, n + 1), r), brute.block_sets(r, k), brute.block_sets(n - r, j)
            )
        ]
        assert_matches(maps.split_block_set, maps.merge_block_sets, domain, codomain)


@pytest.mark.parametrize("n", range(2, 7))
def test_blocks_match_bundles_of_which_lehmers_terms_count_those_with_k_blocks(n):
    domain = list(brute.blocks(n))
    assert_matches(maps.block_to_bundle, maps.bundle_to_block, domain, bundles(n))
    cycles = [len(maps.block_to_bundle(block).cycle) for block in domain]
    for k in range(2, n + 1):
        assert cycles.count(k - 1) == factorial(k - 2) * len(brute.block_sets(n, k))


@pytest.mark.parametrize("n", range(5))
def test_the_exchange_cancels_all_but_the_assembly_of_single_labels(n):
    def signed(size):
        return [*product([1], brute.blocks(size)), *product([-1], bundles(size))]

    def sign(parts):
        return prod(sign for _, (sign, _) in parts)

    domain = list(brute.assemblies(n, signed))
    assert_matches(maps.exchange_first_part, maps.exchange_first_part, domain, domain)
    for parts in domain:
        image = maps.exchange_first_part(parts)
        assert [labels for labels, _ in image] == [labels for labels, _ in parts]
        assert sign(image) == -sign(parts) if len(parts) < n else image == parts


def test_round_trips_work_on_many_labels():
    (block,) = cs.EndofunctionBlocks(30_000).sample(1, seed=1)
    path = tuple(range(1, 30_001)), (*range(2, 30_000), 1)
    for each in block, path:
        assert maps.bundle_to_block(maps.block_to_bundle(each)) == each
    choice = cs.BlockSets(30_000, 30_000)[0], tuple(range(1, 30_000, 2))
    assert maps.merge_block_sets(maps.split_block_set(choice)) == choice


ONE, TWO = ((1,), ()), ((1, 2), (1,))


@pytest.mark.parametrize(
    "record",
    [
        maps.split_block_set(([ONE], [])),
        maps.split_block_set(([((1, 3), (1,)), ((2,), ())], {1})),
        maps.merge_block_sets(((), [], [])),
        maps.merge_block_sets(((1, 3), [TWO], [ONE])),
        *map(maps.block_to_bundle, cs.EndofunctionBlocks(4)[::5]),
    ],
    ids=str,
)
def test_a_value_is_read_back_from_its_text_and_from_json(record):
    assert parse(str(record), type(record)) == parse(json.dumps(record), type(record)) == record


@pytest.mark.parametrize(
    ("f", "value", "reason"),
    [
        (maps.split_block_set, ([ONE], [2]), r"positions must be distinct numbers from 1\.\.1"),
        (maps.split_block_set, ([ONE], [1, 1]), "must be distinct"),
        (maps.split_block_set, ([ONE],), r"is not a pair \(blocks, chosen\)"),
        (maps.merge_block_sets, ((1,), [TWO], [ONE]), "the labels must be 2 numbers"),
        (maps.block_to_bundle, ONE, "one label has no bundle"),
        (maps.block_to_bundle, ((2, 3), (1,)), "2 but not 1"),
        (maps.bundle_to_block, ((2,), [ONE], ONE), r"from 1\.\.1, not \(2,\)"),
        (maps.bundle_to_block, ((), [], ONE), "it has no blocks"),
        (maps.exchange_first_part, [((1,), (0, ONE))], "its sign is 0"),
        (maps.exchange_first_part, [((1,), (1, TWO))], "1 label, but its structure has 2"),
        (maps.exchange_first_part, [((2,), (1, ONE))], "2 but not 1"),
        (lambda text: parse(text, maps.Bundle), "labels [1] last 1", "a bundle is written"),
        (lambda text: parse(text, maps.Split), "[[1], 2]", r"not \(labels, first, second\)"),
    ],
)
def test_an_object_outside_the_domain_is_refused_with_the_reason(f, value, reason):
    with pytest.raises(ValueError, match=reason):
        f(value)
