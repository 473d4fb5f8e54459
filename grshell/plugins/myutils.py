"""The six routines of Appendix A in Davies's paper on second-order perturbations."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Add, Expr, Mul, Symbol

from grshell.plugins import GrshellError, factor, monomials, routine, simplify, taylor

EPSILON = Symbol("epsilon")


def _tidy(expr: Expr) -> Expr:
    return factor(simplify(expr))


def _variables(given: list[Expr] | Expr) -> list[Expr]:
    return list(dict.fromkeys(given)) if isinstance(given, list) else [given]


def _monomial(variables: Sequence[Expr], exponents: Sequence[int]) -> Expr:
    return Mul(*map(pow, variables, exponents))


@routine(
    example="termsimp(expand((r-2*m)^2/r)*H[0] + (r^2-4*m^2)*H[1]);\n"
    "# prints: (r-2*m)*(r+2*m)*H[1]+(r-2*m)^2*H[0]/r"
)
def termsimp(expr: Expr) -> Expr:
    """Simplifies and factors each term of a sum, or each factor of a product, on its own."""
    if isinstance(expr, Add | Mul):
        return expr.func(*map(_tidy, expr.args))
    return _tidy(expr)


@routine(
    example="hcollect(expand((r-m)*(H[0]+r*H[1])*u(r)), {u(r)}, {H[0],H[1]});\n"
    "# prints: (r*(r-m)*H[1]+(r-m)*H[0])*u(r)"
)
def hcollect(expr: Expr, outer: list[Expr], inner: list[Expr]) -> Expr:
    """Collects in the first set, then each coefficient in the second, and factors what is left."""
    first = _variables(outer)
    second = [variable for variable in _variables(inner) if variable not in first]
    groups: dict[tuple[int, ...], list[Expr]] = {}
    for exponents, coefficient in monomials(expr, first + second).items():
        term, monomial = _tidy(coefficient), _monomial(second, exponents[len(first) :])
        # Alone, a number times a sum is multiplied out again.
        term = _tidy(term * monomial) if term.is_Add and monomial != 1 else term * monomial
        groups.setdefault(exponents[: len(first)], []).append(term)
    return Add(*(Add(*terms) * _monomial(first, exponents) for exponents, terms in groups.items()))


@routine(
    example="mcollect(expand((r*u(r) + m*u(r) + v(r))^2), {u(r)});\n"
    "# prints: (r+m)^2*u(r)^2+2*r*u(r)*v(r)+2*m*u(r)*v(r)+v(r)^2"
)
def mcollect(expr: Expr, factors: list[Expr]) -> Expr:
    """Gathers the terms in a product a*b, or in a^2 if one factor is given; then termsimp."""
    variables = _variables(factors)
    if len(variables) not in (1, 2):
        raise GrshellError("the second argument must hold one or two factors")
    wanted = (2,) if len(variables) == 1 else (1, 1)
    gathered, others = [], []
    for term in Add.make_args(expr) if isinstance(expr, Expr) else [expr]:
        parts = monomials(term, variables)
        if wanted in parts:
            gathered.append(parts.pop(wanted))
            others += [part * _monomial(variables, exponents) for exponents, part in parts.items()]
        else:
            others.append(term)
    return Add(_tidy(Add(*gathered) * _monomial(variables, wanted)), *map(_tidy, others))


@routine(
    example="kfactor((r-2*m)^2*H[0] + r*H[1], r-2*m);\n"
    "# prints: (r*H[1]/(r-2*m)+(r-2*m)*H[0])*(r-2*m)"
)
def kfactor(expr: Expr, common: Expr) -> Expr:
    """Pulls a factor out of an expression, whether or not it divides each term."""
    if simplify(common) == 0:
        raise GrshellError("cannot pull out a factor that is zero")
    rest = Add(*(_tidy(term / common) for term in Add.make_args(expr)))
    # SymPy would multiply a number straight back into the sum.
    return Mul(common, rest, evaluate=not (common.is_Number and rest.is_Add and common != 1))


@routine(example="linpert(1/sqrt(1 + epsilon*f(r)));\n# prints: 1-1/2*epsilon*f(r)")
def linpert(expr: Expr) -> Expr:
    """The Taylor expansion to first order in epsilon."""
    return taylor(expr, EPSILON, 1)


@routine(
    example="quadpert(1/sqrt(1 + epsilon*f(r)));\n# prints: 1-1/2*epsilon*f(r)+3/8*epsilon^2*f(r)^2"
)
def quadpert(expr: Expr) -> Expr:
    """The Taylor expansion to second order in epsilon."""
    return taylor(expr, EPSILON, 2)
