import json

import pytest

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
