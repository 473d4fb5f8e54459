"""Factoring that is quick on a large polynomial which is nearly irreducible, as most are."""

from __future__ import annotations

import random
from contextlib import suppress

from flint import fmpq, fmpq_poly
from flint.utils.flint_exceptions import DomainError

from grshell.algebra.kernel.polynomials import Polynomial, split

# In terms times generators. Below this, FLINT's general method is as quick.
_SMALL = 600
# In terms. A shorter coefficient is factored, to find what it shares with the others.
_FEW = 500
# A sparse polynomial of higher degree, as exp(1/997) + exp(1/991) gives, is left whole.
MAX_FACTORED_DEGREE = 2000


def factorise(polynomial: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
    """As FLINT's factor: each factor is primitive, with a positive leading term."""
    if len(polynomial) > 1 and sum(polynomial.degrees()) > MAX_FACTORED_DEGREE:
        monomial = polynomial.term_content()
        if (rest := polynomial / monomial).total_degree() > MAX_FACTORED_DEGREE:
            scale = _numeric_content(rest)
            return scale, [*factorise(monomial)[1], (rest / scale, 1)]
    if len(polynomial) < 3 or len(polynomial) * polynomial.context().nvars() <= _SMALL:
        number, found = polynomial.factor()
        return number, [(factor, int(exponent)) for factor, exponent in found]
    monomial = polynomial.term_content()
    rest = polynomial / monomial
    degree, index = min((int(d), i) for i, d in enumerate(rest.degrees()) if d > 0)
    coefficients = sorted(split(rest, [index]).values(), key=len)
    content = coefficients[0]
    for coefficient in coefficients[1:]:
        if len(content) > _FEW:
            content = content.gcd(coefficient)
    number, factors = factorise(monomial)
    # Dividing by each factor of a short polynomial is far quicker than a gcd with a long one.
    for candidate, most in factorise(content)[1]:
        times = 0
        with suppress(DomainError):
            while times < most and len(candidate) > 1:
                rest, times = rest / candidate, times + 1
        factors += [(candidate, times)] if times else []
    if degree == 1 or _stays_irreducible(rest, index, degree):
        scale = _numeric_content(rest)
        return number * scale, [*factors, (rest / scale, 1)]
    scale, more = rest.factor()
    return number * scale, [*factors, *((factor, int(exponent)) for factor, exponent in more)]


def _stays_irreducible(polynomial: Polynomial, index: int, degree: int) -> bool:
    """With numbers for the other generators. Any factor would then show, as each has this one."""
    numbers = random.Random(0)
    point = [fmpq(numbers.randrange(2, 100)) for _ in range(polynomial.context().nvars())]
    values = {n: part(*point) for (n,), part in split(polynomial, [index]).items()}
    factors = fmpq_poly([values.get(n, 0) for n in range(degree + 1)]).factor()[1]
    return len(factors) == 1 and factors[0][0].degree() == degree


def _numeric_content(polynomial: Polynomial) -> fmpq:
    coefficients = fmpq_poly(polynomial.coeffs())
    content = fmpq(coefficients.numer().content(), coefficients.denom())
    return content if polynomial.leading_coefficient() > 0 else -content
