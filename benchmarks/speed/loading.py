"""One database's small and large catalog, loaded when a row first needs them."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from benchmarks.speed.catalogs import Catalog
from benchmarks.speed.files import Files
from benchmarks.speed.processes import NotMeasured, Usage


class Catalogs:
    def __init__(self, folder: Path, files: Files, server: str, *, afresh: bool) -> None:
        self.folder, self.files, self.server, self.size = folder, files, server, files.size
        if afresh:
            for name in ("small", "large"):
                self._receipt(name).unlink(missing_ok=True)

    def _receipt(self, name: str) -> Path:
        """What a catalog's imports took. It is written last, so the catalog is whole."""
        return self.folder / f"{name}.json"

    def _load(self, catalog: Catalog, *imports: list[Path]) -> None:
        taken = [catalog.command("import_records", *files) for files in imports]
        self._receipt(catalog.folder.name).write_text(json.dumps(taken))

    @cached_property
    def small(self) -> Catalog:
        catalog, files = Catalog(self.folder / "small", self.server), self.files
        if self._receipt("small").exists():
            catalog.upgrade()
        else:
            catalog.start_empty()
            self._load(catalog, [files.first], [files.descriptions, files.changed])
        return catalog

    @cached_property
    def large(self) -> Catalog:
        """The small one, and nine times as many authorities again."""
        catalog = Catalog(self.folder / "large", self.server)
        if self._receipt("large").exists():
            catalog.upgrade()
        else:
            catalog.start_as(self.small)
            self._load(catalog, [self.files.rest])
        return catalog

    def imports_into(self, catalog: Catalog) -> list[Usage]:
        """The import of its authorities comes first."""
        taken = json.loads(self._receipt(catalog.folder.name).read_text())
        if not taken:
            raise NotMeasured("the kept catalog's import was not timed; ask for the row import")
        return [Usage(*each) for each in taken]

    @contextlib.contextmanager
    def scratch(self, *, empty: bool = False) -> Iterator[Catalog]:
        """A copy of the small catalog, or an empty one, for work that changes it."""
        catalog = Catalog(self.folder / "scratch", self.server)
        if empty:
            catalog.start_empty()
        else:
            catalog.start_as(self.small)
        yield catalog
        catalog.remove()
