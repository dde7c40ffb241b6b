import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from itertools import product
from random import Random

import numpy as np
import pytest

import combstruct as cs
from combstruct.verify import assert_bijection, check_bijection, parallel

FUNCTIONS = cs.Endofunctions(4)
VICTIM, EARLIER = (3, 1, 4, 2), (1, 2, 2, 4)


def reverse(f):
    return f[::-1]


def reverse_except(image, f):
    return image if f == VICTIM else f[::-1]


def reverse_or_raise(f):
    return f[:: -1 // (f != VICTIM)]


def miscounted_sum(f):
    return sum(f) + (f == VICTIM)


BROKEN = {
    "outside codomain": ({"f": partial(reverse_except, (5, 1, 1, 1))}, (VICTIM,)),
    "collision": ({"f": partial(reverse_except, EARLIER[::-1])}, (EARLIER, VICTIM)),
    "never reached": ({"domain": FUNCTIONS[:-1]}, ()),
    "inverse fails": ({"inverse": partial(reverse_except, EARLIER)}, (VICTIM[::-1],)),
    "statistic differs": ({"statistics": (miscounted_sum, sum)}, (VICTIM,)),
    "exception": ({"f": reverse_or_raise}, (VICTIM,)),
}
SOUND = {"f": reverse, "domain": FUNCTIONS, "codomain": FUNCTIONS}


def test_a_true_bijection_passes():
    report = check_bijection(**SOUND, inverse=reverse, statistics=(sum, sum))
    assert (bool(report), report.checked, report.exhaustive) == (True, 256, True)


@pytest.mark.parametrize("kind", BROKEN)
def test_each_kind_of_failure_is_named_with_its_objects(kind):
    fault, objects = BROKEN[kind]
    report = check_bijection(**SOUND | fault)
    assert not report
    assert (report.counterexample.kind, report.counterexample.objects) == (kind, objects)
    with pytest.raises(AssertionError, match=kind) as raised:
        assert_bijection(**SOUND | fault)
    assert all(str(cs.Endofunction(obj)) in str(raised.value) for obj in objects)


def test_the_object_never_reached_is_shown():
    assert check_bijection(reverse, FUNCTIONS[:-2], FUNCTIONS).counterexample.image == (3, 4, 4, 4)
    huge = check_bijection(lambda x: x, [0, 1, 3], range(10**30))
    assert (huge.counterexample.kind, huge.counterexample.image) == ("never reached", 2)


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_an_executor_gives_the_report_of_the_serial_run(pool):
    with pool(2) as executor:
        for fault in [{}, *(fault for fault, _ in BROKEN.values())]:
            for mode in ({}, {"samples": 2000, "seed": 1}):
                arguments = SOUND | fault | mode
                assert check_bijection(**arguments, executor=executor) == check_bijection(
                    **arguments
                )


def test_only_a_bounded_number_of_tasks_is_sent_ahead():
    tasks = iter(range(10**6))
    with ThreadPoolExecutor(1) as executor:
        assert next(parallel.in_order(abs, tasks, executor)) == 0
    assert next(tasks) == parallel.IN_FLIGHT


def test_any_finite_collection_is_a_side():
    assert check_bijection(sorted, [(2, 1), (3,)], [[1, 2], [3]])
    assert check_bijection(str, {1, 2}, "12", inverse=int)
    assert check_bijection(set, iter(["ab", "c"]), [{"c"}, {"a", "b"}])
    assert not check_bijection(str, {1, 2}, "13")
    with pytest.raises(ValueError, match="the domain lists 1 twice"):
        check_bijection(str, [1, 1], "1")


def test_families_cost_a_bit_for_each_object():
    family = cs.Endofunctions(6)
    check_bijection(reverse, FUNCTIONS, FUNCTIONS)  # imports what it needs
    tracemalloc.start()
    report = check_bijection(reverse, family, family)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert report
    assert peak < 8 * len(family)


def test_a_sampled_check_says_that_it_was_not_exhaustive():
    huge = cs.Endofunctions(100)
    report = check_bijection(reverse, huge, huge, inverse=reverse, samples=50, seed=3)
    assert (bool(report), report.exhaustive, report.checked) == (True, False, 50)
    assert "seed 3; not exhaustive" in str(report)


@pytest.mark.parametrize("kind", BROKEN)
def test_a_sampled_check_finds_faults_and_can_be_repeated(kind):
    arguments = SOUND | BROKEN[kind][0] | {"samples": 10_000}
    report = check_bijection(**arguments)
    assert report.counterexample.kind == {"never reached": "sizes differ"}.get(kind, kind)
    assert check_bijection(**arguments, seed=report.seed) == report


def test_an_exhaustive_check_of_a_huge_family_points_to_sampling():
    with pytest.raises(cs.LimitError, match="samples="):
        check_bijection(reverse, cs.Endofunctions(100), cs.Endofunctions(100))


@pytest.mark.parametrize("sizes", [(10**9, 10**9 - 1), (10**9 - 1, 10**9)])
def test_a_sampled_check_compares_the_sizes_both_ways(sizes):
    report = check_bijection(abs, *map(range, sizes), samples=5, seed=1)
    assert report.checked == 5
    assert str(report.counterexample) == (
        "sizes differ: the domain has {}, the codomain {}".format(*sizes)
    )


@pytest.mark.parametrize("codomain", [cs.Endofunctions(8), cs.Endofunctions(30)], ids=repr)
@pytest.mark.parametrize("size", [3, 80])
def test_a_collision_is_found_in_a_far_larger_codomain(codomain, size):
    report = check_bijection(lambda x: codomain[x % (size - 1)], range(size), codomain)
    assert (report.counterexample.kind, report.counterexample.objects) == (
        "collision",
        (0, size - 1),
    )


@pytest.mark.parametrize(("earlier", "later"), [(0, 1), (3, 200), (100, 101), (130, 255)])
def test_a_collision_is_found_within_a_batch_and_between_two(earlier, later):
    first, second = FUNCTIONS[earlier], FUNCTIONS[later]
    report = check_bijection(lambda f: first if f == second else f, FUNCTIONS, FUNCTIONS)
    assert report.counterexample.objects == (first, second)
    assert (report.counterexample.image, report.checked) == (first, later + 1)


def test_of_several_faults_in_a_batch_the_first_is_reported():
    def at(rank, otherwise, wrong):
        return lambda f: wrong() if f == FUNCTIONS[rank] else otherwise(f)

    kinds = ["exception", "outside codomain", "collision", "inverse fails", "statistic differs"]
    # At one object, the kinds come in the order above.
    for ranks in product([100, 101], repeat=5):
        f = at(ranks[2], tuple, lambda: FUNCTIONS[90])
        f = at(ranks[0], at(ranks[1], f, list), lambda: 1 // 0)
        options = {
            "inverse": at(ranks[3], tuple, list),
            "statistics": (at(ranks[4], sum, int), sum),
        }
        report = check_bijection(f, FUNCTIONS, FUNCTIONS, **options)
        assert report.counterexample.kind == kinds[ranks.index(min(ranks))]
        assert report.checked == min(ranks) + 1


def test_an_early_fault_costs_few_calls():
    calls = []
    assert not check_bijection(lambda f: calls.append(f) or f, FUNCTIONS, FUNCTIONS[:3])
    assert len(calls) <= 16


def test_an_exception_is_kept_with_the_function_that_raised_it():
    def explanation(**functions):
        fault = check_bijection(**{"f": str} | functions, domain=[1], codomain="1").counterexample
        assert isinstance(fault.error, TypeError)
        assert fault.objects == (1,)
        return fault.explanation

    assert explanation(f=len).startswith("f(1) raised TypeError: object of")
    assert explanation(f=lambda x: map(len, [x])).startswith("f(1) raised TypeError")
    assert explanation(inverse=abs).startswith("f(1) = '1', on which the inverse raised TypeError(")
    assert explanation(statistics=(len, len)).startswith("statistics[0](1) raised")
    assert explanation(statistics=(abs, abs)).startswith("statistics[1]('1') raised")


@pytest.mark.parametrize("second_pass", [[1, 2, 0], [9], [1, 2, 1]])
def test_a_map_that_changes_its_mind_is_refused(second_pass):
    images = iter([0, 1, 0, *second_pass])
    with pytest.raises(ValueError, match="f is not a function"):
        check_bijection(lambda x: next(images), range(3), range(3))


@pytest.mark.parametrize("make", [Random, np.random.default_rng])
def test_a_generator_gives_a_seed_that_repeats_the_check(make):
    run, rng = partial(check_bijection, sorted, FUNCTIONS, FUNCTIONS, samples=99), make(5)
    report = run(seed=rng)
    assert report == run(seed=make(5)) == run(seed=np.int64(report.seed))
    assert run(seed=rng).seed != report.seed


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"statistics": sum}, "a pair of functions"),
        ({"statistics": (sum,)}, "a pair of functions"),
        ({"statistics": (sum, 1)}, "a statistic must be a function, not 1"),
        ({"inverse": 2}, "inverse must be a function, not 2"),
        ({"f": 3}, "f must be a function, not 3"),
        ({"codomain": 4}, "the codomain must be a family or a collection"),
        ({"seed": 1}, "no effect without samples="),
        ({"samples": 0}, "samples must be at least 1"),
        ({"samples": 1, "seed": "x"}, "seed must be an integer"),
        ({"samples": 10**12}, "samples is too large"),
        ({"domain": range(10**12), "codomain": range(10**12)}, "record of the images"),
        ({"domain": range(10**8), "codomain": range(10**30)}, "record of the images"),
    ],
)
def test_a_bad_argument_is_named(options, reason):
    with pytest.raises((TypeError, ValueError), match=reason):
        check_bijection(**SOUND | options)
