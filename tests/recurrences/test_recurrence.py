import pickle
import re
from math import comb, factorial

import numpy as np
import pytest
from flint import fmpz
from hypothesis import assume, given
from hypothesis import strategies as st

from combstruct import LimitError, limits
from combstruct.recurrences import Recurrence

THEOREM = "T(n+1,k) = k*T(n+1,k+1) + T(n,k-1) + (n-k)*T(n,k)"
SIGNED = "k*B(n+1,k+1) = B(n,k-1) - (n-k)*B(n,k) - B(n+1,k)"
COMTET = "b(n+1,k) = n*b(n-1,k-1) + b(n,k-1) - (n-k)*b(n,k)"
FIBONACCI = "a(n) = a(n-1) + a(n-2)"


def rows_of(terms):
    return [terms[comb(n + 1, 2) : comb(n + 2, 2)] for n in range(9)]


def test_a_recurrence_fills_no_term_before_its_first_n():
    doubling = Recurrence("a(n) = 2*a(n-1) for n >= 3")
    with pytest.raises(ValueError, match="starts later"):
        doubling.extend([1, 5], 4)
    assert doubling.extend([1, 5, 7], 4) == [1, 5, 7, 14, 28]


def test_a_failed_check_reports_the_sides_in_the_column_that_it_names():
    pascal = Recurrence("T(n,k) = T(n-1,k-1) + T(n-1,k)")
    report = pascal.check([[1], [1, 1], [1, 2, 1], [1, 9, 3, 1]], first=(1, 1))
    assert str(report).endswith("T(4,2): the left side is 9, and the right side is 3")


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("T(n+1,k)\n=\nkT(n+1,k+1)+T(n,k-1)+(n-k)T(n,k),", THEOREM),
        (r"k\,B(n+1,k+1)=B(n,k-1)-(n-k)\,B(n,k)-B(n+1,k).", SIGNED),
        ("b(n+1,k)=nb(n-1,k-1)+b(n,k-1)-(n-k)b(n,k)", COMTET),
        ("a(n) = (n-1)*(a(n-1) + a(n-2))", "a(n) = (n-1)*a(n-1) + (n-1)*a(n-2)"),
        ("(n+2)*u(n+1)+(-4*n-2)*u(n) = 0;", "(n+2)*u(n+1) = 2*(2*n+1)*u(n)"),
        ("a(n) = 2(2n-1)a(n-1)/(n+1) for n > 0.", "(n+1)*a(n) = 2*(2*n-1)*a(n-1) for n >= 1"),
        ("a[n] := n**2 a[n−1] + 1, n ≥ 2", "a(n) = n^2*a(n-1) + 1 for n >= 2"),
        ("a(n-1) + a(n-2) = a(n)", FIBONACCI),
        ("num(n) = n(n-1)num(n-2)", "num(n) = n*(n-1)*num(n-2)"),
        ("kT(n,k) = nT(n-1,k-1) for k>0 and n>1", "k*T(n,k) = n*T(n-1,k-1) for n >= 2, k >= 1"),
        ("a(n)/2 = a(n-1)/3 - 1/6", "3*a(n) = 2*a(n-1) - 1"),
    ],
)
def test_the_usual_spellings_are_read(text, plain):
    assert str(Recurrence(text)) == plain
    assert str(Recurrence(plain)) == plain


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a(n) + a(n-1)", "needs one '='"),
        ("a(n) = a(n-1), a(0) = 1", "Initial values belong in the data"),
        ("a(n) = a(n-1)*a(n-2)", "'a(n-1)*a(n-2)' is not linear"),
        ("a(n) = a(n-1)^2", "is not linear"),
        ("a(n) = 1/a(n-1)", "is not linear"),
        ("a(n) = 2^n a(n-1)", "'2^n' is not a polynomial"),
        ("a(n) = 0.5 a(n-1)", "'0.5' is not a polynomial"),
        ("a(n) = x a(n-1)", "'x' is not a polynomial"),
        ("a(n) = a(n-1)/(n-n)", "divides by 0"),
        ("a(n) = a(n/2)", "'a(n/2)' needs the index n plus or minus an integer"),
        ("T(n,k) = T(n-1,n-k)", "needs the index k"),
        ("T(n,k) = T(n-1)", "one index, or every entry two"),
        ("a(n) = k a(n-1)", "uses k"),
        ("a(n) = binomial(n,2) a(n-1)", "names a and binomial"),
        ("a(n) = exit(1)", "names a and exit"),
        ("a(n) = a(n)", "entries cancel"),
        ("a(n) = (a(n-1)", "not a formula"),
        ("a(n) = a(n-1) for n < 5", "a condition must be like"),
    ],
)
def test_other_text_is_refused_with_its_cause(text, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        Recurrence(text)


@pytest.mark.parametrize("number", ["3000000000", "9" * 30, "7" * 5000], ids=len)
def test_a_coefficient_may_have_any_number_of_digits(number):
    text = f"a(n) = -{number}*(n+1)*(n+{number})*a(n-1)"
    assert str(pickle.loads(pickle.dumps(Recurrence(text)))) == text
    with pytest.raises(ValueError, match=rf"'a\(n-1\)\^{number[:9]}.*' is not linear"):
        Recurrence(f"a(n) = a(n-1)^{number}")


def test_a_vast_power_is_refused():
    with pytest.raises(LimitError):
        Recurrence("a(n) = (n+1)^1000000000 a(n-1)")


def test_latex_has_braces_and_upright_names():
    assert Recurrence("fib_2(n) = 2n^12 fib_2(n-1) - (n+1) for n > 1").latex() == (
        r"\mathrm{fib\_2}(n) = 2n^{12}\,\mathrm{fib\_2}(n-1) - (n+1) \quad \text{for } n \ge 2"
    )


def test_equality_ignores_only_names_shifts_and_constant_factors():
    factorials = Recurrence("a(n) = n a(n-1) for n >= 1")
    assert {factorials, pickle.loads(pickle.dumps(factorials))} == {
        Recurrence("3(n+1) f(n) = 3f(n+1) for n >= 0")
    }
    assert factorials != Recurrence("a(n+1) = n a(n) for n >= 0")
    assert factorials != Recurrence("a(n) = n a(n-1)")


@pytest.mark.parametrize(
    ("text", "name", "first"),
    [(THEOREM, "A354794", 0), (SIGNED, "A039621", (1, 1)), (COMTET, "A008296", (1, 1))],
)
def test_the_papers_recurrences_give_the_oeis_rows(oeis, text, name, first):
    rows = [row for n, row in enumerate(rows_of(oeis[name])) if len(row) == n + 1]
    last = len(rows) - (first == 0)
    assert Recurrence(text).extend(rows[:2], last, first=first) == rows
    assert Recurrence(text).check(rows, first=first)


def test_check_finds_a_fault_planted_at_any_entry(oeis):
    for n in range(1, 9):
        for k in range(n + 1):
            rows = rows_of(oeis["A354794"])
            rows[n][k] += 1
            report = Recurrence(THEOREM).check(rows)
            # The entry to the left uses this one too, with the coefficient k - 1.
            assert (bool(report), report.index) == (False, (n, k - (k > 1)))


def test_check_says_how_much_it_tried_and_where_it_fails():
    assert (
        str(Recurrence(FIBONACCI).check([2, 1, 3, 4])) == "the recurrence holds: 2 entries checked"
    )
    report = Recurrence("n a(n) = (4n-2) a(n-1)").check([2, 6, 21, 70], first=1)
    assert (report.index, report.checked) == (3, 2)
    assert (
        str(report) == "the recurrence fails at a(3): the left side is 63, and the right side is 60"
    )


def test_check_skips_only_what_the_condition_leaves_out():
    assert Recurrence("a(n+1) = 2a(n) for n >= 1").check([1, 1, 2, 4])
    assert Recurrence("a(n+1) = 2a(n) for n >= 0").check([1, 1, 2, 4]).index == 1


def test_check_does_not_pass_data_that_it_cannot_test():
    with pytest.raises(ValueError, match="too little data"):
        Recurrence(FIBONACCI).check([5, 7])
    with pytest.raises(ValueError, match="needs the rows of a triangle"):
        Recurrence(THEOREM).check([1, 1, 2])


polynomials = st.lists(st.integers(-3, 3), min_size=4, max_size=4)


@given(
    st.dictionaries(st.tuples(st.integers(1, 2), st.integers(-2, 1)), polynomials),
    polynomials,
    st.integers(-2, 2),
    st.integers(-2, 2),
)
def test_extend_agrees_with_the_recursive_definition(above, beside, top, left):
    assume(any(map(any, above.values())))
    terms = {**above, (0, 1): beside}
    text = "T(n,k) = " + " + ".join(
        f"({a} + {b}n + {c}k + {d}n k^2) T(n-{i},k+{j})" for (i, j), (a, b, c, d) in terms.items()
    )
    table = {(top, left): 1}
    for n in range(top + 1, top + 5):
        for k in reversed(range(left, left + 10)):
            table[n, k] = sum(
                (a + b * n + c * k + d * n * k * k) * table.get((n - i, k + j), 0)
                for (i, j), (a, b, c, d) in terms.items()
            )
    recurrence = Recurrence(text)
    rows = recurrence.extend([[1]], top + 4, first=(top, left))
    found = {(n, k): x for n, row in enumerate(rows, top) for k, x in enumerate(row, left) if x}
    assert found == {place: x for place, x in table.items() if x}
    assert recurrence.check(rows[1:], first=(top + 1, left))
    assert Recurrence(str(recurrence)) == recurrence


def test_an_array_that_was_cut_off_keeps_its_width():
    array = [[comb(n + k, k) for k in range(5)] for n in range(9)]
    assert Recurrence("A(n,k) = A(n-1,k) + A(n,k-1)").extend(array[:2], 8) == array


def test_rows_that_were_filled_up_with_zeros_still_grow():
    rows = Recurrence("C(n,k) = C(n-1,k) + C(n-1,k-1)").extend(np.array([[1, 0, 0], [1, 1, 0]]), 70)
    assert rows[2:] == [[comb(n, k) for k in range(n + 1)] for n in range(2, 71)]


def test_extend_returns_python_ints_up_to_n_and_leaves_its_data_alone():
    terms = [fmpz(1), np.int8(1)]
    extended = Recurrence("a(n) = n a(n-1)").extend(terms, 30)
    assert extended == list(map(factorial, range(31)))
    assert set(map(type, extended)) == {int}
    assert len(terms) == 2
    assert Recurrence(FIBONACCI).extend(extended, 5, first=3) == [1, 1, 2]


def test_a_term_is_not_needed_where_its_coefficient_is_0():
    assert Recurrence("a(n) = n a(n-1) + (n-1) a(n-2) + 1").extend([1], 3) == [1, 2, 6, 23]


@pytest.mark.parametrize(
    ("text", "data", "message"),
    [
        (FIBONACCI, [1], "does not fix a(1): it needs a(-1)"),
        ("a(n) = a(n-1) for n >= 3", [1], "does not fix a(1): the recurrence starts later"),
        ("(n-5) a(n) = a(n-1)", [24], "does not fix a(5): its coefficient vanishes"),
        ("2a(n) = -a(n-1)", [4], "a(3) would be -1/2, which is not an integer"),
        ("(n-k) C(n,k) = n C(n-1,k)", [[1], [1, 1]], "does not fix C(2,2): its coefficient"),
        ("(n-2k) M(n,k) = n M(n-1,k)", [[1], [1], [1, 1], [1, 3]], "does not fix M(4,2)"),
        ("T(n,k) = T(n-1,k-1) for k >= 1", [[1]], "T(1,0): the recurrence does not apply"),
        ("T(n,k) = T(n,k-1) + T(n,k+1) + T(n-1,k)", [[1]], "cannot be filled from either end"),
        ("k T(n,k) = (k+1) T(n,k-1)", [[1], [1, 2]], "does not link a row to the last"),
        ("(n-2k)(n-2k-1) M(n,k) = 2(k+1) M(n,k+1)", [[1], [1], [1, 1], [1, 3]], "does not link"),
        ("T(n,k) = T(n,k-1) + T(n-1,k)", [[1], [1], [1, 1], [1, 2]], "say where a row ends"),
    ],
)
def test_extend_names_the_entry_that_it_cannot_find(text, data, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        Recurrence(text).extend(data, 9)


def test_extending_too_far_is_refused():
    with pytest.raises(LimitError):
        Recurrence(FIBONACCI).extend([0, 1], 10**12)
    with limits.override(memory=10**6), pytest.raises(LimitError):
        Recurrence(THEOREM).extend([[1]], 300)
