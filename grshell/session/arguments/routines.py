"""The routines that gralter and grcalcalter apply, by number, by name, or as procedures."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import sympy
from sympy import Symbol

from grshell.algebra.operations import constraints, normal_forms
from grshell.algebra.operations.constraints import Constraint
from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.series import Truncation
from grshell.algebra.to_tree.trig_squares import Trig
from grshell.algebra.trees.unknown_functions import split_indexed
from grshell.errors import GrshellError, Place, did_you_mean, nearest
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.tensor import Entry, on_scalars
from grshell.language.declarations import Argument
from grshell.language.operators import describe, require_scalar
from grshell.session.arguments.targets import as_entry
from grshell.session.core.session import Session
from grshell.values import Value, as_value

Function = Callable[[Scalar], Scalar]


def _unchanged(value: Scalar) -> Scalar:
    return value


# In GRTensor's numbering, from 0.
_PLAIN: dict[str, Function] = {
    "none": _unchanged,
    "simplify": normal_forms.simplify,
    "trig": partial(normal_forms.simplify, trig=Trig.COSINE),
    "power": normal_forms.simplify,
    "hypergeom": normal_forms.simplify,
    "radical": normal_forms.simplify,
    "expand": normal_forms.expand,
    "factor": normal_forms.factor,
    "normal": normal_forms.normal,
    "sort": _unchanged,
    "sqrt": normal_forms.simplify,
    "trigsin": partial(normal_forms.simplify, trig=Trig.SINE),
}
_CONSTRAINING = {"cons": constraints.apply_once, "consr": constraints.apply_repeatedly}
ROUTINE_NAMES = (*_PLAIN, *_CONSTRAINING)
MENU = ", ".join(f"{number} {name}" for number, name in enumerate(ROUTINE_NAMES))


@dataclass(frozen=True)
class Routine:
    name: str
    apply: Function
    # The series in which a calculation with this routine can run.
    truncation: Truncation | None = None
    # A procedure is given an equation whole; any other routine acts on each side.
    on_value: Callable[[Value], Value] | None = None

    def on_entry(self, entry: Entry) -> Entry:
        if self.on_value and not isinstance(entry, str):
            return as_entry(
                self.on_value(as_value(entry)), f"what {self.name} makes of a component"
            )
        return on_scalars(entry, self.apply)


def _plain_name(symbol: Symbol) -> str:
    """GRTensor's menu writes routine 2 as simplify[trig], and so on."""
    indexed = split_indexed(symbol.name)
    return indexed[1] if indexed and indexed[0] == "simplify" else str(symbol.name)


def is_routine(session: Session, value: Value) -> bool:
    is_named = isinstance(value, Symbol) and _plain_name(value) in ROUTINE_NAMES
    return is_named or isinstance(value, sympy.Integer) or session.is_callable(value)


def read_routine(
    session: Session, argument: Argument, spacetime: Spacetime, calculating: bool
) -> Routine:
    value = argument.value
    if isinstance(value, sympy.Integer):
        if not 0 <= value < len(ROUTINE_NAMES):
            raise GrshellError(
                f"there is no routine {value}; the routines are {MENU}", argument.place
            )
        name = ROUTINE_NAMES[int(value)]
    elif (
        isinstance(value, Symbol)
        and _plain_name(value) in ROUTINE_NAMES
        and session.contents(value) is value
    ):
        name = _plain_name(value)
    elif session.is_callable(value):
        return procedure_routine(
            describe(value), lambda each: session.apply(value, [each], argument.place)
        )
    else:
        hint = did_you_mean(nearest(describe(value), [*ROUTINE_NAMES, *session.builtins]))
        raise GrshellError(f"{describe(value)} is not a routine{hint}", argument.place)
    if name == "sqrt":
        return Routine(name, session.signs(argument.place, spacetime).split_roots)
    if name in _PLAIN:
        return Routine(name, _PLAIN[name])
    return _constraint_routine(
        name, current_constraints(session, spacetime, argument.place), spacetime, calculating
    )


def procedure_routine(name: str, function: Callable[[Value], Value]) -> Routine:
    def apply(component: Scalar) -> Scalar:
        return require_scalar(function(component), f"what {name} makes of a component")

    return Routine(name, apply, on_value=function)


def current_constraints(session: Session, spacetime: Spacetime, place: Place) -> list[Constraint]:
    def current(side: sympy.Expr) -> sympy.Expr:
        return as_tree(session.refresh_scalar(side, place))

    return [Constraint(current(c.left), current(c.right)) for c in spacetime.constraints]


def _constraint_routine(
    name: str, equations: list[Constraint], spacetime: Spacetime, calculating: bool
) -> Routine:
    """Constraints x^n = 0 truncate a series, except where GRTensor's syntactic rule is safe.

    It is safe on a finished value, as it leaves the powers that are not listed exact. Within a
    calculation it would leave them incomplete.
    """
    equations = [equation for equation in equations if not equation.left.is_Number]
    limits = constraints.truncations(equations, spacetime.coordinates)
    if not calculating:
        listed = {equation.vanishing_power for equation in equations}
        is_ladder = [limit for limit in limits if (limit.parameter, limit.order + 2) in listed]
        limits = is_ladder if name == "consr" else []
    apply = constraints.with_truncation(_CONSTRAINING[name], equations, limits)
    return Routine(name, apply, limits[0] if limits else None)


def in_turn(routines: Sequence[Routine]) -> Function:
    def apply(value: Scalar) -> Scalar:
        for routine in routines:
            value = routine.apply(value)
        return value

    return apply
