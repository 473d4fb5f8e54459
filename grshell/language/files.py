"""Reading text as people save it. This is the one place where bytes become a source."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from grshell.errors import GrshellError, Source, path_hint, reason_for

MAX_FILE_BYTES = 64 << 20
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_WORKBOOK = b"SQLite format 3\0"
_WORKSHEET_SUFFIXES = (".mw", ".mws")
_WORKSHEET = re.compile(r"\s*(\{VERSION \d|<\?xml|<Worksheet)")
_DOS_END_OF_FILE = "\x1a"
# The guess for bytes that are not UTF-8. Outside comments and quotes, the lexer refuses the
# accented letters in which code pages differ.
_CODE_PAGE = "cp1252"
# Python's "surrogateescape" holds such a byte as the character U+DC00 + byte.
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode(_CODE_PAGE, errors="replace") for byte in range(128, 256)
}
_COMMENT = re.compile(rb"#[^\r\n]*|\(\*.*?(?:\*\)|\Z)", re.DOTALL)


def read_source(path: Path) -> Source:
    try:
        with path.open("rb") as stream:
            return decode(stream.read(MAX_FILE_BYTES + 1), str(path))
    except (OSError, ValueError) as error:
        raise GrshellError(f"cannot read {path}: {reason_for(error)}{path_hint(path)}") from None


def decode(data: bytes, name: str) -> Source:
    if len(data) > MAX_FILE_BYTES:
        raise GrshellError(f"{name} is over the limit of {MAX_FILE_BYTES >> 20} MiB")
    if data.startswith(_WORKBOOK):
        raise GrshellError(f"{name} is a database or a Maple workbook; save a workbook as .mw")
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding in (None, "utf-8-sig") and _is_mainly_utf8(data):
            text = data.decode("utf-8-sig", errors="surrogateescape").translate(_STRAY_BYTES)
        elif encoding:
            raise GrshellError(f"{name} is damaged at byte {error.start}: not {encoding}") from None
        else:
            text = data.decode(_CODE_PAGE, errors="replace")
    if "\0" in text:
        raise GrshellError(f"{name} is not a text file")
    source = source_of(text, name)
    if name.lower().endswith(_WORKSHEET_SUFFIXES) or _WORKSHEET.match(text):
        # Imported late, so that a script does not wait for the XML parser.
        from grshell.language.worksheets import read_worksheet  # noqa: PLC0415

        return read_worksheet(source)
    return source


def source_of(text: str, name: str) -> Source:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return Source(name, text.removesuffix(_DOS_END_OF_FILE))


def _is_mainly_utf8(data: bytes) -> bool:
    """Comments have no say, as they are often pasted from elsewhere."""
    statements = _COMMENT.sub(b"", data.removeprefix(codecs.BOM_UTF8))
    valid = statements.decode("utf-8", errors="ignore")
    stray_bytes = len(statements) - len(valid.encode("utf-8"))
    wide_characters = len(valid) - len(valid.encode("ascii", errors="ignore"))
    return stray_bytes == 0 or stray_bytes < wide_characters


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 with no mark: nearly all of a program is ASCII, so every other byte is zero.
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        high_bytes, low_bytes = data[start::2], data[1 - start :: 2]
        if high_bytes.count(0) > len(data) / 4 > low_bytes.count(0):
            return encoding
    return None
