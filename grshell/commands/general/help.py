"""?name: help from the declarations."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from grshell.commands.general.help_examples import group_example, object_example, operator_example
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.events import Event, Heading, Prose, Text
from grshell.geometry.indices import Kind
from grshell.geometry.objects import PREDEFINED
from grshell.language.declarations import Catalogue, Example
from grshell.language.parser import outline
from grshell.language.syntax import Name
from grshell.printing.keywords import KEYWORDS
from grshell.printing.maple import maple_text
from grshell.session.arguments.object_names import CONSTRAINTS, INFO
from grshell.session.arguments.routines import MENU, ROUTINE_NAMES
from grshell.session.arguments.targets import CommandCall
from grshell.session.core.options import OPTIONS, PREFIX
from grshell.session.core.session import Session

catalogue: Catalogue[Session] = Catalogue("Help")

TOPICS = {
    "commands": "GRTensor's commands",
    "functions": "Maple's functions",
    "objects": "the tensors and scalars",
    "operators": "Box, LieD and the like",
    "kinds": "dn, up, cdn and other indices",
    "routines": "what gralter can apply",
    "options": "the grOption variables",
    "syntax": "statements, loops and procs",
    "keys": "the keys of the prompt",
}
_FIRST_STEPS = {
    "qload(schw);": "load one of grlibrary()",
    "grcalcd(Chr(dn,dn,up), RiemSq);": "calculate objects and show them",
    "f := grcomponent(g(dn,dn), [t,t]);": "take one component",
    "solve(f = 0, r);": "work on it as in Maple",
    'grdef("W{a b} := r*G{a b}"):': "define a tensor of your own",
    "read `friedmann.grs`;": "run a worked derivation",
}
_SYNTAX = {
    "a := (x + 1)^2/y;": "; shows the result, and : does not",
    "expand(%);": "% is the last result",
    "a := 'a':": "take a value away",
    "L := [1, 2, 3]: L[2];": "a list; {...} is a set",
    "square := x -> x^2:": "a function",
    "p := proc(n) local k; k := n!; k + 1 end:": "a procedure",
    "for i to 3 do square(i) od;": "also from, by, in and while",
    "if p(3) > 5 then yes else no fi;": "also elif, and, or and not",
}
_KEYS = {
    "Enter": "run the input, if it is complete",
    "Alt-Enter": "start a new line",
    "Tab": "complete; again for the next choice",
    "Right": "take the grey suggestion",
    "Up, Ctrl-R": "recall, or search, earlier input",
    "Ctrl-C": "stop a statement, and undo its work",
    "Ctrl-D, quit": "leave",
}
_KINDS = {
    "dn, up": "lower and upper coordinate indices",
    "bdn, bup": "indices of the basis",
    "pdn, pup, pbdn, pbup": "partial derivatives",
    "cdn, cup, cbdn, cbup": "covariant derivatives",
}
_DESCRIPTIONS = {
    INFO.name: "The description of the spacetime.",
    CONSTRAINTS.name: "The constraints of the spacetime, which the routines cons and consr apply.",
}
_DESCRIPTION_EXAMPLES = {
    INFO.name: Example(
        "qload(sphere2): grdisplay(Info);", "The round two-sphere of radius a, in polar angles."
    ),
    CONSTRAINTS.name: Example(
        "qload(lpschw): grdisplay(constraint);",
        "Constraints of lpschw\n[epsilon^2 = 0, epsilon^3 = 0, ... epsilon^10 = 0]",
    ),
}
_KINDS_EXAMPLE = Example(
    "qload(schw): grcalcd(RiemSq(pdn), RiemSq(pup));",
    "RiemSq(pdn)[r] = -288*m^2/r^7\nRiemSq(pup)[r] = -288*m^2*(r-2*m)/r^8",
)
_ROUTINES_EXAMPLE = Example(
    "qload(schw): gralter(g(dn,dn), factor): grcomponent(_, [r,r]);", "r/(r-2*m)"
)
# Words that are explained on a wider page.
_PAGE_OF = {
    **dict.fromkeys(KEYWORDS, "syntax"),
    **dict.fromkeys((kind.value for kind in Kind), "kinds"),
    **dict.fromkeys(ROUTINE_NAMES, "routines"),
}
_MOST_MENTIONS = 12
_LONGEST_EXAMPLE = 75


@catalogue.declare(
    "help(name)",
    "Help on a name, or else a list of the entries that mention the word; also written `?name`.",
    "?nops",
    prints="nops(e)\n...",
    least=0,
    most=1,
)
def _help(call: CommandCall) -> None:
    session = call.host
    if not call.nodes:
        topic = ""
    elif isinstance(call.nodes[0], Name):
        # The name itself is meant, even if it has a value.
        topic = call.nodes[0].text
    else:
        topic = call[0].text()
    bare = topic.partition("(")[0].partition("[")[0].strip(" `")
    events = _entries(session, topic)
    if not events and bare:
        events = _entries(session, bare)
    if not events and bare in _PAGE_OF:
        events = list(_overview(session, _PAGE_OF[bare]))
    if not events:
        events = list(_mentions(session, topic))
    if not events:
        raise GrshellError(f"there is no help on {topic}{_suggestion(session, topic)}")
    for event in events:
        session.emit(event)


def _entries(session: Session, topic: str) -> list[Event]:
    sections = (_overview, _builtin_entries, _object_entries)
    return [event for section in sections for event in section(session, topic)]


def _suggestion(session: Session, topic: str) -> str:
    options = (PREFIX + option for option in OPTIONS)
    names = [*session.builtins, *session.library.names(), *options, *TOPICS]
    return did_you_mean(nearest(topic, names))


def _columns(rows: dict[str, str], mark: str = "") -> Text:
    width = max(map(len, rows))
    return Text("\n".join(f"  {left:{width}}  {mark}{right}" for left, right in rows.items()))


def _example(example: Example) -> Text:
    """A long one has a line for each statement. The output is a comment, so all can be pasted."""
    statements, prints = example
    lines = [statements]
    if len(statements) > _LONGEST_EXAMPLE and "#" not in statements:
        with suppress(GrshellError):
            lines = [statements[span.start : span.end] for span in outline(statements)]
    lines += [f"# {line}".rstrip() for line in prints.splitlines()]
    return Text("\n".join(f"    {line}" for line in lines))


def _overview(session: Session, topic: str) -> Iterator[Event]:
    # GRTensor's own pages are named grt_commands, grt_objects and so on.
    topic = topic.removeprefix("grt_")
    if topic in ("", "grtensor"):
        yield Heading("First steps")
        yield _columns(_FIRST_STEPS, "# ")
        yield Heading("More help")
        yield Prose(
            "?grcalc or ?Weyl explains one name, with an example and, as a comment, its output in "
            "the one-line form of lprint. A word such as ?Kretschmann is "
            f"searched for. The lists are {', '.join(f'?{name}' for name in TOPICS)}."
        )
    if topic in ("commands", "functions"):
        for family in session.catalogues:
            is_commands = family.builtins.keys() <= session.command_names
            if family.builtins and is_commands == (topic == "commands"):
                yield Heading(family.heading)
                yield Prose(", ".join(family.builtins))
    if topic in ("objects", "basis", "invars"):
        yield from _object_lists()
    if topic in ("objects", "operators"):
        yield Heading("Operators")
        yield Prose(", ".join(f for each in PREDEFINED.operators.values() for f in each.forms))
    if topic == "syntax":
        yield from (Heading("The language"), _columns(_SYNTAX, "# "))
    elif topic == "keys":
        yield from (Heading("Keys"), _columns(_KEYS))
    elif topic == "kinds":
        yield from (Heading("Kinds of index"), _columns(_KINDS))
        yield _example(_KINDS_EXAMPLE)
    elif topic == "routines":
        yield Heading("Routines")
        yield Prose(f"gralter and grcalcalter take any procedure, or by number or name: {MENU}.")
        yield _example(_ROUTINES_EXAMPLE)
    elif topic == "options":
        yield Heading("Options")
        yield from map(_option, OPTIONS)


def _object_lists() -> Iterator[Event]:
    lists: dict[str, list[str]] = {}
    for role, definition in PREDEFINED.all_definitions():
        heading = f"Objects of {role.value}" if role else "Objects"
        lists.setdefault(heading, []).append(str(definition.name))
    for heading, names in {**lists, "Groups": list(PREDEFINED.groups)}.items():
        yield from (Heading(heading), Prose(", ".join(names)))


def _option(name: str) -> Prose:
    default = OPTIONS[name].default
    start = "unset" if default is None else maple_text(default)
    return Prose(f"{PREFIX}{name}: {OPTIONS[name].effect} (at first {start})")


def _builtin_entries(session: Session, topic: str) -> Iterator[Event]:
    if builtin := session.builtins.get(topic):
        yield Heading(builtin.usage)
        yield Prose(builtin.summary)
        if builtin.example:
            yield _example(builtin.worked_example)
    if topic.startswith(PREFIX) and topic.removeprefix(PREFIX) in OPTIONS:
        yield _option(topic.removeprefix(PREFIX))


def _object_entries(session: Session, topic: str) -> Iterator[Event]:
    families = [(new, rank) for (old, rank), new in PREDEFINED.renamed.items() if old == topic]
    if topic in PREDEFINED.synonyms:
        families.append(PREDEFINED.synonyms[topic].family)
    own = list(session.library.own.values())
    for role, definition in [*((None, each) for each in own), *PREDEFINED.all_definitions()]:
        name = definition.name
        if topic in (name.name, str(name)) or name.family in families:
            yield Heading(f"{name}, on {role.value}" if role else str(name))
            yield Prose(": ".join(filter(None, (definition.title, definition.meaning))))
            if any(definition is each for each in own):
                yield _example(Example(f"grcalcd({name});"))
            else:
                yield _example(object_example(name, role))
    if operator := PREDEFINED.operators.get(topic):
        for form, meaning in operator.forms.items():
            yield from (Heading(form), Prose(meaning), _example(operator_example(form)))
    for group, members in PREDEFINED.groups.items():
        if topic in (group, group.partition("(")[0]):
            yield Heading(group)
            yield Prose(f"The group {', '.join(map(str, members))}")
            yield _example(group_example(group))
    if topic in _DESCRIPTIONS:
        yield from (Heading(topic), Prose(_DESCRIPTIONS[topic]))
        yield _example(_DESCRIPTION_EXAMPLES[topic])


def _mentions(session: Session, words: str) -> Iterator[Event]:
    entries = {str(each.name): each.title for _, each in PREDEFINED.all_definitions()}
    entries |= {f: m for each in PREDEFINED.operators.values() for f, m in each.forms.items()}
    entries |= {builtin.usage: builtin.summary for builtin in session.builtins.values()}
    wanted = [f" {word}" for word in words.lower().split()]
    found = [
        f"{name}: {text}"
        for name, text in entries.items()
        if all(word in f" {name} {text}".lower() for word in wanted)
    ]
    if found:
        yield Heading(f"Entries that mention {words}")
        yield from map(Prose, found[:_MOST_MENTIONS])
    if len(found) > _MOST_MENTIONS:
        yield Prose(", ".join(each.partition(": ")[0] for each in found[_MOST_MENTIONS:]))
