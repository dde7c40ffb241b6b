"""Triangles of fractions and polynomials, as they are written."""

import io
import json
from fractions import Fraction

import pytest
import sympy

from combstruct.formats import write_triangle
from combstruct.formats.table_reading import read_data

t = sympy.Symbol("t")
ROWS = [[1], [Fraction(-1, 2), t**10 / 3 - 2 * t + 1]]


def written(rows, format):
    write_triangle(rows, file := io.BytesIO(), format)
    return file.getvalue().decode()


def test_each_format_writes_fractions_and_polynomials():
    assert written(ROWS, "text").split()[-2:] == ["-1/2", "1/3*q^10-2*q+1"]
    assert written(ROWS, "csv").splitlines()[1:] == ["0,1,0", "1,-1/2,1/3*q^10-2*q+1"]
    assert json.loads(written(ROWS, "json"))["rows"] == [[1], ["-1/2", "1/3*q^10-2*q+1"]]
    assert r"1 & $-\frac{1}{2}$ & $\frac{1}{3}q^{10}-2q+1$ \\" in written(ROWS, "latex")
    assert written([{(1, 0): 1, (1, 2): 3, (2, 1): 1}], "csv") == "n,k=1,k=2\n0,3*q^2+1,q\n"
    with pytest.raises(ValueError, match="a b-file holds only integers, not Fraction"):
        written(ROWS, "bfile")


@pytest.mark.parametrize("format", ["text", "csv", "json"])
@pytest.mark.parametrize("entry", [Fraction(1, 2), t, t + 1], ids=str)
def test_such_a_file_is_never_read_as_integers(format, entry):
    with pytest.raises(ValueError, match="integer"):
        read_data(io.BytesIO(written([[1], [entry, 1], [1, entry, 1]], format).encode()))
