"""Reading stored values out: one component, all of them, or a report."""

from __future__ import annotations

from functools import partial
from itertools import product

from sympy import S, Symbol

from grshell.algebra.scalars import calculated
from grshell.commands.objects.alter import read_mapping
from grshell.errors import GrshellError
from grshell.events import Heading, Prose, Result, Text
from grshell.geometry.contraction import IndexFormula
from grshell.geometry.definitions import Definition
from grshell.geometry.indices import Kind, ObjectName
from grshell.geometry.notation import Named
from grshell.geometry.objects.newman_penrose import WEYL_SCALARS, petrov_tests, petrov_verdict
from grshell.geometry.symmetry import VECTOR
from grshell.geometry.tensor import on_scalars, signed
from grshell.language.arrays import array_of
from grshell.language.declarations import Catalogue
from grshell.printing.glyphs import printable
from grshell.printing.maple import maple_text
from grshell.session.arguments.keywords import as_keyword
from grshell.session.arguments.object_names import CONSTRAINTS, INFO
from grshell.session.arguments.targets import (
    CommandCall,
    Target,
    calculated_only,
    read_index,
    read_one_object,
)
from grshell.session.core.session import Session
from grshell.session.files import user_path, write_text
from grshell.session.objects.calculation import calculate
from grshell.session.objects.display import constraint_list
from grshell.session.objects.known_order import warn_of_verdict, with_known_order
from grshell.session.objects.staleness import warn_if_fragment_is_stale, warn_if_stale, watched
from grshell.values import Value, as_value, equation, set_of

catalogue: Catalogue[Session] = Catalogue("Reading stored values")


@catalogue.declare(
    "grcomponent(object [, [indices]])",
    "Returns one stored component. Indices are coordinates, or numbers from 1.",
    "qload(schw): grcomponent(g(dn,dn), [t,t]);",
    prints="2*m/r-1",
)
def _grcomponent(call: CommandCall) -> Value:
    session = call.host
    target, rest = read_one_object(call)
    if len(rest) > 1:
        raise GrshellError(f"one object is read at a time; the form is {call.builtin.usage}")
    spacetime, name = target.spacetime, target.name
    if name in (INFO, CONSTRAINTS):
        return spacetime.description if name == INFO else constraint_list(session, target)
    if name not in spacetime.store and not any(key[0] == name for key in spacetime.fragments):
        raise GrshellError(target.missing, target.place)
    index = read_index(session, target, rest[0] if rest else None)
    if name in spacetime.store:
        warn_if_stale(session, spacetime, name, target.place)
        entry = spacetime.store[name].entry(index)
    else:
        sign, index = session.library.symmetry(name, spacetime).canonical(index)
        if sign and (name, index) not in spacetime.fragments:
            raise GrshellError(target.missing, target.place)
        entry = S.Zero
        if sign:
            warn_if_fragment_is_stale(session, target, index)
            entry = signed(spacetime.fragments[name, index].entry, sign)
    entry = with_known_order(entry, spacetime, name)
    return as_value(on_scalars(entry, lambda value: session.refresh_scalar(value, call.place)))


def _only_object(call: CommandCall) -> Target:
    target, rest = read_one_object(call)
    if rest:
        raise GrshellError(f"the form is {call.builtin.usage}", rest[0].place)
    warn_if_stale(call.host, target.spacetime, target.name, target.place)
    return target


@catalogue.declare(
    "grarray(object)",
    "Returns all the components of a stored tensor, to be read as A[1,2].",
    "qload(schw): A := grarray(g(dn,dn)): A[2,2];",
    prints="r^2",
)
def _grarray(call: CommandCall) -> Value:
    target = _only_object(call)
    if not target.name.rank:
        raise GrshellError(f"{target.name} is a scalar; use grcomponent", target.place)
    tensor = target.current(call.host)
    indices = product(range(tensor.dimension), repeat=target.name.rank)
    return array_of(
        [tensor.dimension] * target.name.rank, {i: as_value(tensor.entry(i)) for i in indices}
    )


