import io

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from combstruct.formats import write_triangle
from combstruct.formats.table_reading import read_data

CATALAN = [1, 1, 2, 5, 14, 42]
EULERIAN = [[1], [1, 1], [1, 4, 1], [1, 11, 11, 1]]
ENTRY = """Search: id:a008292
%I A008292 #12 Jan 01 2020 10:00:00
%S A008292 1,1,1,1,4,
%T A008292 1,1,11,11,1,1,26
%N A008292 The rows 1, 2, 3, ... of a triangle
%e A008292 1, 4, 1;
%K A008292 nonn,tabl
%O A008292 1,5
"""


def read(text, first=None, triangle=False):
    table = read_data(io.BytesIO(text.encode())).table(first, triangle=triangle)
    if table.is_sequence:
        return table.first_n, [term for (term,) in table.held]
    return (table.first_n, table.first_k), table.held


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("1, 1, 2, 5, 14, 42", 0),
        ("1 1 2 5 14 42", 0),
        ("1;1;2;5;14;42", 0),
        ("1\t1\t2\t5\t14\t42", 0),
        ("1\n1\n2\n5\n14\n42\n", 0),
        ("1, 1, 2, 5,\n14, 42, ...", 0),
        ("1, 1,\n2, 5,\n14, 42.", 0),
        ("[1, 1, 2,\n 5, 14,\n 42]", 0),
        ("[\n  1,\n  1,\n  2,\n  5,\n  14,\n  42\n]", 0),
        ("{1, 1, 2, 5, 14, 42, …}", 0),
        ("array([ 1.0,  1.0,  2.0,  5.0, 14.0, 42.0])", 0),
        ('"1","1","2","5","14","42"', 0),
        ("s := [1, 1, 2, 5, 14, 42];", 0),
        ("a(n) = 1, 1, 2, 5, 14, 42", 0),
        ("A000108 ,1,1,2,5,14,42,", 0),
        ("A000108: 1, 1, 2, 5, 14, 42", 0),
        ("Catalan numbers\nDate: 2024\n1, 1, 2, 5, 14, 42", 0),
        ("[1]  1  1  2  5 14 42", 0),
        ("[1]  1  1  2  5\n[5] 14 42", 0),
        ("%S A000108 1,1,2,\n%T A000108 5,14,42\n%O A000108 3,3", 3),
        ("# a b-file\n3 1\n4 1\n5 2\n6 5\n7 14\n8 42\n", 3),
        ("-1,1,\n0,1,\n1,2,\n2,5,\n3,14,\n4,42,\n", -1),
        ("[(1, 1), (2, 1), (3, 2), (4, 5), (5, 14), (6, 42)]", 1),
        ("a(1) = 1\na(2) = 1\na(3) = 2\na(4) = 5\na(5) = 14\na(6) = 42", 1),
        (",a(n),n\n0,1,2\n1,1,3\n2,2,4\n3,5,5\n4,14,6\n5,42,7", 2),
    ],
)
def test_a_sequence_is_read_as_people_save_it(text, first):
    assert read(text) == (first, CATALAN)


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("1\n1 1\n1 4 1\n1 11 11 1", (0, 0)),
        ("Triangle begins:\n  1;\n  1, 1;\n  1, 4, 1;\n  1, 11, 11, 1;\n  ...", (0, 0)),
        ("1,\n1, 1,\n1, 4, 1,\n1, 11, 11, 1", (0, 0)),
        ("1; 1, 1; 1, 4, 1; 1, 11, 11, 1; ...", (0, 0)),
        ("1,,,\n1,1,,\n1,4,1,\n1,11,11,1", (0, 0)),
        ("1,0,0,0\n1,1,0,0\n1,4,1,0\n1,11,11,1", (0, 0)),
        ("[[1], [1, 1], [1, 4,\n 1], [1, 11, 11, 1]]", (0, 0)),
        ("[1]\n[1, 1]\n[1, 4, 1]\n[1, 11, 11, 1]", (0, 0)),
        ("[1] [1, 1] [1, 4, 1] [1, 11, 11, 1]", (0, 0)),
        ("T = {{1}, {1, 1}, {1, 4, 1}, {1, 11, 11, 1}}", (0, 0)),
        ("[[ 1  0  0  0]\n [ 1  1  0  0]\n [ 1  4  1  0]\n [ 1 11 11  1]]", (0, 0)),
        ("[[1]]\n[1] 1\n\n[[2]]\n[1] 1 1\n\n[[3]]\n[1] 1 4 1\n\n[[4]]\n[1] 1 11 11 1", (0, 0)),
        (",0,1,2,3\n0,1,,,\n1,1,1.0,,\n2,1,4.0,1.0,\n3,1,11.0,11.0,1.0", (0, 0)),
        ("[1] 1;\n[2] 1, 1;\n[3] 1, 4, 1;\n[4] 1, 11, 11, 1;\n...", (1, 1)),
        ("[1] [1]\n[2] [1, 1]\n[3] [1, 4, 1]\n[4] [1, 11, 11, 1]", (1, 1)),
        ("n=2: 1\nn=3: 1 1\nn=4: 1 4 1\nn=5: 1 11 11 1", (2, 2)),
        ("n\\k| 0 1 2 3\n---+----\n1 | 1;\n2 | 1, 1;\n3 | 1, 4, 1;\n4 | 1, 11, 11, 1\n...", (1, 0)),
        ("|n/k|0|1|2|3|\n|-|-|-|-|-|\n|1|1||||\n|2|1|1|||\n|3|1|4|1||\n|4|1|11|11|1|", (1, 0)),
        ("Run 1, 2\n;n;k=0;k=1;k=2;k=3\n0;1;1\n1;2;1;1\n2;3;1;4;1\n3;4;1;11;11;1", (1, 0)),
        ("#\xa0rows\xa0from\xa0n = 1, columns from x = 2\n1\n1, 1\n1, 4, 1\n1, 11, 11, 1", (1, 2)),
        (ENTRY, (1, 1)),
        (ENTRY.replace("1,4,", "\n1,4,"), (1, 1)),
    ],
)
def test_a_triangle_is_read_as_people_save_it(text, first):
    assert read(text) == (first, EULERIAN)


