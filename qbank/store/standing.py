"""What has changed in a paper's class: who joined or left, former ids, spares, and papers sat."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from msgspec import Struct
from sqlalchemy import Connection, select, update

from qbank.people import Student
from qbank.store import tables
from qbank.store.database import to_json
from qbank.store.events import EventKind


class Withdrawal(Struct, frozen=True):
    """A student's leaving the class, or their return to it."""

    is_withdrawn: bool
    code_hash: str | None = None  # of their access code, which works again if they return


class PaperSat(Struct, frozen=True):
    """Which copy a student sat."""

    position: int  # of the copy's owner on the roster, which outlasts a change of id
    told_by: Literal["sheet", "scan", "instructor"]
    source: str
    used_own_sheet: bool = False  # they wrote on the scan sheet that has their own codes


class Membership(NamedTuple):
    """Everyone who was dealt a copy of a paper, and which of them are not in its class."""

    everyone: list[Student]  # in the roster's order
    withdrawn: set[str]
    spares: set[str]
    unused_spares: set[str]  # those with no answers under their own ids

    @property
    def in_class(self) -> list[Student]:
        return [student for student in self.on_paper if student.id not in self.unused_spares]

    @property
    def on_paper(self) -> list[Student]:
        """Those whose copies are printed: the class, and the spares."""
        return [student for student in self.everyone if student.id not in self.withdrawn]


JOININGS = EventKind("joined", bool)  # true for a spare, until it is given a student's id
RENAMINGS = EventKind("renamed", str)  # the former id
WITHDRAWALS = EventKind("withdrawn", Withdrawal)
PAPERS_SAT = EventKind("paper sat", PaperSat)


def spares(connection: Connection, paper: int) -> set[str]:
    is_spare = {event.student: event.detail for event in JOININGS.of(connection, paper)}
    return {student for student in is_spare if is_spare[student]}


def withdrawn(connection: Connection, paper: int) -> set[str]:
    latest = {event.student: event.detail for event in WITHDRAWALS.of(connection, paper)}
    return {student for student in latest if latest[student].is_withdrawn}


def former_ids(connection: Connection, paper: int) -> dict[str, tuple[str, ...]]:
    """The ids that each renamed student has had, oldest first, by their present id."""
    found: dict[str, tuple[str, ...]] = {}
    for event in RENAMINGS.of(connection, paper):
        if event.detail not in (event.student, *found.get(event.student, ())):
            found[event.student] = (*found.get(event.student, ()), event.detail)
    return found


def papers_sat(connection: Connection, paper: int, only: str | None = None) -> dict[str, str]:
    """For each student who sat a copy that is not their own, the id of that copy's owner."""
    latest = {each.student: each.detail.position for each in PAPERS_SAT.of(connection, paper, only)}
    if not latest:
        return {}
    columns = tables.students.c
    query = select(columns.position, columns.student).filter_by(paper=paper)
    owners = dict(connection.execute(query.where(columns.position.in_(set(latest.values())))).all())
    return {student: owners[at] for student, at in latest.items() if owners[at] != student}


def position(connection: Connection, paper: int, student: str) -> int:
    query = select(tables.students.c.position).filter_by(paper=paper, student=student)
    found: int = connection.execute(query).scalar_one()
    return found


def change_id(
    connection: Connection, paper: int, old: str, new: str, aliases: Mapping[str, str]
) -> None:
    """Move all of a student's rows, in every table, to a new id, and record the old one."""
    editions = select(tables.editions.c.id).filter_by(paper=paper)
    for table in tables.metadata.sorted_tables:
        if "student" in table.c:
            ours = table.c.paper == paper if "paper" in table.c else table.c.edition.in_(editions)
            connection.execute(
                update(table).where(ours, table.c.student == old).values(student=new)
            )
    on_roster = update(tables.students).filter_by(paper=paper, student=new)
    connection.execute(on_roster.values(aliases=to_json(dict(aliases))))
    RENAMINGS.record(connection, paper, [(new, old)])
