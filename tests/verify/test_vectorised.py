"""Maps on rows get the reports that the same maps get on objects."""

from functools import partial

import numpy as np
import pytest

import combstruct as cs
from combstruct import statistics as named
from combstruct.verify import check_bijection, distribution

FUNCTIONS = cs.Endofunctions(4)
VICTIM, EARLIER = (3, 1, 4, 2), (1, 2, 2, 4)


def reverse(rows):
    return rows[:, ::-1]


def reverse_except(image, rows):
    return np.where((rows == VICTIM).all(axis=1)[:, None], image, reverse(rows))


def unless_victim(function, rows):
    if (rows == VICTIM).all(axis=1).any():
        raise KeyError("victim")
    return function(rows)


def total(rows):
    return rows.sum(axis=1)


def miscounted_total(rows):
    return total(rows) + (rows == VICTIM).all(axis=1)


def ordered(rows):
    return np.sort(rows, axis=1)


def on_objects(function):
    def one(x):
        value = function(np.array([x]))[0]
        return value.tolist()

    return one


CLAIMS = [
    (None, {}),
    (None, {"statistics": (ordered, ordered)}),
    ("outside codomain", {"f": partial(reverse_except, (5, 1, 1, 1))}),
    ("outside codomain", {"f": partial(reverse_except, (257, 1, 1, 1))}),
    ("outside codomain", {"codomain": FUNCTIONS[:-1]}),
    ("collision", {"f": partial(reverse_except, EARLIER[::-1])}),
    ("never reached", {"domain": FUNCTIONS[:-1]}),
    ("exception", {"f": partial(unless_victim, reverse)}),
    ("inverse fails", {"inverse": partial(reverse_except, EARLIER)}),
    ("inverse fails", {"inverse": partial(reverse_except, (0, 0, 0, 0))}),
    ("inverse fails", {"inverse": partial(unless_victim, reverse)}),
    ("statistic differs", {"statistics": (miscounted_total, total)}),
    ("statistic differs", {"statistics": (total, miscounted_total)}),
    ("exception", {"statistics": (partial(unless_victim, total), total)}),
    ("exception", {"statistics": (total, partial(unless_victim, total))}),
    ("exception", {"statistics": (miscounted_total, partial(unless_victim, total))}),
]
SOUND = {"f": reverse, "inverse": reverse, "statistics": (total, total)}
SOUND |= {"domain": FUNCTIONS, "codomain": FUNCTIONS}


@pytest.mark.parametrize(("kind", "change"), CLAIMS)
@pytest.mark.parametrize("mode", [{}, {"samples": 1500, "seed": 2}], ids=["all", "sample"])
def test_the_report_is_that_of_the_same_functions_on_objects(lower, kind, change, mode):
    lower(room=1200)
    claim = SOUND | change | mode
    plain = {name: on_objects(claim[name]) for name in ("f", "inverse")}
    plain["statistics"] = tuple(map(on_objects, claim["statistics"]))
    report = check_bijection(**claim, vectorised=True)
    assert report == check_bijection(**claim | plain)
    if not mode:
        assert kind == (report.counterexample and report.counterexample.kind)


@pytest.mark.parametrize("codomain", [FUNCTIONS, FUNCTIONS.where(bool)], ids=["family", "where"])
def test_an_executor_gives_the_serial_report(pool, codomain):
    for domain in (FUNCTIONS, FUNCTIONS.where(bool)):
        for _, change in CLAIMS[::3]:
            claim = SOUND | {"domain": domain, "codomain": codomain, "vectorised": True} | change
            assert check_bijection(**claim, executor=pool) == check_bijection(**claim)


def test_functions_get_their_own_int64_rows():
    def complement(rows):
        rows *= -100
        return (rows + 500) // 100

    assert check_bijection(complement, FUNCTIONS, FUNCTIONS, inverse=complement, vectorised=True)


@pytest.mark.parametrize("mode", [{}, {"samples": 50}])
def test_a_partition_is_any_vector_of_group_labels_and_statistics_get_it_canonical(mode):
    family = cs.SetPartitions(6)
    claim = {"f": lambda rows: reverse(rows) + 7, "inverse": reverse, "vectorised": True, **mode}
    blocks = (lambda rows: rows.max(axis=1) + 1,) * 2
    for statistics in (blocks, (named.crossings, named.crossings)):
        assert check_bijection(domain=family, codomain=family, statistics=statistics, **claim)
    differing = named.crossings, named.nestings
    assert not check_bijection(domain=family, codomain=family, statistics=differing, **claim)


def test_a_map_that_is_wrong_only_on_many_rows_is_caught():
    report = check_bijection(np.flip, FUNCTIONS, FUNCTIONS, inverse=reverse, vectorised=True)
    assert (report.counterexample.kind, report.checked) == ("inverse fails", 1)


@pytest.mark.parametrize("f", [lambda rows: rows[:, 1:], lambda rows: rows / 2, lambda rows: -rows])
def test_rows_of_the_wrong_width_or_entries_are_outside_the_codomain(f):
    report = check_bijection(**SOUND | {"f": f}, vectorised=True)
    assert (report.counterexample.kind, report.checked) == ("outside codomain", 1)


def test_a_value_differs_from_a_row_of_values():
    claim = SOUND | {"statistics": (total, lambda rows: total(rows)[:, None])}
    assert "has 4, but its image [1,1,1,1] has [4]" in str(
        check_bijection(**claim, vectorised=True)
    )


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"f": lambda rows: rows[1:]}, "f must give a value for each of the 256 rows"),
        ({"f": total}, "f must give rows"),
        ({"inverse": np.sum}, "inverse must give a value"),
        ({"statistics": (total, len), "domain": FUNCTIONS[:1]}, r"\[1\] must .* its one row"),
        ({"codomain": list(FUNCTIONS)}, "families with rows; the codomain has none"),
    ],
)
def test_a_result_of_the_wrong_shape_is_refused(change, reason):
    with pytest.raises((TypeError, ValueError), match=reason):
        check_bijection(**SOUND | change, vectorised=True)


@pytest.mark.parametrize("family", [cs.SetPartitions(0), cs.RootedTrees(0), cs.RootedTrees(1)])
def test_the_smallest_families_pass(family):
    claim = SOUND | {"domain": family, "codomain": family}
    assert check_bijection(**claim, vectorised=True).checked == len(family)
    assert check_bijection(**claim, vectorised=True)


@pytest.mark.parametrize("vectorised", [False, True])
def test_an_object_that_is_wider_than_a_batch_is_not_passed_over(lower, vectorised):
    lower(room=1)
    family = cs.Endofunctions(2)
    assert check_bijection(np.array, family, family, vectorised=vectorised).checked == 4
    for side in (family, family.to_rows(family)):
        assert distribution(side, np.array, vectorised=vectorised) == dict.fromkeys(family, 1)


def test_a_statistic_with_a_row_of_values_fails_if_one_of_them_differs():
    def total_and_first(rows):
        return np.stack([rows.sum(axis=1), rows[:, 0]], axis=1)

    statistics = total_and_first, total_and_first
    report = check_bijection(reverse, FUNCTIONS, FUNCTIONS, statistics=statistics, vectorised=True)
    fault = report.counterexample
    assert (fault.kind, fault.objects) == ("statistic differs", ((1, 1, 1, 2),))
