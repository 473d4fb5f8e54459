"""The file around a store: one line with the version, the size and a checksum, then JSON."""

from __future__ import annotations

import hashlib
import json
import os
import re
import stat
from pathlib import Path
from typing import NamedTuple

from grshell.errors import GrshellError
from grshell.storage.data import Json, require

VERSION = 2
MAX_BYTES = 2 << 30
_MARK = b"grshell-store "
_VERSION = re.compile(re.escape(_MARK) + rb"([1-9][0-9]{0,8})\s")
_HEADER = re.compile(_VERSION.pattern + rb"([0-9]{1,20}) ([0-9a-f]{64})\r?\n")
_LONGEST_HEADER = 200
_MOST_DIGITS = 100


class Body(NamedTuple):
    version: int
    json: bytes


def sealed(document: Json) -> bytes:
    body = json.dumps(document, separators=(",", ":"), allow_nan=False).encode("ascii")
    require(len(body) <= MAX_BYTES, f"it would be over the limit of {MAX_BYTES >> 30} GiB")
    checksum = hashlib.sha256(body).hexdigest()
    return b"%s%d %d %s\n%s\n" % (_MARK, VERSION, len(body), checksum.encode(), body)


def read_body(path: Path) -> Body:
    """The JSON of a file, once its version, size and checksum are known to be right."""
    require(stat.S_ISREG(path.stat().st_mode), "it is not a file")
    with path.open("rb") as stream:
        line = stream.readline(_LONGEST_HEADER)
        require(line.startswith(_MARK), "it is not a store written by grsavestore")
        if (version := _VERSION.match(line)) and int(version[1]) > VERSION:
            raise GrshellError(
                f"it has format version {int(version[1])}, and this release reads up to "
                f"{VERSION}; a newer grshell opens it"
            )
        if (header := _HEADER.fullmatch(line)) is None:
            raise GrshellError("its first line is damaged")
        size, present = int(header[2]), os.fstat(stream.fileno()).st_size - len(line)
        require(size <= MAX_BYTES, f"it claims to be over the limit of {MAX_BYTES >> 30} GiB")
        require(size <= present, f"it is cut short: {present:,} of {size:,} bytes are there")
        body, rest = stream.read(size), stream.read(3)
    is_whole = hashlib.sha256(body).hexdigest() == header[3].decode()
    require(is_whole, "it is damaged: the checksum does not match")
    require(rest in (b"", b"\n", b"\r\n"), "it is damaged: something follows its end")
    return Body(int(header[1]), body)


def parsed(body: bytes) -> Json:
    return json.loads(body, parse_int=_short_integer)


def _short_integer(digits: str) -> int:
    require(len(digits) <= _MOST_DIGITS, f"a count has over {_MOST_DIGITS} digits")
    return int(digits)


def may_be_replaced(path: Path) -> bool:
    """Only a store or an empty file is: a slip of the name must not cost a script."""
    if not path.exists():
        return True
    if not path.is_file():
        return False
    with path.open("rb") as stream:
        return _MARK.startswith(stream.read(len(_MARK)))
