"""Maple's functions that are others under a second name."""

from __future__ import annotations

import sympy

from grshell.language.builtins import calculus
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Catalogue
from grshell.language.interpreter import Interpreter
from grshell.values import Value

catalogue: Catalogue[Interpreter] = Catalogue("Other names")


@catalogue.declare(
    "integrate(e, x)", "The same as `int`.", "integrate(cos(x), x);", prints="sin(x)", least=2
)
def _integrate(call: BuiltinCall) -> Value:
    return calculus.catalogue.builtins["int"].call(call.host, call.nodes, call.place)


@catalogue.declare("log2(x)", "ln(x)/ln(2).", "log2(x);", prints="ln(x)/ln(2)", least=1, most=1)
def _log2(call: BuiltinCall) -> Value:
    logarithm = sympy.Symbol("ln")
    above, below = (call.apply(logarithm, each) for each in (call[0].tree(), sympy.Integer(2)))
    return call.apply(sympy.Symbol("/"), above, below)
