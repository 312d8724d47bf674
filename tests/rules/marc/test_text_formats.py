import html
import io
import json
import unicodedata

import pytest

from catalog_rules.marc.errors import DamagedRecord, UnreadableFile
from catalog_rules.marc.marc_json import from_marc_in_json
from catalog_rules.marc.mrk import from_mrk, to_mrk
from catalog_rules.marc.reading import read_records

LEADER = "00000ntm a2200000 a 4500"


def xml(id, prefix=""):
    return (
        f"<{prefix}record><{prefix}leader>{LEADER}</{prefix}leader>"
        f'<{prefix}controlfield tag="001">{id}</{prefix}controlfield></{prefix}record>'
    )


def as_json(id):
    return json.dumps({"leader": LEADER, "fields": [{"001": id}]})


def mrk(id):
    return f"=LDR  {LEADER}\n=001  {id}\n=500  \\\\$aNote\n"


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (xml("a", "m:"), ["a"]),
        (f"<c><!-- {xml('x')} -->{xml('<![CDATA[</record>]]>')}</c>", ["</record>"]),
        (
            "<OAI-PMH><record><header status='deleted'/></record>"
            f"<record><header/><metadata>{xml('a', 'marc:')}</metadata></record></OAI-PMH>",
            ["a"],
        ),
        (f"<z:r><z:record><z:recordData>{xml('a')}</z:recordData></z:record></z:r>", ["a"]),
        (f"<r><record><recordData>{html.escape(xml('a&amp;'))}</recordData></record></r>", ["a&"]),
        (f"<r><record><recordData><![CDATA[{xml('a')}]]></recordData></record></r>", ["a"]),
        (f"<c>{xml('a')}{xml('b & c')}{xml('d')}</c>", ["a", None, "d"]),
        (f"<c>{xml('a').removesuffix('</record>')}{xml('b')}</c>", [None, "b"]),
        (f"<c>{xml('a')}{xml('b').removeprefix('<record>')}</c>", ["a", None]),
        (f"<c><record/>{xml('a')}<record></record></c>", [None, "a", None]),
        (f"<c>{xml('<i>' * 99 + '</i>' * 99)}{xml('<i>a</i>b')}</c>", [None, "ab"]),
        (f"<c>{xml('a')}", ["a", None]),
        (f"<!DOCTYPE c><c>{xml('&who;')}{xml('a')}</c>", [None, "a"]),
        (as_json("a"), ["a"]),
        (f"```json\n// exported\n{as_json('a')}\n```\n", ["a"]),
        (f"{as_json('a')}\n{as_json('b')[:30]}\n{as_json('c')}\n", ["a", None, "c"]),
        (f"[{as_json('a')}, 7, {as_json('b')},]", ["a", None, "b"]),
        (f'{{"records": [{as_json("a")}, {as_json("b")}]}}', ["a", "b"]),
        (f'{{"count": 1, "results": [{{"record": {as_json("a")}}}]}}', ["a"]),
        (f'[{{"leader": {"[" * 9999}, {as_json("a")}]', [None, "a"]),
        (as_json("a").replace('"a"', '"a", "001": "b"') + as_json("c"), [None, "c"]),
        (f"[{as_json('a')},", ["a", None]),
        (as_json("a\ud800"), ["a\ufffd"]),
        (mrk("a") + mrk("b"), ["a", "b"]),
        (f"{mrk('a')}\n=001  b\n\n{mrk('c')}", ["a", None, "c"]),
        (mrk("a\n"), ["a"]),
        (mrk("a").replace("=LDR", "=000"), ["a"]),
        (mrk("a\n b"), ["a b"]),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "",
)
def test_each_record_is_accounted_for(ids, text, wanted):
    assert ids(text.encode()) == wanted


@pytest.mark.parametrize("padding", [0, 300_000])
def test_xml_entities_are_refused(read, padding):
    text = (
        f'<!DOCTYPE c [<!-- <leader> -->{" " * padding}<!ENTITY who "Ada">]><c>{xml("&who;")}</c>'
    )
    with pytest.raises(UnreadableFile, match="entities"):
        read(text.encode())


def test_xml_in_a_declared_code_page(ids):
    assert ids(f"<?xml version='1.0' encoding='ISO-8859-2'?>{xml('Łódź')}".encode("iso8859-2")) == [
        "Łódź"
    ]


def test_xml_faults_name_their_line(read, write, three):
    data = write(three, "xml")
    line = data[: data.index(b"Diary")].count(b"\n") + 1
    assert read(data.replace(b"Diary", b"\x14"))[1].problem.startswith(f"Line {line}: ")


@pytest.mark.parametrize(
    ("found", "wanted"),
    [
        ("00000nz a2200000n 4500", "00000nz  a2200000n  4500"),
        ("ntm a22      a 4500", "     ntm a22      a 4500"),
        (f"\n  {LEADER}\n", LEADER),
        (LEADER[:20], LEADER),
        (f"**{LEADER}**", None),
        ("unknown", None),
    ],
)
def test_a_leader_of_the_wrong_length_is_never_read_askew(read, found, wanted):
    [reading] = read(xml("a").replace(LEADER, found).encode())
    assert (reading.record and reading.record.leader) == wanted
    assert "not 24" in (reading.problem or reading.repairs[0])


