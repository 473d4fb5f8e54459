"""Operators on any object: derivatives, and the parts of a perturbation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sympy import Expr, Symbol

from grshell.algebra import scalars
from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.basic import as_series, substitute
from grshell.algebra.operations.constraints import truncations
from grshell.algebra.scalars import Scalar, as_element, as_tree, calculated
from grshell.algebra.series import Series, Truncation
from grshell.algebra.trees.ordering import EPSILON
from grshell.errors import GrshellError
from grshell.geometry.arrangements import density_weight
from grshell.geometry.definitions import Definition, Entries, Inputs, in_field
from grshell.geometry.expressions import Expression, Reference, Slot
from grshell.geometry.indices import CONNECTION, INVERSE_METRIC, METRIC, Kind, ObjectName
from grshell.geometry.notation import Named
from grshell.geometry.objects.non_tensors import has_basis_index, is_coordinate_connection
from grshell.geometry.objects.registry import PREDEFINED, Context, Takes, by_formula, with_operands
from grshell.geometry.symmetry import VECTOR, Index, Symmetry
from grshell.geometry.vectors import total, vector_of
from grshell.geometry.views import NULL_VECTORS
from grshell.geometry.workspace import Component, N, Workspace

g, kdelta = Named("g"), Named("kdelta")
Definitions = Iterator[Definition]


def _labelled(name: ObjectName, *more: Slot) -> Reference:
    """An object with the labels i0, i1, ..., and further indices."""
    slots = [Slot(f"i{position}", kind) for position, kind in enumerate(name.kinds)]
    return Reference(name.name, (*slots, *more), name.operands)


def _tensor_symmetry(context: Context, tensor: ObjectName) -> Symmetry:
    """A symmetry declared between unlike indices does not survive a covariant operation."""
    return context.symmetry_of(tensor).preserving(tensor.kinds)


def _componentwise(context: Context, name: ObjectName, title: str, body: Expression) -> Definition:
    operand = [each for each in name.operands if isinstance(each, ObjectName)][-1]
    symmetry = _tensor_symmetry(context, operand)
    return by_formula(_labelled(name), title, "", lambda: body, symmetry=symmetry)


@PREDEFINED.operator("Box", (Takes.OBJECT,), {"Box[T]": "g^ab T_..;a;b"})
def _box(context: Context, tensor: ObjectName) -> Definitions:
    body = g("^a ^b") * _labelled(tensor, Slot("a", Kind.CDN), Slot("b", Kind.CDN))
    yield _componentwise(context, with_operands("Box", tensor), "Wave operator", body)


@PREDEFINED.operator(
    "LieD", (Takes.VECTOR, Takes.OBJECT), {"LieD[v,T]": "the Lie derivative of T along v"}
)
def _lie_derivative(context: Context, vector: str, tensor: ObjectName) -> Definitions:
    if tensor.kinds[-1:] == (Kind.PDN,) and not has_basis_index(tensor):
        # A Lie derivative commutes with a partial one.
        inner = with_operands("LieD", vector, tensor.with_kinds(tensor.kinds[:-1]))
        body: Expression = _labelled(inner, Slot(f"i{inner.rank}", Kind.PDN))
    else:
        body = _lie_terms_of_tensor(vector, tensor)
    if weight := density_weight(tensor):
        body += weight * _labelled(tensor) * Named(vector)("^c ,c")
    if is_coordinate_connection(tensor):
        body += _lie_term_of_connection(vector, tensor)
    yield _componentwise(context, with_operands("LieD", vector, tensor), "Lie derivative", body)


def _lie_term_of_connection(vector: str, connection: ObjectName) -> Expression:
    """v^c_,a,b for Chr_ab^c, with its indices moved as those of the connection are."""
    first, second, third = connection.kinds
    return (
        Named(vector)("^c ,a b")
        * (g("^i0 ^a") if first.is_upper else kdelta("i0 ^a"))
        * (g("^i1 ^b") if second.is_upper else kdelta("i1 ^b"))
        * (kdelta("^i2 c") if third.is_upper else g("i2 c"))
    )


def _lie_terms_of_tensor(vector: str, tensor: ObjectName) -> Expression:
    # Partial derivatives suffice for coordinate indices; basis indices need covariant ones.
    derivative = "c" if has_basis_index(tensor) else "p"
    whole = _labelled(tensor)
    body = Named(vector)("^c") * _labelled(tensor, Slot("c", Kind.of(derivative, False, False)))
    for position in tensor.tensor_slots:
        slot = whole.slots[position]
        slots = (*whole.slots[:position], replace(slot, label="c"), *whole.slots[position + 1 :])
        upper, lower = (slot.label, "c") if slot.kind.is_upper else ("c", slot.label)
        kinds = (
            Kind.of("", slot.kind.is_basis, True),
            Kind.of(derivative, slot.kind.is_basis, False),
        )
        gradient = Reference(vector, (Slot(upper, kinds[0]), Slot(lower, kinds[1])))
        body += (-1 if slot.kind.is_upper else 1) * replace(whole, slots=slots) * gradient
    return body


def _directional(name: str, vector: str, context: Context, tensor: ObjectName) -> Definitions:
    body = Named(vector)("^c") * _labelled(tensor, Slot("c", Kind.PDN))
    yield _componentwise(context, with_operands(name, tensor), "Directional derivative", body)


for _vector in NULL_VECTORS:
    _name = f"D{_vector[2:]}"
    _forms = {f"{_name}[T]": f"{_vector[2:]}^a d_a on each component"}
    PREDEFINED.operator(_name, (Takes.OBJECT,), _forms)(partial(_directional, _name, _vector))


def _gradient_squared(name: str, context: Context, tensor: ObjectName) -> Definitions:
    gradient = tensor.with_kinds((*tensor.kinds, Kind.CDN if name == "CDsq" else Kind.PDN))

    def formula(work: Workspace[N]) -> Component[N]:
        def component(index: Index) -> N | None:
            square = work.total()
            for (a, b), inverse in work[INVERSE_METRIC].items():
                if (first := work[gradient].get((*index, a))) is not None:
                    square.add_product(first * inverse, work[gradient].get((*index, b)))
            return square.result()

        return component

    # A square has no sign, so antisymmetry in the operand is not inherited.
    kept = frozenset(member for member in _tensor_symmetry(context, tensor).group if member[1] > 0)
    run = in_field(formula, gradient, INVERSE_METRIC)
    yield Definition(
        with_operands(name, tensor), "Square of the gradient", "", Symmetry(tensor.rank, kept), run
    )


PREDEFINED.operator("Dsq", (Takes.SCALAR,), {"Dsq[f]": "g^ab f_,a f_,b"})(
    partial(_gradient_squared, "Dsq")
)
PREDEFINED.operator("CDsq", (Takes.OBJECT,), {"CDsq[T]": "g^ab T_..;a T_..;b, for each component"})(
    partial(_gradient_squared, "CDsq")
)


@PREDEFINED.operator(
    "geodesic",
    (Takes.VECTOR, Takes.NAME),
    {"geodesic[v,p](up)": "v^a'' + Chr_bc^a v^b' v^c', with Chr at the position v(p)"},
)
def _geodesic(_: Context, vector: str, parameter: str) -> Definitions:
    """Each arrangement has its own formula, since an index is moved at the curve's position."""
    for kind in (Kind.UP, Kind.DN, Kind.BUP, Kind.BDN):
        name = ObjectName("geodesic", (kind,), (vector, parameter))
        formula = partial(_curve_acceleration, vector, Symbol(parameter), kind)
        yield Definition(name, "Geodesic acceleration", "", VECTOR, formula)


