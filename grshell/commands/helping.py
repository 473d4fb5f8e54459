"""?name: help from the declarations."""

from __future__ import annotations

from collections.abc import Iterator

from grshell.commands.objects import Call
from grshell.commands.options import OPTIONS, PREFIX
from grshell.commands.session import Session
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.events import Event, Heading, Prose, Text
from grshell.geometry.objects import PREDEFINED
from grshell.language.declarations import Catalogue
from grshell.language.syntax import Name

catalogue: Catalogue[Session] = Catalogue("Help")

_FIRST_STEPS = """\
    grlibrary();                      list the spacetimes
    qload(kerr);                      load one
    grcalcd(R(dn,dn), RiemSq);        calculate objects and show them
    grcomponent(g(dn,dn), [t,phi]);   take one component
    ?grcalc                           help on a command, function, object or option
    ?commands  ?functions  ?objects   lists of those"""


@catalogue.declare("help(name)", "Help on a name; also written `?name`.", "?grcalc", 0, 1)
def _help(call: Call) -> None:
    session = call.host
    first = call.nodes[0] if call.nodes else None
    topic = first.text if isinstance(first, Name) else call[0].text() if first else ""
    events = [
        *_overview(session, topic),
        *_builtin_entries(session, topic),
        *_object_entries(session, topic),
    ]
    if not events:
        topics = [
            *session.builtins,
            *session.library.names(),
            *(PREFIX + option for option in OPTIONS),
        ]
        raise GrshellError(f"there is no help on {topic}{did_you_mean(nearest(topic, topics))}")
    for event in events:
        session.emit(event)


def _overview(session: Session, topic: str) -> Iterator[Event]:
    # GRTensor's own pages are named grt_commands, grt_objects and so on.
    topic = topic.removeprefix("grt_")
    if topic in ("", "grtensor"):
        yield Heading("First steps")
        yield Text(_FIRST_STEPS)
    for family in session.catalogues if topic in ("commands", "functions") else ():
        if (
            family.builtins.keys() <= session.command_names
            if topic == "commands"
            else session.command_names.isdisjoint(family.builtins)
        ):
            yield Heading(family.heading)
            yield Prose(", ".join(family.builtins))
    if topic in ("objects", "basis", "invars"):
        yield Heading("Objects")
        yield Prose(
            ", ".join(dict.fromkeys(str(each.name) for _, each in PREDEFINED.all_definitions()))
        )
        yield Heading("Groups")
        yield Prose(", ".join(PREDEFINED.groups))
    if topic in ("objects", "operators"):
        yield Heading("Operators")
        yield Prose(
            ", ".join(form for each in PREDEFINED.operators.values() for form in each.forms)
        )


def _builtin_entries(session: Session, topic: str) -> Iterator[Event]:
    if builtin := session.builtins.get(topic):
        yield Heading(builtin.usage)
        yield Prose(builtin.summary)
        if builtin.example:
            yield Text(f"    {builtin.example}")
    if topic.startswith(PREFIX) and (option := OPTIONS.get(topic.removeprefix(PREFIX))):
        yield Prose(f"{topic}: {option.effect}")


def _object_entries(session: Session, topic: str) -> Iterator[Event]:
    family = PREDEFINED.synonyms[topic].family if topic in PREDEFINED.synonyms else None
    own = [(None, definition) for definition in session.library.own.values()]
    for role, definition in [*own, *PREDEFINED.all_definitions()]:
        if (
            topic in (definition.name.name, str(definition.name))
            or definition.name.family == family
        ):
            yield Heading(f"{definition.name}, on {role.value}" if role else str(definition.name))
            yield Prose(": ".join(filter(None, (definition.title, definition.meaning))))
    for form, meaning in (
        PREDEFINED.operators[topic].forms.items() if topic in PREDEFINED.operators else ()
    ):
        yield Heading(form)
        yield Prose(meaning)
    for name, members in PREDEFINED.groups.items():
        if topic in (name, name.partition("(")[0]):
            yield Heading(name)
            yield Prose(f"The group {', '.join(map(str, members))}")