@pytest.mark.parametrize("separator", ",;\t ")
@pytest.mark.parametrize("first", [0, 1])
def test_what_pandas_saves_is_read_without_its_header_and_index(separator, first):
    series = pd.Series(CATALAN, range(first, first + 6))
    for data in series, series.rename("catalan"), series.to_frame(), series.rename_axis("n"):
        assert read(data.to_csv(sep=separator)) == (first, CATALAN)
    assert read(str(series)) == read(str(series.to_frame())) == (first, CATALAN)
    frame = pd.DataFrame([row + [0] * (4 - len(row)) for row in EULERIAN], range(first, first + 4))
    assert read(frame.to_csv(sep=separator)) == read(str(frame)) == ((first, 0), EULERIAN)


@pytest.mark.parametrize("index", [False, True])
def test_the_one_column_beside_n_holds_the_terms(index):
    frame = pd.DataFrame({"n": range(2, 8), "catalan": CATALAN})
    assert read(frame.to_csv(index=index)) == (2, CATALAN)


@pytest.mark.parametrize(
    ("frame", "index", "warning"),
    [
        (pd.DataFrame([[1, 0, 0], [1, 1, 0], [1, 4, 1]]), False, "may be a header of pandas"),
        (pd.DataFrame(enumerate(CATALAN)), True, "column 0 counts up"),
    ],
)
def test_unnamed_columns_with_two_meanings_are_pointed_out(frame, index, warning):
    with pytest.warns(UserWarning, match=warning):
        read(frame.to_csv(index=index), triangle=True)


def test_a_b_file_is_read_up_to_its_first_gap():
    text = "".join(f"{n} {term}\n" for n, term in enumerate(CATALAN)) + "8 1430\n9 4862"
    with pytest.warns(UserWarning, match="line 7: index 8 follows 5, so only the 6 terms above"):
        assert read(text) == (0, CATALAN)
    with pytest.raises(ValueError, match="line 7: index 8 follows 5; they must count up"):
        read(f"{text}\n0 1")


@pytest.mark.parametrize("name", ["#", 'the "best" # of trees', '"#'])
def test_a_sharp_in_a_string_of_json_starts_no_comment(name):
    write_triangle(EULERIAN, file := io.BytesIO(), "json", name=name)
    assert read(file.getvalue().decode()) == ((0, 0), EULERIAN)


def test_an_older_entry_keeps_its_signs():
    text = "%S A000001 1,1,2,\n%T A000001 6,24\n%V A000001 1,-1,2,\n%W A000001 -6,\n%X A000001 24"
    assert read(text) == (0, [1, -1, 2, -6, 24])


def test_plain_terms_make_whole_rows_on_request():
    text = "".join(f"{i} {term}\n" for i, term in enumerate([1, 1, 1, 1, 4, 1, 1, 11], 1))
    assert read(text, triangle=True) == ((1, 1), EULERIAN[:3])
    assert read(text, (1, 0), triangle=True) == ((1, 0), EULERIAN[:3])


