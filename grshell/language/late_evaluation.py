"""Late evaluation: a stored value takes in whatever has been assigned since it was made."""

from __future__ import annotations

from collections.abc import Sequence

import sympy
from sympy import Expr, Symbol

from grshell.algebra.jumps import differentiate_with_care
from grshell.algebra.scalars import Scalar, as_tree, rewritten, scalar_names
from grshell.algebra.substitution import Replacement, Rewriter
from grshell.algebra.trees.unknown_functions import Call
from grshell.errors import Place
from grshell.language.host import EvaluationHost
from grshell.language.operators import require_scalar
from grshell.values import Compound, InertCall, Quoted, Value, is_array, is_scalar


class Refresher(Rewriter):
    """Replaces each name and call in a value by what it stands for now."""

    gives_values = True

    def __init__(self, evaluator: EvaluationHost, place: Place) -> None:
        super().__init__()
        self._evaluator, self._place = evaluator, place
        self._unchanged: dict[int, Compound] = {}

    def value(self, value: Value) -> Value:
        if isinstance(value, Symbol):
            return self._evaluator.global_value(value.name, self._place)
        if is_scalar(value):
            return self.scalar(value)
        if is_array(value):
            return value.mapped(self.value)
        if isinstance(value, Quoted):
            return value.value
        if isinstance(value, InertCall):
            operands = [self.value(operand) for operand in value.operands]
            return self._evaluator.apply_stored(Symbol(value.function), operands, self._place)
        if isinstance(value, Compound) and id(value) not in self._unchanged:
            return self._compound(value)
        return value

    def _compound(self, value: Compound) -> Value:
        """Repeats are passed over until an operand changes, as a call may differ each time."""
        for old in value.distinct_operands:
            new = self.value(old)
            if new is not old:
                operands = value.operands
                position = next(n for n, operand in enumerate(operands) if operand is old)
                rest = [self.value(operand) for operand in operands[position + 1 :]]
                return value.with_operands([*operands[:position], new, *rest])
        self._unchanged[id(value)] = value
        return value

    def scalar(self, value: Scalar) -> Scalar:
        if self._evaluator.binds_any(scalar_names(value)):
            value = rewritten(value, self)
        return self._evaluator.namespace.assumptions.applied(value)

    def symbol(self, symbol: Symbol) -> Expr:
        value = self._evaluator.global_value(symbol.name, self._place)
        return as_tree(require_scalar(value, f"{symbol.name}, which a stored expression uses,"))

    def call(self, call: Call) -> Expr:
        if not self._evaluator.binds_any(scalar_names(Symbol(call.function))):
            return super().call(call)
        function, arguments = Symbol(call.function), [self.tree(a) for a in call.arguments]
        return derivative_at(
            self._evaluator, function, call.slots, arguments, self._place, by_variables=True
        )


def derivative_at(
    evaluator: EvaluationHost,
    function: Value,
    slots: Sequence[int],
    arguments: Sequence[Expr],
    place: Place,
    by_variables: bool = False,
) -> Expr:
    """D[slots](function)(arguments): differentiate at spare names, then put the arguments in.

    `by_variables` gives diff(f(r), r), which also sees a call fixed by f(r) := ..., and any r that
    the body of f mentions itself.
    """
    call = Call("", tuple(arguments))
    taken = {symbol.name for argument in arguments for symbol in argument.free_symbols}
    spare = (name for name in sympy.numbered_symbols("_x", start=1) if name.name not in taken)
    variables = list(arguments)
    for slot in sorted(set(slots)):
        if not call.is_plain(slot) or not by_variables:
            variables[slot] = next(spare)
    derivative = differentiate_with_care(
        _applied(evaluator, function, variables, place), [variables[slot] for slot in slots]
    )
    at_point = {x: a for x, a in zip(variables, arguments, strict=True) if x != a}
    return Replacement(at_point).tree(derivative)


def _applied(
    evaluator: EvaluationHost, function: Value, arguments: list[Expr], place: Place
) -> Expr:
    value = evaluator.apply_stored(function, arguments, place)
    return as_tree(require_scalar(value, "the value of a function within an expression"))
