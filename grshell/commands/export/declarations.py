"""Results for other programs: LaTeX, Mathematica, NumPy, C and pictures.

The printers load on first use.
"""

# ruff: noqa: PLC0415

from __future__ import annotations

import sys
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from grshell.commands.export.arguments import read_options, read_subject
from grshell.errors import GrshellError
from grshell.events import Components, Event, Result, Text
from grshell.language.declarations import Argument, Catalogue, located
from grshell.printing.aliases import abbreviated
from grshell.session.arguments.targets import CommandCall, Target
from grshell.session.core.session import Session
from grshell.session.files import user_path, write_text
from grshell.session.objects.display import events_for
from grshell.session.objects.staleness import watched
from grshell.values import ListValue, Value, as_value

if TYPE_CHECKING:
    from grshell.printing.code.functions import Request

catalogue: Catalogue[Session] = Catalogue("Exporting")

_NARROWEST, _WIDEST = 20, 1_000_000


def _deliver(call: CommandCall, text: str, options: Mapping[str, Argument]) -> None:
    if file := options.get("file"):
        with located(file.place):
            write_text(call.host, user_path(file.text()), text + "\n")
    else:
        call.host.emit(Text(text))


def _with_aliases(session: Session, event: Event) -> Event:
    return abbreviated(event, session.namespace.aliases_in_force, frozenset())


@catalogue.declare(
    "latex(e [, file=name, width=em, output=string])",
    "Prints LaTeX for an expression or a stored object, in lines of at most 34 em by default.",
    "qload(schw): latex(g(dn,dn)); latex(diff(psi(r,t),r)^2/(r-2*m));",
    prints="\\begin{align*}\n"
    "g_{rr} &= \\frac{1}{1 - \\frac{2 m}{r}} \\\\\n"
    "...\n"
    "\\end{align*}\n"
    "\\frac{(\\psi_{,r})^{2}}{r - 2 m}",
)
def _latex(call: CommandCall) -> Value | None:
    from grshell.printing.latex import values as latex

    session, subject = call.host, read_subject(call)
    options = read_options(call, ("file", "width", "output"))
    width = options["width"].integer() if "width" in options else latex.LINE_WIDTH
    if not _NARROWEST <= width <= _WIDEST:
        raise options["width"].error(f"from {_NARROWEST} to {_WIDEST:,}")
    if isinstance(subject, Argument):
        shown = _with_aliases(session, Result(subject.value))
        assert isinstance(shown, Result)
        text = latex.latex_text(shown.value, width)
    else:
        if missing := next((t for t in subject if t.name not in t.spacetime.store), None):
            raise GrshellError(missing.missing, missing.place)
        rows = []
        for event in events_for(session, subject):
            if isinstance(event, Components):
                whole = replace(event, options=replace(event.options, size_limit=sys.maxsize))
                rows += latex.event_rows(_with_aliases(session, whole), width) or []
        text = latex.environment("align*", rows)
    if "output" in options:
        options["output"].keyword(["string"])
        if "file" in options:
            raise GrshellError("give either file or output=string", options["file"].place)
        return text
    _deliver(call, text, options)
    return None


def _as_lists(session: Session, target: Target) -> Value:
    """Every component, with those that a symmetry gives."""
    tensor = watched(session, target)

    def block(index: tuple[int, ...]) -> Value:
        if len(index) == target.name.rank:
            return as_value(tensor.entry(index))
        return ListValue(tuple(block((*index, axis)) for axis in range(tensor.dimension)))

    return block(())


class _Exported(NamedTuple):
    subject: Argument
    # For stored objects: a sentence for a comment, and a name such as g_dn_dn if there is only one.
    remark: str = ""
    name: str = ""


def _read_exported(call: CommandCall) -> _Exported:
    subject = read_subject(call)
    if isinstance(subject, Argument):
        return _Exported(subject)
    first, values = subject[0], [_as_lists(call.host, target) for target in subject]
    remark = f"{', '.join(str(target.name) for target in subject)} of {first.spacetime.name}."
    if not all(kind.is_basis for kind in first.name.kinds):
        axes = ", ".join(axis.name for axis in first.axes(call.host))
        remark += f" Coordinate indices run over {axes}."
    value = ListValue(tuple(values)) if len(values) > 1 else values[0]
    name = "_".join([first.name.name, *(kind.value for kind in first.name.kinds)])
    role = f"a component of {first.name}"
    return _Exported(Argument(value, first.place, role), remark, name if len(values) == 1 else "")


