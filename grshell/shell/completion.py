"""The words that fit where the cursor is, for the prompt and for a notebook."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from grshell.printing.keywords import KEYWORDS
from grshell.shell.context import Context, Wanted
from grshell.shell.messages import Vocabulary

_INFO = re.compile(r"""Info_\s*:=\s*(?:"([^"]*)"|`([^`]*)`)""")
_BYTES_SEARCHED = 1 << 16


class Candidate(NamedTuple):
    # What replaces the prefix.
    text: str
    meaning: str = ""


Words = Iterable[tuple[str, str]]


def candidates(context: Context, vocabulary: Vocabulary) -> list[Candidate]:
    """Those that begin with the prefix; failing that, those that do so in another case."""
    words: dict[str, str] = {}
    for wanted in context.wanted:
        for word, meaning in _SOURCES[wanted](context, vocabulary):
            words.setdefault(word, meaning)
    for fold in (str, str.lower):
        prefix = fold(context.prefix)
        found = [
            Candidate(word, meaning)
            for word, meaning in words.items()
            if fold(word).lstrip('"').startswith(prefix) and word.isprintable()
        ]
        if found:
            break
    return sorted(found, key=lambda each: each.text != context.prefix)


def _functions(vocabulary: Vocabulary) -> Words:
    return ((n, each.summary) for n, each in vocabulary.functions.items() if n.isidentifier())


def _names(context: Context, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    yield from vocabulary.names.items()
    yield from _coordinates(context, vocabulary)
    yield from _functions(vocabulary)
    yield from vocabulary.options.items()
    yield from ((keyword, "") for keyword in sorted(KEYWORDS))


def _coordinates(context: Context, vocabulary: Vocabulary) -> Words:
    names = vocabulary.spacetimes.get(context.spacetime, ())
    return ((name, f"coordinate {n} of {context.spacetime}") for n, name in enumerate(names, 1))


def _spacetimes(_: Context, vocabulary: Vocabulary) -> Words:
    return ((name, f"[{', '.join(axes)}]") for name, axes in vocabulary.spacetimes.items())


def _objects(_: Context, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    for name in reversed(vocabulary.stored):
        yield name, ", ".join(filter(None, [vocabulary.objects.get(name), "calculated"]))
    yield from vocabulary.objects.items()


def _routines(context: Context, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    yield from vocabulary.routines.items()
    if context.prefix:
        yield from _functions(vocabulary)
        yield from vocabulary.names.items()


def _topics(_: Context, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    yield from vocabulary.topics.items()
    yield from _functions(vocabulary)
    yield from ((re.split(r"[(\[]", form)[0], title) for form, title in vocabulary.objects.items())
    yield from vocabulary.options.items()


def _keywords(context: Context, vocabulary: Vocabulary) -> Words:
    return ((key, "") for key in re.findall(r"\w+=", vocabulary.functions[context.function].usage))


def _metric_files(context: Context, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    for folder in vocabulary.metric_folders:
        for entry in _listing(folder):
            name, suffix = entry.name[:-4], entry.name[-4:]
            if suffix.lower() == ".mpl" and name.lower().startswith(context.prefix.lower()):
                with suppress(OSError):
                    if entry.is_file():
                        word = name if context.quote or name.isidentifier() else f'"{name}"'
                        yield word, _description(entry.path, entry.stat().st_mtime)
    yield from _spacetimes(context, vocabulary)


@lru_cache(maxsize=1024)
def _description(path: str, _modified: float) -> str:
    with Path(path).open(encoding="utf-8", errors="replace") as stream:
        match = _INFO.search(stream.read(_BYTES_SEARCHED))
    return match[1] or match[2] or "" if match else ""


def _files(context: Context, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    """With the quotes that are missing. A folder's quote is left open."""
    folder, slash, start = context.prefix.rpartition("/")
    quote = context.quote or '"'
    opening = ("" if context.quote else quote) + folder + slash

    def quoted(name: str) -> str:
        return opening + name.replace("\\", "\\\\").replace(quote, quote * 2)

    home = os.path.expanduser(folder + slash)  # noqa: PTH111  (pathlib's raises for an unknown user)
    for entry in _listing(vocabulary.folder / home):
        if start.startswith(".") or not entry.name.startswith("."):
            yield quoted(entry.name) + ("/" if os.path.isdir(entry) else quote), ""  # noqa: PTH112
    if not slash and context.function in ("", "read"):
        yield from ((quoted(name) + quote, "bundled") for name in vocabulary.bundled_files)


def _listing(folder: Path) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(folder) as entries:
            return sorted(entries, key=lambda entry: entry.name.rpartition(".")[0] or entry.name)
    except (OSError, ValueError):
        return []


_SOURCES: dict[Wanted, Callable[[Context, Vocabulary], Words]] = {
    Wanted.NAME: _names,
    Wanted.METRIC_FILE: _metric_files,
    Wanted.SPACETIME: _spacetimes,
    Wanted.OBJECT: _objects,
    Wanted.INDEX_KIND: lambda _, vocabulary: vocabulary.kinds.items(),
    Wanted.COORDINATE: _coordinates,
    Wanted.ROUTINE: _routines,
    Wanted.FILE: _files,
    Wanted.TOPIC: _topics,
    Wanted.KEYWORD: _keywords,
}
