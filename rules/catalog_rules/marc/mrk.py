"""The .mrk text format of MARCMaker and MarcEdit: `=245  10$aTitle`, one field to a line."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from catalog_rules.core import ControlField, Record
from catalog_rules.marc import charsets, limits, marc8
from catalog_rules.marc.assembly import Assembly, Outcome, damaged, shown
from catalog_rules.marc.errors import DamagedRecord
from catalog_rules.marc.mnemonics import escape, unescape

_FIELD_LINE = re.compile(r"\s*=((?:\{\w{2,6}\}|[^{]){3})(?:  |\t| ?\Z|( ))(.*)", re.DOTALL)
_FROM_A_WEB_PAGE = re.compile(r"\s*=(\w{3}) ?\xa0")
_LEADER_LINE = re.compile(rb"\s*=(?:LDR|ldr)")
_BLANK = b" \t\x0c\x00\x1a"


def to_mrk(record: Record) -> str:
    """The record as lines of text, from which `from_mrk` gives back exactly the same record."""
    lines = [f"=LDR  {_coded(record.leader)}"]
    for field in record.fields:
        tag = escape(field.tag)
        if tag.upper() == "LDR":  # some systems keep a copy of the leader as a field
            tag = f"{{{ord(tag[0]):02X}}}{tag[1:]}"
        if isinstance(field, ControlField):
            lines.append(f"={tag}  {_coded(field.value)}")
        else:
            subfields = "".join(f"${escape(code + value)}" for code, value in field.subfields)
            lines.append(f"={tag}  {_coded(field.indicators)}{subfields}")
    return "\n".join(lines) + "\n"


def from_mrk(text: str) -> Record:
    """One record from its lines. Nothing is repaired: a fault raises `DamagedRecord`."""
    assembly = Assembly(strict=True)
    lines = re.split("\r\n|\r|\n", text.removeprefix("\ufeff"))
    return _assemble([(n, line) for n, line in enumerate(lines, 1) if line.strip()], assembly)


def write(record: Record) -> bytes:
    return f"{to_mrk(record)}\n".encode()


def read(chunks: Iterable[bytes]) -> Iterator[Outcome]:
    for block in _blocks(_lines(chunks)):
        if block.size > limits.RECORD_SIZE:
            yield damaged(f"Line {block.numbers[0]}", limits.RECORD_TOO_LARGE)
            continue
        raw = b"\n".join(block.lines) + b"\n"
        if len(block.lines) + raw.count(b"$") > limits.RECORD_PARTS:
            yield damaged(f"Line {block.numbers[0]}", limits.TOO_MANY_PARTS)
            continue
        assembly = Assembly()
        is_marc8 = bool(re.match(rb"\s*=...  .{9}[ \\]", raw))
        text = charsets.decode_record(raw, assembly, charsets.MARC8 if is_marc8 else charsets.UTF8)
        lines = list(zip(block.numbers, text.split("\n"), strict=False))
        if is_marc8:
            lines = [(number, _as_mnemonics(line)) for number, line in lines]
        try:
            _assemble(lines, assembly)
            yield assembly.outcome()
        except DamagedRecord as fault:
            yield Outcome(None, str(fault), (), raw)


def _as_mnemonics(line: str) -> str:
    """A MARC-8 line with its bare escapes and character references spelled the .mrk way."""
    line = line.replace("\x1b", "{esc}")
    return re.sub(r"&#x\w+;", lambda found: escape(marc8.resolve_references(found[0])), line)


def _coded(text: str) -> str:
    return escape(text).replace(" ", "\\")


def _uncoded(text: str) -> str:
    return unescape(text.replace("\\", " "))


def _assemble(lines: list[tuple[int, str]], assembly: Assembly) -> Record:
    first = number = lines[0][0] if lines else 1
    try:
        for number, line in _unwrapped(lines, assembly):  # noqa: B007
            _add_line(line, assembly)
        number = first
        return assembly.record()
    except DamagedRecord as cause:
        raise DamagedRecord(f"Line {number}: {cause}") from None


def _unwrapped(lines: list[tuple[int, str]], assembly: Assembly) -> list[tuple[int, str]]:
    """Lines with their continuations joined on. A line that only lost its `=` is not one."""
    fields: list[tuple[int, list[str]]] = []
    for number, line in lines:
        if assembly.strict or not fields or re.match(r"=|\s+=\w{3}|\d{3}  ..\$", line):
            fields.append((number, [line]))
        else:
            assembly.mend(f"Line {number} does not start a field", "it was joined to the one above")
            pieces = fields[-1][1]
            pieces[-1] = pieces[-1].rstrip(" ")
            pieces.append(line.lstrip())
    return [(number, " ".join(pieces)) for number, pieces in fields]


def _add_line(line: str, assembly: Assembly) -> None:
    if pasted := _FROM_A_WEB_PAGE.match(line):
        assembly.mend(
            f"Field {pasted[1]} has a no-break space after its tag",
            "those in its line were read as spaces",
        )
        line = line.replace("\xa0", " ")
    shape = _FIELD_LINE.fullmatch(line)
    if not shape:
        raise DamagedRecord(
            f"{shown(line)} is not a field. Write =, a tag of three characters, two spaces, and "
            "then the data, as in =245  10$aTitle."
        )
    tag, data = unescape(shape[1]), shape[3]
    if shape[2]:
        assembly.mend(
            f"Field {shown(tag)[1:-1]} has one space after its tag, not two", "it was read as two"
        )
    if shape[1].upper() == "LDR" or (tag == "000" and not assembly.leader and not assembly.fields):
        assembly.set_leader(_uncoded(data if len(data) <= 24 else data.rstrip(" \t")))
        return
    opening, *subfields = data.split("$")
    if tag.startswith("00") and len(_uncoded(opening)) != 2:
        assembly.add_control(tag, _uncoded(data))  # a dollar sign here is only a dollar sign
    else:
        assembly.add_delimited(tag, _uncoded(opening), [_subfield(s) for s in subfields])


def _subfield(text: str) -> tuple[str, str]:
    if not text.startswith("{"):
        return text[:1], unescape(text[1:])
    text = unescape(text)
    return text[:1], text[1:]


def _lines(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Lines under any convention for ending them. An oversized line is cut short."""
    rest = b""
    for chunk in chunks:
        # The last line may be unfinished, or have only the first half of its CRLF.
        *lines, rest = (rest + chunk).splitlines(keepends=True)
        yield from lines
        if len(rest) > limits.RECORD_SIZE:
            rest = rest[: limits.RECORD_SIZE] + rest[-2:]
    yield rest


