"""Ordinary differential equations. Each solution is put back into the equations."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.coefficients import collect, monomials
from grshell.algebra.operations.normal_forms import simplify
from grshell.algebra.operations.sympy_fallback import (
    OutOfTimeError,
    adopted_if_possible,
    attempt_briefly,
    spare_symbol,
    spare_symbols,
)
from grshell.algebra.scalars import as_tree
from grshell.algebra.substitution import Renaming, Replacement, Rewriter
from grshell.algebra.to_element import to_element, without_floats
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.derivatives import differentiate
from grshell.algebra.trees.root_of import RootOf
from grshell.algebra.trees.unknown_functions import Call, as_call, names_in
from grshell.errors import DivisionByZeroError, GrshellError
from grshell.numerics.spot_checks import sample_points, unknowns_in, vanishes_at
from grshell.solvers.antiderivatives import antiderivative
from grshell.solvers.equations import solve
from grshell.solvers.linear_odes import is_linear, linear_solution
from grshell.solvers.roots.polynomials import UnsolvedError
from grshell.solvers.roots.search import Gap
from grshell.solvers.singular_solutions import singular_candidates, vanishing_for_all

# The value of each unknown function; or one implicit solution, as its two sides.
Functions = dict[Expr, Expr]

_POINTS = 4
# These give a truncated series, or may not end.
_AVOIDED_METHODS = ("power_series", "lie_group", "_Integral", "factorable", "best")
# A solution that holds one of these shows only one of its real branches.
_MANY_VALUED = (sympy.LambertW, sympy.asin, sympy.acos, sympy.atan, sympy.acosh)


class NoSolutionFoundError(GrshellError):
    def __init__(self) -> None:
        super().__init__("no general solution in closed form was found and confirmed")


class Solutions(NamedTuple):
    found: list[Functions]
    # Those that a lone general solution leaves out. They are kept apart, so that it stays alone.
    singular: list[Functions]
    are_all: bool


class _Branch(NamedTuple):
    values: Functions
    is_singular: bool = False


def dsolve(
    expressions: Sequence[Expr], functions: Sequence[Expr], assumptions: Assumptions
) -> Solutions:
    """Where each expression vanishes. One without the variable is an initial condition."""
    expressions = [compact(to_element(without_floats(each))) for each in expressions]
    problem = _Problem(expressions, functions, assumptions)
    equations = [each for each in expressions if problem.is_equation(each)]
    conditions = [each for each in expressions if not problem.is_equation(each) and each != 0]
    branches = list(problem.general(equations, list(functions)))
    general = [each.values for each in branches if not each.is_singular]
    singular = [each.values for each in branches if each.is_singular]
    if conditions:
        general = [fit for each in general + singular for fit in problem.fitted(each, conditions)]
        singular = []
        if not general:
            raise GrshellError("no solution that meets the conditions was found")
    if not general and not singular:
        if not problem.is_complete:
            raise NoSolutionFoundError
        return Solutions([], [], are_all=not problem.needs_special_values)
    general = _distinct([problem.with_named_constants(each) for each in general])
    singular = _distinct([problem.with_named_constants(each) for each in singular])
    if len(general) == 1:
        return Solutions(general, [s for s in singular if s not in general], problem.is_complete)
    return Solutions(_distinct(general + singular), [], problem.is_complete)


def _distinct(solutions: list[Functions]) -> list[Functions]:
    return [each for n, each in enumerate(solutions) if each not in solutions[:n]]


def unknown_functions(expressions: Sequence[Expr]) -> list[Expr]:
    """Those that are differentiated; and the others too, if there are equations enough for all."""
    differentiated = differentiated_functions(expressions)
    arguments = {each.args for each in differentiated}
    calls = (each for each in unknowns_in(expressions) if as_call(each) and each.args in arguments)
    others = [each for each in calls if each not in differentiated]
    everything = [*differentiated, *others]
    spare = sum(bool(each.has(*everything)) for each in expressions) - len(differentiated)
    if not others or spare <= 0:
        return differentiated
    if spare < len(others):
        raise GrshellError("name the functions to solve for, as in dsolve(eqs, {f(r), h(r)})")
    return everything


def has_conditions(expressions: Sequence[Expr], functions: Sequence[Expr]) -> bool:
    return not all(each.has(*functions) for each in expressions)


class _Problem:
    def __init__(
        self, expressions: Sequence[Expr], functions: Sequence[Expr], assumptions: Assumptions
    ) -> None:
        self._functions, self._assumptions = functions, assumptions
        self._taken = {name for each in (*expressions, *functions) for name in names_in(each)}
        self._spare = spare_symbols("_c", self._taken)
        self._constants: list[Symbol] = []
        # Cleared by any step that may lose a solution.
        self.is_complete = True
        # Set when a case ends that special values of the parameters might allow.
        self.needs_special_values = False
        derivatives = [d for each in expressions for f in functions for d in _derivatives(each, f)]
        variables = {x for d in derivatives for x in d.variables}
        if len(variables) != 1:
            raise GrshellError(
                "a partial differential equation cannot be solved"
                if variables
                else "there is no derivative of an unknown function; use solve"
            )
        (self._x,) = variables
        names = {function.func.__name__ for function in functions}
        for unknown in unknowns_in(filter(self.is_equation, expressions)):
            call = as_call(unknown)
            if call and call.function in names and call.undifferentiated().tree() not in functions:
                raise GrshellError(f"an equation holds {call.function} with other arguments")
        if len({function.args for function in functions}) > 1:
            raise GrshellError("the unknown functions must have the same arguments")

    def is_equation(self, expr: Expr) -> bool:
        return bool(expr.has(*self._functions))

    def _constant(self) -> Symbol:
        self._constants.append(next(self._spare))
        return self._constants[-1]

    def _constants_in(self, *trees: Expr) -> list[Symbol]:
        return [c for c in self._constants if any(c in tree.free_symbols for tree in trees)]

    def general(self, equations: list[Expr], functions: list[Expr]) -> Iterator[_Branch]:
        """An equation in one function is solved first, and its solution put into the rest."""
        equations = [each for each in equations if each != 0]
        open_ones = [each for each in equations if functions and each.has(*functions)]
        if not open_ones:
            for values in self._constants_for(equations):
                yield _Branch({**{f: f for f in functions}, **values})
            return
        single = [(e, f) for e in open_ones for f in functions if _only(e, f, functions)]
        choices = single or _algebraic_members(open_ones, functions)
        if not choices:
            yield _Branch(self._coupled(equations, functions))
            return
        equation, f = min(choices, key=lambda pair: (_order(*pair), sympy.count_ops(pair[0])))
        others = [each for each in equations if each is not equation]
        for branch in self._single(equation, f):
            ((left, right),) = branch.values.items()
            if left != f or right.has(f):
                if others or len(self._functions) > 1:
                    raise NoSolutionFoundError
                yield branch
                continue
            try:
                rest = [compact(to_element(Replacement({f: right}).tree(each))) for each in others]
                for later in self.general(rest, [each for each in functions if each != f]):
                    values = {f: Replacement(later.values).tree(right), **later.values}
                    yield _Branch(values, branch.is_singular or later.is_singular)
            except DivisionByZeroError:
                continue
            except GrshellError:
                if not branch.is_singular:
                    raise
                self.is_complete = False

    def _constants_for(self, residuals: list[Expr]) -> list[Functions]:
        """The values of the constants for which surplus equations hold at every x."""
        constants, conditions = self._constants_in(*residuals), []
        for element in map(to_element, residuals):
            if not self._holds(compact(element)):
                conditions += vanishing_for_all(element, self._x, constants)
        return self._solved(conditions, constants[::-1])

    def _solved(self, expressions: list[Expr], unknowns: Sequence[Expr]) -> list[Functions]:
        solutions = solve(expressions, unknowns, self._assumptions)
        self.needs_special_values |= solutions.needs_special_values
        # Another period of a constant, as in tan(x + C), gives the same function again.
        are_constants = all(each in self._constants for each in unknowns)
        gaps = [gap for gap in solutions.gaps if not (are_constants and gap is Gap.PRINCIPAL)]
        if gaps or solutions.left_out:
            self.is_complete = False
        return [{x: as_tree(v) for x, v in each.values.items()} for each in solutions.found]

    def _single(self, equation: Expr, f: Expr) -> Iterator[_Branch]:
        exponents = to_element(equation).factors()[1]
        above = sorted((each for each, n in exponents.items() if n > 0), key=lambda f: f.order)
        for factor in above:
            part = compact(Element.of_factors(1, {factor: 1}), Numerator.EXPANDED)
            if not part.has(f):
                # With more than one function in an equation, such a factor is a case of its own.
                self.is_complete = self.is_complete and not part.has(*self._functions)
                continue
            for branch in self._irreducible(part, f):
                ((left, right),) = branch.values.items()
                with suppress(DivisionByZeroError):
                    is_implicit = left != f or right.has(f)
                    if is_implicit or self._holds(Replacement({f: right}).tree(equation)):
                        yield branch
                    elif not branch.is_singular:
                        self.is_complete = False

    def _irreducible(self, equation: Expr, f: Expr) -> list[_Branch]:
        order = _order(equation, f)
        if not order:
            return [_Branch(each) for each in self._solved([equation], [f])]
        if linear := linear_solution(equation, f, self._x, order, self._assumptions):
            found = sympy.Add(linear[0], *(self._constant() * each for each in linear[1]))
            if self._solves(equation, f, f, found):
                return [_Branch({f: found})]
        if found_by_logarithm := self._as_logarithm(equation, f):
            return found_by_logarithm
        implicit = []
        with suppress(OutOfTimeError):
            implicit = self._from_sympy(equation, f)
        implicit = implicit or self._by_separation(equation, f)
        general = [each for sides in implicit for each in self._explicit(equation, f, *sides)]
        if is_linear(equation, [f], self._x, order):
            return [_Branch({left: right}) for left, right in general]
        general = [(left, self._with_both_signs(right)) for left, right in general]
        branches = [_Branch({left: right}) for left, right in general]
        singular = self._singular(equation, f, general)
        return branches + [_Branch({f: each}, is_singular=True) for each in singular]

    def _with_both_signs(self, value: Expr) -> Expr:
        """exp(C) becomes C. So coth(x + C) takes in the branch tanh(x + C), which it had lost."""
        for constant in self._constants_in(*value.atoms(sympy.exp, sympy.tanh, sympy.coth)):
            element = to_element(value.rewrite([sympy.tanh, sympy.coth], sympy.exp))
            element = element.in_own_field()
            holders = [g for g in element.generators if constant in g.symbols]
            if len(holders) != 1 or self._x in holders[0].symbols:
                continue
            if isinstance(holders[0].expr, sympy.exp):
                value = compact(element.substitute({holders[0]: to_element(constant)}))
                if not to_element(value - value.xreplace({constant: -constant})):
                    # It holds only exp(2*C), so that is what must take both signs.
                    value = compact(to_element(value.xreplace({constant: sympy.sqrt(constant)})))
        return value

    def _singular(self, equation: Expr, f: Expr, general: list[tuple[Expr, Expr]]) -> list[Expr]:
        """The solutions of a nonlinear equation that no values of the constants give."""
        is_many_valued = any(r.has(*_MANY_VALUED) for left, r in general if left == f)
        if _order(equation, f) > 1:
            self.is_complete = False
            return []
        candidates = singular_candidates(equation, f, self._x)
        if is_many_valued or not candidates.are_all:
            self.is_complete = False
        return [
            value
            for value in candidates.values
            if (equation.has(sympy.I) or not value.has(sympy.I))
            and self._solves(equation, f, f, value)
            and not any(self._is_member(value, f, left - right) for left, right in general)
        ]

    def _is_member(self, value: Expr, f: Expr, family: Expr) -> bool:
        """Whether some values of the constants make `family` vanish with `value` for f."""
        with suppress(GrshellError):
            residual = Replacement({f: value}).tree(family)
            solutions = solve([residual], self._constants_in(residual)).found
            trees = ([as_tree(value) for value in each.values.values()] for each in solutions)
            return any(not any(tree.has(self._x) for tree in each) for each in trees)
        return False

    def _as_logarithm(self, equation: Expr, f: Expr) -> list[_Branch]:
        """Where f itself occurs only as exp(c*f), the equation is solved for w = exp(-|c|*f)."""
        rates = [each.args[0] / f for each in equation.atoms(sympy.exp) if each.has(f)]
        if not rates or not all(rate.is_Rational for rate in rates):
            return []
        rate, w = -min(map(abs, rates)), Call(spare_symbol("_w", equation).name, f.args).tree()
        changed = compact(to_element(Replacement({f: sympy.log(w) / rate}).tree(equation)))
        if changed.has(sympy.log(w)):
            return []
        with suppress(NoSolutionFoundError):
            branches = list(self._single(changed, w))
            if all(w in each.values and not each.values[w].has(w) for each in branches):
                return [
                    _Branch({f: sympy.log(each.values[w]) / rate}, each.is_singular)
                    for each in branches
                    if each.values[w] != 0
                ]
        return []

    def _explicit(
        self, equation: Expr, f: Expr, left: Expr, right: Expr
    ) -> list[tuple[Expr, Expr]]:
        """An implicit solution solved for f, where f stands in at most two places."""
        if (left == f and not right.has(f)) or (left - right).count(f) > 2:
            return [(left, right)]
        with suppress(GrshellError):
            solutions = solve([left - right], [f])
            values = [as_tree(each.values[f]) for each in solutions.found]
            is_written = values and not any(value.has(RootOf) for value in values)
            if is_written and all(self._solves(equation, f, f, value) for value in values):
                if solutions.gaps or solutions.left_out:
                    self.is_complete = False
                return [(f, value) for value in values]
        return [(left, right)]

    def _from_sympy(self, equation: Expr, f: Expr) -> list[tuple[Expr, Expr]]:
        order = _order(equation, f)
        # SymPy knows functions of one variable only.
        plain = Call(spare_symbol("_y", equation).name, (self._x,)).tree()
        simple = Replacement({f: plain}).tree(equation)
        methods = attempt_briefly(sympy.classify_ode, simple, plain) or ()
        for method in (m for m in methods if not any(word in m for word in _AVOIDED_METHODS)):
            for explicit in (True, False):
                options = {"hint": method, "simplify": explicit}
                result = attempt_briefly(sympy.dsolve, simple, plain, **options)
                sides = self._adopted(result if isinstance(result, list) else [result], simple)
                is_general = sides and any(len(self._constants_in(*s)) == order for s in sides)
                if is_general and all(self._solves(simple, plain, *each) for each in sides):
                    back = Replacement({plain: f})
                    return [(back.tree(left), back.tree(right)) for left, right in sides]
        return []

    def _by_separation(self, equation: Expr, f: Expr) -> list[tuple[Expr, Expr]]:
        """f' = g(f) gives x as an integral over f, and f'^2 = g(f) is two such equations."""
        slope = differentiate(f, [self._x])
        if _order(equation, f) != 1:
            raise NoSolutionFoundError
        found: list[tuple[Expr, Expr]] = []
        constant = self._constant()
        for solution in self._solved([equation], [slope]):
            y = spare_symbol("_y", equation)
            rate = Renaming({f: y}).tree(solution[slope])
            if self._x in rate.free_symbols:
                raise NoSolutionFoundError
            if (time := antiderivative(1 / rate, y, self._assumptions)) is None:
                raise NoSolutionFoundError
            found.append((self._x - Replacement({y: f}).tree(time), constant))
        return found

    def _adopted(self, results: list[Expr], *given: Expr) -> list[tuple[Expr, Expr]]:
        """SymPy's equations with our constants; none unless each can be used."""
        if not all(isinstance(each, sympy.Eq) for each in results):
            return []
        known = set().union(*(each.free_symbols for each in given))
        new = set().union(*(each.free_symbols for each in results)) - known
        constants = {
            old: self._constant() for old in sorted(new, key=lambda c: (len(c.name), c.name))
        }
        pairs = [[adopted_if_possible(s.xreplace(constants)) for s in e.args] for e in results]
        sides = [(left, right) for left, right in pairs if left is not None and right is not None]
        return sides if len(sides) == len(results) else []

    def _solves(self, equation: Expr, f: Expr, left: Expr, right: Expr) -> bool:
        try:
            if left == f and not right.has(f):
                return self._holds(Replacement({f: right}).tree(equation))
            slope = differentiate(f, [self._x])
            rates = solve([differentiate(left - right, [self._x])], [slope]).found
            return bool(rates) and all(
                self._holds(Renaming({slope: as_tree(rate.values[slope])}).tree(equation))
                for rate in rates
            )
        except GrshellError:
            return False

    def _holds(self, residual: Expr) -> bool:
        """Exactly; or at every sample point, for identities that the kernel does not know."""
        if self._assumptions.is_zero(to_element(residual)):
            return True
        points = sample_points([residual], self._assumptions, _POINTS)
        return {vanishes_at(residual, point) for point in points} - {None} == {True}

    def _coupled(self, equations: list[Expr], functions: list[Expr]) -> Functions:
        result = attempt_briefly(sympy.dsolve, equations, functions)
        values = dict(self._adopted(result if isinstance(result, list) else [], *equations))
        needed = sum(max(_order(each, f) for each in equations) for f in functions)
        is_general = (
            values.keys() == set(functions) and len(self._constants_in(*values.values())) >= needed
        )
        if not is_general or not all(self._holds(Replacement(values).tree(e)) for e in equations):
            raise NoSolutionFoundError
        order = max(_order(each, f) for each in equations for f in functions)
        if not all(is_linear(each, functions, self._x, order) for each in equations):
            self.is_complete = False
        return values

    def fitted(self, solution: Functions, conditions: list[Expr]) -> list[Functions]:
        if any(f not in solution or solution[f].has(f) for f in self._functions):
            raise GrshellError("the solution is implicit, so the conditions cannot be applied")
        at_points = _AtPoints({f: solution[f] for f in self._functions})
        try:
            residuals = [at_points.tree(condition) for condition in conditions]
        except DivisionByZeroError:
            # This branch is singular at the point of a condition, at least for most constants.
            self.is_complete = False
            return []
        if any(before == after for before, after in zip(conditions, residuals, strict=True)):
            raise GrshellError("an equation holds none of the unknown functions")
        try:
            choices = self._solved(residuals, self._constants_in(*residuals)[::-1])
        except UnsolvedError:
            self.is_complete = False
            return []
        return [
            {f: as_tree(simplify(Replacement(values).tree(solution[f]))) for f in self._functions}
            for values in choices
        ]

    def with_named_constants(self, solution: Functions) -> Functions:
        """_C1, _C2, ...; or functions _F1, ... of the arguments that were held fixed."""
        solution = {left: right for left, right in solution.items() if not left.is_Symbol}
        fixed = tuple(each for each in self._functions[0].args if each != self._x)
        names = spare_symbols("_F" if fixed else "_C", self._taken)
        used = self._constants_in(*solution, *solution.values())
        named: Functions = {
            c: Call(n.name, fixed).tree() if fixed else n for c, n in zip(used, names, strict=False)
        }
        renaming = Renaming(named)
        return {renaming.tree(k): renaming.tree(_gathered(v, used)) for k, v in solution.items()}


