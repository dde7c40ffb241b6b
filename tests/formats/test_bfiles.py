import io

import pytest

from combstruct.formats.named_tables import table_named
from combstruct.formats.table_data import compare
from combstruct.formats.table_reading import read_data
from combstruct.formats.table_writing import WRITERS

# The offset and the first terms of each entry, from the OEIS.
ENTRIES = {
    "A008275": (1, [1, -1, 1, 2, -3, 1, -6, 11, -6, 1, 24, -50, 35, -10, 1]),
    "A008277": (1, [1, 1, 1, 1, 3, 1, 1, 7, 6, 1, 1, 15, 25, 10, 1]),
    "A048993": (0, [1, 0, 1, 0, 1, 1, 0, 1, 3, 1, 0, 1, 7, 6, 1]),
    "A048994": (0, [1, 0, 1, 0, -1, 1, 0, 2, -3, 1, 0, -6, 11, -6, 1]),
    "A132393": (0, [1, 0, 1, 0, 1, 1, 0, 2, 3, 1, 0, 6, 11, 6, 1]),
    "A354794": (0, [1, 0, 1, 0, 1, 1, 0, 4, 3, 1, 0, 27, 19, 6, 1]),
}
every_entry = pytest.mark.parametrize("name", ENTRIES)


def verdict(name, text, last_row=None):
    return compare(table_named(name), read_data(io.BytesIO(text.encode())), last_row)


def b_file(offset, terms):
    return "".join(f"{index} {term}\n" for index, term in enumerate(terms, offset))


@every_entry
def test_a_triangle_starts_where_its_entry_does(name):
    offset, _ = ENTRIES[name]
    written = WRITERS["bfile"](table_named(name.lower()), offset + 4)
    assert list(written) == b_file(*ENTRIES[name]).splitlines()
    assert verdict(name, b_file(*ENTRIES[name])) == (
        True,
        f"all 15 terms agree with {name} (indices {offset} to {offset + 14})",
    )


@every_entry
@pytest.mark.parametrize("with_last_row", [False, True])
def test_a_wrong_term_is_found_wherever_it_is(name, with_last_row):
    offset, terms = ENTRIES[name]
    places = [(n, k) for n in range(offset, offset + 5) for k in range(offset, n + 1)]
    for wrong, (n, k) in enumerate(places):
        planted = [term + (position == wrong) for position, term in enumerate(terms)]
        assert verdict(name, b_file(offset, planted), n if with_last_row else None) == (
            False,
            f"input, line {wrong + 1}: index {wrong + offset} is {planted[wrong]}, "
            f"but {name}({n},{k}) = {terms[wrong]}",
        )
        assert not verdict(name, str(planted)[1:-1], n if with_last_row else None).agrees


def test_rows_after_the_last_one_asked_for_are_left_out():
    text = "1, 0, 1, 0, 1, 1, 99"
    assert verdict("T", text, 2) == (True, "all 6 terms agree with T (indices 0 to 5)")
    assert verdict("T", text, 0) == (True, "the one term agrees with T (index 0)")
    with pytest.raises(ValueError, match="no terms in the rows 0 to 2"):
        verdict("T", "6 0\n", 2)


@every_entry
@pytest.mark.parametrize("skipped", [1, 2, 7])
def test_a_b_file_may_start_at_any_index(name, skipped):
    offset, terms = ENTRIES[name]
    assert verdict(name, b_file(offset + skipped, terms[skipped:])).agrees
    shifted = verdict(name, b_file(offset + skipped, terms))
    assert shifted.message.startswith("input, line ")
    assert shifted.message.endswith(f"starts at index {offset + skipped}, {name} at {offset})")


@pytest.mark.parametrize(
    "text",
    [
        "1, 0, 1, 0, 1, 1, 0, 4, 3, 1",
        "1, 0, 1, 0, 1, 1,\n0, 4, 3, 1, ...\n",
        "1 0 1 0 1 1 0 4 3 1",
        "[1,0,1,0,1,1,0,4,3,1]",
        "1;\n0, 1;\n0, 1, 1;\n0, 4, 3, 1;\n...",
        "%S 1,0,1,0,1,\n%T A354794 1,0,4,3,1",
        "A354794 ,1,0,1,0,1,1,0,4,3,1,",
        b_file(0, ENTRIES["A354794"][1][:10]).replace(" ", ","),
    ],
)
def test_the_terms_of_an_entry_are_read_as_pasted(text):
    assert verdict("T", text) == (True, "all 10 terms agree with T (indices 0 to 9)")


def test_one_pair_with_a_comma_is_two_terms():
    assert verdict("T", "1, 0") == (True, "all 2 terms agree with T (indices 0 to 1)")


@pytest.mark.parametrize("text", ["1, 0,, 1", "1, 0 1, 0", "1, 0, ..., 1", "0 1\n1 x"])
def test_unreadable_terms_are_refused_with_an_accepted_form(text):
    with pytest.raises(ValueError, match=r"line \d: .*such as '1, 0, 1'"):
        verdict("T", text)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1 1\n3 1\n", "line 2: index 3 follows 1"),
        ("1 1\n1 1\n", "line 2: index 1 follows 1"),
        ("0 1\n", "line 1: index 0 is before A008277 starts, at 1"),
        ("# nothing\n", "input has no terms"),
    ],
)
def test_indices_that_do_not_count_up_from_the_triangle_are_refused(text, reason):
    with pytest.raises(ValueError, match=reason):
        verdict("A008277", text)


def test_a_comment_may_follow_a_term():
    assert verdict("T", "0 1 # the corner\n1 0\n").agrees
