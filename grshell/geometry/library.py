"""The objects that a session knows: the predefined ones and the user's, in any arrangement."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

from grshell.errors import GrshellError
from grshell.geometry import arrangements
from grshell.geometry.definitions import Definition, Formula, GivenComponents
from grshell.geometry.hypersurfaces import SURFACE_VECTORS, require_field
from grshell.geometry.indices import Kind, ObjectName
from grshell.geometry.objects import PREDEFINED
from grshell.geometry.objects.registry import Context, guarded
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import Symmetry

Family = tuple[str, int]


@dataclass
class Library:
    own: dict[Family, Definition] = field(default_factory=dict)
    # The predefined objects that the user has taken away.
    removed: set[Family] = field(default_factory=set)

    def copy(self) -> Library:
        return Library(dict(self.own), set(self.removed))

    def names(self) -> set[str]:
        return {*(name for name, _ in self.own), *PREDEFINED.names()}

    def definitions(self, name: ObjectName, spacetime: Spacetime | None) -> list[Definition]:
        """The definitions of the tensor that `name` is an arrangement of."""
        context = spacetime and Context(spacetime, partial(self.symmetry, spacetime=spacetime))
        if name.operands:
            return PREDEFINED.of_operator(name, context) if context else []
        if spacetime and (special := PREDEFINED.of_surface(name, spacetime)):
            return special
        if name.family in self.own:
            return [self.own[name.family]]
        return [] if name.family in self.removed else PREDEFINED.of_family(name, spacetime)

    def definition(self, name: ObjectName, spacetime: Spacetime | None) -> Definition:
        """The definition of this very arrangement, or else of another of the same tensor."""
        found = self.definitions(name, spacetime)
        if not found:
            raise GrshellError(PREDEFINED.why_missing(name) or f"the object {name} is not defined")
        return next((each for each in found if each.name == name), found[0])

    def own_definition(self, name: ObjectName, spacetime: Spacetime) -> Definition | None:
        """The user's definition that is in force for an object, without its wording."""
        if name.operands or name.family not in self.own or PREDEFINED.of_surface(name, spacetime):
            return None
        return replace(self.own[name.family], title="", meaning="")

    def has_surface_index(self, name: ObjectName, spacetime: Spacetime) -> bool:
        """Whether its indices run over the coordinates of the surface, as those of Gxn do."""
        inner = next((each for each in name.operands if isinstance(each, ObjectName)), name)
        known = self.definitions(inner, spacetime)
        return bool(spacetime.surface) and any(each.has_surface_index for each in known)

    def symmetry(self, name: ObjectName, spacetime: Spacetime | None) -> Symmetry:
        if name.rank and name.kinds[-1].is_derivative:
            earlier = name.with_kinds(name.kinds[:-1])
            # Partial derivatives commute, and so do the first two covariant ones of a scalar.
            of_scalar = name.rank == 2 and all(kind.is_covariant for kind in name.kinds)
            commutes = name.kinds[-2:] == (Kind.PDN,) * 2 or of_scalar
            return self.symmetry(earlier, spacetime).extended(commutes).preserving(name.kinds)
        definition = self.definition(name, spacetime)
        if definition.name == name or definition.in_every_pattern:
            return definition.symmetry
        # A declared symmetry between unlike indices holds only for the components as defined.
        return definition.symmetry.preserving(
            list(zip(name.kinds, definition.name.kinds, strict=True))
        )

    def formula(
        self, name: ObjectName, spacetime: Spacetime, is_usable: Callable[[ObjectName], bool]
    ) -> Formula:
        """`is_usable` says which of the stored arrangements it may start from."""
        definition = self.definition(name, spacetime)
        if definition.has_surface_index and name != definition.name:
            raise GrshellError(f"{name} must be calculated on the surface {spacetime.surface}")
        if name.rank and name.kinds[-1].is_derivative:
            return self._derivative(name, spacetime)
        stored = [
            each
            for each in spacetime.store
            if each.is_arrangement_of(name) and each.rank == name.rank and is_usable(each)
        ]
        if definition.name == name or definition.in_every_pattern:
            # Components that were set in another arrangement are not asked for again.
            is_given = isinstance(definition.formula, GivenComponents)
            if definition.formula and not (is_given and stored):
                return definition.formula
            if not stored:
                raise GrshellError(
                    f"{spacetime.name} has no {name}, and there is no formula for it"
                )
        defined = [each.name for each in self.definitions(name, spacetime)]
        return self._moved(name, arrangements.nearest(name, stored, defined), spacetime)

    def _derivative(self, name: ObjectName, spacetime: Spacetime) -> Formula:
        """Any derivative index starts as a lower coordinate one."""
        source, last = name.with_kinds(name.kinds[:-1]), name.kinds[-1]
        if last.is_upper or last.is_basis:
            lowered = Kind.of(last.derivative, last.is_basis and last.is_upper, is_upper=False)
            return self._moved(name, name.with_kinds((*source.kinds, lowered)), spacetime)
        formula = arrangements.differentiated(source, last.is_covariant)
        if spacetime.surface and not source.operands and source.name in SURFACE_VECTORS:
            return guarded(formula, partial(require_field, source))
        return formula

    def _moved(self, name: ObjectName, source: ObjectName, spacetime: Spacetime) -> Formula:
        return arrangements.moved(name, source, partial(self.symmetry, spacetime=spacetime))
