"""Adding students, or spare copies, to a paper that is already issued."""

from collections.abc import Sequence
from itertools import count, islice
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.errors import QbankError
from qbank.exchange.rosters.reading import read_roster
from qbank.exchange.sheets.identity import folded
from qbank.people import Student
from qbank.phrasing import counted, quoted, some
from qbank.progress import Progress
from qbank.store import exposure, papers, sittings, standing
from qbank.store.database import Database
from qbank.store.standing import Membership
from qbank.workflows.class_changes import checked_id, reinstate
from qbank.workflows.issuing import MAX_COPIES, deal_copies
from qbank.workflows.make_ups import OnlineRequest, give_places
from qbank.workflows.sitting import SittingStatus

Joiners = Student | str | Path | int  # one student, a class list's file, or a number of spares


class Joined(NamedTuple):
    """Who was given a copy, who returned to the one they had, and their places online."""

    added: list[Student]
    returned: list[Student]
    online: SittingStatus
    warnings: list[str]

    @property
    def ids(self) -> list[str]:
        return [student.id for student in (*self.added, *self.returned)]


class _Intake(NamedTuple):
    new: list[Student]
    returning: list[Student]
    warnings: list[str]


def add_students(
    database: Database, name: str, joiners: Joiners, online: OnlineRequest, progress: Progress
) -> Joined:
    """Deal each newcomer a copy of the paper as it stands. No one else's numbers change."""
    are_spares = isinstance(joiners, int)
    if are_spares and online.has_times:
        raise QbankError("a spare is sat on paper, so it has no time online (leave the times out)")
    with database.reading() as connection:
        issued = papers.load(connection, name)
        members = papers.membership(connection, issued)
        dealt = papers.own_copies(connection, issued, members.everyone)
    new, returning, warnings = _intake(name, members, joiners)
    if len(dealt) + len(new) > MAX_COPIES:
        raise QbankError(f"a paper is limited to {MAX_COPIES} copies (add fewer)")

    copies = papers.Copies([], [])
    if new:
        columns = zip(*(copy.posed for copy in dealt), strict=True)
        kept = {place: [*column, *[None] * len(new)] for place, column in enumerate(columns)}
        all_copies, crowding = deal_copies(issued.paper, [*members.everyone, *new], kept, progress)
        copies = all_copies[len(dealt) :]
        warnings += crowding

    with database.writing() as connection:
        latest = papers.load(connection, name)
        if latest.edition != issued.edition or papers.membership(connection, latest) != members:
            raise QbankError(f'another command has just changed "{name}" (run this one again)')
        papers.add_copies(connection, issued, copies)
        standing.JOININGS.record(connection, issued.id, ((each.id, are_spares) for each in new))
        if sittings.schedule(connection, issued.id).released:
            sittings.DEALT_LATE.record(connection, issued.id, ((each.id, True) for each in new))
        warnings += reinstate(connection, issued, [student.id for student in returning])
        seated = [] if are_spares else [student.id for student in (*new, *returning)]
        warnings += _export_warnings(connection, issued, new)
        places = give_places(connection, name, seated, online)
    return Joined(new, returning, places, warnings + places.warnings)


def _intake(name: str, members: Membership, joiners: Joiners) -> _Intake:
    if isinstance(joiners, int):
        return _Intake(_spares(members, joiners), [], [])
    if isinstance(joiners, Student):
        return _one_student(name, members, joiners)
    roster = read_roster(joiners)
    new, warnings = _new_on_list(name, members, roster.students)
    return _Intake(new, [], [*roster.notices, *warnings])


def _spares(members: Membership, number: int) -> list[Student]:
    if not 1 <= number <= MAX_COPIES:
        raise QbankError(f"the number of copies must be from 1 to {MAX_COPIES}")
    taken = _by_id(members)
    ids = (f"spare-{n}" for n in count(1))
    return [Student(each) for each in islice((id for id in ids if folded(id) not in taken), number)]


def _by_id(members: Membership) -> dict[str, Student]:
    """Each student by their id and any former ones, folded as an answer sheet's ids are."""
    former = {folded(old): each for each in members.everyone for old in each.former_ids}
    return former | {folded(each.id): each for each in members.everyone}


def _one_student(name: str, members: Membership, asked: Student) -> _Intake:
    student = Student(checked_id(asked.id), " ".join(asked.name.split()))
    known = _by_id(members).get(folded(student.id))
    if known is None:
        return _Intake([student], [], _namesakes(name, members, [student]))
    is_another = student.name and known.name and student.name != known.name
    if folded(known.id) != folded(student.id):
        if not is_another:
            raise QbankError(
                f'{student.id} is on "{name}" as {known.id}, after a change of id (if this is '
                "another person, give their own --name)"
            )
        reused = f"{known.id} had the id {student.id}; on a typed sheet it means the newcomer"
        return _Intake([student], [], [reused])
    if is_another:
        raise QbankError(
            f'{known.id} is already on "{name}", as {quoted(known.name)} (give each student an id '
            "of their own)"
        )
    if known.id in members.withdrawn:
        return _Intake([], [known], [])
    raise QbankError(
        f'{known.id} is already on "{name}" (print their paper again with: qbank paper render '
        f"{name} --student {known.id} --out DIR; for a make-up, see qbank paper make-up --help)"
    )


def _new_on_list(
    name: str, members: Membership, listed: Sequence[Student]
) -> tuple[list[Student], list[str]]:
    """Those on a class list who are not yet on the paper, and warnings about the others."""
    exact, by_id = {student.id: student for student in members.everyone}, _by_id(members)
    # A spreadsheet drops the zeros of 007.
    numbers = {id.lstrip("0"): student for id, student in by_id.items() if id.isdigit()}
    new, warnings, withdrawn = [], [], []
    for student in listed:
        key = folded(student.id)
        known = exact.get(student.id) or by_id.get(key) or numbers.get(key.lstrip("0"))
        is_another = known and student.name and known.name and student.name != known.name
        if known is None or (is_another and known.id != student.id):
            new.append(student)
        elif known.id in members.withdrawn:
            withdrawn.append(known.id)
        elif is_another:
            warnings.append(
                f"{student.id} is {quoted(student.name)} on this list, and stays "
                f"{quoted(known.name)} on the paper"
            )
        elif known.id != student.id:
            warnings.append(f"{student.id} is already on the paper, as {known.id}")
    if withdrawn:
        warnings.append(
            f"these stay withdrawn: {some(withdrawn)} (to bring one back: qbank paper withdraw "
            f"{name} STUDENT --undo)"
        )
    return new, warnings + _namesakes(name, members, new)


def _namesakes(name: str, members: Membership, new: Sequence[Student]) -> list[str]:
    """A warning for each newcomer who may be a present student under a new id."""
    ids = {student.name.casefold(): student.id for student in members.on_paper if student.name}
    return [
        f"{student.id} has the name of {old}, and a paper of their own. If they are one person, "
        f"withdraw one of them: qbank paper withdraw {name} {student.id}"
        for student in new
        if (old := ids.get(student.name.casefold()))
    ]


def _export_warnings(
    connection: Connection, issued: papers.Issued, new: Sequence[Student]
) -> list[str]:
    if new and exposure.EXPORTED in exposure.ways_shown(connection, issued.id):
        added = counted(len(new), "new variant")
        return [f'"{issued.paper.name}" has been exported, and the LMS lacks the {added}']
    return []
