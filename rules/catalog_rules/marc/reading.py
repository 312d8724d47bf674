"""Reading a file of MARC records in whichever format it turns out to have."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import BinaryIO, NamedTuple

from catalog_rules.core import Record
from catalog_rules.marc import iso2709, marc_json, marcxml, mrk
from catalog_rules.marc.assembly import Outcome, damaged
from catalog_rules.marc.errors import UnreadableFile
from catalog_rules.marc.unpacking import PastLimit, members

__all__ = ["Reading", "UnreadableFile", "read_records"]

Reader = Callable[[Iterable[bytes]], Iterator[Outcome]]

# The first sign that is found decides: those at the very start, then those after a preamble.
_SIGNS: list[tuple[bytes, Reader]] = [
    (rb"\A\s*<[?!\w]", marcxml.read),
    (rb'\A[\s\x1e]*(\[\s*[\[\]{]|\{\s*["}])', marc_json.read),
    (rb"\A\s*=(LDR|\d{3})(\s|\xc2?\xa0)", mrk.read),
    (rb"\d{9}\x1e|\A\s*\d{5}[ -~]{5}22\d{5}", iso2709.read),
    (rb"(?i)(\A|[\r\n])[ \t]*=LDR(\s|\xc2?\xa0)", mrk.read),
    (rb"[<:]leader>", marcxml.read),
    (rb'"leader"\s*:', marc_json.read),
]
_OTHER_FILES = {
    rb"%PDF": "The file is a PDF, not MARC.",
    rb"\xd0\xcf\x11\xe0": "The file is a spreadsheet or another office document, not MARC.",
    rb"\x1f\x8b|PK\x03\x04": "The file is an archive inside an archive; unpack it first.",
    rb"BZh\d|\xfd7zXZ|7z\xbc\xaf|Rar!|(?s:.{257})ustar": (
        "The file is an archive of a kind other than zip or gzip; unpack it first."
    ),
}


class Reading(NamedTuple):
    position: int  # from 1, counting unreadable records too
    record: Record | None
    problem: str  # the place and the cause, when there is no record
    repairs: tuple[str, ...]
    raw: bytes  # the bytes of an unreadable record


def read_records(stream: BinaryIO) -> Iterator[Reading]:
    """Every record in a seekable binary file, in order and in flat memory.

    `UnreadableFile` is raised while iterating: at the start for a file that is empty or is not
    MARC, and possibly later for one that unpacks past the limit.
    """
    for position, outcome in enumerate(_outcomes(stream), 1):
        yield Reading(position, *outcome)


def _outcomes(stream: BinaryIO) -> Iterator[Outcome]:
    found_marc = False
    unread: list[Outcome] = []  # held back, since the whole file may yet prove unreadable
    for name, chunks in members(stream):
        try:
            for outcome in _read_member(chunks):
                found_marc = True
                if name and outcome.problem:
                    outcome = outcome._replace(problem=f"{name}: {outcome.problem}")
                yield outcome
        except PastLimit:
            raise
        except UnreadableFile as cause:
            if not name and not found_marc:
                raise
            unread.append(damaged(name or "After the last record", cause))
    if not found_marc:
        raise UnreadableFile(unread[0].problem if unread else "The zip file is empty.")
    yield from unread


def _read_member(chunks: Iterator[bytes]) -> Iterator[Outcome]:
    head = next(chunks, b"")
    outcomes = _reader(head)(chain([head], chunks))
    if (first := next(outcomes, None)) is None:
        raise UnreadableFile("The file has no records.")
    return chain([first], outcomes)


def _reader(head: bytes) -> Reader:
    if not head.strip():
        raise UnreadableFile("The file is empty.")
    for magic, message in _OTHER_FILES.items():
        if re.match(magic, head):
            raise UnreadableFile(message)
    for sign, reader in _SIGNS:
        if re.search(sign, head):
            return reader
    raise UnreadableFile("The file is not MARC: not ISO 2709, MARCXML, MARC-in-JSON or .mrk.")
