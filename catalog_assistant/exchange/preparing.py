"""Reading a file's records and deriving what is stored with them.

That is half of an import's work and needs no database. For a large file another process does it,
which uses a second core, and leaves this process's lock on the interpreter to the catalogers.
"""

from __future__ import annotations

import contextlib
import gc
import marshal
import os
import subprocess
import sys
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import IO, Any, BinaryIO

from catalog_assistant.records import content
from catalog_assistant.records.deriving import Derived
from catalog_rules.marc.errors import UnreadableFile
from catalog_rules.marc.reading import read_records

APART_FROM_BYTES = 3_000_000  # below this, starting a process costs more than it saves
CHUNK_BYTES = 3_000_000
_FIRST_CHUNK_RECORDS = 1000  # the import has nothing to do until it comes
_SKIPPED_AT_ONCE = 10_000
_CHUNKS_AHEAD = 2  # so that neither process waits when the other is held up for a moment


_Plain = tuple[list[Any], int]  # a chunk as `marshal` can carry it


def prepared(stream: BinaryIO, after: int, records: int) -> Iterator[_Plain]:
    """The file's records beyond position `after`. Chunks are empty until that is reached."""
    is_large = os.fstat(stream.fileno()).st_size >= APART_FROM_BYTES
    return (_apart if is_large else _prepared)(stream, after, records)


def _prepared(stream: BinaryIO, after: int, records: int) -> Iterator[_Plain]:
    rows: list[Any] = []
    size, most = 0, min(records, _FIRST_CHUNK_RECORDS)
    try:
        for position, marc, problem, repairs, raw in read_records(stream):
            if position <= after:
                if position % _SKIPPED_AT_ONCE == 0:
                    yield [], stream.tell()
                continue
            packed = content.pack(marc) if marc else ""
            ready = marc and (marc.leader, packed, (*Derived.of(marc, approved=True),))
            rows.append((position, problem, repairs, raw, ready))
            size += len(packed or raw)
            if len(rows) >= most or size >= CHUNK_BYTES:
                yield rows, stream.tell()
                rows, size, most = [], 0, min(records, 2 * most)
    except UnreadableFile:
        yield rows, stream.tell()  # what was read before the file broke off still loads
        raise
    yield rows, stream.tell()


def _apart(stream: BinaryIO, after: int, records: int) -> Iterator[_Plain]:
    command = [sys.executable, "-P", "-m", __name__, stream.name, str(after), str(records)]
    # In a session of its own, so that Ctrl-C reaches only this process.
    with subprocess.Popen(command, stdout=subprocess.PIPE, start_new_session=True) as reader:
        assert reader.stdout
        try:
            while isinstance(sent := _receive(reader.stdout), tuple):
                yield sent
        finally:
            reader.kill()
    if sent:
        raise UnreadableFile(sent)


def _receive(pipe: IO[bytes]) -> Any:
    """A chunk; or at the end a text, which is empty unless the file could not be read."""
    try:
        return marshal.loads(pipe.read(int.from_bytes(pipe.read(8))))
    except EOFError:
        return "The process that was reading the file stopped. Import it again to go on."


def _messages(path: Path, after: int, records: int) -> Iterator[_Plain | str]:
    try:
        with path.open("rb") as stream:
            yield from _prepared(stream, after, records)
    except (UnreadableFile, OSError) as error:
        yield str(error)
    else:
        yield ""


def _send(data: bytes) -> None:
    with open(sys.stdout.fileno(), "wb", closefd=False) as pipe:
        pipe.writelines([len(data).to_bytes(8), data])


def main() -> None:
    gc.freeze()
    gc.set_threshold(1_000_000)  # a chunk is many tuples and no cycles
    if sys.platform != "win32":
        os.nice(5)
    sending: deque[Future[None]] = deque()
    # A broken pipe means that the import has ended.
    with contextlib.suppress(BrokenPipeError), ThreadPoolExecutor(1) as sender:
        for data in map(marshal.dumps, _messages(Path(sys.argv[1]), *map(int, sys.argv[2:]))):
            sending.append(sender.submit(_send, data))
            if len(sending) > _CHUNKS_AHEAD:
                sending.popleft().result()


if __name__ == "__main__":
    main()
