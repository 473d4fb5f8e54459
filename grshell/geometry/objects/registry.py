"""Where the predefined objects are declared and looked up."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Any

from grshell.errors import GrshellError
from grshell.geometry.contraction import IndexFormula
from grshell.geometry.definitions import Definition, Entries, EquationFormula, Formula, Inputs
from grshell.geometry.expressions import Expression, Reference, check_indices
from grshell.geometry.indices import ObjectName, Operand
from grshell.geometry.notation import declared_symmetry, symmetrised
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import Symmetry

# Raises if the object makes no sense in this spacetime.
Condition = Callable[[Inputs], object]


@dataclass(frozen=True)
class Context:
    spacetime: Spacetime
    symmetry_of: Callable[[ObjectName], Symmetry]


class Takes(Enum):
    """What an operator's operand is."""

    OBJECT = "T"
    SCALAR = "f"
    VECTOR = "v"
    NAME = "p"
    INTEGER = "n"
    # May be left out.
    SPACETIME = "other"


@dataclass(frozen=True)
class Operator:
    name: str
    takes: tuple[Takes, ...]
    # The ways to write it, each with its meaning.
    forms: dict[str, str]
    define: Callable[..., Iterable[Definition]]

    @property
    def inherits_indices(self) -> bool:
        return Takes.OBJECT in self.takes

    @property
    def usage(self) -> str:
        return " or ".join(self.forms)

    def check_count(self, count: int) -> None:
        if not len(self.takes) - (Takes.SPACETIME in self.takes) <= count <= len(self.takes):
            raise GrshellError(f"the form is {self.usage}")


class Role(Enum):
    """The part that a spacetime plays in a junction, which gives it objects of its own."""

    AMBIENT = "a spacetime that has a hypersurface"
    SURFACE = "a timelike or spacelike hypersurface"
    NULL_SURFACE = "a null hypersurface"
    JOINED = "a joined timelike or spacelike hypersurface"


def roles_of(spacetime: Spacetime) -> Iterator[Role]:
    if embedding := spacetime.embedding:
        if embedding.epsilon and spacetime.partner:
            yield Role.JOINED
        yield Role.SURFACE if embedding.epsilon else Role.NULL_SURFACE
    if spacetime.surface:
        yield Role.AMBIENT


@dataclass
class Registry:
    definitions: dict[ObjectName, Definition] = field(default_factory=dict)
    # For the names whose rank or symmetry depends on the spacetime.
    adapted: dict[str, Callable[[Spacetime], Definition]] = field(default_factory=dict)
    by_role: dict[Role, dict[ObjectName, Definition]] = field(default_factory=dict)
    operators: dict[str, Operator] = field(default_factory=dict)
    synonyms: dict[str, ObjectName] = field(default_factory=dict)
    # Other names that keep the indices as they are written, such as R2(dn,dn) for R(dn,dn).
    renamed: dict[tuple[str, int], str] = field(default_factory=dict)
    # Keyed by the way they are written, such as CM or nullt(up).
    groups: dict[str, tuple[ObjectName, ...]] = field(default_factory=dict)

    def add(self, *definitions: Definition, role: Role | None = None) -> None:
        table = self.by_role.setdefault(role, {}) if role else self.definitions
        table.update((definition.name, definition) for definition in definitions)

    def add_group(self, names: str, members: str) -> None:
        """Members are scalars or earlier groups."""
        found = [self.groups.get(member, (ObjectName(member),)) for member in members.split()]
        self.groups.update(dict.fromkeys(names.split(), sum(found, ())))

    def operator(
        self, name: str, takes: tuple[Takes, ...], forms: dict[str, str]
    ) -> Callable[[Callable[..., Iterable[Definition]]], Any]:
        """Declare a function from a context and the operands to the operator's definitions."""

        def register(define: Callable[..., Iterable[Definition]]) -> Any:
            self.operators[name] = Operator(name, takes, forms, define)
            return define

        return register

    def all_definitions(self) -> Iterator[tuple[Role | None, Definition]]:
        yield from ((None, definition) for definition in self.definitions.values())
        for role, table in self.by_role.items():
            yield from ((role, definition) for definition in table.values())

    def names(self) -> set[str]:
        groups = (name.partition("(")[0] for name in self.groups)
        defined = (definition.name.name for _, definition in self.all_definitions())
        renamed = (name for name, _ in self.renamed)
        return {*defined, *self.operators, *self.synonyms, *groups, *renamed}

    def of_family(self, name: ObjectName, spacetime: Spacetime | None) -> list[Definition]:
        if spacetime and name.name in self.adapted:
            return _matching([self.adapted[name.name](spacetime)], name)
        return _matching(self.definitions.values(), name)

    def of_surface(self, name: ObjectName, spacetime: Spacetime) -> list[Definition]:
        found = (_matching(self.by_role[role].values(), name) for role in roles_of(spacetime))
        return next(filter(None, found), [])

    def of_operator(self, name: ObjectName, context: Context) -> list[Definition]:
        return _matching(self.operators[name.name].define(context, *name.operands), name)

    def why_missing(self, name: ObjectName) -> str | None:
        roles = [
            role.value for role, each in self.all_definitions() if role and _matching([each], name)
        ]
        return f"{name} is defined only on {' or '.join(dict.fromkeys(roles))}" if roles else None


def _matching(definitions: Iterable[Definition], name: ObjectName) -> list[Definition]:
    return [
        each
        for each in definitions
        if each.name.name == name.name and each.name.family == name.family
    ]


PREDEFINED = Registry()


def index_formula(head: Reference, body: Expression) -> IndexFormula:
    body = symmetrised(body)
    check_indices(head.slots, body)
    return IndexFormula(tuple(slot.label for slot in head.slots), body)


def by_formula(
    head: Reference,
    title: str,
    meaning: str,
    body: Callable[[], Expression | tuple[Expression, Expression]],
    *conditions: Condition,
    symmetry: Symmetry | None = None,
) -> Definition:
    """An object in index notation. The body is built on first use, which keeps start-up quick."""

    def formula(inputs: Inputs) -> Entries:
        built = body()
        if isinstance(built, tuple):
            return EquationFormula(*(index_formula(head, side) for side in built))(inputs)
        return index_formula(head, built)(inputs)

    symmetry = symmetry or declared_symmetry(head)
    return Definition(head.object, title, meaning, symmetry, guarded(formula, *conditions))


def guarded(formula: Formula, *conditions: Condition) -> Formula:
    def run(inputs: Inputs) -> Entries:
        for condition in conditions:
            condition(inputs)
        return formula(inputs)

    return run


def addition(definition: Definition) -> Definition:
    return replace(definition, is_addition=True)


def with_operands(name: str, *operands: Operand) -> ObjectName:
    """An operator that has the indices of its last object."""
    last = [operand for operand in operands if isinstance(operand, ObjectName)][-1]
    return ObjectName(name, tuple(kind.plain for kind in last.kinds), operands)
