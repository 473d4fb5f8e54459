"""Two-dimensional Unicode maths, broken to the width of the terminal.

Each part of a value becomes a `Box`, a rectangle of characters with a baseline. A value that is
too wide for one box is cut into pieces, between its terms or factors, and these fill the lines.

>>> r, m, theta = sympy.symbols("r m theta")
>>> for line in typeset(r**2 * sympy.sin(theta) ** 2 / (r - 2 * m), width=80):
...     print(line)
r² sin²(θ)
──────────
 r - 2 m
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import sympy
from sympy import Expr, Integer

from grshell.algebra.trees.known_functions import known_function, maple_name
from grshell.algebra.trees.ordering import ordered_terms
from grshell.algebra.trees.root_of import RootOf
from grshell.algebra.trees.unknown_functions import Call, as_call, split_indexed
from grshell.printing import glyphs
from grshell.printing.maple import integer_text, maple_text, needs_brackets, root_as_call
from grshell.printing.quotients import Factor, Quotient, as_quotient, float_text, is_composite
from grshell.printing.terminal.boxes import (
    Box,
    bracket,
    enclosed,
    filled,
    fraction,
    lowered,
    raised,
    row,
    separated,
    stacked,
    text,
)
from grshell.values import (
    Compound,
    InertCall,
    ListValue,
    Operation,
    SetValue,
    Table,
    Value,
    is_array,
    leaves_of,
    written,
)

_CONSTANTS = {sympy.pi: "π", sympy.I: "ⅈ", sympy.E: "ℯ", sympy.oo: "∞"}
_OPERATORS = {"<>": "≠", "<=": "≤"}
_PRIMES = {1: "′", 2: "″", 3: "‴"}
_INDENT = 4
# In lines. A longer fraction is written with a slash, since its bar would be far from its start.
_TALLEST_FRACTION = 12
Factors = Sequence[Factor]


def typeset(value: Value, width: int, label: Box | None = None) -> list[str]:
    """The lines that show a value, after `label` if there is one."""
    value = written(value)
    # Room is left for the indent, and for the signs and brackets that attach to a piece.
    for margin in (6, 12, 18):
        typesetter = Typesetter(value, max(width - _INDENT - margin, 10))
        whole = row([label or "", typesetter.box(value)])
        if whole.width <= width:
            return [line.rstrip() for line in whole.lines]
        lines = filled([*([label] if label else []), *typesetter.pieces(value)], width, _INDENT)
        if max(map(len, lines)) <= width:
            break
    return lines


def name_box(name: str) -> Box:
    if name.endswith("]" + glyphs.ASSUMED):
        return row([name_box(name[:-1]), glyphs.ASSUMED])
    indexed = split_indexed(name)
    if indexed is None:
        return text(glyphs.spelt(name))
    base, indices = indexed
    if base == "d" and "," not in indices and not indices[:1].isdigit():
        return row(["d", name_box(indices)])
    return _subscripted(name_box(base), ",".join(map(glyphs.spelt, indices.split(","))))


def _subscripted(base: Box, script: str) -> Box:
    small = glyphs.subscript(script)
    return lowered(base, text(script)) if small is None else row([base, small])


def _superscript(number: int) -> str:
    return "" if number == 1 else glyphs.superscript(integer_text(number)) or ""


def _many_primes(order: int) -> str:
    return f"^({order})" if glyphs.is_ascii() else f"⁽{_superscript(order)}⁾"


class Typesetter:
    """Sets the parts of one value. `box` never breaks; `pieces` may be broken between."""

    def __init__(self, whole: Value, width: int) -> None:
        self._width = width
        self._boxes: dict[Expr, Box] = {}
        self._flat_boxes: dict[Expr, Box] = {}
        self._broken: dict[Expr, list[Box]] = {}
        trees = [leaf for leaf in leaves_of(whole) if isinstance(leaf, Expr)]
        applied = {as_call(atom) for tree in trees for atom in tree.atoms(sympy.Function)}
        calls = {call.undifferentiated() for call in applied if call}
        self._uses = Counter(call.function for call in calls)

    def box(self, value: Value) -> Box:
        if isinstance(value, Expr):
            if value.is_Float:
                return self._expression(value)
            if value not in self._boxes:
                self._boxes[value] = self._expression(value)
            return self._boxes[value]
        if is_array(value) and len(value.bounds) <= 2 and (grid := self._grid(value)):
            return grid
        if not isinstance(value, Compound):
            return text(glyphs.printable(maple_text(value)))
        head, separator, brackets = _punctuation(value)
        parts = [
            enclosed(self.box(p)) if _is_enclosed(p, value) else self.box(p) for p in value.operands
        ]
        inside = separated(parts, separator)
        return row([head, enclosed(inside, brackets) if brackets else inside])

    def _grid(self, array: Table) -> Box | None:
        """A vector or a matrix in brackets, if it has all its entries and fits."""
        *outer, columns = array.bounds
        rows = [(Integer(n),) for n in outer[0]] if outer else [()]
        if not 0 < len(rows) * len(columns) <= len(array.entries) * 2:
            return None
        keys = [[(*start, Integer(n)) for n in columns] for start in rows]
        keys = [[tuple(sorted(k)) if array.is_symmetric else k for k in line] for line in keys]
        if not all(key in array.entries for line in keys for key in line):
            return None
        cells = [[self.box(written(array.entries[key])) for key in line] for line in keys]
        widths = [max(cell.width for cell in column) + 2 for column in zip(*cells, strict=True)]
        lines = [row(map(Box.centred, line, widths)) for line in cells]
        grid = enclosed(stacked(lines, int(any(line.height > 1 for line in lines))), "[]")
        return grid if grid.width <= self._width else None

    def pieces(self, value: Value) -> list[Box]:
        whole = self.box(value)
        if whole.width <= self._width:
            return [whole]
        if not isinstance(value, Expr) or value.is_Float:
            return self._break_up(value, whole)
        # A fraction is tried with a bar and with a slash. Breaking its parts anew for each would
        # double the work at every level of a continued fraction.
        if value not in self._broken:
            self._broken[value] = self._break_up(value, whole)
        return list(self._broken[value])

    def _break_up(self, value: Value, whole: Box) -> list[Box]:
        if isinstance(value, Compound) and value.operands:
            head, separator, brackets = _punctuation(value)
            parts = [
                self._enclosed_pieces(p) if _is_enclosed(p, value) else self.pieces(p)
                for p in value.operands
            ]
            return _with_head(head, _in_brackets(_joined(parts, separator), brackets))
        if not isinstance(value, Expr):
            words = whole.lines[0].split(" ") if whole.height == 1 else None
            return _joined([[text(word)] for word in words], " ") if words else [whole]
        if is_composite(value) and not value.is_Float:
            pieces = []
            for sign, term in _signed_terms(value):
                pieces += _with_head(text(sign), self._quotient_pieces(term))
            return pieces
        if isinstance(value, RootOf):
            return self.pieces(root_as_call(value))
        call = as_call(value)
        name = call.function if call and not call.slots else maple_name(value)
        if name is None:
            return [whole]
        arguments = _joined([self.pieces(argument) for argument in value.args], ", ")
        return _with_head(name_box(name), _in_brackets(arguments, "()"))

    def _enclosed_pieces(self, value: Value) -> list[Box]:
        return _in_brackets(self.pieces(value), "()")

    def _quotient_pieces(self, quotient: Quotient) -> list[Box]:
        whole = self._quotient(quotient)
        if whole.width <= self._width:
            return [whole]
        above, below = _sides(quotient)
        pieces = self._product_pieces(above)
        if not below:
            return pieces
        divisor = self._product_pieces(below)
        top = self._side_of_fraction(above, pieces)
        bottom = self._side_of_fraction(below, divisor)
        if top.height + bottom.height <= _TALLEST_FRACTION:
            return [fraction(top, bottom)]
        if (whole := self._product(below)).width <= self._width:
            divisor = [whole]
        divisor = _in_brackets(divisor, "()") if len(below) > 1 else divisor
        return [*pieces, *_with_head(text(" / "), divisor)]

    def _side_of_fraction(self, factors: Factors, pieces: list[Box]) -> Box:
        """The pieces of a product as lines, to go above or below a bar."""
        if _is_bare(factors):
            base, _ = factors[0]
            pieces = self.pieces(base)
        return text("\n".join(filled(pieces, self._width, 2)))

    def _product_pieces(self, factors: Factors) -> list[Box]:
        parts = []
        for base, exponent in factors:
            whole = self._power(base, exponent)
            if whole.width <= self._width:
                parts.append([whole])
                continue
            pieces = self._enclosed_pieces(base) if is_composite(base) else self.pieces(base)
            if exponent != 1:
                pieces += _with_head(text("^"), self._enclosed_pieces(exponent))
            parts.append(pieces)
        return _joined(parts, " ")

    def _expression(self, expr: Expr) -> Box:
        if expr in _CONSTANTS:
            return text("exp(1)" if expr is sympy.E and glyphs.is_ascii() else _CONSTANTS[expr])
        if expr.is_Integer or expr.is_Float:
            return text(integer_text(expr.p) if expr.is_Integer else float_text(expr))
        if expr.is_Symbol:
            return name_box(expr.name)
        if expr.is_Add or expr.is_Mul or expr.is_Pow or expr.is_Number:
            return row(
                p for sign, term in _signed_terms(expr) for p in (sign, self._quotient(term))
            )
        if call := as_call(expr):
            return self._call(call, isinstance(expr, sympy.Derivative))
        if isinstance(expr, sympy.Integral):
            return self._integral(expr)
        if isinstance(expr, sympy.exp) and not glyphs.is_ascii():
            return self._raised(text(_CONSTANTS[sympy.E]), expr.args[0])
        if isinstance(expr, sympy.Abs):
            return enclosed(self.box(expr.args[0]), "||")
        if isinstance(expr, RootOf):
            return self.box(root_as_call(expr))
        name = maple_name(expr)
        return row([name, self._arguments(expr.args)]) if name else text(maple_text(expr))

    def _quotient(self, quotient: Quotient) -> Box:
        above, below = _sides(quotient)
        if not below:
            return self._product(above)
        # Differentials, and a sum with fractions of its own, stand beside the fraction.
        beside = [factor for factor in above if self._stands_beside(*factor)]
        rest = [factor for factor in above if factor not in beside] or [(sympy.S.One, sympy.S.One)]
        parts = [fraction(self._bare_product(rest), self._bare_product(below))]
        return separated([*parts, self._product(beside)] if beside else parts, " ")

    def _stands_beside(self, base: Expr, exponent: Expr) -> bool:
        if base.is_Symbol:
            return bool(base.name.startswith("d["))
        return bool(base.is_Add and exponent == 1) and any(
            glyphs.showable("──") in line or "─" in line for line in self.box(base).lines
        )

    def _bare_product(self, factors: Factors) -> Box:
        return self.box(factors[0][0]) if _is_bare(factors) else self._product(factors)

    def _product(self, factors: Factors) -> Box:
        return separated([self._power(base, exponent) for base, exponent in factors], " ")

    def _power(self, base: Expr, exponent: Expr) -> Box:
        box = self.box(base)
        if exponent == 1:
            return enclosed(box) if base.is_Add else box
        if exponent is sympy.S.Half:
            is_bare = (base.is_Symbol or base.is_Integer) and not glyphs.is_ascii()
            return row(["√", box if is_bare else enclosed(box)])
        function = known_function(base)
        if function and function.is_trigonometric and exponent.is_Integer:
            return row([function.name + _superscript(exponent.p), self._arguments(base.args)])
        is_derivative = (call := as_call(base)) is not None and bool(call.slots)
        is_derivative = is_derivative or (base.is_Symbol and base.name.endswith(("'", "*")))
        if is_composite(base) or is_derivative or isinstance(base, sympy.exp | sympy.Integral):
            box = enclosed(box)
        return self._raised(box, exponent)

    def _raised(self, base: Box, exponent: Expr) -> Box:
        if exponent.is_Integer:
            top = Box((_superscript(exponent.p),))
            return row([base, Box((*top.lines, *[" " * top.width] * base.baseline), base.baseline)])
        return raised(base, self._flat(exponent))

    def _flat(self, expr: Expr) -> Box:
        """With a slash for a fraction, to keep an exponent low."""
        if expr.is_Float:
            return self._with_slashes(expr)
        if expr not in self._flat_boxes:
            self._flat_boxes[expr] = self._with_slashes(expr)
        return self._flat_boxes[expr]

    def _with_slashes(self, expr: Expr) -> Box:
        parts: list[Box | str] = []
        for sign, quotient in _signed_terms(expr):
            above, below = _sides(quotient)
            parts += [sign, self._product(above)]
            if below:
                divisor = self._product(below)
                parts += ["/", enclosed(divisor) if len(below) > 1 else divisor]
        return row(parts)

    def _arguments(self, arguments: Sequence[Expr]) -> Box:
        return enclosed(separated([self.box(argument) for argument in arguments], ","))

    def _call(self, call: Call, by_variables: bool) -> Box:
        name, arguments = name_box(call.function), self._arguments(call.arguments)
        order = len(call.slots)
        if len(call.arguments) == 1 and order:
            return row([name, _PRIMES.get(order) or _many_primes(order), arguments])
        if not order:
            return row([name, arguments])
        if not by_variables:
            slots = ",".join(str(slot + 1) for slot in call.slots)
            return row([_subscripted(text("D"), slots), name, arguments])
        operators = []
        for slot, same in groupby(call.slots):
            variable = call.arguments[slot].name.removesuffix(glyphs.ASSUMED)
            partial = text("∂" + _superscript(len(list(same))))
            if split_indexed(variable):
                operators.append(lowered(partial, name_box(variable)))
            else:
                operators.append(_subscripted(partial, glyphs.spelt(variable)))
        # The arguments are left out where the function has no others in this value.
        return row([*operators, name, arguments if self._uses[call.function] > 1 else ""])

    def _integral(self, expr: sympy.Integral) -> Box:
        box = self._power(expr.function, sympy.S.One)
        for variable, *ends in expr.limits:
            if glyphs.is_ascii():
                span = [text(" = "), separated(list(map(self.box, ends)), " .. ")] if ends else []
                box = row(["Int", enclosed(row([box, ", ", self.box(variable), *span]))])
                continue
            sign = bracket("∫", box)
            if ends:
                sign = raised(lowered(sign, self._flat(ends[0])), self._flat(ends[-1]))
            box = row([sign, " ", box, " d", self.box(variable)])
        return box


def _is_bare(factors: Factors) -> bool:
    """One factor alone above or below a bar needs no brackets."""
    return len(factors) == 1 and factors[0][1] == 1


def _signed_terms(expr: Expr) -> list[tuple[str, Quotient]]:
    signed: list[tuple[str, Quotient]] = []
    for term in ordered_terms(expr.args) if expr.is_Add else (expr,):
        quotient = as_quotient(term)
        if signed:
            sign = " - " if quotient.is_negative else " + "
        elif quotient.is_negative:
            # A gap keeps the minus from running into the bar of a fraction.
            _, below = _sides(quotient)
            sign = "- " if below else "-"
        else:
            sign = ""
        signed.append((sign, quotient))
    return signed


def _sides(quotient: Quotient) -> tuple[Factors, Factors]:
    """The factors above and below the line, with a 1 above if nothing else is."""
    above, below = quotient.sides()
    return above or [(sympy.S.One, sympy.S.One)], below


class _Punctuation(NamedTuple):
    """What goes before the operands, between them, and around them."""

    head: Box
    separator: str
    brackets: str = ""


def _punctuation(value: Compound) -> _Punctuation:
    if isinstance(value, Operation):
        if len(value.parts) == 1:
            return _Punctuation(text(f"{value.operator} "), "")
        return _Punctuation(text(""), f" {_OPERATORS.get(value.operator, value.operator)} ")
    if isinstance(value, InertCall):
        return _Punctuation(name_box(value.function), ", ", "()")
    if isinstance(value, ListValue):
        return _Punctuation(text(""), ", ", "[]")
    if isinstance(value, SetValue):
        return _Punctuation(text(""), ", ", "{}")
    return _Punctuation(text(""), ", ")


def _is_enclosed(part: Value, whole: Compound) -> bool:
    return isinstance(whole, Operation) and needs_brackets(part, whole.operator)


def _with_head(head: Box, pieces: list[Box]) -> list[Box]:
    return [row([head, pieces[0]]), *pieces[1:]]


def _joined(parts: list[list[Box]], separator: str) -> list[Box]:
    pieces: list[Box] = []
    for part in parts:
        if pieces:
            pieces[-1] = row([pieces[-1], separator])
        pieces += part
    return pieces


def _in_brackets(pieces: list[Box], brackets: str) -> list[Box]:
    if not brackets:
        return pieces
    tallest = max(pieces, key=lambda piece: piece.height)
    pieces = _with_head(bracket(brackets[0], tallest), pieces)
    return [*pieces[:-1], row([pieces[-1], bracket(brackets[1], tallest)])]
