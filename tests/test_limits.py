"""Refusals run under a memory cap, where a missed one would end the process."""

import inspect
import os
import resource
from fractions import Fraction
from functools import partial

import pytest

import combstruct as cs
from combstruct import limits
from combstruct.formats import parse, read_objects
from combstruct.polynomials import complete_bell, partial_bell
from tests.processes import run_command, run_python

CAPPED = {
    "preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
    "env": os.environ | {"OPENBLAS_NUM_THREADS": "1"},
}

REFUSED_CALLS = [
    "numbers.bell(10**9)",
    "numbers.cayley(10**5000)",
    "numbers.comtet1(10**7, 5 * 10**6)",
    "numbers.stirling1(10**9, 3)",
    "numbers.stirling2(10**9, 10**8)",
    "numbers.comtet2.row(10**7)",
    "numbers.comtet2.column(5, 10**8)",
    "numbers.r_stirling1(10**9, 10**5, 7)",
    "numbers.r_stirling2(10**12, 9, 7)",
    "polynomials.weighted_stirling1(10**9, 5)",
    "polynomials.weighted_stirling2(10**9, 5)",
    "polynomials.hyperharmonic(10**9)",
    "polynomials.shifted_binomial_coefficient(10**12, 10**12)",
    "polynomials.touchard1(10**9)",
    "polynomials.tree_series(10**9)",
    "polynomials.self_power_derivative(10**9)",
    "polynomials.complete_bell(10**9, itertools.count())",
    "polynomials.partial_bell(10**9, 5, itertools.count())",
    "cs.SetPartitions(10**9).cardinality()",
    "cs.SetPartitions(10**9, 5 * 10**8).sample(1)",
    "cs.SetPartitions(10**6, max_size=5).cardinality()",
    "cs.SetPartitions(range(10**12))",
    "cs.SetPartitions(10**6 // 3)[7**10**6]",
    "cs.SetPartitions(10**6 // 3)[7**10**6 :]",
    "cs.SetPartitions(10**6 // 3).split(2)",
    "cs.SetPartitions(10**6, max_size=5).sample(1)",
    "cs.BlockSets(10**7).cardinality()",
    "cs.CyclicAssemblies(10**9).sample(1)",
    "cs.Assemblies(10**9, cs.RootedTrees).cardinality()",
    "cs.Assemblies(10**5, cs.RootedTrees).cardinality()",
    "cs.RootedTrees(10**12)[0]",
    "cs.RootedTrees(5).sample(10**12)",
    "cs.RootedTrees(5).split(10**12)",
    "cs.verify.distribution(cs.RootedTrees(30), len)",
    "cs.drawing.layout(cs.RootedTree(range(10**5)))",
]


@pytest.mark.parametrize(
    "line",
    [
        "value T 1000000000 5",
        "count trees 1000000000000",
        "check 30",
        "draw trees 1000000 --random -o never.png",
        "table T 100000000",
        "identities --up-to 100000",
        "list partitions 1000000000000",
    ],
)
def test_a_command_that_cannot_finish_is_refused(line, tmp_path):
    finished = run_command(*line.split(), cwd=tmp_path, **CAPPED)
    assert (finished.returncode, finished.stdout, finished.stderr.count("\n")) == (2, "", 1)
    assert "is too large" in finished.stderr


@pytest.mark.parametrize(
    ("call", "could_be_allowed"),
    [
        (lambda: cs.numbers.unsigned_comtet2(10**9, 5), True),
        (lambda: cs.numbers.cayley(10**20), False),
        (lambda: cs.numbers.comtet2.row(10**9), False),
        (lambda: cs.crosscheck.check(13), True),
        (lambda: cs.crosscheck.check(16), False),
        (lambda: cs.drawing.draw_gallery(cs.RootedTrees(10**5)), True),
        (lambda: cs.drawing.draw_gallery(cs.RootedTrees(10**10)), False),
    ],
)
def test_a_higher_limit_is_advised_only_if_it_could_help(call, could_be_allowed):
    with pytest.raises(cs.LimitError, match="is too large") as refusal:
        call()
    assert ("To raise it, set COMBSTRUCT_MAX_" in str(refusal.value)) == could_be_allowed


def test_each_limit_is_an_argument_of_override():
    for value, name in enumerate(inspect.signature(limits.override).parameters, 50):
        with limits.override(**{name: value}):
            assert limits.current(name) == value


def test_a_call_that_cannot_finish_is_refused():
    header = "import itertools, combstruct as cs\nfrom combstruct import numbers, polynomials\n"
    attempts = (f"try: {call}\nexcept cs.LimitError: print({call!r})\n" for call in REFUSED_CALLS)
    finished = run_python(header + "".join(attempts), **CAPPED)
    assert finished.stdout.splitlines() == REFUSED_CALLS, finished.stderr


@pytest.mark.parametrize(
    "family", ["trees", "partitions", "endofunctions", "blocks", "block-sets", "assemblies"]
)
def test_listing_a_huge_family_is_never_refused(family):
    finished = run_command("list", family, 200_000, "--limit", 2, **CAPPED)
    assert (finished.returncode, len(set(finished.stdout.split()))) == (0, 2), finished.stderr


def test_a_limit_can_be_changed_for_a_while():
    with limits.override(memory=1000), pytest.raises(cs.LimitError, match="the limit is 1,000"):
        cs.numbers.cayley(10_000)
    assert cs.numbers.cayley(10_000) == 10**39_996
    assert issubclass(cs.LimitError, ValueError)


def test_a_limit_is_read_from_the_environment(monkeypatch):
    monkeypatch.setenv("COMBSTRUCT_MAX_INPUT_DEPTH", "1")
    with pytest.raises(cs.LimitError, match="2 levels of brackets"):
        parse("[[1]]", cs.SetPartition)
    monkeypatch.setenv("COMBSTRUCT_MAX_INPUT_DEPTH", "lots")
    with pytest.raises(ValueError, match="COMBSTRUCT_MAX_INPUT_DEPTH: 'lots' is not an integer"):
        parse("[[1]]", cs.SetPartition)


@pytest.mark.parametrize("text", ["1," * 100, "[\n" + "1,\n" * 100])
def test_the_length_of_input_is_limited(tmp_path, text):
    (tmp_path / "long").write_text(text)
    with limits.override(input_length=50), pytest.raises(cs.LimitError, match="line 1"):
        list(read_objects(tmp_path / "long", cs.Endofunction))


def test_the_measurement_of_memory_notices_work_that_has_no_estimate():
    finished = run_python(
        "from benchmarks.memory import in_new_process, is_low, measure\n"
        "for request in ('cayley(2 * 10**6)', 'bytes(1000) * 10**5'):\n"
        "    print(is_low(*in_new_process(measure, request)[:2]))"
    )
    assert finished.stdout.split() == ["False", "True"], finished.stderr


@pytest.mark.parametrize("k", [3, None])
def test_a_bell_polynomial_is_priced_by_its_values(k):
    bell = complete_bell if k is None else partial(partial_bell, k=k)
    with limits.override(memory=10**6):
        assert bell(40, values=[1] * 40) > 0
        for value in (7**20_000, Fraction(1, 7**20_000)):
            with pytest.raises(cs.LimitError, match="bell"):
                bell(40, values=[value] * 40)
