"""The Comtet and Stirling triangles."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import SupportsIndex

from combstruct._costs import Cost, Route, call_text, cheapest, known, power_bits, table
from combstruct._integers import as_integer, as_size
from combstruct._libraries import flint
from combstruct.numbers import rows
from combstruct.numbers.rows import Row, alternate_signs
from combstruct.numbers.symmetric import Entry, elementary, homogeneous


class Triangle:
    """Integers $t(n,k)$ for k from 0 to n, and 0 elsewhere, such as `comtet1` and `stirling2`.

    The library makes its triangles with these arguments, and you need not make one yourself.

    Args:
        name: Its name in `combstruct.numbers`.
        rows: A function that yields the rows from row 0 on.
        route: A function from n and k to a way to compute that entry, with its estimated cost.
        row_route: The same from n to a whole row, if there is a faster way than the recurrence.
        about: The first sentence of its docstring.

    >>> from combstruct.numbers import unsigned_comtet2
    >>> unsigned_comtet2(4, 2), unsigned_comtet2.row(4), unsigned_comtet2.column(2, 4)
    (19, [0, 27, 19, 6, 1], [0, 0, 1, 3, 19])
    """

    def __init__(
        self,
        name: str,
        rows: Callable[[], Iterator[list[int]]],
        route: Callable[[int, int], Entry],
        row_route: Callable[[int], Route[Row]] | None = None,
        *,
        about: str = "A triangle of integers.",
    ) -> None:
        self.__doc__ = (
            f"{about}\n\nCall it for one entry. As a `Triangle`, it also has `row(n)`, `rows(n)` "
            "and `column(k, n)`.\n\n"
            "Args:\n    n: The row.\n    k: The column. An entry is 0 unless k is from 0 to n."
        )
        self._name = name
        self._rows = rows
        self._inner_route = route
        self._row_route = row_route

    def __call__(self, n: SupportsIndex, k: SupportsIndex) -> int:
        """Return one entry, without computing its row.

        Args:
            n: The row.
            k: The column.

        >>> from combstruct.numbers import stirling2
        >>> stirling2(4, 2)
        7
        """
        n, k = as_integer(n, "n"), as_integer(k, "k")
        return int(self._route(n, k).take(call_text(self._name, n, k)))

    def rows(self, n: SupportsIndex) -> Iterator[list[int]]:
        """Yield rows 0..n from the recurrence.

        Args:
            n: The last row.

        >>> from combstruct.numbers import stirling2
        >>> list(stirling2.rows(3))
        [[1], [0, 1], [0, 1, 1], [0, 1, 3, 1]]
        """
        n = as_size(n, "n")
        _rows_cost(n).require(call_text(f"{self._name}.rows", n))
        # Copies, because the recurrence still needs a row that the caller may change.
        return map(list, islice(self._rows(), n + 1))

    def row(self, n: SupportsIndex) -> list[int]:
        """Return the entries of one row, for k from 0 to n, by the cheapest method.

        Args:
            n: The row.

        >>> from combstruct.numbers import stirling2
        >>> stirling2.row(4)
        [0, 1, 7, 6, 1]
        """
        n = as_size(n, "n")
        routes = [Route(_rows_cost(n), lambda: next(islice(self._rows(), n, None)))]
        if self._row_route and n:
            routes.append(self._row_route(n))
        return cheapest(*routes).take(call_text(f"{self._name}.row", n))

    def column(self, k: SupportsIndex, n: SupportsIndex) -> list[int]:
        """Return the entries of column k in rows 0..n.

        Args:
            k: The column.
            n: The last row.

        >>> from combstruct.numbers import stirling2
        >>> stirling2.column(2, 5)
        [0, 0, 1, 3, 7, 15]
        """
        k, n = as_integer(k, "k"), as_size(n, "n")
        filled = n - k + 1 if 0 < k <= n else 0
        by_entries = self._route(n, k).cost.repeated(filled)
        if filled and _rows_cost(n) < by_entries:
            return [row[k] if k < len(row) else 0 for row in self.rows(n)]
        held = table(filled, power_bits(n, 2 * filled)).memory // 4 + 8 * n
        cost = Cost(by_entries.steps + 1000 * n, by_entries.memory + held)
        cost.require(call_text(f"{self._name}.column", k, n))
        return [int(self._route(row, k).compute()) for row in range(n + 1)]

    def _route(self, n: int, k: int) -> Entry:
        return self._inner_route(n, k) if 0 < k < n else known(int(0 <= k == n))

    def __repr__(self) -> str:
        return f"combstruct.numbers.{self._name}"

    def __reduce__(self) -> str:
        return self._name


def _rows_cost(n: int) -> Cost:
    return table(n * n // 2, power_bits(n, n) // 2, held=3 * n)


def _alternated(triangle: Triangle, name: str, *, about: str) -> Triangle:
    """Return the triangle (-1)^(n-k) t(n,k), which takes the routes of t, at their prices."""

    def entry(n: int, k: int) -> Entry:
        cost, compute = triangle._inner_route(n, k)
        return Route(cost, lambda: -compute() if (n - k) % 2 else compute())

    def row(n: int) -> Route[Row]:
        assert triangle._row_route
        cost, compute = triangle._row_route(n)
        return Route(cost, lambda: alternate_signs(compute()))

    return Triangle(name, lambda: map(alternate_signs, triangle._rows()), entry, row, about=about)


def _unsigned_stirling1(n: int, k: int) -> Entry:
    route = elementary(n - k, 1, n - 1)
    return (
        Route(route.cost, lambda: abs(flint.fmpz.stirling_s1(n, k))) if _is_inland(n, k) else route
    )


def _stirling2(n: int, k: int) -> Entry:
    route = homogeneous(n - k, 1, k)
    return Route(route.cost, lambda: flint.fmpz.stirling_s2(n, k)) if _is_inland(n, k) else route


def _is_inland(n: int, k: int) -> bool:
    """Away from the edges of a triangle, FLINT's own Stirling functions are the fastest route."""
    return 1 < k < n - n // 8


