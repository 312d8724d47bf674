"""Stored digests must keep matching, so the stored text of a record may never change."""

import json
import sys
import unicodedata

from hypothesis import example, given
from hypothesis import strategies as st

from catalog_assistant.records import content
from catalog_rules.core import ControlField, DataField, Record

LEADER = "00000nz  a2200000n  4500"
TEXT = st.text(st.sampled_from('ae]["\\ <\n\0\u0301\u0323\u0338é\u1100\u1161가\u212b'), max_size=30)


def holding(text):
    return Record(LEADER, (ControlField("001", text), DataField.of("670", "##", ("a", text))))


@given(TEXT)
@example("".join(chr(n) for n in range(sys.maxunicode + 1) if not 0xD800 <= n <= 0xDFFF))
@example("half \ud83d")
def test_a_record_is_packed_as_pythons_own_json_would_pack_it(text):
    marc = holding(text)
    assert content.pack(marc) == json.dumps(marc, ensure_ascii=False, separators=(",", ":"))
    assert content.unpack(content.pack(marc)) == marc


@given(TEXT)
def test_a_digest_is_that_of_the_whole_text_composed(text):
    packed = content.pack(marc := holding(text))
    whole = unicodedata.normalize("NFC", packed.removeprefix(f'["{LEADER}"'))
    assert content.digest(marc, packed) == content._hash(f"nz  n  {whole}")
