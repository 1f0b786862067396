"""Opening a bank at the present schema. Alembic is slow to load, so it waits until it is needed."""

from pathlib import Path

from sqlalchemy import Connection, inspect, text

from qbank.errors import QbankError
from qbank.store.database import Database

# Every revision in migrations/versions, oldest first.
REVISIONS = ("0001",)


def open_bank(location: str | Path, create: bool = False) -> Database:
    database = Database(location)
    try:
        _prepare(database, create)
    except QbankError:
        database.close()
        raise
    return database


def _prepare(database: Database, create: bool) -> None:
    missing = QbankError("there is no bank here (run qbank init, or give --db)", database.name)
    if database.path and not database.path.exists():
        if not create:
            raise missing
        try:
            database.path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            cause = f"cannot make its folder: {error.strerror} (choose another place)"
            raise QbankError(cause, database.name) from None
    with database.reading() as connection:
        revision = _revision(connection, database.name)
    if revision is None and not create:
        raise missing
    if revision != REVISIONS[-1]:
        if revision and database.path:
            database.back_up(database.path.with_name(f"{database.path.name}.{revision}.backup"))
        with database.writing() as connection:
            _upgrade(connection)


def _revision(connection: Connection, name: str) -> str | None:
    """None for an empty database."""
    tables = set(inspect(connection).get_table_names())
    if not tables:
        return None
    if not {"alembic_version", "templates", "papers"} <= tables:
        raise QbankError("this database is not a qbank bank (give --db another name)", name)
    revision = str(connection.scalar(text("SELECT version_num FROM alembic_version")))
    if revision not in REVISIONS:
        raise QbankError(
            "this bank was made by a newer qbank, and is untouched (upgrade qbank)", name
        )
    return revision


def _upgrade(connection: Connection) -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    scripts = Path(__file__).with_name("migrations")
    config.set_main_option("script_location", str(scripts).replace("%", "%%"))
    command.upgrade(config, "head")
