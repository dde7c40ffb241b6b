"""Expected entries come from closed formulas and from listing, never from a recurrence."""

import pickle
import random
from collections import Counter
from math import comb, factorial, perm

import numpy as np
import pytest
from flint import fmpz
from hypothesis import given, settings
from hypothesis import strategies as st

from combstruct import LimitError, RootedTrees, limits, numbers
from combstruct.recurrences import Recurrence, guess
from combstruct.recurrences.search import describe_search
from combstruct.statistics import decreasing_subtree_size, height, improper_edges
from combstruct.verify import distribution


def triangle(entry, rows):
    return [[entry(n, k) for k in range(n + 1)] for n in range(rows)]


def eulerian(n, k):
    return sum((-1) ** j * comb(n + 1, j) * (k + 1 - j) ** n for j in range(k + 1))


def lah(n, k):
    return comb(n - 1, k - 1) * perm(n, n - k) if k else int(n == 0)


def ballot(n, k):
    return comb(n + k, k) * (n - k + 1) // (n + 1)


def trees_by(statistic):
    return [distribution(RootedTrees(n), statistic) for n in range(1, 8)]


@pytest.mark.parametrize(
    ("entry", "rows", "text"),
    [
        (numbers.unsigned_comtet2, 9, "T(n+1,k) = kT(n+1,k+1) + T(n,k-1) + (n-k)T(n,k)"),
        (numbers.comtet2, 9, "kB(n+1,k+1) = B(n,k-1) - (n-k)B(n,k) - B(n+1,k)"),
        (numbers.comtet1, 11, "b(n+1,k) = nb(n-1,k-1) + b(n,k-1) - (n-k)b(n,k)"),
        (numbers.stirling1, 8, "s(n+1,k) = -n s(n,k) + s(n,k-1)"),
        (numbers.stirling2, 8, "S(n+1,k) = k S(n,k) + S(n,k-1)"),
        (eulerian, 8, "A(n,k) = (k+1) A(n-1,k) + (n-k) A(n-1,k-1)"),
        (ballot, 8, "C(n,k) = C(n,k-1) + C(n-1,k)"),
        # These three also have recurrences of two terms, which leave an entry open.
        (lah, 12, "L(n+1,k) = (n+k) L(n,k) + L(n,k-1)"),
        (comb, 12, "C(n,k) = C(n-1,k) + C(n-1,k-1)"),
        (perm, 12, "P(n,k) = P(n-1,k) + k P(n-1,k-1)"),
    ],
)
def test_the_known_triangles_are_found_and_extended(entry, rows, text):
    found = guess(given_rows := triangle(entry, rows))
    assert found == Recurrence(text)
    assert found.extend(given_rows, 20) == triangle(entry, 21)


def test_a_guess_remembers_where_the_distributions_of_trees_start():
    found = guess(rows := trees_by(improper_edges), first=1)
    assert found == Recurrence("R(n,k) = (n-1) R(n-1,k) + (n+k-2) R(n-1,k-1)")
    assert list(map(sum, found.extend(rows, 30))) == [n ** (n - 1) for n in range(1, 31)]
    assert found.check(rows)
    assert not found.check(rows, first=0)


def test_a_column_of_zeros_need_not_obey():
    found = guess(rows := trees_by(decreasing_subtree_size), first=1)
    assert str(found).endswith(" for k >= 1")
    expected = [factorial(k - 1) * numbers.unsigned_comtet2(15, k) for k in range(1, 16)]
    assert found.extend(rows, 15)[-1] == [0, *expected]


def test_the_first_terms_need_not_obey():
    assert str(guess([7, 5, 2, 4, 8, 16, 32, 64, 128])) == "a(n) = 2*a(n-1) for n >= 3"