def test_short_tags_and_missing_indicators_are_repaired(read):
    field = '<datafield tag="42"><subfield code="a">dc</subfield></datafield></record>'
    [reading] = read(xml("a").replace("</record>", field).encode())
    assert str(reading.record.fields[1]) == "042 ## $a dc"
    assert len(reading.repairs) == 2


@pytest.mark.parametrize(
    ("written", "text"),
    [
        ("Ren{acute}e {Lstrok}{acute}od{acute}z", "René Łódź"),
        ("Ren{eacute} Vi{dotb}{circ}et {acute}{aelig}", "René Việt ǽ"),
        ("{dollar}5 {lcub}x{rcub} a\\b{bsol}", "$5 {x} a\\b\\"),
        ("{U+0259}{C3} {illegible} {", "ə© {illegible} {"),
        ("{esc}(NmIR{esc}(B {uml}u", "Мир ü"),
    ],
)
def test_mnemonics(written, text):
    record = from_mrk(f"=LDR  {LEADER}\n=245  10$a{written}")
    assert unicodedata.normalize("NFC", record.first("245").get("a")) == text


def test_mrk_is_written_as_marcedit_writes_it(letter):
    assert to_mrk(letter("a b", "$5 {é}")) == (
        "=LDR  00000ntm\\a2200000\\a\\4500\n=001  a\\b\n=245  10$a{dollar}5 {lcub}é{rcub}\n"
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("245 10 $a Title", "is not a field"),
        ("=2455  10$aTitle", "is not a field"),
        ("=245  1$aTitle", "lacks an indicator"),
        ("=245  10Title", "outside any subfield"),
        ("=245  10$aTitle$", "nothing after it"),
        ("=245  10$aA{1E}", "U\\+001E"),
        (f"=LDR  {LEADER}", "two leaders"),
    ],
)
def test_the_editor_repairs_nothing(line, message):
    with pytest.raises(DamagedRecord, match=f"Line 5: .*{message}"):
        from_mrk(f"{mrk('a')}\n{line}\n=500  \\\\$aNote")


def test_marc_in_json_gives_back_the_record(three):
    assert [from_marc_in_json(record.as_marc_in_json()) for record in three] == three


@pytest.mark.parametrize(
    ("field", "message"),
    [
        ("001", "one key"),
        ({"001": "a", "003": "b"}, "one key"),
        ({"001": 1}, "must be a string"),
        ({"24": "a"}, "short tag"),
        ({"245": "a"}, "no indicators or subfields"),
        ({"245": {"ind1": "1", "subfields": []}}, "lacks an indicator"),
        ({"245": {"ind1": "\x14", "ind2": "0", "subfields": []}}, "U\\+0014"),
        ({"245": {"ind1": [], "ind2": "0", "subfields": []}}, "not a string"),
        ({"245": {"ind1": "1", "ind2": "0", "subfields": [{"a": None}]}}, "must be a string"),
        ({"245": {"ind1": "1", "ind2": "0", "subfields": [{"ab": "c"}]}}, "subfield code"),
        ({"245": {"ind1": "1", "ind2": "0", "subfields": [{"a": "\ud800"}]}}, "U\\+D800"),
    ],
)
def test_marc_in_json_names_the_faulty_field(field, message):
    with pytest.raises(DamagedRecord, match=rf"{message}.*fields\[1\]"):
        from_marc_in_json({"leader": LEADER, "fields": [{"001": "a"}, field]})


@pytest.mark.parametrize(
    "data", [None, [], {}, {"leader": LEADER}, {"leader": "00000ntm", "fields": [{"001": "a"}]}]
)
def test_marc_in_json_needs_a_leader_and_fields(data):
    with pytest.raises(DamagedRecord):
        from_marc_in_json(data)


@pytest.mark.parametrize("gap", ["\xa0\xa0", " \xa0", "\xa0 "])
def test_mrk_copied_from_a_web_page_is_read_and_reported(gap):
    text = f"=LDR  {LEADER}\n=245{gap}10$aA\xa0deed\n=500  \\\\$aMS\xa012\n"
    (reading,) = read_records(io.BytesIO(text.encode()))
    assert [str(field) for field in reading.record.fields] == [
        "245 10 $a A deed",
        "500 ## $a MS\xa012",
    ]
    assert ["no-break space" in repair for repair in reading.repairs] == [True]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_mrk_is_recognized_when_every_space_is_a_no_break_space(encoding):
    text = f"=LDR  {LEADER}\n=245  10$aA deed\n"
    (reading,) = read_records(io.BytesIO(text.replace(" ", "\xa0").encode(encoding)))
    assert reading.record == from_mrk(text)
