"""Guessing: `_Search` chooses which terms to try, and `_Fitter` finds their coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from copy import copy
from functools import cache, reduce
from itertools import accumulate, combinations, product
from math import comb
from typing import NamedTuple, SupportsIndex

from combstruct._costs import Cost
from combstruct._entries import Entry, as_polynomial
from combstruct._integers import as_size, counted
from combstruct._tables import Data, First, HeldTable, Place, readings
from combstruct.recurrences.evidence import (
    CONFIRMATIONS,
    EXCEPTIONS,
    PRIME,
    TRIAL_ROWS,
    Evidence,
    Q,
    System,
    null_vectors,
    require_enough,
    residue,
)
from combstruct.recurrences.filling import NotAnInteger, NotFixed, fill
from combstruct.recurrences.recurrence import Guess
from combstruct.recurrences.relation import Relation, along, at, harmless_part, ring
from combstruct.recurrences.writing import to_text

_DEGREE_IN_Q = 12  # of a coefficient, apart from its q^n and q^k

_Monomials = tuple[tuple[int, ...], ...]
"""Those that a coefficient may have, each as its exponents of n, k, q, q^n and q^k."""

_Unknown = tuple[Place, tuple[int, ...]]
"""The shift of a term, and one monomial of its coefficient."""


class _Bounds(NamedTuple):
    order: int
    degree: int
    chosen: int
    """Every choice of up to this many neighbours is tried. Beyond that, only all at once."""


_SEQUENCE = _Bounds(order=12, degree=4, chosen=3)
_TRIANGLE = _Bounds(order=2, degree=2, chosen=5)


def guess(
    data: Data,
    *,
    first: First = 0,
    max_order: SupportsIndex | None = None,
    max_degree: SupportsIndex | None = None,
) -> Guess | None:
    """Return the recurrence with the fewest terms that `data` confirms, or None.

    It always calls a triangle T, and a sequence a.

    One that determines the later entries is preferred to a shorter one that does not.

    Args:
        data: The terms of a sequence, or the rows of a triangle. The entries are integers,
            fractions, or polynomials in one variable, which the recurrence calls q.
        first: The n at which `data` starts, or a pair (n, k).
        max_order: How far it may reach back. By default, 12 terms or 2 rows.
        max_degree: The highest degree of a coefficient. By default, 4 for terms and 2 for rows.

    >>> from combstruct.numbers import stirling2
    >>> from combstruct.recurrences import guess
    >>> print(guess(stirling2.rows(7)))
    T(n,k) = T(n-1,k-1) + k*T(n-1,k)
    >>> guess([1, 1, 2, 5, 15, 52, 203, 877, 4140, 21147]) is None
    True
    """
    tables = readings(data, first)
    require_enough(tables[0], "recurrence")
    for table in tables:
        if fit := _Search(table, max_order, max_degree).best():
            first = table.first_n if table.is_sequence else (table.first_n, table.first_k)
            return Guess(to_text(fit.relation), fit.confirmations, first)
    return None


def describe_search(data: Data, *, first: First = 0) -> str:
    """Return one sentence on what `guess` tries for this data."""
    table = readings(data, first)[0]
    require_enough(table, "recurrence")
    if not (orders := _Search(table, None, None).orders):
        return "Nothing was tried, since too few entries are other than 0 to confirm a recurrence."
    return (
        "Tried the linear recurrences that reach back up to "
        f"{counted(max(map(max, orders.values())), table.unit)}, with polynomial coefficients "
        f"of degree up to {max(sum(monomials[-1]) for _, monomials in orders)}, as far as "
        f"{counted(len(table.held), table.unit)} can confirm them."
    )


class _Search:
    orders: dict[tuple[int, _Monomials], list[int]]
    """For each number of neighbours and set of monomials, the orders that the data can confirm."""

    def __init__(
        self, table: HeldTable, max_order: SupportsIndex | None, max_degree: SupportsIndex | None
    ) -> None:
        self._table = table
        order, degree, self._chosen = _SEQUENCE if table.is_sequence else _TRIANGLE
        order = order if max_order is None else as_size(max_order, "max_order", least=1)
        degree = degree if max_degree is None else as_size(max_degree, "max_degree")
        order, degree = min(order, len(table.held)), min(degree, len(table.held))
        choices = sorted(dict.fromkeys(self._monomials(degree)), key=len)
        # Twice as many equations as unknowns are plenty to solve with. Later rows only confirm.
        plenty = 2 * (len(self._neighbours(order)) + 1) * len(choices[-1])
        nonzero = accumulate(sum(map(bool, row)) for row in table.held)
        count = sum(total < plenty for total in nonzero) + 2 * (order + CONFIRMATIONS) + degree
        self._fitter = _Fitter(table, count)
        self._may_fit: dict[tuple[int, _Monomials], bool] = {}
        self._plan(order, degree, choices, sum(map(len, table.held[:count])))

    def best(self) -> _Fit | None:
        """Return the first fit that determines the later entries, or else the first of all."""
        fallback = None
        for size in sorted(self.orders, key=lambda size: (size[0], len(size[1]))):
            fits = [fit for shape in self._shapes(*size) for fit in self._fitter.fits(shape)]
            for fit in sorted(fits, key=_complexity):
                try:
                    self._try_out(fit.relation)
                except NotFixed:
                    fallback = fallback or fit
                except NotAnInteger:
                    continue
                else:
                    return fit
        return fallback

    def _try_out(self, relation: Relation) -> None:
        """Make a few more rows, and look for a later one at which the coefficient vanishes."""
        trial = copy(self._table)
        trial.held = trial.held.copy()
        fill(relation, trial, trial.stop + TRIAL_ROWS)
        if any(n >= trial.stop for n in relation.open_rows()):
            raise NotFixed

    def _shapes(self, others: int, monomials: _Monomials) -> Iterator[_Shape]:
        for order in self.orders[others, monomials]:
            neighbours = self._neighbours(order)
            if (order, monomials) not in self._may_fit:
                self._may_fit[order, monomials] = self._fitter.may_fit(
                    _Shape(neighbours, monomials)
                )
            if self._may_fit[order, monomials]:
                shapes = (_Shape(shifts, monomials) for shifts in combinations(neighbours, others))
                yield from (shape for shape in shapes if shape.order == order)

    def _plan(self, max_order: int, degree: int, choices: list[_Monomials], entries: int) -> None:
        """Work out `orders`, unless the search is past the limits."""
        self.orders, steps, memory = {}, 0, 0
        for order in range(1, max_order + 1):
            neighbours = len(self._neighbours(order))
            for others in {*range(1, min(self._chosen, neighbours) + 1), neighbours}:
                for monomials in choices:
                    if not self._fitter.starts(order, unknowns := (others + 1) * len(monomials)):
                        break
                    self.orders.setdefault((others, monomials), []).append(order)
                    steps += comb(neighbours, others) * entries * unknowns * (100 + unknowns)
                    memory = max(memory, 100 * unknowns * entries)
            Cost(steps, memory).require(
                f"the search for a recurrence up to order {max_order} and degree {degree}"
            )

    def _monomials(self, max_degree: int) -> Iterator[_Monomials]:
        """Yield those in n and k up to each degree and, for polynomials, those in q^n and q^k."""
        table = self._table
        for degree in range(max_degree + 1):
            pairs = list(product(range(degree + 1), range(1 if table.is_sequence else degree + 1)))
            pairs.sort(key=lambda pair: (sum(pair), pair[1]))
            yield tuple((*pair, 0, 0, 0) for pair in pairs if sum(pair) <= degree)
            if table.kinds.has_polynomials and min(table.first_n, table.first_k) >= 0:
                # Clearing the q^k from q^(n-k) multiplies the rest, so each has its own bound.
                yield tuple((0, 0, 0, *pair) for pair in pairs)

    def _neighbours(self, order: int) -> tuple[Place, ...]:
        if self._table.is_sequence:
            return tuple((-i, 0) for i in range(1, order + 1))
        above = ((-i, j) for i in range(1, order + 1) for j in range(-max(order, 2), 2))
        return ((0, -1), (0, 1), *above)


def _complexity(fit: _Fit) -> tuple[int, ...]:
    relation = fit.relation
    degree = int((relation.lead / harmless_part(relation.lead)).total_degree())
    return len(relation.terms), degree, -fit.confirmations, len(to_text(relation))


class _Shape(NamedTuple):
    """The shifts of the terms beside T(n,k), and the monomials of the coefficients."""

    shifts: tuple[Place, ...]
    monomials: _Monomials

    @property
    def order(self) -> int:
        return -min(self.shifts)[0]

    def unknowns(self) -> list[_Unknown]:
        # With T(n,k) last, an echelon basis of the null space gives it the simplest coefficients.
        return list(product((*self.shifts, (0, 0)), self.monomials))


class _Fit(NamedTuple):
    relation: Relation
    confirmations: int


class _Fitter:
    """Fits recurrences to the first `count` rows of a table, and confirms them on all its rows.

    Here rows are counted from 0. A system takes its equations from the rows from `first` on.
    """

    def __init__(self, table: HeldTable, count: int) -> None:
        self._table = table
        self._data = Evidence(table, count)
        residues = [list(map(residue, row)) for row in table.held[:count]]
        self._residues = HeldTable("", (table.first_n, table.first_k), residues)
        self._factors: dict[_Unknown, list[int]] = {}
        self._exact = cache(self._exact_factor)
        self._found: set[str] = set()

    def starts(self, order: int, unknowns: int) -> list[int]:
        """Return each `first` that leaves enough equations to find and confirm so many unknowns.

        At least half of the rows must obey: slowly growing data fits a long reach by chance.
        """
        data = self._data
        middle = (data.empty_rows + len(data.rows)) // 2
        firsts = range(order, min(data.empty_rows + order + EXCEPTIONS, middle) + 1)
        return [first for first in firsts if data.has_room(unknowns, first)]

    def may_fit(self, shape: _Shape) -> bool:
        """Return False if no recurrence of the same order has only terms of this shape."""
        system = self._system(shape)
        return self._data.rank(system, self.starts(shape.order, 2)[-1]) < len(system)

    def fits(self, shape: _Shape) -> Iterator[_Fit]:
        """Yield the new recurrences of this shape that the data confirms."""
        data, system = self._data, self._system(shape)
        starts = self.starts(shape.order, len(system))
        if data.rank(system, starts[-1]) == len(system):
            return
        first = next(first for first in starts if data.rank(system, first) < len(system))
        if not data.is_tested(system, first, first * len(data.rows[-1][1])):
            return
        places = data.deciding(system, first)
        for solution in self._solutions(shape.unknowns(), places):
            relation = self._relation(solution)
            if relation and (fit := self._confirm(relation, first, len(places))):
                self._found.add(str(relation.terms))
                yield fit

    def _solutions(
        self, unknowns: list[_Unknown], places: list[Place]
    ) -> Iterator[Iterable[tuple[_Unknown, int]]]:
        """Solve the equations at these places exactly, with ever higher powers of q."""
        factors = [[self._exact(unknown, place) for place in places] for unknown in unknowns]
        lengths = [max(map(len, column)) for column in zip(*factors, strict=True)]
        known = 0
        for degree in range(_DEGREE_IN_Q + 1):
            powers = range(degree + 1)
            rows = [
                [f[i - power] for f, n in zip(row, lengths, strict=True) for i in range(n + degree)]
                for row, power in product(factors, powers)
            ]
            vectors = null_vectors(rows)
            with_q = [(shift, (*m[:2], e, *m[3:])) for (shift, m), e in product(unknowns, powers)]
            yield from (zip(with_q, vector, strict=True) for vector in vectors)
            # Each independent solution adds one vector for each further degree.
            if len(vectors) - known >= len(unknowns) - len(places):
                return
            known = len(vectors)

    def _exact_factor(self, unknown: _Unknown, place: Place) -> Entry:
        ((i, j), monomial), (n, k) = unknown, place
        entry = as_polynomial(self._table.entry(n + i, k + j) or 0)
        return entry * at(ring().term(1, monomial), n, k)

    def _relation(self, solution: Iterable[tuple[_Unknown, int]]) -> Relation | None:
        """Return the recurrence that a solution stands for, unless it is of no use."""
        coefficients: dict[Place, dict[tuple[int, ...], int]] = {}
        for (shift, exponents), value in solution:
            if value:
                coefficients.setdefault(shift, {})[exponents] = value
        if (0, 0) not in coefficients or len(coefficients) == 1:
            return None
        terms = {shift: ring().from_dict(c) for shift, c in coefficients.items()}
        is_triangle = not self._table.is_sequence
        relation = Relation("T" if is_triangle else "a", is_triangle, terms, ring().constant(0))
        relation = relation.solved_for((0, 0))
        common = reduce(lambda a, b: a.gcd(b), relation.terms.values())
        # A common factor such as n - 9 only hides entries that do not obey. The borders need not.
        if (any(common.degrees()[::3]) and not any(common.degrees()[1::3])) or not all(
            all(along(common, n, columns[1:-1])) for n, columns in self._data.rows
        ):
            return None
        reduced = {shift: c / common for shift, c in relation.terms.items()}
        return None if {str(reduced), str(relation.terms)} & self._found else relation

    def _confirm(self, relation: Relation, first: int, rank: int) -> _Fit | None:
        """Test all the data from `first` on, and state where the equation starts to hold."""
        table, telling = self._table, 0
        start = table.first_n + self._data.empty_rows + relation.order + EXCEPTIONS
        if any(start <= n < table.stop for n in relation.open_rows()):
            return None  # a factor of the subject such as n - 9 would pass over that row
        for n in reversed(relation.rows_within(table)):
            columns = table.columns(n, self._data.left)
            values = list(zip(*relation.products(table, n, columns), strict=True))
            if any(map(sum, values)):
                if n >= min(table.first_n + first, start):
                    return None
                relation = relation._replace(least_n=n + 1)
                break
            telling += sum(map(any, values))  # an equation between zeros says nothing
        if telling - rank < CONFIRMATIONS:
            return None
        zeros = range(table.first_k, self._data.left)
        for n in relation.rows_within(table) if zeros else ():
            if any(relation.sums(table, n, zeros)) or not all(along(relation.lead, n, zeros)):
                relation = relation._replace(least_k=self._data.left)
        return _Fit(relation, telling - rank)

    def _system(self, shape: _Shape) -> System:
        for unknown in set(unknowns := shape.unknowns()).difference(self._factors):
            (i, j), (a, b, _, s, t) = unknown
            self._factors[unknown] = [
                n**a * k**b * pow(Q, s * n + t * k, PRIME) * entry % PRIME
                for n, columns in self._data.rows
                for k, entry in zip(columns, self._residues.entries(n + i, columns, j), strict=True)
            ]
        return [self._factors[unknown] for unknown in unknowns]
