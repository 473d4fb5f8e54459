"""Telling a misspelt or missing command from an unknown function, which is harmless."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import chain

from sympy import Expr, Function, Symbol

from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.known_functions import FUNCTIONS
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.geometry.indices import Kind
from grshell.geometry.spacetime import Spacetime
from grshell.language.application import as_named_call
from grshell.language.builtins.missing import MISSING_FUNCTIONS
from grshell.language.syntax import CallNode, Name, Node, Operator
from grshell.printing.glyphs import GREEK
from grshell.printing.maple import maple_text
from grshell.session.core.options import OPTIONS, PREFIX
from grshell.values import Value

# Left as unknown functions, these would look as if they had worked.
MISSING_COMMANDS = frozenset(
    """grdefine grsavedef grloaddef grsaveobj grloadobj grlimit grt2DG cmcompare grdebug grdata
    grdump getsym setsym""".split()  # noqa: SIM905
)
_KINDS = frozenset(Symbol(kind.value) for kind in Kind)
_OBJECTS = frozenset({"_", "detg", "Ricciscalar", "RiemSq", "Ricci", "Riemann", "Weyl", "Einstein"})
# How alike two names must be, from 0 to 1, for one to count as a misspelling of the other.
_SLIP = 0.78
_SHORTEST_SLIP = 4
OTHER_SPELLINGS = {
    "cosec": "csc", "cosech": "csch", "cotan": "cot", "ctg": "cot", "tg": "tan", "sqr": "sqrt",
    "atan2": "arctan", "arctan2": "arctan", "arctg": "arctan", "sgn": "signum",
    "pow": "x^y", "cbrt": "x^(1/3)",
    **{f"a{name}": f"arc{name}" for name in ("sin", "cos", "tan", "cot", "sec", "csc")},
    **{
        f"{prefix}{name}": f"arc{name}"
        for prefix in ("a", "ar", "arg")
        for name in ("sinh", "cosh", "tanh", "coth", "sech", "csch")
    },
}  # fmt: skip
# Short names that a user's own function may well resemble.
_EASILY_CONFUSED = {"Shi", "Si", "Ci", "Ei", "GAMMA", "erf"}


def check_call(name: str, arguments: Sequence[Value], commands: Collection[str]) -> None:
    """Refuse, wherever it stands, a call that can only have been meant as a command."""
    if name in MISSING_COMMANDS:
        raise GrshellError(f"GRTensor's command {name} is not available in grshell")
    if name in MISSING_FUNCTIONS:
        raise GrshellError(f"Maple's function {name} is not available in grshell")
    if arguments and _is_object(arguments[0]) and (names := nearest(name, commands)):
        raise GrshellError(f"unknown command {name}{did_you_mean(names)}")


def _is_object(value: Value) -> bool:
    if isinstance(value, Symbol):
        return value.name in _OBJECTS
    call = as_named_call(value)
    return call is not None and bool(call[1]) and all(each in _KINDS for each in call[1])


def check_statement(node: Node, value: Value, callables: Callable[[], Iterable[str]]) -> None:
    """Refuse a statement that is only a call of an unknown name very like a known one."""
    if not (isinstance(node, CallNode) and isinstance(node.head, Name)):
        return
    name, call = node.head.text, as_named_call(value)
    if call is None or call[0] != name or name.lower() in GREEK:
        return
    known = [each for each in callables() if len(each) >= _SHORTEST_SLIP]
    if len(name) >= _SHORTEST_SLIP and name not in known and (names := nearest(name, known, _SLIP)):
        raise GrshellError(f"unknown command {name}{did_you_mean(names)}", node.place)


def unknown_option(name: str) -> str | None:
    if not name.lower().startswith(PREFIX.lower()) or name.removeprefix(PREFIX) in OPTIONS:
        return None
    names = nearest(name, (PREFIX + option for option in OPTIONS), _SLIP)
    return f"{name} is not an option, and has no effect{did_you_mean(names)}"


def idle_key(node: Node) -> str | None:
    """In a metric file: g11_ = 1, or sig_ :2, which assign nothing."""
    first = node.operands[0] if isinstance(node, Operator) and node.operator == "=" else node
    if isinstance(first, Name) and first.text.endswith("_"):
        return f"this statement has no effect; to set {first.text}, write :="
    return None


def misspelt_functions(expr: Expr) -> Iterator[str]:
    known = {function.name for function in FUNCTIONS}
    used = {call.function for atom in expr.atoms(Function) if (call := as_call(atom))}
    for name in sorted(used - known):
        if meant := _functions_like(name, known):
            yield f"{name} is an unknown function{did_you_mean(meant)}"


def _functions_like(name: str, known: set[str]) -> list[str]:
    if name.lower() in OTHER_SPELLINGS:
        return [OTHER_SPELLINGS[name.lower()]]
    # Such as f, psi or h1: what users call their own functions.
    if len(name) < 3 or name.lower() in GREEK or not name.isalpha():
        return []
    return nearest(name, known - _EASILY_CONFUSED, 0.85)


def functions_written_as_constants(spacetime: Spacetime) -> Iterator[str]:
    """A constraint on diff(r(u,v),u) never applies if the metric has a plain r."""
    calls = (as_call(constraint.left) for constraint in spacetime.constraints)
    functions = {call.function: call.undifferentiated() for call in calls if call and call.slots}
    values = chain(*spacetime.defining_values().values()) if functions else ()
    trees = [as_tree(value) for value in values]
    for name, call in functions.items():
        symbol, written = Symbol(name), maple_text(call.tree())
        if symbol not in spacetime.coordinates and any(symbol in t.free_symbols for t in trees):
            yield (
                f"the constraints differentiate {written}, but {spacetime.name} has a plain "
                f"{name}, which counts as a constant; substitute {name} = {written} with grmap"
            )
