"""Rebuilding trees and elements with some of their parts replaced."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress

import sympy
from sympy import Expr, Integral, Symbol

from grshell.algebra.caveats import with_known_signs
from grshell.algebra.jumps import differentiate_with_care
from grshell.algebra.kernel.cleared_roots import value_at
from grshell.algebra.kernel.field import Element, Generator
from grshell.algebra.squares import PositiveSquares, has_root_of_square
from grshell.algebra.to_element import leaves, to_element
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.known_functions import InertDiff, finite, maple_name, with_arguments
from grshell.algebra.trees.size_checks import check_arguments, check_exponent
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import DivisionByZeroError, GrshellError


class Rewriter:
    """Rebuilds a tree from the bottom, once for each distinct part. Subclasses say what changes."""

    # Whether it only gives values to names and calls, so that the form of a tree plays no part.
    gives_values = False

    def __init__(self) -> None:
        self._known: dict[Expr, Expr] = {}

    def tree(self, expr: Expr) -> Expr:
        if expr not in self._known:
            try:
                self._known[expr] = self._rewrite(expr)
            except DivisionByZeroError:
                # It may be 0/0 only as it is written, as (sqrt(1+x) - 1)/x is.
                if not (self.gives_values and _is_rational_in_roots(expr)):
                    raise
                self._known[expr] = compact(self.element(to_element(expr)))
        return self._known[expr]

    def element(self, element: Element) -> Element:
        """Rewrite each generator, and do the rest in the field."""
        trees = {generator: self.tree(generator.expr) for generator in element.generators}
        changed = {generator: tree for generator, tree in trees.items() if tree != generator.expr}
        try:
            return _with_trees(element, changed)
        except DivisionByZeroError:
            if not any(map(has_root_of_square, changed.values())):
                raise
        return _for_one_sign(element, changed)

    def symbol(self, symbol: Symbol) -> Expr:
        return symbol

    def call(self, call: Call) -> Expr:
        arguments = tuple(map(self.tree, call.arguments))
        is_at_zero = arguments == (sympy.S.Zero,) and arguments != call.arguments
        if call.function == "O" and is_at_zero and not call.slots:
            # At its own point a series has no remainder.
            return sympy.S.Zero
        return Call(call.function, arguments, call.slots).tree()

    def _rewrite(self, expr: Expr) -> Expr:
        if isinstance(expr, Symbol):
            return self.symbol(expr)
        if call := as_call(expr):
            return self.call(call)
        if isinstance(expr, Integral):
            return self._integral(expr)
        operands = tuple(map(self.tree, expr.args))
        if isinstance(expr, InertDiff) and not all(x.is_Symbol for x in operands[1:]):
            return self.tree(differentiate_with_care(expr.args[0], expr.args[1:]))
        if operands == expr.args:
            return expr
        if expr.is_Pow:
            check_exponent(*operands)
        elif name := maple_name(expr):
            check_arguments(name, operands)
        if expr.is_Mul and 0 in operands:
            _check_denominators(operands)
        return with_arguments(expr, operands)

    def _integral(self, expr: Integral) -> Expr:
        *inner, (variable, *ends) = expr.limits
        integrand = Integral(expr.function, *inner) if inner else expr.function
        renamed = self.tree(variable)
        others = {self.tree(other) for other in integrand.free_symbols - {variable}}
        is_captured = any(renamed in other.free_symbols for other in others)
        if ends and (renamed != variable or is_captured):
            # The variable of a definite integral is bound: give it a name that nothing else has.
            taken = {x for each in (expr, renamed, *others) for x in each.atoms(Symbol)}
            renamed = next(x for x in sympy.numbered_symbols("_z", start=1) if x not in taken)
            integrand = Replacement({variable: renamed}).tree(integrand)
        elif not renamed.is_Symbol or (renamed != variable and is_captured):
            raise GrshellError(f"cannot put a value for {variable} into an indefinite integral")
        rewritten = self.tree(integrand)
        ends = [self.tree(end) for end in ends]
        if rewritten == 0 or (len(ends) == 2 and ends[0] == ends[1]):
            return sympy.S.Zero
        return Integral(rewritten, (renamed, *ends))


def _with_trees(element: Element, trees: Mapping[Generator, Expr]) -> Element:
    return value_at(element, {generator: to_element(tree) for generator, tree in trees.items()})


def _for_one_sign(element: Element, trees: Mapping[Generator, Expr]) -> Element:
    """1/(m + sqrt(m^2-a^2)) at a = 0 is finite only if m > 0."""
    known = {generator: with_known_signs(tree) for generator, tree in trees.items()}
    squares = PositiveSquares()
    chosen = {generator: squares.tree(tree) for generator, tree in known.items()}
    if not squares:
        return _with_trees(element, known)
    if known != trees:
        with suppress(DivisionByZeroError):
            return _with_trees(element, known)
    try:
        value = _with_trees(element, chosen)
    except DivisionByZeroError:
        raise DivisionByZeroError(f"division by zero, where {squares.condition}") from None
    squares.announce()
    return value


def _is_rational_in_roots(expr: Expr) -> bool:
    if not (expr.is_Add or expr.is_Mul) or expr.has(sympy.oo, -sympy.oo):
        return False
    return any(leaf.is_Pow and not leaf.is_number for leaf in leaves(expr))


def _check_denominators(factors: Iterable[Expr]) -> None:
    """SymPy takes 0/x as 0, though x may be zero in disguise, as m - sqrt(m^2) is."""
    for factor in factors:
        is_below = factor.is_Pow and factor.base.is_Add and factor.exp.is_negative
        if is_below and not factor.has(sympy.oo, -sympy.oo):
            below = to_element(factor.base)
            if not below or has_root_of_square(factor.base):
                below.inverse()


class Renaming(Rewriter):
    """Whole subtrees replaced, with f(r) and each of its derivatives as separate things."""

    def __init__(self, replacements: Mapping[Expr, Expr]) -> None:
        super().__init__()
        self._known.update(replacements)


class Replacement(Rewriter):
    """Maple's subs with one list of equations: whole subtrees, all at once.

    A derivative counts as nested, so a pattern is also found inside its own derivatives.
    """

    def __init__(self, replacements: Mapping[Expr, Expr]) -> None:
        super().__init__()
        self._replacements = replacements
        self._known.update(replacements)
        self._calls = {call: new for old, new in replacements.items() if (call := as_call(old))}
        self.gives_values = all(old.is_Symbol or as_call(old) for old in replacements)
        self._exponentials = [old for old in replacements if isinstance(old, sympy.exp)]

    def _rewrite(self, expr: Expr) -> Expr:
        """exp(x)^2 is held as exp(2*x), in which exp(x) must still be found."""
        for old in self._exponentials if isinstance(expr, sympy.exp) else ():
            if (power := expr.args[0] / old.args[0]).is_Integer:
                return finite(self._replacements[old] ** power)
        return super()._rewrite(expr)

    def call(self, call: Call) -> Expr:
        within = [old for old in self._calls if old != call and _is_within(old, call)]
        if within:
            inner = min(within, key=lambda old: (-len(old.slots), old.slots))
            return self._differentiated(self._calls[inner], call, inner.slots)
        name = self._replacements.get(Symbol(call.function))
        # r = r(u,v) is about the symbol r: only a name can stand for the name of a function.
        function = name.name if isinstance(name, Symbol) else call.function
        return super().call(Call(function, call.arguments, call.slots))

    def _differentiated(self, value: Expr, call: Call, done: tuple[int, ...]) -> Expr:
        remaining = list(call.slots)
        for slot in done:
            remaining.remove(slot)
        if not all(map(call.is_plain, remaining)):
            # D(f)(g(r)) does not contain f(g(r)).
            return super().call(call)
        variables = [call.arguments[slot] for slot in remaining]
        moved = {x: self.tree(x) for x in variables if self.tree(x) != x}
        renamed = {x: new for x, new in moved.items() if new.is_Symbol and not value.has(x)}
        derivative = differentiate_with_care(value, [renamed.get(x, x) for x in variables])
        at_point = {x: new for x, new in moved.items() if x not in renamed}
        return Replacement(at_point).tree(derivative) if at_point else derivative


def contains(expr: Expr, part: Expr) -> bool:
    """Maple's has: whether `part` is a subtree, a function's name, or inside a derivative."""
    wanted, name = as_call(part), part.name if part.is_Symbol else None
    for node in sympy.preorder_traversal(expr):
        if node == part or (name and maple_name(node) == name):
            return True
        if (call := as_call(node)) is None:
            continue
        if name == call.function or (name == "diff" and call.slots):
            return True
        if wanted and _is_within(wanted, call):
            return True
    return False


def _is_within(inner: Call, outer: Call) -> bool:
    """Whether `outer` is `inner` or a derivative of it."""
    is_same_call = inner.undifferentiated() == outer.undifferentiated()
    return is_same_call and Counter(inner.slots) <= Counter(outer.slots)
