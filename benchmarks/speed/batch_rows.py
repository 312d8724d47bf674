"""The rows that measure commands: check, import, memory, audit, and the disk that they fill."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path
from statistics import median

from benchmarks.speed.catalogs import Catalog
from benchmarks.speed.files import Files
from benchmarks.speed.loading import Catalogs
from benchmarks.speed.processes import PRODUCT, Usage, measure
from benchmarks.speed.servers import program
from benchmarks.speed.table import Result, Row

_ROUNDS = 5
_PYMARC = "import sys, pymarc; sum(1 for _ in pymarc.MARCReader(open(sys.argv[1], 'rb')))"


@cache  # the checker uses no database
def _checking(*files: Path) -> Usage:
    return measure([*PRODUCT, "check_records", "--format", "json", *files], worst=1)


@cache
def _against_lint(files: Files) -> Result:
    lint = program("marclint", "libmarc-lint-perl")
    theirs, ours = measure([lint, files.to_check], worst=1), _checking(files.to_check)
    times, by_processor = (a / b for a, b in zip(theirs[:2], ours[:2], strict=True))
    said = f"{times:.1f} times ({ours.seconds:.1f} s against {theirs.seconds:.1f} s)"
    return Result(f"{said}; {by_processor:.1f} times by processor time", times >= 2)


def check(catalogs: Catalogs) -> Iterator[Row]:
    work = f"`check_records` against MARC::Lint, {catalogs.size.small // 5:,} descriptions"
    yield Row(work, "2 times its speed", "5 times", partial(_against_lint, catalogs.files))


def importing(catalogs: Catalogs) -> Iterator[Row]:
    size = catalogs.size

    @cache
    def rounds() -> list[tuple[float, float]]:
        """Ours and theirs by turns, since a shared machine's speed changes by the minute."""
        pairs = []
        for _ in range(min(_ROUNDS, size.tries)):
            with catalogs.scratch(empty=True) as catalog:
                ours = catalog.command("import_records", catalogs.files.first)
            theirs = measure([sys.executable, "-c", _PYMARC, catalogs.files.first])
            pairs.append((ours.seconds, theirs.seconds))
        return sorted(pairs, key=lambda pair: pair[1] / pair[0])

    def small() -> Result:
        ratios = [theirs / ours for ours, theirs in rounds()]
        middle = (len(ratios) - 1) // 2
        ours, theirs = rounds()[middle]
        said = f"{ratios[middle]:.2f} of its speed ({ours:.1f} s against {theirs:.1f} s)"
        return Result(f"{said}; {ratios[0]:.2f} to {ratios[-1]:.2f}", ratios[middle] >= 0.25)

    def large() -> Result:
        grown = (catalogs.small, catalogs.large)
        ours = sum(catalogs.imports_into(each)[0].seconds for each in grown)
        theirs = median(theirs for _, theirs in rounds()) * size.large / size.small
        said = f"{theirs / ours:.2f} of its speed ({ours:.1f} s against {theirs:.1f} s, scaled)"
        return Result(said, None)

    work = "Import with indexing, {:,} records, against pymarc only reading"
    yield Row(work.format(size.small), "a quarter of its speed", "half", small)
    yield Row(work.format(size.large), "", "half", large)


@cache
def _auditing(catalog: Catalog, workers: int) -> Usage:
    with catalog.with_workers(workers - 1):  # the command itself is one
        return catalog.command("audit", "--format", "json")


def memory(catalogs: Catalogs) -> Iterator[Row]:
    size, files = catalogs.size, catalogs.files

    @cache
    def export_and_check(catalog: Catalog) -> tuple[Usage, Usage]:
        """Side by side, since their time is not wanted."""
        held = [files.first] if catalog is catalogs.small else [files.first, files.rest]
        with ThreadPoolExecutor() as pool:
            export = pool.submit(catalog.command, "export_records", "--kind", "authority")
            checked = _checking(*held)
            return export.result(), checked

    def at_both_sizes(usage: Callable[[Catalog], Usage]) -> Result:
        small, large = (usage(each).megabytes for each in (catalogs.small, catalogs.large))
        said = f"{large:.0f} MB; {small:.0f} MB at {size.small:,}"
        return Result(said, large < 300 and large <= 1.5 * small)

    usages: dict[str, Callable[[Catalog], Usage]] = {
        "import": lambda catalog: catalogs.imports_into(catalog)[0],
        "export": lambda catalog: export_and_check(catalog)[0],
        "check": lambda catalog: export_and_check(catalog)[1],
        "audit": lambda catalog: _auditing(catalog, 1),
    }
    must_reach = f"under 300 MB, and within 1.5 times that at {size.small:,}"
    for name, usage in usages.items():
        work = f"Memory of {name}, {size.large:,} records"
        yield Row(work, must_reach, "the same at 12 million", partial(at_both_sizes, usage))


def audit(catalogs: Catalogs) -> Iterator[Row]:
    def against_import(workers: int) -> Result:
        imports = [*catalogs.imports_into(catalogs.small), *catalogs.imports_into(catalogs.large)]
        loading = sum(each.seconds for each in imports)
        seconds = _auditing(catalogs.large, workers).seconds
        said = f"{seconds / loading:.2f} of it ({seconds:.1f} s against {loading:.1f} s)"
        return Result(said, seconds <= loading / 2)

    for workers, name in ((1, "one worker"), (2, "two workers")):
        work = f"`audit` of the whole catalog, {name}"
        yield Row(work, "half the import's time", "a tenth", partial(against_import, workers))


def disk(catalogs: Catalogs) -> Iterator[Row]:
    def per_record() -> Result:
        size = catalogs.size
        added = size.large - size.small
        each = (catalogs.large.bytes_on_disk() - catalogs.small.bytes_on_disk()) / added
        in_file = catalogs.files.rest.stat().st_size / added
        projected = f"projected for 12 million: {each * 12e6 / 1e9:.0f} GB"
        return Result(f"{each:,.0f} bytes ({in_file:.0f} as MARC); {projected}", None)

    yield Row("Disk for each authority, with its indexes", "", "", per_record)
