"""Connections and transactions, with the database's failures put in a user's terms."""

import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

import msgspec
from sqlalchemy import Connection, exc

from qbank.errors import QbankError
from qbank.files import replacing
from qbank.store.engines import WAIT_SECONDS, engine_for, public_name

_BUSY = "the bank is busy: another command or program is using it (try again when it ends)"
_DAMAGED = "the bank is damaged (restore a backup)"
_DISK_FULL = "the disk is full, so nothing was changed (free some space)"
_FILE_CURES = {
    "locked": _BUSY,
    "not a database": "this is not a bank, or it is damaged (check --db, or restore a backup)",
    "malformed": _DAMAGED,
    "readonly": "the bank or its folder is read-only (copy it to a folder that you can write to)",
    "full": _DISK_FULL,
    "i/o error": "the disk failed or is full, so nothing was changed (free some space)",
    "unable to open": "cannot open the bank (check the folder and its permissions)",
}
_REFUSED = "the server refused this user or password (check the URL, PGPASSWORD or ~/.pgpass)"
_UNREACHED = "cannot reach the server (check its host and port, and that it is running)"
_SERVER_CURES = {
    "lock timeout": _BUSY,
    "no space left": _DISK_FULL,
    "authentication failed": _REFUSED,
    "no password supplied": _REFUSED,
    'fatal:  role "': _REFUSED,
    'fatal:  database "': "the server has no such database (make it with createdb)",
    "permission denied": "this user may not use the bank's tables (make it the database's owner)",
    "connection refused": _UNREACHED,
    "connection timeout": _UNREACHED,
    "resolve host": _UNREACHED,
    "is the server running": _UNREACHED,
}

_WRITERS_LOCK = int.from_bytes(b"qbank")
_FILE_READ, _FILE_WRITE = ["BEGIN"], ["BEGIN IMMEDIATE"]
_SERVER_READ = ["SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY"]
_SERVER_WRITE = [
    f"SET LOCAL lock_timeout = '{WAIT_SECONDS}s'",
    f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})",
]


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="milliseconds")


def clock(connection: Connection) -> float:
    """Seconds since 1970, on the one clock that all of a bank's servers share."""
    if connection.dialect.name == "sqlite":
        return time.time()
    query = "SELECT extract(epoch FROM clock_timestamp())"
    return float(connection.exec_driver_sql(query).scalar_one())


def to_json(value: object) -> str:
    return msgspec.json.encode(value).decode()


class Database:
    def __init__(self, location: str | Path) -> None:
        """``location`` is the path of an SQLite file, or a database URL."""
        self.engine = engine_for(location)
        url = self.engine.url
        self.path = Path(url.database or "") if self.engine.name == "sqlite" else None
        self.name = str(self.path) if self.path else public_name(url)
        # Threads queue here. Left to SQLite they would poll, with ever longer sleeps.
        self._turn = threading.Lock()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A consistent view of the bank."""
        with self._transaction(_FILE_READ if self.path else _SERVER_READ) as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All of the change or none of it. Writers take turns, so each sees the last one's work."""
        if not self._turn.acquire(timeout=WAIT_SECONDS):
            raise QbankError(_BUSY, self.name)
        try:
            with self._transaction(_FILE_WRITE if self.path else _SERVER_WRITE) as connection:
                yield connection
        finally:
            self._turn.release()

    @contextmanager
    def serving(self) -> Iterator[None]:
        """Meanwhile SQLite keeps a write-ahead log, so that no reader holds up a save.

        Afterwards the bank is one file again, which can be copied, or read in a read-only folder.
        """
        self._set_journal("WAL")
        try:
            yield
        finally:
            self.engine.dispose()
            with suppress(QbankError):  # another server still has it open
                self._set_journal("DELETE")

    def _set_journal(self, mode: str) -> None:
        if self.path:
            with self._transaction([f"PRAGMA journal_mode = {mode}"]):
                pass

    @contextmanager
    def _transaction(self, opening: list[str]) -> Iterator[Connection]:
        with self._explained(), self.engine.begin() as connection:
            for statement in opening:
                connection.exec_driver_sql(statement).close()
            yield connection

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (exc.DBAPIError, sqlite3.Error) as error:
            cause = str(getattr(error, "orig", error)).strip()
            cures = _FILE_CURES if self.path else _SERVER_CURES
            known = (cure for sign, cure in cures.items() if sign in cause.lower())
            raise QbankError(next(known, f"the database failed: {cause}"), self.name) from error
        except exc.TimeoutError as error:
            raise QbankError(_BUSY, self.name) from error
        except (msgspec.DecodeError, UnicodeDecodeError) as error:
            raise QbankError(_DAMAGED, self.name) from error

    def back_up(self, target: Path) -> None:
        """A consistent copy, even while others write."""
        if self.path is None:
            raise QbankError("this bank is on a server (back it up with pg_dump)", self.name)
        if target.resolve() == self.path.resolve():
            raise QbankError("this is the bank itself (name another file)", str(target))
        with (
            self._explained(),
            replacing(target) as draft,
            closing(sqlite3.connect(self.path, timeout=WAIT_SECONDS)) as bank,
            closing(sqlite3.connect(draft)) as copy,
        ):
            bank.backup(copy)
            copy.execute("PRAGMA journal_mode = DELETE")

    def close(self) -> None:
        self.engine.dispose()