class _Block:
    """The lines of one record."""

    def __init__(self) -> None:
        self.numbers: list[int] = []
        self.lines: list[bytes] = []
        self.size = 0

    def add(self, number: int, line: bytes) -> None:
        if self.size <= limits.RECORD_SIZE and len(self.lines) <= limits.RECORD_PARTS:
            self.numbers.append(number)
            self.lines.append(line)
            self.size += len(line) + 1

    def goes_on_after_blank(self, line: bytes) -> bool:
        """Whether a blank line was only spacing: all lines have one, or the tags keep rising."""
        if not line.startswith(b"=") or line.startswith(b"=000"):
            return False
        double_spaced = len(self.numbers) == 1 or self.numbers[1] > self.numbers[0] + 1
        return double_spaced or line[:4] >= min(self.lines[-1][:4], b"=246")


def _blocks(lines: Iterable[bytes]) -> Iterator[_Block]:
    block, after_blank = _Block(), False
    for number, ended in enumerate(lines, 1):
        line = ended.rstrip(b"\r\n").removeprefix(b"\xef\xbb\xbf")
        if not line.strip(_BLANK):
            after_blank = True
            continue
        if block.lines and (
            _LEADER_LINE.match(line) or (after_blank and not block.goes_on_after_blank(line))
        ):
            yield block
            block = _Block()
        block.add(number, line)
        after_blank = False
    if block.lines:
        yield block