@catalogue.declare(
    "mathematica(e [, name=name, file=name])",
    "Prints an expression, a list or a stored object in Mathematica's syntax.",
    "qload(schw): mathematica(g(dn,dn), name=metric); mathematica(diff(E(r,t),r));",
    prints="(* g(dn,dn) of schw. Coordinate indices run over r, theta, phi, t. *)\n"
    "metric = {{1/(1 - 2*m/r), 0, 0, 0},\n"
    " {0, r^2, 0, 0},\n"
    " {0, 0, r^2*Sin[theta]^2, 0},\n"
    " {0, 0, 0, 2*m/r - 1}};\n"
    "(* grE is E *)\n"
    "Derivative[1, 0][grE][r, t]",
)
def _mathematica(call: CommandCall) -> None:
    from grshell.printing.mathematica import mathematica_text

    subject, remark, _ = _read_exported(call)
    options = read_options(call, ("name", "file"))
    target = options["name"].text() if "name" in options else None
    with located(subject.place):
        text = mathematica_text(subject.value, target, remark)
    _deliver(call, text, options)


def _code_request(call: CommandCall) -> tuple[Request, dict[str, Argument]]:
    from grshell.printing.code.functions import Request
    from grshell.printing.code.names import check_function_name, is_function_name
    from grshell.printing.grids import as_grid

    subject, remark, name = _read_exported(call)
    options = read_options(call, ("name", "arguments", "complex", "file"))
    name = name if is_function_name(name) else "evaluate"
    if "name" in options:
        with located(options["name"].place):
            check_function_name(name := options["name"].text())
    with located(subject.place):
        grid = as_grid(subject.value)
    values = [replace(subject, value=entry).tree() for entry in grid.entries]
    order = options.get("arguments")
    if order and not isinstance(order.value, ListValue):
        raise order.error("a list")
    arguments = [item.tree() for item in order.items()] if order else None
    is_complex = "complex" in options and options["complex"].boolean()
    return Request(name, grid.shape, values, arguments, is_complex, remark), options


_CODE_OPTIONS = "e [, name=name, arguments=[...], complex=true, file=name]"


@catalogue.declare(
    f"ccode({_CODE_OPTIONS})",
    "Prints a C function for an expression, a list or a stored object. Its arguments are the "
    "names, unknown functions and derivatives in it.",
    "ccode((1-2*m/r)^2*diff(psi(r,t),r)/r^2, name=flux);",
    prints="...\n"
    "double flux(double m, double r, double psi_r)\n"
    "{\n"
    "    const double w0 = 1.0 - 2.0*m/r;\n"
    "    return w0*w0*psi_r/(r*r);\n"
    "}",
)
def _ccode(call: CommandCall) -> None:
    from grshell.printing.code.functions import c_function

    request, options = _code_request(call)
    _deliver(call, c_function(request), options)


@catalogue.declare(
    f"numpycode({_CODE_OPTIONS})",
    "As ccode, but prints a Python function of NumPy arrays.",
    "qload(schw): numpycode(g(dn,dn), arguments=[t, r, theta, m]);",
    prints="...\n"
    "def g_dn_dn(t, r, theta, m):\n"
    "...\n"
    "    w0 = 2.0*m/r\n"
    "...\n"
    "    result[3, 3] = w0 - 1.0\n"
    "    return result",
)
def _numpycode(call: CommandCall) -> None:
    from grshell.printing.code.functions import numpy_function

    request, options = _code_request(call)
    _deliver(call, numpy_function(request), options)


@catalogue.declare(
    "plot(e, x=a..b [, c..d, options])",
    "Draws an expression, or a list or set of them, in a new picture file or in file=name. "
    "It needs matplotlib.",
    'plot([(1-2/r)*6/r^2, (1-2/r)*(6/r^2-6/r^3)], r=2..20, title="Potentials");',
    prints="The picture is in plot1.png",
    least=1,
)
def _plot(call: CommandCall) -> None:
    from grshell.commands.export.plot import plot_curves

    plot_curves(call)


@catalogue.declare(
    "plot3d(e, x=a..b, y=c..d [, options])",
    "Draws an expression in two names as a surface, in a file as plot does.",
    "plot3d(sqrt(8*(sqrt(x^2+y^2)-2)), x=-8..8, y=-8..8, grid=[15,15]);",
    prints="The picture is in plot1.png",
    least=3,
)
def _plot3d(call: CommandCall) -> None:
    from grshell.commands.export.plot import plot_surface

    plot_surface(call)
