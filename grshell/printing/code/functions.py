"""Functions in C and for NumPy that evaluate expressions in double precision."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from sympy import Expr

from grshell.algebra.trees.known_functions import Code, function_named
from grshell.errors import GrshellError
from grshell.printing.code.graph import IMAGINARY, POWER, Graph, Node, inputs_of
from grshell.printing.code.names import argument_names, checked_order, in_usual_order
from grshell.printing.code.statements import Statements, statements
from grshell.printing.grids import positions
from grshell.printing.maple import maple_text

_WIDTH = 96
# The operations that are not known functions. Adding zero turns an imaginary part of -0 into +0,
# the side of the cut that Maple takes.
_REAL_OPERATIONS = {POWER: Code("pow({0}, {1})", "numpy.power({0}, {1})")}
_COMPLEX_OPERATIONS = {
    POWER: Code("cpow({0} + 0.0*I, {1})", "numpy.power({0} + 0j, {1})"),
    IMAGINARY: Code("I", "1j"),
}


@dataclass(frozen=True)
class Request:
    name: str
    # The last index runs fastest. A single value has the shape ().
    shape: tuple[int, ...]
    values: Sequence[Expr]
    arguments: Sequence[Expr] | None = None
    is_complex: bool = False
    remark: str = ""


@dataclass(frozen=True)
class _Plan:
    arguments: dict[Expr, str]
    is_complex: bool
    body: Statements
    comment: list[str]


def _code_for(node: Node, is_complex: bool) -> Code:
    operations = _COMPLEX_OPERATIONS if is_complex else _REAL_OPERATIONS
    if node.kind in operations:
        return operations[node.kind]
    function = function_named(node.kind, len(node.operands))
    if function and (code := function.complex_code if is_complex else function.real_code):
        return code
    kind = "complex code" if function and function.real_code else "generated code"
    raise GrshellError(
        f"{kind} has no function {node.kind}; put a name in its place with subs, and pass "
        "its value as an argument"
    )


def _plan(request: Request, in_language: Callable[[Code], str]) -> _Plan:
    inputs, is_complex = inputs_of(request.values)
    is_complex = is_complex or request.is_complex
    given = request.arguments
    order = in_usual_order(inputs) if given is None else checked_order(given, inputs)
    names = argument_names(order, request.name)
    graph = Graph(names)
    results = [graph.add(value) for value in request.values]

    def template_of(node: Node) -> str:
        return in_language(_code_for(node, is_complex))

    body = statements(graph.nodes, results, [request.name, *names.values()], template_of)
    meanings = [(name, maple_text(expr)) for expr, name in names.items()]
    comment = textwrap.wrap(f"{request.remark} Written by grshell.".strip(), _WIDTH - 4)
    comment += [f"{name} is {meaning}" for name, meaning in meanings if name != meaning]
    # Nothing here can end a comment or a docstring, or continue one onto the next line.
    harmless = [re.sub(r'[^ -~]|[\\"?]|(?<=\*)/|/(?=\*)', "_", line) for line in comment]
    return _Plan(names, is_complex, body, harmless)


def _wrapped(line: str, indent: int = 4) -> list[str]:
    start = " " * indent
    if indent + len(line) <= _WIDTH:
        return [start + line]
    lines = [start]
    for part in re.split(r"(?<=\S)(?= [-+] )|(?<=,)(?= )", line):
        if lines[-1].strip() and len(lines[-1]) + len(part) > _WIDTH:
            lines.append(start + "   ")
        lines[-1] += part
    return lines


def c_function(request: Request) -> str:
    """C99. A single value is returned; several are put in a last argument, `result`."""
    plan = _plan(request, lambda code: code.c)
    number = "double complex" if plan.is_complex else "double"
    parameters = [f"{number} {name}" for name in plan.arguments.values()]
    if request.shape:
        parameters.append(f"{number} result{''.join(f'[{n}]' for n in request.shape)}")
    heading = (
        f"{'void' if request.shape else number} {request.name}({', '.join(parameters) or 'void'})"
    )
    body = [f"(void){x};" for x in plan.arguments.values() if x not in plan.body.used_inputs]
    body += [f"const {number} {name} = {text};" for name, text in plan.body.temporaries]
    for position, text in zip(positions(request.shape), plan.body.results, strict=True):
        target = f"result{''.join(f'[{n}]' for n in position)} =" if position else "return"
        body.append(f"{target} {text};")
    lines = [f"#include <{'complex' if plan.is_complex else 'math'}.h>", ""]
    lines += ["/*", *(f" * {line}" for line in plan.comment), " */", *_wrapped(heading, 0), "{"]
    return "\n".join([*lines, *(part for line in body for part in _wrapped(line)), "}"])


def numpy_function(request: Request) -> str:
    """The arguments are broadcast together, and a result's own indices come first."""
    plan = _plan(request, lambda code: code.numpy)
    number = "numpy.complex128" if plan.is_complex else "numpy.float64"
    names = list(plan.arguments.values())
    # Integers would overflow, and a complex argument of a real function must not pass unnoticed.
    body = [
        f'{name} = numpy.asarray({name}).astype({number}, casting="same_kind", copy=False)'
        for name in names
    ]
    body.append(f"shape = numpy.broadcast_shapes({', '.join(f'{x}.shape' for x in names)})")
    shape = f"({', '.join(map(str, request.shape))}, *shape)" if request.shape else "shape"
    body.append(f"result = numpy.zeros({shape}, {number})")
    assignments = list(plan.body.temporaries)
    for position, text in zip(positions(request.shape), plan.body.results, strict=True):
        if text != "0.0":
            assignments.append((f"result[{', '.join(map(str, position)) or '...'}]", text))
    for target, text in assignments:
        is_long = len(target) + len(text) + 7 > _WIDTH
        body.append(f"{target} = ({text})" if is_long else f"{target} = {text}")
    lines = ["import math", ""] if any("(math." in line for line in body) else []
    lines += ["import numpy", "", "", *_wrapped(f"def {request.name}({', '.join(names)}):", 0)]
    lines += [f"    {line}" for line in ('"""', *plan.comment, '"""')]
    ending = "return result" if request.shape else "return result[()]"
    return "\n".join([*lines, *(part for line in (*body, ending) for part in _wrapped(line))])
