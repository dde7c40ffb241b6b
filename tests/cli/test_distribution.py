import json
import re
import sys
from pathlib import Path

import pytest


def test_a_joint_distribution_is_the_same_in_each_format(shell):
    line = "distribution partitions 4 --by blocks --by singletons"
    rows = [[1, 0, 1], [2, 0, 3], [2, 1, 4], [3, 2, 6], [4, 4, 1]]
    cells = [["blocks", "singletons", "count"], *(list(map(str, row)) for row in rows)]
    assert [row.split() for row in shell(line).out.splitlines()] == cells
    assert [row.split(",") for row in shell(f"{line} --format csv").out.splitlines()] == cells
    assert json.loads(shell(f"{line} --format json").out) == {
        "format": "combstruct-distribution",
        "version": 1,
        "family": "SetPartitions(4)",
        "statistics": ["blocks", "singletons"],
        "total": 15,
        "rows": rows,
    }


def test_a_triangle_keeps_the_zeros_that_the_oeis_has(shell):
    line = "distribution partitions 4 --by singletons --triangle"
    a124323 = [[0, 1], [1, 0, 1], [1, 3, 0, 1], [4, 4, 6, 0, 1]]
    assert shell(line).out.splitlines()[1:] == [str(row)[1:-1] for row in a124323]
    assert shell(f"{line} --format csv").out.split()[:2] == [
        "n,singletons=0,singletons=1,singletons=2,singletons=3,singletons=4",
        "1,0,1,0,0,0",
    ]
    assert json.loads(shell(f"{line} --format json").out) == {
        "format": "combstruct-distribution-triangle",
        "version": 1,
        "family": "SetPartitions(4)",
        "statistic": "singletons",
        "first_n": 1,
        "first_value": 0,
        "rows": a124323,
    }


@pytest.mark.parametrize(
    ("options", "first_n", "rows"),
    [
        ("5 --where crossings=0", 1, "1; 1, 1; 1, 3, 1; 1, 6, 6, 1; 1, 10, 20, 10, 1"),
        ("4 --min-size 2", 1, "0; 1; 1; 1, 3"),
        ("4 --together 1,3", 3, "1, 1; 1, 3, 1"),
    ],
)
def test_a_triangle_follows_the_options_of_its_family(shell, options, first_n, rows):
    heading, *found = shell(
        f"distribution partitions {options} --by blocks --triangle"
    ).out.splitlines()
    assert heading == f"# rows from n = {first_n}, columns from blocks = 1"
    assert "; ".join(found) == rows


def test_an_empty_family_has_an_empty_distribution(shell):
    assert shell("distribution partitions 2 3 --by blocks") == (0, "blocks  count\n", "")


def test_workers_give_the_same_table(shell):
    line = "distribution trees 6 --by height --format csv"
    expected = "height,count\n1,6\n2,1170\n3,3360\n4,2520\n5,720\n"
    assert shell(line) == shell(f"{line} --jobs 2") == (0, expected, "")


@pytest.mark.parametrize("options", ["", "--by height", "--triangle"])
def test_plot_draws_the_bars_and_the_table_is_still_printed(shell, options):
    line = f"distribution trees 3 --by leaves {options}"
    assert shell(f"{line} --plot bars.svg") == shell(line)
    assert "leaves" in Path("bars.svg").read_text()


def test_a_triangle_is_written_as_latex_and_as_a_b_file(shell):
    line = "distribution trees 3 --by improper_edges --triangle"
    assert shell(f"{line} --format bfile").out == "1 1\n2 1\n3 1\n4 2\n5 4\n6 3\n"
    assert shell(f"{line} --format latex").out.splitlines()[1::3] == [
        r"$n \backslash \mbox{improper\_edges}$ & 0 & 1 & 2 \\ \hline",
        r"3 & $2$ & $4$ & $3$ \\",
    ]


@pytest.mark.parametrize(
    ("asked", "terms", "agreement"),
    [
        ("permutations 3 --by inversions", [1, 1, 1, 1, 2, 2, 1], "7 terms .*indices 1 to 7"),
        ("trees 3 --by leaves --first 1,1", [1, 2, 0, 6, 3, 0], "6 terms .*rows 1 to 3"),
    ],
)
def test_a_triangle_agrees_until_a_term_is_wrong(shell, asked, terms, agreement):
    line = f"distribution {asked} --triangle --against -"
    assert re.search(agreement, shell(line, str([*terms, 99])).out)
    for wrong in range(len(terms)):
        status, out, _ = shell(line, str([term + (i == wrong) for i, term in enumerate(terms)]))
        assert status == 1
        assert re.search(rf" {terms[wrong] + 1}, but the count for .* is {terms[wrong]}", out)


def test_a_row_before_the_first_size_is_left_out_of_a_comparison(shell):
    line = "distribution partitions 3 --by singletons --triangle --against -"
    a124323 = "".join(f"{i} {term}\n" for i, term in enumerate([1, 0, 1, 1, 0, 1, 1, 3, 0, 1]))
    assert "say with --first" in shell(line, a124323).err
    assert shell(f"{line} --first 0", a124323).out.startswith("all 9 terms agree")


@pytest.mark.parametrize("options", ["", "--triangle", "--triangle --format json"])
def test_a_formula_prints_what_listing_does(shell, options):
    line = f"distribution trees 5 --by height {options}"
    assert shell(f"{line} --method formula") == (0, shell(line).out, "")


@pytest.mark.parametrize("format", ["text", "csv", "json"])
def test_a_count_may_be_longer_than_python_prints(shell, format):
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    try:
        line = (
            f"distribution endofunctions 301 --by fixed_points --method formula --format {format}"
        )
        out = shell(line).out
    finally:
        sys.set_int_max_str_digits(limit)
    assert str(300**301) in out


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("30 --by height", "Use --method formula"),
        ("4 --by height --by leaves --method formula", "there is no formula"),
        ("4 --by height --format latex", "--format latex is for a triangle"),
        ("4 --by height --against 1,2", "--against is for a triangle"),
        ("12 --by height --triangle --against missing", "No such file"),
    ],
)
def test_a_refusal_speaks_of_options(shell, options, cause):
    status, out, err = shell(f"distribution trees {options}")
    assert (status, out, cause in err) == (2, "", True)
