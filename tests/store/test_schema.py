import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from qbank.store import schema, tables
from qbank.store.schema import open_bank


def test_the_migrations_build_the_tables_that_the_code_uses(empty_bank):
    database = open_bank(empty_bank)
    with database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), tables.metadata) == []
    database.close()


def test_every_revision_is_listed():
    scripts = ScriptDirectory(str(Path(schema.__file__).with_name("migrations")))
    assert tuple(script.revision for script in scripts.walk_revisions())[::-1] == schema.REVISIONS


def test_a_missing_bank_is_not_made_by_accident(qbank):
    assert "qbank init" in qbank("--db", "typo.db", "paper", "list", status=1).err
    assert not Path("typo.db").exists()


@pytest.mark.parametrize(
    ("sql", "message"),
    [
        ("UPDATE alembic_version SET version_num = '9999'", "newer qbank"),
        ("DROP TABLE alembic_version", "not a qbank bank"),
    ],
)
def test_a_bank_that_is_not_ours_to_change_is_untouched(qbank, empty_bank, sql, message):
    with closing(sqlite3.connect(empty_bank)) as connection, connection:
        connection.execute(sql)
    before = empty_bank.read_bytes()
    assert message in qbank("init", status=1).err
    assert empty_bank.read_bytes() == before


def test_the_option_wins_over_the_environment(qbank, empty_bank, monkeypatch):
    monkeypatch.setenv("QBANK_DB", "elsewhere.db")
    assert "elsewhere.db" in qbank("paper", "list", status=1).err
    assert "0 papers" in qbank("--db", f"sqlite:///{empty_bank}", "paper", "list").out
