"""Metric files: run one as a program, then collect its keys. See docs/metric-files.md."""

from __future__ import annotations

import re
from itertools import combinations_with_replacement
from pathlib import Path

from grshell.algebra.constraints import Constraint
from grshell.commands.session import Session
from grshell.errors import GrshellError, Place
from grshell.geometry.spacetime import MAX_DIMENSION, Spacetime
from grshell.language.declarations import Argument, located

_KEY = re.compile(r"(Ndim|sig|complex|constraint|Info|(x|g|b|bd|eta)\d+)_")


def load_metric_file(session: Session, name: str, path: Path, place: Place) -> Spacetime:
    """Whatever else the file assigns stays in the session, as GRTensor's users expect."""
    results, was_loading = session.namespace.results, session.is_loading_metric
    _unassign_keys(session)
    session.is_loading_metric = True
    try:
        session.run_file(path, silent=True, parse_first=True)
        spacetime = _Keys(session, path, place).spacetime(name)
    finally:
        session.is_loading_metric = was_loading
    _unassign_keys(session)
    session.namespace.results = results
    return spacetime


def _unassign_keys(session: Session) -> None:
    values = session.namespace.values
    for key in [key for key in values if _KEY.fullmatch(key)]:
        del values[key]


class _Keys:
    def __init__(self, session: Session, path: Path, place: Place) -> None:
        self._session, self._path, self._place = session, path, place

    def get(self, key: str) -> Argument | None:
        if key not in self._session.namespace.values:
            return None
        place = self._session.assigned_at.get(key, self._place)
        with located(place):
            return Argument(self._session.global_value(key, place), place, key)

    def required(self, key: str, meaning: str) -> Argument:
        argument = self.get(key)
        if argument is None:
            raise GrshellError(f"{self._path} does not set {key}, {meaning}")
        return argument

    def spacetime(self, name: str) -> Spacetime:
        size = self.required("Ndim_", "the number of dimensions")
        if not 1 <= (dimension := size.integer()) <= MAX_DIMENSION:
            raise size.error(f"from 1 to {MAX_DIMENSION}")
        axes = range(dimension)
        coordinates = [self.required(f"x{a + 1}_", f"coordinate {a + 1}") for a in axes]
        signature, constraints, info = map(self.get, ("sig_", "constraint_", "Info_"))
        assumed = 2 if self._session.is_on("LLSC", self._place) else None
        with located(coordinates[-1].place):
            spacetime = Spacetime(
                name,
                tuple(coordinate.symbol() for coordinate in coordinates),
                signature.integer() if signature else assumed,
                read_constraints(constraints) if constraints else (),
                info.text().strip() if info else "",
            )
        if any(re.fullmatch(r"eta\d+_", key) for key in self._session.namespace.values):
            raise GrshellError(f"{self._path} gives a basis; only metrics are available in grshell")
        entries = {
            (a, b): self.get(f"g{a + 1}{b + 1}_") for a, b in combinations_with_replacement(axes, 2)
        }
        if not any(entries.values()):
            raise GrshellError(f"{self._path} sets no component of the metric, such as g11_")
        spacetime.set_metric({index: entry.tree() for index, entry in entries.items() if entry})
        return spacetime


def read_constraints(argument: Argument) -> tuple[Constraint, ...]:
    sides = [item.sides() for item in argument.items()]
    return tuple(Constraint(left.tree(), right.tree()) for left, right in sides)
