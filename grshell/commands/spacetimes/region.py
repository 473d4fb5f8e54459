"""grregion: showing and setting where a chart holds."""

from __future__ import annotations

from dataclasses import replace

from grshell.errors import GrshellError
from grshell.events import Prose
from grshell.geometry.regions.choices import possible_facts
from grshell.geometry.spacetime import Spacetime
from grshell.language.declarations import Catalogue
from grshell.language.syntax import Name
from grshell.printing.maple import maple_text
from grshell.session.arguments.inequalities import as_inequalities, read_facts
from grshell.session.arguments.targets import CommandCall
from grshell.session.core.session import Session
from grshell.values import Value

catalogue: Catalogue[Session] = Catalogue("Regions")


@catalogue.declare(
    "grregion([spacetime,] [inequalities])",
    "Gives the inequalities that say where the chart holds, or replaces them. They decide the "
    "signs of roots, LevC, normals and the signature. An empty list takes them away.",
    "qload(schw): grregion(m > 0, r > 0, r < 2*m): Im(sqrt(1 - 2*m/r));",
    prints="sqrt((2*m-r)/r)",
)
def _grregion(call: CommandCall) -> Value | None:
    session, nodes = call.host, list(call.nodes)
    if nodes and isinstance(nodes[0], Name) and nodes[0].text in session.spacetimes:
        spacetime = session.spacetimes[nodes[0].text]
        del nodes[0]
    else:
        spacetime = session.default
    if not nodes:
        facts = session.signs(call.place, spacetime).own_facts
        if not facts:
            message = f"{spacetime.name} has no region, so its factors are positive as written."
            session.emit(Prose(message))
        return as_inequalities(facts)
    region = replace(spacetime.region, facts=read_facts(call.arguments_from(nodes)))
    check_region(replace(spacetime, region=region))
    spacetime.region = region
    return None


def check_region(spacetime: Spacetime) -> None:
    """Refuses inequalities that no point obeys, since anything would follow from them."""
    facts = [fact for fact in spacetime.region.facts if not fact.expr.is_number]
    possible = possible_facts(facts, spacetime.complex_names)
    if clashing := [fact for fact in facts if fact not in possible]:
        text = maple_text(as_inequalities(clashing).items[0])
        raise GrshellError(f"found no point at which {text} holds with the rest of the region")
