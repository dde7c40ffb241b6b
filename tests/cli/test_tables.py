import csv
import json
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
