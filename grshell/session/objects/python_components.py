"""An object's components as Python values, for both the API and plugins."""

from __future__ import annotations

from itertools import product
from typing import Any

from grshell.geometry.symmetry import Index
from grshell.session.arguments.targets import Target
from grshell.session.core.session import Session
from grshell.session.objects.calculation import calculate
from grshell.session.objects.staleness import watched
from grshell.session.python_values import Conventions, to_python
from grshell.values import as_value


def python_components(
    session: Session, target: Target, conventions: Conventions, *, independent_only: bool
) -> dict[Index, Any]:
    """The components by their indices from 0. The object is calculated as by grcalc.

    `independent_only` leaves out the zeros and those that follow by symmetry. Otherwise all are
    given, with the last index running fastest.
    """
    calculate(session, [target])
    tensor = watched(session, target)
    if independent_only:
        entries = dict(tensor.entries)
    else:
        indices = product(range(tensor.dimension), repeat=target.name.rank)
        entries = {index: tensor.entry(index) for index in indices}
    return {
        index: to_python(as_value(entry), session, conventions) for index, entry in entries.items()
    }
