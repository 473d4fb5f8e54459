"""What running a statement yields. The prompt and a batch run each show these in their own way."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from grshell.errors import Place

# The parent of a batch run reports errors without loading SymPy.
if TYPE_CHECKING:
    from grshell.geometry.indices import ObjectName
    from grshell.geometry.symmetry import Index
    from grshell.geometry.tensor import Entry
    from grshell.values import Value


@dataclass(frozen=True)
class Result:
    """A value to be typeset."""

    value: Value


@dataclass(frozen=True)
class _Words:
    """An event that is only text."""

    text: str


class Text(_Words):
    """Output that is written exactly as it is."""


class Heading(_Words):
    """The title of what follows."""


class Prose(_Words):
    """Sentences, which may be wrapped."""


@dataclass(frozen=True)
class Picture(Prose):
    """The sentence says which file has the picture. A notebook also shows it."""

    png: Callable[[], bytes]


class Progress(_Words):
    """How a calculation is getting on; a quiet run drops it."""


@dataclass(frozen=True)
class Step:
    """A component is about to be calculated. These are frequent, so its name is made on demand."""

    describe: Callable[[], str]
    done: int
    count: int


@dataclass(frozen=True)
class Notice:
    """A warning: the statement goes on."""

    text: str
    place: Place | None = None


@dataclass(frozen=True)
class DisplayOptions:
    size_limit: int = 5000
    matrix_term_size: int = 100
    raised_labels: bool = True


@dataclass(frozen=True)
class Components:
    """The independent non-zero components of an object."""

    name: ObjectName
    title: str
    axis_names: Sequence[str]
    components: dict[Index, Entry]
    is_symmetric_matrix: bool
    options: DisplayOptions


@dataclass(frozen=True)
class LoadReport:
    """Part of what loading a spacetime shows; a quiet run drops it."""

    event: Event


Event: TypeAlias = (
    Result | Text | Heading | Prose | Progress | Step | Notice | Components | LoadReport
)
Listener: TypeAlias = Callable[[Event], None]
