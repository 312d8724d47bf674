from hypothesis import example, given
from hypothesis import strategies as st

from catalog_assistant.records import words
from tests.making import description

TEXT = st.text(st.characters(max_codepoint=127) | st.sampled_from("é\u0301ß’Ж中ﬁ¶ "), max_size=80)


@given(TEXT)
@example("a" * 130)
@example("d'Arblay [sic]\x1f\tx\0y")
def test_the_quick_ways_find_the_words_that_a_query_would(text):
    slowly = words.words_in(f"é {text}")[1:]
    assert words.words_in(text) == slowly
    marc = description("500 ## $a x")
    marc = marc._replace(fields=(marc.fields[0]._replace(subfields=(("a", text),)),))
    assert set(slowly) <= set(words.indexed_words(marc, marc).split())


def test_a_word_that_stands_in_a_title_is_not_indexed_again_for_a_note():
    marc = description("245 10 $a Diary", "500 ## $a Diary, bound")
    found = words.indexed_words(marc, marc).split()
    assert sorted(w for w in found if w.endswith(("DIARY", "BOUND"))) == ["BOUND", "¢DIARY"]
