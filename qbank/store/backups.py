"""Copying an SQLite bank, without ever losing what the copy takes the place of."""

import errno
import sqlite3
from contextlib import closing
from pathlib import Path

from qbank.errors import QbankError
from qbank.files import replacing

# Rows are only added to these, each with its time. So a bank holds its backups' newest rows.
_HISTORIES = {"templates": "added_at", "submissions": "received_at", "overrides": "made_at"}


def write_copy(bank: sqlite3.Connection, target: Path) -> None:
    """``bank`` is inside a transaction that reads."""
    if target.is_file() and target.stat().st_size and not _is_earlier_copy(target, bank):
        raise QbankError(
            "this file is not an earlier backup of this bank, so it was left as it is "
            "(name another file, or move this one away)",
            str(target),
        )
    with replacing(target, even_a_bank=True) as draft, closing(sqlite3.connect(draft)) as copy:
        copy.execute("PRAGMA journal_mode = OFF")  # a draft that fails is thrown away whole
        try:
            bank.backup(copy)
        except sqlite3.OperationalError as error:
            if error.sqlite_errorname in ("SQLITE_FULL", "SQLITE_IOERR_WRITE"):
                raise OSError(errno.ENOSPC, str(error)) from None  # the copy's disk, not the bank's
            raise
        copy.execute("PRAGMA journal_mode = DELETE")
        if copy.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
            raise sqlite3.DatabaseError("malformed")


def _is_earlier_copy(path: Path, bank: sqlite3.Connection) -> bool:
    try:
        with closing(sqlite3.connect(path, timeout=0)) as earlier:
            newest = {
                table: earlier.execute(f"SELECT max(id), {when} FROM {table}").fetchone()
                for table, when in _HISTORIES.items()
            }
    except sqlite3.Error:
        return False
    return all(
        bank.execute(f"SELECT 1 FROM {table} WHERE id = ? AND {when} = ?", newest[table]).fetchone()
        for table, when in _HISTORIES.items()
        if newest[table][0] is not None
    )
