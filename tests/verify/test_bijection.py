import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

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
