"""?name: help from the declarations."""

from __future__ import annotations

from collections.abc import Iterator

from grshell.commands.objects import Call
from grshell.commands.options import OPTIONS, PREFIX
from grshell.commands.session import Session
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.events import Event, Heading, Prose, Text
from grshell.geometry.library import DEFINITIONS, SYNONYMS
from grshell.language.declarations import Catalogue
from grshell.language.syntax import Name

catalogue: Catalogue[Session] = Catalogue("Help")

_FIRST_STEPS = """\
    qload(kerr);                      load a spacetime
    grcalcd(R(dn,dn), RiemSq);        calculate objects and show them
    grcomponent(g(dn,dn), [t,phi]);   take one component
    ?grcalc                           help on a command, function, object or option"""


@catalogue.declare("help(name)", "Help on a name; also written `?name`.", "?grcalc", 0, 1)
def _help(call: Call) -> None:
    session = call.host
    first = call.nodes[0] if call.nodes else None
    topic = first.text if isinstance(first, Name) else call[0].text() if first else ""
    events = [*(_overview(session) if topic in ("", "grtensor") else ()), *_entries(session, topic)]
    if not events:
        topics = [*session.builtins, *SYNONYMS, *(name.name for name in DEFINITIONS)]
        hint = did_you_mean(nearest(topic, [*topics, *(PREFIX + option for option in OPTIONS)]))
        raise GrshellError(f"there is no help on {topic}{hint}")
    for event in events:
        session.emit(event)


def _overview(session: Session) -> Iterator[Event]:
    yield Heading("First steps")
    yield Text(_FIRST_STEPS)
    for family in session.catalogues:
        yield Heading(family.heading)
        yield Prose(", ".join(family.builtins))
    yield Heading("Objects")
    yield Prose(", ".join(map(str, DEFINITIONS)))


def _entries(session: Session, topic: str) -> Iterator[Event]:
    if builtin := session.builtins.get(topic):
        yield Heading(builtin.usage)
        yield Prose(builtin.summary)
        if builtin.example:
            yield Text(f"    {builtin.example}")
    if topic.startswith(PREFIX) and (option := OPTIONS.get(topic.removeprefix(PREFIX))):
        yield Prose(f"{topic}: {option.effect}")
    family = SYNONYMS[topic].family if topic in SYNONYMS else None
    for name, definition in DEFINITIONS.items():
        if topic in (name.name, str(name)) or name.family == family:
            yield Heading(str(name))
            yield Prose(f"{definition.title}: {definition.meaning}")
