"""The predefined objects that are not tensors, and what may mislead when one is treated as one."""

from __future__ import annotations

from collections.abc import Iterator

from grshell.geometry.arrangements import density_weight
from grshell.geometry.indices import Kind, ObjectName

_FRAME_COEFFICIENTS = frozenset({("rot", 3), ("lambda", 3), ("str", 3)})
_ON_A_CURVE = ("geodesic", "GeodesicEqn")


def is_coordinate_connection(name: ObjectName) -> bool:
    return name.family == ("Chr", 3) and name.rank == 3 and not has_basis_index(name)


def has_basis_index(name: ObjectName) -> bool:
    return any(kind.is_basis for kind in name.kinds)


def _without_last(name: ObjectName) -> ObjectName:
    return name.with_kinds(name.kinds[:-1])


def _is_tensor(name: ObjectName) -> bool:
    """Densities count, as their derivatives allow for their weight."""
    if name.rank and name.kinds[-1].is_derivative:
        earlier = _without_last(name)
        if name.kinds[-1].is_covariant:
            return _is_tensor(earlier)
        return not earlier.rank and not density_weight(earlier)
    if name.family == ("kdelta", 2):
        return name.kinds[0].dual == name.kinds[1]
    if name.name == "LevCS":
        return bool(density_weight(name))
    is_listed = name.family in (("Chr", 3), ("x", 1), *_FRAME_COEFFICIENTS)
    return not is_listed and name.name not in _ON_A_CURVE


def _has_lie_derivative(name: ObjectName) -> bool:
    if name.kinds[-1:] == (Kind.PDN,) and not has_basis_index(name):
        return _has_lie_derivative(_without_last(name))
    return is_coordinate_connection(name) or _is_tensor(name)


def _treated_as_tensor(name: ObjectName, operation: str) -> str:
    return (
        f"{name} is not a tensor, but {operation} treats it as one, so the result depends on the "
        "coordinates or the basis; for derivatives of its components use pdn"
    )


def _treated_as_density(name: ObjectName) -> str:
    return (
        f"{name} is a density, and its covariant derivative allows for that; "
        "for the derivatives of its value use pdn, or a comma in grdef"
    )


def misleading_uses(name: ObjectName) -> Iterator[str]:
    """Warnings about an object as the user has named it, leaving aside its operands' own."""
    own = name.with_kinds(name.kinds[: name.family[1]])
    if warning := _misleading_arrangement(own):
        yield warning
    for position, kind in enumerate(name.kinds):
        earlier = name.with_kinds(name.kinds[:position])
        if kind.is_covariant and density_weight(earlier) and not earlier.rank:
            yield _treated_as_density(earlier)
        if kind.is_covariant and not _is_tensor(earlier):
            yield _treated_as_tensor(earlier, "the covariant derivative")
            break
    for operand in name.operands:
        if not isinstance(operand, ObjectName):
            continue
        if density_weight(operand) and not operand.rank and name.name in ("Box", "CDsq"):
            yield _treated_as_density(operand)
        if name.name == "LieD":
            is_sound = _has_lie_derivative(operand)
        else:
            is_sound = name.name not in ("Box", "CDsq") or _is_tensor(operand)
        if not is_sound:
            yield _treated_as_tensor(operand, name.name)


def _misleading_arrangement(name: ObjectName) -> str | None:
    if name.family == ("Chr", 3):
        first, second, third = name.kinds
        if has_basis_index(name):
            return (
                f"{name} only projects the coordinates' Christoffel symbols; "
                "the connection of the basis is rot"
            )
        if (first.is_upper or second.is_upper) and not third.is_upper:
            return (
                f"{name} is not the textbook's Gamma^a_bc, since Chr has its symmetric pair first; "
                "that is Chr(dn,dn,up), or Chr{b c ^a} in grdef"
            )
    if name.family == ("x", 1) and name.kinds != (Kind.UP,):
        return (
            f"{name} treats the coordinates x(up) as a vector, which they are only in Cartesian "
            "coordinates; the gradient of a coordinate such as t is kdelta{a ^$t}"
        )
    if name.family == ("GeodesicEqn", 1) and name.kinds != (Kind.UP,):
        return f"{name} moves its index with a metric that is not on the curve; use GeodesicEqn(up)"
    return None
