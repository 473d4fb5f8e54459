"""Metric files: run one as a program, then collect its keys. See docs/metric-files.md."""

from __future__ import annotations

import re
from itertools import product
from pathlib import Path

from sympy import Expr, S

from grshell.algebra.scalars import Scalar, as_element
from grshell.bundle import spacetimes_folder
from grshell.errors import GrshellError, Place
from grshell.events import Notice
from grshell.geometry.frames import set_basis
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS
from grshell.geometry.spacetime import MAX_DIMENSION, Region, Spacetime
from grshell.geometry.symmetry import Index
from grshell.language.declarations import Argument, located
from grshell.session.arguments.inequalities import read_facts
from grshell.session.arguments.metric_input import read_constraints, read_names, read_truncation
from grshell.session.core import likely_mistakes
from grshell.session.core.session import Session

_STEM = r"(?:Ndim|sig|complex|constraint|Info|perturb|region|(?:x|g|b|bd|eta)\d+)"
KEY = re.compile(f"{_STEM}_")
BASIS_KEYS = {"b": BASIS_VECTORS, "bd": BASIS_FORMS}


def load_metric_file(session: Session, name: str, path: Path, place: Place) -> Spacetime:
    """Whatever else the file assigns stays in the session, as GRTensor's users expect."""
    results = session.namespace.results
    _unassign(session, [key for key in session.namespace.values if KEY.fullmatch(key)])
    before = dict(session.assigned_at)
    is_bundled = path.resolve().parent == spacetimes_folder()
    with session.loading_metric(place, is_bundled):
        session.run_file(path, silent=True, parse_first=True)
        assigned = [n for n, at in session.assigned_at.items() if before.get(n) is not at]
        keys = _Keys(session, path, place, assigned)
        spacetime = keys.spacetime(name)
    _unassign(session, keys.names)
    session.namespace.results = results
    return spacetime


def _unassign(session: Session, names: list[str]) -> None:
    for name in names:
        del session.namespace.values[name]
        session.namespace.strangers_names.pop(name, None)


def assumed_signature(spacetime: Spacetime) -> int:
    return -2 if spacetime.has_null_tetrad else 2


def matrix_keys(prefix: str, dimension: int) -> dict[str, Index]:
    """From 11 dimensions a key can fit two places; it goes to the first in row order."""
    keys: dict[str, Index] = {}
    for a, b in product(range(dimension), repeat=2):
        if a <= b or prefix in BASIS_KEYS:
            keys.setdefault(f"{prefix}{a + 1}{b + 1}", (a, b))
    return keys


