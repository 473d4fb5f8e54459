"""The commands for harmonics and for projecting on them."""

from __future__ import annotations

import sympy
from sympy import Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.known_orders import to_order
from grshell.algebra.scalars import as_element, calculated
from grshell.algebra.to_element import to_element
from grshell.errors import GrshellError
from grshell.geometry.indices import Kind
from grshell.language.declarations import Argument, located
from grshell.perturbation.harmonics import PHI, THETA, harmonic, legendre
from grshell.perturbation.modes import Mode, Parity
from grshell.perturbation.projection import amplitude, mode_amplitudes
from grshell.session.arguments.targets import CommandCall, read_objects
from grshell.session.objects.calculation import renew
from grshell.session.objects.known_order import known_order
from grshell.session.objects.staleness import watched
from grshell.values import ListValue, SetValue, Value


def read_mode(argument: Argument) -> Mode:
    """l, [l, m] or [l, m, parity]."""
    parts = argument.items()
    if isinstance(argument.value, SetValue) or not 1 <= len(parts) <= 3:
        raise argument.error("a mode: l, [l,m] or [l,m,parity]")
    parity = Parity.EVEN
    if len(parts) == 3:
        word = parts.pop()
        if not isinstance(word.value, Symbol | str) or word.text() not in ("even", "odd"):
            raise Argument(word.value, word.place, "a parity").error("even or odd")
        parity = Parity(word.text())
    roles = ("a mode's l", "a mode's m")
    numbers = [
        Argument(p.value, p.place, role).integer() for p, role in zip(parts, roles, strict=False)
    ]
    with located(argument.place):
        return Mode(numbers[0], sum(numbers[1:]), parity)


def legendre_function(call: CommandCall) -> Value:
    degree, order = call[0].integer(), call[1].integer() if len(call) == 3 else 0
    mode, x = Mode(degree, order), call[-1].tree()
    cosine, sine = to_element(x), Element.constant(1)
    if order:
        is_angle = isinstance(x, sympy.cos)
        sine = to_element(sympy.sin(x.args[0]) if is_angle else sympy.sqrt(1 - x**2))
    return calculated(legendre(mode.degree, mode.order, cosine, sine))


def spherical_harmonic(call: CommandCall) -> Value:
    rank = call[1].integer() if len(call) == 2 else 0
    if rank not in range(3):
        raise call[1].error("0, 1 or 2")
    components = tuple(map(calculated, harmonic(read_mode(call[0]), rank)))
    return call.host.refresh(ListValue(components) if rank else components[0], call.place)


def harmonic_part(call: CommandCall) -> Value:
    _require_free_angles(call)
    components, is_list = call[0].items(), isinstance(call[0].value, ListValue)
    if isinstance(call[0].value, SetValue) or (is_list and len(components) not in (2, 3)):
        raise call[0].error("an expression, or a list of two or three components")
    elements = [as_element(component.scalar()) for component in components]
    return calculated(amplitude(elements, read_mode(call[1])))


def project_object(call: CommandCall) -> Value:
    (target, *others), rest = read_objects(call, limit=1)
    modes = call.arguments_from(rest, "argument 2")
    if others or len(modes) != 1:
        raise GrshellError(f"one object and one mode are needed; the form is {call.builtin.usage}")
    coordinates, name = target.spacetime.coordinates, target.name
    if not {THETA, PHI} <= set(coordinates):
        raise GrshellError(f"{target.spacetime.name} must have the coordinates theta and phi")
    if name not in target.spacetime.store:
        raise GrshellError(target.missing, target.place)
    _require_free_angles(call)
    renew(call.host, target.spacetime, [name], target.place)
    tensor = watched(call.host, target)
    is_lower_pair = name.kinds == (Kind.DN, Kind.DN)
    if not is_lower_pair or tensor.symmetry.canonical((1, 0)) != (1, (0, 1)):
        raise GrshellError(f"{name} is not a symmetric tensor with two lower indices", target.place)

    def component(a: Symbol, b: Symbol) -> Element:
        return as_element(tensor[coordinates.index(a), coordinates.index(b)])

    unprojected = sorted(set(coordinates) - {THETA, PHI}, key=lambda x: x.name)
    amplitudes = mode_amplitudes(component, unprojected, read_mode(modes[0]))
    values = [calculated(each) for each in amplitudes]
    if limit := known_order(target.spacetime, name):
        values = [to_order(value, limit, limit) for value in values]
    return ListValue(tuple(values))


def _require_free_angles(call: CommandCall) -> None:
    for angle in (THETA, PHI):
        if call.host.refresh(angle, call.place) != angle:
            name = angle.name
            raise GrshellError(
                f"cannot integrate over {name}, which has been given a value; "
                f"take it back with {name} := '{name}'"
            )
