import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog_rules.core import DataField
from catalog_rules.naco import comparison_key, normalize
from catalog_rules.naco.key import readable


@pytest.mark.parametrize(
    ("field", "key"),
    [
        ("100 1# $a O'Dwyer, Úna", "ODWYER, UNA"),
        ("100 1# $a O’Dwyer, Una.", "ODWYER, UNA"),
        ("100 1# $a Lee, John, Jr.", "LEE, JOHN JR"),
        ("100 0# $a Sappho, $e author. $4 aut $0 n1", "SAPPHO"),
        ("100 1# $a Lee, J.R. $q (John Ray), $d 1850-", "LEE, J R$qJOHN RAY$d1850"),
        ("100 1# $a Lee, John, $d -1850", "LEE, JOHN$d1850"),
        ("100 1# $a Lee, John, $d b. 1850", "LEE, JOHN$dB 1850"),
        ("400 1# $w nne $i Real name: $a Lee-Roe, C.", "LEE ROE, C"),
        ("100 0# $a Þóra Ægisdóttir", "THORA AEGISDOTTIR"),
        ("100 1# $a Łoś, Bjørn Œ. Đ. ð ı ℓ ß", "LOS, BJORN OE D D I L SS"),
        ("100 1# $a ʻAbd, Ilʹi︠a︡", "ABD, ILIA"),
        ("100 1# $a Толстой, Пётр", "ТОЛСТОИ, ПЕТР"),
        ("110 2# $a B&O [firm] #2 C++ £ @ ♭♯ © ° a_b/c", "B&O FIRM #2 C++ £ @ ♭♯ A B C"),
        ("110 2# $a H₂O² ٣", "H2O2 3"),
        ("110 1# $a Wales. $b Office, Main", "WALES$bOFFICE MAIN"),
        ("111 2# $a Synod. $e Committee, $j author.", "SYNOD$eCOMMITTEE"),
        ("130 #4 $a The Psalter", "PSALTER"),
        ("130 #4 $a \x98Le \x9cPsautier", "PSAUTIER"),
        ("110 2# $a ?!?", "?!?"),
    ],
)
def test_key(field, key):
    assert readable(comparison_key(DataField.parse(field))) == key


@pytest.mark.parametrize("field", ["130 4# $a The Psalter", "830 #4 $a The Psalter"])
def test_a_description_keeps_its_nonfiling_count_elsewhere(field):
    assert readable(comparison_key(DataField.parse(field), bibliographic=True)) == "PSALTER"


@given(st.text(st.characters(max_codepoint=127)), st.booleans())
def test_plain_text_is_normalized_as_it_would_be_with_a_diacritic(text, comma):
    plain, accented = (normalize(f"{e}{text}", keep_first_comma=comma) for e in "eé")
    assert plain == accented


@given(st.text(st.characters(codec="utf-8")))
def test_unicode_form_makes_no_difference_to_a_name(text):
    forms = [unicodedata.normalize(form, f"A {text}") for form in ("NFC", "NFD")]
    assert len({normalize(form, keep_first_comma=True) for form in forms}) == 1


@given(st.text(st.characters(max_codepoint=0x4FF)))
def test_a_key_is_its_own_key(text):
    key = normalize(f"A {text}", keep_first_comma=True)
    assert normalize(key, keep_first_comma=True) == key
