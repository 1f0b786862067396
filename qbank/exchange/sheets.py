"""Reading answer sheets."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from qbank.files import read_text
from qbank.people import Student


class Answer(NamedTuple):
    text: str
    cell: str = "text"
    source: str = ""


@dataclass(frozen=True)
class Sheets:
    answers: dict[str, dict[str, Answer]]
    notices: list[str]


def read_sheets(
    paths: Iterable[str | Path], students: Sequence[Student], labels: Sequence[str]
) -> Sheets:
    sheets = Sheets({}, [])
    known = {student.id for student in students}
    for path in paths:
        for number, row in enumerate(csv.DictReader(read_text(path).splitlines()), start=2):
            source = f"{path}, row {number}"
            if row["student_id"] in known:
                sheets.answers[row["student_id"]] = {
                    label: Answer(row[label], "text", source) for label in labels if label in row
                }
            else:
                sheets.notices.append(f"{source}: unknown student")
    return sheets