class _Keys:
    """The keys, such as Ndim_ and g11_, among the names that a metric file has assigned."""

    def __init__(self, session: Session, path: Path, place: Place, assigned: list[str]) -> None:
        self._session, self._path, self._place = session, path, place
        self._assigned = [name for name in assigned if name in session.namespace.values]
        # Very old files have no underscores. x1 is also a common coordinate, so only then.
        self._suffix = "" if "Ndim" in self._assigned and "Ndim_" not in self._assigned else "_"
        self.names = [name for name in self._assigned if re.fullmatch(_STEM + self._suffix, name)]
        # A file from before regions may use this name for something else.
        self.names = [name for name in self.names if name != "region"]
        self._unread = set(self.names)

    def _place_of(self, key: str) -> Place:
        return self._session.assigned_at.get(key, self._place)

    def _get(self, stem: str) -> Argument | None:
        key = stem + self._suffix
        if key not in self.names:
            return None
        self._unread.discard(key)
        with located(self._place_of(key)):
            return Argument(self._session.global_value(key, self._place), self._place_of(key), key)

    def _required(self, stem: str, meaning: str) -> Argument:
        argument = self._get(stem)
        if argument is None:
            raise GrshellError(f"{self._path} does not set {stem}{self._suffix}, {meaning}")
        return argument

    def _warn(self, text: str, key: str) -> None:
        self._session.emit(Notice(text, self._place_of(key)))

    def spacetime(self, name: str) -> Spacetime:
        size = self._required("Ndim", "the number of dimensions")
        if not 1 <= (dimension := size.integer()) <= MAX_DIMENSION:
            raise size.error(f"from 1 to {MAX_DIMENSION}")
        coordinates = [self._required(f"x{a + 1}", f"coordinate {a + 1}") for a in range(dimension)]
        with located(coordinates[-1].place):
            spacetime = Spacetime(name, tuple(coordinate.symbol() for coordinate in coordinates))
        self._read_matrices(spacetime)
        if signature := self._get("sig"):
            spacetime.set_signature(signature.integer())
        elif self._session.is_on("LLSC", self._place):
            spacetime.set_signature(assumed_signature(spacetime), is_assumed=True)
        if constraints := self._get("constraint"):
            spacetime.constraints = read_constraints(constraints)
        if names := self._get("complex"):
            spacetime.complex_names = read_names(names)
        if info := self._get("Info"):
            spacetime.description = info.text().strip()
        if perturbation := self._get("perturb"):
            spacetime.truncation = read_truncation(perturbation.items(), spacetime.coordinates)
        if region := self._get("region"):
            spacetime.region = Region(read_facts([region]))
        self._warn_of_what_is_ignored(dimension)
        return spacetime

    def _read_matrices(self, spacetime: Spacetime) -> None:
        axes = range(spacetime.dimension)
        metric, eta, *bases = (
            self._matrix(p, spacetime.dimension) for p in ("g", "eta", *BASIS_KEYS)
        )
        given = {
            name: [[entries.get((a, i), S.Zero) for i in axes] for a in axes]
            for name, entries in zip(BASIS_KEYS.values(), bases, strict=True)
            if entries
        }
        if not (metric or (eta and given)):
            if given:
                lacks = "no eta, such as eta11_"
            elif eta:
                lacks = "no basis, such as b11_ or bd11_"
            else:
                lacks = "no component of the metric, such as g11_"
            raise GrshellError(f"{self._path} sets {lacks}")
        if metric:
            spacetime.set_metric(metric)
        if eta and given:
            set_basis(spacetime, eta, given)
        elif eta or given:
            self._session.emit(
                Notice(f"{self._path} has half of a basis, which is ignored", self._place)
            )

    def _matrix(self, prefix: str, dimension: int) -> dict[Index, Scalar]:
        entries: dict[Index, Scalar] = {}
        for stem, index in matrix_keys(prefix, dimension).items():
            if argument := self._get(stem):
                tree: Expr = argument.tree()
                entries[index] = tree
                for warning in likely_mistakes.misspelt_functions(tree):
                    self._warn(f"in {argument.role}, {warning}", argument.role)
        if prefix not in BASIS_KEYS:
            # g and eta are symmetric, so a key below the diagonal can only repeat one above it.
            for a, b in product(range(dimension), repeat=2):
                if a > b and f"{prefix}{a + 1}{b + 1}{self._suffix}" in self._unread:
                    self._check_mirror(prefix, (a, b), entries)
        return entries

    def _check_mirror(self, prefix: str, index: Index, entries: dict[Index, Scalar]) -> None:
        a, b = index
        lower, upper = self._get(f"{prefix}{a + 1}{b + 1}"), f"{prefix}{b + 1}{a + 1}{self._suffix}"
        assert lower is not None
        if as_element(lower.scalar()) != as_element(entries.get((b, a), S.Zero)):
            reason = f"it differs from {upper}" if (b, a) in entries else f"{upper} is not set"
            self._warn(
                f"{lower.role} is ignored, as only the upper triangle is read, and {reason}",
                lower.role,
            )

    def _warn_of_what_is_ignored(self, dimension: int) -> None:
        for key in self.names:
            if key in self._unread and self._session.namespace.values[key] != S.Zero:
                self._warn(f"{key} is ignored: there are only {dimension} dimensions", key)
        spelt = {name.lower().rstrip("_"): name for name in self.names}
        for name in self._assigned:
            is_like_key = re.fullmatch(
                f"{_STEM}_+|(?:g|eta)\\d\\d|constraints_?", name, re.IGNORECASE
            )
            if is_like_key and name not in self.names and name.lower().rstrip("_") not in spelt:
                self._warn(
                    f"{name} is not a key, and is ignored; keys look like g11_ or constraint_",
                    name,
                )
