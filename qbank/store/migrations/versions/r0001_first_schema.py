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
