"""Expressions as a graph of floating-point operations, in which equal parts are one node."""

from __future__ import annotations

import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import sympy
from sympy import Expr, S

from grshell.algebra.trees.known_functions import function_named, maple_name
from grshell.algebra.trees.ordering import is_order_term, ordered_terms
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError
from grshell.numerics.evaluator import (
    NoValueError,
    is_plain_number,
    rounded,
    rounded_parts,
    with_exact_decimals,
)
from grshell.printing.maple import APPLIED_EXPRESSION, maple_text
from grshell.printing.quotients import Factor, Quotient, as_quotient

# Up to here an integer is exact in a double.
_EXACT = 1 << 53
_SMALLEST, _LARGEST = sympy.Float(sys.float_info.min), sympy.Float(sys.float_info.max)
# Higher powers are left to pow, since multiplying loses a rounding for each factor.
_HIGHEST_PRODUCT = 64
# Compilers, Python's above all, recurse along a sum.
_LONGEST_SUM = 40
# The kinds of node. Any other is a function, under Maple's name.
INPUT = "input"
NUMBER = "#"
IMAGINARY = "I"
SUM = "+"
NEGATIVE = "-"
PRODUCT = "*"
QUOTIENT = "/"
POWER = "^"


class Node(NamedTuple):
    kind: str
    # Earlier nodes, by their positions.
    operands: tuple[int, ...] = ()
    text: str = ""


class _CommonFactors(NamedTuple):
    """What can be taken out of several terms: their divisor, or else their first factor."""

    is_divisor: bool
    factors: tuple[Factor, ...]

    @staticmethod
    def of(term: Quotient) -> _CommonFactors:
        if term.below:
            return _CommonFactors(is_divisor=True, factors=tuple(term.below))
        return _CommonFactors(is_divisor=False, factors=tuple(term.above[:1]))


def inputs_of(trees: Sequence[Expr]) -> tuple[set[Expr], bool]:
    """The names, unknown functions and derivatives; and whether any constant is not real."""
    inputs, is_complex = set(), False
    seen, pending = set(trees), list(trees)
    while pending:
        expr = pending.pop()
        call = as_call(expr)
        if is_order_term(expr):
            raise GrshellError("O(...) has no numerical value; use convert(e, polynom) first")
        if isinstance(expr, sympy.Integral) or maple_name(expr) == "Diff":
            raise GrshellError(f"{brief(expr)} is not carried out; use value, or evalf")
        if (call and call.function == APPLIED_EXPRESSION) or expr == sympy.Symbol("undefined"):
            raise GrshellError(f"{brief(expr)} has no numerical value")
        if expr.is_Symbol or call:
            inputs.add(expr)
        elif _is_constant(expr):
            is_complex = is_complex or _parts(expr)[1] != 0
        else:
            fresh = set(expr.args) - seen
            seen |= fresh
            pending += fresh
    return inputs, is_complex


def brief(expr: Expr) -> str:
    text = maple_text(expr)
    return text if len(text) <= 60 else f"{text[:57]}..."


def _is_constant(expr: Expr) -> bool:
    """A number that is worked out here, to the last digit, and not by the generated code."""
    return not expr.is_Rational and is_plain_number(expr)


def _parts(constant: Expr) -> tuple[Expr, Expr]:
    try:
        return rounded_parts(with_exact_decimals(constant), 30)
    except NoValueError:
        raise GrshellError(f"{brief(constant)} has no finite numerical value") from None


