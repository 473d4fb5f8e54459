"""Functions that simplify, reshape or substitute."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import sympy
from sympy import Expr, Symbol

from grshell.algebra import coefficients, operations, shapes
from grshell.algebra.compact import Trig
from grshell.algebra.scalars import Scalar, as_tree, scalar_names
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.language.declarations import Argument, Catalogue, Invocation
from grshell.language.interpreter import Interpreter
from grshell.language.operators import require_scalar
from grshell.values import Compound, Value, is_scalar, map_scalars, written

catalogue: Catalogue[Interpreter] = Catalogue("Simplifying and substituting")
Call = Invocation[Interpreter]

_SIMPLIFY_OPTIONS = (
    "trig",
    "power",
    "radical",
    "sqrt",
    "symbolic",
    "hypergeom",
    "exp",
    "ln",
    "size",
)


def keyword(argument: Argument, choices: tuple[str, ...]) -> str:
    word = argument.value.name if isinstance(argument.value, Symbol) else None
    if word not in choices:
        hint = did_you_mean(nearest(word, choices)) if word else ""
        error = argument.error(f"one of {', '.join(choices)}")
        raise GrshellError(error.message + hint, error.place)
    return str(word)


@catalogue.declare(
    "simplify(e [, trig, power, radical, sqrt] [, symbolic])",
    "The exact normal form, written compactly. `trig` writes squares of sines as cosines; "
    "`symbolic` takes the factors under a root as positive, so that sqrt(r^2) is r.",
    "simplify((1-cos(theta)^2)/sin(theta));",
    1,
)
def _simplify(call: Call) -> Value:
    options = [keyword(argument, _SIMPLIFY_OPTIONS) for argument in call.arguments[1:]]
    trig = Trig.COSINE if "trig" in options else Trig.SHORTEST
    return map_scalars(call[0].value, lambda e: shapes.simplify(e, trig, "symbolic" in options))


@catalogue.declare("radsimp(e)", "The same as simplify(e, symbolic).", "radsimp(sqrt(r^2));", 1, 2)
def _radsimp(call: Call) -> Value:
    return map_scalars(call[0].value, lambda e: shapes.simplify(e, symbolic=True))


@catalogue.declare(
    "normal(e [, expanded])",
    "One cancelled fraction, in the calls and roots as they are written.",
    "normal(1/r + 1/(r-2*m));",
    1,
    2,
)
def _normal(call: Call) -> Value:
    if len(call) == 1:
        return map_scalars(call[0].value, shapes.normal)
    keyword(call[1], ("expanded",))

    def expanded(value: Scalar) -> Scalar:
        above, below = shapes.numerator_and_denominator(shapes.normal(value))
        return as_tree(shapes.expand(above)) / as_tree(shapes.expand(below))

    return map_scalars(call[0].value, expanded)


@catalogue.declare(
    "factor(e)", "Factors numerator and denominator over the rationals.", "factor(r^2-4*m^2);", 1, 1
)
def _factor(call: Call) -> Value:
    return map_scalars(call[0].value, shapes.factor)


@catalogue.declare(
    "expand(e)",
    "Multiplies out, also sin(a+b) and exp(a+b), but not denominators.",
    "expand((r-2*m)^2/r);",
    1,
    1,
)
def _expand(call: Call) -> Value:
    return map_scalars(call[0].value, shapes.expand)


@catalogue.declare("numer(e)", "The numerator.", "numer(1-2*m/r);", 1, 1)
def _numer(call: Call) -> Value:
    return map_scalars(call[0].value, lambda e: shapes.numerator_and_denominator(e)[0])


@catalogue.declare("denom(e)", "The denominator.", "denom(1-2*m/r);", 1, 1)
def _denom(call: Call) -> Value:
    return map_scalars(call[0].value, lambda e: shapes.numerator_and_denominator(e)[1])


@catalogue.declare(
    "collect(e, v [, distributed] [, f])",
    "Gathers the powers of v: a name, a call, a list or a set of them, or the name of a function "
    "(`diff` for all derivatives). f is applied to each coefficient.",
    "collect(a*u(r) + b*u(r) + diff(u(r),r), u(r), factor);",
    2,
    4,
)
def _collect(call: Call) -> Value:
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
    2,
    3,
)
def _coeff(call: Call) -> Value:
    variable, exponent = call[1].tree(), call[2].integer() if len(call) > 2 else 1
    if variable.is_Pow and variable.exp.is_Integer and len(call) == 2:
        variable, exponent = variable.base, int(variable.exp)
    return map_scalars(call[0].value, lambda e: coefficients.coefficient(e, variable, exponent))


def _extreme_degree(call: Call, extreme: Callable[..., int], of_zero: Expr) -> Value:
    exponents = coefficients.polynomial_parts(call[0].scalar(), call[1].tree())
    return sympy.Integer(extreme(exponents)) if exponents else of_zero


@catalogue.declare("degree(e, x)", "The highest power of x.", "degree(x^3+x, x);", 2, 2)
def _degree(call: Call) -> Value:
    return _extreme_degree(call, max, -sympy.oo)


@catalogue.declare("ldegree(e, x)", "The lowest power of x.", "ldegree(x^3+x, x);", 2, 2)
def _ldegree(call: Call) -> Value:
    return _extreme_degree(call, min, sympy.oo)


def _replacements(argument: Argument) -> dict[Value, Value]:
    pairs = [item.sides() for item in argument.items()]
    return {written(old.value): written(new.value) for old, new in reversed(pairs)}


def substituted(value: Value, replacements: Mapping[Value, Value]) -> Value:
    """subs with one list of equations, in a value of any kind."""
    is_candidate = any(type(old) is type(value) for old in replacements)
    if is_candidate and (whole := written(value)) in replacements:
        return replacements[whole]
    if isinstance(value, Compound):
        return value.with_operands([substituted(part, replacements) for part in value.operands])
    if not is_scalar(value):
        return value
    names, algebraic = scalar_names(value), {}
    for old, new in replacements.items():
        if is_scalar(old) and scalar_names(old) <= names:
            algebraic[as_tree(old)] = as_tree(require_scalar(new, "what is put into an expression"))
    return operations.substitute(value, algebraic)


@catalogue.declare(
    "subs(eq, ..., e)",
    "Replaces whole subtrees of e. Equations apply one after another, and those in one list or "
    "set at once. a^2=0 misses a^3; a derivative is also found inside higher ones.",
    "subs(f(r)=1-2*m/r, r*diff(f(r),r));",
    1,
)
def _subs(call: Call) -> Value:
    *equations, target = call.arguments
    value = target.value
    for argument in equations:
        value = substituted(value, _replacements(argument))
    return _with_known_functions(call, value) if equations else value


def _with_known_functions(call: Call, value: Value) -> Value:
    """After subs(f=sin, f(x)) the result is the real sine, and not an unknown function so named."""
    new = [item.sides()[1].value for argument in call.arguments[:-1] for item in argument.items()]
    return call.host.refresh(value, call.place) if any(map(call.host.is_callable, new)) else value


@catalogue.declare(
    "eval(e [, eqs])",
    "Evaluates e fully, or at a point: the equations apply at once, after any derivative is taken.",
    "eval(diff(f(r),r) + r, r=2*m);",
    1,
    2,
)
def _eval(call: Call) -> Value:
    value = call[0].value
    if len(call) > 1 and not isinstance(call[1].value, sympy.Integer):
        value = substituted(value, _replacements(call[1]))
    return call.host.contents(call.host.refresh(value, call.place))
