"""Keyword search, in each database's own full-text index."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from django.db.models import Q, QuerySet
from django.db.models.expressions import RawSQL

from catalog_assistant.records import words
from catalog_assistant.records.database import is_postgresql
from catalog_assistant.records.models import Record

MAX_QUERY_LENGTH = 500

Choice = Sequence[str]  # marked words, of which one must be there; one ending in * is a beginning


def terms(query: str) -> list[str]:
    """A query's words. One that was typed with `*` at its end keeps that."""
    found = []
    for typed in query.split():
        found += (own := words.words_in(typed))
        if own and typed.endswith("*"):
            found[-1] += "*"
    return found


def choices(query: str, marks: Iterable[str] = words.ANYWHERE) -> list[Choice]:
    return [[mark + term for mark in marks] for term in dict.fromkeys(terms(query))]


class Holders(RawSQL):
    """The ids of the records that meet every one of the choices, as the index gives them."""

    def __init__(self, wanted: Sequence[Choice], kind: str = "") -> None:
        self.wanted = wanted
        if is_postgresql():
            both, either, but_not, quote, beginning = " & ", " | ", " & !", "'", ":*"
            found = (
                "SELECT record_id AS id FROM records_keywords "
                "WHERE array_to_tsvector(string_to_array(words, ' ')) @@ %s::tsquery"
            )
        else:
            both, either, but_not, quote, beginning = " AND ", " OR ", " NOT ", '"', "*"
            found = "SELECT rowid AS id FROM records_fulltext WHERE records_fulltext MATCH %s"

        def quoted(word: str) -> str:
            return f"{quote}{word.rstrip('*')}{quote}{beginning * word.endswith('*')}"

        expression = both.join(f"({either.join(map(quoted, choice))})" for choice in wanted)
        if joint := {"bibliographic": both, "authority": but_not}.get(kind):
            expression = f"({expression}){joint}{quoted(words.KIND + words.DESCRIPTION)}"
        super().__init__(found, [expression])


def holding(wanted: Sequence[Choice]) -> Q:
    """The records that meet every one of the choices. For a page of them, see `paging`."""
    return Q(pk__in=Holders(wanted) if wanted else [])


def matching(records: QuerySet[Record], query: str) -> QuerySet[Record]:
    """Records that hold every word of the query. A word that ends in `*` is a beginning."""
    return records.filter(holding(choices(query)))


def collections(records: QuerySet[Record], query: str) -> QuerySet[Record]:
    wanted = choices(query[:MAX_QUERY_LENGTH])
    return records.filter(holding([[words.KIND + words.COLLECTION], *wanted]))
