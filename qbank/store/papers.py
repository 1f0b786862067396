"""Issued papers: their students, and each edition's questions and keys."""

import json
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple, overload

import msgspec
from sqlalchemy import Connection, Select, Table, delete, func, insert, select

from qbank.errors import unknown
from qbank.papers.blueprint import Rules, read_blueprint
from qbank.papers.paper import Copy, IssuedVariant, Paper, PlacedTemplate
from qbank.people import Student
from qbank.questions.excerpts import excerpt
from qbank.store import tables, templates
from qbank.store.database import from_bank, now, to_json

decode_posed = from_bank(msgspec.json.Decoder(tuple[IssuedVariant, ...]).decode)
_BATCH = 2000


class _Placement(msgspec.Struct, omit_defaults=True):
    template: str
    version: int
    section: int
    marks: str
    space: float
    parts: tuple[str, ...] = ()  # if the template's others are left out
    part_marks: tuple[str, ...] = ()
    compulsory: bool = False
    bonus: bool = False
    new_page: bool = False

    @classmethod
    def of(cls, placed: PlacedTemplate) -> "_Placement":
        return cls(
            placed.template.id,
            placed.version,
            placed.section,
            str(placed.marks),
            placed.space,
            placed.template.asked,
            tuple(map(str, placed.part_marks)),
            placed.compulsory,
            placed.bonus,
            placed.new_page,
        )

    def placed(self, connection: Connection) -> PlacedTemplate:
        return PlacedTemplate(
            excerpt(templates.get(connection, self.template, self.version).template, self.parts),
            self.version,
            self.section,
            Fraction(self.marks),
            self.space,
            tuple(map(Fraction, self.part_marks)),
            self.compulsory,
            self.bonus,
            self.new_page,
        )


@dataclass(frozen=True)
class Issued:
    """One edition of a paper in the bank."""

    id: int
    edition: int
    paper: Paper


class Summary(NamedTuple):
    """A paper's line in the list of papers, with how many students have it and have handed in."""

    name: str
    title: str
    created_at: str
    students: int
    handed_in: int


class PaperOutline(NamedTuple):
    """What a paper was drawn from: its seed and its templates' ids."""

    name: str
    seed: int
    templates: set[str]  # their ids


class Copies(Sequence[Copy]):
    """A paper's copies, one for each student.

    They are decoded as they are read, so that a large class stays small in memory.
    """

    def __init__(self, students: Sequence[Student], posed: Sequence[str]) -> None:
        self.students, self.posed = students, posed

    def __len__(self) -> int:
        return len(self.students)

    @overload
    def __getitem__(self, index: int) -> Copy: ...

    @overload
    def __getitem__(self, index: slice) -> "Copies": ...

    def __getitem__(self, index: int | slice) -> "Copy | Copies":
        if isinstance(index, slice):
            return Copies(self.students[index], self.posed[index])
        return Copy(self.students[index], decode_posed(self.posed[index]))

    def only(self, ids: Container[str]) -> "Copies":
        kept = [n for n, student in enumerate(self.students) if student.id in ids]
        return Copies([self.students[n] for n in kept], [self.posed[n] for n in kept])


def insert_all(connection: Connection, table: Table, rows: Iterable[dict[str, Any]]) -> None:
    remaining = iter(rows)
    while batch := list(islice(remaining, _BATCH)):
        connection.execute(insert(table), batch)


def find(connection: Connection, name: str) -> int | None:
    found: int | None = connection.scalar(select(tables.papers.c.id).filter_by(name=name))
    return found


def has_answers(connection: Connection, paper: int) -> bool:
    """Whether anything was ever handed in, even if it no longer counts."""
    query = select(tables.submissions.c.id).filter_by(paper=paper).limit(1)
    return connection.scalar(query) is not None


def remove(connection: Connection, paper: int) -> None:
    connection.execute(delete(tables.papers).filter_by(id=paper))


def add(connection: Connection, paper: Paper, blueprint: str, copies: Copies) -> Issued:
    row = {"name": paper.name, "blueprint": blueprint, "seed": str(paper.seed), "created_at": now()}
    number = connection.execute(
        insert(tables.papers).returning(tables.papers.c.id), row
    ).scalar_one()
    roster = (
        {
            "paper": number,
            "student": s.id,
            "position": n,
            "name": s.name,
            "aliases": to_json(dict(s.aliases)),
        }
        for n, s in enumerate(copies.students)
    )
    insert_all(connection, tables.students, roster)
    return add_edition(connection, number, paper, copies, "issued")