def _gathered(expr: Expr, constants: list[Symbol]) -> Expr:
    tidy = as_tree(collect(expr, constants, simplify, distributed=True))
    return min(expr, tidy, key=sympy.count_ops)


class _AtPoints(Rewriter):
    """Evaluates f(0) and D(f)(0) for a known f(x)."""

    def __init__(self, values: Mapping[Expr, Expr]) -> None:
        super().__init__()
        self._values = {call.function: (call, v) for f, v in values.items() if (call := as_call(f))}

    def call(self, call: Call) -> Expr:
        general, value = self._values.get(call.function, (None, None))
        if general is None or value is None or len(general.arguments) != len(call.arguments):
            return super().call(call)
        derivative = differentiate(value, [general.arguments[slot] for slot in call.slots])
        return Replacement(dict(zip(general.arguments, call.arguments, strict=True))).tree(
            derivative
        )


def differentiated_functions(expressions: Sequence[Expr]) -> list[Expr]:
    derivatives = (each for each in unknowns_in(expressions) if isinstance(each, sympy.Derivative))
    return list(dict.fromkeys(each.expr for each in derivatives))


def _derivatives(expr: Expr, f: Expr) -> list[Expr]:
    return [each for each in expr.atoms(sympy.Derivative) if each.expr == f]


def _order(expr: Expr, f: Expr) -> int:
    return max((len(each.variables) for each in _derivatives(expr, f)), default=0)


def _only(expr: Expr, f: Expr, functions: list[Expr]) -> bool:
    return all(bool(expr.has(each)) == (each == f) for each in functions)


def _algebraic_members(equations: list[Expr], functions: list[Expr]) -> list[tuple[Expr, Expr]]:
    """The equations that give a function in terms of the others, each with that function.

    One that holds a derivative counts only if its function is differentiated nowhere.
    """
    members = []
    for equation in equations:
        has_derivatives = any(_order(equation, f) for f in functions)
        for f in functions:
            if not equation.has(f) or (has_derivatives and any(_order(e, f) for e in equations)):
                continue
            parts = monomials(equation, [f])
            if max(parts) == (1,) and not as_tree(parts[1,]).has(*functions):
                members.append((equation, f))
    undifferentiated = [(e, f) for e, f in members if not any(_order(o, f) for o in equations)]
    return undifferentiated or members
