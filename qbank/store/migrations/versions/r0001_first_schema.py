"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    def columns(
        kind: type[sa.Text | sa.Integer | sa.Boolean], names: str
    ) -> list[sa.Column[object]]:
        return [sa.Column(name, kind, nullable=False) for name in names.split()]

    def belongs(column: str, table: str) -> sa.ForeignKeyConstraint:
        return sa.ForeignKeyConstraint([column], [f"{table}.id"], ondelete="CASCADE")

    op.create_table(
        "templates",
        *columns(sa.Integer, "id version difficulty"),
        *columns(sa.Text, "name source title topic marks tags added_at"),
        *columns(sa.Boolean, "built_in retired"),
        sa.Column("image", sa.LargeBinary),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("name", "version", name="templates_by_name"),
    )
    op.create_table(
        "papers",
        *columns(sa.Integer, "id"),
        *columns(sa.Text, "name blueprint seed created_at"),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("name", name="papers_by_name"),
    )
    op.create_table(
        "students",
        *columns(sa.Integer, "paper position"),
        *columns(sa.Text, "student name aliases"),
        sa.PrimaryKeyConstraint("paper", "student"),
        belongs("paper", "papers"),
    )
    op.create_table(
        "editions",
        *columns(sa.Integer, "id paper"),
        *columns(sa.Text, "questions rules note made_at"),
        sa.PrimaryKeyConstraint("id"),
        belongs("paper", "papers"),
    )
    op.create_table(
        "copies",
        *columns(sa.Integer, "edition"),
        *columns(sa.Text, "student posed"),
        sa.PrimaryKeyConstraint("edition", "student"),
        belongs("edition", "editions"),
    )
    op.create_table(
        "submissions",
        *columns(sa.Integer, "id paper"),
        *columns(sa.Text, "student answers source received_at"),
        sa.PrimaryKeyConstraint("id"),
        belongs("paper", "papers"),
    )
    op.create_index("submissions_by_student", "submissions", ["paper", "student"])
    op.create_table(
        "markings",
        *columns(sa.Integer, "edition submission"),
        *columns(sa.Text, "student marks"),
        sa.PrimaryKeyConstraint("edition", "student", "submission"),
        belongs("edition", "editions"),
    )
    op.create_table(
        "overrides",
        *columns(sa.Integer, "id paper"),
        *columns(sa.Text, "student label response reason made_at"),
        sa.Column("share", sa.Text),
        sa.PrimaryKeyConstraint("id"),
        belongs("paper", "papers"),
    )
    op.create_table(
        "sittings",
        *columns(sa.Integer, "paper"),
        *columns(sa.Text, "address"),
        *columns(sa.Boolean, "released"),
        sa.Column("starts", sa.Double),
        sa.Column("ends", sa.Double),
        sa.PrimaryKeyConstraint("paper"),
        belongs("paper", "papers"),
    )
    op.create_table(
        "seats",
        *columns(sa.Integer, "paper extra_minutes characters"),
        *columns(sa.Text, "student stamps"),
        sa.Column("code_hash", sa.Text),
        sa.PrimaryKeyConstraint("paper", "student"),
        sa.UniqueConstraint("code_hash", name="seats_by_code"),
        belongs("paper", "papers"),
    )
    op.create_table(
        "wrong_codes",
        *columns(sa.Text, "bucket"),
        *columns(sa.Integer, "tries"),
        sa.Column("expires", sa.Double, nullable=False),
        sa.PrimaryKeyConstraint("bucket"),
    )
    op.create_index("wrong_codes_by_expiry", "wrong_codes", ["expires"])
    op.create_table(
        "signing_keys", *columns(sa.Text, "purpose secret"), sa.PrimaryKeyConstraint("purpose")
    )
