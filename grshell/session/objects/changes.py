"""Whether all that a stored object came from still holds.

Values are compared, not histories: a precursor that was simplified, or cleared and calculated
again, has not changed, and nor has a name that has its old value back.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import sympy
from sympy import Expr

from grshell.algebra.operations.assumptions import Fact
from grshell.algebra.operations.constraints import Constraint, truncations
from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.trees.unknown_functions import as_call, names_in
from grshell.errors import GrshellError, Place
from grshell.geometry.calculator import Calculator
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, ETA, METRIC, ObjectName
from grshell.geometry.origins import Origin, parts_of_tensor
from grshell.geometry.regions.signs import Signs
from grshell.geometry.spacetime import Record, Spacetime, UsedValue
from grshell.geometry.surroundings import Surroundings
from grshell.geometry.tensor import Tensor
from grshell.geometry.views import VIEWS
from grshell.printing.maple import maple_text
from grshell.session.arguments.routines import current_constraints
from grshell.session.core.session import Session
from grshell.session.objects.assignments import Assignments, assignments_since, unknowns_in
from grshell.session.objects.comparison import Likeness, likeness
from grshell.session.objects.regions import signs_in


class Change(NamedTuple):
    # What has changed, such as "g(dn,dn)" or "value of m".
    subject: str
    # Calculating the object again would take it in. That fails if a kept object lies between.
    is_curable: bool = True
    # Otherwise the old value is true as far as is known, and a new one would only be safer.
    makes_stale: bool = True
    # What to do, if it went into a metric or a tetrad that a command made.
    remedy: str | None = None


@dataclass(frozen=True)
class Stored:
    """An object as it is stored, or as it was when another was calculated from it."""

    home: Spacetime
    name: ObjectName
    # None for a single component.
    tensor: Tensor | None
    record: Record


class _Lineage(NamedTuple):
    """What the objects between the one in question and a precursor of it have in common."""

    # The alterations that they have had. The same ones in the precursor are no change.
    edits: frozenset[str]
    # The hypersurface that they belong to. A later surface's normal is not theirs.
    surface: str | None


_BASIS = (BASIS_FORMS, BASIS_VECTORS, ETA)
# For a tensor, the last circumstances under which its formula was tried, and whether it agreed.
_TRIED: WeakKeyDictionary[Tensor, tuple[Hashable, bool]] = WeakKeyDictionary()


class ChangeFinder:
    """It remembers what it has found, so it serves one command, in which no name is assigned."""

    def __init__(self, session: Session, start: Spacetime, place: Place) -> None:
        """Objects of the spacetime `start` are named without it."""
        self._session, self._start, self._place = session, start, place
        self._present: dict[Expr, Expr] = {}
        # By the identity of the record. None while its precursors are being searched.
        self._found: dict[tuple[int, _Lineage], list[Change] | None] = {}
        # The objects that those findings rest on, stored or not.
        self._visited: set[tuple[str, ObjectName]] = set()
        self._has_met_circle = False
        # Each record is kept, so that no other can take its identity.
        self._records: list[Record] = []

    def changes_of(self, home: Spacetime, name: ObjectName) -> list[Change]:
        if name not in home.store:
            return []
        return self.changes_since(Stored(home, name, home.store[name], home.record(name)))

    def changes_since(self, stored: Stored) -> list[Change]:
        """All that has changed since the object was made, the nearest first."""
        self._visited.add((stored.home.name, stored.name))
        found = self._changes(stored, _Lineage(frozenset(), None))
        if self._has_met_circle:
            # Only the findings for the object at which the search began are complete.
            self._start_afresh()
        return found

    def note_calculated(self, home: Spacetime, name: ObjectName) -> None:
        if (home.name, name) in self._visited:
            self._start_afresh()

    def _start_afresh(self) -> None:
        self._found, self._visited, self._has_met_circle = {}, set(), False

    def _changes(self, stored: Stored, lineage: _Lineage) -> list[Change]:
        record = stored.record
        surface = stored.home.name if stored.home.embedding else lineage.surface
        lineage = _Lineage(lineage.edits.union(record.edits), surface)
        key = (id(record), lineage)
        if key in self._found:
            # Two arrangements may each have come from the other.
            self._has_met_circle |= self._found[key] is None
            return self._found[key] or []
        self._found[key] = None
        self._records.append(record)
        assigned = assignments_since(record.origin, stored.home.coordinates, self._now)
        found = list(self._in_origin(stored, assigned, lineage))
        for position, (where, name, version) in enumerate(record.precursors):
            if (home := self._session.spacetimes.get(where)) is None:
                continue
            self._visited.add((where, name))
            if record.used:
                changes = self._in_precursor(home, name, record.used[position], lineage)
                if changes != [Change(self._text(home, name))] or not self._is_same_metric(stored):
                    found += changes
            elif name in home.store and home.record(name).version != version:
                found.append(Change(self._text(home, name)))
        if not any(each.makes_stale for each in found):
            found += self._in_special_cases(stored, assigned.late)
        self._found[key] = found = list(dict.fromkeys(found))
        return found

    def _text(self, home: Spacetime, name: ObjectName) -> str:
        return str(name) if home is self._start else f"{name} of {home.name}"

    def _now(self, part: Expr) -> Expr:
        if part not in self._present:
            self._present[part] = as_tree(self._session.refresh_scalar(part, self._place))
        return self._present[part]

    def _in_precursor(
        self, home: Spacetime, name: ObjectName, used: UsedValue, lineage: _Lineage
    ) -> list[Change]:
        old = Stored(home, name, used.tensor, used.record)
        surface = used.record.origin.surface
        if name not in home.store or (surface and surface == lineage.surface != home.surface):
            # It is gone, but what it came from may still have changed.
            return self._changes(old, lineage)
        new = Stored(home, name, home.store[name], home.record(name))
        behind = self._changes(new, lineage)
        if new.record.is_kept:
            remedy = remedy_if_made(home, name)
            behind = [
                each._replace(is_curable=False, remedy=each.remedy or remedy) for each in behind
            ]
        alike = likeness(self._session, home, used.tensor, home.store[name], self._place)
        if alike is Likeness.EQUAL:
            return behind
        if alike is Likeness.EQUAL_BY_CONSTRAINTS:
            # What came from the whole value is better than what would come from one that is
            # truncated, or in which a coordinate is fixed.
            fixes_coordinate = any(each.left in home.coordinates for each in home.constraints)
            if fixes_coordinate or truncations(home.constraints, home.coordinates):
                return behind
            return [Change(self._text(home, name), makes_stale=False), *behind]
        if _is_explained(old.record, new.record, lineage, any(each.makes_stale for each in behind)):
            return self._changes(old, lineage)
        return [Change(self._text(home, name)), *behind]

    def _is_same_metric(self, stored: Stored) -> bool:
        """Another basis, such as a rotated one, may give the metric that the old one gave."""
        home = stored.home
        if stored.name != METRIC or not home.has_basis or stored.tensor is None:
            return False
        return self._formula_agrees(stored, stored.tensor, tuple(map(home.store.get, _BASIS)))

    def _in_origin(
        self, stored: Stored, assigned: Assignments, lineage: _Lineage
    ) -> Iterator[Change]:
        session, home, origin = self._session, stored.home, stored.record.origin
        for part in assigned.changed:
            yield Change(f"value of {maple_text(self._culprit(part))}")
        for part in assigned.varying:
            yield Change(f"meaning of {maple_text(part)}")
        library = session.library
        is_redefined = origin.definition != library.own_definition(stored.name, home)
        # An object that is merely undefined has no new value.
        if is_redefined and library.definitions(stored.name, home):
            yield Change(f"definition of {stored.name}")
        for number, name in origin.bindings:
            if session.bindings.get(number, name) != name:
                yield Change(f"binding of <{number}>")
        if origin.constraints and not self._still_hold(origin.constraints, home):
            yield Change("set of constraints")
        if origin.truncation and origin.truncation != home.truncation:
            yield Change("order of perturbation")
        if (
            origin.surface
            and home.surface
            and origin.surface not in (home.surface, lineage.surface)
        ):
            yield Change("hypersurface")
        if origin.is_uncertain:
            yield Change("store", makes_stale=False)

    def _culprit(self, part: Expr) -> Expr:
        """Name m, and not the sqrt(1 - 2*m/r) in which it was read, if it is the only candidate."""
        candidates = [x for x in unknowns_in(part) if x not in self._start.coordinates]
        return candidates[0] if len(candidates) == 1 else part

    def _still_hold(self, constraints: tuple[Constraint, ...], home: Spacetime) -> bool:
        """Further constraints leave a result true."""
        try:
            present = current_constraints(self._session, home, self._place)
            earlier = [Constraint(self._now(c.left), self._now(c.right)) for c in constraints]
        except GrshellError:
            return False
        return all(each in present for each in earlier)

    def _in_special_cases(self, stored: Stored, late: list[Expr]) -> list[Change]:
        """A sign or a verdict may or may not hold for new values. The formula is tried to see."""
        origin, tensor = stored.record.origin, stored.tensor
        if origin.is_uncertain and tensor:
            # The old store does not say whether these names had the same values at the time.
            assigned = tuple(each for each in origin.readings if each.value != each.part)
            if assigned and not self._formula_agrees(stored, tensor, assigned):
                return [Change(f"value of {maple_text(self._culprit(assigned[0].part))}")]
        if origin.is_entered or not (late or origin.premises):
            return []
        premises = self._new_premises(origin)
        if premises is None and not (late and self._may_be_special(stored, late)):
            return []
        change = Change(f"value of {maple_text(late[0])}" if late else "region or assumption")
        if tensor is None:
            return [change]
        circumstances = (tuple((each, self._now(each)) for each in late), premises)
        return [] if self._formula_agrees(stored, tensor, circumstances) else [change]

    def _new_premises(self, origin: Origin) -> tuple[Fact, ...] | None:
        """What is known of signs now, if that is not what the formula was told."""
        earlier: list[Fact] = []
        present: list[Fact] = []
        try:
            for where, facts in origin.premises:
                if home := self._session.spacetimes.get(where):
                    earlier += (replace(fact, expr=self._now(fact.expr)) for fact in facts)
                    present += signs_in(self._session, home, self._place).premises
        except GrshellError:
            return ()
        return None if set(earlier) == set(present) else tuple(present)

    def _may_be_special(self, stored: Stored, late: list[Expr]) -> bool:
        """Sums, products and derivatives hold for any values. Other steps need not."""
        origin, tensor = stored.record.origin, stored.tensor
        calls = [call for each in late if (call := as_call(each))]
        fixed = {c.function for c in calls if c.function in self._session.namespace.fixed_calls}
        names = frozenset[str]().union(*map(names_in, late)) - origin.variables
        if origin.premises:
            return True
        if tensor and any(isinstance(entry, str) for entry in tensor.entries.values()):
            return True
        if tensor and fixed:
            # f(r) := ... does not reach the f(R) that a formula has made of f(r).
            known = {call.arguments for call in calls}
            for part in parts_of_tensor(tensor):
                for call in filter(None, map(as_call, unknowns_in(part))):
                    if call.function in fixed and call.arguments not in known:
                        return True
        if origin.definition is None and not (origin.truncation or stored.home.embedding):
            return False
        # A function, a series or a restriction of x^n may be another for a particular n.
        powers = (power for _, value in origin.readings for power in value.atoms(sympy.Pow))
        return any(names & names_in(power.exp) for power in powers)

    def _formula_agrees(self, stored: Stored, tensor: Tensor, circumstances: Hashable) -> bool:
        if tensor not in _TRIED or _TRIED[tensor][0] != circumstances:
            _TRIED[tensor] = circumstances, self._try_formula(stored, tensor)
        return _TRIED[tensor][1]

    def _try_formula(self, stored: Stored, tensor: Tensor) -> bool:
        trial = _Trial(self._session, self._place)
        home = trial.copies[stored.home.name]
        home.forget(stored.name)
        try:
            Calculator(home, trial).calculate(stored.name)
        except GrshellError:
            return False
        alike = likeness(self._session, stored.home, tensor, home.store[stored.name], self._place)
        return alike is not Likeness.DIFFERENT


def remedy_if_made(home: Spacetime, name: ObjectName) -> str | None:
    """For a metric or a tetrad that a command such as grtransform or nptetrad made."""
    if name in VIEWS and home.has_basis:
        name = VIEWS[name][0]
    record = home.record(name)
    if name not in (METRIC, *_BASIS) or record.alterations or not record.origin.is_entered:
        return None
    if any(each.name == METRIC for each in record.precursors):
        return (
            f"the tetrad of {home.name} was built before that change and no longer fits the "
            "metric, so call nptetrad again"
        )
    return (
        f"{home.name} was made before that change and cannot follow it, so "
        f"grclear({home.name}, spacetime) and make it again"
    )


def _is_explained(old: Record, new: Record, lineage: _Lineage, is_new_stale: bool) -> bool:
    """Whether a precursor's old value is still the one to judge by, though it has another now."""
    if new.edits[: len(old.edits)] != old.edits:
        return False
    if further := new.edits[len(old.edits) :]:
        return lineage.edits.issuperset(further)
    if new.is_kept or old.origin.is_entered:
        return False
    # It was calculated again: after a change that both have had, or for a value since taken back.
    return bool(lineage.edits) or is_new_stale


class _Trial(Surroundings):
    """A calculation on copies of the spacetimes, which leaves the session as it is."""

    def __init__(self, session: Session, place: Place) -> None:
        super().__init__(session.library)
        self._session, self._place = session, place
        self.copies = {name: each.copy() for name, each in session.spacetimes.items()}

    def refresh(self, value: Scalar) -> Scalar:
        return self._session.refresh_scalar(value, self._place)

    def spacetime(self, name: str | int) -> Spacetime | None:
        if isinstance(name, int):
            name = self._session.bindings.get(name, "")
        return self.copies.get(name)

    def signs(self, spacetime: Spacetime) -> Signs:
        return signs_in(self._session, spacetime, self._place)
