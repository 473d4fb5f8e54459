"""Values in the Wolfram Language. What would mean something else there is refused."""

from __future__ import annotations

import re
from collections.abc import Iterable

import sympy
from sympy import Expr, S

from grshell.algebra.trees.known_functions import InertDiff, known_function
from grshell.algebra.trees.ordering import is_order_term, ordered_terms
from grshell.algebra.trees.unknown_functions import Call, as_call, split_indexed
from grshell.errors import GrshellError
from grshell.printing.grids import as_lists
from grshell.printing.maple import APPLIED_EXPRESSION, integer_text, maple_text
from grshell.printing.quotients import Quotient, as_quotient, float_text
from grshell.values import Collection, ListValue, Operation, Table, Value, written

_CONSTANTS = {sympy.pi: "Pi", sympy.I: "I", sympy.E: "E", sympy.oo: "Infinity"}
_WORDS = {"true": "True", "false": "False", "undefined": "Indeterminate"}
_OPERATORS = {"=": "==", "<>": "!=", "<": "<", "<=": "<=", "and": "&&", "or": "||"}
# Every built-in name starts with a capital or $, and has no other $. These capitals are free.
_FREE = re.compile(
    r"[a-z].*|[^CDEIKNO$\d]|[A-Z]\d+|[A-Z].*\$.*|(Delta|Theta|Lambda|Xi|Sigma|Phi|Psi|Omega)\d*"
)


def mathematica_text(value: Value, target: str | None = None, remark: str = "") -> str:
    """The value, assigned to `target` if there is one, after comments on renamed names."""
    writer = _Writer()
    text = writer.value(value, indent="\n ")
    if target is not None:
        if target in writer.names:
            raise GrshellError(f"{target} occurs in the value, so it cannot be its name too")
        text = f"{writer.name(target)} = {text};"
    renamed = [f"{new} is {old}" for old, new in sorted(writer.names.items()) if new != old]
    comments = [_comment(each) for each in (remark, "; ".join(renamed)) if each]
    return "\n".join([*comments, text])


def _comment(text: str) -> str:
    return "(* " + re.sub(r"[^ -~]|[\\\"]|(?<=\()\*|\*(?=\))", "?", text) + " *)"


def _spelt(name: str) -> str:
    """It depends on this name alone, so that separate exports agree."""
    if indexed := split_indexed(name):
        name = "__".join([indexed[0], *indexed[1].split(",")])
    name = re.sub(r"[^A-Za-z0-9_]", lambda match: f"_x{ord(match[0]):x}", name).replace("_", "$")
    return name if _FREE.fullmatch(name) else f"gr{name}"