def test_rows_that_grow_every_other_time_are_extended():
    def matchings(n):
        return Counter({k: perm(n, 2 * k) // factorial(k) // 2**k for k in range(n // 2 + 1)})

    rows = list(map(matchings, range(12)))
    assert guess(rows).extend(rows, 20)[-1] == list(matchings(20).values())


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (lambda n: comb(2 * n, n) // (n + 1), "(n+1)*a(n) = 2*(2*n-1)*a(n-1)"),
        (lambda n: int(fmpz.fib_ui(n)), "a(n) = a(n-1) + a(n-2)"),
        (lambda n: 0 if n % 2 else perm(n, n // 2) >> n // 2, "a(n) = (n-1)*a(n-2)"),
        (
            lambda n: sum((comb(n, k) * comb(n + k, k)) ** 2 for k in range(n + 1)),
            "n^3*a(n) = (2*n-1)*(17*n^2-17*n+5)*a(n-1) - (n-1)^3*a(n-2)",
        ),
        # The shorter (n-51) a(n) = (n-50) a(n-1) would leave a(51) open.
        (lambda n: 50 - n, "a(n) = 2*a(n-1) - a(n-2)"),
    ],
)
def test_the_known_sequences_are_found(term, text):
    assert str(guess(map(term, range(20)))) == text


@given(st.lists(st.integers(2, 40), min_size=1, max_size=6, unique=True))
def test_a_sum_of_powers_is_predicted(bases):
    terms = [sum(base**n for base in bases) for n in range(30)]
    assert guess(terms[:18]).extend(terms[:18], 29) == terms


def test_a_recurrence_that_leaves_an_entry_open_is_the_last_resort():
    rows = triangle(lambda n, k: comb(n, k) * numbers.bell(n - k), 9)
    found = guess(rows, max_degree=1)
    assert str(found) == "k*T(n,k) = n*T(n-1,k-1)"
    with pytest.raises(ValueError, match=r"does not fix T\(9,0\)"):
        found.extend(rows, 9)


def test_there_is_none_for_bell_numbers_cayley_numbers_or_trees_by_height():
    for count in (8, 12, 18, 40):
        assert guess(map(numbers.bell, range(count))) is None
        assert guess([n ** (n - 1) for n in range(1, count)], first=1) is None
    rows = trees_by(height)
    assert [guess(rows[:count], first=1) for count in (5, 6, 7)] == [None] * 3


@pytest.mark.parametrize("bound", [2, 10, 10**9])
def test_there_is_none_for_random_data(bound):
    draw = random.Random(bound).randrange
    assert [guess([draw(bound) for _ in range(14)]) for _ in range(20)] == [None] * 20
    assert guess(triangle(lambda n, k: draw(bound) if 0 < k < n else 1, 8)) is None


@pytest.mark.parametrize("n", [100, 299])
def test_one_wrong_term_far_from_the_start_refutes_a_guess(n):
    terms = [3**i for i in range(300)]
    assert guess(terms, max_order=2, max_degree=1) == Recurrence("a(n) = 3a(n-1)")
    terms[n] += 1
    assert guess(terms, max_order=2, max_degree=1) is None


def test_a_recurrence_that_predicts_a_fraction_is_not_believed():
    assert guess([2 ** (9 - n) * 3**n for n in range(10)]) is None


def test_a_guess_says_that_it_is_one_and_counts_its_confirmations():
    # Of the seven ratios, one determines the factor.
    found = pickle.loads(pickle.dumps(guess([3**n for n in range(8)], first=2)))
    assert found.confirmations == 6
    assert (
        found.evidence == "This is a guess: 6 entries confirm it, beyond those that determine it."
    )
    assert repr(found) == "<a guess that 6 further entries confirm: a(n) = 3*a(n-1)>"
    assert found.extend([1], 4) == [1, 3, 9]


def test_zeros_confirm_nothing():
    rows = triangle(comb, 7)
    padded = np.array([row + [0] * (20 - len(row)) for row in rows])
    # The rows 1..6 have 27 entries, and two of them determine the two coefficients.
    assert guess(padded).confirmations == guess(rows).confirmations == 25
    assert guess([0] * 30) is None
    assert "too few entries" in describe_search([0] * 30)


def test_the_bounds_widen_and_narrow_the_search():
    terms = [factorial(n) ** 5 for n in range(20)]
    assert guess(terms) is None
    assert str(guess(terms, max_degree=5)) == "a(n) = n^5*a(n-1)"
    assert guess(triangle(numbers.comtet1, 9), max_order=1) is None


def test_the_search_is_described_as_far_as_the_data_allows():
    # Six terms give five equations. Degree 1 would need three to solve, and three to confirm.
    assert "up to 2 terms, with polynomial coefficients of degree up to 0" in describe_search(
        [3, 1, 4, 1, 5, 9]
    )
    assert "up to 2 rows" in describe_search(triangle(comb, 12))


def test_a_search_that_is_too_large_is_refused():
    with pytest.raises(LimitError, match="order 30 and degree 2 is too large"):
        guess(numbers.stirling2.rows(80), max_order=30)
    with limits.override(steps=1000), pytest.raises(LimitError):
        guess(range(1, 20))


@pytest.mark.parametrize(
    ("data", "options", "error", "cause"),
    [
        ([], {}, ValueError, "too little data"),
        ([1, 2, 4, 8], {}, ValueError, "too little data to guess from: 4 terms"),
        ([1, 2, [4]], {}, ValueError, r"ragged.*\[4\] at n = 2"),
        ([[1], 2], {}, ValueError, "ragged"),
        ([[1], [1, 1], [1, 2, 1], [1, 3]], {}, ValueError, "ragged: row 3 has 2 entries"),
        ([1, 2.5], {"first": 1}, TypeError, "n = 2 must be an integer, .* not the float 2.5"),
        ([[1], [1, "1"]], {}, TypeError, "row 1 must be an integer, .* not the str '1'"),
        ([[1], None], {}, TypeError, "row 1 must be a list"),
        ("1 2 4 8 16", {}, TypeError, "list of integers or of rows"),
        ({1, 2, 4, 8, 16}, {}, TypeError, "list of integers or of rows"),
        (dict.fromkeys("abc", 1), {}, TypeError, "number of a row must be an integer"),
        ([{0: 1}], {"first": (1, 1)}, ValueError, "k = 0, but the rows start at k = 1"),
        ([{(0, 1, 2): 1}], {}, TypeError, "each key of row 0"),
        (range(9), {"first": (1, 1)}, ValueError, "one number for a sequence"),
        (range(9), {"max_order": 0}, ValueError, "max_order must be at least 1"),
    ],
)
def test_bad_data_is_refused_with_its_cause(data, options, error, cause):
    with pytest.raises(error, match=cause):
        guess(data, **options)


@pytest.mark.parametrize("n", [11, 15, 19])
def test_no_coefficient_may_hide_a_wrong_term(n):
    """With a factor such as n - 15, a recurrence of order 2 fits these terms."""
    assert guess([factorial(m) + (m == n) for m in range(25)]) is None


TRUE_SEQUENCES = [
    [term(n) for n in range(40)]
    for term in (
        lambda n: 3 * n + 2,
        lambda n: (n + 1) ** 2,
        lambda n: n * (3 * n + 1) // 2 + 1,
        lambda n: (n + 2) ** 2 // 4,
        lambda n: comb(n + 4, 4),
        lambda n: n * 2**n + 1,
        lambda n: int(fmpz.fib_ui(n + 2)),
        lambda n: comb(2 * n + 2, n + 1) // (n + 2),
        lambda n: sum(perm(n, k) for k in range(n + 1)),
    )
]


@settings(max_examples=40)
@given(st.sampled_from(TRUE_SEQUENCES), st.integers(12, 24), st.data())
def test_a_wrong_dropped_or_repeated_term_is_never_believed(terms, count, data):
    # A slip in the first three terms may be passed over.
    n = data.draw(st.integers(4, count - 1))
    error = data.draw(st.integers(-100, 100).filter(bool))
    slip = data.draw(st.sampled_from([[terms[n] + error], [], [terms[n - 1], terms[n]]]))
    assert guess(terms[:count]).extend(terms[:count], 39) == terms
    assert guess([*terms[:n], *slip, *terms[n + 1 :]][:count]) is None


def test_no_long_recurrence_may_hide_a_wrong_square():
    assert guess([n * n + (n == 10) for n in range(17)]) is None


def test_only_three_terms_at_the_start_need_not_obey():
    powers = [2**n for n in range(20)]
    assert str(guess([7, 7, 7, *powers])) == "a(n) = 2*a(n-1) for n >= 4"
    assert guess([7, 7, 7, 7, *powers]) is None


@pytest.mark.parametrize(
    ("entry", "n", "k"), [(comb, 3, 3), (eulerian, 5, 5), (lah, 4, 2), (ballot, 4, 4)]
)
def test_no_coefficient_may_hide_a_wrong_entry_of_a_triangle(entry, n, k):
    rows = triangle(entry, 8)
    rows[n][k] += 1
    assert guess(rows) is None


def payments(coins, count):
    """Return the first coefficients of the product of 1/(1 - x^coin)."""
    ways = [1] + [0] * (count - 1)
    for coin in coins:
        for n in range(coin, count):
            ways[n] += ways[n - coin]
    return ways


@pytest.mark.parametrize(
    ("terms", "count"),
    [
        (payments((1, 1, 6), 99), 18),
        (payments((1, 2, 5, 10, 20, 50), 99), 28),
        (payments((1, 3, 9, 27), 99), 18),
        ([n * n.bit_length() for n in range(99)], 28),
        ([n * len(str(n)) for n in range(199)], 18),
    ],
)
def test_data_that_is_piecewise_simple_confirms_nothing_false(terms, count):
    found = guess(terms[:count])
    assert found is None or found.check(terms)


def test_enough_terms_confirm_the_true_recurrence_of_simple_pieces():
    terms = payments((1, 1, 6), 99)
    assert guess(terms[:36]).extend(terms[:36], 98) == terms


@pytest.mark.parametrize("first", [0, 1])
def test_seven_rows_of_partitions_by_their_parts_have_none(first):
    def partitions(n, k):
        return payments(range(1, k + 1), n - k + 1)[-1]

    rows = [[partitions(n, k) for k in range(first, n + 1)] for n in range(first, first + 7)]
    assert guess(rows, first=(first, first)) is None


def test_terms_may_have_any_number_of_digits():
    terms = [10 ** (5000 * n) for n in range(10)]
    assert guess(terms[:9]).extend(terms[:9], 9) == terms