def add_edition(
    connection: Connection, number: int, paper: Paper, copies: Copies, note: str
) -> Issued:
    placements = [_Placement.of(question.placed) for question in paper.questions]
    edition = connection.execute(
        insert(tables.editions)
        .values(paper=number, questions=to_json(placements), rules=to_json(paper.rules))
        .values(note=note, made_at=now())
        .returning(tables.editions.c.id)
    ).scalar_one()
    rows = (
        {"edition": edition, "student": student.id, "posed": posed}
        for student, posed in zip(copies.students, copies.posed, strict=True)
    )
    insert_all(connection, tables.copies, rows)
    return Issued(number, edition, paper)


def load(connection: Connection, name: str, as_issued: bool = False) -> Issued:
    """The paper's latest edition, or its first."""
    row = connection.execute(select(tables.papers).filter_by(name=name)).first()
    if row is None:
        raise unknown("paper", name, connection.scalars(select(tables.papers.c.name)))
    order = tables.editions.c.id if as_issued else tables.editions.c.id.desc()
    query = select(tables.editions).filter_by(paper=row.id).order_by(order).limit(1)
    edition = connection.execute(query).one()
    placements = msgspec.json.decode(edition.questions, type=list[_Placement])
    placed = [each.placed(connection) for each in placements]
    rules = msgspec.json.decode(edition.rules, type=Rules)
    paper = Paper(read_blueprint(row.blueprint), int(row.seed), placed, rules)
    return Issued(row.id, edition.id, paper)


def roster(connection: Connection, issued: Issued) -> list[Student]:
    columns = tables.students.c
    query = select(columns.student, columns.name, columns.aliases).filter_by(paper=issued.id)
    rows = connection.execute(query.order_by(columns.position))
    return [Student(student, name, json.loads(aliases)) for student, name, aliases in rows]


def copies(connection: Connection, issued: Issued, students: Sequence[Student]) -> Copies:
    columns = tables.copies.c
    query = select(columns.student, columns.posed).filter_by(edition=issued.edition)
    if len(students) == 1:
        query = query.filter_by(student=students[0].id)
    posed = dict(connection.execute(query).all())
    return Copies(students, [posed[student.id] for student in students])


def editions(connection: Connection, issued: Issued) -> list[tuple[str, str]]:
    """When each edition was made, and why."""
    columns = tables.editions.c
    query = select(columns.made_at, columns.note).filter_by(paper=issued.id).order_by(columns.id)
    return [(made_at, note) for made_at, note in connection.execute(query)]


def withdrawn(paper: int) -> Select[tuple[str]]:
    """The query for the students whose latest submission marks them absent."""
    columns = tables.submissions.c
    latest = select(func.max(columns.id)).filter_by(paper=paper).group_by(columns.student)
    is_absence = columns.answers == tables.NO_ANSWERS
    return select(columns.student).where(columns.id.in_(latest), is_absence).order_by(columns.id)


def summaries(connection: Connection) -> Iterator[Summary]:
    def heads(table: Table, paper: int) -> int:
        query = select(func.count(table.c.student.distinct())).where(table.c.paper == paper)
        return connection.scalar(query) or 0

    for row in connection.execute(select(tables.papers).order_by(tables.papers.c.id)).all():
        absent = len(connection.scalars(withdrawn(row.id)).all())
        counts = heads(tables.students, row.id), heads(tables.submissions, row.id) - absent
        yield Summary(row.name, read_blueprint(row.blueprint).title, row.created_at, *counts)


def outlines(connection: Connection) -> list[PaperOutline]:
    """What each paper was drawn from, without the cost of loading it."""
    columns = tables.papers.c
    query = select(columns.name, columns.seed, tables.editions.c.questions)
    rows = connection.execute(query.join_from(tables.papers, tables.editions).order_by(columns.id))
    found = {
        name: PaperOutline(name, int(seed), {each["template"] for each in json.loads(questions)})
        for name, seed, questions in rows
    }
    return list(found.values())
