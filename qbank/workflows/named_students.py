"""Finding the student whom a command names."""

from collections.abc import Sequence

from sqlalchemy import Connection

from qbank.errors import QbankError, unknown
from qbank.exchange.sheets.identity import Register
from qbank.people import Student
from qbank.store import papers


def student_named(students: Sequence[Student], student_id: str) -> Student:
    """The student who has exactly this id. A near miss or a former id is only suggested."""
    by_id = {student.id: student for student in students}
    if student_id in by_id:
        return by_id[student_id]
    if alike := Register(students).candidates(student_id):
        raise QbankError(f'no student named "{student_id}" (did you mean {" or ".join(alike)}?)')
    raise unknown("student", student_id, by_id)


def present_student(connection: Connection, issued: papers.Issued, student_id: str) -> Student:
    """The student who has this id, unless they are withdrawn."""
    members = papers.membership(connection, issued)
    student = student_named(members.everyone, student_id)
    if student.id in members.withdrawn:
        name = issued.paper.name
        raise QbankError(
            f'{student.id} is withdrawn from "{name}" (to bring them back: qbank paper withdraw '
            f"{name} {student.id} --undo)"
        )
    return student
