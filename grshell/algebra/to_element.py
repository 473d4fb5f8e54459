"""From SymPy trees to elements: the way into the kernel.

A tree is a rational function of its leaves. Each leaf becomes an element by itself, and the sums,
products and whole powers are then carried out in the smallest field that holds them all.

>>> x = sympy.Symbol("x")
>>> to_element(sympy.sin(2 * x) / sympy.sin(x)) == to_element(2 * sympy.cos(x))
True

The element depends on the tree alone, and not on what was converted before.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import sympy
from flint import fmpq
from sympy import Derivative, Expr, Integral, Symbol

from grshell.algebra.caveats import caveat
from grshell.algebra.generators.exponentials import exponential, general_power, logarithm
from grshell.algebra.generators.radicals import rational_power
from grshell.algebra.generators.trigonometric import IMAGINARY_UNIT, Angle, Rotation
from grshell.algebra.kernel.field import NO_DIVISORS, Divisor, Element, Generator, Sum, common_field
from grshell.algebra.kernel.rational_bases import additive_parts
from grshell.algebra.to_tree.fraction import Numerator, compact, rational_tree, signed_argument
from grshell.algebra.to_tree.root_denominators import divisors_hidden_by_power
from grshell.algebra.trees.derivatives import differentiate
from grshell.algebra.trees.exact_floats import ExactValues
from grshell.algebra.trees.known_functions import InertDiff, with_arguments
from grshell.algebra.trees.ordering import atom_key
from grshell.algebra.trees.special_functions import in_lowest_orders
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import GrshellError

# Each function as (sign of the rotation, powers of the sine and of the cosine).
_TRIGONOMETRIC = {
    getattr(sympy, name + suffix): (sign, sines, cosines)
    for suffix, sign in (("", -1), ("h", 1))
    for name, sines, cosines in (
        ("sin", 1, 0), ("cos", 0, 1), ("tan", 1, -1), ("cot", -1, 1), ("sec", 0, -1), ("csc", -1, 0)
    )
}  # fmt: skip

_INVERSES = {
    -1: (sympy.asin, sympy.acos, sympy.atan, sympy.atan2),
    1: (sympy.asinh, sympy.acosh, sympy.atanh),
}


class Opaque(Generator):
    """A symbol, an unknown function or one of its derivatives, or a function with no relations."""

    def __init__(self, expr: Expr) -> None:
        super().__init__(expr, (0, atom_key(expr)))
        self.is_positive = expr is sympy.pi

    def _differentiate(self, variable: Symbol) -> Element:
        return to_element(differentiate(self.expr, [variable]))

    def exponential(self) -> Element | None:
        if isinstance(self.expr, sympy.LambertW):
            return to_element(self.expr.args[0]) / Element.of(self)
        return None


_opaque: dict[Expr, Opaque] = {}


def opaque(expr: Expr) -> Opaque:
    """`setdefault` gives two threads the same generator, which a cache would not."""
    return _opaque.get(expr) or _opaque.setdefault(expr, Opaque(expr))


def without_floats(expr: Expr) -> Expr:
    """Each float as its exact value. Warns if one has to be rounded."""
    values = ExactValues()
    exact = values.tree(expr)
    if values.rounded:
        caveat(
            "a float is rounded to a fraction, so the result is not exact, and is wrong if it "
            "hangs on a cancellation; keep a name for the float, and put its value in afterwards"
        )
    return exact


_REMEMBERED_TREES = 512
_remembered: dict[Expr, Callable[[], Element]] = {}


def remember(tree: Expr, element: Callable[[], Element]) -> None:
    """Note the value of a tree that was just written, so that reading it back needs no sums."""
    _remembered[tree] = element
    if len(_remembered) > _REMEMBERED_TREES:
        del _remembered[next(iter(_remembered))]


@lru_cache(maxsize=1 << 12)
def to_element(expr: Expr) -> Element:
    evaluation = _Evaluation(expr, _leaf)
    if expr in _remembered:
        # A field has one normal form, so this is the very element that the sums would give.
        element = _remembered[expr]()
        if element.generators <= evaluation.field.known:
            return element.lift(evaluation.field).with_divisors(evaluation.divisors())
    return evaluation.result()


def to_free_element(expr: Expr) -> Element:
    """`expr` as a rational function of its calls and roots, with no relation among them.

    Operations on the written form need this. The result must not mix with true elements.
    """
    return evaluate_rational(expr, free_leaf)


def free_leaf(expr: Expr) -> Element:
    """x^(3/2) is the cube of x^(1/2), and exp(-2*x) is exp(x)^(-2); any other leaf is itself."""
    if expr.is_Pow or isinstance(expr, sympy.exp):
        base, exponent = expr.as_base_exp()
        coefficient, rest = exponent.as_coeff_Mul(rational=True)
        root = base ** (rest / coefficient.q)
        if not (root.is_Mul or root.is_Add or root.is_Number):
            return Element.of(opaque(root)) ** int(coefficient.p)
    return Element.of(opaque(expr))


def _operands(expr: Expr) -> tuple[Expr, ...] | None:
    """The operands of a sum, product or integer power, none for a number, None for a leaf."""
    if expr.is_Add or expr.is_Mul:
        return tuple(expr.args)
    if expr.is_Pow and expr.exp.is_Integer:
        return (expr.base,)
    return () if expr.is_Rational or expr.is_Float else None


def leaves(expr: Expr, is_leaf: Callable[[Expr], bool] | None = None) -> list[Expr]:
    """The distinct parts of `expr` in which it is a rational function."""
    return _parts(expr, is_leaf).leaves


class _Parts(NamedTuple):
    leaves: list[Expr]
    whole_powers: list[Expr]
    floats: list[Expr]


def _parts(expr: Expr, is_leaf: Callable[[Expr], bool] | None) -> _Parts:
    found, seen, pending = _Parts([], [], []), {expr}, [expr]
    while pending:
        node = pending.pop()
        operands = None if is_leaf and is_leaf(node) else _operands(node)
        if operands is None:
            found.leaves.append(node)
            continue
        if node.is_Pow:
            found.whole_powers.append(node)
        elif node.is_Float:
            found.floats.append(node)
        for operand in operands:
            if operand not in seen:
                seen.add(operand)
                pending.append(operand)
    return found


def evaluate_rational(
    expr: Expr, leaf: Callable[[Expr], Element], is_leaf: Callable[[Expr], bool] | None = None
) -> Element:
    """Carry out the sums, products and integer powers of a tree in the field of its leaves."""
    return _Evaluation(expr, leaf, is_leaf).result()


class _Evaluation:
    def __init__(
        self,
        expr: Expr,
        leaf: Callable[[Expr], Element],
        is_leaf: Callable[[Expr], bool] | None = None,
    ) -> None:
        self._expr = expr
        self._parts = _parts(expr, is_leaf)
        values = {node: leaf(node) for node in self._parts.leaves}
        for number in self._parts.floats:
            values[number] = evaluate_rational(ExactValues().of(number), leaf, is_leaf)
        self.field = common_field(values.values())
        self._values = {node: value.lift(self.field) for node, value in values.items()}

    def result(self) -> Element:
        return self._value_of(self._expr).with_divisors(self.divisors())

    def divisors(self) -> frozenset[Divisor]:
        """Those of the sums with roots that the tree divides by, or raises to a power."""
        if not self.field.relations:
            return NO_DIVISORS
        found = [self._values[node].divisors for node in self._parts.leaves]
        for power in self._parts.whole_powers:
            if power.exp.p < 0:
                found.append(self._value_of(power).divisors)
            elif power.base.is_Add:
                found.append(divisors_hidden_by_power(self._value_of(power.base)))
        return NO_DIVISORS.union(*found)

    def _value_of(self, node: Expr) -> Element:
        if node not in self._values:
            self._values[node] = self._calculate(node)
        return self._values[node]

    def _calculate(self, node: Expr) -> Element:
        if node.is_Number:
            return Element.constant(fmpq(node.p, node.q), self.field)
        if node.is_Pow:
            return self._value_of(node.base) ** int(node.exp)
        total = Sum(self.field)
        for term in node.args if node.is_Add else (node,):
            is_product = term.is_Mul and term not in self._values
            total.add_product(map(self._value_of, term.args if is_product else (term,)))
        return total.result()


def _normalised(argument: Expr) -> Expr:
    if argument.is_Atom and not argument.is_Float:
        return argument
    return compact(to_element(argument), Numerator.EXPANDED)


@lru_cache(maxsize=1 << 14)
def _leaf(expr: Expr) -> Element:
    if expr is sympy.I:
        return Element.of(IMAGINARY_UNIT)
    if expr.is_Pow:
        return general_power(to_element(expr.base), to_element(expr.exp))
    if expr is sympy.E:
        return exponential(Element.constant(1))
    if expr.is_Symbol or expr.is_NumberSymbol:
        return Element.of(opaque(expr))
    if call := as_call(expr):
        arguments = tuple(map(_normalised, call.arguments))
        return Element.of(opaque(Call(call.function, arguments, call.slots).tree()))
    if isinstance(expr, InertDiff):
        return to_element(differentiate(expr.args[0], expr.args[1:]))
    if isinstance(expr, Derivative):
        return to_element(differentiate(expr.expr, expr.variables))
    if isinstance(expr, Integral):
        integrand = _normalised(expr.function)
        return Element.of(opaque(Integral(integrand, *expr.limits))) if integrand != 0 else _ZERO
    if isinstance(expr, sympy.Function) and all(isinstance(a, Expr) for a in expr.args):
        return _known_function(expr)
    what = "infinity" if expr.is_infinite else f"a value of the kind {type(expr).__name__}"
    raise GrshellError(f"cannot calculate exactly with {what}")


_ZERO = Element.constant(0)


def _known_function(expr: Expr) -> Element:
    rebuilt = with_arguments(expr, [_normalised(argument) for argument in expr.args])
    if not any(type(leaf) is type(expr) for leaf in leaves(rebuilt)):
        return to_element(rebuilt)
    argument = to_element(expr.args[0])
    if isinstance(expr, sympy.exp):
        return exponential(argument)
    if isinstance(expr, sympy.log):
        return logarithm(argument)
    if type(expr) in _TRIGONOMETRIC:
        sign, sines, cosines = _TRIGONOMETRIC[type(expr)]
        rotation = _rotation(argument, sign, is_sine_alone=not cosines)
        return rotation.sine**sines * rotation.cosine**cosines
    if isinstance(expr, sympy.Abs | sympy.sign) and not expr.has(sympy.I):
        magnitude = rational_power(argument**2, fmpq(1, 2))
        return magnitude if isinstance(expr, sympy.Abs) else argument / magnitude
    rebuilt = with_arguments(expr, [signed_argument(to_element(part)) for part in expr.args])
    if type(rebuilt) is not type(expr):
        return to_element(rebuilt)
    lower = in_lowest_orders(rebuilt)
    return Element.of(opaque(rebuilt)) if lower is None else to_element(lower)


def _rotation(angle: Element, sign: int, is_sine_alone: bool) -> Rotation:
    """Parts of the angle whose cosine is known are taken out by the addition formulas."""
    known = Rotation(Element.constant(1), _ZERO, sign)
    for multiple, part in additive_parts(angle):
        if len(part.generators) == 1 and (turn := _known_rotation(multiple, compact(part), sign)):
            known, angle = known + turn, angle - part * multiple
    if not angle:
        return known
    is_whole = not known.sine and known.cosine == 1
    rest = Angle.rotation(angle, sign, has_free_sine=is_sine_alone and is_whole)
    return rest if is_whole else known + rest


def _known_rotation(multiple: fmpq, part: Expr, sign: int) -> Rotation | None:
    cosine, sine = (sympy.cosh, sympy.sinh) if sign > 0 else (sympy.cos, sympy.sin)
    if sign < 0 and part is sympy.pi and 12 % multiple.q == 0:
        offset = rational_tree(multiple) * part
        return Rotation(to_element(cosine(offset)), to_element(sine(offset)), sign)
    if sign > 0 and isinstance(part, sympy.log):
        up, down = (exponential(to_element(part) * multiple * s) * fmpq(1, 2) for s in (1, -1))
        return Rotation(up + down, up - down, sign)
    if multiple.q == 1 and type(part) in _INVERSES[sign]:
        return Rotation(to_element(cosine(part)), to_element(sine(part)), sign) * int(multiple.p)
    return None
