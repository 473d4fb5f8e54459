"""An expression as one unbroken piece of LaTeX."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import sympy
from sympy import Expr, S

from grshell.algebra.trees.known_functions import FUNCTIONS, InertDiff, known_function, maple_name
from grshell.algebra.trees.ordering import ordered_terms
from grshell.algebra.trees.root_of import RootOf
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.printing.latex import names as latex_names
from grshell.printing.latex.names import Spelling, digits, operator_name, text_piece
from grshell.printing.latex.pieces import (
    COMMA,
    EMPTY,
    THIN,
    Piece,
    enclosed,
    fraction,
    glued,
    row,
    scripted,
)
from grshell.printing.maple import APPLIED_EXPRESSION, integer_text, maple_text
from grshell.printing.quotients import Factor, as_quotient, float_text, is_composite

BARS = (r"\lvert", r"\rvert")
DIFFERENTIAL = Piece(r"\mathrm{d}", 0.56)
_CONSTANTS = {
    sympy.pi: Piece(r"\pi", 0.61),
    sympy.I: Piece(r"\mathrm{i}", 0.28),
    sympy.E: Piece(r"\mathrm{e}", 0.45),
    sympy.oo: Piece(r"\infty", 1),
}
_GAMMA = Piece(r"\Gamma", 0.63)
# The functions that LaTeX has a command for, such as \sin.
_COMMANDS = tuple(f.latex for f in FUNCTIONS if f.latex and f.latex.startswith("\\"))
# These take a name without brackets, as in \sin x.
_WITHOUT_BRACKETS = {r"\ln", *(f.latex for f in FUNCTIONS if f.is_trigonometric and f.latex)}
_PLUS = Piece("+", 1.23)
_MINUS = Piece("-", 1.23)


class Term(NamedTuple):
    sign: Piece
    # The factors above and below the line.
    above: list[Factor]
    below: list[Factor]


def signed_terms(expr: Expr) -> list[Term]:
    terms: list[Term] = []
    for term in ordered_terms(expr.args) if expr.is_Add else (expr,):
        quotient = as_quotient(term)
        if quotient.is_negative:
            sign = _MINUS
        elif terms:
            sign = _PLUS
        else:
            sign = EMPTY
        terms.append(Term(sign, *quotient.sides()))
    return terms


class ExpressionSetter:
    """Sets expressions that are shown together, so that different names look different."""

    def __init__(self, trees: Iterable[Expr]) -> None:
        atoms = {atom for tree in trees for atom in tree.atoms(sympy.Symbol, sympy.Function)}
        calls = {call.undifferentiated() for atom in atoms if (call := as_call(atom))}
        self._uses = Counter(call.function for call in calls)
        names = {*self._uses, *(atom.name for atom in atoms if atom.is_Symbol)}
        has_gamma_function = any(maple_name(atom) == "GAMMA" for atom in atoms)
        taken = [_GAMMA.tex] if has_gamma_function else []
        self._spellings = latex_names.distinct_spellings(names, taken)
        self._with_commas = {s.stem for s in self._spellings.values() if "," in s.lower.tex}
        self._pieces: dict[Expr, Piece] = {}

    def name(self, name: str) -> Spelling:
        return self._spellings.get(name) or latex_names.spelling(name)

    def expression(self, expr: Expr) -> Piece:
        if expr.is_Float:
            mantissa, _, exponent = float_text(expr).partition("e")
            if not exponent:
                return digits(mantissa)
            power = scripted(digits("10"), upper=digits(str(int(exponent))))
            return row([digits(mantissa), Piece(r"\times", 1.23), power])
        if expr not in self._pieces:
            self._pieces[expr] = self._expression(expr)
        return self._pieces[expr]

    def _expression(self, expr: Expr) -> Piece:
        if expr in _CONSTANTS:
            return _CONSTANTS[expr]
        if expr.is_Integer:
            return digits(integer_text(expr.p))
        if expr.is_Symbol:
            return self.name(expr.name).piece
        if is_composite(expr):
            pieces = []
            for term in signed_terms(expr):
                pieces += [term.sign, self.quotient(term.above, term.below)]
            return row(pieces)
        if isinstance(expr, sympy.Integral):
            before, after = self.integral_signs(expr)
            return row([before, self.power(expr.function, S.One), after])
        if isinstance(expr, sympy.exp):
            return scripted(_CONSTANTS[sympy.E], upper=self.flat(expr.args[0]))
        if isinstance(expr, sympy.Abs):
            return enclosed(self.expression(expr.args[0]), BARS)
        if isinstance(expr, sympy.factorial):
            return glued(self._base(expr.args[0]), Piece("!", 0.28))
        if isinstance(expr, sympy.binomial):
            piece = fraction(
                self.expression(expr.args[0]), self.expression(expr.args[1]), r"\binom"
            )
            return replace(piece, width=piece.width + 1.3)
        return self._applied(*self.application(expr))

    def quotient(self, above: Sequence[Factor], below: Sequence[Factor]) -> Piece:
        if not below:
            return self.product(above)
        beside = [factor for factor in above if self._stands_beside(*factor)]
        rest = [factor for factor in above if factor not in beside]
        bar = fraction(self._bare_product(rest), self._bare_product(below))
        return row([bar, THIN, self.product(beside)]) if beside else bar

    def _stands_beside(self, base: Expr, exponent: Expr) -> bool:
        """Differentials, and a sum with fractions of its own, stay out of a fraction."""
        if base.is_Symbol:
            return bool(base.name.startswith("d["))
        return bool(base.is_Add and exponent == 1) and self.expression(base).is_tall

    def _bare_product(self, factors: Sequence[Factor]) -> Piece:
        is_bare = len(factors) == 1 and factors[0][1] is S.One
        return self.expression(factors[0][0]) if is_bare else self.product(factors)

    def product(self, factors: Sequence[Factor]) -> Piece:
        pieces: list[Piece] = []
        for base, exponent in factors:
            piece = self.power(base, exponent)
            pieces += [self.gap(pieces[-1], piece), piece] if pieces else [piece]
        return row(pieces) if pieces else digits("1")

    @staticmethod
    def gap(left: Piece, right: Piece) -> Piece:
        """What keeps two factors from being read as one number, one name or one argument."""
        if right.tex[0].isdigit():
            return Piece(r"\cdot", 0.73)
        words = (r"\mathit", r"\mathrm", r"{", r"\sqrt", r"\int", r"\operatorname")
        if right.tex.startswith(words) or left.tex.startswith(words) or "_{," in left.tex:
            return THIN
        return THIN if left.tex.startswith(_COMMANDS) else EMPTY

    def power(self, base: Expr, exponent: Expr) -> Piece:
        piece = self.expression(base)
        if exponent is S.One:
            is_open = base.is_Add or base.is_Mul or base.is_Pow or isinstance(base, InertDiff)
            return enclosed(piece) if is_open else piece
        if exponent is S.Half:
            return Piece(rf"\sqrt{{{piece.tex}}}", piece.width + 1.06, piece.is_tall)
        upper = self.flat(exponent)
        function = known_function(base)
        takes_power = function and function.is_trigonometric and function.latex in _COMMANDS
        if takes_power and exponent.is_Integer and exponent > 0:
            head, arguments = self.application(base)
            return self._applied(scripted(head, upper=upper), arguments)
        return scripted(self._base(base), upper=upper)

    def _base(self, base: Expr) -> Piece:
        piece = self.expression(base)
        if base.is_Symbol:
            return enclosed(piece) if self.name(base.name).upper.tex else piece
        call = as_call(base)
        is_closed = base.is_Integer or base.is_Atom or isinstance(base, sympy.Abs)
        is_closed = is_closed or (call is not None and not call.slots)
        return piece if is_closed and not is_composite(base) else enclosed(piece)

    def flat(self, expr: Expr) -> Piece:
        """With a slash for a fraction, to keep an exponent low."""
        if expr.is_Integer:
            return self.expression(expr)
        pieces = []
        for sign, above, below in signed_terms(expr):
            term = self.product(above)
            if below:
                divisor = self.product(below)
                slashed = [term, enclosed(divisor) if len(below) > 1 else divisor]
                tex = "/".join(each.tex for each in slashed)
                term = replace(row(slashed, Piece("/", 0.5)), tex=tex)
            pieces += [sign, term]
        return row(pieces)

    def _applied(self, head: Piece, arguments: Sequence[Expr] | None) -> Piece:
        if arguments is None:
            return head
        inside = row(map(self.expression, arguments), COMMA)
        if head.tex.partition("^")[0] in _WITHOUT_BRACKETS and arguments[0].is_Symbol:
            return row([head, inside])
        return glued(head, enclosed(inside))

    def application(self, expr: Expr) -> tuple[Piece, Sequence[Expr] | None]:
        """A function's sign, and the arguments that follow it in brackets, if any do."""
        if call := as_call(expr):
            return self._call(call, isinstance(expr, sympy.Derivative))
        if isinstance(expr, InertDiff):
            signs = (scripted(Piece(r"\partial", 0.6), self.flat(x)) for x in expr.args[1:])
            return row(signs), expr.args[:1]
        if isinstance(expr, RootOf) and not expr.is_clockwise:
            index = self.flat(sympy.Integer(expr.root_index))
            return scripted(operator_name("RootOf"), index), [expr.polynomial]
        function = known_function(expr)
        if function is None:
            return text_piece(maple_text(expr)), None
        if function.name == "GAMMA":
            return _GAMMA, expr.args
        name = function.latex or function.name
        if function.has_orders:
            # Upright, so that it differs from a user's K[0](x) or P[l](x).
            letter = Piece(rf"\mathrm{{{name}}}", 0.78)
            return scripted(letter, *map(self.flat, expr.args[:-1])), expr.args[-1:]
        if name in _COMMANDS:
            return replace(operator_name(function.name), tex=name), expr.args
        return operator_name(name), expr.args

    def _call(self, call: Call, by_variables: bool) -> tuple[Piece, Sequence[Expr] | None]:
        name, order = self.name(call.function), len(call.slots)
        if call.function == APPLIED_EXPRESSION and call.arguments and not order:
            return enclosed(self.expression(call.arguments[0])), call.arguments[1:]
        if not order:
            return name.piece, call.arguments
        if name.upper.tex or name.stem in self._with_commas:
            name = Spelling(enclosed(name.piece))
        if len(call.arguments) == 1:
            mark = latex_names.marks("'" * order) if order < 4 else enclosed(digits(str(order)))
            return replace(name, upper=mark).piece, call.arguments
        if not by_variables:
            slots = row((digits(str(slot + 1)) for slot in call.slots), COMMA)
            operator = scripted(Piece(r"\mathrm{D}", 0.77), slots)
            return enclosed(row([operator, name.piece])), call.arguments
        variables = indices([self.expression(call.arguments[slot]) for slot in call.slots])
        lower = glued(glued(name.lower, Piece(",", 0.3)), variables)
        # The arguments are left out where the function has no others in what is shown.
        return scripted(name.stem, lower), call.arguments if self._uses[call.function] > 1 else None

    def integral_signs(self, expr: sympy.Integral) -> tuple[Piece, Piece]:
        before, after = [], []
        for variable, *ends in expr.limits:
            sign = Piece(r"\int", 1.2, is_tall=True)
            limits = [EMPTY] * (2 - len(ends)) + [self.flat(end) for end in ends]
            before.append(scripted(sign, *limits))
            after += [THIN, row([DIFFERENTIAL, self.expression(variable)])]
        return row(reversed(before)), row(after)


def indices(pieces: Sequence[Piece]) -> Piece:
    """Side by side, and set apart if any is more than one character."""
    is_long = any(
        p.tex.startswith((r"\mathit", "{")) or p.tex[-2:].isdigit()
        for p in pieces
        if len(p.tex) > 1
    )
    if is_long:
        return row(pieces, THIN)
    if any(piece.tex[-1].isalpha() and "\\" in piece.tex for piece in pieces):
        return row(pieces)
    return replace(row(pieces), tex="".join(piece.tex for piece in pieces))
