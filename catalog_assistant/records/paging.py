"""The first few records of a search, without finding all the rest.

Asked for `id IN (the index's matches)`, a database lists every match first, and a common word has
millions. So the first records are read in order, which soon fills a page if the words are common
or the other filters are narrow. Only then is the index asked, for what are now known to be few.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from django.db import connection, transaction
from django.db.models import Model, OuterRef, QuerySet, Subquery
from django.db.models.expressions import RawSQL
from django.db.models.lookups import Exact, In

from catalog_assistant.records.database import is_postgresql
from catalog_assistant.records.keywords import Choice, Holders
from catalog_assistant.records.models import Keywords, Record

STRIDE = 400  # records read at first
MOST_READ = 4000  # if it would take more than these, the index is quicker

Row = TypeVar("Row", bound=Model)


def first(records: QuerySet[Record], count: int, *, newest: bool = False) -> QuerySet[Record]:
    """The records in the order of their ids; past the first `count`, any may be left out."""
    filtered, wanted = _apart(records.order_by("-pk" if newest else "pk"))
    if wanted:
        return filtered.filter(pk__in=_ids(filtered, wanted, count, count, newest=newest))
    walked, _ = _by_kind(filtered, newest)
    return filtered if walked is filtered else filtered.filter(pk__in=walked.values("pk")[:count])


def count_up_to(records: QuerySet[Record], most: int) -> int:
    filtered, wanted = _apart(records.order_by("-pk"))
    if wanted:
        return len(_ids(filtered, wanted, 0, most, newest=True))
    walked, kind = _by_kind(filtered, newest=True)
    return (walked if kind else walked.order_by()).values("pk")[:most].count()


def newest_and_count(records: QuerySet[Record], count: int, most: int) -> tuple[list[Record], int]:
    """`first` and `count_up_to` at once, so that nothing is searched twice."""
    filtered, wanted = _apart(records.order_by("-pk"))
    if wanted:
        ids = _ids(filtered, wanted, count, most, newest=True)
        return list(Record.objects.filter(pk__in=ids[:count]).order_by("-pk")), len(ids)
    page = list(first(records, count, newest=True)[:count])
    return page, len(page) if len(page) < count else count_up_to(records, most)


def _without(
    records: QuerySet[Record], is_taken: Callable[[Any], bool]
) -> tuple[QuerySet[Record], list[Any]]:
    """The query less some of the conditions that all its records meet, and what those ask for."""
    rest = records.all()
    where: Any = rest.query.where
    taken = [each.rhs for each in where.children if where.connector == "AND" and is_taken(each)]
    if taken:
        where.children = [each for each in where.children if not is_taken(each)]
    return rest, taken


def _apart(records: QuerySet[Record]) -> tuple[QuerySet[Record], list[Choice]]:
    rest, taken = _without(records, lambda c: isinstance(c, In) and isinstance(c.rhs, Holders))
    return rest, [choice for holders in taken for choice in holders.wanted]


def _by_kind(records: QuerySet[Record], newest: bool) -> tuple[QuerySet[Record], str]:
    """The same records, in words that make PostgreSQL use the index of kinds; and their one kind.

    It takes the kinds to be evenly mixed, and would pass a million headings to reach the first
    description. It cannot, if the kind is a range and a part of the order.
    """
    kind = Record._meta.get_field("kind").cached_col
    rest, kinds = _without(records, lambda c: isinstance(c, Exact) and c.lhs == kind)
    if len(kinds) != 1 or not isinstance(kinds[0], str):
        return records, ""
    if not is_postgresql():
        return records, kinds[0]
    order = ("-kind", "-pk") if newest else ("kind", "pk")
    return rest.filter(kind__range=kinds * 2).order_by(*order), kinds[0]


def _ids(
    records: QuerySet[Record], wanted: list[Choice], in_order: int, most: int, *, newest: bool
) -> list[int]:
    """The ids of up to `most` matches. The first `in_order` of them are the first of all."""
    records, kind = _by_kind(records, newest)
    words = Subquery(Keywords.objects.filter(record=OuterRef("pk")).values("words"))
    holds_them = _test_for(wanted)
    found: list[int] = []
    read, rest = 0, records
    while True:
        goal, limit = (in_order, MOST_READ) if len(found) < in_order else (most, _most_counted())
        if len(found) * limit < read * goal:
            break
        # As many as should hold the rest, going by those that have been read.
        stride = max(STRIDE, read * goal // len(found) - read) if found else STRIDE
        rows = list(rest.values_list("pk", words)[:stride])
        found += [id for id, text in rows if holds_them(f" {text} ")]
        if len(found) >= most or len(rows) < stride:
            return found[:most]
        read, last = read + stride, rows[-1][0]
        rest = records.filter(pk__lt=last) if newest else records.filter(pk__gt=last)
    end = rest.reverse().values_list("pk", flat=True).first()
    if end is None:
        return found
    span = (end, last - 1) if newest else (last + 1, end)
    order = f"ORDER BY found.id {'DESC' if newest else 'ASC'}" if len(found) < in_order else ""
    return found + _from_index(records, Holders(wanted, kind), span, order, most - len(found))


def _most_counted() -> int:
    """PostgreSQL's index lists every match before it gives the first, even just to count them."""
    return MOST_READ * 7 // 4 if is_postgresql() else MOST_READ


def _test_for(wanted: Sequence[Choice]) -> Callable[[str], bool]:
    """What the index would say of a record's words, given with a blank at each end."""
    sought = [[f" {w[:-1]}" if w.endswith("*") else f" {w} " for w in each] for each in wanted]
    # Most records lack even the letters that the first choice's words all end in.
    ending = min(sought[0], key=len, default="")
    while not all(word.endswith(ending) for word in sought[0]):
        ending = ending[1:]
    return lambda text: ending in text and all(any(map(text.__contains__, s)) for s in sought)


def _from_index(
    records: QuerySet[Record], holders: Holders, span: tuple[int, int], order: str, count: int
) -> list[int]:
    its_record = records.order_by().filter(pk=RawSQL("found.id", [])).values("pk")
    passes, values = its_record.query.sql_with_params()
    if not is_postgresql():  # which reads its index in order, and stops when it has enough
        return _column(
            f"SELECT id FROM ({holders.sql}) AS found WHERE id BETWEEN %s AND %s "
            f"AND EXISTS ({passes}) {order} LIMIT {count}",
            [*holders.params, *span, *values],
        )
    # The planner takes parsing a row's words to be cheap, so it is left no way but the index.
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL enable_seqscan = off; SET LOCAL jit = off")
        cursor.execute("SET LOCAL work_mem = '32MB'")
        ids = _column(
            f"WITH holders AS MATERIALIZED ({holders.sql}) SELECT id FROM "
            f"(SELECT id FROM holders AS found WHERE id BETWEEN %s AND %s {order} OFFSET 0) "
            f"AS found WHERE EXISTS ({passes} OFFSET 0) {order} LIMIT {count}",
            [*holders.params, *span, *values],
        )
        transaction.set_rollback(True)  # of the settings
    return ids


def _column(query: str, values: list[Any]) -> list[int]:
    with connection.cursor() as cursor:
        cursor.execute(query, values)
        return [id for (id,) in cursor.fetchall()]


def page_of(rows: QuerySet[Row], size: int) -> tuple[list[Row], int | None]:
    """The first rows of any ordered table, and the id of the last of them if more follow."""
    found = list(rows[: size + 1])
    return found[:size], found[size - 1].pk if len(found) > size else None
