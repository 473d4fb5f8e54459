"""assume and its relatives, and alias."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from grshell.algebra.operations.assumptions import Assumptions, Fact
from grshell.algebra.scalars import as_tree
from grshell.algebra.to_element import leaves, to_element, without_floats
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError
from grshell.language.application import as_named_call
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Argument, Catalogue, located
from grshell.language.interpreter import Interpreter
from grshell.language.syntax import Ditto, Name, Node, Operator, nodes_within
from grshell.values import Operation, Value, is_operation, sequence, truth, value_names

catalogue: Catalogue[Interpreter] = Catalogue("Assumptions and aliases")


class _Property(NamedTuple):
    # 1 or -1; 0 if the property says nothing of the sign.
    sign: int = 0
    excludes_zero: bool = False
    is_integer: bool = False


_PROPERTIES = {
    "real": _Property(),
    "constant": _Property(),
    "positive": _Property(sign=1, excludes_zero=True),
    "negative": _Property(sign=-1, excludes_zero=True),
    "nonnegative": _Property(sign=1),
    "nonneg": _Property(sign=1),
    "nonpositive": _Property(sign=-1),
    "integer": _Property(is_integer=True),
    "posint": _Property(sign=1, excludes_zero=True, is_integer=True),
    "nonnegint": _Property(sign=1, is_integer=True),
    "negint": _Property(sign=-1, excludes_zero=True, is_integer=True),
}


def _subjects(tree: Expr) -> frozenset[Expr]:
    """What a statement about `tree` is about: its names, and its unknown calls as wholes."""
    found: set[Expr] = set()
    for leaf in leaves(tree):
        if leaf.is_Symbol or as_call(leaf):
            found.add(leaf)
        else:
            for part in leaf.args:
                found |= _subjects(part)
    return frozenset(found)


def _about(tree: Expr, *facts: Fact, is_integer: bool = False) -> Assumptions:
    names = frozenset(each for each in _subjects(tree) if isinstance(each, Symbol))
    if not _subjects(tree) or (is_integer and not tree.is_Symbol):
        raise GrshellError("an assumption must be about a name that has no value")
    if tree.has(sympy.I):
        raise GrshellError("a complex quantity has no sign")
    bounded = (f for f in facts if not f.expr.has(sympy.oo, -sympy.oo))
    exact = tuple(replace(fact, expr=without_floats(fact.expr)) for fact in bounded)
    return Assumptions(exact, names if is_integer else frozenset(), names)


def _property(subject: Expr, given: Argument) -> Assumptions:
    name, ends = as_named_call(given.value) or ("", ())
    if name == "RealRange" and len(ends) == 2:
        facts = []
        for sign, end in zip((1, -1), ends, strict=True):
            kind, inner = as_named_call(end) or ("", ())
            bound = replace(given, value=inner[0] if kind == "Open" and inner else end).tree()
            facts.append(Fact(sign * (subject - bound), kind == "Open"))
        return _about(subject, *facts)
    sign, is_strict, is_integer = _PROPERTIES[given.keyword(tuple(_PROPERTIES))]
    if not sign:
        return _about(subject, is_integer=is_integer)
    return _about(subject, Fact(sign * subject, is_strict), is_integer=is_integer)


def _conditions(call: BuiltinCall, nodes: Sequence[Node]) -> Iterator[Argument]:
    """`and` and `::` are taken apart, since evaluating them would test them."""
    for node in nodes:
        if isinstance(node, Operator) and node.operator in ("and", "::"):
            yield from _conditions(call, node.operands)
        else:
            yield from (item for each in call.arguments_from([node]) for item in each.items())


def _stated(
    call: BuiltinCall, nodes: Sequence[Node], everything: Sequence[Symbol] = ()
) -> Assumptions:
    """A property with no subject before it is about `everything`."""
    total, remaining = Assumptions(), list(_conditions(call, nodes))
    while remaining:
        first = remaining.pop(0)
        with located(first.place):
            if is_operation(first.value, "<", "<=", "<>"):
                assert isinstance(first.value, Operation)
                operator = first.value.operator
                excess = -as_tree(first.difference(operator))
                if operator == "<>":
                    total |= _about(excess)
                else:
                    total |= _about(excess, Fact(excess, is_strict=operator == "<"))
            elif isinstance(first.value, Symbol) and first.value.name in _PROPERTIES and everything:
                for name in everything:
                    total |= _property(name, first)
            elif remaining and isinstance(first.value, Expr):
                total |= _property(first.tree(), remaining.pop(0))
            else:
                raise first.error("an inequality, or a name followed by a property")
    return total


def _joined(known: Assumptions, new: Assumptions) -> Assumptions:
    for fact in new.facts:
        if known.sign(-fact.expr, strict=not fact.is_strict) == 1:
            raise GrshellError("the assumptions contradict one another")
        known |= Assumptions((fact,))
    return known | new


def _replacing(known: Assumptions, new: Assumptions) -> Assumptions:
    subjects = new.marked.union(*(_subjects(fact.expr) for fact in new.facts))
    return _joined(known.without(frozenset(subjects)), new)


@catalogue.declare(
    "assume(r > 0, n, integer, ...)",
    "Lets roots, abs and signum simplify, in stored components too. It replaces what was assumed "
    "of the same names, which are then shown with ~. `r := 'r'` takes it back.",
    "assume(r > 0); sqrt(r^2);",
    prints="`r~`",
    least=1,
)
def _assume(call: BuiltinCall) -> None:
    call.check_count(len(call.nodes))
    namespace = call.host.namespace
    namespace.assumptions = _replacing(namespace.assumptions, _stated(call, call.nodes))


@catalogue.declare(
    "additionally(r > 0, ...)",
    "As assume, but keeps what was assumed before.",
    "assume(m > 0); additionally(r > 2*m); abs(r - m);",
    prints="`r~`-`m~`",
    least=1,
)
def _additionally(call: BuiltinCall) -> None:
    namespace = call.host.namespace
    namespace.assumptions = _joined(namespace.assumptions, _stated(call, call.nodes))


@catalogue.declare(
    "`assuming`(e, conditions)",
    "Written `e assuming r > 0`: evaluates e under assumptions that end with it. A property alone, "
    "such as `positive`, applies to every name in e.",
    "simplify(sqrt(r^2)) assuming r > 0;",
    prints="r",
    least=2,
)
def _assuming(call: BuiltinCall) -> Value:
    call.check_count(len(call.nodes))
    host, (body, *conditions) = call.host, call.nodes
    mentioned = (node for node in nodes_within(body) if isinstance(node, Name | Ditto))
    names = {name for node in mentioned for name in value_names(host.evaluate(node))}
    stated = _stated(call, conditions, [Symbol(name) for name in sorted(names)])
    namespace, before = host.namespace, host.namespace.assumptions
    namespace.assumptions = _replacing(before, stated)
    try:
        return host.under_assumptions(host.evaluate(body))
    finally:
        host.namespace.assumptions = before


@catalogue.declare(
    "is(condition)",
    "true or false where the assumptions decide it, and else FAIL.",
    "assume(m > 0, r > 2*m); is(r > m);",
    prints="true",
    least=1,
    most=2,
)
def _is(call: BuiltinCall) -> Value:
    known, undecided = call.host.namespace.assumptions, Symbol("FAIL")
    if len(call) == 2:
        signed = tuple(name for name, (sign, _, whole) in _PROPERTIES.items() if sign and not whole)
        sign, is_strict, _ = _PROPERTIES[call[1].keyword(signed)]
        operator, excess = "<" if is_strict else "<=", sign * call[0].tree()
    elif is_operation(condition := call[0].value, "=", "<>", "<", "<="):
        operator, excess = condition.operator, -as_tree(call[0].difference(condition.operator))
    else:
        raise call[0].error("an equation or an inequality")
    if operator in ("=", "<>"):
        is_equal = known.is_zero(to_element(excess))
        return truth(is_equal == (operator == "=")) if is_equal or known.sign(excess) else undecided
    if known.sign(excess, strict=operator == "<") == 1:
        return truth(True)
    return truth(False) if known.sign(-excess, strict=operator != "<") == 1 else undecided


@catalogue.declare(
    "alias(f = f(r,t), ...)",
    "Abbreviates in input and in displays; lprint writes it out. alias(f = f) ends it.",
    "alias(f = f(r,t)): diff(f^2, r);",
    prints="2*f*diff(f(r,t),r)",
)
def _alias(call: BuiltinCall) -> Value:
    aliases = call.host.namespace.aliases
    for node in call.nodes:
        if not (isinstance(node, Operator) and node.operator == "="):
            raise GrshellError("an alias is given as an equation, such as f = f(r,t)", node.place)
        name = call.host.name_of(node.operands[0])
        if name in call.host.namespace.values:
            raise GrshellError(f"{name} has a value, so it cannot be an alias", node.place)
        aliases.pop(name, None)
        meaning = Argument(call.host.evaluate(node.operands[1]), node.place, "an alias").tree()
        if meaning != Symbol(name):
            aliases[name] = meaning
    return sequence(map(Symbol, aliases))
