"""A counterexample holds the true objects and image, and says so in words."""

import pickle
from functools import partial
from types import MappingProxyType

import pytest

import combstruct as cs
from combstruct.verify import check_bijection


def successor(x):
    return x + 1


def refuse(x):
    raise KeyError(x)


@pytest.mark.parametrize(
    ("change", "objects", "image", "text"),
    [
        (
            {"codomain": [9]},
            (1,),
            2,
            "outside codomain: f(1) = 2 is not in the codomain",
        ),
        ({"codomain": [2, 9]}, (), 9, "never reached: no object has the image 9"),
        (
            {"inverse": successor},
            (1,),
            2,
            "inverse fails: f(1) = 2, but the inverse takes that to 3",
        ),
        (
            {"inverse": refuse},
            (1,),
            2,
            "inverse fails: f(1) = 2, on which the inverse raised KeyError(2)",
        ),
        (
            {"statistics": (str, float)},
            (1,),
            2,
            "statistic differs: 1 has '1', but its image 2 has 2.0",
        ),
        ({"statistics": (abs, refuse)}, (1,), 2, "exception: statistics[1](2) raised KeyError: 2"),
    ],
)
def test_a_counterexample_and_its_pickle_hold_the_objects_and_image(change, objects, image, text):
    found = check_bijection(**{"f": successor, "domain": [1], "codomain": [2]} | change)
    for fault in (found.counterexample, pickle.loads(pickle.dumps(found)).counterexample):
        assert (fault.objects, fault.image, str(fault)) == (objects, image, text)


def test_an_image_that_does_not_pickle_is_left_out_of_the_pickle():
    report = check_bijection(lambda x: MappingProxyType({}), [1], [2])
    copy = pickle.loads(pickle.dumps(report))
    assert (copy.counterexample.image, str(copy)) == (None, str(report))


@pytest.mark.parametrize("codomain", [cs.Endofunctions(2), list(cs.Endofunctions(2))])
def test_a_sampled_collision_has_its_image_and_counts_the_objects_tried(codomain):
    tried = []

    def constant(x):
        tried.append(x)
        return [2, 1]

    report = check_bijection(constant, range(10**9), codomain, samples=9, seed=1)
    assert (report.counterexample.objects, report.counterexample.image) == (
        tuple(tried[:2]),
        (2, 1),
    )
    assert str(report).startswith("the check failed after 2 random objects (seed 1;")


@pytest.mark.parametrize("position", [1, 4, 20])
def test_a_sampled_fault_counts_the_objects_tried(position):
    images = iter([*range(position - 1), *[-1] * 40])
    huge = range(10**9)
    assert (
        check_bijection(lambda x: next(images), huge, huge, samples=40, seed=1).checked == position
    )


def test_an_empty_domain_has_no_samples():
    check = partial(check_bijection, abs, [], samples=5, seed=1)
    assert (bool(check([])), check([]).checked) == (True, 0)
    assert check([1]).counterexample.kind == "sizes differ"


def test_a_fault_comes_before_the_collision_of_the_next_object():
    for position in range(8):
        images = [*range(position + 1), *[0] * 8]
        statistics = (lambda x, wrong=position: x == wrong), lambda image: False
        report = check_bijection(images.__getitem__, range(9), range(9), statistics=statistics)
        assert (report.counterexample.kind, report.checked) == ("statistic differs", position + 1)


@pytest.mark.parametrize("claim", [{"inverse": str}, {"statistics": (str, str)}])
def test_an_inverse_or_a_statistic_alone_gets_the_image_as_the_codomain_lists_it(claim):
    family = cs.SetPartitions(6)
    by_text = {str(partition): partition[::-1] for partition in family}
    assert check_bijection(by_text.get, list(by_text), family, **claim)


@pytest.mark.parametrize("back", [None, [1, 1], (1.0,)], ids=str)
def test_an_inverse_that_leaves_the_domain_fails(back):
    family = cs.Endofunctions(1)
    report = check_bijection(tuple, family, family, inverse=lambda image: back)
    assert report.counterexample.kind == "inverse fails"


@pytest.mark.parametrize(
    ("domain", "back", "shown"),
    [
        (cs.SetPartitions(3, 2), [[3, 2], [1]], "1|2,3"),
        (cs.SetPartitions(3, 2), [{3, 2, 1}], "1,2,3"),
        (list(cs.SetPartitions(3, 2)), [[3, 2], [1]], "1|2,3"),
        (cs.Permutations(3), (3, 1, 2), str(cs.Permutation((3, 1, 2)))),
        ([((1,), (2,)), ((2,), (1,))], [[2], [1]], "((2,), (1,))"),
        ([frozenset([1])], {2}, "frozenset({2})"),
        ([frozenset([1])], (1,), "(1,)"),
        (cs.Permutations(3), [1, 1, 1], "[1, 1, 1]"),
    ],
)
def test_the_result_of_an_inverse_is_shown_in_the_form_of_the_object(domain, back, shown):
    report = check_bijection(lambda x: x, domain, domain, inverse=lambda _: back)
    assert str(report).endswith(f"the inverse takes that to {shown}")


def test_the_row_from_a_vectorised_inverse_is_shown_as_an_object():
    family = cs.SetPartitions(3)
    report = check_bijection(
        lambda rows: rows, family, family, inverse=lambda rows: rows[::-1], vectorised=True
    )
    assert str(report).endswith("f(1,2,3) = 1,2,3, but the inverse takes that to 1|2|3")


@pytest.mark.parametrize(
    ("image", "codomain", "cause"),
    [
        ((1, 2), [{1, 2}, {3}], ": (1, 2) is of the type tuple, but its items are sets"),
        ({1}, cs.Family.of([(1,)]), ": {1} is of the type set, but its items are sequences"),
        ("1", range(10**30), ": '1' is of the type str, but its items are numbers"),
        (
            [[1], [2]],
            [({1}, {2})],
            ": [1] is of the type list, but at that depth its items hold sets",
        ),
        ((1, 2), [{1, 2}, (3,)], ""),
        ([{1, 2}], [cs.SetPartition([[1], [2]])], ""),
    ],
)
def test_an_image_of_the_wrong_sort_for_a_collection_is_named_as_such(image, codomain, cause):
    report = check_bijection(lambda _: image, [0], codomain)
    name = repr(codomain) if isinstance(codomain, cs.Family) else "the codomain"
    assert report.counterexample.explanation == f"f(0) = {image!r} is not in {name}{cause}"


def test_a_long_object_is_shown_by_its_two_ends():
    identity = cs.Endofunction(range(1, 1001))
    text = check_bijection(lambda x: x, [identity], [0]).counterexample.explanation
    assert text.startswith("f([1,2,3,")
    assert ",999,1000]) = " in text
    assert len(text) < 1500
