"""A MARC record, whole and in order.

The types are tuples, so they are immutable, hashable, and dump to JSON without conversion.
"""

from __future__ import annotations

import re
import unicodedata
from typing import Any, Literal, NamedTuple

Kind = Literal["authority", "bibliographic"]
DELETED_STATUSES = ("d", "s", "x")  # Leader/05


class Subfield(NamedTuple):
    code: str
    value: str


class ControlField(NamedTuple):
    tag: str
    value: str

    def __str__(self) -> str:
        return f"{self.tag} {self.value.replace(' ', '#')}"


class DataField(NamedTuple):
    tag: str
    indicators: str  # two characters; a blank is a space
    subfields: tuple[Subfield, ...]

    @classmethod
    def of(cls, tag: str, indicators: str, *subfields: tuple[str, str | None]) -> DataField:
        """Make a field, leaving out empty subfields. `#` stands for a blank indicator."""
        kept = tuple(Subfield(code, value) for code, value in subfields if value)
        return cls(tag, indicators.replace("#", " "), kept)

    @classmethod
    def parse(cls, line: str) -> DataField:
        """Read a field written as `100 1# $a Eliot, T. S.`"""
        shape = re.fullmatch(r"(\w{3}) (..)( \$\w .*)", line)
        if not shape:
            raise ValueError(f"{line!r} is not a field written like '100 1# $a Name'.")
        pieces = re.split(r" \$(\w) ", shape[3])[1:]
        return cls.of(shape[1], shape[2], *zip(pieces[::2], pieces[1::2], strict=True))

    def get(self, code: str) -> str:
        """The first subfield with this code, or an empty string."""
        for found, value in self.subfields:
            if found == code:
                return value
        return ""

    @property
    def stands_for(self) -> str:
        """Its tag; or for an 880, the tag of the field that it gives in another script."""
        return (self.tag == "880" and self.get("6")[:3]) or self.tag

    def values(self, codes: str) -> list[str]:
        """Every subfield whose code is among `codes`, in order."""
        return [value for code, value in self.subfields if code in codes]

    def __str__(self) -> str:
        subfields = "".join(f" ${code} {value}" for code, value in self.subfields)
        line = f"{self.tag} {self.indicators.replace(' ', '#')}{subfields}"
        return unicodedata.normalize("NFC", line)


Field = ControlField | DataField


class Record(NamedTuple):
    leader: str
    fields: tuple[Field, ...]

    @property
    def kind(self) -> Kind:
        return "authority" if self.leader[6:7] == "z" else "bibliographic"

    @property
    def is_deleted(self) -> bool:
        return self.leader[5:6] in DELETED_STATUSES

    @property
    def heading(self) -> DataField | None:
        """The first 1XX."""
        return self.first("1")

    def control(self, tag: str) -> str:
        """The value of the first control field with this tag, or an empty string."""
        for field in self.fields:
            if field.tag == tag and isinstance(field, ControlField):
                return field.value
        return ""

    def data(self, *tags: str) -> list[DataField]:
        """Data fields whose tag starts with one of `tags` (`"4"` is 4XX), or all of them."""
        wanted = tags or ("",)
        return [f for f in self.fields if f.tag.startswith(wanted) and isinstance(f, DataField)]

    def first(self, *tags: str) -> DataField | None:
        for field in self.fields:
            if field.tag.startswith(tags) and isinstance(field, DataField):
                return field
        return None

    def as_marc_in_json(self) -> dict[str, Any]:
        return {"leader": self.leader, "fields": [{f.tag: _content(f)} for f in self.fields]}


def _content(field: Field) -> str | dict[str, Any]:
    if isinstance(field, ControlField):
        return field.value
    return {
        "ind1": field.indicators[0],
        "ind2": field.indicators[1],
        "subfields": [{code: value} for code, value in field.subfields],
    }
