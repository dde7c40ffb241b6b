import csv
import json
import re
from pathlib import Path

import pytest

OFFSETS = {"A354794": 0, "A354795": 0, "A039621": 1, "A008296": 1}


def b_file(terms, offset):
    return "".join(f"{index} {term}\n" for index, term in enumerate(terms, offset))


@pytest.mark.parametrize("name", OFFSETS)
def test_a_b_file_has_the_offset_and_terms_of_its_entry(shell, oeis, name):
    shell(f"table {name} 15 --format bfile -o b.txt")
    assert Path("b.txt").read_bytes().startswith(b_file(oeis[name], OFFSETS[name]).encode("ascii"))


@pytest.mark.parametrize("name", OFFSETS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_b_file_as_people_save_it_agrees(shell, oeis, name, encoding):
    text = b_file(oeis[name], OFFSETS[name]).replace(" ", "\t").replace("-", "\N{MINUS SIGN}")
    Path("b.txt").write_bytes(f"# {name}\n\n{text}".replace("\n", " \r\n").encode(encoding))
    status, out, _ = shell(f"table {name} --against b.txt")
    assert status == 0
    assert out.startswith(f"all {len(oeis[name])} terms agree")


def test_the_first_difference_is_reported(shell, oeis):
    terms = [term + (index >= 12) for index, term in enumerate(oeis["A354794"])]
    assert shell("table A354794 --against -", b_file(terms, 0))[:2] == (
        1,
        "input, line 13: index 12 is 20, but A354794(4,2) = 19\n",
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 1\n2\n", "line 2: expected an index and a value"),
        ("1 1\n3 1\n", "line 2: index 3 follows 1"),
        ("0 1\n", "line 1: index 0 is before"),
        ("1 1e0\n", "line 1: '1e0' is not an integer"),
        ("# nothing\n", "no terms"),
    ],
)
def test_a_bad_b_file_is_refused_with_the_cause(shell, text, cause):
    status, _, err = shell("table A008296 --against -", text)
    assert status == 2
    assert cause in err


def test_each_format_holds_the_rows(shell):
    rows = [[1], [0, 1], [0, -1, 1], [0, 4, -3, 1]]
    assert json.loads(shell("table B 3 --format json").out)["rows"] == rows
    cells = list(csv.reader(shell("table B 3 --format csv").out.splitlines()))
    assert (cells[0], cells[-1]) == (["n", "k=0", "k=1", "k=2", "k=3"], ["3", "0", "4", "-3", "1"])
    assert shell("table B 3").out.splitlines()[-2:] == ["  2  0  -1   1", "  3  0   4  -3  1"]
    assert (
        "3 & $0$ & $4$ & $-3$ & $1$ \\\\\n\\end{tabular}" in shell("table B 3 --format latex").out
    )


def test_terms_may_be_pasted_in_place_of_a_file(shell):
    assert shell("table A008277 --against '1, 1, 1, 1, 3, 1, 1, 7, 6, 1'").status == 0
    assert shell("table A008277 --against '1, 1, 1, 1, 3, 1, 1, 7, 7, 1'").status == 1


def test_single_entries_of_a354795_are_its_terms(shell, oeis):
    row = [int(shell(f"value A354795 10 {k}").out) for k in range(11)]
    assert row == oeis["A354795"][55:]


# The offset of each entry, and the row of ours in which it starts.
SEQUENCES = [
    ("T --column 2", "A045531", 1, 2),
    ("A354794 --row-sums", "A195979", 0, 1),
    ("b --row-sums", "A005727", 0, 0),
]


@pytest.mark.parametrize(("asked", "name", "offset", "row"), SEQUENCES)
def test_a_column_or_the_row_sums_agree_until_a_term_is_wrong(
    shell, oeis, asked, name, offset, row
):
    terms, line = oeis[name], f"table {asked} --against -" + f" --first {row}" * (row != offset)
    assert shell(line, b_file(terms, offset)).out.startswith(f"all {len(terms)} terms agree")
    for wrong in (0, 5, len(terms) - 1):
        planted = [term + (i == wrong) for i, term in enumerate(terms)]
        status, out, _ = shell(line, b_file(planted, offset))
        assert status == 1
        assert re.match(
            rf"input, line {wrong + 1}: .* {planted[wrong]}, but .* {terms[wrong]}", out
        )


def test_another_offset_is_a_difference_that_names_the_remedy(shell, oeis):
    status, out, _ = shell("table T --column 2 --against -", b_file(oeis["A045531"], 1))
    assert (status, "--first" in out) == (1, True)


def test_a_column_starts_on_the_diagonal_and_is_zero_above_it(shell):
    assert shell("table T 4 --column 2 --format bfile").out == "2 1\n3 3\n4 19\n"
    assert shell("table T 4 --column 2 --format csv").out == "n,a(n)\n2,1\n3,3\n4,19\n"
    assert json.loads(shell("table T 4 --column 2 --format json").out)["terms"] == [1, 3, 19]
    assert shell("table T --column 2 --against '1 3 19 175'").status == 0
    assert shell("table T --column 2 --against -", b_file([0, 0, 1, 3], 0)).status == 0


@pytest.mark.parametrize("format", ["text", "csv", "json", "latex", "bfile"])
@pytest.mark.parametrize("part", ["", "--column 2", "--row-sums"])
def test_each_output_agrees_with_its_own_table_and_no_other(shell, format, part):
    text = shell(f"table A039621 5 {part} --format {format}").out
    assert shell(f"table A039621 {part} --against -", text).status == 0
    assert shell(f"table A008296 {part} --against -", text).status == 1


def test_a_padding_zero_is_compared_too(shell):
    assert shell("table T --against -", "n,k=0,k=1\n0,1,0\n1,0,0\n")[:2] == (
        1,
        "input, line 3: the file has 0, but T(1,1) = 1\n",
    )


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("table T 5 --column 2 --row-sums", "not both"),
        ("table T 1 --column 2", "give a larger N"),
        ("table A039621 5 --column 0", "starts at column 1"),
        ("table T 5 --first 1", "needs --against"),
        ("table T --against 1,0 --first 1,2,3", "write N or N,K"),
        ("table T --row-sums --against -", "the file holds a triangle"),
    ],
)
def test_options_that_do_not_fit_are_refused(shell, line, cause):
    status, out, err = shell(line, "n,k=0\n0,1\n")
    assert (status, out, cause in err) == (2, "", True)


def test_a_b_file_is_not_read_far_beyond_the_last_row(shell):
    cut_short = shell("table T 9 --format bfile").out + "55 1e"
    agreed = "all 10 terms agree with T (indices 0 to 9)\n"
    assert shell("table T 3 --against -", cut_short) == (0, agreed, "")
    assert shell("table T --against -", cut_short).status == 2