def test_our_heading_vouches_for_rows_of_any_lengths():
    heading = "# rows from n = 1, columns from blocks = 1\n"
    assert read(f"{heading}0\n1\n0\n0, 3\n0") == ((1, 1), [[0], [1], [0], [0, 3], [0, 0]])
    assert read(f"{heading}1, 5\n2, 6") == ((1, 1), [[1, 5], [2, 6]])


def test_rows_whose_first_column_counts_up_are_read_on_request():
    assert read("2 1\n3 3 1\n4 6 4 1", triangle=True)[1] == [[2, 1], [3, 3, 1], [4, 6, 4, 1]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "input has no terms"),
        ("n,k=0,k=1\n", "input has no terms"),
        ("[]", "input has no terms"),
        ("1, 2\n3, 4.5", r"line 2: '4\.5' is not an integer"),
        ("1, 1/2, 3", "'1/2' is not an integer"),
        ("1\n1.23457E+15", "line 2: .* is not an integer"),
        ("1\n12345678901234568.0", "line 2: .* is not an integer"),
        ("1\n1.000", "line 2: .* is not an integer"),
        ("NaN\n1\n2", "line 1: 'NaN' is not an integer"),
        ("x, 1, 2, 3,\n4, 5", "line 1: there are words before the numbers"),
        ("1, 15, 1,234, 56,789", "line 1: 234 may follow a thousands separator"),
        ("1\n15\n1,234\n56,789", "line 3: 234 may follow a thousands separator"),
        ("1\n15\n1 234\n56 789", "line 3: 234 may follow a thousands separator"),
        ("1,15,5,040", "'040' looks like part of a number"),
        ("1\n1, 1\n...\n1, 4, 1", "line 3: the dots stand for terms that were left out"),
        ("1\n1, 1\n1, , 1", "line 3: an entry is missing"),
        ("1\n1 1\n1 4 1\n1 11", "line 4: the data is ragged: .* the one above has 3"),
        ("1\n1 1\n1 2 1\n1 3 1\n1 4 6 4 1", "line 4: the data is ragged: .* the others suggest 4"),
        ("[[1], 2, [3, 4]]", "line 1: the data is ragged: it mixes single terms with rows"),
        ("n,k=0\n0,1\n1,1,1", "line 3: the data is ragged: the header has 2 cells"),
        ("n,k=0,k=2\n0,1,0", r"line 1: the columns must be consecutive, but they are \[0, 2\]"),
        ("n\\k 0 1\n0 1\n2 1 1", "line 3: row 2 follows 0"),
        ("[0] 1\n1, 1\n[2] 1, 2, 1", "line 2: this row has no number before it"),
        ("0 1\n1 1 1\n2 1 2 1", "line 1: the first column counts up"),
        ("1 1 2\n5 14 42", "line 1: each line has 3 numbers"),
        ("0 1\n1 1\n2 2 5\n3 5", "line 3: expected an index and a value"),
        (ENTRY * 2, "line 11: a second entry starts here"),
        ("# rows from n = 1, columns from x = 1\n1\n" * 2, "line 3: a second triangle"),
        ('{"format": "combstruct-table",\n"version": 1,,}', "line 2: this is not valid JSON"),
        ('{"format": "combstruct-table", "version": 2, "first": 0, "rows": [[1]]}', "version 1"),
        ('{"format": "combstruct-table", "version": 1, "first": 0, "rows": [1]}', "ragged"),
        ('{"format": "combstruct-table", "version": 1, "first": 0, "rows": [[1.5]]}', "'1.5' is"),
    ],
)
def test_what_could_be_misread_is_refused_with_its_line_and_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read(text)


# Some versions of Hypothesis print what they draw, so None stands for a number too long to print.
entries = st.integers() | st.none()


@pytest.mark.parametrize("format", ["text", "csv", "json", "latex"])
@settings(max_examples=25, derandomize=True, deadline=None)
@given(data=st.data(), first=st.tuples(st.integers(-2, 9), st.integers(-2, 9)), name=st.text())
def test_a_written_triangle_is_read_back(format, data, first, name):
    lengths = sorted(data.draw(st.lists(st.integers(0, 4), min_size=1, max_size=4)))
    rows = [[*data.draw(st.lists(entries, min_size=n, max_size=n)), 7] for n in lengths]
    rows = [[-(10**5000) if entry is None else entry for entry in row] for row in rows]
    write_triangle(rows, file := io.BytesIO(), format, first=first, name=name, variable=name)
    assert read(file.getvalue().decode()) == (first, rows)
