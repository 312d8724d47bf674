"""The notes of a record, each in its EAD element and in the record's order."""

from __future__ import annotations

from xml.etree.ElementTree import Element

from catalog_rules.core import DataField, Record
from catalog_rules.dcrmmss.ead.elements import add, clean
from catalog_rules.marc.isbd import field_text

_ELEMENTS = {
    **{"340": "phystech", "351": "arrangement", "505": "scopecontent", "506": "accessrestrict"},
    **{"510": "bibliography", "520": "scopecontent", "524": "prefercite", "530": "altformavail"},
    **{"535": "originalsloc", "538": "phystech", "540": "userestrict", "541": "acqinfo"},
    **{"544": "relatedmaterial", "545": "bioghist", "555": "otherfindaid", "561": "custodhist"},
    **{"563": "phystech", "581": "bibliography", "583": "processinfo", "584": "accruals"},
}
_HEADS = {
    **{"245": "Title in the original script", "246": "Other title", "240": "Uniform title"},
    **{"250": "Version", "505": "Contents", "510": "References", "563": "Binding"},
    "585": "Exhibitions",
}


def add_notes(unit: Element, record: Record) -> None:
    for field in record.data("240", "246", "250", "340", "351", "5", "880"):
        tag = field.stands_for
        is_note = tag[:1] == "5" or tag in _ELEMENTS or tag in _HEADS
        # The 546 itself is in langmaterial.
        if is_note and field.tag != "546" and (text := note_text(field)):
            is_separated = tag == "544" and field.indicators[:1] == "0"
            name = "separatedmaterial" if is_separated else _ELEMENTS.get(tag, "odd")
            add_note(unit, name, text, _HEADS.get(tag, ""), tag)


def add_note(unit: Element, name: str, text: str, head: str = "", tag: str = "") -> None:
    note = add(unit, name, encodinganalog=tag)
    if head:
        add(note, "head", head)
    add(note, "p", text)


def note_text(field: DataField) -> str:
    return clean(field_text(field))