comtet1 = Triangle(
    "comtet1",
    rows.comtet1_rows,
    lambda n, k: elementary(n - k, k - n + 1, k),
    rows.comtet1_row,
    about="b(n,k), the Comtet numbers of the first kind (OEIS A008296).",
)

A354795 = _alternated(comtet1, "A354795", about="(-1)^(n-k) b(n,k), the inverse of the matrix T.")

unsigned_comtet2 = Triangle(
    "unsigned_comtet2",
    rows.unsigned_comtet2_rows,
    lambda n, k: homogeneous(n - k, n - k, n - 1),
    rows.unsigned_comtet2_row,
    about="$T(n,k) = (-1)^{n-k} B(n,k)$, the unsigned Comtet numbers (OEIS A354794).",
)

comtet2 = _alternated(
    unsigned_comtet2,
    "comtet2",
    about="B(n,k), the Comtet numbers of the second kind (OEIS A039621).",
)

unsigned_stirling1 = Triangle(
    "unsigned_stirling1",
    rows.unsigned_stirling1_rows,
    _unsigned_stirling1,
    rows.unsigned_stirling1_row,
    about="r(n,k), the number of permutations of n elements with k cycles.",
)

stirling1 = _alternated(
    unsigned_stirling1, "stirling1", about="s(n,k), the signed Stirling numbers of the first kind."
)

stirling2 = Triangle(
    "stirling2",
    rows.stirling2_rows,
    _stirling2,
    rows.stirling2_row,
    about="S(n,k), the number of partitions of n elements into k blocks.",
)

for _each, _row in (
    (comtet1, [0, 2, -1, 6, 1]),
    (comtet2, [0, -27, 19, -6, 1]),
    (unsigned_comtet2, [0, 27, 19, 6, 1]),
    (stirling1, [0, -6, 11, -6, 1]),
    (unsigned_stirling1, [0, 6, 11, 6, 1]),
    (stirling2, [0, 1, 7, 6, 1]),
):
    _name = _each._name
    _example = f">>> {_name}(4, 2), {_name}.row(4)\n{_row[2], _row}"
    _each.__doc__ = f"{_each.__doc__}\n\n>>> from combstruct.numbers import {_name}\n{_example}"
