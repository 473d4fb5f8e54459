"""Any value as pieces of LaTeX between which a line may be broken."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product

import sympy
from sympy import Expr, Integer, S

from grshell.algebra.trees.unknown_functions import as_call
from grshell.printing.latex.expressions import BARS, ExpressionSetter, signed_terms
from grshell.printing.latex.names import operator_name, text_piece
from grshell.printing.latex.pieces import (
    COMMA,
    CONTINUED,
    EMPTY,
    LEAD_WIDTH,
    THIN,
    TIMES,
    Piece,
    enclosed,
    led_by,
    row,
    scripted,
)
from grshell.printing.maple import maple_text, needs_brackets
from grshell.printing.quotients import Factor, is_composite
from grshell.values import (
    Compound,
    InertCall,
    ListValue,
    Operation,
    Quoted,
    SetValue,
    Table,
    Value,
    equation,
    leaves_of,
    sequence,
    written,
)

_OPERATORS = {"=": "=", ":=": ":=", "<>": r"\ne", "<": "<", "<=": r"\le", "..": r"\ldots"}
_BRACKETS: dict[type, Sequence[str]] = {ListValue: "[]", SetValue: (r"\{", r"\}")}
# amsmath's limit.
_MOST_COLUMNS = 10
# In em: what is left for the signs and brackets that attach to a piece.
_MARGIN = 2.5


def trees_in(value: Value) -> Iterator[Expr]:
    for leaf in leaves_of(written(value)):
        if isinstance(leaf, Expr):
            yield leaf
        elif isinstance(leaf, Quoted):
            yield from trees_in(leaf.value)
        elif isinstance(leaf, Table):
            for key, entry in leaf.entries.items():
                yield from trees_in(ListValue((*key, entry)))


def operator_sign(operator: str) -> Piece:
    if operator in _OPERATORS:
        return Piece(_OPERATORS[operator], 1.65)
    return text_piece(f" {operator} ")


class Breaker:
    """No piece is wider than `width`, if it can be helped."""

    def __init__(self, setter: ExpressionSetter, width: float) -> None:
        self._setter = setter
        self._widest = max(width, 10) - LEAD_WIDTH
        self._room = self._widest - _MARGIN

    def pieces(self, value: Value) -> list[Piece]:
        value = written(value)
        if isinstance(value, Expr):
            return self._expression(value)
        if isinstance(value, Table):
            return self._table(value)
        if isinstance(value, Quoted):
            quote = text_piece("'")
            return self._between(quote, self.pieces(value.value), quote)
        if not isinstance(value, Compound):
            return self._text(value if isinstance(value, str) else maple_text(value))
        if isinstance(value, Operation):
            return self._operation(value)
        inside = self._listed(value.operands)
        if isinstance(value, InertCall):
            return self._between(self._setter.name(value.function).piece, self._bracketed(inside))
        brackets = _BRACKETS.get(type(value))
        return self._bracketed(inside, brackets) if brackets else inside

    def _operation(self, value: Operation) -> list[Piece]:
        pieces: list[Piece] = []
        for part in value.parts:
            own = self.pieces(part)
            own = self._bracketed(own) if needs_brackets(part, value.operator) else own
            has_sign = pieces or len(value.parts) == 1
            pieces += self._between(operator_sign(value.operator), own) if has_sign else own
        return self._merged(pieces)

    def _listed(self, values: Sequence[Value]) -> list[Piece]:
        parts = [self.pieces(value) for value in values]
        separated = [self._between(EMPTY, part, COMMA) for part in parts[:-1]] + parts[-1:]
        return self._merged([piece for part in separated for piece in part])

    def _table(self, table: Table) -> list[Piece]:
        if 0 < len(table.bounds) <= 2 and (matrix := self._matrix(table)):
            return [matrix]
        entries = ListValue(tuple(equation(sequence(k), e) for k, e in table.entries.items()))
        ranges = [Operation("..", (Integer(b.start), Integer(b.stop - 1))) for b in table.bounds]
        options = ["symmetric"] if table.is_symmetric else []
        inside = self._listed([*options, *ranges, entries])
        return self._between(operator_name("array" if ranges else "table"), self._bracketed(inside))

    def _matrix(self, array: Table) -> Piece | None:
        *outer, columns = array.bounds
        if not (0 < len(columns) <= _MOST_COLUMNS and all(0 < len(b) <= 20 for b in outer)):
            return None
        rows: list[list[Piece]] = []
        for start in product(*outer):
            keys = [sorted((*start, n)) if array.is_symmetric else (*start, n) for n in columns]
            entries = [array.entries.get(tuple(map(Integer, key))) for key in keys]
            if any(entry is None for entry in entries):
                return None
            rows.append([row(self.pieces(entry)) for entry in entries if entry is not None])
        width = sum(max(cell.width for cell in cells) + 1 for cells in zip(*rows, strict=True)) + 1
        # A bracket straight after the end of a row would be read as a length.
        lines = [re.sub(r"^\[", "{}[", " & ".join(cell.tex for cell in cells)) for cells in rows]
        tex = r"\begin{pmatrix} " + r" \\ ".join(lines) + r" \end{pmatrix}"
        return Piece(tex, width, is_tall=True) if width <= self._room else None

    def _text(self, text: str) -> list[Piece]:
        pieces: list[Piece] = []
        for word in re.findall(r"\S+\s*|\s+", text) or [""]:
            whole = text_piece(word)
            pieces += [whole] if whole.width <= self._room else _continued(map(text_piece, word))
        whole = text_piece(text) if text else text_piece('""')
        return [whole] if whole.width <= self._room else pieces

    def _expression(self, expr: Expr) -> list[Piece]:
        whole = self._setter.expression(expr)
        if whole.width <= self._room:
            return [whole]
        if expr.is_Symbol:
            return self._text(expr.name)
        if expr.is_Integer or expr.is_Float:
            number, times, scale = whole.tex.partition(r" \times")
            groups = [Piece(group, 0.5 * len(group)) for group in re.findall(".{1,5}", number)]
            if times:
                groups.append(Piece(times + scale, 5))
            return _continued(groups)
        if is_composite(expr):
            pieces = []
            for term in signed_terms(expr):
                pieces += self._between(term.sign, self._quotient(term.above, term.below))
            return pieces
        if isinstance(expr, sympy.Integral):
            before, after = self._setter.integral_signs(expr)
            return self._between(before, self._power(expr.function, S.One), after)
        if isinstance(expr, sympy.Abs):
            return self._bracketed(self._expression(expr.args[0]), BARS)
        head, arguments = self._setter.application(expr)
        call = as_call(expr)
        is_long_name = head.width > self._room and call is not None and not call.slots
        heads = self._text(call.function) if call and is_long_name else [head]
        if arguments is None:
            return heads
        return heads[:-1] + self._between(heads[-1], self._bracketed(self._listed(arguments)))

    def _quotient(self, above: Sequence[Factor], below: Sequence[Factor]) -> list[Piece]:
        """What fits stays in a fraction. The other factors follow it, with negative powers."""
        setter = self._setter
        if (whole := setter.quotient(above, below)).width <= self._room:
            return [whole]
        top, bottom = self._leading(above), self._leading(below)
        if not bottom or setter.quotient(top, bottom).width > self._room:
            top = []
        rest = [*above[len(top) :], *((base, -power) for base, power in below[len(bottom) :])]
        pieces = [setter.quotient(top, bottom)] if bottom else []
        for base, exponent in rest:
            own = self._power(base, exponent)
            if pieces and (gap := setter.gap(pieces[-1], own[0])).tex:
                is_dot = gap is not THIN
                own = self._between(gap, own) if is_dot else led_by(TIMES, self._between(gap, own))
            elif pieces:
                own = led_by(TIMES, own)
            pieces += own
        return pieces

    def _leading(self, factors: Sequence[Factor]) -> list[Factor]:
        count = 0
        while count < len(factors):
            if self._setter.product(factors[: count + 1]).width + 0.3 > self._room:
                break
            count += 1
        return list(factors[:count])

    def _power(self, base: Expr, exponent: Expr) -> list[Piece]:
        if (whole := self._setter.power(base, exponent)).width <= self._room:
            return [whole]
        pieces = self._expression(base)
        if exponent is S.One and (base.is_Number or not is_composite(base)):
            return pieces
        pieces = self._bracketed(pieces)
        if exponent is S.One:
            return pieces
        upper = self._setter.flat(exponent)
        if pieces[-1].width + upper.width <= self._widest or exponent.is_Integer:
            return [*pieces[:-1], scripted(pieces[-1], upper=upper)]
        caret = Piece(r"\mathbin{{}^{\wedge}}", 1.1)
        return pieces + self._between(caret, self._bracketed(self._expression(exponent)))

    def _bracketed(self, pieces: list[Piece], brackets: Sequence[str] = "()") -> list[Piece]:
        if (whole := enclosed(row(pieces), brackets)).width <= self._room:
            return [whole]
        # Brackets of a fixed size need no partner on their own line.
        is_tall = any(piece.is_tall for piece in pieces)
        size = r"\bigg" if is_tall else r"\big"
        left, right = (
            Piece(size + side + bracket, 0.75, is_tall)
            for side, bracket in zip("lr", brackets, strict=True)
        )
        return self._between(left, pieces, right)

    def _between(self, before: Piece, pieces: list[Piece], after: Piece = EMPTY) -> list[Piece]:
        first, *rest = pieces or [EMPTY]
        pieces = [*self._attached(before, first), *rest]
        return [*pieces[:-1], *self._attached(pieces[-1], after)]

    def _attached(self, left: Piece, right: Piece) -> list[Piece]:
        fits = left.width + right.width <= self._widest or not (left.tex and right.tex)
        return [row([left, right])] if fits else [left, right]

    def _merged(self, pieces: list[Piece]) -> list[Piece]:
        whole = row(pieces)
        return [whole] if whole.width <= self._room else pieces


def _continued(pieces: Iterable[Piece]) -> list[Piece]:
    """The parts of one number or word: an arrow marks a line that starts within it."""
    first, *rest = pieces
    return [first, *(replace(piece, lead=CONTINUED) for piece in rest)]
