"""Factoring that is quick on a large polynomial which is nearly irreducible, as most are."""

from __future__ import annotations

import random

from flint import fmpq, fmpq_poly

from grshell.algebra.field import Polynomial, split

# In terms. Below this, FLINT's general method is as quick.
_SMALL = 150
# A sparse polynomial of higher degree, as exp(1/997) + exp(1/991) gives, is left whole.
MAX_FACTORED_DEGREE = 2000


def factorise(polynomial: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
    """As FLINT's factor: each factor is primitive, with a positive leading term."""
    if polynomial.total_degree() > MAX_FACTORED_DEGREE and len(polynomial) > 1:
        monomial = polynomial.term_content()
        if (rest := polynomial / monomial).total_degree() > MAX_FACTORED_DEGREE:
            scale = _numeric_content(rest)
            return scale, [*factorise(monomial)[1], (rest / scale, 1)]
    if len(polynomial) <= _SMALL:
        number, found = polynomial.factor()
        return number, [(factor, int(exponent)) for factor, exponent in found]
    monomial = polynomial.term_content()
    rest = polynomial / monomial
    degree, index = min((int(d), i) for i, d in enumerate(rest.degrees()) if d > 0)
    coefficients = sorted(split(rest, [index]).values(), key=len)
    content = coefficients[0]
    for coefficient in coefficients[1:]:
        if not content.is_constant():
            content = content.gcd(coefficient)
    number, factors = factorise(content * monomial)
    rest = rest / content
    if degree == 1 or _stays_irreducible(rest, index, degree):
        scale = _numeric_content(rest)
        return number * scale, [*factors, (rest / scale, 1)]
    scale, more = rest.factor()
    return number * scale, [*factors, *((factor, int(exponent)) for factor, exponent in more)]


def _stays_irreducible(polynomial: Polynomial, index: int, degree: int) -> bool:
    """With numbers for the other generators. Any factor would then show, as each has this one."""
    numbers = random.Random(0)
    others = (i for i, d in enumerate(polynomial.degrees()) if d > 0 and i != index)
    univariate = polynomial.subs({other: numbers.randrange(2, 100) for other in others})
    factors = univariate.factor()[1]
    return len(factors) == 1 and factors[0][0].degrees()[index] == degree


def _numeric_content(polynomial: Polynomial) -> fmpq:
    coefficients = fmpq_poly(polynomial.coeffs())
    content = fmpq(coefficients.numer().content(), coefficients.denom())
    return content if polynomial.leading_coefficient() > 0 else -content
