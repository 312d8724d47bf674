"""Filing an import's words in PostgreSQL's full-text index, beside the import and not in its turn.

New words wait in the index's pending list, and whoever fills that list must file them all. That is
two fifths of the server's work in an import, and it would as readily fall on a cataloger's save.
So another connection does it. While it does, no writer tries to.
"""

from __future__ import annotations

import logging
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait

from django.db import Error, connection

from catalog_assistant.records.database import is_postgresql

log = logging.getLogger(__name__)

LEAST_FILED = 1000  # records; fewer fit the usual list, and are not worth a pass
MOST_PENDING = 20_000  # records; every search reads through the list
_PATIENCE_SECONDS = 0.05
_INDEX = "records_fulltext"


class WordFiler:
    """A context for an import. `meanwhile` is called again and again if the import must wait."""

    def __init__(self, meanwhile: Callable[[], None]) -> None:
        self._meanwhile = meanwhile
        # Within one long transaction, the other connection could wait for this one for ever.
        self._is_on = is_postgresql() and not connection.in_atomic_block
        self._thread = ThreadPoolExecutor(1)
        self._filing: Future[bool] | None = None
        self._pending = 0

    def __enter__(self) -> WordFiler:
        return self

    def __exit__(self, failure: type[BaseException] | None, *details: object) -> None:
        with self._thread:
            try:
                if self._filing and not failure:
                    self._file()
                    self._wait()
            finally:
                if self._filing:
                    self._thread.submit(lambda: connection.close())  # the thread's own

    def before_writing(self) -> None:
        """Call it in each transaction."""
        if self._is_on and self._filing:
            with connection.cursor() as cursor:
                cursor.execute("SET LOCAL gin_pending_list_limit = '1GB'")

    def after_writing(self, records: int) -> None:
        self._pending += records
        is_busy = self._filing is not None and not self._filing.done()
        if self._pending >= (MOST_PENDING if is_busy else LEAST_FILED):
            self._file()

    def _file(self) -> None:
        self._wait()
        if self._is_on:
            self._filing, self._pending = self._thread.submit(_file_pending), 0

    def _wait(self) -> None:
        if self._filing:
            while wait([self._filing], _PATIENCE_SECONDS).not_done:
                self._meanwhile()
            self._is_on = self._filing.result()


def _file_pending() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT gin_clean_pending_list(%s)", [_INDEX])
    except Error as error:  # only the index's owner may
        log.warning("The import files its words itself, which is slower: %s", error)
        return False
    return True
