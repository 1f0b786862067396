"""A few students' keys on any paper, read without the cost of opening its templates."""

from collections.abc import Iterator, Sequence
from string import ascii_lowercase

from sqlalchemy import Connection, func, select

from qbank.people import Student
from qbank.questions.key import Key
from qbank.store import standing, tables
from qbank.store.papers import Copies, Issued

_BATCH = 500  # ids in one query


def other_papers(connection: Connection, issued: Issued) -> dict[str, int]:
    """The latest edition of every paper but this one, by name, the newest paper first."""
    papers, editions = tables.papers.c, tables.editions.c
    query = (
        select(papers.name, func.max(editions.id))
        .join_from(tables.papers, tables.editions)
        .where(papers.id != issued.id)
        .group_by(papers.id, papers.name)
        .order_by(papers.id.desc())
    )
    return dict(connection.execute(query).all())


def copies_of(connection: Connection, edition: int, students: Sequence[str]) -> Iterator[Copies]:
    """The copies sat by those of ``students`` who were issued one, in batches and without names."""
    paper = connection.execute(select(tables.editions.c.paper).filter_by(id=edition)).scalar_one()
    sat = standing.papers_sat(connection, paper)
    columns = tables.copies.c
    query = select(columns.student, columns.posed).filter_by(edition=edition)
    for at in range(0, len(students), _BATCH):
        owners = {student: sat.get(student, student) for student in students[at : at + _BATCH]}
        posed = dict(connection.execute(query.where(columns.student.in_(owners.values()))).all())
        found = sorted(student for student, owner in owners.items() if owner in posed)
        yield Copies(list(map(Student, found)), [posed[owners[student]] for student in found])


def keys_of(
    connection: Connection, edition: int, students: Sequence[str]
) -> Iterator[tuple[str, dict[str, Key]]]:
    """Each student's id, and their keys by label."""
    for batch in copies_of(connection, edition, students):
        for copy in batch:
            keys = {
                f"Q{number}{letter}": key
                for number, posed in enumerate(copy.posed, 1)
                for letter, key in zip(ascii_lowercase, posed.keys, strict=False)
            }
            yield copy.student.id, keys
