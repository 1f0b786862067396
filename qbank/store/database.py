"""Connections and transactions, with the database's failures put in a user's terms."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import msgspec
from sqlalchemy import URL, Connection, create_engine, event, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError

from qbank.errors import QbankError
from qbank.files import replacing

WAIT_SECONDS = 30
_CURES = {
    "locked": "the bank is busy: another command or program is using it (try again when it ends)",
    "not a database": "this is not a bank, or it is damaged (check --db, or restore a backup)",
    "malformed": "the bank is damaged (restore a backup)",
    "readonly": "the bank or its folder is read-only (copy it to a folder that you can write to)",
    "full": "the disk is full, so nothing was changed (free some space)",
    "i/o error": "the disk failed or is full, so nothing was changed (free some space)",
    "unable to open": "cannot open the bank (check the folder and its permissions)",
}


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="milliseconds")


def to_json(value: object) -> str:
    return msgspec.json.encode(value).decode()


class Database:
    def __init__(self, location: str | Path) -> None:
        """``location`` is the path of an SQLite file, or a database URL."""
        try:
            url = make_url(str(location)) if "://" in str(location) else _file_url(location)
            is_file = url.get_backend_name() == "sqlite"
            options = {"timeout": WAIT_SECONDS, "isolation_level": None} if is_file else {}
            self.engine = create_engine(url, connect_args=options)
        except (ArgumentError, ValueError, ImportError):
            raise QbankError(
                "cannot use this database URL (give a file's path, or postgresql://user@host/name)"
            ) from None
        self.path = Path(url.database or "") if is_file else None
        self.name = str(self.path) if self.path else url.render_as_string(hide_password=True)
        if is_file:
            event.listen(self.engine, "connect", _enforce_foreign_keys)

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A consistent view of the bank."""
        with self._transaction("BEGIN") as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """All of the change or none of it. Writers take turns, so each sees the last one's work."""
        with self._transaction("BEGIN IMMEDIATE") as connection:
            yield connection

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[Connection]:
        with self._explained(), self.engine.begin() as connection:
            if self.path:
                connection.execute(text(begin))
            yield connection

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, sqlite3.Error) as error:
            cause = str(getattr(error, "orig", error)).strip()
            known = (cure for sign, cure in _CURES.items() if sign in cause.lower())
            raise QbankError(next(known, f"the database failed: {cause}"), self.name) from error
        except (msgspec.DecodeError, UnicodeDecodeError) as error:
            raise QbankError(_CURES["malformed"], self.name) from error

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

    def close(self) -> None:
        self.engine.dispose()


def _file_url(path: str | Path) -> URL:
    return URL.create("sqlite", database=str(Path(path).expanduser()))


def _enforce_foreign_keys(connection: sqlite3.Connection, _: Any) -> None:
    connection.execute("PRAGMA foreign_keys = ON")
