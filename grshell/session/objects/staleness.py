"""What is done about a stale object: a calculation renews it, and any other use warns."""

from __future__ import annotations

from grshell.errors import GrshellError, Place
from grshell.events import Notice
from grshell.geometry.indices import ObjectName
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Tensor
from grshell.session.arguments.targets import Target
from grshell.session.core.session import Session
from grshell.session.objects.changes import Change, ChangeFinder, Stored, remedy_if_made


def _causes(changes: list[Change]) -> list[Change]:
    return [each for each in changes if each.makes_stale]


def is_outdated(session: Session, target: Target, finder: ChangeFinder) -> bool:
    """Whether a calculation must make a stored object again."""
    if target.spacetime.record(target.name).is_kept:
        return False
    if any(each.is_curable for each in finder.changes_of(target.spacetime, target.name)):
        return True
    return _has_no_value(session, target)


def _has_no_value(session: Session, target: Target) -> bool:
    """A general result may divide by zero for a value at which the formula does not."""
    origin = target.spacetime.record(target.name).origin
    try:
        values = (value for _, value in origin.readings)
        if any(session.refresh_scalar(value, target.place) != value for value in values):
            target.current(session)
    except GrshellError:
        # At a point where it is singular, a new calculation would fare no better.
        coordinates = target.spacetime.coordinates
        return not any(x.name in session.namespace.values for x in coordinates)
    return False


def stale_causes(
    session: Session, spacetime: Spacetime, name: ObjectName, place: Place
) -> list[str]:
    """What has changed since an object was made, directly or not. The nearest come first."""
    changes = _causes(ChangeFinder(session, spacetime, place).changes_of(spacetime, name))
    return list(dict.fromkeys(each.subject for each in changes))


def warn_if_stale(session: Session, spacetime: Spacetime, name: ObjectName, place: Place) -> None:
    """Once for each statement and object."""
    if (spacetime.name, name) in session.warned_of:
        return
    changes = _causes(ChangeFinder(session, spacetime, place).changes_of(spacetime, name))
    if not changes:
        return
    if spacetime.record(name).is_kept:
        remedy = remedy_if_made(spacetime, name) or "it is kept because it was altered or entered"
    elif all(each.is_curable for each in changes):
        remedy = "grcalc calculates it again"
    elif made := [each.remedy for each in changes if each.remedy]:
        remedy = made[0]
    else:
        remedy = "it rests on an altered object, and grstore() shows what to clear"
    _warn(session, Target(spacetime, name, place), changes[0], remedy)


def warn_if_fragment_is_stale(session: Session, target: Target, index: Index) -> None:
    """The same for a single component from grcalc1."""
    spacetime, name = target.spacetime, target.name
    if (spacetime.name, name) in session.warned_of:
        return
    stored = Stored(spacetime, name, None, spacetime.fragments[name, index].record)
    changes = _causes(ChangeFinder(session, spacetime, target.place).changes_since(stored))
    if changes:
        _warn(session, target, changes[0], "grcalc1 calculates it again")


def _warn(session: Session, target: Target, change: Change, remedy: str) -> None:
    session.warned_of.add((target.spacetime.name, target.name))
    message = (
        f"{target.name} of {target.spacetime.name} is stale: it was calculated from an earlier "
        f"{change.subject}; {remedy}"
    )
    session.emit(Notice(message, target.place))


def watched(session: Session, target: Target) -> Tensor:
    """The object's current components, with a warning if it is stale."""
    warn_if_stale(session, target.spacetime, target.name, target.place)
    return target.current(session)