@catalogue.declare(
    "greqn2set(object)",
    "Returns the set of the independent equations of an object, without 0 = 0.",
    "spacetime(plane, coord=[x,y], ds=d[x]^2 + d[y]^2): grcalc(GeodesicEqn(up)): greqn2set(_);",
    prints="{diff(x(tau),tau,tau) = 0, diff(y(tau),tau,tau) = 0}",
)
def _greqn2set(call: CommandCall) -> Value:
    target = _only_object(call)
    tensor = target.current(call.host)
    if not tensor.is_equation:
        raise GrshellError(f"the components of {target.name} are not equations", target.place)
    return set_of(map(as_value, tensor.entries.values()))


@catalogue.declare(
    "grapply(objects, f, arguments [, file=name])",
    "Shows f of each non-zero component, as grmap would make it, or writes it to a file. It "
    "stores nothing.",
    "qload(schw): grcalc(RiemSq): grapply(RiemSq, subs, r=2*m, 'x');",
    prints="RiemSq\n3/4/m^4",
)
def _grapply(call: CommandCall) -> None:
    session, last = call.host, call.nodes[-1] if call.nodes else None
    file = None
    keyword = as_keyword(last) if last else None
    if keyword and keyword.key.text == "file":
        file = call.arguments_from([keyword.value], "the file")[0].text()
        call.nodes = call.nodes[:-1]
    targets, (function_name, function, _) = read_mapping(call)
    is_latex = function_name == "latex"
    lines = []
    for target in calculated_only(session, targets):
        for index, entry in watched(session, target).entries.items():
            label = printable(target.component_text(index)).replace("\n", " ")
            if is_latex:
                lines += [f"% {label}", session.text_of(partial(function, as_value(entry)))]
            elif file is not None:
                lines += [f"# {label}", f"{maple_text(function(as_value(entry)))};"]
            else:
                session.emit(Heading(label))
                session.emit(Result(function(as_value(entry))))
    if file is not None:
        write_text(session, user_path(file), "".join(f"{line}\n" for line in lines))
    elif lines:
        session.emit(Text("\n".join(lines)))


@catalogue.declare(
    "KillingCoords()",
    "Defines the coordinate vectors coord1(up), ..., and gives KillingTest of each.",
    "qload(kerr): KillingCoords();",
    prints="coord1(up), along r: not Killing\ncoord2(up), along theta: not Killing\n"
    "coord3(up), along phi: Killing\ncoord4(up), along t: Killing",
    least=0,
    most=0,
)
def _killing_coordinates(call: CommandCall) -> None:
    session, spacetime = call.host, call.host.default
    for number, coordinate in enumerate(spacetime.coordinates, 1):
        name = ObjectName(f"coord{number}", (Kind.UP,))
        formula = IndexFormula(("a",), Named("kdelta")(f"^a ${number}"))
        definition = Definition(
            name, "Coordinate vector", f"kdelta{{^a ${number}}}", VECTOR, formula
        )
        if session.library.own.setdefault(name.family, definition).formula != formula:
            raise GrshellError(f"{name} is already defined as something else; use grundef")
        test = Target(spacetime, ObjectName("KillingTest", operands=(name.name,)), call.place)
        calculate(session, [test])
        warn_of_verdict(spacetime, test.name)
        session.emit(Prose(f"{name}, along {coordinate.name}: {test.current(session).entry(())}"))


@catalogue.declare(
    "PetrovReport()",
    "After grcalc(Petrov): the quantities that were tested, and those that are not 0.",
    "qload(schw): nptetrad([t,r], 1): grcalc(Petrov): PetrovReport();",
    prints="Not type O\nZero: Psi0, Psi1, Psi3, Psi4\nPsi2 = -m/r^3\n...\nType D\n...",
    least=0,
    most=0,
)
def _petrov_report(call: CommandCall) -> None:
    session = call.host
    targets = [
        Target(session.default, n, call.place) for n in (ObjectName("Petrov"), *WEYL_SCALARS)
    ]
    _, *scalars = (watched(session, target) for target in targets)
    tests = list(petrov_tests([scalar[()] for scalar in scalars]))
    warn_of_verdict(session.default, ObjectName("Petrov"))
    for test in tests:
        zero = [name for name, value in test.quantities.items() if not value]
        session.emit(Heading(f"{'Type' if test.is_met else 'Not type'} {test.type}"))
        if zero:
            session.emit(Prose(f"Zero: {', '.join(zero)}"))
        for name, value in test.quantities.items():
            if value:
                session.emit(Result(equation(Symbol(name), calculated(value))))
    session.emit(Heading(f"Petrov type {petrov_verdict(tests[-1].type)}"))