class Graph:
    def __init__(self, inputs: Mapping[Expr, str]) -> None:
        self.nodes: list[Node] = []
        self._positions: dict[Node, int] = {}
        self._known = {expr: self._node(INPUT, text=name) for expr, name in inputs.items()}
        self._powers: dict[tuple[int, int], int] = {}

    def _node(self, kind: str, *operands: int, text: str = "") -> int:
        node = Node(kind, operands, text)
        if node not in self._positions:
            self._positions[node] = len(self.nodes)
            self.nodes.append(node)
        return self._positions[node]

    def add(self, expr: Expr) -> int:
        """The position of the node that has the value of `expr`."""
        if expr not in self._known:
            self._known[expr] = self._build(expr)
        return self._known[expr]

    def _build(self, expr: Expr) -> int:
        if _is_constant(expr):
            real, imaginary = _parts(expr)
            if imaginary == 0:
                return self._number(real)
            turned = self._product([self._number(imaginary), self._node(IMAGINARY)])
            return turned if real == 0 else self._node(SUM, self._number(real), turned)
        if expr.is_Add and len(expr.args) > _LONGEST_SUM:
            return self._nested_sum([as_quotient(term) for term in ordered_terms(expr.args)])
        if expr.is_Add:
            return self._sum([self.add(term) for term in ordered_terms(expr.args)])
        if expr.is_Mul or expr.is_Pow or expr.is_Rational:
            return self._term(as_quotient(expr))
        return self._function(maple_name(expr) or brief(expr), [self.add(a) for a in expr.args])

    def _sum(self, terms: list[int]) -> int:
        while len(terms) > _LONGEST_SUM:
            terms[:_LONGEST_SUM] = [self._node(SUM, *terms[:_LONGEST_SUM], text="partial")]
        return self._node(SUM, *terms) if len(terms) > 1 else terms[0]

    def _nested_sum(self, terms: Sequence[Quotient]) -> int:
        """a x y + b x z as x (a y + b z), which leaves about one multiplication for each term."""
        groups: dict[_CommonFactors, list[Quotient]] = {}
        for term in terms:
            groups.setdefault(_CommonFactors.of(term), []).append(term)
        parts: list[int] = []
        for shared, group in groups.items():
            if len(group) == 1 or not shared.factors:
                parts += map(self._term, group)
                continue
            common = self._product([self._power(*factor) for factor in shared.factors])
            if shared.is_divisor:
                rest = self._nested_sum([replace(term, below=[]) for term in group])
                parts.append(self._node(QUOTIENT, rest, common))
            else:
                rest = self._nested_sum([replace(term, above=term.above[1:]) for term in group])
                parts.append(self._product([common, rest]))
        return self._sum(parts)

    def _term(self, quotient: Quotient) -> int:
        above = [self._power(*factor) for factor in quotient.above]
        value = self._product([self._number(quotient.number), *above])
        if quotient.below:
            below = self._product([self._power(*factor) for factor in quotient.below])
            value = self._node(QUOTIENT, value, below)
        return self._node(NEGATIVE, value) if quotient.is_negative else value

    def _product(self, factors: Sequence[int]) -> int:
        one = self._number(S.One)
        factors = [factor for factor in factors if factor != one] or [one]
        while len(factors) > _LONGEST_SUM:
            factors[:_LONGEST_SUM] = [self._node(PRODUCT, *factors[:_LONGEST_SUM], text="partial")]
        return self._node(PRODUCT, *factors) if len(factors) > 1 else factors[0]

    def _number(self, number: Expr) -> int:
        if not number.is_finite:
            raise GrshellError("infinity has no finite numerical value")
        if not number.is_zero and not _SMALLEST <= abs(number) <= _LARGEST:
            raise GrshellError(f"the number {rounded(number, 3)!s} is beyond the range of a double")
        exact = with_exact_decimals(number)
        if exact.p < 0:
            return self._node(NEGATIVE, self._number(-exact))
        if exact.p < _EXACT and exact.q == 1:
            return self._node(NUMBER, text=f"{exact.p}.0")
        if number.is_Rational and max(exact.p, exact.q) < _EXACT:
            return self._node(NUMBER, text=f"{exact.p}.0/{exact.q}.0")
        return self._node(NUMBER, text=repr(exact.p / exact.q))

    def _power(self, base: Expr, exponent: Expr) -> int:
        if exponent is not S.One and is_plain_number(base) and is_plain_number(exponent):
            return self.add(base**exponent)
        value = self.add(base)
        if not (exponent.is_Rational and exponent.q <= 2 and 0 < exponent <= _HIGHEST_PRODUCT):
            return self._node(POWER, value, self.add(exponent))
        whole, has_root = divmod(exponent.p, exponent.q)
        factors = [self._multiplied(value, whole)] if whole else []
        return self._product([*factors, self._node("sqrt", value)] if has_root else factors)

    def _multiplied(self, base: int, times: int) -> int:
        if times == 1:
            return base
        if (base, times) not in self._powers:
            halves = (self._multiplied(base, n) for n in (times // 2, times - times // 2))
            self._powers[base, times] = self._node(PRODUCT, *halves)
        return self._powers[base, times]

    def _function(self, name: str, arguments: Sequence[int]) -> int:
        one = self._number(S.One)
        function = function_named(name, len(arguments))
        if function and function.reciprocal_of:
            return self._node(QUOTIENT, one, self._node(function.reciprocal_of, *arguments))
        if function and function.at_reciprocal:
            return self._node(function.at_reciprocal, self._node(QUOTIENT, one, *arguments))
        if name == "factorial":
            return self._node("GAMMA", self._node(SUM, *arguments, one))
        return self._node(name, *arguments)