def _string(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        code = ord(match[0])
        if match[0] in '\\"':
            return "\\" + match[0]
        return f"\\:{code:04x}" if code <= 0xFFFF else f"\\|{code:06x}"

    return '"' + re.sub(r'[^ -~]|[\\"]', escape, text) + '"'


def _refusal(value: Value) -> GrshellError:
    text = maple_text(value)
    if len(text) > 60:
        text = f"{text[:60]}..."
    return GrshellError(f"{text} has no Mathematica form here")


class _Writer:
    def __init__(self) -> None:
        self.names: dict[str, str] = {}
        self._atoms: dict[Expr, str] = {}

    def name(self, name: str) -> str:
        if name not in self.names:
            spelt = _spelt(name)
            if other := next((old for old, new in self.names.items() if new == spelt), None):
                raise GrshellError(f"{name} and {other} would both be {spelt}; rename one by subs")
            self.names[name] = spelt
        return self.names[name]

    def value(self, value: Value, indent: str = " ") -> str:
        value = as_lists(value) if isinstance(value, Table) else written(value)
        if isinstance(value, Expr):
            return self._expression(value)
        if isinstance(value, str):
            return _string(value)
        if isinstance(value, Collection):
            is_nested = any(isinstance(item, ListValue) for item in value.items)
            gap = indent if is_nested else " "
            return "{" + f",{gap}".join(self.value(v, indent + " ") for v in value.items) + "}"
        if isinstance(value, Operation) and value.operator in (*_OPERATORS, "not"):
            parts = [
                f"({self.value(part)})" if isinstance(part, Operation) else self.value(part)
                for part in value.parts
            ]
            if value.operator == "not":
                return f"Not[{parts[0]}]"
            return f" {_OPERATORS[value.operator]} ".join(parts)
        raise _refusal(value)

    def _expression(self, expr: Expr) -> str:
        pieces: list[str] = []
        for term in ordered_terms(expr.args) if expr.is_Add else (expr,):
            quotient = as_quotient(term)
            if pieces:
                pieces.append(" - " if quotient.is_negative else " + ")
            elif quotient.is_negative:
                pieces.append("-")
            pieces.append(self._quotient(quotient))
        return "".join(pieces)

    def _quotient(self, quotient: Quotient) -> str:
        top, bottom = quotient.sides()
        above = [self._power(base, exponent) for base, exponent in top]
        below = [self._power(base, exponent) for base, exponent in bottom]
        divisor = [f"({'*'.join(below)})"] if len(below) > 1 else below
        return "/".join(["*".join(above) or "1", *divisor])

    def _power(self, base: Expr, exponent: Expr) -> str:
        if exponent is S.Half:
            return f"Sqrt[{self._expression(base)}]"
        return self._tight(base) + ("" if exponent is S.One else f"^{self._tight(exponent)}")

    def _tight(self, expr: Expr) -> str:
        if expr.is_Integer and expr >= 0:
            return integer_text(expr.p)
        if expr.is_Float and expr >= 0:
            mantissa, _, exponent = float_text(expr).partition("e")
            return f"({mantissa}*10^({int(exponent)}))" if exponent else mantissa
        if expr in _CONSTANTS:
            return _CONSTANTS[expr]
        if expr.is_Add or expr.is_Mul or expr.is_Pow or (expr.is_Number and expr is not sympy.nan):
            return f"({self._expression(expr)})"
        if expr not in self._atoms:
            self._atoms[expr] = self._atom(expr)
        return self._atoms[expr]

    def _listed(self, expressions: Iterable[Expr]) -> str:
        return ", ".join(map(self._expression, expressions))

    def _atom(self, expr: Expr) -> str:
        if expr.is_Symbol:
            return _WORDS.get(expr.name) or self.name(expr.name)
        if is_order_term(expr):
            return self._order_term(expr)
        if (call := as_call(expr)) and call.function != APPLIED_EXPRESSION:
            return self._call(call)
        if isinstance(expr, InertDiff):
            return f"Inactive[D][{self._listed(expr.args)}]"
        if isinstance(expr, sympy.Integral) and all(len(each) != 2 for each in expr.limits):
            text = self._expression(expr.function)
            for limit in expr.limits:
                span = f"{{{self._listed(limit)}}}" if len(limit) > 1 else self._listed(limit)
                text = f"Inactive[Integrate][{text}, {span}]"
            return text
        if (function := known_function(expr)) and function.mathematica:
            return function.mathematica.format(*map(self._expression, expr.args))
        raise _refusal(expr)

    def _call(self, call: Call) -> str:
        head = self.name(call.function)
        if call.slots:
            orders = (str(call.slots.count(slot)) for slot in range(len(call.arguments)))
            head = f"Derivative[{', '.join(orders)}][{head}]"
        return f"{head}[{self._listed(call.arguments)}]"

    def _order_term(self, expr: Expr) -> str:
        base, exponent = expr.args[0].as_base_exp() if len(expr.args) == 1 else (expr, S.Zero)
        if not (base.is_Symbol and exponent.is_Integer and exponent > 0):
            raise GrshellError("this O(...) has no Mathematica form; use convert(e, polynom) first")
        return f"(O[{self._expression(base)}]^{exponent})"
