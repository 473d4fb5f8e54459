"""A value as a polynomial in some of its parts."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

import sympy
from sympy import Add, Expr, Mul, Symbol

from grshell.algebra.operations import coefficients, polynomial_division
from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.to_element import leaves
from grshell.algebra.trees.ordering import atom_key
from grshell.errors import GrshellError
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Catalogue
from grshell.language.interpreter import Interpreter
from grshell.language.operators import require_scalar
from grshell.values import ListValue, Value, map_scalars, sequence

catalogue: Catalogue[Interpreter] = Catalogue("Polynomials")


@catalogue.declare(
    "collect(e, v [, distributed] [, f])",
    "Gathers the powers of v: a name, a call, a list or a set of them, or the name of a function "
    "(`diff` for all derivatives). f is applied to each coefficient.",
    "collect(a*u(r) + b*u(r) + diff(u(r),r), u(r), factor);",
    prints="diff(u(r),r)+(a+b)*u(r)",
    least=2,
    most=4,
)
def _collect(call: BuiltinCall) -> Value:
    forms = [Symbol("distributed"), Symbol("recursive")]
    functions = [value for value in call.values[2:] if value not in forms]
    named = [item.tree() for item in call[1].items()]

    def finish(part: Scalar) -> Scalar:
        return require_scalar(call.apply(functions[0], part), "a collected coefficient")

    def collected(value: Scalar) -> Scalar:
        variables = dict.fromkeys(
            v for each in named for v in coefficients.variables_for(value, each)
        )
        chosen: Callable[[Scalar], Scalar] | None = finish if functions else None
        return coefficients.collect(value, list(variables), chosen, forms[0] in call.values[2:])

    return map_scalars(call[0].value, collected)


@catalogue.declare(
    "coeff(e, x [, n])",
    "The coefficient of x^n, for e a polynomial in x and 1/x; n defaults to 1.",
    "coeff((1+epsilon*h)^3, epsilon, 2);",
    prints="3*h^2",
    least=2,
    most=3,
)
def _coeff(call: BuiltinCall) -> Value:
    variable, exponent = call[1].tree(), call[2].integer() if len(call) > 2 else 1
    if variable.is_Pow and variable.exp.is_Integer and len(call) == 2:
        variable, exponent = variable.base, int(variable.exp)
    return call[0].map_scalars(
        lambda e: coefficients.coefficient(
            _within_series(e, variable, exponent), variable, exponent
        )
    )


def _within_series(value: Scalar, variable: Expr, exponent: int) -> Scalar:
    """The value without its O term, if that leaves the coefficient known."""
    from grshell.solvers.series_expansions import order_terms, without_order_terms  # noqa: PLC0415

    if not (markers := order_terms(value, variable)):
        return value
    for marker in markers:
        orders = (
            coefficients.polynomial_parts(marker.args[0], variable) if marker.is_Function else {}
        )
        (order, *others), is_term = orders or [0], marker in Add.make_args(as_tree(value))
        if others or not is_term or (exponent >= order if order > 0 else exponent <= order):
            raise GrshellError("the O term hides this coefficient, or is not a term by itself")
    return without_order_terms(value)


def _terms(call: BuiltinCall) -> tuple[list[Expr], list[tuple[tuple[int, ...], Scalar]]]:
    """The variables, and the exponents and the coefficient of each term, highest first."""
    value = call[0].scalar()
    if len(call) > 1:
        variables = [item.tree() for item in call[1].items()]
    else:
        variables = sorted((x for x in leaves(as_tree(value)) if not x.is_number), key=atom_key)
    for variable in variables:
        coefficients.polynomial_parts(value, variable)
    terms = coefficients.monomials(value, variables).items()
    return variables, sorted(terms, key=lambda term: term[0], reverse=True)


def _chosen_coefficients(call: BuiltinCall, chosen: slice) -> Value:
    """A third argument names where the monomials go."""
    variables, terms = _terms(call)
    terms = terms[chosen] or [((0,) * len(variables), sympy.S.Zero)]
    if len(call) > 2:
        products = (Mul(*map(pow, variables, exponents)) for exponents, _ in terms)
        call.host.assign_output(call[2].symbol(), sequence(products), call.place)
    return sequence(coefficient for _, coefficient in terms)


@catalogue.declare(
    "coeffs(e [, x [, 't']])",
    "The coefficients of e in x, or in a list or set; t is assigned the matching monomials.",
    "coeffs(a*x^2 + b*x*y + c, [x, y]);",
    prints="a, b, c",
    least=1,
    most=3,
)
def _coeffs(call: BuiltinCall) -> Value:
    return _chosen_coefficients(call, slice(None))


@catalogue.declare(
    "lcoeff(e [, x])",
    "The leading coefficient.",
    "lcoeff(a*x^2 + b, x);",
    prints="a",
    least=1,
    most=3,
)
def _lcoeff(call: BuiltinCall) -> Value:
    return _chosen_coefficients(call, slice(1))


@catalogue.declare(
    "tcoeff(e [, x])",
    "The trailing coefficient.",
    "tcoeff(a*x^2 + b, x);",
    prints="b",
    least=1,
    most=3,
)
def _tcoeff(call: BuiltinCall) -> Value:
    return _chosen_coefficients(call, slice(-1, None))


def _degree_of(call: BuiltinCall, extreme: Callable[..., int], of_zero: Expr) -> Value:
    degrees = [sum(exponents) for exponents, _ in _terms(call)[1]]
    if len(call) > 1 and isinstance(call[1].value, ListValue):
        raise call[1].error("one variable, or a set for the total degree")
    return sympy.Integer(extreme(degrees)) if degrees else of_zero


@catalogue.declare(
    "degree(e [, x])", "The highest power of x.", "degree(x^3+x, x);", prints="3", least=1, most=2
)
def _degree(call: BuiltinCall) -> Value:
    return _degree_of(call, max, -sympy.oo)


@catalogue.declare(
    "ldegree(e [, x])", "The lowest power of x.", "ldegree(x^3+x, x);", prints="1", least=1, most=2
)
def _ldegree(call: BuiltinCall) -> Value:
    return _degree_of(call, min, sympy.oo)


@catalogue.declare(
    "gcd(a, b)", "The greatest common divisor.", "gcd(x^2-1, x^2-x);", prints="x-1", least=2, most=2
)
def _gcd(call: BuiltinCall) -> Value:
    return polynomial_division.greatest_common_divisor(call[0].scalar(), call[1].scalar())


@catalogue.declare(
    "lcm(a, ...)",
    "The least common multiple.",
    "lcm(x^2-1, x^2-x);",
    prints="x*(x-1)*(x+1)",
    least=1,
)
def _lcm(call: BuiltinCall) -> Value:
    scalars = [argument.scalar() for argument in call.arguments]
    return reduce(polynomial_division.least_common_multiple, scalars)


@catalogue.declare(
    "quo(a, b, x)",
    "The quotient of polynomials in x.",
    "quo(x^3, x-1, x);",
    prints="x^2+x+1",
    least=3,
    most=3,
)
def _quo(call: BuiltinCall) -> Value:
    return polynomial_division.divided(call[0].scalar(), call[1].scalar(), call[2].tree())[0]


@catalogue.declare(
    "rem(a, b, x)",
    "The remainder of polynomials in x.",
    "rem(x^3, x-1, x);",
    prints="1",
    least=3,
    most=3,
)
def _rem(call: BuiltinCall) -> Value:
    return polynomial_division.divided(call[0].scalar(), call[1].scalar(), call[2].tree())[1]
