import json
import math
import re
from itertools import chain
from math import factorial
from pathlib import Path

import pandas as pd
import pytest

from combstruct.recurrences import Recurrence

PAPER = Recurrence("T(n+1,k) = k T(n+1,k+1) + T(n,k-1) + (n-k) T(n,k)")
IMPROPER = Recurrence("R(n,k) = (n-1) R(n-1,k) + (n+k-2) R(n-1,k-1)")
FACTORIALS = str([factorial(n) for n in range(1, 10)])


def recurrence(finished):
    assert (finished.status, finished.err) == (0, "")
    return Recurrence(finished.out.splitlines()[0])


@pytest.mark.parametrize("format", ["text", "csv", "json", "latex"])
@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("table T 8", PAPER),
        ("distribution trees 8 --by improper_edges --triangle --method formula", IMPROPER),
    ],
)
def test_our_own_outputs_give_their_recurrences(shell, line, expected, format):
    assert recurrence(shell("guess", shell(f"{line} --format {format}").out)) == expected


def test_a_b_file_is_a_triangle_on_request_and_extends_to_the_later_terms(shell, oeis):
    terms = oeis["A008296"]
    Path("b.txt").write_text("".join(f"{i} {term}\n" for i, term in enumerate(terms[:58], 1)))
    status, out, err = shell("guess b.txt --triangle --extend 11 --format json")
    assert (status, json.loads(out)["first"]) == (0, 1)
    assert list(chain(*json.loads(out)["rows"])) == terms
    assert "This is a guess" in err
    assert "10 rows, from n = 1 and k = 1" in err


def test_first_says_where_the_data_starts(shell):
    assert recurrence(shell("guess", FACTORIALS)) == Recurrence("a(n) = (n+1) a(n-1)")
    assert recurrence(shell("guess --first 1", FACTORIALS)) == Recurrence("a(n) = n a(n-1)")
    rows = shell("table T 8").out
    assert recurrence(shell("guess --first 0,1", rows)) != PAPER


@pytest.mark.parametrize("format", ["text", "latex", "csv", "json", "bfile"])
def test_an_extension_can_be_read_again(shell, format):
    shell(f"guess - --first 1 --extend 30 --format {format} -o longer", FACTORIALS)
    assert str(factorial(30)) in Path("longer").read_text()
    assert "30 terms, from n = 1" in shell("guess longer").out


def test_rows_that_also_obey_a_recurrence_within_each_row_are_extended(shell):
    rows = "1\n1,2\n1,2,3\n1,2,3,4\n1,2,3,4,5"
    out = shell("guess --first 1,1 --extend 7 --format json", rows).out
    assert json.loads(out)["rows"] == [list(range(1, n + 1)) for n in range(1, 8)]


def test_latex_has_the_evidence_as_a_comment(shell):
    formula, evidence, _ = shell("guess --first 1 --format latex", FACTORIALS).out.splitlines()
    assert formula == r"\[ a(n) = n\,a(n-1) \]"
    assert evidence.startswith("% This is a guess")


def test_without_a_recurrence_it_says_what_was_tried_and_writes_no_file(shell):
    rows = shell("distribution trees 10 --by height --triangle --method formula").out
    Path("old").write_text("old")
    status, out, _ = shell("guess --extend 12 -o old", rows)
    assert (status, Path("old").read_text()) == (1, "old")
    assert out.startswith("No recurrence was found.\nThe data is 10 rows")
    assert re.search(r"Tried .* up to 2 rows", out)


@pytest.mark.parametrize(
    ("options", "text", "cause"),
    [
        ("", "", "input has no terms"),
        ("", "1, 2", "too little data"),
        ("--triangle", "1, 2", "too little data"),
        ("", "1\n1, 1\n1, x", "line 3: 'x' is not an integer"),
        ("", "1\n1, 1\n1, 2, 1\n1", "line 4: the data is ragged"),
        ("--format csv", FACTORIALS, "add --extend"),
        ("--first 5 --extend 3", FACTORIALS, "the data starts at 5"),
        ("--extend 1000000000000", FACTORIALS, "too large"),
    ],
)
def test_bad_input_is_refused_with_its_cause(shell, options, text, cause):
    status, _, err = shell(f"guess {options}", text)
    assert (status, err.count("\n"), cause in err) == (2, 1, True)


def test_a_series_that_pandas_saved_is_a_sequence(shell):
    saved = pd.Series([math.factorial(n) for n in range(12)]).to_csv()
    assert shell("guess", saved).out.startswith("a(n) = n*a(n-1)\n")
