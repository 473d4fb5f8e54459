"""The signs in a spacetime's region, under the session's names and assumptions."""

from __future__ import annotations

from grshell.errors import Place
from grshell.geometry.regions.signs import Signs
from grshell.geometry.spacetime import Spacetime
from grshell.session.core.session import Session


def signs_in(session: Session, spacetime: Spacetime, place: Place) -> Signs:
    return session.signs(place, spacetime)
