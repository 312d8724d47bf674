"""The requests that a cataloger waits for, each with the hardest inputs that we know."""

from __future__ import annotations

import re
import time
from collections.abc import Iterator
from typing import Any

from benchmarks.speed.files import Size, merged_names
from benchmarks.speed.visiting import Visitor

Request = tuple[str, dict[str, Any]]  # a path, and the form to post there, if any
Times = dict[str, list[float]]  # milliseconds, by request
GROUPS = ("Live preview", "Completion", "Browse", "Search", "Other pages, and API lists")

_TYPED = ("s", "m", "smith", "smith, j", "john smith", "müller", "united states", "zz")
_SEARCHED = (
    *("smith", "john smith", "müller", "2000000007", "nowhere"),
    *("title page", "the of", "s*", "smi*", "title nowhere"),  # "title" is in every record
    *("poets", "london", "university"),  # in a twentieth to a quarter: many, but not at hand
)


def _gets(*paths: str) -> list[Request]:
    return [(path, {}) for path in paths]


def _previews(visitor: Visitor) -> Iterator[Request]:
    person, body, letter = (
        visitor.led_to(f"/new/{name}/") + "live/" for name in ("person", "body", "description")
    )
    for name in ("S", "Smith", "John Smith", "José García", "David Wang"):
        yield person, {"name": name}
    yield body, {"name": "Smith Society"}
    facts = {"form": "letter", "recipient": "John Lee", "date": "April 21st 1768"}
    for creator in ("John Smith", "100 1# $a Smith, John"):
        yield letter, facts | {"creator": creator}


def _searches(size: Size, much_used: str) -> list[Request]:
    filters = (
        *("kind=bibliographic", "kind=authority", "status=draft", "mine=on&kind=authority"),
        *("kind=authority&status=returned", "kind=bibliographic&status=approved"),
        f"before={size.small // 2}",
    )
    return _gets(
        *(f"/{page}/?q={words}" for page in ("search", "public") for words in ("", *_SEARCHED)),
        *(f"/search/?q={words}&{only}" for words in ("", "title") for only in filters),
        *(f"/{page}/?q=poets&kind=bibliographic" for page in ("search", "public")),
        *(f"/search/?q={words}&kind=bibliographic" for words in ("smith", "s*")),
        "/search/?q=manuscript&kind=authority",
        *(f"/{page}/?using={much_used}" for page in ("search", "public")),
    )


def requests(visitor: Visitor, size: Size) -> dict[str, list[Request]]:
    name = merged_names(size.touched[-1])[0]
    much_used = re.findall(r"using=([^\"]+)", visitor.ask(f"/browse/?q={name}").text)[0]
    records = (1, visitor.authority_id(name), size.small + 1)  # two much used, and a description
    completions = _gets(
        *(f"/complete/?files=names,subjects&q={typed}" for typed in (*_TYPED, name[:4])),
        *(f"/complete/?files=genres&q={typed}" for typed in ("l", "s", "letters")),
    )
    browsing = _gets(
        *(
            f"{page}/browse/?q={start}"
            for page in ("", "/public")
            for start in ("", "smith", "smith, john", "united states", name, "l&file=subjects")
        )
    )
    others = _gets(
        *("/", "/exchange/", "/admin/", "/admin/review/queueitem/", "/admin/accounts/user/"),
        *(f"{page}/records/{id}/" for page in ("", "/public") for id in records),
        *("/api/v1/authorities/", "/api/v1/bibliographic/", "/api/v1/submissions/"),
        *(f"/api/v1/authorities/?{only}" for only in ("q=smith", "q=title", "status=draft")),
        "/api/v1/authorities/?control_number=n 2000000007",
    )
    groups = [list(_previews(visitor)), completions, browsing, _searches(size, much_used), others]
    return dict(zip(GROUPS, groups, strict=True))


def timed(visitor: Visitor, asked: list[Request], tries: int) -> Times:
    times: Times = {}
    for _ in range(tries + 1):
        for path, form in asked:
            began = time.perf_counter()
            visitor.ask(path, **({"data": form} if form else {}))
            name = form.get("name") or form.get("creator") or path
            times.setdefault(name, []).append(1000 * (time.perf_counter() - began))
    return {name: each[1:] for name, each in times.items()}  # the first loads the page's code
