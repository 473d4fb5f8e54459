"""The predefined objects, each declared once. Signs are those of Misner, Thorne and Wheeler."""

from grshell.geometry.objects import (  # noqa: F401  (importing them declares their objects)
    additions,
    bases,
    congruences,
    curvature,
    invariants,
    junctions,
    newman_penrose,
    operators,
    surfaces,
)
from grshell.geometry.objects.registry import PREDEFINED

__all__ = ["PREDEFINED"]
