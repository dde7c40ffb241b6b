import io
import json
from collections import Counter

import numpy as np
import pytest
from flint import fmpz

from combstruct.formats import write_triangle
from combstruct.formats.named_tables import table_named
from combstruct.formats.table_writing import WRITERS

# The first rows of A039621, which starts at n = k = 1.
LINES = {
    "text": [r"n\k   1   2  3", "  1   1", "  2  -1   1", "  3   4  -3  1"],
    "csv": ["n,k=1,k=2,k=3", "1,1,0,0", "2,-1,1,0", "3,4,-3,1"],
    "latex": [
        r"\begin{tabular}{r|rrr}",
        r"$n \backslash k$ & 1 & 2 & 3 \\ \hline",
        r"1 & $1$ \\",
        r"2 & $-1$ & $1$ \\",
        r"3 & $4$ & $-3$ & $1$ \\",
        r"\end{tabular}",
    ],
}


@pytest.mark.parametrize("format", LINES)
def test_rows_and_columns_are_numbered_from_the_first(format):
    assert list(WRITERS[format](table_named("A039621"), 3)) == LINES[format]


def test_the_json_names_its_triangle_and_its_first_row():
    assert json.loads("".join(WRITERS["json"](table_named("A039621"), 3))) == {
        "format": "combstruct-table",
        "version": 1,
        "triangle": "A039621",
        "first": 1,
        "rows": [[1], [-1, 1], [4, -3, 1]],
    }


def test_case_matters_only_in_a_name_of_one_letter():
    assert [table_named(name).name for name in ("b", "B", "STIRLING2")] == ["b", "B", "stirling2"]
    with pytest.raises(ValueError, match="no triangle is named 't'; choose from b, B, T, "):
        table_named("t")


def written(rows, *format, **options):
    write_triangle(rows, file := io.BytesIO(), *format, **options)
    return file.getvalue().decode().splitlines()


@pytest.mark.parametrize("format", LINES)
def test_any_rows_are_written_as_a_named_triangle_is(format):
    rows = iter([(1,), np.array([-1, 1]), [4, -3, fmpz(1)]])
    assert written(rows, format, first=(1, 1)) == LINES[format]


def test_a_b_file_starts_at_the_number_of_the_first_row():
    assert written([[1], [2, 3]], "bfile", first=5) == ["5 1", "6 2", "7 3"]


def test_distributions_are_placed_by_their_keys():
    rows = {3: Counter({1: 6, 3: 1}), 2: Counter({2: 2})}
    assert written(rows, "csv", variable="x") == ["n,x=1,x=2,x=3", "2,0,2,0", "3,6,0,1"]


@pytest.mark.parametrize("format", WRITERS)
def test_entries_of_any_length_are_written(format):
    assert "-1" + "0" * 5000 in "".join(written([[1], [1, -(10**5000)]], format))


def test_a_name_is_never_taken_for_markup():
    name = '=a,"b"\n& 50%'
    assert written([[1]], "csv", variable=name)[0] == "n,_a_b_50_=0"
    assert r"\mbox{\_a\_b\_50\_}" in written([[1]], "latex", variable=name)[1]
    assert json.loads("".join(written([[1]], "json", name=name)))["triangle"] == name


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        ([[1], [1, 0.5]], {}, r"each entry of row 1 must be an integer, .* not the float 0\.5"),
        ([1, 2], {"first": 3}, "row 3 must be a list of integers, not 1"),
        ({1: [1], 3: [1]}, {}, "row 2 is missing"),
        ([], {}, "no rows"),
        ([[1]], {"first": (1, 2, 3)}, "the first n must be an integer"),
        ([[1]], {"format": "xlsx"}, "format must be one of text, csv, json, latex, bfile"),
    ],
)
def test_a_failed_write_names_its_cause_and_keeps_the_old_file(rows, options, cause, tmp_path):
    (path := tmp_path / "t").write_text("old")
    with pytest.raises((TypeError, ValueError), match=cause):
        write_triangle(rows, path, **options)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]
