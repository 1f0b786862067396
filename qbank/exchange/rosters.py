"""Reading a class list."""

import csv
from dataclasses import dataclass
from pathlib import Path

from qbank.files import read_text
from qbank.people import Student


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    notices: list[str]


def read_roster(path: str | Path) -> Roster:
    rows = csv.DictReader(read_text(path).splitlines())
    return Roster([Student(row["student_id"], row["name"], {}) for row in rows], [])