def _curve_acceleration(vector: str, parameter: Symbol, kind: Kind, inputs: Inputs) -> Entries:
    if inputs.truncation and parameter == inputs.truncation.parameter:
        raise GrshellError(f"a series in {parameter.name} cannot be differentiated by it")
    position = inputs.tensor(ObjectName(vector, (Kind.UP,)))
    velocity = [each.diff(inputs.variable(parameter)) for each in vector_of(position)]
    on_curve: dict[Expr, Expr] = {
        x: as_tree(position[a,]) for a, x in enumerate(inputs.spacetime.coordinates)
    }

    def at_position(value: Scalar) -> Element:
        return as_element(inputs.refresh(substitute(value, on_curve)))

    acceleration = [each.diff(parameter) for each in velocity]
    connection = inputs.tensor(CONNECTION)
    for (b, c, a), value in connection.components.items():
        # A symbol that the curve does not need may be singular on it, as on an axis.
        if velocity[b] and velocity[c]:
            count = 1 if b == c else 2
            acceleration[a] += at_position(value) * velocity[b] * velocity[c] * count
    if kind is Kind.UP:
        return lambda index: calculated(acceleration[index[0]])
    matrix = inputs.tensor(ObjectName("e", (kind, Kind.DN)) if kind.is_basis else METRIC)
    return lambda index: calculated(
        total(
            at_position(matrix[index[0], a]) * part for a, part in enumerate(acceleration) if part
        )
    )


@PREDEFINED.operator(
    "Order",
    (Takes.INTEGER, Takes.OBJECT),
    {"Order[n,T]": "the coefficient of the small parameter to the power n"},
)
def _order(context: Context, order: int, tensor: ObjectName) -> Definitions:
    spacetime = context.spacetime
    limits = [spacetime.truncation, *truncations(spacetime.constraints, spacetime.coordinates)]
    limit = next(filter(None, limits), Truncation(EPSILON, order))

    def part(value: Scalar) -> Scalar:
        form = value.form if isinstance(value, scalars.Calculated) else None
        if isinstance(form, Series) and form.truncation.parameter == limit.parameter:
            if order > form.truncation.order:
                raise GrshellError(f"{tensor} is known only to order {form.truncation.order}")
            return calculated(form.coefficients[order])
        return calculated(as_series(value, replace(limit, order=order)).coefficients[order])

    def formula(inputs: Inputs) -> Entries:
        if not 0 <= order <= limit.order:
            raise GrshellError(
                f"{spacetime.name} has the orders 0 to {limit.order} in {limit.parameter.name}"
            )
        if limit.parameter in spacetime.coordinates:
            raise GrshellError(f"{limit.parameter.name} is a coordinate; use grperturb first")
        inputs.variable(limit.parameter)
        return inputs.tensor(tensor).map_nonzero(part).entries.get

    yield Definition(
        with_operands("Order", order, tensor),
        f"Part of order {order}",
        "",
        context.symmetry_of(tensor),
        formula,
    )
