"""State conjectures as the paper's identities are stated, and check them the same way."""

from combstruct.identities import identity
from combstruct.identities.notation import C, T, rising, span, x


@identity("(x+n)^n = Σ_k T(n+1,k+1) x^(k rising)", "n >= 0")
def powers_in_rising_factorials(n):
    return (x + n) ** n, sum(T(n + 1, k + 1) * rising(x, k) for k in span(0, n))


@identity("T(n,k) = C(n-1,k-1) (n-1)^(n-k)", "1 <= k <= n")
def a_closed_form(n, k):
    return T(n, k), C(n - 1, k - 1) * (n - 1) ** (n - k)


for conjecture in (powers_in_rising_factorials, a_closed_form):
    print(conjecture.check(up_to=20))
