"""What a front end and the session that it drives say to one another."""

from __future__ import annotations

from collections.abc import Mapping
from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple, Protocol, TypeAlias

from grshell.errors import Source

# The status with which a worker leaves when Python finds that memory has run out.
OUT_OF_MEMORY = 75


class Appearance(NamedTuple):
    columns: int = 80
    quiet: bool = False
    coloured: bool = False
    ascii_only: bool = False
    with_latex: bool = False
    with_pictures: bool = False
    # There is someone to answer a question.
    may_ask: bool = True


class Run(NamedTuple):
    text: str
    name: str
    appearance: Appearance


class Load(NamedTuple):
    path: Path
    appearance: Appearance


class Answer(NamedTuple):
    text: str


class Save(NamedTuple):
    """To a checkpoint: it holds the state after this many statements."""

    folder: Path
    number: int


class Resume(NamedTuple):
    """To a checkpoint: it is the worker now."""


class Output(NamedTuple):
    text: str
    is_error: bool = False
    # Nothing is waiting to run after it, so it may be held back and paged.
    may_page: bool = False
    latex: str | None = None
    png: bytes | None = None


def rollback_notice(cause: str, statement: str) -> Output:
    kept = f"; the state is as it was before {statement}" if statement else ""
    return Output(f"{cause}{kept}\n", is_error=True)


class Working(NamedTuple):
    """A component that is being calculated; or, with no total, a statement that has begun."""

    what: str
    done: int = 0
    total: int = 0

    def __str__(self) -> str:
        return f"{self.what}, {self.done + 1} of {self.total}" if self.total else self.what


class Question(NamedTuple):
    text: str


class Finished(NamedTuple):
    """A statement that has run, and so may have changed the state even if it failed."""

    text: str
    succeeded: bool


class Checkpoint(NamedTuple):
    """Comes with a connection to a sleeping copy of the worker."""

    process: int
    after: Finished | None


class Signature(NamedTuple):
    usage: str
    summary: str


class Vocabulary(NamedTuple):
    """The names that a session knows, each with a few words about it."""

    functions: Mapping[str, Signature] = {}
    # As they are written: R(dn,dn), Ricci, Box[.
    objects: Mapping[str, str] = {}
    kinds: Mapping[str, str] = {}
    routines: Mapping[str, str] = {}
    names: Mapping[str, str] = {}
    options: Mapping[str, str] = {}
    topics: Mapping[str, str] = {}
    # With the coordinates of each.
    spacetimes: Mapping[str, tuple[str, ...]] = {}
    default: str = ""
    # The objects in the store of the default spacetime.
    stored: tuple[str, ...] = ()
    metric_folders: tuple[Path, ...] = ()
    folder: Path = Path()
    bundled_files: tuple[str, ...] = ()


class Outcome(Enum):
    DONE = auto()
    FAILED = auto()
    INTERRUPTED = auto()
    # The worker and its checkpoint have both gone, and the session is a new one.
    LOST = auto()
    QUIT = auto()


Request: TypeAlias = Run | Load
Report: TypeAlias = Output | Working | Vocabulary
Message: TypeAlias = (
    Request | Report | Answer | Save | Resume | Question | Checkpoint | Outcome | Source
)


class Viewer(Protocol):
    """Where a running entry is shown."""

    def show(self, output: Output) -> None: ...

    def show_progress(self, step: Working | None) -> None:
        """Called with each step, and now and then with None while nothing is heard."""

    def ask(self, question: str) -> str: ...


class Backend(Protocol):
    """A session, in this process or in a worker."""

    def vocabulary(self, wait: bool = False) -> Vocabulary:
        """Empty until the session has started, unless that is waited for."""

    def run(self, request: Request, viewer: Viewer) -> Outcome: ...

    def close(self) -> None: ...
