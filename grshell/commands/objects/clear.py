"""grclear."""

from __future__ import annotations

from dataclasses import replace

from grshell.events import Notice
from grshell.geometry.clearing import DESCRIPTIVE, forget_results
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, ETA, METRIC, ObjectName
from grshell.geometry.spacetime import Spacetime
from grshell.language.declarations import Catalogue, located
from grshell.language.syntax import Name
from grshell.session.arguments.targets import CommandCall, calculated_only, read_objects
from grshell.session.core.session import Session
from grshell.session.questions import abandonable, confirm

catalogue: Catalogue[Session] = Catalogue("Forgetting")

_EXTENTS = {
    "results": "the results of",
    "metric": "the metric and results of",
    "spacetime": "the spacetime",
}


@catalogue.declare(
    "grclear(objects)",
    "Forgets stored values. In place of objects, `results` is all that was calculated, `metric` "
    "that and the metric, and `spacetime` everything. These may follow a spacetime's name, and "
    "ask first unless 1 follows.",
    "qload(schw): grcalc(RiemSq): grmap(_, subs, m=1, 'x'): grclear(RiemSq): grcalcd(RiemSq);",
    prints="RiemSq = 48*m^2/r^6",
)
def _grclear(call: CommandCall) -> None:
    session = call.host
    words = [node.text if isinstance(node, Name) else "" for node in call.nodes]
    extent = next((word for word in words[:2] if word in _EXTENTS), None)
    if extent is None:
        _clear_objects(call)
        return
    position = words.index(extent)
    with located(call.nodes[0].place):
        spacetime = (
            session.spacetime(session.name_in(call.nodes[0])) if position else session.default
        )
    given = call.arguments_from(call.nodes[position + 1 :])
    what = f"{_EXTENTS[extent]} {spacetime.name}"
    with abandonable(session, call.place):
        with session.answering([each.value for each in given[-1:]]):
            if not confirm(session, f"Clear {what}?", call.place, default=True):
                return
        if extent == "results" or (extent == "metric" and spacetime.has_basis):
            forget_results(spacetime, keep_metric=extent == "results")
        else:
            _remove(session, spacetime.name)
        session.report_progress(f"Cleared {what}", call.place)


def _remove(session: Session, name: str) -> None:
    """Its surfaces must not take a later spacetime of the same name for their own."""
    session.remove_spacetime(name)
    for other in session.spacetimes.values():
        if other.embedding and other.embedding.ambient == name:
            other.embedding = replace(other.embedding, ambient=f"{name} (cleared)")


def _clear_objects(call: CommandCall) -> None:
    for target in list(calculated_only(call.host, read_objects(call)[0])):
        if _is_irreplaceable(target.name, target.spacetime):
            message = f"{target.name} cannot be calculated again, so it stays"
            call.host.emit(Notice(message, target.place))
            continue
        target.spacetime.forget(target.name)
        call.host.report_progress(f"Cleared {target.name} for {target.spacetime.name}", call.place)


def _is_irreplaceable(name: ObjectName, spacetime: Spacetime) -> bool:
    if name == METRIC:
        return not (spacetime.has_basis or spacetime.embedding)
    if name in (BASIS_FORMS, BASIS_VECTORS):
        return not {BASIS_FORMS, BASIS_VECTORS} <= spacetime.store.keys()
    return name in DESCRIPTIVE or name == ETA
